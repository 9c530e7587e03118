/**
 * Constrained variables: their domains, and who hears of a change.
 *
 * The solver's attribute of a variable is a record that is updated in place, under the trail:
 *
 *     fd(Domain, OnValue, OnMin, OnMax, OnDomain, Rounds, Variable, Flags)
 *
 * The four lists hold what to wake when the variable gets a value, a higher minimum, a lower
 * maximum, or any smaller domain. Variable keeps the record from being ground, which would let
 * `copy_term/2` share it with a copy. The attribute is hidden, so no program can read or forge a
 * record, and the code here trusts their shape. Flags are those of the summaries that the variable
 * is in; see `summary.ts`.
 *
 * Narrowing runs no propagator. It only adds to the agenda.
 */

import { giveAttribute } from "../../builtins/mod.ts";
import { deref, Mark, Tag } from "../../machine/internals.ts";
import {
  type Cell,
  getAttribute,
  hiddenAttribute,
  isVariable,
  knownFunctor,
  type Machine,
  makeCompound,
  makeCons,
  NIL,
  NONE,
  smallInteger,
} from "../../machine/mod.ts";
import { Agenda, IDLE, PROPAGATOR, type PropagatorKind } from "./agenda.ts";
import { type Bound, greater, lesser, makeBound, SUP, valueOf } from "./bounds.ts";
import {
  clipped,
  contains,
  domainOfSpans,
  DomainSlot,
  holesOf,
  intersection,
  makeDomain,
  maxOf,
  minOf,
  overlaps,
  restricted,
  sizeOf,
  type Spans,
  spansOf,
  without,
} from "./domain.ts";
import { raiseFlag } from "./summary.ts";

const RECORD = knownFunctor("fd", 8);

export const CONSTRAINED: Cell = hiddenAttribute("clpz");

export const RecordSlot = {
  DOMAIN: 1,
  ON_VALUE: 2,
  ON_MIN: 3,
  ON_MAX: 4,
  ON_DOMAIN: 5,
  ROUNDS: 6,
  VARIABLE: 7,
  FLAGS: 8,
} as const;

const { DOMAIN, ON_MIN, ON_MAX, ON_DOMAIN, ROUNDS, VARIABLE, FLAGS } = RecordSlot;
const { MIN, MAX, SIZE } = DomainSlot;
const { ATTRIBUTED } = Mark;
const { REF, INT } = Tag;
const ZERO = smallInteger(0);
const ONE = smallInteger(1);

/** How many changes to an infinite domain may wake its watchers in one propagation. */
const MAX_ROUNDS = 32;

/**
 * A query's constrained variables. A parameter `x` is a variable or an integer, and need not be
 * dereferenced. Each method that narrows returns false if no value is left.
 */
export class Store {
  readonly agenda: Agenda;
  /** How often this propagation has narrowed a finite domain. */
  finiteChanges = 0;
  /** The records whose count of rounds this propagation has started. */
  private readonly counted: Cell[] = [];

  constructor(readonly machine: Machine) {
    this.agenda = new Agenda(machine);
  }

  /** Argument `position` of a compound, counting from 1, and dereferenced. */
  argument(compound: Cell, position: number): Cell {
    const { heap } = this.machine;
    const cell = heap[(compound >>> 4) + position];
    return (cell & 15) === REF ? deref(heap, cell) : cell;
  }

  /** The value of an argument that is an integer. */
  integer(compound: Cell, position: number): Bound {
    const cell = this.machine.heap[(compound >>> 4) + position];
    return (cell & 15) === INT ? cell >> 4 : valueOf(this.machine, this.machine.deref(cell));
  }

  /** The record of a dereferenced variable, or `NONE`. */
  findRecord(variable: Cell): Cell {
    const { heap } = this.machine;
    const address = variable >>> 4;
    if (heap[address - 1] !== ATTRIBUTED || heap[address + 1] === NIL) return NONE;
    const link = heap[address + 1] >>> 4;
    if (heap[link + 1] === CONSTRAINED) return heap[link + 2];
    return getAttribute(this.machine, variable, CONSTRAINED);
  }

  /**
   * Finds or makes the record of a dereferenced variable. Even one in a live constraint can lack
   * it, or be bound to any term, while the hooks of a unification are waiting their turn.
   */
  recordOf(variable: Cell): Cell {
    return this.findRecord(variable) ||
      this.#attach(variable, makeDomain(this.machine, -Infinity, Infinity));
  }

  #attach(variable: Cell, domain: Cell): Cell {
    const { machine } = this;
    const record = makeCompound(machine, RECORD, [domain, NIL, NIL, NIL, NIL, ZERO, variable, NIL]);
    giveAttribute(machine, variable, CONSTRAINED, record);
    return record;
  }

  /** The domain of a dereferenced variable. */
  domainOf(variable: Cell): Cell {
    const record = this.recordOf(variable);
    return this.machine.heap[(record >>> 4) + DOMAIN];
  }

  min(x: Cell): Bound {
    const { machine } = this;
    x = deref(machine.heap, x);
    return isVariable(x) ? minOf(machine, this.domainOf(x)) : valueOf(machine, x);
  }

  max(x: Cell): Bound {
    const { machine } = this;
    x = deref(machine.heap, x);
    return isVariable(x) ? maxOf(machine, this.domainOf(x)) : valueOf(machine, x);
  }

  size(x: Cell): Bound {
    x = this.machine.deref(x);
    if (isVariable(x)) return sizeOf(this.machine, this.domainOf(x));
    valueOf(this.machine, x);
    return 1;
  }

  allows(x: Cell, value: Bound): boolean {
    const { machine } = this;
    x = deref(machine.heap, x);
    if (!isVariable(x)) return valueOf(machine, x) === value;
    return contains(machine, this.domainOf(x), value);
  }

  allowsAny(x: Cell, values: Spans): boolean {
    x = this.machine.deref(x);
    if (!isVariable(x)) return intersection(this.spans(x), values).length > 0;
    return overlaps(this.machine, this.domainOf(x), values);
  }

  /** The tree of holes in the domain of `x`. */
  holes(x: Cell): Cell {
    x = this.machine.deref(x);
    return isVariable(x) ? holesOf(this.machine, this.domainOf(x)) : NIL;
  }

  spans(x: Cell): Spans {
    x = this.machine.deref(x);
    return isVariable(x) ? spansOf(this.machine, this.domainOf(x)) : [this.min(x), this.min(x)];
  }

  assign(x: Cell, value: Bound): boolean {
    const { machine } = this;
    x = deref(machine.heap, x);
    if (!isVariable(x) || machine.heap[(x >>> 4) - 1] === ATTRIBUTED) {
      return this.within(x, value, value);
    }
    machine.bind(x, makeBound(machine, value));
    return true;
  }

  exclude(x: Cell, value: Bound): boolean {
    const { machine } = this;
    x = deref(machine.heap, x);
    if (!isVariable(x)) return valueOf(machine, x) !== value;
    const record = this.recordOf(x);
    const domain = machine.heap[(record >>> 4) + DOMAIN];
    return !contains(machine, domain, value) ||
      this.#update(record, without(machine, domain, value, value));
  }

  within(x: Cell, least: Bound, most: Bound): boolean {
    const { machine } = this;
    x = deref(machine.heap, x);
    if (!isVariable(x)) {
      const value = valueOf(machine, x);
      return least <= value && value <= most;
    }
    const record = this.recordOf(x);
    const domain = machine.heap[(record >>> 4) + DOMAIN];
    const min = minOf(machine, domain);
    const max = maxOf(machine, domain);
    return (least <= min && max <= most) ||
      this.#update(record, clipped(machine, domain, greater(least, min), lesser(most, max)));
  }

  restrict(x: Cell, allowed: Spans): boolean {
    if (allowed.length === 2) return this.within(x, allowed[0], allowed[1]);
    if (allowed.length === 0) return false;
    x = this.machine.deref(x);
    if (!isVariable(x)) return this.allowsAny(x, allowed);
    const domain = this.domainOf(x);
    const narrowed = restricted(this.machine, domain, allowed);
    return narrowed === domain || this.#update(this.recordOf(this.machine.deref(x)), narrowed);
  }

  /** The variables that are new to the solver start out with one shared domain. */
  restrictAll(xs: Cell[], allowed: Spans): boolean {
    const { machine } = this;
    const isOpen = allowed[0] !== allowed[allowed.length - 1];
    const domain = isOpen ? domainOfSpans(machine, allowed) : NONE;
    for (let at = 0; at < xs.length; at++) {
      const x = machine.deref(xs[at]);
      if (isOpen && isVariable(x) && this.findRecord(x) === NONE) this.#attach(x, domain);
      else if (!this.restrict(x, allowed)) return false;
    }
    return true;
  }

  /** `domain` is `NONE` or a proper subset of the record's. */
  #update(record: Cell, domain: Cell): boolean {
    if (domain === NONE) return false;
    const { machine, agenda } = this;
    const { heap } = machine;
    const at = record >>> 4;
    const old = heap[at + DOMAIN] >>> 4;
    const fresh = domain >>> 4;
    const wasInfinite = heap[old + SIZE] === SUP;
    if (!wasInfinite) this.finiteChanges++;
    if (heap[fresh + SIZE] === ONE && this.bind(record, heap[fresh + MIN])) return true;
    machine.assign(at + DOMAIN, domain);
    this.raiseFlags(record);
    if (heap[fresh + SIZE] === SUP && !this.#takeRound(record, domain)) return true;
    // Earlier changes to an infinite domain may have woken no one (see `takeRound`), so wake all.
    if (wasInfinite || heap[fresh + MIN] !== heap[old + MIN]) agenda.wakeAll(heap[at + ON_MIN]);
    if (wasInfinite || heap[fresh + MAX] !== heap[old + MAX]) agenda.wakeAll(heap[at + ON_MAX]);
    agenda.wakeAll(heap[at + ON_DOMAIN]);
    return true;
  }

  /**
   * Binds the record's variable without waking its hook. One that has other attributes too is left
   * until propagation ends, so that no goal of the program runs in the middle of it.
   */
  private bind(record: Cell, value: Cell): boolean {
    const { machine } = this;
    const { heap } = machine;
    const variable = this.argument(record, VARIABLE);
    const firstLink = heap[(variable >>> 4) + 1];
    if (heap[(firstLink >>> 4) + 3] !== NIL) {
      this.unifyLater(variable, value);
      return false;
    }
    machine.assign(variable >>> 4, value);
    this.noticeBinding(record);
    this.agenda.bound.push(record);
    return true;
  }

  /** Makes two different variables one. The older stays, as it would in any unification. */
  unify(x: Cell, y: Cell): void {
    const { machine } = this;
    const first = this.recordOf(machine.deref(x));
    const second = this.recordOf(machine.deref(y));
    x = machine.deref(x);
    y = machine.deref(y);
    if (x >>> 4 > y >>> 4) this.bind(first, y);
    else this.bind(second, x);
  }

  unifyLater(x: Cell, y: Cell): void {
    this.agenda.unifications.push(x);
    this.agenda.unifications.push(y);
  }

  /**
   * Whether a change to an infinite domain may wake its watchers. `X #> Y, Y #> X, X #> 0` would
   * raise both bounds for ever, and with a square in the cycle each round would double their
   * length. So one propagation allows only `MAX_ROUNDS` such changes to a variable. That loses some
   * pruning, but every constraint is still checked once its variables are known.
   */
  #takeRound(record: Cell, domain: Cell): boolean {
    const { machine } = this;
    const rounds = machine.heap[(record >>> 4) + ROUNDS] >> 4;
    if (rounds === 0) this.counted.push(record);
    else if (rounds === MAX_ROUNDS) return false;
    else if (isHuge(minOf(machine, domain)) || isHuge(maxOf(machine, domain))) return false;
    machine.assign((record >>> 4) + ROUNDS, smallInteger(rounds + 1));
    return true;
  }

  endRounds(): void {
    const { machine, counted } = this;
    while (counted.length > 0) machine.assign((counted.pop()! >>> 4) + ROUNDS, ZERO);
  }

  /** Forgets the work in hand, which backtracking is about to make meaningless. */
  clear(): void {
    this.agenda.clear();
    this.finiteChanges = 0;
    if (this.counted.length > 0) this.counted.length = 0;
  }

  /** Makes a propagator and queues it. The caller says what it watches. */
  post(kind: PropagatorKind, constraint: Cell): Cell {
    const propagator = makeCompound(this.machine, PROPAGATOR, [IDLE, kind.number, constraint]);
    this.agenda.wake(propagator);
    return propagator;
  }

  /** Adds to the list in one {@link RecordSlot} of `x`, if that is still a variable. */
  watch(x: Cell, slot: number, watcher: Cell): void {
    const { machine } = this;
    x = deref(machine.heap, x);
    if (!isVariable(x)) return;
    const record = this.recordOf(x);
    this.#prepend(record, slot, watcher);
    // The number of its constraints may decide which variable is labeled next.
    this.raiseFlags(record);
  }

  #prepend(record: Cell, slot: number, item: Cell): void {
    const { machine } = this;
    const at = (record >>> 4) + slot;
    machine.assign(at, makeCons(machine, item, machine.heap[at]));
  }

  /** Has each change of `x` raise `flag`. */
  addFlag(x: Cell, flag: Cell): void {
    x = this.machine.deref(x);
    if (isVariable(x)) this.#prepend(this.recordOf(x), FLAGS, flag);
  }

  raiseFlags(record: Cell): void {
    const { machine } = this;
    let list = machine.heap[(record >>> 4) + FLAGS];
    for (; list !== NIL; list = machine.heap[(list >>> 4) + 1]) {
      raiseFlag(machine, machine.heap[list >>> 4]);
    }
  }

  /**
   * Tells the summaries that a record's variable is bound. If it is bound to another variable, they
   * watch that one from now on.
   */
  noticeBinding(record: Cell): void {
    let list = this.argument(record, FLAGS);
    for (; list !== NIL; list = this.argument(list, 1)) {
      raiseFlag(this.machine, this.argument(list, 0));
      this.addFlag(this.argument(record, VARIABLE), this.argument(list, 0));
    }
  }

  watchBounds(x: Cell, propagator: Cell): void {
    this.watch(x, ON_MIN, propagator);
    this.watch(x, ON_MAX, propagator);
  }

  /** Wakes all the watchers in a record but those that wait for a value. */
  wakeOnChange(record: Cell): void {
    const { agenda, machine: { heap } } = this;
    agenda.wakeAll(heap[(record >>> 4) + ON_MIN]);
    agenda.wakeAll(heap[(record >>> 4) + ON_MAX]);
    agenda.wakeAll(heap[(record >>> 4) + ON_DOMAIN]);
  }
}

export function storeOf(machine: Machine): Store {
  return machine.services.get(Store);
}

function isHuge(bound: Bound): boolean {
  return typeof bound === "bigint";
}
