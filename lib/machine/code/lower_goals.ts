/** Lowers a clause's graph of goals to blocks of instructions, from one start to the next calls. */

import { SPARE_WORDS } from "../data/stack_layout.ts";
import { membersOf } from "../database/clause_code.ts";
import { PROCEED, PROCEED_IN_HOST, PUSH_FRAME, RESUME } from "../instructions/calls.ts";
import { CUT, MARK, SOFT_CUT, TIDY_TRAIL } from "../instructions/choices.ts";
import { Register } from "../instructions/layout.ts";
import type { Procedure } from "../run/procedure.ts";
import type { Body } from "./body.ts";
import { argumentRegisters, ClauseWriter } from "./clause_writer.ts";
import { type Goal, Op } from "./goal.ts";
import { type InlinePlan, planInline } from "./inlining.ts";
import { BACKTRACKING, Block, type Listing } from "./listing.ts";
import { lowerComparison, lowerEvaluation } from "./lower_arithmetic.ts";
import { lowerBuiltinCall, lowerInline } from "./lower_builtins.ts";
import { lowerCall } from "./lower_calls.ts";
import { lowerInlineCall, retreatIfUndecided } from "./lower_inline_call.ts";
import { load, lowerHead, lowerUnification } from "./lower_terms.ts";
import { areAlike, outermostFirst, PendingChoice } from "./pending_choice.ts";
import type { ResumePoint } from "./resume_point.ts";
import type { RuleEntry } from "./rule_entry.ts";

/** The goals after a join are written for so many sets of pending choices, and then for none. */
const MAX_VERSIONS = 2;

interface Version {
  readonly goal: Goal;
  readonly pending: PendingChoice | undefined;
  readonly block: Block;
}

class GoalLowering {
  readonly #versions = new Map<Goal, Version[]>();
  private readonly unwritten: Version[] = [];
  /** Whether each built-in is called by name: for a tracer, or because one has been redefined. */
  readonly #callsByName: boolean;

  constructor(readonly writer: ClauseWriter) {
    this.#callsByName = writer.listing.purpose === "tracing" || writer.body.isOutdated;
  }

  /** Writes the goals from `first`, starting in the current block. */
  lowerFrom(first: Goal): void {
    const { writer, unwritten } = this;
    this.#follow(first);
    while (unwritten.length > 0) {
      const { goal, pending, block } = unwritten.pop()!;
      writer.listing.begin(block);
      writer.pending = pending;
      writer.known = new Set(membersOf(goal.known));
      this.#follow(goal);
    }
  }

  #follow(goal: Goal): void {
    const { writer } = this;
    for (writer.freeTemporaries(); this.#lowerGoal(goal); writer.freeTemporaries()) {
      goal = goal.next;
      if (!goal.isJoin || goal.op === Op.PROCEED || goal.op === Op.FAIL) continue;
      const versions = this.#versions.get(goal) ?? [];
      const isKnown = versions.some(({ pending }) => areAlike(pending, writer.pending));
      const isFull = versions.length >= MAX_VERSIONS && writer.inlineCall === undefined;
      if (!isKnown && isFull) writer.pushPending(goal.live);
      return writer.listing.jump(this.#blockFor(goal, writer.pending));
    }
  }

  #blockFor(goal: Goal, pending: PendingChoice | undefined): Block {
    let versions = this.#versions.get(goal);
    if (versions === undefined) this.#versions.set(goal, versions = []);
    let version = versions.find((each) => areAlike(each.pending, pending));
    if (version === undefined) {
      version = { goal, pending, block: new Block() };
      versions.push(version);
      this.unwritten.push(version);
    }
    return version.block;
  }

  /** Tells whether the code goes on to `goal.next`. */
  #lowerGoal(goal: Goal): boolean {
    const { writer } = this;
    const { listing } = writer;
    const byName = this.#callsByName ? goal.asCall ?? (goal.procedure && goal) : undefined;
    if (byName !== undefined) {
      lowerCall(writer, byName, false);
      return false;
    }
    switch (goal.op) {
      case Op.PROCEED:
        if (writer.inlineCall !== undefined) {
          writer.inlineCall.succeed(writer);
          return false;
        }
        writer.pushPending(0n);
        listing.emit(listing.purpose === "tracing" ? PROCEED_IN_HOST : PROCEED, {});
        return false;
      case Op.FAIL:
        listing.jump(writer.failure);
        return false;
      case Op.CALL:
      case Op.BUILTIN:
        return this.#lowerCallOf(goal);
      case Op.UNIFY:
        if (lowerUnification(writer, goal.args[0], goal.args[1])) writer.wakeBefore(goal.next);
        break;
      case Op.EVALUATE:
        if (lowerEvaluation(writer, goal)) writer.wakeBefore(goal.next);
        break;
      case Op.COMPARE:
        lowerComparison(writer, goal);
        break;
      case Op.IF:
      case Op.OR:
        writer.putOff((outer) => ({
          height: goal.op === Op.IF ? goal.variable : undefined,
          branch: goal.otherwise,
          take: () => this.#blockFor(goal.otherwise, outer),
        }));
        break;
      case Op.CUT:
        this.#lowerCut(goal);
        break;
      case Op.SOFT_CUT:
        this.#lowerSoftCut(goal);
        break;
      case Op.INITIALIZE:
        for (const variable of goal.args) load(writer, variable);
        break;
      case Op.MARK:
        listing.emit(MARK, { height: writer.homes[goal.variable] });
    }
    return true;
  }

  #lowerCallOf(goal: Goal): boolean {
    const { writer } = this;
    const { inlineCall } = writer;
    const callPlainly = (): boolean => {
      if (inlineCall !== undefined) writer.listing.jump(writer.retreat);
      else if (goal.op === Op.BUILTIN) lowerBuiltinCall(writer, goal);
      else lowerCall(writer, goal, true);
      return goal.op === Op.BUILTIN && inlineCall === undefined;
    };
    if (goal.builtin !== undefined) {
      if (inlineCall !== undefined) retreatIfUndecided(writer, goal);
      return lowerInline(writer, goal, callPlainly) || callPlainly();
    }
    const plan = inlineCall?.plan.calls.get(goal) ?? this.#planFor(goal);
    if (plan === undefined) return callPlainly();
    lowerInlineCall(
      writer,
      goal,
      plan,
      (each) => new GoalLowering(each).lowerFrom(each.body.entry),
    );
    return true;
  }

  #planFor(call: Goal): InlinePlan | undefined {
    const { writer } = this;
    // A binding that wakes a goal would have to suspend two clauses at once.
    if (writer.engine.usesAttributes) return undefined;
    const plan = planInline(writer.listing.machine, call);
    return plan !== undefined && writer.hasRoomFor(plan.choices) ? plan : undefined;
  }

  #lowerCut(goal: Goal): void {
    const { writer } = this;
    const { variable, offset, next } = goal;
    const choices = outermostFirst(writer.pending);
    const index = choices.findLastIndex(({ choice }) => choice.height === variable);
    // A cut to a pending choice removes only pending ones, and those need no instruction.
    const kept = index < 0 ? 0 : offset > 0 ? index + 1 : index;
    writer.pending = choices[kept - 1];
    if (index < 0) {
      const site = writer.suspension(next, goal);
      writer.listing.emit(CUT, { height: writer.homes[variable], offset, site });
    } else if (offset === 0) writer.markIfNeeded(variable, next.live);

    if (writer.engine.usesAttributes) return;
    if (index < 0) writer.listing.emit(TIDY_TRAIL, {});
    else writer.endTrials(choices.slice(kept));
  }

  #lowerSoftCut(goal: Goal): void {
    const { writer } = this;
    if (writer.pending?.choice.height === goal.variable) {
      writer.pending = writer.pending.outer;
      return;
    }
    writer.pushPending();
    const site = writer.suspension(goal.next, goal);
    writer.listing.emit(SOFT_CUT, { height: writer.homes[goal.variable], site });
  }
}

/** Gives the block that `start` begins to write. It is run again if the code needs much room. */
function lowerBody(listing: Listing, body: Body, start: (writer: ClauseWriter) => Goal): Block {
  for (let reservesEach = false;; reservesEach = true) {
    const block = listing.begin();
    const writer = new ClauseWriter(listing, body, reservesEach);
    new GoalLowering(writer).lowerFrom(start(writer));
    if (reservesEach || writer.mostAllocated <= SPARE_WORDS) return block;
  }
}

function lowerHeadOf(writer: ClauseWriter): Goal {
  const { entry } = writer.body;
  if (lowerHead(writer)) writer.wakeBefore(entry);
  return entry;
}

export function lowerRest(listing: Listing, point: ResumePoint): Block {
  return lowerBody(listing, point.body, (writer) => {
    const slots = point.saved.map((variable) => writer.homes[variable]);
    listing.emit(RESUME, { tiering: point, slots });
    writer.known = new Set(membersOf(point.goal.known));
    return point.goal;
  });
}

export function lowerRule(listing: Listing, rule: RuleEntry): Block {
  const { predicate, barrier } = rule.body;
  return lowerBody(listing, rule.body, (writer) => {
    const slots = [...argumentRegisters(predicate.arity), writer.homes[barrier]];
    listing.emit(RESUME, { tiering: rule, slots });
    return lowerHeadOf(writer);
  });
}

/** How a clause gets to those after it. */
export interface LaterClauses {
  /** The procedure of its choice point. */
  readonly retry: Procedure;
  /** Where it goes if it fails before it has pushed one. */
  readonly failure: Block;
}

/** A clause that its predicate's code has chosen, with the arguments in the registers. */
export function lowerClause(listing: Listing, body: Body, later: LaterClauses | undefined): Block {
  return lowerBody(listing, body, (writer) => {
    const take = (): Block => later?.failure ?? BACKTRACKING;
    const choice = { height: body.barrier, retry: later?.retry, take };
    writer.pending = new PendingChoice(undefined, choice, later && Register.CLAUSE_TRIAL);
    if (!body.isOversized) return lowerHeadOf(writer);
    writer.pushPending();
    const slots = [...argumentRegisters(body.predicate.arity), writer.homes[body.barrier]];
    writer.allocate(slots.length + 2);
    listing.emit(PUSH_FRAME, { header: body.start.register(body.engine.symbols), slots });
    return body.entry;
  });
}
