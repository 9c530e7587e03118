/** Lowers the built-ins that work in two directions, by which of their arguments is unbound. */

import { type Cell, isVariable, Tag } from "../data/cells.ts";
import { NIL } from "../data/known.ts";
import {
  CONVERT_CHARACTER,
  GET_FUNCTOR,
  GET_PARTS,
  MAKE_FROM_PARTS,
  MAKE_SKELETON,
  MAX_INLINE_ARITY,
} from "../instructions/construction.ts";
import { AVOID_KEY, TEST_TAG } from "../instructions/inspection.ts";
import type { ClauseWriter } from "./clause_writer.ts";
import type { Goal } from "./goal.ts";
import { Block, type Source } from "./listing.ts";
import { load, match, variablesOf } from "./lower_terms.ts";

/** Writes one direction, which goes to `slow` before it changes anything, if it must. */
type Direction = (slow: Block) => void;

export class ConversionLowering {
  /** @param callBuiltin Writes the general call, and tells whether the code goes on after that. */
  constructor(
    private readonly writer: ClauseWriter,
    private readonly goal: Goal,
    private readonly callBuiltin: () => boolean,
  ) {}

  #operand(index: number): Source {
    return load(this.writer, this.goal.args[index]);
  }

  #avoidExceptions(term: Source, slow: Block): void {
    for (const key of this.goal.builtin!.properties.except ?? []) {
      this.writer.listing.emit(AVOID_KEY, { term, key, slow });
    }
  }

  #expectUnbound(term: Source, otherwise: Block): void {
    this.writer.listing.emit(TEST_TAG, { term, tags: 1 << Tag.REF, otherwise });
  }

  /** Whether all the variables of the arguments after the first have values. */
  get #areOthersKnown(): boolean {
    const { writer, goal } = this;
    return !variablesOf(writer, goal.args.slice(1)).some((variable) => writer.isNew(variable));
  }

  /** Writes `build` for a first argument that is unbound, and `inspect` for any other. */
  #lower(inspect: Direction, build: Direction): true {
    const { writer, goal } = this;
    const { listing } = writer;
    const mayBuild = this.#areOthersKnown && isVariable(goal.args[0]);
    const isNew = writer.isNew(goal.args[0]);
    // Every path must leave the same trial behind.
    writer.prepareToBind();
    writer.withSlowPath((slow) => {
      if (!mayBuild) inspect(slow);
      else if (isNew) build(slow);
      else {
        const [bound, end] = [new Block(), new Block()];
        this.#expectUnbound(this.#operand(0), bound);
        build(slow);
        listing.jump(end);
        listing.begin(bound);
        inspect(slow);
        listing.jump(end);
        listing.begin(end);
      }
      writer.wakeBefore(goal.next);
    }, this.callBuiltin);
    return true;
  }

  #deliverStructure(result: number, slow: Block): void {
    this.#avoidExceptions(result, slow);
    match(this.writer, result, this.goal.args[0]);
  }

  functor(): true {
    const { writer, goal: { args } } = this;
    const [name, arity, result] = [writer.temporary(), writer.temporary(), writer.temporary()];
    return this.#lower((slow) => {
      const term = this.#operand(0);
      this.#avoidExceptions(term, slow);
      writer.listing.emit(GET_FUNCTOR, { name, arity, term, slow });
      match(writer, name, args[1]);
      match(writer, arity, args[2]);
    }, (slow) => {
      const operands = { name: this.#operand(1), arity: this.#operand(2) };
      writer.allocate(MAX_INLINE_ARITY + 1);
      writer.listing.emit(MAKE_SKELETON, { result, ...operands, slow });
      this.#deliverStructure(result, slow);
    });
  }

  /** Whether `pattern` is a list that `=../2` finds no fault with, whatever the term is. */
  #isSoundList(pattern: Cell): boolean {
    const { writer } = this;
    if ((pattern & 15) !== Tag.LIST) return false;
    const [name] = writer.partsOf(pattern);
    while ((pattern & 15) === Tag.LIST) pattern = writer.partsOf(pattern)[1];
    return (writer.isNew(name) || (name & 15) === Tag.ATOM) &&
      (pattern === NIL || writer.isNew(pattern));
  }

  parts(): true {
    const { writer, goal: { args } } = this;
    const result = writer.temporary();
    return this.#lower((slow) => {
      const term = this.#operand(0);
      if (!writer.isNew(args[1]) && !this.#isSoundList(args[1])) {
        this.#expectUnbound(this.#operand(1), slow);
      }
      this.#avoidExceptions(term, slow);
      writer.allocate(2 * (MAX_INLINE_ARITY + 1));
      writer.listing.emit(GET_PARTS, { list: result, term, slow });
      match(writer, result, args[1]);
    }, (slow) => {
      const list = this.#operand(1);
      writer.allocate(MAX_INLINE_ARITY + 1);
      writer.listing.emit(MAKE_FROM_PARTS, { result, list, slow });
      this.#deliverStructure(result, slow);
    });
  }

  characterCode(): true {
    const { writer, goal: { args } } = this;
    const result = writer.temporary();
    const convert = (input: number, from: number): Direction => (slow) => {
      const output = 1 - input;
      const term = this.#operand(input);
      // A code that is given may be wrong in ways that only the built-in reports.
      if (output === 1 && !writer.isNew(args[1])) this.#expectUnbound(this.#operand(1), slow);
      writer.listing.emit(CONVERT_CHARACTER, { result, term, from, slow });
      match(writer, result, args[output]);
    };
    return this.#lower(convert(0, Tag.ATOM), convert(1, Tag.INT));
  }
}
