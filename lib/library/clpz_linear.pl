% Linear constraints: a sum of terms X-Coefficient is equal to (eq), at most
% (le) or other than (ne) a constant. The common shapes have propagators
% of their own:
%
%   precedes(X, C, Y)      X + C =< Y
%   offset(X, Sign, Y, C)  X = Sign*Y + C, which carries holes across

:- module(clpz_linear, [
    post_linear/5, post_precedes/5,
    linear_normal/4, linear_variables/2, linear_negate/2, linear_bounds/3,
    propagate_linear/6, propagate_precedes/6, propagate_offset/7
]).
:- private_library.

% Normal form

% Moves known terms into the constant, and leaves each variable once, with
% a coefficient that is not zero.
linear_normal(Terms0, C0, Terms, C) :-
    drop_known(Terms0, C0, Terms1, C),
    (   distinct_variables(Terms1)
    ->  Terms = Terms1
    ;   keysort(Terms1, Sorted),
        Sorted = [X-A|Rest],
        combine(Rest, X, A, Terms)
    ).

drop_known([], C, [], C).
drop_known([Term|Terms0], C0, Terms, C) :-
    Term = X-A,
    (   integer(X)
    ->  C1 is C0 - A*X,
        drop_known(Terms0, C1, Terms, C)
    ;   A =:= 0
    ->  fd_attach(X),
        drop_known(Terms0, C0, Terms, C)
    ;   Terms = [Term|Rest],
        drop_known(Terms0, C0, Rest, C)
    ).

distinct_variables([]).
distinct_variables([X-_|Terms]) :-
    (   Terms == []
    ->  true
    ;   Terms = [Y-_]
    ->  X \== Y
    ;   term_variables([X|Terms], Variables),
        length([X|Terms], Count),
        length(Variables, Count)
    ).

combine(Terms0, X, A, Terms) :-
    (   Terms0 = [Y-B|Rest], Y == X
    ->  Sum is A + B,
        combine(Rest, X, Sum, Terms)
    ;   ( A =:= 0 -> fd_attach(X), Terms = Terms1 ; Terms = [X-A|Terms1] ),
        ( Terms0 = [Y-B|Rest] -> combine(Rest, Y, B, Terms1) ; Terms1 = [] )
    ).

linear_variables([], []).
linear_variables([X-_|Terms], [X|Xs]) :-
    linear_variables(Terms, Xs).

linear_negate([], []).
linear_negate([X-A|Terms0], [X-B|Terms]) :-
    B is -A,
    linear_negate(Terms0, Terms).

common_divisor([], Divisor, Divisor).
common_divisor([_-A|Terms], Divisor0, Divisor) :-
    Divisor1 is gcd(Divisor0, A),
    ( Divisor1 =:= 1 -> Divisor = 1 ; common_divisor(Terms, Divisor1, Divisor) ).

divide([], _, []).
divide([X-A|Terms0], Divisor, [X-B|Terms]) :-
    B is A // Divisor,
    divide(Terms0, Divisor, Terms).

% Posting

post_linear(Relation, Terms0, C0, Queue0, Queue) :-
    linear_normal(Terms0, C0, Terms, C),
    common_divisor(Terms, 0, Divisor),
    (   Divisor =:= 1
    ->  post(Relation, Terms, C, Queue0, Queue)
    ;   Divisor =:= 0
    ->  holds(Relation, C),
        Queue0 = Queue
    ;   ( Relation == le ; C mod Divisor =:= 0 )
    ->  divide(Terms, Divisor, Reduced),
        Quotient is C div Divisor,
        post(Relation, Reduced, Quotient, Queue0, Queue)
    ;   Relation == ne,
        linear_variables(Terms, Xs),
        fd_restrict_all(Xs, dom(inf, sup, sup, all), Queue0, Queue)
    ).

holds(eq, C) :- C =:= 0.
holds(le, C) :- C >= 0.
holds(ne, C) :- C =\= 0.

% The coefficients have no common divisor, so a lone one is 1 or -1.
post(eq, Terms, C, Queue0, Queue) :-
    (   Terms = [X-A]
    ->  Value is C*A,
        fd_assign(X, Value, Queue0, Queue)
    ;   Terms = [X-A, Y-B], abs(A*B) =:= 1
    ->  Sign is -A*B,
        Offset is C*A,
        fd_post(offset(X, Sign, Y, Offset), cheap, domain, [X, Y], Queue0, Queue)
    ;   linear_variables(Terms, Xs),
        fd_post(linear(eq, Terms, C), cheap, bounds, Xs, Queue0, Queue)
    ).
post(le, Terms, C, Queue0, Queue) :-
    Gap is -C,
    (   Terms = [X-A]
    ->  ( A > 0 -> fd_at_most(X, C, Queue0, Queue) ; fd_at_least(X, Gap, Queue0, Queue) )
    ;   Terms = [X-A, Y-B], A*B =:= -1
    ->  (   A > 0
        ->  post_precedes(X, Gap, Y, Queue0, Queue)
        ;   post_precedes(Y, Gap, X, Queue0, Queue)
        )
    ;   fd_propagator(linear(le, Terms, C), cheap, Propagator, Queue0, Queue),
        watch_least(Terms, Propagator)
    ).
post(ne, Terms, C, Queue0, Queue) :-
    (   Terms = [X-A]
    ->  Value is C*A,
        fd_exclude(X, Value, Queue0, Queue)
    ;   Terms = [X-A, Y-B], A*B =:= -1
    ->  Forth is C*B,
        Back is C*A,
        fd_watch(X, value, differs(Y, Forth)),
        fd_watch(Y, value, differs(X, Back)),
        Queue0 = Queue
    ;   linear_variables(Terms, Xs),
        fd_post(linear(ne, Terms, C), cheap, value, Xs, Queue0, Queue)
    ).

% An inequality reads one bound of each variable and narrows the other, so
% it does not wake itself.
watch_least([], _).
watch_least([X-A|Terms], Propagator) :-
    ( A > 0 -> fd_watch(X, min, Propagator) ; fd_watch(X, max, Propagator) ),
    watch_least(Terms, Propagator).

post_precedes(X, C, Y, Queue0, Queue) :-
    fd_propagator(precedes(X, C, Y), cheap, Propagator, Queue0, Queue),
    fd_watch(X, min, Propagator),
    fd_watch(Y, max, Propagator).

% Two variables

propagate_precedes(X, C, Y, Propagator, Queue0, Queue) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, MaxY),
    (   integer(MaxX), integer(MinY), MaxX + C =< MinY
    ->  fd_kill(Propagator),
        Queue0 = Queue
    ;   X == Y
    ->  C =< 0,
        fd_kill(Propagator),
        Queue0 = Queue
    ;   (   integer(MinX)
        ->  Least is MinX + C,
            fd_at_least(Y, Least, Queue0, Queue1)
        ;   Queue0 = Queue1
        ),
        (   integer(MaxY)
        ->  Most is MaxY - C,
            fd_at_most(X, Most, Queue1, Queue)
        ;   Queue1 = Queue
        )
    ).

propagate_offset(X, Sign, Y, C, Propagator, Queue0, Queue) :-
    (   integer(Y)
    ->  fd_kill(Propagator),
        Value is Sign*Y + C,
        fd_assign(X, Value, Queue0, Queue)
    ;   integer(X)
    ->  fd_kill(Propagator),
        Value is Sign*(X - C),
        fd_assign(Y, Value, Queue0, Queue)
    ;   Sign =:= 1, C =:= 0
    ->  fd_kill(Propagator),
        Queue0 = [unify(X, Y)|Queue]
    ;   X == Y
    ->  fd_kill(Propagator),
        A is 1 - Sign,
        post_linear(eq, [X-A], C, Queue0, Queue)
    ;   fd_domain(Y, DomainY),
        image(DomainY, Sign, C, Forth),
        fd_restrict(X, Forth, Queue0, Queue1),
        fd_domain(X, DomainX),
        Inverse is -Sign*C,
        image(DomainX, Sign, Inverse, Back),
        fd_restrict(Y, Back, Queue1, Queue)
    ).

image(Domain0, Sign, C, Domain) :-
    ( Sign =:= 1 -> Domain1 = Domain0 ; domain_negate(Domain0, Domain1) ),
    domain_shift(Domain1, C, Domain).

% Any number of variables

% Known terms leave the constraint for good, and a short one is posted anew
% as the special case it has become.
propagate_linear(Relation, Terms0, C0, Propagator, Queue0, Queue) :-
    drop_known(Terms0, C0, Terms, C),
    (   is_special(Terms)
    ->  fd_kill(Propagator),
        post_linear(Relation, Terms, C, Queue0, Queue)
    ;   ( C =:= C0, Terms == Terms0 -> true ; setarg(3, Propagator, linear(Relation, Terms, C)) ),
        narrow(Relation, Terms, C, Propagator, Queue0, Queue)
    ).

is_special([]).
is_special([_-A|Terms]) :-
    (   Terms == []
    ->  true
    ;   Terms = [_-B],
        A + B =:= 0
    ).

narrow(ne, _, _, _, Queue, Queue).
narrow(le, Terms, C, Propagator, Queue0, Queue) :-
    (   extent(Terms, 0, Low, 0, High, 0, Widest)
    ->  Rise is C - Low,
        Rise >= 0,
        (   High =< C
        ->  fd_kill(Propagator),
            Queue0 = Queue
        ;   Widest =< Rise
        ->  Queue0 = Queue
        ;   tighten(Terms, Rise, Widest, Queue0, Queue)
        )
    ;   narrow_unbounded(Terms, C, Queue0, Queue)
    ).
narrow(eq, Terms, C, _, Queue0, Queue) :-
    (   extent(Terms, 0, Low, 0, High, 0, Widest)
    ->  Rise is C - Low,
        Fall is High - C,
        Rise >= 0,
        Fall >= 0,
        (   Widest =< Rise, Widest =< Fall
        ->  Queue0 = Queue
        ;   tighten(Terms, Rise, Fall, Queue0, Queue)
        )
    ;   narrow_unbounded(Terms, C, Queue0, Queue1),
        linear_negate(Terms, Negated),
        Opposite is -C,
        narrow_unbounded(Negated, Opposite, Queue1, Queue)
    ).

% The bounds of the sum, and the range of its widest term. Fails unless
% every term is a variable with a finite domain.
extent([], Low, Low, High, High, Widest, Widest).
extent([X-A|Terms], Low0, Low, High0, High, Widest0, Widest) :-
    get_attr(X, clpz, Record),
    Record = fd(dom(Min, Max, Size, _), _, _, _, _, _, _),
    integer(Size),
    (   A > 0
    ->  Least is A*Min, Most is A*Max
    ;   Least is A*Max, Most is A*Min
    ),
    Low1 is Low0 + Least,
    High1 is High0 + Most,
    Widest1 is max(Widest0, Most - Least),
    extent(Terms, Low1, Low, High1, High, Widest1, Widest).

% No term may lie more than Rise above its least value, or more than Fall
% below its greatest.
tighten([], _, _, Queue, Queue).
tighten([X-A|Terms], Rise, Fall, Queue0, Queue) :-
    fd_bounds(X, Min, Max),
    (   A > 0
    ->  Most is Min + Rise // A, Least is Max - Fall // A
    ;   Most is Min - Fall // A, Least is Max + Rise // A
    ),
    ( Most < Max -> fd_at_most(X, Most, Queue0, Queue1) ; Queue0 = Queue1 ),
    ( Least > Min -> fd_at_least(X, Least, Queue1, Queue2) ; Queue1 = Queue2 ),
    tighten(Terms, Rise, Fall, Queue2, Queue).

% The sum is at most C. That bounds a term only if all the others have a
% least value.
narrow_unbounded(Terms, C, Queue0, Queue) :-
    least_values(Terms, 0, Low, Bounded, Unbounded),
    Rise is C - Low,
    (   Unbounded == []
    ->  cap(Bounded, Rise, Queue0, Queue)
    ;   Unbounded = [Term]
    ->  cap([Term-0], Rise, Queue0, Queue)
    ;   Queue0 = Queue
    ).

least_values([], Low, Low, [], []).
least_values([Term|Terms], Low0, Low, Bounded, Unbounded) :-
    Term = X-A,
    fd_bounds(X, Min, Max),
    ( A > 0 -> Bound = Min ; Bound = Max ),
    (   integer(Bound)
    ->  Least is A*Bound,
        Low1 is Low0 + Least,
        Bounded = [Term-Least|Rest],
        least_values(Terms, Low1, Low, Rest, Unbounded)
    ;   Unbounded = [Term|Rest],
        least_values(Terms, Low0, Low, Bounded, Rest)
    ).

cap([], _, Queue, Queue).
cap([X-A-Least|Terms], Rise, Queue0, Queue) :-
    (   A > 0
    ->  Bound is (Least + Rise) div A,
        fd_at_most(X, Bound, Queue0, Queue1)
    ;   Bound is -((Least + Rise) div (-A)),
        fd_at_least(X, Bound, Queue0, Queue1)
    ),
    cap(Terms, Rise, Queue1, Queue).

% Low may be inf, and High may be sup.
linear_bounds(Terms, Low, High) :-
    bounds(Terms, 0, Low, 0, High).

bounds([], Low, Low, High, High).
bounds([X-A|Terms], Low0, Low, High0, High) :-
    fd_bounds(X, Min, Max),
    ( A > 0 -> Least = Min, Most = Max ; Least = Max, Most = Min ),
    ( integer(Low0), integer(Least) -> Low1 is Low0 + A*Least ; Low1 = inf ),
    ( integer(High0), integer(Most) -> High1 is High0 + A*Most ; High1 = sup ),
    bounds(Terms, Low1, Low, High1, High).
