% Other names for what exists here, which books and puzzle sites still use.

:- module(backcomp, [
    concat_atom/2, concat_atom/3, string_to_list/2, checklist/2, catch_with_backtrace/3
]).

:- meta_predicate((checklist(1, ?), catch_with_backtrace(0, ?, 0))).

%% concat_atom(+Parts, ?Atom).
%% concat_atom(?Parts, +Separator, ?Atom).
%
% As atomic_list_concat/2,3.
%
% ?- concat_atom([horn,beam], Word), concat_atom(Parts, -, 'a-b').
%    Word = hornbeam, Parts = [a,b].

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%% string_to_list(?String, ?Codes).
%
% As string_codes/2.
%
% ?- string_to_list("ab", Codes).
%    Codes = [97,98].

string_to_list(String, Codes) :- string_codes(String, Codes).

%% checklist(:Goal, ?List).
%
% As maplist/2.
%
% ?- checklist(integer, [1,2]).
%    true.

checklist(Goal, List) :- maplist(Goal, List).

%% catch_with_backtrace(:Goal, ?Ball, :Recovery).
%
% As catch/3.
%
% ?- catch_with_backtrace(throw(oops), Ball, true).
%    Ball = oops.

catch_with_backtrace(Goal, Ball, Recovery) :- catch(Goal, Ball, Recovery).
