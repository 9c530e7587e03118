/** The little arithmetic that keeps a rational in its one form and rounds it to a float. */

/** The greatest common divisor, never negative. */
export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The number of bits in a positive integer. */
function bitLength(value: bigint): number {
  const digits = value.toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** The float nearest to a fraction whose denominator is positive; ties go to even. */
export function fractionToNumber(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const size = numerator < 0n ? -numerator : numerator;
  let exponent = bitLength(size) - bitLength(denominator);
  const below = exponent >= 0
    ? size < denominator << BigInt(exponent)
    : size << BigInt(-exponent) < denominator;
  if (below) exponent--;
  // Round once, in integers, at the last place that the float has.
  const lastPlace = Math.max(exponent - 52, -1074);
  const dividend = lastPlace < 0 ? size << BigInt(-lastPlace) : size;
  const divisor = lastPlace > 0 ? denominator << BigInt(lastPlace) : denominator;
  let quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  if (excess > 0n || (excess === 0n && quotient % 2n === 1n)) quotient++;
  const result = Number(quotient) * 2 ** lastPlace;
  return numerator < 0n ? -result : result;
}
