% Goals that wait for a condition.
%
% A suspension is waiting(Woken, Remaining, Condition, Goal), listed in the attribute of each
% variable whose binding could make the Remaining part of Condition true. The first of them to be
% bound sets Woken, which retires the suspension for the others, and either calls Goal or suspends
% it afresh.

:- module(when, [when/2]).

:- meta_predicate(when(?, 0)).

%% when(+Condition, :Goal).
%
% Calls Goal as soon as Condition holds. A condition is nonvar(X), ground(X), ?=(X, Y), or a
% conjunction or disjunction of conditions.
%
% ?- when(ground(X+Y), Sum is X + Y), X = 1, Y = 2.
%    X = 1, Y = 2, Sum = 3.
% ?- when((nonvar(X) ; nonvar(Y)), Ready = yes), Y = 1.
%    Y = 1, Ready = yes.
% ?- when(?=(X, Y), true).
%    when(?=(X, Y), true).

when(Condition, Goal) :-
    check_condition(Condition, 0),
    call_or_suspend(Condition, Condition, Goal).

% Looking for a cycle walks the terms that are waited for too, so only deep conditions pay for it.
check_condition(Condition, Depth) :-
    (   var(Condition)
    ->  throw(error(instantiation_error, when/2))
    ;   Depth =:= 1000, \+ acyclic_term(Condition)
    ->  throw(error(type_error(acyclic_term, Condition), when/2))
    ;   ( Condition = (A, B) ; Condition = (A ; B) )
    ->  Deeper is Depth + 1,
        check_condition(A, Deeper),
        check_condition(B, Deeper)
    ;   ( Condition = nonvar(_) ; Condition = ground(_) ; Condition = ?=(_, _) )
    ->  true
    ;   throw(error(domain_error(when_condition, Condition), when/2))
    ).

call_or_suspend(Remaining0, Condition, Goal) :-
    simplify(Remaining0, Remaining, Vars, []),
    (   Remaining == true
    ->  call(Goal)
    ;   '$suspend'(Vars, when, waiting(_, Remaining, Condition, Goal))
    ).

% What remains of a condition, which is true if it holds, and the variables that it waits for.
simplify(nonvar(X), Remaining) -->
    (   { var(X) }
    ->  { Remaining = nonvar(X) },
        [X]
    ;   { Remaining = true }
    ).
simplify(ground(X), Remaining) -->
    simplify(all_ground([X]), Remaining).
% Keeping the terms still to check spares a walk over those that are ground already.
simplify(all_ground(Terms), Remaining) -->
    (   { Terms == [] }
    ->  { Remaining = true }
    ;   { Terms = [X|_], var(X) }
    ->  { Remaining = all_ground(Terms) },
        [X]
    ;   { Terms = [X|Rest], ( atomic(X) -> Vars = Rest ; term_variables(X, Vars, Rest) ) },
        simplify(all_ground(Vars), Remaining)
    ).
simplify(?=(X, Y), Remaining) -->
    (   { ( var(X), atomic(Y) ; atomic(X), var(Y) ; var(X), var(Y), X \== Y ) }
    ->  { Remaining = ?=(X, Y) },
        [X, Y]
    ;   { \+ ( atomic(X), atomic(Y) ), unifiable(X, Y, Equations), Equations \== [] }
    ->  { Remaining = ?=(X, Y), term_variables(Equations, Vars) },
        seq(Vars)
    ;   { Remaining = true }
    ).
simplify((A, B), Remaining) -->
    simplify(A, RemainingA),
    (   { RemainingA == true }
    ->  simplify(B, Remaining)
    ;   { Remaining = (RemainingA, B) }
    ).
simplify((A ; B), Remaining) -->
    simplify(A, RemainingA),
    simplify(B, RemainingB),
    (   { RemainingA == true ; RemainingB == true }
    ->  { Remaining = true }
    ;   { Remaining = (RemainingA ; RemainingB) }
    ).

attr_unify_hook(Suspensions, _) :-
    wake(Suspensions).

% Oldest first.
wake([]).
wake([waiting(Woken, Remaining, Condition, Goal)|Suspensions]) :-
    ( Suspensions == [] -> true ; wake(Suspensions) ),
    (   var(Woken)
    ->  Woken = true,
        call_or_suspend(Remaining, Condition, Goal)
    ;   true
    ).

attribute_goals(Var) -->
    { get_attr(Var, when, Suspensions) },
    residual_goals(Suspensions).

% Woken is bound so that the suspension's other variables don't repeat it.
residual_goals([]) --> [].
residual_goals([waiting(Woken, _, Condition, Goal0)|Suspensions]) -->
    residual_goals(Suspensions),
    (   { var(Woken) }
    ->  { Woken = true },
        { nonvar(Goal0), Goal0 = Module:Goal, Module == user -> true ; Goal = Goal0 },
        [when(Condition, Goal)]
    ;   []
    ).
