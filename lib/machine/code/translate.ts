/**
 * Translates a stored clause's body into a graph of goals.
 *
 * The graph is built from the last goal to the first, so each goal is made knowing what follows it,
 * and with that which variables are still needed. The recursion here is bounded: a body beyond the
 * limits below is not translated at all, but built as a term and handed to `run/call.ts`.
 */

import { type Cell, Tag } from "../data/cells.ts";
import { isConnective } from "../data/control_constructs.ts";
import { ARROW, CALL, COLON, COMMA, CONS, CUT, SOFT_ARROW } from "../data/known.ts";
import { Choice } from "../data/stack_layout.ts";
import type { Builtin } from "../database/builtin.ts";
import { Field, membersOf, subpatterns, variablesIn } from "../database/clause_code.ts";
import type { Module } from "../database/module.ts";
import type { Predicate } from "../database/predicate.ts";
import type { InlineForm } from "../database/properties.ts";
import type { Engine } from "../engine.ts";
import { MAX_REGISTER_ARITY } from "../instructions/layout.ts";
import { Goal, Op, type Operation } from "./goal.ts";

const { REF, STRUCT, ATOM, LIST } = Tag;

const MAX_VARIABLES = 250;
const MAX_GOALS = 500;
const MAX_EXPRESSION_NODES = 60;
/** A larger record is mostly data, which is built faster by copying it than by instructions. */
const MAX_RECORD_WORDS = 4096;

/** The forms that keep their ports when they are inlined, as they are often why a clause fails. */
const TRACED_FORMS = new Set<InlineForm | undefined>(["not", "notUnify", "forall", "fail"]);

/** Where a goal stands: its module, and what a cut there cuts back to. */
interface Scope {
  readonly module: Module;
  readonly barrier: number;
  readonly offset: number;
}

/** A branch or condition, as the variables that it meets and a way to translate it. */
interface Part {
  readonly variables: bigint;
  translate(scope: Scope, known: bigint, next: Goal): Goal;
}

export function isOversized(record: Int32Array): boolean {
  return record[Field.VARIABLES] > MAX_VARIABLES || record.length > MAX_RECORD_WORDS;
}

function bit(register: number): bigint {
  return 1n << BigInt(register);
}

function variablePatterns(set: bigint): Cell[] {
  return membersOf(set).map((register) => register << 4 | REF);
}

/** Each branch has its own copy of a cut that follows it, so they meet only after that. */
function markJoin(goal: Goal): void {
  while (goal.op === Op.CUT) goal = goal.next;
  goal.isJoin = true;
}

export class BodyTranslator {
  readonly goals: Goal[] = [];
  /** The built-ins, such as `forall/2`, that have become part of the graph in place of a call. */
  readonly constructs: Predicate[] = [];
  registerCount: number;
  isOversized = false;
  #goalsLeft = MAX_GOALS;

  readonly #succeed: Part = { variables: 0n, translate: (_scope, _known, next) => next };
  readonly #fail: Part = { variables: 0n, translate: () => this.#add(Op.FAIL, 0n) };

  constructor(
    private readonly engine: Engine,
    private readonly code: Int32Array,
    private readonly barrier: number,
  ) {
    this.registerCount = barrier + 1;
  }

  translate(module: Module, head: readonly Cell[], body: Cell): Goal {
    const end = this.#add(Op.PROCEED, 0n);
    this.isOversized = isOversized(this.code) ||
      head.length > MAX_REGISTER_ARITY || !this.#fits(body);
    if (this.isOversized) return end;
    const known = this.#variablesOf(...head) | bit(this.barrier);
    return this.#goal(body, { module, barrier: this.barrier, offset: 0 }, known, end);
  }

  #variablesOf(...patterns: Cell[]): bigint {
    return variablesIn(this.engine.symbols, this.code, patterns);
  }

  #argumentsOf(pattern: Cell): Cell[] {
    return subpatterns(this.engine.symbols, this.code, pattern);
  }

  #keyOf(pattern: Cell): Cell {
    const tag = pattern & 15;
    if (tag === STRUCT) return this.code[pattern >>> 4];
    return tag === ATOM ? pattern : tag === LIST ? CONS : 0;
  }

  /**
   * Whether `body` has only callable goals, within what is left of the limit on their number. A
   * variable under a control construct might be bound to a cut by the time that it is called.
   */
  #fits(body: Cell): boolean {
    const pending = [body];
    while (pending.length > 0) {
      const pattern = pending.pop()!;
      if (--this.#goalsLeft < 0) return false;
      if (isConnective(this.#keyOf(pattern))) pending.push(...this.#argumentsOf(pattern));
      else if (this.#keyOf(pattern) === COLON) {
        const [qualifier, goal] = this.#argumentsOf(pattern);
        if ((qualifier & 15) !== REF && (goal & 15) !== REF) pending.push(goal);
      } else if (this.#keyOf(pattern) === 0 && (pattern !== body || (pattern & 15) !== REF)) {
        return false;
      } else if (this.#argumentsOf(pattern).length > MAX_REGISTER_ARITY) return false;
    }
    return true;
  }

  #isSmall(expression: Cell): boolean {
    const pending = [expression];
    for (let nodes = 0; pending.length > 0; nodes++) {
      if (nodes + pending.length > MAX_EXPRESSION_NODES) return false;
      for (const part of this.#argumentsOf(pending.pop()!)) pending.push(part);
    }
    return true;
  }

  #add(op: Operation, known: bigint, next?: Goal, uses = 0n): Goal {
    const goal = new Goal(op);
    goal.known = known;
    goal.live = uses | (next?.live ?? 0n);
    if (next !== undefined) goal.next = next;
    this.goals.push(goal);
    return goal;
  }

  #part(pattern: Cell): Part {
    return {
      variables: this.#variablesOf(pattern),
      translate: (scope, known, next) => this.#goal(pattern, scope, known, next),
    };
  }

  #goal(pattern: Cell, scope: Scope, known: bigint, next: Goal): Goal {
    if ((pattern & 15) === REF) return this.#call(CALL, [pattern], scope, known, next);
    const key = this.#keyOf(pattern);
    const args = this.#argumentsOf(pattern);
    if (key === COMMA) {
      const rest = this.#goal(args[1], scope, known | this.#variablesOf(args[0]), next);
      return this.#goal(args[0], scope, known, rest);
    }
    if (key !== CUT) return this.#call(key, args, scope, known, next);
    const cut = this.#add(Op.CUT, known, next, bit(scope.barrier));
    cut.variable = scope.barrier;
    cut.offset = scope.offset;
    return cut;
  }

  #call(key: Cell, args: Cell[], scope: Scope, known: bigint, next: Goal): Goal {
    const { database } = this.engine;
    const predicate = database.predicate(scope.module, key);
    const builtin = database.builtinFor(predicate);
    const inlined = this.#construct(builtin?.properties.inline, args, scope, known, next);
    if (inlined !== undefined) {
      if (TRACED_FORMS.has(builtin!.properties.inline)) {
        inlined.asCall = Object.assign(new Goal(Op.CALL), { procedure: predicate, args, next });
      }
      this.#noteConstruct(predicate);
      return inlined;
    }

    const uses = this.#variablesOf(...args);
    const goal = this.#add(this.#operationFor(builtin, args), known, next, uses);
    goal.procedure = predicate;
    goal.builtin = builtin;
    goal.args = args;
    if (builtin === undefined) return goal;
    goal.outcomes = builtin.properties.outcomes ?? 0;
    if (builtin.isControl) goal.closures = this.#closures(builtin, args, scope);
    return goal;
  }

  #operationFor(builtin: Builtin | undefined, args: Cell[]): Operation {
    if (builtin === undefined || builtin.isControl) return Op.CALL;
    const { inline } = builtin.properties;
    if (inline === "unify") return Op.UNIFY;
    if (inline === "evaluate" && this.#isSmall(args[1])) return Op.EVALUATE;
    const isComparison = inline === "numberOrder" && args.every((side) => this.#isSmall(side));
    return isComparison ? Op.COMPARE : Op.BUILTIN;
  }

  #noteConstruct(predicate: Predicate): void {
    if (!this.constructs.includes(predicate)) this.constructs.push(predicate);
  }

  /** The graph for a control construct, or `undefined` if it must be called instead. */
  #construct(
    form: InlineForm | undefined,
    args: Cell[],
    scope: Scope,
    known: bigint,
    next: Goal,
  ): Goal | undefined {
    const choose = (condition: Part, then: Part, otherwise: Part, isSoft = false): Goal =>
      this.#condition(condition, then, otherwise, isSoft).translate(scope, known, next);
    const canInline = (): boolean => args.every((pattern) => this.#fits(pattern));

    switch (form) {
      case "true":
        return next;
      case "fail":
        return this.#add(Op.FAIL, known);
      case "or": {
        const key = this.#keyOf(args[0]);
        if (key !== ARROW && key !== SOFT_ARROW) {
          return this.#disjunction(this.#part(args[0]), this.#part(args[1]), scope, known, next);
        }
        if (!this.engine.database.reaches(scope.module, key === ARROW ? "->/2" : "*->/2")) break;
        const [condition, then] = this.#argumentsOf(args[0]).map((part) => this.#part(part));
        if (this.#isFreshVariableTest(this.#argumentsOf(args[0])[0], scope, known)) {
          const rest = this.#rejoin(this.#variablesOf(...args), known | then.variables, next);
          return then.translate(scope, known, rest);
        }
        return choose(condition, then, this.#part(args[1]), key === SOFT_ARROW);
      }
      case "ifThen":
      case "softIfThen":
        return choose(this.#part(args[0]), this.#part(args[1]), this.#fail, form === "softIfThen");
      case "not":
        return canInline() ? choose(this.#part(args[0]), this.#fail, this.#succeed) : undefined;
      case "once":
        return canInline() ? choose(this.#part(args[0]), this.#succeed, this.#fail) : undefined;
      case "ignore":
        return canInline() ? choose(this.#part(args[0]), this.#succeed, this.#succeed) : undefined;
      case "forall": {
        if (!canInline()) break;
        const fails = this.#condition(this.#part(args[1]), this.#fail, this.#succeed, false);
        return choose(this.#conjunction(this.#part(args[0]), fails), this.#fail, this.#succeed);
      }
      case "notUnify":
        return choose(this.#unification(args), this.#fail, this.#succeed);
      case "inModule": {
        const module = (args[0] & 3) === 1 ? this.engine.database.moduleOf(args[0]) : undefined;
        if (module === undefined || (args[1] & 15) === REF) break;
        return this.#goal(args[1], { ...scope, module }, known, next);
      }
    }
    return undefined;
  }

  /** Whether `pattern` is `var(X)` at the first occurrence of X, as `#=/2` expands to. */
  #isFreshVariableTest(pattern: Cell, scope: Scope, known: bigint): boolean {
    const args = (pattern & 15) === STRUCT ? this.#argumentsOf(pattern) : [];
    if (args.length !== 1 || (args[0] & 15) !== REF) return false;
    if ((this.#variablesOf(pattern) & known) !== 0n) return false;
    const { database } = this.engine;
    const predicate = database.predicate(scope.module, this.#keyOf(pattern));
    if (database.builtinFor(predicate)?.properties.inline !== "var") return false;
    this.#noteConstruct(predicate);
    return true;
  }

  #unification(args: Cell[]): Part {
    const variables = this.#variablesOf(...args);
    return {
      variables,
      translate: (_scope, known, next) => {
        const goal = this.#add(Op.UNIFY, known, next, variables);
        goal.args = args;
        return goal;
      },
    };
  }

  #conjunction(first: Part, second: Part): Part {
    return {
      variables: first.variables | second.variables,
      translate: (scope, known, next) =>
        first.translate(scope, known, second.translate(scope, known | first.variables, next)),
    };
  }

  /** What a branch that knows `known` must go on to, for `next` to find all of `all` made. */
  #rejoin(all: bigint, known: bigint, next: Goal): Goal {
    const missing = all & ~known & next.live;
    if (missing === 0n) return next;
    const goal = this.#add(Op.INITIALIZE, known, next);
    goal.args = variablePatterns(missing);
    return goal;
  }

  #disjunction(left: Part, right: Part, scope: Scope, known: bigint, next: Goal): Goal {
    const all = left.variables | right.variables;
    const [first, second] = [left, right].map((branch) =>
      branch.translate(scope, known, this.#rejoin(all, known | branch.variables, next))
    );
    const goal = this.#add(Op.OR, known, first, second.live);
    goal.otherwise = second;
    markJoin(next);
    return goal;
  }

  #condition(condition: Part, then: Part, otherwise: Part, isSoft: boolean): Part {
    const all = condition.variables | then.variables | otherwise.variables;
    const translate = (scope: Scope, known: bigint, next: Goal): Goal => {
      const height = this.registerCount++;
      const afterCondition = known | condition.variables;
      const afterThen = this.#rejoin(all, afterCondition | then.variables, next);
      const commit = this.#add(
        isSoft ? Op.SOFT_CUT : Op.CUT,
        afterCondition | bit(height),
        then.translate(scope, afterCondition, afterThen),
        bit(height),
      );
      commit.variable = height;
      // A cut in the condition keeps the choice point for the else branch.
      const inner = { module: scope.module, barrier: height, offset: Choice.SIZE };
      const first = condition.translate(inner, known | bit(height), commit);
      const afterOtherwise = this.#rejoin(all, known | otherwise.variables, next);
      const second = otherwise.translate(scope, known, afterOtherwise);

      const goal = this.#add(Op.IF, known, first, second.live);
      goal.otherwise = second;
      goal.variable = height;
      markJoin(next);
      return goal;
    };
    return { variables: all, translate };
  }

  /** Spares `findall/3`, `catch/3` and the like from interpreting a conjunction as a term. */
  #closures(builtin: Builtin, args: Cell[], scope: Scope): (Goal | undefined)[] | undefined {
    const closures = args.map((pattern, index) => {
      if (!builtin.isGoalArgument(index)) return undefined;
      let module: Module | undefined = scope.module.context;
      if (this.#keyOf(pattern) === COLON) {
        const [qualifier, goal] = this.#argumentsOf(pattern);
        module = (qualifier & 3) === 1 ? this.engine.database.moduleOf(qualifier) : undefined;
        pattern = goal;
      }
      if (module === undefined || (pattern & 15) === REF || !this.#fits(pattern)) {
        return undefined;
      }
      const barrier = this.registerCount++;
      const known = this.#variablesOf(pattern);
      const end = this.#add(Op.PROCEED, 0n);
      const first = this.#goal(pattern, { module, barrier, offset: 0 }, known | bit(barrier), end);
      const mark = this.#add(Op.MARK, known, first);
      mark.variable = barrier;
      mark.args = variablePatterns(known);
      return mark;
    });
    return closures.some((closure) => closure !== undefined) ? closures : undefined;
  }
}
