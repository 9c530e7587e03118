/**
 * Numbers and their text (ISO 8.16.7, 8.16.8), with `atom_number/2`, `number_string/2` and
 * `name/2`.
 */

import {
  Ball,
  type Builtin,
  type Cell,
  ERROR,
  extension,
  importTerm,
  instantiationError,
  isNumber,
  iso,
  isVariable,
  knownFunctor,
  type Machine,
  makeCompound,
  makeFloat,
  makeInteger,
  NONE,
  raiseOnReturn,
  typeError,
} from "../../machine/mod.ts";
import { numberOrProblem, type NumberProblem, tryParseNumber } from "../../reader/mod.ts";
import { isDigit } from "../../term/mod.ts";
import {
  atomicText,
  expectListText,
  optionalListText,
  optionalText,
  unifyAtom,
  unifyText,
} from "../arguments.ts";
import { spelling } from "./spelling.ts";

/** So many digits are exact in a double, and so is a power of ten to divide them by. */
const MAX_SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_SAFE_DIGITS }, (_, n) => Number(`1e${n}`));
const MINUS_SIGN = 45;
const POINT = 46;

const SYNTAX_ERROR = knownFunctor("syntax_error", 1);
const POSITION = knownFunctor("position", 3);

/** The number in `spelling` if it is like `-12` or `3.25`, which needs no lexer; else `NONE`. */
export function plainNumber(machine: Machine): Cell {
  const { length } = spelling;
  const first = spelling.unitAt(0) === MINUS_SIGN ? 1 : 0;
  if (length <= first || length - first > MAX_SAFE_DIGITS) return NONE;
  let digits = 0;
  let decimals = 0;
  for (let i = first; i < length; i++) {
    const unit = spelling.unitAt(i);
    if (isDigit(unit)) digits = 10 * digits + unit - 48;
    else if (unit !== POINT || decimals > 0 || i === first || i === length - 1) return NONE;
    else decimals = length - 1 - i;
  }
  if (decimals === 0) return makeInteger(machine, first === 0 ? digits : 0 - digits);
  return makeFloat(machine, (first === 0 ? digits : -digits) / POWERS_OF_TEN[decimals]);
}

/**
 * The number in a piece of data, or `NONE`. It may have a `+`, and an exponent with no fraction.
 */
function numberInData(machine: Machine, text: string): Cell {
  const plain = spelling.start().add(text) ? plainNumber(machine) : NONE;
  if (plain !== NONE || !/^[+-]?\d/.test(text)) return plain;
  machine.spend(text.length);
  const term = tryParseNumber(text.replace(/^\+/, "").replace(/^(-?\d+)(?=[eE])/, "$1.0"));
  return term === undefined ? NONE : importTerm(machine, term);
}

export function checkNumber(machine: Machine, cell: Cell): void {
  if (!isVariable(cell) && !isNumber(machine, cell)) throw typeError(machine, "number", cell);
}

export function expectNumberText(machine: Machine, number: Cell): string {
  if (isVariable(number)) throw instantiationError();
  checkNumber(machine, number);
  return atomicText(machine, number)!;
}

/** Programs catch this one to tell numbers from other text, so it is made with no `Error`. */
function syntaxBall(machine: Machine, { reason, line, column, toError }: NumberProblem): Ball {
  const cause = typeof reason === "string"
    ? machine.symbols.atom(reason)
    : importTerm(machine, reason);
  const place = [machine.newVariable(), makeInteger(machine, line), makeInteger(machine, column)];
  const parts = [
    makeCompound(machine, SYNTAX_ERROR, [cause]),
    makeCompound(machine, POSITION, place),
  ];
  return new Ball(makeCompound(machine, ERROR, parts), false, toError);
}

function spell(machine: Machine, number: Cell, list: Cell, elements: "chars" | "codes"): boolean {
  checkNumber(machine, number);
  const plain = spelling.start().addList(machine, list, elements) ? plainNumber(machine) : NONE;
  if (plain !== NONE) return machine.unify(number, plain);
  const text = (isVariable(number) ? expectListText : optionalListText)(machine, list, elements);
  if (text === undefined) {
    return unifyText(machine, list, expectNumberText(machine, number), elements === "codes");
  }
  const read = numberOrProblem(text);
  if (read.kind === "problem") return raiseOnReturn(machine, syntaxBall(machine, read));
  return machine.unify(number, importTerm(machine, read));
}

function unifyNumber(machine: Machine, number: Cell, text: string): boolean {
  const value = numberInData(machine, text);
  return value !== NONE && machine.unify(number, value);
}

export const numberTextBuiltins = (): Builtin[] => [
  iso.deterministic(
    "number_chars(?Number, ?Chars)",
    "Chars spells Number. Text that is not a number is a syntax error.",
    (machine, number, list) => spell(machine, number, list, "chars"),
  ),

  iso.deterministic(
    "number_codes(?Number, ?Codes)",
    "Codes spells Number. Text that is not a number is a syntax error.",
    (machine, number, list) => spell(machine, number, list, "codes"),
  ),

  extension.deterministic(
    "atom_number(?Atom, ?Number)",
    "Atom spells Number. Fails if Atom is not a number.",
    (machine, atom, number) => {
      const text = optionalText(machine, atom);
      if (text !== undefined) return unifyNumber(machine, number, text);
      return unifyAtom(machine, atom, expectNumberText(machine, number));
    },
  ),

  extension.deterministic(
    "number_string(?Number, ?String)",
    "String spells Number, perhaps with white space around it. Fails if String is not a number.",
    (machine, number, string) => {
      const text = optionalText(machine, string);
      if (text !== undefined) return unifyNumber(machine, number, text.trim());
      return unifyText(machine, string, expectNumberText(machine, number));
    },
  ),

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
  ),
];
