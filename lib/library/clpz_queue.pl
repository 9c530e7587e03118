% Works off what the kernel leaves to Prolog, to a fixed point.
%
% A built-in that narrows appends to a queue, the difference list in its last
% two arguments. The queue holds
%
%   - propagator(State, Cost, Constraint), where State is queued or dead, and
%     the costly wait until nothing else is left;
%   - nonlinear(Comparison), which is yet to be posted;
%   - resume(Propagators), the rest of a long run of the kernel;
%   - reset(Record), to end a variable's count of rounds afterwards;
%   - unify(X, Y), which may run other libraries' goals, and so comes last.
%
% A propagator need not be complete or idempotent. It must remove no solution,
% and check its constraint once all its variables are known. Each narrowing
% may change other variables too, so what it has read may be out of date.

:- module(clpz_queue, [fd_propagate/2, fd_kill/1]).
:- private_library.

% Queue is a difference list that ends in Tail.
fd_propagate(Queue, Tail) :-
    ( var(Queue) -> true ; run(Queue, Tail, Costly, Costly, []) ).

run(Queue, Tail, Costly, CostlyTail, Last) :-
    (   nonvar(Queue)
    ->  Queue = [Item|Rest],
        (   Item = propagator(_, costly, _)
        ->  CostlyTail = [Item|CostlyTail1],
            run(Rest, Tail, Costly, CostlyTail1, Last)
        ;   step(Item, Tail, Tail1, Last, Last1),
            run(Rest, Tail1, Costly, CostlyTail, Last1)
        )
    ;   nonvar(Costly)
    ->  Costly = [Propagator|Rest],
        step(Propagator, Tail, Tail1, Last, Last1),
        run(Queue, Tail1, Rest, CostlyTail, Last1)
    ;   finish(Last)
    ).

step(Item, Queue0, Queue, Last0, Last) :-
    (   Item = propagator(State, _, Constraint)
    ->  Last = Last0,
        (   State == dead
        ->  Queue0 = Queue
        ;   setarg(1, Item, idle),
            propagate(Constraint, Item, Queue0, Queue)
        )
    ;   Item = nonlinear(Comparison)
    ->  Last = Last0,
        Queue0 = Queue,
        post_nonlinear(Comparison)
    ;   Item = resume(Propagators)
    ->  Last = Last0,
        fd_resume(Propagators, Queue0, Queue)
    ;   Last = [Item|Last0],
        Queue0 = Queue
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

% A table keeps the calls direct, and each module still loads only when one
% of its constraints is posted.
propagate(function(Function, Z), P, Q0, Q) :- propagate_function(Function, Z, P, Q0, Q).
propagate(element(I, Items, X), P, Q0, Q) :- propagate_element(I, Items, X, P, Q0, Q).
propagate(tuple(Xs, Rows), P, Q0, Q) :- propagate_tuple(Xs, Rows, P, Q0, Q).
propagate(cardinality(Xs, Pairs), _, Q0, Q) :- propagate_cardinality(Xs, Pairs, Q0, Q).
propagate(lexical(Xs, Ys), P, Q0, Q) :- propagate_lexical(Xs, Ys, P, Q0, Q).
propagate(circuit(Successors), _, Q0, Q) :- propagate_circuit(Successors, Q0, Q).
propagate(order(Order, X, Y), P, Q0, Q) :- propagate_order(Order, X, Y, P, Q0, Q).
propagate(cumulative(Tasks, Limit), _, Q0, Q) :- propagate_cumulative(Tasks, Limit, Q0, Q).

fd_kill(Propagator) :-
    setarg(1, Propagator, dead).
