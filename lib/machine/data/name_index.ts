/**
 * Finds the number of an atom from its name.
 *
 * A `Map` would do, but for a name that has just been read or built it calls into the runtime to
 * hash it, and a million entries take it several times the memory and the cache misses.
 */

/** Longer names are left to a `Map`, which hashes them faster and remembers the result. */
const LONGEST_HASHED = 40;
/** V8 hashes a string longer than this by its length alone, so such names are sampled here. */
const LONGEST_MAPPED = 16383;
const SAMPLES = 64;
const FIRST_SLOTS = 16;

/** Differs in each process, so that no program can choose names that collide. */
const SEED = Math.random() * 2 ** 30 | 0;

function isMapped(name: string): boolean {
  return name.length > LONGEST_HASHED && name.length <= LONGEST_MAPPED;
}

/** The length of a very long name, its two ends, and units from all along it. */
function sampleOf(name: string): string {
  let sample = name.length + name.slice(0, SAMPLES) + name.slice(-SAMPLES);
  for (let at = 0; at < name.length; at += Math.ceil(name.length / SAMPLES)) sample += name[at];
  return sample;
}

export function hashOfName(name: string): number {
  if (isMapped(name)) return 0;
  if (name.length > LONGEST_MAPPED) name = sampleOf(name);
  let hash = SEED;
  for (let i = 0; i < name.length; i++) {
    hash = Math.imul(hash ^ name.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  // A small integer, which JavaScript passes without boxing.
  return hash >> 2;
}

export class NameIndex {
  /** Pairs of a hash and one more than an index into `names`, found by linear probing. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  private filled = 0;
  private long: Map<string, number> | undefined = undefined;

  constructor(private readonly names: readonly (string | undefined)[]) {}

  get size(): number {
    return this.filled + (this.long?.size ?? 0);
  }

  /** The index of `name`, or -1. */
  find(name: string, hash: number): number {
    if (isMapped(name)) return this.long?.get(name) ?? -1;
    const { slots } = this;
    const mask = slots.length - 1;
    for (let at = hash << 1 & mask;; at = at + 2 & mask) {
      const index = slots[at + 1] - 1;
      if (index < 0 || (slots[at] === hash && this.names[index] === name)) return index;
    }
  }

  /** Adds the name at `index`, which is new. */
  add(index: number, hash: number): void {
    const name = this.names[index]!;
    if (isMapped(name)) (this.long ??= new Map()).set(name, index);
    else {
      if (3 * this.filled > this.slots.length) this.#rebuild(2 * this.slots.length);
      this.#place(index, hash);
    }
  }

  /** Forgets the names that have been cleared. Call it before their indexes are used again. */
  prune(): void {
    this.long?.forEach((index, name, long) => this.names[index] !== name && long.delete(name));
    // Size the table for the names that it held before pruning, since as many may come again.
    let length = 2 * FIRST_SLOTS;
    while (length < 3 * this.filled) length *= 2;
    this.#rebuild(length, true);
  }

  #rebuild(length: number, checksNames = false): void {
    const old = this.slots;
    this.slots = new Int32Array(length);
    this.filled = 0;
    for (let at = 0; at < old.length; at += 2) {
      const index = old[at + 1] - 1;
      if (index < 0 || (checksNames && this.names[index] === undefined)) continue;
      this.#place(index, old[at]);
    }
  }

  #place(index: number, hash: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = hash << 1 & mask;
    while (slots[at + 1] !== 0) at = at + 2 & mask;
    slots[at] = hash;
    slots[at + 1] = index + 1;
    this.filled++;
  }
}
