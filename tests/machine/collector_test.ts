/** What the collectors keep, and what they free. The heap is checked at every safe point. */

import assert from "node:assert/strict";
import { ENGINE_OPTIONS } from "../../lib/embed/mod.ts";
import { optionsOfMode } from "../support/mode.ts";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";
import { checkHeap } from "./heap_check.ts";

const program = `
  % Garbage before and after, so that whatever lives has to move.
  collect :- length(_, 50), garbage_collect, length(_, 50).
  n(1). n(2).

  heap(Bytes) :- garbage_collect, statistics(heapused, Bytes).
  trail(Bytes) :- garbage_collect, statistics(trailused, Bytes).
  atoms(Count) :- garbage_collect, statistics(atoms, Count).
  keep(_).

  text(Text) :- format(chars(Text), "~\`at~4000|end", []).
  ending(End) :- text(Text), append(_, End, Text), End = [e|_], !.
  last_argument(X) :- functor(Term, f, 10000), arg(10000, Term, X).
  assign(0, _) :- !.
  assign(N, Term) :- setarg(1, Term, N), M is N - 1, assign(M, Term).
  bind([]).
  bind([X|Xs]) :- n(X), !, bind(Xs).

  % The text of the program doesn't hold these names.
  fresh(Atom) :- atom_concat(fre, sh_name, Atom).
  others :- forall(between(1, 50, N), (atomic_list_concat([other, N], A), functor(_, A, 1), _ is 9 ^ (N + 30))).
  churn :- collect, others.
  :- dynamic(stored/1).
  :- table tabled/1.
  tabled(Term) :- made(Term).
  made(Term) :- fresh(Name), Big is 2 ^ 70, Term =.. [Name, Name, Big].
`;

const engine = { ...optionsOfMode()[ENGINE_OPTIONS], onSafePoint: checkHeap };
const options = { program, [ENGINE_OPTIONS]: engine };

testCases("the heap collector keeps", [
  ["collect, _X = f(_A, _A, _B), collect, _X = f(1, Y, 2), collect, Z = _B", "Y = 1, Z = 2"],
  ["X is 2.0 ^ 40, Y is 0.1 + 0.2, collect", "X = 1099511627776.0, Y = 0.30000000000000004"],
  ["X is 2 ^ 40, collect", "X = 1099511627776"],
  ["atom_chars('é😀abcdefg', _T), _T = [_, _, _|_R], collect, atom_chars(A, _R)", "A = bcdefg"],
  ["\\+ \\+ (_X = f(_X, _Y), collect, _X = f(f(_, 1), _), _Y == 1)", "true"],
  ["length(_L, 2), _L = [_A, _B], compare(_O, _A, _B), collect, compare(_O, _A, _B)", "true"],
  [
    "_T = f(_), collect, n(X), _T = f(g(X)), collect, Y = _T",
    "X = 1, Y = f(g(1)) ; X = 2, Y = f(g(2))",
  ],
  [
    "duplicate_term(f(g(old)), T), (setarg(1, T, g(new)), collect, fail ; collect)",
    "T = f(g(old))",
  ],
  ["duplicate_term(f(0), T), collect, (nb_setarg(1, T, g(1.5)), fail ; collect)", "T = f(g(1.5))"],
  ["b_setval(k, f(1)), (b_setval(k, f(2)), collect, fail ; b_getval(k, V))", "V = f(1)"],
  ["freeze(X, Y = woken), collect, (X = 1, collect, fail ; X = 2)", "X = 2, Y = woken"],
  ["catch((collect, n(X), collect, throw(b(X))), b(Y), collect)", "Y = 1"],
], options);

testCases("the heap collector frees", [
  ["text(_T), heap(_N), keep(_T), _N > 4000", "true"],
  ["ending(_E), heap(_N), atom_chars(A, _E), _N < 1000", "A = end"],
  ["last_argument(_X), heap(_N), keep(_X), _N < 1000", "true"],
  ["duplicate_term(f(0), T), n(_), assign(100, T), trail(_N), _N < 100, !", "T = f(1)"],
  ["length(_L, 100), bind(_L), trail(_N), _N < 100, keep(_L)", "true"],
], options);

const MADE = "T = fresh_name(fresh_name,1180591620717411303424)";

testCases("the symbol collector keeps what is held by", [
  ["made(T), churn", MADE],
  ["\\+ \\+ (made(_T), assertz(stored(_T))), churn, stored(T)", MADE],
  ["\\+ \\+ (made(_T), assertz((stored(_X) :- _X = _T))), churn, stored(T)", MADE],
  ["\\+ \\+ (made(_T), nb_setval(k, _T)), churn, nb_getval(k, T)", MADE],
  ["\\+ \\+ tabled(_), churn, tabled(T)", MADE],
  ["findall(_T, (made(_T) ; churn, fail), [T])", MADE],
  ["catch(call_cleanup((made(_T), throw(_T)), churn), T, true)", MADE],
  [
    "\\+ \\+ (made(_T), assertz(stored(1)), assertz(stored(_T))), stored(T), retractall(stored(_)), churn, T \\== 1",
    MADE,
  ],
], options);

testCases("the symbol collector frees", [
  ["churn, atoms(_Before), others, atoms(_After), _After < _Before + 5", "true"],
], options);

Deno.test("one query's collection keeps the symbols of another that is open", () => {
  using prolog = createProlog({}, program);
  const answers = prolog.query("made(_T), (T = first ; T = _T)").substitutions()[Symbol.iterator]();
  answers.next();
  assert.equal(outcomeOf(prolog, "churn"), "true");
  assert.match(
    String(answers.next().value),
    /\bT = fresh_name\(fresh_name, 1180591620717411303424\)/,
  );
  answers.return!();
});
