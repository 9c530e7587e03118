// The limits of docs/limits.md: up to each one all is well, and past it the error can be caught.

import assert from "node:assert/strict";
import { createProlog, MODE, outcomeOf, testCases } from "../support/prolog.ts";

/** Runs `goal`, with a signal that is aborted from its `looks`th reading after `start`. */
function assertStops(setup: string, goal: string, looks = 3): void {
  using prolog = createProlog({ output: null });
  let left = Infinity;
  prolog.define("start", [], () => (left = looks) > 0);
  prolog.define("finish", [], () => assert.fail("The goal ran to its end"));
  const reason = new Error("Stopped");
  const signal = Object.defineProperties(new AbortController().signal, {
    aborted: { get: () => --left < 0 },
    reason: { value: reason },
  });
  const query = prolog.query(`${setup}, start, ${goal}, finish`, [], { signal });
  assert.throws(() => query.holdsSync(), reason);
}

const COPRIME = "X is 3^400000, Y is 7^230000 + 2";
const HUGE = "X is 1 << 1000000";

for (
  const [setup, goal] of [
    [COPRIME, "_ is gcd(X, Y)"],
    [COPRIME, "_ is lcm(X, Y)"],
    [COPRIME, "_ is X rdiv Y"],
    [`${COPRIME}, format(atom(A), "~dr~d", [X, Y])`, "atom_number(A, _)"],
    [HUGE, "_ is X mod 3 + X mod 5 + X mod 7 + X mod 11 + X mod 13"],
    [HUGE, "_ is msb(X) + msb(X) + msb(X) + msb(X) + msb(X)"],
    [HUGE, "_ is -X * X * X * X * X * X"],
  ]
) {
  Deno.test(`a limit stops ${goal} on huge numbers`, () => assertStops(setup, goal));
}
