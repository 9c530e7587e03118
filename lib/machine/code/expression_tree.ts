/** Lays out arithmetic as the trees that `instructions/wide_arithmetic.ts` evaluates. */

import type { BinaryForm, UnaryForm } from "../../arithmetic/mod.ts";
import { type Cell, isSmallInteger, isVariable, Mark, smallInteger, Tag } from "../data/cells.ts";
import { instructionSet } from "../instructions/set.ts";
import { Allowed, LEAF, Node } from "../instructions/wide_arithmetic.ts";
import type { Body } from "./body.ts";
import type { ClauseWriter } from "./clause_writer.ts";
import { Constant, Data, type Source } from "./listing.ts";
import { load, variablesOf } from "./lower_terms.ts";

const { STRUCT, BOX } = Tag;

export type Form = UnaryForm | BinaryForm;

export function formOf(body: Body, pattern: Cell, on: "integers" | "floats"): Form | undefined {
  if ((pattern & 15) !== STRUCT) return undefined;
  return body.engine.features.functions.inlineForm(body.code[pattern >>> 4], on);
}

/** Adds a node, and then those of its operands, to the words of a tree. */
type NodeWriter = (words: number[]) => void;

function leaf(position: number): NodeWriter {
  return (words) => void words.push(LEAF, Allowed.EITHER, position);
}

function operation(form: string, allowed: number, operands: readonly NodeWriter[]): NodeWriter {
  return (words) => {
    const node = words.length;
    words.push(instructionSet().wideForms.indexOf(form), allowed, 0, 0, 0);
    operands.forEach((write, index) => {
      words[node + Node.OPERANDS + index] = words.length - node;
      write(words);
    });
  };
}

/** The value of a constant that is an integer of up to 53 bits, and otherwise NaN. */
function storedInteger({ code }: Body, pattern: Cell): number {
  if (isSmallInteger(pattern)) return pattern >> 4;
  const at = pattern >>> 4;
  if ((pattern & 15) !== BOX || code[at] !== Mark.WIDE_INTEGER) return NaN;
  return new DataView(code.buffer, code.byteOffset).getFloat64(4 * (at + 1), true);
}

/** Lays out expressions as trees of `Node`, over one list of leaves. */
export class TreeWriter {
  readonly variables: Cell[];
  readonly leaves: Source[];

  constructor(
    private readonly writer: ClauseWriter,
    private readonly expressions: readonly Cell[],
  ) {
    this.variables = [...new Set(variablesOf(writer, expressions))];
    this.leaves = this.variables.map((variable) => load(writer, variable));
  }

  trees(): Data[] {
    return this.expressions.map((expression) => {
      const words: number[] = [];
      if (this.#hasTree(expression)) this.#addNode(words, expression);
      else words.push(LEAF, 0);
      return new Data(words);
    });
  }

  #formOf(pattern: Cell): Form | undefined {
    return formOf(this.writer.body, pattern, "integers") ??
      formOf(this.writer.body, pattern, "floats");
  }

  #hasTree(pattern: Cell): boolean {
    if (isVariable(pattern) || isSmallInteger(pattern) || (pattern & 15) === BOX) return true;
    return this.#formOf(pattern) !== undefined &&
      this.writer.partsOf(pattern).every((part) => this.#hasTree(part));
  }

  #addNode(words: number[], pattern: Cell): void {
    const { writer } = this;
    if ((pattern & 15) !== STRUCT) {
      const position = isVariable(pattern)
        ? this.variables.indexOf(pattern)
        : this.leaves.push(load(writer, pattern)) - 1;
      return leaf(position)(words);
    }
    const { body } = writer;
    const operands = writer.partsOf(pattern);
    const modulus = this.#hasProduct(operands[0]) ? this.#modulusOf(pattern) : undefined;
    if (modulus !== undefined) return this.#reduced(operands[0], modulus)(words);
    const allowed = (formOf(body, pattern, "integers") ? Allowed.INTEGERS : 0) |
      (formOf(body, pattern, "floats") ? Allowed.FLOATS : 0);
    operation(this.#formOf(pattern)!, allowed, operands.map((each) => this.#node(each)))(words);
  }

  #node(pattern: Cell): NodeWriter {
    return (words) => this.#addNode(words, pattern);
  }

  /** For a node that is written several times, over the same leaves. */
  #shared(pattern: Cell): NodeWriter {
    const own: number[] = [];
    this.#addNode(own, pattern);
    return (words) => void words.push(...own);
  }

  /** The `M` of `_ mod M`, or of an `and` with the constant `M - 1` where `M` is a power of two. */
  #modulusOf(pattern: Cell): NodeWriter | undefined {
    const { body } = this.writer;
    const form = formOf(body, pattern, "integers");
    const right = this.writer.partsOf(pattern)[1];
    if (form === "modulo") {
      // It is written once for each product, so a deep one could make the tree huge.
      const isShallow = this.writer.partsOf(right).every((part) => (part & 15) !== STRUCT);
      return isShallow ? this.#shared(right) : undefined;
    }
    const mask = form === "and" ? storedInteger(body, right) : NaN;
    if (!(mask > 0 && mask + 1 === 2 ** Math.round(Math.log2(mask + 1)))) return undefined;
    const one = this.leaves.push(new Constant(smallInteger(1))) - 1;
    return operation("add", Allowed.INTEGERS, [this.#shared(right), leaf(one)]);
  }

  #hasProduct(pattern: Cell): boolean {
    const form = formOf(this.writer.body, pattern, "integers");
    return form === "multiply" ||
      (form === "add" && this.writer.partsOf(pattern).some((each) => this.#hasProduct(each)));
  }

  /** Hashes and random numbers take a product that no double holds, modulo something that one does. */
  #reduced(pattern: Cell, modulus: NodeWriter): NodeWriter {
    if (!this.#hasProduct(pattern)) return this.#node(pattern);
    const operands = this.writer.partsOf(pattern);
    if (formOf(this.writer.body, pattern, "integers") === "multiply") {
      const factors = operands.map((each) => this.#node(each));
      return operation("productModulo", Allowed.INTEGERS, [...factors, modulus]);
    }
    const terms = operands.map((each) => this.#reduced(each, modulus));
    const sum = operation("add", Allowed.INTEGERS, terms);
    return operation("modulo", Allowed.INTEGERS, [sum, modulus]);
  }
}
