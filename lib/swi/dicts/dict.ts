/**
 * Dicts on the heap: `DICT(Tag, Value1, Key1, Value2, Key2, ...)`, with the keys in standard order.
 *
 * A program can forge such a term with any arguments. So nothing here trusts more than its arity:
 * with keys out of order, a look-up only misses.
 */

import { wrongType } from "../../builtins/mod.ts";
import { addressOf, deref, structAt, Tag } from "../../machine/internals.ts";
import {
  argumentOf,
  type Cell,
  COLON,
  compareCells,
  EQUALS,
  formalError,
  integerOf,
  isAtom,
  isCons,
  isSmallInteger,
  isStruct,
  keyArity,
  keyName,
  keyOf,
  knownAtom,
  type Machine,
  makeCompound,
  measureList,
  MINUS,
  NIL,
  NONE,
  takeItems,
  typeError,
} from "../../machine/mod.ts";
import { compareText } from "../../term/mod.ts";
import { DICT_NAME } from "../reserved.ts";

const { REF, INT, STRUCT } = Tag;

const DICT = knownAtom(DICT_NAME);

/** Up to so many keys, comparing cells one by one is quicker than comparing a few names. */
const FEW_KEYS = 128;
/** Up to so many words, a loop copies faster than a call of the host's. */
const FEW_WORDS = 32;
const FEW_CHANGES = 4;

export type DictEntry = readonly [key: Cell, value: Cell];

export function isDict(machine: Machine, term: Cell): boolean {
  if ((term & 15) !== STRUCT) return false;
  const index = machine.heap[term >>> 4] >>> 10;
  const { functorNames, arities } = machine.symbols;
  return functorNames[index] === DICT && (arities[index] & 1) === 1;
}

export function expectDict(machine: Machine, term: Cell): Cell {
  if (!isDict(machine, term)) throw wrongType(machine, "dict", term);
  return term;
}

export function isKey(machine: Machine, term: Cell): boolean {
  return isAtom(term) || isSmallInteger(term) || typeof integerOf(machine, term) === "number";
}

export function expectKey(machine: Machine, term: Cell): Cell {
  if (!isKey(machine, term)) throw wrongType(machine, "dict-key", term);
  return term;
}

export function sizeOf(machine: Machine, dict: Cell): number {
  return machine.symbols.arities[machine.heap[dict >>> 4] >>> 10] >> 1;
}

export function tagOf(machine: Machine, dict: Cell): Cell {
  return argumentOf(machine, dict, 0);
}

/** The word that holds the value of an entry, counting from 0. Its key is in the next. */
export function valueAddress(dict: Cell, index: number): number {
  return (dict >>> 4) + 2 + 2 * index;
}

export function keyAt({ heap }: Machine, dict: Cell, index: number): Cell {
  return deref(heap, heap[valueAddress(dict, index) + 1]);
}

export function valueAt({ heap }: Machine, dict: Cell, index: number): Cell {
  return deref(heap, heap[valueAddress(dict, index)]);
}

export function entriesOf(machine: Machine, dict: Cell): DictEntry[] {
  const size = sizeOf(machine, dict);
  const entries: DictEntry[] = [];
  machine.spend(size);
  for (let i = 0; i < size; i++) entries.push([keyAt(machine, dict, i), valueAt(machine, dict, i)]);
  return entries;
}

/** The index of the entry for `key`; or if there is none, the complement of where it would go. */
export function findKey(machine: Machine, dict: Cell, key: Cell): number {
  let low = 0;
  let high = sizeOf(machine, dict);
  if (high <= FEW_KEYS) {
    const { heap } = machine;
    const first = valueAddress(dict, 0) + 1;
    for (let i = 0; i < high; i++) if (heap[first + 2 * i] === key) return i;
  }
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compareCells(machine, keyAt(machine, dict, middle), key);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return ~low;
}

/** A fast path: the word that holds the value, if `term` is a small dict with this very `key`. Else 0. */
export function quickAddress(machine: Machine, term: Cell, key: Cell): number {
  // An atom or a small integer, whose tags differ in one bit.
  if ((key & 11) !== INT || !isDict(machine, term)) return 0;
  const { heap } = machine;
  const first = (term >>> 4) + 2;
  const end = first + 2 * Math.min(sizeOf(machine, term), FEW_KEYS);
  for (let at = first; at < end; at += 2) if (heap[at + 1] === key) return at;
  return 0;
}

/** Unifies `value` with what is at a {@link quickAddress}. */
export function unifyValue(machine: Machine, address: number, value: Cell): boolean {
  const found = deref(machine.heap, machine.heap[address]);
  if ((value & 15) !== REF || (found & 15) === REF) return machine.unify(value, found);
  machine.bind(value, found);
  return true;
}

/** The value for `key`, or `NONE`. */
export function valueFor(machine: Machine, dict: Cell, key: Cell): Cell {
  const index = findKey(machine, dict, key);
  return index < 0 ? NONE : valueAt(machine, dict, index);
}

/** The index of the entry for `key`, which must be there. */
export function expectEntry(machine: Machine, dict: Cell, key: Cell): number {
  const index = findKey(machine, dict, key);
  if (index < 0) throw formalError(machine, "existence_error", "key", key, dict);
  return index;
}

/** A copy of `dict` in which `removed` entries from `index` on give way to room for `added`. */
function spliced(machine: Machine, dict: Cell, index: number, removed: number, added: number) {
  const size = sizeOf(machine, dict);
  const newSize = size - removed + added;
  const from = addressOf(dict);
  const header = added === removed
    ? machine.heap[from]
    : machine.symbols.functor(DICT, 1 + 2 * newSize);
  const to = machine.allocate(2 + 2 * newSize);
  const { heap } = machine;
  const copy = structAt(to);
  heap[to] = header;
  copyWords(heap, to + 1, from + 1, 1 + 2 * index);
  const rest = valueAddress(dict, index + removed);
  copyWords(heap, valueAddress(copy, index + added), rest, 2 * (size - index - removed));
  if (size > FEW_KEYS) machine.spend(size >>> 2);
  return copy;
}

function copyWords(heap: Int32Array, to: number, from: number, count: number): void {
  if (count > FEW_WORDS) heap.copyWithin(to, from, from + count);
  else for (let i = 0; i < count; i++) heap[to + i] = heap[from + i];
}

export function withEntry(machine: Machine, dict: Cell, key: Cell, value: Cell): Cell {
  const size = sizeOf(machine, dict);
  const address = size <= FEW_KEYS ? quickAddress(machine, dict, key) : 0;
  if (address !== 0) {
    const to = machine.allocate(2 + 2 * size);
    copyWords(machine.heap, to, dict >>> 4, 2 + 2 * size);
    machine.heap[to + address - (dict >>> 4)] = value;
    return to << 4 | STRUCT;
  }
  const found = findKey(machine, dict, key);
  const index = found < 0 ? ~found : found;
  const copy = spliced(machine, dict, index, found < 0 ? 0 : 1, 1);
  machine.heap[valueAddress(copy, index)] = value;
  machine.heap[valueAddress(copy, index) + 1] = key;
  return copy;
}

export function withoutEntry(machine: Machine, dict: Cell, index: number): Cell {
  return spliced(machine, dict, index, 1, 0);
}

/** A dict of entries that are in order, each with a key of its own. */
export function makeOrderedDict(machine: Machine, tag: Cell, entries: readonly DictEntry[]): Cell {
  const args = [tag];
  for (const [key, value] of entries) args.push(value, key);
  return makeCompound(machine, machine.symbols.functor(DICT, args.length), args);
}

/** A dict of `entries`, which it sorts. */
export function makeDict(machine: Machine, tag: Cell, entries: DictEntry[]): Cell {
  machine.spend(16 * entries.length);
  entries.sort((left, right) => compareCells(machine, left[0], right[0]));
  for (let i = 1; i < entries.length; i++) {
    const key = entries[i][0];
    const isRepeated = isAtom(key)
      ? key === entries[i - 1][0]
      : compareCells(machine, key, entries[i - 1][0]) === 0;
    if (isRepeated) throw formalError(machine, "duplicate_key", key);
  }
  return makeOrderedDict(machine, tag, entries);
}

/**
 * A fast path of {@link makeDict}, which sorts on the heap. `members` has each key, which is an atom,
 * and then its value. It gives `NONE` if they are many, or if a key is repeated.
 */
export function dictOfFew(machine: Machine, tag: Cell, members: readonly Cell[]): Cell {
  if (members.length > FEW_WORDS) return NONE;
  const { symbols } = machine;
  const header = symbols.functor(DICT, 1 + members.length);
  const start = machine.allocate(2 + members.length);
  const { heap } = machine;
  heap[start] = header;
  heap[start + 1] = tag;
  let hasRepeat = false;
  for (let i = 0; i < members.length; i += 2) {
    const key = members[i];
    let at = start + 2 + i;
    for (
      ;
      at > start + 2 && compareText(symbols.nameOf(heap[at - 1]), symbols.nameOf(key)) > 0;
      at -= 2
    ) {
      heap[at] = heap[at - 2];
      heap[at + 1] = heap[at - 1];
    }
    if (at > start + 2 && heap[at - 1] === key) hasRepeat = true;
    heap[at] = members[i + 1];
    heap[at + 1] = key;
  }
  return hasRepeat ? NONE : structAt(start);
}

/** `dict` with the entries of `changes` in place of its own, or beside them. */
export function merged(machine: Machine, dict: Cell, changes: Cell): Cell {
  const count = sizeOf(machine, changes);
  // Most changes are few. A copy for each is quicker than a merge, which compares names.
  if (count <= FEW_CHANGES) {
    let result = count === 0 ? spliced(machine, dict, 0, 0, 0) : dict;
    for (let i = 0; i < count; i++) {
      result = withEntry(machine, result, keyAt(machine, changes, i), valueAt(machine, changes, i));
    }
    return result;
  }
  const old = entriesOf(machine, dict);
  const entries: DictEntry[] = [];
  let next = 0;
  for (const change of entriesOf(machine, changes)) {
    for (; next < old.length; next++) {
      const order = compareCells(machine, old[next][0], change[0]);
      if (order > 0) break;
      if (order < 0) entries.push(old[next]);
    }
    entries.push(change);
  }
  return makeOrderedDict(machine, tagOf(machine, dict), entries.concat(old.slice(next)));
}

/** The items of a list that is to become a dict. */
export function itemsForDict(machine: Machine, data: Cell): Cell[] {
  if (data !== NIL && !isCons(data)) throw wrongType(machine, "dict-data", data);
  const { length, tail } = measureList(machine, data);
  if (tail !== NIL) throw typeError(machine, "list", data);
  return takeItems(machine, data, length);
}

/** `Key-Value`, `Key=Value`, `Key:Value` or `Key(Value)`. */
function entryOfItem(machine: Machine, item: Cell): DictEntry {
  const functor = keyOf(machine, item);
  if (functor === MINUS || functor === EQUALS || functor === COLON) {
    return [expectKey(machine, argumentOf(machine, item, 0)), argumentOf(machine, item, 1)];
  }
  if (!isStruct(item) || keyArity(machine, functor) !== 1) {
    throw wrongType(machine, "key-value", item);
  }
  return [keyName(machine, functor), argumentOf(machine, item, 0)];
}

/** `data` if it is a dict, or else the dict of its list of entries. That has `tag`, if given. */
export function asDict(machine: Machine, data: Cell, tag: Cell = NONE): Cell {
  if (isDict(machine, data)) return data;
  const entries = itemsForDict(machine, data).map((item) => entryOfItem(machine, item));
  return makeDict(machine, tag || machine.newVariable(), entries);
}
