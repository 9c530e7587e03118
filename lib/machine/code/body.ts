/** A clause, translated once into a graph of goals, from which its instructions are made. */

import { type Cell, Tag } from "../data/cells.ts";
import { TRUE } from "../data/known.ts";
import type { SymbolHolder, SymbolMarker } from "../data/symbols.ts";
import { Field } from "../database/clause_code.ts";
import type { Dependencies } from "../database/dependencies.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import type { Goal } from "./goal.ts";
import { ResumePoint } from "./resume_point.ts";
import { RuleEntry } from "./rule_entry.ts";
import { BodyTranslator } from "./translate.ts";

const BODY_BYTES = 1800;
const GOAL_BYTES = 500;

export class Body implements SymbolHolder {
  lastVisit = 0;
  declare readonly engine: Engine;
  declare readonly predicate: Predicate;
  declare readonly code: Int32Array;
  declare readonly headPatterns: readonly Cell[];
  declare readonly entry: Goal;
  /** Every goal of the graph. */
  declare readonly goals: readonly Goal[];
  /**
   * The register for the height that the clause's cut returns to. Those below it are the clause's
   * variables; those above hold the heights of its if-then-elses.
   */
  declare readonly barrier: number;
  declare readonly registerCount: number;
  /**
   * Whether the body is too large for a graph, and is built as a term and called.
   */
  declare readonly isOversized: boolean;

  declare private readonly constructs: readonly Predicate[];
  declare private readonly dependencies: Dependencies;
  /** Their epoch when the translation was last known to be right. */
  declare private checkedEpoch: number;
  private entryPoint: RuleEntry | undefined = undefined;

  /**
   * @param code The clause's record, which the body keeps even if the clause is erased.
   * @param arity One more than the predicate's makes it a fact whose last argument is the body.
   */
  constructor(engine: Engine, predicate: Predicate, code: Int32Array, arity = predicate.arity) {
    this.engine = engine;
    this.predicate = predicate;
    this.code = code;
    this.barrier = code[Field.VARIABLES];
    this.headPatterns = Array.from(code.subarray(Field.ARGUMENTS, Field.ARGUMENTS + arity));
    const translator = new BodyTranslator(engine, code, this.barrier);
    this.entry = translator.translate(predicate.module, this.headPatterns, this.pattern);
    this.goals = translator.goals;
    this.constructs = translator.constructs;
    this.dependencies = engine.database.dependencies;
    this.checkedEpoch = this.dependencies.epoch;
    this.registerCount = translator.registerCount;
    this.isOversized = translator.isOversized;
    engine.database.countCode(this.codeBytes);
  }

  get codeBytes(): number {
    return BODY_BYTES + GOAL_BYTES * this.goals.length + this.code.byteLength;
  }

  get pattern(): Cell {
    const arity = this.headPatterns.length;
    return arity > this.predicate.arity ? TRUE : this.code[Field.ARGUMENTS + arity];
  }

  /** Whether a name in it has become a built-in, or ceased to be one, since it was translated. */
  get isOutdated(): boolean {
    return this.checkedEpoch !== this.dependencies.epoch && this.#hasChangedBuiltin();
  }

  #hasChangedBuiltin(): boolean {
    const { database, features: { builtins } } = this.engine;
    const isRedefined = (construct: Predicate): boolean =>
      construct.definition.exists ||
      database.builtinFor(construct) !== builtins.get(construct.indicator);
    const hasChanged = ({ procedure, builtin }: Goal): boolean =>
      procedure !== undefined && database.builtinFor(procedure) !== builtin;
    if (this.constructs.some(isRedefined) || this.goals.some(hasChanged)) return true;
    this.checkedEpoch = this.dependencies.epoch;
    return false;
  }

  /** The procedure that runs the whole clause. */
  get start(): RuleEntry {
    return this.entryPoint ??= new RuleEntry(this);
  }

  /** The procedure that runs this body from `goal` on. */
  pointAt(goal: Goal): ResumePoint {
    return goal.point ??= new ResumePoint(this, goal);
  }

  markSymbols(marker: SymbolMarker): void {
    marker.markWords(this.code, this.code.length, Field.ARGUMENTS);
    marker.visit(this.predicate);
    if (this.entryPoint !== undefined) marker.visit(this.entryPoint);
    for (const construct of this.constructs) marker.visit(construct);
    for (const goal of this.goals) {
      if (goal.procedure !== undefined) marker.visit(goal.procedure);
      if (goal.asCall !== undefined) marker.visit(goal.asCall.procedure!);
      if (goal.point !== undefined) marker.visit(goal.point);
      for (const pattern of goal.args) if ((pattern & 15) !== Tag.REF) marker.mark(pattern);
    }
  }
}
