/**
 * `bagof/3` and `setof/3` (ISO 8.10.2, 8.10.3).
 *
 * The witness is the goal's free variables. Each solution is collected as `[Witness|Template]`, and
 * those whose witnesses are variants make a group. Groups come in the order of their witnesses.
 */

import {
  areIdentical,
  areSolutionsGround,
  argumentOf,
  type Builtin,
  CARET,
  type Cell,
  collectSolutions,
  expectPartialList,
  FALSE,
  iso,
  isVariable,
  keyOf,
  type Machine,
  makeCons,
  makeList,
  NIL,
  representationError,
  Step,
  stripModule,
  takeSolutions,
  TRUE,
  variablesOf,
} from "../../machine/mod.ts";
import { RISING, sortList, STRICTLY_RISING } from "../lists/sorting.ts";

function giveResults(machine: Machine, list: Cell, results: Cell, isSet: Cell): boolean {
  return isSet === TRUE
    ? sortList(machine, list, results, STRICTLY_RISING)
    : machine.unify(results, list);
}

const FINISH_ONE_GROUP = /* @__PURE__ */ new Step("bagof/3", (machine, results, isSet) => {
  const list = takeSolutions(machine);
  return list !== NIL && giveResults(machine, list, results, isSet);
});

/** Makes witnesses that are variants identical, by giving them all the same variables. */
function shareVariables(machine: Machine, solutions: Cell): void {
  const shared: Cell[] = [];
  for (let list = solutions; list !== NIL; list = argumentOf(machine, list, 1)) {
    const variables = variablesOf(machine, witnessOf(machine, argumentOf(machine, list, 0)));
    machine.spend(8);
    for (let i = 0; i < variables.length; i++) {
      machine.unify(variables[i], shared[i] ??= variables[i]);
    }
  }
}

function witnessOf(machine: Machine, solution: Cell): Cell {
  return argumentOf(machine, solution, 0);
}

/** Gives the first group of `solutions`, which are in the order of their witnesses. */
function offerGroup(
  machine: Machine,
  solutions: Cell,
  witness: Cell,
  results: Cell,
  isSet: Cell,
): boolean {
  const leader = witnessOf(machine, argumentOf(machine, solutions, 0));
  const templates: Cell[] = [];
  let rest = solutions;
  do {
    const count = templates.push(argumentOf(machine, argumentOf(machine, rest, 0), 1));
    if ((count & 0xffff) === 0) machine.engine.budget.ensure(8 * count);
    rest = argumentOf(machine, rest, 1);
  } while (
    rest !== NIL && areIdentical(machine, leader, witnessOf(machine, argumentOf(machine, rest, 0)))
  );
  machine.spend(8 * templates.length);
  if (rest !== NIL) machine.pushChoice(NEXT_GROUP, rest, witness, results, isSet);
  return machine.unify(witness, leader) &&
    giveResults(machine, makeList(machine, templates), results, isSet);
}

const NEXT_GROUP: Step = /* @__PURE__ */ new Step("bagof/3", offerGroup);

const GROUP = /* @__PURE__ */ new Step("bagof/3", (machine, solutions, witness, results, isSet) => {
  const sorted = machine.newVariable();
  sortList(machine, solutions, sorted, RISING, witnessOf);
  return offerGroup(machine, machine.deref(sorted), witness, results, isSet);
});

const FINISH_GROUPS = /* @__PURE__ */ new Step("bagof/3", (machine, witness, results, isSet) => {
  const isGround = areSolutionsGround(machine);
  const solutions = takeSolutions(machine);
  if (solutions === NIL) return false;
  if (!isGround) shareVariables(machine, solutions);
  // A step of its own, so that the hooks of attributed variables run first.
  return machine.pushFrame(GROUP, solutions, witness, results, isSet);
});

function bagof(machine: Machine, template: Cell, goal: Cell, results: Cell, isSet: Cell): true {
  let { term, module } = stripModule(machine, goal, machine.context);
  let bound = template;
  for (let steps = machine.top; keyOf(machine, term) === CARET; steps--) {
    if (steps === 0) throw representationError(machine, "acyclic_term");
    bound = makeCons(machine, argumentOf(machine, term, 0), bound);
    ({ term, module } = stripModule(machine, argumentOf(machine, term, 1), module));
  }
  if (!isVariable(results)) expectPartialList(machine, results);
  const free = variablesOf(machine, term, bound);
  if (free.length === 0) {
    machine.pushChoice(FINISH_ONE_GROUP, results, isSet);
    return collectSolutions(machine, template, term, module);
  }
  const witness = free.length === 1 ? free[0] : makeList(machine, free);
  machine.pushChoice(FINISH_GROUPS, witness, results, isSet);
  return collectSolutions(machine, makeCons(machine, witness, template), term, module);
}

export const bagofBuiltins = (): Builtin[] => [
  iso.control(
    "bagof(?Template, :Goal, ?Results)",
    "Results lists the instances of Template for which Goal holds, for one binding of its free variables.",
    (machine, template, goal, results) => bagof(machine, template, goal, results, FALSE),
    { metaMode: "^" },
  ),

  iso.control(
    "setof(?Template, :Goal, ?Results)",
    "Like bagof/3, but Results is sorted and has no duplicates.",
    (machine, template, goal, results) => bagof(machine, template, goal, results, TRUE),
    { metaMode: "^" },
  ),
];
