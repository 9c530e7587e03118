/**
 * The calls of dynamic predicates that tables have made, indexed so that a clause finds the calls
 * that it unifies with. It is a clause index the other way round.
 *
 * A call's shape says how much of each argument is bound, and its key is a hash of that much. A
 * clause is looked up once for each shape, of which a predicate has few. One with a variable where
 * a shape has a value is tried against every call.
 */

import { mix, Rows, Tuple } from "../../builtins/mod.ts";
import {
  clearVariables,
  deepKeyOfCell,
  deepKeyOfPattern,
  Field,
  jointKey,
  match,
  principalKey,
} from "../../machine/internals.ts";
import {
  ANY_ARGUMENTS,
  argumentOf,
  type Budget,
  type Cell,
  isCompound,
  isVariable,
  keyArity,
  keyOf,
  type Machine,
  type Predicate,
  type SymbolMarker,
} from "../../machine/mod.ts";
import { bitOf, type Edge, type Source } from "./graph.ts";

const CALL_BYTES = 280;
const PREDICATE_BYTES = 640;

/** How much of an argument a key takes in. A shape has two bits for each argument. */
const Depth = { NONE: 0, PRINCIPAL: 1, FIRST_ARGUMENT: 2, WHOLE: 3 } as const;
const KEYED_ARGUMENTS = 15;

// Past these limits, a more general call is recorded. It is outdated more often than it need be.
const MOST_NODES = 1024;
const MOST_WITH_ONE_KEY = 16;

const tuple = /* @__PURE__ */ new Tuple();

export class DynamicCall implements Source {
  lastVisit = 0;
  firstEdge: Edge | undefined = undefined;
  lastEdge: Edge | undefined = undefined;
  /** The next call with the same key. */
  sibling: DynamicCall | undefined = undefined;

  /** @param args Has one row. */
  constructor(
    readonly calls: PredicateCalls,
    readonly shape: number,
    readonly key: number,
    readonly args: Rows,
  ) {}

  get mask(): number {
    return bitOf(this.calls.predicate);
  }

  lostReaders(): void {
    this.calls.remove(this);
  }

  /** Whether it unifies with the head of a stored clause. */
  matches(machine: Machine, words: Int32Array, clause: number): boolean {
    const { top } = machine;
    const args = this.args.load(machine, 0);
    clearVariables(machine, words[clause + Field.VARIABLES]);
    const matches = args.every((cell, i) =>
      match(machine, words, clause, words[clause + Field.ARGUMENTS + i], cell, 0)
    );
    machine.top = top;
    return matches;
  }

  /** Whether it may see other clauses in the query's view than in the shared database. */
  differsFor(machine: Machine): boolean {
    const { top } = machine;
    const at = place(machine, this.args.load(machine, 0));
    const differs = machine.databaseView.differsFor(machine, this.calls.predicate, at);
    machine.top = top;
    return differs;
  }

  markSymbols(marker: SymbolMarker): void {
    marker.visit(this.calls.predicate);
    this.args.markSymbols(marker);
  }
}

/** Puts cells on the heap in a row, as a call's arguments are, and returns their address. */
function place(machine: Machine, cells: readonly Cell[]): number {
  const at = machine.allocate(cells.length);
  machine.heap.set(cells, at);
  return at;
}

function isSmall(machine: Machine, term: Cell): boolean {
  const pending = [term];
  for (let nodes = 0, next; (next = pending.pop()) !== undefined;) {
    const arity = isCompound(next) ? keyArity(machine, keyOf(machine, next)) : 0;
    if ((nodes += arity) > MOST_NODES) return false;
    for (let i = 0; i < arity; i++) pending.push(argumentOf(machine, next, i));
  }
  return true;
}

function depthOf(machine: Machine, at: number): number {
  const cell = machine.deref(machine.heap[at]);
  if (!isCompound(cell)) return isVariable(cell) ? Depth.NONE : Depth.PRINCIPAL;
  if (jointKey(machine, machine.heap, 0, at, 1) !== 0) return Depth.WHOLE;
  return deepKeyOfCell(machine, cell) !== 0 ? Depth.FIRST_ARGUMENT : Depth.PRINCIPAL;
}

/**
 * The key of the arguments at `at` for a shape, or -1 if they have a variable where it has none.
 * `words` is the heap, or the code of the clause at `base`.
 */
function keyFor(
  machine: Machine,
  shape: number,
  words: Int32Array,
  base: number,
  at: number,
): number {
  const isOnHeap = words === machine.heap;
  let hash = shape;
  for (; shape !== 0; shape >>>= 2, at++) {
    const depth = shape & 3;
    if (depth === Depth.NONE) continue;
    const cell = isOnHeap ? machine.deref(words[at]) : words[at];
    let key: number;
    if (depth === Depth.PRINCIPAL) key = principalKey(machine, words, base, cell);
    else if (depth === Depth.WHOLE) key = jointKey(machine, words, base, at, 1);
    else if (isOnHeap) key = deepKeyOfCell(machine, cell);
    else key = deepKeyOfPattern(machine, words, base, cell);
    if (key === 0) return -1;
    hash = mix(hash, key);
  }
  return hash & 0x3fffffff;
}

/** The recorded calls of one predicate. It lasts as long as it has any. */
export class PredicateCalls {
  count = 0;
  private readonly byKey = new Map<number, DynamicCall>();
  /** How many calls have each shape. */
  private readonly shapes = new Map<number, number>();
  private mostGeneral: DynamicCall | undefined = undefined;

  constructor(
    readonly predicate: Predicate,
    private readonly budget: Budget,
    private readonly index: Map<Predicate, PredicateCalls>,
  ) {}

  /** The record of the call whose arguments are at `at`. The caller must give a new one an edge. */
  intern(machine: Machine, at: number): DynamicCall {
    if (at === ANY_ARGUMENTS && this.mostGeneral !== undefined) return this.mostGeneral;
    const { top } = machine;
    let call: DynamicCall | undefined = undefined;
    if (at !== ANY_ARGUMENTS) {
      call = this.#internExactly(machine, at, MOST_WITH_ONE_KEY) ??
        this.#internExactly(machine, this.#generalised(machine, at), MOST_WITH_ONE_KEY);
    }
    if (call === undefined) {
      const variables = Array.from({ length: this.predicate.arity }, () => machine.newVariable());
      call = this.mostGeneral = this.#internExactly(machine, place(machine, variables), Infinity)!;
    }
    machine.top = top;
    return call;
  }

  /** The same arguments, with a variable for each that a key can't take in whole. */
  #generalised(machine: Machine, at: number): number {
    const args = Array.from({ length: this.predicate.arity }, (_, i) => {
      const cell = machine.deref(machine.heap[at + i]);
      const isWhole = !isCompound(cell) ||
        (depthOf(machine, at + i) === Depth.WHOLE && isSmall(machine, cell));
      return isWhole && i < KEYED_ARGUMENTS ? cell : machine.newVariable();
    });
    return place(machine, args);
  }

  /** Gives up if an argument is large, or if `mostSiblings` calls have the same key. */
  #internExactly(
    machine: Machine,
    at: number,
    mostSiblings: number,
  ): DynamicCall | undefined {
    const { arity } = this.predicate;
    let shape = 0;
    for (let i = 0; i < arity; i++) {
      const cell = tuple.cells[i] = machine.deref(machine.heap[at + i]);
      if (isCompound(cell) && !isSmall(machine, cell)) return undefined;
      if (i < KEYED_ARGUMENTS) shape |= depthOf(machine, at + i) << 2 * i;
    }
    tuple.analyse(machine, arity);
    const key = keyFor(machine, shape, machine.heap, 0, at);
    const first = this.byKey.get(key);
    for (let call = first; call !== undefined; call = call.sibling) {
      if (call.args.equals(machine, 0, tuple)) return call;
      if (--mostSiblings === 0) return undefined;
    }

    const args = new Rows(arity, this.budget);
    try {
      args.append(machine, tuple);
      this.budget.charge(CALL_BYTES + (this.count === 0 ? PREDICATE_BYTES : 0));
    } catch (error) {
      args.release();
      throw error;
    }
    const call = new DynamicCall(this, shape, key, args);
    call.sibling = first;
    this.byKey.set(key, call);
    this.shapes.set(shape, (this.shapes.get(shape) ?? 0) + 1);
    if (this.count++ === 0) this.index.set(this.predicate, this);
    return call;
  }

  remove(call: DynamicCall): void {
    let before = this.byKey.get(call.key)!;
    if (before !== call) {
      while (before.sibling !== call) before = before.sibling!;
      before.sibling = call.sibling;
    } else if (call.sibling === undefined) this.byKey.delete(call.key);
    else this.byKey.set(call.key, call.sibling);

    const others = this.shapes.get(call.shape)! - 1;
    if (others === 0) this.shapes.delete(call.shape);
    else this.shapes.set(call.shape, others);
    if (call === this.mostGeneral) this.mostGeneral = undefined;
    call.args.release();
    this.budget.refund(CALL_BYTES);
    if (--this.count > 0) return;
    this.index.delete(this.predicate);
    this.budget.refund(PREDICATE_BYTES);
  }

  all(): DynamicCall[] {
    const calls: DynamicCall[] = [];
    for (const first of this.byKey.values()) addChain(calls, first);
    return calls;
  }

  /** The calls that unify with the head of a stored clause. `machine` must not be running. */
  matching(machine: Machine, words: Int32Array, clause: number): DynamicCall[] {
    let candidates: DynamicCall[] = [];
    for (const shape of this.shapes.keys()) {
      const key = keyFor(machine, shape, words, clause, clause + Field.ARGUMENTS);
      if (key < 0) {
        candidates = this.all();
        break;
      }
      addChain(candidates, this.byKey.get(key));
    }
    return candidates.filter((call) => call.matches(machine, words, clause));
  }
}

function addChain(calls: DynamicCall[], first: DynamicCall | undefined): void {
  for (let call = first; call !== undefined; call = call.sibling) calls.push(call);
}
