% Asserts 5,000 facts, looks each up by its first and by its second argument, and retracts them.

:- dynamic(stock/3).

run :-
    fill,
    look_up(5000, 0, 25005000),
    \+ ( between(1, 5000, Id), \+ retract(stock(Id, _, _)) ),
    \+ stock(_, _, _).

fill :-
    between(1, 5000, Id),
    Code is Id * 7919 mod 10007,
    assertz(stock(Id, Code, bin(Id, dry))),
    fail.
fill.

look_up(0, Sum, Sum) :- !.
look_up(Id, Sum0, Sum) :-
    stock(Id, Code, bin(Bin, _)),
    stock(Same, Code, _),
    !,
    Sum1 is Sum0 + Bin + Same,
    Next is Id - 1,
    look_up(Next, Sum1, Sum).
