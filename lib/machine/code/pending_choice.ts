/**
 * The choice points that a clause has put off, as they are known while it is being lowered.
 *
 * They are always the newest ones. A goal that fails jumps to the innermost of them, a cut forgets
 * them, and before a call they are pushed, outermost first.
 */

import type { Procedure } from "../run/procedure.ts";
import type { Goal } from "./goal.ts";
import type { Block } from "./listing.ts";

export interface Alternative {
  /** The variable that gets the height below this choice point, if a cut may go back to it. */
  readonly height: number | undefined;
  /** For an `IF` or an `OR`: its other branch. */
  readonly branch?: Goal;
  /** For a clause that others may follow: the procedure that tries those. */
  readonly retry?: Procedure;
  /** Whether it is the next clause of a call that is in line. Such a choice is never pushed. */
  readonly isInlineClause?: boolean;
  /** Gives the block that takes the alternative, once any trial has been undone. */
  take(): Block;
}

/** It is immutable, so each path through a clause can have its own. */
export class PendingChoice {
  readonly depth: number;
  /** Where a goal that fails goes, once one has asked. */
  failure: Block | undefined = undefined;
  /** Likewise, where a call in line goes to retreat. */
  retreat: Block | undefined = undefined;

  /** @param trial The first of the registers of its trial, if it has begun one. */
  constructor(
    readonly outer: PendingChoice | undefined,
    readonly choice: Alternative,
    readonly trial?: number,
  ) {
    this.depth = (outer?.depth ?? 0) + 1;
  }

  /** Whether the code of the clause itself undoes what comes before its alternative. */
  get isBranch(): boolean {
    return this.choice.branch !== undefined || this.choice.isInlineClause === true;
  }

  /** Whether it is a branch, and has still to begin a trial before anything is bound. */
  get lacksTrial(): boolean {
    return this.isBranch && this.trial === undefined;
  }

  /** These choices, where all that lack a trial share one. */
  withTrial(trial: number): PendingChoice {
    if (!this.lacksTrial) return this;
    return new PendingChoice(this.outer?.withTrial(trial), this.choice, trial);
  }
}

export function outermostFirst(pending: PendingChoice | undefined): PendingChoice[] {
  const choices: PendingChoice[] = [];
  for (; pending !== undefined; pending = pending.outer) choices.unshift(pending);
  return choices;
}

export function areAlike(a: PendingChoice | undefined, b: PendingChoice | undefined): boolean {
  if (a === undefined || b === undefined || a === b) return a === b;
  return a.choice === b.choice && a.trial === b.trial && areAlike(a.outer, b.outer);
}
