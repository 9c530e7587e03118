/** A table: the answers to one call. */

import { mix, Rows, Tuple } from "../../builtins/mod.ts";
import {
  type Cell,
  type Derived,
  Exhaustion,
  type Machine,
  makeCompound,
  makeList,
  type Predicate,
  Resource,
  type SymbolMarker,
} from "../../machine/mod.ts";
import type { Conditions } from "./conditions.ts";
import { type Edge, type Group, type Member, PLAIN_BIT } from "./graph.ts";
import type { TableSpace } from "./space.ts";

const TABLE_BYTES = 620;
const CONSUMER_BYTES = 80;

const loaded = /* @__PURE__ */ new Tuple();

/** How a moded argument of two answers is made one. */
export interface Mode {
  readonly name: "min" | "max" | "first" | "last" | "sum" | "lattice" | "po";
  /** For `lattice` and `po`. */
  readonly predicate?: Predicate;
}

/** What `table/1` has said of a predicate. */
export interface Tabled {
  /** Those of its instance, which each call needs. */
  readonly shared: TableSpace;
  readonly predicate: Predicate;
  /** For each argument; `undefined` for one that tells answers apart. */
  readonly modes: readonly (Mode | undefined)[];
  /** The same, for the moded arguments alone. */
  readonly aggregates: readonly Mode[];
  /** Whether its tables follow the changes of dynamic predicates. */
  readonly isIncremental: boolean;
  /** For `tabled_call/1`, which has no clauses: its argument is the goal to run. */
  readonly callsArgument?: boolean;
}

/** The rest of a clause of `owner`, which waits for the answers of `table`, or for there to be none. */
export class Consumer {
  /** The next row to give it. */
  row = 0;
  /** While it is idle: the one that became so before it. */
  nextIdle: Consumer | undefined = undefined;

  /** @param position Where its evaluation has stored its frames. */
  constructor(readonly table: Table, readonly owner: Table, readonly position: number) {}
}

/** What a table needs only until it is complete. */
export class Progress {
  /** The latest of the consumers that have had every answer so far. */
  idle: Consumer | undefined = undefined;
  consumerBytes = 0;
  /** For a moded table: the distinct keys, and for each the row of its best answer. */
  keys: Rows | undefined = undefined;
  best: number[] | undefined = undefined;
  /** Whether it has been abolished, and so is to go once it has served its caller. */
  isAbolished = false;
  /** No consumer has read a row from this one on. */
  unread = 0;

  /** For a leader: the consumers of the round in hand, last first, and the one being fed. */
  round: Consumer[] | undefined = undefined;
  feeding: Consumer | undefined = undefined;
  /** For a leader: the negations that it has taken on to delay, last first. */
  negations: Consumer[] | undefined = undefined;

  /**
   * @param depth Its place among the incomplete tables of the query that `machine` runs.
   * @param readyMark How many consumers were ready when it began.
   * @param storeMark Where the stored consumers ended then.
   * @param negationMark How many negations were waiting then.
   * @param edgeMark How many edges the query had recorded then.
   * @param viewVersion That of the query's view then.
   */
  constructor(
    readonly machine: Machine,
    readonly depth: number,
    readonly readyMark: number,
    readonly storeMark: number,
    readonly negationMark: number,
    readonly edgeMark: number,
    readonly viewVersion: number,
  ) {}

  addIdle(consumer: Consumer): void {
    consumer.nextIdle = this.idle;
    this.idle = consumer;
  }
}

/**
 * The answers to one call. An answer is the values of the call's variables, followed by those of
 * its moded arguments. A choice point that reads them holds the table's handle.
 *
 * A complete table never changes. When its call is filled again, a new table takes its place.
 */
export class Table extends Resource implements Member, Derived {
  /** One row: the call's arguments, but for the moded ones. */
  readonly call: Rows;
  readonly answers: Rows;
  progress: Progress | undefined = undefined;
  /** The next table with the same hash. */
  sibling: Table | undefined = undefined;
  /** Absent if all its answers are true. */
  conditions: Conditions | undefined = undefined;
  /** Absent until it is complete, and for a plain table that has read nothing that can change. */
  group: Group<Table> | undefined = undefined;
  firstEdge: Edge | undefined = undefined;
  lastEdge: Edge | undefined = undefined;
  version = 0;
  /** A table that replaces another, and has the same answers, takes over this number. */
  content: number;
  /** Whether calls can no longer find it. */
  isRetired = false;
  private isReleased = false;

  constructor(
    public space: TableSpace,
    readonly tabled: Tabled,
    readonly hash: number,
    width: number,
  ) {
    super();
    if (TABLE_BYTES > space.budget.availableToLast) throw new Exhaustion();
    space.budget.used += TABLE_BYTES;
    this.call = new Rows(tabled.modes.length - tabled.aggregates.length, space.budget);
    this.answers = new Rows(width, space.budget);
    this.content = ++space.tables.serial;
  }

  get isIncremental(): boolean {
    return this.group?.isIncremental ?? this.tabled.isIncremental;
  }

  /** Whether it must be checked, or filled again, before it is read. */
  get isOutdated(): boolean {
    const { group } = this;
    return group !== undefined && group.isIncremental && group.state !== "valid";
  }

  get mask(): number {
    return (this.group?.mask ?? 0) | (this.isIncremental ? 0 : PLAIN_BIT);
  }

  get hasAnswer(): boolean {
    return this.answers.skipRemoved(0) < this.answers.count;
  }

  get hasTrueAnswer(): boolean {
    return this.conditions?.hasTrueAnswer ?? this.hasAnswer;
  }

  /** A copy of its call on the heap, with the list of the terms that an answer gives values to. */
  loadCall(machine: Machine): { args: Cell[]; template: Cell } {
    const { modes, aggregates } = this.tabled;
    const keys = this.call.load(machine, 0);
    const moded = aggregates.map(() => machine.newVariable());
    loaded.readList(machine, makeList(machine, keys), keys.length);
    const template = loaded.listOfVariables(machine, makeList(machine, moded));
    return { args: modes.map((mode) => (mode === undefined ? keys : moded).shift()!), template };
  }

  /** Its call as a goal, with no module. */
  goalOf(machine: Machine, args: Cell[]): Cell {
    const { key } = this.tabled.predicate;
    return args.length === 0 ? key : makeCompound(machine, key, args);
  }

  newConsumer(owner: Table, position: number): Consumer {
    this.space.budget.charge(CONSUMER_BYTES);
    this.progress!.consumerBytes += CONSUMER_BYTES;
    return new Consumer(this, owner, position);
  }

  /** It will get no more answers. */
  finish(): void {
    this.space.budget.refund(this.progress!.consumerBytes);
    this.progress!.keys?.release();
    this.progress = undefined;
    this.answers.dropIndex();
  }

  /** Gives back its memory, once no choice point is reading it. */
  retire(): void {
    this.isRetired = true;
    this.version++;
    if (this.cell === 0) this.dropped();
    else this.space.engine.symbols.noteGrowth(TABLE_BYTES + this.answers.size);
  }

  override dropped(): void {
    if (!this.isRetired || this.isReleased) return;
    this.answers.release();
    this.conditions?.release();
    this.conditions = undefined;
    // Its readers need its call, to look for the table that replaces it.
    if (this.firstEdge !== undefined) return;
    this.isReleased = true;
    this.space.budget.refund(TABLE_BYTES);
    this.call.release();
  }

  lostReaders(): void {
    if (this.cell === 0) this.dropped();
  }

  override markSymbols(marker: SymbolMarker): void {
    this.call.markSymbols(marker);
    this.answers.markSymbols(marker);
    this.progress?.keys?.markSymbols(marker);
    this.conditions?.markSymbols(marker);
    if (this.group !== undefined) marker.visit(this.group);
    marker.visit(this.tabled.predicate);
    for (const { predicate } of this.tabled.aggregates) if (predicate) marker.visit(predicate);
  }
}

export function hashOfCall(key: Cell, call: Tuple): number {
  return mix(call.hash, key) & 0x3fffffff;
}
