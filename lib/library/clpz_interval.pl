% Arithmetic on bounds, which are integers, inf or sup, and on intervals
% Low-High of them. Every result encloses the exact one.

:- module(clpz_interval, [
    bound_less/2, bound_min/3, bound_max/3, bound_negate/2, bound_add/3,
    interval_of/2, interval_negate/2, interval_magnitude/2, interval_product/3,
    interval_signed_parts/3, interval_power/3, integer_root/3, integer_logarithm/3
]).
:- private_library.

bound_less(A, B) :-
    (   integer(A), integer(B)
    ->  A < B
    ;   A == inf
    ->  B \== inf
    ;   B == sup,
        A \== sup
    ).

bound_min(A, B, Min) :-
    ( bound_less(B, A) -> Min = B ; Min = A ).

bound_max(A, B, Max) :-
    ( bound_less(A, B) -> Max = B ; Max = A ).

bound_negate(A, B) :-
    ( integer(A) -> B is -A ; A == inf -> B = sup ; B = inf ).

% A and B are not opposite infinities.
bound_add(A, B, Sum) :-
    ( atom(A) -> Sum = A ; atom(B) -> Sum = B ; Sum is A + B ).

bound_times(A, B, Product) :-
    (   integer(A), integer(B)
    ->  Product is A*B
    ;   ( A == 0 ; B == 0 )
    ->  Product = 0
    ;   bound_less(A, 0)
    ->  ( bound_less(B, 0) -> Product = sup ; Product = inf )
    ;   ( bound_less(B, 0) -> Product = inf ; Product = sup )
    ).

interval_of(X, Min-Max) :-
    fd_bounds(X, Min, Max).

interval_negate(Low0-High0, Low-High) :-
    bound_negate(High0, Low),
    bound_negate(Low0, High).

% The least and greatest absolute value.
interval_magnitude(Low-High, Least-Most) :-
    interval_negate(Low-High, NegatedLow-NegatedHigh),
    bound_max(High, NegatedHigh, Most),
    bound_max(Low, NegatedLow, Nearest),
    bound_max(Nearest, 0, Least).

interval_product(A-B, C-D, Low-High) :-
    (   integer(A), integer(B), integer(C), integer(D)
    ->  (   A >= 0, C >= 0
        ->  Low is A*C,
            High is B*D
        ;   Low is min(min(A*C, A*D), min(B*C, B*D)),
            High is max(max(A*C, A*D), max(B*C, B*D))
        )
    ;   bound_times(A, C, AC), bound_times(A, D, AD),
        bound_times(B, C, BC), bound_times(B, D, BD),
        bound_min(AC, AD, LowA), bound_min(BC, BD, LowB), bound_min(LowA, LowB, Low),
        bound_max(AC, AD, HighA), bound_max(BC, BD, HighB), bound_max(HighA, HighB, High)
    ).

% The magnitudes of the negative members and of the positive members, each
% an interval or none.
interval_signed_parts(Interval, Negative, Positive) :-
    positive_part(Interval, Positive),
    interval_negate(Interval, Negated),
    positive_part(Negated, Negative).

positive_part(Low0-High, Part) :-
    (   bound_less(0, High)
    ->  bound_max(Low0, 1, Low),
        Part = Low-High
    ;   Part = none
    ).

% Neither the bases nor the exponents are negative. A bound that would be
% enormous gives way to a looser one.
interval_power(LowBase-HighBase, LowExponent-HighExponent, Low-High) :-
    (   LowBase =:= 0
    ->  Low = 0
    ;   is_affordable(LowBase, LowExponent)
    ->  Low is LowBase^LowExponent
    ;   Low = LowBase
    ),
    (   ( HighBase == 0 ; HighBase == 1 ; HighExponent == 0 )
    ->  High = 1
    ;   is_affordable(HighBase, HighExponent)
    ->  High is HighBase^HighExponent
    ;   High = sup
    ).

is_affordable(Base, Exponent) :-
    integer(Base),
    integer(Exponent),
    ( Exponent =< 4 -> true ; msb(Base)*Exponent =< 16384 ).

% Root is the greatest integer whose Degree-th power is at most N, which is
% not negative. Newton's method descends to it from above.
integer_root(N, Degree, Root) :-
    (   N =:= 0
    ->  Root = 0
    ;   msb(N) < Degree
    ->  Root = 1
    ;   Guess is 1 << (msb(N) // Degree + 1),
        descend(Guess, N, Degree, Root)
    ).

descend(Guess, N, Degree, Root) :-
    Next is ((Degree - 1)*Guess + N // Guess^(Degree - 1)) // Degree,
    ( Next < Guess -> descend(Next, N, Degree, Root) ; Root = Guess ).

% Exponent is the greatest with Base^Exponent =< N, for Base > 1 and N > 0.
integer_logarithm(N, Base, Exponent) :-
    (   N < Base
    ->  Exponent = 0
    ;   Square is Base*Base,
        integer_logarithm(N, Square, Half),
        (   Square^Half * Base =< N
        ->  Exponent is 2*Half + 1
        ;   Exponent is 2*Half
        )
    ).
