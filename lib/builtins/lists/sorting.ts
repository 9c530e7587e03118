/** Sorting (ISO 8.4.3, 8.4.4), with `msort/2` and `sort/4`. */

import {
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
  MINUS,
  takeItems,
} from "../../machine/mod.ts";
import { expectAtom, expectCompound, expectCount, wrongType } from "../arguments.ts";
import { arityOfTerm } from "../terms/construction.ts";
import { type Ordering, Sorter } from "./sorter.ts";

export const STRICTLY_RISING: Ordering = { direction: 1, isStrict: true };
export const RISING: Ordering = { direction: 1, isStrict: false };

const orderings = new Map<string, Ordering>([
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
  list = machine.deref(list);
  if (!isVariable(sorted)) expectPartialList(machine, sorted);
  const sorter = Sorter.withRoomFor(machine, count);
  const { items, keys } = sorter;
  for (let i = 0; i < count; i++) {
    const item = items[i] = argumentOf(machine, list, 0);
    keys[i] = keyFor === undefined ? item : keyFor(machine, item);
    list = argumentOf(machine, list, 1);
  }
  return machine.unify(sorted, sorter.sort(machine, count, ordering));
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
