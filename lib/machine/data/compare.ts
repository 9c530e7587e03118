/** The standard order of terms (ISO 7.2). It ends on cyclic terms. */

import { compareNumerics } from "../../arithmetic/mod.ts";
import { compareText } from "../../term/mod.ts";
import type { Machine } from "../machine.ts";
import { type Cell, deref, FIRST_NAMED_ATOM, Tag, TEXT_END } from "./cells.ts";
import { CONS } from "./known.ts";
import { boxedValue, isFloat, numericOf } from "./numbers.ts";
import { type PairMemory, STEPS_BETWEEN_POLLS } from "./sharing.ts";
import { PairStack } from "./skimming.ts";
import { isString, stringOf } from "./strings.ts";
import { textHead, textRest } from "./text.ts";
import { continuesRun, poll } from "./unify.ts";

const { REF, INT, STRUCT, ATOM, LIST, BOX, EXTERNAL } = Tag;
const END = TEXT_END;

const VARIABLE = 0;
const FLOAT = 1;
const EXACT_NUMBER = 2;
const STRING = 3;
const NAME = 4;
const HANDLE = 5;
const COMPOUND = 6;

const pending = /* @__PURE__ */ new PairStack();

function rankOf(machine: Machine, cell: Cell): number {
  const tag = cell & 15;
  if (tag === INT) return EXACT_NUMBER;
  if (tag === ATOM) return NAME;
  if (tag === REF) return VARIABLE;
  if (tag === BOX) return isFloat(machine, cell) ? FLOAT : EXACT_NUMBER;
  if (tag !== EXTERNAL) return COMPOUND;
  if (isString(machine, cell)) return STRING;
  return numericOf(machine, cell) === undefined ? HANDLE : EXACT_NUMBER;
}

function compareAtoms(machine: Machine, left: Cell, right: Cell): number {
  if (left >>> 4 < FIRST_NAMED_ATOM && right >>> 4 < FIRST_NAMED_ATOM) return left - right;
  return compareTexts(machine, machine.symbols.nameOf(left), machine.symbols.nameOf(right));
}

function compareTexts(machine: Machine, left: string, right: string): number {
  if (left.length > 256) machine.spend(left.length >>> 2);
  return compareText(left, right);
}

/** Not-a-number comes first, and -0.0 before 0.0. */
function compareFloats(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (a !== b) return Number(Number.isNaN(b)) - Number(Number.isNaN(a));
  return Number(Object.is(b, -0)) - Number(Object.is(a, -0));
}

/** By value, with no rounding. Of two that are equal, the float comes first. */
function compareFloatWithExact(machine: Machine, float: Cell, exact: Cell): number {
  const value = boxedValue(machine, float);
  if (!Number.isFinite(value)) return value > 0 ? 1 : -1;
  return compareNumerics(numericOf(machine, float)!, numericOf(machine, exact)!) || -1;
}

function headerOf(machine: Machine, compound: Cell): Cell {
  return (compound & 15) === STRUCT ? machine.heap[compound >>> 4] : CONS;
}

/** Compares two dereferenced cells, but for the arguments of compounds. */
function comparePrincipal(machine: Machine, left: Cell, right: Cell): number {
  const rank = rankOf(machine, left);
  const rightRank = rankOf(machine, right);
  if (rank !== rightRank) {
    const areNumbers = Math.min(rank, rightRank) === FLOAT &&
      Math.max(rank, rightRank) === EXACT_NUMBER;
    if (!areNumbers || !machine.engine.ordersNumbersByValue) return rank - rightRank;
    return rank === FLOAT
      ? compareFloatWithExact(machine, left, right)
      : -compareFloatWithExact(machine, right, left);
  }
  switch (rank) {
    case NAME:
      return compareAtoms(machine, left, right);
    case EXACT_NUMBER:
      return compareNumerics(numericOf(machine, left)!, numericOf(machine, right)!);
    case FLOAT:
      return compareFloats(boxedValue(machine, left), boxedValue(machine, right));
    case STRING:
      return compareTexts(machine, stringOf(machine, left)!, stringOf(machine, right)!);
    case COMPOUND: {
      const { symbols } = machine;
      const a = headerOf(machine, left);
      const b = headerOf(machine, right);
      if (a === b) return 0;
      return symbols.arityOf(a) - symbols.arityOf(b) ||
        compareAtoms(machine, symbols.functorName(a), symbols.functorName(b)) || a - b;
    }
    default:
      // The collector keeps the heap in order, so variables keep theirs.
      return (left >>> 4) - (right >>> 4);
  }
}

/** Negative, zero or positive as `left` comes before, is identical to, or comes after `right`. */
export function compareCells(machine: Machine, left: Cell, right: Cell): number {
  const heap = machine.heap;
  left = deref(heap, left);
  right = deref(heap, right);
  if (left === right) return 0;
  if ((left & 15) === INT && (right & 15) === INT) return left < right ? -1 : 1;
  return compareDeeply(machine, left, right);
}

/** `==/2` */
export function areIdentical(machine: Machine, left: Cell, right: Cell): boolean {
  const heap = machine.heap;
  left = deref(heap, left);
  right = deref(heap, right);
  if (left === right) return true;
  const tag = left & 15;
  return tag !== INT && tag !== ATOM && tag !== REF && compareDeeply(machine, left, right) === 0;
}

function compareDeeply(machine: Machine, left: Cell, right: Cell): number {
  const heap = machine.heap;
  let depth = 0;
  let steps = 0;
  let nextPoll = STEPS_BETWEEN_POLLS;
  let memory: PairMemory | undefined = undefined;

  for (;;) {
    if (++steps >= nextPoll) {
      memory = poll(machine, steps, memory);
      nextPoll = steps + STEPS_BETWEEN_POLLS;
    }
    if (left !== right) {
      const tag = left & 15;
      const isAlike = tag === (right & 15);
      if (isAlike && tag === INT) return left < right ? -1 : 1;
      if (
        !isAlike || (tag !== LIST && (tag !== STRUCT || heap[left >>> 4] !== heap[right >>> 4]))
      ) {
        const order = comparePrincipal(machine, left, right);
        if (order !== 0) return order;
      }
      if (((left | right) & 2) !== 0) {
        if (memory === undefined || memory.add(left, right)) {
          const order = passText(machine, left, right);
          if (order !== 0) return order;
          left = restOfLeft;
          right = restOfRight;
          continue;
        }
      } else if (
        (tag === LIST || tag === STRUCT) && (memory === undefined || memory.add(left, right))
      ) {
        const a = left >>> 4;
        const b = right >>> 4;
        if (tag === LIST) depth = pending.push(depth, a, b, 2);
        else depth = pending.push(depth, a + 1, b + 1, machine.symbols.arityOf(heap[a]));
      }
    }
    if (depth > 0 && memory === undefined) {
      depth = pending.skipIdentical(heap, depth);
      steps += pending.skipped;
    }
    if (depth === 0) break;
    const stack = pending.words;
    left = deref(heap, heap[stack[depth - 3]++]);
    right = deref(heap, heap[stack[depth - 2]++]);
    if (--stack[depth - 1] === 0) depth -= 3;
  }
  if (steps >= STEPS_BETWEEN_POLLS) pending.trim();
  return 0;
}

// What `passText` leaves to compare, dereferenced. Returning a pair would allocate.
let restOfLeft: Cell = 0;
let restOfRight: Cell = 0;

/** Compares two lists, at least one packed, up to the end of a run. */
function passText(machine: Machine, left: Cell, right: Cell): number {
  const { heap, bytes } = machine;
  if ((left & 3) === (right & 3)) {
    // UTF-8 sorts as its code points do.
    const start = left >>> 2;
    let a = start;
    let b = right >>> 2;
    while (bytes[a] === bytes[b] && bytes[a] !== END) {
      a++;
      b++;
    }
    if (a - start > 256) machine.spend((a - start) >>> 2);
    if (bytes[a] !== END && bytes[b] !== END) return bytes[a] - bytes[b];
    restOfLeft = bytes[a] === END ? deref(heap, heap[(a >>> 2) + 1]) : a << 2 | left & 3;
    restOfRight = bytes[b] === END ? deref(heap, heap[(b >>> 2) + 1]) : b << 2 | left & 3;
    return 0;
  }
  const sign = (left & 2) !== 0 ? 1 : -1;
  let text = sign === 1 ? left : right;
  let other = sign === 1 ? right : left;
  for (;;) {
    const head = textHead(bytes, text);
    const otherHead = (other & 2) !== 0 ? textHead(bytes, other) : deref(heap, heap[other >>> 4]);
    if (head !== otherHead) return sign * comparePrincipal(machine, head, otherHead);
    const rest = textRest(machine, text);
    other = deref(heap, heap[(other >>> 4) + 1]);
    const goesOn = (other & 15) === LIST && continuesRun(text, rest);
    text = deref(heap, rest);
    if (!goesOn) break;
  }
  restOfLeft = sign === 1 ? text : other;
  restOfRight = sign === 1 ? other : text;
  return 0;
}
