% Tables as memory for dynamic programming: 1,680 calls with one answer each.

:- table(routes/3).

run :-
    abolish_all_tables,
    routes(40, 40, Count),
    Count =:= 429006.

% Routes across a grid, modulo a prime.
routes(X, Y, Count) :-
    (   X * Y =:= 0
    ->  Count = 1
    ;   X1 is X - 1, routes(X1, Y, A),
        Y1 is Y - 1, routes(X, Y1, B),
        Count is (A + B) mod 1000003
    ).
