/**
 * Records what has been worked out from the program, so that a change drops only what it outdates.
 *
 * Three things are worked out, and this is why what is kept stays right:
 *
 * - A **link** says what a name means in a module. It follows from the definitions on the name's
 *   look-up path (the entry itself, its imports, and the modules it inherits from) and from
 *   nothing else in the program. It is dropped when a predicate on that path changes.
 * - A translated **body** assumes only which of its names are built-ins. It checks that itself
 *   whenever the {@link Dependencies.epoch} has moved (see `Body.isOutdated`).
 * - A predicate's **code**, whether instructions or compiled, is made from its own clauses alone, and
 *   goes with its link. It calls other predicates through their links, so it never outlives what it
 *   knows of them. The exception is a built-in, which it may have in line. So when one of those is
 *   redefined, which is rare, all code is made again.
 *
 * A dynamic predicate may have code too. That runs the shared clauses and tells nobody of it, so
 * there is none while any query has a view of its own, or anybody listens to reads.
 */

import type { Cell } from "../data/cells.ts";
import type { SymbolHolder } from "../data/symbols.ts";
import type { Predicate } from "./predicate.ts";

/** What keeps the engine's code. */
export interface CodeKeeper {
  /** Is told of a change to a predicate before anything is unlinked. */
  willRedefine(predicate: Predicate): void;
  /** Is told of each entry before it is unlinked. */
  disconnect(entry: Predicate): void;
  /** Forgets all code. */
  flush(): void;
}

function addTo<K, V>(sets: Map<K, Set<V>>, key: K, value: V): void {
  const set = sets.get(key);
  if (set === undefined) sets.set(key, new Set([value]));
  else set.add(value);
}

function deleteFrom<K, V>(sets: Map<K, Set<V>>, key: K, value: V): void {
  const set = sets.get(key);
  if (set?.delete(value) && set.size === 0) sets.delete(key);
}

export class Dependencies {
  /** Moves whenever a name may have come to mean something else. */
  epoch = 0;
  /** Counts the calls of {@link invalidateAll}, after which no translated body is used again. */
  resets = 0;

  /** How many views and listeners to reads forbid dynamic predicates to have code. */
  private objections = 0;
  /** The dynamic predicates that have been given code, which some may have lost since. */
  private readonly dynamicWithCode = new Set<Predicate>();

  /** The entries that are linked. */
  private readonly watched = new Set<Predicate>();
  /**
   * The watched entries that have no definition of their own, under each key on their look-up path.
   * Keys serve where predicates can't, since `user` may have no entry for the name yet.
   */
  private readonly inheritors = new Map<Cell, Set<Predicate>>();

  /** @param lookUpPath The predicates whose definitions decide what an entry means at present. */
  constructor(
    private readonly lookUpPath: (entry: Predicate) => Predicate[],
    private readonly code: CodeKeeper,
  ) {}

  /** Has `entry` unlinked when a predicate on its look-up path changes. */
  watch(entry: Predicate): void {
    if (this.watched.has(entry)) return;
    this.watched.add(entry);
    for (const predicate of this.lookUpPath(entry)) {
      predicate.mayHaveDependents = true;
      if (!entry.definition.exists) addTo(this.inheritors, predicate.key, entry);
    }
  }

  /** The other watched entries whose meaning `predicate` has a say in. */
  inheritorsOf(predicate: Predicate): Predicate[] {
    return [...this.inheritors.get(predicate.key) ?? []].filter((entry) =>
      entry !== predicate &&
      (entry.target === predicate || this.lookUpPath(entry).includes(predicate))
    );
  }

  /** Drops what depends on `predicate`. Call it before the change, while the paths are the same. */
  invalidate(predicate: Predicate): void {
    this.epoch++;
    this.code.willRedefine(predicate);
    for (const entry of [predicate, ...this.inheritorsOf(predicate)]) {
      for (const { key } of this.lookUpPath(entry)) deleteFrom(this.inheritors, key, entry);
      this.watched.delete(entry);
      this.code.disconnect(entry);
      entry.unlink();
    }
    predicate.mayHaveDependents = false;
  }

  get allowsDynamicCode(): boolean {
    return this.objections === 0;
  }

  noteDynamicCode(predicate: Predicate): void {
    this.dynamicWithCode.add(predicate);
  }

  /** Has the calls of a dynamic predicate go to the clause store again. */
  dropDynamicCode(predicate: Predicate): void {
    this.dynamicWithCode.delete(predicate);
    if (!predicate.hasCode) return;
    predicate.lostCodes++;
    this.invalidate(predicate);
  }

  /** Lasts until a matching {@link allowDynamicCode}. */
  forbidDynamicCode(): void {
    this.objections++;
    if (this.dynamicWithCode.size === 0) return;
    for (const predicate of this.dynamicWithCode) this.dropDynamicCode(predicate);
  }

  allowDynamicCode(): void {
    this.objections--;
  }

  /** Drops every link, translated body and piece of code. They are made again on demand. */
  invalidateAll(): void {
    this.epoch++;
    this.resets++;
    this.code.flush();
    for (const entry of this.watched) entry.unlink();
    this.watched.clear();
    this.inheritors.clear();
  }

  /** Forgets what the symbol collector found no use for. */
  prune(isLive: (holder: SymbolHolder) => boolean): void {
    for (const entry of this.watched) if (!isLive(entry)) this.watched.delete(entry);
    for (const each of this.dynamicWithCode) if (!isLive(each)) this.dynamicWithCode.delete(each);
    for (const [key, entries] of this.inheritors) {
      for (const entry of entries) if (!isLive(entry)) deleteFrom(this.inheritors, key, entry);
    }
  }
}
