// A dynamic predicate that is called often gets code. No program may be able to tell.

import assert from "node:assert/strict";
import { createProlog, outcomeOf, testAtScale, testCases } from "../support/prolog.ts";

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

// Once a program has asserted many rules, a new one runs as a term until it has been called often.

const churn = `
  :- dynamic(p/1).
  :- dynamic(p/2).
  churn :- forall(between(1, 40, N), (assertz((q(N) :- N > 0)), q(N))).
  known(a) => true.
  add_matching :- assertz((s(a) => true)).
  always(Goal) :- \\+ ( between(1, 100, _), \\+ Goal ).
`;

testCases("a rule among many asserted", [
  [
    "churn, assertz((p(_X) :- member(_X, [1,2,3]), _X > 1, !)), assertz(p(4)), " +
    "always(findall(_Y, p(_Y), [2]))",
    "true",
  ],
  [
    "churn, assertz((p(f(_X), _X) :- _X = a ; _X = b)), assertz((p(g(_), c) :- true, true)), " +
    "always(findall(_Y, p(_, _Y), [a,b,c]))",
    "true",
  ],
  [
    "churn, assertz((p(_G) :- _G)), assertz(p(_)), always(findall(x, p(!), [x,x]))",
    "true",
  ],
  [
    "churn, assertz((p(f(_X), 1) :- _X = 1)), assertz((p(f(_X), 2) :- _X = 2)), " +
    "always((freeze(_N, _N > 1), findall(_Y, p(f(_Y), _N), [2])))",
    "true",
  ],
  ["churn, assertz(m:(p(_X) :- r(_X))), assertz(m:r(1)), always(m:p(1))", "true"],
  ["churn, add_matching, s(_)", "existence_error(matching_rule,s(_A))"],
  ["churn, assertz((p(_X) :- _X is 1 // 0)), p(_)", "evaluation_error(zero_divisor)"],
], { program: churn });
