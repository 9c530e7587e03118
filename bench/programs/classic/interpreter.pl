% A meta-interpreter with cut, running a merge sort that is stored as rule/2 facts.

run :-
    solve(sorted([9,14,3,20,7,1,18,12,5,16,10,2,19,8,13,4,17,11,6,15], Sorted)),
    Sorted == [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20].

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(Goal) :- primitive(Goal), !, call(Goal).
solve(Goal) :-
    rule_for(Goal, Body),
    (   around_cut(Body, Before, After)
    ->  solve(Before), !, solve(After)
    ;   solve(Body)
    ).

around_cut(!, true, true).
around_cut((A, B), Before, After) :-
    (   A == !
    ->  Before = true, After = B
    ;   Before = (A, Rest), around_cut(B, Rest, After)
    ).

primitive(_ is _).
primitive(_ = _).
primitive(_ < _).
primitive(_ =< _).

rule_for(sorted([], []), !).
rule_for(sorted([X], [X]), !).
rule_for(sorted(Xs, Ys), (deal(Xs, As, Bs), sorted(As, Cs), sorted(Bs, Ds), merged(Cs, Ds, Ys))).
rule_for(deal([], [], []), true).
rule_for(deal([X|Xs], [X|As], Bs), deal(Xs, Bs, As)).
rule_for(merged([], Ys, Ys), !).
rule_for(merged(Xs, [], Xs), !).
rule_for(merged([X|Xs], [Y|Ys], Zs), (X =< Y, !, Zs = [X|Ws], merged(Xs, [Y|Ys], Ws))).
rule_for(merged(Xs, [Y|Ys], [Y|Zs]), merged(Xs, Ys, Zs)).
