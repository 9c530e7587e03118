% Nonterminals that describe any sequence.

:- module(dcgs, [seq//1, seqq//1, (...)//0]).

%% seq(?Items)//.
%
% The sequence Items. Tries shorter sequences first.
%
% ?- phrase((seq(Key), "=", seq(Value)), "a=bc").
%    Key = "a", Value = "bc".

seq([]) --> [].
seq([X|Xs]) --> [X], seq(Xs).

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
