% CROSS + ROADS = DANGER by generating digits and testing them a column at a time.

run :- findall(Letters, sum(Letters), [[9,6,2,3,5,1,8,7,4]]).

sum([C,R,O,S,A,D,N,G,E]) :-
    digit(S), digit(R), R =\= S,
    column(0, S, S, R, Carry1),
    digit(D), D > 0, D =\= S, D =\= R,
    digit(E), E =\= S, E =\= R, E =\= D,
    column(Carry1, S, D, E, Carry2),
    digit(O), unused(O, [S,R,D,E]),
    digit(A), unused(A, [S,R,D,E,O]),
    digit(G), unused(G, [S,R,D,E,O,A]),
    column(Carry2, O, A, G, Carry3),
    digit(N), unused(N, [S,R,D,E,O,A,G]),
    column(Carry3, R, O, N, Carry4),
    digit(C), C > 0, unused(C, [S,R,D,E,O,A,G,N]),
    column(Carry4, C, R, A, D).

column(CarryIn, X, Y, Digit, CarryOut) :-
    Sum is CarryIn + X + Y,
    (   Sum > 9
    ->  Digit =:= Sum - 10, CarryOut = 1
    ;   Digit =:= Sum, CarryOut = 0
    ).

unused(_, []).
unused(X, [Y|Ys]) :- X =\= Y, unused(X, Ys).

digit(0). digit(1). digit(2). digit(3). digit(4).
digit(5). digit(6). digit(7). digit(8). digit(9).
