/** The types of `char_type/2`: SWI-Prolog's, and Scryer's where the name is free. */

import {
  isAlphanumeric,
  isGraphic,
  isLayout,
  isSmallLetter,
  isVariableStart,
} from "../../term/mod.ts";

const ASCII = 0x7f;
const UNICODE = 0x10ffff;

export interface CharacterClass {
  /** No code point above this belongs, which ends an enumeration early. */
  readonly last: number;
  /** -1, the end of a file, is a code too. */
  has(code: number): boolean;
}

/** A type with an argument, such as `digit(Weight)`. */
export interface CharacterRelation {
  readonly last: number;
  readonly valueIsCharacter: boolean;
  /** The argument that goes with a character, or -1. */
  valueFor(code: number): number;
  /** The character that goes with an argument, or -1. */
  codeFor(value: number): number;
}

function satisfying(test: (code: number) => boolean, last = UNICODE): CharacterClass {
  return { last, has: (code) => code >= 0 && code <= last && test(code) };
}

function among(characters: string): CharacterClass {
  return satisfying((code) => characters.includes(String.fromCharCode(code)), ASCII);
}

/** The source of a regular expression's class. It is compiled when first used, as start-up is measured. */
function matching(source: string, last = UNICODE): CharacterClass {
  let pattern: RegExp | undefined;
  const test = (code: number): boolean =>
    (pattern ??= new RegExp(`[${source}]`, "u")).test(String.fromCodePoint(code));
  let ascii: boolean[] | undefined;
  return satisfying((code) => {
    if (code > ASCII) return test(code);
    return (ascii ??= Array.from({ length: ASCII + 1 }, (_, code) => test(code)))[code];
  }, last);
}

function convert(code: number, toUpper: boolean): number {
  if (code < 0) return code;
  const character = String.fromCodePoint(code);
  const [first, second] = toUpper ? character.toUpperCase() : character.toLowerCase();
  return second === undefined ? first.codePointAt(0)! : code;
}

const upper = (code: number): number => convert(code, true);
const lower = (code: number): number => convert(code, false);

/** Relates a letter that `toValue` changes to what it becomes. */
function otherCase(toValue: typeof upper, toCode: typeof upper): CharacterRelation {
  const valueFor = (code: number): number => toValue(code) === code ? -1 : toValue(code);
  const codeFor = (value: number): number => valueFor(toCode(value)) === value ? toCode(value) : -1;
  return { last: UNICODE, valueIsCharacter: true, valueFor, codeFor };
}

function weight(radix: number): CharacterRelation {
  return {
    last: ASCII,
    valueIsCharacter: false,
    valueFor(code) {
      const value = code >= 0 && code <= ASCII ? parseInt(String.fromCharCode(code), radix) : NaN;
      return Number.isNaN(value) ? -1 : value;
    },
    codeFor: (value) => value >= 0 && value < radix ? value.toString(radix).charCodeAt(0) : -1,
  };
}

export function makeClasses(): Map<string, CharacterClass> {
  const alphabetic = matching("\\p{Alphabetic}");
  const alphanumeric = matching("\\p{Alphabetic}\\p{N}");
  const control = matching("\\p{Cc}", 0x9f);
  const digit = among("0123456789");
  const space = matching("\\p{White_Space}", 0x3000);
  const symbol = satisfying(isGraphic);
  return new Map(Object.entries({
    alnum: alphanumeric,
    alpha: alphabetic,
    ascii: satisfying(() => true, ASCII),
    cntrl: control,
    csym: matching("\\p{Alphabetic}\\p{N}_"),
    csymf: matching("\\p{Alphabetic}_"),
    decimal: matching("\\p{Nd}"),
    digit,
    end_of_file: { last: -1, has: (code: number) => code === -1 },
    end_of_line: among("\n\v\f\r"),
    graph: matching("^\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}"),
    lower: matching("\\p{Lowercase}"),
    newline: among("\n"),
    paren: among("()[]{}"),
    period: among(".!?"),
    print: matching("^\\p{Cc}\\p{Cs}\\p{Cn}"),
    prolog_atom_start: satisfying(isSmallLetter),
    prolog_identifier_continue: satisfying(isAlphanumeric),
    prolog_symbol: symbol,
    prolog_var_start: satisfying(isVariableStart),
    punct: matching("\\p{P}\\p{S}"),
    quote: among("'\"`"),
    space,
    upper: matching("\\p{Uppercase}"),
    white: among(" \t"),

    alphabetic,
    alphanumeric,
    ascii_graphic: matching("!-~", ASCII),
    ascii_punctuation: matching("\\p{P}\\p{S}", ASCII),
    binary_digit: among("01"),
    control,
    decimal_digit: digit,
    exponent: among("eE"),
    graphic: satisfying((code) => code !== 92 && isGraphic(code)),
    graphic_token: symbol,
    hexadecimal_digit: matching("\\da-fA-F", ASCII),
    layout: satisfying(isLayout),
    meta: among("\\'\"`"),
    numeric: matching("\\p{N}"),
    octal_digit: among("01234567"),
    octet: satisfying(() => true, 0xff),
    prolog: satisfying((code) =>
      (code > 32 && code < ASCII) || isAlphanumeric(code) || isGraphic(code) || isLayout(code)
    ),
    sign: among("+-"),
    solo: among("!(),;[]{}|%"),
    symbolic_control: among("abfnrtv"),
    symbolic_hexadecimal: among("x"),
    whitespace: space,
  }));
}

export function makeRelations(): Map<string, CharacterRelation> {
  return new Map(Object.entries({
    digit: weight(10),
    xdigit: weight(16),
    upper: otherCase(lower, upper),
    lower: otherCase(upper, lower),
    to_lower: { last: UNICODE, valueIsCharacter: true, valueFor: upper, codeFor: lower },
    to_upper: { last: UNICODE, valueIsCharacter: true, valueFor: lower, codeFor: upper },
  }));
}
