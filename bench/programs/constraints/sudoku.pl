% A sudoku with 21 givens that needs search even with all_distinct/1. The puzzle is Arto Inkala's.

:- use_module(library(clpfd)).

run :-
    puzzle(Rows),
    append(Rows, Cells),
    Cells ins 1..9,
    maplist(all_distinct, Rows),
    transpose(Rows, Columns),
    maplist(all_distinct, Columns),
    bands(Rows),
    labeling([ff], Cells),
    !,
    Rows = [[8,1,2,7,5,3,6,4,9]|_].

bands([]).
bands([As,Bs,Cs|Rows]) :- boxes(As, Bs, Cs), bands(Rows).

boxes([], [], []).
boxes([A,B,C|As], [D,E,F|Bs], [G,H,I|Cs]) :- all_distinct([A,B,C,D,E,F,G,H,I]), boxes(As, Bs, Cs).

puzzle([[8,_,_,_,_,_,_,_,_],
        [_,_,3,6,_,_,_,_,_],
        [_,7,_,_,9,_,2,_,_],
        [_,5,_,_,_,7,_,_,_],
        [_,_,_,_,4,5,7,_,_],
        [_,_,_,1,_,_,_,3,_],
        [_,_,1,_,_,_,_,6,8],
        [_,_,8,5,_,_,_,1,_],
        [_,9,_,_,_,_,4,_,_]]).
