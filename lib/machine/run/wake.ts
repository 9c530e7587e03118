/**
 * Runs what can't wait for the next goal: the hooks of bound attributed variables, and cleanups.
 */

import { type Cell, structAt } from "../data/cells.ts";
import { NIL } from "../data/known.ts";
import { knownFunctor } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import type { Procedure } from "./procedure.ts";

const UNIFY_HOOK = knownFunctor("attr_unify_hook", 2);

/** Scratch space: the addresses of one variable's attributes. */
const links: number[] = [];

function hookFor(machine: Machine, name: Cell): Procedure {
  const { database, symbols } = machine.engine;
  const own = database.modules.get(name)?.predicates.get(UNIFY_HOOK);
  if (own?.definition.exists) return own;
  const library = database.libraries.get(symbols.nameOf(name)) ??
    database.autoloader?.library(symbols.nameOf(name));
  return database.predicate(library ?? database.moduleOf(name)!, UNIFY_HOOK);
}

/** Puts the pending work in front of the continuation. */
export function pushPending(machine: Machine): void {
  const { woken, scheduled } = machine;
  machine.hasPending = false;
  while (scheduled.length > 0) {
    const frame = scheduled.pop()!;
    machine.heap[(frame >>> 4) + 1] = machine.frame;
    machine.frame = frame;
  }
  try {
    while (woken.length > 0) {
      const variable = woken.pop()!;
      pushHooks(machine, machine.heap[variable + 1], machine.heap[variable]);
    }
  } catch (error) {
    machine.forgetWoken();
    throw error;
  }
}

/**
 * Does the same with no safe point, which costs more than most hooks do, if nothing but woken
 * variables has stopped the machine. Tells whether it has.
 */
export function wakeAtOnce(machine: Machine, hasSucceeded: boolean): boolean {
  if (machine.fuelBeforeWaking === 0) return false;
  if (hasSucceeded) pushPending(machine);
  machine.forgetWoken();
  return machine.fuel > 0;
}

/** Has the hooks of a chain of attributes run next, in order, for a variable bound to `value`. */
function pushHooks(machine: Machine, attributes: Cell, value: Cell): void {
  let count = 0;
  for (let link = attributes; link !== NIL; link = machine.heap[(link >>> 4) + 3]) {
    links[count++] = link >>> 4;
  }
  while (count > 0) {
    const link = links[--count];
    const name = machine.heap[link + 1];
    const native = machine.engine.features.attributes.get(name);
    native?.notice?.(machine, machine.heap[link + 2]);
    const at = machine.newFrame(native?.hook ?? hookFor(machine, name));
    const { heap } = machine;
    heap[at] = heap[link + 2];
    heap[at + 1] = value;
    machine.frame = structAt(at - 2);
  }
}
