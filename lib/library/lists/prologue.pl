% The list predicates of the Prologue for Prolog, which nearly every program uses.
%
% Each loop takes the list first, so that indexing picks the clause and a proper list leaves no
% choice point.

:- module(prologue, [
    member/2, append/3, select/3, nth0/3, nth0/4, nth1/3, nth1/4
]).

%% member(?Item, ?List).
%
% Item is an element of List. Leaves no choice point on the last element.
%
% ?- member(X, [1,2]).
%    X = 1
% ;  X = 2.

member(X, [Y|Ys]) :-
    member_(Ys, Y, X).

member_(_, X, X).
member_([Y|Ys], _, X) :-
    member_(Ys, Y, X).

%% append(?Front, ?Back, ?List).
%
% List is Front followed by Back. Packed text stays packed.
%
% ?- append("horn", "beam", Word).
%    Word = "hornbeam".
% ?- append(Front, Back, [1]).
%    Front = [], Back = [1]
% ;  Front = [1], Back = [].

append(Xs, Ys, Zs) :-
    (   var(Xs)
    ->  append_(Xs, Ys, Zs)
    ;   nonvar(Zs)
    ->  match_front(Xs, Ys, Zs, 8)
    ;   Xs \== [], '$text_append'(Xs, Ys, Text)
    ->  Zs = Text
    ;   append_(Xs, Ys, Zs)
    ).

% A search mostly fails at once, so only after some steps is packed text worth comparing by the byte.
match_front([], Ys, Ys, _).
match_front([X|Xs], Ys, [X|Zs], Steps) :-
    (   Steps > 0
    ->  Left is Steps - 1,
        match_front(Xs, Ys, Zs, Left)
    ;   '$text_skip'(Xs, Zs, Xs1, Zs1),
        append_(Xs1, Ys, Zs1)
    ).

append_([], Ys, Ys).
append_([X|Xs], Ys, [X|Zs]) :-
    append_(Xs, Ys, Zs).

%% select(?Item, ?List, ?Rest).
%
% Rest is List without one occurrence of Item.
%
% ?- select(X, [1,2], Rest).
%    X = 1, Rest = [2]
% ;  X = 2, Rest = [1].

select(X, [Y|Ys], Rest) :-
    select_(Ys, Y, X, Rest).

select_(Ys, X, X, Ys).
select_([Z|Zs], Y, X, [Y|Rest]) :-
    select_(Zs, Z, X, Rest).

%% nth0(?Index, ?List, ?Item).
%% nth1(?Index, ?List, ?Item).
%
% Item is at Index in List, counting from 0 or from 1. An Index that is not an integer is a type
% error, and a negative one a domain error.
%
% ?- nth0(1, "oak", Letter).
%    Letter = a.
% ?- nth1(Index, [ash,elm,ash], ash).
%    Index = 1
% ;  Index = 3.

nth0(Index, List, X) :-
    (   var(Index)
    ->  List = [Y|Ys],
        each_index(Ys, Y, X, 0, Index)
    ;   integer(Index), Index >= 0
    ->  item_at(Index, List, X)
    ;   index_error(Index, nth0/3)
    ).

nth1(Index, List, X) :-
    (   var(Index)
    ->  List = [Y|Ys],
        each_index(Ys, Y, X, 1, Index)
    ;   integer(Index), Index >= 0
    ->  Index > 0,
        Offset is Index - 1,
        item_at(Offset, List, X)
    ;   index_error(Index, nth1/3)
    ).

% A few steps take less time than a call of the built-in.
item_at(Offset, List, X) :-
    (   Offset > 16
    ->  '$text_nth0'(Offset, List, X)
    ;   List = [Y|Ys],
        (   Offset =:= 0
        ->  X = Y
        ;   Offset1 is Offset - 1,
            item_at(Offset1, Ys, X)
        )
    ).

each_index(_, X, X, Index, Index).
each_index([Y|Ys], _, X, Index0, Index) :-
    Index1 is Index0 + 1,
    each_index(Ys, Y, X, Index1, Index).

%% nth0(?Index, ?List, ?Item, ?Rest).
%% nth1(?Index, ?List, ?Item, ?Rest).
%
% Item is at Index in List, and Rest holds the other elements: takes an element out, or puts one in.
%
% ?- nth0(1, [a,b,c], Item, Rest).
%    Item = b, Rest = [a,c].
% ?- nth1(2, List, b, [a,c]).
%    List = [a,b,c].

nth0(Index, List, X, Rest) :-
    nth(Index, 0, List, X, Rest, nth0/4).

nth1(Index, List, X, Rest) :-
    nth(Index, 1, List, X, Rest, nth1/4).

nth(Index, First, List, X, Rest, Context) :-
    (   var(Index)
    ->  List = [Y|Ys],
        each_removal(Ys, Y, X, Rest, First, Index)
    ;   integer(Index), Index >= 0
    ->  Index >= First,
        Offset is Index - First,
        remove_at(Offset, List, X, Rest)
    ;   index_error(Index, Context)
    ).

each_removal(Ys, X, X, Ys, Index, Index).
each_removal([Z|Zs], Y, X, [Y|Rest], Index0, Index) :-
    Index1 is Index0 + 1,
    each_removal(Zs, Z, X, Rest, Index1, Index).

remove_at(Offset, [Y|Ys], X, Rest) :-
    (   Offset =:= 0
    ->  X = Y,
        Rest = Ys
    ;   Offset1 is Offset - 1,
        Rest = [Y|Rest1],
        remove_at(Offset1, Ys, X, Rest1)
    ).

% The loop of sub_atom(Atom, Before, 1, After, Char), over a piece of Atom's characters.
each_character([C|Cs], Before0, After0, Before, After, Char) :-
    each_character(Cs, C, Before0, After0, Before, After, Char).

each_character(_, Char, Before, After, Before, After, Char).
each_character([C|Cs], _, Before0, After0, Before, After, Char) :-
    Before1 is Before0 + 1,
    After1 is After0 - 1,
    each_character(Cs, C, Before1, After1, Before, After, Char).
