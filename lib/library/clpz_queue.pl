% Propagation: works off the queue that narrowing fills, to a fixed point.
%
% The queue holds
%
%   - propagators, of which the costly wait until nothing else is left;
%   - fixed(Value, Record), for a variable that got its value;
%   - unbounded(Record), for a domain that shrank and is still infinite;
%   - unify(X, Y), which may run other libraries' goals, and so comes last.
%
% A propagator need not be complete or idempotent. It must only remove no
% solution, and check its constraint once all its variables are known;
% fixed/2 sees to it that it runs again then.
%
% Disequalities are too simple to be worth queueing. They stand in the
% OnValue list of X as plain terms, and act as soon as X is fixed:
%
%   differs(Y, C)      Y is not X + C
%   apart(Y, C)        Y is neither X + C nor X - C, and C is positive
%   distinct(Xs, Goal) X occurs once in Xs; Goal is the residual goal

:- module(clpz_queue, [fd_propagate/2, fd_unified/2, post_distinct/2]).
:- private_library.

% Queue is a difference list that ends in Tail.
fd_propagate(Queue, Tail) :-
    ( var(Queue) -> true ; run(Queue, Tail, Costly, Costly, []) ).

run(Queue, Tail, Costly, CostlyTail, Last) :-
    (   nonvar(Queue)
    ->  Queue = [Item|Rest],
        step(Item, Rest, Tail, Costly, CostlyTail, Last)
    ;   nonvar(Costly)
    ->  Costly = [Propagator|Rest],
        Propagator = propagator(State, _, Constraint),
        (   State == dead
        ->  Tail1 = Tail
        ;   setarg(1, Propagator, idle),
            propagate(Constraint, Propagator, Tail, Tail1)
        ),
        run(Queue, Tail1, Rest, CostlyTail, Last)
    ;   finish(Last)
    ).

step(Propagator, Queue, Tail, Costly, CostlyTail, Last) :-
    Propagator = propagator(State, Cost, Constraint),
    !,
    (   State == dead
    ->  run(Queue, Tail, Costly, CostlyTail, Last)
    ;   Cost == cheap
    ->  setarg(1, Propagator, idle),
        propagate(Constraint, Propagator, Tail, Tail1),
        run(Queue, Tail1, Costly, CostlyTail, Last)
    ;   CostlyTail = [Propagator|CostlyTail1],
        run(Queue, Tail, Costly, CostlyTail1, Last)
    ).
step(fixed(Value, Record), Queue, Tail, Costly, CostlyTail, Last) :-
    Record = fd(_, OnValue, _, _, _, _, X),
    announce(OnValue, X, Value, Tail, Tail1),
    fd_wake_all(Record, Tail1, Tail2),
    run(Queue, Tail2, Costly, CostlyTail, Last).
step(unbounded(Record), Queue, Tail, Costly, CostlyTail, Last) :-
    Record = fd(Domain, _, _, _, _, Rounds, _),
    ( Rounds =:= 0 -> Last1 = [reset(Record)|Last] ; Last1 = Last ),
    (   worth_another_round(Rounds, Domain)
    ->  Rounds1 is Rounds + 1,
        setarg(6, Record, Rounds1),
        fd_wake_all(Record, Tail, Tail1)
    ;   Tail1 = Tail
    ),
    run(Queue, Tail1, Costly, CostlyTail, Last1).
step(unify(X, Y), Queue, Tail, Costly, CostlyTail, Last) :-
    run(Queue, Tail, Costly, CostlyTail, [unify(X, Y)|Last]).

% X #> Y, Y #> X, X #> 0 would raise both bounds for ever, and with a
% square in the cycle each round doubles their length. So an infinite domain
% is heard only so often in one propagation. That loses pruning, not checks.
worth_another_round(Rounds, dom(Min, Max, _, _)) :-
    (   Rounds =:= 0
    ->  true
    ;   Rounds < 32,
        ( Min == inf -> true ; abs(Min) < 1 << 52 ),
        ( Max == sup -> true ; abs(Max) < 1 << 52 )
    ).

% The list is newest first. Resets happen on the way in and unifications on
% the way out, so those are in order and start with fresh counts.
finish([]).
finish([Item|Items]) :-
    (   Item = reset(Record)
    ->  setarg(6, Record, 0),
        finish(Items)
    ;   Item = unify(X, Y),
        finish(Items),
        X = Y
    ).

announce([], _, _, Queue, Queue).
announce([Watcher|Watchers], X, Value, Queue0, Queue) :-
    tell_value(Watcher, X, Value, Queue0, Queue1),
    announce(Watchers, X, Value, Queue1, Queue).

tell_value(differs(Y, C), _, Value, Queue0, Queue) :-
    Excluded is Value + C,
    fd_exclude(Y, Excluded, Queue0, Queue).
tell_value(apart(Y, C), _, Value, Queue0, Queue) :-
    Above is Value + C,
    Below is Value - C,
    fd_exclude(Y, Above, Queue0, Queue1),
    fd_exclude(Y, Below, Queue1, Queue).
tell_value(distinct(Xs, _), X, Value, Queue0, Queue) :-
    exclude_from_others(Xs, X, Value, Queue0, Queue).
tell_value(Propagator, _, _, Queue0, Queue) :-
    Propagator = propagator(_, _, _),
    fd_wake([Propagator], Queue0, Queue).

post_distinct(Xs, Goal) :-
    fd_watch_all(Xs, value, distinct(Xs, Goal)),
    sort(Xs, Different),
    length(Xs, Length),
    length(Different, Length),
    exclude_known(Different, Xs, Queue, Tail),
    fd_propagate(Queue, Tail).

exclude_known([], _, Queue, Queue).
exclude_known([X|Rest], Xs, Queue0, Queue) :-
    ( integer(X) -> exclude_from_others(Xs, X, X, Queue0, Queue1) ; Queue0 = Queue1 ),
    exclude_known(Rest, Xs, Queue1, Queue).

% Takes Value from all of the list but the first occurrence of X.
exclude_from_others([Y|Ys], X, Value, Queue0, Queue) :-
    (   Y == X
    ->  exclude_from_all(Ys, Value, Queue0, Queue)
    ;   integer(Y)
    ->  Y =\= Value,
        exclude_from_others(Ys, X, Value, Queue0, Queue)
    ;   fd_exclude(Y, Value, Queue0, Queue1),
        exclude_from_others(Ys, X, Value, Queue1, Queue)
    ).

exclude_from_all([], _, Queue, Queue).
exclude_from_all([Y|Ys], Value, Queue0, Queue) :-
    (   integer(Y)
    ->  Y =\= Value,
        exclude_from_all(Ys, Value, Queue0, Queue)
    ;   fd_exclude(Y, Value, Queue0, Queue1),
        exclude_from_all(Ys, Value, Queue1, Queue)
    ).

% Every kind of propagator. A table keeps the calls direct, and each module
% still loads only when one of its constraints is posted.
propagate(precedes(X, C, Y), P, Q0, Q) :- propagate_precedes(X, C, Y, P, Q0, Q).
propagate(offset(X, Sign, Y, C), P, Q0, Q) :- propagate_offset(X, Sign, Y, C, P, Q0, Q).
propagate(linear(Relation, Terms, C), P, Q0, Q) :- propagate_linear(Relation, Terms, C, P, Q0, Q).
propagate(function(Function, Z), P, Q0, Q) :- propagate_function(Function, Z, P, Q0, Q).
propagate(reified(Test, B, Truth), P, Q0, Q) :- propagate_reified(Test, B, Truth, P, Q0, Q).
propagate(gate(Gate, Private), P, Q0, Q) :- propagate_gate(Gate, Private, P, Q0, Q).
propagate(either(First, Second), P, Q0, Q) :- propagate_either(First, Second, P, Q0, Q).
propagate(matching(Xs), P, Q0, Q) :- propagate_matching(Xs, P, Q0, Q).
propagate(element(I, Items, X), P, Q0, Q) :- propagate_element(I, Items, X, P, Q0, Q).
propagate(tuple(Xs, Rows), P, Q0, Q) :- propagate_tuple(Xs, Rows, P, Q0, Q).
propagate(cardinality(Xs, Pairs), _, Q0, Q) :- propagate_cardinality(Xs, Pairs, Q0, Q).
propagate(lexical(Xs, Ys), P, Q0, Q) :- propagate_lexical(Xs, Ys, P, Q0, Q).
propagate(circuit(Successors), _, Q0, Q) :- propagate_circuit(Successors, Q0, Q).
propagate(order(Order, X, Y), P, Q0, Q) :- propagate_order(Order, X, Y, P, Q0, Q).
propagate(cumulative(Tasks, Limit), _, Q0, Q) :- propagate_cumulative(Tasks, Limit, Q0, Q).

% The variable of Record has been bound to Other.
fd_unified(Record, Other) :-
    Record = fd(Domain, OnValue, OnMin, OnMax, OnDomain, _, _),
    (   integer(Other)
    ->  domain_contains(Domain, Other),
        fd_propagate([fixed(Other, Record)|Tail], Tail)
    ;   fd_record(Other, Kept),
        adopt(2, OnValue, Kept),
        adopt(3, OnMin, Kept),
        adopt(4, OnMax, Kept),
        adopt(5, OnDomain, Kept),
        aliased(OnValue, Other, Queue, Queue1),
        aliased(OnMin, Other, Queue1, Queue2),
        aliased(OnMax, Other, Queue2, Queue3),
        fd_restrict(Other, Domain, Queue3, Queue4),
        fd_wake_all(Kept, Queue4, Tail),
        fd_propagate(Queue, Tail)
    ).

adopt(Slot, Watchers, Record) :-
    arg(Slot, Record, Own),
    prepend(Watchers, Own, All),
    setarg(Slot, Record, All).

prepend([], Tail, Tail).
prepend([Item|Items], Tail, [Item|Rest]) :-
    prepend(Items, Tail, Rest).

% Draws what follows from X now standing twice in a constraint.
aliased([], _, Queue, Queue).
aliased([Watcher|Watchers], X, Queue0, Queue) :-
    (   Watcher = differs(Y, 0)
    ->  Y \== X,
        Queue0 = Queue1
    ;   Watcher = distinct(Xs, _)
    ->  \+ occurs_twice(Xs, X),
        Queue0 = Queue1
    ;   Watcher = propagator(State, _, linear(Relation, Terms, C)),
        State \== dead,
        linear_variables(Terms, Xs),
        occurs_twice(Xs, X)
    ->  fd_kill(Watcher),
        post_linear(Relation, Terms, C, Queue0, Queue1)
    ;   Queue0 = Queue1
    ),
    aliased(Watchers, X, Queue1, Queue).

occurs_twice(Xs, X) :-
    after(Xs, X, Rest),
    after(Rest, X, _).

after([Y|Ys], X, Rest) :-
    ( Y == X -> Rest = Ys ; after(Ys, X, Rest) ).
