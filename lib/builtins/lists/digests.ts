/**
 * Digests: numbers that sort as their terms do, so that a sort seldom has to compare terms.
 *
 * The keys of one sort nearly always have the same shape, such as `item(Atom, Integer)`. Written
 * one under another, they form columns: an argument, a character of an atom, an element of a list.
 * Each column adds one digit to every digest, in a base as large as the column's range. For
 * `p(1, 7)`, `p(2, 5)` and `p(1, 5)`, the bases are 2 and 3, and the digests 2, 3 and 0. Columns
 * are added until a double is full or the keys differ in shape.
 */

import { Tag } from "../../machine/internals.ts";
import {
  argumentOf,
  boxedValue,
  type Cell,
  codePointOf,
  compareCells,
  isAtom,
  isCharacter,
  isCons,
  isFloat,
  isSmallInteger,
  isString,
  type Machine,
  NIL,
  stringOf,
} from "../../machine/mod.ts";

const { INT, STRUCT, BOX } = Tag;

/** The value of a key that has ended before a column. It sorts first. */
const ENDED = -Infinity;
/** From here on, UTF-16 units don't sort as code points do. */
const FIRST_SURROGATE = 0xd800;
const FEW_ATOMS = 12;
const MAX_DEPTH = 3;
const MAX_COLUMNS = 24;
const CAPACITY = 2 ** 52;

function nameOf(machine: Machine, cell: Cell): string | undefined {
  return isAtom(cell) ? machine.symbols.nameOf(cell) : undefined;
}

export class Digests {
  /** A key with a smaller digest comes first. Each is an integer below {@link range}. */
  readonly values: Float64Array;
  range = 1;
  /** Whether keys with equal digests are identical. */
  isExact = false;

  private readonly column: Float64Array;
  /** The subterms in hand, for each depth. */
  private readonly levels: Int32Array[] = [];
  private count = 0;
  private columns = 0;

  constructor(private readonly capacity: number) {
    this.values = new Float64Array(capacity);
    this.column = new Float64Array(capacity);
  }

  /** Digests the first `count` of the dereferenced `keys`. */
  compute(machine: Machine, keys: Int32Array, count: number): void {
    this.values.fill(0, 0, count);
    this.count = count;
    this.columns = 0;
    this.range = 1;
    this.isExact = this.#addTerms(machine, keys, 0);
  }

  // Each `add` method returns whether the digests now reflect every difference between its terms.

  #addTerms(machine: Machine, terms: Int32Array, depth: number): boolean {
    const first = terms[0];
    if ((first & 15) === INT || (first & 15) === BOX) return this.#addNumbers(machine, terms);
    if (isAtom(first) && first !== NIL) return this.#addAtoms(machine, terms);
    if (isString(machine, first)) return this.#addTexts(machine, terms, stringOf);
    if (depth === MAX_DEPTH) return false;
    const level = this.levels[depth] ??= new Int32Array(this.capacity);
    if ((first & 15) === STRUCT) return this.#addArguments(machine, terms, level, depth);
    return this.#addLists(machine, terms, level);
  }

  #addNumbers(machine: Machine, terms: Int32Array): boolean {
    const { column, count } = this;
    const areFloats = isFloat(machine, terms[0]);
    for (let i = 0; i < count; i++) {
      const term = terms[i];
      if ((term & 15) === INT && !areFloats) column[i] = term >> 4;
      else if ((term & 15) !== BOX || isFloat(machine, term) !== areFloats) return false;
      // Halving keeps the difference between any two floats finite.
      else column[i] = boxedValue(machine, term) / (areFloats ? 2 : 1);
      if (!Number.isFinite(column[i])) return false;
    }
    return this.#addColumn(machine, !areFloats);
  }

  #addAtoms(machine: Machine, terms: Int32Array): boolean {
    const { column, count } = this;
    let characters = 0;
    for (; characters < count && isCharacter(terms[characters]); characters++) {
      column[characters] = codePointOf(terms[characters]);
    }
    if (characters === count) return this.#addColumn(machine, true);
    return this.#addFewAtoms(machine, terms) ?? this.#addTexts(machine, terms, nameOf);
  }

  /** Where a few atoms recur, their ranks make one column. It gives nothing if there are more. */
  #addFewAtoms(machine: Machine, terms: Int32Array): boolean | undefined {
    const { column, count } = this;
    const atoms: Cell[] = [];
    for (let i = 0; i < count; i++) {
      let number = 0;
      while (number < atoms.length && atoms[number] !== terms[i]) number++;
      column[i] = number;
      if (number < atoms.length) continue;
      if (!isAtom(terms[i]) || 8 * number >= count || atoms.push(terms[i]) > FEW_ATOMS) return;
    }
    const ranks = atoms.map((a) => atoms.filter((b) => compareCells(machine, b, a) < 0).length);
    for (let i = 0; i < count; i++) column[i] = ranks[column[i]];
    return this.#addColumn(machine, true);
  }

  /** `textOf` gives nothing for a term of another type. */
  #addTexts(machine: Machine, terms: Int32Array, textOf: typeof stringOf): boolean {
    const { column, count } = this;
    const names: string[] = [];
    let longest = 0;
    for (let i = 0; i < count; i++) {
      const name = textOf(machine, terms[i]);
      if (name === undefined) return false;
      if (name.length > longest) longest = name.length;
      names.push(name);
    }
    for (let at = 0; at < longest; at++) {
      let isInOrder = true;
      for (let i = 0; i < count; i++) {
        const name = names[i];
        const unit = at < name.length ? name.charCodeAt(at) : ENDED;
        if (unit >= FIRST_SURROGATE) isInOrder = false;
        column[i] = unit < FIRST_SURROGATE ? unit : FIRST_SURROGATE;
      }
      if (!this.#addColumn(machine, true) || !isInOrder) return false;
    }
    return true;
  }

  #addArguments(
    machine: Machine,
    terms: Int32Array,
    level: Int32Array,
    depth: number,
  ): boolean {
    const { count } = this;
    const { heap } = machine;
    const header = heap[terms[0] >>> 4];
    for (let i = 0; i < count; i++) {
      if ((terms[i] & 15) !== STRUCT || heap[terms[i] >>> 4] !== header) return false;
    }
    for (let index = 0; index < machine.symbols.arityOf(header); index++) {
      for (let i = 0; i < count; i++) level[i] = argumentOf(machine, terms[i], index);
      if (++this.columns > MAX_COLUMNS || !this.#addTerms(machine, level, depth + 1)) return false;
    }
    return true;
  }

  /** Lists of small integers or of characters. */
  #addLists(machine: Machine, terms: Int32Array, rests: Int32Array): boolean {
    const { column, count } = this;
    for (let lists = terms;; lists = rests) {
      let kind: Cell = 0;
      for (let i = 0; i < count; i++) {
        const list = rests[i] = lists[i];
        column[i] = ENDED;
        if (list === NIL) continue;
        if (!isCons(list)) return false;
        const head = argumentOf(machine, list, 0);
        kind ||= head & 15;
        if ((head & 15) !== kind || !(isSmallInteger(head) || isCharacter(head))) return false;
        column[i] = head >> 4;
        rests[i] = argumentOf(machine, list, 1);
      }
      if (kind === 0) return true;
      if (!this.#addColumn(machine, true)) return false;
    }
  }

  /** Appends a digit to each digest. If the column's values don't fit, it is rounded. */
  #addColumn(machine: Machine, areIntegers: boolean): boolean {
    const { values, column, count } = this;
    let least = Infinity;
    let most = -Infinity;
    let firstDigit = 0;
    for (let i = 0; i < count; i++) {
      const value = column[i];
      if (value === ENDED) firstDigit = 1;
      else if (value < least) least = value;
      if (value > most) most = value;
    }
    const span = most - least;
    const room = Math.floor(CAPACITY / this.range) - firstDigit - 1;
    const fits = areIntegers && span <= room;
    if (room < 0 || (!fits && span === 0)) return false;

    const base = (fits ? span : room) + firstDigit + 1;
    for (let i = 0; i < count; i++) {
      const offset = column[i] - least;
      const digit = fits ? offset : Math.floor(offset / span * room);
      values[i] = values[i] * base + (column[i] === ENDED ? 0 : digit + firstDigit);
    }
    this.range *= base;
    machine.spend(count);
    return fits && ++this.columns <= MAX_COLUMNS;
  }
}
