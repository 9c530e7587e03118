/** Runs one program in each way that the engine can. */

import { createCompiler } from "../../lib/compiler/mod.ts";
import { ENGINE_OPTIONS } from "../../lib/embed/mod.ts";
import type { EngineOptions } from "../../lib/machine/mod.ts";
import { Prolog } from "../../mod.ts";

export const TIERS: Record<string, () => EngineOptions> = {
  interpreted: () => ({ compiler: undefined }),
  compiled: () => ({ compiler: createCompiler({ threshold: 0 }) }),
  // The tiers hand over to each other, and the compiler has a profile to go by.
  mixed: () => ({ compiler: createCompiler({ threshold: 3 }) }),
  collected: () => ({ compiler: createCompiler({ threshold: 1 }), collectsEagerly: true }),
};

class TooLong extends Error {}

/** What `main/0` prints. A program that asserts as it goes can print a lot, so that is cut short. */
export function outputOf(program: string, tier: string, mostLines = 300): string[] {
  let output = "";
  let lines = 0;
  const options = {
    [ENGINE_OPTIONS]: TIERS[tier](),
    output(text: string) {
      if (lines < mostLines) output += text;
      if (text.endsWith("\n") && ++lines === mostLines) stop.abort(new TooLong());
    },
    onWarning() {},
  };
  const stop = new AbortController();
  using prolog = new Prolog(options);
  prolog.consultSync(program);
  try {
    prolog.query("main", [], { signal: stop.signal, timeout: 60_000 }).onceSync();
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
  }
  return output.split("\n");
}
