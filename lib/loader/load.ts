/** The state of a load that is under way. */

import { type Message, Messages, type SourceLocation, warningError } from "../builtins/mod.ts";
import {
  type Cell,
  type ClauseTable,
  type Machine,
  type Module,
  type Predicate,
  Resource,
  type SymbolMarker,
} from "../machine/mod.ts";
import type { ReadClause, Syntax } from "../reader/mod.ts";
import type { InputStream } from "../streams/mod.ts";
import type { PrologSyntaxError, Term } from "../term/mod.ts";
import { Places } from "./places.ts";
import type { Reading, TextRequest } from "./reading.ts";
import type { LoadedSource } from "./sources.ts";

// Sizing a big table of facts once, from how much text is left.

/**
 * So much text in a row for one predicate, in UTF-16 units, suggests that the rest is for it too.
 */
const LONG_RUN = 1 << 19;
/** Later facts tend to be a little larger. */
const ALLOWANCE = 1.125;

/**
 * A table that doubles as it fills needs up to twice its final size, counting the arrays that it
 * has left behind. Room that is reserved and never written costs the process nothing.
 */
class Forecast {
  private table: ClauseTable | undefined = undefined;
  private startOffset = 0;
  private startTop = 0;
  private hasReserved = false;

  /** Notes that the text, of about `size`, has come to `offset` with a clause for `table`. */
  update(table: ClauseTable | undefined, offset: number, size: number): void {
    if (table !== this.table) {
      this.settle();
      this.table = table;
      this.startOffset = offset;
      this.startTop = table?.block.buffer.top ?? 0;
    }
    const run = offset - this.startOffset;
    if (table === undefined || this.hasReserved || run < LONG_RUN) return;
    const { buffer } = table.block;
    const expected = (buffer.top - this.startTop) / run * (size - offset) * ALLOWANCE;
    // A wrong guess must leave the program most of its memory.
    const length = buffer.top + Math.floor(Math.min(expected, buffer.budget.availableToKeep / 16));
    this.hasReserved = true;
    if (length > buffer.words.length) buffer.resize(length);
  }

  /** Gives back the room that a wrong guess took. */
  settle(): void {
    const { table, hasReserved } = this;
    this.table = undefined;
    this.hasReserved = false;
    if (!hasReserved || table === undefined || table !== table.predicate.definition.clauses) return;
    const { buffer } = table.block;
    if (buffer.words.length > 2 * buffer.top) buffer.resize(buffer.top);
  }
}

export interface LoadOptions {
  /** Whether to report each error and go on, rather than throw the first. */
  readonly recovers?: boolean;
  /** Is given the goal of `initialization(Goal, main)`, which otherwise runs after the load. */
  readonly onMain?: (goal: Term) => void;
}

export type LoadRequest =
  & (TextRequest | { readonly file: string } | { readonly stream: InputStream })
  & LoadOptions;

/**
 * An open `:- if`. Its state is `loading` in the chosen branch, `seeking` before a branch has been
 * chosen, and `passed` after that branch.
 */
export interface Conditional {
  state: "loading" | "seeking" | "passed";
  hasElse: boolean;
  readonly place: SourceLocation;
}

/** A goal of `initialization/1`. */
export interface Initialization {
  readonly goal: Term;
  readonly module: Module;
  readonly place: SourceLocation;
  /** Whether it is the program's main goal. */
  readonly isMain: boolean;
}

export class Load extends Resource {
  /** Innermost last. Empty once the text has ended. */
  readonly readings: Reading[] = [];
  readonly conditionals: Conditional[] = [];
  readonly initializations: Initialization[] = [];
  /** How many of them have been started. Shifting them off a long array would be quadratic. */
  initializationsStarted = 0;
  /** The module that clauses go in and directives run in. */
  module: Module;
  /** The clause in hand; or, once the text has ended, the place of the goal in hand. */
  current: ReadClause | SourceLocation = {};
  isFinished = false;
  /** Whether the hooks have been shown `end_of_file`. */
  hasExpandedEnd = false;
  /** Whether it, or a load inside it, has given the warning `string_output`. */
  hasWarnedOfStrings = false;
  /** Whether to warn of each kind, as `style_check/1` has set. */
  readonly checks = { singleton: true, discontiguous: true };
  /** Whether an error now would come from a program's goal, rather than from storing a clause. */
  isRunningGoal = false;
  /** The syntax to go back to when the text ends. */
  outerSyntax: Syntax | undefined;

  /** Is offered each clause before it is stored, and tells whether it has dealt with it. */
  takeClause: ((clause: Cell) => boolean) | undefined = undefined;

  /** The predicates that this load has given clauses to, and whether those were discontiguous. */
  readonly defined = new Map<Predicate, "together" | "apart">();
  lastDefined: Predicate | undefined = undefined;
  /** The table of `lastDefined`. It is cleared whenever Prolog code may have run. */
  lastTable: ClauseTable | undefined = undefined;
  readonly forecast = new Forecast();
  readonly places: Places;

  constructor(
    readonly machine: Machine,
    readonly source: LoadedSource,
    readonly options: LoadOptions,
    readonly parent: Load | undefined,
  ) {
    super();
    this.module = source.importer;
    this.places = machine.engine.services.get(Places);
    this.outerSyntax = machine.engine.syntax;
  }

  get place(): SourceLocation {
    return "position" in this.current ? this.current.position : this.current;
  }

  get isSkipping(): boolean {
    const { conditionals } = this;
    return conditionals.length > 0 && conditionals[conditionals.length - 1].state !== "loading";
  }

  /** The file that relative names start from. */
  get path(): string | undefined {
    return this.readings.at(-1)?.path ?? (this.source.isFile ? this.source.name : undefined);
  }

  warn(kind: Message["kind"], message: string, place: SourceLocation = this.place): void {
    const { isStrict, services } = this.machine.engine;
    if (!isStrict) return services.get(Messages).warn(kind, message, place);
    const error = warningError(kind, message);
    if (this.options.recovers) return services.get(Messages).reportError(error, place);
    this.machine.services.get(Loading).failure = place;
    throw error;
  }

  override markSymbols(marker: SymbolMarker): void {
    for (const predicate of this.defined.keys()) marker.visit(predicate);
    this.source.predicates.forEach((predicate) => marker.visit(predicate));
  }
}

/** A query's loads. */
export class Loading {
  /** The innermost. */
  load: Load | undefined = undefined;
  /** Where the error that is ending the loads came from. */
  failure: SourceLocation | undefined = undefined;
  /** That error, if it is a syntax error with details that a ball can't carry. */
  syntaxError: PrologSyntaxError | undefined = undefined;
}

export function currentLoad(machine: Machine): Load | undefined {
  return machine.services.find(Loading)?.load;
}
