/** Calls a term as a goal (ISO 7.6.2, 7.7). Control constructs become frames and choice points. */

import {
  type Cell,
  isCallable,
  isStruct,
  isVariable,
  smallInteger,
  smallValue,
  structAt,
} from "../data/cells.ts";
import { argumentOf, keyArity, keyName, keyOf, makeCompound } from "../data/compounds.ts";
import { isConnective } from "../data/control_constructs.ts";
import { ARROW, CALL, COLON, COMMA, CUT, SEMICOLON, SOFT_ARROW, TRUE } from "../data/known.ts";
import { Choice, Fixed } from "../data/stack_layout.ts";
import { isAcyclic } from "../data/variables.ts";
import type { Module } from "../database/module.ts";
import { instantiationError, representationError, typeError } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { applyTo, Step } from "./procedure.ts";

/** A term without its module qualifiers, and the innermost of them. */
export interface Unqualified {
  module: Module;
  term: Cell;
}

export function stripModule(machine: Machine, term: Cell, module: Module): Unqualified {
  term = machine.deref(term);
  for (let depth = 0; keyOf(machine, term) === COLON; depth++) {
    if (depth > machine.top) throw representationError(machine, "acyclic_term");
    const qualifier = argumentOf(machine, term, 0);
    if (isVariable(qualifier)) throw instantiationError();
    const named = machine.engine.database.moduleOf(qualifier);
    if (named === undefined) throw typeError(machine, "atom", qualifier);
    module = named;
    term = argumentOf(machine, term, 1);
  }
  return { module, term };
}

/** `Module:Term`, unless the term names its module already. */
export function qualify(machine: Machine, term: Cell, module: Module): Cell {
  term = machine.deref(term);
  if (keyOf(machine, term) === COLON) return term;
  return makeCompound(machine, COLON, [module.qualifier, term]);
}

/** Whether it is a variable, or `Module:Goal` with a variable on either side. */
function isVariableGoal(machine: Machine, goal: Cell): boolean {
  if (keyOf(machine, goal) !== COLON) return isVariable(goal);
  return isVariable(argumentOf(machine, goal, 0)) || isVariable(argumentOf(machine, goal, 1));
}

/** Checks a term as a body, and wraps each variable goal in `call/1`. */
export function toBody(machine: Machine, term: Cell): Cell {
  term = machine.deref(term);
  if (isVariable(term)) return makeCompound(machine, CALL, [term]);
  let hasVariable = false;
  let seen: Set<Cell> | undefined = undefined;
  const pending = [term];
  for (let steps = 0; pending.length > 0; steps++) {
    const goal = pending.pop()!;
    if (steps === machine.top) {
      if (!isAcyclic(machine, term)) throw representationError(machine, "acyclic_term");
      seen = new Set();
    }
    const key = keyOf(machine, goal);
    if (isVariableGoal(machine, goal)) hasVariable = true;
    else if (!isCallable(goal)) throw typeError(machine, "callable", term);
    else if ((isConnective(key) || key === COLON) && !seen?.has(goal)) {
      seen?.add(goal);
      pending.push(argumentOf(machine, goal, 1));
      if (key !== COLON) pending.push(argumentOf(machine, goal, 0));
    }
  }
  return hasVariable ? wrapVariableGoals(machine, term) : term;
}

function wrapVariableGoals(machine: Machine, body: Cell): Cell {
  const root = machine.allocate(1);
  machine.heap[root] = body;
  // The words of the copy that still hold the original's goals.
  const pending = [root];
  while (pending.length > 0) {
    const at = pending.pop()!;
    let goal = machine.deref(machine.heap[at]);
    const key = keyOf(machine, goal);
    if (isVariableGoal(machine, goal)) goal = makeCompound(machine, CALL, [goal]);
    else if (isConnective(key) || key === COLON) {
      goal = makeCompound(machine, key, [0, 1].map((i) => argumentOf(machine, goal, i)));
      pending.push((goal >>> 4) + 2);
      if (key !== COLON) pending.push((goal >>> 4) + 1);
    }
    machine.heap[at] = goal;
    machine.spend(8);
  }
  return machine.heap[root];
}

/** Has `goal` run next, as `call/1` would in `module`. */
export function pushGoal(machine: Machine, goal: Cell, module: Module): true {
  goal = machine.deref(goal);
  if (pushIfFrame(machine, goal)) return true;
  if (keyOf(machine, goal) === COLON) ({ term: goal, module } = stripModule(machine, goal, module));
  if (isVariable(goal)) throw instantiationError();
  const key = keyOf(machine, goal);
  if (key === 0 || isConnective(key)) {
    const { stepper, engine: { goalShapes } } = machine;
    if (stepper === undefined && goalShapes.push(machine, goal, module)) return true;
    goal = toBody(machine, goal);
  }
  return pushBody(machine, goal, machine.choiceTop, module);
}

/** Has `closure` run next with more arguments, as `call/N` would in `module`. */
export function pushClosure(machine: Machine, closure: Cell, extra: Cell[], module: Module): true {
  const { term, module: home } = stripModule(machine, closure, module);
  if (isVariable(term)) throw instantiationError();
  if (!isCallable(term)) throw typeError(machine, "callable", term);
  const key = keyOf(machine, term);
  const args: Cell[] = [];
  for (let i = 0, arity = keyArity(machine, key); i < arity; i++) {
    args.push(argumentOf(machine, term, i));
  }
  args.push(...extra);
  const header = machine.symbols.functor(keyName(machine, key), args.length);
  if (isConnective(header)) return pushGoal(machine, makeCompound(machine, header, args), home);
  const at = machine.newFrame(machine.engine.database.predicate(home, header));
  for (let i = 0; i < args.length; i++) machine.heap[at + i] = args[i];
  machine.frame = structAt(at - 2);
  return true;
}

/** Has a checked body run next, in which a cut goes back to the height `barrier`. */
function pushBody(machine: Machine, goal: Cell, barrier: number, module: Module): true {
  const { database } = machine.engine;
  for (;;) {
    const key = keyOf(machine, goal);
    if (key === TRUE) return true;
    if (key === CUT) {
      machine.cut(barrier);
      return true;
    }
    if (key === COLON && database.reaches(module, ":/2")) {
      const named = database.moduleOf(argumentOf(machine, goal, 0));
      if (named === undefined) return pushPlainGoal(machine, goal, key, module);
      module = named;
      goal = argumentOf(machine, goal, 1);
      continue;
    }
    if (!isConnective(key)) return pushPlainGoal(machine, goal, key, module);

    let left = argumentOf(machine, goal, 0);
    let right = argumentOf(machine, goal, 1);
    if (key === COMMA) {
      machine.frame = solveFrame(machine, right, barrier, module);
      goal = left;
      continue;
    }
    const height = machine.choiceTop;
    let arrow = key;
    if (key === SEMICOLON) {
      if (!database.reaches(module, ";/2")) return pushPlainGoal(machine, goal, key, module);
      const { top, trailTop } = machine;
      machine.pushChoiceFrame(solveFrame(machine, right, barrier, module), top, trailTop);
      goal = left;
      arrow = keyOf(machine, left);
      if (arrow !== ARROW && arrow !== SOFT_ARROW) continue;
      right = argumentOf(machine, goal, 1);
      left = argumentOf(machine, goal, 0);
    } else pushFailingChoice(machine);

    if (!database.reaches(module, arrow === ARROW ? "->/2" : "*->/2")) {
      return pushPlainGoal(machine, goal, arrow, module);
    }
    machine.frame = solveFrame(machine, right, barrier, module);
    machine.pushFrame(arrow === ARROW ? CUT_TO : SOFT_CUT, smallInteger(height));
    barrier = machine.choiceTop;
    goal = left;
  }
}

function solveFrame(machine: Machine, body: Cell, barrier: number, module: Module): Cell {
  const at = machine.newFrame(SOLVE);
  const { heap } = machine;
  heap[at] = body;
  heap[at + 1] = smallInteger(barrier);
  heap[at + 2] = module.qualifier;
  return structAt(at - 2);
}

/** The translator passes some goals as frames. This has a copy of one run next, if `goal` is one. */
export function pushIfFrame(machine: Machine, goal: Cell): boolean {
  if (!isStruct(goal)) return false;
  const { procedures, arities } = machine.symbols;
  const from = goal >>> 4;
  const index = machine.heap[from] >>> 10;
  if (procedures[index] === undefined) return false;
  const size = arities[index] + 1;
  const to = machine.allocate(size);
  const { heap } = machine;
  for (let i = 0; i < size; i++) heap[to + i] = heap[from + i];
  heap[to + 1] = machine.frame;
  machine.frame = structAt(to);
  return true;
}

function pushPlainGoal(machine: Machine, goal: Cell, key: Cell, module: Module): true {
  if (pushIfFrame(machine, goal)) return true;
  const procedure = machine.engine.database.predicate(module, key);
  const at = machine.newFrame(procedure);
  for (let i = 0; i < procedure.slots; i++) machine.heap[at + i] = argumentOf(machine, goal, i);
  machine.frame = structAt(at - 2);
  return true;
}

/** A choice point that only marks a state, for a cut or a `catch/3` to return to. */
export function pushFailingChoice(machine: Machine): void {
  machine.pushChoiceFrame(structAt(Fixed.FAILURE_FRAME), machine.top, machine.trailTop);
}

/** Disables the choice point at `height`, and keeps the newer ones. */
export function softCut(machine: Machine, height: number): void {
  // A continuation that is called again has lost its choice point, and may find another's there.
  if (
    height >= machine.choiceTop || machine.watchers.some((w) => w.height === height + Choice.SIZE)
  ) {
    return;
  }
  if (height + Choice.SIZE === machine.choiceTop) machine.choiceTop = height;
  else machine.choices[height + Choice.FRAME] = structAt(Fixed.FAILURE_FRAME);
}

/** Runs a checked body. */
export const SOLVE: Step = /* @__PURE__ */ new Step(
  "call/1",
  (machine, body, barrier, qualifier) => {
    const module = machine.engine.database.moduleOf(qualifier)!;
    // Deterministic built-ins need no frames, until one of them asks for a safe point.
    while (keyOf(machine, body) === COMMA && machine.fuel > 0) {
      const goal = argumentOf(machine, body, 0);
      const entry = isStruct(goal) ? module.predicates.get(keyOf(machine, goal)) : undefined;
      if (entry?.builtin === undefined || entry.builtin.isControl) break;
      machine.fuel--;
      machine.culprit = entry.header;
      if (!applyTo(entry.builtin.code, machine, (goal >>> 4) + 1, entry.arity)) return false;
      body = argumentOf(machine, body, 1);
      if (machine.fuel <= 0) return machine.pushFrame(SOLVE, body, barrier, qualifier);
    }
    return pushBody(machine, body, smallValue(barrier), module);
  },
  [1],
);

/** Runs a goal as `call/1` would in `user`; so qualify it. */
export const CALL_GOAL: Step = /* @__PURE__ */ new Step(
  "call/1",
  (machine, goal) => pushGoal(machine, goal, machine.engine.database.user),
);

/** Cuts back to a height, given as a small integer. */
export const CUT_TO: Step = /* @__PURE__ */ new Step("!/0", (machine, height) => {
  machine.cut(smallValue(height));
  return true;
}, [0]);

export const SOFT_CUT: Step = /* @__PURE__ */ new Step("*->/2", (machine, height) => {
  softCut(machine, smallValue(height));
  return true;
}, [0]);

export const SUCCEED: Step = /* @__PURE__ */ new Step("true/0", () => true);
export const BACKTRACK: Step = /* @__PURE__ */ new Step("fail/0", () => false);
