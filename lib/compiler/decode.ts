/** Reads an instruction back from the interpreter's words. `code/encode.ts` has their layout. */

import {
  CODE_MASK,
  type CodeSpace,
  type Definition,
  instructionSet,
  ITEM_SIZES,
  type OperandKind,
  PartKind,
  Register,
  type Suspension,
  Tiering,
} from "../machine/engine_code.ts";

export interface Operand {
  readonly name: string;
  readonly kind: OperandKind;
  /** The address of its word. For a list that is its length, which the items follow. */
  readonly at: number;
}

export class Instruction {
  readonly definition: Definition;
  /** Its first word, which has the paths that it has taken. */
  readonly paths: number;
  readonly operands: Operand[] = [];
  /** The address after its last word. */
  readonly end: number;
  /** The addresses that its labels lead to. */
  readonly targets: number[] = [];
  /** The address of the table of clauses, if it goes to one of those. */
  clauses = 0;
  /** The registers that it reads, and those that it has set if it comes to its end. */
  readonly reads: number[] = [];
  readonly sets: number[] = [];
  /** The registers that it or a later instruction may read. `flow_graph.ts` works them out. */
  live: readonly number[] = [];

  constructor(space: CodeSpace, words: Int32Array, readonly address: number) {
    // The instance's own copy keeps the paths, for when its queries move to other arenas.
    this.paths = space.words[address] |= words[address];
    const { names, kinds } = this.definition = instructionSet().definitions[this.paths & CODE_MASK];
    let at = address + 1;
    for (let i = 0; i < kinds.length; i++) {
      const kind = kinds[i];
      this.operands.push({ name: names[i], kind, at });
      const itemSize = ITEM_SIZES[kind];
      if (itemSize === undefined) this.#noteOperand(space, kind, words[at]);
      else this.#noteList(kind, words.subarray(at + 1, at + 1 + itemSize * words[at]));
      at += kind === "tiering" ? Tiering.SIZE : 1 + (itemSize ?? 0) * words[at];
    }
    this.end = at;
  }

  #noteOperand(space: CodeSpace, kind: OperandKind, word: number): void {
    if (kind === "source") this.#noteSource(word);
    else if (kind === "label") this.targets.push(word);
    else if (kind === "clauses") this.clauses = word;
    else if (kind === "suspension") {
      this.reads.push(...(space.sites[word] as Suspension).registers());
    } else if (kind === "target" || kind === "boundTarget" || kind === "smallTarget") {
      this.sets.push(word);
    }
  }

  #noteList(kind: OperandKind, items: Int32Array): void {
    for (let i = 0; i < items.length; i++) {
      const word = items[i];
      if (kind === "sources") this.#noteSource(word);
      else if (kind === "targets") this.sets.push(word);
      else if (kind === "moves") {
        if (i % 2 === 1) this.#noteSource(word);
      } else if ((word & PartKind.FRESH) !== 0) this.sets.push(word >> PartKind.BITS);
      else if ((word & PartKind.INNER) === 0) this.#noteSource(word >> PartKind.BITS);
    }
  }

  #noteSource(address: number): void {
    if (address < Register.COUNT) this.reads.push(address);
  }

  /** The word of the operand that has this name. */
  wordOf(words: Int32Array, name: string): number {
    return words[this.operands.find((operand) => operand.name === name)!.at];
  }
}
