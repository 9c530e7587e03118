/**
 * What each table was made from, and how a change spreads.
 *
 * Tables that complete together depend on each other, so they form one {@link Group}, and the
 * groups form a graph with no cycle. A group has an {@link Edge} to each {@link Source} that it
 * read, in the order of reading: a call of a dynamic predicate, or a table of another group.
 *
 * A change makes the groups that read a matching call stale, and all the groups above those
 * suspect. Nothing is filled again until it is called: see `refresh.ts`.
 */

import {
  type Budget,
  type DatabaseView,
  type Machine,
  Predicate,
  runningProcedure,
  type SymbolMarker,
} from "../../machine/mod.ts";

const EDGE_BYTES = 112;
const GROUP_BYTES = 200;

/** In a mask, stands for any plain table. Each other bit stands for some dynamic predicates. */
export const PLAIN_BIT = 1 << 29;

export function bitOf(predicate: Predicate): number {
  return 1 << predicate.header % 29;
}

export interface Source {
  /** The edges of fillings under way and of private groups come first, and then the shared ones. */
  firstEdge: Edge | undefined;
  lastEdge: Edge | undefined;
  /** The dynamic predicates that it rests on, at any depth. */
  readonly mask: number;
  /** Called when its last edge has gone. */
  lostReaders(): void;
  markSymbols(marker: SymbolMarker): void;
}

/** A table, as the graph sees it. */
export interface Member extends Source {
  version: number;
}

export class Edge {
  previous: Edge | undefined = undefined;
  next: Edge | undefined = undefined;
  /** Its reader, once that is complete. */
  group: Group | undefined = undefined;

  // What the reader learns before it is complete.
  /** Who has changed the source since it was read: the reader's own clauses, or anyone else. */
  changedBy: "reader" | "other" | undefined = undefined;
  cause: Predicate | undefined = undefined;
  /** Whether what was read is not what the shared database has. */
  isPrivate = false;

  /**
   * @param view That of the reader, unless the reader is a shared group.
   * @param filler The query that is filling the reader, until it is complete.
   * @param position Its place among the edges of that query.
   */
  constructor(
    public source: Source,
    public view: DatabaseView | undefined,
    public filler: Machine | undefined,
    readonly position: number,
  ) {}
}

export class Group<Table extends Member = Member> {
  lastVisit = 0;
  /** A plain group is never suspect, and keeps its answers when it is stale. */
  state: "valid" | "suspect" | "stale" = "valid";
  /** The predicate whose change has outdated it, if that is what happened. */
  cause: Predicate | undefined = undefined;
  mask = 0;
  /** The outermost call, if any, in which it was outdated as it was filled, and was last checked. */
  spoiltIn = 0;
  checkedIn = 0;
  /** How many of its tables calls can still find. */
  tableCount: number;

  constructor(
    readonly tables: readonly Table[],
    public edges: Edge[],
    readonly isIncremental: boolean,
  ) {
    this.tableCount = tables.length;
  }

  markSymbols(marker: SymbolMarker): void {
    for (const { source } of this.edges) marker.visit(source);
    if (this.cause !== undefined) marker.visit(this.cause);
  }
}

export class Graph {
  /** The incremental groups that are not valid. */
  readonly outdated = new Set<Group>();
  /** Moves whenever a shared group gains edges. */
  version = 0;

  constructor(private readonly budget: Budget) {}

  addEdge(source: Source, filler: Machine, position: number): Edge {
    try {
      this.budget.charge(EDGE_BYTES);
    } catch (error) {
      if (source.firstEdge === undefined) source.lostReaders();
      throw error;
    }
    const edge = new Edge(source, filler.databaseView, filler, position);
    link(edge);
    return edge;
  }

  removeEdge(edge: Edge): void {
    this.budget.refund(EDGE_BYTES);
    unlink(edge);
    if (edge.source.firstEdge === undefined) edge.source.lostReaders();
  }

  /** Has `edge` lead to a table that has replaced its source, with the same answers. */
  redirect(edge: Edge, source: Source): void {
    const old = edge.source;
    unlink(edge);
    edge.source = source;
    link(edge);
    if (old.firstEdge === undefined) old.lostReaders();
  }

  /** Takes in a group that has just completed. It is private to `view`, if there is one. */
  add(group: Group, view: DatabaseView | undefined): void {
    // Its tables are complete by now, and it is too late to refuse.
    this.budget.used += GROUP_BYTES;
    for (const edge of group.edges) {
      edge.group = group;
      edge.filler = edge.cause = undefined;
      edge.view = view;
      if (view !== undefined || edge.next === undefined) continue;
      unlink(edge);
      link(edge);
    }
    this.validate(group);
  }

  validate(group: Group): void {
    group.state = "valid";
    group.cause = undefined;
    group.mask = 0;
    for (const { source } of group.edges) group.mask |= source.mask;
    this.outdated.delete(group);
  }

  /** Forgets a group that has lost its last table. */
  remove(group: Group): void {
    this.budget.refund(GROUP_BYTES);
    this.outdated.delete(group);
    this.#removeEdges(group);
    group.state = "stale";
  }

  #removeEdges(group: Group): void {
    for (const edge of group.edges) this.removeEdge(edge);
    group.edges = [];
  }

  /** Gives `group` a worse state, and makes suspect whatever rests on it. */
  outdate(group: Group, state: "suspect" | "stale", cause: Predicate | undefined): void {
    if (!this.#mark(group, state, cause)) return;
    const pending = [group];
    for (let next; (next = pending.pop()) !== undefined;) {
      for (const table of next.tables) {
        table.version++;
        for (const reader of readersOf(table, cause)) {
          if (this.#mark(reader, "suspect", cause)) pending.push(reader);
        }
      }
    }
  }

  /** Returns whether the group was valid, and no longer is. */
  #mark(group: Group, state: "suspect" | "stale", cause: Predicate | undefined): boolean {
    // The state of a plain group only serves to warn of a change.
    if (group.state === "stale" || (!group.isIncremental && cause === undefined)) return false;
    const wasValid = group.state === "valid";
    group.state = group.isIncremental ? state : "stale";
    group.cause ??= cause;
    if (group.state === "stale") this.#removeEdges(group);
    if (group.isIncremental) this.outdated.add(group);
    return wasValid;
  }

  /** Says that a table can no longer be found. */
  outdateReaders(table: Member): void {
    for (const reader of readersOf(table, undefined)) this.outdate(reader, "suspect", undefined);
  }

  /** Says that a call has other clauses: in `view`, or else in the shared database. */
  outdateCall(call: Source, predicate: Predicate, view: DatabaseView | undefined): void {
    const readers: Group[] = [];
    for (let edge = call.firstEdge; edge !== undefined; edge = edge.next) {
      if (view !== undefined && edge.view === undefined) break;
      if (view !== undefined && edge.view !== view) continue;
      if (edge.group !== undefined) readers.push(edge.group);
      else {
        const isOwn = isMakingChange(edge.filler!) && edge.changedBy !== "other";
        edge.changedBy = isOwn ? "reader" : "other";
        edge.cause = predicate;
        edge.isPrivate ||= view !== undefined;
      }
    }
    for (const reader of readers) this.outdate(reader, "stale", predicate);
  }
}

/** Whether a change comes from the query's own clauses, and not from a host predicate or another query. */
function isMakingChange(machine: Machine): boolean {
  if (!machine.isRunning) return false;
  const running = runningProcedure(machine);
  const { predicates } = machine.engine.database.user;
  return !(running instanceof Predicate && predicates.get(running.key)?.definition.host);
}

/** The complete readers of an outdated table. The others are told through their edges. */
function readersOf(table: Source, cause: Predicate | undefined): Group[] {
  const readers: Group[] = [];
  for (let edge = table.firstEdge; edge !== undefined; edge = edge.next) {
    if (edge.group !== undefined) readers.push(edge.group);
    else {
      edge.changedBy = "other";
      edge.cause ??= cause;
    }
  }
  return readers;
}

function link(edge: Edge): void {
  const { source } = edge;
  edge.previous = edge.view === undefined ? source.lastEdge : undefined;
  edge.next = edge.view === undefined ? undefined : source.firstEdge;
  if (edge.previous === undefined) source.firstEdge = edge;
  else edge.previous.next = edge;
  if (edge.next === undefined) source.lastEdge = edge;
  else edge.next.previous = edge;
}

function unlink({ source, previous, next }: Edge): void {
  if (previous === undefined) source.firstEdge = next;
  else previous.next = next;
  if (next === undefined) source.lastEdge = previous;
  else next.previous = previous;
}
