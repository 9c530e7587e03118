% Comma-separated values, as in RFC 4180. A row is a compound with a field in each argument.

:- module(csv, [
    csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_write_file/2, csv_write_file/3
]).

%% csv(?Rows)//.
%% csv(?Rows, +Options)//.
%
% Reads Rows from characters or codes or, if Rows is ground and there is no input, writes them as
% characters. The options are:
%
% - separator(Char): a character or its code; by default a comma
% - functor(Name): the name of a row; by default row
% - convert(Boolean): whether a numeral is read as a number, not as an atom; by default true
% - strip(Boolean): whether to drop blanks around a field; by default false
% - match_arity(Boolean): whether rows of different lengths are an error; by default true
%
% ?- phrase(csv(Rows), "oak,900\n\"ash, common\",2.5\n").
%    Rows = [row(oak,900),row('ash, common',2.5)].
% ?- phrase(csv([tree(oak,'a;b')], [separator(;)]), Text).
%    Text = "oak;\"a;b\"\r\n".

csv(Rows) -->
    csv(Rows, []).

csv(Rows, Options, Text0, Text) :-
    option(separator(Element), Options, ','),
    as_char(Element, Separator),
    (   var(Text0), \+ attvar(Text0)
    ->  must_be(ground, Rows),
        foldl(row_text(Separator), Rows, Text0, Text)
    ;   option(functor(Name), Options, row),
        option(convert(Convert), Options, true),
        option(strip(Strip), Options, false),
        option(match_arity(Match), Options, true),
        rows(Read, Name, dialect(Separator, Convert, Strip), Text0, Text),
        (   Match == true, Read = [First|Others]
        ->  functor(First, _, Arity),
            maplist(check_arity(Arity), Others)
        ;   true
        ),
        Rows = Read
    ).

check_arity(Arity, Row) :-
    functor(Row, _, Found),
    (   Found =:= Arity
    ->  true
    ;   domain_error(row_arity(Arity), Found, csv/4)
    ).

as_char(Element, Char) :-
    (   integer(Element)
    ->  char_code(Char, Element)
    ;   Char = Element
    ).

next(Char) -->
    [Element],
    { as_char(Element, Char) }.

rows(Rows, Name, Dialect) -->
    (   \+ [_]
    ->  eos,
        { Rows = [] }
    ;   fields(Fields, Dialect),
        { Row =.. [Name|Fields], Rows = [Row|Rows1] },
        rows(Rows1, Name, Dialect)
    ).

fields([Field|Fields], Dialect) -->
    { Dialect = dialect(Separator, Convert, Strip) },
    padding(Strip, Separator),
    (   next('"')
    ->  quoted(Chars),
        padding(Strip, Separator)
    ;   bare(Padded, Separator),
        { Strip == true -> split_string(Padded, "", " \t", [Chars]) ; Chars = Padded }
    ),
    { field_value(Convert, Chars, Field) },
    (   next(Separator)
    ->  fields(Fields, Dialect)
    ;   ( eol ; next('\r') )
    ->  { Fields = [] }
    ;   { throw(error(syntax_error(csv_separator_expected), csv/4)) }
    ).

padding(Strip, Separator) -->
    (   { Strip == true }, \+ next(Separator), white
    ->  padding(Strip, Separator)
    ;   []
    ).

bare(Chars, Separator) -->
    (   next(Char), { Char \== Separator, Char \== '\n', Char \== '\r' }
    ->  { Chars = [Char|Chars1] },
        bare(Chars1, Separator)
    ;   { Chars = [] }
    ).

% The rest of a field that began with a quote.
quoted(Chars) -->
    (   next(Char)
    ->  (   ( { Char \== '"' } ; next('"') )
        ->  { Chars = [Char|Chars1] },
            quoted(Chars1)
        ;   { Chars = [] }
        )
    ;   { throw(error(syntax_error(csv_unclosed_quote), csv/4)) }
    ).

field_value(Convert, Chars, Value) :-
    (   Convert == true,
        catch(phrase(number(Number), Chars), error(syntax_error(_), _), fail) % As in 12e999.
    ->  Value = Number
    ;   atom_chars(Value, Chars)
    ).

row_text(Separator, Row) -->
    { Row =.. [_|Fields] },
    sequence(field_text(Separator), [Separator], Fields),
    !,
    "\r\n".

field_text(Separator, Field) -->
    { string_chars(Field, Chars) },
    (   { member(Special, [Separator, '"', '\n', '\r']), memberchk(Special, Chars) }
    ->  "\"", doubled_quotes(Chars), "\""
    ;   seq(Chars)
    ).

doubled_quotes([]) --> [].
doubled_quotes([Char|Chars]) -->
    (   { Char == '"' }
    ->  "\"\""
    ;   [Char]
    ),
    doubled_quotes(Chars).

%% csv_read_file(+File, -Rows).
%% csv_read_file(+File, -Rows, +Options).
%% csv_write_file(+File, +Rows).
%% csv_write_file(+File, +Rows, +Options).
%
% File holds Rows. The options are those of csv//2.
%
% ?- csv_write_file(trees, [row(oak,900)]), csv_read_file(trees, Rows, [functor(tree)]).
%    Rows = [tree(oak,900)].

csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    phrase_from_file(csv(Rows, Options), File).

csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    phrase(csv(Rows, Options), Text),
    phrase_to_file(seq(Text), File).
