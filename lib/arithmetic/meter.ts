// Work on huge numbers takes time that no count of calls would notice. The functions are called
// from many places and stay pure in their results, so whoever runs them is told from here.

/** Is told of long work as it goes, and may throw to stop it. */
export interface Meter {
  spend(work: number): void;
}

/** From each of these sizes on, one operation counts as so much work. */
const [LARGE, HUGE] = [[14, 1 << 10], [19, 1 << 17]].map(([log2Bits, work]) => {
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

/** Gives `value` back, having counted an operation on it. */
export function metered(value: bigint): bigint {
  if (value < LARGE.above && value > LARGE.below) return value;
  current?.spend(value < HUGE.above && value > HUGE.below ? LARGE.work : HUGE.work);
  return value;
}
