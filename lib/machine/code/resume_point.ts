/** The rest of a clause, as a procedure. */

import type { SymbolMarker } from "../data/symbols.ts";
import { membersOf } from "../database/clause_code.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Machine } from "../machine.ts";
import type { Body } from "./body.ts";
import type { Goal } from "./goal.ts";
import type { Listing } from "./listing.ts";
import { lowerRest } from "./lower_goals.ts";
import { Unit } from "./unit.ts";

export class ResumePoint extends Unit {
  declare readonly body: Body;
  declare readonly goal: Goal;
  /** The variables that its frames save, in the order of their slots. */
  declare readonly saved: readonly number[];

  constructor(body: Body, goal: Goal) {
    const saved = membersOf(goal.known & goal.live);
    super(saved.length);
    this.body = body;
    this.goal = goal;
    this.saved = saved;
  }

  override get barrierSlots(): readonly number[] {
    return [...this.saved.keys()].filter((slot) => this.saved[slot] >= this.body.barrier);
  }

  override get isTraceable(): boolean {
    return true;
  }

  override get predicate(): Predicate {
    return this.body.predicate;
  }

  lower(_machine: Machine, listing: Listing): void {
    listing.frame = lowerRest(listing, this);
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
    marker.visit(this.body);
  }
}
