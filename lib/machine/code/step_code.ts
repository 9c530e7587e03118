/** Instructions that do what a step does, so that its frames need not go to the host. */

import type { Cell } from "../data/cells.ts";
import type { RESUME } from "../instructions/calls.ts";
import type { Machine } from "../machine.ts";
import type { Step } from "../run/procedure.ts";
import { argumentRegisters } from "./clause_writer.ts";
import type { Listing } from "./listing.ts";
import { Unit } from "./unit.ts";

export class StepCode extends Unit {
  /** @param start `RESUME`, or `RETRY` to count an inference. It puts the slots in registers. */
  constructor(
    private readonly step: Step,
    private readonly start: typeof RESUME,
    private readonly lowerRest: (listing: Listing) => void,
  ) {
    super(step.slots);
  }

  override get frameHeader(): Cell {
    return this.step.header;
  }

  lower(_machine: Machine, listing: Listing): void {
    listing.frame = listing.begin();
    listing.emit(this.start, { tiering: this, slots: argumentRegisters(this.slots) });
    this.lowerRest(listing);
  }
}
