/** The intermediate form of a clause's body: a graph of goals, each pointing at what follows it. */

import type { Cell } from "../data/cells.ts";
import type { Builtin } from "../database/builtin.ts";
import type { Predicate } from "../database/predicate.ts";
import type { ResumePoint } from "./resume_point.ts";

export const Op = {
  /** Call `procedure`. */
  CALL: 0,
  /** Go on with the clause's continuation. */
  PROCEED: 1,
  /** Call the deterministic `builtin`. */
  BUILTIN: 2,
  UNIFY: 3,
  /** `is/2`, with an expression that is shallow enough to walk by recursion. */
  EVALUATE: 4,
  /** An arithmetic comparison of such expressions; `outcomes` says which. */
  COMPARE: 5,
  /** Cut back to the height in `variable`, plus `offset`. */
  CUT: 6,
  /** Note the height in `variable`, and try `next`; if that fails before its cut, `otherwise`. */
  IF: 7,
  /** Try `next`, and on backtracking `otherwise`. */
  OR: 8,
  /** Disable the choice point at the height in `variable`, and keep the newer ones. */
  SOFT_CUT: 9,
  /** Make the variables of `args`, which only another branch has met and later goals need. */
  INITIALIZE: 10,
  /** Starts a closure over the variables of `args`: note the height in `variable`. */
  MARK: 11,
  FAIL: 12,
} as const;

export type Operation = typeof Op[keyof typeof Op];

/** One class for every operation, so that the code which reads goals sees one shape. */
export class Goal {
  declare readonly op: Operation;
  next: Goal = this;
  otherwise: Goal = this;
  /** Patterns in the body's code. */
  args: readonly Cell[] = [];
  /** What is called. A goal that runs inline has one too, for errors and the tracer. */
  procedure: Predicate | undefined = undefined;
  builtin: Builtin | undefined = undefined;
  /** For the goal arguments of a built-in: code to pass in place of the term. */
  closures: readonly (Goal | undefined)[] | undefined = undefined;
  variable = 0;
  offset = 0;
  /** For `COMPARE`: the bits of `Outcome` for which it holds. */
  outcomes = 0;
  /** Whether several goals lead to it, as the branches of an `IF` or an `OR` do. */
  isJoin = false;
  /** Where a predicate such as `\=/2` has been inlined: the call that the tracer makes instead. */
  asCall: Goal | undefined = undefined;

  /** The variables that have a value on reaching this goal, as a set of bits. */
  known = 0n;
  /** The variables that this goal or a later one uses. */
  live = 0n;
  point: ResumePoint | undefined = undefined;

  constructor(op: Operation) {
    this.op = op;
  }
}
