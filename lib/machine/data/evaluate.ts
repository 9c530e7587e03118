/** Evaluates arithmetic expressions on the heap (ISO 7.9), with the instance's functions. */

import { type BinaryCode, isWhole, type Numeric } from "../../arithmetic/mod.ts";
import { Ball, instantiationError, makeIndicator, typeError } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { BYTES_PER_ENTRY } from "./budget.ts";
import { type Cell, deref, isCompound, isExternal, Tag } from "./cells.ts";
import { argumentOf, keyOf, makeCompound } from "./compounds.ts";
import type { ArithmeticFunction } from "./function_table.ts";
import { CONS, NIL } from "./known.ts";
import { numericOf } from "./numbers.ts";
import { knownAtom, knownFunctor } from "./symbols.ts";
import { isAcyclic } from "./variables.ts";

const { REF, INT, STRUCT } = Tag;

/** Big numbers take time that no count of calls would notice. */
function accountFor(machine: Machine, result: Numeric): Numeric {
  if (typeof result === "bigint") machine.spend(256);
  return result;
}

/** Expressions deeper than this leave the JavaScript stack for an explicit one. */
const MAX_DEPTH = 12;

const EVALUATION_ERROR = knownFunctor("evaluation_error", 1);
const ZERO_DIVISOR = knownAtom("zero_divisor");

export function evaluateCell(machine: Machine, cell: Cell): Numeric {
  const value = valueOrBall(machine, cell);
  if (isBall(value)) throw value;
  return value;
}

/** The same, but it returns the commonest errors, for `raiseOnReturn`. It throws the others. */
export function valueOrBall(machine: Machine, cell: Cell): Numeric | Ball {
  if (isExternal(cell)) {
    const value = machine.symbols.externalOf(cell);
    if (typeof value === "bigint") return value;
  }
  return evaluateShallow(machine, cell, 0) ?? evaluateIteratively(machine, machine.deref(cell));
}

export function isBall(value: Numeric | Ball): value is Ball {
  return typeof value === "object" && value instanceof Ball;
}

/** Applies `code`, which is that of the function with this header. */
export function applyBinary(
  machine: Machine,
  header: Cell,
  code: BinaryCode,
  left: Numeric,
  right: Numeric,
): Numeric | Ball {
  if (right === 0 && isWhole(left) && machine.engine.features.functions.isDivision(header)) {
    return new Ball(makeCompound(machine, EVALUATION_ERROR, [ZERO_DIVISOR]), true);
  }
  return accountFor(machine, code(left, right));
}

/**
 * Evaluates by recursion, or gives `undefined` if the expression is too deep. The caller then
 * starts again on the whole expression, since shared subterms can only be found in a single walk.
 */
function evaluateShallow(machine: Machine, cell: Cell, depth: number): Numeric | Ball | undefined {
  const heap = machine.heap;
  cell = deref(heap, cell);
  if ((cell & 15) === INT) return cell >> 4;
  if (!isCompound(cell)) return evaluateSimple(machine, cell);
  if (depth === MAX_DEPTH) return undefined;
  const at = cell >>> 4;
  const header = (cell & 15) === STRUCT ? heap[at] : CONS;
  const { functions } = machine.engine.features;
  const binary = functions.binaryCode(header);
  if (binary !== undefined) {
    const left = evaluateShallow(machine, heap[at + 1], depth + 1);
    if (left === undefined || isBall(left)) return left;
    const right = evaluateShallow(machine, heap[at + 2], depth + 1);
    if (right === undefined || isBall(right)) return right;
    return applyBinary(machine, header, binary, left, right);
  }
  const unary = functions.unaryCode(header);
  if (unary === undefined) return evaluateIteratively(machine, cell);
  const operand = evaluateShallow(machine, heap[at + 1], depth + 1);
  return operand === undefined || isBall(operand) ? operand : unary(operand);
}

function notEvaluable(machine: Machine, key: Cell): Ball {
  return typeError(machine, "evaluable", makeIndicator(machine, key));
}

/** Takes the function's arguments off the end of `values`. */
function apply(machine: Machine, declared: ArithmeticFunction, values: Numeric[]): Numeric {
  if (declared.isImpure) {
    return declared.code(machine, ...values.splice(values.length - declared.arity));
  }
  if (declared.arity === 0) return declared.code();
  const last = values.pop()!;
  return declared.arity === 1 ? declared.code(last) : declared.code(values.pop()!, last);
}

function evaluateSimple(machine: Machine, cell: Cell): Numeric | Ball {
  const value = numericOf(machine, cell);
  if (value !== undefined) return value;
  if ((cell & 15) === REF) return instantiationError();
  const { functions } = machine.engine.features;
  const constant = functions.get(cell);
  if (constant !== undefined) return apply(machine, constant, []);
  const other = functions.evaluateOther(machine, cell);
  if (other !== undefined) return other;
  const key = keyOf(machine, cell);
  return key === 0 ? typeError(machine, "evaluable", cell) : notEvaluable(machine, key);
}

/** Past this many steps an expression may be cyclic or much shared, and is checked for both. */
const STEPS_BEFORE_CARE = 1 << 16;

function evaluateIteratively(machine: Machine, expression: Cell): Numeric | Ball {
  const { functions } = machine.engine.features;
  // Each entry is a cell, and whether its arguments' values are on `values` already.
  const work: number[] = [expression, 0];
  const values: Numeric[] = [];
  let known: Map<Cell, Numeric> | undefined = undefined;
  for (let steps = 1; work.length > 0; steps++) {
    machine.spend(4);
    if ((steps & 0xffff) === 0) machine.engine.budget.ensure(BYTES_PER_ENTRY * work.length);
    if (steps === STEPS_BEFORE_CARE && !isAcyclic(machine, expression)) {
      throw typeError(machine, "acyclic_term", expression);
    }
    if (steps > STEPS_BEFORE_CARE + 2 * machine.top) known ??= new Map();
    const isReady = work.pop() === 1;
    const cell = work.pop()!;
    if (!isCompound(cell)) {
      const value = evaluateSimple(machine, cell);
      if (isBall(value)) return value;
      values.push(value);
      continue;
    }
    const key = keyOf(machine, cell);
    const declared = functions.get(key);
    if (declared === undefined) {
      const other = functions.evaluateOther(machine, cell);
      if (other !== undefined) values.push(other);
      else if (key === CONS && argumentOf(machine, cell, 1) === NIL) {
        // The traditional `X is "a"`, for programs that read strings as codes.
        work.push(argumentOf(machine, cell, 0), 0);
      } else return notEvaluable(machine, key);
    } else if (isReady) {
      const value = accountFor(machine, apply(machine, declared, values));
      values.push(value);
      known?.set(cell, value);
    } else if (known?.has(cell)) values.push(known.get(cell)!);
    else {
      work.push(cell, 1);
      for (let i = declared.arity - 1; i >= 0; i--) work.push(argumentOf(machine, cell, i), 0);
    }
  }
  return values[0];
}
