/** Runs of packed text, cut and copied as bytes. */

import {
  allocateText,
  type Cell,
  countCharacters,
  isText,
  type Machine,
  NIL,
  tailAddress,
  TEXT_END,
  textEnd,
  textStart,
  widthOf,
} from "../../machine/mod.ts";

const END = TEXT_END;

/** Below this many bytes, a loop beats the cost of calling into the host. */
const SHORT = 32;

/** If `cell` is a whole list in one run, the byte address of its end. Otherwise 0. */
export function endOfWholeRun(machine: Machine, cell: Cell): number {
  if (!isText(cell)) return 0;
  const end = textEnd(machine.bytes, cell);
  machine.spend((end - textStart(cell)) >>> 4);
  return machine.deref(machine.heap[tailAddress(end)]) === NIL ? end : 0;
}

/** Returns the address after the copy. */
export function copyBytes(bytes: Uint8Array, start: number, end: number, to: number): number {
  if (end - start >= SHORT) bytes.copyWithin(to, start, end);
  else for (let i = 0; i < end - start; i++) bytes[to + i] = bytes[start + i];
  return to + end - start;
}

/** A new list of the characters, or the codes, between two byte addresses. */
export function copyText(machine: Machine, start: number, end: number, asCodes = false): Cell {
  if (start === end) return NIL;
  const text = allocateText(machine, end - start, NIL, asCodes);
  copyBytes(machine.bytes, start, end, textStart(text));
  return text;
}

/** A place in a run of text. */
export class Cursor {
  /** A byte address. */
  constructor(public at: number) {}

  /** Passes `count` characters. Returns how many of them the run didn't have. */
  skip(machine: Machine, count: number): number {
    const { bytes } = machine;
    let { at } = this;
    // So many bytes hold at most so many characters, which can be counted a word at a time.
    while (count > 4 * SHORT && bytes[at] !== END) {
      const stretch = bytes.subarray(at, at + count);
      const found = stretch.indexOf(END);
      let stop = at + (found < 0 ? stretch.length : found);
      while ((bytes[stop] & 0xc0) === 0x80) stop++;
      count -= countCharacters(bytes, at, stop);
      machine.spend((stop - at) >>> 2);
      at = stop;
    }
    for (; count > 0 && bytes[at] !== END; count--) at += widthOf(bytes[at]);
    this.at = at;
    return count;
  }
}
