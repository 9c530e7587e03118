/** What a control built-in needs to wait for a promise, or to give several solutions. */

import type { Cell } from "../data/cells.ts";
import { Resource, type SymbolMarker } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import { Step } from "./procedure.ts";

/** Has the running control built-in start again once `promise` has settled. */
export function retryAfter(machine: Machine, promise: Promise<unknown>): true {
  machine.frame = machine.goalFrame;
  machine.pauseFor(promise);
  return true;
}

/**
 * Goes on with a value from JavaScript. `term` is the one cell that was kept for it: any other that
 * the function closes over may have moved, or been collected.
 */
export type Resumption<T> = (machine: Machine, value: T, term: Cell) => boolean;

/** The rest of a built-in, and whom its errors name. */
abstract class Suspended<T> extends Resource {
  constructor(readonly resume: Resumption<T>, readonly culprit: Cell) {
    super();
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.culprit);
  }
}

class Awaited<T> extends Suspended<T> {
  outcome: PromiseSettledResult<T> | undefined = undefined;
}

const AFTER_WAIT = new Step("call/1", (machine, handle, term) => {
  const { outcome, resume, culprit } = machine.symbols.externalOf(handle) as Awaited<unknown>;
  machine.culprit = culprit;
  if (outcome!.status === "rejected") throw outcome!.reason;
  return resume(machine, outcome!.value, term);
});

/** Waits for `promise`, and then runs `then` as the rest of the built-in. A rejection is thrown. */
export function awaitThen<T>(
  machine: Machine,
  promise: PromiseLike<T>,
  term: Cell,
  then: Resumption<T>,
): true {
  const awaited = new Awaited(then, machine.culprit);
  machine.pauseFor(Promise.allSettled([promise]).then(([outcome]) => awaited.outcome = outcome));
  return machine.pushFrame(AFTER_WAIT, machine.symbols.resource(awaited), term);
}

class Enumeration<T> extends Suspended<T> {
  constructor(
    readonly items: Iterator<T>,
    public upcoming: IteratorResult<T>,
    attempt: Resumption<T>,
    culprit: Cell,
  ) {
    super(attempt, culprit);
  }
}

function offerNext<T>(machine: Machine, enumeration: Enumeration<T>, term: Cell): boolean {
  const { upcoming } = enumeration;
  if (upcoming.done) return false;
  machine.culprit = enumeration.culprit;
  // Looking one ahead leaves no choice point after the last.
  enumeration.upcoming = enumeration.items.next();
  if (!enumeration.upcoming.done) {
    machine.pushChoice(NEXT_ITEM, machine.symbols.resource(enumeration), term);
  }
  return enumeration.resume(machine, upcoming.value, term);
}

const NEXT_ITEM: Step = new Step(
  "call/1",
  (machine, handle, term) =>
    offerNext(machine, machine.symbols.externalOf(handle) as Enumeration<unknown>, term),
);

/**
 * Tries `attempt` with each item in turn, on backtracking. Items are JavaScript values, not cells.
 */
export function enumerate<T>(
  machine: Machine,
  iterable: Iterable<T>,
  term: Cell,
  attempt: Resumption<T>,
): boolean {
  const items = iterable[Symbol.iterator]();
  return offerNext(machine, new Enumeration(items, items.next(), attempt, machine.culprit), term);
}
