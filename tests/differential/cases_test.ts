/** Programs on which the tiers once differed. */

import assert from "node:assert/strict";
import { outputOf, TIERS } from "./tiers.ts";

const CASES: Record<string, [program: string, output: string]> = {
  "a soft cut whose condition can only fail has its else branch": [
    `other(X) :- \\+ (fail *-> true ; X = a).
     main :- member(X, [a, b]), other(X), write(X).`,
    "b",
  ],
  "a guard that can only fail may be the first to meet a variable": [
    `p(a) :- once((fail, q(X))), !, findall(Y, q(Y), X), q(X).
     p(b).
     r(X) :- ( once((fail, q(Y))) -> findall(Z, q(Z), Y), q(Y) ; X = c ).
     q(_).
     main :- between(1, 9, N), p(X), r(Y), N = 9, write(X-Y).`,
    "b-c",
  ],
  "what follows a guard that can only fail needs no variables": [
    `p(X, Y) :- q(X), once(once(fail)), q(Y).
     p(c, d).
     q(a). q(b).
     main :- between(1, 9, N), p(X, Y), N = 9, write(X-Y).`,
    "c-d",
  ],
  "a guard sees what an earlier clause has changed for good": [
    `count(State) :- nb_setarg(1, State, 1), fail.
     count(state(N)) :- N > 0.
     main :- forall(between(1, 9, _), (functor(S, state, 1), arg(1, S, 0), count(S))), write(ok).`,
    "ok",
  ],
  "a cut under a module qualifier cuts the clause, however long that is": [
    `p(X) :- member(X, [1, 2]), lists:(true, !).
     m:q(X) :- member(X, [3, 4]), !.
     r(X) :- member(X, [5, 6]), user:(${"true, ".repeat(600)}!).
     s(X, G) :- member(X, [7, 8]), user:G, ${"true, ".repeat(600)}true.
     main :- forall((p(X) ; m:q(X) ; r(X) ; s(X, !)), write(X)).`,
    "13578",
  ],
  "an oversized body keeps its variables when its head wakes a goal": [
    `p(a, X) :- ${"true, ".repeat(600)}write(X).
     p(b, X) :- ${"true, ".repeat(600)}write(X).
     woken(A, B, C) :- atom_length(A, B), C = B.
     main :- between(1, 3, N), freeze(V, woken(V, _, _)), p(V, N), fail.
     main.`,
    "112233",
  ],
};

for (const [name, [program, output]] of Object.entries(CASES)) {
  Deno.test(name, () => {
    for (const tier of Object.keys(TIERS)) assert.equal(outputOf(program, tier).join("\n"), output);
  });
}
