% Left-recursive transitive closure of a graph of 150 nodes with cycles: 22,500 answers in one table.

:- table(path/2).

run :-
    abolish_all_tables,
    findall(x, path(_, _), Paths),
    length(Paths, 22500).

path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).

edge(X, Y) :- node(X), Y is (X + 1) mod 150.
edge(X, Y) :- node(X), Y is (X * 7 + 3) mod 150.

node(X) :- ( integer(X) -> true ; between(0, 149, X) ).
