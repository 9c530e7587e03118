% Relations on lists. The Prologue's are in prologue.pl, those on lists of numbers in
% list_numbers.pl, and those that treat a list as a set in list_sets.pl.

:- module(lists, [
    reverse/2, append/2, prefix/2, suffix/2, last/2, nextto/3, same_length/2, proper_length/2,
    selectchk/3, select/4, selectchk/4, delete/3, delete_nth0/3, permutation/2, flatten/2,
    clumped/2, subseq/3, max_member/2, min_member/2
]).

%% reverse(?List, ?Reversed).
%
% Reversed has the elements of List in the opposite order. Ends when either is a list.
%
% ?- reverse("stressed", Word).
%    Word = "desserts".
% ?- reverse(List, [1,2]).
%    List = [2,1].

reverse(Xs, Ys) :-
    (   '$text_reverse'(Xs, Reversed)
    ->  Ys = Reversed
    ;   nonvar(Ys), is_list(Ys)
    ->  reverse_(Ys, [], Xs)
    ;   reverse_(Xs, [], Ys)
    ).

reverse_([], Ys, Ys).
reverse_([X|Xs], Ys0, Ys) :-
    reverse_(Xs, [X|Ys0], Ys).

%% append(?Lists, ?List).
%
% List is the elements of Lists, one after another.
%
% ?- append([[1,2],[],[3]], List).
%    List = [1,2,3].

append(Lists, List) :-
    limit_guesses(Lists, List, append/2),
    append_(Lists, List).

append_([], []).
append_([Xs|Lists], Ys) :-
    append(Xs, Ys1, Ys),
    append_(Lists, Ys1).

%% prefix(?Front, ?List).
%
% List starts with Front.
%
% ?- prefix("horn", "hornbeam").
%    true.

prefix(Front, List) :-
    append(Front, _, List).

%% suffix(?Back, ?List).
%
% List ends with Back.
%
% ?- suffix("beam", "hornbeam").
%    true.

suffix(Back, List) :-
    append(_, Back, List).

%% last(?List, ?Last).
%
% Last is the last element of List.
%
% ?- last([1,2,3], Last).
%    Last = 3.

last([X|Xs], Last) :-
    last_(Xs, X, Last).

last_([], Last, Last).
last_([X|Xs], _, Last) :-
    last_(Xs, X, Last).

%% nextto(?X, ?Y, ?List).
%
% Y comes straight after X in List.
%
% ?- nextto(X, Y, [1,2,3]).
%    X = 1, Y = 2
% ;  X = 2, Y = 3.

nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Zs]) :-
    nextto(X, Y, Zs).

%% same_length(?Xs, ?Ys).
%
% Xs and Ys are lists of the same length.
%
% ?- same_length([1,2], Ys).
%    Ys = [_,_].

same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%% proper_length(@List, ?Length).
%
% List is a list of Length elements. Fails on a partial list, where length/2 would extend it.
%
% ?- proper_length([a,b], Length).
%    Length = 2.
% ?- proper_length([a|_], _).
%    false.

proper_length(List, Length) :-
    is_list(List),
    length(List, Length).

%% selectchk(?Item, +List, ?Rest).
%
% Rest is List without the first element that unifies with Item.
%
% ?- selectchk(a, [a,b,a], Rest).
%    Rest = [b,a].

selectchk(X, List, Rest) :-
    select(X, List, Rest0),
    !,
    Rest = Rest0.

%% select(?X, ?Xs, ?Y, ?Ys).
%% selectchk(?X, ?Xs, ?Y, ?Ys).
%
% Ys is Xs with one X replaced by Y. selectchk/4 replaces only the first.
%
% ?- select(a, [a,b,a], z, Ys).
%    Ys = [z,b,a]
% ;  Ys = [a,b,z].
% ?- selectchk(a, [a,b,a], z, Ys).
%    Ys = [z,b,a].

select(X, [X|Zs], Y, [Y|Zs]).
select(X, [Z|Xs], Y, [Z|Ys]) :-
    select(X, Xs, Y, Ys).

selectchk(X, Xs, Y, Ys) :-
    select(X, Xs, Y, Ys),
    !.

%% delete(+List, @Pattern, ?Rest).
%
% Rest holds the elements of List that do not unify with Pattern. Binds nothing in either.
%
% ?- delete([a-1,b-2,a-3], a-_, Rest).
%    Rest = [b-2].

delete(List, Pattern, Rest) :-
    limit_guesses(List, Rest, delete/3),
    delete_(List, Pattern, Rest).

delete_([], _, []).
delete_([X|Xs], Pattern, Rest) :-
    (   X \= Pattern
    ->  Rest = [X|Rest1]
    ;   Rest = Rest1
    ),
    delete_(Xs, Pattern, Rest1).

%% delete_nth0(?Index, ?List, ?Rest).
%
% Rest is List without the element at Index, counting from 0.
%
% ?- delete_nth0(1, [a,b,c], Rest).
%    Rest = [a,c].

delete_nth0(Index, List, Rest) :-
    nth0(Index, List, _, Rest).

%% permutation(?Xs, ?Ys).
%
% Ys has the elements of Xs in some order. Ends when either is a list. The permutations of a sorted
% list come in ascending order.
%
% ?- permutation([1,2], Ys).
%    Ys = [1,2]
% ;  Ys = [2,1].

permutation(Xs, Ys) :-
    same_length(Xs, Ys),
    permutation_(Ys, Xs).

permutation_([], []).
permutation_([Y|Ys], Xs) :-
    select(Y, Xs, Rest),
    permutation_(Ys, Rest).

%% flatten(@Nested, ?Flat).
%
% Flat holds, in order, everything in Nested that is not itself a list. Variables are kept.
%
% ?- flatten([a,[b,[X],[]],c], Flat).
%    Flat = [a,b,X,c].

flatten(Nested, Flat) :-
    flatten_(Nested, Flat0, []),
    Flat = Flat0.

flatten_(Term, Flat0, Flat) :-
    (   var(Term)
    ->  Flat0 = [Term|Flat]
    ;   Term = [X|Xs]
    ->  flatten_(X, Flat0, Flat1),
        flatten_(Xs, Flat1, Flat)
    ;   Term == []
    ->  Flat0 = Flat
    ;   Flat0 = [Term|Flat]
    ).

%% clumped(+Items, ?Runs).
%
% Runs has an Item-Count pair for each run of identical elements of Items.
%
% ?- clumped([a,a,b,a], Runs).
%    Runs = [a-2,b-1,a-1].

clumped([], []).
clumped([X|Xs], Runs) :-
    clumped_(Xs, X, 1, Runs).

clumped_([], X, Count, [X-Count]).
clumped_([Y|Ys], X, Count, Runs) :-
    (   X == Y
    ->  Count1 is Count + 1,
        clumped_(Ys, X, Count1, Runs)
    ;   Runs = [X-Count|Runs1],
        clumped_(Ys, Y, 1, Runs1)
    ).

%% subseq(?List, ?Kept, ?Rest).
%
% Kept and Rest share out the elements of List between them, in order.
%
% ?- subseq([a,b,c], [a,c], Rest).
%    Rest = [b].

subseq(List, Kept, Rest) :-
    ( ( is_list(Rest) ; Kept == [] ) -> true ; limit_guesses(List, Kept, subseq/3) ),
    subseq_(List, Kept, Rest).

subseq_([], [], []).
subseq_([X|Xs], Kept, [X|Rest]) :-
    subseq_(Xs, Kept, Rest).
subseq_([X|Xs], [X|Kept], Rest) :-
    subseq_(Xs, Kept, Rest).

%% max_member(?Max, +List).
%% min_member(?Min, +List).
%
% The last, or the first, element of List in the standard order. Fails on the empty list.
%
% ?- max_member(Max, [elm,3,oak]).
%    Max = oak.
% ?- min_member(Min, [elm,3,oak]).
%    Min = 3.

max_member(Max, [X|Xs]) :-
    limit_guesses(Xs, Max, max_member/2),
    extreme_member(Xs, >, X, Max).

min_member(Min, [X|Xs]) :-
    limit_guesses(Xs, Min, min_member/2),
    extreme_member(Xs, <, X, Min).

extreme_member([], _, Best, Best).
extreme_member([X|Xs], Order, Best0, Best) :-
    (   compare(Order, X, Best0)
    ->  extreme_member(Xs, Order, X, Best)
    ;   extreme_member(Xs, Order, Best0, Best)
    ).
