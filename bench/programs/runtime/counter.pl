% The database as mutable state: a counter, a queue and a memo table.

:- dynamic(count/1).
:- dynamic(waiting/1).
:- dynamic(known/3).

run :-
    assertz(count(0)),
    assertz(waiting(1)),
    serve,
    retract(count(2047)),
    routes(25, 25, 126410606437752),
    retractall(known(_, _, _)).

serve :-
    repeat,
    (   retract(waiting(Job))
    ->  finish(Job), fail
    ;   !
    ).

finish(Job) :-
    retract(count(Count0)),
    !,
    Count is Count0 + 1,
    asserta(count(Count)),
    Job < 1024,
    Left is 2 * Job, assertz(waiting(Left)),
    Right is Left + 1, assertz(waiting(Right)).

routes(0, _, 1) :- !.
routes(_, 0, 1) :- !.
routes(X, Y, Count) :- known(X, Y, Known), !, Count = Known.
routes(X, Y, Count) :-
    X1 is X - 1, routes(X1, Y, A),
    Y1 is Y - 1, routes(X, Y1, B),
    Count is A + B,
    assertz(known(X, Y, Count)).
