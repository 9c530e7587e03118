% Counts the words of a text, by sorting them as lists of characters.

:- set_prolog_flag(double_quotes, chars).

run :-
    copies(30, Text),
    phrase(words(Pairs), Text),
    keysort(Pairs, Sorted),
    tally(Sorted, Counts),
    sort(Counts, Ranked),
    reverse(Ranked, [Most-Word|_]),
    Most-Word == 180-"the".

copies(0, []) :- !.
copies(N, Text) :- sample(Lines), lines(Lines, Rest, Text), M is N - 1, copies(M, Rest).

lines([], Rest, Rest).
lines([Line|Lines], Rest, Text) :- append(Line, Text1, Text), lines(Lines, Rest, Text1).

sample([
    "The wood of the hornbeam is so hard that millers cut their cogs from it. In the old ",
    "coppices, the trees were cut to the ground every fifteen years, and each stool sent up new poles ",
    "for the charcoal burners. "
]).

words(Words) --> [C], { \+ letter(C, _) }, !, words(Words).
words([[C|Cs]-1|Words]) --> letters([C|Cs]), !, words(Words).
words([]) --> [].

letters([Lower|Cs]) --> [C], { letter(C, Lower) }, !, letters(Cs).
letters([]) --> [].

letter(C, C) :- C @>= a, C @=< z, !.
letter(C, Lower) :-
    C @>= 'A', C @=< 'Z',
    char_code(C, Code),
    LowerCode is Code + 32,
    char_code(Lower, LowerCode).

tally([], []).
tally([Word-N, Word-M|Pairs], Counts) :- !, Sum is N + M, tally([Word-Sum|Pairs], Counts).
tally([Word-N|Pairs], [N-Word|Counts]) :- tally(Pairs, Counts).
