% Finds, splits and replaces in a list of characters, the relational way: with append/3 and grammars.

:- set_prolog_flag(double_quotes, chars).

run :-
    copies(30, Text),
    findall(x, ( append(_, Rest, Text), append("wood", _, Rest) ), Found),
    length(Found, 120),
    words(Text, Words),
    length(Words, 391),
    phrase(replaced("chuck", "cut", Changed), Text),
    length(Changed, 1890),
    phrase((anything, "could ", anything, "wood? ", end), Text),
    !.

copies(0, []) :- !.
copies(N, Text) :-
    append("How much wood would a woodchuck chuck if a woodchuck could chuck wood? ", Rest, Text),
    M is N - 1,
    copies(M, Rest).

words(Text, [Word|Words]) :- append(Word, [' '|Rest], Text), !, words(Rest, Words).
words(Word, [Word]).

replaced(Old, New, Text) --> literal(Old), !, { append(New, Rest, Text) }, replaced(Old, New, Rest).
replaced(Old, New, [C|Cs]) --> [C], !, replaced(Old, New, Cs).
replaced(_, _, []) --> [].

literal([]) --> [].
literal([C|Cs]) --> [C], literal(Cs).

anything --> [].
anything --> [_], anything.

end([], []).
