/** Numbers and their text (ISO 8.16.7, 8.16.8), with `atom_number/2`, `number_string/2` and `name/2`. */

import {
  type Cell,
  extension,
  importTerm,
  instantiationError,
  isNumber,
  iso,
  isVariable,
  type Machine,
  makeInteger,
  NONE,
  typeError,
} from "../../machine/mod.ts";
import { parseNumber, tryParseNumber } from "../../reader/mod.ts";
import { isDigit } from "../../term/mod.ts";
import {
  atomicText,
  expectListText,
  optionalListText,
  optionalText,
  unifyAtom,
  unifyText,
} from "../arguments.ts";

const MAX_SAFE_DIGITS = 15;

/** The value of a few decimal digits, which need no lexer; -1 for any other text. */
function plainInteger(text: string): number {
  if (text === "" || text.length > MAX_SAFE_DIGITS) return -1;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (!isDigit(code)) return -1;
    value = 10 * value + code - 48;
  }
  return value;
}

/** The number in a piece of data, or `NONE`. It may have a `+`, and an exponent with no fraction. */
function numberInData(machine: Machine, text: string): Cell {
  const value = plainInteger(text);
  if (value >= 0) return makeInteger(machine, value);
  if (!/^[+-]?\d/.test(text)) return NONE;
  machine.spend(text.length);
  const term = tryParseNumber(text.replace(/^\+/, "").replace(/^(-?\d+)(?=[eE])/, "$1.0"));
  return term === undefined ? NONE : importTerm(machine, term);
}

function checkNumber(machine: Machine, cell: Cell): void {
  if (!isVariable(cell) && !isNumber(machine, cell)) throw typeError(machine, "number", cell);
}

function expectNumberText(machine: Machine, number: Cell): string {
  if (isVariable(number)) throw instantiationError();
  checkNumber(machine, number);
  return atomicText(machine, number)!;
}

function spell(machine: Machine, number: Cell, list: Cell, elements: "chars" | "codes"): boolean {
  checkNumber(machine, number);
  const text = optionalListText(machine, list, elements);
  if (text === undefined) {
    return unifyText(machine, list, expectNumberText(machine, number), elements === "codes");
  }
  const value = plainInteger(text);
  return machine.unify(
    number,
    value >= 0 ? makeInteger(machine, value) : importTerm(machine, parseNumber(text)),
  );
}

iso.deterministic(
  "number_chars(?Number, ?Chars)",
  "Chars spells Number. Text that is not a number is a syntax error.",
  (machine, number, list) => spell(machine, number, list, "chars"),
);

iso.deterministic(
  "number_codes(?Number, ?Codes)",
  "Codes spells Number. Text that is not a number is a syntax error.",
  (machine, number, list) => spell(machine, number, list, "codes"),
);

function unifyNumber(machine: Machine, number: Cell, text: string): boolean {
  const value = numberInData(machine, text);
  return value !== NONE && machine.unify(number, value);
}

extension.deterministic(
  "atom_number(?Atom, ?Number)",
  "Atom spells Number. Fails if Atom is not a number.",
  (machine, atom, number) => {
    const text = optionalText(machine, atom);
    if (text !== undefined) return unifyNumber(machine, number, text);
    return unifyAtom(machine, atom, expectNumberText(machine, number));
  },
);

extension.deterministic(
  "number_string(?Number, ?String)",
  "String spells Number, perhaps with white space around it. Fails if String is not a number.",
  (machine, number, string) => {
    const text = optionalText(machine, string);
    if (text !== undefined) return unifyNumber(machine, number, text.trim());
    return unifyText(machine, string, expectNumberText(machine, number));
  },
);

extension.deterministic(
  "name(?Atomic, ?Codes)",
  "Codes spells Atomic, which is a number if the text is one, or else an atom.",
  (machine, atomic, list) => {
    if (isVariable(atomic)) {
      const text = expectListText(machine, list, "either");
      return machine.unify(atomic, numberInData(machine, text) || machine.symbols.atom(text));
    }
    const name = atomicText(machine, atomic);
    if (name === undefined) throw typeError(machine, "atomic", atomic);
    const text = optionalListText(machine, list, "either");
    return text === undefined ? unifyText(machine, list, name, true) : text === name;
  },
);
