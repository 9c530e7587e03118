/** A unit of the engine's code: what is assembled, counted and compiled as one. */

import type { Cell } from "../data/cells.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Machine } from "../machine.ts";
import { Procedure } from "../run/procedure.ts";
import type { Linked } from "./code_space.ts";
import type { Listing } from "./listing.ts";
import type { Region } from "./region.ts";

/**
 * A unit runs from a call, or from one of its frames, up to the next call. Its instructions are made
 * when they are first needed, and can be made again at any time, since no frame holds an address.
 */
export abstract class Unit extends Procedure {
  /** Its place among the sites of the code, while it has instructions. */
  number = 0;
  /** Where its instructions start, or 0. */
  callAddress = 0;
  frameAddress = 0;
  tracedAddress = 0;
  /** The region that has its compiled code. */
  region: Region | undefined = undefined;
  /** The place in the table where that takes its calls. It takes its frames at the next. */
  slot = 0;
  /** The entries that its countdowns no longer show. */
  earlierEntries = 0;
  /** False once the compiler has found it too large. */
  isCompilable = true;
  /** The numbers of its sites. */
  sites: number[] = [];
  /** The entries whose links have been pointed at it. */
  callers: Set<Linked> | undefined = undefined;
  /** What its instructions take. */
  bytes = 0;

  /** The header of the frames that it runs, if there are any yet. */
  get frameHeader(): Cell {
    return this.header;
  }

  /** The number of arguments that a call gives it. */
  get arity(): number {
    return this.slots;
  }

  /** The addresses of its words of `Tiering`, which its first instructions start with. */
  get tierings(): number[] {
    return [this.callAddress, this.frameAddress].filter((at) => at !== 0).map((at) => at + 1);
  }

  /** The predicate whose clauses it runs, if there is one. */
  get predicate(): Predicate | undefined {
    return undefined;
  }

  /** Whether it is likely to be dropped soon, and with it any region that it is in. */
  get isVolatile(): boolean {
    return (this.predicate?.lostCodes ?? 0) > 0;
  }

  /** Whether it has goals that a tracer would show. */
  get isTraceable(): boolean {
    return false;
  }

  abstract lower(machine: Machine, listing: Listing): void;

  /** Makes the instructions that it has put off, unless they are for more than `most` clauses. */
  assembleRest(_machine: Machine, _most: number): void {}

  interpret(machine: Machine, at: number): boolean {
    return machine.engine.executor.resume(machine, this, at);
  }

  forgetCode(): void {
    this.number =
      this.callAddress =
      this.frameAddress =
      this.tracedAddress =
        0;
    this.slot = this.bytes = 0;
    this.region = undefined;
    this.sites = [];
    this.callers = undefined;
  }
}
