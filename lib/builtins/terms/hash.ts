/** Hash codes that depend only on what a term is, not on how or where it is stored. */

import {
  argumentOf,
  type Cell,
  extension,
  isCharacter,
  isCompound,
  isGround,
  isSmallInteger,
  keyArity,
  keyName,
  keyOf,
  type Machine,
  MAX_SMALL_INTEGER,
  numericOf,
  smallInteger,
} from "../../machine/mod.ts";
import { Float } from "../../term/mod.ts";
import { atomicText } from "../arguments.ts";

/** Only so many subterms count, breadth first, which bounds the work on shared and cyclic terms. */
const MAX_SUBTERMS = 1 << 16;

function mix(hash: number, word: number): number {
  hash = Math.imul(hash ^ word, 0x9e3779b1);
  return hash ^ hash >>> 15;
}

function mixAtomic(machine: Machine, hash: number, cell: Cell): number {
  if (isSmallInteger(cell) || isCharacter(cell)) return mix(hash, cell);
  const value = numericOf(machine, cell);
  const text = value instanceof Float
    ? String(value.value)
    : typeof value === "number" || typeof value === "bigint"
    ? value.toString(16)
    : atomicText(machine, cell) ?? "";
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  machine.spend(text.length);
  return mix(hash, text.length);
}

function hashOf(machine: Machine, term: Cell): number {
  let hash = 1;
  const queue = [term];
  for (const cell of queue) {
    if (!isCompound(cell)) {
      hash = mixAtomic(machine, hash, cell);
      continue;
    }
    const key = keyOf(machine, cell);
    const arity = keyArity(machine, key);
    hash = mix(mixAtomic(machine, hash, keyName(machine, key)), arity);
    for (let i = 0; i < arity && queue.length < MAX_SUBTERMS; i++) {
      queue.push(argumentOf(machine, cell, i));
    }
  }
  machine.spend(queue.length);
  return mix(hash, 0) & MAX_SMALL_INTEGER;
}

extension.deterministic(
  "term_hash(@Term, ?Hash)",
  "Hash is a non-negative integer, the same for identical terms. It stays unbound unless Term is ground.",
  (machine, term, hash) =>
    !isGround(machine, term) || machine.unify(hash, smallInteger(hashOf(machine, term))),
);
