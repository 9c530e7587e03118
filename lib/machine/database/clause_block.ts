/**
 * One array of clause records, with its indexes. No record moves while a call may be reading it.
 */

import { Body } from "../code/body.ts";
import type { Budget } from "../data/budget.ts";
import { type Cell, deref, isCompound } from "../data/cells.ts";
import { WordBuffer } from "../data/flatten.ts";
import { TRUE } from "../data/known.ts";
import { Choice } from "../data/stack_layout.ts";
import { Resource, type SymbolMarker } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import { ALIVE, Field } from "./clause_code.ts";
import { ClauseIndex, KeyKind, OPEN_BUCKET } from "./clause_index.ts";
import { deepKeyOfCell, jointKey, principalKey } from "./index_keys.ts";
import type { Predicate } from "./predicate.ts";

const { SIZE, DIED, NEXT, ORDER, SERIAL, SOURCE, ARGUMENTS } = Field;
const { PRINCIPAL, DEEP, JOINT } = KeyKind;

/** A chain this short is scanned rather than indexed further. */
const SHORT_CHAIN = 8;
/** A chain longer than this is worth the cost of a joint key. */
const LONG_CHAIN = 16;
const MAX_INDEXED_ARGUMENTS = 32;
const MAX_JOINT_INDEXES = 4;
const FIRST_WORDS = 15;
const RECENT_ERASURES = 256;
const FEW_ASSERTED_RULES = 32;
/** So many calls of a body as a term take about as long as translating it. */
const CALLS_AS_TERM = 48;

/** The slot in which the frame of a search's choice point has the handle of its block. */
export const READER_SLOT = 1;

/** Stands for the chain of all clauses, where the number of an index is expected. */
export const NO_INDEX = -1;

/**
 * A call sees the records that were there when it began (those below the top of that time) and
 * that were erased, if at all, in a later generation. That is the logical update view.
 *
 * A choice point holds the block through a handle, so when the table moves on to a compacted
 * block, this one lasts as long as the calls that are still reading it.
 */
export class ClauseBlock extends Resource {
  declare readonly predicate: Predicate;
  declare private readonly budget: Budget;
  declare readonly buffer: WordBuffer;
  first = 0;
  last = 0;
  /** Counts erasures. */
  generation = 0;
  records = 0;
  liveCount = 0;
  erasedWords = 0;
  /** How many erased clauses calls have had to step over. */
  wastedSteps = 0;
  /** Set by whoever keeps offsets outside a choice point, so that its records never move. */
  isPinned = false;
  /** Chains may drop the clauses that were erased by this generation: no version has them. */
  droppedUpTo = ALIVE - 1;
  /** Two for each argument: by its principal key, and by its deep key. Then the joint ones. */
  readonly indexes: (ClauseIndex | undefined)[] = [undefined];
  /** What {@link select} chose, beside its result. Returning a tuple would allocate. */
  selectedIndex = NO_INDEX;
  selectedOpen = 0;

  /** The generations of the versions that are held, oldest first. */
  private readonly held: number[] = [];
  /** The latest erasures while a version was held, in a ring by their generations. */
  private recentErasures: Int32Array | undefined = undefined;
  private selectedFirst = 0;
  private selectedCount = 0;
  private indexBytes = 0;
  private isRetired = false;
  /** The translated rules, by the size of their `ORDER`; or the calls that one has left as a term. */
  private bodies: (Body | number | undefined)[] = [];
  /** The count of `Dependencies.resets` under which they were translated. */
  private bodiesResets = 0;
  private bySerial: Map<number, number> | undefined = undefined;

  constructor(predicate: Predicate, budget: Budget) {
    super();
    this.predicate = predicate;
    this.budget = budget;
    this.buffer = new WordBuffer(budget);
    // Even when memory is full, since a new block is the way to free an old one.
    this.buffer.resize(FIRST_WORDS);
    // Offset 0 ends a chain.
    this.buffer.allocate(1);
  }

  get words(): Int32Array {
    return this.buffer.words;
  }

  get hasRunRules(): boolean {
    return this.bodies.length > 0;
  }

  get liveWords(): number {
    return this.buffer.top - this.erasedWords;
  }

  /** A view of one record, which lasts until the block is next changed. */
  recordAt(clause: number): Int32Array {
    return this.words.subarray(clause, clause + this.words[clause + SIZE]);
  }

  /** The body of a clause, or `true` if `arity` takes that in as one more argument. */
  bodyAfter(clause: number, arity: number): Cell {
    return arity > this.predicate.slots ? TRUE : this.words[clause + ARGUMENTS + arity];
  }

  charge(bytes: number): void {
    this.budget.charge(bytes);
    this.indexBytes += bytes;
  }

  /** Puts the record at `clause`, which is complete but for its place, at one end of the order. */
  link(machine: Machine, clause: number, atEnd: boolean): void {
    const { indexes } = this;
    for (let i = 0; i < indexes.length; i++) indexes[i]?.reserve();
    const code = this.buffer.words;
    const order = ++this.records;
    this.liveCount++;
    code[clause + ORDER] = atEnd ? order : 0 - order;
    code[clause + NEXT] = atEnd ? 0 : this.first;
    if (this.first === 0) this.first = this.last = clause;
    else if (atEnd) this.last = code[this.last + NEXT] = clause;
    else this.first = clause;
    for (let i = 0; i < indexes.length; i++) indexes[i]?.add(machine, clause, atEnd);
    this.bySerial?.set(code[clause + SERIAL], clause);
  }

  erase(clause: number): void {
    const code = this.buffer.words;
    code[clause + DIED] = ++this.generation;
    this.liveCount--;
    this.erasedWords += code[clause + SIZE];
    if (this.held.length === 0) return this.#dropErasedFirst();
    if (this.recentErasures === undefined) {
      this.budget.used += 4 * RECENT_ERASURES;
      this.indexBytes += 4 * RECENT_ERASURES;
      this.recentErasures = new Int32Array(RECENT_ERASURES);
    }
    this.recentErasures[this.generation % RECENT_ERASURES] = clause;
  }

  #dropErasedFirst(): void {
    const code = this.buffer.words;
    let { first } = this;
    while (first !== 0 && code[first + DIED] <= this.droppedUpTo) first = code[first + NEXT];
    this.first = first;
  }

  /** Keeps the present clauses where a search can find them, for a `ClauseVersion`. */
  hold(): void {
    this.held.push(this.generation);
    this.droppedUpTo = this.held[0];
  }

  letGo(generation: number): void {
    const { held } = this;
    if (held[held.length - 1] === generation) held.pop();
    else held.splice(held.indexOf(generation), 1);
    this.droppedUpTo = held.length === 0 ? ALIVE - 1 : held[0];
    this.#dropErasedFirst();
    if (this.cell === 0) this.dropped();
  }

  /** The clauses erased after a generation that is held, unless there are too many to tell. */
  erasedSince(generation: number): number[] | undefined {
    if (this.generation - generation > RECENT_ERASURES) return undefined;
    const erased: number[] = [];
    while (generation < this.generation) {
      erased.push(this.recentErasures![++generation % RECENT_ERASURES]);
    }
    return erased;
  }

  /** Whether anything may hold offsets into it. For speed, this errs towards yes. */
  mayHaveReaders(machine: Machine): boolean {
    if (this.isPinned || this.held.length > 0) return true;
    if (this.cell === 0) return false;
    // Another query may have been paused between taking its choice point and using it.
    if (machine.engine.machines.some((other) => other !== machine)) return true;
    if (machine.choiceTop > this.buffer.top) return true;
    for (let height = machine.choiceTop; height > 0; height -= Choice.SIZE) {
      if (this.isReadBelow(machine, height)) return true;
    }
    return false;
  }

  /** Whether the choice point just below `height` is that of a search through this block. */
  isReadBelow({ heap, choices }: Machine, height: number): boolean {
    const slots = (choices[height - Choice.SIZE + Choice.FRAME] >>> 4) + 2;
    return this.cell !== 0 && heap[slots + READER_SLOT] === this.cell;
  }

  /** Slides the live records over the erased ones. Only for a block without readers. */
  compact(machine: Machine): void {
    const { buffer, words: code } = this;
    const end = this.liveCount === 0 ? 0 : buffer.top;
    this.first =
      this.last =
      this.records =
      this.liveCount =
        0;
    this.generation = this.erasedWords = this.wastedSteps = 0;
    this.bodies = [];
    this.bySerial = undefined;
    for (const index of this.indexes) index?.clear();
    buffer.top = 1;
    for (let from = 1, size = 0; from < end; from += size) {
      size = code[from + SIZE];
      if (code[from + DIED] !== ALIVE) continue;
      const to = buffer.allocate(size);
      for (let i = 0; i < size; i++) code[to + i] = code[from + i];
      // Records lie in the order in which they were added, so adding them again restores the chain.
      this.link(machine, to, code[to + ORDER] > 0);
    }
  }

  /** Gives back its spare room and its indexes. Only for a block that has just been compacted. */
  shrink(): void {
    this.buffer.resize(this.buffer.top);
    this.budget.refund(this.indexBytes);
    this.indexes.splice(0, Infinity, undefined);
    this.indexBytes = 0;
    this.recentErasures = undefined;
  }

  /** The offsets of the clauses that are not erased, or were erased after `generation`, in order. */
  liveClauses(generation: number = ALIVE - 1): number[] {
    const code = this.words;
    const clauses: number[] = [];
    for (let clause = this.first; clause !== 0; clause = code[clause + NEXT]) {
      if (code[clause + DIED] > generation) clauses.push(clause);
    }
    return clauses;
  }

  /** The offset of the clause with this serial number, or 0. */
  findSerial(serial: number): number {
    this.bySerial ??= new Map(
      this.liveClauses(this.droppedUpTo).map((at) => [this.words[at + SERIAL], at]),
    );
    return this.bySerial.get(serial) ?? 0;
  }

  /**
   * Chooses the shortest chain for a call with the arguments at `at`, building indexes as it
   * needs them, and returns its first clause. Clauses that match any key are in a second chain.
   * `count` is about how many clauses the call would meet without an index, and `key` is that of
   * its first argument.
   */
  select(machine: Machine, at: number, count: number, key: number): number {
    this.selectedIndex = NO_INDEX;
    this.selectedOpen = 0;
    if (count <= SHORT_CHAIN) return this.first;
    // Usually the first argument settles it.
    const index = key === 0 ? undefined : this.indexes[0];
    const first = index === undefined ? -1 : index.shortChain(key, SHORT_CHAIN);
    if (first < 0) return this.#selectByIndex(machine, at, count);
    this.selectedIndex = 0;
    return first;
  }

  #selectByIndex(machine: Machine, at: number, count: number): number {
    const { heap } = machine;
    const arity = Math.min(this.predicate.slots, MAX_INDEXED_ARGUMENTS);
    this.selectedFirst = this.first;
    this.selectedCount = count;
    // The bound arguments for which nearly all the clauses have keys.
    let keyed = 0;
    for (let i = 0; i < arity; i++) {
      const cell = deref(heap, heap[at + i]);
      const key = principalKey(machine, heap, 0, cell);
      if (key === 0) continue;
      let index = this.indexes[2 * i] ?? this.#buildIndex(machine, 2 * i, PRINCIPAL, i);
      if (this.#consider(index, 2 * i, key)) return this.selectedFirst;
      if (isCompound(cell)) {
        const deepKey = deepKeyOfCell(machine, cell);
        if (deepKey === 0) continue;
        index = this.indexes[2 * i + 1] ?? this.#buildIndex(machine, 2 * i + 1, DEEP, i);
        if (this.#consider(index, 2 * i + 1, deepKey)) return this.selectedFirst;
      }
      if (index!.count(OPEN_BUCKET) <= SHORT_CHAIN) keyed |= 1 << i;
    }
    if (this.selectedCount > LONG_CHAIN) this.#considerJointly(machine, at, keyed, 2 * arity);
    return this.selectedFirst;
  }

  /** Selects the chain for `key` if it is the shortest so far. Tells whether to look no further. */
  #consider(index: ClauseIndex | undefined, number: number, key: number): boolean {
    if (index === undefined) return true;
    const bucket = index.find(key);
    const first = index.first(bucket);
    const open = index.count(OPEN_BUCKET) && index.first(OPEN_BUCKET);
    const count = index.count(bucket) + index.count(OPEN_BUCKET);
    if (count >= this.selectedCount) return false;
    this.selectedCount = count;
    this.selectedFirst = first;
    this.selectedIndex = number;
    this.selectedOpen = open;
    return count <= SHORT_CHAIN;
  }

  /** For clauses that only several arguments together tell apart, or only a compound's insides. */
  #considerJointly(machine: Machine, at: number, set: number, firstNumber: number): void {
    const { heap } = machine;
    const isLone = (set & set - 1) === 0;
    if (set === 0 || (isLone && !isCompound(deref(heap, heap[at + 31 - Math.clz32(set)])))) return;
    const key = jointKey(machine, heap, 0, at, set);
    for (
      let number = firstNumber;
      key !== 0 && number < firstNumber + MAX_JOINT_INDEXES;
      number++
    ) {
      const index = this.indexes[number] ?? this.#buildIndex(machine, number, JOINT, set);
      if (index !== undefined && index.source !== set) continue;
      this.#consider(index, number, key);
      return;
    }
  }

  #buildIndex(
    machine: Machine,
    number: number,
    kind: number,
    source: number,
  ): ClauseIndex | undefined {
    // Short of memory, a slow call is better than none.
    if (this.budget.availableToKeep < 64 * this.records + 2048) return undefined;
    const index = new ClauseIndex(this, kind, source);
    const code = this.words;
    for (let clause = this.first; clause !== 0; clause = code[clause + NEXT]) {
      if (code[clause + DIED] <= this.droppedUpTo) continue;
      index.reserve();
      index.add(machine, clause, true);
    }
    while (this.indexes.length < number) this.indexes.push(undefined);
    return this.indexes[number] = index;
  }

  /** The clause in the form that both tiers run. */
  bodyOf(machine: Machine, clause: number): Body {
    const number = Math.abs(this.buffer.words[clause + ORDER]);
    const body = this.#presentBodies(machine)[number];
    return typeof body === "object" && !body.isOutdated
      ? body
      : this.#translate(machine, clause, number);
  }

  /**
   * The same for a call, or `undefined` if the body is to be called as a term. A program that
   * asserts many rules may run each only once or twice, which is not worth a translation.
   */
  bodyToRun(machine: Machine, clause: number): Body | undefined {
    const number = Math.abs(this.buffer.words[clause + ORDER]);
    const bodies = this.#presentBodies(machine);
    const body = bodies[number] ?? (this.#mayRunAsTerm(machine, clause) ? CALLS_AS_TERM : 0);
    if (typeof body === "object") {
      if (!body.isOutdated) return body;
    } else if (body > 0 && machine.stepper === undefined) return void (bodies[number] = body - 1);
    return this.#translate(machine, clause, number);
  }

  #presentBodies(machine: Machine): (Body | number | undefined)[] {
    const { resets } = machine.engine.database.dependencies;
    if (this.bodiesResets === resets) return this.bodies;
    this.bodiesResets = resets;
    return this.bodies = [];
  }

  #mayRunAsTerm(machine: Machine, clause: number): boolean {
    const { words } = this.buffer;
    const { database, features: { ruleForm }, ruleToRun } = machine.engine;
    if (words[clause + SOURCE] !== 0 || !this.predicate.definition.isDynamic) return false;
    // A term leaves no frames for an error to show, so a program with few such rules has none run so.
    if (database.translatedAssertions < FEW_ASSERTED_RULES) {
      database.translatedAssertions++;
      return false;
    }
    return ruleToRun === undefined && !ruleForm?.rewrites(machine, this, this.recordAt(clause));
  }

  #translate(machine: Machine, clause: number, number: number): Body {
    const record = machine.engine.ruleToRun?.(this.predicate, this.words[clause + SERIAL]) ??
      this.recordAt(clause).slice();
    const code = machine.engine.features.ruleForm?.toRun(machine, this, record) ?? record;
    return this.bodies[number] = new Body(machine.engine, this.predicate, code);
  }

  /** Its table has no more use for it. */
  retire(machine: Pick<Machine, "symbols">): void {
    this.isRetired = true;
    if (this.cell === 0) this.dropped();
    else machine.symbols.noteGrowth(4 * this.words.length + this.indexBytes);
  }

  override dropped(): void {
    if (!this.isRetired || this.held.length > 0) return;
    // The words are left for JavaScript to collect, as the call that retired it may read on.
    this.budget.refund(4 * this.words.length + this.indexBytes);
    this.isRetired = false;
  }

  override markSymbols(marker: SymbolMarker): void {
    const { words, top } = this.buffer;
    const mayReadErased = this.cell !== 0 || this.isPinned;
    for (let clause = 1; clause < top; clause += words[clause + SIZE]) {
      if (!mayReadErased && words[clause + DIED] <= this.droppedUpTo) continue;
      // The fields of the records count through all the small numbers, and would pass for handles.
      marker.markWords(words, clause + words[clause + SIZE], clause + ARGUMENTS);
    }
    marker.visit(this.predicate);
    this.bodies.forEach((body) => {
      if (typeof body !== "object") return;
      if (body.engine.database.dependencies.resets === this.bodiesResets) marker.visit(body);
      else this.bodies = [];
    });
  }
}
