/** `./3`, which evaluates `Dict.Function`: a key, `get`, `put`, or a function of the dict's tag. */

import { wrongType } from "../../builtins/mod.ts";
import {
  argumentOf,
  argumentsOf,
  type Builtin,
  CALL_GOAL,
  type Cell,
  COLON,
  extension,
  instantiationError,
  isAcyclic,
  isAtom,
  isCompound,
  isCons,
  isVariable,
  keyName,
  keyOf,
  knownFunctor,
  type Machine,
  makeCompound,
  makeKey,
  NIL,
  NONE,
  SLASH,
  Step,
  typeError,
  withRemark,
} from "../../machine/mod.ts";
import { hasNoArguments } from "../terms/mod.ts";
import {
  asDict,
  expectEntry,
  expectKey,
  isDict,
  isKey,
  makeOrderedDict,
  merged,
  quickAddress,
  tagOf,
  unifyValue,
  valueAt,
  valueFor,
  withEntry,
} from "./dict.ts";
import { getDict } from "./predicates.ts";

const GET = knownFunctor("get", 1);
const GET_OR_DEFAULT = knownFunctor("get", 2);
const PUT_ALL = knownFunctor("put", 1);
const PUT = knownFunctor("put", 2);
const SOFT_IF = knownFunctor("*->", 2);
const OR = knownFunctor(";", 2);

/** A path with so many keys is checked for a cycle. */
const LONG_PATH = 16;

/** The keys of a path such as `a/b/c`. */
function keysOf(machine: Machine, path: Cell): Cell[] {
  const keys: Cell[] = [];
  for (; keyOf(machine, path) === SLASH; path = argumentOf(machine, path, 0)) {
    const isSuspect = keys.push(argumentOf(machine, path, 1)) === LONG_PATH;
    if (isSuspect && !isAcyclic(machine, path)) throw typeError(machine, "dict-key", path);
  }
  keys.push(path);
  return keys.reverse();
}

const GET_KEY = new Step("get_dict/3", getDict);

/** Any key of the path may be unbound, so each has a step of its own. */
function getPath(machine: Machine, path: Cell, dict: Cell, value: Cell): boolean {
  if (keyOf(machine, path) !== SLASH) return getDict(machine, path, dict, value);
  const keys = keysOf(machine, path);
  while (keys.length > 1) {
    const inner = machine.newVariable();
    machine.pushFrame(GET_KEY, keys.pop()!, inner, value);
    value = inner;
  }
  return getDict(machine, keys[0], dict, value);
}

const GET_PATH = new Step("get_dict/3", getPath);
const UNIFY = new Step("get_dict/3", (machine, left, right) => machine.unify(left, right));

function getOrDefault(machine: Machine, path: Cell, dict: Cell, fallback: Cell, value: Cell) {
  if (isKey(machine, path)) return machine.unify(value, valueFor(machine, dict, path) || fallback);
  // A frame can stand for a goal. Its first word, the parent, is not used.
  const found = machine.newVariable();
  const search = makeCompound(machine, GET_PATH.header, [NIL, path, dict, found]);
  const give = (result: Cell): Cell => makeCompound(machine, UNIFY.header, [NIL, value, result]);
  const attempt = makeCompound(machine, SOFT_IF, [search, give(found)]);
  return machine.pushFrame(CALL_GOAL, makeCompound(machine, OR, [attempt, give(fallback)]));
}

/** Where the path meets no dict, it gets a new one. */
function putPath(machine: Machine, path: Cell, dict: Cell, value: Cell): Cell {
  if (isKey(machine, path)) return withEntry(machine, dict, path, value);
  if (keyOf(machine, path) === SLASH) {
    // A fast path for two keys, where the first has a dict.
    const outer = argumentOf(machine, path, 0);
    const last = argumentOf(machine, path, 1);
    const inner = isKey(machine, outer) ? valueFor(machine, dict, outer) : NONE;
    if (isDict(machine, inner) && isKey(machine, last)) {
      return withEntry(machine, dict, outer, withEntry(machine, inner, last, value));
    }
  }
  const keys = keysOf(machine, path);
  for (const key of keys) expectKey(machine, key);
  const dicts = [dict];
  for (let i = 0; i < keys.length - 1; i++) {
    const inner = valueFor(machine, dicts[i], keys[i]);
    dicts.push(
      isDict(machine, inner) ? inner : makeOrderedDict(machine, machine.newVariable(), []),
    );
  }
  while (keys.length > 0) value = withEntry(machine, dicts.pop()!, keys.pop()!, value);
  return value;
}

/** The head or goal for a function: it has the dict and the value after its own arguments. */
export function predicateFor(machine: Machine, call: Cell, dict: Cell, value: Cell): Cell {
  if (!isCompound(call)) throw wrongType(machine, "compound", call);
  const [name, ...args] = hasNoArguments(machine, call)
    ? argumentsOf(machine, call)
    : [keyName(machine, keyOf(machine, call)), ...argumentsOf(machine, call)];
  return makeCompound(machine, makeKey(machine, name, args.length + 2), [...args, dict, value]);
}

function callFunction(machine: Machine, dict: Cell, call: Cell, value: Cell): boolean {
  const tag = tagOf(machine, dict);
  if (!isAtom(tag)) {
    const error = isVariable(tag) ? instantiationError() : typeError(machine, "module", tag);
    throw withRemark(machine, error, "the tag of a dict names the module of its functions");
  }
  const goal = predicateFor(machine, call, dict, value);
  return machine.pushFrame(CALL_GOAL, makeCompound(machine, COLON, [tag, goal]));
}

function evaluate(machine: Machine, dict: Cell, call: Cell, value: Cell): boolean {
  const address = quickAddress(machine, dict, call);
  return address === 0 ? apply(machine, dict, call, value) : unifyValue(machine, address, value);
}

function apply(machine: Machine, dict: Cell, call: Cell, value: Cell): boolean {
  if (!isDict(machine, dict)) {
    if (dict !== NIL && !isCons(dict)) throw wrongType(machine, "dict", dict);
    dict = asDict(machine, dict);
  }
  if (isKey(machine, call)) {
    return machine.unify(value, valueAt(machine, dict, expectEntry(machine, dict, call)));
  }
  if (isVariable(call)) return getDict(machine, call, dict, value);
  if (!isCompound(call)) throw typeError(machine, "callable", call);
  const functor = keyOf(machine, call);
  const first = argumentOf(machine, call, 0);
  const second = functor === PUT || functor === GET_OR_DEFAULT
    ? argumentOf(machine, call, 1)
    : NONE;
  switch (functor) {
    case GET:
      return getPath(machine, first, dict, value);
    case GET_OR_DEFAULT:
      return getOrDefault(machine, first, dict, second, value);
    case PUT_ALL:
      return machine.unify(value, merged(machine, dict, asDict(machine, first)));
    case PUT:
      return machine.unify(value, putPath(machine, first, dict, second));
    default:
      return callFunction(machine, dict, call, value);
  }
}

export const functionBuiltins = (): Builtin[] => [
  extension.search(
    ".(+Dict, +Function, ?Value)",
    "Value is that of Dict.Function: a key, get(Path), get(Path, Default), put(Entries), put(Path, Value), or a function that the module of the dict's tag defines.",
    evaluate,
  ),
];
