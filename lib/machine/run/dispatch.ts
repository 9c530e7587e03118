/** The ways in which the host runs a predicate. Linking picks one and leaves it in `predicate.run`. */

import { ClauseReader } from "../code/clause_reader.ts";
import { controlCodeFor } from "../code/control_code.ts";
import { PredicateCode } from "../code/predicate_code.ts";
import { structAt } from "../data/cells.ts";
import { makePair } from "../data/compounds.ts";
import { ERROR } from "../data/known.ts";
import type { Predicate } from "../database/predicate.ts";
import { Ball, existenceError, makeIndicator, raiseOnReturn } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { qualify } from "./call.ts";
import { callClauses } from "./clauses.ts";
import { applyTo } from "./procedure.ts";

/** A predicate of up to so many clauses gets code at its first call. */
const FEW_CLAUSES = 24;
/** A larger one waits until its calls have cost about as much as making its code would. */
const CLAUSES_PER_CALL = 4;

/**
 * A dynamic one must have so many calls with no change between them, and more for each clause. That
 * is several times the cost of its code, which the next change may drop.
 */
const STEADY_CALLS = 600;
const STEADY_CALLS_PER_CLAUSE = 24;
/** Each time that it loses its code it waits twice as long, up to so many times. */
const MOST_DOUBLINGS = 7;
const CALLS_BETWEEN_LOOKS = 128;

const NEVER = -(2 ** 29);

type PredicateRunner = (this: Predicate, machine: Machine, at: number) => boolean;

export function linkAndRun(machine: Machine, entry: Predicate, at: number): boolean {
  const target = machine.engine.database.resolve(entry);
  if (target === undefined) return runUnknown(machine, entry, at);
  if (entry.builtin !== undefined) entry.code ??= controlCodeFor(entry);
  const runner = entry.run = runnerFor(entry, target);
  return runner.call(entry, machine, at);
}

/**
 * Runs `make`, and sees to it that the new code runs at least once. Making it may bring on a safe
 * point, and when memory is short that would drop it again, for ever.
 */
export function makeCode<T>(machine: Machine, make: () => T): T {
  const { fuel, stopAt } = machine;
  const made = make();
  if (stopAt >= 0 && machine.stopAt < 0) {
    machine.refuel(Math.min(fuel, 1));
    machine.stopAt = machine.limit;
  }
  return made;
}

function runnerFor(entry: Predicate, target: Predicate): PredicateRunner {
  if (entry.builtin !== undefined) return entry.code === undefined ? runBuiltin : runControl;
  if (entry.qualifiedArguments !== undefined) return runQualified;
  if (target !== entry) return runTarget;
  return entry.definition.isDynamic ? runDynamic : runStatic;
}

function runBuiltin(this: Predicate, machine: Machine, at: number): boolean {
  machine.fuel--;
  machine.culprit = this.header;
  machine.goalFrame = structAt(at - 2);
  return applyTo(this.builtin!.code, machine, at, this.slots);
}

/** Later calls from instructions go to its code, which comes back here for what it can't do. */
function runControl(this: Predicate, machine: Machine, at: number): boolean {
  machine.engine.code.connect(machine, this, this.code!);
  return runBuiltin.call(this, machine, at);
}

function runTarget(this: Predicate, machine: Machine, at: number): boolean {
  const target = this.target!;
  if (target.code !== undefined && this.qualifiedArguments === undefined) {
    machine.engine.code.connect(machine, this, target.code);
  }
  return target.run(machine, at);
}

function runQualified(this: Predicate, machine: Machine, at: number): boolean {
  const copy = machine.newFrame(this);
  machine.heap.copyWithin(copy, at, at + this.slots);
  for (const index of this.qualifiedArguments!) {
    const qualified = qualify(machine, machine.heap[at + index], this.module.context);
    machine.heap[copy + index] = qualified;
  }
  return (this.target === this ? runStored : runTarget).call(this, machine, copy);
}

function runStored(this: Predicate, machine: Machine, at: number): boolean {
  const clauses = this.clausesFor(machine);
  // A snapshot may be older than the predicate.
  if (clauses === undefined) return runUnknown(machine, this, at);
  machine.fuel--;
  return callClauses(machine, clauses, at);
}

function runDynamic(this: Predicate, machine: Machine, at: number): boolean {
  if (machine.stepper === undefined) {
    if (this.code === undefined && (++this.calls & CALLS_BETWEEN_LOOKS - 1) === 0) {
      considerCode(machine, this);
    }
    if (this.code !== undefined) return machine.engine.executor.call(machine, this, this.code, at);
  }
  return runStored.call(this, machine, at);
}

function steadyCalls({ definition, lostCodes }: Predicate): number {
  return (STEADY_CALLS + STEADY_CALLS_PER_CLAUSE * definition.clauses!.count) *
    2 ** Math.min(lostCodes, MOST_DOUBLINGS);
}

/** Counts a call of `clause/2` that is allowed, and sees to it that a steady predicate gets a reader. */
export function noteReading(machine: Machine, predicate: Predicate): void {
  if ((++predicate.readings & CALLS_BETWEEN_LOOKS - 1) !== 0) return;
  const { code, database: { dependencies } } = machine.engine;
  if (predicate.reader !== undefined || !dependencies.allowsDynamicCode) {
    return void (predicate.readings = 0);
  }
  if (predicate.readings < steadyCalls(predicate)) return;
  predicate.readings = NEVER;
  predicate.reader = ClauseReader.of(machine, predicate);
  if (predicate.reader === undefined) return;
  dependencies.watch(predicate);
  dependencies.noteDynamicCode(predicate);
  code.emptyCaches();
}

/** Gives a dynamic predicate code, if it has been steady for long enough. */
function considerCode(machine: Machine, predicate: Predicate): void {
  const { dependencies } = machine.engine.database;
  if (!dependencies.allowsDynamicCode) return void (predicate.calls = 0);
  const { count, block } = predicate.definition.clauses!;
  // Rules that have run have had instructions made anyway, so those add little to the cost.
  const wait = block.hasRunRules ? STEADY_CALLS_PER_CLAUSE * count : steadyCalls(predicate);
  if (predicate.calls < wait) return;
  predicate.code = makeCode(machine, () => PredicateCode.of(machine, predicate));
  if (predicate.code === undefined) predicate.calls = NEVER;
  else dependencies.noteDynamicCode(predicate);
}

function runStatic(this: Predicate, machine: Machine, at: number): boolean {
  const clauses = this.definition.clauses!;
  if (machine.stepper === undefined) {
    const isDue = this.code === undefined &&
      ++this.calls * CLAUSES_PER_CALL + FEW_CLAUSES > clauses.count;
    if (isDue) this.code = makeCode(machine, () => PredicateCode.of(machine, this));
    // If it can have none, it is not asked again.
    if (isDue && this.code === undefined) this.calls = NEVER;
    if (this.code !== undefined) return machine.engine.executor.call(machine, this, this.code, at);
  }
  machine.fuel--;
  return callClauses(machine, clauses, at);
}

function runUnknown(machine: Machine, entry: Predicate, at: number): boolean {
  machine.fuel--;
  const { engine } = machine;
  engine.database.reads.tellOfUnknown(machine, entry, at);
  const inUser = engine.database.user.predicates.get(entry.key);
  const table = entry.clausesFor(machine) ??
    (entry.module.isLibrary ? undefined : inUser?.clausesFor(machine));
  if (table !== undefined && table !== inUser?.definition.clauses) {
    return callClauses(machine, table, at);
  }
  if (engine.unknown === "warning") engine.onUnknownProcedure?.(machine, entry);
  if (engine.unknown !== "error") return false;
  machine.culprit = entry.header;
  const indicator = makeIndicator(machine, entry.key);
  const formal = existenceError(machine, "procedure", indicator).term;
  const ball = engine.unknownProcedureError?.(machine, entry) ??
    new Ball(makePair(machine, ERROR, formal, indicator));
  return raiseOnReturn(machine, ball);
}
