/** How much of the heap a term takes. */

import {
  addressOf,
  type Cell,
  extension,
  isCons,
  isStruct,
  isText,
  type Machine,
  Tag,
  tailAddress,
  textEnd,
} from "../../machine/mod.ts";
import { unifyInteger } from "../arguments.ts";

const BOX_WORDS = 3;

function wordsIn(machine: Machine, term: Cell): number {
  const { heap, bytes, symbols } = machine;
  machine.engine.budget.ensure(machine.top);
  machine.spend(machine.top >>> 6);
  // Runs of text may overlap, so it is words that are marked, not terms.
  const isCounted = new Uint8Array(machine.top);
  const pending = [term];
  let words = 0;
  while (pending.length > 0) {
    const cell = machine.deref(pending.pop()!);
    const isBox = (cell & 15) === Tag.BOX;
    const first = addressOf(cell);
    if (!(isBox || isStruct(cell) || isCons(cell)) || isCounted[first] === 1) continue;
    const arity = isBox ? 0 : isText(cell) ? 1 : isStruct(cell) ? symbols.arityOf(heap[first]) : 2;
    const end = isText(cell)
      ? tailAddress(textEnd(bytes, cell)) + 1
      : first + (isBox ? BOX_WORDS : isStruct(cell) ? arity + 1 : arity);
    for (let at = first; at < end; at++) {
      words += 1 - isCounted[at];
      isCounted[at] = 1;
    }
    for (let at = end - 1; at >= end - arity; at--) pending.push(heap[at]);
    machine.spend(end - first);
  }
  return words;
}

extension.deterministic(
  "term_size(@Term, ?Words)",
  "Term takes this many four-byte words of the heap. What it shares with itself counts once.",
  (machine, term, words) => unifyInteger(machine, words, wordsIn(machine, term)),
);
