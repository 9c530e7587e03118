/**
 * Propagators, and the work that is waiting to be done.
 *
 * A propagator is `propagator(State, Kind, Constraint)`. State is `idle`, `queued` or `dead`. Kind
 * is the number of a {@link Kind}, or else `cheap` or `costly` for one written in Prolog.
 * Constraints mention variables, never their records, so no term is cyclic and unifying two
 * variables needs no forwarding.
 *
 * The agenda is empty between calls of built-ins. So it may hold cells, and the `queued` state of
 * the propagators in it needs no trailing.
 */

import {
  type Cell,
  knownAtom,
  knownFunctor,
  type Machine,
  NIL,
  NONE,
  smallInteger,
  Tag,
} from "../../machine/mod.ts";
import type { Store } from "./store.ts";

const { INT } = Tag;

export const PROPAGATOR: Cell = knownFunctor("propagator", 3);
export const PropagatorSlot = { STATE: 1, KIND: 2, CONSTRAINT: 3 } as const;
const { STATE, KIND } = PropagatorSlot;

export const IDLE: Cell = knownAtom("idle");
export const DEAD: Cell = knownAtom("dead");
const QUEUED = knownAtom("queued");

/**
 * Narrows the variables of `constraint`, or fails. It need not be complete. It must remove no
 * solution, and check the constraint once all its variables are known.
 */
export type Propagate = (store: Store, constraint: Cell, propagator: Cell) => boolean;

/** A kind of constraint whose propagator is written in TypeScript. */
export class Kind {
  static readonly all: Kind[] = [];

  readonly header: Cell;
  readonly number: Cell = smallInteger(Kind.all.push(this) - 1);

  /** A costly propagator waits until no cheap one is left, and its own pruning doesn't wake it. */
  constructor(
    name: string,
    arity: number,
    readonly propagate: Propagate,
    readonly isCostly: boolean = false,
  ) {
    this.header = knownFunctor(name, arity);
  }
}

/** First in, first out. Its array is kept from one propagation to the next. */
class Queue {
  private readonly cells: Cell[] = [];
  private head = 0;
  private tail = 0;

  push(cell: Cell): void {
    this.cells[this.tail++] = cell;
  }

  /** `NONE` if the queue is empty. */
  shift(): Cell {
    if (this.head < this.tail) return this.cells[this.head++];
    this.head = this.tail = 0;
    return NONE;
  }

  clear(): void {
    this.head = this.tail = 0;
  }
}

export class Agenda {
  /** The records of variables that have got a value, whose watchers are yet to hear of it. */
  readonly fixed: Queue = new Queue();
  /** What is left to Prolog, as the items of the queue in `clpz_queue.pl`. */
  readonly deferred: Cell[] = [];

  private readonly cheap = new Queue();
  private readonly costly = new Queue();

  constructor(private readonly machine: Machine) {}

  wake(propagator: Cell): void {
    const { heap } = this.machine;
    const address = propagator >>> 4;
    if (heap[address + STATE] !== IDLE) return;
    const kind = heap[address + KIND];
    if ((kind & 15) === INT) {
      heap[address + STATE] = QUEUED;
      (Kind.all[kind >> 4].isCostly ? this.costly : this.cheap).push(propagator);
    } else {
      this.machine.assign(address + STATE, QUEUED);
      this.deferred.push(propagator);
    }
  }

  wakeAll(propagators: Cell): void {
    const { heap } = this.machine;
    for (let list = propagators; list !== NIL; list = heap[(list >>> 4) + 1]) {
      if (heap[(heap[list >>> 4] >>> 4) + STATE] === IDLE) this.wake(heap[list >>> 4]);
    }
  }

  /** The next propagator, which is still marked as queued, or `NONE`. */
  next(): Cell {
    return this.cheap.shift() || this.costly.shift();
  }

  /** Lets a propagator that has left the queue be woken again. */
  release(propagator: Cell): void {
    const { heap } = this.machine;
    const state = (propagator >>> 4) + STATE;
    if (heap[state] === QUEUED) heap[state] = IDLE;
  }

  /** Retires one of our own kinds of propagator, until backtracking. */
  kill(propagator: Cell): void {
    this.release(propagator);
    this.machine.assign((propagator >>> 4) + STATE, DEAD);
  }

  clear(): void {
    for (let propagator; (propagator = this.next()) !== NONE;) this.release(propagator);
    this.fixed.clear();
    if (this.deferred.length > 0) this.deferred.length = 0;
  }
}
