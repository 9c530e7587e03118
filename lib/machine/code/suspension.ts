/**
 * A place where the engine's code may have to stop in the middle of a clause, say to run a woken
 * goal. It only stores its registers. The host then pushes the choice points that the code had put
 * off, and a frame for the rest of the clause, so none of that needs instructions of its own.
 */

import { type Cell, smallInteger, smallValue, structAt } from "../data/cells.ts";
import { Register, Trial } from "../instructions/layout.ts";
import type { Machine } from "../machine.ts";
import { softCut } from "../run/call.ts";
import type { CellCode, Procedure } from "../run/procedure.ts";
import { membersOf } from "../database/clause_code.ts";
import type { Body } from "./body.ts";
import { type Goal, Op } from "./goal.ts";
import { outermostFirst, type PendingChoice } from "./pending_choice.ts";

function frameOf(machine: Machine, procedure: Procedure, slots: readonly Cell[]): Cell {
  const at = machine.newFrame(procedure);
  machine.heap.set(slots, at);
  return structAt(at - 2);
}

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

  private get isCut(): boolean {
    return this.goal?.op === Op.CUT || this.goal?.op === Op.SOFT_CUT;
  }

  /** The registers that {@link finish} reads. */
  registers(): Set<number> {
    const registers = new Set<number>();
    let variables = this.next.known & this.next.live;
    if (this.isCut) registers.add(this.homes[this.goal!.variable]);
    for (const { choice, trial } of outermostFirst(this.pending)) {
      if (trial !== undefined) registers.add(trial + Trial.TRAIL_TOP);
      if (choice.branch !== undefined) variables |= choice.branch.known & choice.branch.live;
      else if (choice.retry !== undefined) {
        registers.add(Register.ALTERNATIVES);
        for (let i = 0; i < this.body.predicate.arity; i++) registers.add(i);
      }
    }
    for (const variable of membersOf(variables)) registers.add(this.homes[variable]);
    return registers;
  }

  /** Leaves the machine as it would be if every step so far had been written to it. */
  finish(machine: Machine, registers: Int32Array, hasSucceeded: boolean): boolean {
    const { body, homes, goal, next } = this;
    const frameAt = (start: Goal): Cell => {
      const point = body.pointAt(start);
      return frameOf(machine, point, point.saved.map((variable) => registers[homes[variable]]));
    };
    for (const { choice, trial } of outermostFirst(this.pending)) {
      const { top } = machine;
      const trailTop = trial === undefined ? machine.trailTop : registers[trial + Trial.TRAIL_TOP];
      if (choice.height !== undefined) {
        registers[homes[choice.height]] = smallInteger(machine.choiceTop);
      }
      const alternatives = registers[Register.ALTERNATIVES];
      if (choice.branch !== undefined) {
        machine.pushChoiceFrame(frameAt(choice.branch), top, trailTop);
      } else if (choice.retry !== undefined && alternatives !== 0) {
        const slots = [...registers.subarray(0, body.predicate.arity), smallInteger(alternatives)];
        machine.pushChoiceFrame(frameOf(machine, choice.retry, slots), top, trailTop);
      }
    }
    if (!hasSucceeded) return false;
    if (this.isCut) {
      const height = smallValue(registers[homes[goal!.variable]]);
      if (goal!.op === Op.CUT) machine.cut(height + goal!.offset);
      else softCut(machine, height);
    }
    if (next.op !== Op.PROCEED) machine.frame = frameAt(next);
    return true;
  }
}
