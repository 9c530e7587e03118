/** The predicates on dicts. Those that make a new dict also take a list of entries for the old. */

import { wrongType } from "../../builtins/mod.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  type CellCode,
  compareCells,
  extension,
  type Inherited,
  isVariable,
  keyOf,
  knownAtom,
  type Machine,
  makeCompound,
  makeList,
  MINUS,
  NONE,
  smallInteger,
  smallValue,
  Step,
} from "../../machine/mod.ts";
import {
  asDict,
  type DictEntry,
  entriesOf,
  expectDict,
  expectEntry,
  expectKey,
  findKey,
  isDict,
  itemsForDict,
  keyAt,
  makeDict,
  makeOrderedDict,
  merged,
  quickAddress,
  sizeOf,
  tagOf,
  unifyValue,
  valueAt,
  valueFor,
  withEntry,
  withoutEntry,
} from "./dict.ts";

/** Like `nb_setarg/3`, these can change a call's arguments between one clause and the next. */
export const LASTING_ASSIGNERS: readonly Cell[] = ["nb_set_dict", "nb_link_dict"].map(knownAtom);

function entryFrom(machine: Machine, next: Cell, key: Cell, dict: Cell, value: Cell): boolean {
  const index = smallValue(next);
  const size = sizeOf(machine, dict);
  if (index + 1 < size) machine.pushChoice(NEXT_ENTRY, smallInteger(index + 1), key, dict, value);
  return index < size && machine.unify(key, keyAt(machine, dict, index)) &&
    machine.unify(value, valueAt(machine, dict, index));
}

const NEXT_ENTRY: Step = new Step("get_dict/3", entryFrom);

export function getDict(machine: Machine, key: Cell, dict: Cell, value: Cell): boolean {
  const address = quickAddress(machine, dict, key);
  if (address !== 0) return unifyValue(machine, address, value);
  expectDict(machine, dict);
  if (isVariable(key)) return entryFrom(machine, smallInteger(0), key, dict, value);
  const found = valueFor(machine, dict, expectKey(machine, key));
  return found !== NONE && machine.unify(value, found);
}

function getDictOrThrow(machine: Machine, key: Cell, dict: Cell, value: Cell): boolean {
  if (isVariable(key)) return getDict(machine, key, dict, value);
  const index = expectEntry(machine, expectDict(machine, dict), expectKey(machine, key));
  return machine.unify(value, valueAt(machine, dict, index));
}

/** Unifies the tags, and the values of the keys in both. `mayLack` is about the keys of `part`. */
function unifyShared(machine: Machine, part: Cell, whole: Cell, mayLack: boolean): boolean {
  if (!machine.unify(tagOf(machine, part), tagOf(machine, whole))) return false;
  const size = sizeOf(machine, part);
  machine.spend(4 * size);
  for (let i = 0; i < size; i++) {
    const found = valueFor(machine, whole, keyAt(machine, part, i));
    if (found === NONE ? !mayLack : !machine.unify(valueAt(machine, part, i), found)) return false;
  }
  return true;
}

function entryOfPair(machine: Machine, pair: Cell): DictEntry {
  if (keyOf(machine, pair) !== MINUS) throw wrongType(machine, "pair", pair);
  return [expectKey(machine, argumentOf(machine, pair, 0)), argumentOf(machine, pair, 1)];
}

function dictPairs(machine: Machine, data: Cell, tag: Cell, pairs: Cell): boolean {
  if (isVariable(data)) {
    const entries = itemsForDict(machine, pairs).map((pair) => entryOfPair(machine, pair));
    return machine.unify(data, makeDict(machine, tag, entries));
  }
  const dict = asDict(machine, data);
  const items = entriesOf(machine, dict).map((entry) => makeCompound(machine, MINUS, entry));
  return machine.unify(tag, tagOf(machine, dict)) && machine.unify(pairs, makeList(machine, items));
}

function haveSameKeys(machine: Machine, left: Cell, right: Cell): boolean {
  if (isVariable(left)) [left, right] = [right, left];
  const keys = entriesOf(machine, expectDict(machine, left)).map(([key]) => key);
  if (isVariable(right)) {
    const entries = keys.map((key): DictEntry => [key, machine.newVariable()]);
    return machine.unify(right, makeOrderedDict(machine, machine.newVariable(), entries));
  }
  return sizeOf(machine, expectDict(machine, right)) === keys.length &&
    keys.every((key, i) => compareCells(machine, key, keyAt(machine, right, i)) === 0);
}

/** The counterpart for dicts of `setarg/3` or one of its kin. */
function assigning({ code }: Builtin): CellCode {
  return (machine, key, dict, value) => {
    const index = expectEntry(machine, expectDict(machine, dict), expectKey(machine, key));
    return code(machine, smallInteger(2 + 2 * index), dict, value);
  };
}

export const dictBuiltins = (inherited: Inherited): Builtin[] => [
  extension.deterministic("is_dict(@Term)", "Term is a dict.", isDict, { isTest: true }),

  extension.deterministic(
    "is_dict(@Term, ?Tag)",
    "Term is a dict with this tag.",
    (machine, term, tag) => isDict(machine, term) && machine.unify(tag, tagOf(machine, term)),
  ),

  extension.search(
    "get_dict(?Key, +Dict, ?Value)",
    "Dict has Value for Key. It tries each key if that is unbound.",
    getDict,
  ),

  extension.search(
    "get_dict_ex(?Key, +Dict, ?Value)",
    "As get_dict/3, but a missing key is an error.",
    getDictOrThrow,
  ),

  extension.deterministic(
    "get_dict(+Key, +Dict, ?Value, -NewDict, ?NewValue)",
    "Dict has Value for Key, where NewDict has NewValue.",
    (machine, key, data, value, result, newValue) => {
      const dict = asDict(machine, data);
      const found = valueFor(machine, dict, expectKey(machine, key));
      return found !== NONE && machine.unify(value, found) &&
        machine.unify(result, withEntry(machine, dict, key, newValue));
    },
  ),

  extension.deterministic(
    "put_dict(+New, +Dict, -NewDict)",
    "NewDict is Dict with the entries of New, which take the place of its own.",
    (machine, changes, data, result) =>
      machine.unify(result, merged(machine, asDict(machine, data), asDict(machine, changes))),
  ),

  extension.deterministic(
    "put_dict(+Key, +Dict, ?Value, -NewDict)",
    "NewDict is Dict with Value for Key.",
    (machine, key, data, value, result) =>
      machine.unify(
        result,
        withEntry(machine, asDict(machine, data), expectKey(machine, key), value),
      ),
  ),

  extension.deterministic(
    "del_dict(+Key, +Dict, ?Value, -NewDict)",
    "Dict has Value for Key, and NewDict has its other entries.",
    (machine, key, data, value, result) => {
      const dict = asDict(machine, data);
      const index = findKey(machine, dict, expectKey(machine, key));
      return index >= 0 && machine.unify(value, valueAt(machine, dict, index)) &&
        machine.unify(result, withoutEntry(machine, dict, index));
    },
  ),

  extension.deterministic(
    "dict_pairs(?Dict, ?Tag, ?Pairs)",
    "Dict has this tag, and these Key-Value pairs. They come out in the order of their keys.",
    dictPairs,
  ),

  extension.deterministic(
    "dict_create(-Dict, ?Tag, +Entries)",
    "Dict has this tag, and the entries of a list of Key-Value, Key=Value, Key:Value or Key(Value).",
    (machine, dict, tag, data) => machine.unify(dict, asDict(machine, data, tag)),
  ),

  extension.deterministic(
    "dict_same_keys(?Dict1, ?Dict2)",
    "The dicts have the same keys. One that is unbound gets a new variable for each value.",
    haveSameKeys,
  ),

  extension.deterministic(
    ":<(+Part, +Whole)",
    "The tags of the dicts unify, and each value of Part unifies with that of its key in Whole.",
    (machine, part, whole) =>
      unifyShared(machine, asDict(machine, part), asDict(machine, whole), false),
  ),

  extension.deterministic(
    ">:<(+Dict1, +Dict2)",
    "The tags of the dicts unify, and so do the values of the keys that both have.",
    (machine, left, right) =>
      unifyShared(machine, asDict(machine, left), asDict(machine, right), true),
  ),

  extension.deterministic(
    "select_dict(+Part, +Whole, -Rest)",
    "Part :< Whole, and Rest has the other entries of Whole.",
    (machine, partData, wholeData, rest) => {
      const [part, whole] = [asDict(machine, partData), asDict(machine, wholeData)];
      if (!unifyShared(machine, part, whole, false)) return false;
      const others = entriesOf(machine, whole).filter(([key]) => findKey(machine, part, key) < 0);
      return machine.unify(rest, makeOrderedDict(machine, machine.newVariable(), others));
    },
  ),

  extension.deterministic(
    "b_set_dict(+Key, +Dict, ?Value)",
    "Replaces the value that Dict has for Key, until backtracking.",
    assigning(inherited("setarg/3")),
  ),

  extension.control(
    "nb_set_dict(+Key, +Dict, ?Value)",
    "Replaces the value that Dict has for Key with a copy of Value. Backtracking doesn't restore it.",
    assigning(inherited("nb_setarg/3")),
  ),

  extension.control(
    "nb_link_dict(+Key, +Dict, ?Value)",
    "As nb_set_dict/3.",
    assigning(inherited("nb_setarg/3")),
  ),
];
