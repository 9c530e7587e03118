/** Unification on trial: its bindings can be looked at, and then kept or taken back. */

import type { Cell, Machine } from "../../machine/mod.ts";

/** Ends with {@link keep} or {@link takeBack}, and allocates no attributed variable meanwhile. */
export class Trial {
  private readonly boundary: number;
  private readonly trailTop: number;
  private readonly wokenCount: number;

  constructor(private readonly machine: Machine) {
    this.boundary = machine.boundary;
    this.wokenCount = machine.woken.length;
    this.trailTop = machine.beginTrial();
  }

  /** The variables that have been bound, in that order. */
  get bound(): Cell[] {
    const { trail, trailTop } = this.machine;
    const variables: Cell[] = [];
    for (let at = this.trailTop; at < trailTop; at++) variables.push(trail[at] << 4);
    return variables;
  }

  /** Whether an attributed variable is among them, whose hook may yet refuse. */
  get needsHooks(): boolean {
    return this.machine.woken.length > this.wokenCount;
  }

  keep(): void {
    this.machine.boundary = this.boundary;
  }

  takeBack(): void {
    const { machine } = this;
    const { hasPending } = machine;
    // Undoing would also forget the variables that were woken before the trial.
    machine.hasPending = false;
    machine.undo(this.trailTop);
    machine.boundary = this.boundary;
    if (!hasPending) return;
    machine.woken.length = this.wokenCount;
    machine.hasPending = this.wokenCount > 0 || machine.scheduled.length > 0;
  }
}

/** What `inspect` makes of the unifier of two terms, or `undefined` if they have none. */
export function withUnifier<T>(
  machine: Machine,
  left: Cell,
  right: Cell,
  inspect: (trial: Trial) => T,
): T | undefined {
  const trial = new Trial(machine);
  try {
    return machine.unify(left, right) ? inspect(trial) : undefined;
  } finally {
    trial.takeBack();
  }
}
