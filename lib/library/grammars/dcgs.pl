% Nonterminals that describe any sequence, and more ways to call and translate a grammar.

:- module(dcgs, [seq//1, seqq//1, (...)//0, phrase/4, phrase/5, dcg_translate_rule/2]).

:- meta_predicate((phrase(3, ?, ?, ?), phrase(4, ?, ?, ?, ?))).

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

%% phrase(:Nonterminal, ?A1, ?List, ?Rest).
%% phrase(:Nonterminal, ?A1, ?A2, ?List, ?Rest).
%
% As phrase/3, with more arguments for Nonterminal.
%
% ?- phrase(seq, "oak", Text, "s").
%    Text = "oaks".

phrase(Nonterminal, A1, List, Rest) :-
    phrase(call(Nonterminal, A1), List, Rest).

phrase(Nonterminal, A1, A2, List, Rest) :-
    phrase(call(Nonterminal, A1, A2), List, Rest).

%% dcg_translate_rule(+Rule, ?Clause).
%
% Clause is the translation of the grammar rule Rule. No expansion hook is called.
%
% ?- dcg_translate_rule((tree --> trunk, crown), Clause).
%    Clause = (tree(A,C) :- trunk(A,B), crown(B,C)).

dcg_translate_rule(Rule, Clause) :-
    Rule = (_ --> _),
    '$as_clause'(Rule, Clause).

% Runs the plan that phrase/3 has made of a grammar body. lib/loader/grammar_plan.ts explains.
follow(done, Text, Text).
follow(match(X, Xs, Next), [X|Text0], Text) :-
    seq(Xs, Text0, Text1),
    follow(Next, Text1, Text).
follow(parse(Nonterminal, Next), Text0, Text) :-
    call(Nonterminal, Text0, Text1),
    follow(Next, Text1, Text).
follow(finish(Nonterminal), Text0, Text) :-
    call(Nonterminal, Text0, Text).
follow(require(Goal, Next), Text0, Text) :-
    call(Goal),
    follow(Next, Text0, Text).
follow(either(First, Second), Text0, Text) :-
    ( follow(First, Text0, Text) ; follow(Second, Text0, Text) ).
follow(choose(If, Then, Else), Text0, Text) :-
    ( follow(If, Text0, Text1) -> follow(Then, Text1, Text) ; follow(Else, Text0, Text) ).
follow(unless(Plan, Next), Text0, Text) :-
    \+ follow(Plan, Text0, _),
    follow(Next, Text0, Text).
