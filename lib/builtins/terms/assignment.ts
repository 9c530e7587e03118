/** Destructive assignment to the arguments of compounds. */

import {
  addressOf,
  assignForGood,
  type Cell,
  copyTerm,
  extension,
  isStruct,
  isText,
  type Machine,
  permissionError,
} from "../../machine/mod.ts";
import { expectCompound, expectCount } from "../arguments.ts";
import { arityOfTerm } from "./construction.ts";

/** The address of an argument, or 0 if `term` has none at that position. */
function slotOf(machine: Machine, position: Cell, term: Cell): number {
  const n = expectCount(machine, position);
  expectCompound(machine, term);
  if (n < 1 || n > arityOfTerm(machine, term)) return 0;
  if (isText(term)) throw permissionError(machine, "modify", "text", term);
  return addressOf(term) + (isStruct(term) ? n : n - 1);
}

extension.deterministic(
  "setarg(+N, +Compound, ?Value)",
  "Replaces the Nth argument of Compound with Value, until backtracking.",
  (machine, position, term, value) => {
    const slot = slotOf(machine, position, term);
    if (slot !== 0) machine.assign(slot, value);
    return slot !== 0;
  },
);

extension.control(
  "nb_setarg(+N, +Compound, ?Value)",
  "Replaces the Nth argument of Compound with a copy of Value. Backtracking doesn't restore it.",
  (machine, position, term, value) => {
    const slot = slotOf(machine, position, term);
    if (slot !== 0) assignForGood(machine, slot, copyTerm(machine, value));
    return slot !== 0;
  },
);
