// The representation of numbers, and conversions between its kinds.
//
// Each value has exactly one form, so equal integers are `===` and the common case, two safe
// integers, is two `typeof` tests and no allocation.

import { Float, Integer, type NumberTerm, Rational, type Term } from "../term/mod.ts";
import { fitsInBits, floatToFraction, isModest, isOfRecentSize, metered } from "./big_integer.ts";
import { evaluationError, integerSizeError, typeError } from "./errors.ts";
import { bigGcd } from "./gcd.ts";

/** An integer: a `number` if it is safe (and then never -0), and a `bigint` only if it is not. */
export type Whole = number | bigint;

/**
 * A number of any kind. A `Rational` is in lowest terms and not whole. The standard functions make
 * only finite floats, but those of another feature may make infinities and NaN.
 */
export type Numeric = Whole | Float | Rational;

/** A numerator and a positive denominator. */
export type Ratio = readonly [bigint, bigint];

/**
 * The most bits in an integer, about 20 million digits. One operation on integers can't be
 * interrupted, so the limit also bounds how long one may hold up a timeout.
 */
export const MAX_INTEGER_BITS: number = 2 ** 26;

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);
const MIN_SAFE_BIG = -MAX_SAFE_BIG;

export function isFloat(value: Numeric): value is Float {
  return value instanceof Float;
}

export function isWhole(value: Numeric): value is Whole {
  return typeof value !== "object";
}

/** Refuses a result that is known to need `bits` bits, before any time goes into it. */
export function checkSize(bits: number): void {
  if (bits > MAX_INTEGER_BITS) throw integerSizeError();
}

/** Gives a `bigint` its one form, or raises `resource_error(integer_size)`. */
export function fromBigInt(value: bigint): Whole {
  if (isOfRecentSize(value)) return value;
  if (value <= MAX_SAFE_BIG && value >= MIN_SAFE_BIG) return Number(value);
  if (isModest(value)) return value;
  if (!fitsInBits(value, MAX_INTEGER_BITS + 1)) throw integerSizeError();
  return metered(value);
}

/** As `BigInt(value)`, which is a slow call even for a `bigint`. */
export function toBigInt(value: Whole): bigint {
  return typeof value === "bigint" ? value : BigInt(value);
}

/** Boxes the result of a float operation, which is an error unless it is finite. */
export function fromFloat(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  throw evaluationError(Number.isNaN(value) ? "undefined" : "float_overflow");
}

/** The integer that a float with no fractional part stands for. */
export function fromWholeFloat(value: number): Whole {
  return Math.abs(value) <= MAX_SAFE ? value + 0 : BigInt(requireFinite(value)); // -0 + 0 is 0
}

/** An infinity or NaN has no exact value. */
function requireFinite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw evaluationError("undefined");
}

/** The number for a fraction that is in lowest terms already. The denominator has either sign. */
export function fromReduced(numerator: bigint, denominator: bigint): Numeric {
  if (denominator < 0n) return fromReduced(-numerator, -denominator);
  if (denominator === 1n || numerator === 0n) return fromBigInt(numerator);
  const bits = MAX_INTEGER_BITS + 1;
  if (!fitsInBits(numerator, bits) || !fitsInBits(denominator, bits)) throw integerSizeError();
  return new Rational(metered(numerator), metered(denominator));
}

/** The exact quotient of two integers. */
export function fromFraction(numerator: bigint, denominator: bigint): Numeric {
  if (denominator === 0n) throw evaluationError("zero_divisor");
  const common = bigGcd(numerator, denominator);
  return fromReduced(numerator / common, denominator / common);
}

/** The nearest float, or `evaluation_error(float_overflow)`. */
export function toFloat(value: Numeric): number {
  if (typeof value === "number") return value;
  if (isFloat(value)) return value.value;
  const result = typeof value === "bigint" ? Number(value) : value.toNumber();
  if (Number.isFinite(result)) return result;
  throw evaluationError("float_overflow");
}

/** The exact value of any number, floats included, in lowest terms. */
export function toFraction(value: Numeric): Ratio {
  if (isWhole(value)) return [BigInt(value), 1n];
  if (isFloat(value)) return floatToFraction(requireFinite(value.value));
  return [value.numerator, value.denominator];
}

/** An operand that must be an integer. */
export function requireInteger(value: Numeric): bigint {
  if (typeof value === "number") return BigInt(value);
  if (typeof value === "bigint") return metered(value);
  throw typeError("integer", value);
}

/** An operand that must be an integer or a rational. */
export function requireExact(value: Numeric): Ratio {
  if (isFloat(value)) throw typeError("rational", value);
  return toFraction(value);
}

/** -1, 0 or 1. */
export function signOf(value: Numeric): number {
  const signed = isWhole(value) ? value : isFloat(value) ? value.value : value.numerator;
  return signed < 0 ? -1 : signed > 0 ? 1 : 0;
}

/**
 * Orders two numbers by their exact values, whatever their kinds: -1, 0 or 1. If either is NaN, so
 * is the result, which makes every comparison of it with 0 false but `!==`.
 */
export function compareNumerics(a: Numeric, b: Numeric): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  if (isWhole(a) && isWhole(b)) return a < b ? -1 : a > b ? 1 : 0;
  const x = isFloat(a) ? a.value : a;
  const y = isFloat(b) ? b.value : b;
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  // JavaScript compares a bigint with a number exactly.
  if (typeof x !== "object" && typeof y !== "object") return x < y ? -1 : x > y ? 1 : 0;
  if (x === Infinity || y === -Infinity) return 1;
  if (x === -Infinity || y === Infinity) return -1;
  const [leftTop, leftBottom] = toFraction(a);
  const [rightTop, rightBottom] = toFraction(b);
  const left = metered(leftTop * rightBottom);
  const right = metered(rightTop * leftBottom);
  return left < right ? -1 : left > right ? 1 : 0;
}

/** The term for a number. */
export function numericToTerm(value: Numeric): NumberTerm {
  return isWhole(value) ? new Integer(value) : value;
}

/** The number that a term is, without evaluation, or `undefined` if it is not one. */
export function termToNumeric(term: NumberTerm): Numeric;
export function termToNumeric(term: Term): Numeric | undefined;
export function termToNumeric(term: Term): Numeric | undefined {
  if (term.kind === "integer") return term.value;
  return term.kind === "float" || term.kind === "rational" ? term : undefined;
}
