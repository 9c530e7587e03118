/** Narrows products, quotients and remainders, by interval arithmetic. */

import { type Cell, isVariable } from "../../machine/mod.ts";
import {
  type Bound,
  greater,
  lesser,
  magnitude,
  minus,
  opposite,
  plus,
  quotientAbove,
  quotientBelow,
  times,
} from "./bounds.ts";
import { type Run, union } from "./domain.ts";
import type { Store } from "./store.ts";

/** How the low and the high bound of a quotient are rounded. The divisor is positive. */
interface Rounding {
  low(dividend: Bound, divisor: Bound): Bound;
  high(dividend: Bound, divisor: Bound): Bound;
}

function truncate(dividend: Bound, divisor: Bound): Bound {
  return dividend < 0 ? quotientAbove(dividend, divisor) : quotientBelow(dividend, divisor);
}

const EXACT: Rounding = { low: quotientAbove, high: quotientBelow };
export const FLOORED: Rounding = { low: quotientBelow, high: quotientBelow };
export const TRUNCATED: Rounding = { low: truncate, high: truncate };

/** `x * y = z` */
export function narrowProduct(store: Store, x: Cell, y: Cell, z: Cell): boolean {
  const minX = store.min(x), maxX = store.max(x), minY = store.min(y), maxY = store.max(y);
  const a = times(minX, minY), b = times(minX, maxY), c = times(maxX, minY), d = times(maxX, maxY);
  const low = lesser(lesser(a, b), lesser(c, d));
  const high = greater(greater(a, b), greater(c, d));
  return store.within(z, low, high) && narrowFactor(store, x, y, z) && narrowFactor(store, y, x, z);
}

function narrowFactor(store: Store, x: Cell, y: Cell, z: Cell): boolean {
  if (store.allows(z, 0)) return store.allows(y, 0) || divide(store, EXACT, z, y, x);
  return store.exclude(x, 0) && divide(store, EXACT, z, y, x);
}

/** Narrows `z` to the quotients of `x` by the negative and by the positive values of `y`. */
function divide(store: Store, rounding: Rounding, x: Cell, y: Cell, z: Cell): boolean {
  const low = store.min(x), high = store.max(x), minY = store.min(y), maxY = store.max(y);
  if (minY > 0) return store.restrict(z, quotients(rounding, low, high, minY, maxY));
  const runs: Run[] = [];
  if (maxY > 0) runs.push(quotients(rounding, low, high, 1, maxY));
  if (minY < 0) {
    const small = greater(opposite(maxY), 1);
    runs.push(quotients(rounding, opposite(high), opposite(low), small, opposite(minY)));
  }
  return store.restrict(z, union(runs));
}

/** The quotients of the dividends from `low` to `high` by the divisors from `small` to `large`. */
function quotients(rounding: Rounding, low: Bound, high: Bound, small: Bound, large: Bound): Run {
  return [
    rounding.low(low, low < 0 ? small : finiteDivisor(large, low)),
    rounding.high(high, high < 0 ? finiteDivisor(large, high) : small),
  ];
}

/** Any divisor beyond the dividend's magnitude can stand for infinity. */
function finiteDivisor(divisor: Bound, dividend: Bound): Bound {
  return divisor === Infinity ? plus(magnitude(dividend), 1) : divisor;
}

/** `x // y = z` or `x div y = z` */
export function narrowQuotient(
  store: Store,
  rounding: Rounding,
  x: Cell,
  y: Cell,
  z: Cell,
): boolean {
  if (!store.exclude(y, 0) || !divide(store, rounding, x, y, z)) return false;
  const minY = store.min(y), maxY = store.max(y), minZ = store.min(z), maxZ = store.max(z);
  const runs: Run[] = [];
  if (maxY > 0) runs.push(dividends(rounding, minZ, maxZ, greater(minY, 1), maxY));
  if (minY < 0) {
    const [low, high] = dividends(rounding, minZ, maxZ, greater(opposite(maxY), 1), opposite(minY));
    runs.push([opposite(high), opposite(low)]);
  }
  if (!store.restrict(x, union(runs))) return false;

  // Where nothing is negative, y*z =< x < y*(z + 1).
  const minX = store.min(x);
  if (minX < 0 || minZ < 0 || (minZ === 0 && minY <= 0)) return true;
  const least = maxZ === Infinity ? 1 : plus(quotientBelow(minX, plus(maxZ, 1)), 1);
  return store.within(y, least, minZ > 0 ? quotientBelow(store.max(x), minZ) : Infinity);
}

/**
 * The dividends that a divisor from `small` to `large` takes to a quotient from `low` to `high`.
 */
function dividends(rounding: Rounding, low: Bound, high: Bound, small: Bound, large: Bound): Run {
  const least = (quotient: Bound): Bound => times(quotient, quotient < 0 ? large : small);
  const most = (quotient: Bound): Bound => times(quotient, quotient < 0 ? small : large);
  const isTruncated = rounding === TRUNCATED;
  return [
    isTruncated && low <= 0 ? plus(least(minus(low, 1)), 1) : least(low),
    isTruncated && high < 0 ? most(high) : minus(most(plus(high, 1)), 1),
  ];
}

/** `x mod y = z`, which lies between zero and the divisor. */
export function narrowModulo(store: Store, x: Cell, y: Cell, z: Cell): boolean {
  if (!store.exclude(y, 0)) return false;
  const low = lesser(plus(store.min(y), 1), 0);
  const high = greater(minus(store.max(y), 1), 0);
  if (!store.within(z, low, store.min(x) < 0 ? high : lesser(high, store.max(x)))) return false;
  const minZ = store.min(z), maxZ = store.max(z);
  const least = minZ > 0 ? plus(minZ, 1) : -Infinity;
  return store.within(y, least, maxZ < 0 ? minus(maxZ, 1) : Infinity) && align(store, x, y, z);
}

/** `x rem y = z`, which lies between zero and the dividend, and is smaller than the divisor. */
export function narrowRemainder(store: Store, x: Cell, y: Cell, z: Cell): boolean {
  if (!store.exclude(y, 0)) return false;
  const reach = minus(greater(magnitude(store.min(y)), magnitude(store.max(y))), 1);
  const low = greater(lesser(store.min(x), 0), opposite(reach));
  if (!store.within(z, low, lesser(greater(store.max(x), 0), reach))) return false;
  const minZ = store.min(z), maxZ = store.max(z);
  return store.within(x, minZ > 0 ? minZ : -Infinity, maxZ < 0 ? maxZ : Infinity) &&
    align(store, x, y, z);
}

/** Moves the bounds of a dividend in to values that leave a known remainder by a known divisor. */
function align(store: Store, x: Cell, y: Cell, z: Cell): boolean {
  if (isVariable(y) || isVariable(z)) return true;
  const period = magnitude(store.min(y));
  const remainder = store.min(z);
  const aligned = (bound: Bound, round: Rounding["low"]): Bound =>
    plus(times(round(minus(bound, remainder), period), period), remainder);
  return store.within(
    x,
    aligned(store.min(x), quotientAbove),
    aligned(store.max(x), quotientBelow),
  );
}
