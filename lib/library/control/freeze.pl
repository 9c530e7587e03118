% Goals that wait for a variable to be bound.
%
% The attribute is a list, newest first, of goal(_, Goal) and of goals(_, List) for a variable that
% has been joined to this one. So adding a goal and joining two variables take constant time.

:- module(freeze, [freeze/2, frozen/2]).

:- meta_predicate(freeze(?, 0)).

%% freeze(?Var, :Goal).
%
% Calls Goal as soon as Var is bound. Goals on one variable run in the order they were frozen.
%
% ?- freeze(X, Y is X * 2), X = 21.
%    X = 21, Y = 42.
% ?- freeze(X, X > 0).
%    freeze(X, X > 0).

freeze(Var, Goal) :-
    (   var(Var)
    ->  '$suspend'([Var], freeze, goal(_, Goal))
    ;   call(Goal)
    ).

attr_unify_hook(Goals, Other) :-
    (   var(Other)
    ->  '$suspend'([Other], freeze, goals(_, Goals))
    ;   Goals = [goal(_, Goal)]
    ->  call(Goal)
    ;   wake(Goals)
    ).

wake([]).
wake([Latest|Earlier]) :-
    wake(Earlier),
    (   Latest = goal(_, Goal)
    ->  call(Goal)
    ;   Latest = goals(_, Goals),
        wake(Goals)
    ).

attribute_goals(Var) -->
    { get_attr(Var, freeze, Goals) },
    residual_goals(Goals, Var).

residual_goals([], _) --> [].
residual_goals([Latest|Earlier], Var) -->
    residual_goals(Earlier, Var),
    (   { Latest = goal(_, Goal0) }
    ->  { nonvar(Goal0), Goal0 = Module:Goal, Module == user -> true ; Goal = Goal0 },
        [freeze(Var, Goal)]
    ;   { Latest = goals(_, Goals) },
        residual_goals(Goals, Var)
    ).

%% frozen(@Term, ?Goal).
%
% Goal is the conjunction of the goals and constraints that wait on the variables of Term, or true
% if there are none.
%
% ?- freeze(X, X > 0), frozen(X, Goal).
%    Goal = freeze(X, X > 0), freeze(X, X > 0).
% ?- frozen(_, Goal).
%    Goal = true.

frozen(Term, Goal) :-
    '$attribute_goals'(Term, Goals),
    conjunction(Goals, Goal).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).
