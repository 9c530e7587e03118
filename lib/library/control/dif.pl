% Disequality that stays true however its arguments are bound later.
%
% Two terms are identical once every equation of their unifier is. A constraint is
% dif(Done, Equations, X, Y), where Equations are those not yet known to hold, and Done is bound
% once one of them can't. Each side of them that is a variable lists the constraint in its
% attribute. A binding looks only at the first equation, since one that is open is enough; so binding
% two long lists element by element takes linear time overall.

:- module(dif, [dif/2]).

%% dif(?X, ?Y).
%
% X and Y are different terms. Fails as soon as they become identical.
%
% ?- dif(X, a), member(X, [a,b]).
%    X = b.
% ?- dif(X-Y, 1-2), X = 1.
%    X = 1, dif(Y, 2).

dif(X, Y) :-
    (   atomic(X), atomic(Y)
    ->  X \== Y
    ;   ( var(X) ; var(Y) )
    ->  X \== Y,
        '$suspend'([X, Y], dif, dif(_, [X = Y], X, Y))
    ;   unifiable(X, Y, Equations)
    ->  Equations = [_|_],
        watch(Equations, dif(_, Equations, X, Y))
    ;   true
    ).

watch(Equations, Constraint) :-
    sides(Equations, Sides),
    '$suspend'(Sides, dif, Constraint).

sides([], []).
sides([A = B|Equations], [A, B|Sides]) :-
    sides(Equations, Sides).

attr_unify_hook([], _).
attr_unify_hook([Constraint|Constraints], Other) :-
    Constraint = dif(Done, [A = B|Equations], _, _),
    (   nonvar(Done)
    ->  true
    ;   ( var(Other) -> '$suspend'([Other], dif, Constraint) ; true ),
        (   ( var(A) ; var(B) ), A \== B
        ->  true
        ;   advance(A, B, Equations, Constraint)
        )
    ),
    attr_unify_hook(Constraints, Other).

% Drops the leading equations that hold, of A = B and the others. Fails if all do.
advance(A, B, Equations, Constraint) :-
    (   A == B
    ->  Equations = [C = D|Rest],
        advance(C, D, Rest, Constraint)
    ;   ( var(A) ; var(B) )
    ->  setarg(2, Constraint, [A = B|Equations])
    ;   compound(A), unifiable(A, B, Parts)
    ->  watch(Parts, Constraint),
        append(Parts, Equations, Open),
        setarg(2, Constraint, Open)
    ;   Constraint = dif(true, _, _, _)
    ).

attribute_goals(Var) -->
    { get_attr(Var, dif, Constraints) },
    residual_goals(Constraints).

% Oldest first. Done is bound so that the constraint's other variables don't repeat it.
residual_goals([]) --> [].
residual_goals([dif(Done, _, X, Y)|Constraints]) -->
    residual_goals(Constraints),
    (   { var(Done), unifiable(X, Y, Unifier) }
    ->  { Done = true },
        shown_dif(X, Y, Unifier)
    ;   []
    ).
