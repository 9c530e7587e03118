/** Joining text and splitting it in two: `atom_concat/3` (ISO 8.16.2) and its kin. */

import { allocateText, textStart } from "../../machine/internals.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  extension,
  instantiationError,
  isCons,
  iso,
  isSmallInteger,
  isVariable,
  knownFunctor,
  type Machine,
  makeCompound,
  makeInteger,
  NIL,
  NONE,
  Step,
  unifyConstant,
} from "../../machine/mod.ts";
import { expectCount } from "../arguments.ts";
import {
  asConstant,
  ATOMS,
  CODES,
  formOf,
  isBoundary,
  occursAt,
  readText,
  STRINGS,
  TEXT_TO_ATOM,
  type TextForm,
  textOfConstant,
  unifySlice,
} from "./forms.ts";
import { copyBytes, endOfWholeRun } from "./runs.ts";
import { reserveText } from "./scanning.ts";
import { atomOfSlice, spelling } from "./spelling.ts";

/** The arguments of a call that has several solutions. They are kept once, not in each choice. */
const SEARCH = knownFunctor("$splits", 4);

/** Splits a constant at `offset`, and at each later place on backtracking. */
function split(machine: Machine, search: Cell, offset: Cell): boolean {
  const form = formOf(argumentOf(machine, search, 0));
  const whole = argumentOf(machine, search, 1);
  const text = textOfConstant(machine, whole);
  const at = expectCount(machine, offset);
  if (at < text.length) {
    const next = makeInteger(machine, isBoundary(text, at + 1) ? at + 1 : at + 2);
    machine.pushChoice(SPLIT, search, next);
  }
  return unifySlice(machine, form, argumentOf(machine, search, 2), text, 0, at) &&
    unifySlice(machine, form, argumentOf(machine, search, 3), text, at, text.length);
}

const SPLIT: Step = /* @__PURE__ */ new Step("atom_concat/3", split);

export function concatenate(
  machine: Machine,
  form: TextForm,
  front: Cell,
  back: Cell,
  whole: Cell,
): boolean {
  const prefix = readText(machine, form, front);
  const suffix = readText(machine, form, back);
  const text = readText(machine, form, whole);
  if (prefix !== undefined && suffix !== undefined) {
    const makesAtom = form.make === atomOfSlice && isVariable(whole);
    if (makesAtom && spelling.start().add(prefix) && spelling.add(suffix)) {
      return unifyConstant(machine, whole, spelling.toAtom(machine));
    }
    const length = prefix.length + suffix.length;
    reserveText(machine, length);
    return unifySlice(machine, form, whole, prefix + suffix, 0, length);
  }
  if (text === undefined) throw instantiationError();
  reserveText(machine, text.length);
  if (prefix !== undefined) {
    return occursAt(text, prefix, 0) && isBoundary(text, prefix.length) &&
      unifySlice(machine, form, back, text, prefix.length, text.length);
  }
  if (suffix !== undefined) {
    const at = text.length - suffix.length;
    return occursAt(text, suffix, at) && isBoundary(text, at) &&
      unifySlice(machine, form, front, text, 0, at);
  }
  const search = makeCompound(machine, SEARCH, [
    form.cell,
    asConstant(machine, form, whole)!,
    front,
    back,
  ]);
  return split(machine, search, makeInteger(machine, 0));
}

/** Two runs of text, joined as bytes; `NONE` if either is anything else. */
function joinRuns(machine: Machine, front: Cell, back: Cell): Cell {
  const frontEnd = endOfWholeRun(machine, front);
  const backEnd = endOfWholeRun(machine, back);
  if (frontEnd === 0 || backEnd === 0) return NONE;
  const byteLength = frontEnd - textStart(front) + backEnd - textStart(back);
  const text = allocateText(machine, byteLength, NIL, false);
  const middle = copyBytes(machine.bytes, textStart(front), frontEnd, textStart(text));
  copyBytes(machine.bytes, textStart(back), backEnd, middle);
  return text;
}

export const concatenationBuiltins = (): Builtin[] => [
  iso.search(
    "atom_concat(?Front, ?Back, ?Atom)",
    "Atom is Front followed by Back. Gives every split of Atom if neither part is known.",
    (machine, front, back, whole) => concatenate(machine, ATOMS, front, back, whole),
  ),

  extension.search(
    "string_concat(?Front, ?Back, ?String)",
    "As atom_concat/3, for any text. What it finds are strings.",
    (machine, front, back, whole) => {
      const text = isVariable(whole) ? joinRuns(machine, front, back) : NONE;
      return text === NONE
        ? concatenate(machine, STRINGS, front, back, whole)
        : machine.unify(whole, text);
    },
  ),

  extension.search(
    "text_concat(?Front, ?Back, ?Text)",
    "As atom_concat/3, for any text. What it finds are lists if an argument is one, or else atoms.",
    (machine, front, back, whole) => {
      const list = [front, back, whole].find(isCons);
      const form = list !== undefined
        ? isSmallInteger(argumentOf(machine, list, 0)) ? CODES : STRINGS
        : [front, back, whole].includes(NIL)
        ? STRINGS
        : TEXT_TO_ATOM;
      return concatenate(machine, form, front, back, whole);
    },
  ),
];
