/** The first half of a collection: which words are live, and where each will go. */

import { type Cell, Mark, Tag, TEXT_END } from "../data/cells.ts";
import type { Symbols } from "../data/symbols.ts";
import { WordStack } from "../data/word_stack.ts";

const { REF, STRUCT, LIST, BOX } = Tag;
const { ATTRIBUTED } = Mark;
const END = TEXT_END;

const pending = new WordStack();

function bitCount(bits: number): number {
  bits -= bits >>> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >>> 2 & 0x33333333);
  return Math.imul(bits + (bits >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Liveness is by the word, not the term. So a variable doesn't keep alive the frame or compound
 * that it lies in, and text that has been read is freed while its rest lives on.
 */
export class HeapMarker {
  declare private readonly heap: Int32Array;
  declare private readonly symbols: Symbols;
  declare readonly start: number;
  /** One bit for each word from `start`. */
  declare readonly live: Int32Array;
  /** The live words that are not cells: packed text, and the bits of doubles. */
  declare readonly raw: Int32Array;
  /** For each 32 words, the new address of the first that is live. */
  declare private readonly destinations: Int32Array;

  /** Collects the words from `start` up to `end`. Those below stay as they are. */
  constructor(
    heap: Int32Array,
    symbols: Symbols,
    start: number,
    end: number,
  ) {
    this.heap = heap;
    this.symbols = symbols;
    this.start = start;
    const length = ((end - start) >>> 5) + 1;
    const tables = new Int32Array(3 * length);
    this.live = tables.subarray(0, length);
    this.raw = tables.subarray(length, 2 * length);
    this.destinations = tables.subarray(2 * length);
  }

  isLive(address: number): boolean {
    const offset = address - this.start;
    return offset < 0 || (this.live[offset >>> 5] & 1 << offset) !== 0;
  }

  /** Marks all that `root` leads to. */
  mark(root: Cell): void {
    const { heap, live, raw, start } = this;
    let stack = pending.words;
    let depth = 0;
    for (let cell = root;; cell = stack[--depth]) {
      // The words of `cell` that hold cells in turn.
      let at = cell >>> 4;
      let end = at;
      let offset = at - start;
      const tag = cell & 15;
      if ((tag & 3) === 1 || offset < 0) {
        // Nothing here moves.
      } else if (tag === LIST) end = at + 2;
      else if (tag === STRUCT) {
        if ((live[offset >>> 5] & 1 << offset) === 0) {
          live[offset >>> 5] |= 1 << offset;
          end = at + 1 + this.symbols.arityOf(heap[at]);
          at++;
        }
      } else if (tag === REF) {
        end = at + 1;
        if (heap[at - 1] === ATTRIBUTED) {
          at--;
          end++;
        }
      } else if (tag === BOX) {
        for (const last = offset + 2; offset <= last; offset++) {
          live[offset >>> 5] |= 1 << offset;
          raw[offset >>> 5] |= 1 << offset;
        }
      } else {
        // Text, up to its end or to where an earlier pointer into it began.
        for (; (live[offset >>> 5] & 1 << offset) === 0; offset++) {
          live[offset >>> 5] |= 1 << offset;
          raw[offset >>> 5] |= 1 << offset;
          if (heap[start + offset] >>> 24 !== END) continue;
          at = start + offset + 1;
          end = at + 1;
          break;
        }
      }

      if (depth + end - at > stack.length) stack = pending.grow(depth + end - at);
      // Backwards, so that a list's tail and a frame's slots wait while the stack stays short.
      while (end > at) {
        offset = --end - start;
        if ((live[offset >>> 5] & 1 << offset) !== 0) continue;
        live[offset >>> 5] |= 1 << offset;
        const word = heap[end];
        if ((word & 3) !== 1 && word >>> 4 >= start) stack[depth++] = word;
      }
      if (depth === 0) return;
    }
  }

  /** Ends the marking, and returns the heap's new top. */
  plan(): number {
    pending.trim();
    let address = this.start;
    for (let i = 0; i < this.live.length; i++) {
      this.destinations[i] = address;
      address += bitCount(this.live[i]);
    }
    return address | 0;
  }

  /** Where the word at `address` goes; for a dead word, where the next live one does. */
  newAddress(address: number): number {
    const offset = address - this.start;
    if (offset < 0) return address;
    return this.destinations[offset >>> 5] + bitCount(this.live[offset >>> 5] & ~(-1 << offset));
  }

  relocate(cell: Cell): Cell {
    return (cell & 3) === 1 ? cell : this.newAddress(cell >>> 4) << 4 | cell & 15;
  }

  /** Slides the live words down, in order. */
  compact(): void {
    const { heap, live, raw, start } = this;
    // Below the first dead word nothing moves, which spares most pointers the arithmetic.
    let dense = 0;
    while (dense < live.length && live[dense] === -1) dense++;
    const firstMoved = start + 32 * dense;
    let to = start;
    for (let i = 0; i < live.length; i++) {
      const rawBits = raw[i];
      for (let bits = live[i]; bits !== 0; bits &= bits - 1) {
        const lowest = bits & -bits;
        const word = heap[start + 32 * i + 31 - Math.clz32(lowest)];
        const stays = (word & 3) === 1 || word >>> 4 < firstMoved || (rawBits & lowest) !== 0;
        heap[to++] = stays ? word : this.newAddress(word >>> 4) << 4 | word & 15;
      }
    }
  }
}
