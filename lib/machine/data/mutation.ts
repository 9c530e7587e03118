/** Changes to the heap other than binding: backtrackable globals and lasting assignment. */

import { Choice, Fixed, type Machine } from "../machine.ts";
import { type Cell, NONE } from "./cells.ts";
import { makeCons } from "./compounds.ts";
import { NIL } from "./known.ts";

/** The address of the value for `key`, in a list of `[Key|Value]` pairs; 0 if there is none. */
function findGlobal(machine: Machine, key: Cell): number {
  const heap = machine.heap;
  for (let list = heap[Fixed.GLOBALS]; list !== NIL; list = heap[(list >>> 4) + 1]) {
    const pair = heap[list >>> 4] >>> 4;
    if (heap[pair] === key) return pair + 1;
  }
  return 0;
}

/** The query's value for `key`, an atom or a handle, or `NONE`. */
export function getBacktrackable(machine: Machine, key: Cell): Cell {
  const at = findGlobal(machine, key);
  return at === 0 ? NONE : machine.deref(machine.heap[at]);
}

export function setBacktrackable(machine: Machine, key: Cell, value: Cell): void {
  const at = findGlobal(machine, key);
  if (at !== 0) return machine.assign(at, value);
  const pair = makeCons(machine, key, value);
  machine.assign(Fixed.GLOBALS, makeCons(machine, pair, machine.heap[Fixed.GLOBALS]));
}

/**
 * Overwrites a word so that backtracking doesn't restore it. `value` must be a fresh copy. Only a
 * control built-in may call this, since compiled code keeps heap tops of its own.
 */
export function assignForGood(machine: Machine, address: number, value: Cell): void {
  machine.heap[address] = value;
  if ((value & 3) === 1) return;
  // No choice point younger than the word may free the value, or forget to restore it.
  const { choices } = machine;
  for (let at = machine.choiceTop - Choice.SIZE; at >= 0; at -= Choice.SIZE) {
    if (choices[at + Choice.HEAP_TOP] <= address) break;
    choices[at + Choice.HEAP_TOP] = machine.top;
  }
  machine.boundary = machine.top;
  // The trail doesn't know of this pointer, so only a full collection would find it.
  if (address < machine.oldTop) machine.fullCollectionAt = 0;
}
