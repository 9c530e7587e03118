/**
 * Turns blocks into the words that the interpreter reads.
 *
 * An instruction is its code and then its operands, a word each. A list is its length and then its
 * items. Constants and tables follow the last instruction, and operands hold their addresses.
 */

import { JUMP } from "../instructions/calls.ts";
import { PartKind, Starts } from "../instructions/layout.ts";
import { instructionSet } from "../instructions/set.ts";
import { keyTableWords } from "./key_table.ts";
import {
  type Block,
  type ClauseStarts,
  Constant,
  Fresh,
  Inner,
  type Operand,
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
  private readonly pool: number[] = [];
  /** The words that hold a position in the pool, each with the bits that it is shifted by. */
  private readonly poolUses: number[] = [];
  private readonly labelUses: [at: number, block: Block][] = [];
  private readonly placed = new Map<{ address: number }, number>();
  private starts: ClauseStarts | undefined = undefined;

  constructor(
    private readonly unit: Unit,
    private readonly base: number,
    private readonly registry: Registry,
  ) {}

  encode(blocks: readonly Block[]): void {
    const { words, base } = this;
    const { codes } = instructionSet();
    blocks.forEach((block, index) => {
      block.address = base + words.length;
      for (const { definition, operands } of block.instructions) {
        const isNeedless = definition === JUMP && operands[0].value === blocks[index + 1];
        if (isNeedless) continue;
        words.push(codes.get(definition)!);
        for (const operand of operands) this.operand(operand);
      }
    });
    const poolStart = base + words.length;
    for (const [at, block] of this.labelUses) words[at] = block.address;
    for (let i = 0; i < this.poolUses.length; i += 2) {
      words[this.poolUses[i]] += poolStart << this.poolUses[i + 1];
    }
    for (const [owner, position] of this.placed) owner.address = poolStart + position;
    const { starts } = this;
    if (starts !== undefined && this.placed.has(starts)) {
      const at = this.placed.get(starts)!;
      this.pool.fill(starts.maker.address, at + Starts.MAKER, at + Starts.FIRST + starts.count);
    }
    for (const word of this.pool) words.push(word);
  }

  private operand(operand: Operand): void {
    const { words } = this;
    switch (operand.kind) {
      case "source":
        return this.source(operand.value);
      case "label":
        return void this.labelUses.push([words.push(0) - 1, operand.value]);
      case "data":
      case "tree":
        return this.shared(operand.value, () => operand.value.words);
      case "clauses": {
        const starts = this.starts = operand.value;
        return this.shared(starts, () => new Array(Starts.FIRST + starts.count).fill(starts.count));
      }
      case "table":
        return this.usePool(this.addToPool(keyTableWords(operand.value)));
      case "site":
      case "suspension":
        return void words.push(this.registry.addSite(this.unit, operand.value));
      case "tiering":
        return void words.push(0, this.registry.countdown);
      case "sources":
        words.push(operand.value.length);
        return operand.value.forEach((each) => this.source(each));
      case "targets":
        return void words.push(operand.value.length, ...operand.value);
      case "parts":
        words.push(operand.value.length);
        return operand.value.forEach((each) => this.part(each));
      case "moves":
        words.push(operand.value.length);
        return operand.value.forEach(([target, source]) => {
          words.push(target);
          this.source(source);
        });
      default:
        words.push(operand.value);
    }
  }

  private addToPool(words: readonly number[]): number {
    const position = this.pool.length;
    for (const word of words) this.pool.push(word);
    return position;
  }

  private usePool(position: number, shift = 0): void {
    this.poolUses.push(this.words.push(position << shift) - 1, shift);
  }

  private shared(owner: { address: number }, contents: () => readonly number[]): void {
    if (owner.address !== 0) return void this.words.push(owner.address);
    if (!this.placed.has(owner)) this.placed.set(owner, this.addToPool(contents()));
    this.usePool(this.placed.get(owner)!);
  }

  private source(source: Source, shift = 0): void {
    if (source instanceof Constant) this.usePool(this.pool.push(source.word) - 1, shift);
    else this.words.push(source << shift);
  }

  private part(part: Part): void {
    const { BITS, FRESH, INNER } = PartKind;
    if (part instanceof Fresh) this.words.push(part.register << BITS | FRESH);
    else if (part instanceof Inner) this.words.push(part.relative << BITS | INNER);
    else this.source(part, BITS);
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
