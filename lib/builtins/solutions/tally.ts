/** The counter behind `countall/2`, `call_nth/2` and `limit/2`. */

import {
  addressOf,
  internal,
  makeInteger,
  MAX_SMALL_INTEGER,
  smallInteger,
  smallValue,
} from "../../machine/mod.ts";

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
