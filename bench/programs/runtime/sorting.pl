% sort/2 and keysort/2 on 10,000 integers, pairs and compound terms.

run :-
    numbers(10000, 1, Numbers),
    sort(Numbers, Set),
    length(Set, 10000),
    keyed(Numbers, Pairs, Terms),
    keysort(Pairs, Sorted),
    ascending(Sorted, 0),
    sort(Terms, Items),
    length(Items, 10000),
    Items = [item(ash, _)|_].

% A generator of period 65,536.
numbers(0, _, []) :- !.
numbers(N, Seed, [X|Xs]) :- X is Seed * 75 mod 65537, M is N - 1, numbers(M, X, Xs).

keyed([], [], []).
keyed([X|Xs], [Key-X|Pairs], [item(Name, X)|Terms]) :-
    Key is X mod 1000,
    Kind is X mod 4,
    kind(Kind, Name),
    keyed(Xs, Pairs, Terms).

kind(0, oak).
kind(1, elm).
kind(2, ash).
kind(3, yew).

ascending([], _).
ascending([Key-_|Pairs], Previous) :- Previous =< Key, ascending(Pairs, Key).
