% Compiles a small imperative language with difference lists, fills in labels by unification, and
% runs the code on a stack machine.

run :-
    program(Program),
    statement(Program, _Slots, Code, [stop]),
    assemble(Code, 1, Instructions),
    Memory =.. [code|Instructions],
    execute(1, Memory, [], [], [111]).

% The number of steps that the Collatz sequence takes from 27.
program((
    set(n, 27), set(steps, 0),
    while(n > 1, (
        if(n mod 2 > 0, set(n, 3 * n + 1), set(n, n // 2)),
        set(steps, steps + 1)
    )),
    result(steps)
)).

statement((A, B), Slots) --> statement(A, Slots), statement(B, Slots).
statement(set(Name, E), Slots) --> expression(E, Slots), { slot(Name, Slots, 0, N) }, [store(N)].
statement(result(E), Slots) --> expression(E, Slots).
statement(if(Test, Then, Else), Slots) -->
    expression(Test, Slots), [unless(Other)],
    statement(Then, Slots), [jump(End), label(Other)],
    statement(Else, Slots), [label(End)].
statement(while(Test, Body), Slots) -->
    [label(Top)], expression(Test, Slots), [unless(End)],
    statement(Body, Slots), [jump(Top), label(End)].

expression(N, _) --> { integer(N) }, !, [push(N)].
expression(Name, Slots) --> { atom(Name) }, !, { slot(Name, Slots, 0, N) }, [fetch(N)].
expression(E, Slots) -->
    { E =.. [Operator, A, B] },
    expression(A, Slots), expression(B, Slots), [operate(Operator)].

slot(Name, [Name|_], N, N) :- !.
slot(Name, [_|Names], N0, N) :- N1 is N0 + 1, slot(Name, Names, N1, N).

assemble([], _, []).
assemble([label(Here)|Code], Here, Instructions) :- !, assemble(Code, Here, Instructions).
assemble([Instruction|Code], Here, [Instruction|Instructions]) :-
    Next is Here + 1,
    assemble(Code, Next, Instructions).

execute(Counter, Memory, Stack, Store, Result) :-
    arg(Counter, Memory, Instruction),
    Next is Counter + 1,
    obey(Instruction, Next, Memory, Stack, Store, Result).

obey(stop, _, _, Stack, _, Stack).
obey(push(N), Next, M, Stack, Store, R) :- execute(Next, M, [N|Stack], Store, R).
obey(fetch(N), Next, M, Stack, Store, R) :- at(N, Store, X), execute(Next, M, [X|Stack], Store, R).
obey(store(N), Next, M, [X|Stack], Store0, R) :-
    stored(N, Store0, X, Store),
    execute(Next, M, Stack, Store, R).
obey(jump(To), _, M, Stack, Store, R) :- execute(To, M, Stack, Store, R).
obey(unless(To), Next, M, [X|Stack], Store, R) :-
    (   X =:= 0 -> execute(To, M, Stack, Store, R) ; execute(Next, M, Stack, Store, R) ).
obey(operate(Operator), Next, M, [B,A|Stack], Store, R) :-
    operate(Operator, A, B, C),
    execute(Next, M, [C|Stack], Store, R).

operate(+, A, B, C) :- C is A + B.
operate(*, A, B, C) :- C is A * B.
operate(//, A, B, C) :- C is A // B.
operate(mod, A, B, C) :- C is A mod B.
operate(>, A, B, C) :- ( A > B -> C = 1 ; C = 0 ).

at(0, [X|_], X) :- !.
at(N, [_|Xs], X) :- M is N - 1, at(M, Xs, X).

stored(0, [], X, [X]) :- !.
stored(0, [_|Xs], X, [X|Xs]) :- !.
stored(N, [Y|Xs], X, [Y|Ys]) :- M is N - 1, stored(M, Xs, X, Ys).
