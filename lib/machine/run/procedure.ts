/** Procedures: whatever a frame can name as the code to run. */

import { type Cell, deref } from "../data/cells.ts";
import {
  knownFrameHeader,
  type SymbolHolder,
  type SymbolMarker,
  type Symbols,
} from "../data/symbols.ts";
import type { Machine } from "../machine.ts";

/**
 * `at` is the address of the frame's slots. Its parent is already `machine.frame`, with
 * which the machine goes on if this gives `true`. Otherwise it backtracks.
 */
export type Runner = (machine: Machine, at: number) => boolean;

/** Code that takes dereferenced cells and tells whether it succeeded. */
export type CellCode = (machine: Machine, ...args: Cell[]) => boolean;

export abstract class Procedure implements SymbolHolder {
  lastVisit = 0;
  declare readonly slots: number;
  /** The header of its frames, or 0 until one is needed. */
  header: Cell = 0;
  private runner: Runner = this.interpret;
  /** Whose table of runners has a copy of {@link run}. */
  private symbols: Symbols | undefined = undefined;

  constructor(slots: number) {
    this.slots = slots;
  }

  /** The fastest way to run it at present. */
  get run(): Runner {
    return this.runner;
  }

  set run(runner: Runner) {
    this.runner = runner;
    if (this.header !== 0) this.symbols!.runners[this.header >>> 10] = runner;
  }

  /** Runs it by the way that always works, whatever has been learnt or linked. */
  abstract interpret(machine: Machine, at: number): boolean;

  /** Which slots hold a height of the choice stack, which is wrong once the frame is moved. */
  get barrierSlots(): readonly number[] {
    return [];
  }

  register(symbols: Symbols): Cell {
    if (this.header !== 0) return this.header;
    this.symbols = symbols;
    return this.header = symbols.frameHeader(this);
  }

  markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
  }
}

/** Calls `code` with the `count` cells at `at`. */
export function applyTo(code: CellCode, machine: Machine, at: number, count: number): boolean {
  const heap = machine.heap;
  if (count === 0) return code(machine);
  const first = deref(heap, heap[at]);
  if (count === 1) return code(machine, first);
  const second = deref(heap, heap[at + 1]);
  if (count === 2) return code(machine, first, second);
  const third = deref(heap, heap[at + 2]);
  if (count === 3) return code(machine, first, second, third);
  const fourth = deref(heap, heap[at + 3]);
  if (count === 4) return code(machine, first, second, third, fourth);
  const fifth = deref(heap, heap[at + 4]);
  if (count === 5) return code(machine, first, second, third, fourth, fifth);
  const args = [first, second, third, fourth, fifth];
  for (let i = 5; i < count; i++) args.push(deref(heap, heap[at + i]));
  return code(machine, ...args);
}

/**
 * A procedure written in TypeScript that all instances share: the rest of a built-in, to run after
 * a goal (`pushFrame`) or on backtracking (`pushChoice`). Create it at the top level of a module.
 */
export class Step extends Procedure {
  declare readonly indicator: string;
  declare private readonly code: CellCode;
  declare private readonly barriers: readonly number[];
  /**
   * @param indicator Whom errors name, such as `"findall/3"`.
   * @param code Takes the machine, and then one cell for each slot.
   */
  constructor(
    indicator: string,
    code: CellCode,
    barriers: readonly number[] = [],
  ) {
    super(Math.max(0, code.length - 1));
    this.indicator = indicator;
    this.code = code;
    this.barriers = barriers;
    this.header = knownFrameHeader(this);
  }

  override get barrierSlots(): readonly number[] {
    return this.barriers;
  }

  interpret(machine: Machine, at: number): boolean {
    machine.fuel--;
    machine.culprit = this.header;
    return applyTo(this.code, machine, at, this.slots);
  }
}

/** A step that must run once it is in the continuation, even if the query is given up first. */
export class CleanupStep extends Step {}
