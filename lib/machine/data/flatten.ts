/**
 * Copies terms off the heap, into a block of words that stands alone.
 *
 * The copy has the heap's layout, with addresses counted from a base, so bringing it back is one
 * pass that adds an offset to each pointer. It is written depth first, which puts each subterm in
 * one piece. Packed text is preceded by `Mark.TEXT` and its word count, for that pass to skip.
 */

import { representationError } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { type Budget, grownLength, resizedWithin } from "./budget.ts";
import { type Cell, deref, Mark, Tag, WIDE_ARITY } from "./cells.ts";
import { shouldRemember, STEPS_BETWEEN_POLLS } from "./sharing.ts";
import { countCharacters, tailAddress, textEnd, textHead, textRest } from "./text.ts";
import { isAcyclic, unfoldedSize } from "./variables.ts";
import { WordStack } from "./word_stack.ts";

const { REF, STRUCT, LIST, BOX, HEADER } = Tag;
const { ATTRIBUTED, TEXT } = Mark;
const POLL_STEPS = STEPS_BETWEEN_POLLS;
const WIDE = WIDE_ARITY;

/** A larger copy has to look at the query's limits as it goes. */
const MOST_PLAIN_WORDS = 1 << 17;

/** In a clause, open-ended text up to this length is a pattern, and matches faster as cells. */
const LONGEST_UNPACKED_PATTERN = 16;

const NO_WORDS = new Int32Array(0);

/** A growing array of words, counted in an instance's budget. */
export class WordBuffer {
  declare readonly budget: Budget;
  words: Int32Array = NO_WORDS;
  top = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** The offset of `count` new words. */
  allocate(count: number): number {
    const at = this.top;
    if (at + count > this.words.length) {
      const { length } = this.words;
      this.resize(grownLength(length, Math.max(at + count, 14), this.budget.availableToKeep));
    }
    this.top = at + count | 0;
    return at;
  }

  /** Moves to an array of `length` words, which the budget must have room for. */
  resize(length: number): void {
    const words = resizedWithin(this.budget, this.words, this.top, length);
    this.budget.used += 4 * (length - this.words.length);
    this.words = words;
  }

  release(): void {
    this.budget.refund(4 * this.words.length);
    this.words = NO_WORDS;
    this.top = 0;
  }
}

/** How variables are copied. */
export const Variables = {
  /** As unbound words, without their attributes. Sharing and cycles are kept. */
  PLAIN: 0,
  /** The same, with their attributes. */
  WITH_ATTRIBUTES: 1,
  /** As REF cells that hold a number. For clauses, which must be trees. */
  NUMBERED: 2,
} as const;

export type VariableMode = typeof Variables[keyof typeof Variables];

const { WITH_ATTRIBUTES, NUMBERED } = Variables;

/** Ranges still to copy: heap address, buffer offset, count. */
const pending = new WordStack();
/**
 * The variables met so far. During the copy, each one's heap word holds its copy under a HEADER
 * tag, which no real term has.
 */
const renamed = new WordStack();
let renamedCount = 0;

/** Where each compound has been copied to. */
interface Copies {
  byAddress: Int32Array;
  byText: Map<Cell, Cell>;
}

/**
 * Copies the `count` cells at heap address `from` to the words at `to`, which the caller has
 * allocated, and what they refer to after the buffer's top. Returns the number of variables.
 * If it throws, the caller resets the buffer's top.
 */
export function flatten(
  machine: Machine,
  from: number,
  count: number,
  buffer: WordBuffer,
  to: number,
  base: number,
  mode: VariableMode,
): number {
  const { heap } = machine;
  const start = buffer.top;
  const top = copyPlainly(heap, from, from + count, buffer.words, to, start, base, mode);
  const variables = renamedCount;
  if (variables > 0) restoreVariables(heap);
  if (top < 0) return copyInGeneral(machine, from, count, buffer, to, base, mode);
  buffer.top = top;
  if (top - start > 64) machine.spend(top - start);
  return variables;
}

/**
 * Copies most terms, and gives the buffer's new top. It gives -1 if the term has packed text or
 * attributes, or needs more room than there is. It calls nothing: `skimming.ts` says why.
 */
function copyPlainly(
  heap: Int32Array,
  from: number,
  end: number,
  words: Int32Array,
  to: number,
  top: number,
  base: number,
  mode: VariableMode,
): number {
  const stack = pending.words;
  const addresses = renamed.words;
  const limit = Math.min(words.length, top + MOST_PLAIN_WORDS);
  let depth = 0;
  let variables = 0;
  for (;;) {
    if (from === end) {
      if (depth === 0) break;
      to = stack[--depth];
      end = stack[--depth];
      from = stack[--depth];
    }
    let cell = heap[from++];
    while ((cell & 15) === REF && heap[cell >>> 4] !== cell) cell = heap[cell >>> 4];
    const tag = cell & 15;
    const address = cell >>> 4;
    if ((tag & 3) === 1) {
      words[to++] = tag === HEADER ? cell - HEADER : cell;
    } else if (tag === STRUCT || tag === LIST) {
      const first = heap[address];
      const size = tag === LIST ? 2 : (first >>> 4 & WIDE) + 1;
      if (size > WIDE || top + size > limit || depth + 3 > stack.length) {
        top = -1;
        break;
      }
      words[to++] = (top - base) << 4 | tag;
      if (from < end) {
        stack[depth++] = from;
        stack[depth++] = end;
        stack[depth++] = to;
      }
      from = address;
      end = address + size;
      to = top;
      top += size;
      if (tag === STRUCT) {
        words[to++] = first;
        from++;
      }
    } else if (
      tag === REF && variables < addresses.length &&
      (mode !== WITH_ATTRIBUTES || heap[address - 1] !== ATTRIBUTED)
    ) {
      const copy = (mode === NUMBERED ? variables : to - base) << 4;
      addresses[variables++] = address;
      heap[address] = copy | HEADER;
      words[to++] = copy;
    } else if (tag === BOX && top + 3 <= limit) {
      words[to++] = (top - base) << 4 | BOX;
      words[top++] = heap[address];
      words[top++] = heap[address + 1];
      words[top++] = heap[address + 2];
    } else {
      top = -1;
      break;
    }
  }
  renamedCount = variables;
  return top;
}

function copyInGeneral(
  machine: Machine,
  from: number,
  count: number,
  buffer: WordBuffer,
  to: number,
  base: number,
  mode: VariableMode,
): number {
  const top = buffer.top;
  try {
    if (!copyWords(machine, from, count, buffer, to, base, mode, undefined)) {
      buffer.top = top;
      copyCarefully(machine, from, count, buffer, to, base, mode);
    }
    return renamedCount;
  } finally {
    restoreVariables(machine.heap);
    pending.trim();
  }
}

/** Starts again on a term that may be cyclic or much shared. */
function copyCarefully(
  machine: Machine,
  from: number,
  count: number,
  buffer: WordBuffer,
  to: number,
  base: number,
  mode: VariableMode,
): void {
  restoreVariables(machine.heap);
  for (let i = 0; mode === NUMBERED && i < count; i++) {
    if (!isAcyclic(machine, machine.heap[from + i])) {
      throw representationError(machine, "acyclic_term");
    }
    const room = buffer.words.length - buffer.top;
    buffer.budget.ensure(4 * (unfoldedSize(machine, machine.heap[from + i]) - room));
  }
  const byAddress = mode === NUMBERED ? NO_WORDS : new Int32Array(machine.top);
  copyWords(machine, from, count, buffer, to, base, mode, { byAddress, byText: new Map() });
}

function restoreVariables(heap: Int32Array): void {
  if (renamedCount === 0) return;
  const addresses = renamed.words;
  for (let i = renamedCount - 1; i >= 0; i--) heap[addresses[i]] = addresses[i] << 4;
  renamedCount = 0;
  renamed.trim();
}

/** Without `copies` it gives up, and returns false, on a term that may be cyclic or much shared. */
function copyWords(
  machine: Machine,
  from: number,
  remaining: number,
  buffer: WordBuffer,
  to: number,
  base: number,
  mode: VariableMode,
  copies: Copies | undefined,
): boolean {
  const heap = machine.heap;
  const shared = mode === NUMBERED ? undefined : copies;
  const start = buffer.top;
  let { words } = buffer;
  let stack = pending.words;
  let depth = 0;
  let nextPoll = start + POLL_STEPS;

  for (;; to++) {
    if (remaining === 0) {
      if (depth === 0) return true;
      remaining = stack[--depth];
      to = stack[--depth];
      from = stack[--depth];
    }
    remaining--;
    let cell = heap[from++];
    if ((cell & 15) === REF) cell = deref(heap, cell);
    const tag = cell & 15;
    if ((tag & 3) === 1) {
      words[to] = tag === HEADER ? cell - HEADER : cell;
      continue;
    }
    const address = cell >>> 4;
    if (shared !== undefined && tag !== REF) {
      const earlier = (tag & 2) !== 0 ? shared.byText.get(cell) : shared.byAddress[address];
      if (earlier) {
        words[to] = earlier;
        continue;
      }
    }

    // The cell's copy. Its arguments are the last words allocated, and end at `end` on the heap.
    let copy: Cell;
    let argumentCount = 0;
    let end = 0;
    if (tag === LIST || tag === STRUCT) {
      argumentCount = tag === LIST ? 2 : machine.symbols.arityOf(heap[address]);
      const size = tag === LIST ? 2 : argumentCount + 1;
      const at = buffer.top;
      if (at + size <= words.length) buffer.top = at + size;
      else {
        buffer.allocate(size);
        words = buffer.words;
      }
      words[at] = heap[address];
      copy = (at - base) << 4 | tag;
      end = address + size;
    } else {
      if (tag === BOX) copy = copyBox(heap, address, buffer, base);
      else if (tag === REF) {
        copy = copyVariable(heap, address, buffer, to, base, mode);
        if (mode === WITH_ATTRIBUTES && heap[address - 1] === ATTRIBUTED) end = address + 2;
      } else {
        const last = textEnd(machine.bytes, cell);
        end = tailAddress(last) + 1;
        copy = mode === NUMBERED && isPattern(machine, cell, last)
          ? copyTextAsCells(machine, cell, last, buffer, base)
          : copyText(machine, cell, last, buffer, base);
      }
      if (end !== 0) argumentCount = 1;
      words = buffer.words;
    }

    words[to] = copy;
    if (shared !== undefined && tag !== REF) {
      if ((tag & 2) !== 0) shared.byText.set(cell, copy);
      else shared.byAddress[address] = copy;
    }
    const { top } = buffer;
    if (argumentCount > 0) {
      if (remaining > 0) {
        if (depth + 3 > stack.length) stack = pending.grow(depth + 3);
        stack[depth++] = from;
        stack[depth++] = to + 1;
        stack[depth++] = remaining;
      }
      from = end - argumentCount;
      to = top - argumentCount - 1;
      remaining = argumentCount;
    }
    if (top >= nextPoll) {
      machine.spend(top - nextPoll + POLL_STEPS);
      nextPoll = top + POLL_STEPS;
      // Starting again is costly, so give up only once the copy is larger than the whole heap.
      if (copies === undefined && shouldRemember(machine, (top - start) >>> 3)) return false;
    }
  }
}

function copyBox(heap: Int32Array, address: number, buffer: WordBuffer, base: number): Cell {
  const at = buffer.allocate(3);
  for (let i = 0; i < 3; i++) buffer.words[at + i] = heap[address + i];
  return (at - base) << 4 | BOX;
}

/** Renames a variable that has been met for the first time, and is to be copied to `to`. */
function copyVariable(
  heap: Int32Array,
  address: number,
  buffer: WordBuffer,
  to: number,
  base: number,
  mode: VariableMode,
): Cell {
  let copy = (mode === NUMBERED ? renamedCount : to - base) << 4;
  if (mode === WITH_ATTRIBUTES && heap[address - 1] === ATTRIBUTED) {
    const at = buffer.allocate(3);
    buffer.words[at] = ATTRIBUTED;
    buffer.words[at + 1] = copy = (at + 1 - base) << 4;
  }
  if (renamedCount === renamed.words.length) renamed.grow(renamedCount + 1);
  renamed.words[renamedCount++] = address;
  heap[address] = copy | HEADER;
  return copy;
}

function isPattern(machine: Machine, text: Cell, end: number): boolean {
  const length = end - (text >>> 2);
  if (length > LONGEST_UNPACKED_PATTERN) return false;
  // A list this short takes no more room as cells than as packed text.
  if (length <= 2) return true;
  const tag = machine.deref(machine.heap[tailAddress(end)]) & 15;
  return tag === REF || tag === HEADER;
}

/** Both of these leave the last word that they allocate for the tail. */
function copyText(
  machine: Machine,
  text: Cell,
  end: number,
  buffer: WordBuffer,
  base: number,
): Cell {
  const first = text >>> 4;
  const count = tailAddress(end) - first;
  const at = buffer.allocate(count + 3) + 2;
  const { heap } = machine;
  const { words } = buffer;
  words[at - 2] = TEXT;
  words[at - 1] = count;
  if (count > 32) words.set(heap.subarray(first, first + count), at);
  else for (let i = 0; i < count; i++) words[at + i] = heap[first + i];
  return (at - base) << 4 | text & 15;
}

function copyTextAsCells(
  machine: Machine,
  text: Cell,
  end: number,
  buffer: WordBuffer,
  base: number,
): Cell {
  const start = buffer.allocate(2 * countCharacters(machine.bytes, text >>> 2, end));
  for (let at = start; at < buffer.top; at += 2) {
    buffer.words[at] = textHead(machine.bytes, text);
    buffer.words[at + 1] = (at + 2 - base) << 4 | LIST;
    text = textRest(machine, text);
  }
  return (start - base) << 4 | LIST;
}
