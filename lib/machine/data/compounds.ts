/** Building and taking apart compounds, so that no caller need know how a list is stored. */

import type { Machine } from "../machine.ts";
import { type Cell, deref, isCons, Tag } from "./cells.ts";
import { CONS, NIL } from "./known.ts";
import { textHead, textRest } from "./text.ts";

const { STRUCT, LIST, ATOM } = Tag;

/**
 * What identifies a dereferenced term's name and arity: a compound's header, an atom itself, and 0
 * for anything else. Compare it with a `knownFunctor` or a `knownAtom`.
 */
export function keyOf(machine: Machine, cell: Cell): Cell {
  const tag = cell & 15;
  if (tag === STRUCT) return machine.heap[cell >>> 4];
  if (tag === ATOM) return cell;
  return tag === LIST || (tag & 2) !== 0 ? CONS : 0;
}

export function makeKey(machine: Pick<Machine, "symbols">, name: Cell, arity: number): Cell {
  return arity === 0 ? name : machine.symbols.functor(name, arity);
}

export function keyName(machine: Pick<Machine, "symbols">, key: Cell): Cell {
  return (key & 15) === ATOM ? key : machine.symbols.functorName(key);
}

export function keyArity(machine: Pick<Machine, "symbols">, key: Cell): number {
  return (key & 15) === ATOM ? 0 : machine.symbols.arityOf(key);
}

/** The dereferenced argument of a dereferenced compound of any form, counting from 0. */
export function argumentOf(machine: Machine, compound: Cell, index: number): Cell {
  const heap = machine.heap;
  if ((compound & 15) === STRUCT) return deref(heap, heap[(compound >>> 4) + 1 + index]);
  if ((compound & 15) === LIST) return deref(heap, heap[(compound >>> 4) + index]);
  return index === 0 ? textHead(machine.bytes, compound) : deref(heap, textRest(machine, compound));
}

/** The dereferenced arguments of a dereferenced atom or compound. */
export function argumentsOf(machine: Machine, term: Cell): Cell[] {
  const args: Cell[] = [];
  const arity = keyArity(machine, keyOf(machine, term));
  for (let i = 0; i < arity; i++) args.push(argumentOf(machine, term, i));
  return args;
}

export function makeCons(machine: Machine, head: Cell, tail: Cell): Cell {
  const address = machine.allocate(2);
  machine.heap[address] = head;
  machine.heap[address + 1] = tail;
  return address << 4 | LIST;
}

/** A compound with this header, which fixes the number of `args`. */
export function makeCompound(machine: Machine, header: Cell, args: ArrayLike<Cell>): Cell {
  if (header === CONS) return makeCons(machine, args[0], args[1]);
  const address = machine.allocate(args.length + 1);
  const heap = machine.heap;
  heap[address] = header;
  for (let i = 0; i < args.length; i++) heap[address + 1 + i] = args[i];
  return address << 4 | STRUCT;
}

/** The same for a header of two arguments, other than that of lists. It needs no array. */
export function makePair(machine: Machine, header: Cell, first: Cell, second: Cell): Cell {
  const address = machine.allocate(3);
  const heap = machine.heap;
  heap[address] = header;
  heap[address + 1] = first;
  heap[address + 2] = second;
  return address << 4 | STRUCT;
}

/** An atom or compound by name. Hot code uses a `knownFunctor` with {@link makeCompound}. */
export function makeTerm(machine: Machine, name: string, ...args: Cell[]): Cell {
  const atom = machine.symbols.atom(name);
  if (args.length === 0) return atom;
  return makeCompound(machine, machine.symbols.functor(atom, args.length), args);
}

/** A term with this key whose arguments are new variables. */
export function makeSkeleton(machine: Machine, key: Cell): Cell {
  if ((key & 15) === ATOM) return key;
  const isList = key === CONS;
  const size = isList ? 2 : machine.symbols.arityOf(key) + 1;
  const address = machine.allocate(size);
  const heap = machine.heap;
  for (let at = address; at < address + size; at++) heap[at] = at << 4;
  if (isList) return address << 4 | LIST;
  heap[address] = key;
  return address << 4 | STRUCT;
}

export function makeList(machine: Machine, items: ArrayLike<Cell>, tail: Cell = NIL): Cell {
  if (items.length === 0) return tail;
  const address = machine.allocate(2 * items.length);
  const heap = machine.heap;
  let at = address;
  for (let i = 0; i < items.length; i++, at += 2) {
    heap[at] = items[i];
    heap[at + 1] = (at + 2) << 4 | LIST;
  }
  heap[at - 1] = tail;
  return address << 4 | LIST;
}

/** The list of the arguments of a dereferenced atomic term or compound. */
export function listArguments(machine: Machine, term: Cell): Cell {
  if ((term & 15) !== STRUCT) {
    return makeList(machine, argumentsOf(machine, isCons(term) ? term : NIL));
  }
  let from = term >>> 4;
  const arity = machine.symbols.arityOf(machine.heap[from]);
  const address = machine.allocate(2 * arity);
  const { heap, top } = machine;
  for (let at = address; at < top; at += 2) {
    heap[at] = deref(heap, heap[++from]);
    heap[at + 1] = (at + 2) << 4 | LIST;
  }
  heap[top - 1] = NIL;
  if (arity > 64) machine.spend(arity);
  return address << 4 | LIST;
}

/** A compound with this header, whose arguments are the first elements of a dereferenced list. */
export function makeCompoundOfList(machine: Machine, header: Cell, list: Cell): Cell {
  const offset = header === CONS ? 0 : 1;
  const size = offset + machine.symbols.arityOf(header);
  const address = machine.allocate(size);
  machine.heap[address] = header;
  copyItems(machine, list, machine.heap, address + offset, address + size);
  return address << 4 | (offset === 0 ? LIST : STRUCT);
}

/** Fills `words` from `at` to `end` with the dereferenced elements of a list that has enough. */
export function copyItems(
  machine: Machine,
  list: Cell,
  words: Int32Array,
  at: number,
  end: number,
): void {
  const { heap } = machine;
  for (list = deref(heap, list); at < end && (list & 15) === LIST; at++) {
    words[at] = deref(heap, heap[list >>> 4]);
    list = deref(heap, heap[(list >>> 4) + 1]);
  }
  for (; at < end; at++) {
    words[at] = argumentOf(machine, list, 0);
    list = argumentOf(machine, list, 1);
  }
}

/** A list of `count` new variables, followed by `tail`. */
export function makeVariableList(machine: Machine, count: number, tail: Cell = NIL): Cell {
  if (count === 0) return tail;
  const address = machine.allocate(2 * count);
  const { heap, top } = machine;
  for (let at = address; at < top; at += 2) {
    heap[at] = at << 4;
    heap[at + 1] = (at + 2) << 4 | LIST;
  }
  heap[top - 1] = tail;
  machine.spend(count);
  return address << 4 | LIST;
}

/** The header of a dereferenced compound other than a list cell. It is {@link keyOf}, but quicker. */
export function headerOf(machine: Machine, struct: Cell): Cell {
  return machine.heap[struct >>> 4];
}
