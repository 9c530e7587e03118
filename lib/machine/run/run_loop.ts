/**
 * The run loop: it takes the next frame, or backtracks, and is the one safe point. Between two
 * steps the JavaScript stack holds no cell, so here the collectors run, limits are checked, and a
 * query yields or waits.
 */

import { meterArithmetic } from "../../arithmetic/mod.ts";
import { collectHeap, finishCollection } from "../collector/heap_collector.ts";
import { collectSymbols } from "../collector/symbol_collector.ts";
import { structAt, Tag } from "../data/cells.ts";
import { NIL } from "../data/known.ts";
import { Choice, Fixed } from "../data/stack_layout.ts";
import { Entry } from "../instructions/layout.ts";
import type { Machine } from "../machine.ts";
import { BACKTRACK } from "./call.ts";
import { isCatchable, keepFrame, raise, raisePending, Uncaught } from "./exceptions.ts";
import { CleanupStep, Step } from "./procedure.ts";
import { pushPending, wakeAtOnce } from "./wake.ts";

const { STRUCT } = Tag;
const { SIZE: CHOICE_SIZE } = Choice;
const { ADDRESS, SLOT, SIZE: ENTRY_SIZE } = Entry;

/**
 * Why {@link run} returned. After a solution, the next run backtracks into it. On `"waiting"`,
 * take `machine.waitingFor`, reset it and await it.
 */
export type Pause = "solution" | "exhausted" | "yielded" | "waiting";

/** The most calls between two safe points. */
const FUEL = 1 << 16;

function arrive(machine: Machine, arrival: "solution" | "exhausted"): true {
  machine.arrival = arrival;
  machine.interrupt();
  return true;
}

const SOLUTION = /* @__PURE__ */ new Step("true/0", (machine) => arrive(machine, "solution"));

const END = /* @__PURE__ */ new Step("fail/0", (machine) => {
  // Backtracking pops the bottom choice point, which must always be there.
  machine.choiceTop = CHOICE_SIZE;
  return arrive(machine, "exhausted");
});

/** Empties a machine. Push the frames of a goal on it, and then run it. */
export function resetMachine(machine: Machine): void {
  const { heap } = machine;
  heap[0] = heap[Fixed.ROOT] = heap[Fixed.GLOBALS] = NIL;
  heap[Fixed.FAILURE_FRAME] = BACKTRACK.header;
  heap[Fixed.FAILURE_FRAME + 1] = structAt(Fixed.END_FRAME);
  heap[Fixed.SOLUTION_FRAME] = SOLUTION.header;
  heap[Fixed.SOLUTION_FRAME + 1] = structAt(Fixed.FAILURE_FRAME);
  heap[Fixed.END_FRAME] = END.header;
  heap[Fixed.END_FRAME + 1] = structAt(Fixed.END_FRAME);
  machine.top = machine.oldTop = Fixed.SIZE;
  machine.trailTop = machine.oldTrailTop = machine.choiceTop = 0;
  machine.pushChoiceFrame(structAt(Fixed.END_FRAME), Fixed.SIZE, 0);
  machine.frame = structAt(Fixed.SOLUTION_FRAME);
  machine.collectAt = machine.fullCollectionAt = machine.engine.nurseryWords;
  machine.isCollectionDue = machine.isShielded = false;
  machine.growth = "none";
  machine.putOffUntil = 0;
  machine.resetLimit();
  if (machine.untrailedWords.size > 0) machine.untrailedWords.clear();
  machine.fuel =
    machine.shieldDepth =
    machine.culprit =
    machine.inlineSite =
      0;
  machine.inferences = 0;
  machine.backtrace = machine.pendingBall = undefined;
}

/** Whether backtracking could find another solution. */
export function hasAlternatives(machine: Machine): boolean {
  return machine.choiceTop > CHOICE_SIZE;
}

function isCleanupFrame({ heap, symbols }: Machine, at: number): boolean {
  return symbols.procedures[heap[at] >>> 10] instanceof CleanupStep;
}

/** Schedules a copy, as the frame itself may be too old to be given a new parent. */
function reschedule(machine: Machine, at: number): void {
  const { heap, symbols } = machine;
  const step = symbols.procedures[heap[at] >>> 10]!;
  machine.schedule(step, ...heap.subarray(at + 2, at + 2 + step.slots));
}

/** Takes the cleanups that are next out of the continuation, so that a throw won't skip them. */
export function rescheduleNextCleanups(machine: Machine): void {
  for (let at; isCleanupFrame(machine, at = machine.frame >>> 4);) {
    reschedule(machine, at);
    machine.frame = machine.heap[at + 1];
  }
}

/**
 * Gives up the search. Returns whether that left cleanup goals or a promise: if so, run the
 * machine until it is exhausted.
 */
export function abandon(machine: Machine): boolean {
  finishCollection(machine);
  machine.forgetWoken();
  machine.arrival = machine.alarm = machine.pendingBall = undefined;
  for (let at = machine.frame >>> 4; at >= Fixed.SIZE; at = machine.heap[at + 1] >>> 4) {
    if (isCleanupFrame(machine, at)) reschedule(machine, at);
  }
  machine.frame = structAt(Fixed.END_FRAME);
  machine.cut(CHOICE_SIZE);
  machine.hasPending = machine.scheduled.length > 0;
  return machine.hasPending || machine.waitingFor !== undefined;
}

/**
 * Runs until there is something to tell the host. Throws a `PrologError` for an uncaught ball,
 * after which the machine is exhausted. After any other exception, {@link abandon} it.
 */
export function run(machine: Machine): Pause {
  const outerMeter = meterArithmetic(machine);
  machine.isRunning = true;
  const outerRegisters = machine.engine.code.enter(machine);
  machine.isShielded ||= machine.shieldDepth > 0;
  machine.interrupt();
  try {
    for (;;) {
      try {
        return loop(machine);
      } catch (error) {
        if (!isCatchable(error)) throw error instanceof Uncaught ? error.error : error;
        raise(machine, error);
      }
    }
  } finally {
    // While this query waits, others must not use up the overdraft that its cleanup needs.
    machine.isRunning = machine.isShielded = false;
    machine.engine.code.leave(outerRegisters);
    meterArithmetic(outerMeter);
  }
}

function loop(machine: Machine): Pause {
  let succeeded = true;
  for (;;) {
    const pause = atSafePoint(machine, !succeeded);
    if (pause !== undefined) return pause;
    succeeded = machine.stepper === undefined ? runFrames(machine) : step(machine);
  }
}

/** Runs the continuation, and goes on until a safe point is due. */
function runFrames(machine: Machine): boolean {
  const { procedures, runners } = machine.symbols;
  const { code, executor } = machine.engine;
  let at = machine.frame >>> 4;
  for (;;) {
    const { heap } = machine;
    const { entries } = code;
    const index = heap[at] >>> 10;
    const entry = index * ENTRY_SIZE;
    let succeeded: boolean;
    // Units are of many classes, so V8 is slow to read their fields. Their entries say the same.
    if (entry < entries.length && entries[entry + ADDRESS] !== 0) {
      machine.frame = at << 4 | STRUCT;
      succeeded = executor.execute(machine, entries[entry + ADDRESS], entries[entry + SLOT]);
    } else {
      machine.frame = heap[at + 1];
      succeeded = runners[index]!.call(procedures[index], machine, at + 2);
    }
    succeeded ||= machine.pendingBall !== undefined && raisePending(machine);
    if (machine.fuel <= 0 && !wakeAtOnce(machine, succeeded)) return succeeded;
    if (succeeded) at = machine.frame >>> 4;
    else at = machine.restoreChoice(machine.choiceTop - CHOICE_SIZE) >>> 4;
  }
}

/** One step under the eye of `machine.stepper`, which gets a safe point after it too. */
function step(machine: Machine): boolean {
  machine.stepper!(machine);
  if (machine.waitingFor !== undefined) return true;
  const at = machine.frame >>> 4;
  machine.frame = machine.heap[at + 1];
  machine.refuel(0);
  return machine.symbols.procedures[machine.heap[at] >>> 10]!.interpret(machine, at + 2) ||
    (machine.pendingBall !== undefined && raisePending(machine));
}

function atSafePoint(machine: Machine, hasFailed: boolean): Pause | undefined {
  const { engine, arrival } = machine;
  if (hasFailed) {
    machine.forgetWoken();
    // The cleanups of a cut come before the backtracking that would free their frames.
    if (machine.scheduled.length > 0) machine.frame = structAt(Fixed.FAILURE_FRAME);
    else {
      machine.frame = keepFrame(machine, machine.restoreChoice(machine.choiceTop - CHOICE_SIZE));
      // A watched choice point stays until its frame runs, as the query may be stopped before that.
      machine.choiceTop = Math.max(machine.choiceTop, machine.watchedTop);
    }
  }
  if (machine.hasPending) pushPending(machine);
  machine.isShielded = machine.shieldDepth > 0 || isCleanupFrame(machine, machine.frame >>> 4);
  if (machine.waitingFor !== undefined) return "waiting";
  if (arrival !== undefined) {
    machine.arrival = undefined;
    return arrival;
  }

  // The heap goes first, as its garbage would keep symbols alive.
  const areSymbolsDue = engine.symbols.bytesUntilCollection < 0 || engine.collectsEagerly;
  if ((machine.isCollectionDue || areSymbolsDue) && !collectHeap(machine)) return "yielded";
  if (areSymbolsDue) collectSymbols(machine);
  const fuel = Math.min(FUEL, engine.executor.chooseTier(machine));
  engine.onSafePoint?.(machine);
  machine.refuseIfOverdrawn();

  const { alarm, supervisor, inferences } = machine;
  if (alarm !== undefined && inferences >= alarm.at) alarm.ring(machine);
  const untilDue = Math.min(machine.checkAt, machine.alarm?.at ?? Infinity) - inferences;
  machine.refuel(engine.collectsEagerly ? 1 : Math.max(1, Math.min(fuel, untilDue)) | 0);
  machine.stopAt = machine.limit;
  if (supervisor === undefined) return undefined;
  supervisor.check(machine);
  return supervisor.shouldYield() ? "yielded" : undefined;
}
