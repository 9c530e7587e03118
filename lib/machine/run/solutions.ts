/** Collecting the solutions of a goal, for `findall/3` (ISO 8.10.1), `bagof/3` and the like. */

import { StepCode } from "../code/step_code.ts";
import { Exhaustion } from "../data/budget.ts";
import type { Cell } from "../data/cells.ts";
import { NIL } from "../data/known.ts";
import { Resource, type SymbolMarker } from "../data/symbols.ts";
import { STORE_OBJECT_BYTES, TermStore } from "../data/term_store.ts";
import type { Module } from "../database/module.ts";
import type { Engine } from "../engine.ts";
import { RETRY, STORE_SOLUTION } from "../instructions/calls.ts";
import type { ChoiceWatcher, Machine } from "../machine.ts";
import { pushGoal } from "./call.ts";
import { Step } from "./procedure.ts";

const MAX_SPARE_BAGS = 16;
const FULL_STORE_WORDS = 1 << 20;

/** What the searches of an instance share. */
class Collections {
  /** Empty bags, which keep their memory and their handles for the next search. */
  readonly bags: Bag[] = [];
  /** The solutions that the host's step has stored, and the code that takes that step over. */
  collected = 0;
  readonly collecting = new StepCode(COLLECT, RETRY, (listing) => {
    listing.emit(STORE_SOLUTION, { bag: 0, template: 1 });
  });

  constructor(readonly engine: Engine) {}

  take(): Bag {
    return this.bags.pop() ?? new Bag(this);
  }

  markSymbols(marker: SymbolMarker): void {
    for (const bag of this.bags) marker.mark(bag.cell);
    marker.visit(this.collecting);
  }
}

/** The solutions of one search. It watches the choice point that ends the search. */
class Bag extends Resource implements ChoiceWatcher {
  private store: TermStore;
  /** The stores that have filled up. Growing one huge store would copy it again and again. */
  private readonly earlier: TermStore[] = [];

  constructor(private readonly collections: Collections) {
    super();
    this.store = new TermStore(collections.engine.budget);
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
    const { bags } = this.collections;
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

/** Copies a solution into its bag. The search then backtracks for the next. */
export function storeSolution(machine: Machine, bag: Cell, template: Cell): void {
  machine.culprit = COLLECT.header;
  (machine.symbols.externalOf(bag) as Bag).add(machine, template);
}

/** A search with few solutions is not worth instructions for its step. */
const SOLUTIONS_BEFORE_CODE = 64;

const COLLECT: Step = /* @__PURE__ */ new Step("findall/3", (machine, bag, template) => {
  storeSolution(machine, bag, template);
  const { code, services } = machine.engine;
  const collections = services.get(Collections);
  if (++collections.collected > SOLUTIONS_BEFORE_CODE) {
    code.install(machine, collections.collecting);
  }
  return false;
});

/**
 * Has the frames pushed after this run to exhaustion, with `template` copied at each solution. The
 * newest choice point must be the caller's, and its step must call {@link takeSolutions}.
 */
export function beginCollecting(machine: Machine, template: Cell): void {
  const bag = machine.engine.services.get(Collections).take();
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
