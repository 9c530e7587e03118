/** What the parts of lowering share: a clause's registers, its pending choices and its heap needs. */

import { type Cell, isVariable } from "../data/cells.ts";
import { subpatterns } from "../database/clause_code.ts";
import type { Engine } from "../engine.ts";
import { CHECK, RESERVE } from "../instructions/calls.ts";
import {
  BEGIN_TRIAL,
  END_CLAUSE_TRIAL,
  END_TRIAL,
  MARK,
  PUSH_CHOICE,
  PUSH_CLAUSES,
  PUSH_TRIAL,
  UNDO_TRIAL,
} from "../instructions/choices.ts";
import { Register, Trial } from "../instructions/layout.ts";
import type { Body } from "./body.ts";
import { type Goal, Op } from "./goal.ts";
import type { InlinePlan } from "./inlining.ts";
import { BACKTRACKING, Block, type Listing } from "./listing.ts";
import { type Alternative, outermostFirst, PendingChoice } from "./pending_choice.ts";
import { Suspension } from "./suspension.ts";

/** More choices than this inside one another are pushed, since each may need a trial. */
const MAX_PENDING = 8;

export function argumentRegisters(arity: number): number[] {
  const registers: number[] = [];
  for (let index = 0; index < arity; index++) registers.push(index);
  return registers;
}

function trialAt(first: number): { heapTop: number; trailTop: number; boundary: number } {
  const { HEAP_TOP, TRAIL_TOP, BOUNDARY } = Trial;
  return { heapTop: first + HEAP_TOP, trailTop: first + TRAIL_TOP, boundary: first + BOUNDARY };
}

/** A call whose callee's clauses are being written in its place. */
export interface InlineCall {
  readonly caller: ClauseWriter;
  readonly plan: InlinePlan;
  /** Where the code goes if it can't do what the call would. */
  readonly realCall: Block;
  /** Ends a path on which a clause has succeeded. */
  succeed(writer: ClauseWriter): void;
}

export class ClauseWriter {
  readonly engine: Engine;
  /** The register of each variable. One that first stands for an argument stays in that one's. */
  readonly homes: number[];
  pending: PendingChoice | undefined = undefined;
  /** The variables that have a value on the path in hand. */
  known = new Set<number>();
  /** The words that all paths together allocate, which is at least what any one does. */
  private allocated = 0;
  /** The most that it has come to on a path that is set {@link aside}. */
  #allocatedAside = 0;
  readonly #firstTrial: number;
  readonly #firstTemporary: number;
  #nextTemporary = 0;

  /** @param reservesEach Whether each allocation must see to its own room. */
  constructor(
    readonly listing: Listing,
    readonly body: Body,
    private readonly reservesEach: boolean,
    readonly inlineCall: InlineCall | undefined = undefined,
  ) {
    this.engine = body.engine;
    // An oversized body may have any number of variables, but uses only its barrier.
    const caller = inlineCall?.caller;
    const first = caller === undefined
      ? Register.VARIABLES - (body.isOversized ? body.barrier : 0)
      : caller.#nextTemporary;
    this.homes = [];
    for (let i = 0; i < body.registerCount; i++) this.homes.push(first + i);
    const end = first + body.registerCount;
    this.#firstTrial = caller === undefined ? end : caller.#firstTrial;
    this.#firstTemporary = caller === undefined ? end + Trial.SIZE * (MAX_PENDING + 1) : end;
    this.freeTemporaries();
  }

  get mostAllocated(): number {
    return Math.max(this.allocated, this.#allocatedAside);
  }

  /** Whether there are registers for a call in line, and for so many more pending choices. */
  hasRoomFor(choices: number): boolean {
    return (this.pending?.depth ?? 0) + choices <= MAX_PENDING &&
      this.#nextTemporary < Register.COUNT / 2;
  }

  partsOf(pattern: Cell): Cell[] {
    return subpatterns(this.engine.symbols, this.body.code, pattern);
  }

  /** Whether `pattern` is a variable that has no value yet. */
  isNew(pattern: Cell): boolean {
    return isVariable(pattern) && !this.known.has(pattern >>> 4);
  }

  homeOf(variable: Cell): number {
    return this.homes[variable >>> 4];
  }

  /** The register of a variable that is about to get its value. */
  meet(variable: Cell): number {
    this.known.add(variable >>> 4);
    return this.homeOf(variable);
  }

  /** A register that is free until the next goal. */
  temporary(): number {
    return this.#nextTemporary++;
  }

  freeTemporaries(): void {
    this.#nextTemporary = this.#firstTemporary;
  }

  /** Comes before each instruction that allocates. */
  allocate(words: number): void {
    if (this.inlineCall !== undefined) return this.inlineCall.caller.allocate(words);
    this.allocated += words;
    if (this.reservesEach) this.listing.emit(RESERVE, { words });
  }

  /** The operands for a frame that starts at `goal`, which the next instruction allocates. */
  frameAt(goal: Goal): { header: Cell; slots: number[] } {
    const point = this.body.pointAt(goal);
    this.allocate(point.slots + 2);
    const header = point.register(this.engine.symbols);
    return { header, slots: point.saved.map((variable) => this.homes[variable]) };
  }

  /** Where a goal goes if it fails now. */
  get failure(): Block {
    const { pending } = this;
    if (pending === undefined) return BACKTRACKING;
    if (pending.trial === undefined || !pending.isBranch) return pending.choice.take();
    return pending.failure ??= this.#undoing(pending, pending.choice.take());
  }

  /** In a clause that is in line: where the code goes to have the real call made. */
  get retreat(): Block {
    const { caller, realCall } = this.inlineCall!;
    const own = outermostFirst(this.pending).slice(caller.pending?.depth ?? 0);
    const tried = own.find(({ trial }) => trial !== undefined);
    return tried === undefined ? realCall : tried.retreat ??= this.#undoing(tried, realCall);
  }

  /** A block that undoes the trial of a choice, and goes on to `next`. */
  #undoing({ trial, outer }: PendingChoice, next: Block): Block {
    const { listing } = this;
    const { current } = listing;
    const { heapTop, trailTop, boundary } = trialAt(trial!);
    const block = listing.begin();
    const isShared = outer?.trial === trial;
    listing.emit(UNDO_TRIAL, { heapTop, trailTop, boundary: isShared ? heapTop : boundary });
    listing.jump(next);
    listing.begin(current);
    return block;
  }

  /** Follows the removal of the innermost choices. Ending a trial ends those inside it. */
  endTrials(cut: readonly PendingChoice[]): void {
    const { listing } = this;
    const kept = cut[0]?.outer?.trial;
    const outermost = cut.find(({ isBranch, trial }) =>
      isBranch && trial !== undefined && trial !== kept
    );
    if (outermost !== undefined) listing.emit(END_TRIAL, trialAt(outermost.trial!));
    // A clause's own trial may not have been begun at all.
    if (cut[0]?.choice.retry !== undefined) listing.emit(END_CLAUSE_TRIAL, {});
  }

  /** Writes `block`, which starts from the present state and never comes back to it. */
  aside(block: Block, write: () => void): void {
    const { listing, pending, allocated } = this;
    const { current } = listing;
    listing.begin(block);
    write();
    this.#allocatedAside = this.mostAllocated;
    Object.assign(this, { pending, allocated });
    listing.begin(current);
  }

  /** Makes a choice pending. `alternative` is told the choices that are pending when it is taken. */
  putOff(alternative: (outer: PendingChoice | undefined) => Alternative): void {
    if (this.pending?.depth === MAX_PENDING) this.pushPending();
    this.pending = new PendingChoice(this.pending, alternative(this.pending));
  }

  /** Comes before each instruction that may bind a variable. */
  prepareToBind(): void {
    let outermost = this.pending;
    if (outermost === undefined || !outermost.lacksTrial) return;
    while (outermost.outer?.lacksTrial) outermost = outermost.outer;
    const trial = this.#firstTrial + Trial.SIZE * outermost.depth;
    this.listing.emit(BEGIN_TRIAL, trialAt(trial));
    this.pending = this.pending!.withTrial(trial);
  }

  /** Pushes the pending choices. `needed` has the variables that the goals from here on use. */
  pushPending(needed: bigint = -1n): void {
    const { listing } = this;
    const choices = outermostFirst(this.pending);
    for (const { choice } of choices) needed |= choice.branch?.live ?? 0n;
    for (const { choice: { branch, retry, height: variable }, trial } of choices) {
      const height = variable === undefined ? Register.UNUSED : this.homes[variable];
      if (branch !== undefined) {
        const frame = this.frameAt(branch);
        if (trial === undefined) listing.emit(PUSH_CHOICE, { height, ...frame });
        else listing.emit(PUSH_TRIAL, { height, trailTop: trial + Trial.TRAIL_TOP, ...frame });
      } else if (retry !== undefined) {
        this.allocate(retry.slots + 2);
        const args = argumentRegisters(retry.slots - 1);
        listing.emit(PUSH_CLAUSES, { height, header: retry.register(this.engine.symbols), args });
      } else this.markIfNeeded(variable!, needed);
    }
    this.pending = undefined;
  }

  markIfNeeded(variable: number, needed: bigint): void {
    if ((needed >> BigInt(variable) & 1n) === 0n) return;
    this.listing.emit(MARK, { height: this.homes[variable] });
  }

  suspension(next: Goal, goal?: Goal): Suspension {
    return new Suspension(this.body, this.homes, this.pending, next, goal);
  }

  /** Follows bindings, so that the goals which they have woken run before `next`. */
  wakeBefore(next: Goal): void {
    // A predicate starts with a check of its own, and so does a continuation.
    const isChecked = next.op === Op.PROCEED || (next.op === Op.CALL && next.builtin === undefined);
    if (!this.engine.usesAttributes || isChecked) return;
    this.listing.emit(CHECK, { site: this.suspension(next) });
  }

  /**
   * Writes a fast path, and then a slow one that the first may go to at any point before it changes
   * a variable. The slow path tells whether it comes to its end, where the two meet again.
   */
  withSlowPath(fast: (slow: Block) => void, slow: () => boolean): void {
    if (this.inlineCall !== undefined) return fast(this.retreat);
    const { listing, pending } = this;
    const known = new Set(this.known);
    const [start, end] = [new Block(true), new Block()];
    fast(start);
    listing.jump(end);
    const after = { known: this.known, pending: this.pending };
    listing.begin(start);
    Object.assign(this, { known, pending });
    if (slow()) listing.jump(end);
    listing.begin(end);
    Object.assign(this, after);
  }
}
