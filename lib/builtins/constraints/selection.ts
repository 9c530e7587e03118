/** Picks the variable to label next. */

import {
  argumentOf,
  type Cell,
  isVariable,
  keyOf,
  knownAtom,
  listItems,
  NIL,
  NONE,
} from "../../machine/mod.ts";
import { DEAD, PROPAGATOR, PropagatorSlot } from "./agenda.ts";
import { type Bound, opposite } from "./bounds.ts";
import { DISTINCT } from "./disequality.ts";
import { maxOf, minOf, sizeOf } from "./domain.ts";
import { RecordSlot, type Store } from "./store.ts";

const { ON_VALUE, ON_DOMAIN } = RecordSlot;

const [FIRST_FAIL_CONSTRAINED, MIN, MAX] = ["ffc", "min", "max"].map(knownAtom);

/** How many open constraints a dereferenced variable is in. */
export function degreeOf(store: Store, variable: Cell): number {
  const record = store.findRecord(variable);
  if (record === NONE) return 0;
  const open = new Set<Cell>();
  for (let slot = ON_VALUE; slot <= ON_DOMAIN; slot++) {
    for (const watcher of listItems(store.machine, store.argument(record, slot))) {
      if (isOpen(store, watcher)) open.add(watcher);
    }
  }
  return open.size;
}

function isOpen(store: Store, watcher: Cell): boolean {
  const header = keyOf(store.machine, watcher);
  if (header === PROPAGATOR) return store.argument(watcher, PropagatorSlot.STATE) !== DEAD;
  return header === DISTINCT || isVariable(store.argument(watcher, 1));
}

/** The leftmost variable of a list that ranks best by `ff`, `ffc`, `min` or `max`. */
export function select(store: Store, strategy: Cell, xs: Cell): Cell {
  const { machine } = store;
  let best = NONE;
  let bestRank: Bound = Infinity;
  let bestDegree: number | undefined;
  for (let list = xs; list !== NIL; list = argumentOf(machine, list, 1)) {
    const x = argumentOf(machine, list, 0);
    machine.spend(4);
    if (!isVariable(x)) continue;
    const rank = rankOf(store, strategy, store.domainOf(x));
    if (best === NONE || rank < bestRank) {
      best = x;
      bestRank = rank;
      bestDegree = undefined;
    } else if (strategy === FIRST_FAIL_CONSTRAINED && rank === bestRank) {
      const degree = degreeOf(store, x);
      if (degree <= (bestDegree ??= degreeOf(store, best))) continue;
      best = x;
      bestDegree = degree;
    }
  }
  return best;
}

function rankOf({ machine }: Store, strategy: Cell, domain: Cell): Bound {
  if (strategy === MIN) return minOf(machine, domain);
  return strategy === MAX ? opposite(maxOf(machine, domain)) : sizeOf(machine, domain);
}
