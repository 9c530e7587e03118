/** Code for the built-ins that are called through a link. Each leaves odd cases to the host. */

import { Tag } from "../data/cells.ts";
import { COLON } from "../data/known.ts";
import { Outcome } from "../data/outcome.ts";
import type { SymbolMarker } from "../data/symbols.ts";
import type { Predicate } from "../database/predicate.ts";
import {
  CALL_CLOSURE,
  CALL_IN_HOST,
  CALL_SEARCH,
  ClosureUse,
  ENTER,
  EXPECT_CLOSURE,
  PROCEED,
  PUSH_FRAME,
  reasonToCall,
  RESUME,
  RETRY,
  RUN_CLOSURE,
} from "../instructions/calls.ts";
import { COUNT, MARK, POP_STATE, PUSH_STATE } from "../instructions/choices.ts";
import { MAX_REGISTER_ARITY } from "../instructions/layout.ts";
import { instructionSet } from "../instructions/set.ts";
import { BUILD, UNIFY } from "../instructions/unification.ts";
import type { Machine } from "../machine.ts";
import { BACKTRACK } from "../run/call.ts";
import { CATCH } from "../run/exceptions.ts";
import { argumentRegisters } from "./clause_writer.ts";
import { BACKTRACKING, Block, Constant, type Listing } from "./listing.ts";
import { StepCode } from "./step_code.ts";
import { Unit } from "./unit.ts";

/** The built-in as one module's entry has it, since goals are looked up where it is called. */
abstract class ControlCode extends Unit {
  constructor(protected readonly entry: Predicate) {
    super(entry.arity);
  }

  lower(machine: Machine, listing: Listing): void {
    const { header, arity } = this.entry;
    const inHost = listing.begin(new Block(true));
    listing.emit(CALL_IN_HOST, { reason: reasonToCall(header), arity, fuel: 1 });
    listing.call = listing.begin();
    listing.emit(ENTER, { tiering: this, reason: reasonToCall(header), arity });
    this.lowerUsualCase(machine, listing, inHost);
  }

  protected abstract lowerUsualCase(machine: Machine, listing: Listing, inHost: Block): void;

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
    marker.visit(this.entry);
  }
}

class CallCode extends ControlCode {
  protected lowerUsualCase(_machine: Machine, listing: Listing, otherwise: Block): void {
    const [closure, ...added] = argumentRegisters(this.entry.arity);
    const context = this.entry.module.context.qualifier;
    listing.emit(CALL_CLOSURE, { closure, context, use: ClosureUse.CALL, otherwise, added });
  }
}

/** For a built-in that a closure calls, and that needs no run loop. */
class BuiltinCode extends ControlCode {
  protected lowerUsualCase(_machine: Machine, listing: Listing): void {
    const { header, arity, builtin } = this.entry;
    const { inline, outcomes = 0 } = builtin!.properties;
    const [left, right, otherwise, slow] = [0, 1, BACKTRACKING, new Block()];
    const comparison = instructionSet().smallComparisons[outcomes & ~Outcome.UNORDERED];
    if (inline === "unify") listing.emit(UNIFY, { term: left, other: right, otherwise });
    else if (inline === "numberOrder") listing.emit(comparison, { left, right, otherwise, slow });
    if (inline === "unify" || inline === "numberOrder") {
      listing.emit(PROCEED, {});
      listing.begin(slow);
    }
    listing.emit(CALL_SEARCH, { header, fuel: 0, args: argumentRegisters(arity) });
  }
}

class BetweenCode extends ControlCode {
  protected lowerUsualCase(machine: Machine, listing: Listing, otherwise: Block): void {
    const [low, high, item] = argumentRegisters(3);
    const count = new Block();
    listing.jump(count);
    listing.frame = listing.begin();
    listing.emit(RETRY, { tiering: this, slots: [low, high, item] });
    listing.jump(count);
    listing.begin(count);
    listing.emit(COUNT, { header: this.register(machine.symbols), low, high, item, otherwise });
    listing.emit(PROCEED, {});
  }
}

/** The code for an instance's frames of `catch/3`: leaving its goal, and failing out of it. */
class CatchSteps {
  readonly units = [
    new StepCode(CATCH, RESUME, (listing) => {
      listing.emit(POP_STATE, { height: 2 });
      listing.emit(PROCEED, {});
    }),
    new StepCode(BACKTRACK, RESUME, (listing) => listing.jump(BACKTRACKING)),
  ];

  markSymbols(marker: SymbolMarker): void {
    for (const unit of this.units) marker.visit(unit);
  }
}

/** As `enterCatch`, for a goal that has come as a closure. */
class CatchCode extends ControlCode {
  protected lowerUsualCase(machine: Machine, listing: Listing, otherwise: Block): void {
    const { code, database, services } = machine.engine;
    for (const unit of services.get(CatchSteps).units) code.install(machine, unit);
    const [goal, catcher, recovery, height] = argumentRegisters(4);
    const { context } = this.entry.module;
    listing.emit(EXPECT_CLOSURE, { goal, otherwise });
    if (context !== database.user) {
      const words = [new Constant(COLON), new Constant(context.qualifier), recovery];
      listing.emit(BUILD, { target: recovery, root: Tag.STRUCT, words });
    }
    listing.emit(MARK, { height });
    listing.emit(PUSH_FRAME, { header: CATCH.header, slots: [catcher, recovery, height] });
    listing.emit(PUSH_STATE, {});
    listing.emit(RUN_CLOSURE, { goal });
  }
}

/** The code for an entry that stands for a built-in, if that has any. */
export function controlCodeFor(entry: Predicate): Unit | undefined {
  const { properties, isControl, isSearch } = entry.builtin!;
  switch (properties.inline) {
    case "call":
      return new CallCode(entry);
    case "between":
      return new BetweenCode(entry);
    case "catch":
      return new CatchCode(entry);
  }
  const needsRunLoop = (isControl && !isSearch) || entry.arity > MAX_REGISTER_ARITY;
  return needsRunLoop ? undefined : new BuiltinCode(entry);
}
