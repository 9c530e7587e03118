% Naive reverse of thirty elements: 496 calls that do little but build lists.

run :-
    countdown(30, Down),
    nrev(Down, Up),
    Up = [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30].

countdown(0, []) :- !.
countdown(N, [N|Ns]) :- M is N - 1, countdown(M, Ns).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Front), join(Front, [X], Reversed).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
