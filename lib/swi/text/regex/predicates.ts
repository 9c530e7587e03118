/** What library(pcre) is built on. */

import {
  atomicText,
  atomOfSlice,
  BYTES_PER_PART,
  indexConstant,
  IndexedText,
  isBoundary,
  reserveText,
  unifyAtom,
} from "../../../builtins/mod.ts";
import {
  type Builtin,
  type Cell,
  domainError,
  existenceError,
  exportTerm,
  internal,
  isString,
  type Machine,
  makeInteger,
  makeList,
  makeTerm,
  NONE,
  smallInteger,
  TRUE,
} from "../../../machine/mod.ts";
import { explainedError } from "../../../streams/mod.ts";
import { compound } from "../../../term/mod.ts";
import { makeDict } from "../../dicts/dict.ts";
import { anyText, properText, required, unifyWithString } from "../arguments.ts";
import { numberIn } from "../numbers.ts";
import { stringOfSlice } from "../short_strings.ts";
import { type CaptureType, expectRegex, Regex, RegexCache, type RegexUse } from "./regex.ts";

/** Enabling any of these allows matching, since each can take as long as any other. */
const MATCHERS = [
  "re_match/2",
  "re_match/3",
  "re_matchsub/3",
  "re_matchsub/4",
  "re_foldl/6",
  "re_replace/4",
  "re_replace/5",
  "re_split/3",
  "re_split/4",
];

/** A regular expression with the text that it is to match. */
interface RegexSearch extends RegexUse {
  readonly subject: IndexedText;
  /** Where to start, as an offset. */
  readonly offset: number;
}

function expectSearch(machine: Machine, pattern: Cell, text: Cell, options: Cell): RegexSearch {
  if (!MATCHERS.some((indicator) => machine.engine.database.isEnabledByName(indicator))) {
    throw explainedError(
      compound("permission_error", "match", "regex", exportTerm(machine, pattern)),
      'a match can\'t be interrupted, so the host must allow it, with pl.enable("re_match/2")',
    );
  }
  const { regex, settings } = expectRegex(machine, pattern, options);
  const subject = isString(machine, text)
    ? indexConstant(machine, text)
    : new IndexedText(required(machine, properText, text));
  if (settings.start > subject.length) {
    throw domainError(machine, "offset", makeInteger(machine, settings.start));
  }
  return { regex, settings, subject, offset: subject.offsetOf(settings.start) };
}

/** The matches, from left to right. After an empty one, the search goes on a character later. */
function* matchesOf(
  machine: Machine,
  search: RegexSearch,
  limit: number,
  hasIndices = false,
): Generator<RegExpExecArray> {
  const { regex, settings, subject: { text } } = search;
  for (let { offset } = search; limit-- > 0 && offset <= text.length;) {
    const match = regex.find(text, offset, settings.anchored, hasIndices);
    const end = match === null ? text.length : match.index + match[0].length;
    machine.spend(end - offset + 64);
    if (match === null) return;
    yield match;
    offset = match[0] !== "" ? end : isBoundary(text, end + 1) ? end + 1 : end + 2;
  }
}

/** What each group took, up to the last that took part. */
function textsOf({ regex }: RegexSearch, match: RegExpExecArray): (string | undefined)[] {
  const texts = regex.captures.map((_, number) =>
    number === 0 ? match[0] : match.groups![`c${number}`]
  );
  return texts.slice(0, texts.findLastIndex((text) => text !== undefined) + 1);
}

function typeOf({ regex, settings }: RegexSearch, number: number): CaptureType {
  return regex.captures[number].type ?? settings.captureType ?? "string";
}

function rangeOf(
  machine: Machine,
  { subject }: RegexSearch,
  match: RegExpExecArray,
  number: number,
): Cell {
  const offsets = number === 0 ? match.indices![0] : match.indices!.groups![`c${number}`];
  const [start, end] = offsets?.map((offset) => subject.positionOf(offset)) ??
    [subject.length, subject.length];
  return makeTerm(machine, "-", makeInteger(machine, start), makeInteger(machine, end - start));
}

/** A capture that is to be read as a term is left unbound, and `unread` gains `Text-Value`. */
function makeMatch(
  machine: Machine,
  search: RegexSearch,
  match: RegExpExecArray,
  unread: Cell[],
): Cell {
  const { symbols } = machine;
  const entries = new Map<Cell, Cell>();
  for (const [number, text = ""] of textsOf(search, match).entries()) {
    const type = typeOf(search, number);
    let value = type === "range"
      ? rangeOf(machine, search, match, number)
      : type === "atom"
      ? symbols.atom(text)
      : type === "string"
      ? stringOfSlice(machine, text, 0, text.length)
      : numberIn(machine, text);
    if (value === NONE) {
      unread.push(makeTerm(machine, "-", symbols.string(text), value = machine.newVariable()));
    }
    const { key } = search.regex.captures[number];
    entries.set(typeof key === "number" ? smallInteger(key) : symbols.atom(key), value);
  }
  return makeDict(machine, symbols.atom("re_match"), [...entries]);
}

const REFERENCE = /\$\$|\\\\|[$\\](?:\{(\w+)\}|(\d+|[A-Za-z_]\w*))/g;

/** `template` with each `$1`, `\1`, `$name` or `${name}` replaced by what that group took. */
function fill(
  machine: Machine,
  search: RegexSearch,
  match: RegExpExecArray,
  template: string,
): string {
  let length = template.length;
  return template.replace(REFERENCE, (whole, braced?: string, bare?: string) => {
    const name = braced ?? bare;
    if (name === undefined) return whole[0];
    const key = /^\d+$/.test(name) ? Number(name) : name;
    if (key !== 0) search.regex.checkCaptures();
    const number = search.regex.captures.findIndex((capture) => capture.key === key);
    if (number < 0) {
      throw existenceError(
        machine,
        "key",
        typeof key === "number" ? makeInteger(machine, key) : machine.symbols.atom(key),
      );
    }
    const text = textsOf(search, match)[number] ?? "";
    reserveText(machine, length += text.length, text.length);
    const value = search.regex.captures[number].type === "term" ? numberIn(machine, text) : NONE;
    return value === NONE ? text : atomicText(machine, value)!;
  });
}

function replace(machine: Machine, search: RegexSearch, template: string): string {
  const { text } = search.subject;
  let result = "";
  let copied = 0;
  let count = 0;
  for (const match of matchesOf(machine, search, search.settings.isGlobal ? Infinity : 1)) {
    const added = text.slice(copied, match.index) + fill(machine, search, match, template);
    reserveText(machine, result.length + added.length + BYTES_PER_PART * ++count, added.length);
    result += added;
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}

export const regexBuiltins = (): Builtin[] => [
  internal.deterministic(
    "$re_compile(+Pattern, -Regex, +Options)",
    "Regex is a handle for Pattern with Options.",
    (machine, pattern, result, options) => {
      const { regex, settings } = expectRegex(machine, pattern, options);
      return machine.unify(
        result,
        machine.symbols.resource(new Regex(machine, regex.pattern, settings)),
      );
    },
  ),

  internal.deterministic(
    "$re_flush",
    "Forgets the patterns that were given as text.",
    (machine) => {
      machine.engine.services.get(RegexCache).clear();
      return true;
    },
  ),

  internal.deterministic(
    "$re_match(+Regex, +Text, +Options)",
    "Regex matches somewhere in Text.",
    (machine, pattern, text, options) =>
      !matchesOf(machine, expectSearch(machine, pattern, text, options), 1).next().done,
  ),

  internal.deterministic(
    "$re_matches(+Regex, +Text, +Options, +All, ?Matches, ?Unread)",
    "Matches has a dict for the first match, or for all. Unread has Text-Value for each term in them.",
    (machine, pattern, text, options, all, matches, unreadList) => {
      const search = expectSearch(machine, pattern, text, options);
      search.regex.checkCaptures();
      const hasRanges = search.regex.captures.some((_, number) =>
        typeOf(search, number) === "range"
      );
      const unread: Cell[] = [];
      const found = matchesOf(machine, search, all === TRUE ? Infinity : 1, hasRanges);
      const dicts = Array.from(found, (match) => makeMatch(machine, search, match, unread));
      return machine.unify(matches, makeList(machine, dicts)) &&
        machine.unify(unreadList, makeList(machine, unread));
    },
  ),

  internal.deterministic(
    "$re_split(+Regex, +Text, ?Parts, +Options)",
    "Parts alternates between the text that Regex skips and the text that it matches.",
    (machine, pattern, cell, result, options) => {
      const search = expectSearch(machine, pattern, cell, options);
      const { text } = search.subject;
      const make = search.settings.captureType === "atom" ? atomOfSlice : stringOfSlice;
      const parts: Cell[] = [];
      let end = 0;
      for (const { 0: { length }, index } of matchesOf(machine, search, Infinity)) {
        reserveText(machine, 8 * parts.length, 8);
        parts.push(
          make(machine, text, end, index),
          make(machine, text, index, end = index + length),
        );
      }
      parts.push(make(machine, text, end, text.length));
      return machine.unify(result, makeList(machine, parts));
    },
  ),

  internal.deterministic(
    "$re_replace(+Regex, +With, +Text, ?Result, +Options)",
    "Result is Text with the first match of Regex, or every match, replaced.",
    (machine, pattern, template, text, result, options) => {
      const search = expectSearch(machine, pattern, text, options);
      const replaced = replace(machine, search, required(machine, anyText, template));
      return (search.settings.captureType === "atom" ? unifyAtom : unifyWithString)(
        machine,
        result,
        replaced,
      );
    },
  ),
];
