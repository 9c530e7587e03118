% Text as atoms: searching and walking with sub_atom/5, and building with atom_concat/3.

run :-
    doubled(6, 'a hedge of hornbeam keeps its brown leaves all winter; ', Text),
    findall(At, sub_atom(Text, At, _, _, 'brown'), Places),
    length(Places, 64),
    atom_length(Text, Length),
    vowels(0, Length, Text, 0, 1088),
    labels(300, Labels),
    suffixes(Labels, 0, 45150).

doubled(0, Text, Text) :- !.
doubled(N, Text0, Text) :- atom_concat(Text0, Text0, Text1), M is N - 1, doubled(M, Text1, Text).

vowels(Length, Length, _, Count, Count) :- !.
vowels(At, Length, Text, Count0, Count) :-
    sub_atom(Text, At, 1, _, Char),
    (   vowel(Char) -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    Next is At + 1,
    vowels(Next, Length, Text, Count1, Count).

vowel(a). vowel(e). vowel(i). vowel(o). vowel(u).

labels(0, []) :- !.
labels(N, [Label|Labels]) :-
    number_codes(N, Codes),
    atom_codes(Numeral, Codes),
    atom_concat(tree_, Numeral, Label),
    M is N - 1,
    labels(M, Labels).

suffixes([], Sum, Sum).
suffixes([Label|Labels], Sum0, Sum) :-
    atom_concat(tree_, Numeral, Label),
    atom_chars(Numeral, Chars),
    number_chars(N, Chars),
    Sum1 is Sum0 + N,
    suffixes(Labels, Sum1, Sum).
