% Labeling with min/1 and max/1: all solutions, best first.
%
% Branch and bound finds the least cost. The solutions of that cost follow,
% ordered by the remaining objectives, and then all those that cost more.

:- module(clpz_optimize, [fd_optimize/2]).
:- private_library.

% Each objective is an expression to minimize.
fd_optimize(Objectives, Strategy) :-
    maplist(cost, Objectives, Costs),
    best_first(Costs, Strategy).

cost(Objective, Cost) :-
    expression_variable(Objective, Cost),
    fd_within(Cost, inf, sup, Queue, Queue).

best_first([], Strategy) :-
    search(Strategy, none).
best_first([Cost|Costs], Strategy) :-
    descend(Strategy, Cost, sup, Outcome),
    fd_bounds(Cost, Floor, _),
    least_cost(Outcome, Floor, Strategy, Cost, Least),
    (   Cost = Least,
        best_first(Costs, Strategy)
    ;   Worse is Least + 1,
        fd_within(Cost, Worse, sup, Queue, Tail),
        fd_propagate(Queue, Tail),
        best_first([Cost|Costs], Strategy)
    ).

search(strategy(Xs, Selection, Order, Branching), Bound) :-
    fd_search(Xs, Selection, Order, Branching, Bound).

% One search among the solutions that cost at most Most, in which each must
% beat the last. Outcome is none, least(Cost), or reached(Cost) if it broke
% off after so many improvements that they are likely to be small ones.
descend(Strategy, Cost, Most, Outcome) :-
    Bound = bound(Cost, Most, 0),
    (   \+ ( fd_within(Cost, inf, Most, Queue, Tail),
             fd_propagate(Queue, Tail),
             search(Strategy, Bound),
             improve(Bound, Count),
             Count >= 32
           )
    ->  Outcome0 = least(Best)
    ;   Outcome0 = reached(Best)
    ),
    Bound = bound(_, Below, Improvements),
    (   Improvements =:= 0
    ->  Outcome = none
    ;   Best is Below + 1,
        Outcome = Outcome0
    ).

improve(Bound, Count) :-
    Bound = bound(Cost, _, Count0),
    ( var(Cost) -> instantiation_error(Cost) ; true ),
    Below is Cost - 1,
    Count is Count0 + 1,
    nb_setarg(2, Bound, Below),
    nb_setarg(3, Bound, Count).

% Nothing costs less than Floor. Halving the gap keeps a wide range of costs
% from being walked one by one.
least_cost(least(Least), _, _, _, Least).
least_cost(reached(Best), Floor, Strategy, Cost, Least) :-
    (   Floor == Best
    ->  Least = Best
    ;   ( Floor == inf -> Most is Best - 1 ; Most is (Floor + Best - 1) div 2 ),
        descend(Strategy, Cost, Most, Outcome),
        (   Outcome == none
        ->  Higher is Most + 1,
            least_cost(reached(Best), Higher, Strategy, Cost, Least)
        ;   least_cost(Outcome, Floor, Strategy, Cost, Least)
        )
    ).
