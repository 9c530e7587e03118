% Copying, comparing and taking apart a tree of 2,047 nodes.

run :-
    tree(10, Tree),
    copy_term(Tree, Copy),
    term_variables(Copy, Leaves),
    length(Leaves, 1024),
    Tree \== Copy,
    mirror(Tree, Mirrored),
    mirror(Mirrored, Again),
    compare(=, Tree, Again),
    Tree = Copy,
    size(Tree, 3070).

tree(0, _) :- !.
tree(Depth, node(Left, Depth, Right)) :- Below is Depth - 1, tree(Below, Left), tree(Below, Right).

mirror(Term, Term) :- \+ compound(Term), !.
mirror(Term, Mirrored) :-
    Term =.. [Name|Args],
    mirror_all(Args, [], Reversed),
    Mirrored =.. [Name|Reversed].

mirror_all([], Done, Done).
mirror_all([Arg|Args], Done0, Done) :- mirror(Arg, New), mirror_all(Args, [New|Done0], Done).

size(Term, 1) :- var(Term), !.
size(Term, Size) :- functor(Term, _, Arity), sizes(Arity, Term, 1, Size).

sizes(0, _, Size, Size) :- !.
sizes(N, Term, Size0, Size) :-
    arg(N, Term, Arg),
    size(Arg, ArgSize),
    Size1 is Size0 + ArgSize,
    M is N - 1,
    sizes(M, Term, Size1, Size).
