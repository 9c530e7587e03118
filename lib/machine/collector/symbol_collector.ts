/**
 * Reclaims atoms, functors, big numbers and handles, across all of an instance's queries.
 *
 * The marking is conservative: any word that looks like a symbol keeps it. That needs no knowledge
 * of what is live on other queries' heaps, nor of the layout of what is scanned.
 */

import {
  type Cell,
  FIRST_NAMED_ATOM,
  isExternal,
  isSmallInteger,
  smallValue,
  Tag,
} from "../data/cells.ts";
import {
  CURSOR,
  Resource,
  Sequence,
  type SymbolHolder,
  type SymbolMarker,
  type Symbols,
} from "../data/symbols.ts";
import { Predicate } from "../database/predicate.ts";
import type { Machine } from "../machine.ts";

const { ATOM, EXTERNAL, HEADER } = Tag;

const DEEPEST_VISIT = 8;
const LEAST_BYTES_BETWEEN_COLLECTIONS = 1 << 22;
/** So little code is kept even when memory is full, since it would only be made again at once. */
const LITTLE_CODE_BYTES = 1 << 17;
/** When collecting at every safe point, symbols are collected at one in this many. */
const EAGER_PERIOD = 61;
let eagerCalls = 0;
/** Counted over all instances, since they share some holders. */
let collections = 0;

class Marker implements SymbolMarker {
  readonly atoms: Uint8Array;
  readonly functors: Uint8Array;
  readonly externals: Uint8Array;
  private readonly number = ++collections;
  /** Those that have no `lastVisit`. */
  private readonly visited = new Set<SymbolHolder>();
  visitCount = 0;
  private readonly pending: SymbolHolder[] = [];
  /** The least offset of the cursors into each sequence. */
  readonly cursors = new Map<Sequence, number>();
  private depth = 0;
  scannedWords = 0;
  codeBytes = 0;

  constructor(private readonly symbols: Symbols) {
    this.atoms = new Uint8Array(symbols.atomCapacity);
    this.functors = new Uint8Array(symbols.arities.length);
    this.externals = new Uint8Array(symbols.externals.length);
  }

  mark(cell: Cell): void {
    const tag = cell & 15;
    if (tag === ATOM) {
      const index = (cell >>> 4) - FIRST_NAMED_ATOM;
      if (index >= 0 && index < this.atoms.length) this.atoms[index] = 1;
    } else if (tag === HEADER) {
      const index = cell >>> 10;
      if (index >= this.functors.length || this.functors[index] === 1) return;
      this.functors[index] = 1;
      this.mark(this.symbols.functorNames[index]);
      const procedure = this.symbols.procedures[index];
      if (procedure !== undefined) this.visit(procedure);
    } else if (tag === EXTERNAL) {
      const index = cell >>> 4;
      if (index >= this.externals.length || this.externals[index] === 1) return;
      this.externals[index] = 1;
      const value = this.symbols.externals[index];
      if (value instanceof Resource) this.visit(value);
    }
  }

  markWords(words: ArrayLike<number>, end: number, start = 0): void {
    this.scannedWords += end - start;
    for (let i = start; i < end; i++) {
      if ((words[i] & 3) !== 1) continue;
      this.mark(words[i]);
      if (words[i] === CURSOR && i + 2 < end) this.#noteCursor(words[i + 1], words[i + 2]);
    }
  }

  #noteCursor(handle: Cell, index: Cell): void {
    const sequence = isExternal(handle) ? this.symbols.externalOf(handle) : undefined;
    if (!(sequence instanceof Sequence) || !isSmallInteger(index)) return;
    const offset = sequence.offsetOf(smallValue(index));
    this.cursors.set(sequence, Math.min(offset, this.cursors.get(sequence) ?? Infinity));
  }

  visit(holder: SymbolHolder): void {
    if (this.hasVisited(holder)) return;
    if (holder.lastVisit === undefined) this.visited.add(holder);
    else holder.lastVisit = this.number;
    this.visitCount++;
    this.codeBytes += holder.codeBytes ?? 0;
    // Recursing while the stack is shallow keeps the work list short.
    if (this.depth === DEEPEST_VISIT) return void this.pending.push(holder);
    this.depth++;
    holder.markSymbols(this);
    this.depth--;
  }

  hasVisited(holder: SymbolHolder): boolean {
    const { lastVisit } = holder;
    return lastVisit === undefined ? this.visited.has(holder) : lastVisit === this.number;
  }

  finish(): void {
    while (this.pending.length > 0) this.pending.pop()!.markSymbols(this);
  }

  isAtomLive(atom: Cell): boolean {
    return atom >>> 4 < FIRST_NAMED_ATOM || this.atoms[(atom >>> 4) - FIRST_NAMED_ATOM] === 1;
  }
}

/**
 * Whether another query has cells on the JavaScript stack: it has called out, say to write, and
 * the host has started this one. A host predicate's arguments are all on its heap.
 */
function isInterruptingAnother(machine: Machine): boolean {
  return machine.engine.machines.some((other) => {
    if (other === machine || !other.isRunning) return false;
    const running = other.symbols.procedures[other.culprit >>> 10];
    return !(running instanceof Predicate && running.builtin?.isControl &&
      !running.builtin.isSearch);
  });
}

/** Only for a safe point of `machine`. */
export function collectSymbols(machine: Machine): void {
  const { engine, symbols } = machine;
  if (symbols.bytesUntilCollection >= 0 && ++eagerCalls % EAGER_PERIOD !== 0) return;
  if (isInterruptingAnother(machine)) return;

  const { budget, database } = engine;
  const codeBytes = database.allCodeBytes + engine.code.bytes;
  const mayKeep = Math.max(budget.available, LITTLE_CODE_BYTES);
  if (codeBytes > Math.min(budget.limit / 4, mayKeep)) {
    database.dependencies.invalidateAll();
    // A dead frame keeps its clause's code alive, so have the heap collected in full too.
    machine.fullCollectionAt = 0;
    machine.isCollectionDue = true;
  }
  const marker = new Marker(symbols);
  marker.visit(engine);
  marker.finish();
  database.countCode(Math.min(marker.codeBytes - database.allCodeBytes, 0));
  const isLive = (holder: SymbolHolder): boolean => marker.hasVisited(holder);
  engine.code.prune(isLive);
  database.prune(isLive);
  database.forgetModules((name) => marker.isAtomLive(name));
  marker.cursors.forEach((offset, sequence) => sequence.forget(offset));
  symbols.sweep(marker.atoms, marker.functors, marker.externals);

  // Wait in proportion to the work just done, but not so long that garbage could fill the budget.
  const work = 4 * marker.scannedWords + 64 * (marker.visitCount + symbols.atomCount);
  const wait = Math.max(work, LEAST_BYTES_BETWEEN_COLLECTIONS);
  const room = Math.max(budget.availableToLast / 2, budget.availableToKeep / 8);
  symbols.bytesUntilCollection = Math.max(Math.min(wait, room), 4096);
}
