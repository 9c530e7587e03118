/**
 * The inner loops of unifying, comparing and finding variables. Each passes over the plain parts of
 * a term, and stops where its caller has something to do.
 *
 * They call nothing, on purpose. In a loop with a call, however rare, V8 checks and reloads each
 * typed array at every access, which takes twice as long.
 */

import { Tag, WIDE_ARITY } from "./cells.ts";
import { STEPS_BETWEEN_POLLS } from "./sharing.ts";
import { WordStack } from "./word_stack.ts";

const { REF, STRUCT, LIST } = Tag;
const WIDE = WIDE_ARITY;
const MOST_STEPS = STEPS_BETWEEN_POLLS;

/** Ranges of arguments that two terms have still to show: left address, right address, count. */
export class PairStack extends WordStack {
  /** About how many cells the last {@link skipIdentical} passed. */
  skipped = 0;

  /** Adds a range that is not empty, and gives the new depth. */
  push(depth: number, leftAt: number, rightAt: number, count: number): number {
    const words = depth + 3 > this.words.length ? this.grow(depth + 3) : this.words;
    words[depth] = leftAt;
    words[depth + 1] = rightAt;
    words[depth + 2] = count;
    return depth + 3;
  }

  /** Goes on, from left to right, to the next pair that may differ. Gives the new depth. */
  skipIdentical(heap: Int32Array, depth: number): number {
    const stack = this.words;
    let steps = 0;
    let leftAt = 0;
    let rightAt = 0;
    let remaining = 0;
    for (;;) {
      if (remaining === 0) {
        if (depth === 0) break;
        remaining = stack[--depth];
        rightAt = stack[--depth];
        leftAt = stack[--depth];
      }
      let left = heap[leftAt];
      let right = heap[rightAt];
      if (left !== right) {
        while ((left & 15) === REF && heap[left >>> 4] !== left) left = heap[left >>> 4];
        while ((right & 15) === REF && heap[right >>> 4] !== right) right = heap[right >>> 4];
      }
      if (left === right) {
        leftAt++;
        rightAt++;
        remaining--;
        continue;
      }
      const tag = left & 15;
      if (tag !== (right & 15) || steps > MOST_STEPS || depth + 6 > stack.length) break;
      let count = 2;
      left >>>= 4;
      right >>>= 4;
      if (tag === STRUCT) {
        const header = heap[left++];
        count = header >>> 4 & WIDE;
        if (header !== heap[right++] || count === WIDE) break;
      } else if (tag !== LIST) break;
      if (remaining > 1) {
        stack[depth++] = leftAt + 1;
        stack[depth++] = rightAt + 1;
        stack[depth++] = remaining - 1;
      }
      leftAt = left;
      rightAt = right;
      steps += remaining = count;
    }
    this.skipped = steps;
    return remaining === 0 ? 0 : this.push(depth, leftAt, rightAt, remaining);
  }
}

/** Ranges of arguments that a term has still to show: address, end. */
export class RangeStack extends WordStack {
  /** About how many cells the last {@link skipBound} passed. */
  skipped = 0;

  /** Adds a range that is not empty, and gives the new depth. */
  push(depth: number, at: number, end: number): number {
    const words = depth + 2 > this.words.length ? this.grow(depth + 2) : this.words;
    words[depth] = at;
    words[depth + 1] = end;
    return depth + 2;
  }

  /** Goes on, from left to right, to the next cell that may be or hold a variable. */
  skipBound(heap: Int32Array, depth: number): number {
    const stack = this.words;
    let steps = 0;
    let at = 0;
    let end = 0;
    for (;;) {
      if (at === end) {
        if (depth === 0) break;
        end = stack[--depth];
        at = stack[--depth];
      }
      let cell = heap[at];
      while ((cell & 15) === REF && heap[cell >>> 4] !== cell) cell = heap[cell >>> 4];
      if ((cell & 3) === 1) {
        at++;
        continue;
      }
      let first = cell >>> 4;
      let count = 2;
      if ((cell & 15) === STRUCT) count = heap[first++] >>> 4 & WIDE;
      else if ((cell & 15) !== LIST) break;
      if (count === WIDE || steps > MOST_STEPS || depth + 4 > stack.length) break;
      if (at + 1 < end) {
        stack[depth++] = at + 1;
        stack[depth++] = end;
      }
      at = first;
      end = first + count;
      steps += count;
    }
    this.skipped = steps;
    return at === end ? 0 : this.push(depth, at, end);
  }
}
