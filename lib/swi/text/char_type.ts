/**
 * `char_type/2` and `code_type/2`, with the classes that the C library has in a UTF-8 locale. Both
 * take a character or a code, and differ in what they find.
 */

import {
  among,
  type CharacterClass,
  type CharacterRelation,
  matching,
  satisfying,
  weight,
  withAsciiTables,
} from "../../builtins/mod.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  domainError,
  END_OF_FILE,
  enumerate,
  extension,
  FALSE,
  instantiationError,
  isAtom,
  isSmallInteger,
  isStruct,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  type Machine,
  makeKey,
  makeSkeleton,
  smallInteger,
  smallValue,
  Step,
  TRUE,
  typeError,
  unifyConstant,
} from "../../machine/mod.ts";
import { cellOfCharacter, characterIn } from "./arguments.ts";
import { lowerCode, upperCode } from "./letter_case.ts";
import { SPACES } from "./strings.ts";

interface Relation extends CharacterRelation {
  /** Whether several characters have each value, so that `codeFor` can't find them. */
  readonly isManyToOne?: boolean;
}

type CharacterType = CharacterClass | Relation;

const UNICODE = 0x10ffff;

/** Relates each member of `letters` to its other case, which for `ß` is itself. */
function otherCase(
  letters: CharacterClass,
  toValue: typeof upperCode,
  toCode: typeof upperCode,
): CharacterRelation {
  return {
    last: UNICODE,
    valueIsCharacter: true,
    valueFor: (code) => letters.has(code) ? toValue(code) : -1,
    codeFor: (value) => toCode(value) === value ? -1 : toCode(value),
  };
}

/** Unicode keeps each script's digits in order, in runs of ten. */
function decimalWeight(digits: CharacterClass): Relation {
  const valueFor = (code: number): number => {
    let first = code;
    while (digits.has(first)) first--;
    return (code - first - 1) % 10;
  };
  return { last: UNICODE, valueIsCharacter: false, isManyToOne: true, valueFor, codeFor: () => -1 };
}

function brackets(): CharacterRelation {
  const partner = (from: string, to: string) => (code: number): number =>
    code < 0 ? -1 : to.codePointAt(from.indexOf(String.fromCodePoint(code))) ?? -1;
  return {
    last: 0x7f,
    valueIsCharacter: true,
    valueFor: partner("([{", ")]}"),
    codeFor: partner(")]}", "([{"),
  };
}

/** In the order in which SWI-Prolog gives them. */
function makeTypes(): [string, CharacterType][] {
  const alphanumeric = matching("\\p{Alphabetic}\\p{Nd}");
  const digit = among("0123456789");
  const alphabetic = satisfying((code) => alphanumeric.has(code) && !digit.has(code));
  const decimal = matching("\\p{Nd}");
  const graph = matching(`^${SPACES}\\p{Cc}\\p{Cs}\\p{Cn}`);
  const lower = matching("\\p{Lowercase}ǅǈǋǲ");
  const upper = matching("\\p{Uppercase}\\p{Lt}");
  const orUnderscore = (others: CharacterClass): CharacterClass =>
    satisfying((code) => code === 0x5f || others.has(code));
  return [
    ["alnum", alphanumeric],
    ["alpha", alphabetic],
    ["csym", orUnderscore(alphanumeric)],
    ["csymf", orUnderscore(alphabetic)],
    ["prolog_var_start", matching("\\p{Uppercase}_")],
    ["prolog_atom_start", satisfying(isAtomStart())],
    ["prolog_identifier_continue", matching("\\p{L}\\p{Nl}\\p{Mn}\\p{Mc}\\p{Nd}\\p{Pc}")],
    ["prolog_symbol", satisfying(isSymbol())],
    ["decimal", decimal],
    ["decimal", decimalWeight(decimal)],
    ["ascii", satisfying(() => true, 0x7f)],
    ["white", among(" \t")],
    ["cntrl", matching("\\p{Cc}\\u2028\\u2029", 0x2029)],
    ["digit", digit],
    ["print", matching("^\\p{Cc}\\p{Cs}\\p{Cn}\\u2028\\u2029")],
    ["space", matching(SPACES, 0x3000)],
    ["graph", graph],
    ["lower", lower],
    ["upper", upper],
    ["upper", otherCase(upper, lowerCode, upperCode)],
    ["lower", otherCase(lower, upperCode, lowerCode)],
    ["punct", satisfying((code) => graph.has(code) && !alphanumeric.has(code))],
    ["end_of_file", { last: -1, has: (code) => code === -1 }],
    ["end_of_line", among("\n\v\f\r")],
    ["newline", among("\n")],
    ["period", among(".!?")],
    ["quote", among("'\"`")],
    ["to_lower", {
      last: UNICODE,
      valueIsCharacter: true,
      valueFor: upperCode,
      codeFor: lowerCode,
    }],
    ["to_upper", {
      last: UNICODE,
      valueIsCharacter: true,
      valueFor: lowerCode,
      codeFor: upperCode,
    }],
    ["paren", brackets()],
    ["digit", weight(10)],
    ["xdigit", weight(16)],
  ];
}

function isAtomStart(): (code: number) => boolean {
  const [letter, capital] = [matching("\\p{ID_Start}"), matching("\\p{Uppercase}")];
  return (code) => letter.has(code) && !capital.has(code);
}

function isSymbol(): (code: number) => boolean {
  const [ascii, others] = [among("#$&*+-./:<=>?@\\^~"), matching("\\p{P}\\p{S}")];
  return (code) => (code < 0x80 ? ascii : others).has(code);
}

class CharacterTypes {
  readonly all = makeTypes();
  readonly classes = new Map(this.all.filter(([, type]) => "has" in type));
  readonly relations = new Map(this.all.filter(([, type]) => !("has" in type)));
}

let types: CharacterTypes | undefined;

function expectType(machine: Machine, cell: Cell): CharacterType {
  types ??= new CharacterTypes();
  const { symbols } = machine;
  const key = keyOf(machine, cell);
  const found = isAtom(cell)
    ? types.classes.get(symbols.nameOf(cell))
    : isStruct(cell) && keyArity(machine, key) === 1
    ? types.relations.get(symbols.nameOf(keyName(machine, key)))
    : undefined;
  if (found === undefined) throw typeError(machine, "char_type", cell);
  return found;
}

const END_CODE = smallInteger(-1);

function codeIn(machine: Machine, cell: Cell): number {
  const code = characterIn(machine, cell);
  if (code !== undefined) return code;
  if (cell === END_CODE || cell === END_OF_FILE) return -1;
  const isTooLarge = isSmallInteger(cell) && smallValue(cell) > 0;
  throw (isTooLarge ? domainError : typeError)(machine, "character", cell);
}

/** The value of a relation's bound argument, or -1 if no character can have it. */
function valueIn(machine: Machine, relation: CharacterRelation, argument: Cell): number {
  if (relation.valueIsCharacter) return characterIn(machine, argument) ?? -1;
  return isSmallInteger(argument) ? smallValue(argument) : -1;
}

/** Whether the character `code` has `type`, which is the meaning of `cell`. This may bind `cell`. */
function holds(
  machine: Machine,
  code: number,
  type: CharacterType,
  cell: Cell,
  asCodes: boolean,
): boolean {
  if ("has" in type) return type.has(code);
  const value = type.valueFor(code);
  if (value < 0) return false;
  const argument = argumentOf(machine, cell, 0);
  if (isVariable(argument)) {
    return unifyConstant(
      machine,
      argument,
      cellOfCharacter(value, asCodes || !type.valueIsCharacter),
    );
  }
  const wanted = valueIn(machine, type, argument);
  return value === wanted || type.codeFor(wanted) === code;
}

function belongs(type: CharacterType, code: number): boolean {
  return "has" in type ? type.has(code) : type.valueFor(code) >= 0;
}

/** Gives the first character from the code `from` on that has the type `cell`, and then the rest. */
function eachCharacter(
  machine: Machine,
  character: Cell,
  cell: Cell,
  from: Cell,
  codes: Cell,
): boolean {
  const type = expectType(machine, cell);
  const asCodes = codes === TRUE;
  let code = smallValue(from);
  for (; code <= type.last && !belongs(type, code); code++) machine.spend(16);
  if (code > type.last) return false;
  machine.pushChoice(EACH_CHARACTER, character, cell, smallInteger(code + 1), codes);
  machine.bind(character, code < 0 && !asCodes ? END_OF_FILE : cellOfCharacter(code, asCodes));
  return holds(machine, code, type, cell, asCodes);
}

const EACH_CHARACTER: Step = new Step("char_type/2", eachCharacter);

function eachType(machine: Machine, code: number, result: Cell, asCodes: boolean): boolean {
  const found = (types ??= new CharacterTypes()).all.filter(([, type]) => belongs(type, code));
  return enumerate(machine, found, result, (machine, [name, type], result) => {
    const key = makeKey(machine, machine.symbols.atom(name), "has" in type ? 0 : 1);
    const cell = makeSkeleton(machine, key);
    return holds(machine, code, type, cell, asCodes) && machine.unify(result, cell);
  });
}

function charType(machine: Machine, character: Cell, cell: Cell, asCodes: boolean): boolean {
  if (!isVariable(character)) {
    const code = codeIn(machine, character);
    return isVariable(cell)
      ? eachType(machine, code, cell, asCodes)
      : holds(machine, code, expectType(machine, cell), cell, asCodes);
  }
  if (isVariable(cell)) throw instantiationError();
  const type = expectType(machine, cell);
  if ("has" in type || type.isManyToOne || isVariable(argumentOf(machine, cell, 0))) {
    return eachCharacter(machine, character, cell, END_CODE, asCodes ? TRUE : FALSE);
  }
  const only = type.codeFor(valueIn(machine, type, argumentOf(machine, cell, 0)));
  return only >= 0 && unifyConstant(machine, character, cellOfCharacter(only, asCodes));
}

const quickCharType = withAsciiTables(expectType, charType);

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
