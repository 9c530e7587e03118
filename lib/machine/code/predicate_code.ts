/** The code of a static predicate: it finds the clauses that may match, and tries them in turn. */

import { TRUE } from "../data/known.ts";
import type { SymbolMarker } from "../data/symbols.ts";
import type { ClauseBlock } from "../database/clause_block.ts";
import { Field } from "../database/clause_code.ts";
import type { Predicate } from "../database/predicate.ts";
import { ENTER, PROCEED, reasonToCall, RETRY } from "../instructions/calls.ts";
import { PUSH_CLAUSES } from "../instructions/choices.ts";
import {
  MAKE_CLAUSE,
  RESTORE_CLAUSES,
  UNDO_CLAUSE,
  UNIFY_COLUMN,
} from "../instructions/indexing.ts";
import { MAX_REGISTER_ARITY, Register, Starts } from "../instructions/layout.ts";
import { UNIFY_SIMPLE } from "../instructions/unification.ts";
import type { Machine } from "../machine.ts";
import type { Procedure } from "../run/procedure.ts";
import { Body } from "./body.ts";
import { summarise } from "./clause_summary.ts";
import { argumentRegisters } from "./clause_writer.ts";
import { BitPlan, type IndexPlan, MAX_CLAUSES_AS_BITS } from "./index_plan.ts";
import { BACKTRACKING, Block, ClauseStarts, Data, Listing } from "./listing.ts";
import { type LaterClauses, lowerClause } from "./lower_goals.ts";
import { isSimple } from "./lower_terms.ts";
import { RowPlan } from "./row_table.ts";
import { isOversized } from "./translate.ts";
import { Unit } from "./unit.ts";

/** A larger predicate stays in the clause store, whose indexes take less memory. */
const MAX_CLAUSES = 4096;
const MAX_WORDS = 1 << 17;
/** From so many facts of atoms and small integers, one piece of code reads them all from a table. */
const LEAST_FACTS_IN_TABLE = 8;

const UNIT_BYTES = 800;
const SUMMARY_BYTES = 200;

/**
 * It runs the clauses that the predicate had when it was made. So a call that is under way goes on
 * with those, whatever has happened to the predicate since.
 *
 * Its frames are its choice points. Their slots are the arguments, and then the candidates.
 */
export class PredicateCode extends Unit {
  private starts: ClauseStarts | undefined = undefined;
  private isTable: boolean | undefined = undefined;
  /** For a `ClauseReader`: the clauses that have been translated as facts. */
  private readonly facts = new Map<number, Body>();

  private constructor(
    /** What is called in order to run it: the predicate, or a `ClauseReader`. */
    private readonly entry: Procedure,
    private readonly block: ClauseBlock,
    private readonly clauses: readonly number[],
    /** One clause needs none. */
    private readonly plan: IndexPlan | undefined,
  ) {
    super(entry.slots + 1);
    block.isPinned = true;
  }

  /** Code for the clauses of `predicate`, unless they are better run from the clause store. */
  static of(
    machine: Machine,
    predicate: Predicate,
    entry: Procedure = predicate,
  ): PredicateCode | undefined {
    const { block, count } = predicate.definition.clauses!;
    const fits = count > 0 && count <= MAX_CLAUSES && block.liveWords <= MAX_WORDS &&
      predicate.arity <= MAX_REGISTER_ARITY;
    if (!fits) return undefined;
    const clauses = block.liveClauses();
    const isTooLarge = (clause: number): boolean => isOversized(block.recordAt(clause));
    if (entry !== predicate && clauses.some(isTooLarge)) return undefined;
    let plan: IndexPlan | undefined = undefined;
    if (count > 1) {
      const summaries = clauses.map((clause) => summarise(machine, block, clause, entry.slots));
      const mayChange = predicate.argumentsMayChange(machine);
      plan = count <= MAX_CLAUSES_AS_BITS
        ? new BitPlan(summaries, mayChange)
        : RowPlan.of(summaries, mayChange);
      if (plan === undefined) return undefined;
    }
    const code = new PredicateCode(entry, block, clauses, plan);
    machine.engine.database.countCode(code.codeBytes);
    return code;
  }

  get codeBytes(): number {
    return UNIT_BYTES + SUMMARY_BYTES * this.clauses.length;
  }

  override get arity(): number {
    return this.slots - 1;
  }

  override get predicate(): Predicate {
    return this.block.predicate;
  }

  lower(machine: Machine, listing: Listing): void {
    const { plan, clauses, arity, entry: { header } } = this;
    const call = listing.call = listing.begin();
    listing.emit(ENTER, { tiering: this, reason: reasonToCall(header), arity });
    if (plan === undefined) {
      const only = this.#lowerClause(machine, listing, 0);
      listing.begin(call);
      return listing.jump(only);
    }

    this.register(machine.symbols);
    const starts = this.starts = new ClauseStarts(clauses.length);
    plan.lowerSearch(listing, starts);
    plan.lowerTry(listing, starts);

    listing.frame = listing.begin();
    const saved = Register.ALTERNATIVES;
    listing.emit(RETRY, { tiering: this, slots: [...argumentRegisters(arity), saved] });
    listing.emit(RESTORE_CLAUSES, { saved });
    plan.lowerRetry(listing);
    plan.lowerTry(listing, starts);

    listing.begin(starts.maker);
    listing.emit(MAKE_CLAUSE, { site: this, clauses: starts });
  }

  /** Makes the instructions for one clause, or for all if they are a table. */
  assembleClause(machine: Machine, index: number): void {
    const { code } = machine.engine;
    const { clauses } = this;
    const listing = new Listing(machine, "running");
    const isTable = this.isTable ??= clauses.length >= LEAST_FACTS_IN_TABLE &&
      clauses.every((clause) => this.#isSimpleFact(clause));
    const block = isTable ? this.#lowerTable(listing) : this.#lowerClause(machine, listing, index);
    code.add(this, [block]);
    const first = this.starts!.address + Starts.FIRST;
    if (isTable) code.fill(block.address, first, first + clauses.length);
    else code.set(first + index, block.address);
  }

  override assembleRest(machine: Machine, most: number): void {
    const { starts } = this;
    if (starts === undefined || starts.count > most) return;
    for (let index = 0; index < starts.count; index++) {
      const address = machine.engine.code.words[starts.address + Starts.FIRST + index];
      if (address === starts.maker.address) this.assembleClause(machine, index);
    }
  }

  #argumentsOf(clause: number): Int32Array {
    const first = clause + Field.ARGUMENTS;
    return this.block.words.subarray(first, first + this.arity);
  }

  /** Whether it is a fact of atoms and small integers. Those need no graph of goals. */
  #isSimpleFact(clause: number): boolean {
    return this.block.bodyAfter(clause, this.arity) === TRUE &&
      this.#argumentsOf(clause).every(isSimple);
  }

  #bodyOf(machine: Machine, clause: number): Body {
    const { block, facts } = this;
    if (this.entry === block.predicate) return block.bodyOf(machine, clause);
    if (!facts.has(clause)) {
      const record = block.recordAt(clause).slice();
      facts.set(clause, new Body(machine.engine, block.predicate, record, this.arity));
    }
    return facts.get(clause)!;
  }

  #pushLaterClauses(listing: Listing): void {
    const args = argumentRegisters(this.arity);
    listing.emit(PUSH_CLAUSES, { height: Register.UNUSED, header: this.header, args });
  }

  /** A fact that the index has let through seldom fails, so its choice point is pushed at once. */
  #lowerTable(listing: Listing): Block {
    const { words } = this.block;
    const start = listing.begin();
    this.#pushLaterClauses(listing);
    for (const term of argumentRegisters(this.arity)) {
      const column = new Data(this.clauses.map((clause) => words[clause + Field.ARGUMENTS + term]));
      listing.emit(UNIFY_COLUMN, { term, column });
    }
    listing.emit(PROCEED, {});
    return start;
  }

  #lowerClause(machine: Machine, listing: Listing, index: number): Block {
    let later: LaterClauses | undefined = undefined;
    if (index < this.clauses.length - 1) {
      later = { retry: this, failure: listing.begin(new Block(true)) };
      listing.emit(UNDO_CLAUSE, {});
      this.plan!.lowerTry(listing, this.starts!);
    }
    const clause = this.clauses[index];
    if (!this.#isSimpleFact(clause)) {
      return lowerClause(listing, this.#bodyOf(machine, clause), later);
    }
    const start = listing.begin();
    const otherwise = later?.failure ?? BACKTRACKING;
    this.#argumentsOf(clause).forEach((simple, term) => {
      listing.emit(UNIFY_SIMPLE, { term, simple, otherwise });
    });
    if (later !== undefined) this.#pushLaterClauses(listing);
    listing.emit(PROCEED, {});
    return start;
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
    for (const holder of [this.entry, this.block, ...this.facts.values()]) marker.visit(holder);
  }
}
