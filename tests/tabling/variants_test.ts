/** Tables and `distinct/2` tell variants apart however the terms are stored. */

import { testCases } from "../support/prolog.ts";

const program = String.raw`
:- table called/1, echoed/2.
called(_) :- flag(calls, N, N + 1).
echoed(Key, Term) :- nb_getval(Key, Terms), member(Term, Terms).

% Terms has Count variants: as calls, as answers, and for distinct/2.
variants(Terms, Count) :-
    maplist(called, Terms), flag(calls, Count, Count),
    nb_setval(terms, Terms), findall(T, echoed(terms, T), Answers), length(Answers, Count),
    findall(T, distinct(T, member(T, Terms)), Distinct),
    maplist(=@=, Distinct, Answers).

text(Length, Packed, Cells) :-
    length(Cells, Length), maplist(=('é'), Cells), atom_chars(Atom, Cells), atom_chars(Atom, Packed).
doubled(0, a) :- !.
doubled(N, f(T, T)) :- M is N - 1, doubled(M, T).
`;

testCases("variants", [
  ["variants([f(_A, _B), f(_B, _A), f(_A, _A), f(g(_A), _A), f(g(_A), _B), _A, _B], N)", "N = 5"],
  ["variants([1, 1.0, f(1.0), f(1.0), f(-0.0), f(0.0), f(0), [2.5|_], [2.5|_]], N)", "N = 7"],
  ["_A is 1 << 40, _B is 1 << 40, variants([_A, _B, f(_A, x), f(_B, x), f(_B, y)], N)", "N = 3"],
  ["_A is 1 << 99, _B is 1 << 99, variants([_A, _B, _A-_, _B-_, _A-1.5, _B-1.5], N)", "N = 3"],
  ["_A is 1 rdiv 3, _B is 2 rdiv 6, variants([_A, _B, [_A], [_B]], N)", "N = 2"],
  ["_T = g(_), variants([f(_T, _T), f(g(_A), g(_A)), f(g(_), g(_))], N)", "N = 2"],
  ["\\+ \\+ (_A = f(_A), _B = f(f(_B)), variants([_A, _B, f(a)], 2))", "true"],
  ["doubled(5, _A), doubled(12, _B), doubled(12, _C), variants([_A, _B, _C, _A], N)", "N = 2"],
  ...[3, 100, 101, 511, 512].flatMap((length) =>
    ["_P, _C", "_C, _P"].map((both) =>
      [`text(${length}, _P, _C), variants([${both}, [x|_P]], N)`, "N = 2"] as const
    )
  ),
  ...[63, 64, 65].map((count) =>
    [
      `length(_A, ${count}), length(_B, ${count}), _A = [_F|_], variants([_A-_F, _B-_, _A-_], N)`,
      "N = 2",
    ] as const
  ),
  ["findall(f(_I), (between(1, 2, _), between(1, 3000, _I)), _L), variants(_L, N)", "N = 3000"],
  ["findall(_X, distinct(_X, (member(_X, [_, _]), freeze(_X, true))), [_Y]), _Y = 1", "true"],
], { program });
