/** The explicit stack that traversals use in place of JavaScript's. */

import { resized } from "./budget.ts";

const INITIAL_LENGTH = 256;
const LARGEST_KEPT = 1 << 16;
const LARGEST_LEAPING = 1 << 25;

/** A traversal keeps the top, and usually the array, in locals; this only manages the storage. */
export class WordStack {
  words: Int32Array = new Int32Array(INITIAL_LENGTH);

  /** Makes room for `needed` words, keeping the contents, and returns the array. */
  grow(needed: number): Int32Array {
    const { length } = this.words;
    // Untouched pages take no memory, whereas outgrown arrays do until the host collects them.
    const factor = length > LARGEST_KEPT && length < LARGEST_LEAPING ? 8 : 2;
    return this.words = resized(this.words, length, Math.max(needed, factor * length));
  }

  /** Gives back the memory of a very deep traversal. */
  trim(): void {
    if (this.words.length > LARGEST_KEPT) this.words = new Int32Array(INITIAL_LENGTH);
  }
}
