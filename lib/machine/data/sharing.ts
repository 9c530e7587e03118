/**
 * What keeps traversals finite on cyclic terms and linear on shared subterms.
 *
 * Most terms are small trees, and a visited set would slow them all down. So a traversal starts
 * without one. If it takes more steps than a tree on this heap could need, the term must share
 * subterms or be cyclic, and the traversal starts to record what it visits.
 */

import type { Machine } from "../machine.ts";
import type { Cell } from "./cells.ts";

/** The steps that a traversal takes between calls of `Machine.spend`. */
export const STEPS_BETWEEN_POLLS = 4096;

/** Whether a traversal that has taken `steps` should start to record what it visits. */
export function shouldRemember(machine: Machine, steps: number): boolean {
  return steps > machine.top >>> 2;
}

/** Remembers which pairs of compounds have been taken to be equal. */
export class PairMemory {
  /** A union-find forest over word addresses, in which 0 marks a root. */
  private readonly leaders: Int32Array;
  /** Text has no word address for each character, so its pairs are kept by cell. */
  private readonly textPairs = new Map<Cell, Set<Cell>>();

  constructor(machine: Machine) {
    this.leaders = new Int32Array(machine.top);
  }

  #leaderOf(address: number): number {
    const leaders = this.leaders;
    while (leaders[address] !== 0) {
      const parent = leaders[address];
      if (leaders[parent] !== 0) leaders[address] = leaders[parent];
      address = parent;
    }
    return address;
  }

  /** Records a pair of compounds, and tells whether it is new. */
  add(left: Cell, right: Cell): boolean {
    if (((left | right) & 2) !== 0) {
      const partners = this.textPairs.get(left) ?? new Set();
      this.textPairs.set(left, partners);
      return partners.size < partners.add(right).size;
    }
    const a = this.#leaderOf(left >>> 4);
    const b = this.#leaderOf(right >>> 4);
    if (a !== b) this.leaders[a] = b;
    return a !== b;
  }
}
