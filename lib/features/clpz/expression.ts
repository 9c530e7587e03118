/**
 * Turns the comparisons that programs write into constraints.
 *
 * A comparison becomes one linear sum. Each nonlinear part is replaced by a new variable, which a
 * constraint of its own defines: `X*Y + Z #= 5` becomes `T + Z = 5` and `T = X*Y`. Nothing is
 * posted until the whole comparison has been read, so a malformed one raises its error and doesn't
 * fail.
 */

import {
  areIdentical,
  type Cell,
  domainError,
  isAcyclic,
  isInteger,
  isSmallInteger,
  isStruct,
  isVariable,
  keyOf,
  knownFunctor,
  type Machine,
  MINUS,
  NONE,
  smallValue,
  typeError,
} from "../../machine/mod.ts";
import { type Bound, opposite, times, valueOf, withoutContext } from "./bounds.ts";
import { postApart } from "./disequality.ts";
import { FactorCollector, NEGATION, POWER, TIMES } from "./factors.ts";
import { FUNCTIONS, postFunction } from "./function.ts";
import { postDifference, postSum } from "./linear.ts";
import { propagate } from "./propagation.ts";
import type { Store } from "./store.ts";
import { EQ, LE, LinearSum, NE } from "./sum.ts";

const PLUS = knownFunctor("+", 2);
const ABSOLUTE = knownFunctor("abs", 1);
const EXACT_QUOTIENT = knownFunctor("/", 2);
const MARKS = [knownFunctor("#", 1), knownFunctor("?", 1)];

/** It says that `sign * (Left - Right)` stands in `relation` to `constant`. */
export interface Comparison {
  readonly relation: Cell;
  readonly sign: number;
  readonly constant: number;
}

/** By header. */
export const COMPARISONS: ReadonlyMap<Cell, Comparison> = new Map([
  [knownFunctor("#=", 2), { relation: EQ, sign: 1, constant: 0 }],
  [knownFunctor("#\\=", 2), { relation: NE, sign: 1, constant: 0 }],
  [knownFunctor("#=<", 2), { relation: LE, sign: 1, constant: 0 }],
  [knownFunctor("#<", 2), { relation: LE, sign: 1, constant: -1 }],
  [knownFunctor("#>=", 2), { relation: LE, sign: -1, constant: 0 }],
  [knownFunctor("#>", 2), { relation: LE, sign: -1, constant: -1 }],
]);

const BYTES_PER_DEFINITION = 512;

function isOperand(machine: Machine, cell: Cell): boolean {
  return isVariable(cell) || isInteger(machine, cell);
}

/** `result` equals `expression`. Once read, that is a function of `operands`, or else `sum`. */
class AuxiliaryDefinition {
  operands: Cell[] | undefined = undefined;
  sum: LinearSum | undefined = undefined;

  constructor(public expression: Cell, readonly result: Cell) {}
}

export class ExpressionReader {
  /** Each comes after the one that uses its result. */
  private readonly definitions: AuxiliaryDefinition[] = [];
  /** Counts down. A walk that takes more steps than the heap has words may be in a cycle. */
  #steps: number;
  #factors: FactorCollector | undefined = undefined;

  constructor(private readonly store: Store) {
    this.#steps = store.machine.top;
  }

  /**
   * The sum that says how `left` compares with `right`. More may be added before {@link finish}.
   */
  compare({ relation, sign, constant }: Comparison, left: Cell, right: Cell): LinearSum {
    const sum = new LinearSum(this.store, relation, constant);
    this.#add(sum, left, sign);
    this.#add(sum, right, -sign);
    this.#readDefinitions();
    return sum;
  }

  equate(expression: Cell, result: Cell): void {
    this.definitions.push(new AuxiliaryDefinition(expression, result));
    this.#readDefinitions();
  }

  /** Whether all that was read has a value, whatever its variables are. */
  get isTotal(): boolean {
    const { machine } = this.store;
    return this.definitions.every(({ expression, operands }) => {
      const header = keyOf(machine, expression);
      if (operands === undefined || FUNCTIONS.get(header)!.isDefined === undefined) return true;
      if (operands.length === 1 || header === EXACT_QUOTIENT || isVariable(operands[1])) {
        return false;
      }
      const second = valueOf(machine, operands[1]);
      return header === POWER ? second >= 0 : second !== 0;
    });
  }

  /** Posts the nonlinear parts, innermost first so that constants fold. */
  postDefinitions(): boolean {
    const { store, definitions } = this;
    for (let at = definitions.length - 1; at >= 0; at--) {
      const { expression, result, operands, sum } = definitions[at];
      const isPosted = operands === undefined
        ? postSum(sum!.refreshed())
        : postFunction(store, keyOf(store.machine, expression), operands, result);
      if (!isPosted || !propagate(store)) return false;
    }
    return true;
  }

  /** Posts the nonlinear parts, and gives `sum` as it then is, or `undefined` if they fail. */
  finish(sum: LinearSum): LinearSum | undefined {
    if (this.definitions.length === 0) return sum;
    return this.postDefinitions() ? sum.refreshed() : undefined;
  }

  #readDefinitions(): void {
    const { store, definitions } = this;
    const { machine } = store;
    for (let at = 0; at < definitions.length; at++) {
      const definition = definitions[at];
      const expression = definition.expression = this.#withPowers(definition.expression);
      const { result } = definition;
      this.#step(expression);
      if (at > 1 << 12) machine.engine.budget.ensure(BYTES_PER_DEFINITION * definitions.length);
      if (!isFunction(store, expression)) {
        definition.sum = new LinearSum(store, EQ, 0);
        this.#add(definition.sum, expression, 1);
        definition.sum.add(result, -1);
        continue;
      }
      const first = store.argument(expression, 1);
      const x = this.#operandFor(first);
      definition.operands = [x];
      if (FUNCTIONS.get(keyOf(machine, expression))!.arity === 1) continue;
      const second = store.argument(expression, 2);
      definition.operands.push(areIdentical(machine, first, second) ? x : this.#operandFor(second));
    }
  }

  #withPowers(expression: Cell): Cell {
    const { store } = this;
    if (keyOf(store.machine, expression) !== TIMES) return expression;
    // Most products are of two variables, and need no search.
    if (!isStruct(store.argument(expression, 1)) && !isStruct(store.argument(expression, 2))) {
      return expression;
    }
    this.#factors ??= new FactorCollector(store, (term) => this.#step(term));
    return this.#factors.collect(expression);
  }

  #operandFor(expression: Cell): Cell {
    const { machine } = this.store;
    if (MARKS.includes(keyOf(machine, expression))) return this.#unmarked(expression);
    if (isOperand(machine, expression)) return expression;
    const result = machine.newVariable();
    this.definitions.push(new AuxiliaryDefinition(expression, result));
    return result;
  }

  #unmarked(marked: Cell): Cell {
    const { machine } = this.store;
    const x = this.store.argument(marked, 1);
    if (isOperand(machine, x)) return x;
    throw withoutContext(machine, typeError(machine, "integer", x));
  }

  #step(expression: Cell): void {
    const { machine } = this.store;
    machine.spend(3);
    if (--this.#steps > 0) return;
    if (!isAcyclic(machine, expression)) throw notAnExpression(machine, expression);
    this.#steps = machine.top;
  }

  /** Adds `scale * expression` to `sum`. */
  #add(sum: LinearSum, expression: Cell, scale: Bound): void {
    const { store } = this;
    const { machine } = store;
    /** The right operands that wait, each followed by its scale. */
    let pending: Bound[] | undefined;
    for (;;) {
      if (!isStruct(expression)) {
        if (!isOperand(machine, expression)) throw notAnExpression(machine, expression);
        sum.add(expression, scale);
        if (pending === undefined || pending.length === 0) return;
        scale = pending.pop()!;
        expression = pending.pop() as Cell;
        continue;
      }
      this.#step(expression);
      const header = machine.heap[expression >>> 4];
      const left = store.argument(expression, 1);
      const factor = header === TIMES ? factorOf(store, expression) : NONE;
      if (header === PLUS || header === MINUS) {
        const right = store.argument(expression, 2);
        (pending ??= []).push(right, header === PLUS ? scale : opposite(scale));
        expression = left;
      } else if (factor !== NONE) {
        scale = times(scale, valueOf(machine, factor));
        expression = factor === left ? store.argument(expression, 2) : left;
      } else if (header === NEGATION) {
        scale = opposite(scale);
        expression = left;
      } else if (FUNCTIONS.has(header) || MARKS.includes(header)) {
        expression = this.#operandFor(expression);
      } else throw notAnExpression(machine, expression);
    }
  }
}

/** The operand of a product that is an integer, or `NONE`. */
function factorOf(store: Store, product: Cell): Cell {
  const left = store.argument(product, 1);
  if (isInteger(store.machine, left)) return left;
  const right = store.argument(product, 2);
  return isInteger(store.machine, right) ? right : NONE;
}

function isFunction(store: Store, expression: Cell): boolean {
  if (!isStruct(expression)) return false;
  const header = store.machine.heap[expression >>> 4];
  return header === TIMES ? factorOf(store, expression) === NONE : FUNCTIONS.has(header);
}

function notAnExpression(machine: Machine, culprit: Cell): unknown {
  return withoutContext(machine, domainError(machine, "clpfd_expression", culprit));
}

export function postComparison(
  store: Store,
  comparison: Comparison,
  left: Cell,
  right: Cell,
): boolean {
  const { machine } = store;
  // Most comparisons are of two variables, give or take a constant, and need no sum.
  const x = shiftedVariable(store, left);
  const y = shiftedVariable(store, right);
  if (x !== NONE && y !== NONE && x !== y) {
    const { relation, sign } = comparison;
    const shift = shiftOf(store, right) - shiftOf(store, left);
    if (sign > 0) postDifference(store, x, y, relation, comparison.constant + shift);
    else postDifference(store, y, x, relation, comparison.constant - shift);
    return true;
  }
  const reader = new ExpressionReader(store);
  const operand = isOperand(machine, left) ? left : right;
  const other = operand === left ? right : left;
  if (isOperand(machine, operand) && isFunction(store, other)) {
    if (comparison.relation === EQ) {
      reader.equate(other, operand);
      return reader.postDefinitions();
    }
    if (comparison.relation === NE && isDistance(store, other, operand)) {
      return postDistance(store, store.argument(other, 1), valueOf(machine, operand));
    }
  }
  const sum = reader.finish(reader.compare(comparison, left, right));
  return sum !== undefined && postSum(sum);
}

/** The X of `X`, `X + N` or `X - N`, for a small integer N. `NONE` for any other expression. */
function shiftedVariable(store: Store, expression: Cell): Cell {
  if (!isStruct(expression)) return isVariable(expression) ? expression : NONE;
  const header = store.machine.heap[expression >>> 4];
  if (header !== PLUS && header !== MINUS) return NONE;
  const x = store.argument(expression, 1);
  return isVariable(x) && isSmallInteger(store.argument(expression, 2)) ? x : NONE;
}

/** What an expression adds to its {@link shiftedVariable}. */
function shiftOf(store: Store, expression: Cell): number {
  if (!isStruct(expression)) return 0;
  const shift = smallValue(store.argument(expression, 2));
  return store.machine.heap[expression >>> 4] === PLUS ? shift : 0 - shift;
}

/** Whether these are `abs(X - Y)` of two operands, and a positive integer. */
function isDistance(store: Store, expression: Cell, distance: Cell): boolean {
  const { machine } = store;
  if (keyOf(machine, expression) !== ABSOLUTE || isVariable(distance)) return false;
  const difference = store.argument(expression, 1);
  return keyOf(machine, difference) === MINUS && valueOf(machine, distance) > 0 &&
    isOperand(machine, store.argument(difference, 1)) &&
    isOperand(machine, store.argument(difference, 2));
}

function postDistance(store: Store, difference: Cell, distance: Bound): boolean {
  return postApart(store, store.argument(difference, 1), store.argument(difference, 2), distance);
}
