/**
 * Short text, put together without JavaScript strings.
 *
 * Making a string costs more than all the rest of a call such as `atom_codes/2`, and is wasted when
 * the atom exists already. So short text is written into a buffer, and the buffer's hash is looked
 * up in a cache of recent atoms.
 */

import {
  codePointAt,
  deref,
  FIRST_NAMED_ATOM,
  Tag,
  TEXT_END,
  widthOf,
} from "../../machine/internals.ts";
import { type Cell, type Machine, NIL } from "../../machine/mod.ts";

const { INT, ATOM, LIST, CHARS, CODES } = Tag;
const END = TEXT_END;
const CODE_POINTS = FIRST_NAMED_ATOM;

/** In UTF-16 units. */
export const SHORT_TEXT = 96;
const CAPACITY = SHORT_TEXT;
/** V8 slices and hashes a longer part of a string faster than it can be copied here. */
const LONGEST_SPELLED_SLICE = 40;
const HINT_BITS = 13;

/** Which elements a list of text has. With `either`, the first that is bound decides. */
export type TextElements = "chars" | "codes" | "either";

const units = new Uint16Array(CAPACITY + 1);
/** The cache: pairs of a hash and an atom. A hit is verified, so instances can share it. */
const hints = new Int32Array(2 << HINT_BITS);
/** An array of each length, as `fromCharCode` takes a plain one far faster than a typed one. */
const argumentLists: number[][] = [];

/** Each method that adds tells whether it could: there may be no room, or no text to add. */
class Speller {
  length = 0;

  start(): this {
    this.length = 0;
    return this;
  }

  add(text: string, start = 0, end: number = text.length): boolean {
    let { length } = this;
    if (length + end - start > CAPACITY) return false;
    for (let at = start; at < end; at++) units[length++] = text.charCodeAt(at);
    this.length = length;
    return true;
  }

  /** Adds a complete list of text, however it is stored. */
  addList(machine: Machine, list: Cell, elements: TextElements): boolean {
    const { heap, bytes } = machine;
    let { length } = this;
    let tag: number = elements === "either" ? 0 : elements === "codes" ? INT : ATOM;
    while (length < CAPACITY) {
      if ((list & 15) === LIST) {
        const head = deref(heap, heap[list >>> 4]);
        tag ||= (head & 15) === INT ? INT : ATOM;
        if ((head & 15) !== tag || head >>> 4 >= CODE_POINTS) return false;
        length = putUnits(length, head >>> 4);
        list = deref(heap, heap[(list >>> 4) + 1]);
      } else if ((list & 2) !== 0) {
        tag ||= (list & 3) === CODES ? INT : ATOM;
        if ((list & 3) !== (tag === INT ? CODES : CHARS)) return false;
        let at = list >>> 2;
        for (let byte; (byte = bytes[at]) !== END;) {
          if (length >= CAPACITY) return false;
          if (byte < 0x80) units[length++] = bytes[at++];
          else {
            length = putUnits(length, codePointAt(bytes, at));
            at += widthOf(byte);
          }
        }
        list = deref(heap, heap[(at >>> 2) + 1]);
      } else break;
    }
    this.length = length;
    return list === NIL;
  }

  /** Puts the text in upper or lower case, if it is all ASCII. */
  changeCase(toUpper: boolean): boolean {
    const first = toUpper ? 0x61 : 0x41;
    for (let i = 0; i < this.length; i++) {
      const unit = units[i];
      if (unit >= 0x80) return false;
      if (unit >= first && unit < first + 26) units[i] = unit ^ 0x20;
    }
    return true;
  }

  unitAt(index: number): number {
    return units[index];
  }

  equals(text: string): boolean {
    const { length } = this;
    if (text.length !== length) return false;
    for (let i = 0; i < length; i++) if (text.charCodeAt(i) !== units[i]) return false;
    return true;
  }

  toString(): string {
    const { length } = this;
    const codes = argumentLists[length] ??= Array.from({ length }, () => 0);
    for (let i = 0; i < length; i++) codes[i] = units[i];
    return String.fromCharCode.apply(null, codes);
  }

  toAtom({ symbols }: Machine): Cell {
    const { length } = this;
    if (length === 1) return units[0] << 4 | ATOM;
    let hash = 0;
    for (let i = 0; i < length; i++) hash = Math.imul(hash, 31) + units[i] | 0;
    const slot = Math.imul(hash, 0x9e3779b1) >>> 32 - HINT_BITS << 1;
    if (hints[slot] === hash) {
      // It may be another instance's atom, or one that has been collected.
      const name = symbols.textOf(hints[slot + 1]);
      if (name !== undefined && this.equals(name)) return hints[slot + 1];
    }
    const atom = symbols.atom(this.toString());
    // Each instance must see these being named.
    if (symbols.lastingAssigners.includes(atom)) return atom;
    hints[slot] = hash;
    return hints[slot + 1] = atom;
  }
}

/** Returns the new length. */
function putUnits(length: number, codePoint: number): number {
  if (codePoint > 0xffff) {
    units[length++] = 0xd7c0 + (codePoint >> 10);
    codePoint = 0xdc00 | codePoint & 0x3ff;
  }
  units[length] = codePoint;
  return length + 1;
}

/** The one buffer. Start it, add to it and read it with no other use of it in between. */
export const spelling: Speller = /* @__PURE__ */ new Speller();

/** The atom for a part of a string. */
export function atomOfSlice(machine: Machine, text: string, start: number, end: number): Cell {
  const isShort = end - start <= LONGEST_SPELLED_SLICE;
  if (isShort && spelling.start().add(text, start, end)) return spelling.toAtom(machine);
  return machine.symbols.atom(text.slice(start, end));
}
