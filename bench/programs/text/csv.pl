% Reads 300 records of CSV, with quoted fields, and adds up a column.

:- set_prolog_flag(double_quotes, chars).

run :-
    copies(100, Text),
    phrase(records(Records), Text),
    length(Records, 300),
    total(Records, 0, 155400),
    Records = [_, [_, Note|_]|_],
    Note == "says \"hard as horn\", and is".

copies(0, []) :- !.
copies(N, Text) :- sample(Lines), lines(Lines, Rest, Text), M is N - 1, copies(M, Rest).

lines([], Rest, Rest).
lines([Line|Lines], Rest, Text) :- append(Line, Text1, Text), lines(Lines, Rest, Text1).

sample([
    "Quercus robur,pedunculate oak,1200,Fagaceae,,deciduous\n",
    "Carpinus betulus,\"says \"\"hard as horn\"\", and is\",300,Betulaceae,Europe,deciduous\r\n",
    "Betula pendula,\"silver birch,\nor warty birch\",54,Betulaceae,Eurasia,deciduous\n"
]).

records([Record|Records]) --> fields(Record), line_end, !, records(Records).
records([]) --> [].

fields([Field|Fields]) --> field(Field), ( "," -> fields(Fields) ; { Fields = [] } ).

field(Field) --> "\"", !, quoted(Field).
field(Field) --> plain(Field).

quoted(['"'|Cs]) --> "\"\"", !, quoted(Cs).
quoted([]) --> "\"", !.
quoted([C|Cs]) --> [C], quoted(Cs).

plain([C|Cs]) --> [C], { \+ separator(C) }, !, plain(Cs).
plain([]) --> [].

separator(',').
separator('\n').
separator('\r').

line_end --> "\n".
line_end --> "\r\n".

total([], Sum, Sum).
total([[_, _, Digits|_]|Records], Sum0, Sum) :-
    number_chars(N, Digits),
    Sum1 is Sum0 + N,
    total(Records, Sum1, Sum).
