/**
 * A rule as the interpreter runs it: its head and its graph of goals, laid out as instructions.
 *
 * An instruction is a code and its fields. An *operand* is a constant cell, or a register that is
 * tagged as new (this is its first occurrence) or as met. A *list* is a count and so many words.
 * Only flat compounds are spelled out; a nested one is matched or built from the stored clause.
 */

import type { Body } from "./body.ts";
import type { Goal } from "./goal.ts";

export const OperandTag = { NEW: 0, MET: 2 } as const;

/** Stands for the header of a list cell, which has none. */
export const NO_HEADER = 0;

export const Instruction = {
  /** `operands`: unify them with the call's arguments. */
  ARGUMENTS: 0,
  /** `register, header, operands`: unify the register with that compound. */
  MATCH: 1,
  /** `register, header, operands`: set the register to that compound. */
  BUILD: 2,
  /** `register, pattern, registers`: like `MATCH`. The list has the pattern's new variables. */
  MATCH_STORED: 3,
  BUILD_STORED: 4,
  /** `register, operand`. */
  UNIFY: 5,
  LOAD: 6,
  /** `register, operation, operand, operand`: see `operateOnSmall`. */
  OPERATE: 7,
  /** `register, operand, goal`: set the register to the operand if it is a small integer. */
  EVALUATE: 8,
  /** `operand, operand, outcomes, goal`. Like `EVALUATE`, it falls back on the goal's patterns. */
  COMPARE: 9,
  /** `goal, operands`, none of them new. */
  BUILTIN: 10,
  /** `operands`: start the frame of a call, with these arguments. */
  FRAME: 11,
  /** `goal`: finish that frame. The complement of a goal's number stands for its `asCall`. */
  CALL: 12,
  PROCEED: 13,
  FAIL: 14,
  /** `goal`. */
  JUMP: 15,
  /** `goal`: leave the goal to the run loop if something must come before it. */
  WAKE: 16,
  /** `goal`: like `WAKE`, and from here on the later clauses need a choice point. */
  NECK: 17,
  /** Stands for `NECK` before a cut that only tests precede. */
  EARLY_CUT: 18,
  /** `register`: note the height of the choice stack. */
  MARK: 19,
  /** `register, offset`. */
  CUT: 20,
  /** `register`. */
  SOFT_CUT: 21,
  /** `goal`: push a choice point for the other branch of this `IF` or `OR`. */
  CHOOSE: 22,
  /** `goal`: go there if a test fails before the next cut. */
  TEST: 23,
  /** `register, goal`: set the register to a frame that starts at the goal. */
  CLOSURE: 24,
  /** `first, end`: unset these registers. */
  CLEAR: 25,
} as const;

export class Program {
  declare readonly body: Body;
  declare readonly goals: readonly Goal[];
  declare readonly words: readonly number[];
  declare readonly starts: readonly number[];
  declare readonly registerCount: number;
  /**
   * @param words The instructions, which start with the head's. They name a goal by its `number`.
   * @param starts Where each goal's instructions start.
   */
  constructor(
    body: Body,
    goals: readonly Goal[],
    words: readonly number[],
    starts: readonly number[],
    registerCount: number,
  ) {
    this.body = body;
    this.goals = goals;
    this.words = words;
    this.starts = starts;
    this.registerCount = registerCount;
  }
}
