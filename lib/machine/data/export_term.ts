/** Copies heap terms out as immutable terms. */

import {
  Atom,
  chars,
  codes,
  Float,
  Handle,
  Integer,
  listOf,
  StringTerm,
  type Term,
  Variable,
} from "../../term/mod.ts";
import type { Machine } from "../machine.ts";
import { Exhaustion } from "./budget.ts";
import { type Cell, isCompound, NONE, Tag } from "./cells.ts";
import { boxedValue, isFloat } from "./numbers.ts";
import { Resource } from "./symbols.ts";
import { decodeText, readsAsCodes, tailAddress, textEnd, textStart } from "./text.ts";

const { REF, INT, STRUCT, ATOM, LIST, BOX } = Tag;

/** About what JavaScript needs for one node of a term, with the stacks that it passes through. */
const BYTES_PER_NODE = 80;
/** What a compound's array, or a variable's name and entry, take besides, in nodes. */
const EXTRA_NODES = 1;

/**
 * Until a shared subterm is found, only a sample is remembered: one compound in this many parts.
 */
const PARTS_PER_SAMPLE = 64;

/** Converts terms that share their variables. It is valid until the next safe point. */
export class TermExporter {
  /** The variable made for each unbound cell. Set entries beforehand to choose their names. */
  readonly variables = new Map<Cell, Variable>();
  /** The variables that close cycles, each with the term that it stands for. */
  readonly cycles: [Variable, Term][] = [];
  #samples: Set<Cell> | undefined = undefined;
  #sampledAt = 0;
  /**
   * The term made for each compound, kept only once a sampled compound has been met twice. While a
   * compound is being converted, its entry is `null`, or the variable that stands for it in a
   * cycle.
   */
  private compounds: Map<Cell, Term | null> | undefined = undefined;
  private nodes = 0;

  constructor(private readonly machine: Machine) {}

  /** About what the terms so far take. */
  get bytes(): number {
    return this.nodes * BYTES_PER_NODE;
  }

  export(cell: Cell): Term {
    cell = this.machine.deref(cell);
    if (!isCompound(cell)) return this.#exportSimple(cell);
    const { nodes } = this;
    const term = this.#exportCompound(cell);
    if (term !== undefined) return term;
    this.compounds = new Map();
    this.nodes = nodes;
    return this.#exportCompound(cell)!;
  }

  /** Gives `undefined` if it meets a sampled compound twice, which shows sharing or a cycle. */
  #exportCompound(root: Cell): Term | undefined {
    const { compounds } = this;
    // Last first. `NONE` follows the parts of a compound.
    const pending = [root];
    // Each unfinished compound, and where its parts start in `converted`.
    const path: number[] = [];
    const converted: Term[] = [];
    while (pending.length > 0) {
      const cell = pending.pop()!;
      if (cell === NONE) {
        const parts = converted.splice(path.pop()!);
        converted.push(this.#finish(path.pop()!, parts));
      } else if (!isCompound(cell)) converted.push(this.#exportSimple(cell));
      else if (compounds?.has(cell)) {
        const term = compounds.get(cell) ?? new Variable(`_S${cell >>> 4}`);
        compounds.set(cell, term);
        converted.push(term);
      } else {
        if (compounds === undefined && this.#samples?.has(cell)) return undefined;
        path.push(cell, converted.length);
        this.#begin(cell, pending);
      }
    }
    return converted[0];
  }

  #exportSimple(cell: Cell): Term {
    const { machine } = this;
    switch (cell & 15) {
      case ATOM:
        return new Atom(machine.symbols.nameOf(cell));
      case INT:
        return new Integer(cell >> 4);
      case BOX: {
        const value = boxedValue(machine, cell);
        return isFloat(machine, cell) ? new Float(value) : new Integer(value);
      }
      case REF: {
        let variable = this.variables.get(cell);
        if (variable === undefined) {
          this.#count(EXTRA_NODES);
          this.variables.set(cell, variable = new Variable(`_${cell >>> 4}`));
        }
        return variable;
      }
      default: {
        const value = machine.symbols.externalOf(cell);
        if (typeof value === "bigint") return new Integer(value);
        if (typeof value === "string") {
          this.#count(value.length >>> 6);
          return new StringTerm(value);
        }
        return value instanceof Resource ? new Handle(value) : value;
      }
    }
  }

  /** Adds the parts of a compound, a run of list cells or a run of text to `pending`. */
  #begin(cell: Cell, pending: Cell[]): void {
    const { machine } = this;
    const { heap } = machine;
    pending.push(NONE);
    if ((cell & 15) === STRUCT) {
      const address = cell >>> 4;
      const arity = machine.symbols.arityOf(heap[address]);
      this.#count(arity + EXTRA_NODES);
      for (let i = arity; i > 0; i--) pending.push(machine.deref(heap[address + i]));
    } else if ((cell & 15) === LIST) this.#beginList(cell, pending);
    else {
      const end = textEnd(machine.bytes, cell);
      this.#count(((end - textStart(cell)) >>> 6) + 1 + EXTRA_NODES);
      pending.push(machine.deref(heap[tailAddress(end)]));
    }
    if (this.compounds !== undefined) this.compounds.set(cell, null);
    else if (this.nodes - this.#sampledAt >= PARTS_PER_SAMPLE) {
      (this.#samples ??= new Set()).add(cell);
      this.#sampledAt = this.nodes;
    }
  }

  #count(nodes: number): void {
    const { machine } = this;
    this.nodes += nodes;
    // The copy is not charged to the memory limit, but may be no larger than that limit.
    if (this.nodes > 1 << 16 && this.bytes > machine.engine.budget.limit) throw new Exhaustion();
    machine.spend(4 * nodes);
  }

  /** Adds the items of a run of list cells and its tail. A cycle is cut where it joins itself. */
  #beginList(list: Cell, pending: Cell[]): void {
    const { machine } = this;
    const next = (cell: Cell): Cell => machine.deref(machine.heap[(cell >>> 4) + 1]);
    let length = 0;
    let marked = 0;
    let markedAt = 0;
    let cell = list;
    for (; (cell & 15) === LIST && cell !== marked; cell = next(cell), length++) {
      if (length >= 2 * markedAt) [marked, markedAt] = [cell, length];
    }
    if (cell === marked) {
      const period = length - markedAt;
      let ahead = list;
      for (let i = 0; i < period; i++) ahead = next(ahead);
      for (length = 0, cell = list; cell !== ahead; length++) {
        cell = next(cell);
        ahead = next(ahead);
      }
      length ||= period;
    }
    this.#count(length + 1 + EXTRA_NODES);
    const start = pending.length;
    for (cell = list; length > 0; cell = next(cell), length--) {
      pending.push(machine.deref(machine.heap[cell >>> 4]));
    }
    for (let i = start, j = pending.push(cell) - 1; i < j; i++, j--) {
      [pending[i], pending[j]] = [pending[j], pending[i]];
    }
  }

  #finish(cell: Cell, converted: Term[]): Term {
    const { machine } = this;
    let term: Term;
    if ((cell & 15) === STRUCT) {
      const name = machine.symbols.functorName(machine.heap[cell >>> 4]);
      term = machine.engine.structure(machine.symbols.nameOf(name), converted);
    } else if ((cell & 15) === LIST) {
      const tail = converted.pop()!;
      term = listOf(converted, tail);
    } else {
      const text = decodeText(machine.bytes, textStart(cell), textEnd(machine.bytes, cell));
      term = (readsAsCodes(cell) ? codes : chars)(text, converted[0]);
    }
    const backReference = this.compounds?.get(cell);
    if (backReference?.kind === "variable") this.cycles.push([backReference, term]);
    this.compounds?.set(cell, term);
    return term;
  }
}

/** A copy of one term. Where it is cyclic, a variable stands for the back-reference. */
export function exportTerm(machine: Machine, cell: Cell): Term {
  return new TermExporter(machine).export(cell);
}
