/** Division, powers, roots and extremes, whose results are exact more often than the standard's. */

import {
  absolute,
  ArithmeticFault,
  bitLength,
  compareNumerics,
  currentMeter,
  divideExactly,
  fromBigInt,
  fromFraction,
  isWhole,
  metered,
  negate,
  type Numeric,
  power,
  requireAtLeast,
  signOf,
  toFraction,
} from "../../arithmetic/mod.ts";
import { compound, Float, Rational, type Term, variable } from "../../term/mod.ts";
import {
  floatOf,
  floatResult,
  hasSetting,
  hasSignBit,
  isNotANumber,
  nearestFloat,
  realOperand,
} from "./floats.ts";

/** An error whose context is a function, rather than the predicate that evaluates it. */
export function functionError(formal: Term, name: string, arity: number): ArithmeticFault {
  return new ArithmeticFault(formal, compound("context", compound("/", name, arity), variable()));
}

function zeroDivisor(name: string): ArithmeticFault {
  return functionError(compound("evaluation_error", "zero_divisor"), name, 2);
}

function poleOf(name: string, infinity: number): Float {
  if (hasSetting("float_zero_div", "infinity")) return new Float(infinity);
  throw zeroDivisor(name);
}

/** `/`/2: an integer if one integer divides the other. */
export function divide(a: Numeric, b: Numeric): Numeric {
  if (a instanceof Float || b instanceof Float) return divideFloats(a, b);
  if (b === 0) {
    if (a !== 0) return poleOf("/", signOf(a) * Infinity);
    if (hasSetting("float_undefined", "nan")) return new Float(NaN);
    throw zeroDivisor("/");
  }
  if (!isWhole(a) || !isWhole(b)) return divideExactly(a, b);
  if (typeof a === "number" && typeof b === "number") {
    if (a % b === 0) return a / b + 0; // -0 + 0 is 0
  } else if (metered(BigInt(a)) % BigInt(b) === 0n) return fromBigInt(BigInt(a) / BigInt(b));
  if (hasSetting("prefer_rationals", true)) return divideExactly(a, b);
  return floatResult(floatOf(a) / floatOf(b));
}

function divideFloats(a: Numeric, b: Numeric): Numeric {
  const divisor = floatOf(b);
  if (Math.abs(divisor) === Infinity && !(a instanceof Float)) return 0;
  const dividend = floatOf(a);
  if (divisor === 0 && realOperand(a) !== 0 && !Number.isNaN(dividend)) {
    return poleOf("/", dividend / divisor);
  }
  return floatResult(dividend / divisor);
}

/** `**`/2 and `^`/2. */
export function raise(a: Numeric, b: Numeric): Numeric {
  if (b === 0 || a === 1 || (b instanceof Float && b.value === 0)) return 1;
  if (signOf(b) < 0 && signOf(a) === 0 && !isNotANumber(a)) {
    return poleOf("**", floatOf(a) ** floatOf(b));
  }
  if (a === 0 && signOf(b) > 0) return 0;
  if (b instanceof Rational) return raiseToFraction(a, b);
  if (a instanceof Float || b instanceof Float) return raiseAsFloats(a, b);
  if (b > 0 || a === -1 || a instanceof Rational) return power(a, b);
  if (hasSetting("prefer_rationals", true)) return divideExactly(1, power(a, negate(b)));
  return raiseAsFloats(a, b);
}

function raiseAsFloats(a: Numeric, b: Numeric): Float {
  const base = realOperand(a);
  const exponent = realOperand(b);
  // JavaScript makes these NaN, where IEEE 754 has 1.
  const isOne = base === 1 || (base === -1 && Math.abs(exponent) === Infinity);
  return floatResult(isOne ? 1 : base ** exponent);
}

function raiseToFraction(a: Numeric, b: Rational): Numeric {
  const { numerator, denominator } = b;
  if (signOf(a) < 0) {
    if (denominator % 2n === 0n) return floatResult(NaN);
    const size = raiseToFraction(absolute(a), b);
    return numerator % 2n === 0n ? size : negate(size);
  }
  if (a instanceof Float) return raiseAsFloats(a, b);
  const [top, bottom] = toFraction(a).map((part) => {
    const root = integerRoot(part, denominator);
    return root ** denominator === part ? root : undefined;
  });
  if (top === undefined || bottom === undefined) return raiseAsFloats(a, b);
  const root = fromFraction(top, bottom);
  const size = power(root, absolute(fromBigInt(numerator)));
  return numerator < 0n ? divideExactly(1, size) : size;
}

/** The largest integer whose power `degree` is at most `value`, which is not negative. */
export function integerRoot(value: bigint, degree: bigint): bigint {
  if (value === 0n) return 0n;
  const bits = BigInt(bitLength(value));
  if (degree >= bits) return 1n;
  // The root of the upper half of the bits is so close that Newton's method needs few steps.
  const dropped = bits / degree / 2n;
  let root = dropped === 0n ? 4n : integerRoot(value >> dropped * degree, degree) + 1n << dropped;
  for (;;) {
    const next = ((degree - 1n) * root + metered(value) / root ** (degree - 1n)) / degree;
    if (next >= root) return root;
    root = next;
  }
}

/** `powm`/3. */
export function modularPower(a: Numeric, b: Numeric, c: Numeric): Numeric {
  const [base, exponent] = [requireAtLeast(0, a), requireAtLeast(0, b)];
  const modulus = requireAtLeast(1, c);
  const factor = base % modulus;
  let result = 1n;
  for (const digit of exponent.toString(2)) {
    result = metered(result * result) % modulus;
    if (digit === "1") result = result * factor % modulus;
    currentMeter()?.spend(16);
  }
  return fromBigInt(result);
}

/**
 * `max`/2 for a `side` of 1, and `min`/2 for -1. NaN gives way to the other operand. Of two that
 * are equal as floats it takes the float, but -0.0 is less than any other zero.
 */
export function extreme(side: 1 | -1, a: Numeric, b: Numeric): Numeric {
  if (!(a instanceof Float || b instanceof Float)) return side * compareNumerics(a, b) < 0 ? b : a;
  const x = floatOf(a);
  const y = floatOf(b);
  if (x !== y) return Number.isNaN(x) || side * x < side * y ? b : a;
  if (hasSignBit(x) !== hasSignBit(y)) return hasSignBit(x) === (side < 0) ? a : b;
  return a instanceof Float ? a : b;
}

/** An integer or a rational is rounded before it is compared with a float. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (!(a instanceof Float || b instanceof Float)) return compareNumerics(a, b);
  return compareNumerics(new Float(nearestFloat(a)), new Float(nearestFloat(b)));
}

/** `maxr`/2 and `minr`/2, which compare exactly, and of two equal operands take the exact one. */
export function exactExtreme(side: 1 | -1, a: Numeric, b: Numeric): Numeric {
  if (a instanceof Float && b instanceof Float) return extreme(side, a, b);
  const order = side * compareNumerics(a, b);
  if (order > 0 || order < 0) return order > 0 ? a : b;
  return a instanceof Float ? b : a;
}

export function copySign(a: Numeric, b: Numeric): Numeric {
  const isNegative = b instanceof Float ? hasSignBit(b.value) : signOf(b) < 0;
  return isNegative ? negate(absolute(a)) : absolute(a);
}
