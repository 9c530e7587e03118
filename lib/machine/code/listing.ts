/**
 * Instructions as data: blocks of them, whose operands are still symbolic.
 *
 * This is the form between a clause's graph of goals and what runs. `encode.ts` turns it into the
 * words that the interpreter and the compiler read.
 */

import { JUMP } from "../instructions/calls.ts";
import { BACKTRACK } from "../instructions/choices.ts";
import type { Definition, Fields } from "../instructions/definition.ts";
import { FIRST_INSTRUCTION } from "../instructions/layout.ts";
import type { Machine } from "../machine.ts";
import type { KeyValues } from "./key_table.ts";
import type { Suspension } from "./suspension.ts";
import type { Unit } from "./unit.ts";

export class Constant {
  constructor(readonly word: number) {}
}

/** The number of a register, or a constant. */
export type Source = number | Constant;

/** The first occurrence of a variable, and the register that gets it. */
export class Fresh {
  constructor(readonly register: number) {}
}

/** A pointer into the block of words that is being built, counted from its start. */
export class Inner {
  constructor(readonly relative: number) {}
}

export type Part = Source | Fresh | Inner;

/** Words that are kept with the code. */
export class Data {
  /** Where they lie, once they do. */
  address = 0;

  constructor(readonly words: readonly number[]) {}
}

/** A predicate's table of `Starts`. Its clauses are made when each is first needed. */
export class ClauseStarts {
  /** Where it lies, once it does. */
  address = 0;
  /** The block that makes a clause. */
  readonly maker: Block = new Block(true);

  constructor(readonly count: number) {}
}

/** The operands as a listing holds them. `instructions/definition.ts` says what each kind is. */
export interface Inputs {
  constant: number;
  source: Source;
  target: number;
  boundTarget: number;
  smallTarget: number;
  label: Block;
  data: Data;
  tree: Data;
  site: object;
  suspension: Suspension;
  tiering: Unit;
  table: KeyValues;
  clauses: ClauseStarts;
  sources: readonly Source[];
  targets: readonly number[];
  parts: readonly Part[];
  moves: readonly (readonly [target: number, source: Source])[];
}

export type Input = Inputs[keyof Inputs];

export interface Instruction {
  readonly definition: Definition;
  readonly inputs: Readonly<Record<string, Input>>;
}

export type InputsOf<F extends Fields> = { readonly [Name in keyof F]: Inputs[F[Name]] };

/** Instructions that run in order. Any may jump out, and the last always does. */
export class Block {
  readonly instructions: Instruction[] = [];
  /** The blocks that it may go to. The one that its last instruction jumps to comes last. */
  readonly successors: Block[] = [];
  /** For putting blocks in order: how many of those have been visited, or -1 before it has. */
  visited = -1;

  /** @param address Where it lies in the code, or 0 until it has been encoded. */
  constructor(readonly isCold: boolean = false, public address: number = 0) {}
}

/** Where a goal goes when it fails and has no alternative in hand. */
export const BACKTRACKING: Block = /* @__PURE__ */ new Block(false, FIRST_INSTRUCTION);

/** What a listing is made for. Under a tracer, every goal with a port is left to the host. */
export type Purpose = "running" | "tracing";

export class Listing {
  /** Where a call starts, with its arguments in the registers. */
  call: Block | undefined = undefined;
  /** Where a frame starts. */
  frame: Block | undefined = undefined;
  /** The block that is being written. */
  current: Block = new Block();

  constructor(readonly machine: Machine, readonly purpose: Purpose) {}

  emit<F extends Fields>(definition: Definition<F>, inputs: InputsOf<F>): void {
    const { instructions, successors } = this.current;
    const { names, kinds } = definition;
    instructions.push({ definition: definition as Definition, inputs });
    for (let i = 0; i < kinds.length; i++) {
      if (kinds[i] === "label") successors.push(inputs[names[i]] as Block);
      else if (kinds[i] === "clauses") successors.push((inputs[names[i]] as ClauseStarts).maker);
    }
  }

  /** Ends the current block. */
  jump(to: Block): void {
    if (to === BACKTRACKING) this.emit(BACKTRACK, {});
    else this.emit(JUMP, { to });
  }

  /** Starts writing another block, and gives it. */
  begin(block: Block = new Block()): Block {
    return this.current = block;
  }
}

/**
 * The blocks that can be reached from `starts` and have no address yet, in reverse postorder. So a
 * block comes before those that it goes to. No block goes to one of `starts`.
 */
export function orderBlocks(starts: readonly Block[]): Block[] {
  const finished: Block[] = [];
  const path = starts.slice();
  while (path.length > 0) {
    const block = path[path.length - 1];
    if (block.visited < 0) block.visited = 0;
    if (block.visited >= block.successors.length) finished.push(path.pop()!);
    else {
      const next = block.successors[block.visited++];
      if (next.address === 0 && next.visited < 0) path.push(next);
    }
  }
  return finished.reverse();
}
