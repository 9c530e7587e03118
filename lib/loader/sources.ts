/** What an instance remembers of the texts that it has loaded, and its way to the libraries. */

import type { Cell, Module, Predicate, SymbolMarker } from "../machine/mod.ts";
import type { Operator } from "../term/mod.ts";

/** What a module offers to those who use it. */
export interface Interface {
  /** By the key that importers call them by. */
  readonly predicates: ReadonlyMap<Cell, Predicate>;
  readonly operators: readonly Operator[];
}

/** The libraries, which the layer above supplies. */
export interface LibraryCatalog {
  has(name: string): boolean;
  /**
   * What `use_module(library(Name))` imports.
   *
   * @param isForUser Whether to leave out what `user` gets on first use anyway, which is cheaper.
   */
  open(name: string, isForUser: boolean): Interface | undefined;
  /** The operators alone, with nothing linked. */
  operatorsOf(name: string): readonly Operator[];
  /** The `goal_expansion/2` that a library has for calls of its exports. */
  expanderOf(library: Module): Predicate | undefined;
  /** The `meta_predicate/1` declaration of an export. */
  metaModesOf(indicator: string): readonly string[] | undefined;
  /** Every predicate that programs can call. */
  indicators(): Iterable<string>;
}

/** One loading of a text. Loading it again makes a new record with the same `id`. */
export class LoadedSource {
  /** Those that it has declared or given clauses to. */
  readonly predicates = new Set<Predicate>();
  /** The files that it was read from, and when each had been modified. */
  readonly files = new Map<string, number | undefined>();
  /** The module that it declares. */
  module: Module | undefined = undefined;
  /** Whether `importer` takes all that it exports, rather than choosing afterwards. */
  isImportedWhole = true;
  /** Whether it takes the place of an earlier loading. */
  isReload = false;

  /**
   * @param id Marks its clauses.
   * @param importer The module that it was loaded into.
   */
  constructor(
    readonly id: number,
    readonly name: string | undefined,
    readonly isFile: boolean,
    readonly importer: Module,
  ) {}
}

/** Marks the clauses of every text that has no name. Asserted clauses have 0. */
const UNNAMED = 1;

/** The part of a `LoadTransaction` that others need. */
export interface Undoer {
  onRollBack(undo: () => void): void;
  markSymbols(marker: SymbolMarker): void;
}

export class Sources {
  readonly byName = new Map<string, LoadedSource>();
  readonly interfaces = new Map<Module, Interface>();
  /** The named source that first defined or declared a predicate. */
  readonly owners = new Map<Predicate, LoadedSource>();
  catalog: LibraryCatalog | undefined = undefined;
  /** Whether any module has imported a library that expands goals. */
  hasLibraryExpansion = false;
  /** The open transaction, whether or not it is suspended. */
  transaction: Undoer | undefined = undefined;
  /** The open transaction while it is running, and `undefined` while it is suspended. */
  undoer: Undoer | undefined = undefined;

  private lastId = UNNAMED;

  /** A new record, which takes the place of any of that name. */
  create(name: string | undefined, isFile: boolean, importer: Module): LoadedSource {
    if (name === undefined) return new LoadedSource(UNNAMED, name, isFile, importer);
    const source = new LoadedSource(
      this.byName.get(name)?.id ?? ++this.lastId,
      name,
      isFile,
      importer,
    );
    source.isReload = this.byName.has(name);
    this.put(this.byName, name, source);
    return source;
  }

  /** Sets or deletes an entry of one of the maps above, so that a rollback restores it. */
  put<K, V>(map: Map<K, V>, key: K, value: V | undefined): void {
    const set = (value: V | undefined): unknown =>
      value === undefined ? map.delete(key) : map.set(key, value);
    const earlier = map.get(key);
    this.undoer?.onRollBack(() => set(earlier));
    set(value);
  }

  markSymbols(marker: SymbolMarker): void {
    this.transaction?.markSymbols(marker);
    for (const source of this.byName.values()) {
      source.predicates.forEach((predicate) => marker.visit(predicate));
    }
    for (const offered of this.interfaces.values()) markInterface(marker, offered);
  }
}

function markInterface(marker: SymbolMarker, { predicates }: Interface): void {
  for (const [key, predicate] of predicates) {
    marker.mark(key);
    marker.visit(predicate);
  }
}
