/** Starts the engine's code, in whichever form a machine has it, and acts on why that returned. */

import type { Linked } from "../code/code_space.ts";
import type { Suspension } from "../code/suspension.ts";
import type { Unit } from "../code/unit.ts";
import { Tag } from "../data/cells.ts";
import type { Engine } from "../engine.ts";
import { Reason } from "../instructions/layout.ts";
import type { Machine } from "../machine.ts";
import { Arena } from "./arena.ts";
import { leaseArena, takeOwnArena } from "./arena_pool.ts";
import { linkAndRun, makeCode } from "./dispatch.ts";
import { keepFrame } from "./exceptions.ts";
import { frameFromRegisters, registersOf } from "./host_calls.ts";
import { interpret } from "./interpreter.ts";

const { STRUCT } = Tag;
const { FAILED, FRAME, CALL, SUSPENDED, BITS } = Reason;

/** What lets an instance use WebAssembly. */
export interface Compiler {
  /** The inferences that JavaScript runs before a machine moves to WebAssembly. */
  readonly leaseAfter: number;
  /** The entries after which a unit is compiled. With 0 all are, and with `undefined` none. */
  readonly threshold: number | undefined;
  /** Compiles what is hot by the counts in `words`, which are an arena's copy of the code. */
  compile(machine: Machine, words: Int32Array): void;
}

/** Moving so many words into a memory costs about as much as one inference. */
const WORDS_PER_INFERENCE = 32;

export class Executor {
  /** The inferences that its closed queries have run since a machine last asked for a memory. */
  private credit = 0;
  /** The queries that have yet to earn one, with the inferences that they had when they last asked. */
  private asked = new WeakMap<Machine, number>();

  readonly linkAndRun = linkAndRun;

  constructor(private readonly engine: Engine, private compiler: Compiler | undefined) {}

  /** Runs `unit` on the frame whose slots are at `at`. */
  resume(machine: Machine, unit: Unit, at: number): boolean {
    let address = unit.frameAddress;
    let slot = unit.slot && unit.slot + 1;
    if (machine.stepper !== undefined && unit.isTraceable) {
      slot = 0;
      address = unit.tracedAddress ||
        makeCode(machine, () => this.engine.code.trace(machine, unit));
    } else if (address === 0) address = this.#install(machine, unit).frameAddress;
    machine.frame = (at - 2) << 4 | STRUCT;
    return this.execute(machine, address, slot);
  }

  /** Runs `unit` as the code of `predicate`, on the arguments at `at`. */
  call(machine: Machine, predicate: Linked, unit: Unit, at: number): boolean {
    if (unit.callAddress === 0) this.#install(machine, unit);
    this.engine.code.connect(machine, predicate, unit);
    const { heap } = machine;
    const registers = registersOf(machine);
    for (let i = 0; i < predicate.slots; i++) registers[i] = heap[at + i];
    return this.execute(machine, unit.callAddress, unit.slot);
  }

  #install(machine: Machine, unit: Unit): Unit {
    makeCode(machine, () => {
      this.engine.code.install(machine, unit);
      if (this.compiler?.threshold === 0) this.#compileHot(machine);
    });
    return unit;
  }

  /** Runs the compiled code at `slot`, or else the instructions at `address`. */
  execute(machine: Machine, address: number, slot: number): boolean {
    const { arena } = machine;
    const exit = arena === undefined
      ? interpret(machine, machine.top, machine.frame, address)
      : arena.run(address, slot);
    const reason = exit & (1 << BITS) - 1;
    if (reason === FAILED) return false;
    if (reason === CALL) {
      const predicate = machine.symbols.procedures[exit >>> BITS]!;
      const at = frameFromRegisters(machine, predicate, 0);
      machine.frame = (at - 2) << 4 | STRUCT;
      return true;
    }
    if (reason !== FRAME) {
      const site = this.engine.code.sites[exit >>> BITS] as Suspension;
      return site.finish(machine, registersOf(machine), reason === SUSPENDED);
    }
    // The frame of a choice point lies above the top until its code has read it.
    if (machine.frame >>> 4 >= machine.top) keepFrame(machine, machine.frame);
    if (machine.top > machine.limit) machine.makeRoom(0);
    return true;
  }

  /** At a safe point: moves the machine and its code up a tier if that is due. Gives the most fuel. */
  chooseTier(machine: Machine): number {
    this.engine.code.maintain();
    const { compiler } = this;
    if (compiler === undefined) return Infinity;
    const { arena } = machine;
    if (arena !== undefined && !arena.suits(machine)) {
      if (!leaseArena(machine)) arena.moveOut();
    } else if (arena === undefined && !takeOwnArena(machine)) {
      const wait = this.#waitForArena(machine, compiler);
      if (wait > 0) return wait;
    }
    if (machine.arena === undefined) return Infinity;
    machine.arena.wasUsed = true;
    this.#compileHot(machine);
    return Infinity;
  }

  /** The inferences that are still to run before the machine asks for a memory, or 0 if it has. */
  #waitForArena(machine: Machine, { leaseAfter }: Compiler): number {
    const earned = this.credit + machine.inferences - (this.asked.get(machine) ?? 0);
    const words = machine.top + machine.trailTop + machine.choiceTop + this.engine.code.top;
    const cost = leaseAfter && leaseAfter + Math.floor(words / WORDS_PER_INFERENCE);
    if (earned < cost) return cost - earned;
    this.credit = 0;
    this.asked.set(machine, machine.inferences);
    if (!Arena.isAvailable()) this.compiler = undefined;
    else leaseArena(machine);
    return 0;
  }

  noteClosed(machine: Machine): void {
    if (machine.arena !== undefined || this.compiler === undefined) return;
    this.credit += machine.inferences - (this.asked.get(machine) ?? 0);
    this.asked.delete(machine);
  }

  #compileHot(machine: Machine): void {
    const { code } = this.engine;
    if (machine.arena === undefined || !code.isHot) return;
    code.isHot = false;
    this.compiler!.compile(machine, machine.arena.code);
  }
}
