/** What an instance's queries share: symbols, the database, the syntax and the memory budget. */

import type { Syntax } from "../reader/mod.ts";
import { Operators, structure, type Term } from "../term/mod.ts";
import { CodeSpace } from "./code/code_space.ts";
import { Budget } from "./data/budget.ts";
import type { Cell } from "./data/cells.ts";
import { type SymbolHolder, type SymbolMarker, Symbols } from "./data/symbols.ts";
import { TermStore } from "./data/term_store.ts";
import { Database } from "./database/database.ts";
import type { Predicate } from "./database/predicate.ts";
import { DatabaseView } from "./database/view.ts";
import type { Ball } from "./errors.ts";
import type { FeatureSet } from "./feature.ts";
import { INITIAL_HEAP_WORDS, INITIAL_STACK_WORDS, Machine } from "./machine.ts";
import { type Compiler, Executor } from "./run/executor.ts";
import { GoalShapes } from "./run/goal_shapes.ts";
import { resetMachine } from "./run/run_loop.ts";
import { Services } from "./services.ts";

export interface EngineOptions {
  /** In bytes. */
  memoryLimit?: number;
  /** Without one, the interpreter runs as JavaScript, and no WebAssembly is used. */
  compiler?: Compiler;
  /** For tests: collect at every safe point, and have one after every call. */
  collectsEagerly?: boolean;
  /** For tests: called at every safe point, after the collectors. */
  onSafePoint?: (machine: Machine) => void;
}

const DEFAULT_MEMORY_LIMIT = 2 ** 30;

/** Small enough to stay in the processor's cache, large enough for most data to die young. */
const NURSERY_WORDS = 1 << 18;
const MACHINE_BYTES = 1024 + 4 * (INITIAL_HEAP_WORDS + 2 * INITIAL_STACK_WORDS);
/** A closed machine is kept for the next query, if its areas have no more words than this. */
const LARGEST_POOLED_WORDS = 1 << 14;
const MAX_POOLED_MACHINES = 4;

function wordsOf(machine: Machine): number {
  return machine.heap.length + machine.trail.length + machine.choices.length;
}

export class Engine implements SymbolHolder {
  declare readonly features: FeatureSet;
  declare readonly budget: Budget;
  declare readonly symbols: Symbols;
  declare readonly database: Database;
  /** The view of every query that is not isolated. */
  declare readonly sharedView: DatabaseView;
  /** What upper layers keep for each instance. */
  readonly services: Services<Engine> = new Services<Engine>(this);
  /** The machines of the open queries. */
  readonly machines: Machine[] = [];

  /** Immutable; `op/3` and the flags replace it. */
  syntax: Syntax = { operators: Operators.standard, doubleQuotes: "chars" };
  /** Builds each compound that leaves the heap, but for lists. */
  structure: (name: string, args: readonly Term[]) => Term = structure;
  /** Whether strings are a type of their own, rather than lists of characters. */
  hasStrings = false;
  /** Whether the standard order mixes floats with other numbers, rather than putting them first. */
  ordersNumbersByValue = false;
  /** Makes the context of an error, which is otherwise `culprit`: `Name/Arity`, or a variable. */
  errorContext?: (machine: Machine, formal: Cell, culprit: Cell) => Cell;
  /** Gives the head that a callable term stands for, which is otherwise the term itself. */
  plainHead?: (machine: Machine, head: Cell) => Cell;
  /** The option `strict`: every table is incremental, and every isolated query a snapshot. */
  isStrict = false;
  /** The flag `unknown`. */
  unknown: "error" | "fail" | "warning" = "error";
  onUnknownProcedure: ((machine: Machine, predicate: Predicate) => void) | undefined = undefined;
  /** The ball for calling an unknown procedure, in place of the standard's. */
  unknownProcedureError:
    | ((machine: Machine, predicate: Predicate) => Ball | undefined)
    | undefined = undefined;

  /** The `stepper` that each machine starts with, while a tool measures the whole instance. */
  stepper: Machine["stepper"] = undefined;
  /** The record to run in place of a stored rule. Whoever changes this must drop all code. */
  ruleToRun: ((predicate: Predicate, serial: number) => Int32Array | undefined) | undefined =
    undefined;

  declare readonly code: CodeSpace;
  declare readonly executor: Executor;
  readonly goalShapes: GoalShapes = new GoalShapes();
  /** Whether any variable has had attributes. Until then, code needn't look for them. */
  usesAttributes = false;

  declare readonly collectsEagerly: boolean;
  declare readonly onSafePoint: EngineOptions["onSafePoint"];
  declare readonly nurseryWords: number;
  collections = 0;

  /** For a copy that is used at once, and for the ball being thrown. */
  declare readonly scratch: TermStore;
  declare readonly ball: TermStore;
  private readonly pool: Machine[] = [];

  constructor(features: FeatureSet, options: EngineOptions = {}) {
    this.features = features;
    this.budget = new Budget(options.memoryLimit ?? DEFAULT_MEMORY_LIMIT);
    this.symbols = new Symbols(
      this.budget,
      () => this.machines.forEach((each) => each.interrupt()),
    );
    this.code = new CodeSpace(this, options.compiler?.threshold);
    this.executor = new Executor(this, options.compiler);
    this.database = new Database(this);
    this.sharedView = new DatabaseView(this);
    this.collectsEagerly = options.collectsEagerly ?? false;
    this.onSafePoint = options.onSafePoint;
    this.nurseryWords = Math.min(NURSERY_WORDS, Math.ceil(this.budget.limit / 64)) | 0;
    this.scratch = new TermStore(this.budget);
    this.ball = new TermStore(this.budget);
    for (const feature of features.list) feature.install?.(this);
  }

  /** Tells the features that a load has changed the program. See {@link Feature.onLoad}. */
  announceLoad(): void {
    for (const feature of this.features.list) feature.onLoad?.(this);
  }

  /** An empty machine, which the caller must {@link closeMachine}. */
  openMachine(): Machine {
    let machine = this.pool.pop();
    if (machine === undefined) {
      this.budget.chargeMachine(MACHINE_BYTES);
      machine = new Machine(this);
    }
    resetMachine(machine);
    machine.isOpen = true;
    machine.stepper = this.stepper;
    this.machines.push(machine);
    return machine;
  }

  /** Frees a machine at once. To have its cleanup goals run, `abandon` it first. */
  closeMachine(machine: Machine): void {
    const index = this.machines.lastIndexOf(machine);
    if (index < 0) return;
    this.machines[index] = this.machines[this.machines.length - 1];
    this.machines.pop();
    machine.isOpen = false;
    this.executor.noteClosed(machine);
    DatabaseView.leaveAll(machine);
    machine.supervisor =
      machine.stepper =
      machine.alarm =
      machine.collection =
        undefined;
    machine.checkAt = Infinity;
    machine.isShielded = false;

    const isClean = !machine.hasPending && machine.watchedTop === 0 &&
      machine.waitingFor === undefined && machine.arrival === undefined;
    const isSmall = wordsOf(machine) <= Math.min(LARGEST_POOLED_WORDS, this.nurseryWords);
    if (isClean && isSmall && this.pool.length < MAX_POOLED_MACHINES) this.pool.push(machine);
    else {
      this.budget.refund(1024 + 4 * wordsOf(machine));
      machine.dropAreas();
    }
    machine.services.close();
  }

  /** Has both collectors do all that they can at the machine's next safe point. */
  reclaimSoon(machine: Machine): void {
    machine.isCollectionDue = true;
    machine.fullCollectionAt = 0;
    machine.interrupt();
    this.symbols.bytesUntilCollection = -1;
  }

  /** Call before the first attribute is put. */
  allowForAttributes(): void {
    if (this.usesAttributes) return;
    this.usesAttributes = true;
    this.database.dependencies.invalidateAll();
  }

  markSymbols(marker: SymbolMarker): void {
    this.goalShapes.forget();
    marker.visit(this.database);
    for (const machine of this.machines) marker.visit(machine);
    this.services.markSymbols(marker);
  }
}
