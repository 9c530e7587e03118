/**
 * A fast path for writing plain data, straight from the heap.
 *
 * The writer needs a copy of the term, and weighs each token for spaces, brackets and escapes. Most
 * terms that programs write need none of that: `point(1,-2)`, `[oak-3,'Elm'-4]`. Every dialect spells
 * those alike. At anything else this gives up, and the writer starts afresh.
 */

import {
  argumentOf,
  type Cell,
  isAtom,
  isCons,
  isFloat,
  isSmallInteger,
  isStruct,
  keyArity,
  keyName,
  keyOf,
  type Machine,
  NIL,
  NONE,
  smallValue,
} from "../../machine/mod.ts";
import { atomicText } from "../arguments.ts";
import type { WriteStyle } from "./term_text.ts";

const WORD = /^[a-z]\w*$/;
/** ASCII that starts with a letter or a digit, and has nothing to escape between any quotes. */
const PROSE = /^[a-zA-Z\d][ !#-&(-[\]-_a-~]*$/;
/** Between two plain operands, these need no space. */
const TIGHT_OPERATOR = /^[-+*/:=]$/;

const ARGUMENT_PRIORITY = 999;
const DEEPEST = 24;
/** In UTF-16 units. So short a text needs no look at the limits, and a cyclic term reaches it. */
const LONGEST = 8192;

class PlainWriter {
  text = "";

  constructor(private readonly machine: Machine, private readonly isQuoted: boolean) {}

  /**
   * Tells whether it could write `term`.
   *
   * @param priority Less than that of an argument, if `term` is an operand.
   * @param chained The operator that the operand may have beyond that, as in `a-b-c`.
   */
  write(term: Cell, depth: number, priority = ARGUMENT_PRIORITY, chained: Cell = NONE): boolean {
    const { machine } = this;
    const isOperand = priority < ARGUMENT_PRIORITY;
    if (depth > DEEPEST || this.text.length > LONGEST) return false;
    if (isSmallInteger(term)) {
      return !(isOperand && smallValue(term) < 0) && this.#add(`${smallValue(term)}`);
    }
    if (isCons(term)) return this.#writeList(term, depth + 1);
    if (isStruct(term)) return this.#writeStruct(term, depth + 1, priority, chained);
    if (isFloat(machine, term)) return !isOperand && this.#add(atomicText(machine, term)!);
    const text = machine.symbols.textOf(term);
    if (text === undefined || text.length > LONGEST) return false;
    if (isAtom(term) && (term === NIL || WORD.test(text))) {
      return !(isOperand && machine.engine.syntax.operators.has(text)) && this.#add(text);
    }
    if (isOperand || !PROSE.test(text)) return false;
    const quote = !this.isQuoted ? "" : isAtom(term) ? "'" : '"';
    return this.#add(quote + text + quote);
  }

  #add(text: string): true {
    this.text += text;
    return true;
  }

  #writeList(list: Cell, depth: number): boolean {
    for (let before = "["; isCons(list); before = ",", list = argumentOf(this.machine, list, 1)) {
      this.text += before;
      if (!this.write(argumentOf(this.machine, list, 0), depth)) return false;
    }
    return list === NIL && this.#add("]");
  }

  #writeStruct(term: Cell, depth: number, limit: number, chained: Cell): boolean {
    const { machine } = this;
    const { operators } = machine.engine.syntax;
    const key = keyOf(machine, term);
    const arity = keyArity(machine, key);
    const name = machine.symbols.nameOf(keyName(machine, key));
    if (name.length > LONGEST) return false;
    if (WORD.test(name)) {
      if (arity <= 2 && operators.has(name)) return false;
      this.text += name;
      for (let i = 0; i < arity; i++) {
        this.text += i === 0 ? "(" : ",";
        if (!this.write(argumentOf(machine, term, i), depth)) return false;
      }
      return this.#add(")");
    }
    const operator = arity === 2 && TIGHT_OPERATOR.test(name) ? operators.infix(name) : undefined;
    if (operator === undefined || (operator.priority > limit && key !== chained)) return false;
    const { priority, type } = operator;
    return this.write(
      argumentOf(machine, term, 0),
      depth,
      priority - 1,
      type === "yfx" ? key : NONE,
    ) &&
      this.#add(name) &&
      this.write(argumentOf(machine, term, 1), depth, priority - 1, type === "xfy" ? key : NONE);
  }
}

/** The text of a dereferenced term, or `undefined` unless both it and `style` are plain. */
export function plainText(machine: Machine, cell: Cell, style: WriteStyle): string | undefined {
  const { ignoreOps, spacing, doubleQuotes, maxDepth, priority } = style;
  if (ignoreOps || spacing || doubleQuotes || maxDepth || priority !== undefined) return undefined;
  const writer = new PlainWriter(machine, style.quoted ?? false);
  const isPlain = writer.write(cell, 0);
  machine.spend(4 * writer.text.length);
  return isPlain ? writer.text : undefined;
}
