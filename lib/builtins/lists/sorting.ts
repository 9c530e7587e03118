/** Sorting (ISO 8.4.3, 8.4.4), with `msort/2` and `sort/4`. */

import { Tag } from "../../machine/internals.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  compareCells,
  copyItems,
  domainError,
  expectList,
  expectPartialList,
  extension,
  formalError,
  iso,
  isVariable,
  keyOf,
  type Machine,
  MINUS,
  NIL,
  takeItems,
} from "../../machine/mod.ts";
import { expectAtom, expectCompound, expectCount, wrongType } from "../arguments.ts";
import { arityOfTerm } from "../terms/construction.ts";
import { Digests } from "./digests.ts";

// Stable sorting by the standard order. A radix sort puts many keys in order of the leading bits of
// their digests, and a merge sort settles what that leaves.

const { INT, LIST } = Tag;

export interface Ordering {
  /** 1 for rising order, -1 for falling. */
  readonly direction: 1 | -1;
  /** Whether only the first of the items with identical keys is kept. */
  readonly isStrict: boolean;
}

/** Below this many keys, digests cost more than they save. */
const FEW_FOR_DIGESTS = 8;
/** The same for small integers, which are quick to compare. */
const FEW_INTEGERS = 24;
/** Below this many keys, the tables of a radix sort cost more than they save. */
const FEW_FOR_RADIX = 64;
const INSERTION_RUN = 8;
const MAX_DIGIT_BITS = 10;

/** The arrays of a {@link Sorter}, for each item. */
const BYTES_PER_ITEM = 60;
/** Typed arrays are slow to make, so sorts of up to this many items share one set. */
const SHARED_CAPACITY = 1024;
const LARGEST_SPARE = 1 << 17;
let shared: Sorter | undefined;
/** The last larger set, until the host collects it. */
let spare: WeakRef<Sorter> | undefined;

/** As `makeList`, for the first `count` of `items`: a `subarray` costs more than a short sort. */
function makeListOf(machine: Machine, items: Int32Array, count: number): Cell {
  if (count === 0) return NIL;
  const address = machine.allocate(2 * count);
  const { heap } = machine;
  for (let i = 0, at = address; i < count; i++, at += 2) {
    heap[at] = items[i];
    heap[at + 1] = (at + 2) << 4 | LIST;
  }
  heap[machine.top - 1] = NIL;
  return address << 4 | LIST;
}

/** Fill in {@link items} and {@link keys} with dereferenced cells, and then call {@link sort}. */
class Sorter {
  readonly items: Int32Array;
  readonly keys: Int32Array;
  private readonly digests: Digests;
  /** Indexes of keys. */
  private order: Int32Array;
  private spareOrder: Int32Array;
  /** The leading bits of the digests, in the same order. */
  private ranks: Int32Array;
  private spareRanks: Int32Array;
  private readonly starts = new Int32Array((1 << MAX_DIGIT_BITS) + 1);
  private direction = 1;

  private constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.keys = new Int32Array(capacity);
    this.digests = new Digests(capacity);
    this.order = new Int32Array(capacity);
    this.spareOrder = new Int32Array(capacity);
    this.ranks = new Int32Array(capacity);
    this.spareRanks = new Int32Array(capacity);
  }

  /** One with room for `count` items, to use at once. */
  static withRoomFor(machine: Machine, count: number): Sorter {
    if (count <= SHARED_CAPACITY) return shared ??= new Sorter(SHARED_CAPACITY);
    machine.engine.budget.ensure(BYTES_PER_ITEM * count);
    let sorter = spare?.deref();
    if (sorter !== undefined && sorter.items.length >= count) return sorter;
    sorter = new Sorter(count + (count >>> 3));
    if (count <= LARGEST_SPARE) spare = new WeakRef(sorter);
    return sorter;
  }

  /** The list of the first `count` items, in order. */
  sort(machine: Machine, count: number, { direction, isStrict }: Ordering): Cell {
    if (count < FEW_FOR_DIGESTS || (count < FEW_INTEGERS && this.#hasIntegerKeys(count))) {
      return makeListOf(machine, this.items, this.#sortFew(machine, count, direction, isStrict));
    }
    this.direction = direction;
    this.digests.compute(machine, this.keys, count);
    for (let i = 0; i < count; i++) this.order[i] = i;
    if (count < FEW_FOR_RADIX) this.#mergeSort(machine, 0, count);
    else this.#sortByDigests(machine, count);

    const kept = isStrict ? this.#dropRepeats(machine, count) : count;
    const { items, order, spareOrder: sorted } = this;
    for (let i = 0; i < kept; i++) sorted[i] = items[order[i]];
    return makeListOf(machine, sorted, kept);
  }

  #hasIntegerKeys(count: number): boolean {
    for (let i = 0; i < count; i++) if ((this.keys[i] & 15) !== INT) return false;
    return true;
  }

  /** Sorts the items themselves, by insertion, and gives the number that it has kept. */
  #sortFew(machine: Machine, count: number, direction: number, isStrict: boolean): number {
    const { items, keys } = this;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const item = items[i];
      const key = keys[i];
      let at = kept;
      let order = 1;
      while (at > 0 && (order = direction * compareCells(machine, keys[at - 1], key)) > 0) at--;
      if (isStrict && order === 0) continue;
      for (let to = kept++; to > at; to--) {
        items[to] = items[to - 1];
        keys[to] = keys[to - 1];
      }
      items[at] = item;
      keys[at] = key;
    }
    return kept;
  }

  /** Keeps the first of each run of identical keys in the order, and gives their number. */
  #dropRepeats(machine: Machine, count: number): number {
    const { order } = this;
    let kept = 1;
    for (let i = 1; i < count; i++) {
      if (this.#compare(machine, order[kept - 1], order[i]) !== 0) order[kept++] = order[i];
    }
    return kept;
  }

  #compare(machine: Machine, a: number, b: number): number {
    const { digests } = this;
    const difference = digests.values[a] - digests.values[b];
    if (difference !== 0 || digests.isExact) return difference;
    return compareCells(machine, this.keys[a], this.keys[b]);
  }

  #isAfter(machine: Machine, a: number, b: number): boolean {
    return this.direction * this.#compare(machine, a, b) > 0;
  }

  #sortByDigests(machine: Machine, count: number): void {
    const { values, range, isExact } = this.digests;
    const digitBits = Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(count));
    const rankCount = Math.min(range, 2 ** (3 * digitBits));
    const scale = rankCount === range ? 1 : (rankCount - 1) / range;
    for (let i = 0; i < count; i++) {
      const rank = values[i] * scale | 0;
      this.ranks[i] = this.direction > 0 ? rank : rankCount - 1 - rank;
    }
    for (let shift = 0; 2 ** shift < rankCount; shift += digitBits) {
      this.#distribute(count, shift, (1 << digitBits) - 1);
      machine.spend(count);
    }
    if (isExact && scale === 1) return;

    const { ranks } = this;
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && ranks[end] === ranks[start]) end++;
      if (end - start > 1) this.#mergeSort(machine, start, end);
    }
  }

  /** One pass of the radix sort. */
  #distribute(count: number, shift: number, mask: number): void {
    const { order, spareOrder, ranks, spareRanks, starts } = this;
    starts.fill(0, 0, mask + 2);
    for (let i = 0; i < count; i++) starts[(ranks[i] >>> shift & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < count; i++) {
      const to = starts[ranks[i] >>> shift & mask]++;
      spareRanks[to] = ranks[i];
      spareOrder[to] = order[i];
    }
    this.order = spareOrder;
    this.spareOrder = order;
    this.ranks = spareRanks;
    this.spareRanks = ranks;
  }

  /** Linear on keys that are in order already. */
  #mergeSort(machine: Machine, start: number, end: number): void {
    const { order, spareOrder: front } = this;
    if (end - start <= INSERTION_RUN) {
      for (let i = start + 1; i < end; i++) {
        const index = order[i];
        let at = i;
        for (; at > start && this.#isAfter(machine, order[at - 1], index); at--) {
          order[at] = order[at - 1];
        }
        order[at] = index;
      }
      return;
    }
    const width = (end - start) >>> 1;
    let back = start + width;
    this.#mergeSort(machine, start, back);
    this.#mergeSort(machine, back, end);
    machine.spend(8 * width);
    if (!this.#isAfter(machine, order[back - 1], order[back])) return;
    for (let i = 0; i < width; i++) front[i] = order[start + i];
    for (let i = 0, to = start; i < width; to++) {
      const takesBack = back < end && this.#isAfter(machine, front[i], order[back]);
      order[to] = takesBack ? order[back++] : front[i++];
    }
  }
}

export const STRICTLY_RISING: Ordering = { direction: 1, isStrict: true };
export const RISING: Ordering = { direction: 1, isStrict: false };

export const orderings = new Map<string, Ordering>([
  ["@<", STRICTLY_RISING],
  ["@=<", RISING],
  ["@>", { direction: -1, isStrict: true }],
  ["@>=", { direction: -1, isStrict: false }],
]);

/** `keyFor` gives the key of an item, which is otherwise its own. */
export function sortList(
  machine: Machine,
  list: Cell,
  sorted: Cell,
  ordering: Ordering,
  keyFor?: (machine: Machine, item: Cell) => Cell,
): boolean {
  const count = expectList(machine, list);
  if (!isVariable(sorted)) expectPartialList(machine, sorted);
  const sorter = Sorter.withRoomFor(machine, count);
  const { items, keys } = sorter;
  copyItems(machine, list, items, 0, count);
  if (keyFor === undefined) { for (let i = 0; i < count; i++) keys[i] = items[i]; }
  else for (let i = 0; i < count; i++) keys[i] = keyFor(machine, items[i]);
  return machine.unify(sorted, sorter.sort(machine, count, ordering));
}

function keyOfPair(machine: Machine, pair: Cell): Cell {
  if (keyOf(machine, pair) !== MINUS) throw wrongType(machine, "pair", pair);
  return argumentOf(machine, pair, 0);
}

export const sortingBuiltins = (): Builtin[] => [
  iso.deterministic(
    "sort(+List, ?Sorted)",
    "Sorted has the elements of List in the standard order, without duplicates.",
    (machine, list, sorted) => sortList(machine, list, sorted, STRICTLY_RISING),
  ),

  extension.deterministic(
    "msort(+List, ?Sorted)",
    "Sorted has the elements of List in the standard order, with duplicates.",
    (machine, list, sorted) => sortList(machine, list, sorted, RISING),
  ),

  iso.deterministic(
    "keysort(+Pairs, ?Sorted)",
    "Sorted has the Key-Value terms of Pairs by rising key. Those with equal keys keep their order.",
    (machine, pairs, sorted) => {
      if (!isVariable(sorted)) {
        expectList(machine, pairs);
        for (const pair of takeItems(machine, sorted, expectPartialList(machine, sorted).length)) {
          if (!isVariable(pair)) keyOfPair(machine, pair);
        }
      }
      return sortList(machine, pairs, sorted, RISING, keyOfPair);
    },
  ),

  extension.deterministic(
    "sort(+Key, +Order, +List, ?Sorted)",
    "Sorts stably on argument Key, or whole elements if it is 0. Order @< or @> drops duplicates; @=< or @>= keeps them.",
    (machine, key, order, list, sorted) => {
      const position = expectCount(machine, key);
      const ordering = orderings.get(expectAtom(machine, order));
      if (ordering === undefined) throw domainError(machine, "order", order);
      if (position === 0) return sortList(machine, list, sorted, ordering);
      return sortList(machine, list, sorted, ordering, (machine, item) => {
        expectCompound(machine, item);
        if (position <= arityOfTerm(machine, item)) return argumentOf(machine, item, position - 1);
        throw formalError(machine, "existence_error", "argument", key, item);
      });
    },
  ),
];
