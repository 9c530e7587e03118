% Symbolic differentiation: clauses chosen by functor, a cut in each, and many terms built.

run :-
    case(Expression, Slope),
    derivative(Expression, x, Derivative),
    \+ at_one(Derivative, Slope),
    !,
    fail.
run.

% An expression and its slope where x is 1.
case(x * x * x * x * x * x * x * x, 8).
case((x + 2) * (x ^ 2 - 3) * (x ^ 3 + 4), 2).
case(x / x / x / x / x / x / x, -5).
case(log(x * exp(log(x * exp(log(x))))), 3).
case(- (y * x ^ 5) + exp(x - 1) * (7 - x), -5).

derivative(A + B, X, DA + DB) :- !, derivative(A, X, DA), derivative(B, X, DB).
derivative(A - B, X, DA - DB) :- !, derivative(A, X, DA), derivative(B, X, DB).
derivative(A * B, X, A * DB + B * DA) :- !, derivative(A, X, DA), derivative(B, X, DB).
derivative(A / B, X, (B * DA - A * DB) / B ^ 2) :- !, derivative(A, X, DA), derivative(B, X, DB).
derivative(A ^ N, X, N * A ^ M * DA) :- integer(N), !, M is N - 1, derivative(A, X, DA).
derivative(- A, X, - DA) :- !, derivative(A, X, DA).
derivative(exp(A), X, DA * exp(A)) :- !, derivative(A, X, DA).
derivative(log(A), X, DA / A) :- !, derivative(A, X, DA).
derivative(X, X, 1) :- !.
derivative(_, _, 0).

% Exact, because the cases divide only by 1 and take only log(1) and exp(0).
at_one(x, 1) :- !.
at_one(y, 2) :- !.
at_one(A + B, V) :- !, at_one(A, VA), at_one(B, VB), V is VA + VB.
at_one(A - B, V) :- !, at_one(A, VA), at_one(B, VB), V is VA - VB.
at_one(A * B, V) :- !, at_one(A, VA), at_one(B, VB), V is VA * VB.
at_one(A / B, V) :- !, at_one(B, 1), at_one(A, V).
at_one(A ^ _, 1) :- !, at_one(A, 1).
at_one(- A, V) :- !, at_one(A, VA), V is - VA.
at_one(exp(A), 1) :- !, at_one(A, 0).
at_one(log(A), 0) :- !, at_one(A, 1).
at_one(N, N).
