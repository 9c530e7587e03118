% All 92 ways to place eight queens, by choosing a free row for each column in turn.

run :-
    findall(Board, place([1,2,3,4,5,6,7,8], [], Board), Boards),
    length(Boards, 92),
    Boards = [[4,2,7,3,6,8,5,1]|_].

place([], Board, Board).
place([Row|Rows], Placed, Board) :-
    pick(Queen, [Row|Rows], Free),
    clear(Placed, Queen, 1),
    place(Free, [Queen|Placed], Board).

clear([], _, _).
clear([Other|Others], Queen, Distance) :-
    Queen =\= Other + Distance,
    Queen =\= Other - Distance,
    Further is Distance + 1,
    clear(Others, Queen, Further).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).
