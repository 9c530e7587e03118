/** `length/2` of the Prologue for Prolog, and `is_list/1`. */

import {
  type Builtin,
  type Cell,
  extension,
  integerOf,
  internal,
  isAttributed,
  isCons,
  isInteger,
  isVariable,
  type Machine,
  makeInteger,
  makeVariableList,
  measureList,
  NIL,
  resourceError,
  Step,
  unifyInteger,
} from "../../machine/mod.ts";
import { optionalCount, refuse } from "../arguments.ts";

/**
 * Closes a partial list of `known` elements at the length `total`, and then at each greater one.
 */
function lengthen(machine: Machine, tail: Cell, length: Cell, known: Cell, total: Cell): boolean {
  const count = Number(integerOf(machine, total));
  machine.pushChoice(LENGTHEN, tail, length, known, makeInteger(machine, count + 1));
  machine.bind(tail, makeVariableList(machine, count - Number(integerOf(machine, known))));
  return machine.unify(length, total);
}

const LENGTHEN: Step = /* @__PURE__ */ new Step("length/2", lengthen);

/**
 * For a list whose tail is attributed. It adds one cell at a time, so that the hook runs for each
 * and a lazy list can end.
 */
function countOn(machine: Machine, list: Cell, length: Cell, before: Cell): boolean {
  const { length: more, tail } = measureList(machine, list);
  const count = Number(integerOf(machine, before)) + more;
  const known = makeInteger(machine, count);
  if (tail === NIL) return machine.unify(length, known);
  if (!isVariable(tail)) return false;
  if (!isAttributed(machine, tail)) return lengthen(machine, tail, length, known, known);
  machine.pushChoice(ADD_CELL, tail, length, makeInteger(machine, count + 1));
  return machine.unify(tail, NIL) && machine.unify(length, known);
}

const COUNT_ON: Step = /* @__PURE__ */ new Step("length/2", countOn);

const ADD_CELL: Step = /* @__PURE__ */ new Step("length/2", (machine, tail, length, known) => {
  const rest = machine.newVariable();
  machine.pushFrame(COUNT_ON, rest, length, known);
  return machine.unify(tail, makeVariableList(machine, 1, rest));
});

export const lengthBuiltins = (): Builtin[] => [
  extension.search(
    "length(?List, ?Length)",
    "List has Length elements. Gives longer and longer lists if neither is known.",
    (machine, list, length) => {
      if (!isVariable(length) && !isInteger(machine, length)) {
        return refuse(machine, "integer", length);
      }
      const wanted = optionalCount(machine, length);
      const { length: known, tail } = measureList(machine, list);
      if (tail === NIL) return unifyInteger(machine, length, known);
      if (wanted !== undefined) {
        return isVariable(tail) && wanted >= known &&
          machine.unify(tail, makeVariableList(machine, wanted - known));
      }
      // A cyclic list, or `length(L, L)`, would be searched for ever without an answer.
      if (isCons(tail) || tail === length) throw resourceError(machine, "finite_memory");
      return countOn(machine, tail, length, makeInteger(machine, known));
    },
  ),

  extension.deterministic(
    "is_list(@Term)",
    "Term is a list that ends in [].",
    (machine, term) => measureList(machine, term).tail === NIL,
    { isTest: true },
  ),

  internal.deterministic(
    "$list_shape(@List, -Length, -Tail)",
    "List is Length elements followed by Tail, which is a list cell only if List is cyclic.",
    (machine, list, length, tail) => {
      const shape = measureList(machine, list);
      return machine.unify(length, makeInteger(machine, shape.length)) &&
        machine.unify(tail, shape.tail);
    },
  ),
];
