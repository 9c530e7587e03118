/**
 * Each workload meets each fault at a few moments, picked by `HORNBEAM_SEED`, and in the tier of
 * `HORNBEAM_MODE`. With `HORNBEAM_MOMENTS=all` it meets it at every moment, in every tier.
 */

import assert from "node:assert/strict";
import fc from "fast-check";
import { MODE } from "../support/mode.ts";
import { FAULTS, TIERS } from "./faults.ts";
import { runAtMoments } from "./ordeal.ts";
import { WORKLOADS } from "./workloads.ts";

const seed = Number(Deno.env.get("HORNBEAM_SEED") ?? 1);
const isThorough = Deno.env.get("HORNBEAM_MOMENTS") === "all";
const tierOfMode = MODE === "interpret" ? "interpreted" : MODE === "compile" ? "compiled" : "mixed";

/** Compiling makes a run several times as dear. */
const numRuns = tierOfMode === "interpreted" ? 8 : 3;

const everyMoment = (count: number) => [...Array(count).keys()];

function choose(count: number): number[] {
  const moments = everyMoment(count);
  if (isThorough) return moments;
  return fc.sample(fc.noBias(fc.constantFrom(...moments)), { seed: seed + count, numRuns });
}

for (const tier of isThorough ? Object.keys(TIERS) : [tierOfMode]) {
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const options = { ignore: MODE === "collect" };
    Deno.test(`a fault in ${name}, ${tier}, leaves all in order`, options, async () => {
      let failures = 0;
      for (const fault of FAULTS) failures += await runAtMoments(workload, tier, fault, choose);
      assert.ok(failures > 0, "no fault ended a run");
    });
  }
}

// A cleanup can be lost at a single step, which a sample would miss.
for (const fault of FAULTS.filter(({ moment }) => moment === "safe point")) {
  const options = { ignore: MODE !== undefined };
  Deno.test(`each cleanup runs once, with ${fault.effect} at any step`, options, async () => {
    assert.ok(await runAtMoments(WORKLOADS.cleanups, "interpreted", fault, everyMoment) > 100);
  });
}
