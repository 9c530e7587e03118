/**
 * Which tables a query sees.
 *
 * A view that is not the shared one has other clauses: a request's facts, a transaction's changes,
 * or the past. It uses a shared table if no call that the table rests on would see a difference.
 * Otherwise it fills a table of its own, which goes with the view.
 */

import type { Tuple } from "../../builtins/mod.ts";
import type { DatabaseView, Machine, SymbolMarker } from "../../machine/mod.ts";
import { DynamicCall } from "./dynamic_calls.ts";
import { bitOf, type Group, PLAIN_BIT, type Source } from "./graph.ts";
import { TableSpace } from "./space.ts";
import { Table, type Tabled } from "./table.ts";
import { Tables } from "./tables.ts";

/** The steps that each of the two searches gets at first. */
const FIRST_STEPS = 16;
const ALL_BITS = ~0;

export function findTable(
  machine: Machine,
  tabled: Tabled,
  hash: number,
  call: Tuple,
): Table | undefined {
  const { engine, databaseView } = machine;
  const { shared } = tabled;
  if (databaseView === engine.sharedView) return shared.find(machine, tabled, hash, call, machine);
  const own = databaseView.ownServices.get(ViewTables);
  const found = own.space?.find(machine, tabled, hash, call, machine);
  if (found !== undefined) return found;
  const table = shared.find(machine, tabled, hash, call, undefined);
  return table !== undefined && own.mayUse(machine, table) ? table : undefined;
}

/** Where the query's incomplete tables are. */
export function spaceOf({ engine, databaseView }: Machine, { shared }: Tabled): TableSpace {
  if (databaseView === engine.sharedView) return shared;
  return databaseView.ownServices.get(ViewTables).openSpace();
}

/** Forgets those of the tables that the query sees which pass `test`, or else all of them. */
export function abolishFor(
  { engine, databaseView }: Machine,
  test?: (table: Table) => boolean,
): void {
  if (databaseView.isPrivate) {
    const own = databaseView.ownServices.get(ViewTables);
    own.space?.abolish(test);
    // An isolated query can change nothing that is shared, so it stops looking at that.
    if (databaseView.isIsolated) return own.stopSharing();
  }
  engine.services.find(Tables)?.shared.abolish(test);
}

export class ViewTables {
  /** Made when the view first fills a table. */
  space: TableSpace | undefined = undefined;
  private readonly tables: Tables;
  private isSharing = true;

  /** The valid private groups that have read shared tables, each with the masks of those. */
  private importers: Map<Group, number> | undefined = undefined;
  private importMask = 0;

  // What is known of the shared groups, for as long as the view and the graph keep these versions.
  private viewVersion = -1;
  private graphVersion = -1;
  /** The predicates that differ. */
  private mask = ALL_BITS;
  private verdicts: Map<Group, boolean> | undefined = undefined;
  /** Whether {@link verdicts} has every group that is affected. */
  private isExhaustive = false;

  constructor(private readonly view: DatabaseView) {
    this.tables = view.engine.services.get(Tables);
  }

  openSpace(): TableSpace {
    if (this.space === undefined) this.tables.views.set(this.view, this);
    return this.space ??= new TableSpace(this.tables, this.view);
  }

  /** Whether the tables that it fills from shared clauses alone may serve other queries. */
  get mayPublish(): boolean {
    return this.isSharing && !this.view.isTransaction;
  }

  /** Says that it has shared a group, which it therefore doesn't affect. */
  didPublish(): void {
    if (this.graphVersion === this.tables.graph.version - 1) this.graphVersion++;
  }

  stopSharing(): void {
    this.isSharing = false;
    this.suspectImports(ALL_BITS);
  }

  mayUse(machine: Machine, table: Table): boolean {
    const { group } = table;
    if (!this.isSharing) return false;
    // A plain table may be stale, or made from a query's global variables, and nothing shows it.
    const restsOnPlain = ((group?.mask ?? 0) & PLAIN_BIT) !== 0;
    if (table.isIncremental ? restsOnPlain : this.view.isIsolated || group?.state === "stale") {
      return false;
    }
    return group === undefined || group.mask === 0 || !this.#affects(machine, group);
  }

  /**
   * There are two ways to find out, and either can be long: up from the differences, if every table
   * reads a request's fact, or down from the table, if it has read a million. So they take turns.
   */
  #affects(machine: Machine, group: Group): boolean {
    const { view, tables: { graph } } = this;
    if (this.viewVersion !== view.version || this.graphVersion !== graph.version) {
      this.viewVersion = view.version;
      this.graphVersion = graph.version;
      this.mask = ALL_BITS;
      this.verdicts = undefined;
      this.isExhaustive = false;
    }
    for (let steps = FIRST_STEPS;; steps *= 4) {
      const verdict = this.verdicts?.get(group);
      if (verdict !== undefined) return verdict;
      if (this.isExhaustive || (group.mask & this.mask) === 0) return false;
      machine.spend(steps);
      this.#searchUp(steps);
      if (!this.isExhaustive) this.#searchDown(machine, group, steps);
    }
  }

  /** Finds all the shared groups that rest on a difference, unless that takes too many steps. */
  #searchUp(steps: number): void {
    const pending: Source[] = [];
    let mask = 0;
    const isCutShort = this.view.someDifference((predicate, words, clause) => {
      mask |= bitOf(predicate);
      for (const call of this.tables.matching(predicate, words, clause)) pending.push(call);
      return --steps < 0;
    });
    if (isCutShort) return;
    this.mask = mask;
    let affected: Map<Group, boolean> | undefined = undefined;
    for (let source; (source = pending.pop()) !== undefined;) {
      for (let edge = source.lastEdge; edge && edge.view === undefined; edge = edge.previous) {
        const group = edge.group!;
        if ((steps -= group.tables.length) < 0) return;
        if ((affected ??= new Map()).has(group)) continue;
        affected.set(group, true);
        for (const table of group.tables) pending.push(table);
      }
    }
    this.verdicts = affected;
    this.isExhaustive = true;
  }

  /** Gives `start` a verdict from what it has read, unless that takes too many steps. */
  #searchDown(machine: Machine, start: Group, steps: number): void {
    const verdicts = this.verdicts ??= new Map();
    const path = [{ group: start, next: 0 }];
    for (let top; (top = path.at(-1)) !== undefined && steps-- > 0;) {
      const source: Source | undefined = top.group.edges[top.next++]?.source;
      if (source === undefined) verdicts.set(path.pop()!.group, false);
      if (source === undefined || (source.mask & this.mask) === 0) continue;
      const below = source instanceof Table ? source.group : undefined;
      const verdict = source instanceof DynamicCall
        ? source.differsFor(machine)
        : below !== undefined && verdicts.get(below);
      if (verdict === undefined) path.push({ group: below!, next: 0 });
      else if (verdict) { for (const { group } of path.splice(0)) verdicts.set(group, true); }
    }
  }

  /** Notes the shared tables that a valid private group has read. Returns whether there are any. */
  noteImports(group: Group): boolean {
    let mask = 0;
    for (const { source } of group.edges) {
      if (source instanceof Table && source.space.view === undefined) {
        mask |= source.mask | PLAIN_BIT;
      }
    }
    if (mask !== 0) (this.importers ??= new Map()).set(group, mask);
    this.importMask |= mask;
    return mask !== 0;
  }

  /** The view's own change leaves a shared table valid, but may put it out of the view's reach. */
  suspectImports(mask: number): void {
    if ((this.importMask & mask) === 0) return;
    this.importMask = 0;
    for (const [group, imported] of this.importers!) {
      if ((imported & mask) === 0) this.importMask |= imported;
      else {
        this.importers!.delete(group);
        this.tables.graph.outdate(group, "suspect", undefined);
      }
    }
  }

  forget(group: Group): void {
    this.importers?.delete(group);
  }

  markSymbols(marker: SymbolMarker): void {
    this.space?.markSymbols(marker);
  }

  close(): void {
    this.space?.abolish();
    this.tables.views.delete(this.view);
  }
}
