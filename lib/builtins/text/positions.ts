/** Positions in text count code points, whereas JavaScript's offsets count UTF-16 units. */

import type { Cell, Machine } from "../../machine/mod.ts";

const HIGH_SURROGATE = /[\ud800-\udbff]/;
const NO_PAIRS: readonly number[] = [];

/** Up to this many units, a loop is done before the host's string functions have started. */
const SHORT = 24;
/** Atoms longer than this keep their index until the next collection. */
const LONG = 128;

/** A string with an index between positions and offsets. */
export class IndexedText {
  /** In code points. */
  readonly length: number;
  /** The offsets of the characters that take two units. */
  private readonly pairs: readonly number[] = NO_PAIRS;

  constructor(readonly text: string) {
    if (HIGH_SURROGATE.test(text)) {
      const pairs: number[] = [];
      for (let at = 0; at < text.length; at++) if (text.codePointAt(at)! > 0xffff) pairs.push(at++);
      this.pairs = pairs;
    }
    this.length = text.length - this.pairs.length;
  }

  /** The pairs before `place`: an offset if `shrinkage` is 0, or a position if it is 1. */
  private pairsBefore(place: number, shrinkage: 0 | 1): number {
    const { pairs } = this;
    let low = 0;
    for (let high = pairs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (pairs[middle] - shrinkage * middle < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  offsetOf(position: number): number {
    return this.pairs.length === 0 ? position : position + this.pairsBefore(position, 1);
  }

  /** The first position from `from` on at which `part` occurs, or -1. */
  indexOf(part: string, from: number): number {
    if (from > this.length) return -1;
    const offset = findText(this.text, part, this.offsetOf(from));
    return offset < 0 ? -1 : offset - this.pairsBefore(offset, 0);
  }
}

/** Whether `offset` is between two characters, and not inside one. */
export function isBoundary(text: string, offset: number): boolean {
  return offset === 0 || offset >= text.length || text.codePointAt(offset - 1)! <= 0xffff;
}

/** As `text.startsWith`, which is slow to start on a short `part`. */
export function occursAt(text: string, part: string, offset: number): boolean {
  if (offset < 0 || offset + part.length > text.length) return false;
  if (part.length > SHORT) return text.startsWith(part, offset);
  for (let i = 0; i < part.length; i++) {
    if (text.charCodeAt(offset + i) !== part.charCodeAt(i)) return false;
  }
  return true;
}

/** Past this length of a part, `indexOf` can take time in proportion to both lengths multiplied. */
const LONGEST_NATIVE_PART = 250;

/** Knuth, Morris and Pratt's search, which takes linear time. */
function findLongText(text: string, part: string, from: number): number {
  // For each prefix of the part, the length of the longest shorter one that it ends with.
  const borders = new Int32Array(part.length + 1);
  const extend = (matched: number, unit: number): number => {
    while (matched > 0 && part.charCodeAt(matched) !== unit) matched = borders[matched];
    return part.charCodeAt(matched) === unit ? matched + 1 : 0;
  };
  for (let i = 1; i < part.length; i++) borders[i + 1] = extend(borders[i], part.charCodeAt(i));
  for (let end = from, matched = 0; end < text.length;) {
    matched = extend(matched, text.charCodeAt(end++));
    if (matched < part.length) continue;
    if (isBoundary(text, end - matched) && isBoundary(text, end)) return end - matched;
  }
  return -1;
}

/** As `text.indexOf`, but a lone surrogate in `part` doesn't match half a character. */
export function findText(text: string, part: string, from: number): number {
  if (part.length > LONGEST_NATIVE_PART) return findLongText(text, part, from);
  for (let at = text.indexOf(part, from); at >= 0; at = text.indexOf(part, at + 1)) {
    if (isBoundary(text, at) && isBoundary(text, at + part.length)) return at;
  }
  return -1;
}

const EMPTY = new IndexedText("");

class LongAtoms {
  private readonly indexes = new Map<Cell, IndexedText>();
  private lastAtom: Cell = 0;
  private lastIndex: IndexedText = EMPTY;

  indexOf(machine: Machine, atom: Cell, name: string): IndexedText {
    if (atom === this.lastAtom) return this.lastIndex;
    let index = this.indexes.get(atom);
    if (index === undefined) {
      machine.spend(name.length >>> 2);
      this.indexes.set(atom, index = new IndexedText(name));
    }
    this.lastAtom = atom;
    return this.lastIndex = index;
  }

  /** Rather than keep its atoms alive, it forgets them whenever they might be collected. */
  markSymbols(): void {
    this.indexes.clear();
    this.lastAtom = 0;
    this.lastIndex = EMPTY;
  }
}

/** Indexes of other atoms, by their last bits. Each is checked, so all instances can share them. */
const recent = new Array<IndexedText>(256).fill(EMPTY);

/** The name of an atom. It is scanned once, so walking it by position is not quadratic. */
export function indexAtom(machine: Machine, atom: Cell): IndexedText {
  const name = machine.symbols.nameOf(atom);
  if (name.length > LONG) {
    return machine.engine.services.get(LongAtoms).indexOf(machine, atom, name);
  }
  const slot = atom >>> 4 & 255;
  return recent[slot].text === name ? recent[slot] : recent[slot] = new IndexedText(name);
}
