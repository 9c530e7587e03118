// What JavaScript's bigint lacks: a size, a logarithm, floored division and floats as fractions.

import { metered } from "./meter.ts";

/** Whether `value` fits in `bits` bits of two's complement. Takes constant time when it does. */
export function fitsInBits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of bits in the magnitude of `value`, found in linear time. */
export function bitLength(value: bigint): number {
  let rest = magnitude(metered(value));
  const estimate = Math.log2(Number(rest));
  // The float's rounding matters only near a power of two.
  if (Math.abs(estimate - Math.round(estimate)) > 1e-9) return Math.ceil(estimate);
  let step = 32;
  while (!fitsInBits(rest, 2 * step)) step *= 2;
  let bits = 0;
  for (; step >= 32; step /= 2) {
    const high = rest >> BigInt(step);
    if (high !== 0n) {
      rest = high;
      bits += step;
    }
  }
  return bits + 32 - Math.clz32(Number(rest));
}

/** The base-2 logarithm of a positive integer, however far beyond the range of floats. */
export function bigLog2(value: bigint): number {
  const dropped = Math.max(0, bitLength(value) - 64);
  return dropped + Math.log2(Number(value >> BigInt(dropped)));
}

/** Division that rounds toward negative infinity. */
export function floorDivideBig(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const isRoundedUp = (dividend < 0n) !== (divisor < 0n) && quotient * divisor !== dividend;
  return isRoundedUp ? quotient - 1n : quotient;
}

/** The exact value of a finite float, as a numerator and a power of two, in lowest terms. */
export function floatToFraction(value: number): [bigint, bigint] {
  let doublings = 0;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  return [BigInt(value), 1n << BigInt(doublings)];
}
