/** What the machine knows of compiled code. */

import type { Unit } from "./unit.ts";

/** The countdowns that a region keeps in the code. When one runs out, it may be compiled again. */
export const RegionCounts = {
  /** For the paths that it has left to the interpreter. */
  EXITS: 0,
  /** For calls and returns to code that it doesn't have. */
  DEPARTURES: 1,
  SIZE: 2,
} as const;

/** Units that are compiled as one function, so that calls between them are jumps. */
export interface Region {
  readonly module: WebAssembly.Module;
  /** Its function fills two slots of the table for each of its units, from this one. */
  readonly firstSlot: number;
  readonly slotCount: number;
  readonly units: readonly Unit[];
  /** The starts of its units that had never run. It leaves those to the interpreter. */
  readonly unseenStarts: ReadonlySet<number>;
  /** The links that it takes to lead where they did when it was compiled. */
  readonly links: ReadonlySet<number>;
  /** The address of its {@link RegionCounts}, and what they last started from. */
  readonly counts: number;
  readonly patience: number;
  /** How many instructions it has. */
  readonly size: number;
  /** What it takes of the budget. */
  readonly bytes: number;
}
