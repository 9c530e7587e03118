/**
 * Linear constraints. The common shapes have propagators of their own.
 *
 * | Constraint                          | Meaning                                    |
 * | ----------------------------------- | ------------------------------------------ |
 * | `precedes(X, C, Y)`                 | `X + C =< Y`                               |
 * | `offset(X, Sign, Y, C)`             | `X = Sign*Y + C`, which carries holes over |
 * | `linear(Relation, Terms, Constant)` | Any other {@link Sum}                      |
 */

import { type Cell, isVariable, makeCompound, NIL, smallInteger } from "../../machine/mod.ts";
import { Kind } from "./agenda.ts";
import {
  type Bound,
  greater,
  makeBound,
  minus,
  opposite,
  plus,
  quotientAbove,
  quotientBelow,
  times,
  valueOf,
} from "./bounds.ts";
import { postDiffering } from "./disequality.ts";
import { image, maxOf, minOf } from "./domain.ts";
import { RecordSlot, type Store } from "./store.ts";
import { EQ, LE, NE, Sum } from "./sum.ts";

const { ON_VALUE, ON_MIN, ON_MAX, ON_DOMAIN } = RecordSlot;

export const PRECEDES: Kind = new Kind("precedes", 3, propagatePrecedes);
export const LINEAR: Kind = new Kind("linear", 3, propagateLinear);
const OFFSET = new Kind("offset", 4, propagateOffset);

export function postSum(sum: Sum): boolean {
  const { store, relation, variables, coefficients, constant } = sum.reduce();
  if (variables.length === 0) {
    return relation === LE ? constant >= 0 : (constant === 0) === (relation === EQ);
  }
  // Where the first coefficient is 1 or -1, this is the constant divided by it.
  const value = coefficients[0] < 0 ? opposite(constant) : constant;
  const x = variables[0];
  if (variables.length === 1) {
    if (relation === EQ) return store.assign(x, value);
    if (relation === NE) return store.exclude(x, value);
    if (coefficients[0] > 0) return store.within(x, -Infinity, value);
    return store.within(x, value, Infinity);
  }
  if (sum.isDifference) {
    postDifference(store, sum.withSign(1), sum.withSign(-1), relation, constant);
  } else if (relation === EQ && variables.length === 2 && coefficients[0] === coefficients[1]) {
    postOffset(store, x, -1, variables[1], value);
  } else postLinear(sum);
  return true;
}

/** `x - y`, of two different variables, stands in `relation` to `constant`. */
export function postDifference(
  store: Store,
  x: Cell,
  y: Cell,
  relation: Cell,
  constant: Bound,
): void {
  const { machine } = store;
  if (relation === NE) postDiffering(store, x, y, constant);
  else if (relation === LE) {
    const gap = makeBound(machine, opposite(constant));
    postPrecedence(store, makeCompound(machine, PRECEDES.header, [x, gap, y]));
  } else if (constant === 0) store.unify(x, y);
  else postOffset(store, x, 1, y, constant);
}

function postOffset(store: Store, x: Cell, sign: number, y: Cell, offset: Bound): void {
  const args = [x, smallInteger(sign), y, makeBound(store.machine, offset)];
  const propagator = store.post(OFFSET, makeCompound(store.machine, OFFSET.header, args));
  store.watch(x, ON_DOMAIN, propagator);
  store.watch(y, ON_DOMAIN, propagator);
}

function postLinear(sum: Sum): void {
  const { store, relation, variables, coefficients } = sum;
  const constraint = makeCompound(store.machine, LINEAR.header, sum.toArguments());
  const propagator = store.post(LINEAR, constraint);
  for (let i = 0; i < variables.length; i++) {
    if (relation === EQ) store.watchBounds(variables[i], propagator);
    else if (relation === NE) store.watch(variables[i], ON_VALUE, propagator);
    // An inequality reads one bound of each variable and narrows the other.
    else store.watch(variables[i], coefficients[i] > 0 ? ON_MIN : ON_MAX, propagator);
  }
}

/** Posts a term `precedes(X, C, Y)`. */
export function postPrecedence(store: Store, precedence: Cell): void {
  const propagator = store.post(PRECEDES, precedence);
  store.watch(store.argument(precedence, 1), ON_MIN, propagator);
  store.watch(store.argument(precedence, 3), ON_MAX, propagator);
}

function propagatePrecedes(store: Store, constraint: Cell, propagator: Cell): boolean {
  const x = store.argument(constraint, 1);
  const gap = store.integer(constraint, 2);
  const y = store.argument(constraint, 3);
  if (x === y || !isVariable(x) || !isVariable(y)) store.agenda.kill(propagator);
  if (x === y) return gap <= 0;
  return store.within(y, plus(store.min(x), gap), Infinity) &&
    store.within(x, -Infinity, minus(store.max(y), gap));
}

function propagateOffset(store: Store, constraint: Cell, propagator: Cell): boolean {
  const x = store.argument(constraint, 1);
  const sign = store.integer(constraint, 2);
  const y = store.argument(constraint, 3);
  const offset = store.integer(constraint, 4);
  const inverse = sign > 0 ? opposite(offset) : offset;
  if (x === y) {
    store.agenda.kill(propagator);
    return postSum(new Sum(store, EQ, offset).add(x, minus(1, sign)));
  }
  if (!isVariable(x) || !isVariable(y)) store.agenda.kill(propagator);
  return mapOnto(store, y, sign, offset, x) && mapOnto(store, x, sign, inverse, y);
}

function mapOnto(store: Store, from: Cell, sign: Bound, offset: Bound, to: Cell): boolean {
  if (store.hasHoles(from)) return store.restrict(to, image(store.spans(from), sign, offset));
  const min = store.min(from);
  const max = store.max(from);
  if (sign > 0) return store.within(to, plus(min, offset), plus(max, offset));
  return store.within(to, minus(offset, max), minus(offset, min));
}

/** What the terms of a `linear/3` can add up to. One serves all, since none is measured midway. */
class Extent {
  /** The sums of the terms' least and greatest values, leaving out those that are infinite. */
  low: Bound = 0;
  high: Bound = 0;
  /** How many were left out of each. */
  unboundedBelow = 0;
  unboundedAbove = 0;
  /** The range of the widest term. */
  widest: Bound = 0;
  /** How many variables are unknown, and whether the last two have coefficients of one size. */
  unknown = 0;
  isEven = false;

  measure(store: Store, linear: Cell): this {
    const { machine } = store;
    let low: Bound = 0, high: Bound = 0, widest: Bound = 0, previous: Bound = 0;
    this.unboundedBelow = this.unboundedAbove = this.unknown = 0;
    for (let list = store.argument(linear, 2); list !== NIL; list = store.argument(list, 1)) {
      const term = store.argument(list, 0);
      const x = store.argument(term, 1);
      const coefficient = store.integer(term, 2);
      if (!isVariable(x)) {
        const product = times(coefficient, valueOf(machine, x));
        low = plus(low, product);
        high = plus(high, product);
        continue;
      }
      const domain = store.domainOf(x);
      const atMin = times(coefficient, minOf(machine, domain));
      const atMax = times(coefficient, maxOf(machine, domain));
      const least = coefficient > 0 ? atMin : atMax;
      const most = coefficient > 0 ? atMax : atMin;
      if (least === -Infinity) this.unboundedBelow++;
      else low = plus(low, least);
      if (most === Infinity) this.unboundedAbove++;
      else high = plus(high, most);
      widest = greater(widest, minus(most, least));
      if (++this.unknown === 2) {
        this.isEven = coefficient === previous || coefficient === opposite(previous);
      }
      previous = coefficient;
    }
    machine.spend(8 * this.unknown);
    this.low = low;
    this.high = high;
    this.widest = widest;
    return this;
  }

  get least(): Bound {
    return this.unboundedBelow > 0 ? -Infinity : this.low;
  }

  get most(): Bound {
    return this.unboundedAbove > 0 ? Infinity : this.high;
  }
}

export const extent: Extent = new Extent();

function propagateLinear(store: Store, constraint: Cell, propagator: Cell): boolean {
  const relation = store.argument(constraint, 1);
  const constant = store.integer(constraint, 3);
  const { least, most, unknown, widest } = extent.measure(store, constraint);
  if (relation !== NE && least > constant) return false;
  if (relation === EQ && most < constant) return false;
  if (relation === LE && most <= constant) {
    store.agenda.kill(propagator);
    return true;
  }
  if (unknown < 2 || (unknown === 2 && relation === EQ && extent.isEven)) {
    store.agenda.kill(propagator);
    return postSum(Sum.ofConstraint(store, constraint));
  }
  if (relation === NE) return true;
  const slack = minus(constant, least);
  if (widest !== Infinity && widest <= slack) {
    if (relation === LE || widest <= minus(most, constant)) return true;
  }
  return tighten(store, constraint, constant, relation === EQ);
}

/** Leaves each term what the others, at their least or their greatest, leave room for. */
function tighten(store: Store, linear: Cell, constant: Bound, isEquation: boolean): boolean {
  const { machine } = store;
  const { unboundedBelow, unboundedAbove } = extent;
  const rise = minus(constant, extent.low);
  const fall = minus(constant, extent.high);
  for (let list = store.argument(linear, 2); list !== NIL; list = store.argument(list, 1)) {
    const term = store.argument(list, 0);
    const x = store.argument(term, 1);
    if (!isVariable(x)) continue;
    const coefficient = store.integer(term, 2);
    const domain = store.domainOf(x);
    const atMin = times(coefficient, minOf(machine, domain));
    const atMax = times(coefficient, maxOf(machine, domain));
    const least = coefficient > 0 ? atMin : atMax;
    const most = coefficient > 0 ? atMax : atMin;

    let ceiling = most;
    if (unboundedBelow === 0) ceiling = plus(least, rise);
    else if (unboundedBelow === 1 && least === -Infinity) ceiling = rise;
    let floor = least;
    if (isEquation && unboundedAbove === 0) floor = plus(most, fall);
    else if (isEquation && unboundedAbove === 1 && most === Infinity) floor = fall;
    if (floor <= least && most <= ceiling) continue;

    const size = coefficient > 0 ? coefficient : opposite(coefficient);
    const low = quotientAbove(coefficient > 0 ? floor : opposite(ceiling), size);
    const high = quotientBelow(coefficient > 0 ? ceiling : opposite(floor), size);
    if (!store.within(x, low, high)) return false;
  }
  return true;
}
