% Unbounded integers: a factorial, a Fibonacci number, and 300 digits of pi by Machin's formula.

run :-
    factorial(500, 1, Factorial),
    Factorial mod 1000003 =:= 144305,
    fibonacci(2000, 0, 1, Fibonacci),
    Fibonacci mod 1000003 =:= 986196,
    Unit is 10 ^ 310,
    arccot(5, Unit, A),
    arccot(239, Unit, B),
    (16 * A - 4 * B) // 10 ^ 10 mod 10 ^ 8 =:= 49141273.

factorial(0, Product, Product) :- !.
factorial(N, Product0, Product) :-
    Product1 is Product0 * N,
    M is N - 1,
    factorial(M, Product1, Product).

fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, Fibonacci) :- C is A + B, M is N - 1, fibonacci(M, B, C, Fibonacci).

arccot(X, Unit, Angle) :- Power is Unit // X, Ratio is -(X * X), series(Power, Ratio, 1, 0, Angle).

series(0, _, _, Sum, Sum) :- !.
series(Power, Ratio, Divisor, Sum0, Sum) :-
    Sum1 is Sum0 + Power // Divisor,
    Power1 is Power // Ratio,
    Divisor1 is Divisor + 2,
    series(Power1, Ratio, Divisor1, Sum1, Sum).
