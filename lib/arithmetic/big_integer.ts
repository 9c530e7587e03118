// What JavaScript's bigint lacks: a measure of the work that it does, a size, a logarithm, floored
// division and floats as fractions.

// One operation on huge numbers can take long, yet counts as no inference. So these functions
// report their work to a meter, which can stop them. It is kept here, not passed as a parameter,
// because they are called from so many places.

/** Is told of long work as it goes, and may throw to stop it. */
export interface Meter {
  spend(work: number): void;
}

/** From each of these sizes on, one operation counts as so much work. */
const [LARGE, HUGE] = [[14, 3 << 10], [19, 1 << 17]].map(([log2Bits, work]) => {
  const above = 1n << BigInt(1 << log2Bits);
  return { above, below: -above, work };
});

let current: Meter | undefined = undefined;

/** Has `meter` told of all work on huge numbers from now on. Gives the one to put back after. */
export function meterArithmetic(meter: Meter | undefined): Meter | undefined {
  const previous = current;
  current = meter;
  return previous;
}

/**
 * The meter of whoever is evaluating now. A feature's functions may find their settings through it.
 */
export function currentMeter(): Meter | undefined {
  return current;
}

/** Whether it is too small to need counting or a check of its size, as nearly all are. */
export function isModest(value: bigint): boolean {
  return value < LARGE.above && value > LARGE.below;
}

/** The modest integers of one sign that aren't safe, lie strictly between two bounds, and fit in `bytes`. */
interface SizeClass {
  readonly low: bigint;
  readonly high: bigint;
  readonly bytes: number;
}

function sizeClasses(sign: bigint): SizeClass[] {
  return Array.from({ length: 8 }, (_, i) => {
    const inner = sign * ((1n << BigInt(i === 0 ? 53 : 64 << i)) - 1n);
    const outer = sign << BigInt(128 << i);
    return { low: sign > 0n ? inner : outer, high: sign > 0n ? outer : inner, bytes: 16 << i };
  });
}

const POSITIVE_CLASSES = /* @__PURE__ */ sizeClasses(1n);
const NEGATIVE_CLASSES = /* @__PURE__ */ sizeClasses(-1n);

// Each comparison of bigints is a call out of compiled code, and costs about as much as a sum. But
// a result is mostly of the same class as the one before, and is measured again when it is stored.
let recentClass: SizeClass = POSITIVE_CLASSES[0];
let recentValue = 1n << 64n;

/** A quick test that holds for most results that are modest and not safe, and for no others. */
export function isOfRecentSize(value: bigint): boolean {
  if (value <= recentClass.low || value >= recentClass.high) return false;
  recentValue = value;
  return true;
}

/** At most twice the real size. Finding the exact one would cost as much as most arithmetic. */
export function bytesOfBigInt(value: bigint): number {
  if (value === recentValue) return recentClass.bytes;
  const isNegative = value < 0n;
  for (const each of isNegative ? NEGATIVE_CLASSES : POSITIVE_CLASSES) {
    if (isNegative ? value <= each.low : value >= each.high) continue;
    recentClass = each;
    recentValue = value;
    return each.bytes;
  }
  let bits = 1 << 15;
  while (!fitsInBits(value, bits)) bits *= 2;
  return bits / 8;
}

/** Gives `value` back, having counted an operation on it. */
export function metered(value: bigint): bigint {
  if (isModest(value)) return value;
  current?.spend(value < HUGE.above && value > HUGE.below ? LARGE.work : HUGE.work);
  return value;
}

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
