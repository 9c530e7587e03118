/** Finding the variables of a term, and its cycles. */

import type { Machine } from "../machine.ts";
import { BYTES_PER_ENTRY } from "./budget.ts";
import { type Cell, deref, isCompound, Tag } from "./cells.ts";
import { NIL } from "./known.ts";
import { shouldRemember, STEPS_BETWEEN_POLLS } from "./sharing.ts";
import { RangeStack } from "./skimming.ts";
import { tailAddress, textEnd } from "./text.ts";

const { REF, INT, STRUCT, LIST } = Tag;

const pending = /* @__PURE__ */ new RangeStack();

/** The address of a compound's arguments. Packed text has just one that matters, its tail. */
function firstArgument(machine: Machine, compound: Cell): number {
  if ((compound & 15) === LIST) return compound >>> 4;
  if ((compound & 15) === STRUCT) return (compound >>> 4) + 1;
  return tailAddress(textEnd(machine.bytes, compound));
}

function argumentCount(machine: Machine, compound: Cell): number {
  if ((compound & 15) === LIST) return 2;
  return (compound & 15) === STRUCT ? machine.symbols.arityOf(machine.heap[compound >>> 4]) : 1;
}

/**
 * Whether `test` holds for a variable of `term`, tried from left to right. A variable may be
 * offered more than once. `test` must not start another traversal.
 */
export function someVariable(
  machine: Machine,
  term: Cell,
  test: (variable: Cell) => boolean,
): boolean {
  return search(machine, term, test, false);
}

/** If it `givesUp`, it also returns `true` on a term that may be cyclic or much shared. */
function search(
  machine: Machine,
  term: Cell,
  test: (variable: Cell) => boolean,
  givesUp: boolean,
): boolean {
  const heap = machine.heap;
  let depth = 0;
  let steps = 0;
  let nextPoll = STEPS_BETWEEN_POLLS;
  let visited: Uint8Array | undefined = undefined;
  for (let cell = deref(heap, term);;) {
    if ((cell & 15) === REF) {
      if (test(cell)) return true;
    } else if (isCompound(cell)) {
      const first = firstArgument(machine, cell);
      if (visited === undefined || visited[first] === 0) {
        if (visited !== undefined) visited[first] = 1;
        depth = pending.push(depth, first, first + argumentCount(machine, cell));
      }
    }
    if (depth > 0 && visited === undefined) {
      depth = pending.skipBound(heap, depth);
      steps += pending.skipped;
    }
    if (depth === 0) break;
    const stack = pending.words;
    cell = deref(heap, heap[stack[depth - 2]++]);
    if (stack[depth - 2] === stack[depth - 1]) depth -= 2;
    if (++steps < nextPoll) continue;
    nextPoll = steps + STEPS_BETWEEN_POLLS;
    machine.spend(STEPS_BETWEEN_POLLS);
    if (!shouldRemember(machine, steps)) continue;
    if (givesUp) return true;
    visited ??= new Uint8Array(machine.top);
  }
  if (steps >= STEPS_BETWEEN_POLLS) pending.trim();
  return false;
}

const always = (): boolean => true;
const never = (): boolean => false;

export function isGround(machine: Machine, term: Cell): boolean {
  return !someVariable(machine, term, always);
}

/** The distinct variables of `term`, but for those of `known`, in the order in which they occur. */
export function variablesOf(machine: Machine, term: Cell, known: Cell = NIL): Cell[] {
  const heap = machine.heap;
  const found: Cell[] = [];
  // Each variable found is bound to a number until the walk ends, so that it is listed only once.
  const note = (variable: Cell): boolean => {
    if ((found.push(variable) & 0xffff) === 0) {
      machine.engine.budget.ensure(BYTES_PER_ENTRY * found.length);
    }
    heap[variable >>> 4] = INT;
    return false;
  };
  try {
    if (known !== NIL) search(machine, known, note, false);
    const knownCount = found.length;
    search(machine, term, note, false);
    return knownCount === 0 ? found : found.slice(knownCount);
  } finally {
    for (let i = 0; i < found.length; i++) heap[found[i] >>> 4] = found[i];
  }
}

export function isAcyclic(machine: Machine, term: Cell): boolean {
  if (!search(machine, term, never, true)) return true;
  const isCyclic = hasCycle(machine, term);
  pending.trim();
  return !isCyclic;
}

function hasCycle(machine: Machine, term: Cell): boolean {
  const heap = machine.heap;
  const ON_PATH = 1;
  const DONE = 2;
  let states: Map<number, number> | Uint8Array = new Map();
  const stateOf = (first: number): number =>
    states instanceof Map ? states.get(first) ?? 0 : states[first];
  const setState = (first: number, state: number): void => {
    if (!(states instanceof Map)) states[first] = state;
    else if (states.set(first, state).size > 256 + (machine.top >>> 8)) {
      const table = new Uint8Array(machine.top);
      states.forEach((value, key) => table[key] = value);
      states = table;
    }
  };

  // The compounds on the path: first argument, next argument, end.
  let path = pending.words;
  let depth = 0;
  for (let cell = deref(heap, term);; cell = deref(heap, heap[path[depth - 2]++])) {
    machine.spend(1);
    if (isCompound(cell)) {
      const first = firstArgument(machine, cell);
      const state = stateOf(first);
      if (state === ON_PATH) return true;
      if (state !== DONE) {
        setState(first, ON_PATH);
        if (depth + 3 > path.length) path = pending.grow(depth + 3);
        path[depth++] = first;
        path[depth++] = first;
        path[depth++] = first + argumentCount(machine, cell);
      }
    }
    while (depth > 0 && path[depth - 2] === path[depth - 1]) setState(path[depth -= 3], DONE);
    if (depth === 0) return false;
  }
}

/** The arguments in an acyclic term, if each shared subterm were copied wherever it occurs. */
export function unfoldedSize(machine: Machine, term: Cell): number {
  const heap = machine.heap;
  // By first argument. Rounding is harmless, as the size is only compared with the memory.
  const sizes = new Float32Array(machine.top);
  const sizeOf = (cell: Cell): number | undefined =>
    isCompound(cell) ? sizes[firstArgument(machine, cell)] || undefined : 0;
  const unfinished = [term = deref(heap, term)];
  while (unfinished.length > 0) {
    const cell = unfinished.pop()!;
    if (sizeOf(cell) !== undefined) continue;
    const first = firstArgument(machine, cell);
    const count = argumentCount(machine, cell);
    const height = unfinished.push(cell);
    let size = count;
    for (let at = first; at < first + count; at++) {
      const argument = deref(heap, heap[at]);
      const known = sizeOf(argument);
      if (known === undefined) unfinished.push(argument);
      else size += known;
    }
    if (unfinished.length === height) sizes[first] = size;
    machine.spend(count);
  }
  return sizeOf(term)!;
}
