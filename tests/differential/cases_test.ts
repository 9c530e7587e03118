/** Programs on which the tiers once differed. */

import assert from "node:assert/strict";
import { outputOf, TIERS } from "./tiers.ts";

const CASES: Record<string, [program: string, output: string]> = {
  "a soft cut whose condition can only fail has its else branch": [
    `other(X) :- \\+ (fail *-> true ; X = a).
     main :- member(X, [a, b]), other(X), write(X).`,
    "b",
  ],
};

for (const [name, [program, output]] of Object.entries(CASES)) {
  Deno.test(name, () => {
    for (const tier of Object.keys(TIERS)) assert.equal(outputOf(program, tier).join("\n"), output);
  });
}
