/** A hash index over the arguments of a predicate's clauses. */

import { resized } from "../data/budget.ts";
import { deref, Tag } from "../data/cells.ts";
import type { Machine } from "../machine.ts";
import type { ClauseBlock } from "./clause_block.ts";
import { Field } from "./clause_code.ts";
import { deepKeyOfCell, deepKeyOfPattern, jointKey, principalKey } from "./index_keys.ts";

const { REF, STRUCT, LIST } = Tag;
const { DIED, ORDER, ARGUMENTS } = Field;

// The words of a bucket.
const KEY = 0;
const FIRST = 1;
const LAST = 2;
const COUNT = 3;
const BUCKET_SIZE = 4;

/** A new index has buckets for no more keys than this, in case few of its keys differ. */
const MOST_PRESIZED = (1 << 14) - 1;

/** What an index and its two typed arrays take, besides their words. */
const INDEX_OBJECT_BYTES = 700;

/** Which of the keys of `index_keys.ts` an index uses. */
export const KeyKind = { PRINCIPAL: 0, DEEP: 1, JOINT: 2 } as const;

const { PRINCIPAL, DEEP } = KeyKind;

/** The bucket of the clauses that match any key. It lies outside the hash table. */
export const OPEN_BUCKET = 0;
const OPEN = OPEN_BUCKET;

/**
 * The clauses with one key form a chain, in order. Adding to either end of a chain disturbs no
 * call that is part of the way along it, and neither does rehashing.
 */
export class ClauseIndex {
  declare readonly block: ClauseBlock;
  declare private readonly kind: number;
  declare readonly source: number;
  /** For each clause, by the size of its `ORDER`: the offset of the next in its chain, or 0. */
  declare links: Int32Array;
  declare private buckets: Int32Array;
  declare private shift: number;
  private keyCount = 0;

  /** @param source The position of the argument; for a joint key, the set of them. */
  constructor(block: ClauseBlock, kind: number, source: number) {
    this.block = block;
    this.kind = kind;
    this.source = source;
    // Most indexes have a key for each clause, and each rehash that is saved is a pass over them.
    const bits = 32 -
      Math.clz32(Math.min(block.liveCount + (block.liveCount >>> 1), MOST_PRESIZED) | 15);
    const bucketWords = BUCKET_SIZE * (1 + (1 << bits));
    block.charge(INDEX_OBJECT_BYTES + 4 * (block.records + 8 + bucketWords));
    this.links = new Int32Array(block.records + 8);
    this.buckets = new Int32Array(bucketWords);
    this.shift = 32 - bits;
  }

  /** The bucket for `key`. If there is none, an empty one where it would go. */
  find(key: number): number {
    const buckets = this.buckets;
    // The multiplier spreads a run of integers evenly, once the tag is out of the low bits.
    let at = BUCKET_SIZE * (1 + (Math.imul(key >>> 4 | key << 28, 0x9e3779b1) >>> this.shift)) | 0;
    for (let found = buckets[at + KEY]; found !== key && found !== 0; found = buckets[at + KEY]) {
      at += BUCKET_SIZE;
      if (at === buckets.length) at = BUCKET_SIZE;
    }
    return at;
  }

  /** The start of the chain for `key` if that has all the candidates, and at most `most`; else -1. */
  shortChain(key: number, most: number): number {
    const { buckets } = this;
    if (buckets[OPEN + COUNT] !== 0) return -1;
    const bucket = this.find(key);
    const first = this.first(bucket);
    return buckets[bucket + COUNT] <= most ? first : -1;
  }

  /** How long the bucket's chain is. */
  count(bucket: number): number {
    return this.buckets[bucket + COUNT];
  }

  /** The start of the bucket's chain for a new call, past the erased clauses that no version has. */
  first(bucket: number): number {
    const { buckets } = this;
    const code = this.block.buffer.words;
    let clause = buckets[bucket + FIRST];
    while (clause !== 0 && code[clause + DIED] <= this.block.droppedUpTo) {
      buckets[bucket + FIRST] = clause = this.links[Math.abs(code[clause + ORDER])];
      buckets[bucket + COUNT]--;
    }
    return clause;
  }

  /** Grows now, so that the next {@link add} can't run out of memory. */
  reserve(): void {
    const { length } = this.links;
    if (this.block.records + 1 >= length) {
      this.block.charge(4 * length);
      this.links = resized(this.links, length, 2 * length);
    }
    if (this.keyCount * BUCKET_SIZE * 3 > this.buckets.length * 2) this.#rehash();
  }

  add(machine: Machine, clause: number, atEnd: boolean): void {
    const { buckets, links } = this;
    const code = this.block.buffer.words;
    const key = this.#keyOf(machine, code, clause);
    const bucket = key === 0 ? OPEN : this.find(key);
    if (buckets[bucket + KEY] !== key) {
      buckets[bucket + KEY] = key;
      this.keyCount++;
    }
    buckets[bucket + COUNT]++;
    if (buckets[bucket + FIRST] === 0) buckets[bucket + FIRST] = buckets[bucket + LAST] = clause;
    else if (atEnd) {
      links[Math.abs(code[buckets[bucket + LAST] + ORDER])] = clause;
      buckets[bucket + LAST] = clause;
    } else {
      links[Math.abs(code[clause + ORDER])] = buckets[bucket + FIRST];
      buckets[bucket + FIRST] = clause;
    }
  }

  /** Whether `nb_setarg/3` could change the key of a call whose arguments are at `at`. */
  looksInsideMutable({ heap }: Machine, at: number): boolean {
    if (this.kind === PRINCIPAL) return false;
    for (
      let set = this.kind === DEEP ? 1 << this.source : this.source;
      set !== 0;
      set >>>= 1, at++
    ) {
      const tag = (set & 1) === 0 ? REF : deref(heap, heap[at]) & 15;
      if (tag === STRUCT || tag === LIST) return true;
    }
    return false;
  }

  /** The key of such a call. */
  keyOfCall(machine: Machine, at: number): number {
    const { heap } = machine;
    return this.kind === DEEP
      ? deepKeyOfCell(machine, deref(heap, heap[at + this.source]))
      : jointKey(machine, heap, 0, at, this.source);
  }

  #keyOf(machine: Machine, code: Int32Array, clause: number): number {
    const { kind, source } = this;
    const at = clause + ARGUMENTS;
    if (kind === PRINCIPAL) return principalKey(machine, code, clause, code[at + source]);
    if (kind === DEEP) return deepKeyOfPattern(machine, code, clause, code[at + source]);
    return jointKey(machine, code, clause, at, source);
  }

  /** Forgets every clause, and keeps the room for them. */
  clear(): void {
    this.links.fill(0);
    this.buckets.fill(0);
    this.keyCount = 0;
  }

  #rehash(): void {
    const old = this.buckets;
    this.block.charge(4 * (old.length - BUCKET_SIZE));
    const buckets = this.buckets = resized(old, BUCKET_SIZE, 2 * old.length - BUCKET_SIZE);
    this.shift--;
    for (let from = BUCKET_SIZE; from < old.length; from += BUCKET_SIZE) {
      if (old[from + KEY] === 0) continue;
      const to = this.find(old[from + KEY]);
      for (let i = 0; i < BUCKET_SIZE; i++) buckets[to + i] = old[from + i];
    }
  }
}
