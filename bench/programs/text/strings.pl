% Whole-string operations on a list of 22,528 characters: append, reverse, length, comparison,
% indexing, copying and conversion to an atom and back.

:- set_prolog_flag(double_quotes, chars).

run :-
    doubled(9, "the quick brown fox jumps over the lazy dog ", Text),
    length(Text, 22528),
    reverse(Text, Backwards),
    Backwards @< Text,
    reverse(Backwards, Again),
    Again == Text,
    nth0(22004, Text, q),
    \+ memberchk(!, Text),
    append(Text, "!", Longer),
    Text @< Longer,
    findall(Longer, true, [Copy]),
    atom_chars(Atom, Copy),
    atom_length(Atom, 22529),
    atom_chars(Atom, Chars),
    Chars = Longer.

doubled(0, Text, Text) :- !.
doubled(N, Text0, Text) :- append(Text0, Text0, Text1), M is N - 1, doubled(M, Text1, Text).
