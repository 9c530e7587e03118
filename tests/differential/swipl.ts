/**
 * Compares random ISO programs with SWI-Prolog, which must be installed.
 *
 *     HORNBEAM_RUNS=1000 HORNBEAM_SEED=2 deno task test:swipl
 */

import assert from "node:assert/strict";
import fc from "fast-check";
import { randomRuns } from "../support/mode.ts";
import { programs } from "./programs.ts";
import { expectedOutputOf, MOST_LINES } from "./tiers.ts";

const { seed, numRuns } = randomRuns(500);

/** Its optimiser moves unifications into heads, and gets some of those wrong. */
const PRELUDE = `
:- set_prolog_flag(double_quotes, chars).
:- set_prolog_flag(optimise_unify, false).
`;

/** The start of what `main/0` prints there. */
async function swiplOutputOf(program: string): Promise<string[]> {
  const goal =
    "load_files(program, [stream(user_input)]), call_with_inference_limit(main, 1000000, _)";
  const args = ["--traditional", "-q", "-f", "none", "-g", goal, "-t", "halt"];
  const child = new Deno.Command("swipl", {
    args,
    env: { LC_ALL: "C.UTF-8" },
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  await new Blob([PRELUDE, program]).stream().pipeTo(child.stdin);
  const { stdout } = await child.output();
  return new TextDecoder().decode(stdout).split("\n").slice(0, MOST_LINES);
}

if (import.meta.main) {
  let lines = 0;
  await fc.assert(
    fc.asyncProperty(programs({ isPortable: true }), async (program) => {
      const ours = expectedOutputOf(program);
      fc.pre(ours !== undefined);
      lines += ours.length;
      assert.deepEqual(ours, await swiplOutputOf(program));
    }),
    { numRuns, seed },
  );
  console.log(`SWI-Prolog agrees on ${numRuns} programs, which print ${lines} lines`);
}
