/**
 * Narrows powers, by interval arithmetic. A bound that would be enormous gives way to a looser one.
 */

import { binaryFunctions, unaryFunctions } from "../../arithmetic/mod.ts";
import { type Cell, isVariable } from "../../machine/mod.ts";
import {
  type Bound,
  exactQuotient,
  greater,
  isInfinite,
  minus,
  opposite,
  plus,
  quotientBelow,
  times,
} from "./bounds.ts";
import { type Run, union } from "./domain.ts";
import type { Store } from "./store.ts";

const power = binaryFunctions.get("^") as (base: Bound, exponent: Bound) => Bound;
export const highestBit = unaryFunctions.get("msb") as (value: Bound) => number;

const MAX_BOUND_BITS = 16384;

function isAffordable(base: Bound, exponent: Bound): boolean {
  if (isInfinite(base) || isInfinite(exponent)) return false;
  return exponent <= 4 || times(highestBit(base), exponent) <= MAX_BOUND_BITS;
}

/** At most any power of a base and an exponent from these up, neither of which is negative. */
function powerBelow(base: Bound, exponent: Bound): Bound {
  return base !== 0 && isAffordable(base, exponent) ? power(base, exponent) : base;
}

/** At least any power of a base and an exponent up to these, neither of which is negative. */
function powerAbove(base: Bound, exponent: Bound): Bound {
  if (base <= 1 || exponent === 0) return 1;
  return isAffordable(base, exponent) ? power(base, exponent) : Infinity;
}

/** The least and the greatest absolute value of `x`. */
function magnitudes(store: Store, x: Cell): Run {
  const min = store.min(x), max = store.max(x);
  return [greater(greater(min, opposite(max)), 0), greater(max, opposite(min))];
}

/**
 * The real root, taken with the sign of `value` and rounded down. Newton's method descends to it.
 */
function rootBelow(value: Bound, degree: Bound): Bound {
  if (value === 0 || value === Infinity) return value;
  if (value < 0) return minus(-1, rootBelow(minus(-1, value), degree));
  const bits = highestBit(value);
  if (bits < degree) return 1;
  const lower = minus(degree, 1);
  for (let guess = power(2, Math.floor(bits / Number(degree)) + 1);;) {
    const sum = plus(times(lower, guess), quotientBelow(value, power(guess, lower)));
    const next = quotientBelow(sum, degree);
    if (next >= guess) return guess;
    guess = next;
  }
}

/**
 * The greatest exponent that takes `base`, which is above 1, to at most `value`, which is positive.
 */
function logarithm(value: Bound, base: Bound): number {
  if (value < base) return 0;
  const square = times(base, base);
  const half = logarithm(value, square);
  return times(power(square, half), base) <= value ? 2 * half + 1 : 2 * half;
}

/** `x ^ degree = z`, for a degree of at least 2. */
export function narrowPower(
  store: Store,
  x: Cell,
  degree: Bound,
  z: Cell,
  propagator: Cell,
): boolean {
  // For a known result, the narrowing that follows leaves only solutions.
  if (!isVariable(z)) store.agenda.kill(propagator);
  const isEven = exactQuotient(degree, 2) !== undefined;
  if (isEven) {
    const [small, large] = magnitudes(store, x);
    if (!store.within(z, powerBelow(small, degree), powerAbove(large, degree))) return false;
  } else {
    const below = (base: Bound): Bound =>
      base < 0 ? opposite(powerAbove(opposite(base), degree)) : powerBelow(base, degree);
    if (!store.within(z, below(store.min(x)), opposite(below(opposite(store.max(x)))))) {
      return false;
    }
  }
  const least = opposite(rootBelow(opposite(store.min(z)), degree));
  const most = rootBelow(store.max(z), degree);
  if (!isEven || store.min(x) >= 0) return store.within(x, least, most);
  return store.restrict(x, union([[opposite(most), opposite(least)], [least, most]]));
}

/** `x ^ y = z`, where the exponent is unknown or negative. Only 1 and -1 have negative powers. */
export function narrowExponential(store: Store, x: Cell, y: Cell, z: Cell): boolean {
  if (store.max(y) < 0) return [x, z].every((each) => store.restrict(each, [-1, -1, 1, 1]));
  if (!store.allows(x, 1) && !store.allows(x, -1) && !store.within(y, 0, Infinity)) return false;

  const [smallBase, largeBase] = magnitudes(store, x);
  const high = powerAbove(largeBase, store.max(y));
  const low = store.min(x) < 0 ? opposite(high) : powerBelow(smallBase, greater(store.min(y), 0));
  if (!store.within(z, low, high)) return false;

  const [small, large] = magnitudes(store, z);
  let least: Bound = small > 1 ? 1 : -Infinity;
  if (small > 1 && largeBase > 1 && largeBase < Infinity) {
    least = logarithm(minus(small, 1), largeBase) + 1;
  }
  const most = smallBase > 1 && large < Infinity ? logarithm(large, smallBase) : Infinity;
  if (!store.within(y, least, most)) return false;
  if (store.min(y) <= 0) return true;
  const root = rootBelow(large, store.min(y));
  return store.within(x, opposite(root), root);
}
