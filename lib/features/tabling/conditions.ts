/**
 * Conditional answers, and deciding them when their tables complete.
 *
 * An answer that was derived with delayed goals keeps them, once for each such derivation. Read as
 * rules, those are a program without variables. Its well-founded model says which answers are true
 * after all, which are false and must go, and which stay undefined.
 */

import {
  type Budget,
  type Cell,
  type Machine,
  makeCons,
  makeIndicator,
  makeList,
  permissionError,
  STORE_OBJECT_BYTES,
  type SymbolMarker,
  TermStore,
  Variables,
} from "../../machine/mod.ts";
import { type Literal, NEGATIVE, readDelays } from "./delays.ts";
import type { Table } from "./table.ts";
import { Atom, Rule, solve, type Truth } from "./well_founded.ts";

const CONDITIONS_BYTES = 320;
/** These include what {@link settle} needs for a while. */
const DERIVATION_BYTES = 400;
const LITERAL_BYTES = 80;

export interface Condition extends Literal {
  /** Its place in the derivation's stored term. */
  readonly index: number;
}

export interface Derivation {
  conditions: readonly Condition[];
  /**
   * If the answers that it used have variables: where it has stored `[Values|Used]`, the values of
   * its own answer and then those of each condition, which share variables.
   */
  readonly position: number | undefined;
}

/** For one key of a moded table: the best answer if its conditional ones count too. */
export interface Possible {
  row: number | undefined;
  /** Those of all the conditional answers that went into it. */
  readonly derivations: Derivation[];
}

export class Conditions {
  /** The rows that are not known to be true. */
  readonly byRow = new Map<number, Derivation[]>();
  /** By key, until a moded table is complete. */
  possible: Map<number, Possible> | undefined = undefined;
  store: TermStore | undefined = undefined;
  private bytes = 0;

  constructor(private readonly budget: Budget, public hasTrueAnswer: boolean) {
    this.#charge(CONDITIONS_BYTES);
  }

  static of(table: Table): Conditions {
    return table.conditions ??= new Conditions(table.space.budget, table.hasAnswer);
  }

  #charge(bytes: number): void {
    this.budget.charge(bytes);
    this.bytes += bytes;
  }

  /** Records the present delays, with which the answer `values` has been reached. */
  derivation(machine: Machine, values: Cell): Derivation {
    const delays = readDelays(machine);
    this.#charge(DERIVATION_BYTES + LITERAL_BYTES * delays.length);
    const conditions = delays.map(({ table, row }, index) => ({ table, row, index }));
    if (
      !delays.some(({ table, row }) => row !== NEGATIVE && table?.answers.mayHaveVariables(row))
    ) {
      return { conditions, position: undefined };
    }
    if (this.store === undefined) this.#charge(STORE_OBJECT_BYTES);
    this.store ??= new TermStore(this.budget);
    const used = makeList(machine, delays.map((each) => each.values));
    const position = this.store.add(machine, makeCons(machine, values, used), Variables.PLAIN);
    return { conditions, position };
  }

  markSymbols(marker: SymbolMarker): void {
    this.store?.markSymbols(marker);
    const lists = new Set(this.byRow.values());
    this.possible?.forEach(({ derivations }) => lists.add(derivations));
    // A table's handle keeps its answers, even once it has been abolished.
    for (const derivations of lists) {
      for (const { conditions } of derivations) {
        for (const { table } of conditions) if (table !== undefined) marker.mark(table.cell);
      }
    }
  }

  release(): void {
    this.budget.refund(this.bytes);
    this.bytes = 0;
    this.store?.release();
  }
}

/** The program that the conditions of some tables make. */
class Residue {
  readonly atoms: Atom[] = [];
  /** For each table: an atom for each conditional row, and under `NEGATIVE` one for having an answer. */
  private readonly byTable = new Map<Table, Map<number, Atom>>();

  constructor(tables: readonly Table[]) {
    for (const table of tables) {
      const atoms = new Map<number, Atom>();
      const hasAnswer = this.#newAtom();
      this.byTable.set(table, atoms.set(NEGATIVE, hasAnswer));
      if (table.hasTrueAnswer) new Rule(hasAnswer, [], [], false);
      // The successive rows of a moded answer have one list of derivations, and so one atom.
      const byList = new Map<Derivation[], Atom>();
      table.conditions?.byRow.forEach((derivations, row) => {
        const atom = byList.get(derivations) ?? this.#newAtom();
        byList.set(derivations, atom);
        atoms.set(row, atom);
        new Rule(hasAnswer, [atom], [], false);
      });
    }
    for (const table of tables) {
      table.conditions?.byRow.forEach((derivations, row) => {
        const head = this.#atomOf({ table, row })!;
        if (head.rules.length === 0) { for (const each of derivations) this.#addRule(head, each); }
      });
    }
  }

  #newAtom(): Atom {
    return this.atoms[this.atoms.push(new Atom()) - 1];
  }

  #atomOf({ table, row }: Literal): Atom | undefined {
    return table && this.byTable.get(table)?.get(row);
  }

  #addRule(head: Atom, { conditions }: Derivation): void {
    const positives: Atom[] = [];
    const negatives: Atom[] = [];
    let isUndefined = false;
    for (const literal of conditions) {
      const atom = this.#atomOf(literal);
      if (atom !== undefined) (literal.row === NEGATIVE ? negatives : positives).push(atom);
      else isUndefined ||= this.truthOf(literal) === "undefined";
    }
    new Rule(head, positives, negatives, isUndefined);
  }

  truthOf(literal: Literal): Truth {
    // A table that was complete before has delayed only what is undefined.
    if (literal.table === undefined || !this.byTable.has(literal.table)) return "undefined";
    const truth = this.#atomOf(literal)?.truth ?? "true";
    if (literal.row !== NEGATIVE || truth === "undefined") return truth;
    return truth === "true" ? "false" : "true";
  }

  truthOfAll({ conditions }: Derivation): Truth {
    const truths = conditions.map((literal) => this.truthOf(literal));
    if (truths.includes("false")) return "false";
    return truths.includes("undefined") ? "undefined" : "true";
  }

  /** The derivations of an undefined answer, without what has been decided, and each once. */
  simplified(derivations: readonly Derivation[]): Derivation[] {
    const seen = new Set<string>();
    return derivations.filter((derivation) => {
      if (this.truthOfAll(derivation) === "false") return false;
      derivation.conditions = derivation.conditions.filter((each) => this.truthOf(each) !== "true");
      if (derivations.length === 1 || derivation.position !== undefined) return true;
      const key = derivation.conditions.map(({ table, row }) => `${table?.cell}/${row}`).join();
      return seen.size < seen.add(key).size;
    });
  }
}

/** Decides the conditional answers of tables that have all their answers, and depend on no other. */
export function settle(machine: Machine, tables: readonly Table[]): void {
  const residue = new Residue(tables);
  solve(residue.atoms, (work) => machine.spend(8 * work));
  for (const table of tables) {
    const { answers, conditions } = table;
    if (conditions === undefined) continue;
    conditions.possible?.forEach((each, key) => settleModed(machine, residue, table, key, each));
    conditions.possible = undefined;
    const simplified = new Map<Derivation[], Derivation[]>();
    for (const [row, derivations] of conditions.byRow) {
      const truth = residue.truthOf({ table, row });
      if (truth === "true") conditions.hasTrueAnswer = true;
      if (truth === "false") answers.remove(row);
      if (truth !== "undefined") conditions.byRow.delete(row);
      else {
        if (!simplified.has(derivations)) {
          simplified.set(derivations, residue.simplified(derivations));
        }
        conditions.byRow.set(row, simplified.get(derivations)!);
      }
    }
    if (conditions.byRow.size > 0) continue;
    conditions.release();
    table.conditions = undefined;
  }
}

function settleModed(
  machine: Machine,
  residue: Residue,
  table: Table,
  key: number,
  { row, derivations }: Possible,
): void {
  if (row === undefined) return;
  const { answers, tabled } = table;
  const truth = residue.truthOf({ table, row });
  // A merge can't be taken apart again, to leave out what proved false or to keep only the true.
  if (derivations.some((derivation) => residue.truthOfAll(derivation) !== truth)) {
    const indicator = makeIndicator(machine, tabled.predicate.key);
    throw permissionError(machine, "aggregate", "conditional_answers", indicator);
  }
  const sure: number | undefined = table.progress!.best![key];
  if (sure === undefined) return;
  if (truth === "true") answers.remove(sure);
  else if (answers.equalsRow(machine, row, answers, sure)) answers.remove(row);
}
