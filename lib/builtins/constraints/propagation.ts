/** Works off the agenda, to a fixed point. */

import {
  type Cell,
  isVariable,
  keyOf,
  knownFunctor,
  listItems,
  makeCompound,
  makeList,
  NONE,
  smallInteger,
} from "../../machine/mod.ts";
import { DEAD, Kind, PROPAGATOR, PropagatorSlot } from "./agenda.ts";
import { valueOf } from "./bounds.ts";
import { announceValue, DIFFERS, DISTINCT } from "./disequality.ts";
import { contains, spansOf } from "./domain.ts";
import { LINEAR, postSum } from "./linear.ts";
import { RecordSlot, type Store } from "./store.ts";
import { Sum } from "./sum.ts";

const { STATE, KIND, CONSTRAINT } = PropagatorSlot;
const { DOMAIN, ON_VALUE, ON_DOMAIN } = RecordSlot;

const RESUME = knownFunctor("resume", 1);

/** A long propagation goes back to Prolog this often, for collection and the query's limits. */
const MAX_STEPS = 4096;

/** Runs the propagators that are written in TypeScript. Each run counts as an inference. */
export function propagate(store: Store): boolean {
  const { machine, agenda } = store;
  for (let steps = 0; steps <= MAX_STEPS; steps++) {
    for (let record; (record = agenda.fixed.shift()) !== NONE;) {
      if (!announceValue(store, record)) return false;
    }
    if (steps === MAX_STEPS) break;
    const propagator = agenda.next();
    if (propagator === NONE) return true;
    machine.fuel--;
    if (!run(store, propagator)) return false;
  }
  const waiting: Cell[] = [];
  for (let propagator; (propagator = agenda.next()) !== NONE;) {
    agenda.release(propagator);
    waiting.push(propagator);
  }
  agenda.deferred.push(makeCompound(machine, RESUME, [makeList(machine, waiting)]));
  return true;
}

function run(store: Store, propagator: Cell): boolean {
  const { machine: { heap }, agenda } = store;
  const address = propagator >>> 4;
  if (heap[address + STATE] === DEAD) return true;
  const kind = Kind.all[heap[address + KIND] >> 4];
  if (!kind.isCostly) {
    agenda.release(propagator);
    return kind.propagate(store, heap[address + CONSTRAINT], propagator);
  }
  try {
    return kind.propagate(store, heap[address + CONSTRAINT], propagator);
  } finally {
    agenda.release(propagator);
  }
}

/** The variable of `record` has been bound to `other`. */
export function unified(store: Store, record: Cell, other: Cell): boolean {
  const { machine } = store;
  const domain = store.argument(record, DOMAIN);
  if (!isVariable(other)) {
    store.agenda.fixed.push(record);
    return contains(machine, domain, valueOf(machine, other));
  }
  const kept = store.recordOf(other);
  const adopted: Cell[][] = [];
  for (let slot = ON_VALUE; slot <= ON_DOMAIN; slot++) {
    const watchers = listItems(machine, store.argument(record, slot));
    machine.assign((kept >>> 4) + slot, makeList(machine, watchers, store.argument(kept, slot)));
    adopted.push(watchers);
  }
  store.wakeOnChange(kept);
  other = machine.deref(other);
  return adopted.every((watchers) => watchers.every((each) => checkAlias(store, each, other))) &&
    store.restrict(other, spansOf(machine, domain));
}

/** Draws what follows from `x` now perhaps standing twice in a watcher. */
function checkAlias(store: Store, watcher: Cell, x: Cell): boolean {
  const { machine } = store;
  const header = keyOf(machine, watcher);
  const first = store.argument(watcher, 1);
  if (header === DIFFERS) return first !== x || store.argument(watcher, 2) !== smallInteger(0);
  if (header === DISTINCT) return !occursTwice(listItems(machine, first), x);
  if (header !== PROPAGATOR || first === DEAD) return true;
  if (store.argument(watcher, KIND) !== LINEAR.number) return true;
  const linear = store.argument(watcher, CONSTRAINT);
  const terms = listItems(machine, store.argument(linear, 2));
  if (!occursTwice(terms.map((term) => store.argument(term, 1)), x)) return true;
  store.agenda.kill(watcher);
  return postSum(Sum.ofConstraint(store, linear));
}

function occursTwice(cells: Cell[], x: Cell): boolean {
  return cells.indexOf(x) !== cells.lastIndexOf(x);
}
