/** An instance's tables, and how the changes of its database reach them. */

import {
  type Change,
  type ChangeListener,
  type DatabaseView,
  type Engine,
  Exhaustion,
  type Machine,
  type Predicate,
  type SymbolMarker,
  type ViewListener,
} from "../../machine/mod.ts";
import { type DynamicCall, PredicateCalls } from "./dynamic_calls.ts";
import { bitOf, Graph, type Group } from "./graph.ts";
import { TableSpace } from "./space.ts";
import type { Table } from "./table.ts";
import type { ViewTables } from "./views.ts";

/** So many outdated groups may wait to be called again, however many new tables are made. */
const FEW_OUTDATED = 256;

export class Tables implements ChangeListener, ViewListener {
  readonly graph: Graph;
  readonly shared: TableSpace;
  /** The open views that have tables of their own. */
  readonly views = new Map<DatabaseView, ViewTables>();
  /** The source of numbers that must not repeat. */
  serial = 0;
  /** Whether the program has declared an incremental table. */
  declaresIncremental = false;
  /** How often plain tables have read a dynamic predicate, since all were last abolished. */
  plainReads = 0;
  /** Whether any table may be incremental. */
  private hasIncremental = false;
  private isListening = false;
  /** How many tables have been begun since there came to be many outdated groups. */
  private begun = 0;
  private readonly calls = new Map<Predicate, PredicateCalls>();

  constructor(readonly engine: Engine) {
    this.graph = new Graph(engine.budget);
    this.shared = new TableSpace(this);
  }

  /** Listening slows every change down a little, so it starts only when a table depends on one. */
  #listen(): void {
    if (this.isListening) return;
    this.isListening = true;
    const { changes } = this.engine.database;
    changes.listen(this);
    changes.viewListeners.push(this);
  }

  begin(table: Table): void {
    table.space.add(table);
    if (!table.tabled.isIncremental) return;
    this.hasIncremental = this.declaresIncremental = true;
    this.begun = this.graph.outdated.size < FEW_OUTDATED ? 0 : this.begun + 1;
    this.#listen();
  }

  callsOf(predicate: Predicate): PredicateCalls {
    this.#listen();
    return this.calls.get(predicate) ??
      new PredicateCalls(predicate, this.engine.budget, this.calls);
  }

  /** Forgets a table that is not being filled. */
  remove(table: Table): void {
    if (table.isRetired) return;
    table.space.delete(table);
    this.retire(table);
  }

  /** The same, for one that its space has let go of. */
  retire(table: Table): void {
    const { graph } = this;
    const { group } = table;
    if (table.firstEdge !== undefined) graph.outdateReaders(table);
    table.retire();
    if (group === undefined) return;
    if (--group.tableCount > 0) return graph.outdate(group, "stale", undefined);
    graph.remove(group);
    if (table.space.view !== undefined) this.views.get(table.space.view)?.forget(group);
  }

  /**
   * Drops the outdated tables, if memory is short or new tables are piling up beside them. They are
   * kept only to be compared with their next answers, and may never be called again.
   */
  sweepIfDue(): void {
    const { outdated } = this.graph;
    if (outdated.size === 0) return;
    const { used, limit } = this.engine.budget;
    if (2 * this.begun < Math.max(outdated.size, FEW_OUTDATED) && 2 * used < limit) return;
    this.begun = 0;
    for (const group of outdated) {
      for (const table of (group as Group<Table>).tables) this.remove(table);
    }
  }

  /** Forgets the shared tables, and the incremental ones of every view. */
  abolish(): void {
    this.shared.abolish();
    this.#abolishIncremental();
  }

  /** For a change to static code, whose calls no table has recorded. */
  #abolishIncremental(): void {
    if (!this.hasIncremental) return;
    let isFilling = false;
    for (const { space } of [{ space: this.shared }, ...this.views.values()]) {
      space?.abolish((table) => {
        isFilling ||= table.progress !== undefined;
        return table.isIncremental;
      });
    }
    this.hasIncremental = isFilling;
  }

  willChange(change: Change): void {
    const { predicate } = change;
    const { clauses, isDynamic } = predicate.definition;
    if (change.kind !== "redefine" && isDynamic) {
      return this.#outdate(predicate, clauses!.block.words, change.clause, undefined);
    }
    if (!isDynamic && this.hasIncremental && this.#mayHaveBeenCalled(predicate)) {
      this.#abolishIncremental();
    }
    // An import can give the name another meaning in any module.
    for (const other of [...this.calls.keys()]) {
      if (other.key === predicate.key) this.#outdate(other, undefined, 0, undefined);
    }
  }

  /** For a predicate that is not dynamic: whether its name has led to code, which no table records. */
  #mayHaveBeenCalled(predicate: Predicate): boolean {
    const { database, features } = this.engine;
    // A library's clauses come on first use, but to a program they have been there all along.
    if (predicate.module.isLibrary) return false;
    return predicate.definition.exists || predicate.mayHaveDependents ||
      features.builtins.has(predicate.indicator) ||
      database.dependencies.inheritorsOf(predicate).length > 0;
  }

  willChangeView(
    view: DatabaseView,
    predicate: Predicate,
    words: Int32Array | undefined,
    clause: number,
  ): void {
    const own = this.views.get(view);
    if (own === undefined) return;
    this.#outdate(predicate, words, clause, view);
    own.suspectImports(bitOf(predicate));
  }

  #outdate(
    predicate: Predicate,
    words: Int32Array | undefined,
    clause: number,
    view: DatabaseView | undefined,
  ): void {
    if (!this.calls.has(predicate)) return;
    for (const call of this.matching(predicate, words, clause)) {
      this.graph.outdateCall(call, predicate, view);
    }
  }

  /** The recorded calls that unify with a stored clause; or all, if no `words` are given. */
  matching(predicate: Predicate, words: Int32Array | undefined, clause: number): DynamicCall[] {
    const calls = this.calls.get(predicate);
    if (calls === undefined) return [];
    if (words === undefined) return calls.all();
    // The query that makes a change is in the middle of a step, and its registers are in use.
    let machine: Machine | undefined = undefined;
    try {
      machine = this.engine.openMachine();
      return calls.matching(machine, words, clause);
    } catch (error) {
      if (error instanceof Exhaustion) return calls.all();
      throw error;
    } finally {
      if (machine !== undefined) this.engine.closeMachine(machine);
    }
  }

  markSymbols(marker: SymbolMarker): void {
    this.shared.markSymbols(marker);
  }

  close(): void {
    this.shared.abolish();
  }
}
