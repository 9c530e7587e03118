% Parses a JSON array of fifty objects, writes it out again, and parses that.

:- set_prolog_flag(double_quotes, chars).

run :-
    items(50, Items),
    phrase(value(Value), ['['|Items]),
    Value = array([object([name-string("Carpinus \"betulus\""), height-number(25)|_])|Others]),
    length(Others, 49),
    phrase(emit(Value), Compact),
    phrase(value(Again), Compact),
    Again == Value.

items(N, Text) :-
    sample(Item),
    (   N =:= 1
    ->  lines(Item, "]", Text)
    ;   lines(Item, [','|Rest], Text), M is N - 1, items(M, Rest)
    ).

lines([], Rest, Rest).
lines([Line|Lines], Rest, Text) :- append(Line, Text1, Text), lines(Lines, Rest, Text1).

sample([
    " {\n  \"name\": \"Carpinus \\\"betulus\\\"\",\n  \"height\": 25,\n  \"evergreen\": false,\n",
    "  \"range\": [\"Europe\", \"western Asia\"],\n  \"frost\": -28,\n  \"pests\": null,\n",
    "  \"leaf\": { \"toothed\": true, \"veins\": [10, 13], \"note\": \"ribbed,\\nand oval\" }\n }"
]).

value(Value) --> layout, bare(Value), layout.

bare(object(Members)) --> "{", !, layout, ( "}" -> { Members = [] } ; members(Members) ).
bare(array(Values)) --> "[", !, layout, ( "]" -> { Values = [] } ; elements(Values) ).
bare(string(Cs)) --> "\"", !, characters(Cs).
bare(true) --> "true", !.
bare(false) --> "false", !.
bare(null) --> "null", !.
bare(number(N)) --> "-", !, natural(M), { N is -M }.
bare(number(N)) --> natural(N).

members([Key-Value|Members]) -->
    "\"", characters(Cs), { atom_chars(Key, Cs) }, layout, ":", value(Value),
    ( "," -> layout, members(Members) ; "}", { Members = [] } ).

elements([Value|Values]) --> value(Value), ( "," -> elements(Values) ; "]", { Values = [] } ).

characters([]) --> "\"", !.
characters([C|Cs]) --> "\\", !, [E], { escape(E, C) }, characters(Cs).
characters([C|Cs]) --> [C], characters(Cs).

escape('"', '"').
escape('\\', '\\').
escape(n, '\n').
escape(t, '\t').

natural(N) --> decimal(D), decimals(Ds), { number_chars(N, [D|Ds]) }.

decimals([D|Ds]) --> decimal(D), !, decimals(Ds).
decimals([]) --> [].

decimal(D) --> [D], { D @>= '0', D @=< '9' }.

layout --> [C], { space(C) }, !, layout.
layout --> [].

space(' ').
space('\n').
space('\t').
space('\r').

emit(object(Members)) --> "{", emit_all(Members), "}".
emit(array(Values)) --> "[", emit_all(Values), "]".
emit(Key-Value) --> { atom_chars(Key, Cs) }, emit(string(Cs)), ":", emit(Value).
emit(string(Cs)) --> "\"", escaped(Cs), "\"".
emit(number(N)) --> { number_chars(N, Cs) }, escaped(Cs).
emit(true) --> "true".
emit(false) --> "false".
emit(null) --> "null".

emit_all([]) --> [].
emit_all([X|Xs]) --> emit(X), ( { Xs == [] } -> [] ; ",", emit_all(Xs) ).

escaped([]) --> [].
escaped([C|Cs]) --> ( { escape(E, C) } -> ['\\', E] ; [C] ), escaped(Cs).
