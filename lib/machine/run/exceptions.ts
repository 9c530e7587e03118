/**
 * `catch/3` and `throw/1` (ISO 7.8.9, 7.8.10).
 *
 * A catch is a frame in the continuation of its goal, so it is active exactly while that goal
 * runs, and a choice point that records the state to return to.
 */

import { ArithmeticFault } from "../../arithmetic/mod.ts";
import { PrologError } from "../../term/mod.ts";
import type { Body } from "../code/body.ts";
import { ResumePoint } from "../code/resume_point.ts";
import { Exhaustion } from "../data/budget.ts";
import {
  addressOf,
  type Cell,
  isStruct,
  isVariable,
  NONE,
  smallInteger,
  smallValue,
  structAt,
} from "../data/cells.ts";
import { argumentOf, keyOf, makeCompound, makePair } from "../data/compounds.ts";
import { exportTerm } from "../data/export_term.ts";
import { importTerm } from "../data/import_term.ts";
import { ERROR, SLASH } from "../data/known.ts";
import { Choice, Fixed } from "../data/stack_layout.ts";
import { knownAtom, knownFunctor } from "../data/symbols.ts";
import type { TermStore } from "../data/term_store.ts";
import { Predicate } from "../database/predicate.ts";
import { Ball, makeIndicator } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { CALL_GOAL, pushFailingChoice, pushIfFrame } from "./call.ts";
import { Step } from "./procedure.ts";

const { SIZE: FIXED_SIZE } = Fixed;

const CONTEXT = knownFunctor("context", 2);
const RESOURCE_ERROR = knownFunctor("resource_error", 1);
const MEMORY = knownAtom("memory");

const BACKTRACE_LENGTH = 8;
const RESOURCE_BALL_WORDS = 16;

/** The frame of an active catch. Running it leaves the catch. */
export const CATCH: Step = /* @__PURE__ */ new Step(
  "catch/3",
  (machine, _catcher, _recovery, height) => {
    if (machine.choiceTop === smallValue(height) + Choice.SIZE) machine.choiceTop -= Choice.SIZE;
    return true;
  },
  [2],
);

export const THROW: Step = /* @__PURE__ */ new Step("throw/1", throwBall);

/** Carries to the host what no catch wanted. */
export class Uncaught {
  constructor(readonly error: unknown) {}
}

/** For a control built-in: goes to the catch without a JavaScript exception, which is slow. */
export function throwBall(machine: Machine, ball: Cell): true {
  return raiseInStep(machine, new Ball(ball));
}

/** For the run loop: raises the ball that a goal has left with `raiseOnReturn`. */
export function raisePending(machine: Machine): true {
  const ball = machine.pendingBall!;
  if (machine.fuel > 0) machine.stopAt = machine.limit;
  return raiseInStep(machine, ball);
}

function raiseInStep(machine: Machine, ball: Ball): true {
  try {
    raise(machine, ball);
    return true;
  } catch (error) {
    throw new Uncaught(error);
  }
}

/** Catches what the frames pushed after this throw. `recovery` is a qualified goal. */
export function enterCatch(machine: Machine, catcher: Cell, recovery: Cell): void {
  // A shortage between these two would unwind to a choice point that is not there.
  machine.reserveChoices(machine.choiceTop + Choice.SIZE);
  machine.pushFrame(CATCH, catcher, recovery, smallInteger(machine.choiceTop));
  pushFailingChoice(machine);
}

/** `Name/Arity` of the running built-in, or a variable. */
function culpritIndicator(machine: Machine): Cell {
  const culprit = machine.symbols.procedures[machine.culprit >>> 10];
  if (culprit instanceof Predicate) return makeIndicator(machine, culprit.key);
  return culprit instanceof Step ? stepIndicator(machine, culprit) : machine.newVariable();
}

/** `Name/Arity` of the built-in that `step` is part of. */
export function stepIndicator(machine: Machine, step: Step): Cell {
  const slash = step.indicator.lastIndexOf("/");
  const name = machine.symbols.atom(step.indicator.slice(0, slash));
  return makeCompound(machine, SLASH, [name, smallInteger(+step.indicator.slice(slash + 1))]);
}

function contextFor(machine: Machine, formal: Cell): Cell {
  const culprit = culpritIndicator(machine);
  return machine.engine.errorContext?.(machine, formal, culprit) ?? culprit;
}

/** The ball for an error from a lower layer, which leaves its context for us to fill in. */
function withCulprit(machine: Machine, ball: Cell): Cell {
  if (keyOf(machine, ball) !== ERROR) return ball;
  let context = argumentOf(machine, ball, 1);
  let known = contextFor(machine, argumentOf(machine, ball, 0));
  if (keyOf(machine, context) === CONTEXT) {
    context = argumentOf(machine, context, 0);
    if (keyOf(machine, known) === CONTEXT) known = argumentOf(machine, known, 0);
  }
  if (isVariable(context)) machine.unify(context, known);
  return ball;
}

function resourceBall(machine: Machine, resource: Cell): Cell {
  const formal = makeCompound(machine, RESOURCE_ERROR, [resource]);
  return makeCompound(machine, ERROR, [formal, machine.newVariable()]);
}

function isResourceBall(machine: Machine, ball: Cell): boolean {
  return keyOf(machine, ball) === ERROR &&
    keyOf(machine, argumentOf(machine, ball, 0)) === RESOURCE_ERROR;
}

/** A `RangeError` is the host refusing a string, array or bigint that is too large. */
function isShortage(error: unknown): boolean {
  return error instanceof Exhaustion || error instanceof RangeError;
}

/** Whether a program may catch this. Limits, aborts, halts and faults pass through. */
export function isCatchable(error: unknown): boolean {
  return error instanceof Ball || error instanceof ArithmeticFault ||
    error instanceof PrologError || isShortage(error);
}

function errorTerm(machine: Machine, formal: Cell): Cell {
  return makePair(machine, ERROR, formal, contextFor(machine, formal));
}

/** The term for a catchable error, or `NONE` if it is that memory has run out. */
function ballOf(machine: Machine, error: unknown): Cell {
  if (error instanceof Ball) return error.isFormal ? errorTerm(machine, error.term) : error.term;
  if (error instanceof PrologError) return withCulprit(machine, importTerm(machine, error.term));
  if (error instanceof ArithmeticFault) {
    const formal = importTerm(machine, error.formal);
    if (error.context === undefined) return errorTerm(machine, formal);
    return makePair(machine, ERROR, formal, importTerm(machine, error.context));
  }
  if (!(error instanceof Exhaustion) || error.resource === "memory") return NONE;
  return resourceBall(machine, machine.symbols.atom(error.resource));
}

/** Copies the ball to `store`, where it outlasts the unwinding, unless memory has run out. */
function storeBall(machine: Machine, store: TermStore, error: unknown): void {
  // A resource error is thrown again after each cleanup, and must not run out of memory each time.
  if (store.buffer.words.length === 0) store.buffer.resize(RESOURCE_BALL_WORDS);
  try {
    const ball = ballOf(machine, error);
    if (ball !== NONE) store.add(machine, ball);
  } catch (failure) {
    if (!isShortage(failure)) throw failure;
  }
}

function loadBall(machine: Machine, store: TermStore): Cell {
  return store.count > 0 ? store.load(machine) : resourceBall(machine, MEMORY);
}

/** A quick look that saves copying the ball for a catcher with another name or arity. */
function mayCatch(
  machine: Machine,
  catcher: Cell,
  { count, buffer: { words } }: TermStore,
): boolean {
  if (count === 0 || !isStruct(words[0]) || isVariable(catcher)) return true;
  return keyOf(machine, catcher) === words[addressOf(words[0])];
}

/** What the machine knew of its place when a ball was thrown. */
export interface Backtrace {
  /** The rule that ran the goal with no frame of its own. */
  readonly site: Body | undefined;
  /** Where rules were waiting for it, innermost first. */
  readonly points: readonly ResumePoint[];
  /** The call that threw, unless memory ran out, which may happen between calls. */
  readonly culprit: Predicate | undefined;
}

/** The headers of the innermost frames when a ball was thrown. Most balls need no more than this. */
const thrownFrames = new Int32Array(3 * BACKTRACE_LENGTH);

/** Fills {@link thrownFrames}, and gives their number. */
function noteFrames({ heap, frame }: Machine): number {
  let count = 0;
  for (let at = frame >>> 4; at >= FIXED_SIZE && count < thrownFrames.length; count++) {
    thrownFrames[count] = heap[at];
    at = heap[at + 1] >>> 4;
  }
  return count;
}

function backtraceOf(
  machine: Machine,
  error: unknown,
  inlineSite: number,
  count: number,
): Backtrace {
  const { procedures } = machine.symbols;
  const site = inlineSite === 0
    ? undefined
    : (machine.engine.code.sites[inlineSite] as { body: Body })?.body;
  const points = Array.from(thrownFrames.subarray(0, count), (header) => procedures[header >>> 10])
    .filter((procedure) => procedure instanceof ResumePoint).slice(0, BACKTRACE_LENGTH);
  const running = isShortage(error) ? undefined : procedures[machine.culprit >>> 10];
  return { site, points, culprit: running instanceof Predicate ? running : undefined };
}

/**
 * Leaves the machine ready to go on after a catchable error: at a recovery goal, or at cleanup
 * goals that then throw it again. If nothing catches it, ends the search and throws it to the host.
 */
export function raise(machine: Machine, error: unknown): void {
  const { inlineSite, engine: { ball: store } } = machine;
  const frameCount = noteFrames(machine);
  machine.pendingBall = undefined;
  machine.inlineSite = 0;
  storeBall(machine, store, error);
  try {
    for (;;) {
      if (store.count === 0) machine.engine.reclaimSoon(machine);
      try {
        const end = unwind(machine, store);
        if (end === "caught") return machine.backtrace = undefined;
        if (machine.culprit !== THROW.header) {
          machine.backtrace = backtraceOf(machine, error, inlineSite, frameCount);
        }
        if (end === "cleanup") return void machine.pushFrame(THROW, loadBall(machine, store));
        if (error instanceof Ball && error.toError !== undefined) throw error.toError();
        const ball = exportTerm(machine, loadBall(machine, store));
        // A subclass, such as a syntax error with its excerpt, says more than its term does.
        const isRicher = error instanceof PrologError && error.constructor !== PrologError;
        throw isRicher ? error : new PrologError(ball);
      } catch (failure) {
        // There is no room for the ball here, so further out it is about that.
        if (!isShortage(failure)) throw failure;
        store.clear();
      }
    }
  } finally {
    store.clear();
  }
}

/** Goes out through the active catches, until one takes the ball or a cleanup has to run first. */
function unwind(machine: Machine, store: TermStore): "caught" | "cleanup" | "uncaught" {
  if (machine.scheduled.length > 0) return "cleanup";
  const catchHeader = CATCH.header;
  for (;;) {
    const { heap } = machine;
    let at = machine.frame >>> 4;
    while (at >= FIXED_SIZE && heap[at] !== catchHeader) at = heap[at + 1] >>> 4;
    const isCaught = at >= FIXED_SIZE;
    const height = isCaught ? smallValue(heap[at + 4]) : 0;
    machine.frame = structAt(isCaught ? at : Fixed.END_FRAME);

    if (machine.watchedTop > height) {
      const frame = keepFrame(machine, machine.restoreChoice(machine.watchedTop - Choice.SIZE));
      machine.unwatchChoice().discard(machine, (frame >>> 4) + 2);
      return "cleanup";
    }
    machine.restoreChoice(height);
    if (!isCaught) {
      machine.choiceTop = Choice.SIZE;
      return "uncaught";
    }
    machine.frame = heap[at + 1];
    const catcher = machine.deref(heap[at + 2]);
    if (!mayCatch(machine, catcher, store)) continue;
    const ball = loadBall(machine, store);
    if (!machine.unify(catcher, ball)) continue;
    // Cleanups may have run since the shortage, and only now is the memory free.
    if (isResourceBall(machine, ball)) machine.engine.reclaimSoon(machine);
    pushRecovery(machine, machine.deref(machine.heap[at + 3]));
    return "caught";
  }
}

function pushRecovery(machine: Machine, goal: Cell): void {
  // A goal that has come as a frame needs no checks, and so no step in which to fail them.
  if (machine.stepper !== undefined || !pushIfFrame(machine, goal)) {
    machine.pushFrame(CALL_GOAL, goal);
  }
}

/** Keeps the frame of a choice point that has just been restored from being overwritten. */
export function keepFrame(machine: Machine, frame: Cell): Cell {
  const at = frame >>> 4;
  machine.top = Math.max(machine.top, at + 1 + machine.symbols.arityOf(machine.heap[at]));
  return frame;
}
