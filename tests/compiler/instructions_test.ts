/** A built-in that a clause runs as instructions does what its own code does. */

import assert from "node:assert/strict";
import { swi } from "../../lib/swi/mod.ts";
import { Prolog } from "../../mod.ts";
import { optionsOfMode } from "../support/mode.ts";
import { outcomeOf } from "../support/prolog.ts";

const WIDE = `w(${Array.from({ length: 16 }, (_, i) => i).join(", ")})`;
const TERMS = ["_", "a", "f", "'.'", "'[|]'", "[]", "0", "2", "16", "97", "55296", "-1", "1.5"]
  .concat(["'😀'", "f(_, b)", "f(1, c)", "g(a)", WIDE, '"ab"', "[f, _, b]", "[f|_]", "[f|x]"])
  .concat(["['.', a, b]", "['[|]', a, b]", "[1]", "[1, 2]", "[g(a), 2]", "100000000000000000000"]);

/** Each is the name of a built-in, and its arguments in a clause that has X and Y in its head. */
const CALLS = [
  ["functor", "X, Y, Z"],
  ["functor", "Z, X, Y"],
  ["functor", "X, Y, 2"],
  ["functor", "X, f, Y"],
  ["=..", "X, Y"],
  ["=..", "X, Z"],
  ["=..", "Z, X"],
  ["=..", "X, [Z|Y]"],
  ["=..", "X, [Y, Z]"],
  ["=..", "X, [f, Y|Z]"],
  ["=..", "Z, [X, Y, a]"],
  ["char_code", "X, Y"],
  ["char_code", "X, Z"],
  ["char_code", "Z, X"],
  ["compare", "Z, X, Y"],
  ["compare", "Z, k(X, [1, b|Y]), k(X, [1, b|X])"],
  ["@<", "[X|Y], [Y|X]"],
];

const PROGRAM = `
  ${TERMS.map((term) => `term(${term}).`).join(" ")}
  outcome(Name, N, X, Y, Outcome) :-
      catch(( call(Name, N, X, Y, Z) -> Outcome = X-Y-Z ; Outcome = failure ), error(Outcome, _), true).
  differs(N, InClause, Called) :-
      term(X), term(Y),
      findall(O, outcome(in_clause, N, X, Y, O), [InClause]),
      findall(O, outcome(called, N, X, Y, O), [Called]),
      \\+ ( subsumes_term(InClause, Called), subsumes_term(Called, InClause) ).
  ${
  CALLS.map(([name, args], n) => `in_clause(${n}, X, Y, R) :- '${name}'(${args}), R = Z.`).join(
    "\n",
  )
}
  ${
  CALLS.map(([name, args], n) => `called(${n}, X, Y, R) :- call('${name}', ${args}), R = Z.`).join(
    "\n",
  )
}`;

for (const [dialect, options] of Object.entries({ ISO: {}, "SWI-Prolog": { dialect: swi } })) {
  Deno.test(`built-ins that take terms apart, build or compare them agree in ${dialect}`, () => {
    using prolog = new Prolog({ ...optionsOfMode(), ...options, onWarning() {} });
    prolog.consultSync(PROGRAM);
    for (const [n, call] of CALLS.entries()) {
      assert.equal(outcomeOf(prolog, `differs(${n}, InClause, Called)`), "false", call.join(": "));
    }
    assert.equal(outcomeOf(prolog, "in_clause(10, f, b, R)"), "R = f(b,a)");
  });
}

Deno.test("terms beyond what the instructions walk are unified and compared to their ends", () => {
  using prolog = new Prolog(optionsOfMode());
  prolog.consultSync(`
    nested(0, End, End) :- !.
    nested(N, End, f(Inner, N)) :- M is N - 1, nested(M, End, Inner).
    long(N, End, List) :- numlist(1, N, Front), append(Front, [End], List).
    check(Make, N, Order, X) :-
        call(Make, N, a, A), call(Make, N, b, B), call(Make, N, X, C),
        compare(Order, A, B), A \\== B, \\+ A = B, B = C, B == C.`);
  for (const goal of ["check(nested, 50", "check(nested, 5000", "check(long, 100000"]) {
    assert.equal(outcomeOf(prolog, `${goal}, Order, X)`), "Order = (<), X = b", goal);
  }
});
