% A long multiplication in which every digit is a prime, solved on lists of digits, lowest first.
%
%       P P P
%     x   P P
%     -------
%     P P P P
%   P P P P
%   ---------
%   P P P P P

run :- findall(Top-Bottom, multiplication(Top, Bottom), [[5,7,7]-[3,3]]).

multiplication([A,B,C], [D,E]) :-
    prime(A), prime(B), prime(C), prime(D), prime(E),
    times([A,B,C], D, 0, First),
    times([A,B,C], E, 0, Second),
    add(First, [0|Second], 0, Total),
    Total = [_,_,_,_,_], primes(Total),
    First = [_,_,_,_], primes(First),
    Second = [_,_,_,_], primes(Second).

times([], _, Carry, Digits) :- last_digit(Carry, Digits).
times([X|Xs], Factor, Carry, [Digit|Digits]) :-
    Product is X * Factor + Carry,
    Digit is Product mod 10,
    Carry1 is Product // 10,
    times(Xs, Factor, Carry1, Digits).

add([], [], Carry, Digits) :- !, last_digit(Carry, Digits).
add([], Ys, Carry, Digits) :- !, add([0], Ys, Carry, Digits).
add(Xs, [], Carry, Digits) :- !, add(Xs, [0], Carry, Digits).
add([X|Xs], [Y|Ys], Carry, [Digit|Digits]) :-
    Sum is X + Y + Carry,
    Digit is Sum mod 10,
    Carry1 is Sum // 10,
    add(Xs, Ys, Carry1, Digits).

last_digit(0, []) :- !.
last_digit(Carry, [Carry]).

primes([]).
primes([X|Xs]) :- prime(X), primes(Xs).

prime(2).
prime(3).
prime(5).
prime(7).
