/** A predicate's entry in a module: its own definition if it has one, and what calls of it run. */

import type { ClauseReader } from "../code/clause_reader.ts";
import type { Unit } from "../code/unit.ts";
import type { Cell } from "../data/cells.ts";
import { keyArity, keyName } from "../data/compounds.ts";
import type { SymbolHolder, SymbolMarker, Symbols } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import { Procedure } from "../run/procedure.ts";
import type { Builtin } from "./builtin.ts";
import type { ClauseTable } from "./clause_table.ts";
import type { Module } from "./module.ts";
import type { Clauses } from "./overlay.ts";

/** What a call runs in place of a predicate's clauses. It has them run when it needs them. */
export interface Wrapper extends Builtin, SymbolHolder {
  /** The goal of the directive that would wrap the predicate again, for `listing/1`. */
  declaration?(machine: Machine): Cell;
}

/** All that a program has said about a predicate. Change it through `Changes.redefine`. */
export class Definition {
  /** Present once the predicate exists, even with no clauses. */
  clauses: ClauseTable | undefined = undefined;
  /** Its code, if the host defined it. */
  host: Builtin | undefined = undefined;
  wrapper: Wrapper | undefined = undefined;
  imported: Predicate | undefined = undefined;
  isDynamic = false;
  isMultifile = false;
  isDiscontiguous = false;
  /** From `meta_predicate/1`: each argument as written, such as `"0"`, `":"` or `"?"`. */
  metaModes: readonly string[] | undefined = undefined;

  get exists(): boolean {
    return this.clauses !== undefined || this.host !== undefined;
  }

  /** Whether nothing has been said. */
  get isBlank(): boolean {
    return !this.exists && this.imported === undefined && this.metaModes === undefined &&
      this.wrapper === undefined && !this.isMultifile && !this.isDiscontiguous;
  }
}

export class Predicate extends Procedure {
  declare readonly module: Module;
  declare readonly key: Cell;
  definition: Readonly<Definition> = new Definition();

  // The link, which `Database.resolve` makes and `Dependencies.invalidate` forgets.
  /** The predicate whose clauses a call runs; for a built-in, this one. */
  target: Predicate | undefined = undefined;
  builtin: Builtin | undefined = undefined;
  /** The arguments that a call must qualify with this module before it passes them on. */
  qualifiedArguments: readonly number[] | undefined = undefined;

  /** The engine's code for its clauses, or for the built-in that it stands for. */
  code: Unit | undefined = undefined;
  /** The same for `clause/2`, and the calls of that since it was last changed. */
  reader: ClauseReader | undefined = undefined;
  readings = 0;
  /** The address through which instructions call it, or 0 until one does. */
  link = 0;
  /** The calls that have searched its stored clauses since it was last linked or changed. */
  calls = 0;
  /** How often it has lost its code for being dynamic. */
  lostCodes = 0;
  /** Whether its clauses have been found to have a goal that can't be written in a caller. */
  isNeverInline = false;
  /** If false, no link or code depends on it, so adding a clause needn't look for any. */
  mayHaveDependents = false;

  declare readonly name: string;

  constructor(symbols: Symbols, module: Module, key: Cell) {
    super(keyArity({ symbols }, key));
    this.module = module;
    this.key = key;
    this.name = symbols.nameOf(keyName({ symbols }, key));
    this.register(symbols);
  }

  get arity(): number {
    return this.slots;
  }

  get indicator(): string {
    return `${this.name}/${this.arity}`;
  }

  get hasCode(): boolean {
    return this.code !== undefined || this.reader !== undefined;
  }

  interpret(machine: Machine, at: number): boolean {
    return machine.engine.executor.linkAndRun(machine, this, at);
  }

  /** The clauses that this query sees. */
  clausesFor(machine: Machine): Clauses | undefined {
    return machine.databaseView.clausesOf(this);
  }

  /** Whether the insides of a call's arguments may be different when the call is retried. */
  argumentsMayChange(machine: Machine): boolean {
    return machine.symbols.namesLastingAssignment && !this.module.isLibrary;
  }

  unlink(): void {
    this.target =
      this.builtin =
      this.qualifiedArguments =
      this.code =
      this.reader =
        undefined;
    this.calls = this.readings = 0;
    this.isNeverInline = false;
    this.run = this.interpret;
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
    marker.mark(this.key);
    marker.mark(this.module.qualifier);
    const { clauses, imported, wrapper } = this.definition;
    for (const holder of [clauses, imported, wrapper, this.target, this.code, this.reader]) {
      if (holder !== undefined) marker.visit(holder);
    }
  }
}
