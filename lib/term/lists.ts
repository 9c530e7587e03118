/** Reading a list a run at a time, whichever way it is stored. */

import { isCharacter } from "./characters.ts";
import { type Compound, hasFunctor, isAtom, ItemList, type Term, TextList } from "./terms.ts";
import { toTerm, type Value } from "./values.ts";

/** The run at the front of a string-backed or array-backed list. It is never empty. */
type ListSegment =
  | { kind: "text"; text: string; codes: boolean; tail: Term }
  | { kind: "items"; items: readonly Term[]; start: number; tail: Term };

/** The run at the front of `term`, or `undefined` if it is an ordinary compound. */
export function listSegment(term: Compound): ListSegment | undefined {
  if (term instanceof ItemList) {
    return { kind: "items", items: term.items, start: term.start, tail: term.tail };
  }
  if (term instanceof TextList) {
    return { kind: "text", text: term.text.slice(term.start), codes: term.codes, tail: term.tail };
  }
  return undefined;
}

/** The list after the run, or the single cell, at the front of `cell`. */
function afterRun(cell: Compound): Term {
  return cell instanceof ItemList || cell instanceof TextList ? cell.tail : cell.arg(1);
}

/** What is left of `term` after all its list cells. */
export function listEnd(term: Term): Term {
  while (hasFunctor(term, ".", 2)) term = afterRun(term);
  return term;
}

/** The text of a complete list of characters, or of codes; otherwise `undefined`. */
export function listText(term: Term, codes: boolean): string | undefined {
  let text = "";
  while (hasFunctor(term, ".", 2)) {
    if (term instanceof TextList) {
      if (term.codes !== codes) return undefined;
      text += term.text.slice(term.start);
      term = term.tail;
      continue;
    }
    const character = characterOf(term.arg(0), codes);
    if (character === undefined) return undefined;
    text += character;
    term = term.arg(1);
  }
  return isAtom(term, "[]") ? text : undefined;
}

function characterOf(element: Term, codes: boolean): string | undefined {
  if (!codes) {
    return element.kind === "atom" && isCharacter(element.name) ? element.name : undefined;
  }
  if (element.kind !== "integer" || element.value < 0 || element.value > 0x10ffff) return undefined;
  return String.fromCodePoint(Number(element.value));
}

/**
 * The elements of a list, seen in place.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { type Elements, elements, parseTerm } from "@hornbeam/prolog";
 *
 * const view: Elements = elements(parseTerm("[a, b|Rest]"));
 * assert.deepEqual([view.length, String(view.at(-1)), String(view.tail)], [2, "b", "Rest"]);
 * ```
 */
export interface Elements extends Iterable<Term> {
  /** How many elements come before `tail`. */
  readonly length: number;
  /** What ends the list: `[]` if it is complete, a variable if it is partial. */
  readonly tail: Term;
  /** The element at `index`, counting from the end if negative, as `Array.prototype.at` does. */
  at(index: number): Term | undefined;
}

function runLength(cell: Compound): number {
  if (cell instanceof ItemList) return cell.items.length - cell.start;
  if (!(cell instanceof TextList)) return 1;
  let length = 0;
  for (let index = cell.start; index < cell.text.length; length++) {
    index += cell.text.codePointAt(index)! > 0xffff ? 2 : 1;
  }
  return length;
}

class ListView implements Elements {
  readonly #list: Term;
  /** Each run, and how many elements there are up to its end. Worked out on first need. */
  #index: { runs: Compound[]; ends: number[] } | undefined;

  constructor(list: Term) {
    this.#list = list;
  }

  #indexed(): { runs: Compound[]; ends: number[] } {
    if (this.#index !== undefined) return this.#index;
    const runs: Compound[] = [];
    const ends: number[] = [];
    let length = 0;
    for (let rest = this.#list; hasFunctor(rest, ".", 2); rest = afterRun(rest)) {
      runs.push(rest);
      ends.push(length += runLength(rest));
    }
    return this.#index = { runs, ends };
  }

  get length(): number {
    return this.#indexed().ends.at(-1) ?? 0;
  }

  get tail(): Term {
    return listEnd(this.#index?.runs.at(-1) ?? this.#list);
  }

  at(index: number): Term | undefined {
    index = Math.trunc(index) || 0;
    if (index < 0) index += this.length;
    if (index < 0 || index >= this.length) return undefined;
    const { runs, ends } = this.#indexed();
    let low = 0;
    for (let high = runs.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (ends[middle] > index) high = middle;
      else low = middle + 1;
    }
    const run = runs[low];
    const first = low === 0 ? 0 : ends[low - 1];
    if (run instanceof ItemList) return run.items[run.start + index - first];
    if (!(run instanceof TextList)) return run.arg(0);
    let offset = run.start;
    if (ends[low] - first === run.text.length - offset) offset += index - first;
    else for (; index > first; index--) offset += run.text.codePointAt(offset)! > 0xffff ? 2 : 1;
    return run.element(run.text.codePointAt(offset)!);
  }

  *[Symbol.iterator](): Iterator<Term> {
    for (let rest = this.#list; hasFunctor(rest, ".", 2); rest = rest.arg(1)) yield rest.arg(0);
  }
}

/**
 * A view of the elements of a list, which copies none of them. A term that is not a list cell has
 * no elements, and is its own `tail`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { elements, parseTerm } from "@hornbeam/prolog";
 *
 * const view = elements(parseTerm("[oak, ash, elm|More]"));
 * assert.equal(view.length, 3);
 * assert.equal(String(view.at(-1)), "elm");
 * assert.equal(String(view.tail), "More");
 * ```
 */
export function elements(list: Value): Elements {
  return new ListView(toTerm(list));
}
