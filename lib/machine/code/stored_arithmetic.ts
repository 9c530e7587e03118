/** The arithmetic of a clause's goals that instructions can't do, on the stored expressions. */

import type { Numeric } from "../../arithmetic/mod.ts";
import { type Cell, deref, NONE, Tag } from "../data/cells.ts";
import { applyBinary, isBall, valueOrBall } from "../data/evaluate.ts";
import { makeNumber } from "../data/numbers.ts";
import { outcomeOf } from "../data/outcome.ts";
import { instantiate } from "../database/clause_code.ts";
import { type Ball, raiseOnReturn } from "../errors.ts";
import type { Machine } from "../machine.ts";
import type { Body } from "./body.ts";
import type { Goal } from "./goal.ts";

const { INT, STRUCT } = Tag;

const NO_OUTCOME = -1;

/**
 * The value of the expression of `is/2`, whose variables are in `machine.variables`. It is `NONE`
 * if there is an error to raise.
 */
export function evaluateGoal(machine: Machine, body: Body, goal: Goal): Cell {
  machine.culprit = goal.procedure!.header;
  const value = evaluatePattern(machine, body, goal.args[1]);
  if (isBall(value)) return raiseOnReturn(machine, value) || NONE;
  machine.inlineSite = 0;
  return makeNumber(machine, value);
}

/** The `Outcome` of an arithmetic comparison, likewise. It is negative if there is an error. */
export function compareGoal(machine: Machine, body: Body, goal: Goal): number {
  machine.culprit = goal.procedure!.header;
  const left = evaluatePattern(machine, body, goal.args[0]);
  if (isBall(left)) return raiseOnReturn(machine, left) || NO_OUTCOME;
  const right = evaluatePattern(machine, body, goal.args[1]);
  if (isBall(right)) return raiseOnReturn(machine, right) || NO_OUTCOME;
  machine.inlineSite = 0;
  const order = typeof left === "number" && typeof right === "number"
    ? left - right
    : machine.engine.features.compareNumbers(left, right);
  return outcomeOf(order);
}

/** The translator has bounded the expression's depth. */
function evaluatePattern(machine: Machine, body: Body, pattern: Cell): Numeric | Ball {
  const { code } = body;
  const tag = pattern & 15;
  if (tag === INT) return pattern >> 4;
  if (tag === STRUCT) {
    const at = pattern >>> 4;
    const { functions } = machine.engine.features;
    const binary = functions.binaryCode(code[at]);
    if (binary !== undefined) {
      const left = evaluatePattern(machine, body, code[at + 1]);
      if (isBall(left)) return left;
      const right = evaluatePattern(machine, body, code[at + 2]);
      return isBall(right) ? right : applyBinary(machine, code[at], binary, left, right);
    }
    const unary = functions.unaryCode(code[at]);
    if (unary !== undefined) {
      const operand = evaluatePattern(machine, body, code[at + 1]);
      return isBall(operand) ? operand : unary(operand);
    }
  }
  const built = instantiate(machine, code, 0, pattern);
  const cell = deref(machine.heap, built);
  return (cell & 15) === INT ? cell >> 4 : valueOrBall(machine, cell);
}
