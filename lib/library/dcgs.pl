% Nonterminals that describe any sequence.

:- module(dcgs, [seq//1, seqq//1, (...)//0]).

%% seq(?Items)//.
%
% The sequence Items. Tries shorter sequences first.
%
% ?- phrase((seq(Key), "=", seq(Value)), "a=bc").
%    Key = "a", Value = "bc".

seq(Xs, Text0, Text) :-
    (   var(Text0)
    ->  append(Xs, Text, Text0) % Writes packed text as it is.
    ;   seq_(Xs, Text0, Text)
    ).

seq_([]) --> [].
seq_([X|Xs]) --> [X], seq_(Xs).

%% seqq(?Lists)//.
%
% The elements of Lists, one after another.
%
% ?- phrase(seqq(["horn","beam"]), Word).
%    Word = "hornbeam".

seqq([]) --> [].
seqq([Xs|Lists]) --> seq(Xs), seqq(Lists).

%% '...'//.
%
% Any sequence. Tries shorter sequences first.
%
% ?- phrase((..., [X,X], ...), "beech").
%    X = e.

... --> [].
... --> [_], ... .
