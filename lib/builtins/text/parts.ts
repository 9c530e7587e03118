/** Joining text and finding its parts: `atom_concat/3`, `sub_atom/5` (ISO 8.16) and their kin. */

import {
  argumentOf,
  type Cell,
  extension,
  instantiationError,
  integerOf,
  isCons,
  iso,
  isSmallInteger,
  isVariable,
  type Machine,
  makeInteger,
  NIL,
  Step,
} from "../../machine/mod.ts";
import { optionalCount, reserveText } from "../arguments.ts";
import { asAtom, ATOMS, CODES, formOf, STRINGS, TEXT_TO_ATOM, type TextForm } from "./forms.ts";
import { indexAtom, isBoundary } from "./positions.ts";

function numberIn(machine: Machine, cell: Cell): number {
  return integerOf(machine, cell) as number;
}

/** Splits the atom `whole` at `offset`, and at each later place on backtracking. */
function split(
  machine: Machine,
  form: Cell,
  whole: Cell,
  front: Cell,
  back: Cell,
  offset: Cell,
): boolean {
  const text = machine.symbols.nameOf(whole);
  const at = numberIn(machine, offset);
  if (at < text.length) {
    const next = makeInteger(machine, isBoundary(text, at + 1) ? at + 1 : at + 2);
    machine.pushChoice(SPLIT, form, whole, front, back, next);
  }
  reserveText(machine, text.length);
  const { unify } = formOf(form);
  return unify(machine, front, text.slice(0, at)) && unify(machine, back, text.slice(at));
}

const SPLIT: Step = new Step("atom_concat/3", split);

function concatenate(
  machine: Machine,
  form: TextForm,
  front: Cell,
  back: Cell,
  whole: Cell,
): boolean {
  const prefix = form.read(machine, front);
  const suffix = form.read(machine, back);
  const text = form.read(machine, whole);
  if (prefix !== undefined && suffix !== undefined) {
    reserveText(machine, prefix.length + suffix.length);
    return form.unify(machine, whole, prefix + suffix);
  }
  if (text === undefined) throw instantiationError();
  reserveText(machine, text.length);
  if (prefix !== undefined) {
    return text.startsWith(prefix) && isBoundary(text, prefix.length) &&
      form.unify(machine, back, text.slice(prefix.length));
  }
  if (suffix !== undefined) {
    const at = text.length - suffix.length;
    return text.endsWith(suffix) && isBoundary(text, at) &&
      form.unify(machine, front, text.slice(0, at));
  }
  const atom = machine.symbols.atom(text);
  return split(machine, form.cell, atom, front, back, makeInteger(machine, 0));
}

iso.control(
  "atom_concat(?Front, ?Back, ?Atom)",
  "Atom is Front followed by Back. Gives every split of Atom if neither part is known.",
  (machine, front, back, whole) => concatenate(machine, ATOMS, front, back, whole),
);

extension.control(
  "string_concat(?Front, ?Back, ?String)",
  "As atom_concat/3, for any text. What it finds are strings.",
  (machine, front, back, whole) => concatenate(machine, STRINGS, front, back, whole),
);

extension.control(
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
);

function unifyCounts(
  machine: Machine,
  before: Cell,
  length: Cell,
  after: Cell,
  start: number,
  size: number,
  total: number,
): boolean {
  return machine.unify(before, makeInteger(machine, start)) &&
    machine.unify(length, makeInteger(machine, size)) &&
    machine.unify(after, makeInteger(machine, total - start - size));
}

/** Gives the occurrence of the atom `part` at `position`, and the later ones on backtracking. */
function occurrence(
  machine: Machine,
  whole: Cell,
  part: Cell,
  before: Cell,
  length: Cell,
  after: Cell,
  position: Cell,
): boolean {
  const text = indexAtom(machine, whole);
  const wanted = indexAtom(machine, part);
  const start = numberIn(machine, position);
  const next = text.indexOf(wanted.text, start + 1);
  machine.spend(((next < 0 ? text.length : next) - start) >>> 4);
  if (next >= 0) {
    machine.pushChoice(OCCURRENCE, whole, part, before, length, after, makeInteger(machine, next));
  }
  return unifyCounts(machine, before, length, after, start, wanted.length, text.length);
}

const OCCURRENCE: Step = new Step("sub_atom/5", occurrence);

/** Gives one part of the atom `whole`, and those that follow on backtracking. At most one count is known. */
function eachPart(
  machine: Machine,
  form: Cell,
  whole: Cell,
  before: Cell,
  length: Cell,
  after: Cell,
  part: Cell,
  startCell: Cell,
  sizeCell: Cell,
): boolean {
  const text = indexAtom(machine, whole);
  const start = numberIn(machine, startCell);
  const size = numberIn(machine, sizeCell);
  let nextStart = start + 1;
  let nextSize = size;
  if (!isVariable(after)) nextSize--;
  else if (isVariable(length)) {
    const grows = !isVariable(before) || start + size < text.length;
    nextStart = grows ? start : start + 1;
    nextSize = grows ? size + 1 : 0;
  }
  if (nextSize >= 0 && nextStart + nextSize <= text.length) {
    startCell = makeInteger(machine, nextStart);
    sizeCell = makeInteger(machine, nextSize);
    machine.pushChoice(EACH_PART, form, whole, before, length, after, part, startCell, sizeCell);
  }
  reserveText(machine, size);
  return unifyCounts(machine, before, length, after, start, size, text.length) &&
    formOf(form).unify(machine, part, text.slice(start, size));
}

const EACH_PART: Step = new Step("sub_atom/5", eachPart);

function subText(
  machine: Machine,
  form: TextForm,
  source: Cell,
  before: Cell,
  length: Cell,
  after: Cell,
  part: Cell,
): boolean {
  const whole = asAtom(machine, form, source);
  if (whole === undefined) throw instantiationError();
  const wanted = asAtom(machine, form, part);
  let start = optionalCount(machine, before);
  let size = optionalCount(machine, length);
  const rest = optionalCount(machine, after);
  const text = indexAtom(machine, whole);
  const total = text.length;

  if (wanted !== undefined) size = indexAtom(machine, wanted).length;
  if ((start ?? 0) + (size ?? 0) + (rest ?? 0) > total) return false;
  if (rest !== undefined && size !== undefined) start ??= total - size - rest;
  if (rest !== undefined && start !== undefined) size ??= total - start - rest;
  if (start !== undefined && size !== undefined) {
    reserveText(machine, size);
    return unifyCounts(machine, before, length, after, start, size, total) &&
      form.unify(machine, part, text.slice(start, size));
  }
  if (wanted !== undefined) {
    const first = text.indexOf(machine.symbols.nameOf(wanted), 0);
    machine.spend((first < 0 ? total : first) >>> 4);
    return first >= 0 &&
      occurrence(machine, whole, wanted, before, length, after, makeInteger(machine, first));
  }
  const firstStart = makeInteger(machine, start ?? 0);
  const firstSize = makeInteger(machine, size ?? (rest === undefined ? 0 : total - rest));
  return eachPart(machine, form.cell, whole, before, length, after, part, firstStart, firstSize);
}

iso.control(
  "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)",
  "Part is Length characters of Atom, with Before characters before it and After after it.",
  (machine, atom, before, length, after, part) =>
    subText(machine, ATOMS, atom, before, length, after, part),
);

extension.control(
  "sub_string(+Text, ?Before, ?Length, ?After, ?Part)",
  "As sub_atom/5, for any text. The parts that it finds are strings.",
  (machine, text, before, length, after, part) =>
    subText(machine, STRINGS, text, before, length, after, part),
);
