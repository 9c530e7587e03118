/**
 * The names and arguments of terms, as a program sees them.
 *
 * Three kinds of compound are not what they seem: a list cell has the name `'[|]'`, `A.b` has the
 * name `'.'`, and `f()` has no argument. The machine's inline forms of `functor/3` and `arg/3` know
 * none of that, so these don't ask for them.
 */

import { arityOfTerm, expectAtomCell, expectCompound, expectCount } from "../../builtins/mod.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  type CellCode,
  CONS,
  domainError,
  extension,
  headerOf,
  type Inherited,
  instantiationError,
  isAtom,
  isCompound,
  isCons,
  iso,
  isSmallInteger,
  isStruct,
  isVariable,
  keyName,
  keyOf,
  knownAtom,
  knownFunctor,
  listArguments,
  type Machine,
  makeCons,
  measureList,
  NIL,
  smallInteger,
  smallValue,
  Step,
  typeError,
  unifyConstant,
} from "../../machine/mod.ts";
import { DOT_NAME, NO_ARGUMENTS_NAME } from "../reserved.ts";
import { saveChangedGlobals } from "./globals.ts";
import { hasNoArguments, makeWithoutArguments } from "./no_arguments.ts";
import { wrapping } from "./wrapping.ts";

const LIST_NAME = knownAtom("[|]");
const DOT = knownAtom(".");
const INNER_DOT = knownAtom(DOT_NAME);
const SELECTION = knownFunctor(DOT_NAME, 2);
const [ATOM, ATOMIC, CALLABLE, COMPOUND] = ["atom", "atomic", "callable", "compound"].map(
  knownAtom,
);
const [ZERO, TWO] = [0, 2].map(smallInteger);

const WRAPPER = knownFunctor(NO_ARGUMENTS_NAME, 1);

/** The header of a structure that is what it seems, and otherwise 0. Such calls are the hot ones. */
function plainHeader(machine: Machine, term: Cell): Cell {
  if (!isStruct(term)) return 0;
  const header = headerOf(machine, term);
  return header === WRAPPER || header === SELECTION ? 0 : header;
}

function shownName(machine: Machine, term: Cell): Cell {
  if (!isCompound(term)) return term;
  const key = keyOf(machine, term);
  if (key === CONS) return LIST_NAME;
  if (key === SELECTION) return DOT;
  return hasNoArguments(machine, term) ? argumentOf(machine, term, 0) : keyName(machine, key);
}

function shownArity(machine: Machine, term: Cell): number {
  return hasNoArguments(machine, term) ? 0 : arityOfTerm(machine, term);
}

/** The inverse of {@link shownName}, for a compound of two arguments. */
function innerName(name: Cell): Cell {
  return name === LIST_NAME ? DOT : name === DOT ? INNER_DOT : name;
}

/** The name under which the standard's built-ins must build a compound from a list of arguments. */
function innerNameFor(machine: Machine, name: Cell, args: Cell): Cell {
  if (name !== LIST_NAME && name !== DOT) return name;
  const { length, tail } = measureList(machine, args);
  return length === 2 && tail === NIL ? innerName(name) : name;
}

function hasParts(machine: Machine, term: Cell, name: Cell, arity: Cell): boolean {
  return machine.unify(name, shownName(machine, term)) &&
    unifyConstant(machine, machine.deref(arity), smallInteger(shownArity(machine, term)));
}

/** `functor/3` and `=../2` could not tell `f()` from `f`. */
function refuseNoArguments(machine: Machine, term: Cell): void {
  if (hasNoArguments(machine, term)) throw domainError(machine, "compound_non_zero_arity", term);
}

function hasType(machine: Machine, term: Cell, type: Cell): boolean {
  const own = isCompound(term) ? COMPOUND : isAtom(term) ? ATOM : ATOMIC;
  return type === CALLABLE ? own !== ATOMIC : machine.unify(type, own);
}

function argumentFrom(machine: Machine, next: Cell, position: Cell, term: Cell, argument: Cell) {
  const n = smallValue(next);
  if (n < arityOfTerm(machine, term)) {
    machine.pushChoice(NEXT_ARGUMENT, smallInteger(n + 1), position, term, argument);
  }
  return machine.unify(position, next) && machine.unify(argument, argumentOf(machine, term, n - 1));
}

const NEXT_ARGUMENT: Step = new Step("arg/3", argumentFrom);

function arg(machine: Machine, position: Cell, term: Cell, argument: Cell): boolean {
  const header = plainHeader(machine, term);
  if (header !== 0 && isSmallInteger(position) && smallValue(position) > 0) {
    const index = smallValue(position) - 1;
    return index < machine.symbols.arityOf(header) &&
      machine.unify(argument, argumentOf(machine, term, index));
  }
  expectCompound(machine, term);
  const arity = shownArity(machine, term);
  if (isVariable(position)) {
    return arity > 0 && argumentFrom(machine, smallInteger(1), position, term, argument);
  }
  const n = expectCount(machine, position);
  return n >= 1 && n <= arity && machine.unify(argument, argumentOf(machine, term, n - 1));
}

/** `setarg/3` and its kin fail on a term without arguments. */
function assigning(assign: CellCode): CellCode {
  return (machine, position, term, value) =>
    (isVariable(term) || shownArity(machine, term) > 0) && assign(machine, position, term, value);
}

/** The structures that are not what their names say, and the one that a list cell is shown as. */
const DISGUISED = [WRAPPER, SELECTION, knownFunctor("[|]", 2)];

export const partBuiltins = (inherited: Inherited): Builtin[] => {
  const functor = inherited("functor/3").code;
  const build = (machine: Machine, term: Cell, name: Cell, arity: Cell): boolean =>
    functor(machine, term, arity === TWO ? innerName(name) : name, arity);

  return [
    iso.deterministic(
      "functor(?Term, ?Name, ?Arity)",
      "Term has this name and arity. It is not a compound without arguments.",
      (machine, term, name, arity) => {
        const header = plainHeader(machine, term);
        if (header !== 0) {
          const { symbols } = machine;
          return unifyConstant(machine, name, symbols.functorName(header)) &&
            unifyConstant(machine, arity, smallInteger(symbols.arityOf(header)));
        }
        if (isVariable(term)) return build(machine, term, name, arity);
        refuseNoArguments(machine, term);
        return hasParts(machine, term, name, arity);
      },
      { inline: "functor", except: DISGUISED },
    ),

    extension.deterministic(
      "functor(?Term, ?Name, ?Arity, ?Type)",
      "As functor/3, where Type is atom, atomic, compound or callable. It tells f() from f.",
      (machine, term, name, arity, type) => {
        if (isVariable(term)) {
          if (arity === ZERO && isAtom(name) && isVariable(type)) throw instantiationError();
          if (arity === ZERO && type === COMPOUND) {
            return machine.unify(term, makeWithoutArguments(machine, name));
          }
          if (!build(machine, term, name, arity)) return false;
        } else if (!hasParts(machine, term, name, arity)) return false;
        return hasType(machine, machine.deref(term), machine.deref(type));
      },
    ),

    iso.search(
      "arg(?N, +Compound, ?Argument)",
      "Argument is the Nth argument of Compound, counting from 1. It tries each N if that is unbound.",
      arg,
      { inline: "arg", except: [WRAPPER, SELECTION] },
    ),

    wrapping(inherited("=../2"), (univ) => (machine, term, list) => {
      if (isVariable(term)) {
        if (!isCons(list)) return univ(machine, term, list);
        const [name, args] = [argumentOf(machine, list, 0), argumentOf(machine, list, 1)];
        const inner = innerNameFor(machine, name, args);
        return univ(machine, term, inner === name ? list : makeCons(machine, inner, args));
      }
      refuseNoArguments(machine, term);
      if (!isVariable(list) && !isCons(list) && list !== NIL) {
        throw typeError(machine, "list", list);
      }
      const args = listArguments(machine, term);
      return machine.unify(list, makeCons(machine, shownName(machine, term), args));
    }, { inline: "parts", except: DISGUISED }),

    extension.deterministic(
      "compound_name_arity(?Compound, ?Name, ?Arity)",
      "As functor/3, for compounds only, including those without arguments.",
      (machine, term, name, arity) => {
        if (!isVariable(term)) {
          expectCompound(machine, term);
          return hasParts(machine, term, name, arity);
        }
        if (arity === ZERO) return machine.unify(term, makeWithoutArguments(machine, name));
        return build(machine, term, expectAtomCell(machine, name), arity);
      },
    ),

    wrapping(inherited("compound_name_arguments/3"), (standard) => (machine, term, name, args) => {
      if (isVariable(term)) {
        if (args === NIL) return machine.unify(term, makeWithoutArguments(machine, name));
        return standard(machine, term, innerNameFor(machine, name, args), args);
      }
      expectCompound(machine, term);
      return machine.unify(name, shownName(machine, term)) &&
        machine.unify(args, hasNoArguments(machine, term) ? NIL : listArguments(machine, term));
    }),

    wrapping(inherited("setarg/3"), assigning),
    wrapping(
      inherited("nb_setarg/3"),
      (assign) =>
        assigning((machine, position, term, value) =>
          assign(machine, position, term, value) && saveChangedGlobals(machine, term, value)
        ),
    ),
  ];
};
