// A dynamic predicate that is called often gets code. No program may be able to tell.

import assert from "node:assert/strict";
import { createProlog, outcomeOf, testAtScale } from "../support/prolog.ts";

const program = `
  :- dynamic(colour/1).
  :- dynamic(down/1).
  :- dynamic(edge/2).
  colour(red).
  colour(green).
  colour(X) :- X = blue.
  down(0).
  down(N) :- N > 0, ( N =:= 5 -> asserta((down(_) :- write(new), !)) ; true ), M is N - 1, down(M).
  edge(a, b).
  warm(Goal) :- \\+ ( between(1, 4000, _), \\+ Goal ).
  colours(Xs) :- findall(X, colour(X), Xs).
  :- table reach/1 as incremental.
  reach(X) :- edge(a, X).
`;

function check(goal: string, outcome: string): void {
  testAtScale(`a steady predicate: ${goal} gives ${outcome}`, () => {
    using prolog = createProlog({ output: () => {} }, program);
    assert.equal(outcomeOf(prolog, `warm(colours(_)), ${goal}`), outcome);
  });
}

check("assertz(colour(pink)), colours(Xs)", "Xs = [red,green,blue,pink]");
check("asserta(colour(pink)), colours(Xs)", "Xs = [pink,red,green,blue]");
check("retract(colour(green)), colours(Xs)", "Xs = [red,blue]");
check("retractall(colour(_)), colours(Xs)", "Xs = []");
check("abolish(colour/1), colours(_)", "existence_error(procedure,colour/1)");
check("findall(X, (colour(X), retractall(colour(_))), Xs)", "Xs = [red,green,blue]");
check("findall(X, (colour(X), assertz(colour(pink))), Xs)", "Xs = [red,green,blue]");
check(
  "findall(X, (colour(X), retractall(colour(_)), " +
    "forall(between(1, 9000, N), (assertz(colour(N)), retract(colour(N))))), Xs)",
  "Xs = [red,green,blue]",
);
check("findall(x, down(100000), Xs)", "Xs = [x]");
check(
  "snapshot((retract(colour(red)), warm(colours([green,blue])))), colours(Xs)",
  "Xs = [red,green,blue]",
);
check(
  "transaction((assertz(colour(pink)), colours(Xs))), colours(Xs)",
  "Xs = [red,green,blue,pink]",
);
check(
  "warm(edge(a, _)), findall(X, reach(X), [b]), assertz(edge(a, c)), setof(X, reach(X), Xs)",
  "Xs = [b,c]",
);

testAtScale("a steady predicate: an isolated query has its own clauses of it", () => {
  using prolog = createProlog({}, program);
  assert.equal(outcomeOf(prolog, "warm(colours(_))"), "true");
  const goal = "retract(colour(red)), repeat, warm(colours([green,blue]))";
  const isolated = prolog.query(goal, [], { isolated: true })[Symbol.iterator]();
  for (let turn = 0; turn < 3; turn++) {
    assert.equal(isolated.next().done, false);
    assert.equal(outcomeOf(prolog, "warm(colours([red,green,blue]))"), "true");
  }
  isolated.return?.();
});
