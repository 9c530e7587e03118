/** What happens to a group of tables that has all its answers: where it goes, and what it replaces. */

import type { Engine, Machine, Predicate } from "../../machine/mod.ts";
import { type Edge, Group } from "./graph.ts";
import type { TableSpace } from "./space.ts";
import type { Table } from "./table.ts";
import type { ViewTables } from "./views.ts";

/**
 * A table's clauses may change a predicate that they read, to count or to log. That outdates the
 * table as it is filled, so that each call fills it again, unless the predicate counts as scratch.
 */
export class Scratch {
  /** Set by a dialect in which a predicate is scratch unless it has been declared incremental. */
  isDefault = false;
  readonly declaredIncremental = new WeakSet<Predicate>();

  constructor(private readonly engine: Engine) {}

  has(predicate: Predicate): boolean {
    return this.isDefault && !this.engine.isStrict && !this.declaredIncremental.has(predicate);
  }
}

/** Its constructor does all that can throw, and {@link commit} the rest. */
export class Completion {
  private readonly isIncremental: boolean;
  private readonly own: ViewTables | undefined;
  private readonly space: TableSpace;
  private readonly replaced: Table[] = [];
  /** An edge whose source has changed since it was read, if there is one. */
  private readonly broken: Edge | undefined;

  /** `members` has the leader first. */
  constructor(
    private readonly machine: Machine,
    private readonly members: readonly Table[],
    private readonly edges: readonly Edge[],
  ) {
    const { space } = members[0];
    this.isIncremental = members.some(({ tabled }) => tabled.isIncremental);
    this.broken = edges.find((edge) => edge.changedBy !== undefined && !this.#isScratch(edge));
    this.own = space.view && space.tables.views.get(space.view);
    const isPrivate = edges.some((edge) => edge.isPrivate);
    // A table that has run a transaction has read tables that are gone by now.
    if (space.view === undefined && isPrivate) this.broken ??= edges.find((edge) => edge.isPrivate);
    const isShareable = this.own?.mayPublish && !isPrivate && this.broken === undefined &&
      members.every(({ tabled }) => tabled.isIncremental);
    this.space = isShareable ? space.tables.shared : space;
    if (!this.isIncremental) return;
    for (const table of members) {
      this.#replace(table, space);
      if (this.space !== space) this.#replace(table, this.space);
    }
  }

  #isScratch({ changedBy, cause }: Edge): boolean {
    if (changedBy !== "reader") return false;
    return !this.isIncremental || this.machine.engine.services.get(Scratch).has(cause!);
  }

  #replace(table: Table, space: TableSpace): void {
    const old = space.twinOf(this.machine, table);
    if (old === undefined) return;
    this.replaced.push(old);
    // Conditions name the tables that they were derived from, so they are never the same.
    const isComparable = old.firstEdge !== undefined && !old.conditions && !table.conditions;
    if (isComparable && table.answers.hasSameRows(this.machine, old.answers)) {
      table.content = old.content;
    }
  }

  /**
   * @param call The number of the outermost call that is running.
   * @param earlier Complete tables that have left their edges to these, and join their group.
   */
  commit(call: number, earlier: readonly Table[] = []): void {
    const { machine, members, space, broken, own } = this;
    const { graph } = space.tables;
    const hasViewChanged = members[0].progress!.viewVersion !== machine.databaseView.version;
    const cause = broken?.cause;
    const edges: Edge[] = [];
    for (const edge of this.edges) {
      if (this.#isScratch(edge)) graph.removeEdge(edge);
      else edges.push(edge);
    }
    for (const table of members) {
      table.finish();
      if (table.space === space) continue;
      table.space.delete(table);
      space.add(table);
    }
    if (edges.length === 0 && !this.isIncremental) return;

    const tables = members.concat(earlier.filter((table) => !table.isRetired));
    // A copy has no spare room.
    const group = new Group(tables, edges.slice(), this.isIncremental);
    for (const table of tables) table.group = group;
    graph.add(group, space.view);
    if (space.view === undefined) {
      graph.version++;
      own?.didPublish();
    } else if (own?.noteImports(group) && hasViewChanged) {
      graph.outdate(group, "suspect", undefined);
    }
    for (const old of this.replaced) space.tables.remove(old);
    if (broken !== undefined) graph.outdate(group, "stale", cause);
    if (group.state !== "valid") group.spoiltIn = call;
  }
}
