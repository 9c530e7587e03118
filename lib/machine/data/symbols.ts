/**
 * An instance's tables of atoms, functors and externals: all that a cell names but doesn't hold.
 *
 * Each table starts with the known symbols: those that the source names through {@link knownAtom}
 * and {@link knownFunctor}. Like `Symbol.for`, these give the same cell for the same name, in every
 * instance, so code can keep them in constants. An instance has those that were known when it was
 * made, which includes all that its features use.
 *
 * The other symbols are reclaimed when nothing refers to them (see `collector/symbol_collector.ts`),
 * so JavaScript must not keep one across a safe point unless it is a {@link SymbolHolder}.
 */

import { bytesOfBigInt } from "../../arithmetic/mod.ts";
import { Handle, type Json, type Rational } from "../../term/mod.ts";
import type { Procedure, Runner } from "../run/procedure.ts";
import { type Budget, Exhaustion } from "./budget.ts";
import { type Cell, FIRST_NAMED_ATOM, makeHeader, Tag, WIDE_ARITY } from "./cells.ts";
import { hashOfName, NameIndex } from "./name_index.ts";

const { ATOM, EXTERNAL } = Tag;

/** What the symbol collector offers to those who hold cells outside a heap. */
export interface SymbolMarker {
  mark(cell: Cell): void;
  /** Marks whatever looks like a symbol among the words from `start` up to `end`. */
  markWords(words: ArrayLike<number>, end: number, start?: number): void;
  /** Has `holder` mark its symbols, once in a collection. */
  visit(holder: SymbolHolder): void;
}

export interface SymbolHolder {
  /** For a translated body or compiled code: about how much memory it takes. */
  readonly codeBytes?: number;
  /**
   * The number of the last collection that visited this holder, from 0. Holders that come in
   * thousands use this field, because a visited set of them would be larger than they are.
   */
  lastVisit?: number;
  markSymbols(marker: SymbolMarker): void;
}

/** An object of the engine's own that terms refer to through a handle. */
export abstract class Resource implements SymbolHolder {
  /** Its handle, while any term may hold one. */
  cell: Cell = 0;
  lastVisit = 0;
  /**
   * About how many bytes JavaScript needs for this object and those that only it holds. They are
   * charged to the budget for as long as the resource has a handle.
   */
  get objectBytes(): number {
    return SMALL_OBJECT_BYTES;
  }
  markSymbols(_marker: SymbolMarker): void {}
  /** Called once no term refers to it any more. */
  dropped(): void {}

  /** An answer may hold one, and `JSON.stringify` must not show what is in it. */
  toJSON(): Json {
    return new Handle(this).toJSON();
  }
}

/**
 * A resource that holds a series of items, which terms refer to by {@link CURSOR}. The items before
 * the earliest cursor can be freed. A linked list of resources would not work: marking is
 * conservative, so one word that looked like an early link would keep all the later ones alive.
 */
export abstract class Sequence extends Resource {
  /** How many of the remaining items come before the one at `index`. */
  abstract offsetOf(index: number): number;
  /** Called when no cursor refers to the first `count` of them. */
  abstract forget(count: number): void;
}

export type External = bigint | Rational | string | Handle | Resource;

const MAX_FUNCTORS = 0x3fffff;
const ENTRY_BYTES = 80;
const SMALL_OBJECT_BYTES = 128;

const knownNames: string[] = [];
const knownAtoms = new NameIndex(knownNames);
const knownHeaders = new Map<number, Cell>();
// The first indexes belong to the marks of cells.ts.
const knownFunctorNames: Cell[] = [0, 0, 0, 0];
const knownArities: number[] = [0, 0, 0, 0];
const knownProcedures: (Procedure | undefined)[] = [undefined, undefined, undefined, undefined];
const knownRunners: (Runner | undefined)[] = [undefined, undefined, undefined, undefined];

function characterCell(name: string): Cell {
  if (name.length === 1) return name.charCodeAt(0) << 4 | ATOM;
  if (name.length !== 2) return 0;
  const codePoint = name.codePointAt(0)!;
  return codePoint > 0xffff ? codePoint << 4 | ATOM : 0;
}

/** V8 makes a slice of this many units point into its parent, which it then keeps alive. */
const SHORTEST_SLICE = 13;

/** A copy of `name` that holds on to no more memory than the budget has counted for it. */
function detached(name: string): string {
  return name.length < SHORTEST_SLICE ? name : ` ${name}`.slice(1);
}

/** What is known of the text of an atom or a string, as bits. */
const NARROW = 1;
const WIDE = 2;
/** It may point into a larger string, or be a rope. */
const SHARED = 4;

const FIRST_SURROGATE = 0xd800;
const SURROGATE = /[\ud800-\udfff]/;
const NO_TRAITS = new Uint8Array(0);

/** A copy of `traits` that has a place for `index`. */
function extended(traits: Uint8Array, index: number): Uint8Array {
  const copy = new Uint8Array(2 * index + 64);
  copy.set(traits);
  return copy;
}

/**
 * A cache of functors, by a hash of name and arity. A hit is verified, so instances can share it.
 */
const recentFunctors = new Int32Array(256);

function functorKey(name: Cell, arity: number): number {
  return arity < 32 ? (name >>> 4) * 32 + arity : -((name >>> 4) + arity * 2 ** 28);
}

/** An atom that is the same cell in every instance. Call it at the top level of a module. */
export function knownAtom(name: string): Cell {
  const character = characterCell(name);
  if (character !== 0) return character;
  const hash = hashOfName(name);
  let index = knownAtoms.find(name, hash);
  if (index < 0) knownAtoms.add(index = knownNames.push(name) - 1, hash);
  return (FIRST_NAMED_ATOM + index) << 4 | ATOM;
}

function addKnownFunctor(name: string, arity: number, procedure?: Procedure): Cell {
  knownFunctorNames.push(knownAtom(name));
  knownProcedures.push(procedure);
  knownRunners.push(procedure?.run);
  return makeHeader(knownArities.push(arity) - 1, arity);
}

/** A header that is the same in every instance. Call it at the top level of a module. */
export function knownFunctor(name: string, arity: number): Cell {
  const key = functorKey(knownAtom(name), arity);
  let header = knownHeaders.get(key);
  if (header === undefined) knownHeaders.set(key, header = addKnownFunctor(name, arity));
  return header;
}

/** The frame header of a procedure that all instances share. */
export function knownFrameHeader(procedure: Procedure): Cell {
  return addKnownFunctor("$frame", procedure.slots + 1, procedure);
}

const NB_SETARG = knownAtom("nb_setarg");
const NB_LINKARG = knownAtom("nb_linkarg");
const FRAME_NAME = knownAtom("$frame");

/** `'$cursor'(Sequence, Index)`, with the handle and the small integer in its own words. */
export const CURSOR: Cell = knownFunctor("$cursor", 2);

function externalBytes(value: Exclude<External, string>): number {
  if (typeof value === "bigint") return ENTRY_BYTES + bytesOfBigInt(value);
  if (value instanceof Resource) return ENTRY_BYTES + value.objectBytes;
  if (value instanceof Handle) return ENTRY_BYTES + SMALL_OBJECT_BYTES;
  return 2 * ENTRY_BYTES + bytesOfBigInt(value.numerator) + bytesOfBigInt(value.denominator);
}

let eras = 0;

export class Symbols {
  declare private readonly budget: Budget;
  declare private readonly interruptQueries: () => void;
  /** How many were known when the instance was made. Later ones are not its own. */
  private readonly knownAtomCount = knownNames.length;
  private readonly knownFunctorCount = knownArities.length;
  private readonly names: (string | undefined)[] = knownNames.slice();
  private readonly atoms = new NameIndex(this.names);
  private readonly freeAtoms: number[] = [];
  private atomTraits: Uint8Array = NO_TRAITS;

  readonly functorNames: Cell[] = knownFunctorNames.slice();
  readonly arities: number[] = knownArities.slice();
  /** For the header of a frame, by its functor index: the code that the frame runs. */
  readonly procedures: (Procedure | undefined)[] = knownProcedures.slice();
  /**
   * The `run` of each procedure. Loading it from the procedure is slow, as they have many shapes.
   */
  readonly runners: (Runner | undefined)[] = knownRunners.slice();
  private readonly headers = new Map<number, Cell>();
  private readonly freeFunctors: number[] = [];

  readonly externals: (External | undefined)[] = [];
  /** The bytes charged for each. A free place has the index of the next free one instead, or -1. */
  private readonly externalSizes: number[] = [];
  private firstFreeExternal = -1;
  private externalTraits: Uint8Array = NO_TRAITS;
  private readonly handles = new Map<unknown, Cell>();

  /**
   * Whether a program or query has named `nb_setarg/3` or `nb_linkarg/3`. From then on, a call's
   * arguments may differ inside when it is retried, so only their principal functors can rule out
   * a later clause. Waiting for the first assignment would be too late: the clause is gone by then.
   */
  namesLastingAssignment = false;
  /** The names of such predicates, as known atoms. A feature may add to them. */
  readonly lastingAssigners: Cell[] = [NB_SETARG, NB_LINKARG];

  /** Changes whenever symbols are freed. No two instances have the same, so a cache can check it. */
  era: number = eras = eras + 1 | 0;

  /** The bytes that may still be added before a collection is worth its cost. */
  declare bytesUntilCollection: number;

  constructor(budget: Budget, interruptQueries: () => void) {
    this.budget = budget;
    this.interruptQueries = interruptQueries;
    this.bytesUntilCollection = Math.min(1 << 21, budget.limit / 8);
  }

  private charge(bytes: number): void {
    this.budget.charge(bytes);
    this.noteGrowth(bytes);
  }

  /** Brings the next collection nearer. */
  noteGrowth(bytes: number): void {
    const left = this.bytesUntilCollection -= bytes;
    if (left < 0 && left + bytes >= 0) this.interruptQueries();
  }

  atom(name: string): Cell {
    const character = characterCell(name);
    if (character !== 0) return character;
    const hash = hashOfName(name);
    let index = knownAtoms.find(name, hash);
    const isKnown = index >= 0 && index < this.knownAtomCount;
    if (!isKnown) index = this.atoms.find(name, hash);
    if (index < 0) index = this.#addAtom(name, hash);
    const atom = (FIRST_NAMED_ATOM + index) << 4 | ATOM;
    if (isKnown && !this.namesLastingAssignment && this.lastingAssigners.includes(atom)) {
      this.namesLastingAssignment = true;
      this.interruptQueries();
    }
    return atom;
  }

  #addAtom(name: string, hash: number): number {
    this.charge(ENTRY_BYTES + 2 * name.length);
    const index = this.freeAtoms.pop() ?? this.names.length;
    this.names[index] = detached(name);
    this.atoms.add(index, hash);
    return index;
  }

  nameOf(atom: Cell): string {
    const index = atom >>> 4;
    return index < FIRST_NAMED_ATOM
      ? String.fromCodePoint(index)
      : this.names[index - FIRST_NAMED_ATOM]!;
  }

  /** The text of an atom or a string, and `undefined` for any other cell. */
  textOf(cell: Cell): string | undefined {
    if ((cell & 15) === ATOM) return this.nameOf(cell);
    if ((cell & 15) !== EXTERNAL) return undefined;
    const value = this.externals[cell >>> 4];
    return typeof value === "string" ? value : undefined;
  }

  /**
   * Whether `text`, which is that of the atom or string `cell`, is known to have no surrogate, so that
   * positions in it are offsets. Only the first time does this scan it.
   */
  isNarrow(cell: Cell, text: string): boolean {
    const isAtom = (cell & 15) === ATOM;
    const index = (cell >>> 4) - (isAtom ? FIRST_NAMED_ATOM : 0);
    if (index < 0) return cell >>> 4 < FIRST_SURROGATE;
    let traits = isAtom ? this.atomTraits : this.externalTraits;
    // A string has had its place since it was added.
    if (index >= traits.length) traits = this.atomTraits = extended(traits, index);
    if ((traits[index] & (NARROW | WIDE)) === 0) {
      traits[index] |= SURROGATE.test(text) ? WIDE : NARROW;
    }
    return (traits[index] & NARROW) !== 0;
  }

  /** The header of compounds with this name and a positive arity. */
  functor(name: Cell, arity: number): Cell {
    const slot = (name >>> 4) + 41 * arity & 255;
    const index = recentFunctors[slot];
    const isRecent = index < this.arities.length && this.functorNames[index] === name &&
      this.arities[index] === arity && name !== FRAME_NAME;
    if (isRecent) return makeHeader(index, arity);
    const key = functorKey(name, arity);
    let header = knownHeaders.get(key);
    if (header === undefined || header >>> 10 >= this.knownFunctorCount) {
      header = this.headers.get(key);
    }
    if (header === undefined) this.headers.set(key, header = this.#addFunctor(name, arity));
    recentFunctors[slot] = header >>> 10;
    return header;
  }

  /** A header that no name leads to, so that no program can build a frame. */
  frameHeader(procedure: Procedure): Cell {
    return this.#addFunctor(FRAME_NAME, procedure.slots + 1, procedure);
  }

  #addFunctor(name: Cell, arity: number, procedure?: Procedure): Cell {
    const isFull = this.freeFunctors.length === 0 && this.arities.length >= MAX_FUNCTORS;
    if (isFull) throw new Exhaustion("functors");
    this.charge(ENTRY_BYTES);
    const index = this.freeFunctors.pop() ?? this.arities.length;
    this.functorNames[index] = name;
    this.arities[index] = arity;
    this.procedures[index] = procedure;
    this.runners[index] = procedure?.run;
    return makeHeader(index, arity);
  }

  functorName(header: Cell): Cell {
    return this.functorNames[header >>> 10];
  }

  arityOf(header: Cell): number {
    const arity = header >>> 4 & 63;
    return arity === WIDE_ARITY ? this.arities[header >>> 10] : arity;
  }

  /** A cell for a number too big for the heap. Equal numbers may get different cells. */
  bigNumber(value: bigint | Rational): Cell {
    return this.#addExternal(value, externalBytes(value));
  }

  /** A cell for a string. Equal strings may get different cells. */
  string(text: string): Cell {
    return this.#addString(detached(text), 0);
  }

  /**
   * As {@link string}, for a substring or a concatenation of strings that were already charged. It
   * shares their memory, and is copied only if it survives a collection, which few do.
   *
   * @param isNarrow Whether it is known to be: see {@link isNarrow}.
   */
  derivedString(text: string, isNarrow: boolean): Cell {
    return this.#addString(text, isNarrow ? SHARED | NARROW : SHARED);
  }

  #addString(text: string, traits: number): Cell {
    const cell = this.#addExternal(text, ENTRY_BYTES + 2 * text.length);
    const index = cell >>> 4;
    if (index >= this.externalTraits.length) {
      this.externalTraits = extended(this.externalTraits, index);
    }
    this.externalTraits[index] = traits;
    return cell;
  }

  /**
   * The one cell for a host object. A resource of this instance gets its own cell back. One that
   * has been dropped, or belongs to another instance, is treated as any other host object.
   */
  handle(handle: Handle): Cell {
    const { value } = handle;
    if (value instanceof Resource && this.externalOf(value.cell) === value) return value.cell;
    let cell = this.handles.get(value);
    if (cell === undefined) {
      this.handles.set(value, cell = this.#addExternal(handle, externalBytes(handle)));
    }
    return cell;
  }

  /** The one cell for a resource. */
  resource(resource: Resource): Cell {
    return resource.cell || (resource.cell = this.#addExternal(resource, externalBytes(resource)));
  }

  #addExternal(value: External, bytes: number): Cell {
    this.charge(bytes);
    let index = this.firstFreeExternal;
    if (index < 0) index = this.externals.length;
    else this.firstFreeExternal = this.externalSizes[index];
    this.externals[index] = value;
    this.externalSizes[index] = bytes;
    return index << 4 | EXTERNAL;
  }

  externalOf(cell: Cell): External {
    return this.externals[cell >>> 4]!;
  }

  /** How many named atoms there are, counting those that await collection. */
  get atomCount(): number {
    return this.knownAtomCount + this.atoms.size;
  }

  get handleCount(): number {
    return this.handles.size;
  }

  get atomCapacity(): number {
    return this.names.length;
  }

  /** Frees each symbol whose flag is 0. The flags are indexed as the tables are. */
  sweep(atoms: Uint8Array, functors: Uint8Array, externals: Uint8Array): void {
    this.era = eras = eras + 1 | 0;
    this.#sweepAtoms(atoms);
    this.#sweepFunctors(functors);
    this.#sweepExternals(externals);
  }

  #sweepAtoms(live: Uint8Array): void {
    const free = this.freeAtoms.length;
    for (let index = this.knownAtomCount; index < live.length; index++) {
      const name = this.names[index];
      if (live[index] !== 0 || name === undefined) continue;
      this.names[index] = undefined;
      this.freeAtoms.push(index);
      if (index < this.atomTraits.length) this.atomTraits[index] = 0;
      this.budget.refund(ENTRY_BYTES + 2 * name.length);
    }
    if (this.freeAtoms.length > free) this.atoms.prune();
  }

  #sweepFunctors(live: Uint8Array): void {
    for (let index = this.knownFunctorCount; index < live.length; index++) {
      const arity = this.arities[index];
      if (live[index] !== 0 || arity === 0) continue;
      const procedure = this.procedures[index];
      if (procedure === undefined) this.headers.delete(functorKey(this.functorNames[index], arity));
      else procedure.header = 0;
      this.procedures[index] = this.runners[index] = undefined;
      this.arities[index] = 0;
      this.functorNames[index] = 0;
      this.freeFunctors.push(index);
      this.budget.refund(ENTRY_BYTES);
    }
  }

  #sweepExternals(live: Uint8Array): void {
    const { externals, externalSizes, externalTraits } = this;
    for (let index = 0; index < live.length; index++) {
      const value = externals[index];
      if (value === undefined) continue;
      if (live[index] !== 0) {
        if (typeof value !== "string" || (externalTraits[index] & SHARED) === 0) continue;
        externals[index] = detached(value);
        externalTraits[index] ^= SHARED;
        continue;
      }
      externals[index] = undefined;
      this.budget.refund(externalSizes[index]);
      externalSizes[index] = this.firstFreeExternal;
      this.firstFreeExternal = index;
      if (typeof value !== "object") continue;
      if (value instanceof Handle) this.handles.delete(value.value);
      else if (value instanceof Resource) {
        value.cell = 0;
        value.dropped();
      }
    }
  }
}
