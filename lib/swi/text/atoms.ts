/** The predicates on atoms, which take strings and numbers too. */

import {
  BYTES_PER_PART,
  concatenate,
  expectCharacter,
  expectCode,
  expectInteger,
  IndexedText,
  isCharacterCode,
  lengthOfConstant,
  optionalCount,
  reserveText,
  spellInCase,
  spelling,
  spellJoined,
  splitIntoAtoms,
  subText,
  unifyAtom,
} from "../../builtins/mod.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  characterAtom,
  domainError,
  extension,
  instantiationError,
  isCons,
  isInteger,
  iso,
  isSmallInteger,
  isVariable,
  type Machine,
  measureList,
  NIL,
  readRest,
  smallValue,
  typeError,
  unifyConstant,
  unifyInteger,
} from "../../machine/mod.ts";
import {
  anyText,
  constantsOnly,
  constantText,
  give,
  givingAtoms,
  required,
  spelledText,
  unifySpelling,
  unifyWithString,
} from "./arguments.ts";
import { changeCase, lowerCode } from "./letter_case.ts";
import { stringOfSlice } from "./short_strings.ts";

const atomText = constantsOnly("atom");
const partText = constantsOnly("text");

const JOINED_ATOMS = givingAtoms(constantText);
const ATOM_PARTS = givingAtoms(atomText);

/** Unifies `length` with the number of characters in `cell`. */
export function unifyLength(machine: Machine, cell: Cell, length: Cell): boolean {
  const isConstant = cell !== NIL && machine.symbols.textOf(cell) !== undefined;
  const count = isConstant
    ? lengthOfConstant(machine, cell)
    : new IndexedText(required(machine, anyText, cell)).length;
  if (!isVariable(length)) expectInteger(machine, length);
  return unifyInteger(machine, length, count);
}

function spell(machine: Machine, atom: Cell, list: Cell, asCodes: boolean): boolean {
  const name = atomText(machine, atom);
  if (name !== undefined) return unifySpelling(machine, spelledText, list, name, asCodes);
  if (spelling.start().addList(machine, list, "either")) {
    return unifyConstant(machine, atom, spelling.toAtom(machine));
  }
  return unifyAtom(machine, atom, required(machine, spelledText, list));
}

/** The constants of a list with `separator` between them, or `undefined` if one is not yet known. */
function join(machine: Machine, list: Cell, separator: string): string | undefined {
  if (readRest(machine, list)) list = machine.deref(list);
  const { length, tail } = measureList(machine, list);
  if (tail !== NIL && !isVariable(tail)) throw typeError(machine, "list", tail);
  machine.engine.budget.ensure(BYTES_PER_PART * length);
  let text = "";
  for (let count = 0; count < length; count++) {
    const part = partText(machine, argumentOf(machine, list, 0));
    if (part === undefined) return undefined;
    const added = count === 0 ? part : separator + part;
    reserveText(machine, text.length + added.length, added.length);
    text += added;
    list = argumentOf(machine, list, 1);
  }
  return tail === NIL ? text : undefined;
}

/** Whether `whole` is unbound, and `spelling` has the joined parts for it. */
function isSpelled(machine: Machine, parts: Cell, separator: string, whole: Cell): boolean {
  return isVariable(whole) && spellJoined(machine, parts, separator);
}

function joinAsString(machine: Machine, parts: Cell, separator: string, whole: Cell): boolean {
  const text = joinConstants(machine, parts, separator);
  if (text !== undefined && isVariable(whole)) {
    return give(machine, whole, stringOfSlice(machine, text, 0, text.length));
  }
  return unifyWithString(machine, whole, text ?? expectJoined(machine, parts, separator));
}

/** A rope of more parts or units than this is left to `join`, which counts the memory. */
const FEW_PARTS = 32;
const FEW_UNITS = 4096;
const BYTES_PER_LINK = 32;

/** A fast path of `join`, for a short list of atoms, strings and small integers. */
function joinConstants(machine: Machine, list: Cell, separator: string): string | undefined {
  let text = "";
  for (let count = 0; isCons(list) && count < FEW_PARTS; count++) {
    const item = argumentOf(machine, list, 0);
    const part = isSmallInteger(item) ? `${smallValue(item)}` : machine.symbols.textOf(item);
    if (part === undefined || text.length + separator.length + part.length > FEW_UNITS) break;
    text = count === 0 ? part : text + separator + part;
    // The rope takes more than its text, until a collection makes it flat.
    machine.symbols.noteGrowth(BYTES_PER_LINK);
    list = argumentOf(machine, list, 1);
  }
  return list === NIL ? text : undefined;
}

function expectJoined(machine: Machine, list: Cell, separator: string): string {
  const text = join(machine, list, separator);
  if (text === undefined) throw instantiationError();
  return text;
}

/** Whether `part` is at `offset`, where a capital in `text` also matches its small letter. */
function occursInAnyCase(text: string, part: string, offset: number): boolean {
  for (let at = 0; at < part.length;) {
    const wanted = part.codePointAt(at)!;
    const found = text.codePointAt(offset + at);
    if (found === undefined || (found !== wanted && lowerCode(found) !== wanted)) return false;
    at += wanted > 0xffff ? 2 : 1;
  }
  return true;
}

export const atomBuiltins = (): Builtin[] => [
  iso.deterministic(
    "atom_length(+Text, ?Length)",
    "Length is the number of characters in Text.",
    unifyLength,
  ),

  iso.deterministic(
    "atom_chars(?Atom, ?Chars)",
    "Chars lists the characters of Atom, which may also be a string or a number.",
    (machine, atom, list) => spell(machine, atom, list, false),
  ),

  iso.deterministic(
    "atom_codes(?Atom, ?Codes)",
    "Codes lists the code points of Atom, which may also be a string or a number.",
    (machine, atom, list) => spell(machine, atom, list, true),
  ),

  iso.deterministic(
    "char_code(?Char, ?Code)",
    "Code is the Unicode code point of Char.",
    (machine, character, code) => {
      if (!isVariable(code) && !isCharacterCode(code)) {
        throw typeError(machine, isInteger(machine, code) ? "character_code" : "integer", code);
      }
      if (isVariable(character)) {
        return unifyConstant(machine, character, characterAtom(expectCode(machine, code)));
      }
      return unifyInteger(machine, code, expectCharacter(machine, character));
    },
    { inline: "characterCode" },
  ),

  iso.search(
    "atom_concat(?Front, ?Back, ?Atom)",
    "Atom is Front followed by Back. Gives every split of Atom if neither part is known.",
    (machine, front, back, whole) => concatenate(machine, JOINED_ATOMS, front, back, whole),
  ),

  iso.search(
    "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)",
    "Part is Length characters of Atom, with Before characters before it and After after it.",
    (machine, atom, before, length, after, part) =>
      subText(machine, ATOM_PARTS, atom, before, length, after, part),
  ),

  extension.deterministic(
    "sub_atom_icasechk(+Text, ?Start, +Part)",
    "Part, which is in lower case, is in Text at Start in any case. Gives only the first place.",
    (machine, source, start, part) => {
      const whole = new IndexedText(required(machine, anyText, source));
      const wanted = required(machine, anyText, part);
      const given = optionalCount(machine, start);
      for (let at = given ?? 0; at <= Math.min(given ?? Infinity, whole.length); at++) {
        machine.spend(wanted.length);
        if (occursInAnyCase(whole.text, wanted, whole.offsetOf(at))) {
          return unifyInteger(machine, start, at);
        }
      }
      return false;
    },
  ),

  extension.deterministic(
    "atom_prefix(+Atom, +Prefix)",
    "Atom starts with Prefix.",
    (machine, atom, prefix) =>
      required(machine, atomText, atom).startsWith(required(machine, atomText, prefix)),
  ),

  ...[true, false].map((toUpper) =>
    extension.deterministic(
      toUpper ? "upcase_atom(+Text, ?Atom)" : "downcase_atom(+Text, ?Atom)",
      `Atom has Text in ${toUpper ? "upper" : "lower"} case.`,
      (machine, text, atom) =>
        isVariable(atom) && spellInCase(machine, text, toUpper)
          ? give(machine, atom, spelling.toAtom(machine))
          : ATOM_PARTS.unify(
            machine,
            atom,
            changeCase(machine, required(machine, constantText, text), toUpper),
          ),
    )
  ),

  extension.deterministic(
    "atomic_concat(+Front, +Back, ?Atom)",
    "Atom joins two atoms, numbers or strings.",
    (machine, front, back, whole) => {
      if (isVariable(front) || isVariable(back)) throw instantiationError();
      return concatenate(machine, JOINED_ATOMS, front, back, whole);
    },
  ),

  extension.deterministic(
    "atomic_list_concat(+Parts, ?Atom)",
    "Atom joins the atoms, numbers and strings of Parts.",
    (machine, parts, whole) =>
      isSpelled(machine, parts, "", whole)
        ? give(machine, whole, spelling.toAtom(machine))
        : unifyAtom(machine, whole, expectJoined(machine, parts, "")),
  ),

  extension.deterministic(
    "atomic_list_concat(?Parts, +Separator, ?Atom)",
    "Atom joins Parts with Separator between them. If Parts is not all known, splits Atom into atoms.",
    (machine, parts, separator, whole) => {
      const between = required(machine, partText, separator);
      if (isSpelled(machine, parts, between, whole)) {
        return give(machine, whole, spelling.toAtom(machine));
      }
      const joined = join(machine, parts, between);
      if (joined !== undefined) return unifyAtom(machine, whole, joined);
      if (between === "" && !isVariable(whole)) {
        throw domainError(machine, "non_empty_atom", separator);
      }
      const text = required(machine, constantText, whole);
      return machine.unify(parts, splitIntoAtoms(machine, text, between));
    },
  ),

  extension.deterministic(
    "atomics_to_string(+Parts, ?String)",
    "String joins the atoms, numbers and strings of Parts.",
    (machine, parts, whole) => joinAsString(machine, parts, "", whole),
  ),

  extension.deterministic(
    "atomics_to_string(+Parts, +Separator, ?String)",
    "String joins Parts with Separator between them.",
    (machine, parts, separator, whole) =>
      joinAsString(machine, parts, required(machine, partText, separator), whole),
  ),
];
