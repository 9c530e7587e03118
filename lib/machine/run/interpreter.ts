/** Runs a clause's graph of goals, with its variables in `machine.variables`. */

import { compareNumerics, type Numeric } from "../../arithmetic/mod.ts";
import { type Cell, deref, Tag } from "../data/cells.ts";
import { accountFor, binaryFunctionOf, evaluateCell, unaryFunctionOf } from "../data/evaluate.ts";
import { isFloat, makeNumber } from "../data/numbers.ts";
import type { Body } from "../database/body.ts";
import { clearVariables, instantiate, match } from "../database/clause_code.ts";
import { type Goal, NumberKind, Op, Outcome } from "../database/goal.ts";
import type { ResumePoint } from "../database/resume_point.ts";
import type { Machine } from "../machine.ts";
import { softCut } from "./call.ts";

const { REF, INT, STRUCT, BOX } = Tag;
const { SMALL, WIDE, FLOAT } = NumberKind;
const { CALL, PROCEED, BUILTIN, UNIFY, EVALUATE, COMPARE, CUT, IF, OR, SOFT_CUT } = Op;
const { INITIALIZE, MARK } = Op;
const { LESS, EQUAL, GREATER } = Outcome;

export function resumeBody(machine: Machine, point: ResumePoint, at: number): boolean {
  const { body, saved } = point;
  clearVariables(machine, body.registerCount);
  const { heap, variables } = machine;
  for (let i = 0; i < saved.length; i++) variables[saved[i]] = heap[at + i];
  return runGoals(machine, body, point.goal);
}

/** A frame that runs `body` from `goal`, with the registers as they are now. */
export function frameAt(machine: Machine, body: Body, goal: Goal): Cell {
  const point = goal.point ?? body.pointAt(goal);
  const { saved } = point;
  const at = machine.newFrame(point);
  const { heap, variables } = machine;
  for (let i = 0; i < saved.length; i++) heap[at + i] = variables[saved[i]];
  return (at - 2) << 4 | STRUCT;
}

/** Runs until a call, which it leaves in `machine.frame`, or the end of the clause. */
export function runGoals(machine: Machine, body: Body, goal: Goal): boolean {
  const isStepping = machine.stepper !== undefined;
  // Where to go if a test fails, inside a condition that has no choice point.
  let otherwise: Goal | undefined = undefined;

  for (;;) {
    const { op } = goal;
    if (op === CALL) return pushCall(machine, body, goal);
    if (op === PROCEED) return true;
    if (machine.hasPending) {
      machine.frame = frameAt(machine, body, goal);
      return true;
    }
    if (op <= COMPARE) {
      if (isStepping && goal.procedure !== undefined) return pushCall(machine, body, goal);
      if (runInline(machine, body, goal)) goal = goal.next;
      else if (otherwise === undefined) return false;
      else {
        goal = otherwise;
        otherwise = undefined;
      }
      continue;
    }

    if (isStepping && goal.asCall !== undefined) return pushCall(machine, body, goal.asCall);
    const { variables } = machine;
    if (op === CUT) {
      machine.cut((variables[goal.variable] >> 4) + goal.offset);
      otherwise = undefined;
    } else if (op === IF || op === OR) {
      if (op === IF) variables[goal.variable] = machine.choiceTop << 4 | INT;
      if (goal.isTest && !isStepping) otherwise = goal.otherwise;
      else {
        const heapTop = machine.top;
        goal.hasRun = true;
        machine.pushChoiceFrame(frameAt(machine, body, goal.otherwise), heapTop, machine.trailTop);
      }
    } else if (op === SOFT_CUT) softCut(machine, variables[goal.variable] >> 4);
    else if (op === MARK) variables[goal.variable] = machine.choiceTop << 4 | INT;
    else if (op === INITIALIZE) {
      for (const variable of goal.args) variables[variable >>> 4] = machine.newVariable();
    } else return false;
    goal = goal.next;
  }
}

function pushCall(machine: Machine, body: Body, goal: Goal): boolean {
  const { args, closures } = goal;
  goal.hasRun = true;
  const at = machine.newFrame(goal.procedure!);
  const { variables } = machine;
  for (let i = 0; i < args.length; i++) {
    const pattern = args[i];
    let cell: Cell;
    if ((pattern & 15) === REF) cell = variables[pattern >>> 4] ||= (at + i) << 4;
    else if (closures?.[i] === undefined || machine.stepper !== undefined) {
      cell = instantiate(machine, body.code, 0, pattern);
    } else cell = makeClosure(machine, body, closures[i]!);
    machine.heap[at + i] = cell;
  }
  if (goal.next.op !== PROCEED) {
    const rest = frameAt(machine, body, goal.next);
    machine.heap[at - 1] = rest;
  }
  if (goal.builtin?.isSearch && machine.fuel > 0) return runSearch(machine, goal, at);
  machine.frame = (at - 2) << 4 | STRUCT;
  return true;
}

/** Runs the call at once, to see for the compiler whether it leaves a choice point. */
function runSearch(machine: Machine, goal: Goal, at: number): boolean {
  const height = machine.choiceTop;
  machine.frame = machine.heap[at - 1];
  const succeeded = goal.procedure!.run(machine, at) === true;
  if (machine.choiceTop !== height) goal.leavesChoices = true;
  return succeeded;
}

function makeClosure(machine: Machine, body: Body, start: Goal): Cell {
  for (const variable of start.args) instantiate(machine, body.code, 0, variable);
  return frameAt(machine, body, start);
}

/** Runs a deterministic built-in, a unification or arithmetic. */
export function runInline(machine: Machine, body: Body, goal: Goal): boolean {
  machine.inlineCaller = body.predicate.header;
  const succeeded = runInlineGoal(machine, body, goal);
  machine.inlineCaller = 0;
  return succeeded;
}

function runInlineGoal(machine: Machine, body: Body, goal: Goal): boolean {
  const { code } = body;
  const { op, args } = goal;
  if (op === UNIFY) {
    // Matching takes apart a term without building the pattern, so the known side goes second.
    const isLeftKnown = (args[0] & 15) === REF && machine.variables[args[0] >>> 4] !== 0;
    const cell = instantiate(machine, code, 0, args[isLeftKnown ? 0 : 1]);
    return match(machine, code, 0, args[isLeftKnown ? 1 : 0], cell, 0);
  }
  machine.culprit = goal.procedure!.header;
  if (op === BUILTIN) return callBuiltin(machine, code, goal);
  if (op === EVALUATE) {
    const value = makeNumber(machine, evaluatePattern(machine, body, args[1]));
    return match(machine, code, 0, args[0], value, 0);
  }
  const left = evaluatePattern(machine, body, args[0]);
  const right = evaluatePattern(machine, body, args[1]);
  const order = typeof left === "number" && typeof right === "number"
    ? left - right
    : compareNumerics(left, right);
  return (goal.outcomes & (order < 0 ? LESS : order > 0 ? GREATER : EQUAL)) !== 0;
}

function argument(machine: Machine, code: Int32Array, pattern: Cell): Cell {
  const cell = instantiate(machine, code, 0, pattern);
  return deref(machine.heap, cell);
}

function callBuiltin(machine: Machine, code: Int32Array, goal: Goal): boolean {
  const { args } = goal;
  const run = goal.builtin!.code;
  if (args.length === 0) return run(machine);
  const first = argument(machine, code, args[0]);
  if (args.length === 1) return run(machine, first);
  const second = argument(machine, code, args[1]);
  if (args.length === 2) return run(machine, first, second);
  if (args.length === 3) return run(machine, first, second, argument(machine, code, args[2]));
  return run(machine, first, second, ...args.slice(2).map((rest) => argument(machine, code, rest)));
}

/** Evaluates an expression where it is stored. The translator has bounded its depth. */
export function evaluatePattern(machine: Machine, body: Body, pattern: Cell): Numeric {
  const { code } = body;
  const tag = pattern & 15;
  if (tag === INT) return pattern >> 4;
  if (tag === STRUCT) {
    const at = pattern >>> 4;
    const binary = binaryFunctionOf(code[at]);
    if (binary !== undefined) {
      const left = evaluatePattern(machine, body, code[at + 1]);
      return accountFor(machine, binary(left, evaluatePattern(machine, body, code[at + 2])));
    }
    const unary = unaryFunctionOf(code[at]);
    if (unary !== undefined) return unary(evaluatePattern(machine, body, code[at + 1]));
  }
  const cell = argument(machine, code, pattern);
  if (tag === REF) body.numberKinds[pattern >>> 4] |= kindOf(machine, cell);
  return (cell & 15) === INT ? cell >> 4 : evaluateCell(machine, cell);
}

function kindOf(machine: Machine, cell: Cell): number {
  if ((cell & 15) === INT) return SMALL;
  return (cell & 15) !== BOX ? 0 : isFloat(machine, cell) ? FLOAT : WIDE;
}
