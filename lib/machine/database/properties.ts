/**
 * What a declaration may say about a built-in, beyond its signature.
 *
 * Nothing knows a built-in by its name. So one that replaces another of the same name gets none of
 * the other's treatment, unless it asks.
 */

import type { Cell } from "../data/cells.ts";

/** These become the branches of a clause's graph of goals. */
export type ControlForm =
  | "true"
  | "fail"
  | "or"
  | "ifThen"
  | "softIfThen"
  | "inModule"
  | "not"
  | "notUnify"
  | "once"
  | "ignore"
  | "forall";

/** Tests of a cell's tag. `atomic` holds for all that is in the side table, and `atom` for none. */
export type TypeTestForm =
  | "var"
  | "nonvar"
  | "atom"
  | "atomic"
  | "compound"
  | "callable"
  | "integer"
  | "float"
  | "number";

/**
 * Code of the machine's own, which a clause may run in place of a call. It is free not
 * to, so the built-in's code must give the same answers.
 */
export type InlineForm =
  | ControlForm
  | TypeTestForm
  | "unify"
  | "evaluate"
  /** An arithmetic comparison, with {@link BuiltinProperties.outcomes}. */
  | "numberOrder"
  /** A comparison in the standard order, likewise. */
  | "termOrder"
  | "identical"
  | "notIdentical"
  | "compare"
  /** Only a structure with a position in range is done inline. The code gets every other call. */
  | "arg"
  /** `functor/3`, `=../2` and `char_code/2`, for their usual arguments. Likewise. */
  | "functor"
  | "parts"
  | "characterCode"
  /** It fails at once unless its first argument is text, after `MAX_CELLS_BEFORE_TEXT` at most. */
  | "onText"
  /** Only a plain predicate is called inline. Likewise. */
  | "call"
  | "catch"
  /** For a predicate that the code has often passed to `readClause`, with no change between. */
  | "clause"
  /** Where all three arguments are small integers. */
  | "between";

export interface BuiltinProperties {
  readonly inline?: InlineForm;
  /** The atoms, and the headers of structures, that the inline form must leave to the code. */
  readonly except?: readonly Cell[];
  /** For a comparison: the bits of `Outcome` for which it holds. */
  readonly outcomes?: number;
  /**
   * It is deterministic, binds nothing, builds nothing on the heap and has no effect. A condition
   * made of tests has nothing to undo.
   */
  readonly isTest?: boolean;
  /**
   * What the arguments marked `:` are, as `meta_predicate/1` would say it: a goal that lacks so
   * many arguments, a goal under `^`, or a grammar body. By default they are no goals.
   */
  readonly metaMode?: number | "^" | "//";
  /** The arguments marked `:` hold the names of predicates, without their arguments. */
  readonly takesNames?: boolean;
  /** The tracer shows no ports for it. */
  readonly isUntraced?: boolean;
  /** As a directive it keeps its meaning, even in a program that has a predicate of its name. */
  readonly isDirective?: boolean;
}
