/** The parts of a text: `sub_atom/5` (ISO 8.16.3) and `sub_string/5`. */

import {
  type Cell,
  countCharacters,
  extension,
  instantiationError,
  iso,
  isVariable,
  type Machine,
  makeInteger,
  Step,
  textStart,
} from "../../machine/mod.ts";
import { expectCount, optionalCount, unifyInteger } from "../arguments.ts";
import { asAtom, ATOMS, formOf, STRINGS, type TextForm, unifySlice } from "./forms.ts";
import { indexAtom, type IndexedText } from "./positions.ts";
import { copyText, Cursor, endOfWholeRun } from "./runs.ts";

function unifyCounts(
  machine: Machine,
  before: Cell,
  length: Cell,
  after: Cell,
  start: number,
  size: number,
  total: number,
): boolean {
  return unifyInteger(machine, before, start) && unifyInteger(machine, length, size) &&
    unifyInteger(machine, after, total - start - size);
}

function unifyPart(
  machine: Machine,
  form: TextForm,
  part: Cell,
  whole: IndexedText,
  start: number,
  size: number,
): boolean {
  const end = whole.offsetOf(start + size);
  return unifySlice(machine, form, part, whole.text, whole.offsetOf(start), end);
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
  const start = expectCount(machine, position);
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
  const start = expectCount(machine, startCell);
  const size = expectCount(machine, sizeCell);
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
  return unifyCounts(machine, before, length, after, start, size, text.length) &&
    unifyPart(machine, formOf(form), part, text, start, size);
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
    return unifyCounts(machine, before, length, after, start, size, total) &&
      unifyPart(machine, form, part, text, start, size);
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

iso.search(
  "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)",
  "Part is Length characters of Atom, with Before characters before it and After after it.",
  (machine, atom, before, length, after, part) =>
    subText(machine, ATOMS, atom, before, length, after, part),
);

/** `sub_string/5` at a known place in a run of text that ends at the byte address `end`. */
function cutRun(
  machine: Machine,
  run: Cell,
  end: number,
  before: Cell,
  length: Cell,
  after: Cell,
  part: Cell,
): boolean {
  const total = countCharacters(machine.bytes, textStart(run), end);
  const rest = optionalCount(machine, after);
  const start = optionalCount(machine, before) ?? total - expectCount(machine, length) - rest!;
  const size = optionalCount(machine, length) ?? total - start - rest!;
  if (start < 0 || size < 0 || start + size > total) return false;
  const cursor = new Cursor(textStart(run));
  cursor.skip(machine, start);
  const first = cursor.at;
  cursor.skip(machine, size);
  return unifyCounts(machine, before, length, after, start, size, total) &&
    machine.unify(part, copyText(machine, first, cursor.at));
}

extension.search(
  "sub_string(+Text, ?Before, ?Length, ?After, ?Part)",
  "As sub_atom/5, for any text. The parts that it finds are strings.",
  (machine, text, before, length, after, part) => {
    const unknowns = +isVariable(before) + +isVariable(length) + +isVariable(after);
    const end = unknowns <= 1 && isVariable(part) ? endOfWholeRun(machine, text) : 0;
    return end === 0
      ? subText(machine, STRINGS, text, before, length, after, part)
      : cutRun(machine, text, end, before, length, after, part);
  },
);
