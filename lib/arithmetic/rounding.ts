// From one kind of number to another: to integers, to their parts, and to rationals.

import { Float, fractionToNumber } from "../term/mod.ts";
import { floorDivideBig, magnitude } from "./big_integer.ts";
import { subtract } from "./field.ts";
import {
  fromBigInt,
  fromReduced,
  fromWholeFloat,
  isFloat,
  isWhole,
  type Numeric,
  toFraction,
} from "./numeric.ts";

function rounding(
  ofFloat: (value: number) => number,
  ofFraction: (top: bigint, bottom: bigint) => bigint,
): (a: Numeric) => Numeric {
  return (a) => {
    if (isWhole(a)) return a;
    if (isFloat(a)) return fromWholeFloat(ofFloat(a.value));
    return fromBigInt(ofFraction(a.numerator, a.denominator));
  };
}

export const floor = rounding(Math.floor, floorDivideBig);
export const ceiling = rounding(Math.ceil, (top, bottom) => -floorDivideBig(-top, bottom));
export const truncate = rounding(Math.trunc, (top, bottom) => top / bottom);

/** `round`/1, which ISO 9.1.6.1 defines as `floor(X + 1/2)`. */
export const round = rounding(
  Math.round,
  (top, bottom) => floorDivideBig(2n * top + bottom, 2n * bottom),
);

/** `integer`/1, which takes halves away from zero. */
export const nearestInteger = rounding(
  (value) => Math.sign(value) * Math.round(Math.abs(value)),
  (top, bottom) => (2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom),
);

export function integerPart(a: Numeric): Numeric {
  return isFloat(a) ? new Float(Math.trunc(a.value)) : truncate(a);
}

export function fractionalPart(a: Numeric): Numeric {
  return subtract(a, integerPart(a));
}

/** `rational`/1: the exact value of a float. */
export function exactValue(a: Numeric): Numeric {
  return isFloat(a) ? fromReduced(...toFraction(a)) : a;
}

/** `rationalize`/1: the first convergent of a float's continued fraction that rounds to it. */
export function rationalize(a: Numeric): Numeric {
  if (!isFloat(a)) return a;
  const [signed, denominator] = toFraction(a);
  const target = Math.abs(a.value);
  let [dividend, divisor] = [magnitude(signed), denominator];
  let [top, bottom, previousTop, previousBottom] = [1n, 0n, 0n, 1n];
  do {
    const quotient = dividend / divisor;
    [dividend, divisor] = [divisor, dividend % divisor];
    [top, previousTop] = [quotient * top + previousTop, top];
    [bottom, previousBottom] = [quotient * bottom + previousBottom, bottom];
  } while (fractionToNumber(top, bottom) !== target);
  return fromReduced(signed < 0n ? -top : top, bottom);
}
