/**
 * A place where the engine's code may have to stop in the middle of a clause, say to run a woken
 * goal. It only stores its registers. The host then pushes the choice points that the code had put
 * off, and a frame for the rest of the clause, so none of that needs instructions of its own.
 */

import { type Cell, smallInteger, smallValue, structAt } from "../data/cells.ts";
import { Register, Trial } from "../instructions/layout.ts";
import type { Machine } from "../machine.ts";
import { softCut } from "../run/call.ts";
import type { CellCode } from "../run/procedure.ts";
import { membersOf } from "../database/clause_code.ts";
import type { Body } from "./body.ts";
import { type Goal, Op } from "./goal.ts";
import { outermostFirst, type PendingChoice } from "./pending_choice.ts";

export class Suspension {
  // For a built-in, these save `callBuiltin` a chain of loads at every call.
  declare readonly builtinCode: CellCode | undefined;
  declare readonly arity: number;
  declare readonly culprit: Cell;

  /**
   * @param homes The register of each variable of `body`.
   * @param goal The goal that stops here: a built-in, or a cut that the host is to finish.
   */
  constructor(
    readonly body: Body,
    private readonly homes: readonly number[],
    private readonly pending: PendingChoice | undefined,
    private readonly next: Goal,
    private readonly goal?: Goal,
  ) {
    this.builtinCode = goal?.builtin?.code;
    this.arity = goal?.args.length ?? 0;
    this.culprit = goal?.procedure?.header ?? 0;
  }

  get #isCut(): boolean {
    return this.goal?.op === Op.CUT || this.goal?.op === Op.SOFT_CUT;
  }

  /** The registers that {@link finish} reads. */
  registers(): Set<number> {
    const registers = new Set<number>();
    let variables = this.next.known & this.next.live;
    if (this.#isCut) registers.add(this.homes[this.goal!.variable]);
    for (const { choice, trial } of outermostFirst(this.pending)) {
      if (trial !== undefined) registers.add(trial + Trial.TRAIL_TOP);
      if (choice.branch !== undefined) variables |= choice.branch.known & choice.branch.live;
      else if (choice.retry !== undefined) {
        registers.add(Register.ALTERNATIVES);
        for (let i = 0; i < choice.retry.slots - 1; i++) registers.add(i);
      }
    }
    for (const variable of membersOf(variables)) registers.add(this.homes[variable]);
    return registers;
  }

  /** Leaves the machine as it would be if every step so far had been written to it. */
  finish(machine: Machine, registers: Int32Array, hasSucceeded: boolean): boolean {
    const { homes, goal, next } = this;
    if (this.pending !== undefined) this.#push(machine, registers, this.pending);
    if (!hasSucceeded) return false;
    if (this.#isCut) {
      const height = smallValue(registers[homes[goal!.variable]]);
      if (goal!.op === Op.CUT) machine.cut(height + goal!.offset);
      else softCut(machine, height);
    }
    if (next.op !== Op.PROCEED) machine.frame = this.#frameAt(machine, registers, next);
    return true;
  }

  /** Pushes a pending choice, after those outside it. */
  #push(machine: Machine, registers: Int32Array, pending: PendingChoice): void {
    const { outer, trial, choice: { height, branch, retry } } = pending;
    if (outer !== undefined) this.#push(machine, registers, outer);
    const { top } = machine;
    const trailTop = trial === undefined ? machine.trailTop : registers[trial + Trial.TRAIL_TOP];
    if (height !== undefined) registers[this.homes[height]] = smallInteger(machine.choiceTop);
    const alternatives = registers[Register.ALTERNATIVES];
    if (branch !== undefined) {
      machine.pushChoiceFrame(this.#frameAt(machine, registers, branch), top, trailTop);
    } else if (retry !== undefined && alternatives !== 0) {
      const at = machine.newFrame(retry);
      const arity = retry.slots - 1;
      for (let i = 0; i < arity; i++) machine.heap[at + i] = registers[i];
      machine.heap[at + arity] = smallInteger(alternatives);
      machine.pushChoiceFrame(structAt(at - 2), top, trailTop);
    }
  }

  #frameAt(machine: Machine, registers: Int32Array, start: Goal): Cell {
    const point = this.body.pointAt(start);
    const { saved } = point;
    const at = machine.newFrame(point);
    for (let i = 0; i < saved.length; i++) machine.heap[at + i] = registers[this.homes[saved[i]]];
    return structAt(at - 2);
  }
}
