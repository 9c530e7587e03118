/** Atoms and their characters (ISO 8.16), with case conversion and `atomic_list_concat/2,3`. */

import {
  argumentOf,
  type Builtin,
  type Cell,
  characterAtom,
  domainError,
  expectPartialList,
  extension,
  instantiationError,
  isAtom,
  isCons,
  iso,
  isSmallInteger,
  isVariable,
  type Machine,
  makeList,
  NIL,
  raiseOnReturn,
  readRest,
  smallInteger,
  smallValue,
  unifyConstant,
  unifyInteger,
} from "../../machine/mod.ts";
import {
  expectCharacter,
  expectCode,
  expectListText,
  expectText,
  optionalAtom,
  optionalCount,
  optionalListText,
  optionalText,
  refuse,
  unifyAtom,
  unifyText,
} from "../arguments.ts";
import { findText, lengthOfConstant, TEXT_TO_ATOM } from "./forms.ts";
import { reserveText } from "./scanning.ts";
import { atomOfSlice, SHORT_TEXT, spelling } from "./spelling.ts";

function spell(machine: Machine, atom: Cell, list: Cell, elements: "chars" | "codes"): boolean {
  if (isVariable(atom) && isVariable(list) && !machine.engine.usesAttributes) {
    return raiseOnReturn(machine, instantiationError());
  }
  const name = optionalAtom(machine, atom);
  if (name === undefined && spelling.start().addList(machine, list, elements)) {
    return unifyConstant(machine, atom, spelling.toAtom(machine));
  }
  const text = optionalListText(machine, list, elements);
  if (text !== undefined) return unifyAtom(machine, atom, text);
  if (name === undefined) return unifyAtom(machine, atom, expectListText(machine, list, elements));
  reserveText(machine, name.length);
  return unifyText(machine, list, name, elements === "codes");
}

/** The text of an argument in upper or lower case. */
export function convertCase(machine: Machine, cell: Cell, toUpper: boolean): string {
  const text = expectText(machine, cell);
  // A character can become as many as three.
  reserveText(machine, 3 * text.length);
  return toUpper ? text.toUpperCase() : text.toLowerCase();
}

/** Whether `cell` is a short atom or string of ASCII, which `spelling` now has in the other case. */
export function spellInCase(machine: Machine, cell: Cell, toUpper: boolean): boolean {
  const text = cell === NIL ? undefined : machine.symbols.textOf(cell);
  return text !== undefined && spelling.start().add(text) && spelling.changeCase(toUpper);
}

function unifyInCase(machine: Machine, text: Cell, atom: Cell, toUpper: boolean): boolean {
  return isVariable(atom) && spellInCase(machine, text, toUpper)
    ? unifyConstant(machine, atom, spelling.toAtom(machine))
    : TEXT_TO_ATOM.unify(machine, atom, convertCase(machine, text, toUpper));
}

/** Whether `list` has only atoms, strings and small integers, and they fit in `spelling` joined. */
export function spellJoined(machine: Machine, list: Cell, separator: string): boolean {
  spelling.start();
  for (let count = 0; isCons(list) && count < SHORT_TEXT; count++) {
    const item = argumentOf(machine, list, 0);
    const part = isSmallInteger(item) ? `${smallValue(item)}` : machine.symbols.textOf(item);
    if (item === NIL || part === undefined) return false;
    if ((count > 0 && !spelling.add(separator)) || !spelling.add(part)) return false;
    list = argumentOf(machine, list, 1);
  }
  return list === NIL;
}

/** What the host needs for each part, until it has made the joined string flat. */
export const BYTES_PER_PART = 64;

/** The texts of a list with `separator` between them, or `undefined` if one is not yet known. */
function join(machine: Machine, list: Cell, separator: string): string | undefined {
  const { length, tail } = expectPartialList(machine, list);
  if (tail !== NIL) return undefined;
  machine.engine.budget.ensure(BYTES_PER_PART * length);
  let text = "";
  for (let count = 0; count < length; count++) {
    const item = argumentOf(machine, list, 0);
    const part = isAtom(item) && item !== NIL
      ? machine.symbols.nameOf(item)
      : optionalText(machine, item);
    if (part === undefined) return undefined;
    const added = count === 0 ? part : separator + part;
    reserveText(machine, text.length + added.length, added.length);
    text += added;
    list = argumentOf(machine, list, 1);
  }
  return text;
}

/** `undefined` if a part is not yet known. */
function unifyJoined(
  machine: Machine,
  list: Cell,
  separator: string,
  whole: Cell,
): boolean | undefined {
  if (isVariable(whole) && spellJoined(machine, list, separator)) {
    return unifyConstant(machine, whole, spelling.toAtom(machine));
  }
  if (isVariable(whole) && readRest(machine, list)) list = machine.deref(list);
  const text = join(machine, list, separator);
  return text === undefined ? undefined : TEXT_TO_ATOM.unify(machine, whole, text);
}

export function splitIntoAtoms(machine: Machine, text: string, separator: string): Cell {
  const atoms: Cell[] = [];
  for (let start = 0, end = 0; end >= 0; start = end + separator.length) {
    end = findText(text, separator, start);
    const stop = end < 0 ? text.length : end;
    reserveText(machine, 8 * atoms.length, stop - start + 8);
    atoms.push(atomOfSlice(machine, text, start, stop));
  }
  return makeList(machine, atoms);
}

function joinOrThrow(machine: Machine, list: Cell, whole: Cell): boolean {
  const unifies = unifyJoined(machine, list, "", whole);
  if (unifies === undefined) throw instantiationError();
  return unifies;
}

export const atomBuiltins = (): Builtin[] => [
  iso.deterministic(
    "atom_length(+Atom, ?Length)",
    "Length is the number of characters in Atom.",
    (machine, atom, length) => {
      if (!isAtom(atom)) return refuse(machine, "atom", atom);
      optionalCount(machine, length);
      return unifyInteger(machine, length, lengthOfConstant(machine, atom));
    },
  ),

  iso.deterministic(
    "atom_chars(?Atom, ?Chars)",
    "Chars lists the characters of Atom.",
    (machine, atom, list) => spell(machine, atom, list, "chars"),
  ),

  iso.deterministic(
    "atom_codes(?Atom, ?Codes)",
    "Codes lists the code points of Atom.",
    (machine, atom, list) => spell(machine, atom, list, "codes"),
  ),

  iso.deterministic(
    "char_code(?Char, ?Code)",
    "Code is the Unicode code point of Char.",
    (machine, character, code) => {
      if (isVariable(character)) {
        return machine.unify(character, characterAtom(expectCode(machine, code)));
      }
      const codePoint = expectCharacter(machine, character);
      if (!isVariable(code)) expectCode(machine, code);
      return machine.unify(code, smallInteger(codePoint));
    },
    { inline: "characterCode" },
  ),

  extension.deterministic(
    "upcase_atom(+Text, ?Upper)",
    "Upper is the atom that has Text in upper case.",
    (machine, text, upper) => unifyInCase(machine, text, upper, true),
  ),

  extension.deterministic(
    "downcase_atom(+Text, ?Lower)",
    "Lower is the atom that has Text in lower case.",
    (machine, text, lower) => unifyInCase(machine, text, lower, false),
  ),

  extension.deterministic(
    "atomic_list_concat(+Parts, ?Atom)",
    "Atom joins the atoms, numbers and strings of Parts.",
    joinOrThrow,
  ),

  extension.deterministic(
    "atomic_concat(+Front, +Back, ?Atom)",
    "Atom joins two atoms, numbers or strings.",
    (machine, front, back, whole) => joinOrThrow(machine, makeList(machine, [front, back]), whole),
  ),

  extension.deterministic(
    "atomic_list_concat(?Parts, +Separator, ?Atom)",
    "Atom joins Parts with Separator between them. If Parts is not all known, splits Atom into atoms.",
    (machine, parts, separator, whole) => {
      const between = expectText(machine, separator);
      const unifies = unifyJoined(machine, parts, between, whole);
      if (unifies !== undefined) return unifies;
      const text = expectText(machine, whole);
      if (between === "") throw domainError(machine, "non_empty_atom", separator);
      return machine.unify(parts, splitIntoAtoms(machine, text, between));
    },
  ),
];
