/**
 * Decides which calls are written in line. `lower_inline_call.ts` writes them.
 *
 * The callee must be a small static predicate that only tests, unifies and counts. Its code in line
 * does the usual case alone, and for any other it *retreats* to the real call, which starts afresh.
 * Some of its bindings may stand by then. They must not change what the real call does, so:
 *
 * - A test of a term's type or identity retreats if more bindings could change its outcome.
 * - A condition, or a call that another branch may follow, must bind nothing.
 * - Nor may `char_code/2` there, since it would raise an error for what a later branch has bound.
 */

import { type Cell, isVariable, Tag } from "../data/cells.ts";
import type { Predicate } from "../database/predicate.ts";
import type { InlineForm } from "../database/properties.ts";
import type { Machine } from "../machine.ts";
import type { Body } from "./body.ts";
import { type Goal, Op } from "./goal.ts";
import { hasSmallPath } from "./lower_arithmetic.ts";
import { isSimple } from "./lower_terms.ts";

const MAX_CLAUSES = 10;
/** The words of all its records, and the goals of all its clauses and of those that they call. */
const MAX_WORDS = 200;
const MAX_GOALS = 24;
const MAX_DEPTH = 3;
/** Indexes look at so many arguments at least, so the real call would leave no choice point either. */
const KEY_POSITIONS = 4;

/** The built-ins that may be in line, each with what its arguments must be, if they are tested. */
export const INLINE_BUILTINS: Partial<Record<InlineForm, "bound" | "simple" | "unified">> = {
  nonvar: "bound",
  atom: "bound",
  atomic: "bound",
  compound: "bound",
  callable: "bound",
  integer: "bound",
  number: "bound",
  identical: "simple",
  notIdentical: "simple",
  termOrder: "simple",
  arg: "unified",
  characterCode: "unified",
};

export interface InlinePlan {
  readonly bodies: readonly Body[];
  /** The argument by which at most one clause can match, once it is bound. */
  readonly key: number | undefined;
  /** Whether a cut follows the call, so that only its first solution matters. */
  readonly isCut: boolean;
  readonly mayBind: boolean;
  readonly goals: number;
  /** The most choices that it may have pending. */
  readonly choices: number;
  readonly calls: ReadonlyMap<Goal, InlinePlan>;
}

function bodiesOf(machine: Machine, entry: Predicate): Body[] | undefined {
  // Linking any other entry could load a library.
  const isLinkable = entry.target !== undefined || entry.definition.clauses !== undefined;
  const target = isLinkable ? machine.engine.database.resolve(entry) : undefined;
  if (target === undefined || entry.builtin !== undefined || target.isNeverInline) return undefined;
  const { clauses, isDynamic, wrapper, metaModes } = target.definition;
  if (clauses === undefined || isDynamic || wrapper || metaModes) return undefined;
  const { block, count } = clauses;
  if (count === 0 || count > MAX_CLAUSES || block.liveWords > MAX_WORDS) return undefined;
  const bodies: Body[] = [];
  for (const clause of block.liveClauses()) {
    const body = block.bodyOf(machine, clause);
    target.isNeverInline = body.isOversized || !body.goals.every((goal) => fits(body, goal));
    if (target.isNeverInline) return undefined;
    bodies.push(body);
  }
  return bodies;
}

function fits(body: Body, { op, args, builtin, procedure, offset, variable, next }: Goal): boolean {
  switch (op) {
    case Op.CALL:
    case Op.BUILTIN: {
      if (builtin === undefined) return procedure !== body.predicate;
      const operands = INLINE_BUILTINS[builtin.properties.inline!];
      return operands !== undefined && args.every((each) => isVariable(each) || isSimple(each));
    }
    case Op.EVALUATE:
      return hasSmallPath(body, args[1]);
    case Op.COMPARE:
      return args.every((side) => hasSmallPath(body, side));
    case Op.CUT:
      return offset === 0 && (next.live >> BigInt(variable) & 1n) === 0n;
    default:
      return op !== Op.SOFT_CUT && op !== Op.MARK;
  }
}

function keyAt({ headPatterns, code }: Body, position: number): Cell | undefined {
  const pattern = headPatterns[position];
  if ((pattern & 15) === Tag.STRUCT) return code[pattern >>> 4];
  return (pattern & 15) === Tag.LIST ? Tag.LIST : isSimple(pattern) ? pattern : undefined;
}

function isNewIn({ known }: Goal, pattern: Cell): boolean {
  return isVariable(pattern) && (known >> BigInt(pattern >>> 4) & 1n) === 0n;
}

function findKey(bodies: readonly Body[], caller: Goal): number | undefined {
  const position = caller.args.slice(0, KEY_POSITIONS).findIndex((argument, position) => {
    if (isNewIn(caller, argument)) return false;
    const keys = new Set(bodies.map((body) => keyAt(body, position)));
    return keys.size === bodies.length && !keys.has(undefined);
  });
  return bodies.length > 1 && position >= 0 ? position : undefined;
}

function headMayBind({ headPatterns }: Body, key: number | undefined): boolean {
  return headPatterns.some((pattern, position) =>
    position === key
      ? !isSimple(pattern)
      : !isVariable(pattern) || headPatterns.indexOf(pattern) < position
  );
}

function goalMayBind({ op, builtin }: Goal): boolean {
  return op === Op.UNIFY || op === Op.EVALUATE ||
    (builtin !== undefined && INLINE_BUILTINS[builtin.properties.inline!] === "unified");
}

function cutsClause({ goals, barrier }: Body): boolean {
  return goals.some(({ op, variable }) => op === Op.CUT && variable === barrier);
}

/** How to write a call in line, unless it is better made. */
export function planInline(machine: Machine, call: Goal, depth = 1): InlinePlan | undefined {
  const bodies = depth > MAX_DEPTH ? undefined : bodiesOf(machine, call.procedure!);
  if (bodies === undefined) return undefined;
  const isCut = call.next.op === Op.CUT;
  const key = findKey(bodies, call);
  if (!isCut && key === undefined && !bodies.slice(0, -1).every(cutsClause)) return undefined;

  const calls = new Map<Goal, InlinePlan>();
  let [goals, choices, mayBind] = [0, 0, false];
  for (const body of bodies) {
    const branches = body.goals.filter(({ op }) => op === Op.IF || op === Op.OR);
    if (!isCut && branches.some(({ op }) => op === Op.OR)) return undefined;
    const isOnlyBranch = branches.length === 0 && (key !== undefined || body === bodies.at(-1));
    let nestedChoices = 0;
    for (const goal of body.goals) {
      let binds = goalMayBind(goal);
      const isConversion = goal.builtin?.properties.inline === "characterCode";
      if (isConversion && !isOnlyBranch && !goal.args.some((each) => isNewIn(goal, each))) {
        return undefined;
      }
      if (goal.op === Op.CALL && goal.builtin === undefined) {
        const nested = planInline(machine, goal, depth + 1);
        if (nested === undefined || (nested.mayBind && !isOnlyBranch)) return undefined;
        calls.set(goal, nested);
        binds = nested.mayBind;
        goals += nested.goals;
        nestedChoices = Math.max(nestedChoices, nested.choices);
      }
      // The height of an if-then-else is live for as long as its condition runs.
      if (binds && goal.live >> BigInt(body.barrier + 1) !== 0n) return undefined;
      mayBind ||= binds;
    }
    mayBind ||= headMayBind(body, key);
    goals += body.goals.length;
    choices = Math.max(choices, 1 + branches.length + nestedChoices);
  }
  return goals > MAX_GOALS ? undefined : { bodies, key, isCut, mayBind, goals, choices, calls };
}
