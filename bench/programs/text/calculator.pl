% Evaluates a long arithmetic expression with a grammar that backtracks over its alternatives.

:- set_prolog_flag(double_quotes, chars).

run :- copies(150, Text), phrase(expression(Value), Text), !, Value =:= 150 * 1213.

copies(0, "0") :- !.
copies(N, Text) :-
    append("12 * (345 - 67 * (8 - 4)) + max(19, 2 * (3 + 4)) * 15 + square(2) + ", Rest, Text),
    M is N - 1,
    copies(M, Rest).

expression(Value) --> term(First), terms(First, Value).

terms(Left, Value) --> "+", term(Right), { Sum is Left + Right }, terms(Sum, Value).
terms(Left, Value) --> "-", term(Right), { Sum is Left - Right }, terms(Sum, Value).
terms(Value, Value) --> [].

term(Value) --> factor(First), factors(First, Value).

factors(Left, Value) --> "*", factor(Right), { Product is Left * Right }, factors(Product, Value).
factors(Value, Value) --> [].

factor(Value) --> spaces, primary(Value), spaces.

primary(Value) --> "(", expression(Value), ")".
primary(Value) --> "min(", expression(A), ",", expression(B), ")", { Value is min(A, B) }.
primary(Value) --> "max(", expression(A), ",", expression(B), ")", { Value is max(A, B) }.
primary(Value) --> "square(", expression(A), ")", { Value is A * A }.
primary(Value) --> decimal(First), decimals(First, Value).

decimals(N0, N) --> decimal(D), { N1 is N0 * 10 + D }, decimals(N1, N).
decimals(N, N) --> [].

decimal(0) --> "0".
decimal(1) --> "1".
decimal(2) --> "2".
decimal(3) --> "3".
decimal(4) --> "4".
decimal(5) --> "5".
decimal(6) --> "6".
decimal(7) --> "7".
decimal(8) --> "8".
decimal(9) --> "9".

spaces --> " ", spaces.
spaces --> [].
