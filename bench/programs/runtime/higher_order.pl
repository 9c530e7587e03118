% maplist, foldl and call/N with closures, over 5,000 integers.

run :-
    findall(N, between(1, 5000, N), Numbers),
    maplist(scale(3), Numbers, Tripled),
    maplist(add, Numbers, Tripled, Sums),
    maplist(below(20001), Sums),
    maplist(compose(scale(2), add(1)), Sums, Odd),
    keep(Odd, below(20000), Small),
    foldl(add, Small, 0, 24992499).

scale(Factor, X, Y) :- Y is Factor * X.
add(X, Y, Sum) :- Sum is X + Y.
below(Limit, X) :- X < Limit.
compose(F, G, X, Z) :- call(F, X, Y), call(G, Y, Z).

keep([], _, []).
keep([X|Xs], Test, Kept) :-
    (   call(Test, X) -> Kept = [X|Rest] ; Kept = Rest ),
    keep(Xs, Test, Rest).
