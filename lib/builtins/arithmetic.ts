/** Arithmetic evaluation and comparison (ISO 8.6, 8.7). Clauses mostly run these inline. */

import { compareNumerics } from "../arithmetic/mod.ts";
import { evaluateCell, iso, makeNumber } from "../machine/mod.ts";

iso.deterministic(
  "is(?Result, +Expression)",
  "Result is the value of Expression.",
  (machine, result, expression) =>
    machine.unify(result, makeNumber(machine, evaluateCell(machine, expression))),
);

function declareComparison(name: string, words: string, holds: (order: number) => boolean): void {
  iso.deterministic(
    `${name}(+X, +Y)`,
    `The value of X ${words} that of Y.`,
    (machine, left, right) =>
      holds(compareNumerics(evaluateCell(machine, left), evaluateCell(machine, right))),
  );
}

declareComparison("=:=", "equals", (order) => order === 0);
declareComparison("=\\=", "differs from", (order) => order !== 0);
declareComparison("<", "is less than", (order) => order < 0);
declareComparison("=<", "is at most", (order) => order <= 0);
declareComparison(">", "is greater than", (order) => order > 0);
declareComparison(">=", "is at least", (order) => order >= 0);
