/**
 * The memory limit of an instance: one count over heaps, clauses, atoms and stored terms.
 *
 * The top of the limit is a reserve, so that a small query still runs when a program has filled the
 * memory with clauses. There are three kinds of data:
 *
 * - A machine's heap, trail and choice points may use all of the reserve.
 * - What else a query makes (symbols, copies, the libraries that it loads) may use half.
 * - Data that outlasts its query, such as clauses and global variables, may use none.
 *
 * Setup and cleanup goals must run even when memory is full. While a query is in one it is a
 * "debtor", and the first two kinds may go a little past the limit.
 */

import { MAX_HEAP_WORDS } from "./cells.ts";

/** Becomes `resource_error(Resource)` in Prolog. Not an `Error`, as it needs no stack trace. */
export class Exhaustion {
  constructor(readonly resource: string = "memory") {}
}

/** The bytes for an entry of a growing JavaScript array, counting the array's outgrown copies. */
export const BYTES_PER_ENTRY = 24;

export class Budget {
  used = 0;
  /** The bytes that data which outlasts its query must leave free. */
  private readonly reserve: number;
  /** The part of the reserve that `charge` may not use now: half of it, except in `lasting`. */
  private closed: number;
  /** What may be taken past the limit while there are debtors, except by data that lasts. */
  private overdraft = 0;
  private debtors = 0;

  constructor(readonly limit: number) {
    this.reserve = Math.min(limit / 4, Math.max(limit / 64, 1 << 20));
    this.closed = this.reserve / 2;
  }

  /** The bytes that a machine's own areas may still take. */
  get available(): number {
    return this.limit + this.overdraft - this.used;
  }

  /** The bytes that anything else may still take. */
  get availableToKeep(): number {
    return this.limit + this.overdraft - this.closed - this.used;
  }

  /** The bytes that data which outlasts its query may still take. */
  get availableToLast(): number {
    return this.limit - this.reserve - this.used;
  }

  /** Counts the queries that are in a setup or cleanup goal, which must run when memory is full. */
  countDebtor(change: 1 | -1): void {
    this.debtors += change;
    // Enough for a heap that fills the whole limit to grow by its smallest step.
    this.overdraft = this.debtors > 0 ? this.reserve / 2 + this.limit / 16 : 0;
  }

  /** Runs `store`, whose data outlasts the query, with all of the reserve closed. */
  lasting(store: () => void): void {
    const closed = this.beginLasting(true);
    try {
      store();
    } finally {
      this.endLasting(closed);
    }
  }

  /** The same in two halves, for hot code. Gives what to pass to {@link endLasting}. */
  beginLasting(isLasting: boolean): number {
    const { closed } = this;
    if (!isLasting) return closed;
    // Check even if nothing will be charged: the data may keep alive symbols that were, earlier.
    if (this.availableToLast < 0) throw new Exhaustion();
    this.closed = this.reserve + this.overdraft;
    return closed;
  }

  endLasting(closed: number): void {
    this.closed = closed;
  }

  /** Counts data outside a machine, or throws if it doesn't fit. */
  charge(bytes: number): void {
    this.ensure(bytes);
    this.used += bytes;
  }

  /** Counts a machine's own areas, which may use the reserve. */
  chargeMachine(bytes: number): void {
    if (bytes > this.available) throw new Exhaustion();
    this.used += bytes;
  }

  /** Throws unless `bytes` would fit. For scratch space that is gone when a built-in returns. */
  ensure(bytes: number): void {
    if (bytes > this.availableToKeep) throw new Exhaustion();
  }

  refund(bytes: number): void {
    this.used -= bytes;
  }
}

/**
 * The new length for an array of `length` words that must hold `needed`. It doubles, but near the
 * limit it takes only most of the `spareBytes`, so that other arrays can still grow.
 */
export function grownLength(length: number, needed: number, spareBytes: number): number {
  const most = Math.min(length + Math.floor(spareBytes / 4), MAX_HEAP_WORDS);
  const grown = Math.min(
    Math.max(2 * length, needed + (needed >>> 3)),
    needed + Math.floor((most - needed) * 0.875),
  );
  // Refuse to grow by a tiny step, which would copy a huge array again and again.
  if (needed > most || grown < length + (length >>> 5)) throw new Exhaustion();
  return grown;
}

/** A copy of the first `used` words of `words`, with room for `length`. */
export function resized(words: Int32Array, used: number, length: number): Int32Array {
  const copy = new Int32Array(length);
  copy.set(used === words.length ? words : words.subarray(0, used));
  return copy;
}

/** From this many words on, an array lies at the start of a larger buffer. */
const LEAST_SPACIOUS_LENGTH = 1 << 20;
const SPACE_RATIO = 8;

/**
 * Like {@link resized}, for an array that may come to fill the budget. Pages that are never touched
 * take no memory, so a large array grows in place, and the copies that it leaves to the host's
 * collector add up to a small part of the limit.
 */
export function resizedWithin(
  budget: Budget,
  words: Int32Array,
  used: number,
  length: number,
): Int32Array {
  if (length < LEAST_SPACIOUS_LENGTH) return resized(words, used, length);
  const fits = words.byteOffset === 0 && length > words.length &&
    4 * length <= words.buffer.byteLength;
  if (fits) return new Int32Array(words.buffer, 0, length);
  let capacity = Math.min(Math.floor(budget.limit / 4), MAX_HEAP_WORDS);
  while (capacity >= SPACE_RATIO * length) capacity = Math.floor(capacity / SPACE_RATIO);
  return resized(words, used, Math.max(capacity, length)).subarray(0, length);
}
