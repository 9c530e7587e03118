/**
 * Writes the code for one unit of a region, by expanding the definitions of its instructions.
 *
 * It writes only the paths that the interpreter has seen taken. Any other is an *exit*: the code
 * stores its registers, and the interpreter goes on from an instruction of the same unit. That is
 * the latest *checkpoint*, and an exit is only written while nothing has changed since then. So the
 * interpreter repeats nothing but tests, and no answer depends on what has been seen.
 */

import {
  type Branch,
  code,
  type CodeSpace,
  type Control,
  Destination,
  FIRST_INSTRUCTION,
  type Int,
  int,
  type IntLike,
  type LabelDestination,
  type Place,
  Register,
  Starts,
  Tag,
  Tags,
  type Test,
  when,
} from "../machine/engine_code.ts";
import type { Instruction } from "./decode.ts";
import { type Block, type FlowGraph, Piece } from "./flow_graph.ts";
import type { FoldingWriter } from "./folding_writer.ts";
import { type Surroundings, viewOperands } from "./operands.ts";

/** What a unit's code needs from the function that it is in. */
export interface RegionControl {
  readonly space: CodeSpace;
  readonly words: Int32Array;
  readonly writer: FoldingWriter;
  readonly assumedPaths: number;
  readonly top: Place;
  readonly frame: Place;
  readonly mayWake: boolean;
  readonly backtrack: Destination;
  register(number: number): Place;
  call(link: number, arity: number): void;
  callWithSpilled(link: Int): void;
  proceed(): void;
  leave(reason: IntLike): void;
  /** Goes to the interpreter, once the registers are in memory. */
  interpretFrom(address: number): void;
}

interface Checkpoint {
  readonly exit: LabelDestination;
  readonly address: number;
  /** The live registers, each with what holds its value. */
  readonly registers: readonly [number, Int][];
}

/** Where a label leads if its code has never run, which depends on what has been done by then. */
class UnseenLabel extends Destination {
  constructor(private readonly choose: () => Destination) {
    super();
  }

  jump(): void {
    this.choose().jump();
  }

  override jumpIf(test: Test): void {
    this.choose().jumpIf(test, true);
  }
}

const MAX_CLAUSES_IN_LINE = 3;

function nothing(): void {}

export class UnitWriter implements Control, Surroundings {
  readonly space: CodeSpace;
  readonly words: Int32Array;
  readonly writer: FoldingWriter;
  readonly top: Place;
  readonly frame: Place;
  readonly mayWake: boolean;
  readonly backtrack: Destination;

  private readonly labels = new Map<number, LabelDestination>();
  /** The locals for the registers of the present clause. */
  readonly #variables = new Map<number, Place>();
  /** Those of the block that is being written. */
  #checkpoints: Checkpoint[] = [];
  #clause: number = Piece.SELECTION;
  /** The paths to write for the present instruction. */
  #paths = 0;

  constructor(private readonly region: RegionControl, private readonly graph: FlowGraph) {
    this.space = region.space;
    this.words = region.words;
    this.writer = region.writer;
    this.top = region.top;
    this.frame = region.frame;
    this.mayWake = region.mayWake;
    this.backtrack = region.backtrack;
  }

  /** Opens a block of WebAssembly for each of the unit's, which then follows the end of that. */
  open(): void {
    for (const { address } of this.graph.blocks.toReversed()) {
      this.labels.set(address, this.writer.openBlock());
    }
  }

  labelOf(address: number): LabelDestination {
    return this.labels.get(address)!;
  }

  /** Writes the blocks. `prepare` is told of each that can be reached, before its first statement. */
  write(prepare: (address: number) => void): void {
    for (const block of this.graph.blocks) {
      this.writer.closeBlock();
      if (!this.writer.isReachable) continue;
      prepare(block.address);
      this.#writeBlock(block);
    }
  }

  #writeBlock({ instructions, clause }: Block): void {
    const { writer, graph } = this;
    if (clause !== this.#clause) this.#variables.clear();
    this.#clause = clause;
    this.#checkpoints = [];
    for (const instruction of instructions) {
      if (!writer.isReachable) break;
      if (this.#checkpoints.length === 0 || writer.hasEffects) this.#addCheckpoint(instruction);
      if (graph.hasRun(instruction.address) && clause !== Piece.MAKER) this.#expand(instruction);
      else this.#exit!.jump();
    }
    if (writer.isReachable) this.destinationOf(instructions.at(-1)!.end).jump();
    for (const { address, registers } of this.#checkpoints.reverse()) {
      writer.closeBlock();
      if (!writer.isReachable) continue;
      for (const [number, value] of registers) code.at(number).set(value);
      this.region.interpretFrom(address);
    }
  }

  #addCheckpoint({ address, live }: Instruction): void {
    const { writer } = this;
    const held = live.filter((number) => writer.holdsValue(this.register(number)));
    const places = held.map((number) => this.register(number));
    writer.watchEffects([this.top, this.frame, ...places]);
    const registers = held.map((
      number,
      i,
    ): [number, Int] => [number, writer.simplify<Int>(places[i])]);
    this.#checkpoints.push({ exit: writer.openPlainBlock(), address, registers });
  }

  /** The way out to the interpreter, unless it is too late for that. */
  get #exit(): Destination | undefined {
    return this.writer.hasEffects ? undefined : this.#checkpoints.at(-1)!.exit;
  }

  #expand(instruction: Instruction): void {
    const { writer, words } = this;
    this.#paths = instruction.paths | this.region.assumedPaths;
    writer.inScope(() => instruction.definition.expand(this, viewOperands(this, instruction)));
    for (const { kind, at } of instruction.operands) {
      if (kind === "smallTarget") this.assume(this.register(words[at]), 1 << Tag.INT);
      if (kind === "boundTarget") this.assume(this.register(words[at]), Tags.ANY & ~(1 << Tag.REF));
    }
  }

  path(bit: number, body: () => void = nothing): Branch {
    return (this.#paths & bit) === 0 ? this.#exit ?? body : body;
  }

  destinationOf(address: number): Destination {
    if (address === FIRST_INSTRUCTION) return this.backtrack;
    const label = this.labelOf(address);
    return this.graph.hasRun(address) ? label : new UnseenLabel(() => this.#exit ?? label);
  }

  jumpToClause(table: number, index: Int, prepare: () => void = nothing): void {
    const { words, labels } = this;
    const maker = labels.get(words[table + Starts.MAKER])!;
    // A clause is only ever followed by later ones.
    const labelOf = (clause: number): LabelDestination =>
      clause > this.#clause && labels.get(words[table + Starts.FIRST + clause]) || maker;
    if (index.isConstant && labelOf(index.value) === maker && this.#exit) return this.#exit.jump();
    prepare();
    if (index.isConstant) return labelOf(index.value).jump();

    const all = Array.from({ length: words[table + Starts.COUNT] }, (_, clause) => labelOf(clause));
    const compiled = [...all.keys()].filter((clause) => all[clause] !== maker);
    if (all.every((label) => label === all[0])) return all[0].jump();
    if (compiled.length > MAX_CLAUSES_IN_LINE) {
      return this.writer.jumpThroughTable(index, all.map(({ label }) => label));
    }
    const isLastSure = compiled.length === all.length - this.#clause - 1;
    const last = isLastSure ? all[compiled.pop()!] : maker;
    for (const clause of compiled) all[clause].jumpIf(index.eq(clause));
    last.jump();
  }

  register(number: number): Place {
    if (number < Register.VARIABLES) return this.region.register(number);
    let place = this.#variables.get(number);
    if (place === undefined) {
      // V8's work at each branch grows with the number of locals, so all clauses use the same few.
      place = this.region.register(Register.VARIABLES + this.#variables.size);
      this.#variables.set(number, place);
    }
    return place;
  }

  discard(register: Place): void {
    this.writer.discard(register);
  }

  assume(cell: Int, tags: number): void {
    this.writer.assume(cell, tags);
  }

  fork(find: (found: (value: Int) => void) => void, use: (value: Int) => void): void {
    find(use);
  }

  split(value: Int, use: (value: Int) => void): void {
    const among = ([first, ...others]: readonly number[]): void => {
      if (others.length === 0) use(int(first));
      else when(value.eq(first), () => use(int(first)), () => among(others));
    };
    const constants = this.writer.constantsOf(value);
    if (constants === undefined || constants.length === 0) use(value);
    else among(constants);
  }

  spillArguments(count: Int): void {
    for (let i = 0; i < count.value; i++) code.at(i).set(this.register(i));
  }

  call(link: Int, arity: Int): void {
    this.region.call(link.value, arity.value);
  }

  callWithSpilled(link: Int): void {
    this.region.callWithSpilled(link);
  }

  proceed(): void {
    this.region.proceed();
  }

  leave(reason: IntLike): void {
    this.region.leave(reason);
  }
}
