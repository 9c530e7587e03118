/** The least and the greatest value of a linear sum. A long one keeps them in a summary tree. */

import { type Cell, isVariable, NIL } from "../../machine/mod.ts";
import { type Bound, boundIn, greater, minus, opposite, plus, times, valueOf } from "./bounds.ts";
import { maxOf, minOf } from "./domain.ts";
import type { Store } from "./store.ts";
import { isConnected, isLeaf, setBound, SummaryKind, SummarySlot } from "./summary.ts";

const { PARTS, FIGURES } = SummarySlot;

/** Where a node keeps the fields of the {@link Extent} of its terms. */
export const ExtentSlot = {
  LOW: FIGURES,
  HIGH: FIGURES + 1,
  UNBOUNDED_BELOW: FIGURES + 2,
  UNBOUNDED_ABOVE: FIGURES + 3,
  WIDEST: FIGURES + 4,
  UNKNOWN: FIGURES + 5,
} as const;

const { LOW, HIGH, UNBOUNDED_BELOW, UNBOUNDED_ABOVE, WIDEST, UNKNOWN } = ExtentSlot;

/**
 * The range of values that the terms of a `linear/4` can add up to. A single object is reused,
 * since one measurement always ends before the next begins.
 */
class Extent {
  /** The sums of the terms' least and greatest values, leaving out those that are infinite. */
  low: Bound = 0;
  high: Bound = 0;
  /** How many were left out of each. */
  unboundedBelow = 0;
  unboundedAbove = 0;
  /** The range of the widest term. */
  widest: Bound = 0;
  /** How many variables are unknown, and whether the last two have coefficients of one size. */
  unknown = 0;
  isEven = false;

  measure(store: Store, linear: Cell): this {
    const tree = store.argument(linear, 4);
    if (isConnected(store, tree)) {
      EXTENTS.refresh(store, tree);
      // The tree doesn't keep `isEven`, which matters only for the last two unknowns.
      if (store.integer(tree, UNKNOWN) !== 2) return this.#clear().include(store, tree);
    }
    return this.#measureTerms(store, store.argument(linear, 2));
  }

  /** Works out the figures of a node of the tree. */
  summarize(store: Store, node: Cell): void {
    const { machine } = store;
    const parts = store.argument(node, PARTS);
    if (isLeaf(store, node)) this.#measureTerms(store, parts);
    else {
      this.#clear();
      for (let list = parts; list !== NIL; list = store.argument(list, 1)) {
        this.include(store, store.argument(list, 0));
      }
    }
    setBound(machine, node, LOW, this.low);
    setBound(machine, node, HIGH, this.high);
    setBound(machine, node, UNBOUNDED_BELOW, this.unboundedBelow);
    setBound(machine, node, UNBOUNDED_ABOVE, this.unboundedAbove);
    setBound(machine, node, WIDEST, this.widest);
    setBound(machine, node, UNKNOWN, this.unknown);
  }

  #clear(): this {
    this.low = this.high = this.widest = 0;
    this.unboundedBelow = this.unboundedAbove = this.unknown = 0;
    return this;
  }

  private include({ machine }: Store, node: Cell): this {
    this.low = plus(this.low, boundIn(machine, node, LOW));
    this.high = plus(this.high, boundIn(machine, node, HIGH));
    this.unboundedBelow += Number(boundIn(machine, node, UNBOUNDED_BELOW));
    this.unboundedAbove += Number(boundIn(machine, node, UNBOUNDED_ABOVE));
    this.widest = greater(this.widest, boundIn(machine, node, WIDEST));
    this.unknown += Number(boundIn(machine, node, UNKNOWN));
    return this;
  }

  #measureTerms(store: Store, terms: Cell): this {
    const { machine } = store;
    let low: Bound = 0, high: Bound = 0, widest: Bound = 0, previous: Bound = 0;
    this.unboundedBelow = this.unboundedAbove = this.unknown = 0;
    for (let list = terms; list !== NIL; list = store.argument(list, 1)) {
      const term = store.argument(list, 0);
      const x = store.argument(term, 1);
      const coefficient = store.integer(term, 2);
      if (!isVariable(x)) {
        const product = times(coefficient, valueOf(machine, x));
        low = plus(low, product);
        high = plus(high, product);
        continue;
      }
      const domain = store.domainOf(x);
      const atMin = times(coefficient, minOf(machine, domain));
      const atMax = times(coefficient, maxOf(machine, domain));
      const least = coefficient > 0 ? atMin : atMax;
      const most = coefficient > 0 ? atMax : atMin;
      if (least === -Infinity) this.unboundedBelow++;
      else low = plus(low, least);
      if (most === Infinity) this.unboundedAbove++;
      else high = plus(high, most);
      widest = greater(widest, minus(most, least));
      if (++this.unknown === 2) {
        this.isEven = coefficient === previous || coefficient === opposite(previous);
      }
      previous = coefficient;
    }
    machine.spend(8 * this.unknown);
    this.low = low;
    this.high = high;
    this.widest = widest;
    return this;
  }

  get least(): Bound {
    return this.unboundedBelow > 0 ? -Infinity : this.low;
  }

  get most(): Bound {
    return this.unboundedAbove > 0 ? Infinity : this.high;
  }
}

export const extent: Extent = /* @__PURE__ */ new Extent();

export const EXTENTS: SummaryKind = /* @__PURE__ */ new SummaryKind(
  6,
  (store, node) => extent.summarize(store, node),
);
