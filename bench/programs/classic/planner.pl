% Breadth-first search for the shortest way to measure water with three jugs, with negation to
% keep out states already seen.

run :-
    Start = jugs(24, 0, 0),
    search([[Start]|Back], Back, [Start], Path),
    length(Path, 24).

capacity(1, 24).
capacity(2, 13).
capacity(3, 11).

search(Queue, Back, _, _) :- Queue == Back, !, fail.
search([Path|_], _, _, Path) :- Path = [jugs(12, 12, 0)|_], !.
search([[State|Earlier]|Queue], Back0, Seen0, Path) :-
    findall(Next, pour(State, Next), Nexts),
    enqueue(Nexts, [State|Earlier], Back0, Back, Seen0, Seen),
    search(Queue, Back, Seen, Path).

enqueue([], _, Back, Back, Seen, Seen).
enqueue([State|States], Path, [[State|Path]|Back0], Back, Seen0, Seen) :-
    \+ element(State, Seen0),
    !,
    enqueue(States, Path, Back0, Back, [State|Seen0], Seen).
enqueue([_|States], Path, Back0, Back, Seen0, Seen) :-
    enqueue(States, Path, Back0, Back, Seen0, Seen).

pour(State, Next) :-
    capacity(From, _),
    capacity(To, Room),
    From \== To,
    arg(From, State, Source),
    arg(To, State, Target),
    Amount is min(Source, Room - Target),
    Amount > 0,
    Left is Source - Amount,
    Filled is Target + Amount,
    Third is 6 - From - To,
    functor(Next, jugs, 3),
    arg(From, Next, Left),
    arg(To, Next, Filled),
    arg(Third, State, Untouched),
    arg(Third, Next, Untouched).

element(X, [X|_]).
element(X, [_|Xs]) :- element(X, Xs).
