% JSON as the terms that SWI-Prolog and Scryer have for it. The built-in json_text/2 does the work.

:- module(json_terms, [atom_json_term/3, json_chars//1]).

%% atom_json_term(?Text, ?Term, +Options).
%
% Text is the JSON for Term, in which an object is json([Key=Value, ...]), a string is an atom, and
% the constants are @(true), @(false) and @(null). Text is written as an atom, unless Options has
% as(string), as(chars) or as(codes).
%
% ?- atom_json_term('{"tree": "oak", "rings": [1, null]}', Term, []).
%    Term = json([tree=oak,rings=[1,@(null)]]).
% ?- atom_json_term(Text, json([tree=true,old= @(true)]), []).
%    Text = '{"tree":"true","old":true}'.

atom_json_term(Text, Term, Options) :-
    (   nonvar(Text)
    ->  json_text(Json, Text),
        classic_term(Json, Term)
    ;   from_classic(Term, Json),
        json_text(Json, Chars),
        option(as(Type), Options, atom),
        Sink =.. [Type, Text],
        format(Sink, '~s', [Chars])
    ).

classic_term(Json, Term) :-
    (   Json = json(Pairs) -> maplist(classic_member, Pairs, Members), Term = json(Members)
    ;   Json = string(Chars) -> atom_chars(Atom, Chars), Term = Atom
    ;   is_list(Json) -> maplist(classic_term, Json, Term)
    ;   number(Json) -> Term = Json
    ;   Term = @(Json)
    ).

classic_member(Key-Json, Key=Term) :-
    classic_term(Json, Term).

% What is of no known form is left for json_text/2 to refuse.
from_classic(Term, Json) :-
    (   var(Term) -> Json = Term
    ;   Term = json(Members), is_list(Members)
    ->  maplist(from_classic_member, Members, Pairs), Json = json(Pairs)
    ;   is_list(Term) -> maplist(from_classic, Term, Json)
    ;   Term = @(Constant) -> Json = Constant
    ;   atom(Term) -> Json = string(Term)
    ;   Json = Term
    ).

from_classic_member(Member, Key-Json) :-
    must_be(compound, Member),
    (   ( Member = (Key=Term) ; Member = Key-Term ; Member =.. [Key, Term] )
    ->  from_classic(Term, Json)
    ;   type_error(pair, Member)
    ).

%% json_chars(?Term)//.
%
% The JSON for Term, which is pairs([string(Key)-Value, ...]), list(Values), string(Chars),
% number(N), boolean(B) or null. In reading, it takes all the rest of the text.
%
% ?- phrase(json_chars(Term), "{\"tree\": [1, true]}").
%    Term = pairs([string("tree")-list([number(1),boolean(true)])]).
% ?- phrase(json_chars(pairs([string("a")-list([null,string("oak")])])), Text).
%    Text = "{\"a\":[null,\"oak\"]}".

json_chars(Term, Text, Rest) :-
    (   var(Text)
    ->  must_be(ground, Term),
        tagged(Json, Term),
        !,
        json_text(Json, Chars),
        append(Chars, Rest, Text)
    ;   append(Text, [], Chars), % Reads all of a lazy list.
        !,
        catch(json_text(Json, Chars), error(syntax_error(_), _), fail),
        once(tagged(Json, Read)),
        Term-Rest = Read-[]
    ).

tagged(json(Pairs), pairs(Members)) :- maplist(tagged_member, Pairs, Members).
tagged(string(Chars), string(Chars)).
tagged(true, boolean(true)).
tagged(false, boolean(false)).
tagged(null, null).
tagged(Items, list(Terms)) :- maplist(tagged, Items, Terms).
tagged(Number, number(Number)) :- number(Number).

tagged_member(Key-Json, string(Chars)-Term) :-
    atom_chars(Key, Chars),
    tagged(Json, Term).
