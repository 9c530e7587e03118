/** A whole rule as a procedure, for when the host has chosen it from the stored clauses. */

import type { SymbolMarker } from "../data/symbols.ts";
import { clearVariables, instantiate, match } from "../database/clause_code.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Machine } from "../machine.ts";
import { SOLVE } from "../run/call.ts";
import type { Body } from "./body.ts";
import type { Listing } from "./listing.ts";
import { lowerRule } from "./lower_goals.ts";
import { Unit } from "./unit.ts";

/** Its slots are the arguments, and then the height that its cut goes back to. */
export class RuleEntry extends Unit {
  declare readonly body: Body;

  constructor(body: Body) {
    super(body.predicate.arity + 1);
    this.body = body;
  }

  override get barrierSlots(): readonly number[] {
    return [this.slots - 1];
  }

  override get isTraceable(): boolean {
    return true;
  }

  override get predicate(): Predicate {
    return this.body.predicate;
  }

  lower(_machine: Machine, listing: Listing): void {
    listing.frame = lowerRule(listing, this);
  }

  override interpret(machine: Machine, at: number): boolean {
    if (!this.body.isOversized) return super.interpret(machine, at);
    // It gets no instructions. Its head is matched where it is stored, and its body called as a term.
    const { code, barrier, headPatterns, pattern, predicate } = this.body;
    const slots = [...machine.heap.subarray(at, at + this.slots)];
    clearVariables(machine, barrier);
    if (!headPatterns.every((each, i) => match(machine, code, 0, each, slots[i], 0))) return false;
    const goals = instantiate(machine, code, 0, pattern);
    return machine.pushFrame(SOLVE, goals, slots.at(-1)!, predicate.module.qualifier);
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
    marker.visit(this.body);
  }
}
