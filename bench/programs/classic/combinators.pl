% Compiles lambda terms to combinators and reduces them.

run :-
    factorial(Source),
    translate(Source, Code),
    reduce(ap(Code, 7), [], 5040),
    triangle(Source2),
    translate(Source2, Code2),
    reduce(ap(Code2, 30), [], 465).

factorial([fix, fn(f, fn(n, [if, [zero, n], 1, [times, n, [f, [minus, n, 1]]]]))]).
triangle([fix, fn(f, fn(n, [if, [zero, n], 0, [plus, n, [f, [minus, n, 1]]]]))]).

translate(fn(Name, Body), Code) :- !, translate(Body, Inner), abstract(Name, Inner, Code).
translate([Function|Args], Code) :- !, translate(Function, Head), applied(Args, Head, Code).
translate(Constant, Constant).

applied([], Code, Code).
applied([Arg|Args], Head, Code) :- translate(Arg, A), applied(Args, ap(Head, A), Code).

abstract(Name, Name, i) :- !.
abstract(Name, ap(F, A), Code) :-
    !, abstract(Name, F, CF), abstract(Name, A, CA), combine(CF, CA, Code).
abstract(_, Constant, ap(k, Constant)).

combine(ap(k, F), ap(k, A), ap(k, ap(F, A))) :- !.
combine(ap(k, F), i, F) :- !.
combine(ap(k, F), A, ap(ap(b, F), A)) :- !.
combine(F, ap(k, A), ap(ap(c, F), A)) :- !.
combine(F, A, ap(ap(s, F), A)).

% Unwinds the spine onto a stack of arguments.
reduce(ap(F, A), Stack, Value) :- !, reduce(F, [A|Stack], Value).
reduce(i, [X|Stack], Value) :- !, reduce(X, Stack, Value).
reduce(k, [X,_|Stack], Value) :- !, reduce(X, Stack, Value).
reduce(s, [F,G,X|Stack], Value) :- !, reduce(F, [X,ap(G, X)|Stack], Value).
reduce(b, [F,G,X|Stack], Value) :- !, reduce(F, [ap(G, X)|Stack], Value).
reduce(c, [F,G,X|Stack], Value) :- !, reduce(F, [X,G|Stack], Value).
reduce(fix, [F|Stack], Value) :- !, reduce(F, [ap(fix, F)|Stack], Value).
reduce(if, [Test,Then,Else|Stack], Value) :-
    !,
    reduce(Test, [], Truth),
    (   Truth == yes -> reduce(Then, Stack, Value) ; reduce(Else, Stack, Value) ).
reduce(zero, [X], Truth) :- !, reduce(X, [], N), ( N =:= 0 -> Truth = yes ; Truth = no ).
reduce(Operator, [X,Y], Value) :-
    !, reduce(X, [], A), reduce(Y, [], B), operate(Operator, A, B, Value).
reduce(N, [], N) :- integer(N).

operate(plus, A, B, C) :- C is A + B.
operate(minus, A, B, C) :- C is A - B.
operate(times, A, B, C) :- C is A * B.
