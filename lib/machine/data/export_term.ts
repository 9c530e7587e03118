/** Takes snapshots of heap terms, as immutable terms. */

import {
  Atom,
  chars,
  codes,
  Float,
  Handle,
  Integer,
  listOf,
  structure,
  type Term,
  Variable,
} from "../../term/mod.ts";
import type { Machine } from "../machine.ts";
import { type Cell, isCompound, Tag } from "./cells.ts";
import { argumentsOf } from "./compounds.ts";
import { boxedValue, isFloat } from "./numbers.ts";
import { Resource } from "./symbols.ts";
import { decodeText, readsAsCodes, tailAddress, textEnd, textStart } from "./text.ts";

const { REF, INT, STRUCT, ATOM, LIST, BOX } = Tag;

/** About what JavaScript needs for one node of a term. */
const BYTES_PER_NODE = 48;

/** A compound, a run of list cells or a run of text, whose parts are being converted. */
interface Unfinished {
  readonly cell: Cell;
  readonly parts: Cell[];
  readonly converted: Term[];
  /** Stands for the term inside itself. */
  backReference: Variable | undefined;
}

/** Converts terms that share their variables. It is valid until the next safe point. */
export class TermExporter {
  /** The variable made for each unbound cell. Set entries beforehand to choose their names. */
  readonly variables = new Map<Cell, Variable>();
  /** The variables that close cycles, each with the term that it stands for. */
  readonly cycles: [Variable, Term][] = [];
  private compounds: Map<Cell, Term | Unfinished> | undefined = undefined;
  private nodes = 0;

  constructor(private readonly machine: Machine) {}

  export(cell: Cell): Term {
    cell = this.machine.deref(cell);
    if (!isCompound(cell)) return this.exportSimple(cell);
    const compounds = this.compounds ??= new Map();
    const known = compounds.get(cell);
    if (known !== undefined && "kind" in known) return known;

    const path = [this.begin(cell)];
    for (;;) {
      const node = path[path.length - 1];
      if (node.converted.length === node.parts.length) {
        const term = this.finish(node);
        path.pop();
        if (path.length === 0) return term;
        path[path.length - 1].converted.push(term);
        continue;
      }
      const part = node.parts[node.converted.length];
      if (!isCompound(part)) {
        node.converted.push(this.exportSimple(part));
        continue;
      }
      const met: Term | Unfinished | undefined = compounds.get(part);
      if (met === undefined) path.push(this.begin(part));
      else if ("kind" in met) node.converted.push(met);
      else node.converted.push(met.backReference ??= new Variable(`_S${part >>> 4}`));
    }
  }

  private exportSimple(cell: Cell): Term {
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
          this.variables.set(cell, variable = new Variable(`_${cell >>> 4}`));
        }
        return variable;
      }
      default: {
        const value = machine.symbols.externalOf(cell);
        if (typeof value === "bigint") return new Integer(value);
        return value instanceof Resource ? new Handle(value) : value;
      }
    }
  }

  private begin(cell: Cell): Unfinished {
    const { machine } = this;
    const tag = cell & 15;
    const parts = tag === STRUCT
      ? argumentsOf(machine, cell)
      : tag === LIST
      ? this.itemsAndTail(cell)
      : [machine.deref(machine.heap[tailAddress(textEnd(machine.bytes, cell))])];
    this.nodes += parts.length;
    // A snapshot is outside the budget, but may not dwarf it.
    if (this.nodes > 1 << 16) machine.engine.budget.ensure(this.nodes * BYTES_PER_NODE);
    machine.spend(8 * parts.length);
    const node = { cell, parts, converted: [], backReference: undefined };
    this.compounds!.set(cell, node);
    return node;
  }

  /** The items of a run of list cells, then its tail. A cycle is cut where it joins itself. */
  private itemsAndTail(list: Cell): Cell[] {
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
    const parts: Cell[] = [];
    for (cell = list; parts.length < length; cell = next(cell)) {
      parts.push(machine.deref(machine.heap[cell >>> 4]));
    }
    parts.push(cell);
    return parts;
  }

  private finish(node: Unfinished): Term {
    const { machine } = this;
    const { cell, converted } = node;
    let term: Term;
    if ((cell & 15) === STRUCT) {
      const name = machine.symbols.functorName(machine.heap[cell >>> 4]);
      term = structure(machine.symbols.nameOf(name), converted);
    } else if ((cell & 15) === LIST) {
      const tail = converted.pop()!;
      term = listOf(converted, tail);
    } else {
      const text = decodeText(machine.bytes, textStart(cell), textEnd(machine.bytes, cell));
      this.nodes += text.length >>> 5;
      term = (readsAsCodes(cell) ? codes : chars)(text, converted[0]);
    }
    if (node.backReference !== undefined) this.cycles.push([node.backReference, term]);
    this.compounds!.set(cell, term);
    return term;
  }
}

/** A snapshot of one term. Where it is cyclic, a variable stands for the back-reference. */
export function exportTerm(machine: Machine, cell: Cell): Term {
  return new TermExporter(machine).export(cell);
}
