/** What a control built-in needs to wait for a promise, or to give several solutions. */

import type { Cell } from "../data/cells.ts";
import { Resource, type SymbolMarker } from "../data/symbols.ts";
import type { Engine } from "../engine.ts";
import type { Machine } from "../machine.ts";
import { frameOfGoal } from "./host_calls.ts";
import { Step } from "./procedure.ts";

/** Has the running control built-in start again once `promise` has settled. */
export function retryAfter(machine: Machine, promise: Promise<unknown>): true {
  machine.frame = frameOfGoal(machine);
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

const AFTER_WAIT = /* @__PURE__ */ new Step("call/1", (machine, handle, term) => {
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

/** What an enumeration takes, with its iterator and closures, and what each of its items does. */
const ENUMERATION_BYTES = 512;
const ITEM_BYTES = 160;

/**
 * The items of an instance's enumerations are not charged until they come to an eighth of the
 * limit. A program that has filled its memory with predicates can then still list and abolish them.
 */
class FreeItems {
  bytesLeft: number;

  constructor({ budget }: Engine) {
    this.bytesLeft = budget.limit / 8;
  }
}

class Enumeration<T> extends Suspended<T> {
  /** What the items take that have not come out of {@link FreeItems}. */
  itemBytes = 0;
  private free: { items: FreeItems; bytes: number } | undefined = undefined;

  constructor(
    readonly items: Iterator<T>,
    public upcoming: IteratorResult<T>,
    attempt: Resumption<T>,
    culprit: Cell,
  ) {
    super(attempt, culprit);
  }

  override get objectBytes(): number {
    return ENUMERATION_BYTES + this.itemBytes;
  }

  handle({ engine, symbols }: Machine): Cell {
    if (this.cell !== 0) return this.cell;
    const items = engine.services.get(FreeItems);
    const bytes = Math.min(this.itemBytes, Math.floor(items.bytesLeft));
    this.itemBytes -= bytes;
    symbols.resource(this);
    items.bytesLeft -= bytes;
    this.free = { items, bytes };
    symbols.noteGrowth(bytes);
    return this.cell;
  }

  override dropped(): void {
    if (this.free !== undefined) this.free.items.bytesLeft += this.free.bytes;
  }
}

function offerNext<T>(machine: Machine, enumeration: Enumeration<T>, term: Cell): boolean {
  const { upcoming } = enumeration;
  if (upcoming.done) return false;
  machine.culprit = enumeration.culprit;
  // Looking one ahead leaves no choice point after the last.
  enumeration.upcoming = enumeration.items.next();
  if (!enumeration.upcoming.done) {
    machine.pushChoice(NEXT_ITEM, enumeration.handle(machine), term);
  }
  return enumeration.resume(machine, upcoming.value, term);
}

const NEXT_ITEM: Step = /* @__PURE__ */ new Step(
  "call/1",
  (machine, handle, term) =>
    offerNext(machine, machine.symbols.externalOf(handle) as Enumeration<unknown>, term),
);

/**
 * Tries `attempt` with each item in turn, on backtracking. Items are JavaScript values, not cells.
 */
export function enumerate<T>(
  machine: Machine,
  choices: readonly T[] | ReadonlySet<T>,
  term: Cell,
  attempt: Resumption<T>,
): boolean {
  const items = choices.values();
  const enumeration = new Enumeration(items, items.next(), attempt, machine.culprit);
  enumeration.itemBytes = ITEM_BYTES * ("size" in choices ? choices.size : choices.length);
  return offerNext(machine, enumeration, term);
}
