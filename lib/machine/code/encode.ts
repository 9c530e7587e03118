/**
 * Turns blocks into the words that the interpreter reads.
 *
 * An instruction is its code and then its operands, a word each. A list is its length and then its
 * items. Constants and tables follow the last instruction, and operands hold their addresses.
 */

import { JUMP } from "../instructions/calls.ts";
import type { OperandKind } from "../instructions/definition.ts";
import { PartKind, Starts } from "../instructions/layout.ts";
import { instructionSet } from "../instructions/set.ts";
import { keyTableWords, type KeyValues } from "./key_table.ts";
import {
  type Block,
  type ClauseStarts,
  Constant,
  type Data,
  Fresh,
  Inner,
  type Input,
  type Inputs,
  orderBlocks,
  type Part,
  type Source,
} from "./listing.ts";
import type { Unit } from "./unit.ts";

/** What the encoder needs from the code that it adds to. */
export interface Registry {
  /** Gives the number by which instructions name an object. */
  addSite(unit: Unit, site: object): number;
  /** What the countdown of a `Tiering` starts at. */
  readonly countdown: number;
}

class Encoder {
  readonly words: number[] = [];
  /** Constants and tables. */
  readonly #pool: number[] = [];
  /** The words that hold a position in the pool, each with the bits that it is shifted by. */
  readonly #poolUses: number[] = [];
  /** The words that hold the address of a block, and those blocks. */
  readonly #labelUses: number[] = [];
  readonly #labels: Block[] = [];
  readonly #placed = new Map<{ address: number }, number>();
  private starts: ClauseStarts | undefined = undefined;

  constructor(
    private readonly unit: Unit,
    private readonly base: number,
    private readonly registry: Registry,
  ) {}

  encode(blocks: readonly Block[]): void {
    const { words, base } = this;
    const { codes } = instructionSet();
    for (let index = 0; index < blocks.length; index++) {
      const { instructions } = blocks[index];
      blocks[index].address = base + words.length;
      for (let position = 0; position < instructions.length; position++) {
        const { definition, inputs } = instructions[position];
        if (definition === JUMP && inputs.to === blocks[index + 1]) continue;
        const { names, kinds } = definition;
        words.push(codes.get(definition)!);
        for (let i = 0; i < kinds.length; i++) this.#operand(kinds[i], inputs[names[i]]);
      }
    }
    const poolStart = base + words.length;
    this.#labels.forEach((block, i) => words[this.#labelUses[i]] = block.address);
    for (let i = 0; i < this.#poolUses.length; i += 2) {
      words[this.#poolUses[i]] += poolStart << this.#poolUses[i + 1];
    }
    for (const [owner, position] of this.#placed) owner.address = poolStart + position;
    const { starts } = this;
    if (starts !== undefined && this.#placed.has(starts)) {
      const at = this.#placed.get(starts)!;
      this.#pool.fill(starts.maker.address, at + Starts.MAKER, at + Starts.FIRST + starts.count);
    }
    this.#pool.forEach((word) => words.push(word));
  }

  #operand(kind: OperandKind, input: Input): void {
    const { words } = this;
    if (typeof input === "number") return void words.push(input);
    switch (kind) {
      case "source":
        return this.#source(input as Constant);
      case "label":
        this.#labels.push(input as Block);
        return void this.#labelUses.push(words.push(0) - 1);
      case "data":
      case "tree":
        return this.#shared(input as Data, () => (input as Data).words);
      case "clauses": {
        const starts = this.starts = input as ClauseStarts;
        return this.#shared(
          starts,
          () => new Array(Starts.FIRST + starts.count).fill(starts.count),
        );
      }
      case "table":
        return this.#usePool(this.#addToPool(keyTableWords(input as KeyValues)));
      case "site":
      case "suspension":
        return void words.push(this.registry.addSite(this.unit, input));
      case "tiering":
        return void words.push(0, this.registry.countdown);
      default:
        return this.#list(kind, input as readonly Part[] | Inputs["moves"]);
    }
  }

  #list(kind: OperandKind, items: readonly Part[] | Inputs["moves"]): void {
    this.words.push(items.length);
    for (let i = 0; i < items.length; i++) {
      if (kind === "parts") this.#part(items[i] as Part);
      else if (kind !== "moves") this.#source(items[i] as Source);
      else {
        const move = (items as Inputs["moves"])[i];
        this.words.push(move[0]);
        this.#source(move[1]);
      }
    }
  }

  #addToPool(words: readonly number[]): number {
    const position = this.#pool.length;
    for (const word of words) this.#pool.push(word);
    return position;
  }

  #usePool(position: number, shift = 0): void {
    this.#poolUses.push(this.words.push(position << shift) - 1, shift);
  }

  #shared(owner: { address: number }, contents: () => readonly number[]): void {
    if (owner.address !== 0) return void this.words.push(owner.address);
    if (!this.#placed.has(owner)) this.#placed.set(owner, this.#addToPool(contents()));
    this.#usePool(this.#placed.get(owner)!);
  }

  #source(source: Source, shift = 0): void {
    if (source instanceof Constant) this.#usePool(this.#pool.push(source.word) - 1, shift);
    else this.words.push(source << shift);
  }

  #part(part: Part): void {
    const { BITS, FRESH, INNER } = PartKind;
    if (part instanceof Fresh) this.words.push(part.register << BITS | FRESH);
    else if (part instanceof Inner) this.words.push(part.relative << BITS | INNER);
    else this.#source(part, BITS);
  }
}

/** The words for all that `starts` lead to, if they are put at `base`. Each block gets its address. */
export function encode(
  unit: Unit,
  starts: readonly Block[],
  base: number,
  registry: Registry,
): number[] {
  const blocks = orderBlocks(starts);
  const encoder = new Encoder(unit, base, registry);
  // With the cold blocks out of the way, the usual path needs no jump to get past them.
  encoder.encode([...blocks.filter(({ isCold }) => !isCold), ...blocks.filter((b) => b.isCold)]);
  return encoder.words;
}
