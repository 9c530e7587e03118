/**
 * A query's incomplete tables, which of them depend on each other, and what they have read.
 *
 * They form a stack, in the order of their first calls. A leader is a table such that nothing from
 * it upwards waits for a table below it. So each leader starts a run of the stack that can be
 * completed by itself: when a consumer waits for an older table, the runs in between merge. This
 * is the path-based way of finding strongly connected components.
 *
 * What is read goes on a second stack. All that was read since a leader began, and not by a run
 * that has completed since, was read by the leader's run.
 */

import {
  ANY_ARGUMENTS,
  cellAt,
  type ChoiceWatcher,
  type Engine,
  type Machine,
  type Predicate,
  type ReadListener,
  smallValue,
  type SymbolMarker,
  TermStore,
} from "../../machine/mod.ts";
import { Completion } from "./completion.ts";
import { settle } from "./conditions.ts";
import type { Edge, Source } from "./graph.ts";
import { type Consumer, Progress, type Table } from "./table.ts";
import { Tables } from "./tables.ts";

/**
 * Plain tables record their reads only to warn, which is not worth much time or memory. After so
 * many, they record just which predicates they read.
 */
const MOST_PLAIN_READS = 200;

let latest: Evaluation | undefined = undefined;

/** Passes reads on to the queries that are filling tables, and listens only while there are some. */
class Fillers implements ReadListener {
  private count = 0;

  constructor(private readonly engine: Engine) {}

  enter(): void {
    if (this.count++ === 0) this.engine.database.reads.listen(this);
  }

  leave(): void {
    if (--this.count === 0) this.engine.database.reads.stopListening(this);
  }

  willRead(machine: Machine, predicate: Predicate, at: number): void {
    Evaluation.filling(machine)?.readClauses(predicate, at);
  }
}

/** It watches the choice point of each table whose first call is still running. */
export class Evaluation implements ChoiceWatcher {
  readonly tables: Table[] = [];
  /** The frames of the consumers. */
  readonly store: TermStore;
  /** Tells the outermost tabled call that is running from all others. */
  call = -1;
  /** The depths of the leaders. */
  private readonly leaders: number[] = [];
  /** The consumers that have answers to read. */
  private readonly ready: Consumer[] = [];
  /** The consumers that wait for a table to have none. */
  private readonly negations: Consumer[] = [];
  private readonly edges: Edge[] = [];
  /**
   * Past {@link MOST_PLAIN_READS}, in an instance with no incremental table, all the tables of an
   * outermost call make one group. These are the predicates that it has read, and its tables so far.
   */
  private pool: { predicates: Set<Predicate>; tables: Table[] } | undefined = undefined;
  private readonly instance: Tables;

  constructor(private readonly machine: Machine) {
    this.store = new TermStore(machine.engine.budget);
    this.instance = machine.engine.services.get(Tables);
  }

  /** Each answer asks for this, so the last one asked for is kept at hand. */
  static of(machine: Machine): Evaluation {
    return latest?.machine === machine ? latest : latest = machine.services.get(Evaluation);
  }

  /** The query's evaluation, if it has incomplete tables. */
  static filling(machine: Machine): Evaluation | undefined {
    const evaluation = latest?.machine === machine ? latest : machine.services.find(Evaluation);
    return evaluation !== undefined && evaluation.tables.length > 0 ? evaluation : undefined;
  }

  /** Whether the running clause is one of an incremental table, or of one in the same run. */
  get isIncremental(): boolean {
    return this.tables[this.tables.length - 1].tabled.isIncremental;
  }

  begin(table: Table): void {
    const depth = this.tables.length;
    const { machine, ready, store, negations, edges } = this;
    const { version } = machine.databaseView;
    table.progress = new Progress(
      machine,
      depth,
      ready.length,
      store.end,
      negations.length,
      edges.length,
      version,
    );
    if (depth === 0) machine.engine.services.get(Fillers).enter();
    // It was declared during this call, and may come to depend on reads that were not recorded.
    if (this.pool !== undefined && table.tabled.isIncremental) table.progress.isAbolished = true;
    this.instance.begin(table);
    this.tables.push(table);
    this.leaders.push(depth);
  }

  isLeader(depth: number): boolean {
    return this.leaders[this.leaders.length - 1] === depth;
  }

  /** A new edge to `source`, or nothing if the run in hand has just made one. */
  #read(source: Source): Edge | undefined {
    const { machine, edges, leaders } = this;
    const last = source.firstEdge;
    if (last?.filler === machine && last.view === machine.databaseView) {
      if (last.position >= this.tables[leaders[leaders.length - 1]].progress!.edgeMark) {
        return undefined;
      }
    }
    const edge = this.instance.graph.addEdge(source, machine, edges.length);
    edges.push(edge);
    return edge;
  }

  readClauses(predicate: Predicate, at: number): void {
    if (this.pool?.predicates.has(predicate)) return;
    const { machine, instance } = this;
    if (!this.isIncremental && ++instance.plainReads > MOST_PLAIN_READS) {
      at = ANY_ARGUMENTS;
      if (!instance.declaresIncremental) this.pool ??= { predicates: new Set(), tables: [] };
      this.pool?.predicates.add(predicate);
    }
    const call = instance.callsOf(predicate).intern(machine, at);
    const edge = this.#read(call);
    if (edge === undefined || !machine.databaseView.isPrivate) return;
    // If asking runs out of memory, the cautious answer stands.
    edge.isPrivate = true;
    edge.isPrivate = call.differsFor(machine);
  }

  /** For a complete table. */
  readTable(table: Table): void {
    if (table.group === undefined && !this.isIncremental) return;
    const edge = this.#read(table);
    if (edge === undefined) return;
    edge.isPrivate = table.space.view !== undefined;
    if (table.isOutdated) edge.changedBy = "other";
  }

  #waitFor({ depth }: Progress): void {
    while (this.leaders[this.leaders.length - 1] > depth) this.leaders.pop();
  }

  addConsumer(consumer: Consumer): void {
    const { answers, progress } = consumer.table;
    this.#waitFor(progress!);
    if (answers.count > 0) this.ready.push(consumer);
    else progress!.addIdle(consumer);
  }

  /**
   * The running clause has failed on a true answer of an incomplete table. It needn't wait for more,
   * but a change could take that answer away, and only its group has the edges that would say so.
   */
  restOn(table: Table): void {
    if (this.instance.declaresIncremental) this.#waitFor(table.progress!);
  }

  addNegation(consumer: Consumer): void {
    this.#waitFor(consumer.table.progress!);
    this.negations.push(consumer);
  }

  /** To be called when `table` has a new answer. */
  wake(table: Table): void {
    const progress = table.progress!;
    for (; progress.idle !== undefined; progress.idle = progress.idle.nextIdle) {
      this.ready.push(progress.idle);
    }
  }

  /**
   * The next consumer that a leader must feed. They take turns in rounds, which lets answers pile
   * up between two turns, and finds short derivations before long ones.
   */
  nextReady(leader: Progress): Consumer | undefined {
    for (;;) {
      if (!leader.round?.length) {
        if (this.ready.length === leader.readyMark) return undefined;
        leader.round = this.ready.splice(leader.readyMark).reverse();
      }
      const consumer = leader.round.pop()!;
      if (consumer.owner.progress !== undefined) return consumer;
    }
  }

  /** The oldest negation that has not failed, for a leader that has no consumer left to feed. */
  nextNegation(leader: Progress): Consumer | undefined {
    for (;;) {
      if (!leader.negations?.length) {
        if (this.negations.length === leader.negationMark) return undefined;
        leader.negations = this.negations.splice(leader.negationMark).reverse();
      }
      const consumer = leader.negations.pop()!;
      if (consumer.owner.progress !== undefined && !consumer.table.hasTrueAnswer) return consumer;
    }
  }

  /** Leaves the work of a table that is no longer a leader to the one that is. */
  resign({ round, negations }: Progress): void {
    while (round?.length) this.ready.push(round.pop()!);
    while (negations?.length) this.negations.push(negations.pop()!);
  }

  /** Drops the work of the tables from `depth` up, which the caller then takes off the stack. */
  #endWork(depth: number): void {
    const { readyMark, storeMark, negationMark } = this.tables[depth].progress!;
    const { leaders } = this;
    while (leaders.length > 0 && leaders[leaders.length - 1] >= depth) leaders.pop();
    if (this.ready.length > readyMark) this.ready.length = readyMark;
    if (this.negations.length > negationMark) this.negations.length = negationMark;
    if (depth > 0) this.store.buffer.top = storeMark;
    else {
      this.store.clear();
      this.pool = undefined;
      this.machine.engine.services.get(Fillers).leave();
    }
  }

  /**
   * Completes a leader's tables. Returns those that have been abolished, for the caller to remove
   * once it has read the leader. If it throws, the tables are still incomplete.
   */
  complete(depth: number): Table[] | undefined {
    const { machine, tables, edges, pool } = this;
    const { edgeMark } = tables[depth].progress!;
    let needsGroup = edges.length > edgeMark && (pool === undefined || depth === 0);
    let hasConditions = false;
    let abolished: Table[] | undefined = undefined;
    for (let i = depth; i < tables.length; i++) {
      const table = tables[i];
      needsGroup ||= table.tabled.isIncremental;
      hasConditions ||= table.conditions !== undefined;
      if (table.progress!.isAbolished) (abolished ??= []).push(table);
    }
    if (hasConditions) settle(machine, tables.slice(depth));
    const completion = needsGroup
      ? new Completion(machine, tables.slice(depth), edges.slice(edgeMark))
      : undefined;
    this.#endWork(depth);
    if (completion !== undefined) {
      tables.length = depth;
      edges.length = edgeMark;
      completion.commit(this.call, depth === 0 ? pool?.tables : undefined);
    }
    while (tables.length > depth) {
      const table = tables.pop()!;
      table.finish();
      pool?.tables.push(table);
    }
    return abolished;
  }

  /**
   * Forgets the tables from `depth` up. Their consumers of older tables are passed over. What they
   * have read counts for the table below, whose clause may catch the error.
   */
  abandon(depth: number): void {
    if (depth >= this.tables.length) return;
    this.#endWork(depth);
    for (const table of this.tables.splice(depth)) {
      table.finish();
      this.instance.remove(table);
    }
    if (depth === 0) {
      for (const edge of this.edges.splice(0)) {
        this.instance.graph.removeEdge(edge);
      }
    }
  }

  discard(machine: Machine, at: number): void {
    this.abandon(smallValue(cellAt(machine, at)));
  }

  markSymbols(marker: SymbolMarker): void {
    this.store.markSymbols(marker);
    for (const { source, cause } of this.edges) {
      marker.visit(source);
      if (cause !== undefined) marker.visit(cause);
    }
  }

  close(): void {
    if (latest === this) latest = undefined;
    this.abandon(0);
    this.store.release();
  }
}
