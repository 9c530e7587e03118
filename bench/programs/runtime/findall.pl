% One large findall/3 of structures, and a thousand small ones.

run :-
    findall(cell(X, Y, [X,Y]), ( between(1, 100, X), between(1, 100, Y) ), Cells),
    length(Cells, 10000),
    findall(Divisors, ( between(1, 1000, N), divisors(N, Divisors) ), Lists),
    findall(D, ( member(List, Lists), member(D, List) ), All),
    length(All, 2927).

divisors(N, Divisors) :- findall(D, ( between(1, 10, D), N mod D =:= 0 ), Divisors).
