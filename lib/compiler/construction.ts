/** Writes the code that builds terms and frames, with one allocation for all that a goal needs. */

import {
  type Cell,
  clearVariables,
  type Goal,
  instantiate,
  isVariable,
  membersOf,
  type Procedure,
  Tag,
} from "../machine/mod.ts";
import { boundValue, literal, unknownValue, type Value, type Writer } from "./writer.ts";

const { STRUCT, LIST, BOX } = Tag;

/** Larger terms are copied from the stored clause, which is slower but keeps the code small. */
const MAX_INLINE_WORDS = 80;
const MAX_INLINE_GROUND_WORDS = 24;

/**
 * Has the interpreter's `instantiate` or `match` deal with a pattern: moves the pattern's variables
 * to the machine's registers, writes the call, and takes back those that it has made.
 */
export function throughRegisters(writer: Writer, pattern: Cell, writeCall: () => void): void {
  const registers = [...new Set(writer.variablesOf(pattern))];
  if (registers.length > 0) {
    writer.line(`${writer.constant(clearVariables)}(m, ${Math.max(...registers) + 1});`);
  }
  for (const register of registers) {
    const value = writer.registers.get(register);
    if (value !== undefined) writer.line(`m.variables[${register}] = ${value.text};`);
  }
  writeCall();
  writer.line("heap = m.heap;");
  for (const register of registers) {
    if (writer.registers.has(register) || writer.isVoid(register)) continue;
    writer.registers.set(register, unknownValue(writer.define(`m.variables[${register}]`)));
  }
}

/** The values that a frame for the rest of the clause, from `goal` on, must save. */
export function savedValues(writer: Writer, goal: Goal): string[] {
  return membersOf(goal.known & goal.live).map((register) => writer.registers.get(register)!.text);
}

/** Gathers the words to build; {@link finish} then writes them. */
export class Construction {
  private readonly words: string[] = [];
  private readonly copies = new Map<Cell, string>();
  /** Stands for the first new word's address, shifted as in a cell. */
  private readonly base: string;
  private address = "";

  constructor(private readonly writer: Writer) {
    this.base = writer.name("b");
  }

  private pointer(offset: number, tag: number): string {
    const addend = offset << 4 | tag;
    return addend === 0 ? this.base : `(${this.base} + ${addend} | 0)`;
  }

  private reserve(count: number): number {
    const offset = this.words.length;
    for (let i = 0; i < count; i++) this.words.push("");
    return offset;
  }

  /** The words of a pattern that come before its parts: a header, packed text or a boxed number. */
  private rawWords(pattern: Cell): Int32Array {
    const { code } = this.writer.body;
    const [at, tag] = [pattern >>> 4, pattern & 15];
    const count = tag === LIST ? 0 : tag === STRUCT ? 1 : tag === BOX ? 3 : code[at - 1];
    return code.subarray(at, at + count);
  }

  private isCopied(pattern: Cell): boolean {
    const tag = pattern & 15;
    if ((tag & 2) !== 0) return this.rawWords(pattern).length > MAX_INLINE_GROUND_WORDS;
    if (tag !== STRUCT && tag !== LIST) return false;
    const size = this.writer.sizeOf(pattern, MAX_INLINE_WORDS);
    return size > MAX_INLINE_WORDS ||
      (size > MAX_INLINE_GROUND_WORDS && this.writer.variablesOf(pattern).length === 0);
  }

  /**
   * Writes the copying of all that is not built inline. It must come before any {@link term}, as it
   * may be the first to meet a variable.
   */
  prepare(patterns: readonly Cell[]): this {
    const { writer } = this;
    for (const pattern of patterns) {
      if (!this.isCopied(pattern)) this.prepare(writer.partsOf(pattern));
      else if (!this.copies.has(pattern)) {
        throughRegisters(writer, pattern, () => {
          const call = `${writer.constant(instantiate)}(m, ${writer.constant(writer.body.code)}, 0`;
          this.copies.set(pattern, writer.define(`${call}, ${literal(pattern)})`));
        });
      }
    }
    return this;
  }

  /** `slot` is the word that the term goes in, if any, where a new variable can live. */
  term(pattern: Cell, slot?: number): Value {
    const { writer } = this;
    if ((pattern & 3) === 1) return boundValue(literal(pattern));
    const copy = this.copies.get(pattern);
    if (copy !== undefined) return boundValue(copy);
    if (isVariable(pattern)) {
      const known = writer.registers.get(pattern >>> 4);
      if (known !== undefined) return known;
      slot ??= this.reserve(1);
      const value = { text: this.pointer(slot, Tag.REF), dereferencedAt: writer.bindings };
      this.words[slot] = value.text;
      writer.registers.set(pattern >>> 4, value);
      return value;
    }
    const parts = writer.partsOf(pattern);
    const start = this.words.length;
    for (const word of this.rawWords(pattern)) this.words.push(literal(word));
    const first = this.reserve(parts.length);
    parts.forEach((part, i) => this.words[first + i] = this.term(part, first + i).text);
    return boundValue(this.pointer(start, pattern & 15));
  }

  /** A frame. Each slot is source text, or a pattern to build. */
  frame(procedure: Procedure, parent: string, slots: readonly (string | Cell)[]): Frame {
    const { unit } = this.writer;
    const start = this.words.length;
    this.words.push(literal(unit.retain(procedure).register(unit.engine.symbols)), parent);
    const first = this.reserve(slots.length);
    slots.forEach((slot, i) => {
      this.words[first + i] = typeof slot === "string" ? slot : this.term(slot, first + i).text;
    });
    return {
      cell: this.pointer(start, STRUCT),
      slotsAddress: () => `${this.address} + ${first}`,
      setParent: (cell) => this.words[start + 1] = cell,
    };
  }

  /** A frame for the rest of the clause from `goal` on, before the present continuation. */
  resumption(goal: Goal): Frame {
    const { writer } = this;
    return this.frame(writer.body.pointAt(goal), "m.frame", savedValues(writer, goal));
  }

  /** Returns the variable that holds the heap's top from before, if anything was built. */
  finish(): string {
    const { writer, words } = this;
    if (words.length === 0) return "";
    const address = this.address = writer.allocate(words.length);
    writer.line(`let ${this.base} = ${address} << 4;`);
    words.forEach((word, i) => writer.line(`heap[${address}${i > 0 ? ` + ${i}` : ""}] = ${word};`));
    return address;
  }
}

export interface Frame {
  readonly cell: string;
  /** Known once the construction has finished. */
  slotsAddress(): string;
  setParent(cell: string): void;
}

export function buildTerms(writer: Writer, patterns: readonly Cell[]): Value[] {
  const construction = new Construction(writer).prepare(patterns);
  const values = patterns.map((pattern) => construction.term(pattern));
  construction.finish();
  return values;
}

/** The same, dereferenced. */
export function buildArguments(writer: Writer, patterns: readonly Cell[]): Value[] {
  return buildTerms(writer, patterns).map((value, i) =>
    isVariable(patterns[i]) ? writer.read(patterns[i] >>> 4) : value
  );
}
