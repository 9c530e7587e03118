/**
 * Tells features which dynamic clauses a query reads, so that they can know what a later change
 * outdates. While nobody listens, a read costs one test.
 */

import type { Machine } from "../machine.ts";
import type { Dependencies } from "./dependencies.ts";
import type { Predicate } from "./predicate.ts";

/** Stands for the arguments of a read that may look at any clause, such as a count of them. */
export const ANY_ARGUMENTS = 0;

/** A result that a feature keeps, such as a table, and that a query reads in place of clauses. */
export interface Derived {
  /** Changes as soon as the result may be out of date, or is dropped. */
  readonly version: number;
}

/** Its methods may throw for lack of memory, but must not change the database. */
export interface ReadListener {
  /**
   * Called before the clauses are searched, with the heap address of the call's arguments, or with
   * {@link ANY_ARGUMENTS}. The predicate is dynamic, or doesn't exist.
   */
  willRead(machine: Machine, predicate: Predicate, at: number): void;
  didUse?(machine: Machine, derived: Derived): void;
}

export class Reads {
  /** Hot code tests this before it calls {@link tell}. */
  hasListeners = false;
  /** Replaced, never changed, so that a listener may stop listening while it is being told. */
  private listeners: readonly ReadListener[] = [];
  declare private readonly dependencies: Dependencies;

  constructor(dependencies: Dependencies) {
    this.dependencies = dependencies;
  }

  listen(listener: ReadListener): void {
    if (!this.hasListeners) this.dependencies.forbidDynamicCode();
    this.listeners = [...this.listeners, listener];
    this.hasListeners = true;
  }

  stopListening(listener: ReadListener): void {
    this.listeners = this.listeners.filter((each) => each !== listener);
    if (!this.hasListeners || this.listeners.length > 0) return;
    this.hasListeners = false;
    this.dependencies.allowDynamicCode();
  }

  /** Passes over a static predicate, which only a load can change. */
  tell(machine: Machine, predicate: Predicate, at: number): void {
    const { isDynamic, exists } = predicate.definition;
    if (exists && !isDynamic) return;
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) listeners[i].willRead(machine, predicate, at);
  }

  /** Tells of a read of a predicate that doesn't exist, in each module that might come to have it. */
  tellOfUnknown(machine: Machine, entry: Predicate, at: number): void {
    if (!this.hasListeners) return;
    const { database } = machine.engine;
    for (const module of database.lineage(entry.module)) {
      this.tell(machine, database.predicate(module, entry.key), at);
    }
  }

  /** Tells that the query has used `derived`, and so depends on whatever that was made from. */
  tellOfUse(machine: Machine, derived: Derived): void {
    for (const listener of this.listeners) listener.didUse?.(machine, derived);
  }
}
