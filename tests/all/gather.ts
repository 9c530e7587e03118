/**
 * Loads half of the test files into this isolate. Deno would give each file an isolate of its own,
 * and loading and warming up the library again for each takes as long as the tests do.
 */

import { readdirSync } from "node:fs";
import { MODE } from "../support/mode.ts";

const TESTS = new URL("../", import.meta.url);

/** These have tasks of their own. */
const APART = ["docs/", "package/", "release/"];

/** These run no Prolog, or choose their own tiers, so `HORNBEAM_MODE` would change nothing. */
const SAME_IN_EACH_MODE = [
  "architecture/",
  "arithmetic/",
  "compiler/",
  "differential/",
  "machine/object_charges_test.ts",
  "reader/",
  "robustness/parsers_test.ts",
  "streams/",
  "term/",
  "tools/check_fuzz_test.ts",
];

/** A short query never leaves JavaScript, so the other folders have run in it with no mode set. */
const WITH_LONG_QUERIES = ["bench/", "clpz/", "control/", "faults/", "machine/", "tabling/"];

function isWanted(path: string): boolean {
  const isIn = (places: string[]): boolean => places.some((place) => path.startsWith(place));
  if (!path.endsWith("_test.ts") || isIn(APART)) return false;
  if (MODE === undefined) return true;
  return !isIn(SAME_IN_EACH_MODE) && (MODE !== "javascript" || isIn(WITH_LONG_QUERIES));
}

export async function gather(half: 0 | 1): Promise<void> {
  const paths = readdirSync(TESTS, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/")).filter(isWanted).sort();
  for (const [index, path] of paths.entries()) {
    if (index % 2 === half) await import(new URL(path, TESTS).href);
  }
}
