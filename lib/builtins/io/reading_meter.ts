import type { Meter } from "../../arithmetic/mod.ts";
import { Exhaustion, type Machine } from "../../machine/mod.ts";

/** About what the reader's terms and frames take in JavaScript, for the work that it reports. */
const BYTES_PER_WORK = 5;
const ALWAYS_ALLOWED_BYTES = 4 << 20;

/** For reading one term, which is built outside the budget but may be no larger than it. */
export function readingMeter(machine: Machine): Meter {
  let bytesLeft = Math.max(machine.engine.budget.limit, ALWAYS_ALLOWED_BYTES);
  return {
    spend(work: number): void {
      if ((bytesLeft -= BYTES_PER_WORK * work) < 0) throw new Exhaustion();
      machine.spend(work);
    },
  };
}
