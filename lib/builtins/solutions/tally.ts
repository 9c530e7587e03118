/** The counter behind `countall/2`, `call_nth/2` and `limit/2`, and the sum of `aggregate_all/3`. */

import { add, type Numeric } from "../../arithmetic/mod.ts";
import {
  addressOf,
  evaluateCell,
  internal,
  makeInteger,
  makeNumber,
  MAX_SMALL_INTEGER,
  Resource,
  smallInteger,
  smallValue,
} from "../../machine/mod.ts";
import { Float } from "../../term/mod.ts";

const BASE = MAX_SMALL_INTEGER + 1;

// Unlike nb_setarg/3 it stores only small integers, which no backtracking frees. So it needs no
// frame, and compiled code calls it in the middle of a clause.
internal.deterministic(
  "$tally(+Counter, ?Before)",
  "Adds one, for good, to counter(High, Low, _), which has two digits. Before is its earlier count.",
  (machine, counter, before) => {
    const { heap } = machine;
    const at = addressOf(counter) + 1;
    const high = smallValue(heap[at]);
    const low = smallValue(heap[at + 1]);
    if (low === MAX_SMALL_INTEGER) heap[at] = smallInteger(high + 1);
    heap[at + 1] = smallInteger((low + 1) % BASE);
    return machine.unify(before, makeInteger(machine, high * BASE + low));
  },
);

/** It is off the heap, so backtracking leaves it alone, and holds only a number of fixed size. */
class Sum extends Resource {
  value: Numeric = 0;
}

internal.deterministic(
  "$new_sum(-Sum)",
  "Sum is a handle for a running sum, which is 0.",
  (machine, sum) => machine.unify(sum, machine.symbols.resource(new Sum())),
);

internal.deterministic(
  "$add_to_sum(+Sum, +Number)",
  "Adds Number for good. Fails instead if that would make Sum a big integer or a rational.",
  (machine, handle, number) => {
    const sum = machine.symbols.externalOf(handle) as Sum;
    const value = add(sum.value, evaluateCell(machine, number));
    if (typeof value !== "number" && !(value instanceof Float)) return false;
    sum.value = value;
    return true;
  },
);

internal.deterministic(
  "$sum_value(+Sum, ?Value)",
  "Sum has reached Value.",
  (machine, handle, value) =>
    machine.unify(value, makeNumber(machine, (machine.symbols.externalOf(handle) as Sum).value)),
);
