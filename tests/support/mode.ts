/**
 * `HORNBEAM_MODE` picks how the tests' instances run: `interpret`, `compile` (everything, at once)
 * or `collect` (at every safe point). The results must be the same in each.
 */

import { createCompiler } from "../../lib/compiler/mod.ts";
import { ENGINE_OPTIONS, type InternalOptions } from "../../lib/embed/mod.ts";
import type { EngineOptions } from "../../lib/machine/mod.ts";

export const MODE = Deno.env.get("HORNBEAM_MODE") || undefined;

/** Picks the random cases. */
export const SEED = Number(Deno.env.get("HORNBEAM_SEED") ?? 1);

/** Settings for fast-check, from `HORNBEAM_SEED` and `HORNBEAM_RUNS` where they are set. */
export function randomRuns(usualRuns: number): { seed: number; numRuns: number } {
  return { seed: SEED, numRuns: Number(Deno.env.get("HORNBEAM_RUNS") ?? usualRuns) };
}

export function optionsOfMode(): InternalOptions {
  const engine = (options: EngineOptions) => ({ [ENGINE_OPTIONS]: options });
  switch (MODE) {
    case undefined:
      return {};
    case "interpret":
      return { compile: false };
    case "compile":
      return engine({ compiler: createCompiler({ threshold: 0 }) });
    case "collect":
      return engine({ compiler: createCompiler({ threshold: 2 }), collectsEagerly: true });
    default:
      throw new Error(`HORNBEAM_MODE is ${MODE}, but must be interpret, compile or collect`);
  }
}
