/** Sharing the event loop with the host. */

/** A result that is a promise only if something had to be waited for. */
export type Eventual<T> = T | Promise<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null &&
    typeof (value as PromiseLike<unknown>).then === "function";
}

export function ignore(): void {}

/**
 * Whether an instance's long queries give the event loop turns. A host that owns the whole process
 * may know that nothing is waiting for one, and Deno takes some milliseconds over the first.
 */
export class Turns {
  areWanted: () => boolean = () => true;
}

const waiting: (() => void)[] = [];

function later(task: () => void): void {
  // A MessageChannel would be portable, but starves timers.
  const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => unknown };
  if (setImmediate === undefined) setTimeout(task);
  else setImmediate(task);
}

function wakeFirst(): void {
  waiting.shift()!();
  if (waiting.length > 0) later(wakeFirst);
}

/**
 * Settles in a later turn of the event loop. Each turn wakes one caller, so timers and I/O wait for
 * one slice of work however many queries are busy.
 */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) later(wakeFirst);
  });
}
