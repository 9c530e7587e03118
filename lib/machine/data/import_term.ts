/** Puts immutable terms on a heap. */

import {
  type Compound,
  type Handle,
  listSegment,
  StringTerm,
  type Term,
  type Variable,
} from "../../term/mod.ts";
import type { Machine } from "../machine.ts";
import { type Cell, Tag } from "./cells.ts";
import { CONS } from "./known.ts";
import { makeFloat, makeNumber } from "./numbers.ts";
import { makeString } from "./strings.ts";
import { packText, tailAddress, textEnd } from "./text.ts";

const { STRUCT, LIST } = Tag;

/** Arguments nested deeper than this are put off, which bounds the JavaScript stack. */
const MAX_DEPTH = 100;
/** After this many compounds, a sample of them is remembered, to detect shared subterms. */
const COMPOUNDS_BEFORE_MEMORY = 50_000;
/** One compound in this many is sampled, until a sampled one is met again. */
const COMPOUNDS_PER_SAMPLE = 64;

/** Gives the cell for a handle, which may stand for something else. */
export type HandleImporter = (machine: Machine, handle: Handle) => Cell;

class Importer {
  readonly #deferred: { address: number; term: Term }[] = [];
  #compounds = 0;
  #memory: Map<Compound, Cell> | undefined = undefined;
  #isShared = false;

  constructor(
    private readonly machine: Machine,
    private variables: Map<Variable, Cell> | undefined,
    private readonly importHandle: HandleImporter | undefined,
  ) {}

  run(term: Term): Cell {
    const cell = this.#convert(term, 0);
    while (this.#deferred.length > 0) {
      const { address, term } = this.#deferred.pop()!;
      this.#fill(address, term, 0);
    }
    return cell;
  }

  #fill(address: number, term: Term, depth: number): void {
    if (depth > MAX_DEPTH) this.#deferred.push({ address, term });
    else {
      const cell = this.#convert(term, depth);
      this.machine.heap[address] = cell;
    }
  }

  #convert(term: Term, depth: number): Cell {
    const { machine } = this;
    switch (term.kind) {
      case "atom":
        return machine.symbols.atom(term.name);
      case "integer":
        return makeNumber(machine, term.value);
      case "float":
        return makeFloat(machine, term.value);
      case "rational":
        return makeNumber(machine, term);
      case "handle":
        if (term instanceof StringTerm) return makeString(machine, term.value);
        return this.importHandle?.(machine, term) ?? machine.symbols.handle(term);
      case "variable": {
        this.variables ??= new Map();
        let cell = this.variables.get(term);
        if (cell === undefined) this.variables.set(term, cell = machine.newVariable());
        return cell;
      }
      case "compound":
        if (++this.#compounds < COMPOUNDS_BEFORE_MEMORY) return this.#convertCompound(term, depth);
        return this.#convertOnce(term, depth);
    }
  }

  #convertOnce(term: Compound, depth: number): Cell {
    const memory = this.#memory ??= new Map();
    this.machine.spend(8);
    const known = memory.get(term);
    if (known !== undefined) {
      this.#isShared = true;
      return known;
    }
    const isSample = this.#compounds % COMPOUNDS_PER_SAMPLE === 0;
    const cell = this.#convertCompound(term, depth);
    if (isSample || this.#isShared) memory.set(term, cell);
    return cell;
  }

  #convertCompound(term: Compound, depth: number): Cell {
    const { machine } = this;
    const segment = listSegment(term);
    if (segment?.kind === "text") {
      const text = packText(machine, segment.text, Tag.INT, segment.codes);
      this.#fill(tailAddress(textEnd(machine.bytes, text)), segment.tail, depth + 1);
      return text;
    }
    if (segment !== undefined) {
      const { items, start, tail } = segment;
      const address = machine.allocate(2 * (items.length - start));
      let at = address;
      for (let i = start; i < items.length; i++, at += 2) {
        this.#fill(at, items[i], depth + 1);
        machine.heap[at + 1] = (at + 2) << 4 | LIST;
      }
      this.#fill(at - 1, tail, depth + 1);
      return address << 4 | LIST;
    }
    const { args } = term;
    const header = machine.symbols.functor(machine.symbols.atom(term.functor), args.length);
    const offset = header === CONS ? 0 : 1;
    const address = machine.allocate(args.length + offset);
    machine.heap[address] = header;
    for (let i = 0; i < args.length; i++) this.#fill(address + offset + i, args[i], depth + 1);
    return address << 4 | (header === CONS ? LIST : STRUCT);
  }
}

/** A heap copy of `term`. `variables` gives cells for some variables, and gains the others. */
export function importTerm(
  machine: Machine,
  term: Term,
  variables?: Map<Variable, Cell>,
  importHandle?: HandleImporter,
): Cell {
  if (term.kind === "atom") return machine.symbols.atom(term.name);
  return new Importer(machine, variables, importHandle).run(term);
}
