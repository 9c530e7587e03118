/** The parts of a text: `sub_atom/5` (ISO 8.16.3) and `sub_string/5`. */

import { countCharacters, Tag, textStart } from "../../machine/internals.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  extension,
  instantiationError,
  iso,
  isVariable,
  knownAtom,
  knownFunctor,
  type Machine,
  makeCompound,
  makeInteger,
  NIL,
  packText,
  Step,
  unifyInteger,
} from "../../machine/mod.ts";
import { expectCount, optionalCount } from "../arguments.ts";
import { mayCallLibrary, pushLibraryCall } from "../library_calls.ts";
import {
  asConstant,
  ATOMS,
  formOf,
  indexConstant,
  type IndexedText,
  lengthOfConstant,
  occursAt,
  STRINGS,
  type TextForm,
  textOfConstant,
  unifySlice,
} from "./forms.ts";
import { copyText, endOfWholeRun, quickestForm, TextCursor } from "./runs.ts";
import { atomOfSlice } from "./spelling.ts";

const { REF, INT, ATOM } = Tag;

function unifyCounts(
  machine: Machine,
  before: Cell,
  length: Cell,
  after: Cell,
  start: number,
  size: number,
  rest: number,
): boolean {
  return unifyInteger(machine, before, start) && unifyInteger(machine, length, size) &&
    unifyInteger(machine, after, rest);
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

/** The arguments of a call that has several solutions. They are kept once, not in each choice. */
const SEARCH = knownFunctor("$parts", 6);
const [FORM, WHOLE, BEFORE, LENGTH, AFTER, PART] = [0, 1, 2, 3, 4, 5];

/** Gives the occurrence of the constant `PART` at `position`, and the later ones on backtracking. */
function occurrence(machine: Machine, search: Cell, position: Cell): boolean {
  const at = (search >>> 4) + 1;
  const { heap } = machine;
  const text = indexConstant(machine, heap[at + WHOLE]);
  const wanted = indexConstant(machine, heap[at + PART]);
  const start = expectCount(machine, position);
  const next = text.indexOf(wanted.text, start + 1);
  machine.spend(((next < 0 ? text.length : next) - start) >>> 4);
  if (next >= 0) machine.pushChoice(OCCURRENCE, search, makeInteger(machine, next));
  const before = heap[at + BEFORE];
  const length = heap[at + LENGTH];
  const after = heap[at + AFTER];
  const rest = text.length - start - wanted.length;
  return unifyCounts(machine, before, length, after, start, wanted.length, rest);
}

const OCCURRENCE: Step = /* @__PURE__ */ new Step("sub_atom/5", occurrence);

/** Gives one part of the constant `WHOLE`, and the rest on backtracking. At most one count is known. */
function eachPart(machine: Machine, search: Cell, startCell: Cell, sizeCell: Cell): boolean {
  const at = (search >>> 4) + 1;
  const { heap } = machine;
  const before = heap[at + BEFORE];
  const length = heap[at + LENGTH];
  const after = heap[at + AFTER];
  const text = indexConstant(machine, heap[at + WHOLE]);
  const start = expectCount(machine, startCell);
  const size = expectCount(machine, sizeCell);
  let nextStart = start + 1;
  let nextSize = size;
  if ((after & 15) !== REF) nextSize--;
  else if ((length & 15) === REF) {
    const grows = (before & 15) !== REF || start + size < text.length;
    nextStart = grows ? start : start + 1;
    nextSize = grows ? size + 1 : 0;
  }
  if (nextSize >= 0 && nextStart + nextSize <= text.length) {
    machine.pushChoice(
      EACH_PART,
      search,
      makeInteger(machine, nextStart),
      makeInteger(machine, nextSize),
    );
  }
  return unifyCounts(machine, before, length, after, start, size, text.length - start - size) &&
    unifyPart(machine, formOf(heap[at + FORM]), heap[at + PART], text, start, size);
}

const EACH_PART: Step = /* @__PURE__ */ new Step("sub_atom/5", eachPart);

const EACH_CHARACTER = knownAtom("each_character");
/** So many characters are unpacked at a time, so that a search which ends early has wasted little. */
const PIECE_LENGTH = 256;
/** For fewer characters, starting the loop costs more than it saves. */
const SHORTEST_WALK = 12;

/** Gives the characters of the atom `WHOLE` from `position` on, for which a library has the loop. */
function eachPiece(machine: Machine, search: Cell, position: Cell): boolean {
  const text = indexConstant(machine, argumentOf(machine, search, WHOLE));
  const start = expectCount(machine, position);
  const end = Math.min(start + PIECE_LENGTH, text.length);
  if (end < text.length) machine.pushChoice(EACH_PIECE, search, makeInteger(machine, end));
  const piece = text.text.slice(text.offsetOf(start), text.offsetOf(end));
  return pushLibraryCall(machine, "prologue", EACH_CHARACTER, [
    packText(machine, piece, NIL, false),
    position,
    makeInteger(machine, text.length - start - 1),
    argumentOf(machine, search, BEFORE),
    argumentOf(machine, search, AFTER),
    argumentOf(machine, search, PART),
  ]);
}

const EACH_PIECE: Step = /* @__PURE__ */ new Step("sub_atom/5", eachPiece);

/** What {@link countIn} gives for a variable, and for what is neither that nor a small count. */
const UNKNOWN = -1;
const ODD = -2;

function countIn(cell: Cell): number {
  return (cell & 15) === REF ? UNKNOWN : (cell & 15) === INT && cell >= 0 ? cell >> 4 : ODD;
}

/** A fast path for a part whose place is given, in a constant where positions are offsets. */
export function subText(
  machine: Machine,
  form: TextForm,
  source: Cell,
  before: Cell,
  length: Cell,
  after: Cell,
  part: Cell,
): boolean {
  const { symbols } = machine;
  const text = source === NIL ? undefined : symbols.textOf(source);
  let start = countIn(before);
  let size = countIn(length);
  const rest = countIn(after);
  const wanted = (part & 15) === REF || part === NIL ? undefined : symbols.textOf(part);
  if (wanted !== undefined && size !== ODD) size = wanted.length;
  const isPlaced = start !== ODD && size !== ODD && rest !== ODD &&
    (start === UNKNOWN ? (size | rest) >= 0 : (size & rest) >= 0) &&
    (wanted !== undefined || (part & 15) === REF);
  if (!isPlaced || text === undefined || !symbols.isNarrow(source, text)) {
    return anySubText(machine, form, source, before, length, after, part);
  }
  if (start === UNKNOWN) start = text.length - size - rest;
  else if (size === UNKNOWN) size = text.length - start - rest;
  const left = text.length - start - size;
  if (
    (start | size | left) < 0 || !unifyCounts(machine, before, length, after, start, size, left)
  ) {
    return false;
  }
  if (wanted !== undefined) return occursAt(text, wanted, start);
  if (size === 1 && form.make === atomOfSlice && machine.heap[part >>> 4] === part) {
    machine.bind(part, text.charCodeAt(start) << 4 | ATOM);
    return true;
  }
  return unifySlice(machine, form, part, text, start, start + size, true);
}

function anySubText(
  machine: Machine,
  form: TextForm,
  source: Cell,
  before: Cell,
  length: Cell,
  after: Cell,
  part: Cell,
): boolean {
  const whole = asConstant(machine, form, source);
  if (whole === undefined) throw instantiationError();
  const wanted = asConstant(machine, form, part);
  let start = optionalCount(machine, before);
  let size = optionalCount(machine, length);
  const rest = optionalCount(machine, after);
  const text = indexConstant(machine, whole);
  const total = text.length;

  if (wanted !== undefined) size = lengthOfConstant(machine, wanted);
  if ((start ?? 0) + (size ?? 0) + (rest ?? 0) > total) return false;
  if (rest !== undefined && size !== undefined) start ??= total - size - rest;
  if (rest !== undefined && start !== undefined) size ??= total - start - rest;
  if (start !== undefined && size !== undefined) {
    return unifyCounts(machine, before, length, after, start, size, total - start - size) &&
      unifyPart(machine, form, part, text, start, size);
  }
  const search = makeCompound(machine, SEARCH, [
    form.cell,
    whole,
    before,
    length,
    after,
    wanted ?? part,
  ]);
  if (wanted !== undefined) {
    const first = text.indexOf(textOfConstant(machine, wanted), 0);
    machine.spend((first < 0 ? total : first) >>> 4);
    return first >= 0 && occurrence(machine, search, makeInteger(machine, first));
  }
  const firstStart = makeInteger(machine, start ?? 0);
  const isWalk = size === 1 && form.make === atomOfSlice && isVariable(part);
  if (isWalk && total >= SHORTEST_WALK && mayCallLibrary(machine)) {
    return eachPiece(machine, search, firstStart);
  }
  const firstSize = makeInteger(machine, size ?? (rest === undefined ? 0 : total - rest));
  return eachPart(machine, search, firstStart, firstSize);
}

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
  const cursor = new TextCursor(textStart(run));
  cursor.skip(machine, start);
  const first = cursor.at;
  cursor.skip(machine, size);
  return unifyCounts(machine, before, length, after, start, size, total - start - size) &&
    machine.unify(part, copyText(machine, first, cursor.at));
}

export const textPartBuiltins = (): Builtin[] => [
  iso.search(
    "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)",
    "Part is Length characters of Atom, with Before characters before it and After after it.",
    (machine, atom, before, length, after, part) =>
      subText(machine, ATOMS, atom, before, length, after, part),
  ),

  extension.search(
    "sub_string(+Text, ?Before, ?Length, ?After, ?Part)",
    "As sub_atom/5, for any text. The parts that it finds are strings.",
    (machine, text, before, length, after, part) => {
      text = quickestForm(machine, text);
      const unknowns = +isVariable(before) + +isVariable(length) + +isVariable(after);
      const end = unknowns <= 1 && isVariable(part) ? endOfWholeRun(machine, text) : 0;
      return end === 0
        ? subText(machine, STRINGS, text, before, length, after, part)
        : cutRun(machine, text, end, before, length, after, part);
    },
  ),
];
