/**
 * Text as an argument. SWI-Prolog's predicates each take some of its forms (atoms, strings, numbers,
 * lists of characters or codes), and name different types when they refuse the rest.
 *
 * `[]` is also the atom `'[]'` here. It counts as empty text where a list is allowed, and as two
 * characters where only a constant is.
 */

import {
  atomicText,
  atomOfSlice,
  emit,
  expectOutput,
  fillSink,
  isCharacterCode,
  isStreamTerm,
  isTextSink,
  knownForm,
  reserveText,
  scanText,
  type TextForm,
  unifyAtom,
  unifyingLoosely,
  unifyText,
} from "../../builtins/mod.ts";
import {
  argumentOf,
  type Cell,
  characterAtom,
  codePointOf,
  instantiationError,
  isCharacter,
  isCompound,
  isCons,
  isNumber,
  isVariable,
  type Machine,
  NIL,
  NONE,
  readRest,
  smallInteger,
  stringOf,
  typeError,
} from "../../machine/mod.ts";
import type { OutputStream } from "../../streams/mod.ts";
import { SHORT_STRING, stringOfSlice } from "./short_strings.ts";

/** Gives the text of a dereferenced cell, or `undefined` if it is not yet known. */
export type TextReader = TextForm["read"];

/** A text that no symbol holds. Its parts may keep it alive until the next collection. */
function noted(machine: Machine, text: string): string {
  machine.symbols.noteGrowth(2 * text.length);
  return text;
}

/** A list of characters or codes. `type` is what an error calls anything else. */
function listText(machine: Machine, list: Cell, type: string): string | undefined {
  const text = scanText(machine, list, "either");
  if (typeof text === "string") return noted(machine, text);
  if (!text.isList) throw typeError(machine, type, list);
  if (text.element !== NONE) {
    const hasCharacters = isCons(list) && isCharacter(argumentOf(machine, list, 0));
    throw typeError(machine, hasCharacters ? "character" : "character_code", text.element);
  }
  return readRest(machine, list) ? listText(machine, machine.deref(list), type) : undefined;
}

/** Reads an atom, a string or a number. */
export function constantsOnly(type: string): TextReader {
  return (machine, cell) => {
    if (isVariable(cell)) return undefined;
    const text = machine.symbols.textOf(cell);
    if (text !== undefined) return text;
    const digits = atomicText(machine, cell);
    if (digits === undefined) throw typeError(machine, type, cell);
    return noted(machine, digits);
  };
}

export const constantText: TextReader = constantsOnly("atomic");

/** Reads text of any form. */
export function anyText(machine: Machine, cell: Cell): string | undefined {
  if (cell === NIL) return "";
  if (isVariable(cell)) return undefined;
  return machine.symbols.textOf(cell) ?? atomicText(machine, cell) ??
    listText(machine, cell, "text");
}

/** Reads text of any form but a number. */
export function properText(machine: Machine, cell: Cell): string | undefined {
  const string = stringOf(machine, cell);
  if (string !== undefined) return string;
  if (isNumber(machine, cell)) throw typeError(machine, "text", cell);
  return anyText(machine, cell);
}

/** Reads a list of characters or codes, or a string in its place. */
export function spelledText(machine: Machine, cell: Cell): string | undefined {
  return isVariable(cell) ? undefined : stringOf(machine, cell) ?? listText(machine, cell, "list");
}

/** Reads text of any form, and finds none in any other term. */
export function textIfAny(machine: Machine, cell: Cell): string | undefined {
  const text = cell === NIL || isCons(cell)
    ? scanText(machine, cell, "either")
    : atomicText(machine, cell);
  return typeof text === "string" ? text : undefined;
}

/** What `read` finds in a cell that must be bound. */
export function required(machine: Machine, read: TextReader, cell: Cell): string {
  const text = read(machine, cell);
  if (text === undefined) throw instantiationError();
  return text;
}

/** The code point of a character, of a code, or of a string of one character; else `undefined`. */
export function characterIn(machine: Machine, cell: Cell): number | undefined {
  if (isCharacter(cell) || isCharacterCode(cell)) return codePointOf(cell);
  const text = stringOf(machine, cell);
  const code = text?.codePointAt(0);
  return code !== undefined && text!.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}

export function expectAnyCharacter(machine: Machine, cell: Cell): number {
  const code = characterIn(machine, cell);
  if (code !== undefined) return code;
  throw isVariable(cell) ? instantiationError() : typeError(machine, "character", cell);
}

export function cellOfCharacter(code: number, asCode: boolean): Cell {
  return asCode ? smallInteger(code) : characterAtom(code);
}

/** Unifies `cell` with the string of `text`, which is made only if `cell` is unbound. */
export function unifyWithString(machine: Machine, cell: Cell, text: string): boolean {
  cell = machine.deref(cell);
  if (!isVariable(cell)) return stringOf(machine, cell) === text;
  reserveText(machine, text.length);
  return give(machine, cell, stringFor(machine, text));
}

/** The string of a text that may come from anywhere. */
export function stringFor(machine: Machine, text: string): Cell {
  const isShort = text.length <= SHORT_STRING;
  return isShort ? stringOfSlice(machine, text, 0, text.length) : machine.symbols.string(text);
}

/** Binds the unbound `variable` to an atom or a string. */
export function give(machine: Machine, variable: Cell, constant: Cell): true {
  machine.bind(variable, constant);
  return true;
}

/** A result that is bound already may be in any form that `read` takes. */
export function givingAtoms(read: TextReader): TextForm {
  return knownForm(read, unifyingLoosely(read, unifyAtom), atomOfSlice);
}

export function givingStrings(read: TextReader): TextForm {
  return knownForm(read, unifyingLoosely(read, unifyWithString), stringOfSlice);
}

/** Gives `list` the characters or codes of `text`, unless `read` finds that it is text already. */
export function unifySpelling(
  machine: Machine,
  read: TextReader,
  list: Cell,
  text: string,
  asCodes: boolean,
): boolean {
  const known = isVariable(list) ? undefined : read(machine, list);
  if (known !== undefined) return known === text;
  reserveText(machine, text.length);
  return unifyText(machine, list, text, asCodes);
}

/** The stream that `output` names, or `undefined` if it is a sink such as `atom(A)`. */
export function streamUnlessSink(machine: Machine, output: Cell): OutputStream | undefined {
  if (isTextSink(machine, output)) return undefined;
  if (isCompound(output) && !isStreamTerm(machine, output)) {
    throw typeError(machine, "output", output);
  }
  return expectOutput(machine, output);
}

/** Writes `text` to a stream, or gives it to a sink. */
export function deliver(machine: Machine, output: Cell, text: string): boolean {
  const stream = streamUnlessSink(machine, output);
  return stream === undefined ? fillSink(machine, output, text) : emit(machine, stream, text);
}
