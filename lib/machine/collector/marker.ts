/**
 * Finds which words of a heap are live, and slides them together. Both can be done a part at a time.
 *
 * Most pointers lead from newer words to older ones. So the marker sweeps its bitmap from the top
 * down, and a pointer that leads down only has to set bits that the sweep will come to. A stack is
 * needed just for pointers that lead up, and a chain of a million frames takes none of it.
 */

import { type Cell, Mark, Tag, TEXT_END } from "../data/cells.ts";
import { CURSOR, type Symbols } from "../data/symbols.ts";
import { WordStack } from "../data/word_stack.ts";

const { REF, STRUCT, LIST, BOX } = Tag;
const { ATTRIBUTED } = Mark;
const END = TEXT_END;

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
  /** The 32 words in hand. It counts down to 0 while tracing, and up again while compacting. */
  private block = 0;
  /** The words of that block whose pointers have been followed, as bits. */
  private traced = 0;
  /** The cells still to follow, from words above that block. */
  private readonly pending = new WordStack();
  private depth = 0;
  /** Below this nothing moves, which spares most pointers the arithmetic. */
  private firstMoved = 0;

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
    this.block = length - 1;
  }

  isLive(address: number): boolean {
    const offset = address - this.start;
    return offset < 0 || (this.live[offset >>> 5] & 1 << offset) !== 0;
  }

  /** Marks the words that `cell` points at. {@link trace} goes on to what they point at. */
  mark(cell: Cell): void {
    const { heap, start } = this;
    const at = cell >>> 4;
    const tag = cell & 15;
    if ((tag & 3) === 1 || at < start) return;
    if (tag === LIST) this.#markCells(at, at + 2);
    else if (tag === STRUCT) {
      if (!this.isLive(at)) this.#markCells(at, at + 1 + this.symbols.arityOf(heap[at]));
    } else if (tag === REF) {
      if (heap[at - 1] === ATTRIBUTED) this.#markCells(at - 1, at + 2);
      else this.#markCells(at, at + 1);
    } else if (tag === BOX) this.#markBox(at);
    else this.#markText(at);
  }

  /** Marks the words from `first` up to `end`, and stacks those that the sweep has passed. */
  #markCells(first: number, end: number): void {
    const { heap, live, start, block } = this;
    let { depth } = this;
    let stack = this.pending.words;
    if (depth + end - first > stack.length) stack = this.pending.grow(depth + end - first);
    // Backwards, so that a list's tail waits while its item is traced, and the stack stays short.
    while (end > first) {
      const offset = --end - start;
      if ((live[offset >>> 5] & 1 << offset) !== 0) continue;
      live[offset >>> 5] |= 1 << offset;
      const word = heap[end];
      if (offset >>> 5 > block && (word & 3) !== 1) stack[depth++] = word;
    }
    this.depth = depth;
  }

  #markRaw(address: number): void {
    const offset = address - this.start;
    this.live[offset >>> 5] |= 1 << offset;
    this.raw[offset >>> 5] |= 1 << offset;
  }

  #markBox(at: number): void {
    for (let i = 0; i < 3; i++) this.#markRaw(at + i);
  }

  /** Marks text up to its tail, or to where an earlier pointer into it began. */
  #markText(at: number): void {
    for (; !this.isLive(at); at++) {
      this.#markRaw(at);
      if (this.heap[at] >>> 24 === END) return this.#markCells(at + 1, at + 2);
    }
  }

  /** Follows the pointers in about `steps` marked words. Tells whether there are no more. */
  trace(steps: number): boolean {
    const { live, raw } = this;
    while (steps > 0) {
      for (; this.depth > 0; steps--) {
        if (steps === 0) return false;
        this.mark(this.pending.words[--this.depth]);
      }
      const { block } = this;
      if ((live[block] & ~(raw[block] | this.traced)) !== 0) {
        this.#traceBlock();
        steps -= 32;
      } else if (block === 0) return true;
      else {
        this.block = block - 1;
        this.traced = 0;
      }
    }
    return false;
  }

  /**
   * Follows the pointers in the block in hand, from its last word to its first. Testing each bit in
   * turn lets the processor run ahead, where a search for the next one would have to wait for it.
   */
  #traceBlock(): void {
    const { heap, live, raw, start, block } = this;
    const base = start + 32 * block;
    let { traced } = this;
    for (let bit = 31 - Math.clz32(live[block] & ~traced); bit >= 0; bit--) {
      if ((live[block] & ~traced & 1 << bit) === 0) continue;
      traced |= 1 << bit;
      const cell = heap[base + bit];
      const at = cell >>> 4;
      if ((cell & 3) === 1 || at < start || (raw[block] & 1 << bit) !== 0) continue;

      // The common cases of `mark`: a few words that the sweep has not passed. A header holds its
      // arity, or 63 if that is larger.
      const tag = cell & 15;
      let count = 0;
      if (tag === LIST) count = 2;
      else if (tag === STRUCT) count = 1 + (heap[at] >>> 4 & 63);
      else if (tag === REF && heap[at - 1] !== ATTRIBUTED) count = 1;
      if (count === 0 || count > 32 || at + count > base + 32) this.mark(cell);
      else {
        const offset = at - start;
        const bits = -1 >>> 32 - count | 0;
        live[offset >>> 5] |= bits << offset;
        if ((offset & 31) + count > 32) live[(offset >>> 5) + 1] |= bits >>> 32 - (offset & 31);
      }
    }
    this.traced = traced;
  }

  /** Ends the marking, and returns the heap's top as it will be after {@link compact}. */
  plan(): number {
    const { live, destinations } = this;
    let address = this.start;
    for (let i = 0; i < live.length; i++) {
      destinations[i] = address;
      address += bitCount(live[i]);
    }
    let dense = 0;
    while (dense < live.length && live[dense] === -1) dense++;
    this.firstMoved = this.start + 32 * dense | 0;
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

  /** Slides down, in order, the live words among about `steps`. Tells whether all have moved. */
  compact(steps: number): boolean {
    const { heap, live, raw, start, firstMoved } = this;
    let { block } = this;
    const end = block + (steps >>> 5);
    for (let to = this.destinations[block]; block < live.length; block++) {
      // The symbol collector may read the heap during a pause, and must find each cursor whole.
      if (block > end && heap[to - 1] !== CURSOR && heap[to - 2] !== CURSOR) break;
      const rawBits = raw[block];
      for (let bits = live[block]; bits !== 0; bits &= bits - 1) {
        const lowest = bits & -bits;
        const word = heap[start + 32 * block + 31 - Math.clz32(lowest)];
        const stays = (word & 3) === 1 || word >>> 4 < firstMoved || (rawBits & lowest) !== 0;
        heap[to++] = stays ? word : this.newAddress(word >>> 4) << 4 | word & 15;
      }
    }
    this.block = block;
    return block === live.length;
  }
}
