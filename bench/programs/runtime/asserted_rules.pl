% Rules that a program builds and asserts: list utilities that then stay as they are, and pricing
% rules that are replaced in each run.

:- dynamic(total/3).
:- dynamic(priced/2).
:- dynamic(discount/3).
:- dynamic(ancestor/2).
:- dynamic(parent/2).

run :-
    ( clause(total(_, _, _), _) -> true ; learn ),
    retractall(discount(_, _, _)),
    forall(band(Kind, Least, Percent), add_discount(Kind, Least, Percent)),
    findall(item(Kind, N), ( between(1, 1000, N), member(Kind, [book, tool, seed]) ), Items),
    priced(Items, Prices),
    total(Prices, 0, 1333535),
    findall(X, ancestor(1, X), Descendants),
    length(Descendants, 510).

learn :-
    assertz(total([], Sum, Sum)),
    assertz((total([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, total(Xs, Sum1, Sum))),
    assertz(priced([], [])),
    assertz((priced([item(Kind, N)|Items], [P|Ps]) :- discount(Kind, N, P), priced(Items, Ps))),
    assertz((ancestor(X, Y) :- parent(X, Y))),
    assertz((ancestor(X, Z) :- parent(X, Y), ancestor(Y, Z))),
    forall(( between(2, 511, Child), Parent is Child // 2 ), assertz(parent(Parent, Child))).

band(book, 500, 20).
band(book, 0, 5).
band(tool, 800, 30).
band(tool, 100, 10).
band(_, 0, 0).

add_discount(Kind, Least, Percent) :-
    assertz((discount(Kind, N, Price) :- N >= Least, !, Price is N * (100 - Percent) // 100)).
