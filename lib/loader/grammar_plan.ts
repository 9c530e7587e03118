/**
 * Plans: a quick way to call a grammar body that is more than one non-terminal.
 *
 * The translation of such a body is a goal, and the host has to step in between each two parts of a
 * goal. That happens again after every retry, which a search such as `(..., "oak", ...)` makes at
 * each character. A plan is the body as a chain of steps, which `follow/3` of library(dcgs) runs
 * with no help from the host. The plan of `(a, [x], b)` is `parse(M:a, match(x, [], finish(M:b)))`.
 */

import { mayCallLibrary, pushLibraryCall } from "../builtins/mod.ts";
import {
  argumentOf,
  ARROW,
  type Cell,
  COMMA,
  isCompound,
  isCons,
  keyOf,
  knownAtom,
  knownFunctor,
  type Machine,
  makeCompound,
  measureList,
  type Module,
  NIL,
  NONE,
  packText,
  qualify,
  SEMICOLON,
  stringOf,
} from "../machine/mod.ts";
import { BAR, BLOCK, isNonTerminal, NEGATION } from "./grammar_parts.ts";

const FOLLOW = knownAtom("follow");
const DONE = knownAtom("done");
const MATCH = knownFunctor("match", 3);
const PARSE = knownFunctor("parse", 2);
const FINISH = knownFunctor("finish", 1);
const EITHER = knownFunctor("either", 2);
const CHOOSE = knownFunctor("choose", 3);
const UNLESS = knownFunctor("unless", 2);
const REQUIRE = knownFunctor("require", 2);

/** A body with more parts than this, as a cyclic one has, is left to the translator. */
const MOST_PARTS = 200;

class Planner {
  private partsLeft = MOST_PARTS;

  constructor(private readonly machine: Machine, private readonly module: Module) {}

  /** The plan of `body` and then `next`. It is `NONE` if the body has a cut, a variable or a fault. */
  plan(body: Cell, next: Cell): Cell {
    const { machine } = this;
    if (next === NONE || --this.partsLeft < 0) return NONE;
    const literal = stringOf(machine, body);
    if (literal !== undefined) body = packText(machine, literal, NIL, true);
    if (body === NIL) return next;
    if (isNonTerminal(machine, body)) {
      const closure = qualify(machine, body, this.module);
      return next === DONE ? this.#step(FINISH, closure) : this.#step(PARSE, closure, next);
    }
    const key = keyOf(machine, body);
    if (!isCompound(body)) return NONE;
    const first = argumentOf(machine, body, 0);
    if (key === NEGATION) return this.#step(UNLESS, this.plan(first, DONE), next);
    if (key === BLOCK) {
      if (!isNonTerminal(machine, first)) return NONE;
      return this.#step(REQUIRE, qualify(machine, first, this.module), next);
    }
    const second = argumentOf(machine, body, 1);
    if (key === COMMA) {
      // In `(a, [])`, `a` must not be given the final state, as a last step would give it.
      const rest = this.plan(second, next);
      return rest === DONE ? NONE : this.plan(first, rest);
    }
    if (isCons(body)) {
      return measureList(machine, body).tail === NIL
        ? this.#step(MATCH, first, second, next)
        : NONE;
    }
    if (key !== SEMICOLON && key !== BAR) return NONE;
    const otherwise = this.plan(second, next);
    if (keyOf(machine, first) !== ARROW) {
      return this.#step(EITHER, this.plan(first, next), otherwise);
    }
    const condition = this.plan(argumentOf(machine, first, 0), DONE);
    return this.#step(CHOOSE, condition, this.plan(argumentOf(machine, first, 1), next), otherwise);
  }

  #step(header: Cell, ...parts: Cell[]): Cell {
    return parts.includes(NONE) ? NONE : makeCompound(this.machine, header, parts);
  }
}

/** Has `body` run next as a plan, and tells whether it could. */
export function pushPlan(
  machine: Machine,
  body: Cell,
  before: Cell,
  after: Cell,
  module: Module,
): boolean {
  // A sandbox may forbid the body's control constructs.
  if (!mayCallLibrary(machine) || machine.engine.database.isRestricted) return false;
  const plan = new Planner(machine, module).plan(body, DONE);
  return plan !== NONE && pushLibraryCall(machine, "dcgs", FOLLOW, [plan, before, after]);
}
