/** Positions in text count code points, whereas JavaScript's offsets count UTF-16 units. */

import type { Cell, Machine } from "../../machine/mod.ts";

const HIGH_SURROGATE = /[\ud800-\udbff]/;
const NO_PAIRS: readonly number[] = [];

/** Up to this many units, a loop finds pairs sooner than a regular expression starts. */
const SHORT = 24;
/** Atoms longer than this keep their index between calls. */
const LONG = 128;

function hasPairs(text: string): boolean {
  if (text.length > SHORT) return HIGH_SURROGATE.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >> 10 === 0x36) return true;
  return false;
}

/** A string with an index between positions and offsets. */
export class IndexedText {
  /** In code points. */
  readonly length: number;
  /** The offsets of the characters that take two units. */
  private readonly pairs: readonly number[] = NO_PAIRS;

  constructor(readonly text: string) {
    if (hasPairs(text)) {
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

/** As `text.indexOf`, but a lone surrogate in `part` doesn't match half a character. */
export function findText(text: string, part: string, from: number): number {
  for (let at = text.indexOf(part, from); at >= 0; at = text.indexOf(part, at + 1)) {
    if (isBoundary(text, at) && isBoundary(text, at + part.length)) return at;
  }
  return -1;
}

class AtomIndexes {
  private readonly ofLongAtoms = new Map<Cell, IndexedText>();
  private lastAtom: Cell = 0;
  private last: IndexedText | undefined = undefined;

  get(machine: Machine, atom: Cell, name: string): IndexedText {
    if (atom === this.lastAtom) return this.last!;
    let index = this.ofLongAtoms.get(atom);
    if (index === undefined) {
      machine.spend(name.length >>> 2);
      index = new IndexedText(name);
      if (name.length > LONG) this.ofLongAtoms.set(atom, index);
    }
    this.lastAtom = atom;
    return this.last = index;
  }

  /** Rather than keep its atoms alive, it forgets them whenever they might be collected. */
  markSymbols(): void {
    this.ofLongAtoms.clear();
    this.lastAtom = 0;
    this.last = undefined;
  }
}

/** The name of an atom. A long one is scanned once, so walking it by position is not quadratic. */
export function indexAtom(machine: Machine, atom: Cell): IndexedText {
  const name = machine.symbols.nameOf(atom);
  if (name.length <= SHORT) return new IndexedText(name);
  return machine.engine.services.get(AtomIndexes).get(machine, atom, name);
}
