/** What a transaction saves, so that it can put it back. */

import { Flags } from "../builtins/mod.ts";
import { Field } from "../machine/internals.ts";
import { ClauseTable, type Engine, type Machine, type SymbolMarker } from "../machine/mod.ts";
import type { Syntax } from "../reader/mod.ts";
import { type Operator, type Operators, withOperator } from "../term/mod.ts";

// A predicate's clauses as they were at one moment.

const { SIZE, DIED, ORDER, SERIAL } = Field;

function serialsOf({ block }: ClauseTable): Set<number> {
  return new Set(block.liveClauses().map((clause) => block.words[clause + SERIAL]));
}

/**
 * A predicate's clauses at one moment, saved in constant time. A block only ever gains records, and
 * erasing a record just stamps it with a generation. So the block's record count and generation
 * identify the clauses, as they do for a running call.
 */
export class Savepoint {
  private readonly block: ClauseTable["block"];
  private readonly records: number;
  private readonly generation: number;

  constructor(readonly table: ClauseTable) {
    this.block = table.block;
    this.block.isPinned = true;
    this.records = this.block.records;
    this.generation = this.block.generation;
  }

  /** Whether the table still has just these clauses. */
  get isCurrent(): boolean {
    const { block } = this.table;
    return block === this.block && block.records === this.records &&
      block.generation === this.generation;
  }

  #clauses(): number[] {
    const { words } = this.block;
    const clauses: number[] = [];
    for (let i = 0, clause = 1; i < this.records; i++, clause += words[clause + SIZE]) {
      if (words[clause + DIED] > this.generation) clauses.push(clause);
    }
    return clauses.sort((left, right) => words[left + ORDER] - words[right + ORDER]);
  }

  /** A new table of these clauses. */
  restore(machine: Machine): ClauseTable {
    const table = new ClauseTable(this.table.predicate, machine.engine.budget, this.table.lineage);
    for (const clause of this.#clauses()) table.addCopy(machine, this.block.words, clause);
    return table;
  }

  serials(): Set<number> {
    return new Set(this.#clauses().map((clause) => this.block.words[clause + SERIAL]));
  }

  markSymbols(marker: SymbolMarker): void {
    marker.visit(this.block);
  }
}

/** Makes the changes to `target` that led from the clauses of `base` to those of `changed`. */
export function mergeChanges(
  machine: Machine,
  base: Savepoint | undefined,
  changed: ClauseTable | undefined,
  target: ClauseTable,
): void {
  const original = base?.serials() ?? new Set();
  const kept = changed === undefined ? new Set() : serialsOf(changed);
  target.eraseWhere(machine, (_source, serial) => original.has(serial) && !kept.has(serial));
  if (changed === undefined) return;
  const { words } = changed.block;
  for (const clause of changed.block.liveClauses()) {
    if (!original.has(words[clause + SERIAL])) target.addCopy(machine, words, clause);
  }
}

// The operators and flags of an instance, as one value that a transaction can put back.

export interface SavedSettings {
  readonly syntax: Syntax;
  readonly unknown: Engine["unknown"];
  readonly flags: Flags["values"];
}

export function settingsOf(engine: Engine): SavedSettings {
  const { syntax, unknown } = engine;
  return { syntax, unknown, flags: engine.services.get(Flags).values };
}

export function applySettings(engine: Engine, { syntax, unknown, flags }: SavedSettings): void {
  engine.syntax = syntax;
  engine.unknown = unknown;
  engine.services.get(Flags).values = flags;
}

/** `target`, with the fields in which `changed` differs from `base`. */
function mergeFields<T extends object>(base: T, changed: T, target: T): T {
  if (changed === base) return target;
  const keys = Object.keys({ ...base, ...changed }) as (keyof T)[];
  const differences = keys.filter((key) => changed[key] !== base[key]);
  return { ...target, ...Object.fromEntries(differences.map((key) => [key, changed[key]])) };
}

/** The operators of `table` that `other` lacks. */
function difference(table: Operators, other: Operators): Operator[] {
  const keyOf = ({ priority, type, name }: Operator): string => `${priority} ${type} ${name}`;
  const others = new Set([...other].map(keyOf));
  return [...table].filter((operator) => !others.has(keyOf(operator)));
}

function mergeOperators(base: Operators, changed: Operators, target: Operators): Operators {
  if (changed === base) return target;
  const removed = difference(base, changed).map((operator) => ({ ...operator, priority: 0 }));
  // No name can be both infix and postfix, so the later of two such definitions clears the way.
  const added = difference(changed, base).flatMap((operator): Operator[] => {
    if (operator.type[0] === "f") return [operator];
    const rival = operator.type.length === 2 ? "xfx" : "xf";
    return [{ ...operator, priority: 0, type: rival }, operator];
  });
  return [...removed, ...added].reduce(withOperator, target);
}

/** `target`, with the changes that led from `base` to `changed`. */
export function mergeSettings(
  base: SavedSettings,
  changed: SavedSettings,
  target: SavedSettings,
): SavedSettings {
  const [from, to, onto] = [base.syntax, changed.syntax, target.syntax];
  const operators = mergeOperators(from.operators, to.operators, onto.operators);
  return {
    syntax: from === to ? onto : { ...mergeFields(from, to, onto), operators },
    unknown: changed.unknown === base.unknown ? target.unknown : changed.unknown,
    flags: mergeFields(base.flags, changed.flags, target.flags),
  };
}
