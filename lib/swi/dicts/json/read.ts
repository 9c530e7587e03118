/** Reads JSON into SWI-Prolog's terms, taking the same liberties with the syntax. */

import { atomOfSlice } from "../../../builtins/mod.ts";
import { type JsonFault, JsonParser, OBJECT } from "../../../features/json/mod.ts";
import {
  type Cell,
  EQUALS,
  isAtom,
  type Machine,
  makeCompound,
  NIL,
  NONE,
  packText,
  stringOf,
} from "../../../machine/mod.ts";
import { compound, type Position, type Term } from "../../../term/mod.ts";
import { stringFor } from "../../text/arguments.ts";
import { type DictEntry, dictOfFew, makeDict } from "../dict.ts";
import type { JsonOptions } from "./options.ts";

/** Everything that may be part of a number is taken, and must then be one. */
const NUMBER_CHARACTERS = /[-\d][-+.\deE]*/y;
const NUMBER = /^(-?\d+)(?:\.|(\.\d+)?([eE][-+]?\d+)?)$/;

const REASONS = {
  json: "illegal_json",
  value: "illegal_json",
  array: "illegal_array",
  object: "illegal_object",
  escape: "illegal_string_escape",
  string: "eof_in_string",
} as const;

class SwiJsonParser extends JsonParser {
  protected override readonly isLenient = true;
  readonly #stringType: "atom" | "string" | "codes";
  readonly #tagKey: Cell;
  readonly #defaultTag: Cell;

  constructor(
    machine: Machine,
    text: string,
    private readonly options: JsonOptions,
    origin?: Position,
  ) {
    super(machine, text, origin);
    this.#stringType = options.oneOf("value_string_as", ["atom", "string"]) ??
      (options.form === "dict"
        ? "string"
        : options.oneOf("string", ["atom", "string", "codes"]) ?? "atom");
    this.#tagKey = options.atom("tag");
    this.#defaultTag = options.atom("default_tag");
  }

  protected override makeString(text: string): Cell {
    const { machine } = this;
    if (this.#stringType === "codes") return packText(machine, text, NIL, true);
    if (this.#stringType === "atom") return atomOfSlice(machine, text, 0, text.length);
    return stringFor(machine, text);
  }

  protected override makeObject(members: readonly Cell[]): Cell {
    const { machine } = this;
    if (this.options.form === "term") {
      return makeCompound(machine, OBJECT, [this.makePairs(EQUALS, members)]);
    }
    if (this.#tagKey === NONE) {
      const dict = dictOfFew(machine, this.#defaultTag || machine.newVariable(), members);
      if (dict !== NONE) return dict;
    }
    const entries: DictEntry[] = [];
    let tag = NONE;
    for (let i = 0; i < members.length; i += 2) {
      if (members[i] === this.#tagKey && tag === NONE) {
        tag = this.#asTag(members[i + 1]);
        if (tag !== NONE) continue;
      }
      entries.push([members[i], members[i + 1]]);
    }
    return makeDict(machine, tag || this.#defaultTag || machine.newVariable(), entries);
  }

  #asTag(value: Cell): Cell {
    const text = stringOf(this.machine, value);
    if (text !== undefined) return this.machine.symbols.atom(text);
    return isAtom(value) && value !== NIL ? value : NONE;
  }

  protected override makeConstant(name: Cell): Cell {
    return this.options.constants.get(name)!;
  }

  protected override scalar(): Cell {
    NUMBER_CHARACTERS.lastIndex = this.at;
    const written = NUMBER_CHARACTERS.exec(this.text)?.[0];
    if (written === undefined) return super.scalar();
    const [whole, digits, fraction, exponent] = NUMBER.exec(written) ?? [];
    if (whole === undefined) throw this.error("this is not a number", "number");
    if (fraction !== undefined || exponent !== undefined) return this.number(whole, true);
    const integer = this.number(digits, false);
    this.at += whole.length - digits.length;
    return integer;
  }

  protected override reasonFor(fault: JsonFault): string | Term {
    if (fault === "number") return "illegal_number";
    const { text, at } = this;
    if (fault !== "value") return compound("json", REASONS[fault]);
    const word = ["true", "false", "null"].find((word) => word[0] === text[at]);
    if (word !== undefined) return compound("json", compound("json_expected", word));
    const isCutShort = at === text.length && !/[[,]/.test(text.trimEnd().slice(-1));
    return compound("json", isCutShort ? "unexpected_end_of_file" : REASONS[fault]);
  }
}

/** The term for the first value in `text`. */
export function readJson(
  machine: Machine,
  text: string,
  options: JsonOptions,
  origin?: Position,
): Cell {
  const atEnd = options.term("end_of_file");
  const givesEnd = atEnd !== NONE && atEnd !== machine.symbols.atom("error");
  if (givesEnd && !/[^ \t\r\n]/.test(text)) return atEnd;
  return new SwiJsonParser(machine, text, options, origin).parse();
}
