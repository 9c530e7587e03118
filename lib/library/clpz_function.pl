% Nonlinear arithmetic: Z is the value of a function whose operands are
% variables or integers. Where a function is undefined, as for a divisor of
% zero, the constraint is false.

:- module(clpz_function, [post_function/2, propagate_function/5]).
:- private_library.
:- use_module(library(clpz)).

post_function(Function, Z) :-
    (   ground(Function)
    ->  evaluate(Function, Z)
    ;   term_variables(Function-Z, Variables),
        ( Function = abs(_) -> Event = domain ; Event = bounds ),
        fd_post(function(Function, Z), cheap, Event, Variables, Queue, Tail),
        fd_propagate(Queue, Tail)
    ).

evaluate(Function, Value) :-
    is_defined(Function),
    ( Function = X / Y -> Value is X // Y ; Value is Function ).

is_defined(X / Y) :- !, Y =\= 0, X rem Y =:= 0.
is_defined(_ // Y) :- !, Y =\= 0.
is_defined(_ div Y) :- !, Y =\= 0.
is_defined(_ mod Y) :- !, Y =\= 0.
is_defined(_ rem Y) :- !, Y =\= 0.
is_defined(X ^ Y) :- !, ( Y >= 0 -> true ; abs(X) =:= 1 ).
is_defined(msb(X)) :- !, X > 0.
is_defined(lsb(X)) :- !, X > 0.
is_defined(popcount(X)) :- !, X >= 0.
is_defined(_).

propagate_function(Function, Z, Propagator, Queue0, Queue) :-
    arg(1, Function, X),
    ( arg(2, Function, Second) -> Y = Second ; Y = X ),
    (   integer(X), integer(Y)
    ->  fd_kill(Propagator),
        evaluate(Function, Value),
        fd_within(Z, Value, Value, Queue0, Queue)
    ;   fd_must_be_variables([X, Y, Z]),
        narrow(Function, Z, Propagator, Queue0, Queue)
    ).

narrow(X * Y, Z, Propagator, Queue0, Queue) :-
    (   ( integer(X) ; integer(Y) )
    ->  replace(Propagator, X*Y #= Z, Queue0, Queue)
    ;   X == Y
    ->  setarg(3, Propagator, function(X^2, Z)),
        narrow(X^2, Z, Propagator, Queue0, Queue)
    ;   product(X, Y, Z, Queue0, Queue)
    ).
narrow(X / Y, Z, _, Queue0, Queue) :-
    fd_exclude(Y, 0, Queue0, Queue1),
    product(Z, Y, X, Queue1, Queue).
narrow(abs(X), Z, Propagator, Queue0, Queue) :-
    done_if_known(Z, Propagator),
    fd_within(Z, 0, sup, Queue0, Queue1),
    with_either_sign(X, Z, Queue1, Queue2),
    with_either_sign(Z, X, Queue2, Queue).
narrow(sign(X), Z, _, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    ( MinX == inf -> Low = -1 ; Low is sign(MinX) ),
    ( MaxX == sup -> High = 1 ; High is sign(MaxX) ),
    fd_within(Z, Low, High, Queue0, Queue1),
    fd_bounds(Z, MinZ, MaxZ),
    ( MinZ < 0 -> Least = inf ; Least = MinZ ),
    ( MaxZ > 0 -> Most = sup ; Most = MaxZ ),
    fd_within(X, Least, Most, Queue1, Queue).
narrow(min(X, Y), Z, Propagator, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, MaxY),
    fd_bounds(Z, MinZ, MaxZ),
    bound_min(MinX, MinY, Low),
    bound_min(MaxX, MaxY, High),
    fd_within(Z, Low, High, Queue0, Queue1),
    fd_within(X, MinZ, sup, Queue1, Queue2),
    fd_within(Y, MinZ, sup, Queue2, Queue3),
    ( bound_less(MaxZ, MinY) -> fd_within(X, inf, MaxZ, Queue3, Queue4) ; Queue3 = Queue4 ),
    ( bound_less(MaxZ, MinX) -> fd_within(Y, inf, MaxZ, Queue4, Queue5) ; Queue4 = Queue5 ),
    (   \+ bound_less(MinY, MaxX)
    ->  replace(Propagator, X #= Z, Queue5, Queue)
    ;   \+ bound_less(MinX, MaxY)
    ->  replace(Propagator, Y #= Z, Queue5, Queue)
    ;   Queue5 = Queue
    ).
narrow(max(X, Y), Z, Propagator, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, MaxY),
    fd_bounds(Z, MinZ, MaxZ),
    bound_max(MinX, MinY, Low),
    bound_max(MaxX, MaxY, High),
    fd_within(Z, Low, High, Queue0, Queue1),
    fd_within(X, inf, MaxZ, Queue1, Queue2),
    fd_within(Y, inf, MaxZ, Queue2, Queue3),
    ( bound_less(MaxY, MinZ) -> fd_within(X, MinZ, sup, Queue3, Queue4) ; Queue3 = Queue4 ),
    ( bound_less(MaxX, MinZ) -> fd_within(Y, MinZ, sup, Queue4, Queue5) ; Queue4 = Queue5 ),
    (   \+ bound_less(MinX, MaxY)
    ->  replace(Propagator, X #= Z, Queue5, Queue)
    ;   \+ bound_less(MinY, MaxX)
    ->  replace(Propagator, Y #= Z, Queue5, Queue)
    ;   Queue5 = Queue
    ).
narrow(X // Y, Z, _, Queue0, Queue) :-
    quotient(//, X, Y, Z, Queue0, Queue).
narrow(X div Y, Z, _, Queue0, Queue) :-
    quotient(div, X, Y, Z, Queue0, Queue).
narrow(X mod Y, Z, _, Queue0, Queue) :-
    fd_exclude(Y, 0, Queue0, Queue1),
    modulo(X, Y, Z, Queue1, Queue2),
    remainder_of_known_divisor(X mod Y, Z, Queue2, Queue).
narrow(X rem Y, Z, _, Queue0, Queue) :-
    fd_exclude(Y, 0, Queue0, Queue1),
    remainder(X, Y, Z, Queue1, Queue2),
    remainder_of_known_divisor(X rem Y, Z, Queue2, Queue).
narrow(X ^ Y, Z, Propagator, Queue0, Queue) :-
    (   Y == 0
    ->  replace(Propagator, Z #= 1, Queue0, Queue)
    ;   Y == 1
    ->  replace(Propagator, X #= Z, Queue0, Queue)
    ;   integer(Y), Y > 1
    ->  done_if_known(Z, Propagator),
        fixed_power(X, Y, Z, Queue0, Queue)
    ;   power(X, Y, Z, Queue0, Queue)
    ).
narrow(\ X, Z, Propagator, Queue0, Queue) :-
    replace(Propagator, X + Z #= -1, Queue0, Queue).
narrow(X /\ Y, Z, _, Queue0, Queue) :-
    try_values(X /\ Y, Z, Queue0, Queue).
narrow(X \/ Y, Z, _, Queue0, Queue) :-
    try_values(X \/ Y, Z, Queue0, Queue).
narrow(xor(X, Y), Z, _, Queue0, Queue) :-
    try_values(xor(X, Y), Z, Queue0, Queue).
narrow(_ << _, _, _, Queue, Queue).
narrow(_ >> _, _, _, Queue, Queue).
narrow(msb(X), Z, _, Queue0, Queue) :-
    bit_count(msb(X), 1, Z, Queue0, Queue).
narrow(lsb(X), Z, _, Queue0, Queue) :-
    bit_count(lsb(X), 1, Z, Queue0, Queue).
narrow(popcount(X), Z, _, Queue0, Queue) :-
    bit_count(popcount(X), 0, Z, Queue0, Queue).

% For a known result, the narrowing that follows leaves only solutions.
done_if_known(Z, Propagator) :-
    ( integer(Z) -> fd_kill(Propagator) ; true ).

% The function has become a linear equation.
replace(Propagator, Equation, Queue0, Queue) :-
    fd_kill(Propagator),
    fd_compare(Equation, Queue0, Queue).

within_any(X, Intervals, Queue0, Queue) :-
    (   Intervals = [Low-High]
    ->  fd_within(X, Low, High, Queue0, Queue)
    ;   domain_from_spans(Intervals, Domain),
        fd_restrict([X], Domain, Queue0, Queue)
    ).

% Y is one of the values of X, or of their opposites.
with_either_sign(X, Y, Queue0, Queue) :-
    fd_domain(X, Domain),
    domain_image(Domain, -1, 0, Negated),
    domain_spans(Domain, Spans),
    domain_spans(Negated, Opposites),
    append(Spans, Opposites, Both),
    within_any(Y, Both, Queue0, Queue).

% With one unknown operand of few values, trying each is exact.
try_values(Function, Z, Queue0, Queue) :-
    (   term_variables(Function, [X]),
        fd_domain(X, Domain),
        Domain = dom(_, _, Size, _),
        integer(Size),
        Size =< 32
    ->  domain_values(Domain, Values),
        fd_domain(Z, Allowed),
        supported(Values, Function, Allowed, Operands, Results),
        domain_from_values(Operands, DomainX),
        domain_from_values(Results, DomainZ),
        fd_restrict([X], DomainX, Queue0, Queue1),
        fd_restrict([Z], DomainZ, Queue1, Queue)
    ;   Queue0 = Queue
    ).

supported([], _, _, [], []).
supported([Value|Values], Function, Allowed, Operands, Results) :-
    Function =.. [Name|Arguments0],
    fill(Arguments0, Value, Arguments),
    Instance =.. [Name|Arguments],
    (   evaluate(Instance, Result),
        domain_contains(Allowed, Result)
    ->  Operands = [Value|Operands1],
        Results = [Result|Results1]
    ;   Operands = Operands1,
        Results = Results1
    ),
    supported(Values, Function, Allowed, Operands1, Results1).

fill([], _, []).
fill([X|Xs], Value, [Y|Ys]) :-
    ( var(X) -> Y = Value ; Y = X ),
    fill(Xs, Value, Ys).

bit_count(Function, Least, Z, Queue0, Queue) :-
    arg(1, Function, X),
    fd_within(X, Least, sup, Queue0, Queue1),
    fd_within(Z, 0, sup, Queue1, Queue2),
    try_values(Function, Z, Queue2, Queue).

% Products

product(X, Y, Z, Queue0, Queue) :-
    interval_of(X, IntervalX),
    interval_of(Y, IntervalY),
    interval_product(IntervalX, IntervalY, Low-High),
    fd_within(Z, Low, High, Queue0, Queue1),
    factor(X, Y, Z, Queue1, Queue2),
    factor(Y, X, Z, Queue2, Queue).

% Narrows X, where X*Y = Z.
factor(X, Y, Z, Queue0, Queue) :-
    (   fd_allows(Z, 0)
    ->  ( fd_allows(Y, 0) -> Queue0 = Queue ; divide(exact, Z, Y, X, Queue0, Queue) )
    ;   fd_exclude(X, 0, Queue0, Queue1),
        divide(exact, Z, Y, X, Queue1, Queue)
    ).

% Narrows Z to the quotients of X by the negative and by the positive values
% of Y. Rounding is exact, // or div.
divide(Rounding, X, Y, Z, Queue0, Queue) :-
    interval_of(X, Dividends),
    interval_of(Y, Divisors),
    interval_signed_parts(Divisors, Negative, Positive),
    interval_negate(Dividends, Negated),
    quotients(Negative, Negated, Rounding, Intervals, Intervals1),
    quotients(Positive, Dividends, Rounding, Intervals1, []),
    within_any(Z, Intervals, Queue0, Queue).

quotients(none, _, _, Intervals, Intervals).
quotients(Small-Large, Low0-High0, Rounding, [Low-High|Intervals], Intervals) :-
    (   Rounding == exact
    ->  RoundLow = up, RoundHigh = (div)
    ;   RoundLow = Rounding, RoundHigh = Rounding
    ),
    (   Low0 == inf
    ->  Low = inf
    ;   Low0 < 0
    ->  rounded(RoundLow, Low0, Small, Low)
    ;   rounded(RoundLow, Low0, Large, Low)
    ),
    (   High0 == sup
    ->  High = sup
    ;   High0 < 0
    ->  rounded(RoundHigh, High0, Large, High)
    ;   rounded(RoundHigh, High0, Small, High)
    ).

% Any divisor beyond the dividend's magnitude can stand for sup.
rounded(Rounding, Dividend, Divisor0, Quotient) :-
    ( Divisor0 == sup -> Divisor is abs(Dividend) + 1 ; Divisor = Divisor0 ),
    (   Rounding == up
    ->  Quotient is -((-Dividend) div Divisor)
    ;   Rounding == (div)
    ->  Quotient is Dividend div Divisor
    ;   Quotient is Dividend // Divisor
    ).

% Quotients and remainders

quotient(Rounding, X, Y, Z, Queue0, Queue) :-
    fd_exclude(Y, 0, Queue0, Queue1),
    divide(Rounding, X, Y, Z, Queue1, Queue2),
    interval_of(Y, Divisors),
    interval_of(Z, Quotients),
    interval_signed_parts(Divisors, Negative, Positive),
    dividends(Negative, Quotients, Rounding, Mirrored),
    dividends(Positive, Quotients, Rounding, Straight),
    (   Mirrored = [Interval]
    ->  interval_negate(Interval, Negated),
        within_any(X, [Negated|Straight], Queue2, Queue3)
    ;   within_any(X, Straight, Queue2, Queue3)
    ),
    divisor(X, Y, Quotients, Queue3, Queue).

% The dividends that some positive divisor takes to one of the quotients.
dividends(none, _, _, []).
dividends(Small-Large, Low0-High0, Rounding, [Low-High]) :-
    (   Rounding == (//), bound_less(Low0, 1)
    ->  bound_add(Low0, -1, Below),
        interval_product(Below-Below, Small-Large, Outside-_),
        bound_add(Outside, 1, Low)
    ;   interval_product(Low0-Low0, Small-Large, Low-_)
    ),
    (   Rounding == (//), bound_less(High0, 0)
    ->  interval_product(High0-High0, Small-Large, _-High)
    ;   bound_add(High0, 1, Above),
        interval_product(Above-Above, Small-Large, _-Beyond),
        bound_add(Beyond, -1, High)
    ).

% Where nothing is negative, Y*Z =< X < Y*(Z + 1).
divisor(X, Y, MinZ-MaxZ, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, _),
    (   integer(MinX), MinX >= 0, integer(MinZ), MinZ >= 0,
        ( MinZ > 0 ; bound_less(0, MinY) )
    ->  ( MaxZ == sup -> Least = 1 ; Least is MinX // (MaxZ + 1) + 1 ),
        ( integer(MaxX), MinZ > 0 -> Most is MaxX // MinZ ; Most = sup ),
        fd_within(Y, Least, Most, Queue0, Queue)
    ;   Queue0 = Queue
    ).

% The result lies between zero and the divisor.
modulo(X, Y, Z, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, MaxY),
    ( bound_less(MinY, 0) -> bound_add(MinY, 1, Low) ; Low = 0 ),
    ( bound_less(0, MaxY) -> bound_add(MaxY, -1, High0) ; High0 = 0 ),
    ( bound_less(MinX, 0) -> High = High0 ; bound_min(High0, MaxX, High) ),
    fd_within(Z, Low, High, Queue0, Queue1),
    fd_bounds(Z, MinZ, MaxZ),
    ( bound_less(0, MinZ) -> Least is MinZ + 1 ; Least = inf ),
    ( bound_less(MaxZ, 0) -> Most is MaxZ - 1 ; Most = sup ),
    fd_within(Y, Least, Most, Queue1, Queue).

% The result lies between zero and the dividend, and is smaller than the divisor.
remainder(X, Y, Z, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    interval_of(Y, Divisors),
    interval_magnitude(Divisors, _-Largest),
    bound_add(Largest, -1, Above),
    bound_negate(Above, Below),
    bound_min(MinX, 0, Low),
    bound_max(MaxX, 0, High),
    fd_within(Z, Below, Above, Queue0, Queue1),
    fd_within(Z, Low, High, Queue1, Queue2),
    fd_bounds(Z, MinZ, MaxZ),
    ( bound_less(0, MinZ) -> Least = MinZ ; Least = inf ),
    ( bound_less(MaxZ, 0) -> Most = MaxZ ; Most = sup ),
    fd_within(X, Least, Most, Queue2, Queue).

% Moves the bounds of the dividend in to values that leave a known result.
remainder_of_known_divisor(Function, Z, Queue0, Queue) :-
    arg(1, Function, X),
    arg(2, Function, Y),
    (   integer(Y), integer(Z)
    ->  fd_bounds(X, Min, Max),
        ( Min == inf -> Least = inf ; Least is Min + (Z - Min) mod abs(Y) ),
        ( Max == sup -> Most = sup ; Most is Max - (Max - Z) mod abs(Y) ),
        fd_within(X, Least, Most, Queue0, Queue1)
    ;   Queue0 = Queue1
    ),
    try_values(Function, Z, Queue1, Queue).

% Powers

% Degree is at least 2. An odd power is monotonic; an even one is so in the
% magnitude of X.
fixed_power(X, Degree, Z, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    (   Degree mod 2 =:= 0
    ->  interval_magnitude(MinX-MaxX, Magnitudes),
        interval_power(Magnitudes, Degree-Degree, Low-High),
        fd_within(Z, Low, High, Queue0, Queue1),
        roots(Z, Degree, Roots),
        interval_negate(Roots, Negated),
        within_any(X, [Negated, Roots], Queue1, Queue)
    ;   odd_power_below(MinX, Degree, Low),
        bound_negate(MaxX, Opposite),
        odd_power_below(Opposite, Degree, OppositeHigh),
        bound_negate(OppositeHigh, High),
        fd_within(Z, Low, High, Queue0, Queue1),
        roots(Z, Degree, Least-Most),
        fd_within(X, Least, Most, Queue1, Queue)
    ).

odd_power_below(Base, Degree, Bound) :-
    (   bound_less(Base, 0)
    ->  bound_negate(Base, Magnitude),
        interval_power(0-Magnitude, Degree-Degree, _-High),
        bound_negate(High, Bound)
    ;   interval_power(Base-Base, Degree-Degree, Bound-_)
    ).

roots(Z, Degree, Least-Most) :-
    fd_bounds(Z, Min, Max),
    root_below(Max, Degree, Most),
    bound_negate(Min, Opposite),
    root_below(Opposite, Degree, OppositeLeast),
    bound_negate(OppositeLeast, Least).

% The real root of N, taken with the sign of N and rounded down.
root_below(N, Degree, Root) :-
    (   N == sup
    ->  Root = sup
    ;   N >= 0
    ->  integer_root(N, Degree, Root)
    ;   Under is -N - 1,
        integer_root(Under, Degree, Magnitude),
        Root is -Magnitude - 1
    ).

% The exponent is unknown or negative. Only 1 and -1 have negative powers.
power(X, Y, Z, Queue0, Queue) :-
    fd_bounds(Y, _, MaxY),
    (   bound_less(MaxY, 0)
    ->  domain_from_values([-1, 1], Units),
        fd_restrict([X, Z], Units, Queue0, Queue)
    ;   (   ( fd_allows(X, 1) ; fd_allows(X, -1) )
        ->  Queue0 = Queue1
        ;   fd_within(Y, 0, sup, Queue0, Queue1)
        ),
        power_result(X, Y, Z, Queue1, Queue2),
        power_operands(X, Y, Z, Queue2, Queue)
    ).

power_result(X, Y, Z, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, MaxY),
    interval_magnitude(MinX-MaxX, Magnitudes),
    bound_max(MinY, 0, LowExponent),
    bound_max(MaxY, 0, HighExponent),
    interval_power(Magnitudes, LowExponent-HighExponent, Low0-High),
    ( bound_less(MinX, 0) -> bound_negate(High, Low) ; Low = Low0 ),
    fd_within(Z, Low, High, Queue0, Queue).

power_operands(X, Y, Z, Queue0, Queue) :-
    interval_of(X, Bases),
    interval_of(Z, Results),
    interval_magnitude(Bases, SmallBase-LargeBase),
    interval_magnitude(Results, Small-Large),
    (   SmallBase > 1, integer(Large)
    ->  Large > 0,
        integer_logarithm(Large, SmallBase, Most)
    ;   Most = sup
    ),
    (   Small =< 1
    ->  Least = inf
    ;   integer(LargeBase), LargeBase > 1
    ->  Under is Small - 1,
        integer_logarithm(Under, LargeBase, TooSmall),
        Least is TooSmall + 1
    ;   Least = 1
    ),
    fd_within(Y, Least, Most, Queue0, Queue1),
    fd_bounds(Y, MinY, _),
    (   integer(Large), bound_less(0, MinY)
    ->  integer_root(Large, MinY, Root),
        Opposite is -Root,
        fd_within(X, Opposite, Root, Queue1, Queue)
    ;   Queue1 = Queue
    ).
