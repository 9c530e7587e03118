import assert from "node:assert/strict";
import { checkExamples } from "../support/examples.ts";

Deno.test("The documented examples of version 0.1.0 type-check and run", async (test) => {
  assert.equal(await checkExamples(test, ["tests/release/documented.md"]), 142);
});
