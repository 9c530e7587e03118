/** Format strings, taken apart, and the text of each directive that needs no goal to be run. */

import { numericToTerm } from "../../../arithmetic/mod.ts";
import {
  atomicText,
  type Columns,
  firstCharacters,
  formatInteger,
  formatNumber,
  isCharacterCode,
  scanText,
} from "../../../builtins/mod.ts";
import {
  type Cell,
  domainError,
  evaluateCell,
  existenceError,
  formalError,
  integerOf,
  isAtom,
  isCons,
  isSmallInteger,
  type Machine,
  makeNumber,
  NIL,
  representationError,
  smallInteger,
  smallValue,
  stringOf,
} from "../../../machine/mod.ts";
import { float, type NumberTerm, rational } from "../../../term/mod.ts";
import { CANONICAL, cellText, WRITE, WRITEQ } from "../cell_text.ts";

/** One `~` directive. Its letter may be any character: that is checked when it is reached. */
export interface Directive {
  readonly letter: string;
  /** `"*"` takes the number from the arguments. */
  readonly number: number | "*" | undefined;
  readonly colon: boolean;
}

export interface Format {
  readonly parts: readonly (string | Directive)[];
  /** Whether it may depend on the column at which it starts. */
  readonly hasColumns: boolean;
}

const DIRECTIVE = /~(?:(\d+)|(\*)|`(.))?(:?)(.?)/suy;

/** Programs use a few short formats over and over, so the latest are kept. */
const recent = new Map<string, Format>();
const MOST_RECENT = 256;
const LONGEST_RECENT = 512;

export function parseFormat(control: string): Format {
  let format = recent.get(control);
  if (format !== undefined) return format;
  const parts: (string | Directive)[] = [];
  let start = 0;
  for (let tilde; (tilde = control.indexOf("~", start)) >= 0; start = DIRECTIVE.lastIndex) {
    if (tilde > start) parts.push(control.slice(start, tilde));
    DIRECTIVE.lastIndex = tilde;
    const [, digits, star, fill, colon, letter] = DIRECTIVE.exec(control)!;
    const number = digits ? Number(digits) : star ? "*" : fill?.codePointAt(0);
    parts.push({ letter: letter || "\0", number, colon: colon !== "" });
  }
  if (start < control.length) parts.push(control.slice(start));
  const hasColumns = parts.some((part) => typeof part !== "string" && "N|+".includes(part.letter));
  format = { parts, hasColumns };
  if (recent.size === MOST_RECENT) recent.clear();
  if (control.length <= LONGEST_RECENT) recent.set(control, format);
  return format;
}

/** The text of an atom, a string, or a complete list of characters or codes. */
export function textOf(machine: Machine, cell: Cell): string | undefined {
  if (cell === NIL) return "";
  if (isAtom(cell)) return machine.symbols.nameOf(cell);
  if (!isCons(cell)) return stringOf(machine, cell);
  const text = scanText(machine, cell, "either");
  return typeof text === "string" ? text : undefined;
}

function wrongArgument(machine: Machine, letter: string, argument: Cell): unknown {
  return formalError(machine, "format_argument_type", letter, argument);
}

function characterOf(machine: Machine, code: number): string {
  if (code > 0x10ffff || !isCharacterCode(smallInteger(code))) {
    throw representationError(machine, "code_point");
  }
  return String.fromCodePoint(code);
}

function integerText(machine: Machine, letter: string, argument: Cell, number?: number): string {
  if (letter === "d" && !number && isSmallInteger(argument)) return `${smallValue(argument)}`;
  const value = integerOf(machine, argument) ??
    integerOf(machine, makeNumber(machine, evaluateCell(machine, argument)));
  if (value === undefined) throw wrongArgument(machine, letter, argument);
  if ("rR".includes(letter) && number !== undefined && (number < 2 || number > 36)) {
    throw domainError(machine, "radix", makeNumber(machine, number));
  }
  // The colon asks for the locale's groups of digits, and the only locale, C, has none.
  return formatInteger(machine, value, { letter, colon: false }, number);
}

const DEFAULT_PLACES = 6;

/** A rational that is halfway between two results rounds away from zero, unlike a float. */
function nudgedOutwards(number: NumberTerm, places: number): NumberTerm {
  if (number.kind !== "rational" || places > 1000) return number;
  const { numerator, denominator } = number;
  const scale = 10n ** BigInt(places + 2);
  return rational(numerator * scale + (numerator < 0n ? -1n : 1n), denominator * scale);
}

function numberText(machine: Machine, letter: string, argument: Cell, places: number): string {
  let number = numericToTerm(evaluateCell(machine, argument));
  if (number.kind === "float" && !Number.isFinite(number.value)) {
    const text = Number.isNaN(number.value) ? "nan" : number.value < 0 ? "-inf" : "inf";
    return "EG".includes(letter) ? text.toUpperCase() : text;
  }
  // SWI-Prolog keeps every digit only of an integer that needs more than 64 bits.
  if (number.kind === "integer" && number.value >= -(2 ** 63) && number.value < 2 ** 63) {
    number = float(Number(number.value));
  }
  return formatNumber(machine, nudgedOutwards(number, places), { letter, colon: false }, places);
}

const DEFAULT_COLUMN_WIDTH = 8;

/** Where a directive gets its arguments. */
export interface Arguments {
  take(): Cell;
}

/** Adds the text of the directive `letter` to `text`. `number` is its column argument. */
export function render(
  machine: Machine,
  letter: string,
  number: number | undefined,
  args: Arguments,
  text: Columns,
): void {
  switch (letter) {
    case "w":
      return text.add(cellText(machine, args.take(), WRITE));
    case "n":
      return text.repeat("\n", number ?? 1);
    case "a":
    case "s": {
      const argument = args.take();
      const whole = letter === "s"
        ? textOf(machine, argument)
        : argument === NIL
        ? undefined
        : atomicText(machine, argument);
      if (whole === undefined) throw wrongArgument(machine, letter, argument);
      const isCut = letter === "s" && number !== undefined;
      return text.add(isCut ? firstCharacters(whole, number) : whole);
    }
    case "d":
    case "D":
    case "I":
    case "r":
    case "R":
      text.checkRoom(number ?? 0);
      return text.add(integerText(machine, letter, args.take(), number));
    case "e":
    case "E":
    case "f":
    case "g":
    case "G":
      return text.add(numberText(machine, letter, args.take(), number ?? DEFAULT_PLACES));
    case "q":
      return text.add(cellText(machine, args.take(), WRITEQ));
    case "k":
      return text.add(cellText(machine, args.take(), CANONICAL));
    case "c": {
      const code = args.take();
      if (!isSmallInteger(code) || smallValue(code) < 0) throw wrongArgument(machine, letter, code);
      return text.repeat(characterOf(machine, smallValue(code)), number ?? 1);
    }
    case "i":
      return void args.take();
    case "N":
      return text.repeat("\n", Math.max(0, (number ?? 1) - (text.column > 0 ? 0 : 1)));
    case "t":
      return text.fillHere(number === undefined ? " " : characterOf(machine, number));
    case "|":
      return text.stopAt(number ?? text.column);
    case "+":
      return text.stopAfter(number ?? DEFAULT_COLUMN_WIDTH);
    case "~":
      return text.add("~");
    default:
      throw existenceError(machine, "format_character", machine.symbols.atom(letter));
  }
}
