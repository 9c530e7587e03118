// What JavaScript's bigint lacks: a size, a logarithm, floored division and a fast gcd.

/** Whether `value` fits in `bits` bits of two's complement. Takes constant time when it does. */
export function fitsInBits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of bits in the magnitude of `value`, found in linear time. */
export function bitLength(value: bigint): number {
  let rest = magnitude(value);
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

/** The greatest common divisor of two safe integers. */
export function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return Math.abs(a);
}

/** Leading bits for a step of Lehmer's algorithm: few enough that its sums stay exact in floats. */
const LEADING_BITS = 50;

/**
 * The greatest common divisor, by Lehmer's algorithm: Euclid's steps run on the leading bits alone
 * for as long as their quotients are certain, and then apply to the whole numbers at once.
 */
export function bigGcd(first: bigint, second: bigint): bigint {
  let u = magnitude(first);
  let v = magnitude(second);
  if (u < v) [u, v] = [v, u];
  let bits = 0;
  while (v > Number.MAX_SAFE_INTEGER) {
    // `u` only shrinks, so its new length shows in the bits just under the old one.
    const top = bits > 64 ? u >> BigInt(bits - 64) : 0n;
    bits = top === 0n ? bitLength(u) : bits - 64 + bitLength(top);
    const shift = BigInt(bits - LEADING_BITS);
    let x = Number(u >> shift), y = Number(v >> shift);
    let a = 1, b = 0, c = 0, d = 1;
    while (y + c !== 0 && y + d !== 0) {
      const quotient = Math.floor((x + a) / (y + c));
      if (quotient !== Math.floor((x + b) / (y + d))) break;
      [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
      [x, y] = [y, x - quotient * y];
    }
    if (b === 0) [u, v] = [v, u % v];
    else [u, v] = [BigInt(a) * u + BigInt(b) * v, BigInt(c) * u + BigInt(d) * v];
  }
  return v === 0n ? u : BigInt(smallGcd(Number(v), Number(u % v)));
}

/** The exact value of a finite float, as a numerator and a power of two, in lowest terms. */
export function floatToFraction(value: number): [bigint, bigint] {
  let doublings = 0;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  return [BigInt(value), 1n << BigInt(doublings)];
}
