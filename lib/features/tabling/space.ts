/** Where calls find their tables. */

import type { Tuple } from "../../builtins/mod.ts";
import type { Budget, DatabaseView, Engine, Machine, SymbolMarker } from "../../machine/mod.ts";
import type { Table, Tabled } from "./table.ts";
import type { Tables } from "./tables.ts";

/**
 * The shared tables of an instance, or the private ones of a view. An incomplete one is found only
 * by the query that is filling it, so two queries may each fill a table for the same call.
 */
export class TableSpace {
  readonly engine: Engine;
  readonly budget: Budget;
  private readonly byHash = new Map<number, Table>();

  /** @param view Absent for the shared tables. */
  constructor(readonly tables: Tables, readonly view?: DatabaseView) {
    this.engine = tables.engine;
    this.budget = tables.engine.budget;
  }

  /** The table that `filler` is filling for a call, or else a complete one. */
  find(
    machine: Machine,
    tabled: Tabled,
    hash: number,
    call: Tuple,
    filler: Machine | undefined,
  ): Table | undefined {
    let complete: Table | undefined = undefined;
    for (let table = this.byHash.get(hash); table !== undefined; table = table.sibling) {
      const { progress } = table;
      if (progress === undefined ? complete !== undefined : progress.machine !== filler) continue;
      if (table.tabled !== tabled || !table.call.equals(machine, 0, call)) continue;
      if (progress !== undefined) return table;
      complete = table;
    }
    return complete;
  }

  /** A complete table for the same call as `table`, which is not complete. */
  twinOf(machine: Machine, table: Table): Table | undefined {
    for (let twin = this.byHash.get(table.hash); twin !== undefined; twin = twin.sibling) {
      const isCandidate = twin.progress === undefined && twin.tabled === table.tabled;
      if (isCandidate && twin.call.equalsRow(machine, 0, table.call, 0)) return twin;
    }
    return undefined;
  }

  add(table: Table): void {
    table.space = this;
    table.sibling = this.byHash.get(table.hash);
    this.byHash.set(table.hash, table);
  }

  /** Takes a table out, for it to move to another space or to retire. */
  delete(table: Table): void {
    let before = this.byHash.get(table.hash)!;
    if (before !== table) {
      while (before.sibling !== table) before = before.sibling!;
      before.sibling = table.sibling;
    } else if (table.sibling === undefined) this.byHash.delete(table.hash);
    else this.byHash.set(table.hash, table.sibling);
    table.sibling = undefined;
  }

  all(): Table[] {
    const tables: Table[] = [];
    for (const first of this.byHash.values()) {
      for (let table: Table | undefined = first; table; table = table.sibling) tables.push(table);
    }
    return tables;
  }

  /** Forgets the tables that pass `test`: those that are being filled, once they have served. */
  abolish(test?: (table: Table) => boolean): void {
    const tables = this.all();
    const chosen = test === undefined ? tables : tables.filter(test);
    // Emptying the map is much quicker than taking each table out of it.
    if (test === undefined) this.byHash.clear();
    if (test === undefined && this.view === undefined) this.tables.plainReads = 0;
    for (const table of chosen) {
      if (table.progress !== undefined) {
        table.progress.isAbolished = true;
        if (test === undefined) this.add(table);
      } else if (test === undefined) this.tables.retire(table);
      else this.tables.remove(table);
    }
  }

  markSymbols(marker: SymbolMarker): void {
    for (const table of this.all()) marker.visit(table);
  }
}
