% Interpreters over clause/2: a plain one, and one that builds a proof and measures it.

:- dynamic(joined/3).
:- dynamic(reversed/2).
:- dynamic(plus_peano/3).
:- dynamic(times_peano/3).

run :-
    findall(N, between(1, 30, N), Numbers),
    solve(reversed(Numbers, [30,29|_])),
    Ten = s(s(s(s(s(s(s(s(s(s(z)))))))))),
    prove(times_peano(Ten, Ten, _), Proof),
    steps(Proof, 121),
    !.

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(Goal) :- clause(Goal, Body), solve(Body).

prove(true, given) :- !.
prove((A, B), both(ProofA, ProofB)) :- !, prove(A, ProofA), prove(B, ProofB).
prove(Goal, because(Goal, Proof)) :- clause(Goal, Body), prove(Body, Proof).

steps(given, 0).
steps(both(A, B), N) :- steps(A, NA), steps(B, NB), N is NA + NB.
steps(because(_, Proof), N) :- steps(Proof, M), N is M + 1.

joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).

reversed([], []).
reversed([X|Xs], Ys) :- reversed(Xs, Zs), joined(Zs, [X], Ys).

plus_peano(z, Y, Y).
plus_peano(s(X), Y, s(Z)) :- plus_peano(X, Y, Z).

times_peano(z, _, z).
times_peano(s(X), Y, Z) :- times_peano(X, Y, W), plus_peano(Y, W, Z).
