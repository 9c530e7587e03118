/**
 * The one path for changes to the shared database.
 *
 * There are three kinds of change, and everything else is made of them: a reload erases, redefines
 * and adds, and a roll-back redefines. Each drops the code that it outdates, and is told to the
 * listeners. What a query or a transaction changes in its own view is told only to view listeners.
 */

import type { ClauseTable } from "./clause_table.ts";
import type { Dependencies } from "./dependencies.ts";
import type { Definition, Predicate } from "./predicate.ts";
import type { DatabaseView } from "./view.ts";

export interface ClauseChange {
  readonly kind: "add" | "erase";
  readonly predicate: Predicate;
  /** The offset of the clause's record in the block of the predicate's table, during the call. */
  readonly clause: number;
}

/** If it gives the predicate another table, or none, no clause of either is told of singly. */
export interface Redefinition {
  readonly kind: "redefine";
  readonly predicate: Predicate;
  readonly fields: Readonly<Partial<Definition>>;
}

export type Change = ClauseChange | Redefinition;

export interface ChangeListener {
  /**
   * Called just before a change takes effect, so the database still shows the old state. Adding a
   * clause may yet fail for lack of memory. A listener must not throw or change the database.
   */
  willChange(change: Change): void;
}

/** Hears of what happens in the views that are not shared. It must not throw. */
export interface ViewListener {
  /**
   * Called just before `view` gains or loses the clause whose record is at `clause` in `words`. A
   * transaction that commits into a view, or into the shared database, is told as changes to that.
   * With no `words`, the predicate has come to exist in the view.
   */
  willChangeView(
    view: DatabaseView,
    predicate: Predicate,
    words: Int32Array | undefined,
    clause: number,
  ): void;
}

export class Changes {
  /** How many changes there have been. */
  count = 0;
  readonly viewListeners: ViewListener[] = [];
  /** Replaced, never changed, so that a listener may stop listening while it is being told. */
  private listeners: readonly ChangeListener[] = [];
  declare private readonly dependencies: Dependencies;

  constructor(dependencies: Dependencies) {
    this.dependencies = dependencies;
  }

  listen(listener: ChangeListener): void {
    this.listeners = [...this.listeners, listener];
  }

  stopListening(listener: ChangeListener): void {
    this.listeners = this.listeners.filter((each) => each !== listener);
  }

  /** Sets some fields of a definition. The caller releases a table that this replaces. */
  redefine(predicate: Predicate, fields: Readonly<Partial<Definition>>): void {
    predicate.module.isKept = true;
    this.count++;
    this.#tell({ kind: "redefine", predicate, fields });
    this.dependencies.invalidate(predicate);
    Object.assign(predicate.definition, fields);
  }

  /** Every table calls this before it adds or erases a clause. It is on the path of `assertz/1`. */
  willChangeClause(kind: ClauseChange["kind"], table: ClauseTable, clause: number): void {
    const { predicate } = table;
    const { clauses, isDynamic } = predicate.definition;
    // Any other table is private to a view, or is still being built.
    if (table !== clauses) {
      return table.overlay?.view.willChange(predicate, table.block.words, clause);
    }
    this.count++;
    if (this.listeners.length > 0) this.#tell({ kind, predicate, clause });
    predicate.calls = predicate.readings = 0;
    if (isDynamic) {
      if (predicate.hasCode) this.dependencies.dropDynamicCode(predicate);
    } else if (predicate.mayHaveDependents) this.dependencies.invalidate(predicate);
  }

  #tell(change: Change): void {
    for (const listener of this.listeners) listener.willChange(change);
  }
}
