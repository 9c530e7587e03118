/**
 * Checks and runs the TypeScript examples in Markdown and in comments. `deno test --doc` would load
 * the library anew for each, which takes several times as long.
 */

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

export const ROOT = new URL("../../", import.meta.url);

/** A block that is marked just `ts`, after the margin that a comment gives its lines. */
const EXAMPLE = /^( *(?:\* )?)```ts\n(.*?)^\1```$/gms;

function examplesIn(path: string): { place: string; code: string }[] {
  const text = Deno.readTextFileSync(new URL(path, ROOT)).replaceAll("\r\n", "\n");
  return Array.from(text.matchAll(EXAMPLE), ({ 1: margin, 2: lines, index }) => ({
    place: `${path}:${text.slice(0, index).split("\n").length}`,
    code: lines.split("\n").map((line) => line.slice(margin.length)).join("\n"),
  }));
}

async function runDeno(command: string, ...args: string[]): Promise<void> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [command, "--frozen", "--config", "deno.json", ...args],
    cwd: ROOT,
  }).output();
  assert(success, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr));
}

/** Runs each example in these files as a step of `test`, and gives their number. */
export async function checkExamples(test: Deno.TestContext, paths: string[]): Promise<number> {
  const examples = paths.flatMap(examplesIn);
  const folder = Deno.makeTempDirSync({ prefix: "hornbeam-" });
  try {
    const modules = examples.map(({ place, code }) => {
      const module = `${folder}/${place.replaceAll(/\W/g, "_")}.ts`;
      Deno.writeTextFileSync(module, code);
      return module;
    });
    await runDeno("check", ...modules);
    for (const [index, { place, code }] of examples.entries()) {
      const module = modules[index];
      await test.step(place, async () => {
        if (code.includes("Deno.test(")) await runDeno("test", "-A", "--no-check", module);
        else await import(pathToFileURL(module).href);
      });
    }
    return examples.length;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
