/** Compiled code leaves to the interpreter the paths that had not run, and learns the busy ones. */

import assert from "node:assert/strict";
import { createCompiler } from "../../lib/compiler/mod.ts";
import { ENGINE_OPTIONS } from "../../lib/embed/mod.ts";
import { Prolog } from "../../mod.ts";
import { outcomeOf } from "../support/prolog.ts";

const PROGRAM = `
  part([], _, [], []).
  part([X|Xs], Pivot, [X|Small], Large) :- X =< Pivot, !, part(Xs, Pivot, Small, Large).
  part([X|Xs], Pivot, Small, [X|Large]) :- part(Xs, Pivot, Small, Large).
  join([], Ys, Ys).
  join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
  shape(f(X, X, a), T) :- ( var(X) -> T = open ; T = X ), X = 1, join([], [], _).
  shape(g(X), T) :- T is X * X.
  times(N, Goal) :- \\+ ( between(1, N, _), \\+ Goal ).`;

const GOALS = [
  "part([1, 2], 5, S, L)",
  "part([7, 1.5, 1 + 1], 5, S, L)",
  "part([1, 7], 5, [], L)",
  "part([1, 7], 5, S, S)",
  "X = Y, Y = Z, Z = 1, part([X, 9], Y, S, L)",
  "part([1, a], 5, S, L)",
  "join([a], [b], Zs)",
  'join("aé😀", "b", Zs)',
  'join(Xs, Ys, "ab")',
  "join([X|Xs], [c], [a, b, c])",
  "freeze(Zs, W = woken), join([a], [], Zs)",
  "shape(f(1, 1, a), T)",
  "shape(f(X, Y, Z), T)",
  "shape(f(X, 1, b), T)",
  "shape(f(h(X), h(2), Z), T)",
  "shape(g(3), T)",
  "shape(g(100000000000), T)",
];

function compiling(threshold: number): { prolog: Prolog; compilations: () => number } {
  let count = 0;
  const onCompile = (unit) => count += Number(unit.block?.predicate.name === "join");
  const compiler = createCompiler({ leaseAfter: 0, threshold, onCompile });
  const prolog = new Prolog({ [ENGINE_OPTIONS]: { compiler } });
  prolog.consultSync(PROGRAM);
  return { prolog, compilations: () => count };
}

Deno.test("code that was compiled for one kind of call answers every other", () => {
  using interpreter = new Prolog({ compile: false });
  interpreter.consultSync(PROGRAM);
  const expected = GOALS.map((goal) => outcomeOf(interpreter, goal));
  for (const first of GOALS) {
    using prolog = compiling(20).prolog;
    for (let i = 0; i < 25; i++) outcomeOf(prolog, first);
    // The last goals come before `freeze/2`, whose first call has all code made again.
    const outcomes = GOALS.toReversed().map((goal) => outcomeOf(prolog, goal)).reverse();
    assert.deepEqual(outcomes, expected, first);
  }
});

Deno.test("a path that becomes busy is compiled once, and a rare one is not", () => {
  const { prolog, compilations } = compiling(1000);
  using _ = prolog;
  const run = (count: number, goal: string): void => {
    assert.equal(outcomeOf(prolog, `times(${count}, ${goal})`), "true");
    outcomeOf(prolog, "true");
  };
  run(200_000, "join([a, b], [], _)");
  const atFirst = compilations();
  assert.ok(atFirst > 0);
  run(3, 'join("ab", [], _)');
  assert.equal(compilations(), atFirst);
  run(200_000, 'join("ab", [], _)');
  const atLast = compilations();
  assert.ok(atLast > atFirst);
  run(400_000, 'join("ab", [], _)');
  assert.equal(compilations(), atLast);
});
