/** Terms kept off the heap, safe from backtracking: solutions, balls, global variables, tables. */

import type { Machine } from "../machine.ts";
import type { Budget } from "./budget.ts";
import { type Cell, deref, Mark, Tag } from "./cells.ts";
import { flatten, type VariableMode, Variables, WordBuffer } from "./flatten.ts";
import { NIL } from "./known.ts";
import { noteResidue } from "./residue.ts";
import { Resource, type SymbolMarker } from "./symbols.ts";

const { LIST, HEADER } = Tag;
const { FLOAT, WIDE_INTEGER, TEXT } = Mark;
const { WITH_ATTRIBUTES } = Variables;
const EMPTY = NIL;

/**
 * An emptied store keeps one word for this many bytes of the memory limit, as regrowing is slow.
 */
const KEPT_FRACTION = 1 << 13;

/** What the objects of a store take, besides its words: itself, its buffer and a typed array. */
export const STORE_OBJECT_BYTES = 640;

/** Copies words to the heap up to `end`, or up to and including a mark, whose place it gives. */
function relocate(
  words: Int32Array,
  at: number,
  end: number,
  heap: Int32Array,
  shift: number,
): number {
  const distance = shift << 4;
  for (; at < end; at++) {
    const word = words[at];
    heap[at + shift] = (word & 3) === 1 ? word : word + distance;
    if ((word & 1023) === HEADER) break;
  }
  return at;
}

/**
 * A sequence of copied terms. Each is stored as a list cell that leads to the next, so the whole
 * store comes back as a list in one pass.
 *
 * Its atoms stay alive while a term holds its handle (`symbols.resource(store)`), and it is
 * released when the last such term goes. Otherwise its owner marks it and releases it.
 */
export class TermStore extends Resource {
  declare readonly buffer: WordBuffer;
  count = 0;
  /** Whether no term since it was last empty has had a variable. */
  isGround = true;
  private last = 0;

  constructor(budget: Budget) {
    super();
    this.buffer = new WordBuffer(budget);
  }

  override get objectBytes(): number {
    return STORE_OBJECT_BYTES;
  }

  /** Copies `term` in, and returns its position. The first is at 0. */
  add(machine: Machine, term: Cell, mode: VariableMode = WITH_ATTRIBUTES): number {
    const { buffer } = this;
    const { heap } = machine;
    const at = buffer.allocate(2);
    term = deref(heap, term);
    if ((term & 3) === 1) buffer.words[at] = term;
    else {
      // `flatten` copies from a heap address, so the term is put in the reserved word 0.
      heap[0] = term;
      try {
        if (flatten(machine, 0, 1, buffer, at, 0, mode) > 0) this.isGround = false;
      } catch (error) {
        buffer.top = at;
        heap[0] = EMPTY;
        throw error;
      }
      heap[0] = EMPTY;
    }
    buffer.words[at + 1] = buffer.top << 4 | LIST;
    this.count++;
    return this.last = at;
  }

  /** Makes room for `words` more words in one step. */
  reserve(words: number): void {
    this.buffer.top = this.buffer.allocate(words);
  }

  /** The position after the term at `position`: that of the next term, or {@link end}. */
  next(position: number): number {
    return this.buffer.words[position + 1] >>> 4;
  }

  get end(): number {
    return this.buffer.top;
  }

  /** A fresh copy of one term. */
  load(machine: Machine, position = 0): Cell {
    const term = this.buffer.words[position];
    if ((term & 3) === 1) return term;
    const address = this.#loadRange(machine, position, this.next(position));
    machine.heap[address + 1] = NIL;
    return machine.heap[address];
  }

  /** A list of fresh copies of all the terms. */
  loadAll(machine: Machine, tail: Cell = NIL): Cell {
    if (this.count === 0) return tail;
    const address = this.#loadRange(machine, 0, this.end);
    machine.heap[address + this.last + 1] = tail;
    return address << 4 | LIST;
  }

  #loadRange(machine: Machine, start: number, end: number): number {
    const address = machine.allocate(end - start);
    const { heap } = machine;
    const { words } = this.buffer;
    const shift = address - start;
    let attributed: Cell[] | undefined;
    for (let at = start; (at = relocate(words, at, end, heap, shift)) < end; at++) {
      const word = words[at];
      const raw = word === TEXT
        ? words[at + 1] + 1
        : word === FLOAT || word === WIDE_INTEGER
        ? 2
        : 0;
      if (raw > 32) heap.set(words.subarray(at + 1, at + 1 + raw), at + 1 + shift);
      else for (let i = at + 1; i <= at + raw; i++) heap[i + shift] = words[i];
      // The only other mark is that of an attributed variable.
      if (raw === 0) (attributed ??= []).push((at + 1 + shift) << 4);
      at += raw;
    }
    if (attributed !== undefined) {
      // Such a variable must be trailed when it is bound.
      machine.boundary = machine.top;
      for (const variable of attributed) noteResidue(machine, variable);
    }
    if (end - start > 256) machine.spend(end - start);
    return address;
  }

  /** Empties the store, and keeps its memory if that is little. */
  clear(): void {
    const { buffer } = this;
    if (buffer.words.length > Math.max(1024, buffer.budget.limit / KEPT_FRACTION)) buffer.release();
    buffer.top = this.count = 0;
    this.isGround = true;
  }

  release(): void {
    this.buffer.release();
    this.clear();
  }

  override dropped(): void {
    this.release();
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.markWords(this.buffer.words, this.buffer.top);
  }
}

/** A copy of `term` with new variables. */
export function copyTerm(
  machine: Machine,
  term: Cell,
  mode: VariableMode = Variables.WITH_ATTRIBUTES,
): Cell {
  const { scratch } = machine.engine;
  try {
    return scratch.load(machine, scratch.add(machine, term, mode));
  } finally {
    scratch.clear();
  }
}
