/** Linear sums, on their way to becoming constraints. */

import { greatestCommonDivisor } from "../../arithmetic/mod.ts";
import {
  type Cell,
  isVariable,
  knownAtom,
  makeCompound,
  makeList,
  MINUS,
  NIL,
} from "../../machine/mod.ts";
import {
  type Bound,
  makeBound,
  minus,
  opposite,
  plus,
  quotientBelow,
  times,
  valueOf,
} from "./bounds.ts";
import { EXTENTS } from "./extent.ts";
import type { Store } from "./store.ts";

/** How a sum stands to its constant: equal, at most, or other. */
export const EQ: Cell = knownAtom("eq");
export const LE: Cell = knownAtom("le");
export const NE: Cell = knownAtom("ne");

/** Up to this many variables, a search is quicker than a map. */
const MAX_SEARCHED = 32;

/**
 * A constraint in the making: variables, each times its coefficient, in a relation to a constant.
 */
export class LinearSum {
  readonly variables: Cell[] = [];
  readonly coefficients: Bound[] = [];
  private positions: Map<Cell, number> | undefined = undefined;

  constructor(readonly store: Store, public relation: Cell, public constant: Bound) {}

  /** The sum in `linear(Relation, Terms, Constant, _)`, where each term is `X-Coefficient`. */
  static ofConstraint(store: Store, linear: Cell): LinearSum {
    const sum = new LinearSum(store, store.argument(linear, 1), store.integer(linear, 3));
    for (let list = store.argument(linear, 2); list !== NIL; list = store.argument(list, 1)) {
      const term = store.argument(list, 0);
      sum.add(store.argument(term, 1), store.integer(term, 2));
    }
    return sum;
  }

  /** Adds `scale * x`. A known term comes off the constant. */
  add(x: Cell, scale: Bound): this {
    const { variables, coefficients, store: { machine } } = this;
    x = machine.deref(x);
    if (!isVariable(x)) {
      this.constant = minus(this.constant, times(scale, valueOf(machine, x)));
      return this;
    }
    const position = this.#positionOf(x);
    if (position >= 0) coefficients[position] = plus(coefficients[position], scale);
    else {
      this.positions?.set(x, variables.length);
      variables.push(x);
      coefficients.push(scale);
    }
    return this;
  }

  #positionOf(variable: Cell): number {
    const { variables } = this;
    if (variables.length <= MAX_SEARCHED) return variables.indexOf(variable);
    this.positions ??= new Map(variables.map((each, position) => [each, position]));
    return this.positions.get(variable) ?? -1;
  }

  /** The same sum, after some of its variables may have been bound. */
  refreshed(): LinearSum {
    const sum = new LinearSum(this.store, this.relation, this.constant);
    this.variables.forEach((variable, i) => sum.add(variable, this.coefficients[i]));
    return sum;
  }

  /** Turns an inequality into the one that holds when it doesn't, or swaps `eq` and `ne`. */
  negate(): this {
    if (this.relation !== LE) this.relation = this.relation === EQ ? NE : EQ;
    else {
      const { coefficients } = this;
      for (let i = 0; i < coefficients.length; i++) coefficients[i] = opposite(coefficients[i]);
      this.constant = minus(-1, this.constant);
    }
    return this;
  }

  /**
   * Drops the terms that cancel out, and divides by the greatest common divisor of the rest, so
   * that a lone coefficient is 1 or -1. Call it once, after all terms are in.
   */
  reduce(): this {
    const { variables, coefficients } = this;
    let divisor: Bound = 0;
    let count = 0;
    for (let i = 0; i < variables.length; i++) {
      const coefficient = coefficients[i];
      if (coefficient === 0) this.store.recordOf(variables[i]);
      else {
        if (divisor !== 1) divisor = commonDivisor(divisor, coefficient);
        variables[count] = variables[i];
        coefficients[count++] = coefficient;
      }
    }
    if (count < variables.length) variables.length = coefficients.length = count;
    if (divisor > 1) this.#divide(divisor);
    return this;
  }

  #divide(divisor: Bound): void {
    const { variables, coefficients } = this;
    const quotient = quotientBelow(this.constant, divisor);
    if (this.relation === LE || times(quotient, divisor) === this.constant) {
      this.constant = quotient;
      coefficients.forEach((each, i) => coefficients[i] = quotientBelow(each, divisor));
    } else {
      // The divisor doesn't divide the constant, so the sides are never equal, like 0 and 1.
      for (const variable of variables) this.store.recordOf(variable);
      variables.length = coefficients.length = 0;
      this.constant = 1;
    }
  }

  /** Whether this reduced sum is `X - Y` or `-X + Y`. */
  get isDifference(): boolean {
    const { coefficients } = this;
    return coefficients.length === 2 && coefficients[0] === opposite(coefficients[1]);
  }

  /** The variable with the coefficient `sign`, in a difference. */
  withSign(sign: number): Cell {
    return this.variables[this.coefficients[0] === sign ? 0 : 1];
  }

  /** The arguments of `linear/4`. */
  toArguments(): Cell[] {
    const { machine } = this.store;
    const terms = this.variables.map((variable, i) => {
      this.store.recordOf(machine.deref(variable));
      const coefficient = makeBound(machine, this.coefficients[i]);
      return makeCompound(machine, MINUS, [machine.deref(variable), coefficient]);
    });
    const summary = EXTENTS.build(this.store, terms, this.variables);
    return [this.relation, makeList(machine, terms), makeBound(machine, this.constant), summary];
  }
}

function commonDivisor(a: Bound, b: Bound): Bound {
  return b === 1 || b === -1 ? 1 : greatestCommonDivisor(a, b) as Bound;
}
