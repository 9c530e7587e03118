/** Sorting (ISO 8.4.3, 8.4.4), with `msort/2` and `sort/4`. */

import {
  areIdentical,
  argumentOf,
  type Cell,
  domainError,
  expectList,
  expectPartialList,
  extension,
  formalError,
  iso,
  isVariable,
  keyOf,
  type Machine,
  makeList,
  MINUS,
  takeItems,
} from "../../machine/mod.ts";
import { expectAtom, expectCompound, expectCount, wrongType } from "../arguments.ts";
import { arityOfTerm } from "../terms/construction.ts";
import { type Direction, sortOrder } from "./sort_order.ts";

/** The arrays that a sort holds at once, for each item. */
const SCRATCH_BYTES = 40;

interface Ordering {
  direction: Direction;
  /** Whether only the first of the items with identical keys is kept. */
  isStrict: boolean;
}

const STRICTLY_RISING: Ordering = { direction: 1, isStrict: true };
const RISING: Ordering = { direction: 1, isStrict: false };

const orderings = new Map<string, Ordering>([
  ["@<", STRICTLY_RISING],
  ["@=<", RISING],
  ["@>", { direction: -1, isStrict: true }],
  ["@>=", { direction: -1, isStrict: false }],
]);

/** Dereferenced `items`, sorted stably by their `keys`. */
function sortItems(machine: Machine, items: Cell[], keys: Cell[], ordering: Ordering): Cell[] {
  const order = sortOrder(machine, keys, ordering.direction);
  const sorted: Cell[] = [];
  for (let i = 0; i < order.length; i++) {
    const isRepeat = ordering.isStrict && i > 0 &&
      areIdentical(machine, keys[order[i - 1]], keys[order[i]]);
    if (!isRepeat) sorted.push(items[order[i]]);
  }
  return sorted;
}

/** `keyFor` gives the key of an item, which is otherwise its own. */
function sortList(
  machine: Machine,
  list: Cell,
  sorted: Cell,
  ordering: Ordering,
  keyFor?: (machine: Machine, item: Cell) => Cell,
): boolean {
  const count = expectList(machine, list);
  expectPartialList(machine, sorted);
  if (count > 1 << 12) machine.engine.budget.ensure(SCRATCH_BYTES * count);
  const items = takeItems(machine, list, count);
  const keys = keyFor === undefined ? items : items.map((item) => keyFor(machine, item));
  return machine.unify(sorted, makeList(machine, sortItems(machine, items, keys, ordering)));
}

function keyOfPair(machine: Machine, pair: Cell): Cell {
  if (keyOf(machine, pair) !== MINUS) throw wrongType(machine, "pair", pair);
  return argumentOf(machine, pair, 0);
}

iso.deterministic(
  "sort(+List, ?Sorted)",
  "Sorted has the elements of List in the standard order, without duplicates.",
  (machine, list, sorted) => sortList(machine, list, sorted, STRICTLY_RISING),
);

extension.deterministic(
  "msort(+List, ?Sorted)",
  "Sorted has the elements of List in the standard order, with duplicates.",
  (machine, list, sorted) => sortList(machine, list, sorted, RISING),
);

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
);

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
);
