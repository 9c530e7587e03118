/** The functions of the host that the engine's code calls. `run/host_calls.ts` has their code. */

import type { Expression, Int } from "../builder/expressions.ts";
import { call, type Callee } from "../builder/statements.ts";
import type { Control } from "./definition.ts";
import { State, state } from "./layout.ts";

export const Host = {
  // These may allocate or throw, and are called through `callHost`.
  callBuiltin: { name: "callBuiltin", parameters: ["site"], result: "int", mayMoveAreas: true },
  callSearch: { name: "callSearch", parameters: ["header"], result: "int", mayMoveAreas: true },
  storeSolution: { name: "storeSolution", parameters: ["bag", "template"] },
  evaluate: { name: "evaluate", parameters: ["site"], result: "int", mayMoveAreas: true },
  compareNumbers: {
    name: "compareNumbers",
    parameters: ["site"],
    result: "int",
    mayMoveAreas: true,
  },
  reserve: { name: "reserve", parameters: ["words"], mayMoveAreas: true },
  assembleClause: {
    name: "assembleClause",
    parameters: ["site", "index"],
    mayMoveAreas: true,
  },
  linkClosure: {
    name: "linkClosure",
    parameters: ["key", "module", "added"],
    result: "int",
    mayMoveAreas: true,
  },
  functorHeader: { name: "functorHeader", parameters: ["name", "arity"], result: "int" },
  unifyTerms: { name: "unifyTerms", parameters: ["left", "right"], result: "int" },
  compareTerms: { name: "compareTerms", parameters: ["left", "right"], result: "int" },

  // These change the machine, but neither allocate nor throw.
  wake: { name: "wake", parameters: ["address"] },
  forgetWoken: { name: "forgetWoken", parameters: [] },
  extendStacks: { name: "extendStacks", parameters: [] },

  // These neither read nor change the state of the machine.
  noteHot: { name: "noteHot", parameters: [] },
  rareKey: { name: "rareKey", parameters: ["cell"], result: "int", isPure: true },
  orderOfAtoms: {
    name: "orderOfAtoms",
    parameters: ["left", "right"],
    result: "int",
    isPure: true,
  },
  functorName: { name: "functorName", parameters: ["header"], result: "int", isPure: true },
  applyReal: {
    name: "applyReal",
    parameters: ["form", "a", "b"],
    takesReals: true,
    result: "real",
    isPure: true,
  },
  productModulo: {
    name: "productModulo",
    parameters: ["a", "b", "divisor"],
    takesReals: true,
    result: "real",
    isPure: true,
  },
} as const satisfies Record<string, Callee>;

/** Tells the machine the two things that the engine keeps in variables. */
export function publish({ top, frame }: { top: Int; frame: Int }): void {
  state.at(State.top).set(top);
  state.at(State.frame).set(frame);
}

export function callHost(control: Control, callee: Callee, ...args: (Expression | number)[]): Int {
  publish(control);
  const result = call(callee, ...args);
  control.top.set(state.at(State.top));
  return result;
}
