/** How a feature adds a kind of rule beside `Head :- Body`, with no change to either tier. */

import type { ReadClause, Syntax } from "../../reader/mod.ts";
import type { Cell } from "../data/cells.ts";
import { knownAtom } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import type { ClauseBlock } from "./clause_block.ts";
import { Field } from "./clause_code.ts";
import type { ClauseTable } from "./clause_table.ts";
import type { Module } from "./module.ts";

/**
 * The body of the last clause of a predicate that has such rules. That clause is not the program's,
 * so `clause/2` and `retract/1` don't see it, and the form says what it runs.
 */
export const FALLBACK: Cell = knownAtom("$fallback");

/** Where the last clause of a predicate is. */
export type TableEnd = Pick<ClauseBlock, "words" | "last" | "predicate">;

export function endsInFallback({ words, last, predicate }: TableEnd): boolean {
  return last !== 0 && words[last + Field.ARGUMENTS + predicate.slots] === FALLBACK;
}

/** The methods are in the order in which a rule meets them. Each passes over other clauses. */
export interface RuleForm {
  /** The name and arity of such a rule. */
  readonly key: Cell;
  /** After a syntax error in a load: the clause, if `read` can get it with another syntax. */
  reread(
    machine: Machine,
    syntax: Syntax,
    read: (syntax: Syntax) => ReadClause | undefined,
  ): ReadClause | undefined;
  /** A term as a clause that {@link add} will know. It is being loaded, unless `assertedIn`. */
  toClause(machine: Machine, term: Cell, assertedIn?: Module): Cell;
  /** Is offered each clause before it is stored, and tells whether it has stored it. */
  add(
    machine: Machine,
    table: ClauseTable,
    head: Cell,
    body: Cell,
    atEnd: boolean,
    source: number,
  ): boolean;
  /** Whether {@link toRun} would give another record. */
  rewrites(machine: Machine, block: ClauseBlock, record: Int32Array): boolean;
  /** The record that runs in place of a stored one. Indexes still go by the stored head. */
  toRun(machine: Machine, block: ClauseBlock, record: Int32Array): Int32Array;
  /** A stored rule as it was written. */
  toSource(machine: Machine, head: Cell, body: Cell): Cell;
}
