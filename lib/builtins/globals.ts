/**
 * Global variables.
 *
 * `nb_setval/2` stores a lasting value: a copy off the heap, which the instance keeps (or the
 * query, if it is isolated). A query may also have a backtrackable value for the same key,
 * `[Version|Value]`, which is looked at first. That is one of two things:
 *
 * - An assignment by `b_setval/2`.
 * - A cached heap copy of a large lasting value, valid while its version is that value's.
 */

import {
  addressOfArgument,
  argumentOf,
  backtrackableKeys,
  type Budget,
  type Builtin,
  type Cell,
  cellAt,
  COLON,
  type Engine,
  enumerate,
  evaluateCell,
  existenceError,
  extension,
  getBacktrackable,
  isAtom,
  isCompound,
  isGround,
  isHeapless,
  isSmallInteger,
  isVariable,
  keyOf,
  type Machine,
  makeCons,
  makeNumber,
  MAX_SMALL_INTEGER,
  NONE,
  setBacktrackable,
  setCellAt,
  smallInteger,
  smallValue,
  type SymbolMarker,
  TermStore,
} from "../machine/mod.ts";
import { expectAtom, expectAtomCell } from "./arguments.ts";

/** The version of a backtrackable assignment, and of one that has been overridden since. */
const ASSIGNED = smallInteger(-1);
const OVERRIDDEN = smallInteger(-2);

const ENTRY_BYTES = 400;
/** Up to this many words, a value is cheaper to copy at each reading than to remember. */
const SMALL_VALUE_WORDS = 64;

class GlobalValue {
  /** The value, if it fits in a cell and there is no `store`. */
  cell: Cell = NONE;
  store: TermStore | undefined = undefined;
  version: Cell = OVERRIDDEN;
}

/** Terms by key, off the heap. */
class LastingValues {
  readonly entries = new Map<Cell, GlobalValue>();
  private readonly budget: Budget;
  /** A new value is copied here, so that running out of memory leaves the old one. */
  private spare: TermStore | undefined = undefined;
  private versions: number;

  constructor(owner: Engine | Machine) {
    const isQuery = "engine" in owner;
    this.budget = isQuery ? owner.engine.budget : owner.budget;
    // A query's versions are odd and its instance's are even, so the two never collide.
    this.versions = isQuery ? 1 : 0;
  }

  #entryFor(key: Cell): GlobalValue {
    let entry = this.entries.get(key);
    if (entry === undefined) {
      this.budget.lasting(() => this.budget.charge(ENTRY_BYTES));
      this.entries.set(key, entry = new GlobalValue());
    }
    return entry;
  }

  set(machine: Machine, key: Cell, value: Cell): void {
    const entry = this.#entryFor(key);
    if (isHeapless(value)) {
      entry.store?.release();
      entry.store = undefined;
      entry.cell = value;
      return;
    }
    const store = this.spare ??= new TermStore(this.budget);
    this.budget.lasting(() => store.add(machine, value));
    this.spare = entry.store;
    this.spare?.clear();
    entry.store = store;
    entry.version = smallInteger(this.versions = (this.versions + 2) & MAX_SMALL_INTEGER);
  }

  unset(key: Cell, keepsEntry: boolean): void {
    const entry = keepsEntry ? this.#entryFor(key) : this.entries.get(key);
    if (entry === undefined) return;
    entry.store?.release();
    entry.store = undefined;
    entry.cell = NONE;
    if (!keepsEntry && this.entries.delete(key)) this.budget.refund(ENTRY_BYTES);
  }

  markSymbols(marker: SymbolMarker): void {
    for (const [key, { cell, store }] of this.entries) {
      marker.mark(key);
      if (store === undefined) marker.mark(cell);
      else store.markSymbols(marker);
    }
  }

  close(): void {
    for (const { store } of this.entries.values()) store?.release();
    this.spare?.release();
    this.budget.refund(ENTRY_BYTES * this.entries.size);
  }
}

class Globals extends LastingValues {}
class Counters extends LastingValues {}

type GlobalsClass = typeof Globals | typeof Counters;

function valuesToChange(machine: Machine, kind: GlobalsClass): LastingValues {
  return machine.databaseView.services.get(kind);
}

/** An isolated query reads the instance's value until it sets its own. */
function findEntry(machine: Machine, kind: GlobalsClass, key: Cell): GlobalValue | undefined {
  const own = machine.databaseView.owner?.services.find(kind)?.entries.get(key);
  return own ?? machine.engine.services.find(kind)?.entries.get(key);
}

/** The value of a global variable, or `NONE`. With `remembers`, each reading gives the same term. */
export function getGlobal(machine: Machine, key: Cell, remembers = false): Cell {
  const near = getBacktrackable(machine, key);
  const version = near === NONE ? NONE : cellAt(machine, addressOfArgument(near, 0));
  if (version === ASSIGNED) return argumentOf(machine, near, 1);
  const entry = findEntry(machine, Globals, key);
  if (entry?.store === undefined) return entry?.cell ?? NONE;
  if (version === entry.version) return argumentOf(machine, near, 1);
  const value = entry.store.load(machine);
  if (remembers || entry.store.end > SMALL_VALUE_WORDS && isGround(machine, value)) {
    setBacktrackable(machine, key, makeCons(machine, entry.version, value));
  }
  return value;
}

/** The `[Version|Value]` that the query has read of a lasting value, if still good, or `NONE`. */
export function rememberedGlobal(machine: Machine, key: Cell): Cell {
  const near = getBacktrackable(machine, key);
  const entry = findEntry(machine, Globals, key);
  if (near === NONE || entry?.store === undefined) return NONE;
  return cellAt(machine, addressOfArgument(near, 0)) === entry.version ? near : NONE;
}

/** Makes a remembered value last as it now is, and goes on remembering it. */
export function saveRememberedGlobal(machine: Machine, key: Cell, near: Cell): void {
  valuesToChange(machine, Globals).set(machine, key, argumentOf(machine, near, 1));
  setCellAt(machine, addressOfArgument(near, 0), findEntry(machine, Globals, key)!.version);
}

function setLasting(machine: Machine, key: Cell, value: Cell): true {
  valuesToChange(machine, Globals).set(machine, key, value);
  const near = getBacktrackable(machine, key);
  if (near !== NONE) setCellAt(machine, addressOfArgument(near, 0), OVERRIDDEN);
  return true;
}

function setUntilBacktracking(machine: Machine, key: Cell, value: Cell): true {
  setBacktrackable(machine, key, makeCons(machine, ASSIGNED, value));
  return true;
}

function unifyGlobal(machine: Machine, key: Cell, value: Cell): boolean {
  const found = getGlobal(machine, key);
  return found !== NONE && machine.unify(value, found);
}

function getValue(machine: Machine, key: Cell, value: Cell): boolean {
  const found = getGlobal(machine, expectAtomCell(machine, key));
  if (found === NONE) throw existenceError(machine, "variable", key);
  return machine.unify(value, found);
}

function unset(machine: Machine, key: Cell): true {
  const near = getBacktrackable(machine, key);
  if (near !== NONE) setCellAt(machine, addressOfArgument(near, 0), OVERRIDDEN);
  // An isolated query keeps an empty entry, to hide the instance's.
  valuesToChange(machine, Globals).unset(key, machine.databaseView.isIsolated);
  return true;
}

function globalNames(machine: Machine): string[] {
  const keys = new Set([
    ...machine.engine.services.find(Globals)?.entries.keys() ?? [],
    ...machine.databaseView.owner?.services.find(Globals)?.entries.keys() ?? [],
    ...backtrackableKeys(machine).filter(isAtom),
  ]);
  return [...keys].map((key) => machine.symbols.nameOf(key));
}

/** Other systems also take an integer or `Module:Name`. Those stand for the atom of their text. */
function blackboardKey(machine: Machine, key: Cell): Cell {
  if (isSmallInteger(key)) return machine.symbols.atom(String(smallValue(key)));
  if (keyOf(machine, key) !== COLON) return expectAtomCell(machine, key);
  const [module, name] = [0, 1].map((i) => expectAtom(machine, argumentOf(machine, key, i)));
  return machine.symbols.atom(module === "user" ? name : `${module}:${name}`);
}

export const globalVariableBuiltins = (): Builtin[] => [
  extension.deterministic(
    "nb_setval(+Key, @Value)",
    "Sets the global variable Key to a copy of Value, for good.",
    (machine, key, value) => setLasting(machine, expectAtomCell(machine, key), value),
  ),

  extension.deterministic(
    "b_setval(+Key, ?Value)",
    "Sets the global variable Key to Value itself, until backtracking.",
    (machine, key, value) => setUntilBacktracking(machine, expectAtomCell(machine, key), value),
  ),

  extension.deterministic(
    "nb_getval(+Key, ?Value)",
    "The global variable Key has Value.",
    getValue,
  ),
  extension.deterministic("b_getval(+Key, ?Value)", "The same as nb_getval/2.", getValue),

  extension.deterministic(
    "nb_delete(+Key)",
    "Leaves the global variable Key without a value.",
    (machine, key) => unset(machine, expectAtomCell(machine, key)),
  ),

  extension.control(
    "nb_current(?Key, ?Value)",
    "Key is a global variable that has Value.",
    (machine, key, value) => {
      if (!isVariable(key)) return isAtom(key) && unifyGlobal(machine, key, value);
      const pair = makeCons(machine, key, value);
      return enumerate(machine, globalNames(machine), pair, (machine, name, pair) => {
        const key = machine.symbols.atom(name);
        return machine.unify(argumentOf(machine, pair, 0), key) &&
          unifyGlobal(machine, key, argumentOf(machine, pair, 1));
      });
    },
  ),

  extension.deterministic(
    "bb_put(+Key, @Value)",
    "Sets the global variable Key to a copy of Value, for good.",
    (machine, key, value) => setLasting(machine, blackboardKey(machine, key), value),
  ),

  extension.deterministic(
    "bb_b_put(+Key, ?Value)",
    "Sets the global variable Key to Value itself, until backtracking.",
    (machine, key, value) => setUntilBacktracking(machine, blackboardKey(machine, key), value),
  ),

  extension.deterministic(
    "bb_get(+Key, ?Value)",
    "The global variable Key has Value. Fails if it has none.",
    (machine, key, value) => unifyGlobal(machine, blackboardKey(machine, key), value),
  ),

  extension.deterministic(
    "bb_delete(+Key, ?Value)",
    "The global variable Key had Value, and now has none.",
    (machine, written, value) => {
      const key = blackboardKey(machine, written);
      return unifyGlobal(machine, key, value) && unset(machine, key);
    },
  ),

  extension.deterministic(
    "bb_update(+Key, ?Old, @New)",
    "The global variable Key had the value Old, and now has a copy of New.",
    (machine, written, old, value) => {
      const key = blackboardKey(machine, written);
      return unifyGlobal(machine, key, old) && setLasting(machine, key, machine.deref(value));
    },
  ),

  extension.deterministic(
    "flag(+Key, ?Old, +New)",
    "The counter Key, at first 0, was Old and is now New: an atom, or the value of an expression.",
    (machine, written, old, value) => {
      const key = isCompound(written) ? keyOf(machine, written) : written;
      if (!isCompound(written) && !isSmallInteger(key)) expectAtomCell(machine, key);
      const entry = findEntry(machine, Counters, key);
      const found = entry?.store?.load(machine) ?? (entry?.cell || smallInteger(0));
      if (!machine.unify(old, found)) return false;
      value = machine.deref(value);
      if (!isAtom(value)) value = makeNumber(machine, evaluateCell(machine, value));
      valuesToChange(machine, Counters).set(machine, key, value);
      return true;
    },
  ),
];
