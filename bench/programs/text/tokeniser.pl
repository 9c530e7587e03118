% Splits source text of a C-like language into tokens, working on character codes.

:- set_prolog_flag(double_quotes, codes).

run :-
    copies(40, Text),
    tokens(Text, Tokens),
    length(Tokens, 2000),
    Tokens = [keyword(int), name(greatest_divisor), mark('('), keyword(int)|_].

copies(0, []) :- !.
copies(N, Text) :- sample(Lines), lines(Lines, Rest, Text), M is N - 1, copies(M, Rest).

lines([], Rest, Rest).
lines([Line|Lines], Rest, Text) :- append(Line, Text1, Text), lines(Lines, Rest, Text1).

sample([
    "/* Euclid's method, by remainders. */\n",
    "int greatest_divisor(int first, int second) {\n",
    "    while (second != 0 && first >= 1) {\n",
    "        int rest = first % second; // never negative\n",
    "        first = second; second = rest;\n",
    "    }\n",
    "    report(\"the divisor is\", first * 1000);\n",
    "    return first;\n",
    "}\n"
]).

tokens([], []).
tokens([C|Cs], Tokens) :-
    (   C =< 32
    ->  tokens(Cs, Tokens)
    ;   comment([C|Cs], Rest)
    ->  tokens(Rest, Tokens)
    ;   token(C, Token, Cs, Rest),
        Tokens = [Token|Tokens1],
        tokens(Rest, Tokens1)
    ).

comment --> "/*", !, block_comment.
comment --> "//", line_comment.

block_comment --> "*/", !.
block_comment --> [_], block_comment.

line_comment --> "\n", !.
line_comment --> [_], line_comment.

token(C, Token) -->
    { letter(C) }, !, name_rest(Cs),
    { atom_codes(Name, [C|Cs]), ( keyword(Name) -> Token = keyword(Name) ; Token = name(Name) ) }.
token(C, number(N)) --> { decimal(C) }, !, { N0 is C - 0'0 }, number_rest(N0, N).
token(34, text(Cs)) --> !, text_rest(Cs).
token(C, mark(Mark)) --> [D], { pair(C, D, Mark) }, !.
token(C, mark(Mark)) --> { char_code(Mark, C) }.

name_rest([C|Cs]) --> [C], { letter(C) ; decimal(C) }, !, name_rest(Cs).
name_rest([]) --> [].

number_rest(N0, N) --> [C], { decimal(C) }, !, { N1 is N0 * 10 + C - 0'0 }, number_rest(N1, N).
number_rest(N, N) --> [].

text_rest([]) --> "\"", !.
text_rest([C|Cs]) --> [C], text_rest(Cs).

letter(C) :- C >= 0'a, C =< 0'z, !.
letter(C) :- C >= 0'A, C =< 0'Z, !.
letter(0'_).

decimal(C) :- C >= 0'0, C =< 0'9.

pair(0'!, 0'=, '!=').
pair(0'=, 0'=, '==').
pair(0'<, 0'=, '<=').
pair(0'>, 0'=, '>=').
pair(0'&, 0'&, '&&').

keyword(int).
keyword(if).
keyword(else).
keyword(while).
keyword(return).
