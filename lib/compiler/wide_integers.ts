/** Exact operations on integers of up to 53 bits, for which JavaScript has no operator. */

const WORD = 2 ** 32;

export const POWERS_OF_TWO: readonly number[] = Array.from({ length: 53 }, (_, i) => 2 ** i);

const high = (value: number): number => Math.floor(value / WORD);

/** By JavaScript's own operator, which takes the low 32 bits of each side. */
export const bitwise: Readonly<Record<string, (a: number, b: number) => number>> = {
  "&": (a, b) => (high(a) & high(b)) * WORD + ((a & b) >>> 0),
  "|": (a, b) => (high(a) | high(b)) * WORD + ((a | b) >>> 0),
  "^": (a, b) => (high(a) ^ high(b)) * WORD + ((a ^ b) >>> 0),
};

/** `mod/2`, for a divisor that is not zero. */
export function modulo(a: number, b: number): number {
  // On doubles `%` is a call into the C library, and several times slower than this.
  if (Math.abs(a) < 2 ** 52 && Math.abs(b) < 2 ** 52) return a - Math.floor(a / b) * b;
  const rest = a % b;
  return rest !== 0 && (rest < 0) !== (b < 0) ? rest + b : rest;
}

/** `(a * b) mod divisor`, for a divisor between 1 and 2^35. */
export function productModulo(a: number, b: number, divisor: number): number {
  if (Math.abs(a * b) < 2 ** 52) return modulo(a * b, divisor);
  a = modulo(a, divisor);
  b = modulo(b, divisor);
  // Long multiplication, by digits of 16 bits.
  const top = Math.floor(b / WORD);
  const middle = modulo(modulo(a * top, divisor) * 65536 + a * (b >>> 16), divisor);
  return modulo(middle * 65536 + a * (b & 65535), divisor);
}
