/** The string predicates of SWI-Prolog. They take text of any form; a string is a list of characters. */

import {
  argumentOf,
  type Cell,
  codePointOf,
  domainError,
  extension,
  instantiationError,
  isAtom,
  isText,
  isVariable,
  keyOf,
  knownFunctor,
  type Machine,
  makeInteger,
  makeList,
  measureList,
  NIL,
  NONE,
  packText,
  smallInteger,
  textTail,
} from "../../machine/mod.ts";
import { expectCount, expectText, optionalCount, reserveText, scanText } from "../arguments.ts";
import { itemAt } from "../lists/packed.ts";
import { convertCase } from "./atoms.ts";
import { CODES, STRINGS, TEXT_TO_ATOM, type TextForm } from "./forms.ts";
import { indexAtom, IndexedText, isBoundary } from "./positions.ts";

/** Whether `cell` is one run of packed text, which is then known to be text without a look at it. */
function isOneRun(machine: Machine, cell: Cell): boolean {
  return isText(cell) && textTail(machine, cell) === NIL;
}

function indexText(machine: Machine, cell: Cell): IndexedText {
  if (isAtom(cell) && cell !== NIL) return indexAtom(machine, cell);
  return new IndexedText(expectText(machine, cell));
}

extension.deterministic(
  "string(@Term)",
  "Term is a list of characters.",
  (machine, term) => typeof scanText(machine, term, "chars") === "string",
);

extension.deterministic(
  "string_length(+Text, ?Length)",
  "Length is the number of characters in Text.",
  (machine, text, length) => {
    const shape = isOneRun(machine, text) ? measureList(machine, text) : indexText(machine, text);
    optionalCount(machine, length);
    return machine.unify(length, makeInteger(machine, shape.length));
  },
);

extension.deterministic(
  "string_code(+N, +Text, ?Code)",
  "Code is the code point of the Nth character of Text, counting from 1.",
  (machine, position, source, code) => {
    const n = expectCount(machine, position);
    if (isOneRun(machine, source)) {
      const item = n > 0 ? itemAt(machine, source, n - 1) : NONE;
      return item !== NONE && machine.unify(code, smallInteger(codePointOf(item)));
    }
    const text = indexText(machine, source);
    return n > 0 && n <= text.length &&
      machine.unify(code, smallInteger(text.text.codePointAt(text.offsetOf(n - 1))!));
  },
);

/** Declares a predicate of two texts, of which either can be found from the other. */
function declareConversion(
  signature: string,
  summary: string,
  leftForm: TextForm,
  rightForm: TextForm,
): void {
  extension.deterministic(signature, summary, (machine, left, right) => {
    const text = leftForm.read(machine, left);
    if (text !== undefined) return rightForm.unify(machine, right, text);
    return leftForm.unify(machine, left, expectText(machine, right));
  });
}

declareConversion(
  "atom_string(?Atom, ?String)",
  "Atom and String have the same text.",
  TEXT_TO_ATOM,
  STRINGS,
);
declareConversion(
  "string_to_atom(?String, ?Atom)",
  "String and Atom have the same text.",
  STRINGS,
  TEXT_TO_ATOM,
);
declareConversion(
  "string_chars(?String, ?Chars)",
  "Chars lists the characters of String, which may be any text.",
  STRINGS,
  STRINGS,
);
declareConversion(
  "string_codes(?String, ?Codes)",
  "Codes lists the code points of String, which may be any text.",
  STRINGS,
  CODES,
);

extension.deterministic(
  "text_to_string(+Text, ?String)",
  "String has the characters of Text.",
  (machine, text, string) => STRINGS.unify(machine, string, expectText(machine, text)),
);

extension.deterministic(
  "string_upper(+Text, ?Upper)",
  "Upper is the string that has Text in upper case.",
  (machine, text, upper) => STRINGS.unify(machine, upper, convertCase(machine, text, true)),
);

extension.deterministic(
  "string_lower(+Text, ?Lower)",
  "Lower is the string that has Text in lower case.",
  (machine, text, lower) => STRINGS.unify(machine, lower, convertCase(machine, text, false)),
);

/** A test for the characters of an argument. */
function characterSet(machine: Machine, cell: Cell): (codePoint: number) => boolean {
  const members = Array.from(expectText(machine, cell), (character) => character.codePointAt(0)!);
  if (members.length <= 1) return (codePoint) => codePoint === members[0];
  const set = new Set(members);
  return (codePoint) => set.has(codePoint);
}

function splitString(
  machine: Machine,
  text: string,
  isSeparator: (codePoint: number) => boolean,
  isPadding: (codePoint: number) => boolean,
): Cell {
  const after = (at: number): number => isBoundary(text, at + 1) ? at + 1 : at + 2;
  const before = (at: number): number => isBoundary(text, at - 1) ? at - 1 : at - 2;
  const skipPadding = (at: number, end: number): number => {
    while (at < end && isPadding(text.codePointAt(at)!)) at = after(at);
    return at;
  };
  const dropPadding = (start: number, at: number): number => {
    while (at > start && isPadding(text.codePointAt(before(at))!)) at = before(at);
    return at;
  };

  const fields: Cell[] = [];
  const last = dropPadding(0, text.length);
  for (let start = 0; start <= last;) {
    // Padding may run over separators, so a sequence of those that are also padding counts as one.
    start = skipPadding(start, last);
    let end = start;
    while (end < last && !isSeparator(text.codePointAt(end)!)) end = after(end);
    reserveText(machine, 8 * fields.length, end - start + 8);
    fields.push(packText(machine, text.slice(start, dropPadding(start, end)), NIL, false));
    start = after(end);
  }
  return makeList(machine, fields);
}

extension.deterministic(
  "split_string(+Text, +Separators, +Padding, ?Strings)",
  "Splits Text at each character of Separators, and strips the characters of Padding from the parts.",
  (machine, source, separators, padding, strings) => {
    const text = expectText(machine, source);
    const isSeparator = characterSet(machine, separators);
    const isPadding = characterSet(machine, padding);
    return machine.unify(strings, splitString(machine, text, isSeparator, isPadding));
  },
);

const sinks = new Map<Cell, TextForm>([
  [knownFunctor("atom", 1), TEXT_TO_ATOM],
  [knownFunctor("string", 1), STRINGS],
  [knownFunctor("chars", 1), STRINGS],
  [knownFunctor("codes", 1), CODES],
]);

extension.deterministic(
  "normalize_space(+Sink, +Text)",
  "Trims Text and makes each run of white space one space. Sink is atom(A), string(S), chars(Cs) or codes(Cs).",
  (machine, sink, text) => {
    if (isVariable(sink)) throw instantiationError();
    const form = sinks.get(keyOf(machine, sink));
    if (form === undefined) throw domainError(machine, "output_sink", sink);
    const normal = expectText(machine, text).trim().replace(/\s+/g, " ");
    return form.unify(machine, argumentOf(machine, sink, 0), normal);
  },
);
