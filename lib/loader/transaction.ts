/**
 * Makes a load all or nothing.
 *
 * The load changes the database in place. Its first change to a predicate saves the definition and
 * a {@link Savepoint} of the clauses, which copies nothing. So a load that runs straight through
 * pays nothing for the clauses that were there.
 *
 * The saved state is turned back into clause tables only for a rollback, or when another query runs
 * while the load is paused. From then on a predicate has two sides: the inner one that the load
 * sees, and the outer one that other queries see. `suspend` and `resume` swap them. When the load
 * commits, the changes that other queries made to the outer side are applied to the inner.
 */

import {
  type Change,
  type ChangeListener,
  type ClauseTable,
  Definition,
  type Engine,
  type Machine,
  type Predicate,
  type SymbolMarker,
} from "../machine/mod.ts";
import {
  applySettings,
  mergeChanges,
  mergeSettings,
  type SavedSettings,
  Savepoint,
  settingsOf,
} from "./savepoint.ts";
import { Sources, type Undoer } from "./sources.ts";

/** A predicate that the load has changed. */
class ChangedPredicate {
  /** Its definition on the side that is not showing. */
  hidden: Definition;
  /** Its definition and clauses before the load. */
  readonly original: Definition;
  readonly savepoint: Savepoint | undefined;
  /** Whether the two sides have tables of their own. */
  isSplit = false;
  /** The outer side's table as it was made, to tell whether other queries have changed it. */
  outerStart: Savepoint | undefined = undefined;

  constructor(readonly predicate: Predicate) {
    const { definition } = predicate;
    this.hidden = copyOf(definition);
    this.original = copyOf(definition);
    this.savepoint = definition.clauses && new Savepoint(definition.clauses);
  }
}

function copyOf(definition: Definition): Definition {
  return Object.assign(new Definition(), definition);
}

const FIELDS = Object.keys(/* @__PURE__ */ new Definition()) as (keyof Definition)[];

export class LoadTransaction implements ChangeListener, Undoer {
  private readonly changes = new Map<Predicate, ChangedPredicate>();
  private readonly unsplit: ChangedPredicate[] = [];
  private readonly undos: (() => void)[] = [];
  private readonly sources: Sources;
  /**
   * The settings of the outer side and of the load, each as they were when that side last showed.
   */
  private outerSettings: SavedSettings;
  private innerSettings: SavedSettings | undefined = undefined;
  private state: "running" | "suspended" | "closed" = "running";

  constructor(private readonly engine: Engine) {
    this.sources = engine.services.get(Sources);
    this.sources.transaction = this;
    this.outerSettings = settingsOf(engine);
    this.#record(true);
  }

  willChange({ predicate }: Change): void {
    // What a library keeps, such as the counters of `gensym/2`, is no part of the program.
    if (this.changes.has(predicate) || predicate.module.isLibrary) return;
    const change = new ChangedPredicate(predicate);
    this.changes.set(predicate, change);
    this.unsplit.push(change);
  }

  onRollBack(undo: () => void): void {
    this.undos.push(undo);
  }

  /** Shows other queries the state before the load. */
  suspend(): void {
    if (this.state !== "running") return;
    this.state = "suspended";
    this.#record(false);
    if (this.unsplit.length > 0) this.#withMachine((machine) => this.#split(machine));
    this.#swap();
    this.innerSettings = settingsOf(this.engine);
    applySettings(this.engine, this.outerSettings);
  }

  /** Shows the load its own changes again. */
  resume(): void {
    if (this.state !== "suspended") return;
    this.state = "running";
    this.#swap();
    const outer = settingsOf(this.engine);
    applySettings(this.engine, mergeSettings(this.outerSettings, outer, this.innerSettings!));
    this.outerSettings = outer;
    this.#record(true);
  }

  commit(): void {
    if (this.state === "closed") return;
    this.resume();
    this.#close();
    const split = [...this.changes.values()].filter((change) => change.isSplit);
    if (split.length === 0) return;
    this.#withMachine((machine) => split.forEach((change) => this.#carryOver(machine, change)));
    for (const { hidden } of split) hidden.clauses?.release(this.engine);
  }

  rollBack(): void {
    if (this.state === "closed") return;
    this.suspend();
    this.#close();
    for (const { hidden } of this.changes.values()) hidden.clauses?.release(this.engine);
    while (this.undos.length > 0) this.undos.pop()!();
    // The atoms of its clauses count against the memory limit until they are collected.
    this.engine.symbols.bytesUntilCollection = -1;
  }

  #close(): void {
    this.state = "closed";
    this.sources.transaction = undefined;
    this.#record(false);
  }

  #record(isOn: boolean): void {
    const { changes } = this.engine.database;
    if (isOn) changes.listen(this);
    else changes.stopListening(this);
    this.sources.undoer = isOn ? this : undefined;
  }

  /** Going back must work when memory is full, since that may be why the load failed. */
  #withMachine(action: (machine: Machine) => void): void {
    const { engine } = this;
    const loan = 2 * engine.budget.limit;
    engine.budget.used -= loan;
    const machine = engine.openMachine();
    try {
      action(machine);
    } finally {
      engine.closeMachine(machine);
      engine.budget.used += loan;
    }
  }

  #split(machine: Machine): void {
    for (const change of this.unsplit.splice(0)) {
      change.isSplit = true;
      const table = change.hidden.clauses = change.savepoint?.restore(machine);
      change.outerStart = table && new Savepoint(table);
    }
  }

  #swap(): void {
    const { database } = this.engine;
    // What a feature has worked out on one side may be wrong for the other.
    if (this.changes.size > 0) this.engine.announceLoad();
    for (const change of this.changes.values()) {
      const { predicate, hidden } = change;
      const shown = copyOf(predicate.definition);
      // Both sides draw clause serial numbers from one counter, so that their clauses can be
      // merged.
      if (hidden.clauses && shown.clauses) {
        const [one, other] = [hidden.clauses.lineage, shown.clauses.lineage];
        one.nextSerial = Math.max(one.nextSerial, other.nextSerial);
      }
      database.changes.redefine(predicate, hidden);
      change.hidden = shown;
    }
  }

  /** Keeps what other queries did to a predicate while the load was suspended. */
  #carryOver(machine: Machine, change: ChangedPredicate): void {
    const { predicate, hidden: outer, original, savepoint, outerStart } = change;
    const { database } = this.engine;
    for (const field of FIELDS) {
      if (field === "clauses" || outer[field] === original[field]) continue;
      database.changes.redefine(predicate, { [field]: outer[field] });
    }
    if (outer.clauses === outerStart?.table && (outerStart?.isCurrent ?? true)) return;
    const inner: ClauseTable | undefined = predicate.definition.clauses;
    if (inner !== undefined) {
      mergeChanges(machine, savepoint, outer.clauses, inner);
    } else if (savepoint === undefined) {
      database.changes.redefine(predicate, { clauses: outer.clauses });
      outer.clauses = undefined;
    }
  }

  markSymbols(marker: SymbolMarker): void {
    for (const { predicate, hidden, savepoint } of this.changes.values()) {
      savepoint?.markSymbols(marker);
      for (const holder of [predicate, hidden.clauses, hidden.imported]) {
        if (holder !== undefined) marker.visit(holder);
      }
    }
  }
}
