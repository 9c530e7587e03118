/** Arithmetic as goals. */

import { add, subtract } from "../arithmetic/mod.ts";
import {
  Ball,
  type Builtin,
  extension,
  instantiationError,
  iso,
  isVariable,
  knownAtom,
  makeNumber,
  numericOf,
  Outcome,
  outcomeOf,
  raiseOnReturn,
  valueOrBall,
} from "../machine/mod.ts";
import { expectInteger, optionalCount, optionalNumber } from "./arguments.ts";
import { countFrom, successorOf } from "./counting.ts";

const { LESS, EQUAL, GREATER, UNORDERED } = Outcome;

function comparison(name: string, words: string, outcomes: number): Builtin {
  return iso.deterministic(
    `${name}(+X, +Y)`,
    `The value of X ${words} that of Y.`,
    (machine, left, right) => {
      const x = valueOrBall(machine, left);
      if (x instanceof Ball) return raiseOnReturn(machine, x);
      const y = valueOrBall(machine, right);
      if (y instanceof Ball) return raiseOnReturn(machine, y);
      return (outcomes & outcomeOf(machine.engine.features.compareNumbers(x, y))) !== 0;
    },
    { inline: "numberOrder", outcomes },
  );
}

// Relations between integers: `between/3` and `succ/2` of the Prologue for Prolog, and `plus/3`.

const INF = knownAtom("inf");
const INFINITE = knownAtom("infinite");

export const arithmeticBuiltins = (): Builtin[] => [
  // Evaluation and comparison (ISO 8.6, 8.7). Clauses mostly run these inline.

  iso.deterministic(
    "is(?Result, +Expression)",
    "Result is the value of Expression.",
    (machine, result, expression) => {
      const value = valueOrBall(machine, expression);
      if (value instanceof Ball) return raiseOnReturn(machine, value);
      return machine.unify(result, makeNumber(machine, value));
    },
    { inline: "evaluate" },
  ),

  comparison("=:=", "equals", EQUAL),
  comparison("=\\=", "differs from", LESS | GREATER | UNORDERED),
  comparison("<", "is less than", LESS),
  comparison("=<", "is at most", LESS | EQUAL),
  comparison(">", "is greater than", GREATER),
  comparison(">=", "is at least", GREATER | EQUAL),

  extension.search(
    "between(+Low, +High, ?X)",
    "X is an integer from Low to High, in rising order. High may be inf or infinite.",
    (machine, low, high, x) => {
      const least = expectInteger(machine, low);
      const most = high === INF || high === INFINITE ? Infinity : expectInteger(machine, high);
      if (isVariable(x)) return least <= most && countFrom(machine, low, high, x);
      const value = expectInteger(machine, x);
      return least <= value && value <= most;
    },
    { inline: "between" },
  ),

  extension.deterministic(
    "succ(?X, ?Y)",
    "X is a non-negative integer, and Y is the next.",
    (machine, x, y) => {
      const before = optionalCount(machine, x);
      const after = optionalCount(machine, y);
      if (before !== undefined) return machine.unify(y, successorOf(machine, x));
      if (after === undefined) return raiseOnReturn(machine, instantiationError());
      return after > 0 &&
        machine.unify(x, makeNumber(machine, subtract(numericOf(machine, y)!, 1)));
    },
  ),

  extension.deterministic(
    "plus(?X, ?Y, ?Sum)",
    "Sum is X + Y, where at least two of the three are numbers.",
    (machine, x, y, sum) => {
      const a = optionalNumber(machine, x);
      const b = optionalNumber(machine, y);
      const total = optionalNumber(machine, sum);
      if (a !== undefined && b !== undefined) {
        return machine.unify(sum, makeNumber(machine, add(a, b)));
      }
      const known = a ?? b;
      if (known === undefined || total === undefined) throw instantiationError();
      return machine.unify(a === undefined ? x : y, makeNumber(machine, subtract(total, known)));
    },
  ),
];
