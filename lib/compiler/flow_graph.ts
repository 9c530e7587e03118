/** The blocks of a unit, in an order in which every jump goes forwards, and what is live in them. */

import {
  CALL,
  type CodeSpace,
  FIRST_INSTRUCTION,
  Path,
  Starts,
  type Unit,
} from "../machine/engine_code.ts";
import { Instruction } from "./decode.ts";

/** Instructions that run in order. The last goes elsewhere, or on to the block at its end. */
export interface Block {
  readonly address: number;
  readonly instructions: Instruction[];
  /** The position of the clause that it is part of, or one of `Piece`. */
  readonly clause: number;
}

/** The code that comes before a predicate's clauses, and that which makes those. */
export const Piece = { SELECTION: -1, MAKER: Infinity } as const;

function range(start: number, length: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(start + i);
  return numbers;
}

/** Adds the members of `more` to `set`, which it may replace but never changes. */
function union(set: readonly number[], more: readonly number[]): readonly number[] {
  const added = more.filter((each, i) => !set.includes(each) && more.indexOf(each) === i);
  return added.length === 0 ? set : set.concat(added);
}

export class FlowGraph {
  readonly blocks: Block[] = [];
  /** How many of its instructions are to be compiled. */
  size = 0;
  /** The links that those call through. */
  readonly links = new Set<number>();
  readonly #instructions = new Map<number, Instruction>();

  /** @param assumedPaths What every instruction is taken to have done, beside what it has. */
  constructor(
    private readonly space: CodeSpace,
    private readonly words: Int32Array,
    readonly unit: Unit,
    private readonly assumedPaths: number,
  ) {
    this.#addPiece(
      [unit.frameAddress, unit.callAddress].filter((address) => address !== 0),
      Piece.SELECTION,
    );
    const table = [...this.#instructions.values()].find(({ clauses }) => clauses !== 0)?.clauses;
    if (table === undefined) return;
    const maker = words[table + Starts.MAKER];
    for (let clause = 0; clause < words[table + Starts.COUNT]; clause++) {
      const start = words[table + Starts.FIRST + clause];
      if (start !== maker && this.hasRun(start) && !this.#instructions.has(start)) {
        this.#addPiece([start], clause);
      }
    }
    this.#addPiece([maker], Piece.MAKER);
  }

  /** Whether the instruction at `address` has run, in this arena or in one that was read before. */
  hasRun(address: number): boolean {
    return ((this.words[address] | this.space.words[address] | this.assumedPaths) & Path.RAN) !== 0;
  }

  /** Adds all that `entries` lead to without going to another clause. */
  #addPiece(entries: readonly number[], clause: number): void {
    const starts = this.#decodeFrom(entries);
    const finished: Block[] = [];
    const path: { block?: Block; unvisited: number[] }[] = [{ unvisited: entries.toReversed() }];
    const seen = new Set<number>([FIRST_INSTRUCTION]);
    while (path.length > 0) {
      const { block, unvisited } = path[path.length - 1];
      const address = unvisited.pop();
      if (address === undefined) {
        path.pop();
        if (block !== undefined) finished.push(this.#finish(block));
      } else if (!seen.has(address)) {
        seen.add(address);
        const next = this.#blockAt(address, starts, clause);
        const last = next.instructions.at(-1)!;
        const targets = next.instructions.flatMap((each) => each.targets);
        if (!last.definition.endsBlock) targets.push(last.end);
        path.push({ block: next, unvisited: targets.reverse() });
      }
    }
    for (const block of finished.reverse()) this.blocks.push(block);
  }

  /** Decodes the instructions, and gives the addresses at which blocks start. */
  #decodeFrom(entries: readonly number[]): Set<number> {
    const starts = new Set(entries);
    for (let address of starts) {
      while (address !== FIRST_INSTRUCTION && !this.#instructions.has(address)) {
        const instruction = new Instruction(this.space, this.words, address);
        this.#instructions.set(address, instruction);
        for (const target of instruction.targets) starts.add(target);
        if (instruction.definition.endsBlock) break;
        address = instruction.end;
      }
    }
    return starts;
  }

  #blockAt(address: number, starts: ReadonlySet<number>, clause: number): Block {
    const instructions = [this.#instructions.get(address)!];
    for (let last = instructions[0]; !last.definition.endsBlock && !starts.has(last.end);) {
      instructions.push(last = this.#instructions.get(last.end)!);
    }
    return { address, instructions, clause };
  }

  /** Works out what is live in a block, once that is known of all those that it goes to. */
  #finish(block: Block): Block {
    const liveAt = (address: number) => this.#instructions.get(address)?.live ?? [];
    for (const instruction of block.instructions.toReversed()) {
      const { definition, reads, sets, targets, clauses, end } = instruction;
      let live = definition.endsBlock ? [] : liveAt(end);
      if (sets.length > 0) live = live.filter((register) => !sets.includes(register));
      live = union(live, reads);
      for (const target of targets) live = union(live, liveAt(target));
      live = union(live, definition.alsoReads);
      if (clauses !== 0) live = union(live, range(0, this.unit.arity));
      if (definition.fields.arity === "constant") {
        live = union(live, this.#argumentsOf(instruction));
      }
      instruction.live = live;
      if (!this.hasRun(instruction.address)) continue;
      this.size++;
      if (definition === CALL) this.links.add(instruction.wordOf(this.words, "link"));
    }
    return block;
  }

  /** The registers that a call passes on as they are. */
  #argumentsOf(instruction: Instruction): number[] {
    const { words } = this;
    const registers = range(0, instruction.wordOf(words, "arity"));
    const moves = instruction.operands.find(({ kind }) => kind === "moves")?.at;
    if (moves === undefined) return registers;
    const moved = range(0, words[moves]).map((index) => words[moves + 1 + 2 * index]);
    return registers.filter((register) => !moved.includes(register));
  }
}
