/**
 * `bagof/3` and `setof/3` (ISO 8.10.2, 8.10.3).
 *
 * The witness is the goal's free variables. Each solution is collected as `[Witness|Template]`, and
 * those whose witnesses are variants make a group. Groups come in the order of their witnesses.
 */

import {
  argumentOf,
  type Cell,
  compareCells,
  expectPartialList,
  extension,
  FALSE,
  isAtom,
  iso,
  isSmallInteger,
  keyOf,
  knownFunctor,
  listItems,
  type Machine,
  makeCons,
  makeList,
  NIL,
  pushGoal,
  representationError,
  Step,
  stripModule,
  TRUE,
  variablesOf,
} from "../../machine/mod.ts";
import { collectSolutions, takeSolutions } from "./findall.ts";

const CARET = knownFunctor("^", 2);

function sortedSet(machine: Machine, list: Cell): Cell {
  const items = listItems(machine, list);
  const compare = (left: Cell, right: Cell): number => {
    machine.spend(4);
    return compareCells(machine, left, right);
  };
  items.sort(compare);
  return makeList(machine, items.filter((item, i) => i === 0 || compare(items[i - 1], item) !== 0));
}

function giveResults(machine: Machine, list: Cell, results: Cell, isSet: Cell): boolean {
  return machine.unify(results, isSet === TRUE ? sortedSet(machine, list) : list);
}

const FINISH_ONE_GROUP = new Step("bagof/3", (machine, results, isSet) => {
  const list = takeSolutions(machine);
  return list !== NIL && giveResults(machine, list, results, isSet);
});

/** Makes witnesses that are variants identical, by giving them all the same variables. */
function shareVariables(machine: Machine, solutions: Cell): void {
  const shared: Cell[] = [];
  for (let list = solutions; list !== NIL; list = argumentOf(machine, list, 1)) {
    const witness = argumentOf(machine, argumentOf(machine, list, 0), 0);
    machine.spend(4);
    if ((witness & 3) === 1) continue;
    const variables = variablesOf(machine, witness);
    for (let i = 0; i < variables.length; i++) {
      machine.unify(variables[i], shared[i] ??= variables[i]);
    }
  }
}

/** Some templates, in the order in which they were found, as a list with an open end. */
interface Group {
  readonly witness: Cell;
  readonly first: Cell;
  last: Cell;
}

/** The groups of `[Witness|Template]` solutions, as a list of `[Witness|Templates]`. */
function groupSolutions(machine: Machine, solutions: Cell): Cell {
  const groups: Group[] = [];
  const append = (group: Group, first: Cell, last: Cell): void => {
    machine.heap[(group.last >>> 4) + 1] = first;
    group.last = last;
  };

  // Most witnesses are atoms or integers, or repeat the one before. These need no sorting.
  const byConstant = new Map<Cell, Group>();
  let group: Group | undefined = undefined;
  for (let list = solutions; list !== NIL; list = argumentOf(machine, list, 1)) {
    const solution = argumentOf(machine, list, 0);
    const witness = argumentOf(machine, solution, 0);
    const item = makeCons(machine, argumentOf(machine, solution, 1), NIL);
    const isConstant = isAtom(witness) || isSmallInteger(witness);
    if (isConstant) group = byConstant.get(witness);
    else if (group && compareCells(machine, group.witness, witness) !== 0) group = undefined;
    if (group !== undefined) append(group, item, item);
    else {
      groups.push(group = { witness, first: item, last: item });
      if (isConstant) byConstant.set(witness, group);
      if ((groups.length & 0xffff) === 0) machine.engine.budget.ensure(64 * groups.length);
    }
    machine.spend(8);
  }

  const compare = (left: Group, right: Group): number => {
    machine.spend(4);
    return compareCells(machine, left.witness, right.witness);
  };
  groups.sort(compare);
  const merged: Cell[] = [];
  for (let i = 0; i < groups.length;) {
    const leader = groups[i++];
    for (; i < groups.length && compare(leader, groups[i]) === 0; i++) {
      append(leader, groups[i].first, groups[i].last);
    }
    merged.push(makeCons(machine, leader.witness, leader.first));
  }
  return makeList(machine, merged);
}

function offerGroup(
  machine: Machine,
  groups: Cell,
  witness: Cell,
  results: Cell,
  isSet: Cell,
): boolean {
  const group = argumentOf(machine, groups, 0);
  const rest = argumentOf(machine, groups, 1);
  if (rest !== NIL) machine.pushChoice(NEXT_GROUP, rest, witness, results, isSet);
  return machine.unify(witness, argumentOf(machine, group, 0)) &&
    giveResults(machine, argumentOf(machine, group, 1), results, isSet);
}

const NEXT_GROUP: Step = new Step("bagof/3", offerGroup);

const GROUP = new Step(
  "bagof/3",
  (machine, solutions, witness, results, isSet) =>
    offerGroup(machine, groupSolutions(machine, solutions), witness, results, isSet),
);

const FINISH_GROUPS = new Step("bagof/3", (machine, witness, results, isSet) => {
  const solutions = takeSolutions(machine);
  if (solutions === NIL) return false;
  shareVariables(machine, solutions);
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
  expectPartialList(machine, results);
  const boundCount = variablesOf(machine, bound).length;
  const free = variablesOf(machine, makeCons(machine, bound, term)).slice(boundCount);
  if (free.length === 0) {
    machine.pushChoice(FINISH_ONE_GROUP, results, isSet);
    return collectSolutions(machine, template, term, module);
  }
  const witness = free.length === 1 ? free[0] : makeList(machine, free);
  machine.pushChoice(FINISH_GROUPS, witness, results, isSet);
  return collectSolutions(machine, makeCons(machine, witness, template), term, module);
}

iso.control(
  "bagof(?Template, :Goal, ?Results)",
  "Results lists the instances of Template for which Goal holds, for one binding of its free variables.",
  (machine, template, goal, results) => bagof(machine, template, goal, results, FALSE),
);

iso.control(
  "setof(?Template, :Goal, ?Results)",
  "Like bagof/3, but Results is sorted and has no duplicates.",
  (machine, template, goal, results) => bagof(machine, template, goal, results, TRUE),
);

extension.control(
  "^(?Variables, :Goal)",
  "Goal holds. In bagof/3 and setof/3, the variables of Variables are not free.",
  (machine, _variables, goal) => pushGoal(machine, goal, machine.context),
);
