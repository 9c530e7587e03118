import { MODE, testCases } from "../support/prolog.ts";

const program = String.raw`
nest(0, _, T, T) :- !.
nest(N, Wrap, T0, T) :- call(Wrap, T0, T1), M is N - 1, nest(M, Wrap, T1, T).
left(T, f(T, x)).
right(T, f(x, T)).
both(T, f(T, T)).

is_stored_whole(Wrap) :-
    nest(100000, Wrap, X, T), assertz(kept(X, T)), X = leaf,
    kept(leaf, A), A == T, clause(kept(Y, T), true), Y == leaf, retract(kept(leaf, T)).

% The solutions fill several stores, and each has an atom that nothing else keeps alive.
is_collected_whole :-
    findall(r(I, A, V, V, 0.5), (between(1, 250000, I), name_of(I, A)), Rows, [end]),
    are_rows(Rows, 1).
name_of(I, A) :- number_codes(I, Codes), atom_codes(A, Codes).
are_rows([end], 250001) :- !.
are_rows([r(I, A, V, W, 0.5)|Rows], I) :- name_of(I, A), V == W, J is I + 1, are_rows(Rows, J).

groups(Count, Size) :-
    findall(Bag, bagof(I, keyed(_, I), Bag), Bags), length(Bags, Count),
    setof(N, Bag^(member(Bag, Bags), length(Bag, N)), [Size]).
keyed(k(_, K), I) :- between(1, 20000, I), K is I mod 2000.

nested(0) :- !.
nested(N) :- M is N - 1, findall(x, setof(y, nested(M), _), [x]).

keeps_sharing :- nest(60, both, leaf, T), bagof(X, member(X-W, [1-T, 2-T]), [1,2]), W == T.
`;

testCases(
  "at scale",
  MODE === "collect" ? [] : [
    ["is_stored_whole(left)", "true"],
    ["is_stored_whole(right)", "true"],
    ["is_collected_whole", "true"],
    ["groups(Count, Size)", "Count = 2000, Size = 10"],
    ["nested(20000)", "true"],
    ["keeps_sharing", "true"],
  ],
  { program },
);
