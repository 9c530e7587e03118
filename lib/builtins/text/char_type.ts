/** `char_type/2` and `code_type/2`. Both take a character or a code, and differ in what they find. */

import {
  argumentOf,
  type Cell,
  characterAtom,
  domainError,
  enumerate,
  extension,
  FALSE,
  isAtom,
  isInteger,
  isStruct,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  knownAtom,
  type Machine,
  makeCons,
  makeKey,
  makeSkeleton,
  smallInteger,
  smallValue,
  Step,
  TRUE,
} from "../../machine/mod.ts";
import { expectCharacter, expectCode, expectInteger } from "../arguments.ts";
import {
  type CharacterClass,
  type CharacterRelation,
  makeClasses,
  makeRelations,
} from "./character_classes.ts";

let classes: Map<string, CharacterClass> | undefined;
let relations: Map<string, CharacterRelation> | undefined;

const END_OF_FILE = smallInteger(-1);
const END_OF_FILE_ATOM = knownAtom("end_of_file");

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
  if (cell === END_OF_FILE || cell === END_OF_FILE_ATOM) return -1;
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

/** Gives the first character from the code `from` on that has `type`, and the rest on backtracking. */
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

const EACH_CHARACTER: Step = new Step("char_type/2", eachCharacter);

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
    return eachCharacter(machine, character, type, END_OF_FILE, asCodes ? TRUE : FALSE);
  }
  const only = found.codeFor(valueIn(machine, found, argumentOf(machine, type, 0)));
  return only >= 0 && machine.unify(character, cellFor(only, asCodes));
}

extension.search(
  "char_type(?Char, ?Type)",
  "Char has Type, such as alpha, alnum, digit(Weight), space, punct, upper(Lower) or lower(Upper).",
  (machine, character, type) => charType(machine, character, type, false),
);

extension.search(
  "code_type(?Code, ?Type)",
  "As char_type/2, but what it finds are codes.",
  (machine, code, type) => charType(machine, code, type, true),
);
