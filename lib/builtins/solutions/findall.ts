/** Keeping something of each solution across backtracking: a copy, a count or a sum. */

import type { Numeric } from "../../arithmetic/mod.ts";
import {
  addressOfArgument,
  type Builtin,
  cellAt,
  collectSolutions,
  evaluateCell,
  expectPartialList,
  extension,
  internal,
  iso,
  isVariable,
  knownFunctor,
  makeInteger,
  makeNumber,
  MAX_SMALL_INTEGER,
  NIL,
  Resource,
  setCellAt,
  smallInteger,
  smallValue,
  Step,
  takeSolutions,
} from "../../machine/mod.ts";
import { Float } from "../../term/mod.ts";

const FINISH = /* @__PURE__ */ new Step(
  "findall/3",
  (machine, results, tail) => machine.unify(results, takeSolutions(machine, tail)),
);

// The counter behind `countall/2`, `call_nth/2` and `limit/2`, and the sum of `aggregate_all/3`.

const PLUS = knownFunctor("+", 2);
const BASE = MAX_SMALL_INTEGER + 1;

/** A total that is kept off the heap, so backtracking doesn't reset it. Its size is fixed. */
class RunningTotal extends Resource {
  value: Numeric = 0;
}

export const findallBuiltins = (): Builtin[] => [
  iso.search(
    "findall(?Template, 0Goal, ?Results)",
    "Results lists a copy of Template for each solution of Goal.",
    (machine, template, goal, results) => {
      if (!isVariable(results)) expectPartialList(machine, results);
      machine.pushChoice(FINISH, results, NIL);
      return collectSolutions(machine, template, goal, machine.context);
    },
  ),

  extension.search(
    "findall(?Template, 0Goal, ?Results, ?Tail)",
    "Like findall/3, but Results goes on with Tail.",
    (machine, template, goal, results, tail) => {
      machine.pushChoice(FINISH, results, tail);
      return collectSolutions(machine, template, goal, machine.context);
    },
  ),

  // Unlike nb_setarg/3 it stores only small integers, which no backtracking frees. So it needs no
  // frame, and compiled code calls it in the middle of a clause.
  internal.deterministic(
    "$tally(+Counter, ?Before)",
    "Adds one, for good, to counter(High, Low, _), which has two digits. Before is its earlier count.",
    (machine, counter, before) => {
      const at = addressOfArgument(counter, 0);
      const high = smallValue(cellAt(machine, at));
      const low = smallValue(cellAt(machine, at + 1));
      if (low === MAX_SMALL_INTEGER) setCellAt(machine, at, smallInteger(high + 1));
      setCellAt(machine, at + 1, smallInteger((low + 1) % BASE));
      return machine.unify(before, makeInteger(machine, high * BASE + low));
    },
  ),

  internal.deterministic(
    "$new_sum(-Sum)",
    "Sum is a handle for a running sum, which is 0.",
    (machine, sum) => machine.unify(sum, machine.symbols.resource(new RunningTotal())),
  ),

  internal.deterministic(
    "$add_to_sum(+Sum, +Number)",
    "Adds Number for good. Fails instead if that would make Sum a big integer or a rational.",
    (machine, handle, number) => {
      const sum = machine.symbols.externalOf(handle) as RunningTotal;
      const add = machine.engine.features.functions.binaryCode(PLUS)!;
      const value = add(sum.value, evaluateCell(machine, number));
      if (typeof value !== "number" && !(value instanceof Float)) return false;
      sum.value = value;
      return true;
    },
  ),

  internal.deterministic(
    "$sum_value(+Sum, ?Value)",
    "Sum has reached Value.",
    (machine, handle, value) =>
      machine.unify(
        value,
        makeNumber(machine, (machine.symbols.externalOf(handle) as RunningTotal).value),
      ),
  ),
];
