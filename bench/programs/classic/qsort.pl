% Quicksort with an accumulator, and a cut after the comparison.

run :-
    numbers(Numbers),
    quicksort(Numbers, Sorted, []),
    Sorted = [Least|_],
    ascending(Sorted, Least, 0, 60).

numbers([58,3,91,44,17,76,29,62,8,85,50,35,99,12,67,23,80,41,5,94,
         31,72,19,54,88,2,47,65,26,97,14,60,38,83,9,70,52,21,78,43,
         96,33,6,57,86,28,74,11,49,63,90,16,40,81,24,68,1,55,36,93]).

quicksort([], Rest, Rest).
quicksort([Pivot|Xs], Sorted, Rest) :-
    part(Xs, Pivot, Small, Large),
    quicksort(Small, Sorted, [Pivot|Middle]),
    quicksort(Large, Middle, Rest).

part([], _, [], []).
part([X|Xs], Pivot, [X|Small], Large) :- X =< Pivot, !, part(Xs, Pivot, Small, Large).
part([X|Xs], Pivot, Small, [X|Large]) :- part(Xs, Pivot, Small, Large).

ascending([], _, Count, Count).
ascending([X|Xs], Previous, Count0, Count) :-
    Previous =< X,
    Count1 is Count0 + 1,
    ascending(Xs, X, Count1, Count).
