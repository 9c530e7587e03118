/**
 * The functions that every module can call, and their numbers. The interpreter's module defines the
 * routines and a region's imports them, in the same order, so a function has one number in both.
 */

import { type Callee, Host, instructionSet } from "../machine/engine_code.ts";

/** A function of the table is told the slot that it was reached by. Arguments are in memory. */
export const COMPILED_PARAMETERS = ["top", "frame", "slot"] as const;
/** The number of the type of the functions in the table. */
export const COMPILED_TYPE = 0;

export const INTERPRET: Callee = {
  name: "interpret",
  parameters: ["top", "frame", "address"],
  result: "int",
};

/** Where the host enters: at a slot of the table, or with 0 at an address to interpret. */
export const START: Callee = {
  name: "start",
  parameters: ["top", "frame", "address", "slot"],
  result: "int",
};

export function hostFunctions(): Callee[] {
  return Object.values(Host);
}

export function sharedFunctions(): Callee[] {
  return [...instructionSet().routines, INTERPRET, START];
}

let indexes: ReadonlyMap<Callee, number> | undefined = undefined;

export function functionIndexOf(callee: Callee): number {
  indexes ??= new Map([...hostFunctions(), ...sharedFunctions()].map((each, i) => [each, i]));
  return indexes.get(callee)!;
}
