/**
 * Writes JSON in SWI-Prolog's layout. An array or an object goes on one line if an estimate of its
 * length fits between its indentation and the width. Otherwise each item has a line of its own:
 *
 *     {
 *       "name":"oak",
 *       "rings": [1, 2 ],
 *       ...
 *     }
 */

import { toFloat } from "../../../arithmetic/mod.ts";
import { atomicText, reserveText, wrongType } from "../../../builtins/mod.ts";
import { JsonText, OBJECT } from "../../../features/json/mod.ts";
import {
  areIdentical,
  argumentOf,
  type Cell,
  EQUALS,
  instantiationError,
  isAcyclic,
  isAtom,
  isCons,
  isStruct,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  knownFunctor,
  listItems,
  type Machine,
  measureList,
  MINUS,
  NIL,
  NONE,
  numericOf,
  stringOf,
  TRUE,
  typeError,
} from "../../../machine/mod.ts";
import { Rational } from "../../../term/mod.ts";
import { properText, required } from "../../text/arguments.ts";
import { cellText, floatText, WRITE, WRITEQ } from "../../writing/mod.ts";
import { isDict, isKey, keyAt, sizeOf, tagOf, valueAt } from "../dict.ts";
import type { JsonOptions } from "./options.ts";

/** `#(Term)` is the string that `write/1` makes of the term. */
const AS_STRING = knownFunctor("#", 1);
/** How a stream counts a tab, whatever the option `tab` says. */
const TAB_WIDTH = 8;

const NEEDS_ESCAPE = /[^ !#-;=-[\]-~]/;
/** A longer text is quoted only after a look at the limits. */
const LONGEST_PLAIN = 256;

/** An array or an object. */
interface Container {
  readonly values: readonly Cell[];
  /** Only an object has them. */
  readonly keys: readonly Cell[] | undefined;
}

interface OpenContainer extends Container {
  readonly indent: number;
  readonly isOneLine: boolean;
  /** The number of items that have been written. */
  done: number;
}

function countCharacters(text: string): number {
  let count = text.length;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) & 0xfc00) === 0xd800) count--;
  return count;
}

export class JsonWriter extends JsonText {
  readonly #open: OpenContainer[] = [];
  readonly #width: number;
  readonly #step: number;
  readonly #tab: number;
  readonly #tagKey: Cell;
  readonly #writesUnknown: boolean;
  readonly #constants: readonly (readonly [name: Cell, term: Cell])[];

  /** @param column That of the stream which the text is for. */
  constructor(machine: Machine, private readonly options: JsonOptions, private column: number) {
    super(machine);
    this.#width = options.count("width", 0, 72);
    this.#step = options.count("step", 1, 2);
    this.#tab = options.count("tab", 1, TAB_WIDTH);
    this.#constants = [...options.constants];
    this.#tagKey = options.atom("tag");
    this.#writesUnknown = options.term("serialize_unknown") === TRUE;
  }

  /** After an error, the text so far is still there. */
  writeValue(term: Cell): void {
    const open = this.#open;
    if (!isAcyclic(this.machine, term)) throw typeError(this.machine, "acyclic_term", term);
    this.#begin(term, this.options.count("indent", 0, 0), this.#width === 0);
    while (open.length > 0) {
      const container = open[open.length - 1];
      const { values, keys, indent, isOneLine, done } = container;
      if (done === values.length) {
        open.pop();
        if (!isOneLine) this.#breakLine(indent);
        this.write(keys !== undefined ? "}" : isOneLine && done > 0 ? " ]" : "]");
        continue;
      }
      if (done > 0) this.write(isOneLine ? ", " : ",");
      const inner = isOneLine ? indent : indent + this.#step;
      if (!isOneLine) this.#breakLine(inner);
      if (keys !== undefined) this.write(`${this.quote(this.#keyText(keys[done]))}:`);
      this.#begin(values[container.done++], inner, isOneLine);
    }
  }

  protected override write(piece: string): void {
    super.write(piece);
    this.column += piece.length;
  }

  /** The text may stand in a script of an HTML page. */
  protected override quote(text: string): string {
    if (text.length <= LONGEST_PLAIN && !NEEDS_ESCAPE.test(text)) return `"${text}"`;
    return super.quote(text).replaceAll("</", "<\\/");
  }

  #breakLine(indent: number): void {
    const tabs = Math.floor(indent / this.#tab);
    const spaces = indent % this.#tab;
    reserveText(this.machine, tabs + spaces);
    this.write(`\n${"\t".repeat(tabs)}${" ".repeat(spaces)}`);
    this.column = tabs * TAB_WIDTH + spaces;
  }

  /** Writes a whole value, or opens a container. */
  #begin(term: Cell, indent: number, isInOneLine: boolean): void {
    const constant = this.#constantText(term);
    const showsTag = this.#tagKey !== NONE;
    const container = constant === undefined ? this.#containerOf(term, showsTag) : undefined;
    if (container === undefined) return this.write(constant ?? this.#scalarText(term));
    const { values, keys } = container;
    if (this.column !== 0 && this.column !== indent) this.write(" ");
    this.write(keys === undefined ? "[" : "{");
    const isOneLine = isInOneLine || this.#fits(container, this.#width - indent);
    this.#open.push({ values, keys, indent, isOneLine, done: 0 });
  }

  #constantText(term: Cell): string | undefined {
    const { machine } = this;
    const constants = this.#constants;
    for (let i = 0; i < constants.length; i++) {
      const constant = constants[i][1];
      if (isAtom(constant) ? term === constant : areIdentical(machine, term, constant)) {
        return machine.symbols.nameOf(constants[i][0]);
      }
    }
  }

  #scalarText(term: Cell): string {
    const { machine } = this;
    if (isVariable(term)) throw instantiationError();
    const text = isAtom(term) ? machine.symbols.nameOf(term) : stringOf(machine, term);
    if (text !== undefined) return this.quote(text);
    const number = numericOf(machine, term);
    if (number instanceof Rational) return floatText(toFloat(number));
    if (number !== undefined) return atomicText(machine, term)!;
    if (keyOf(machine, term) === AS_STRING) {
      return this.quote(cellText(machine, argumentOf(machine, term, 0), WRITE));
    }
    if (!this.#writesUnknown) throw typeError(machine, "json_term", term);
    return this.quote(cellText(machine, term, WRITEQ));
  }

  #keyText(key: Cell): string {
    const { machine } = this;
    return isKey(machine, key) ? atomicText(machine, key)! : required(machine, properText, key);
  }

  #containerOf(term: Cell, showsTag: boolean): Container | undefined {
    const { machine } = this;
    if (term === NIL || isCons(term)) {
      const isList = measureList(machine, term).tail === NIL;
      return isList ? { values: listItems(machine, term), keys: undefined } : undefined;
    }
    if (keyOf(machine, term) === OBJECT) return this.#objectOf(argumentOf(machine, term, 0));
    if (!isDict(machine, term)) return undefined;
    const tag = tagOf(machine, term);
    const hasTag = showsTag && !isVariable(tag);
    const keys = hasTag ? [this.#tagKey] : [];
    const values = hasTag ? [tag] : [];
    const size = sizeOf(machine, term);
    machine.spend(size);
    for (let i = 0; i < size; i++) {
      keys.push(keyAt(machine, term, i));
      values.push(valueAt(machine, term, i));
    }
    return { values, keys };
  }

  #objectOf(members: Cell): Container {
    const { machine } = this;
    const object = { values: [] as Cell[], keys: [] as Cell[] };
    for (const member of listItems(machine, members)) {
      const functor = keyOf(machine, member);
      const isPair = functor === EQUALS || functor === MINUS;
      if (!isPair && !(isStruct(member) && keyArity(machine, functor) === 1)) {
        throw wrongType(machine, "pair", member);
      }
      object.keys.push(isPair ? argumentOf(machine, member, 0) : keyName(machine, functor));
      object.values.push(argumentOf(machine, member, isPair ? 1 : 0));
    }
    return object;
  }

  /** Whether the estimate for `root` is at most `room`. It counts no escapes and no inner tags. */
  #fits(root: Container, room: number): boolean {
    for (const pending = [root]; pending.length > 0;) {
      const { values, keys } = pending.pop()!;
      room -= 2 * Math.max(1, values.length);
      if (room < 0) return false;
      this.machine.spend(8 * values.length);
      for (const key of keys ?? []) room -= countCharacters(this.#keyText(key)) + 4;
      for (const value of values) {
        const constant = this.#constantText(value);
        const inner = constant === undefined ? this.#containerOf(value, false) : undefined;
        if (inner !== undefined) pending.push(inner);
        else room -= constant?.length ?? this.#scalarLength(value);
        if (room < 0) return false;
      }
    }
    return room >= 0;
  }

  #scalarLength(term: Cell): number {
    const { machine } = this;
    const length = countCharacters(atomicText(machine, term) ?? cellText(machine, term, WRITE));
    return numericOf(machine, term) === undefined ? length + 2 : length;
  }
}
