/** The forms that text comes in, so that one relation can serve both atoms and strings. */

import {
  type Cell,
  characterAtom,
  isAtom,
  isVariable,
  type Machine,
  NIL,
  smallInteger,
  smallValue,
} from "../../machine/mod.ts";
import {
  optionalAtom,
  optionalText,
  reserveText,
  unifyAtom,
  unifyConstant,
  unifyText,
} from "../arguments.ts";
import { occursAt } from "./positions.ts";
import { atomOfSlice } from "./spelling.ts";

export interface TextForm {
  /** Stands for the form in a frame. */
  readonly cell: Cell;
  /** The text of an argument, or `undefined` if it is not yet known. */
  read(machine: Machine, cell: Cell): string | undefined;
  unify(machine: Machine, cell: Cell, text: string): boolean;
}

/** Gives `text` to `cell` with `make`, unless `cell` is text already, of whatever form. */
function unifyLoosely(
  machine: Machine,
  cell: Cell,
  text: string,
  make: TextForm["unify"],
): boolean {
  cell = machine.deref(cell);
  const known = isVariable(cell) ? undefined : optionalText(machine, cell);
  return known === undefined ? make(machine, cell, text) : known === text;
}

/** Atoms only, as the standard has it. */
export const ATOMS: TextForm = { cell: smallInteger(0), read: optionalAtom, unify: unifyAtom };

/** Any text is accepted, and a result is an atom. */
export const TEXT_TO_ATOM: TextForm = {
  cell: smallInteger(1),
  read: optionalText,
  unify: (machine, cell, text) =>
    (isAtom(cell) && unifyAtom(machine, cell, text)) ||
    unifyLoosely(machine, cell, text, unifyAtom),
};

/** Any text is accepted, and a result is a list of characters. */
export const STRINGS: TextForm = {
  cell: smallInteger(2),
  read: optionalText,
  unify: (machine, cell, text) => unifyLoosely(machine, cell, text, unifyText),
};

/** Any text is accepted, and a result is a list of codes. */
export const CODES: TextForm = {
  cell: smallInteger(3),
  read: optionalText,
  unify: (machine, cell, text) =>
    unifyLoosely(machine, cell, text, (machine, cell) => unifyText(machine, cell, text, true)),
};

const forms = [ATOMS, TEXT_TO_ATOM, STRINGS, CODES];

export function formOf(cell: Cell): TextForm {
  return forms[smallValue(cell)];
}

/** Gives `cell` the text between two offsets. */
export function unifySlice(
  machine: Machine,
  form: TextForm,
  cell: Cell,
  text: string,
  start: number,
  end: number,
): boolean {
  if (form === ATOMS && end - start === 1) {
    return unifyConstant(machine, cell, characterAtom(text.charCodeAt(start)));
  }
  reserveText(machine, end - start);
  if (form !== ATOMS) return form.unify(machine, cell, text.slice(start, end));
  cell = machine.deref(cell);
  if (isVariable(cell)) {
    machine.bind(cell, atomOfSlice(machine, text, start, end));
    return true;
  }
  if (!isAtom(cell)) return false;
  const name = machine.symbols.nameOf(cell);
  return name.length === end - start && occursAt(text, name, start);
}

/** An atom with the text of an argument. A frame can keep that, and it has an index of positions. */
export function asAtom(machine: Machine, form: TextForm, cell: Cell): Cell | undefined {
  if (isAtom(cell) && cell !== NIL) return cell;
  const text = form.read(machine, cell);
  return text === undefined ? undefined : machine.symbols.atom(text);
}
