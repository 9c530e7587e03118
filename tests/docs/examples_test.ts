import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { checkExamples, ROOT } from "../support/examples.ts";

function filesUnder(folder: string, ending: string): string[] {
  return readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending)).map((path) => folder + path.replaceAll("\\", "/"));
}

Deno.test("The examples in the manual type-check and run", async (test) => {
  assert(await checkExamples(test, ["README.md", ...filesUnder("docs/", ".md")]) > 0);
});

Deno.test("The examples in comments type-check and run", async (test) => {
  assert(await checkExamples(test, ["mod.ts", "cli.ts", ...filesUnder("lib/", ".ts")]) > 0);
});
