% Doubly recursive Fibonacci numbers and Ackermann's function, with cuts.

run :- fib(20, 6765), ackermann(2, 60, 123).

fib(0, F) :- !, F = 0.
fib(1, F) :- !, F = 1.
fib(N, F) :-
    A is N - 1, fib(A, FA),
    B is N - 2, fib(B, FB),
    F is FA + FB.

ackermann(0, N, A) :- !, A is N + 1.
ackermann(M, 0, A) :- !, M1 is M - 1, ackermann(M1, 1, A).
ackermann(M, N, A) :-
    M1 is M - 1, N1 is N - 1,
    ackermann(M, N1, Inner),
    ackermann(M1, Inner, A).
