/** Reads JSON text (RFC 8259) straight onto the heap, with no recursion. */

import { fromBigInt, MAX_INTEGER_BITS, parseBigInt } from "../../arithmetic/mod.ts";
import { atomOfSlice, IndexedText } from "../../builtins/mod.ts";
import {
  type Cell,
  Exhaustion,
  FALSE,
  knownAtom,
  knownFunctor,
  type Machine,
  makeCompound,
  makeFloat,
  makeInteger,
  makeList,
  makeNumber,
  MINUS,
  NIL,
  NONE,
  packText,
  smallInteger,
  TRUE,
} from "../../machine/mod.ts";
import { isDigit, type Position, PrologSyntaxError, type Term } from "../../term/mod.ts";

// The names in the terms that stand for JSON.

export const OBJECT: Cell = knownFunctor("json", 1);
export const STRING: Cell = knownFunctor("string", 1);
export const NULL: Cell = knownAtom("null");

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const QUOTE = 34;
const BACKSLASH = 92;
const COMMA = 44;
const COLON = 58;
const OPEN_ARRAY = 91;
const CLOSE_ARRAY = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
const END = -1;
/** So many digits make a small integer. */
const FEW_DIGITS = 8;
const WORDS = [["true", TRUE], ["false", FALSE], ["null", NULL]] as const;

/** What JavaScript needs for each entry of the parser's stacks. */
const ENTRY_BYTES = 32;

export function isJsonSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

function escapeControl(character: string): string {
  return JSON.stringify(character).slice(1, -1);
}

/** What was wrong with a text. */
export type JsonFault = "json" | "value" | "array" | "object" | "escape" | "string" | "number";

/** A dialect overrides the protected members, to build other terms or to take more texts. */
export class JsonParser {
  protected at = 0;
  /** Whether it takes a comma after the last item, raw control characters, and text at the end. */
  protected readonly isLenient: boolean = false;
  /** The items of the open containers. An object's are each key, and then its value. */
  private readonly items: Cell[] = [];
  /** Where each open container's items start; complemented for an object. */
  private readonly open: number[] = [];

  constructor(
    protected readonly machine: Machine,
    protected readonly text: string,
    private readonly origin: Position = { line: 1, column: 1 },
  ) {}

  protected makeString(text: string): Cell {
    return makeCompound(this.machine, STRING, [packText(this.machine, text, NIL, false)]);
  }

  /** `members` has each key, and then its value. */
  protected makeObject(members: readonly Cell[]): Cell {
    return makeCompound(this.machine, OBJECT, [this.makePairs(MINUS, members)]);
  }

  protected makePairs(functor: Cell, members: readonly Cell[]): Cell {
    const pairs: Cell[] = [];
    for (let i = 0; i < members.length; i += 2) {
      pairs.push(makeCompound(this.machine, functor, [members[i], members[i + 1]]));
    }
    return makeList(this.machine, pairs);
  }

  /** The term for the atom `true`, `false` or `null`. */
  protected makeConstant(name: Cell): Cell {
    return name;
  }

  /** The argument of `syntax_error/1`. */
  protected reasonFor(_fault: JsonFault): string | Term {
    return "illegal_json";
  }

  /** The term for the one value in the text. */
  parse(): Cell {
    const { machine, items, open } = this;
    for (let steps = 1;; steps++) {
      if ((steps & 1023) === 0) {
        machine.spend(16 * 1024);
        machine.engine.budget.ensure(ENTRY_BYTES * (items.length + open.length));
      }
      for (let value = this.#begin(); value !== NONE; value = this.#add(value)) {
        if (open.length > 0) continue;
        if (!this.isLenient && this.#peek() !== END) {
          throw this.error("nothing may follow the value");
        }
        return value;
      }
    }
  }

  /** The code of the next character that is not white space, or `END`. */
  #peek(): number {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > 32 || !isJsonSpace(code)) return code;
    }
    return END;
  }

  #accept(code: number): boolean {
    if (this.#peek() !== code) return false;
    this.at++;
    return true;
  }

  /** Reads a whole value; or opens a container that has items, and returns `NONE`. */
  #begin(): Cell {
    const first = this.#peek();
    if (first === QUOTE) return this.makeString(this.#string());
    if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) return this.#smallItem() || this.scalar();
    this.at++;
    if (first === OPEN_ARRAY) {
      if (this.#accept(CLOSE_ARRAY)) return NIL;
      this.open.push(this.items.length);
    } else {
      if (this.#accept(CLOSE_OBJECT)) return this.makeObject([]);
      this.open.push(~this.items.length);
      this.#key();
    }
    return NONE;
  }

  /** A fast path for a few digits that end an item. For anything else it gives `NONE`. */
  #smallItem(): Cell {
    const { text, at } = this;
    let value = 0;
    for (let end = at; end < text.length && end <= at + FEW_DIGITS; end++) {
      const code = text.charCodeAt(end);
      if (isDigit(code) && (end === at || value > 0)) value = 10 * value + code - 48;
      else {
        const isEnd = code === COMMA || code === CLOSE_ARRAY || code === CLOSE_OBJECT || code <= 32;
        if (end === at || !isEnd) break;
        this.at = end;
        return smallInteger(value);
      }
    }
    return NONE;
  }

  /** Adds to the innermost container. Returns that if it ends here, or else `NONE`. */
  #add(value: Cell): Cell {
    const { machine, items, open } = this;
    const isObject = open[open.length - 1] < 0;
    const close = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    items.push(value);
    if (this.#accept(COMMA) && !(this.isLenient && this.#peek() === close)) {
      if (isObject) this.#key();
      return NONE;
    }
    if (!this.#accept(close)) {
      throw this.error(`expected , or ${isObject ? "}" : "]"}`, isObject ? "object" : "array");
    }
    const own = items.splice(isObject ? ~open.pop()! : open.pop()!);
    return isObject ? this.makeObject(own) : makeList(machine, own);
  }

  #key(): void {
    if (this.#peek() !== QUOTE) throw this.error("expected a key in double quotes");
    const name = this.#string();
    this.items.push(atomOfSlice(this.machine, name, 0, name.length));
    if (!this.#accept(COLON)) throw this.error("expected : after the key");
  }

  #string(): string {
    const { text } = this;
    const start = this.at++;
    let hasEscapes = false;
    for (let code; (code = text.charCodeAt(this.at)) !== QUOTE; this.at++) {
      if (code === BACKSLASH) {
        ESCAPE.lastIndex = this.at;
        if (!ESCAPE.test(text)) throw this.error("JSON has no such escape", "escape");
        hasEscapes = true;
        this.at++;
      } else if (code < 32 && !this.isLenient) {
        throw this.error("a control character in a string must be escaped");
      } else if (Number.isNaN(code)) {
        throw this.error("this string is never closed", "string", start);
      }
    }
    this.machine.spend((++this.at - start) >>> 2);
    if (!hasEscapes) return text.slice(start + 1, this.at - 1);
    const quoted = text.slice(start, this.at);
    return JSON.parse(this.isLenient ? quoted.replace(/[^ -\uffff]/g, escapeControl) : quoted);
  }

  protected scalar(): Cell {
    const { text } = this;
    NUMBER.lastIndex = this.at;
    const match = NUMBER.exec(text);
    if (match === null) {
      const word = WORDS.find(([name]) => text.startsWith(name, this.at));
      if (word === undefined) throw this.error("expected a value", "value");
      this.at += word[0].length;
      return this.makeConstant(word[1]);
    }
    const [digits, fraction, exponent] = match;
    return this.number(digits, fraction !== undefined || exponent !== undefined || digits === "-0");
  }

  /** Passes the `digits` that are next. */
  protected number(digits: string, isFloat: boolean): Cell {
    const { machine } = this;
    const value = Number(digits);
    if (isFloat && !Number.isFinite(value)) {
      throw this.error("this number is too big for a float", "number");
    }
    // A digit adds more than three bits, so refuse a number that is sure to be too big before
    // converting it.
    if (!isFloat && 3 * digits.length > MAX_INTEGER_BITS) throw new Exhaustion("integer_size");
    this.at += digits.length;
    if (isFloat) return makeFloat(machine, value);
    if (Number.isSafeInteger(value)) return makeInteger(machine, value);
    return makeNumber(machine, fromBigInt(parseBigInt(digits)));
  }

  protected error(
    description: string,
    fault: JsonFault = "json",
    at: number = this.at,
  ): PrologSyntaxError {
    const { text, origin } = this;
    let line = origin.line;
    let start = 0;
    for (let end; (end = text.indexOf("\n", start)) >= 0 && end < at; start = end + 1) line++;
    const column = (start === 0 ? origin.column : 1) +
      new IndexedText(text.slice(start, at)).length;
    // A line of JSON may be huge, so the excerpt gets only its neighbourhood.
    const before = text.slice(Math.max(start, at - 200), at);
    return new PrologSyntaxError({
      reason: this.reasonFor(fault),
      description: at < text.length ? description : `${description}, but the JSON text ends`,
      source: origin.source,
      line,
      column,
      lineText: before + text.slice(at, at + 200).split("\n", 1)[0],
      lineTextColumn: column - new IndexedText(before).length,
    });
  }
}
