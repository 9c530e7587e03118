/**
 * Guesses which calls will need a choice point, from what the interpreter has seen.
 *
 * A call that needs none is a plain JavaScript call, with no frame. The guess only decides speed:
 * when it is wrong the stack is captured, and a call that keeps surprising is compiled again.
 */

import { type Body, Field, type Goal, type Machine, Op, Predicate, TRUE } from "../machine/mod.ts";

/** How far down the call graph a guess looks. */
const MAX_DEPTH = 24;
/** How many of a large predicate's clauses it looks at. */
const MAX_CLAUSES = 64;
/** Longer closures go through the ordinary `call/N`. */
export const MAX_CLOSURE_EXTRAS = 5;

/** Whether `goal` is `call/N` of a closure that is known only at run time. */
export function isClosureCall(goal: Goal): boolean {
  return goal.builtin?.name === "call" && goal.builtin.standing === "iso" &&
    goal.closures === undefined && goal.args.length <= MAX_CLOSURE_EXTRAS + 1;
}

export function isThrow(goal: Goal): boolean {
  return goal.builtin?.indicator === "throw/1" && goal.builtin.standing === "iso";
}

export class Determinism {
  private readonly guesses = new Map<Predicate, boolean>();
  /** A trial is written on the word of these, so they must not change. */
  private readonly decisions = new Map<Goal, boolean>();
  private depth = 0;

  constructor(private machine: Machine | undefined) {}

  release(): void {
    this.machine = undefined;
    this.guesses.clear();
    this.decisions.clear();
  }

  /** Whether a built-in that the interpreter runs inline must be called from the run loop. */
  isDeferred(goal: Goal): boolean {
    // The first attribute invalidates all compiled code, so none may be running.
    return goal.builtin?.putsAttributes === true && !this.machine!.engine.usesAttributes;
  }

  /** Whether the continuation of a call should be a frame. */
  needsFrame(goal: Goal): boolean {
    if (this.depth > 0) return this.guessFrame(goal);
    let decision = this.decisions.get(goal);
    if (decision === undefined) this.decisions.set(goal, decision = this.guessFrame(goal));
    return decision;
  }

  private guessFrame(goal: Goal): boolean {
    if (goal.needsFrame) return true;
    if (isClosureCall(goal) || isThrow(goal) || goal.builtin?.isSearch) return false;
    const { procedure } = goal;
    if (goal.builtin !== undefined || !(procedure instanceof Predicate)) return true;
    const target = procedure.target;
    return target !== undefined && this.makesChoices(target);
  }

  /** Whether the goals from `first` up to `end` can run under a choice point that is not written. */
  isFrameless(first: Goal, end: Goal, clauseBarrier = -1): boolean {
    for (let goal = first; goal !== end && goal.op !== Op.FAIL;) {
      if (goal.op === Op.PROCEED || goal.op === Op.OR || goal.op === Op.SOFT_CUT) return false;
      if (goal.op === Op.CUT && goal.variable === clauseBarrier) return false;
      if (goal.op === Op.CALL ? this.needsFrame(goal) : this.isDeferred(goal)) return false;
      if (goal.op !== Op.IF) goal = goal.next;
      else if (
        this.isFrameless(goal.next, goal.join!, clauseBarrier) &&
        this.isFrameless(goal.otherwise, goal.join!, clauseBarrier)
      ) goal = goal.join!;
      else return false;
    }
    return true;
  }

  /** Whether an if-then-else can try its condition without writing a choice point. */
  isTrial(goal: Goal): boolean {
    return goal.op === Op.IF && goal.commit!.op === Op.CUT &&
      this.isFrameless(goal.next, goal.commit!);
  }

  /** The clause's first cut, if all before it can run under a choice point that is not written. */
  reachableCut(body: Body): Goal | undefined {
    let goal = body.entry;
    while (goal.op !== Op.CUT) {
      if (goal.op === Op.PROCEED || goal.op === Op.FAIL || goal.op === Op.OR) return undefined;
      goal = goal.op === Op.IF ? goal.join! : goal.next;
    }
    return this.isFrameless(body.entry, goal, body.barrier) ? goal : undefined;
  }

  private makesChoices(predicate: Predicate): boolean {
    let guess = this.guesses.get(predicate);
    if (guess !== undefined || this.depth > MAX_DEPTH) return guess ?? false;
    // A recursive call is deterministic unless something else in the predicate is not.
    this.guesses.set(predicate, false);
    this.depth++;
    guess = this.examine(predicate);
    this.depth--;
    this.guesses.set(predicate, guess);
    return guess;
  }

  private examine(predicate: Predicate): boolean {
    const block = predicate.definition.clauses?.block;
    if (block === undefined) return false;
    const rules: Body[] = [];
    const bodyField = Field.ARGUMENTS + predicate.arity;
    let clause = block.first;
    for (let count = 0; clause !== 0 && count < MAX_CLAUSES; count++) {
      if (block.words[clause + bodyField] !== TRUE) rules.push(block.bodyOf(this.machine!, clause));
      clause = block.words[clause + Field.NEXT];
    }
    if (predicate.definition.isDynamic) return predicate.hasFactLeftChoice || rules.length > 0;

    // Compiled code looks ahead at guards, which the interpreter doesn't.
    const hasGuards = rules.some((body) => body.entry.isTest && body.earlyCut === undefined);
    if (predicate.hasFactLeftChoice && !hasGuards) return true;
    return rules.some((body) =>
      body.goals.some((goal) => goal.hasRun && this.isChoice(goal)) ||
      (body.hasLeftChoice && !hasGuards && this.reachableCut(body) === undefined)
    );
  }

  private isChoice(goal: Goal): boolean {
    return goal.op === Op.CALL ? this.needsFrame(goal) : !this.isTrial(goal);
  }
}
