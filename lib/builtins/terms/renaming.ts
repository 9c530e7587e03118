/**
 * The copy that each call of a lambda makes. A lambda is a few goals that may hold large ground
 * data, so only the compounds above its variables are built anew.
 */

import {
  addressOfArgument,
  argumentOf,
  type Builtin,
  type Cell,
  copyTerm,
  internal,
  isAtomic,
  isGround,
  isText,
  isVariable,
  keyArity,
  keyOf,
  type Machine,
  makeSkeleton,
  NONE,
  setCellAt,
  Variables,
} from "../../machine/mod.ts";

/** After this many arguments, each compound is tested for variables before it is entered. */
const ARGUMENTS_UNTESTED = 96;
/**
 * After this many more, the term is too large for this copy. The two limits bound the recursion.
 */
const ARGUMENTS_TESTED = 64;

/** Each variable that has been met, and then its replacement. */
const variables = new Int32Array(2 * (ARGUMENTS_UNTESTED + ARGUMENTS_TESTED + 1));

class Renaming {
  private variablesEnd = 0;
  private argumentsLeft = ARGUMENTS_UNTESTED + ARGUMENTS_TESTED;

  constructor(private readonly machine: Machine) {}

  /** The copy of a dereferenced term, or `NONE` if too much of it has variables. */
  copy(term: Cell): Cell {
    if (isAtomic(term)) return term;
    if (isVariable(term)) return this.#replacementFor(term);
    const { machine } = this;
    const key = keyOf(machine, term);
    const arity = keyArity(machine, key);
    if (isText(term) || this.argumentsLeft - arity < ARGUMENTS_TESTED) {
      if (isGround(machine, term)) return term;
      if (isText(term) || this.argumentsLeft < arity) return NONE;
    }
    this.argumentsLeft -= arity;
    const start = machine.top;
    const copy = makeSkeleton(machine, key);
    const first = addressOfArgument(copy, 0);
    let isChanged = false;
    for (let i = 0; i < arity; i++) {
      const original = argumentOf(machine, term, i);
      const argument = isAtomic(original)
        ? original
        : isVariable(original)
        ? this.#replacementFor(original)
        : this.copy(original);
      if (argument === NONE) return NONE;
      isChanged ||= argument !== original;
      setCellAt(machine, first + i, argument);
    }
    if (isChanged) return copy;
    machine.top = start;
    return term;
  }

  #replacementFor(variable: Cell): Cell {
    for (let i = 0; i < this.variablesEnd; i += 2) {
      if (variables[i] === variable) return variables[i + 1];
    }
    const replacement = this.machine.newVariable();
    variables[this.variablesEnd++] = variable;
    variables[this.variablesEnd++] = replacement;
    return replacement;
  }
}

export const renamingBuiltins = (): Builtin[] => [
  internal.deterministic(
    "$rename(?Term, ?Copy)",
    "As copy_term_nat/2, but Copy shares the ground parts of a Term with few variables.",
    (machine, term, result) => {
      const copy = new Renaming(machine).copy(term);
      return machine.unify(result, copy === NONE ? copyTerm(machine, term, Variables.PLAIN) : copy);
    },
  ),
];
