/** Writes JSON text straight from the heap, with no recursion. */

import { atomicText, expectText, reserveText, wrongType } from "../../builtins/mod.ts";
import {
  argumentOf,
  type Cell,
  EQUALS,
  expectList,
  FALSE,
  isAcyclic,
  isAtom,
  isCons,
  isFloat,
  isInteger,
  keyOf,
  type Machine,
  MINUS,
  NIL,
  TRUE,
  typeError,
} from "../../machine/mod.ts";
import { NULL, OBJECT, STRING } from "./parse.ts";

/** Pieces are joined so many at a time, as each costs far more than its characters. */
const PIECES_PER_CHUNK = 4096;

interface UnfinishedContainer {
  readonly isObject: boolean;
  /** The items still to write. */
  rest: Cell;
  isFirst: boolean;
}

/** Text that grows in small pieces, within the limits of a query. */
export class JsonText {
  #text = "";
  #pieces: string[] = [];
  #length = 0;

  constructor(protected readonly machine: Machine) {}

  toString(): string {
    return this.#text + this.#pieces.join("");
  }

  protected write(piece: string): void {
    reserveText(this.machine, this.#length += piece.length, piece.length + 32);
    if (this.#pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.#text += this.#pieces.join("");
    this.#pieces = [];
  }

  protected quote(text: string): string {
    // An escape has at most six characters.
    reserveText(this.machine, /[^ -\ud7ff]/.test(text) ? 6 * text.length : 2 * text.length);
    return JSON.stringify(text);
  }
}

class JsonGenerator extends JsonText {
  private readonly open: UnfinishedContainer[] = [];

  constructor(machine: Machine, private readonly indent: number) {
    super(machine);
  }

  generate(term: Cell): string {
    const { machine, open } = this;
    this.#begin(term);
    while (open.length > 0) {
      const container = open[open.length - 1];
      if (container.rest === NIL) {
        open.pop();
        if (!container.isFirst) this.#breakLine();
        this.write(container.isObject ? "}" : "]");
        continue;
      }
      if (!container.isFirst) this.write(",");
      this.#breakLine();
      const item = argumentOf(machine, container.rest, 0);
      container.rest = argumentOf(machine, container.rest, 1);
      container.isFirst = false;
      this.#begin(container.isObject ? this.#writeKey(item) : item);
    }
    return this.toString();
  }

  #writeString(text: string): void {
    this.write(this.quote(text));
  }

  #breakLine(): void {
    if (this.indent === 0) return;
    const width = this.indent * this.open.length;
    reserveText(this.machine, width);
    this.write("\n" + " ".repeat(width));
  }

  /** Returns the member's value. */
  #writeKey(pair: Cell): Cell {
    const { machine } = this;
    const functor = keyOf(machine, pair);
    if (functor !== MINUS && functor !== EQUALS) throw wrongType(machine, "pair", pair);
    const key = argumentOf(machine, pair, 0);
    this.#writeString(isAtom(key) ? machine.symbols.nameOf(key) : expectText(machine, key));
    this.write(this.indent === 0 ? ":" : ": ");
    return argumentOf(machine, pair, 1);
  }

  /** Writes a whole value, or opens a container. */
  #begin(term: Cell): void {
    const { machine } = this;
    const key = keyOf(machine, term);
    if (key === STRING) this.#writeString(expectText(machine, argumentOf(machine, term, 0)));
    else if (key === OBJECT || term === NIL || isCons(term)) {
      const isObject = key === OBJECT;
      const rest = isObject ? argumentOf(machine, term, 0) : term;
      expectList(machine, rest);
      this.open.push({ isObject, rest: machine.deref(rest), isFirst: true });
      this.write(isObject ? "{" : "[");
    } else if (
      term === TRUE || term === FALSE || term === NULL || isInteger(machine, term) ||
      isFloat(machine, term)
    ) this.write(atomicText(machine, term)!);
    else if (isAtom(term)) this.#writeString(machine.symbols.nameOf(term));
    else throw wrongType(machine, "json_term", term);
  }
}

/** With an `indent` of 0, the text is one line without spaces. */
export function generateJson(machine: Machine, term: Cell, indent: number): string {
  if (!isAcyclic(machine, term)) throw typeError(machine, "acyclic_term", term);
  return new JsonGenerator(machine, indent).generate(term);
}
