/** Writes a small predicate's clauses in place of a call to it, as `inlining.ts` has planned. */

import { isVariable, Tag } from "../data/cells.ts";
import { ENTER_IN_LINE } from "../instructions/calls.ts";
import { Tags } from "../instructions/cells.ts";
import { TEST_TAG } from "../instructions/inspection.ts";
import { UNIFY_SIMPLE } from "../instructions/unification.ts";
import { ClauseWriter, type InlineCall } from "./clause_writer.ts";
import type { Goal } from "./goal.ts";
import { INLINE_BUILTINS, type InlinePlan } from "./inlining.ts";
import { Block, type Source } from "./listing.ts";
import { lowerCall } from "./lower_calls.ts";
import { isSimple, load, lowerArgument } from "./lower_terms.ts";
import { outermostFirst, PendingChoice } from "./pending_choice.ts";

const BOUND = Tags.ANY & ~(1 << Tag.REF);

/** Comes before a built-in of a clause that is in line. */
export function retreatIfUndecided(writer: ClauseWriter, { builtin, args }: Goal): void {
  const operands = INLINE_BUILTINS[builtin!.properties.inline!];
  if (operands === "unified") return;
  const tags = operands === "bound" ? BOUND : Tags.SIMPLE;
  for (const variable of args.filter(isVariable)) {
    writer.listing.emit(TEST_TAG, {
      term: load(writer, variable),
      tags,
      otherwise: writer.retreat,
    });
  }
}

class InlineCallWriter implements InlineCall {
  readonly #end = new Block();

  constructor(
    readonly caller: ClauseWriter,
    readonly plan: InlinePlan,
    readonly realCall: Block,
    private readonly args: readonly Source[],
  ) {}

  succeed(writer: ClauseWriter): void {
    const own = outermostFirst(writer.pending).slice(this.caller.pending?.depth ?? 0);
    const leavesChoice = own.some(({ isBranch }) => isBranch);
    if (leavesChoice && !this.plan.isCut) return writer.listing.jump(writer.retreat);
    writer.endTrials(own);
    writer.listing.jump(this.#end);
  }

  write(lowerGoals: (writer: ClauseWriter) => void): void {
    const { caller, args, plan: { bodies, key } } = this;
    const { listing } = caller;
    if (key !== undefined) {
      listing.emit(TEST_TAG, { term: args[key], tags: BOUND, otherwise: this.realCall });
    }
    for (const body of bodies) {
      const writer = new ClauseWriter(listing, body, false, this);
      const next = body === bodies.at(-1) ? undefined : new Block();
      const failTo = (block: Block | undefined, isInlineClause = false): void => {
        const choice = {
          height: body.barrier,
          isInlineClause,
          take: () => block ?? caller.failure,
        };
        writer.pending = new PendingChoice(caller.pending, choice);
      };
      failTo(next, key === undefined && next !== undefined);
      if (key !== undefined) {
        // A later clause fails on its key, so it needs nothing undone.
        const simple = body.headPatterns[key];
        if (!isSimple(simple)) lowerArgument(writer, args[key], simple);
        else listing.emit(UNIFY_SIMPLE, { term: args[key], simple, otherwise: writer.failure });
        failTo(undefined);
      }
      body.headPatterns.forEach((pattern, position) => {
        if (position !== key) lowerArgument(writer, args[position], pattern);
      });
      lowerGoals(writer);
      listing.begin(next ?? this.#end);
    }
  }
}

/** The code then goes on after the call. `lowerGoals` writes the body of one of the clauses. */
export function lowerInlineCall(
  caller: ClauseWriter,
  goal: Goal,
  plan: InlinePlan,
  lowerGoals: (writer: ClauseWriter) => void,
): void {
  const { listing, engine: { code } } = caller;
  // Every path must leave the same trial behind.
  if (plan.mayBind) caller.prepareToBind();
  const args = goal.args.map((pattern) => load(caller, pattern));
  const isOutermost = caller.inlineCall === undefined;
  const realCall = isOutermost ? new Block(true) : caller.retreat;
  const link = code.linkOf(goal.procedure!);
  listing.emit(ENTER_IN_LINE, { link, version: code.versionOf(link), otherwise: realCall });
  new InlineCallWriter(caller, plan, realCall, args).write(lowerGoals);
  if (isOutermost) caller.aside(realCall, () => lowerCall(caller, goal, true));
}
