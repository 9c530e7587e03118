% Right-recursive transitive closure round a ring of 100 nodes: 100 tables that depend on each other.

:- table(reaches/2).

run :-
    abolish_all_tables,
    findall(Y, reaches(0, Y), Nodes),
    length(Nodes, 100).

reaches(X, Y) :- link(X, Y).
reaches(X, Y) :- link(X, Z), reaches(Z, Y).

link(X, Y) :- Y is (X + 1) mod 100.
link(X, Y) :- X mod 10 =:= 0, Y is (X + 37) mod 100.
