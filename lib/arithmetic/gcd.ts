// The greatest common divisor, on which rationals spend most of their time.
//
// Euclid's algorithm divides whole numbers for every few bits that it removes. But its next
// quotients depend on the leading bits alone, so many steps can be found from those and applied at
// once, as a matrix: in floats for ordinary sizes (Lehmer), and by recursion on the upper half for
// huge ones (Schönhage). Every such matrix has determinant ±1 and so keeps the divisor, which means
// that a poor guess can cost time but never give a wrong result.

import { bitLength, magnitude, metered } from "./big_integer.ts";

/** Takes (u, v) to (a·u + b·v, c·u + d·v). */
type Matrix = readonly [a: bigint, b: bigint, c: bigint, d: bigint];

/** Two numbers, `u >= v >= 0`, and the matrix that made them. */
type Reduction = readonly [u: bigint, v: bigint, matrix: Matrix];

/** Few enough leading bits that Lehmer's sums stay exact in floats. */
const LEADING_BITS = 50;

/** The sizes in bits from which recursion pays: at the top, and within itself. */
const HUGE = 16384;
const RECURSIVE = 1024;

/** Bits that a halving leaves undone, so that the dropped lower bits seldom spoil its steps. */
const MARGIN = 8;

/** The greatest common divisor of two safe integers. */
export function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return Math.abs(a);
}

/** The greatest common divisor of any two integers. */
export function bigGcd(first: bigint, second: bigint): bigint {
  let u = magnitude(first);
  let v = magnitude(second);
  if (u < v) [u, v] = [v, u];
  while (v > Number.MAX_SAFE_INTEGER) {
    const bits = bitLength(u);
    const matrix = bits > HUGE ? guessByHalving(u, v, bits >> 1) : guessInFloats(u, v, bits);
    [u, v] = step(u, v, matrix);
  }
  return v === 0n ? u : BigInt(smallGcd(Number(v), Number(u % v)));
}

/** Applies a guess if that makes the numbers smaller, and one step of Euclid's if not. */
function step(u: bigint, v: bigint, [a, b, c, d]: Matrix): Reduction {
  let x = metered(a * u) + b * v;
  let y = metered(c * u) + d * v;
  if (x < 0n) [x, a, b] = [-x, -a, -b];
  if (y < 0n) [y, c, d] = [-y, -c, -d];
  if (x < u && y < u) return x >= y ? [x, y, [a, b, c, d]] : [y, x, [c, d, a, b]];
  const quotient = u / v;
  return [v, u - quotient * v, [0n, 1n, 1n, -quotient]];
}

/** The steps that the leading bits make certain. `u` has `bits` bits. */
function guessInFloats(u: bigint, v: bigint, bits: number): Matrix {
  const shift = BigInt(bits - LEADING_BITS);
  let x = Number(u >> shift), y = Number(v >> shift);
  let a = 1, b = 0, c = 0, d = 1;
  while (y + c !== 0 && y + d !== 0) {
    const quotient = Math.floor((x + a) / (y + c));
    if (quotient !== Math.floor((x + b) / (y + d))) break;
    [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
    [x, y] = [y, x - quotient * y];
  }
  return [BigInt(a), BigInt(b), BigInt(c), BigInt(d)];
}

/** The steps that halve the length of what is left of `u` and `v` without their `dropped` bits. */
function guessByHalving(u: bigint, v: bigint, dropped: number): Matrix {
  u >>= BigInt(dropped);
  v >>= BigInt(dropped);
  const half = bitLength(u) >> 1;
  const target = half + MARGIN;
  let [a, b, c, d] = [1n, 0n, 0n, 1n];
  while (bitLength(v) > target + LEADING_BITS / 2) {
    const bits = bitLength(u);
    const kept = Math.min(2 * (bits - target), half);
    const guess = kept > RECURSIVE ? guessByHalving(u, v, bits - kept) : guessInFloats(u, v, bits);
    const [x, y, [p, q, r, s]] = step(u, v, guess);
    [u, v] = [x, y];
    [a, b, c, d] = [p * a + q * c, p * b + q * d, r * a + s * c, r * b + s * d];
  }
  return [a, b, c, d];
}
