/** The predicates on strings. They take text of other forms too, and what they find are strings. */

import {
  BYTES_PER_PART,
  CharacterSet,
  CODES,
  concatenate,
  expectCount,
  expectInteger,
  findText,
  indexConstant,
  type IndexedText,
  isBoundary,
  reserveText,
  spellInCase,
  spelling,
  STRINGS,
  subText,
  TEXT_TO_ATOM,
  type TextForm,
  textOfConstant,
  wrongType,
} from "../../builtins/mod.ts";
import {
  addressOfArgument,
  argumentOf,
  type Builtin,
  type Cell,
  extension,
  formalError,
  isAtom,
  isCons,
  isSmallInteger,
  isString,
  isVariable,
  type Machine,
  makeCons,
  makeInteger,
  makeString,
  makeTerm,
  NIL,
  NONE,
  readRest,
  setCellAt,
  smallInteger,
  smallValue,
  Step,
  typeError,
  unifyConstant,
  unifyInteger,
} from "../../machine/mod.ts";
import {
  anyText,
  constantsOnly,
  constantText,
  deliver,
  give,
  givingAtoms,
  givingStrings,
  properText,
  required,
  spelledText,
  textIfAny,
  type TextReader,
  unifySpelling,
  unifyWithString,
} from "./arguments.ts";
import { unifyLength } from "./atoms.ts";
import { changeCase } from "./letter_case.ts";
import { SHORT_STRING, spelledString, stringOfSlice } from "./short_strings.ts";

const JOINED_STRINGS = givingStrings(constantText);
const STRING_PARTS = givingStrings(constantsOnly("string"));
const ANY_TO_STRING = givingStrings(anyText);

/** One side of a conversion between two forms of text. */
interface Side {
  readonly form: TextForm;
  /** What an error calls a term that is no text. */
  readonly type: string;
}

const ATOM_SIDE: Side = { form: givingAtoms(textIfAny), type: "atom" };
const STRING_SIDE: Side = { form: givingStrings(textIfAny), type: "string" };

function convert(
  machine: Machine,
  left: Cell,
  leftSide: Side,
  right: Cell,
  rightSide: Side,
): boolean {
  const text = textIfAny(machine, left);
  if (text !== undefined) return rightSide.form.unify(machine, right, text);
  const other = textIfAny(machine, right);
  if (other !== undefined) return leftSide.form.unify(machine, left, other);
  if (readRest(machine, left) || readRest(machine, right)) {
    return convert(machine, machine.deref(left), leftSide, machine.deref(right), rightSide);
  }
  throw isVariable(left)
    ? wrongType(machine, rightSide.type, right)
    : typeError(machine, leftSide.type, left);
}

function spell(machine: Machine, string: Cell, list: Cell, asCodes: boolean): boolean {
  if (isVariable(string) && spelling.start().addList(machine, list, "either")) {
    return give(machine, string, spelledString(machine));
  }
  const text = anyText(machine, string);
  if (text !== undefined) return unifySpelling(machine, textIfAny, list, text, asCodes);
  return unifyWithString(machine, string, required(machine, spelledText, list));
}

/** Up to this many units, joining needs no look at the limits. */
const FEW_UNITS = 4096;

function stringConcat(machine: Machine, front: Cell, back: Cell, whole: Cell): boolean {
  const { symbols } = machine;
  const prefix = symbols.textOf(front);
  const suffix = symbols.textOf(back);
  const isUsual = prefix !== undefined && suffix !== undefined && isVariable(whole) &&
    prefix.length + suffix.length <= FEW_UNITS;
  if (!isUsual) return concatenate(machine, JOINED_STRINGS, front, back, whole);
  if (prefix.length + suffix.length <= SHORT_STRING) {
    spelling.start().add(prefix);
    spelling.add(suffix);
    return give(machine, whole, spelledString(machine));
  }
  // Knowing this of the parts spares the whole a scan, for which the host would have to copy it.
  const isNarrow = symbols.isNarrow(front, prefix) && symbols.isNarrow(back, suffix);
  return give(machine, whole, symbols.derivedString(prefix + suffix, isNarrow));
}

function stringCode(machine: Machine, index: Cell, source: Cell, code: Cell): boolean {
  const text = source === NIL ? undefined : machine.symbols.textOf(source);
  if (text !== undefined && isSmallInteger(index) && machine.symbols.isNarrow(source, text)) {
    const at = smallValue(index) - 1;
    if (at >= text.length) return false;
    if (at >= 0) return unifyConstant(machine, code, smallInteger(text.charCodeAt(at)));
  }
  source = expectConstant(machine, properText, source);
  if (isVariable(index)) return eachCode(machine, index, source, code, smallInteger(1));
  const found = codeAt(indexConstant(machine, source), expectCount(machine, index));
  return found !== NONE && unifyConstant(machine, code, found);
}

/** An atom or a string with the text of `cell`. */
function expectConstant(machine: Machine, read: TextReader, cell: Cell): Cell {
  if (isString(machine, cell) || (isAtom(cell) && cell !== NIL)) return cell;
  return makeString(machine, required(machine, read, cell));
}

/** The code at `index`, counting from 1, or `NONE`. */
function codeAt(text: IndexedText, index: number): Cell {
  if (index < 1 || index > text.length) return NONE;
  return smallInteger(text.text.codePointAt(text.offsetOf(index - 1))!);
}

/** Gives the first place from `from` on whose code unifies with `code`, and then the others. */
function eachCode(machine: Machine, index: Cell, source: Cell, code: Cell, from: Cell): boolean {
  const text = indexConstant(machine, source);
  const find = (at: number): number => {
    if (isVariable(code)) return at;
    for (; at <= text.length && codeAt(text, at) !== code; at++) machine.spend(1);
    return at;
  };
  const place = find(expectCount(machine, from));
  if (place > text.length) return false;
  const next = find(place + 1);
  if (next <= text.length) {
    machine.pushChoice(EACH_CODE, index, source, code, makeInteger(machine, next));
  }
  return unifyInteger(machine, index, place) && machine.unify(code, codeAt(text, place));
}

const EACH_CODE: Step = new Step("string_code/3", eachCode);

const NO_CHARACTERS = new CharacterSet("");

/** The first offset from `at` up to `end` at which membership of `set` is `isMember`, or `end`. */
export function findMember(
  set: CharacterSet,
  text: string,
  at: number,
  end: number,
  isMember: boolean,
): number {
  if (set === NO_CHARACTERS) return isMember ? end : at;
  while (at < end) {
    const unit = text.charCodeAt(at);
    const code = unit < 0xd800 ? unit : text.codePointAt(at)!;
    if (set.has(code) === isMember) break;
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}

/** Where the text from `start` to `end` ends, without the members of `set` at its end. */
export function trimEnd(set: CharacterSet, text: string, start: number, end: number): number {
  while (set !== NO_CHARACTERS && end > start) {
    const last = text.charCodeAt(end - 1) < 0xdc00 || isBoundary(text, end - 1) ? end - 1 : end - 2;
    const unit = text.charCodeAt(last);
    if (!set.has(unit < 0xd800 ? unit : text.codePointAt(last)!)) break;
    end = last;
  }
  return end;
}

/** Programs split at the same few characters over and over. These are by the first of them. */
const recentSets: { members: string; set: CharacterSet }[] = Array(32)
  .fill({ members: "", set: NO_CHARACTERS });

function characterSetOf(members: string): CharacterSet {
  if (members === "") return NO_CHARACTERS;
  if (members.length > SHORT_STRING) return new CharacterSet(members);
  const slot = (members.charCodeAt(0) + 7 * members.length) % recentSets.length;
  if (recentSets[slot].members !== members) {
    recentSets[slot] = { members, set: new CharacterSet(members) };
  }
  return recentSets[slot].set;
}

/** Unifies `list` with the fields. Where it has cells already, as `[Key, Value]` does, none is built. */
function split(
  machine: Machine,
  text: string,
  separatorText: string,
  paddingText: string,
  list: Cell,
): boolean {
  const padding = characterSetOf(paddingText);
  // The host finds a line's end faster than a loop does. Other separators tend to be too close.
  const separators = separatorText === "\n" ? undefined : characterSetOf(separatorText);
  const end = trimEnd(padding, text, 0, text.length);
  let fields = NIL;
  let followsPadding = true;
  for (let start = 0, last = NONE;;) {
    // Separators that are also padding count as one, with any padding between them.
    if (followsPadding) start = findMember(padding, text, start, end, false);
    const found = separators === undefined
      ? findText(text, separatorText, start)
      : findMember(separators, text, start, end, true);
    const stop = found < 0 || found > end ? end : found;
    const first = findMember(padding, text, start, stop, false);
    const field = stringOfSlice(machine, text, first, trimEnd(padding, text, first, stop));
    if (isCons(list)) {
      if (!machine.unify(argumentOf(machine, list, 0), field)) return false;
      list = argumentOf(machine, list, 1);
    } else {
      const cell = makeCons(machine, field, NIL);
      if (last === NONE) fields = cell;
      else setCellAt(machine, addressOfArgument(last, 1), cell);
      last = cell;
    }
    machine.spend(stop - start + 8);
    if (stop === end) return machine.unify(list, fields);
    const unit = text.charCodeAt(stop);
    const separator = unit < 0xd800 ? unit : text.codePointAt(stop)!;
    followsPadding = padding.has(separator);
    start = stop + (separator > 0xffff ? 2 : 1);
  }
}

/** What the C library calls space, which leaves out the spaces that don't break a line. */
export const SPACES =
  "\t\n\v\f\r \u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000";

let spaces: CharacterSet | undefined;

function withSingleSpaces(machine: Machine, text: string): string {
  spaces ??= new CharacterSet(`${SPACES}\u00a0\u2007\u202f`);
  const words: string[] = [];
  for (
    let end = 0, start;
    (start = findMember(spaces, text, end, text.length, false)) < text.length;
  ) {
    end = findMember(spaces, text, start, text.length, true);
    reserveText(machine, BYTES_PER_PART * words.push(text.slice(start, end)), end - start);
  }
  return words.join(" ");
}

export const stringBuiltins = (): Builtin[] => [
  extension.deterministic("string(@Term)", "Term is a string.", isString),

  extension.deterministic(
    "string_length(+Text, ?Length)",
    "Length is the number of characters in Text.",
    unifyLength,
  ),

  extension.search(
    "string_code(?N, +Text, ?Code)",
    "Code is the code point of the Nth character of Text, counting from 1.",
    stringCode,
  ),

  extension.deterministic(
    "get_string_code(+N, +Text, ?Code)",
    "As string_code/3, but an N out of range is an error.",
    (machine, index, source, code) => {
      const text = indexConstant(machine, expectConstant(machine, anyText, source));
      const found = codeAt(text, Number(expectInteger(machine, index)));
      if (found !== NONE) return unifyConstant(machine, code, found);
      const range = makeTerm(machine, "range", smallInteger(1), makeInteger(machine, text.length));
      throw formalError(machine, "domain_error", range, index);
    },
  ),

  extension.search(
    "string_concat(?Front, ?Back, ?String)",
    "As atom_concat/3, but what it finds are strings.",
    stringConcat,
  ),

  extension.search(
    "sub_string(+Text, ?Before, ?Length, ?After, ?Part)",
    "As sub_atom/5, but the parts that it finds are strings.",
    (machine, text, before, length, after, part) =>
      subText(machine, STRING_PARTS, text, before, length, after, part),
  ),

  extension.search(
    "text_concat(?Front, ?Back, ?Text)",
    "As atom_concat/3, for any text. It finds a string if an argument is one, or else a list or an atom.",
    (machine, front, back, whole) => {
      const cells = [front, back, whole];
      const list = cells.find(isCons);
      const form = cells.some((cell) => isString(machine, cell))
        ? ANY_TO_STRING
        : list === undefined
        ? TEXT_TO_ATOM
        : isSmallInteger(argumentOf(machine, list, 0))
        ? CODES
        : STRINGS;
      return concatenate(machine, form, front, back, whole);
    },
  ),

  extension.deterministic(
    "atom_string(?Atom, ?String)",
    "Atom and String have the same text.",
    (machine, atom, string) => convert(machine, atom, ATOM_SIDE, string, STRING_SIDE),
  ),

  extension.deterministic(
    "string_to_atom(?String, ?Atom)",
    "String and Atom have the same text.",
    (machine, string, atom) => convert(machine, string, STRING_SIDE, atom, ATOM_SIDE),
  ),

  extension.deterministic(
    "string_chars(?String, ?Chars)",
    "Chars lists the characters of String, which may be any text.",
    (machine, string, list) => spell(machine, string, list, false),
  ),

  extension.deterministic(
    "string_codes(?String, ?Codes)",
    "Codes lists the code points of String, which may be any text.",
    (machine, string, list) => spell(machine, string, list, true),
  ),

  extension.deterministic(
    "text_to_string(+Text, ?String)",
    "String has the characters of an atom, a string or a list.",
    (machine, text, string) =>
      STRING_SIDE.form.unify(machine, string, required(machine, properText, text)),
  ),

  ...[true, false].map((toUpper) =>
    extension.deterministic(
      toUpper ? "string_upper(+Text, ?String)" : "string_lower(+Text, ?String)",
      `String has Text in ${toUpper ? "upper" : "lower"} case.`,
      (machine, text, string) =>
        isVariable(string) && spellInCase(machine, text, toUpper)
          ? give(machine, string, spelledString(machine))
          : STRING_PARTS.unify(
            machine,
            string,
            changeCase(machine, required(machine, constantText, text), toUpper),
          ),
    )
  ),

  extension.deterministic(
    "split_string(+Text, +Separators, +Padding, ?Strings)",
    "Splits Text at each character of Separators, and strips the characters of Padding from the parts.",
    (machine, text, separators, padding, strings) =>
      split(
        machine,
        required(machine, properText, text),
        required(machine, properText, separators),
        required(machine, properText, padding),
        strings,
      ),
  ),

  extension.deterministic(
    "normalize_space(+Output, +Text)",
    "Trims Text and makes each run of white space one space. Output is a stream, or as in with_output_to/2.",
    (machine, output, text) =>
      deliver(machine, output, withSingleSpaces(machine, required(machine, constantText, text))),
  ),

  extension.deterministic(
    "collation_key(+Text, ?Key)",
    "Key is a string that sorts as Text does in the C locale, which is by code point.",
    (machine, text, key) => {
      if (!isAtom(text) && !isString(machine, text)) throw wrongType(machine, "atom", text);
      return unifyWithString(machine, key, textOfConstant(machine, text));
    },
  ),
];
