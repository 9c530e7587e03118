% Raises 1 + x + y + z to the tenth power. A polynomial is an integer, or in(Variable, Monomials)
% with ascending powers whose coefficients are polynomials in later variables.

run :-
    sum(1, in(x, [m(1, 1)]), A),
    sum(A, in(y, [m(1, 1)]), B),
    sum(B, in(z, [m(1, 1)]), C),
    power(10, C, Power),
    measure(Power, 0, 286, 0, 1048576).

sum(in(V, As), in(V, Bs), in(V, Cs)) :- !, sum_monomials(As, Bs, Cs).
sum(in(V, As), B, in(V, Cs)) :- outer(V, B), !, sum_monomials(As, [m(0, B)], Cs).
sum(A, in(V, Bs), in(V, Cs)) :- !, sum_monomials([m(0, A)], Bs, Cs).
sum(A, B, C) :- C is A + B.

outer(V, in(W, _)) :- !, V @< W.
outer(_, _).

sum_monomials([], Bs, Bs) :- !.
sum_monomials(As, [], As) :- !.
sum_monomials([m(N, A)|As], [m(N, B)|Bs], [m(N, C)|Cs]) :-
    !, sum(A, B, C), sum_monomials(As, Bs, Cs).
sum_monomials([m(N, A)|As], [m(M, B)|Bs], [m(N, A)|Cs]) :-
    N < M, !, sum_monomials(As, [m(M, B)|Bs], Cs).
sum_monomials(As, [B|Bs], [B|Cs]) :- sum_monomials(As, Bs, Cs).

product(in(V, As), in(V, Bs), in(V, Cs)) :- !, product_monomials(As, Bs, Cs).
product(in(V, As), B, in(V, Cs)) :- outer(V, B), !, scale(As, 0, B, Cs).
product(A, in(V, Bs), in(V, Cs)) :- !, scale(Bs, 0, A, Cs).
product(A, B, C) :- C is A * B.

product_monomials([], _, []).
product_monomials([m(N, A)|As], Bs, Cs) :-
    scale(Bs, N, A, Row),
    product_monomials(As, Bs, Rows),
    sum_monomials(Row, Rows, Cs).

scale([], _, _, []).
scale([m(N, A)|As], Shift, Factor, [m(M, B)|Bs]) :-
    M is N + Shift,
    product(A, Factor, B),
    scale(As, Shift, Factor, Bs).

power(0, _, 1) :- !.
power(N, P, Power) :- N mod 2 =:= 0, !, Half is N // 2, power(Half, P, Q), product(Q, Q, Power).
power(N, P, Power) :- M is N - 1, power(M, P, Q), product(P, Q, Power).

% Counts the coefficients and adds them up.
measure(in(_, Monomials), Count0, Count, Sum0, Sum) :-
    !, measure_all(Monomials, Count0, Count, Sum0, Sum).
measure(N, Count0, Count, Sum0, Sum) :- Count is Count0 + 1, Sum is Sum0 + N.

measure_all([], Count, Count, Sum, Sum).
measure_all([m(_, P)|Monomials], Count0, Count, Sum0, Sum) :-
    measure(P, Count0, Count1, Sum0, Sum1),
    measure_all(Monomials, Count1, Count, Sum1, Sum).
