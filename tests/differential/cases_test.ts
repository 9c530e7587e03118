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
};

for (const [name, [program, output]] of Object.entries(CASES)) {
  Deno.test(name, () => {
    for (const tier of Object.keys(TIERS)) assert.equal(outputOf(program, tier).join("\n"), output);
  });
}
