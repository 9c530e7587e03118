/**
 * Turns the repeated factors of a product into powers.
 *
 * Read as written, `X*X*X #= -8` is a product of two unknowns, X and its square, and their bounds
 * are too weak to find X. Read as `X^3 #= -8`, it gives `X = -2` at once.
 */

import {
  areIdentical,
  type Cell,
  isInteger,
  isSmallInteger,
  isStruct,
  keyOf,
  knownFunctor,
  type Machine,
  makeCompound,
  smallValue,
} from "../../machine/mod.ts";
import { type Bound, makeBound, opposite, times, valueOf } from "./bounds.ts";
import type { Store } from "./store.ts";

export const TIMES: Cell = knownFunctor("*", 2);
export const POWER: Cell = knownFunctor("^", 2);
export const NEGATION: Cell = knownFunctor("-", 1);

/** A factor is not taken apart beyond this exponent, which keeps exponents small. */
const MAX_EXPONENT = 1 << 20;
/** Compound factors are compared with only so many others, which keeps the search linear. */
const MAX_COMPARED = 16;

export class FactorCollector {
  /** The products that are known to repeat no factor, so that none is searched twice. */
  private readonly collected = new Set<Cell>();

  /** `visit` is told of each compound on the way, and throws if the term is cyclic. */
  constructor(private readonly store: Store, private readonly visit: (term: Cell) => void) {}

  /** An expression that equals `product`, and is `product` itself if no factor is repeated. */
  collect(product: Cell): Cell {
    if (this.collected.has(product)) return product;
    const { store, store: { machine } } = this;
    const exponents = new Map<Cell, number>();
    const compounds: Cell[] = [];
    const products: Cell[] = [];
    let coefficient: Bound = 1;
    let repeats = false;
    const pending: [term: Cell, exponent: number][] = [[product, 1]];
    while (pending.length > 0) {
      const [term, exponent] = pending.pop()!;
      const header = isStruct(term) && exponent <= MAX_EXPONENT ? keyOf(machine, term) : undefined;
      if (header !== undefined) this.visit(term);
      if (header === TIMES) {
        products.push(term);
        const left = store.argument(term, 1), right = store.argument(term, 2);
        if (left !== right || isInteger(machine, left)) {
          pending.push([right, exponent], [left, exponent]);
        } else {
          repeats = true;
          pending.push([left, 2 * exponent]);
        }
      } else if (header === POWER && isSmallDegree(store.argument(term, 2))) {
        pending.push([store.argument(term, 1), exponent * smallValue(store.argument(term, 2))]);
      } else if (header === NEGATION) {
        if (exponent % 2 === 1) coefficient = opposite(coefficient);
        pending.push([store.argument(term, 1), exponent]);
      } else if (exponent === 1 && isInteger(machine, term)) {
        coefficient = times(coefficient, valueOf(machine, term));
      } else {
        const factor = isStruct(term) ? firstIdentical(machine, compounds, term) : term;
        repeats ||= exponents.has(factor);
        exponents.set(factor, (exponents.get(factor) ?? 0) + exponent);
      }
    }
    if (repeats) return this.#productOf(coefficient, exponents);
    for (const each of products) this.collected.add(each);
    return product;
  }

  #productOf(coefficient: Bound, exponents: Map<Cell, number>): Cell {
    const { machine } = this.store;
    const factors = [...exponents].map(([factor, exponent]) =>
      exponent === 1 ? factor : makeCompound(machine, POWER, [factor, makeBound(machine, exponent)])
    );
    if (coefficient !== 1) factors.push(makeBound(machine, coefficient));
    return factors.reduce((left, right) => {
      const product = makeCompound(machine, TIMES, [left, right]);
      this.collected.add(product);
      return product;
    });
  }
}

/** A power with a degree below 1 is not merged: it may be undefined, or hide an undefined base. */
function isSmallDegree(degree: Cell): boolean {
  return isSmallInteger(degree) && smallValue(degree) >= 1 && smallValue(degree) <= MAX_EXPONENT;
}

/** The one of `earlier` that is identical to `compound`, which is added if there is none. */
function firstIdentical(machine: Machine, earlier: Cell[], compound: Cell): Cell {
  const found = earlier.find((each) => areIdentical(machine, each, compound));
  if (found === undefined && earlier.length < MAX_COMPARED) earlier.push(compound);
  return found ?? compound;
}
