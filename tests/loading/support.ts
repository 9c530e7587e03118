// An instance over files in memory, which keeps what it prints and warns of.

import assert from "node:assert/strict";
import { MemoryFiles, type PrologOptions } from "../../mod.ts";
import { createProlog, outcomeOf, raising } from "../support/prolog.ts";

type Contents = Record<string, string | Uint8Array>;

export function createSite(contents: Contents = {}, options: PrologOptions = {}) {
  const files = new MemoryFiles(contents);
  const messages: string[] = [];
  let output = "";
  const prolog = createProlog({
    files,
    output: (text) => output += text,
    onWarning: (warning) => messages.push(String(warning)),
    ...options,
  });
  return {
    prolog,
    messages,
    get output() {
      return output;
    },
    outcome: (goal: string) => outcomeOf(prolog, goal),
    load: (text: string, source?: string) => prolog.consultSync(text, [], { source }),
    save(path: string, contents: string | Uint8Array) {
      const file = files.open(path, "write");
      file.write(typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
      file.close();
    },
    [Symbol.dispose]: () => prolog.close(),
  };
}

export interface Scenario {
  readonly files?: Contents;
  /** Consulted in turn, through the host's interface. */
  readonly texts?: string | readonly string[];
  /** Goals, in order, with their outcomes. */
  readonly goals?: Readonly<Record<string, string>>;
  readonly output?: string;
  /** All the warnings and reported errors. There are none unless they are listed. */
  readonly messages?: readonly (string | RegExp)[];
}

export function testScenarios(topic: string, scenarios: Readonly<Record<string, Scenario>>): void {
  for (const [name, scenario] of Object.entries(scenarios)) {
    const { files, texts = [], goals = {}, output = "", messages = [] } = scenario;
    Deno.test(`${topic}: ${name}`, () => {
      using site = createSite(files);
      for (const text of [texts].flat()) site.load(text);
      const outcomes = Object.keys(goals).map((goal) => [goal, site.outcome(goal)]);
      assert.deepEqual(Object.fromEntries(outcomes), goals);
      assert.equal(site.output, output);
      const matched = site.messages.map((message, i) =>
        messages[i] instanceof RegExp && messages[i].test(message) ? messages[i] : message
      );
      assert.deepEqual(matched, messages);
    });
  }
}

/** Tests that consulting each text throws an error with this formal part. */
export function testRefusals(
  topic: string,
  cases: readonly (readonly [text: string, formal: string])[],
  files?: Contents,
): void {
  for (const [text, formal] of cases) {
    Deno.test(`${topic}: ${JSON.stringify(text)} raises ${formal}`, () => {
      using site = createSite(files);
      assert.throws(() => site.load(text), raising(formal));
    });
  }
}
