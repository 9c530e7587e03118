/**
 * Telling whether tuples of terms are variants.
 *
 * Most calls and answers are small. Such a tuple has an **image**: a copy in the heap's layout,
 * with addresses that count from its start. The copy is made breadth first, shares nothing and
 * unpacks text, so variants have the same image and are compared word by word. A tuple that is
 * large or cyclic is copied to a `TermStore`, and brought back to be compared when the hashes agree.
 */

import { deref, hashOfString, Mark, Tag, textHead, textRest } from "../../machine/internals.ts";
import {
  areIdentical,
  type Cell,
  CONS,
  type Machine,
  makeCons,
  makeList,
  numericOf,
  stringOf,
  variablesOf,
} from "../../machine/mod.ts";
import { Rational } from "../../term/mod.ts";
import { mix } from "../terms/measures.ts";

const { REF, INT, ATOM, STRUCT, LIST, EXTERNAL, BOX, HEADER } = Tag;
const { FLOAT, WIDE_INTEGER } = Mark;

const MOST_IMAGE_WORDS = 1024;
/** Finding where a variable first occurs is quadratic. */
const MOST_IMAGE_VARIABLES = 64;
/** The hash ignores what lies beyond this many nodes, which makes it end on any term. */
const HASHED_NODES = 1 << 20;

export type Words = number[] | Int32Array;

/** A tuple of dereferenced cells, ready to be looked up. It is used again for the next. */
export class Tuple {
  readonly cells: Cell[] = [];
  width = 0;
  hash = 0;
  /** It starts with a word for each cell. */
  readonly image: Int32Array = new Int32Array(MOST_IMAGE_WORDS);
  /** The words of the image, or -1 if there is none. */
  length = 0;
  /** Whether only variants have this image. Equal big numbers and strings may have different cells. */
  isExact = true;
  /** How many characters of packed text the image has unpacked. */
  unpacked = 0;
  /** How many distinct variables it has. With no image, {@link listOfVariables} counts them. */
  variableCount = 0;
  private readonly variables: Cell[] = [];
  /** For each variable, its word in the image. */
  private readonly homes: number[] = [];

  /** Takes the first `width` elements of a list of cells. */
  readList(machine: Machine, list: Cell, width: number): void {
    const { heap } = machine;
    for (let i = 0; i < width; i++) {
      this.cells[i] = deref(heap, heap[list >>> 4]);
      list = heap[(list >>> 4) + 1];
    }
    this.analyse(machine, width);
  }

  /** To be called once {@link cells} has been filled in. */
  analyse(machine: Machine, width: number): void {
    const { cells, image } = this;
    this.length = this.width = width;
    this.variableCount = this.unpacked = 0;
    this.isExact = true;
    let hash = 0;
    let i = 0;
    for (; i < width && i < MOST_IMAGE_WORDS; i++) {
      let word = cells[i];
      if ((word & 15) === REF && this.variableCount < MOST_IMAGE_VARIABLES) {
        word = this.#homeOf(word, i);
      } else if ((word & 15) !== INT && (word & 15) !== ATOM) break;
      hash = mix(hash, image[i] = word);
    }
    if (i < width) hash = this.#finishImage(machine, i, hash);
    if (this.length < 0) {
      this.isExact = false;
      for (hash = i = 0; i < width; i++) hash = mix(hash, hashTerm(machine, cells[i]));
    }
    // Thirty bits are a small integer on every JavaScript engine.
    this.hash = hash & 0x3fffffff;
  }

  /** The word that stands for `variable`, which has been met at `at`. */
  #homeOf(variable: Cell, at: number): number {
    for (let i = 0; i < this.variableCount; i++) {
      if (this.variables[i] === variable) return this.homes[i];
    }
    this.variables[this.variableCount] = variable;
    return this.homes[this.variableCount++] = at << 4 | REF;
  }

  /** Goes on from the word `at`, and gives the hash. The words after `at` are still heap cells. */
  #finishImage(machine: Machine, at: number, hash: number): number {
    const { heap } = machine;
    const { image } = this;
    let end = this.width;
    this.length = -1;
    if (end > MOST_IMAGE_WORDS) return 0;
    for (let i = at; i < end; i++) image[i] = this.cells[i];
    for (; at < end; at++) {
      let word = deref(heap, image[at]);
      const tag = word & 15;
      if (tag === EXTERNAL) {
        this.isExact = false;
        hash = mix(hash, hashExternal(machine, image[at] = word));
        continue;
      }
      if (tag === REF) {
        if (this.variableCount === MOST_IMAGE_VARIABLES) return 0;
        word = this.#homeOf(word, at);
      } else if (tag === HEADER) {
        if (isBoxMark(word)) hash = mix(mix(hash, image[at + 1]), image[at += 2]);
        hash = mix(hash, word);
        continue;
      } else if ((tag & 2) !== 0) {
        if (end + 2 > MOST_IMAGE_WORDS) return 0;
        image[end] = textHead(machine.bytes, word);
        image[end + 1] = textRest(machine, word);
        word = end << 4 | LIST;
        end += 2;
        this.unpacked++;
      } else if ((tag & 1) === 0) {
        const from = word >>> 4;
        const size = tag === LIST ? 2 : tag === BOX ? 3 : 1 + machine.symbols.arityOf(heap[from]);
        if (end + size > MOST_IMAGE_WORDS) return 0;
        word = end << 4 | tag;
        for (let i = 0; i < size; i++) image[end++] = heap[from + i];
      }
      hash = mix(hash, image[at] = word);
    }
    this.length = end;
    return hash;
  }

  /** The list of its distinct variables, in an order that all its variants share, before `tail`. */
  listOfVariables(machine: Machine, tail: Cell): Cell {
    if (this.length < 0) {
      const variables = variablesOf(machine, makeList(machine, this.cells.slice(0, this.width)));
      this.variableCount = variables.length;
      return makeList(machine, variables, tail);
    }
    for (let i = this.variableCount - 1; i >= 0; i--) {
      tail = makeCons(machine, this.variables[i], tail);
    }
    return tail;
  }

  /** Whether its image is at `at`. No image is the start of another of the same width. */
  hasImage(words: Words, at: number): boolean {
    const { image, length } = this;
    for (let i = 0; i < length; i++) if (image[i] !== words[at + i]) return false;
    return true;
  }

  /** Whether it is a variant of `copy`, whose variables are new and are spoilt by this. */
  isVariantOf(machine: Machine, copy: readonly Cell[], isGround: boolean): boolean {
    if (isGround) return copy.every((cell, i) => areIdentical(machine, cell, this.cells[i]));
    const own = makeList(machine, this.cells.slice(0, this.width));
    return becomesIdentical(machine, makeList(machine, copy), own);
  }
}

/** Two words that are no cells follow such a mark. */
function isBoxMark(word: number): boolean {
  return word === FLOAT || word === WIDE_INTEGER;
}

/** Copies the image from `start` to `end` onto the heap, and gives its address. */
export function loadImage(machine: Machine, words: Words, start: number, end: number): number {
  const address = machine.allocate(end - start);
  const { heap } = machine;
  for (let at = start, to = address; at < end; at++, to++) {
    const word = words[at];
    heap[to] = (word & 1) === 1 ? word : word + (address << 4);
    if (!isBoxMark(word)) continue;
    heap[++to] = words[++at];
    heap[++to] = words[++at];
  }
  return address;
}

/** Whether `copy`, whose variables are new and are spoilt by this, is a variant of `term`. */
function becomesIdentical(machine: Machine, copy: Cell, term: Cell): boolean {
  const fresh = variablesOf(machine, copy);
  if (fresh.length > 0) {
    const variables = variablesOf(machine, term);
    if (variables.length !== fresh.length) return false;
    fresh.forEach((variable, i) => machine.heap[variable >>> 4] = variables[i]);
  }
  return areIdentical(machine, copy, term);
}

/** Ranges of arguments still to hash: address, end. */
const pending: number[] = [];

/** The same for all variants of a term, however its lists are stored. */
function hashTerm(machine: Machine, cell: Cell): number {
  const { heap } = machine;
  let hash = 0;
  let depth = 0;
  let at = 0;
  let end = 0;
  let nodes = 0;
  while (nodes++ < HASHED_NODES) {
    const tag = cell & 15;
    if ((tag & 2) !== 0) {
      hash = mix(hash, CONS);
      if (nodes++ < HASHED_NODES) hash = mix(hash, textHead(machine.bytes, cell));
      cell = deref(heap, textRest(machine, cell));
      continue;
    }
    const address = cell >>> 4;
    if (tag === LIST || tag === STRUCT) {
      if (at < end) {
        pending[depth++] = at;
        pending[depth++] = end;
      }
      hash = mix(hash, tag === LIST ? CONS : heap[address]);
      at = tag === LIST ? address : address + 1;
      end = at + (tag === LIST ? 2 : machine.symbols.arityOf(heap[address]));
    } else if (tag === BOX) hash = mix(mix(hash, heap[address + 1]), heap[address + 2]);
    else if (tag === INT || tag === ATOM) hash = mix(hash, cell);
    else hash = mix(hash, tag === REF ? 1 : hashExternal(machine, cell));

    if (at === end) {
      if (depth === 0) break;
      end = pending[--depth];
      at = pending[--depth];
    }
    cell = deref(heap, heap[at++]);
  }
  if (pending.length > 4096) pending.length = 0;
  machine.spend(nodes);
  return hash;
}

/** Equal big numbers and strings may have different cells, but a handle has only one. */
function hashExternal(machine: Machine, cell: Cell): number {
  const text = stringOf(machine, cell);
  if (text !== undefined) return hashOfString(text);
  const value = numericOf(machine, cell);
  if (typeof value === "bigint") return Number(value % 0x3fffffddn);
  if (!(value instanceof Rational)) return cell;
  return mix(Number(value.numerator % 0x3fffffddn), Number(value.denominator % 0x3fffffddn));
}
