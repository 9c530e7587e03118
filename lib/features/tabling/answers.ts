/** Adding an answer to an incomplete table, and merging it with another in a moded one. */

import { add, compareNumerics } from "../../arithmetic/mod.ts";
import { Rows, Tuple } from "../../builtins/mod.ts";
import {
  type Cell,
  compareCells,
  CUT_TO,
  evaluateCell,
  isAttributed,
  type Machine,
  makeList,
  makeNumber,
  NIL,
  numericOf,
  smallInteger,
  smallValue,
  someVariable,
  Step,
  takeItems,
  typeError,
} from "../../machine/mod.ts";
import { Conditions } from "./conditions.ts";
import { delaysOf } from "./delays.ts";
import { Evaluation } from "./evaluation.ts";
import type { Mode, Table } from "./table.ts";

const tuple = /* @__PURE__ */ new Tuple();

export function hasAttributes(machine: Machine, term: Cell): boolean {
  return machine.engine.usesAttributes && findsAttributes(machine, term);
}

/** Apart from its caller, since V8 would make the closure's context on every call of that. */
function findsAttributes(machine: Machine, term: Cell): boolean {
  return someVariable(machine, term, (variable) => isAttributed(machine, variable));
}

/** Ends each clause of a tabled call, and so delimits the frames of a consumer. */
export const ADD_ANSWER: Step = /* @__PURE__ */ new Step("table/1", (machine, depth, values) => {
  // A table that dropped the constraints would claim more than the program proves.
  if (hasAttributes(machine, values)) throw typeError(machine, "free_of_attvar", values);
  const table = Evaluation.of(machine).tables[smallValue(depth)];
  if (table.tabled.aggregates.length > 0) return addModed(machine, table, values);
  return addAnswer(machine, table, values);
});

/** For a table with no modes, and values with no attributes. */
export function addAnswer(machine: Machine, table: Table, values: Cell): false {
  const { answers } = table;
  const { count } = answers;
  tuple.readList(machine, values, answers.width);
  const isTrue = delaysOf(machine) === NIL;
  const conditions = isTrue ? table.conditions : Conditions.of(table);
  const row = answers.intern(machine, tuple);
  if (row === count && table.progress!.idle !== undefined) Evaluation.of(machine).wake(table);
  if (conditions === undefined) return false;
  if (isTrue) {
    conditions.byRow.delete(row);
    conditions.hasTrueAnswer = true;
  } else {
    if (row === count) conditions.byRow.set(row, []);
    conditions.byRow.get(row)?.push(conditions.derivation(machine, values));
  }
  return false;
}

/**
 * A key of a moded table has the best of its true answers. If it has conditional ones, it also has
 * the best of all, which is conditional. Below, the complement of a key stands for that second one.
 */
function addModed(machine: Machine, table: Table, values: Cell): boolean {
  const { answers, tabled: { aggregates } } = table;
  const progress = table.progress!;
  const keys = progress.keys ??= new Rows(answers.width - aggregates.length, table.space.budget);
  tuple.readList(machine, values, keys.width);
  const key = keys.intern(machine, tuple);
  progress.best ??= [];
  if (delaysOf(machine) !== NIL) {
    const conditions = Conditions.of(table);
    const derivation = conditions.derivation(machine, values);
    const possible = conditions.possible ??= new Map();
    if (!possible.has(key)) possible.set(key, { row: undefined, derivations: [] });
    possible.get(key)!.derivations.push(derivation);
    return offer(machine, table, ~key, values);
  }
  if (table.conditions !== undefined) {
    table.conditions.hasTrueAnswer = true;
    if (rowOf(table, ~key) !== undefined) {
      machine.pushChoice(OFFER, smallInteger(progress.depth), smallInteger(~key), values);
    }
  }
  return offer(machine, table, key, values);
}

function rowOf(table: Table, key: number): number | undefined {
  return key < 0 ? table.conditions!.possible?.get(~key)?.row : table.progress!.best![key];
}

const OFFER = /* @__PURE__ */ new Step("table/1", (machine, depth, key, values) => {
  const table = Evaluation.of(machine).tables[smallValue(depth)];
  return offer(machine, table, smallValue(key), values);
});

function offer(machine: Machine, table: Table, key: number, values: Cell): boolean {
  const { answers, tabled: { aggregates } } = table;
  const keys = table.progress!.keys!;
  const best = rowOf(table, key) ?? (key < 0 ? rowOf(table, ~key) : undefined);
  if (best === undefined) return setBest(machine, table, key, values);

  const offered = takeItems(machine, values, answers.width);
  const { name } = aggregates[0];
  const isOnlyExtreme = aggregates.length === 1 && (name === "min" || name === "max");
  if (isOnlyExtreme && key >= 0 && !answers.mayHaveVariables(best)) {
    const old = answers.load(machine, best)[keys.width];
    const isBetter = merge(machine, aggregates[0], old, offered[keys.width]) !== old;
    return isBetter && setBest(machine, table, key, values);
  }
  return offerToMerge(machine, table, key, best, offered);
}

function offerToMerge(
  machine: Machine,
  table: Table,
  key: number,
  best: number,
  offered: Cell[],
): boolean {
  const { answers, tabled: { aggregates } } = table;
  const progress = table.progress!;
  const keys = progress.keys!;
  // The old answer is given the new one's key, so that they share its variables.
  const old = offered.map((cell, i) => i < keys.width ? cell : machine.newVariable());
  answers.unify(machine, best, makeList(machine, old));
  const merged = offered.map((cell, i) =>
    i < keys.width ? cell : merge(machine, aggregates[i - keys.width], machine.deref(old[i]), cell)
  );
  if (aggregates.every((mode) => mode.predicate === undefined)) {
    return setBest(machine, table, key, makeList(machine, merged));
  }
  const depth = smallInteger(progress.depth);
  machine.pushFrame(SET_BEST, depth, smallInteger(key), makeList(machine, merged));
  for (let i = answers.width - 1; i >= keys.width; i--) {
    const { predicate } = aggregates[i - keys.width];
    if (predicate === undefined) continue;
    machine.pushFrame(ASK, depth, smallInteger(i - keys.width), old[i], offered[i], merged[i]);
  }
  return true;
}

/** Numbers compare by value, since the standard order puts every float before every integer. */
function compareValues(machine: Machine, left: Cell, right: Cell): number {
  const a = numericOf(machine, left);
  const b = numericOf(machine, right);
  return a !== undefined && b !== undefined
    ? compareNumerics(a, b)
    : compareCells(machine, left, right);
}

/** The value to keep; a new variable if a predicate has to be asked for it. */
function merge(machine: Machine, mode: Mode, old: Cell, offered: Cell): Cell {
  switch (mode.name) {
    case "first":
      return old;
    case "last":
      return offered;
    case "min":
      return compareValues(machine, offered, old) < 0 ? offered : old;
    case "max":
      return compareValues(machine, offered, old) > 0 ? offered : old;
    case "sum":
      return makeNumber(machine, add(evaluateCell(machine, old), evaluateCell(machine, offered)));
    default:
      return machine.newVariable();
  }
}

const KEEP = /* @__PURE__ */ new Step(
  "table/1",
  (machine, merged, value) => machine.unify(merged, value),
);

const ASK = /* @__PURE__ */ new Step("table/1", (machine, depth, index, old, offered, merged) => {
  const table = Evaluation.of(machine).tables[smallValue(depth)];
  const { name, predicate } = table.tabled.aggregates[smallValue(index)];
  const height = smallInteger(machine.choiceTop);
  if (name === "lattice") {
    machine.pushFrame(CUT_TO, height);
    return machine.pushFrame(predicate!, old, offered, merged);
  }
  machine.pushChoice(KEEP, merged, offered);
  machine.pushFrame(KEEP, merged, old);
  machine.pushFrame(CUT_TO, height);
  return machine.pushFrame(predicate!, old, offered);
});

const SET_BEST = /* @__PURE__ */ new Step("table/1", (machine, depth, key, values) => {
  const table = Evaluation.of(machine).tables[smallValue(depth)];
  return setBest(machine, table, smallValue(key), values);
});

function setBest(machine: Machine, table: Table, key: number, values: Cell): false {
  const { answers } = table;
  const progress = table.progress!;
  const row = rowOf(table, key);
  tuple.readList(machine, values, answers.width);
  if (row !== undefined && answers.equals(machine, row, tuple)) return false;
  if (row !== undefined && row >= progress.unread) answers.overwrite(machine, row, tuple);
  else {
    const added = answers.append(machine, tuple);
    if (key >= 0) progress.best![key] = added;
    else {
      const possible = table.conditions!.possible!.get(~key)!;
      table.conditions!.byRow.set(possible.row = added, possible.derivations);
    }
    if (row !== undefined) answers.remove(row);
  }
  Evaluation.of(machine).wake(table);
  return false;
}
