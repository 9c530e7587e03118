/**
 * Stable sorting by the standard order. Many keys that are all small integers, or all atoms, get a
 * radix sort. The rest get a merge sort, which is linear on keys that are in order already.
 */

import {
  type Cell,
  compareCells,
  isAtom,
  isSmallInteger,
  type Machine,
} from "../../machine/mod.ts";
import { compareText } from "../../term/mod.ts";

/** 1 for rising order, -1 for falling. */
export type Direction = 1 | -1;

/** Indexes into an array of keys. */
export type Order = Int32Array | number[];

/** Below this many keys, the tables of a radix sort cost more than it saves. */
const FEW_KEYS = 256;
const DIGIT_BITS = 10;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const INSERTION_RUN = 6;

/** The indexes of dereferenced `keys`, in sorted order. Equal keys keep theirs. */
export function sortOrder(machine: Machine, keys: Cell[], direction: Direction): Order {
  const ranks = keys.length < FEW_KEYS ? undefined : ranksOf(machine, keys, direction);
  return ranks === undefined ? mergeSort(machine, keys, direction) : radixSort(machine, ranks);
}

/** Integers that sort as the keys do, if there is a quick way to find them. */
function ranksOf(machine: Machine, keys: Cell[], direction: Direction): Int32Array | undefined {
  const ranks = new Int32Array(keys.length);
  let i = 0;
  for (; i < keys.length && isSmallInteger(keys[i]); i++) ranks[i] = direction * (keys[i] >> 4);
  if (i === keys.length) return ranks;
  if (!keys.every(isAtom)) return undefined;

  const rankOfAtom = new Map<Cell, number>();
  for (const key of keys) rankOfAtom.set(key, 0);
  const atoms = Array.from(
    rankOfAtom.keys(),
    (key) => ({ key, name: machine.symbols.nameOf(key) }),
  );
  atoms.sort((a, b) => {
    machine.spend(4);
    return compareText(a.name, b.name);
  });
  atoms.forEach(({ key }, rank) => rankOfAtom.set(key, direction * rank));
  for (i = 0; i < keys.length; i++) ranks[i] = rankOfAtom.get(keys[i])!;
  return ranks;
}

function radixSort(machine: Machine, ranks: Int32Array): Int32Array {
  const count = ranks.length;
  let order: Int32Array = new Int32Array(count);
  let least = ranks[0];
  let most = least;
  for (let i = 0; i < count; i++) {
    order[i] = i;
    if (ranks[i] < least) least = ranks[i];
    if (ranks[i] > most) most = ranks[i];
  }
  let spareOrder: Int32Array = new Int32Array(count);
  let spareRanks: Int32Array = new Int32Array(count);
  for (let shift = 0; (most - least) >>> shift > 0; shift += DIGIT_BITS) {
    const starts = new Int32Array(DIGIT_MASK + 2);
    for (let i = 0; i < count; i++) starts[((ranks[i] - least) >>> shift & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < count; i++) {
      const to = starts[(ranks[i] - least) >>> shift & DIGIT_MASK]++;
      spareRanks[to] = ranks[i];
      spareOrder[to] = order[i];
    }
    [ranks, spareRanks] = [spareRanks, ranks];
    [order, spareOrder] = [spareOrder, order];
    machine.spend(count);
  }
  return order;
}

function mergeSort(machine: Machine, keys: Cell[], direction: Direction): number[] {
  const count = keys.length;
  const isAfter = (a: number, b: number): boolean =>
    direction * compareCells(machine, keys[a], keys[b]) > 0;

  const order: number[] = [];
  for (let start = 0; start < count; start += INSERTION_RUN) {
    for (let i = start; i < count && i < start + INSERTION_RUN; i++) {
      let at = i;
      order.push(i);
      for (; at > start && isAfter(order[at - 1], i); at--) order[at] = order[at - 1];
      order[at] = i;
    }
    machine.spend(4 * INSERTION_RUN);
  }

  const front: number[] = [];
  for (let width = INSERTION_RUN; width < count; width *= 2) {
    for (let start = 0; start + width < count; start += 2 * width) {
      let back = start + width;
      if (!isAfter(order[back - 1], order[back])) continue;
      const end = Math.min(back + width, count);
      for (let i = 0; i < width; i++) front[i] = order[start + i];
      for (let i = 0, to = start; i < width; to++) {
        order[to] = back < end && isAfter(front[i], order[back]) ? order[back++] : front[i++];
      }
      machine.spend(4 * width);
    }
  }
  return order;
}
