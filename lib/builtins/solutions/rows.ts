/** Tuples of one width, such as the answers of a table, in the order in which they were found. */

import { deref, Tag } from "../../machine/internals.ts";
import {
  argumentOf,
  type Budget,
  type Cell,
  type Machine,
  makeList,
  type SymbolMarker,
  takeItems,
  TermStore,
  Variables,
} from "../../machine/mod.ts";
import { loadImage, Tuple, type Words } from "./variants.ts";

const { REF, STRUCT, LIST, EXTERNAL } = Tag;

/** A word of a JavaScript array, with the room that it keeps on average for growing. */
const WORD_BYTES = 12;
const INDEX_WORD_BYTES = 8;
const ARRAY_BYTES = 48;
const STORE_BYTES = 300;
/** Past this, rows go to the store, whose words take a third of the room. */
const MOST_IMAGES_WORDS = 1 << 20;
/** Text that is longer stays packed, in a store. */
const MOST_UNPACKED = 100;
/** So few rows are searched without an index. */
const FEW_ROWS = 8;
/** A typed array takes half the room of a plain one, but is much slower to make. */
const MOST_PLAIN_WORDS = 1024;
/** In place of its hash, marks a row that a better answer has replaced, or that proved false. */
const REMOVED = -1;
/** Never written to: the first row brings an array of its own. */
const NO_WORDS: number[] = [];

const compared = /* @__PURE__ */ new Tuple();

/**
 * A row is its hash and then a word for each cell. Where the tuple has no compound, those words are
 * its image. Otherwise the first is a place in {@link images}, tagged `LIST`, or a position in
 * {@link store}, tagged `STRUCT`.
 */
export class Rows {
  declare readonly width: number;
  declare private readonly budget: Budget;
  count = 0;
  private words: Words = NO_WORDS;
  /** Each image comes after its length. */
  private images: number[] = NO_WORDS;
  /** Whether none of those has a variable. */
  private areImagesGround = true;
  private store: TermStore | undefined = undefined;
  /**
   * Open addressing, at most half full. The bits of a hash that choose a slot need not be kept in
   * it, so they hold 1 more than the row's number.
   */
  private index: Words | undefined = undefined;
  private bytes = 0;

  constructor(width: number, budget: Budget) {
    this.width = width;
    this.budget = budget;
  }

  /** What it has charged to the budget, at least. */
  get size(): number {
    return this.bytes + 4 * (this.store?.end ?? 0);
  }

  private charge(bytes: number): void {
    this.budget.charge(bytes);
    this.bytes += bytes;
  }

  /**
   * The number of the row that is a variant of `tuple`. A new one gets the number {@link count}.
   */
  intern(machine: Machine, tuple: Tuple): number {
    const { hash } = tuple;
    if (this.count < FEW_ROWS) {
      for (let row = 0; row < this.count; row++) {
        if (this.words[row * (this.width + 1)] === hash && this.equals(machine, row, tuple)) {
          return row;
        }
      }
      return this.append(machine, tuple);
    }
    let index = this.index;
    if (index === undefined || 2 * this.count >= index.length) index = this.#growIndex();
    const mask = index.length - 1;
    let slot = hash & mask;
    for (let entry; (entry = index[slot]) !== 0; slot = slot + 1 & mask) {
      const row = (entry & mask) - 1;
      if ((entry ^ hash) <= mask && this.equals(machine, row, tuple)) return row;
    }
    const row = this.append(machine, tuple);
    index[slot] = hash & ~mask | row + 1;
    return row;
  }

  #growIndex(): Words {
    const { words, count, width } = this;
    // Building a small index again costs more than the room that it would save.
    const length = count < MOST_PLAIN_WORDS ? 8 * count : 4 * count;
    this.charge(INDEX_WORD_BYTES * length);
    this.dropIndex();
    const index = zeros(length);
    const mask = length - 1;
    for (let row = 0; row < count; row++) {
      const hash = words[row * (width + 1)];
      let slot = hash & mask;
      while (index[slot] !== 0) slot = slot + 1 & mask;
      index[slot] = hash & ~mask | row + 1;
    }
    return this.index = index;
  }

  /** Frees what only {@link intern} needs. */
  dropIndex(): void {
    if (this.index === undefined) return;
    this.budget.refund(INDEX_WORD_BYTES * this.index.length);
    this.bytes -= INDEX_WORD_BYTES * this.index.length;
    this.index = undefined;
  }

  equals(machine: Machine, row: number, tuple: Tuple): boolean {
    const at = row * (this.width + 1) + 1;
    const kind = this.#kindAt(at);
    if (tuple.isExact && kind !== STRUCT) {
      if (tuple.length === this.width) return tuple.hasImage(this.words, at);
      return kind === LIST && tuple.hasImage(this.images, (this.words[at] >>> 4) + 1);
    }
    const { top } = machine;
    const isEqual = tuple.isVariantOf(
      machine,
      this.load(machine, row),
      !this.mayHaveVariables(row),
    );
    machine.top = top;
    return isEqual;
  }

  /** `LIST` or `STRUCT`, if the row whose cells start at `at` is kept elsewhere. */
  #kindAt(at: number): number {
    return this.width === 0 ? REF : this.words[at] & 15;
  }

  /** Adds a row without looking for a variant, and returns its number. */
  append(machine: Machine, tuple: Tuple): number {
    this.charge(WORD_BYTES * (this.width + 1));
    this.overwrite(machine, this.count, tuple);
    return this.count++;
  }

  /** Not for rows that have been interned, whose index would be wrong. */
  overwrite(machine: Machine, row: number, tuple: Tuple): void {
    const { width } = this;
    const { image } = tuple;
    const place = tuple.length === width ? 0 : this.#keep(machine, tuple);
    const at = row * (width + 1);
    // Most tables need just one row.
    if (this.count === 0) this.words = new Array(width + 1);
    else if (at === this.words.length) this.#growWords();
    const { words } = this;
    words[at] = tuple.hash;
    for (let i = 0; i < width; i++) words[at + 1 + i] = place || image[i];
  }

  /** V8 has no quick way to store into an array that is typed at times, and at times must grow. */
  #growWords(): void {
    const { words } = this;
    const grown = this.words = zeros(2 * words.length);
    if (grown instanceof Int32Array) return grown.set(words);
    for (let i = 0; i < words.length; i++) grown[i] = words[i];
  }

  /** Keeps a tuple that has a compound, and gives the word that says where. */
  #keep(machine: Machine, tuple: Tuple): number {
    const { image, length } = tuple;
    const at = this.images.length;
    if (length >= 0 && tuple.unpacked <= MOST_UNPACKED && at < MOST_IMAGES_WORDS) {
      this.charge(WORD_BYTES * (length + 1) + (at === 0 ? ARRAY_BYTES : 0));
      if (at === 0) this.images = new Array(length + 1);
      const { images } = this;
      images[at] = length;
      for (let i = 0; i < length; i++) images[at + 1 + i] = image[i];
      if (tuple.variableCount > 0) this.areImagesGround = false;
      return at << 4 | LIST;
    }
    if (this.store === undefined) {
      this.charge(STORE_BYTES);
      this.store = new TermStore(this.budget);
    }
    const list = makeList(machine, tuple.cells.slice(0, this.width));
    return this.store.add(machine, list, Variables.PLAIN) << 4 | STRUCT;
  }

  remove(row: number): void {
    this.words[row * (this.width + 1)] = REMOVED;
  }

  /** The first row from `row` on that has not been removed, or {@link count}. */
  skipRemoved(row: number): number {
    while (row < this.count && this.words[row * (this.width + 1)] === REMOVED) row++;
    return row;
  }

  /** Unifies a copy of a row with the elements of `list`, which is a list of cells. */
  unify(machine: Machine, row: number, list: Cell): boolean {
    const { words, width } = this;
    const at = row * (width + 1) + 1;
    const kind = this.#kindAt(at);
    if (kind === STRUCT) return machine.unify(list, this.store!.load(machine, words[at] >>> 4));
    const address = kind === LIST ? this.#loadAt(machine, at) : 0;
    for (let i = 0, rest = list; i < width; i++) {
      const { heap } = machine;
      const cell = deref(heap, heap[rest >>> 4]);
      rest = heap[(rest >>> 4) + 1];
      let word = words[at + i];
      if (kind === LIST) word = heap[address + i];
      else if ((word & 15) === REF) word = elementOf(machine, list, word >>> 4);
      if ((cell & 15) === REF && (word & 15) !== REF) machine.bind(cell, word);
      else if (cell !== word && !machine.unify(cell, word)) return false;
    }
    return true;
  }

  /** Copies the image of the row whose cells start at `at`, and gives its address on the heap. */
  #loadAt(machine: Machine, at: number): number {
    if (this.#kindAt(at) !== LIST) return loadImage(machine, this.words, at, at + this.width);
    const start = (this.words[at] >>> 4) + 1;
    return loadImage(machine, this.images, start, start + this.images[start - 1]);
  }

  /** A copy of a row on the heap. */
  load(machine: Machine, row: number): Cell[] {
    const { words, width } = this;
    const at = row * (width + 1) + 1;
    if (this.#kindAt(at) === STRUCT) {
      return takeItems(machine, this.store!.load(machine, words[at] >>> 4), width);
    }
    const address = this.#loadAt(machine, at);
    const cells: Cell[] = [];
    for (let i = 0; i < width; i++) cells.push(machine.heap[address + i]);
    return cells;
  }

  /** If false, the row has no variable. */
  mayHaveVariables(row: number): boolean {
    const at = row * (this.width + 1) + 1;
    if (this.#kindAt(at) === STRUCT) return !this.store!.isGround;
    if (this.#kindAt(at) === LIST) return !this.areImagesGround;
    for (let i = at; i < at + this.width; i++) if ((this.words[i] & 15) === REF) return true;
    return false;
  }

  /** Whether a row is a variant of one of `other`, which has the same width. */
  equalsRow(machine: Machine, row: number, other: Rows, otherRow: number): boolean {
    const size = this.width + 1;
    const at = row * size;
    const otherAt = otherRow * size;
    const kind = this.#kindAt(at + 1);
    if (kind !== LIST && kind !== STRUCT) {
      let same = 1;
      while (same < size && this.words[at + same] === other.words[otherAt + same]) same++;
      if (same === size) return true;
      if ((this.words[at + same] & 15) !== EXTERNAL) return false;
    }
    const { top } = machine;
    compared.readList(machine, makeList(machine, this.load(machine, row)), this.width);
    const isEqual = other.equals(machine, otherRow, compared);
    machine.top = top;
    return isEqual;
  }

  /** Whether `other` has the same rows, in any order. Neither has a row twice. */
  hasSameRows(machine: Machine, other: Rows): boolean {
    const size = this.width + 1;
    const byHash = new Map<number, number[]>();
    let unmatched = 0;
    machine.spend(4 * (this.count + other.count));
    // Most rows come in the same order as before, and those need no look-up.
    let row = this.skipRemoved(0);
    let otherRow = other.skipRemoved(0);
    while (
      row < this.count && otherRow < other.count && this.equalsRow(machine, row, other, otherRow)
    ) {
      row = this.skipRemoved(row + 1);
      otherRow = other.skipRemoved(otherRow + 1);
    }
    for (; otherRow < other.count; otherRow = other.skipRemoved(otherRow + 1), unmatched++) {
      const hash = other.words[otherRow * size];
      const rows = byHash.get(hash);
      if (rows === undefined) byHash.set(hash, [otherRow]);
      else rows.push(otherRow);
    }
    for (; row < this.count; row = this.skipRemoved(row + 1), unmatched--) {
      const rows = byHash.get(this.words[row * size]);
      if (!rows?.some((each) => this.equalsRow(machine, row, other, each))) return false;
    }
    return unmatched === 0;
  }

  markSymbols(marker: SymbolMarker): void {
    marker.markWords(this.words, this.count * (this.width + 1));
    marker.markWords(this.images, this.images.length);
    this.store?.markSymbols(marker);
  }

  release(): void {
    this.budget.refund(this.bytes);
    this.store?.release();
    this.words = this.images = NO_WORDS;
    this.store = this.index = undefined;
    this.bytes = this.count = 0;
  }
}

function zeros(length: number): Words {
  return length > MOST_PLAIN_WORDS ? new Int32Array(length) : new Array(length).fill(0);
}

function elementOf(machine: Machine, list: Cell, index: number): Cell {
  for (; index > 0; index--) list = argumentOf(machine, list, 1);
  return argumentOf(machine, list, 0);
}
