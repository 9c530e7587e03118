/** Text as the built-ins see it: its forms, and positions in it. */

import {
  type Cell,
  isAtom,
  isString,
  isVariable,
  type Machine,
  NIL,
  smallInteger,
  smallValue,
} from "../../machine/mod.ts";
import { optionalAtom, optionalText, unifyAtom, unifyText } from "../arguments.ts";
import { reserveText } from "./scanning.ts";
import { atomOfSlice, spelling } from "./spelling.ts";

// The forms that text comes in, so that one relation can serve both atoms and strings.

export interface TextForm {
  /** Stands for the form in a frame. */
  readonly cell: Cell;
  /** The text of an argument, or `undefined` if it is not yet known. */
  read(machine: Machine, cell: Cell): string | undefined;
  unify(machine: Machine, cell: Cell, text: string): boolean;
  /**
   * If the form's results are constants: the one for a part of `text`, made with least waste.
   * `isNarrow` says that the part is known to have no surrogate.
   */
  make?(machine: Machine, text: string, start: number, end: number, isNarrow: boolean): Cell;
}

const forms: TextForm[] = [];

/** A form that is the same cell in every instance. Call it at the top level of a module. */
export function knownForm(
  read: TextForm["read"],
  unify: TextForm["unify"],
  make?: TextForm["make"],
): TextForm {
  const form = { cell: smallInteger(forms.length), read, unify, make };
  forms.push(form);
  return form;
}

export function formOf(cell: Cell): TextForm {
  return forms[smallValue(cell)];
}

/** Gives a cell its text with `make`, unless `read` finds that it is text already. */
export function unifyingLoosely(
  read: TextForm["read"],
  make: TextForm["unify"],
): TextForm["unify"] {
  return (machine, cell, text) => {
    cell = machine.deref(cell);
    const known = isVariable(cell) ? undefined : read(machine, cell);
    return known === undefined ? make(machine, cell, text) : known === text;
  };
}

const unifyAnyWithAtom = /* @__PURE__ */ unifyingLoosely(optionalText, unifyAtom);

/** Atoms only, as the standard has it. */
export const ATOMS: TextForm = /* @__PURE__ */ knownForm(optionalAtom, unifyAtom, atomOfSlice);

/** Any text is accepted, and a result is an atom. */
export const TEXT_TO_ATOM: TextForm = /* @__PURE__ */ knownForm(
  optionalText,
  (machine, cell, text) =>
    (isAtom(cell) && unifyAtom(machine, cell, text)) || unifyAnyWithAtom(machine, cell, text),
  atomOfSlice,
);

/** Any text is accepted, and a result is a list of characters. */
export const STRINGS: TextForm = /* @__PURE__ */ knownForm(
  optionalText,
  /* @__PURE__ */ unifyingLoosely(optionalText, unifyText),
);

/** Any text is accepted, and a result is a list of codes. */
export const CODES: TextForm = /* @__PURE__ */ knownForm(
  optionalText,
  /* @__PURE__ */ unifyingLoosely(
    optionalText,
    (machine, cell, text) => unifyText(machine, cell, text, true),
  ),
);

/** As `form.read`. Every form takes atoms and strings, which so need no call. */
export function readText(machine: Machine, form: TextForm, cell: Cell): string | undefined {
  if (isVariable(cell)) return undefined;
  return (cell === NIL ? undefined : machine.symbols.textOf(cell)) ?? form.read(machine, cell);
}

/** Gives `cell` the text between two offsets. */
export function unifySlice(
  machine: Machine,
  form: TextForm,
  cell: Cell,
  text: string,
  start: number,
  end: number,
  isNarrow = false,
): boolean {
  reserveText(machine, end - start);
  cell = machine.deref(cell);
  if (form.make !== undefined && isVariable(cell)) {
    machine.bind(cell, form.make(machine, text, start, end, isNarrow));
    return true;
  }
  const known = cell === NIL ? undefined : machine.symbols.textOf(cell);
  if (known === undefined) return form.unify(machine, cell, text.slice(start, end));
  return known.length === end - start && occursAt(text, known, start);
}

/**
 * An atom or a string with the text of an argument. A frame can keep that, and it has an index of
 * positions.
 */
export function asConstant(machine: Machine, form: TextForm, cell: Cell): Cell | undefined {
  if (isVariable(cell)) return undefined;
  if (isAtom(cell) ? cell !== NIL : isString(machine, cell)) return cell;
  if (form === STRINGS && spelling.start().addList(machine, cell, "either")) {
    return spelling.toAtom(machine);
  }
  const text = form.read(machine, cell);
  return text === undefined ? undefined : machine.symbols.atom(text);
}

/** The text of an atom or a string. */
export function textOfConstant(machine: Machine, cell: Cell): string {
  return machine.symbols.textOf(cell)!;
}

// Positions in text count code points, whereas JavaScript's offsets count UTF-16 units.

const HIGH_SURROGATE = /[\ud800-\udbff]/;
const NO_PAIRS: readonly number[] = [];

/** Up to this many units, a loop is done before the host's string functions have started. */
const SHORT = 24;
/** Constants longer than this keep their index until the next collection, if they need one. */
const LONG = 128;

function pairsIn(text: string): readonly number[] {
  if (!HIGH_SURROGATE.test(text)) return NO_PAIRS;
  const pairs: number[] = [];
  for (let at = 0; at < text.length; at++) if (text.codePointAt(at)! > 0xffff) pairs.push(at++);
  return pairs;
}

/** A string with an index between positions and offsets. */
export class IndexedText {
  declare readonly text: string;
  /** In code points. */
  declare readonly length: number;
  /** The offsets of the characters that take two units. */
  declare private readonly pairs: readonly number[];

  constructor(text: string, pairs: readonly number[] = pairsIn(text)) {
    this.text = text;
    this.pairs = pairs;
    this.length = text.length - pairs.length;
  }

  /**
   * How many surrogate pairs come before `place`, which is an offset in UTF-16 units if `shrinkage`
   * is 0, or a position in code points if it is 1.
   */
  #pairsBefore(place: number, shrinkage: 0 | 1): number {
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
    return this.pairs.length === 0 ? position : position + this.#pairsBefore(position, 1);
  }

  positionOf(offset: number): number {
    return this.pairs.length === 0 ? offset : offset - this.#pairsBefore(offset, 0);
  }

  /** The first position from `from` on at which `part` occurs, or -1. */
  indexOf(part: string, from: number): number {
    if (from > this.length) return -1;
    const offset = findText(this.text, part, this.offsetOf(from));
    return offset < 0 ? -1 : this.positionOf(offset);
  }
}

/** Whether `offset` is between two characters, and not inside one. */
export function isBoundary(text: string, offset: number): boolean {
  return offset === 0 || offset >= text.length || text.charCodeAt(offset) < 0xdc00 ||
    text.codePointAt(offset - 1)! <= 0xffff;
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

class LongConstants {
  private readonly indexes = new Map<Cell, IndexedText>();

  indexOf(machine: Machine, cell: Cell, name: string): IndexedText {
    let index = this.indexes.get(cell);
    if (index === undefined) {
      machine.spend(name.length >>> 2);
      this.indexes.set(cell, index = new IndexedText(name));
    }
    return index;
  }

  /** This cache keeps no constant alive: it is emptied whenever symbols are collected. */
  markSymbols(): void {
    this.indexes.clear();
  }
}

/** The text of an atom or a string. It is scanned once, so a walk by position is not quadratic. */
export function indexConstant(machine: Machine, cell: Cell): IndexedText {
  const name = machine.symbols.textOf(cell)!;
  if (machine.symbols.isNarrow(cell, name)) return new IndexedText(name, NO_PAIRS);
  if (name.length <= LONG) return new IndexedText(name);
  return machine.engine.services.get(LongConstants).indexOf(machine, cell, name);
}

/** The number of characters in an atom or a string. */
export function lengthOfConstant(machine: Machine, cell: Cell): number {
  const name = machine.symbols.textOf(cell)!;
  return machine.symbols.isNarrow(cell, name) ? name.length : indexConstant(machine, cell).length;
}
