% Thirty queens, labelled first-fail.

:- use_module(library(clpfd)).

run :-
    length(Queens, 30),
    Queens ins 1..30,
    safe(Queens),
    labeling([ff], Queens),
    !,
    \+ attack(Queens).

safe([]).
safe([Queen|Queens]) :- apart(Queens, Queen, 1), safe(Queens).

apart([], _, _).
apart([Other|Others], Queen, Distance) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen #\= Other - Distance,
    Further is Distance + 1,
    apart(Others, Queen, Further).

attack(Queens) :-
    nth1(I, Queens, A), nth1(J, Queens, B), I < J,
    ( A =:= B ; abs(A - B) =:= J - I ).
