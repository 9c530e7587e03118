// The four operations, signs and extremes, on numbers of every kind. A float operand makes the
// result a float; otherwise it is exact.

import { Float, fractionToNumber } from "../term/mod.ts";
import { bitLength, fitsInBits, isModest, metered } from "./big_integer.ts";
import { evaluationError } from "./errors.ts";
import { bigGcd } from "./gcd.ts";
import {
  checkSize,
  compareNumerics,
  fromBigInt,
  fromFloat,
  fromReduced,
  isFloat,
  isWhole,
  MAX_INTEGER_BITS,
  MAX_SAFE,
  type Numeric,
  type Ratio,
  requireExact,
  signOf,
  toBigInt,
  toFloat,
  toFraction,
} from "./numeric.ts";

/** `+`/2. */
export function add(a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  if (isWhole(a) && isWhole(b)) return fromBigInt(toBigInt(a) + toBigInt(b));
  if (isFloat(a) || isFloat(b)) return fromFloat(toFloat(a) + toFloat(b));
  return addFractions(toFraction(a), toFraction(b));
}

/** `-`/2. */
export function subtract(a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= MAX_SAFE && difference >= -MAX_SAFE) return difference;
  }
  if (isWhole(a) && isWhole(b)) return fromBigInt(toBigInt(a) - toBigInt(b));
  if (isFloat(a) || isFloat(b)) return fromFloat(toFloat(a) - toFloat(b));
  return addFractions(toFraction(a), toFraction(negate(b)));
}

/** `*`/2. */
export function multiply(a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return product + 0; // -0 + 0 is 0
  }
  if (isWhole(a) && isWhole(b)) {
    // A safe integer adds too few bits to matter before the result is checked.
    const areBothBig = typeof a === "bigint" && typeof b === "bigint";
    return fromBigInt(areBothBig ? multiplyBig(a, b) : toBigInt(a) * toBigInt(b));
  }
  if (isFloat(a) || isFloat(b)) return fromFloat(toFloat(a) * toFloat(b));
  return multiplyFractions(toFraction(a), toFraction(b));
}

/** `/`/2: a float for two integers, as ISO has it, and exact once a rational takes part. */
export function divide(a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return new Float(a / b + 0);
  const isInexact = isFloat(a) || isFloat(b);
  if (signOf(b) === 0) {
    throw evaluationError(isInexact && signOf(a) === 0 ? "undefined" : "zero_divisor");
  }
  if (isInexact) return fromFloat(toFloat(a) / toFloat(b));
  if (!isWhole(a) || !isWhole(b)) return divideExactly(a, b);
  // Converting each side first would round three times, and overflow where the quotient does not.
  return fromFloat(fractionToNumber(BigInt(b < 0 ? -a : a), BigInt(b < 0 ? -b : b)));
}

/** `rdiv`/2. */
export function divideExactly(a: Numeric, b: Numeric): Numeric {
  const dividend = requireExact(a);
  const [top, bottom] = requireExact(b);
  if (top === 0n) throw evaluationError("zero_divisor");
  return multiplyFractions(dividend, top < 0n ? [-bottom, -top] : [bottom, top]);
}

/** `-`/1. */
export function negate(a: Numeric): Numeric {
  if (typeof a === "number") return 0 - a;
  if (typeof a === "bigint") return -a;
  return isFloat(a) ? new Float(-a.value) : fromReduced(-a.numerator, a.denominator);
}

export function absolute(a: Numeric): Numeric {
  if (typeof a === "number") return Math.abs(a);
  if (isFloat(a)) return new Float(Math.abs(a.value));
  return signOf(a) < 0 ? negate(a) : a;
}

export function sign(a: Numeric): Numeric {
  return isFloat(a) ? new Float(Math.sign(a.value)) : signOf(a);
}

export function minimum(a: Numeric, b: Numeric): Numeric {
  return compareNumerics(a, b) <= 0 ? a : b;
}

export function maximum(a: Numeric, b: Numeric): Numeric {
  return compareNumerics(a, b) >= 0 ? a : b;
}

/** Multiplies, unless the product is sure to be past the size limit. */
export function multiplyBig(a: bigint, b: bigint): bigint {
  if (isModest(a) && isModest(b)) return a * b;
  const half = MAX_INTEGER_BITS / 2;
  if (!fitsInBits(a, half) || !fitsInBits(b, half)) checkSize(bitLength(a) + bitLength(b) - 1);
  return metered(a * b);
}

// Both of these cancel before they multiply (Knuth, TAOCP 4.5.1). When one operand is small, as in
// a running sum, every gcd then has a small side and takes linear time.

function addFractions([a, b]: Ratio, [c, d]: Ratio): Numeric {
  const shared = bigGcd(b, d);
  const top = multiplyBig(a, d / shared) + multiplyBig(c, b / shared);
  const common = bigGcd(top, shared);
  return fromReduced(top / common, multiplyBig(b / shared, d / common));
}

function multiplyFractions([a, b]: Ratio, [c, d]: Ratio): Numeric {
  const first = bigGcd(a, d);
  const second = bigGcd(c, b);
  return fromReduced(multiplyBig(a / first, c / second), multiplyBig(b / second, d / first));
}
