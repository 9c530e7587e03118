/**
 * Labeling: picks a variable, splits its domain, propagates, and repeats.
 *
 * A strategy is `strategy(Selection, Order, Branching, Bound)`, the first three being options of
 * `labeling/2`. Bound is `none`, or `bound(Cost, Most, _)` where Most falls as better solutions
 * turn up. Backtracking undoes its effect, so every branch applies it again.
 */

import {
  type Cell,
  instantiationError,
  isStruct,
  isVariable,
  keyOf,
  knownAtom,
  listItems,
  type Machine,
  makeList,
  NIL,
  NONE,
  Step,
} from "../../machine/mod.ts";
import { DEAD, PROPAGATOR, PropagatorSlot } from "./agenda.ts";
import {
  type Bound,
  boundOf,
  makeBound,
  opposite,
  plus,
  quotientBelow,
  valueOf,
  withoutContext,
} from "./bounds.ts";
import { DISTINCT } from "./disequality.ts";
import { settle } from "./propagation.ts";
import { RecordSlot, type Store, storeOf } from "./store.ts";

const { ON_VALUE, ON_DOMAIN } = RecordSlot;

const SELECTION = 1;
const ORDER = 2;
const BRANCHING = 3;
const BOUND = 4;

const [LEFTMOST, FIRST_FAIL_CONSTRAINED, MIN, MAX] = ["leftmost", "ffc", "min", "max"].map(
  knownAtom,
);
const [UP, ENUM, BISECT] = ["up", "enum", "bisect"].map(knownAtom);

export function label(machine: Machine, xs: Cell[], strategy: Cell): boolean {
  const store = storeOf(machine);
  const unknown = xs.filter(isVariable);
  if (unknown.some((x) => store.findRecord(x) === NONE || store.size(x) === Infinity)) {
    throw withoutContext(machine, instantiationError());
  }
  return machine.pushFrame(SEARCH, makeList(machine, unknown), strategy);
}

const SEARCH: Step = new Step("labeling/2", (machine, xs, strategy) => {
  const store = storeOf(machine);
  while (xs !== NIL && !isVariable(store.argument(xs, 0))) xs = store.argument(xs, 1);
  if (xs === NIL) return true;
  machine.pushFrame(SEARCH, xs, strategy);
  return branch(machine, select(store, store.argument(strategy, SELECTION), xs), strategy);
});

function branch(machine: Machine, x: Cell, strategy: Cell): boolean {
  if (!isVariable(x)) return true;
  const store = storeOf(machine);
  let value: Bound;
  if (store.argument(strategy, BRANCHING) === BISECT) {
    value = quotientBelow(plus(store.min(x), store.max(x)), 2);
  } else value = store.argument(strategy, ORDER) === UP ? store.min(x) : store.max(x);
  const pivot = makeBound(machine, value);
  machine.pushChoice(OTHER_BRANCH, x, pivot, strategy);
  return settle(store, takeFirst, x, pivot, strategy);
}

const BRANCH = new Step("labeling/2", branch);

const OTHER_BRANCH: Step = new Step("labeling/2", (machine, x, pivot, strategy) => {
  const store = storeOf(machine);
  // Enumeration stays with its variable, where a step would select again.
  if (store.argument(strategy, BRANCHING) === ENUM) machine.pushFrame(BRANCH, x, strategy);
  return settle(store, takeSecond, x, pivot, strategy);
});

function takeFirst(store: Store, x: Cell, pivot: Cell, strategy: Cell): boolean {
  return take(store, x, valueOf(store.machine, pivot), strategy, true);
}

function takeSecond(store: Store, x: Cell, pivot: Cell, strategy: Cell): boolean {
  return take(store, x, valueOf(store.machine, pivot), strategy, false);
}

function take(store: Store, x: Cell, pivot: Bound, strategy: Cell, isFirst: boolean): boolean {
  const bound = store.argument(strategy, BOUND);
  if (isStruct(bound)) {
    const most = boundOf(store.machine, store.argument(bound, 2));
    if (!store.within(store.argument(bound, 1), -Infinity, most)) return false;
  }
  if (store.argument(strategy, BRANCHING) !== BISECT) {
    return isFirst ? store.assign(x, pivot) : store.exclude(x, pivot);
  }
  const isLower = isFirst === (store.argument(strategy, ORDER) === UP);
  return isLower ? store.within(x, -Infinity, pivot) : store.within(x, plus(pivot, 1), Infinity);
}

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

/** The leftmost variable that ranks best, in a list that starts with one. */
function select(store: Store, selection: Cell, xs: Cell): Cell {
  let best = store.argument(xs, 0);
  if (selection === LEFTMOST) return best;
  let bestRank = rankOf(store, selection, best);
  let bestDegree: number | undefined;
  for (let list = store.argument(xs, 1); list !== NIL; list = store.argument(list, 1)) {
    const x = store.argument(list, 0);
    store.machine.spend(4);
    if (!isVariable(x)) continue;
    const rank = rankOf(store, selection, x);
    if (rank < bestRank) {
      best = x;
      bestRank = rank;
      bestDegree = undefined;
    } else if (selection === FIRST_FAIL_CONSTRAINED && rank === bestRank) {
      const degree = degreeOf(store, x);
      if (degree <= (bestDegree ??= degreeOf(store, best))) continue;
      best = x;
      bestDegree = degree;
    }
  }
  return best;
}

function rankOf(store: Store, selection: Cell, x: Cell): Bound {
  if (selection === MIN) return store.min(x);
  return selection === MAX ? opposite(store.max(x)) : store.size(x);
}
