/** Keeping something of each solution across backtracking: a copy, a count or a sum. */

import type { Numeric } from "../../arithmetic/mod.ts";
import {
  addressOfArgument,
  type Builtin,
  type Cell,
  cellAt,
  type ChoiceWatcher,
  type Engine,
  evaluateCell,
  Exhaustion,
  expectPartialList,
  extension,
  internal,
  iso,
  isVariable,
  knownFunctor,
  type Machine,
  makeInteger,
  makeNumber,
  MAX_SMALL_INTEGER,
  type Module,
  NIL,
  pushGoal,
  Resource,
  setCellAt,
  smallInteger,
  smallValue,
  Step,
  STORE_OBJECT_BYTES,
  type SymbolMarker,
  TermStore,
} from "../../machine/mod.ts";
import { Float } from "../../term/mod.ts";

// `findall/3` (ISO 8.10.1), and the collecting that `bagof/3` and `setof/3` share with it.

const MAX_SPARE_BAGS = 16;
const FULL_STORE_WORDS = 1 << 20;

/** Empty bags, which keep their memory and their handles for the next search. */
class SpareBags {
  readonly bags: Bag[] = [];

  constructor(readonly engine: Engine) {}

  take(): Bag {
    return this.bags.pop() ?? new Bag(this);
  }

  markSymbols(marker: SymbolMarker): void {
    for (const bag of this.bags) marker.mark(bag.cell);
  }
}

/** The solutions of one search. It watches the choice point that ends the search. */
class Bag extends Resource implements ChoiceWatcher {
  private store: TermStore;
  /** The stores that have filled up. Growing one huge store would copy it again and again. */
  private readonly earlier: TermStore[] = [];

  constructor(private readonly spares: SpareBags) {
    super();
    this.store = new TermStore(spares.engine.budget);
  }

  override get objectBytes(): number {
    return super.objectBytes + STORE_OBJECT_BYTES;
  }

  add(machine: Machine, solution: Cell): void {
    if (this.store.end >= FULL_STORE_WORDS) {
      // The result list needs as much memory again on the heap, so give up once half is used.
      const words = this.earlier.reduce((sum, { end }) => sum + end, this.store.end);
      if (4 * words > machine.engine.budget.limit / 2) throw new Exhaustion();
      this.earlier.push(this.store);
      this.store = new TermStore(machine.engine.budget);
      this.store.reserve(FULL_STORE_WORDS);
    }
    this.store.add(machine, solution);
  }

  get isGround(): boolean {
    return this.store.isGround && this.earlier.every((store) => store.isGround);
  }

  /** The list of the solutions, which goes on with `tail`. */
  load(machine: Machine, tail: Cell): Cell {
    if (this.earlier.length === 0) return this.store.loadAll(machine, tail);
    const stores = [...this.earlier, this.store];
    machine.makeRoom(stores.reduce((words, { end }) => words + end + 1, 1));
    const list = machine.newVariable();
    let end = list;
    for (const store of stores) {
      const rest = store === this.store ? tail : machine.newVariable();
      machine.bind(end, store.loadAll(machine, rest));
      end = rest;
    }
    return machine.deref(list);
  }

  discard(): void {
    const { bags } = this.spares;
    if (bags.length === MAX_SPARE_BAGS || this.earlier.length > 0) return this.dropped();
    this.store.clear();
    bags.push(this);
  }

  override dropped(): void {
    for (const store of [...this.earlier.splice(0), this.store]) store.release();
  }

  override markSymbols(marker: SymbolMarker): void {
    for (const store of this.earlier) store.markSymbols(marker);
    this.store.markSymbols(marker);
  }
}

function collect(machine: Machine, handle: Cell, template: Cell): false {
  (machine.symbols.externalOf(handle) as Bag).add(machine, template);
  return false;
}

/** Every solution comes through here, so it makes a direct call, which V8 can inline. */
class Collecting extends Step {
  override interpret(machine: Machine, at: number): boolean {
    machine.fuel--;
    machine.culprit = this.header;
    return collect(machine, cellAt(machine, at), cellAt(machine, at + 1));
  }
}

const COLLECT: Step = /* @__PURE__ */ new Collecting("findall/3", collect);

/**
 * Has the frames pushed after this run to exhaustion, with `template` copied at each solution. The
 * newest choice point must be the caller's, and its step must call {@link takeSolutions}.
 */
export function beginCollecting(machine: Machine, template: Cell): void {
  const bag = machine.engine.services.get(SpareBags).take();
  machine.pushFrame(COLLECT, machine.symbols.resource(bag), template);
  machine.watchChoice(bag);
}

/** The same, for the solutions of `goal`. */
export function collectSolutions(
  machine: Machine,
  template: Cell,
  goal: Cell,
  module: Module,
): true {
  beginCollecting(machine, template);
  return pushGoal(machine, goal, module);
}

/** Whether the solutions that {@link takeSolutions} is about to give have no variables. */
export function areSolutionsGround(machine: Machine): boolean {
  return (machine.watchers[machine.watchers.length - 1].watcher as Bag).isGround;
}

/** The list of the solutions of the search that has just ended. */
export function takeSolutions(machine: Machine, tail: Cell = NIL): Cell {
  const bag = machine.unwatchChoice() as Bag;
  try {
    return bag.load(machine, tail);
  } finally {
    bag.discard();
  }
}

const FINISH = /* @__PURE__ */ new Step(
  "findall/3",
  (machine, results, tail) => machine.unify(results, takeSolutions(machine, tail)),
);

// The counter behind `countall/2`, `call_nth/2` and `limit/2`, and the sum of `aggregate_all/3`.

const PLUS = knownFunctor("+", 2);
const BASE = MAX_SMALL_INTEGER + 1;

/** A total that is kept off the heap, so backtracking doesn't reset it. Its size is fixed. */
class RunningTotal extends Resource {
  value: Numeric = 0;
}

export const findallBuiltins = (): Builtin[] => [
  iso.control(
    "findall(?Template, 0Goal, ?Results)",
    "Results lists a copy of Template for each solution of Goal.",
    (machine, template, goal, results) => {
      if (!isVariable(results)) expectPartialList(machine, results);
      machine.pushChoice(FINISH, results, NIL);
      return collectSolutions(machine, template, goal, machine.context);
    },
  ),

  extension.control(
    "findall(?Template, 0Goal, ?Results, ?Tail)",
    "Like findall/3, but Results goes on with Tail.",
    (machine, template, goal, results, tail) => {
      machine.pushChoice(FINISH, results, tail);
      return collectSolutions(machine, template, goal, machine.context);
    },
  ),

  // Unlike nb_setarg/3 it stores only small integers, which no backtracking frees. So it needs no
  // frame, and compiled code calls it in the middle of a clause.
  internal.deterministic(
    "$tally(+Counter, ?Before)",
    "Adds one, for good, to counter(High, Low, _), which has two digits. Before is its earlier count.",
    (machine, counter, before) => {
      const at = addressOfArgument(counter, 0);
      const high = smallValue(cellAt(machine, at));
      const low = smallValue(cellAt(machine, at + 1));
      if (low === MAX_SMALL_INTEGER) setCellAt(machine, at, smallInteger(high + 1));
      setCellAt(machine, at + 1, smallInteger((low + 1) % BASE));
      return machine.unify(before, makeInteger(machine, high * BASE + low));
    },
  ),

  internal.deterministic(
    "$new_sum(-Sum)",
    "Sum is a handle for a running sum, which is 0.",
    (machine, sum) => machine.unify(sum, machine.symbols.resource(new RunningTotal())),
  ),

  internal.deterministic(
    "$add_to_sum(+Sum, +Number)",
    "Adds Number for good. Fails instead if that would make Sum a big integer or a rational.",
    (machine, handle, number) => {
      const sum = machine.symbols.externalOf(handle) as RunningTotal;
      const add = machine.engine.features.functions.binaryCode(PLUS)!;
      const value = add(sum.value, evaluateCell(machine, number));
      if (typeof value !== "number" && !(value instanceof Float)) return false;
      sum.value = value;
      return true;
    },
  ),

  internal.deterministic(
    "$sum_value(+Sum, ?Value)",
    "Sum has reached Value.",
    (machine, handle, value) =>
      machine.unify(
        value,
        makeNumber(machine, (machine.symbols.externalOf(handle) as RunningTotal).value),
      ),
  ),
];
