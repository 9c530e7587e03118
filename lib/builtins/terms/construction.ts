/** Building, taking apart and copying terms (ISO 8.5), and assigning to their arguments. */

import { add, type Numeric } from "../../arithmetic/mod.ts";
import {
  addressOfArgument,
  argumentOf,
  assignForGood,
  type Builtin,
  type Cell,
  copyTerm,
  domainError,
  expectList,
  expectPartialList,
  extension,
  instantiationError,
  isAtom,
  isCompound,
  isGround,
  isInteger,
  iso,
  isText,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  knownFunctor,
  listArguments,
  type Machine,
  makeCompound,
  makeCompoundOfList,
  makeCons,
  makeKey,
  makeList,
  makeNumber,
  makeSkeleton,
  MAX_ARITY,
  NIL,
  permissionError,
  raiseOnReturn,
  readRest,
  representationError,
  smallInteger,
  typeError,
  Variables,
  variablesOf,
} from "../../machine/mod.ts";
import { expectCompound, expectCount, expectInteger, refuse, wrongType } from "../arguments.ts";

const NUMBERED_VARIABLE = knownFunctor("$VAR", 1);

/** The header for a name and a positive arity that a program has given. */
function expectHeader(machine: Machine, name: Cell, arity: number): Cell {
  if (!isAtom(name)) throw wrongType(machine, "atom", name);
  if (arity > MAX_ARITY) throw representationError(machine, "max_arity");
  return makeKey(machine, name, arity);
}

function buildCompound(machine: Machine, name: Cell, args: Cell, arity: number): Cell {
  return makeCompoundOfList(machine, expectHeader(machine, name, arity), args);
}

function nameOfTerm(machine: Machine, term: Cell): Cell {
  return isCompound(term) ? keyName(machine, keyOf(machine, term)) : term;
}

export function arityOfTerm(machine: Machine, term: Cell): number {
  return isCompound(term) ? keyArity(machine, keyOf(machine, term)) : 0;
}

function functor(machine: Machine, term: Cell, name: Cell, arity: Cell): boolean {
  if (!isVariable(term)) {
    return machine.unify(name, nameOfTerm(machine, term)) &&
      machine.unify(arity, smallInteger(arityOfTerm(machine, term)));
  }
  if (isVariable(name)) return raiseOnReturn(machine, instantiationError());
  if (!isInteger(machine, arity)) return refuse(machine, "integer", arity);
  const count = expectCount(machine, arity);
  if (isCompound(name)) return refuse(machine, "atomic", name);
  machine.bind(
    term,
    count === 0 ? name : makeSkeleton(machine, expectHeader(machine, name, count)),
  );
  return true;
}

/** A ground term is its own copy. */
function rename(machine: Machine, term: Cell, keepsAttributes: boolean): Cell {
  if (isGround(machine, term)) return term;
  return copyTerm(machine, term, keepsAttributes ? Variables.WITH_ATTRIBUTES : Variables.PLAIN);
}

/** Returns the first number that it has not used. */
function numberVariables(machine: Machine, term: Cell, next: Numeric): Numeric {
  for (const variable of variablesOf(machine, term)) {
    machine.bind(variable, makeCompound(machine, NUMBERED_VARIABLE, [makeNumber(machine, next)]));
    next = add(next, 1);
  }
  return next;
}

// Destructive assignment to the arguments of compounds.

/** The address of an argument, or 0 if `term` has none at that position. */
function slotOf(machine: Machine, position: Cell, term: Cell): number {
  const n = expectCount(machine, position);
  expectCompound(machine, term);
  if (n < 1 || n > arityOfTerm(machine, term)) return 0;
  if (isText(term)) throw permissionError(machine, "modify", "text", term);
  return addressOfArgument(term, n - 1);
}

export const constructionBuiltins = (): Builtin[] => [
  iso.deterministic("functor(?Term, ?Name, ?Arity)", "Term has this name and arity.", functor, {
    inline: "functor",
  }),

  iso.deterministic(
    "arg(+N, +Compound, ?Argument)",
    "Argument is the Nth argument of Compound, counting from 1.",
    (machine, position, term, argument) => {
      if (!isInteger(machine, position)) return refuse(machine, "integer", position);
      const n = expectCount(machine, position);
      if (!isCompound(term)) return refuse(machine, "compound", term);
      return n >= 1 && n <= arityOfTerm(machine, term) &&
        machine.unify(argument, argumentOf(machine, term, n - 1));
    },
    { inline: "arg" },
  ),

  iso.deterministic(
    "=..(?Term, ?List)",
    "List is the name of Term followed by its arguments.",
    (machine, term, list) => {
      if (isVariable(list) && !isVariable(term)) {
        machine.bind(
          list,
          makeCons(machine, nameOfTerm(machine, term), listArguments(machine, term)),
        );
        return true;
      }
      if (isVariable(term) && readRest(machine, list)) {
        [term, list] = [machine.deref(term), machine.deref(list)];
      }
      const { length, tail } = expectPartialList(machine, list);
      const name = length > 0 ? argumentOf(machine, list, 0) : tail;
      if (tail === NIL && length > 0 && !isVariable(name)) {
        if (length > 1 && !isAtom(name)) throw typeError(machine, "atom", name);
        if (isCompound(name)) throw typeError(machine, "atomic", name);
      }
      if (!isVariable(term)) {
        const args = listArguments(machine, term);
        return machine.unify(list, makeCons(machine, nameOfTerm(machine, term), args));
      }
      if (tail !== NIL || isVariable(name)) return raiseOnReturn(machine, instantiationError());
      if (length === 0) throw domainError(machine, "non_empty_list", list);
      const args = argumentOf(machine, list, 1);
      machine.bind(term, length === 1 ? name : buildCompound(machine, name, args, length - 1));
      return true;
    },
    { inline: "parts" },
  ),

  extension.deterministic(
    "compound_name_arity(?Compound, ?Name, ?Arity)",
    "As functor/3, for compounds only.",
    (machine, term, name, arity) => {
      if (!isVariable(term)) expectCompound(machine, term);
      else if (expectCount(machine, arity) === 0) {
        throw domainError(machine, "compound_arity", arity);
      }
      return functor(machine, term, name, arity);
    },
  ),

  extension.deterministic(
    "compound_name_arguments(?Compound, ?Name, ?Arguments)",
    "Compound has this name and this list of arguments.",
    (machine, term, name, args) => {
      if (isVariable(term)) {
        const arity = expectList(machine, args);
        if (arity === 0) throw domainError(machine, "non_empty_list", args);
        return machine.unify(term, buildCompound(machine, name, machine.deref(args), arity));
      }
      expectCompound(machine, term);
      return machine.unify(name, nameOfTerm(machine, term)) &&
        machine.unify(args, listArguments(machine, term));
    },
  ),

  iso.deterministic(
    "copy_term(?Term, ?Copy)",
    "Copy is Term with new variables, which have copies of the attributes of the old.",
    (machine, term, copy) => machine.unify(copy, rename(machine, term, true)),
  ),

  extension.deterministic(
    "copy_term_nat(?Term, ?Copy)",
    "Copy is Term with new variables, which have no attributes.",
    (machine, term, copy) => machine.unify(copy, rename(machine, term, false)),
  ),

  extension.deterministic(
    "duplicate_term(?Term, ?Copy)",
    "As copy_term/2, but Copy shares nothing with Term, so setarg/3 changes only one of them.",
    (machine, term, copy) => machine.unify(copy, copyTerm(machine, term)),
  ),

  iso.deterministic(
    "term_variables(@Term, ?Variables)",
    "Variables lists the variables of Term, in the order in which they first occur.",
    (machine, term, variables) => {
      expectPartialList(machine, variables);
      return machine.unify(variables, makeList(machine, variablesOf(machine, term)));
    },
  ),

  extension.deterministic(
    "term_variables(@Term, ?Variables, ?Tail)",
    "As term_variables/2, but the list ends in Tail.",
    (machine, term, variables, tail) =>
      machine.unify(variables, makeList(machine, variablesOf(machine, term), tail)),
  ),

  extension.deterministic(
    "numbervars(?Term, +Start, ?End)",
    "Binds the variables of Term to '$VAR'(N), for N from Start up to, but not including, End.",
    (machine, term, start, end) => {
      const next = numberVariables(machine, term, expectInteger(machine, start));
      return machine.unify(end, makeNumber(machine, next));
    },
  ),

  extension.deterministic("numbervars(?Term)", "As numbervars/3, from 0.", (machine, term) => {
    numberVariables(machine, term, 0);
    return true;
  }),

  extension.deterministic(
    "setarg(+N, +Compound, ?Value)",
    "Replaces the Nth argument of Compound with Value, until backtracking.",
    (machine, position, term, value) => {
      const slot = slotOf(machine, position, term);
      if (slot !== 0) machine.assign(slot, value);
      return slot !== 0;
    },
  ),

  extension.control(
    "nb_setarg(+N, +Compound, ?Value)",
    "Replaces the Nth argument of Compound with a copy of Value. Backtracking doesn't restore it.",
    (machine, position, term, value) => {
      const slot = slotOf(machine, position, term);
      if (slot !== 0) assignForGood(machine, slot, copyTerm(machine, value));
      return slot !== 0;
    },
  ),
];
