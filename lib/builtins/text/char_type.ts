/**
 * `char_type/2` and `code_type/2`. Both take a character or a code, and differ in what they find.
 */

import {
  argumentOf,
  type Builtin,
  type Cell,
  characterAtom,
  codePointOf,
  domainError,
  END_OF_FILE,
  enumerate,
  extension,
  FALSE,
  isAtom,
  isInteger,
  isSmallInteger,
  isStruct,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  type Machine,
  makeCons,
  makeKey,
  makeSkeleton,
  NONE,
  smallInteger,
  smallValue,
  Step,
  symbolNumber,
  TRUE,
  unifyConstant,
} from "../../machine/mod.ts";
import {
  isAlphanumeric,
  isGraphic,
  isLayout,
  isSmallLetter,
  isVariableStart,
} from "../../term/mod.ts";
import { expectCharacter, expectCode, expectInteger } from "../arguments.ts";

// The types of `char_type/2`: SWI-Prolog's, and Scryer's where the name is free.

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

export function satisfying(test: (code: number) => boolean, last = UNICODE): CharacterClass {
  return { last, has: (code) => code >= 0 && code <= last && test(code) };
}

export function among(characters: string): CharacterClass {
  return satisfying((code) => characters.includes(String.fromCharCode(code)), ASCII);
}

/**
 * The source of a regular expression's class. It is compiled when first used, as start-up is
 * measured.
 */
export function matching(source: string, last = UNICODE): CharacterClass {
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

export function weight(radix: number): CharacterRelation {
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

type TypeCode = (machine: Machine, character: Cell, type: Cell, asCodes: boolean) => boolean;

const UNTRIED = -2;

interface AsciiTable {
  readonly name: string;
  readonly type: CharacterClass | CharacterRelation;
  /** For each character: -1 if it hasn't the type, and else 0 or the relation's value. */
  readonly values: number[];
}

/**
 * A fast path before `general`, for an ASCII character and a type whose argument, if it has one, is
 * unbound. `typeOf` finds the type, or throws.
 */
export function withAsciiTables(
  typeOf: (machine: Machine, type: Cell) => CharacterClass | CharacterRelation,
  general: TypeCode,
): TypeCode {
  // By the last bits of the name, and the arity. A hit is verified, so instances can share them.
  const tables: (AsciiTable | undefined)[] = Array(512).fill(undefined);

  return (machine, character, type, asCodes) => {
    const code = codePointOf(character);
    if (code > ASCII || !(isSmallInteger(character) || isAtom(character))) {
      return general(machine, character, type, asCodes);
    }
    let atom = type;
    let argument = NONE;
    if (!isAtom(type)) {
      const key = keyOf(machine, type);
      if (
        !isStruct(type) || keyArity(machine, key) !== 1 ||
        !isVariable(argument = argumentOf(machine, type, 0))
      ) {
        return general(machine, character, type, asCodes);
      }
      atom = keyName(machine, key);
    }
    const name = machine.symbols.nameOf(atom);
    const slot = (symbolNumber(atom) & 255) + (argument === NONE ? 0 : 256);
    let table = tables[slot];
    if (table === undefined || table.name !== name) {
      table = tables[slot] = {
        name,
        type: typeOf(machine, type),
        values: Array(ASCII + 1).fill(UNTRIED),
      };
    }
    const found = table.type;
    let value = table.values[code];
    if (value === UNTRIED) {
      value = table.values[code] = "has" in found ? +found.has(code) - 1 : found.valueFor(code);
    }
    if (value < 0 || argument === NONE) return value >= 0;
    const isCode = asCodes || !(found as CharacterRelation).valueIsCharacter;
    return unifyConstant(machine, argument, cellFor(value, isCode));
  };
}

let classes: Map<string, CharacterClass> | undefined;
let relations: Map<string, CharacterRelation> | undefined;

const END_CODE = smallInteger(-1);

function expectType(machine: Machine, type: Cell): CharacterClass | CharacterRelation {
  const key = keyOf(machine, type);
  const table = isAtom(type)
    ? classes ??= makeClasses()
    : isStruct(type) && keyArity(machine, key) === 1
    ? relations ??= makeRelations()
    : undefined;
  const found = table?.get(machine.symbols.nameOf(keyName(machine, key)));
  if (found === undefined) throw domainError(machine, "char_type", type);
  return found;
}

function codeIn(machine: Machine, cell: Cell): number {
  if (cell === END_CODE || cell === END_OF_FILE) return -1;
  return isInteger(machine, cell) ? expectCode(machine, cell) : expectCharacter(machine, cell);
}

function cellFor(code: number, asCodes: boolean): Cell {
  return asCodes || code < 0 ? smallInteger(code) : characterAtom(code);
}

function matches(type: CharacterClass | CharacterRelation, code: number): boolean {
  return "has" in type ? type.has(code) : type.valueFor(code) >= 0;
}

/** Whether the character `code` has `type`, whose argument this may bind. */
function holds(machine: Machine, code: number, type: Cell, asCodes: boolean): boolean {
  const found = expectType(machine, type);
  if ("has" in found) return found.has(code);
  const value = found.valueFor(code);
  const argument = argumentOf(machine, type, 0);
  if (isVariable(argument)) {
    return value >= 0 &&
      machine.unify(argument, cellFor(value, asCodes || !found.valueIsCharacter));
  }
  const wanted = valueIn(machine, found, argument);
  return value >= 0 && (value === wanted || found.codeFor(wanted) === code);
}

function valueIn(machine: Machine, relation: CharacterRelation, argument: Cell): number {
  if (relation.valueIsCharacter) return codeIn(machine, argument);
  return Number(expectInteger(machine, argument));
}

/**
 * Gives the first character from the code `from` on that has `type`, and the rest on backtracking.
 */
function eachCharacter(
  machine: Machine,
  character: Cell,
  type: Cell,
  from: Cell,
  asCodes: Cell,
): boolean {
  const found = expectType(machine, type);
  let code = smallValue(from);
  for (; code <= found.last && !matches(found, code); code++) machine.spend(16);
  if (code > found.last) return false;
  machine.pushChoice(EACH_CHARACTER, character, type, smallInteger(code + 1), asCodes);
  machine.bind(character, cellFor(code, asCodes === TRUE));
  return holds(machine, code, type, asCodes === TRUE);
}

const EACH_CHARACTER: Step = /* @__PURE__ */ new Step("char_type/2", eachCharacter);

function eachType(machine: Machine, character: Cell, type: Cell, asCodes: boolean): boolean {
  const types = [classes ??= makeClasses(), relations ??= makeRelations()]
    .flatMap((table, arity) => Array.from(table.keys(), (name) => ({ name, arity })));
  return enumerate(machine, types, makeCons(machine, character, type), (machine, item, pair) => {
    const type = makeSkeleton(
      machine,
      makeKey(machine, machine.symbols.atom(item.name), item.arity),
    );
    const character = argumentOf(machine, pair, 0);
    return machine.unify(argumentOf(machine, pair, 1), type) &&
      charType(machine, machine.deref(character), type, asCodes);
  });
}

function charType(machine: Machine, character: Cell, type: Cell, asCodes: boolean): boolean {
  const code = isVariable(character) ? undefined : codeIn(machine, character);
  if (isVariable(type)) return eachType(machine, character, type, asCodes);
  if (code !== undefined) return holds(machine, code, type, asCodes);
  const found = expectType(machine, type);
  if ("has" in found || isVariable(argumentOf(machine, type, 0))) {
    return eachCharacter(machine, character, type, END_CODE, asCodes ? TRUE : FALSE);
  }
  const only = found.codeFor(valueIn(machine, found, argumentOf(machine, type, 0)));
  return only >= 0 && machine.unify(character, cellFor(only, asCodes));
}

const quickCharType = /* @__PURE__ */ withAsciiTables(expectType, charType);

export const charTypeBuiltins = (): Builtin[] => [
  extension.search(
    "char_type(?Char, ?Type)",
    "Char has Type, such as alpha, alnum, digit(Weight), space, punct, upper(Lower) or lower(Upper).",
    (machine, character, type) => quickCharType(machine, character, type, false),
  ),

  extension.search(
    "code_type(?Code, ?Type)",
    "As char_type/2, but what it finds are codes.",
    (machine, code, type) => quickCharType(machine, code, type, true),
  ),
];
