/** Walking lists of cells, packed text, or any mix. Every walk ends on a cyclic list. */

import { instantiationError, typeError } from "../errors.ts";
import type { Machine } from "../machine.ts";
import { getAttribute } from "./attributes.ts";
import { type Cell, deref, isVariable, NONE, Tag } from "./cells.ts";
import { argumentOf } from "./compounds.ts";
import { NIL } from "./known.ts";
import { countCharacters, tailAddress, textEnd } from "./text.ts";

const { LIST } = Tag;

export interface ListShape {
  /** The number of elements before `tail`. Meaningless if the list is cyclic. */
  length: number;
  /** Dereferenced: `[]`, a variable or another term. It is a list cell only on a cyclic list. */
  tail: Cell;
}

export function measureList(machine: Machine, list: Cell): ListShape {
  const { heap, bytes } = machine;
  let length = 0;
  // Brent's method: come back to the marked cell, and the list is a cycle.
  let marked = 0;
  let nextMarkAt = 16;
  let steps = 0;
  for (list = deref(heap, list); list !== marked; list = deref(heap, list)) {
    if (++steps === nextMarkAt) {
      marked = list;
      nextMarkAt *= 2;
    }
    if ((list & 15) === LIST) {
      // A run of cells, in a loop that calls nothing.
      const before = steps;
      list = heap[(list >>> 4) + 1];
      for (; (list & 15) === LIST && list !== marked && steps + 1 < nextMarkAt; steps++) {
        list = heap[(list >>> 4) + 1];
      }
      length += steps - before + 1;
    } else if ((list & 2) !== 0) {
      const end = textEnd(bytes, list);
      length += countCharacters(bytes, list >>> 2, end);
      list = heap[tailAddress(end)];
    } else break;
  }
  if (length > 64) machine.spend(length);
  return { length, tail: list };
}

/**
 * If `list` is a lazy list, reads it to its end and returns true. The heap may then have moved, so
 * the caller must dereference its cells again.
 */
export function readRest(machine: Machine, list: Cell): boolean {
  if (!machine.engine.usesAttributes) return false;
  const { tail } = measureList(machine, list);
  if (!isVariable(tail)) return false;
  for (const attribute of machine.engine.features.attributes.values()) {
    if (!attribute.readRest || getAttribute(machine, tail, attribute.name) === NONE) continue;
    attribute.readRest(machine, tail);
    return true;
  }
  return false;
}

/** The first `count` elements of a list that has so many, dereferenced. */
export function takeItems(machine: Machine, list: Cell, count: number): Cell[] {
  if (count > 1 << 16) machine.engine.budget.ensure(8 * count);
  const items: Cell[] = [];
  list = machine.deref(list);
  for (let i = 0; i < count; i++) {
    items.push(argumentOf(machine, list, 0));
    list = argumentOf(machine, list, 1);
  }
  return items;
}

/** The length of a proper list, or of a lazy one: see {@link readRest}. Else the ISO error. */
export function expectList(machine: Machine, list: Cell): number {
  const { length, tail } = measureList(machine, list);
  if (tail === NIL) return length;
  if (readRest(machine, list)) return expectList(machine, list);
  throw isVariable(tail) ? instantiationError() : typeError(machine, "list", list);
}

/** Throws `type_error(list, _)` unless `list` is a list or a partial list. */
export function expectPartialList(machine: Machine, list: Cell): ListShape {
  const shape = measureList(machine, list);
  if (shape.tail !== NIL && !isVariable(shape.tail)) throw typeError(machine, "list", list);
  return shape;
}

/** The dereferenced elements of a proper list. Throws the ISO error for anything else. */
export function listItems(machine: Machine, list: Cell): Cell[] {
  return takeItems(machine, list, expectList(machine, list));
}
