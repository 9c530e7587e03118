/** Unification, without the occurs check. It ends on cyclic terms. */

import type { Machine } from "../machine.ts";
import { type Cell, deref, Mark, Tag, TEXT_END, WIDE_ARITY } from "./cells.ts";
import { isSameNumber } from "./numbers.ts";
import { PairMemory, shouldRemember, STEPS_BETWEEN_POLLS } from "./sharing.ts";
import { PairStack } from "./skimming.ts";
import { textHead, textRest } from "./text.ts";

const { REF, INT, STRUCT, LIST, BOX, EXTERNAL } = Tag;
const { ATTRIBUTED } = Mark;
const END = TEXT_END;
const WIDE = WIDE_ARITY;

const pending = /* @__PURE__ */ new PairStack();

export function unify(machine: Machine, left: Cell, right: Cell): boolean {
  const heap = machine.heap;
  left = deref(heap, left);
  right = deref(heap, right);
  if (left === right) return true;
  if ((left & 15) === REF) {
    if ((right & 15) === REF) bindVariables(machine, left, right);
    else machine.bind(left, right);
    return true;
  }
  if ((right & 15) === REF) {
    machine.bind(right, left);
    return true;
  }
  if ((left & 3) === 1) {
    return (left & 15) === EXTERNAL && (right & 15) === EXTERNAL &&
      isSameNumber(machine, left, right);
  }
  if ((left & 15) !== STRUCT) return (right & 3) !== 1 && unifyPointers(machine, left, right);
  return (right & 15) === STRUCT && heap[left >>> 4] === heap[right >>> 4] &&
    unifyStructs(machine, left, right);
}

/** A fast path: most pairs of compounds clash or match without any nested compound to enter. */
function unifyStructs(machine: Machine, left: Cell, right: Cell): boolean {
  const heap = machine.heap;
  const distance = (right >>> 4) - (left >>> 4);
  const arity = heap[left >>> 4] >>> 4 & WIDE;
  for (let at = (left >>> 4) + 1, end = at + arity; at < end; at++) {
    const a = deref(heap, heap[at]);
    const b = deref(heap, heap[at + distance]);
    if (a === b) continue;
    if ((a & 15) === REF) {
      if ((b & 15) === REF) bindVariables(machine, a, b);
      else machine.bind(a, b);
    } else if ((b & 15) === REF) machine.bind(b, a);
    // Atoms and small integers, whose tags differ in one bit.
    else if ((a & 11) === INT || (b & 11) === INT) return false;
    else return unifyPointers(machine, left, right);
  }
  return arity < WIDE || unifyPointers(machine, left, right);
}

/**
 * Binds the younger variable to the older, which saves trailing. But a plain variable is always
 * bound to an attributed one, so that the attributes are kept.
 */
function bindVariables(machine: Machine, left: Cell, right: Cell): void {
  const heap = machine.heap;
  const younger = left >>> 4 > right >>> 4 ? left : right;
  const older = younger === left ? right : left;
  if (heap[(younger >>> 4) - 1] === ATTRIBUTED && heap[(older >>> 4) - 1] !== ATTRIBUTED) {
    machine.bind(older, younger);
  } else machine.bind(younger, older);
}

function unifyPointers(machine: Machine, left: Cell, right: Cell): boolean {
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
    const leftTag = left & 15;
    const rightTag = right & 15;
    if (left === right) {
      // Nothing to do.
    } else if (leftTag === REF) {
      if (rightTag === REF) bindVariables(machine, left, right);
      else machine.bind(left, right);
    } else if (rightTag === REF) {
      machine.bind(right, left);
    } else if (leftTag === rightTag && (leftTag === LIST || leftTag === STRUCT)) {
      let a = left >>> 4;
      let b = right >>> 4;
      let count = 2;
      if (leftTag === STRUCT) {
        if (heap[a] !== heap[b]) return false;
        count = machine.symbols.arityOf(heap[a]);
        a++;
        b++;
      }
      if (memory === undefined || memory.add(left, right)) depth = pending.push(depth, a, b, count);
    } else if (((left | right) & 2) !== 0) {
      if (memory === undefined || memory.add(left, right)) {
        if (!((left & 2) !== 0 ? passText(machine, left, right) : passText(machine, right, left))) {
          return false;
        }
        left = restOfText;
        right = restOfOther;
        continue;
      }
    } else if (leftTag !== rightTag || (leftTag !== BOX && leftTag !== EXTERNAL)) return false;
    else if (!isSameNumber(machine, left, right)) return false;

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
  return true;
}

/** Checks the query's limits in a long traversal, and starts a visited set when one is due. */
export function poll(
  machine: Machine,
  steps: number,
  memory: PairMemory | undefined,
): PairMemory | undefined {
  machine.spend(STEPS_BETWEEN_POLLS);
  return memory ?? (shouldRemember(machine, steps) ? new PairMemory(machine) : undefined);
}

// What `passText` leaves to unify, dereferenced. Returning a pair would allocate.
let restOfText: Cell = 0;
let restOfOther: Cell = 0;

/**
 * Unifies the start of `text` with that of `other`, which is bound, until either changes form: a
 * run of text ends, or list cells give way to something else.
 */
function passText(machine: Machine, text: Cell, other: Cell): boolean {
  const { heap, bytes } = machine;
  if ((other & 2) !== 0) {
    if ((text & 3) !== (other & 3)) return false;
    const start = text >>> 2;
    let a = start;
    let b = other >>> 2;
    while (bytes[a] === bytes[b] && bytes[a] !== END) {
      a++;
      b++;
    }
    if (a - start > 256) machine.spend((a - start) >>> 2);
    if (bytes[a] !== END && bytes[b] !== END) return false;
    restOfText = bytes[a] === END ? deref(heap, heap[(a >>> 2) + 1]) : a << 2 | text & 3;
    restOfOther = bytes[b] === END ? deref(heap, heap[(b >>> 2) + 1]) : b << 2 | text & 3;
    return true;
  }
  if ((other & 15) !== LIST) return false;
  for (;;) {
    const head = textHead(bytes, text);
    const otherHead = deref(heap, heap[other >>> 4]);
    if (otherHead !== head) {
      if ((otherHead & 15) !== REF) return false;
      machine.bind(otherHead, head);
    }
    const rest = textRest(machine, text);
    other = deref(heap, heap[(other >>> 4) + 1]);
    if ((other & 15) !== LIST || !continuesRun(text, rest)) {
      restOfText = deref(heap, rest);
      restOfOther = other;
      return true;
    }
    text = rest;
  }
}

/** Whether `rest` is the next character of the same run. A run's tail lies further off. */
export function continuesRun(text: Cell, rest: Cell): boolean {
  const step = rest - text | 0;
  return step > 0 && step <= 16 && (step & 3) === 0;
}
