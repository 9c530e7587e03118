% Puts 2,000 keys in an AVL tree, and looks each up.

:- use_module(library(assoc)).

run :-
    empty_assoc(Empty),
    fill(2000, Empty, Assoc),
    total(2000, Assoc, 0, 2001000),
    assoc_to_list(Assoc, Pairs),
    length(Pairs, 2000).

key(N, Key) :- Key is N * 7919 mod 10007.

fill(0, Assoc, Assoc) :- !.
fill(N, Assoc0, Assoc) :-
    key(N, Key),
    put_assoc(Key, Assoc0, N, Assoc1),
    M is N - 1,
    fill(M, Assoc1, Assoc).

total(0, _, Sum, Sum) :- !.
total(N, Assoc, Sum0, Sum) :-
    key(N, Key),
    get_assoc(Key, Assoc, Value),
    Sum1 is Sum0 + Value,
    M is N - 1,
    total(M, Assoc, Sum1, Sum).
