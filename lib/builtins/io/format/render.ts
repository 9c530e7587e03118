/** The directives of `format/2`: how they are written, and what each adds to the text. */

import { numericToTerm } from "../../../arithmetic/mod.ts";
import {
  type Cell,
  codePointOf,
  evaluateCell,
  isCharacter,
  isCompound,
  isCons,
  type Machine,
  makeNumber,
} from "../../../machine/mod.ts";
import { exhausted } from "../../../streams/mod.ts";
import {
  atom,
  digitsOf,
  isoError,
  type NumberTerm,
  type PrologError,
  structure,
} from "../../../term/mod.ts";
import {
  atomicText,
  expectCode,
  expectCount,
  expectInteger,
  expectText,
  wrongType,
} from "../../arguments.ts";
import { CANONICAL, styledText, styleOf, termText, WRITE, WRITEQ } from "../term_text.ts";
import type { Columns } from "./columns.ts";
import {
  exponentialNotation,
  fixedNotation,
  fractionOf,
  generalNotation,
  grouped,
  quickFixedNotation,
  withPoint,
} from "./numbers.ts";

// Splits a format string into literal text and directives: `~`, an optional column argument
// (digits, `*` or a backquoted character), an optional colon, and a letter.

/** One `~` directive. */
export interface FormatDirective {
  readonly letter: string;
  /** `"*"` takes the number from the arguments. */
  readonly number: number | "*" | undefined;
  readonly colon: boolean;
}

/** How many arguments each directive takes, not counting one for a `*`. */
const ARGUMENT_COUNTS: ReadonlyMap<string, number> = new Map([
  ...[..."nNt|+~"].map((letter) => [letter, 0] as const),
  ...[..."acdDeEfgGiIkpqrRsw@"].map((letter) => [letter, 1] as const),
  ["W", 2],
]);

/** `error(format(Message), _)`, for a format string that is wrong or doesn't fit its arguments. */
export function formatError(message: string): PrologError {
  return isoError(structure("format", [atom(message)]));
}

const DIRECTIVE = /~(?:(\d+)|(\*)|`(.))?(:?)(.?)/suy;

/** A format string, taken apart. */
export interface ParsedFormat {
  readonly parts: readonly (string | FormatDirective)[];
  /** The letter of the directive that takes each argument, or `*` for a column argument. */
  readonly takers: readonly string[];
  /** Whether it depends on the column at which it starts. */
  readonly hasColumns: boolean;
  /** Whether it has `~@`, or a directive that `portray/1` may have a say in. */
  readonly mayCallGoals: boolean;
}

/** Programs use a few short formats over and over, so the latest are kept. */
const recent = new Map<string, ParsedFormat>();
const MOST_RECENT = 256;
const LONGEST_RECENT = 512;

export function parseFormat(control: string): ParsedFormat {
  let format = recent.get(control);
  if (format !== undefined) return format;
  const parts = partsOf(control);
  const hasColumns = parts.some((part) => typeof part !== "string" && "N|+".includes(part.letter));
  const takers = parts.flatMap(takersOf);
  format = {
    parts,
    takers,
    hasColumns,
    mayCallGoals: takers.some((taker) => "@pW".includes(taker)),
  };
  if (recent.size === MOST_RECENT) recent.clear();
  if (control.length <= LONGEST_RECENT) recent.set(control, format);
  return format;
}

function takersOf(part: string | FormatDirective): string[] {
  if (typeof part === "string") return [];
  const takers = Array<string>(ARGUMENT_COUNTS.get(part.letter)!).fill(part.letter);
  return part.number === "*" ? ["*", ...takers] : takers;
}

function partsOf(control: string): (string | FormatDirective)[] {
  const parts: (string | FormatDirective)[] = [];
  let start = 0;
  for (let tilde; (tilde = control.indexOf("~", start)) >= 0; start = DIRECTIVE.lastIndex) {
    if (tilde > start) parts.push(control.slice(start, tilde));
    DIRECTIVE.lastIndex = tilde;
    const [, digits, star, fill, colon, letter] = DIRECTIVE.exec(control)!;
    if (!ARGUMENT_COUNTS.has(letter)) {
      const place = `at character ${[...control.slice(0, tilde)].length + 1}`;
      throw formatError(
        `${letter ? `unknown directive ~${letter}` : "unfinished directive"} ${place}`,
      );
    }
    const number = digits ? Number(digits) : star ? "*" : fill?.codePointAt(0);
    parts.push({ letter, number, colon: colon !== "" });
  }
  if (start < control.length) parts.push(control.slice(start));
  return parts;
}

const DEFAULT_PLACES = 6;
const DEFAULT_COLUMN_WIDTH = 8;
/** Exact arithmetic on more digits than this would outlast any deadline. */
const MOST_PLACES = 100_000;

/** An integer, or the value of a compound expression that gives one. */
function integerArgument(machine: Machine, cell: Cell): number | bigint {
  const isExpression = isCompound(cell) && !isCons(cell);
  return expectInteger(
    machine,
    isExpression ? makeNumber(machine, evaluateCell(machine, cell)) : cell,
  );
}

/** The text of `~d`, `~D`, `~I`, `~r` or `~R`. */
export function formatInteger(
  machine: Machine,
  value: number | bigint,
  { letter, colon }: Omit<FormatDirective, "number">,
  number?: number,
): string {
  if (letter === "d" && !number && !colon && typeof value === "number") return `${value}`;
  const [sign, magnitude] = value < 0 ? ["-", -value] : ["", value];
  const digitsIn = (radix: number): string =>
    typeof magnitude === "number"
      ? magnitude.toString(radix)
      : digitsOf(magnitude, (work) => machine.spend(work), radix);
  if (letter === "I") return sign + grouped(digitsIn(10), "_", number);
  if (letter === "d" || letter === "D") {
    return sign + withPoint(digitsIn(10), number ?? 0, letter === "D" || colon ? "," : "");
  }
  const radix = number ?? 8;
  if (radix < 2 || radix > 36) throw formatError(`the radix ${radix} is not from 2 to 36`);
  const digits = digitsIn(radix);
  return sign + (letter === "R" ? digits.toUpperCase() : digits);
}

/** The text of `~f`, `~e` or `~g`, for a finite number. */
export function formatNumber(
  machine: Machine,
  number: NumberTerm,
  { letter, colon }: Omit<FormatDirective, "number">,
  places: number = DEFAULT_PLACES,
): string {
  if (letter === "f" && !colon && number.kind === "float") {
    const text = quickFixedNotation(number.value, places);
    if (text !== undefined) return text;
  }
  if (places > MOST_PLACES) throw exhausted("memory", `more than ${MOST_PLACES} decimal places`);
  machine.spend(64 * places);
  const fraction = fractionOf(number);
  if (letter === "f") return fixedNotation(fraction, places, colon ? "," : "");
  const text = ("eE".includes(letter) ? exponentialNotation : generalNotation)(fraction, places);
  return "EG".includes(letter) ? text.toUpperCase() : text;
}

function atomArgument(machine: Machine, cell: Cell): string {
  const text = isCons(cell) ? expectText(machine, cell) : atomicText(machine, cell);
  if (text === undefined) throw wrongType(machine, "atomic", cell);
  return text;
}

export function firstCharacters(text: string, count: number): string {
  let end = 0;
  for (; count > 0 && end < text.length; count--) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

function characterOf(code: number): string {
  if (code > 0x10ffff) throw formatError(`${code} is not the code of a character`);
  return String.fromCodePoint(code);
}

/** Carries out a directive that takes no argument but, perhaps, a column argument. */
function layOut(text: Columns, letter: string, number: number | undefined): void {
  switch (letter) {
    case "n":
      return text.repeat("\n", number ?? 1);
    case "N":
      return text.add(text.column > 0 ? "\n" : "");
    case "t":
      return text.fillHere(number === undefined ? " " : characterOf(number));
    case "|":
      return text.stopAt(number ?? text.column);
    case "+":
      return text.stopAfter(number ?? DEFAULT_COLUMN_WIDTH);
    default:
      return text.repeat("~", number ?? 1);
  }
}

/**
 * Adds the text of `format` to `text`. `args` has one cell for each of `format.takers`. The
 * argument for `~@` has already been turned into text, and with `isPortrayed` so has that for `~p`.
 */
export function render(
  machine: Machine,
  format: ParsedFormat,
  args: readonly Cell[],
  text: Columns,
  isPortrayed: boolean,
): void {
  let next = 0;
  for (const part of format.parts) {
    if (typeof part === "string") {
      text.add(part);
      continue;
    }
    const number = part.number === "*" ? expectCount(machine, args[next++]) : part.number;
    switch (part.letter) {
      case "w":
        text.add(termText(machine, args[next++], WRITE));
        break;
      case "a":
        text.add(atomArgument(machine, args[next++]));
        break;
      case "d":
      case "D":
      case "I":
      case "r":
      case "R":
        text.checkRoom(number ?? 0);
        text.add(formatInteger(machine, integerArgument(machine, args[next++]), part, number));
        break;
      case "s": {
        const whole = expectText(machine, args[next++]);
        text.add(number === undefined ? whole : firstCharacters(whole, number));
        break;
      }
      case "@":
        text.add(expectText(machine, args[next++]));
        break;
      case "q":
        text.add(termText(machine, args[next++], WRITEQ));
        break;
      case "p": {
        const term = args[next++];
        text.add(isPortrayed ? expectText(machine, term) : termText(machine, term, WRITEQ));
        break;
      }
      case "k":
        text.add(termText(machine, args[next++], CANONICAL));
        break;
      case "W":
        text.add(styledText(machine, args[next++], styleOf(machine, args[next++])));
        break;
      case "e":
      case "E":
      case "f":
      case "g":
      case "G": {
        const value = numericToTerm(evaluateCell(machine, args[next++]));
        text.add(formatNumber(machine, value, part, number));
        break;
      }
      case "c": {
        const cell = args[next++];
        const code = isCharacter(cell) ? codePointOf(cell) : expectCode(machine, cell);
        text.repeat(characterOf(code), number ?? 1);
        break;
      }
      case "i":
        next++;
        break;
      default:
        layOut(text, part.letter, number);
    }
  }
}
