/** The checks that built-ins make of their dereferenced arguments, with the errors of ISO 7.12. */

import type { Numeric } from "../arithmetic/mod.ts";
import {
  argumentOf,
  type Ball,
  boxedValue,
  type Cell,
  codePointOf,
  domainError,
  exportTerm,
  instantiationError,
  integerOf,
  isAtom,
  isCallable,
  isCharacter,
  isCompound,
  isCons,
  isFloat,
  isInteger,
  isNumber,
  isSmallInteger,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  listItems,
  type Machine,
  makeString,
  NIL,
  NONE,
  numericOf,
  packText,
  permissionError,
  raiseOnReturn,
  readRest,
  representationError,
  smallValue,
  stringOf,
  typeError,
} from "../machine/mod.ts";
import { formatFloat, writeTerm } from "../term/mod.ts";
import { notationOf } from "./io/notation.ts";
import { isCharacterCode, scanText } from "./text/scanning.ts";
import type { TextElements } from "./text/spelling.ts";

/** The error for a cell that is not of `type`: an instantiation error if it is a variable. */
export function wrongType(machine: Machine, type: string, cell: Cell): Ball {
  return isVariable(cell) ? instantiationError() : typeError(machine, type, cell);
}

/** Raises that error quickly. Only a built-in's outermost function may, as for `raiseOnReturn`. */
export function refuse(machine: Machine, type: string, cell: Cell): false {
  return raiseOnReturn(machine, wrongType(machine, type, cell));
}

/** The name of an atom. */
export function expectAtom(machine: Machine, cell: Cell): string {
  if (!isAtom(cell)) throw wrongType(machine, "atom", cell);
  return machine.symbols.nameOf(cell);
}

/** The atom itself, for a caller that has no use for its name. */
export function expectAtomCell(machine: Machine, cell: Cell): Cell {
  if (!isAtom(cell)) throw wrongType(machine, "atom", cell);
  return cell;
}

/** The name of an atom, or `undefined` for a variable. */
export function optionalAtom(machine: Machine, cell: Cell): string | undefined {
  return isVariable(cell) ? undefined : expectAtom(machine, cell);
}

export function expectNumber(machine: Machine, cell: Cell): Numeric {
  const value = numericOf(machine, cell);
  if (value === undefined) throw wrongType(machine, "number", cell);
  return value;
}

/** The value of a number, or `undefined` for a variable. */
export function optionalNumber(machine: Machine, cell: Cell): Numeric | undefined {
  return isVariable(cell) ? undefined : expectNumber(machine, cell);
}

/** The value of an integer: a `number` exactly when that is safe. */
export function expectInteger(machine: Machine, cell: Cell): number | bigint {
  if (isSmallInteger(cell)) return smallValue(cell);
  const value = integerOf(machine, cell);
  if (value === undefined) throw wrongType(machine, "integer", cell);
  return value;
}

/** The value of a non-negative integer. One too big to count anything comes back inexact. */
export function expectCount(machine: Machine, cell: Cell): number {
  if (isSmallInteger(cell) && smallValue(cell) >= 0) return smallValue(cell);
  const value = Number(expectInteger(machine, cell));
  if (value < 0) throw domainError(machine, "not_less_than_zero", cell);
  return value;
}

/** As {@link expectCount}, or `undefined` for a variable. */
export function optionalCount(machine: Machine, cell: Cell): number | undefined {
  return isVariable(cell) ? undefined : expectCount(machine, cell);
}

export function expectCallable(machine: Machine, cell: Cell): void {
  if (!isCallable(cell)) throw wrongType(machine, "callable", cell);
}

export function expectCompound(machine: Machine, cell: Cell): void {
  if (!isCompound(cell)) throw wrongType(machine, "compound", cell);
}

/** The code point of a one-character atom. */
export function expectCharacter(machine: Machine, cell: Cell): number {
  if (!isCharacter(cell)) throw wrongType(machine, "character", cell);
  return codePointOf(cell);
}

export function expectCode(machine: Machine, cell: Cell): number {
  if (isCharacterCode(cell)) return smallValue(cell);
  if (isInteger(machine, cell)) throw representationError(machine, "character_code");
  throw wrongType(machine, "integer", cell);
}

/** Throws `permission_error(action, type, culprit)` in an isolated query or a transaction. */
export function expectSharedView(
  machine: Machine,
  action: string,
  type: string,
  culprit: Cell,
): void {
  if (machine.databaseView.isPrivate) throw permissionError(machine, action, type, culprit);
}

/** The same, but only in an isolated query: for what is no part of a transaction. */
export function expectNotIsolated(
  machine: Machine,
  action: string,
  type: string,
  culprit: Cell,
): void {
  if (machine.databaseView.isIsolated) throw permissionError(machine, action, type, culprit);
}

/**
 * Hands each `Name(Value)` of a list of options to `accept`. An element of any other form, or one
 * for which `accept` returns `false`, is a `domain_error(domain, Element)`.
 */
export function forEachOption(
  machine: Machine,
  options: Cell,
  domain: string,
  accept: (name: string, value: Cell, option: Cell) => boolean,
): void {
  const items = listItems(machine, options);
  if (items.some(isVariable)) throw instantiationError();
  for (const option of items) {
    const key = keyOf(machine, option);
    const isAccepted = isCompound(option) && keyArity(machine, key) === 1 &&
      accept(machine.symbols.nameOf(keyName(machine, key)), argumentOf(machine, option, 0), option);
    if (!isAccepted) throw domainError(machine, domain, option);
  }
}

/** The text of an atom, a string or a number, as `write/1` shows it; `undefined` for any other term. */
export function atomicText(machine: Machine, cell: Cell): string | undefined {
  if (isAtom(cell)) return machine.symbols.nameOf(cell);
  if (isSmallInteger(cell)) return `${smallValue(cell)}`;
  if (isFloat(machine, cell)) {
    return (notationOf(machine.engine)?.floatText ?? formatFloat)(boxedValue(machine, cell));
  }
  if (!isNumber(machine, cell)) return stringOf(machine, cell);
  const text = writeTerm(exportTerm(machine, cell), {}, (work) => machine.spend(work));
  machine.spend(text.length);
  return text;
}

/**
 * The text of a list of characters or codes, or `undefined` if its tail or an element is unbound.
 * Anything else raises the errors of `atom_chars/2` and `atom_codes/2`.
 */
export function optionalListText(
  machine: Machine,
  list: Cell,
  elements: TextElements,
): string | undefined {
  if (isVariable(list)) return undefined;
  const text = scanText(machine, list, elements);
  if (typeof text === "string") return text;
  if (!text.isList) throw typeError(machine, "list", list);
  if (text.element !== NONE) {
    (text.wantsCodes ? expectCode : expectCharacter)(machine, text.element);
  }
  return undefined;
}

export function expectListText(machine: Machine, list: Cell, elements: TextElements): string {
  return optionalListText(machine, list, elements) ??
    expectListText(machine, expectLazyList(machine, list), elements);
}

/** For text that is not all there: `list` once it has been read, if it is a lazy list. */
function expectLazyList(machine: Machine, list: Cell): Cell {
  if (!readRest(machine, list)) throw instantiationError();
  return machine.deref(list);
}

/**
 * Text of any form: an atom, a number, or a list of characters or codes, where `[]` is empty.
 * `undefined` if it is unbound, wholly or in part.
 */
export function optionalText(machine: Machine, cell: Cell): string | undefined {
  if (cell === NIL) return "";
  if (isCons(cell) || isVariable(cell)) return optionalListText(machine, cell, "either");
  const text = atomicText(machine, cell);
  if (text === undefined) throw typeError(machine, "text", cell);
  return text;
}

/** As {@link optionalText}, but it must be bound. */
export function expectText(machine: Machine, cell: Cell): string {
  return optionalText(machine, cell) ?? expectText(machine, expectLazyList(machine, cell));
}

/** Unifies `cell` with the atom called `name`, which is made only if `cell` is unbound. */
export function unifyAtom(machine: Machine, cell: Cell, name: string): boolean {
  cell = machine.deref(cell);
  if (!isVariable(cell)) return isAtom(cell) && machine.symbols.nameOf(cell) === name;
  machine.bind(cell, machine.symbols.atom(name));
  return true;
}

/** Unifies `cell` with the packed list of the characters, or the codes, of `text`. */
export function unifyText(machine: Machine, cell: Cell, text: string, asCodes = false): boolean {
  return machine.unify(cell, packText(machine, text, NIL, asCodes));
}

/** Unifies `cell` with the string of `text`, in the form that the instance's dialect has. */
export function unifyString(machine: Machine, cell: Cell, text: string): boolean {
  return machine.unify(cell, makeString(machine, text));
}
