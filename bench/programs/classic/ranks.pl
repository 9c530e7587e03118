% Replaces each code of a text by its rank, through a tree whose open ends and ranks are variables.

run :-
    atom_codes('the quick brown fox jumps over the lazy dog', Codes),
    enter_all(Codes, Tree, Ranks),
    number_tree(Tree, 0, 27),
    Ranks = [20,8,5,0,17,21,9,3,11|_].

enter_all([], _, []).
enter_all([Code|Codes], Tree, [Rank|Ranks]) :-
    enter(Code, Tree, Rank),
    enter_all(Codes, Tree, Ranks).

enter(Key, node(Key, Rank, _, _), Rank) :- !.
enter(Key, node(Other, _, Left, _), Rank) :- Key < Other, !, enter(Key, Left, Rank).
enter(Key, node(_, _, _, Right), Rank) :- enter(Key, Right, Rank).

number_tree(Tree, Next, Next) :- var(Tree), !.
number_tree(node(_, Rank, Left, Right), First, Next) :-
    number_tree(Left, First, Rank),
    After is Rank + 1,
    number_tree(Right, After, Next).
