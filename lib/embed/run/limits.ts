/** The limits of one run: its signal, its deadline and its count of inferences. */

import { GRACE_INFERENCES } from "../../builtins/mod.ts";
import type { Machine, Supervisor } from "../../machine/mod.ts";
import { LimitError } from "../../term/mod.ts";
import type { RunOptions } from "../api/options.ts";
import { Turns } from "./event_loop.ts";

/** Carries a reason past `catch/3`, even one that is a `PrologError` or a `RangeError`. */
export class Stop {
  constructor(readonly reason: unknown) {}
}

/** How long an asynchronous run goes on before it gives the event loop a turn. */
const SLICE_MILLISECONDS = 3;

/** The inferences between two looks at the clock adapt, to make it about one a millisecond. */
const FIRST_STRIDE = 1024;
const LEAST_STRIDE = 64;
const LONGEST_STRIDE = 1 << 17;

/**
 * What a setup or cleanup goal gets to finish in if a limit passes while it runs. The cleanup goals
 * that are left once the run has stopped get as much again, all together.
 */
export const GRACE = { timeout: 250, maxInferences: GRACE_INFERENCES } as const;

/** A stop that is waiting for a setup or cleanup goal, and until when it will. */
interface DeferredStop {
  readonly stop: Stop;
  readonly deadline: number;
  readonly lastInference: number;
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** Reads the clock only if there is a deadline, or once an asynchronous run has proved long. */
export abstract class Limits implements Supervisor {
  /** Stops the run at its next check, or its next answer. It may be set from outside. */
  stop: Stop | undefined = undefined;
  readonly #options: RunOptions;
  readonly #isAsync: boolean;
  readonly #machine: Machine;
  /**
   * The limits of the query whose host predicate started this one, which hold here too. A nested
   * query that adds none is passed over, so that depth costs nothing.
   */
  readonly #outer: Limits | undefined;
  /** The count that a nested run has passed on to the outer machine. */
  #reported: number;
  readonly #lastInference: number;
  readonly #isTimed: boolean;

  /** While the run is seeking an answer, when time is up. */
  #deadline = Infinity;
  #timeLeft: number;
  #hasBegun = false;
  #now = 0;
  #sliceEnd = 0;
  #stride = FIRST_STRIDE;
  #strideEnd = 0;
  /** The first check is on entering the machine, and has nothing to learn from the clock. */
  #isFirstCheck = true;
  #deferred: DeferredStop | undefined = undefined;

  constructor(machine: Machine, options: RunOptions, isAsync: boolean, outer?: Limits) {
    this.#machine = machine;
    this.#options = options;
    this.#isAsync = isAsync;
    this.#outer = outer !== undefined && outer.#isEmpty ? outer.#outer ?? outer : outer;
    this.#reported = machine.inferences;
    this.#lastInference = machine.inferences + (options.maxInferences ?? Infinity);
    this.#timeLeft = options.timeout ?? Infinity;
    this.#isTimed = this.#timeLeft !== Infinity || (outer !== undefined && outer.#isTimed);
  }

  /** A run that is in a setup or cleanup goal passes its grace on to the queries nested in it. */
  get #isEmpty(): boolean {
    const { signal, timeout, maxInferences } = this.#options;
    return (signal ?? timeout ?? maxInferences) === undefined && this.#machine.shieldDepth === 0;
  }

  /** Whether these are the limits of a run that has been stopped already. */
  get isGrace(): boolean {
    return this.#options === GRACE;
  }

  get isAborted(): boolean {
    return this.#options.signal?.aborted === true || this.#outer?.isAborted === true;
  }

  /** Starts the clock, as the search for an answer begins. */
  begin(): void {
    if (!this.#isTimed || this.#hasBegun) return;
    this.#hasBegun = true;
    this.#now = performance.now();
    this.#deadline = this.#now + this.#timeLeft;
  }

  /** Stops the clock, as the consumer takes over. */
  pause(): void {
    this.report();
    if (!this.#hasBegun) return;
    this.#hasBegun = false;
    this.#timeLeft = this.#deadline - performance.now();
    this.#deadline = Infinity;
  }

  /** Counts this run's inferences as the outer ones' too. */
  report(): void {
    if (this.#outer === undefined) return;
    const { inferences } = this.#machine;
    this.#outer.#machine.inferences += inferences - this.#reported;
    this.#reported = inferences;
    this.#outer.report();
  }

  check(machine: Machine): void {
    const isWatched = this.#isTimed || this.#isAsync;
    if (isWatched && !this.#isFirstCheck) this.#readClock(machine.inferences);
    else if (isWatched) this.#strideEnd = machine.inferences + this.#stride;
    this.#isFirstCheck = false;
    this.report();
    const left = this.#enforce(this.#now);
    const { inferences } = machine;
    machine.checkAt = Math.min(inferences + left + 1, isWatched ? this.#strideEnd : Infinity);
    // The run loop has refuelled already.
    if (machine.checkAt - inferences < machine.fuel) {
      machine.refuel(machine.checkAt - inferences | 0);
    }
  }

  #readClock(inferences: number): void {
    const now = performance.now();
    // The run loop comes as early as half-way, where it can.
    if (inferences >= this.#strideEnd - (this.#stride >> 1)) {
      const stride = now - this.#now < 1 ? 2 * this.#stride : this.#stride >> 1;
      this.#stride = Math.max(LEAST_STRIDE, Math.min(LONGEST_STRIDE, stride));
    }
    this.#strideEnd = inferences + this.#stride;
    this.#now = now;
    if (this.#sliceEnd === 0) this.#sliceEnd = now + SLICE_MILLISECONDS;
  }

  /** Throws if the run must stop. Otherwise gives the inferences that are left. */
  #enforce(now: number): number {
    const { shieldDepth, inferences } = this.#machine;
    if (this.#deferred === undefined) {
      try {
        return this.#inferencesLeft(now);
      } catch (stop) {
        if (shieldDepth === 0 || this.isGrace || !(stop instanceof Stop)) throw stop;
        const deadline = performance.now() + GRACE.timeout;
        this.#deferred = { stop, deadline, lastInference: inferences + GRACE.maxInferences };
        this.stop = stop;
        this.onDeferred(stop);
      }
    }
    const { stop, deadline, lastInference } = this.#deferred;
    const isSpent = inferences > lastInference || performance.now() >= deadline;
    if (shieldDepth === 0 || isSpent) throw stop;
    return lastInference - inferences;
  }

  /** Called when a limit has been passed, and a setup or cleanup goal gets its grace. */
  protected abstract onDeferred(stop: Stop): void;

  /** Throws if a limit is passed. */
  #inferencesLeft(now: number): number {
    const { signal, timeout, maxInferences } = this.#options;
    if (this.stop !== undefined) throw this.stop;
    if (signal?.aborted) throw new Stop(signal.reason);
    if (now >= this.#deadline) throw new Stop(new LimitError("timeout", timeout!));
    const left = this.#lastInference - this.#machine.inferences;
    if (left < 0) throw new Stop(new LimitError("maxInferences", maxInferences!));
    return this.#outer === undefined ? left : Math.min(left, this.#outer.#enforce(now));
  }

  /** Throws if a limit is passed, outside the machine's own checks. */
  enforce(): void {
    this.report();
    this.#enforce(this.#isTimed ? performance.now() : 0);
  }

  shouldYield(): boolean {
    return this.#sliceEnd !== 0 && !this.#isInGrace && this.#isTurnDue(this.#now);
  }

  /** A grace is short, and would be gone if it were spent in the queue behind other queries. */
  get #isInGrace(): boolean {
    if (this.isGrace || this.#deferred !== undefined) return true;
    return this.#outer !== undefined && this.#outer.#isInGrace;
  }

  shouldPause(): boolean {
    return this.#isAsync && this.#isTurnDue(performance.now());
  }

  #isTurnDue(now: number): boolean {
    return this.#isAsync && now > this.#sliceEnd &&
      this.#machine.engine.services.get(Turns).areWanted();
  }

  /** Starts a new slice, after the event loop has had its turn. */
  resumed(): void {
    this.#now = performance.now();
    this.#sliceEnd = this.#now + SLICE_MILLISECONDS;
  }

  /** Call after the host's code has run: it is one inference, but may have taken any time. */
  poll(): void {
    this.check(this.#machine);
    if (this.shouldYield()) this.#machine.interrupt();
  }

  /** Calls `listener` with the reason of an abort, until the function returned is called. */
  onAbort(listener: (reason: unknown) => void): () => void {
    const { signal } = this.#options;
    const relay = (): void => listener(signal!.reason);
    const forgetOuter = this.#outer?.onAbort(listener);
    if (signal?.aborted) relay();
    else signal?.addEventListener("abort", relay);
    return () => {
      forgetOuter?.();
      signal?.removeEventListener("abort", relay);
    };
  }

  /** Calls `wake` when a limit may have been passed, until the function returned is called. */
  watch(wake: () => void): () => void {
    const deadline = this.#deferred?.deadline ?? this.#deadline;
    const delay = Math.min(Math.ceil(deadline - performance.now()), LONGEST_TIMER);
    const timer = deadline === Infinity ? undefined : setTimeout(wake, Math.max(delay, 0));
    if (this.#deferred !== undefined) return () => clearTimeout(timer);
    const { signal } = this.#options;
    const unwatchOuter = this.#outer?.watch(wake);
    signal?.addEventListener("abort", wake);
    return () => {
      clearTimeout(timer);
      unwatchOuter?.();
      signal?.removeEventListener("abort", wake);
    };
  }
}
