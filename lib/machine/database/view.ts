/**
 * The database as one query sees it.
 *
 * Ordinary queries all use the instance's shared view. An isolated query has a view of its own, and
 * so has a transaction while it runs; the queries nested in either use that too. Such a view keeps
 * an {@link Overlay} for each predicate that it has changed. A query's `facts` are its first changes.
 * It shows any other predicate as it is shared now or, if the view has a moment, as it was then.
 */

import type { SymbolMarker } from "../data/symbols.ts";
import type { Engine } from "../engine.ts";
import type { Machine } from "../machine.ts";
import { Services } from "../services.ts";
import type { ClauseBlock } from "./clause_block.ts";
import { mayMatch } from "./clause_code.ts";
import { ClauseTable, type Lineage } from "./clause_table.ts";
import { ClauseVersion, type DifferenceTest } from "./clause_version.ts";
import { commitOverlays } from "./commit.ts";
import { History, type Moment } from "./history.ts";
import { type Clauses, ERASURE_BYTES, Overlay } from "./overlay.ts";
import type { Predicate } from "./predicate.ts";
import { ANY_ARGUMENTS } from "./reads.ts";

/**
 * An `isolated` view and a `snapshot` last as long as their query. The other two may commit, and an
 * `update`, which is the host's, may erase clauses even when memory is full.
 */
export type ViewKind = "shared" | "isolated" | "snapshot" | "transaction" | "update";

const VIEW_BYTES = 400;
/** Past so many differences in a predicate, a call is taken to meet one. */
const MOST_DIFFERENCES_SEARCHED = 256;

export class DatabaseView {
  declare readonly engine: Engine;
  declare readonly kind: ViewKind;
  /** The isolated query that the view belongs to, or is inside. */
  declare readonly owner: Machine | undefined;
  /** What features keep for this view alone. It is closed when the view ends. */
  readonly ownServices: Services<DatabaseView> = new Services<DatabaseView>(this);
  /** The view that it began in. */
  declare parent: DatabaseView | undefined;
  declare private readonly opener: Machine | undefined;
  declare private readonly overlays: Map<Predicate, Overlay> | undefined;
  private moment: Moment | undefined = undefined;
  private ownChanges = 0;
  /** Whether any machine but its opener has used it. */
  private hasGuests = false;

  constructor(engine: Engine, kind: ViewKind = "shared", opener?: Machine) {
    this.engine = engine;
    this.kind = kind;
    this.opener = opener;
    this.parent = opener?.databaseView;
    this.owner = kind === "isolated" || kind === "snapshot" ? opener : this.parent?.owner;
    this.overlays = opener && new Map();
  }

  /** Gives `machine` a view of its own, which starts with all that it saw before. */
  static open(machine: Machine, kind: Exclude<ViewKind, "shared">): DatabaseView {
    const { engine, databaseView: parent } = machine;
    if (kind !== "update") engine.budget.ensure(VIEW_BYTES);
    engine.budget.used += VIEW_BYTES;
    engine.database.dependencies.forbidDynamicCode();
    const view = machine.databaseView = new DatabaseView(engine, kind, machine);
    if (parent.moment !== undefined) view.moment = view.history.retain(parent.moment);
    else if (kind !== "isolated") view.moment = view.history.now();
    parent.overlays?.forEach((base, predicate) => {
      if (!view.passesOn(predicate)) view.cover(predicate, base);
    });
    if (!view.isTransaction) {
      // The transactions around it have left the libraries' predicates to the view around them.
      parent.outsideTransactions.overlays?.forEach((base, predicate) => {
        if (!view.overlays!.has(predicate)) view.cover(predicate, base);
      });
    }
    return view;
  }

  private get history(): History {
    return this.engine.services.get(History);
  }

  /** Whether it is that of `transaction/1`, of `snapshot/1` or of an update by the host. */
  get isTransaction(): boolean {
    return this.kind === "transaction" || this.kind === "update";
  }

  private get outsideTransactions(): DatabaseView {
    if (!this.isTransaction) return this;
    let view = this.parent!;
    while (view.isTransaction) view = view.parent!;
    return view;
  }

  /** What a library keeps, such as the counters of `gensym/2`, is no part of a transaction. */
  private passesOn(predicate: Predicate): boolean {
    return predicate.module.isLibrary && this.isTransaction;
  }

  get isIsolated(): boolean {
    return this.owner !== undefined;
  }

  /** Whether it is any view but the shared one. */
  get isPrivate(): boolean {
    return this.overlays !== undefined;
  }

  /** Changes whenever the view's differences from the shared database may have. */
  get version(): number {
    return this.ownChanges + this.engine.database.changes.count;
  }

  /** Holds the other state that is isolated along with clauses, such as global variables. */
  get services(): Services<Engine> | Services<Machine> {
    return (this.owner ?? this.engine).services;
  }

  /** Has `machine`, which runs a nested query, use this view for as long as the view lasts. */
  admit(machine: Machine): void {
    machine.databaseView = this;
    this.hasGuests = true;
  }

  clausesOf(predicate: Predicate): Clauses | undefined {
    return this.overlays === undefined
      ? predicate.definition.clauses
      : this.#privateClausesOf(predicate);
  }

  #privateClausesOf(predicate: Predicate): Clauses | undefined {
    const { clauses, isDynamic } = predicate.definition;
    if (clauses !== undefined && !isDynamic) return clauses;
    if (this.passesOn(predicate)) return this.outsideTransactions.clausesOf(predicate);
    const overlay = this.overlays!.get(predicate);
    if (overlay !== undefined) return overlay.clauses;
    if (!this.moment?.versions.has(predicate)) return clauses;
    const version = this.moment.versions.get(predicate);
    return version && this.cover(predicate, version);
  }

  private cover(predicate: Predicate, base: Overlay | ClauseVersion | undefined): Overlay {
    const overlay = new Overlay(this, predicate, base);
    this.overlays!.set(predicate, overlay);
    return overlay;
  }

  /** Whether the view, or one around it, has changed `predicate`. */
  overrides(predicate: Predicate): boolean {
    return this.overlays?.get(predicate)?.isChanged ?? false;
  }

  /** The predicates that it {@link overrides}. */
  changedOverlays(): Overlay[] {
    const changed: Overlay[] = [];
    this.overlays?.forEach((overlay) => overlay.isChanged && changed.push(overlay));
    return changed;
  }

  /** Makes `predicate`, which doesn't exist here, a dynamic one with no clauses. */
  create(predicate: Predicate, lineage?: Lineage): void {
    if (this.overlays === undefined) {
      const clauses = new ClauseTable(predicate, this.engine.budget, lineage);
      this.engine.database.changes.redefine(predicate, { clauses, isDynamic: true });
    } else {
      const overlay = this.cover(predicate, undefined);
      overlay.lineage = lineage ?? overlay.lineage;
      overlay.isChanged = true;
      this.willChange(predicate, undefined, 0);
    }
  }

  /** Takes back {@link create}. */
  uncreate(predicate: Predicate): void {
    if (this.overlays === undefined) {
      const { clauses } = predicate.definition;
      this.engine.database.changes.redefine(predicate, { clauses: undefined, isDynamic: false });
      clauses?.release(this.engine);
    } else {
      this.overlays.get(predicate)!.release();
      this.overlays.delete(predicate);
    }
  }

  /** What to change in order to change `predicate`, which is created if it doesn't exist. */
  clausesToChange(predicate: Predicate): Clauses {
    if (this.passesOn(predicate)) return this.outsideTransactions.clausesToChange(predicate);
    const clauses = this.clausesOf(predicate);
    if (clauses === undefined) {
      this.create(predicate);
      return this.clausesToChange(predicate);
    }
    if (this.overlays === undefined || clauses.isOverlay) return clauses;
    if (clauses.overlay !== undefined) return clauses.overlay;
    // From now on the view doesn't see what others do to this predicate.
    const version = new ClauseVersion(clauses);
    const overlay = this.cover(predicate, version);
    version.release();
    return overlay;
  }

  /** The table that takes a new first or last clause of `predicate`. */
  tableToChange(predicate: Predicate, atEnd = true): ClauseTable {
    const shared = this.overlays === undefined ? predicate.definition.clauses : undefined;
    if (shared !== undefined) return shared;
    const clauses = this.clausesToChange(predicate);
    return clauses.isOverlay ? clauses.tableToChange(atEnd) : clauses;
  }

  /** Erases a clause that a search has found, unless its predicate has been abolished since. */
  erase(machine: Machine, block: ClauseBlock, clause: number): void {
    const { predicate } = block;
    if (this.overlays === undefined) {
      return predicate.definition.clauses?.erase(machine, block, clause);
    }
    if (this.clausesOf(predicate) === undefined) return;
    const clauses = this.clausesToChange(predicate);
    const found = clauses.relocate({ block, clause });
    if (found === undefined) return;
    const isHiding = clauses.isOverlay && clauses.below.some((each) => each.block === found.block);
    if (isHiding && this.kind !== "update") this.engine.budget.ensure(ERASURE_BYTES);
    clauses.remove(machine, found);
    clauses.tidy(machine);
  }

  /** Its overlays call this before they add or erase a clause. */
  willChange(predicate: Predicate, words: Int32Array | undefined, clause: number): void {
    this.ownChanges++;
    for (const listener of this.engine.database.changes.viewListeners) {
      listener.willChangeView(this, predicate, words, clause);
    }
  }

  /** Whether a call with the arguments at `at` may see other clauses here than others see. */
  differsFor(machine: Machine, predicate: Predicate, at: number): boolean {
    if (this.passesOn(predicate)) {
      return this.outsideTransactions.differsFor(machine, predicate, at);
    }
    const clauses = this.clausesOf(predicate);
    if (clauses === predicate.definition.clauses) return false;
    const overlay = this.overlays!.get(predicate);
    if (overlay === undefined || overlay.differenceCount > MOST_DIFFERENCES_SEARCHED) return true;
    return overlay.someDifference((_, words, clause) =>
      words === undefined || at === ANY_ARGUMENTS || mayMatch(machine, words, clause, at, predicate)
    );
  }

  /** Whether `test` holds for any clause that only one of this view and the shared one has. */
  someDifference(test: DifferenceTest): boolean {
    const { overlays, moment } = this;
    if (overlays === undefined) return false;
    for (const overlay of overlays.values()) if (overlay.someDifference(test)) return true;
    if (this.isTransaction) {
      for (const overlay of this.outsideTransactions.overlays?.values() ?? []) {
        if (this.passesOn(overlay.predicate) && overlay.someDifference(test)) return true;
      }
    }
    for (const [predicate, version] of moment?.versions ?? []) {
      const { clauses, isDynamic } = predicate.definition;
      if (overlays.has(predicate) || (clauses !== undefined && !isDynamic)) continue;
      if (version?.someDifference(clauses, test) ?? test(predicate, undefined, 0)) return true;
    }
    return false;
  }

  /**
   * Ends a transaction, and makes its changes in the view around it. If it gives the predicate that
   * conflicts, or throws for lack of memory, it has made none.
   */
  commit(): Predicate | undefined {
    const machine = this.opener!;
    const parent = this.parent!;
    const changed = [...this.overlays!.values()].filter((overlay) =>
      overlay.back ?? overlay.front ?? overlay.hasOwnErasures
    );
    let conflict: Predicate | undefined;
    this.#detach();
    try {
      conflict = commitOverlays(machine, changed, parent);
    } finally {
      this.release();
    }
    // Compacting needs no copy now that this view has let go of its versions.
    for (const { predicate } of changed) parent.clausesOf(predicate)?.tidy(machine);
    return conflict;
  }

  /** Ends the view, and drops its changes. */
  discard(): void {
    this.#detach();
    this.release();
  }

  /** Moves all that use this view to the one around it. */
  #detach(): void {
    const parent = this.opener!.databaseView = this.parent!;
    if (this.moment !== undefined) this.history.release(this.moment);
    this.moment = undefined;
    this.ownServices.close();
    if (!this.hasGuests) return;
    for (const machine of this.engine.machines) {
      if (machine.databaseView === this) parent.admit(machine);
      for (let view: DatabaseView | undefined = machine.databaseView; view; view = view.parent) {
        if (view.parent !== this) continue;
        view.parent = parent;
        parent.hasGuests = true;
      }
    }
  }

  private release(): void {
    this.overlays!.forEach((overlay) => overlay.release());
    this.engine.budget.refund(VIEW_BYTES);
    this.engine.database.dependencies.allowDynamicCode();
  }

  /** Returns a closing machine to the shared view, and discards the views that it has opened. */
  static leaveAll(machine: Machine): void {
    while (machine.databaseView.opener === machine) machine.databaseView.discard();
    machine.databaseView = machine.engine.sharedView;
  }

  markSymbols(marker: SymbolMarker): void {
    this.overlays?.forEach((overlay) => marker.visit(overlay));
    if (this.moment !== undefined) marker.visit(this.moment);
    if (this.parent !== undefined) marker.visit(this.parent);
    this.ownServices.markSymbols(marker);
  }
}
