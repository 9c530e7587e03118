/** The walk over two terms side by side, which comparison and unification share. */

import { isSurrogatePair } from "./characters.ts";
import { type Compound, ItemList, type Term, TextList } from "./terms.ts";
import { IdentityMap, isSameCell, STEPS_PER_RECORD, STRIDE } from "./traverse.ts";

/**
 * Yields pairs of subterms in `left` and `right`, depth first and left to right. The caller looks
 * at each pair, and calls `descend` on two compounds of one name and arity.
 *
 * Compounds that have been paired are taken to match from then on, and are not entered again.
 * That keeps the walk short on shared subterms, and ends it on cyclic bindings.
 */
export class PairWalk {
  left: Term;
  right: Term;
  readonly #pending: Term[];
  /** A union-find forest of the compounds that were paired. */
  #parents: IdentityMap<Compound> | undefined;
  #steps = 0;

  constructor(left: Term, right: Term) {
    this.left = left;
    this.right = right;
    this.#pending = [right, left];
  }

  /** Moves to the next pair, if there is one. */
  next(): boolean {
    if (this.#pending.length === 0) return false;
    this.left = this.#pending.pop()!;
    this.right = this.#pending.pop()!;
    return true;
  }

  /** Makes the arguments of two compounds the next pairs. */
  descend(left: Compound, right: Compound): void {
    const leftRoot = this.#root(left);
    const rightRoot = this.#root(right);
    if (isSameCell(leftRoot, rightRoot)) return;
    const before = this.#pending.length;
    if (left instanceof ItemList && right instanceof ItemList) this.#pushItems(left, right);
    else if (left instanceof TextList && right instanceof TextList) this.#pushText(left, right);
    else this.#pushArguments(left, right);
    if ((this.#steps += (this.#pending.length - before) / 2) >= STEPS_PER_RECORD) {
      (this.#parents ??= new IdentityMap()).set(leftRoot, rightRoot);
      this.#steps = 0;
    }
  }

  #pushArguments(left: Compound, right: Compound): void {
    for (let index = left.arity - 1; index >= 0; index--) {
      this.#pending.push(right.arg(index), left.arg(index));
    }
  }

  #pushItems(left: ItemList, right: ItemList): void {
    const count = Math.min(
      left.items.length - left.start,
      right.items.length - right.start,
      STRIDE,
    );
    this.#pending.push(right.skip(count), left.skip(count));
    for (let index = count - 1; index >= 0; index--) {
      this.#pending.push(right.items[right.start + index], left.items[left.start + index]);
    }
  }

  #pushText(left: TextList, right: TextList): void {
    const common = commonPrefix(left, right);
    if (common === 0) return this.#pushArguments(left, right);
    this.#pending.push(right.skip(common), left.skip(common));
    this.#steps += common;
  }

  #root(term: Compound): Compound {
    const parents = this.#parents;
    if (parents === undefined) return term;
    for (let parent = parents.get(term); parent !== undefined; parent = parents.get(term)) {
      const grandparent = parents.get(parent);
      if (grandparent === undefined) return parent;
      parents.set(term, grandparent);
      term = grandparent;
    }
    return term;
  }
}

/** How many UTF-16 units of whole characters the two lists have in common, up to a stride. */
function commonPrefix(a: TextList, b: TextList): number {
  if (a.codes !== b.codes) return 0;
  const limit = Math.min(a.text.length - a.start, b.text.length - b.start, STRIDE);
  let length = 0;
  while (
    length < limit && a.text.charCodeAt(a.start + length) === b.text.charCodeAt(b.start + length)
  ) length++;
  return length > 0 && (splitsPair(a, length) || splitsPair(b, length)) ? length - 1 : length;
}

function splitsPair({ text, start }: TextList, length: number): boolean {
  return isSurrogatePair(text.charCodeAt(start + length - 1), text.charCodeAt(start + length));
}
