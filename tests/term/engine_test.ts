import assert from "node:assert/strict";
import fc from "fast-check";
import {
  compare,
  compound,
  evaluate,
  float,
  integer,
  isVariant,
  Prolog,
  PrologError,
  rational,
  type Term,
  unify,
  variable,
} from "../../mod.ts";
import { alikeTerm, awkwardTerm, check, VARIABLES } from "./helpers.ts";

const pl = new Prolog();
const Result = variable("Result");

/** The value of `Result` in the first answer to `goal`. */
function solve(goal: Term): Term | undefined {
  return pl.query(goal).substitutions().firstSync()?.apply(Result);
}

Deno.test("unify agrees with unify_with_occurs_check/2", () => {
  check(fc.property(alikeTerm, alikeTerm, (a, b) => {
    const goal = compound("unify_with_occurs_check", [a, Result], [b, a]);
    const [theirs, ours] = [solve(goal), unify(a, b).apply(a)];
    assert.ok(theirs && ours ? isVariant(theirs, ours) : theirs === ours);
  }));
});

Deno.test("compare agrees with compare/3", () => {
  // The order of two variables is the implementation's choice, so they are made constants.
  const constants = unify(VARIABLES, VARIABLES.map((_, index) => compound("v", index)));
  const term = fc.oneof(alikeTerm, awkwardTerm).map((term) => constants.apply(term)!);
  check(fc.property(term, term, (a, b) => {
    assert.equal(String(solve(compound("compare", Result, a, b))), "<=>"[compare(a, b) + 1]);
  }));
});

const expression = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.integer({ min: -3, max: 3 }).map((value) => integer(value)),
    fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map((value) => integer(value)),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => float(value)),
    fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([top, bottom]) => rational(top, bottom)),
    fc.tuple(fc.constantFrom("-", "abs", "sign", "float", "truncate", "sqrt"), tie("term"))
      .map(([name, operand]) => compound(name, operand)),
    {
      weight: 5,
      arbitrary: fc.tuple(
        fc.constantFrom("+", "-", "*", "/", "//", "mod", "rem", "div", "rdiv", "min", "/\\"),
        tie("term"),
        tie("term"),
      ).map(([name, left, right]) => compound(name, left, right)),
    },
  ),
})).term;

/** The value, or `error` if there is none: which of two faults is met first is left open. */
function outcome(run: () => Term | undefined): string {
  try {
    return String(run());
  } catch (error) {
    if (error instanceof PrologError) return "error";
    throw error;
  }
}

Deno.test("evaluate agrees with is/2", () => {
  check(fc.property(expression, (term) => {
    assert.equal(outcome(() => solve(compound("is", Result, term))), outcome(() => evaluate(term)));
  }));
});
