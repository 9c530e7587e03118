/** The memory limit of an instance: one count over heaps, clauses, atoms and stored terms. */

/** Becomes `resource_error(Resource)` in Prolog. Not an `Error`, as it needs no stack trace. */
export class Exhaustion {
  constructor(readonly resource: string = "memory") {}
}

export class Budget {
  used = 0;
  /** What clauses and other data that outlasts its query must leave, so that a small query fits. */
  private readonly reserve: number;
  /** The part of it that is closed now. Half is for a query's symbols, copies and libraries. */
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

  /** Counts the queries that are in a setup or cleanup goal, which must run when memory is full. */
  countDebtor(change: 1 | -1): void {
    this.debtors += change;
    // It covers the least growth of a heap that has all of the limit.
    this.overdraft = this.debtors > 0 ? this.reserve / 2 + this.limit / 16 : 0;
  }

  /** Runs `store`, whose data outlasts the query, with all of the reserve closed. */
  lasting(store: () => void): void {
    const { closed } = this;
    this.closed = this.reserve + this.overdraft;
    try {
      // The data keeps symbols that are counted already.
      this.ensure(0);
      store();
    } finally {
      this.closed = closed;
    }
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
 * The new length for an array of `length` words that must hold `needed`: doubled, but near the
 * limit only most of the `spareBytes`, so that one growing array doesn't starve the others.
 */
export function grownLength(length: number, needed: number, spareBytes: number): number {
  const most = Math.min(length + Math.floor(spareBytes / 4), 2 ** 28 - 1);
  const grown = Math.min(
    Math.max(2 * length, needed + (needed >>> 3)),
    needed + Math.floor((most - needed) * 0.875),
  );
  // Growing by less than this would copy a huge array again and again for nothing.
  if (needed > most || grown < length + (length >>> 5)) throw new Exhaustion();
  return grown;
}

/** A copy of the first `used` words of `words`, with room for `length`. */
export function resized(words: Int32Array, used: number, length: number): Int32Array {
  const copy = new Int32Array(length);
  copy.set(used === words.length ? words : words.subarray(0, used));
  return copy;
}
