/** Evaluates arithmetic expressions on the heap (ISO 7.9), with the functions of `arithmetic/`. */

import {
  type BinaryFunction,
  binaryFunctions,
  constants,
  type Numeric,
  type UnaryFunction,
  unaryFunctions,
} from "../../arithmetic/mod.ts";
import { instantiationError, makeIndicator, typeError } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { BYTES_PER_ENTRY } from "./budget.ts";
import { type Cell, deref, isCompound, Tag } from "./cells.ts";
import { argumentOf, keyOf } from "./compounds.ts";
import { CONS, NIL } from "./known.ts";
import { numericOf } from "./numbers.ts";
import { knownAtom, knownFunctor } from "./symbols.ts";
import { isAcyclic } from "./variables.ts";

const { REF, INT, STRUCT } = Tag;

/** A function that needs more than its arguments, such as a clock or a random generator. */
export type ImpureFunction = (machine: Machine, ...args: Numeric[]) => Numeric;

// By functor index, which is small for these, as they are declared while the module loads.
const unaryByIndex: (UnaryFunction | undefined)[] = [];
const binaryByIndex: (BinaryFunction | undefined)[] = [];
const others = new Map<Cell, ImpureFunction>();

for (const [name, code] of unaryFunctions) unaryByIndex[knownFunctor(name, 1) >>> 10] = code;
for (const [name, code] of binaryFunctions) binaryByIndex[knownFunctor(name, 2) >>> 10] = code;
for (const [name, code] of constants) others.set(knownAtom(name), code);

/** Declares a function of no or one argument. Call it at the top level of a module. */
export function declareImpureFunction(name: string, arity: 0 | 1, code: ImpureFunction): void {
  others.set(arity === 0 ? knownAtom(name) : knownFunctor(name, arity), code);
}

export function unaryFunctionOf(header: Cell): UnaryFunction | undefined {
  return header >>> 10 < unaryByIndex.length ? unaryByIndex[header >>> 10] : undefined;
}

export function binaryFunctionOf(header: Cell): BinaryFunction | undefined {
  return header >>> 10 < binaryByIndex.length ? binaryByIndex[header >>> 10] : undefined;
}

/** Big numbers take time that no count of calls would notice. */
export function accountFor(machine: Machine, result: Numeric): Numeric {
  if (typeof result === "bigint") machine.spend(2048);
  return result;
}

/** Expressions deeper than this leave the JavaScript stack for an explicit one. */
const MAX_DEPTH = 12;

export function evaluateCell(machine: Machine, cell: Cell): Numeric {
  return evaluateShallow(machine, cell, 0) ?? evaluateIteratively(machine, machine.deref(cell));
}

/** Gives up on the whole of a deep expression, as only one walk can know its shared parts. */
function evaluateShallow(machine: Machine, cell: Cell, depth: number): Numeric | undefined {
  const heap = machine.heap;
  cell = deref(heap, cell);
  if ((cell & 15) === INT) return cell >> 4;
  if (!isCompound(cell)) return evaluateSimple(machine, cell);
  if (depth === MAX_DEPTH) return undefined;
  const at = cell >>> 4;
  const header = (cell & 15) === STRUCT ? heap[at] : CONS;
  const binary = binaryFunctionOf(header);
  if (binary !== undefined) {
    const left = evaluateShallow(machine, heap[at + 1], depth + 1);
    if (left === undefined) return undefined;
    const right = evaluateShallow(machine, heap[at + 2], depth + 1);
    return right === undefined ? undefined : accountFor(machine, binary(left, right));
  }
  const unary = unaryFunctionOf(header);
  if (unary === undefined) return evaluateIteratively(machine, cell);
  const operand = evaluateShallow(machine, heap[at + 1], depth + 1);
  return operand === undefined ? undefined : unary(operand);
}

function notEvaluable(machine: Machine, key: Cell): unknown {
  return typeError(machine, "evaluable", makeIndicator(machine, key));
}

function evaluateSimple(machine: Machine, cell: Cell): Numeric {
  const value = numericOf(machine, cell);
  if (value !== undefined) return value;
  if ((cell & 15) === REF) throw instantiationError();
  const constant = others.get(cell);
  if (constant !== undefined) return constant(machine);
  const key = keyOf(machine, cell);
  throw key === 0 ? typeError(machine, "evaluable", cell) : notEvaluable(machine, key);
}

/** Past this many steps an expression may be cyclic or much shared, and is checked for both. */
const STEPS_BEFORE_CARE = 1 << 16;

function evaluateIteratively(machine: Machine, expression: Cell): Numeric {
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
    const key = keyOf(machine, cell);
    if (!isCompound(cell)) values.push(evaluateSimple(machine, cell));
    else if (isReady) {
      const last = values.pop()!;
      const value = binaryFunctionOf(key)?.(values.pop()!, last) ??
        unaryFunctionOf(key)?.(last) ?? others.get(key)!(machine, last);
      values.push(accountFor(machine, value));
      known?.set(cell, value);
    } else if (known?.has(cell)) values.push(known.get(cell)!);
    else if (binaryFunctionOf(key) !== undefined) {
      work.push(cell, 1, argumentOf(machine, cell, 1), 0, argumentOf(machine, cell, 0), 0);
    } else if (unaryFunctionOf(key) !== undefined || others.has(key)) {
      work.push(cell, 1, argumentOf(machine, cell, 0), 0);
    } else if (key === CONS && argumentOf(machine, cell, 1) === NIL) {
      // The traditional `X is "a"`, for programs that read strings as codes.
      work.push(argumentOf(machine, cell, 0), 0);
    } else throw notEvaluable(machine, key);
  }
  return values[0];
}
