/** Adding, finding and erasing clauses given as heap terms. Callers check the permissions. */

import { addressOf, type Cell, isAtom, isStruct } from "../data/cells.ts";
import { argumentOf, makeCompound, makeCons } from "../data/compounds.ts";
import { TRUE } from "../data/known.ts";
import type { Machine } from "../machine.ts";
import { Purpose, searchClauses } from "../run/clauses.ts";
import { noteReading } from "../run/dispatch.ts";
import { clearVariables, Field, instantiate } from "./clause_code.ts";
import type { ClauseTable, StoredClause } from "./clause_table.ts";
import type { Clauses } from "./overlay.ts";
import { ANY_ARGUMENTS } from "./reads.ts";
import { endsInFallback } from "./rule_form.ts";

const { INSPECT, RETRACT } = Purpose;

/** Stores `head :- body`, where `body` has been through `toBody`. */
export function addClause(
  machine: Machine,
  table: ClauseTable,
  head: Cell,
  body: Cell,
  atEnd = true,
  source = 0,
): void {
  // Most clauses that programs add are facts, and those concern no form of rule.
  if (
    body === TRUE && isStruct(head) && table.overlay === undefined && !endsInFallback(table.block)
  ) {
    return table.add(machine, addressOf(head) + 1, atEnd, source, false);
  }
  if (machine.engine.features.ruleForm?.add(machine, table, head, body, atEnd, source)) return;
  addPlainClause(machine, table, head, body, atEnd, source);
}

/** The same, for a `RuleForm` itself. */
export function addPlainClause(
  machine: Machine,
  table: ClauseTable,
  head: Cell,
  body: Cell,
  atEnd: boolean,
  source: number,
): void {
  const { arity } = table.predicate;
  if (body === TRUE && isStruct(head)) {
    return table.add(machine, addressOf(head) + 1, atEnd, source, false);
  }
  const at = machine.allocate(arity + 1);
  for (let i = 0; i < arity; i++) machine.heap[at + i] = argumentOf(machine, head, i);
  machine.heap[at + arity] = body;
  table.add(machine, at, atEnd, source);
}

/** A copy of a clause on the heap. */
export function loadClause(
  machine: Machine,
  { block: { words, predicate }, clause }: StoredClause,
): { head: Cell; body: Cell } {
  clearVariables(machine, words[clause + Field.VARIABLES]);
  const parts = Array.from(
    { length: predicate.arity + 1 },
    (_, i) => instantiate(machine, words, clause, words[clause + Field.ARGUMENTS + i]),
  );
  const body = parts.pop()!;
  return {
    head: parts.length === 0 ? predicate.key : makeCompound(machine, predicate.key, parts),
    body,
  };
}

/** The address of the arguments of `head`, side by side. */
function argumentsAt(machine: Machine, head: Cell): number {
  if (isStruct(head)) return addressOf(head) + 1;
  if (isAtom(head)) return 0;
  return addressOf(makeCons(machine, argumentOf(machine, head, 0), argumentOf(machine, head, 1)));
}

/** Unifies `head` and `body` with each clause in turn. For a control built-in. */
export function findClause(machine: Machine, table: Clauses, head: Cell, body: Cell): boolean {
  return searchClauses(machine, table, argumentsAt(machine, head), INSPECT, body);
}

/** The same for `clause/2` itself, whose calls may then go to a `ClauseReader` instead. */
export function readClause(machine: Machine, table: Clauses, head: Cell, body: Cell): boolean {
  noteReading(machine, table.predicate);
  return findClause(machine, table, head, body);
}

/** As {@link findClause}, and erases the clause. */
export function retractClause(machine: Machine, table: Clauses, head: Cell, body: Cell): boolean {
  return searchClauses(machine, table, argumentsAt(machine, head), RETRACT, body);
}

/** Erases every clause without a search, and tells whether it could. */
export function eraseAll(machine: Machine, table: Clauses): boolean {
  if (table.isOverlay || machine.databaseView.isPrivate || endsInFallback(table.block)) {
    return false;
  }
  machine.engine.database.reads.tell(machine, table.predicate, ANY_ARGUMENTS);
  machine.spend(table.count);
  table.eraseWhere(machine, () => true);
  return true;
}
