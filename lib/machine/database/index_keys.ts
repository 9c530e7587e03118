/**
 * The keys by which clauses are indexed. Terms that unify have the same key, unless one has the
 * key 0, which stands for anything. Different terms may share a key too; that only costs time.
 */

import { type Cell, deref, Tag } from "../data/cells.ts";
import { textHead } from "../data/text.ts";
import type { Machine } from "../machine.ts";

const { REF, STRUCT, LIST, BOX, EXTERNAL, CHARS, ATOM, INT } = Tag;

/** The key of a dereferenced cell, or of a pattern; `words` is the heap, or the clause's code. */
export function principalKey(
  machine: Machine,
  words: Int32Array,
  base: number,
  cell: Cell,
): number {
  const tag = cell & 15;
  if (tag === ATOM || tag === INT) return cell;
  if (tag === STRUCT) return words[base + (cell >>> 4)];
  if (tag === LIST || (tag & 2) !== 0) return LIST;
  return tag === REF ? 0 : rareKey(machine, words, base, cell);
}

function rareKey(machine: Machine, words: Int32Array, base: number, cell: Cell): number {
  if ((cell & 15) === BOX) {
    const at = base + (cell >>> 4);
    const mixed = Math.imul(words[at + 1], 0x9e3779b1) ^ words[at + 2];
    return (mixed ^ mixed >>> 16) << 4 | BOX;
  }
  const value = machine.symbols.externalOf(cell);
  if (typeof value === "bigint") return Number(BigInt.asIntN(27, value % 134217689n)) << 4 | BOX;
  return "numerator" in value ? EXTERNAL : cell;
}

function combine(outer: number, inner: number): number {
  return inner === 0 ? 0 : (Math.imul(outer, 0x2c1b3c6d) ^ inner) || 1;
}

/** A key that takes in a compound's first argument too, such as the first word of a sentence. */
export function deepKeyOfCell(machine: Machine, cell: Cell): number {
  const { heap } = machine;
  const outer = principalKey(machine, heap, 0, cell);
  const tag = cell & 15;
  if ((tag & 2) !== 0) return combine(outer, textHead(machine.bytes, cell));
  if (tag !== LIST && tag !== STRUCT) return outer;
  const first = deref(heap, heap[(cell >>> 4) + (tag === STRUCT ? 1 : 0)]);
  return combine(outer, principalKey(machine, heap, 0, first));
}

export function deepKeyOfPattern(
  machine: Machine,
  code: Int32Array,
  base: number,
  pattern: Cell,
): number {
  const outer = principalKey(machine, code, base, pattern);
  const tag = pattern & 15;
  if ((tag & 2) !== 0) return combine(outer, firstOfStoredText(code, base, pattern));
  if (tag !== LIST && tag !== STRUCT) return outer;
  const first = code[base + (pattern >>> 4) + (tag === STRUCT ? 1 : 0)];
  return combine(outer, principalKey(machine, code, base, first));
}

/** The first element of packed text in a clause. */
export function firstOfStoredText(code: Int32Array, base: number, text: Cell): Cell {
  const at = base + (text >>> 4);
  const byte = code[at] >>> 8 * (text >>> 2 & 3) & 255;
  if (byte < 0x80) return byte << 4 | ((text & 3) === CHARS ? ATOM : INT);
  return textHead(new Uint8Array(code.buffer, code.byteOffset + 4 * at), text & 15);
}
