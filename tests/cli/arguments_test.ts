import assert from "node:assert/strict";
import { parseArguments, UsageError } from "../../lib/cli/arguments.ts";

const accepted = [
  ["--timeout 500", { timeout: 500 }],
  ["--timeout=1.5s", { timeout: 1500 }],
  ["--timeout 2m", { timeout: 120_000 }],
  ["--memory-limit 1000000", { memoryLimit: 1_000_000 }],
  ["--memory-limit 64M", { memoryLimit: 2 ** 26 }],
  ["--memory-limit=1GiB", { memoryLimit: 2 ** 30 }],
  ["-g -1<0", { goals: [{ text: "-1<0", printsAnswers: false }] }],
  ["a.pl -- --help b.pl", { files: ["a.pl"], argv: ["--help", "b.pl"] }],
  ["--no-compile --json", { compile: false, json: true }],
] as const;

for (const [line, changes] of accepted) {
  Deno.test(`arguments: ${line}`, () => {
    assert.deepEqual(parseArguments(line.split(" ")), { ...parseArguments([]), ...changes });
  });
}

const refused = [
  ["-q", "-q needs a goal"],
  ["--timeout", "--timeout needs a time"],
  ["--timeout soon", `was given "soon"`],
  ["--timeout -5", `was given "-5"`],
  ["--timeout=", `was given ""`],
  ["--memory-limit 512", "64K or more"],
  ["--memory-limit 1.2.3M", "64K or more"],
  ["--json=yes", "Unknown option --json=yes"],
  ["--allow-read=.", "goes before cli.ts"],
] as const;

for (const [line, message] of refused) {
  Deno.test(`arguments: ${line} is refused`, () => {
    assert.throws(
      () => parseArguments(line.split(" ")),
      (error) => error instanceof UsageError && error.message.includes(message),
    );
  });
}
