/** Sets of terms that backtracking does not take back, for `distinct/2`. */

import {
  type Budget,
  type Builtin,
  internal,
  NIL,
  Resource,
  type SymbolMarker,
} from "../../machine/mod.ts";
import { Rows } from "./rows.ts";
import { Tuple } from "./variants.ts";

const tuple = /* @__PURE__ */ new Tuple();

class VariantSet extends Resource {
  readonly rows: Rows;

  constructor(width: number, budget: Budget) {
    super();
    this.rows = new Rows(width, budget);
  }

  override markSymbols(marker: SymbolMarker): void {
    this.rows.markSymbols(marker);
  }

  override dropped(): void {
    this.rows.release();
  }
}

export const variantSetBuiltins = (): Builtin[] => [
  internal.deterministic(
    "$new_variant_set(@Term, -Variables, -Set)",
    "Set is a handle for an empty set of the values that Variables, those of Term, may come to have.",
    (machine, term, variables, set) => {
      tuple.cells[0] = term;
      tuple.analyse(machine, 1);
      if (!machine.unify(variables, tuple.listOfVariables(machine, NIL))) return false;
      const empty = new VariantSet(tuple.variableCount, machine.engine.budget);
      return machine.unify(set, machine.symbols.resource(empty));
    },
  ),

  internal.deterministic(
    "$add_variant(+Set, @Variables)",
    "Adds the values of Variables for good, without attributes. Fails if Set has a variant of them.",
    (machine, set, variables) => {
      const { rows } = machine.symbols.externalOf(set) as VariantSet;
      const { count, size } = rows;
      tuple.readList(machine, variables, rows.width);
      if (rows.intern(machine, tuple) < count) return false;
      machine.symbols.noteGrowth(rows.size - size);
      return true;
    },
  ),
];
