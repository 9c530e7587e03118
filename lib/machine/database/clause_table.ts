/** The clauses of one predicate. Only this class adds and erases them, and it tells `Changes`. */

import type { Budget } from "../data/budget.ts";
import { flatten, Variables } from "../data/flatten.ts";
import { TRUE } from "../data/known.ts";
import type { SymbolHolder, SymbolMarker } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import { ClauseBlock } from "./clause_block.ts";
import { ALIVE, Field } from "./clause_code.ts";
import { principalKey } from "./index_keys.ts";
import type { Overlay } from "./overlay.ts";
import type { Predicate } from "./predicate.ts";
import type { TableEnd } from "./rule_form.ts";

const { SIZE, DIED, NEXT, KEY, SERIAL, SOURCE, VARIABLES, ARGUMENTS } = Field;
const { NUMBERED } = Variables;
const FACT_BODY = TRUE;
const LIVE = ALIVE;

/** Compacting fewer erased words than this isn't worth an allocation. */
const LEAST_WORDS_TO_COMPACT = 4096;

/** Shared by the tables in which a serial number means the same clause, such as a view's own. */
export interface Lineage {
  /** The serial number that the next clause gets. */
  nextSerial: number;
}

/** Where a clause's record is, until its table is next changed. */
export interface StoredClause {
  readonly block: ClauseBlock;
  readonly clause: number;
}

export class ClauseTable implements SymbolHolder {
  lastVisit = 0;
  declare readonly predicate: Predicate;
  declare private readonly budget: Budget;
  declare block: ClauseBlock;
  declare readonly lineage: Lineage;
  readonly isOverlay = false;
  /** What it is a part of, if its clauses are a view's own. */
  overlay: Overlay | undefined = undefined;

  constructor(predicate: Predicate, budget: Budget, lineage: Lineage = { nextSerial: 0 }) {
    this.lineage = lineage;
    this.predicate = predicate;
    this.budget = budget;
    this.block = new ClauseBlock(predicate, budget);
  }

  get count(): number {
    return this.block.liveCount;
  }

  get end(): TableEnd {
    return this.block;
  }

  /** All the clauses, in order. */
  stored(): StoredClause[] {
    const { block } = this;
    return block.liveClauses().map((clause) => ({ block, clause }));
  }

  /** Where the clause with this serial number is, unless it has been erased. */
  locate(serial: number): StoredClause | undefined {
    const { block } = this;
    return this.relocate({ block, clause: block.findSerial(serial) });
  }

  /** The same, for a clause that a search has found, perhaps in an earlier block. */
  relocate(found: StoredClause): StoredClause | undefined {
    const { block, clause } = found;
    if (block !== this.block) return this.locate(block.words[clause + SERIAL]);
    return clause !== 0 && block.words[clause + DIED] === ALIVE ? found : undefined;
  }

  /** Stores the clause whose head's arguments, and then any body, are at the heap address `at`. */
  add(machine: Machine, at: number, atEnd: boolean, source: number, hasBody = true): void {
    const { predicate: { module, definition, slots: arity }, budget, lineage } = this;
    const isLasting = module.isLibrary ? definition.isDynamic : !machine.databaseView.isIsolated;
    const closed = budget.beginLasting(isLasting);
    let { buffer } = this.block;
    let clause = 0;
    try {
      if (this.block.erasedWords > LEAST_WORDS_TO_COMPACT) this.#compactRatherThanGrow(machine);
      const { block } = this;
      buffer = block.buffer;
      clause = buffer.allocate(ARGUMENTS + arity + 1);
      const to = clause + ARGUMENTS;
      buffer.words[to + arity] = FACT_BODY;
      const variables = flatten(
        machine,
        at,
        hasBody ? arity + 1 : arity,
        buffer,
        to,
        clause,
        NUMBERED,
      );
      const code = buffer.words;
      code[clause + SIZE] = buffer.top - clause;
      code[clause + DIED] = LIVE;
      code[clause + KEY] = arity === 0 ? 0 : principalKey(machine, code, clause, code[to]);
      code[clause + SERIAL] = lineage.nextSerial;
      code[clause + SOURCE] = source;
      code[clause + VARIABLES] = variables;
      machine.engine.database.changes.willChangeClause("add", this, clause);
      block.link(machine, clause, atEnd);
    } catch (error) {
      if (clause !== 0) buffer.top = clause;
      budget.endLasting(closed);
      throw error;
    }
    budget.endLasting(closed);
    lineage.nextSerial = lineage.nextSerial + 1 | 0;
  }

  /** Adds a copy of the record at `clause` in `words`. It moves no other record. */
  addCopy(
    machine: Machine,
    words: Int32Array,
    clause: number,
    atEnd = true,
    keepsSerial = true,
  ): void {
    const { block, lineage } = this;
    const size = words[clause + SIZE];
    const copy = block.buffer.allocate(size);
    const copied = block.words;
    for (let i = 0; i < size; i++) copied[copy + i] = words[clause + i];
    copied[copy + DIED] = ALIVE;
    if (!keepsSerial) {
      copied[copy + SERIAL] = lineage.nextSerial;
      lineage.nextSerial = lineage.nextSerial + 1 | 0;
    }
    try {
      machine.engine.database.changes.willChangeClause("add", this, copy);
      block.link(machine, copy, atEnd);
    } catch (error) {
      block.buffer.top = copy;
      throw error;
    }
  }

  /** Erases a clause that {@link relocate} has given. It never throws, and moves no record. */
  remove(machine: Machine, { clause }: StoredClause): void {
    machine.engine.database.changes.willChangeClause("erase", this, clause);
    this.block.erase(clause);
  }

  /** Compacts if that is due, which {@link addCopy} and {@link remove} leave to their caller. */
  tidy(machine: Machine): void {
    if (this.block.erasedWords > LEAST_WORDS_TO_COMPACT) this.#compactRatherThanGrow(machine);
    this.#compactIfWorthIt(machine);
  }

  /** Erases the clause at offset `clause` of `block`, which may be an earlier one of this table. */
  erase(machine: Machine, block: ClauseBlock, clause: number): void {
    const own = this.block;
    if (block !== own) clause = own.findSerial(block.words[clause + SERIAL]);
    if (clause === 0 || own.buffer.words[clause + DIED] !== LIVE) return;
    machine.engine.database.changes.willChangeClause("erase", this, clause);
    own.erase(clause);
    if (own.erasedWords + own.wastedSteps > LEAST_WORDS_TO_COMPACT) this.#compactIfWorthIt(machine);
  }

  /** Erases each clause whose source and serial number pass `test`. */
  eraseWhere(machine: Machine, test: (source: number, serial: number) => boolean): void {
    const { block } = this;
    const { words } = block;
    for (let clause = block.first; clause !== 0; clause = words[clause + NEXT]) {
      if (words[clause + DIED] !== LIVE || !test(words[clause + SOURCE], words[clause + SERIAL])) {
        continue;
      }
      machine.engine.database.changes.willChangeClause("erase", this, clause);
      block.erase(clause);
    }
    this.#compactIfWorthIt(machine);
  }

  /** Compacts once the clauses are mostly erased, or calls keep stepping over those that are. */
  #compactIfWorthIt(machine: Machine): void {
    const { erasedWords, liveWords, wastedSteps } = this.block;
    const isSlow = wastedSteps > 2 * liveWords + LEAST_WORDS_TO_COMPACT;
    const isSparse = erasedWords > 4 * (liveWords + LEAST_WORDS_TO_COMPACT);
    // A copy would free nothing while this search goes on, and its last erasure can do without one.
    if (!isSlow && (!isSparse || this.block.isReadBelow(machine, machine.choiceTop))) return;
    this.compact(machine);
    const { block } = this;
    if (block.words.length > 4 * (liveWords + LEAST_WORDS_TO_COMPACT) && block.erasedWords === 0) {
      block.shrink();
    }
  }

  #compactRatherThanGrow(machine: Machine): void {
    const { erasedWords, liveWords, buffer } = this.block;
    const isFull = buffer.top > buffer.words.length - (buffer.words.length >>> 4);
    if (isFull && erasedWords > liveWords) this.compact(machine);
  }

  private compact(machine: Machine): void {
    const { block } = this;
    if (!block.mayHaveReaders(machine)) return block.compact(machine);
    // Retracting must work even when memory is full, since it is the way to free some.
    if (block.liveCount > 0 && this.budget.availableToKeep < 6 * block.liveWords + 256) return;
    block.retire(machine);
    this.block = this.#copyOfBlock(machine);
  }

  /** The caller has seen to it that the budget has room. */
  #copyOfBlock(machine: Machine): ClauseBlock {
    const { words, liveWords } = this.block;
    const copy = new ClauseBlock(this.predicate, this.budget);
    if (liveWords > copy.words.length) copy.buffer.resize(liveWords + (liveWords >>> 3));
    let to = copy.buffer.allocate(liveWords - 1);
    const copied = copy.words;
    for (const clause of this.block.liveClauses()) {
      const size = words[clause + SIZE];
      for (let i = 0; i < size; i++) copied[to + i] = words[clause + i];
      copy.link(machine, to, true);
      to += size;
    }
    return copy;
  }

  /** Gives back its memory, once no call is reading it. Call this on dropping a table. */
  release(machine: Pick<Machine, "symbols">): void {
    this.block.retire(machine);
  }

  markSymbols(marker: SymbolMarker): void {
    marker.visit(this.block);
  }
}
