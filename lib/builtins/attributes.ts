/** Attributed variables, and the goals that stand for their attributes. */

import {
  argumentOf,
  ATTRIBUTE,
  attributesOf,
  beginCollecting,
  type Builtin,
  type Cell,
  compareCells,
  copyTerm,
  CUT_TO,
  deleteAttribute,
  extension,
  getAttribute,
  getBacktrackable,
  internal,
  isAtom,
  isAttributed,
  isCompound,
  isCons,
  isText,
  isVariable,
  keyArity,
  keyOf,
  knownFunctor,
  listItems,
  type Machine,
  makeCompound,
  makeCons,
  makeList,
  NIL,
  NONE,
  noteResidue,
  ownerOfHiddenAttribute,
  type Predicate,
  pushGoal,
  putAttribute,
  RESIDUE,
  setBacktrackable,
  smallInteger,
  Step,
  takeSolutions,
  textTail,
  uninstantiationError,
  Variables,
  variablesOf,
} from "../machine/mod.ts";
import { expectAtomCell } from "./arguments.ts";

const ATTRIBUTE_GOALS = knownFunctor("attribute_goals", 3);
const PUT_ATTR = knownFunctor("put_attr", 3);

/** Puts an attribute, and tells `call_residue_vars/2` of it. */
export function giveAttribute(machine: Machine, variable: Cell, module: Cell, value: Cell): void {
  putAttribute(machine, variable, module, value);
  noteResidue(machine, variable);
}

/** Drops the leading suspensions that have done their work, which binds their first argument. */
function withoutRetired(machine: Machine, suspensions: Cell): Cell {
  for (; isCons(suspensions); suspensions = argumentOf(machine, suspensions, 1)) {
    const first = argumentOf(machine, suspensions, 0);
    if (!isCompound(first) || isVariable(argumentOf(machine, first, 0))) break;
    machine.spend(4);
  }
  return suspensions;
}

/** The variables of `term` that are wanted, and then those that their attributes lead to. */
function reachableVariables(
  machine: Machine,
  term: Cell,
  isWanted: (cell: Cell) => boolean,
): Cell[] {
  const found = variablesOf(machine, term).filter(isWanted);
  // Variables share their constraints, so one visited set serves the walks of all the attributes.
  const seen = new Set(found);
  const pending: Cell[] = [];
  for (let next = 0; next < found.length; next++) {
    pending.push(attributesOf(machine, found[next]));
    while (pending.length > 0) {
      const cell = pending.pop()!;
      machine.spend(4);
      if (!isCompound(cell) && !isWanted(cell)) continue;
      if (seen.size === seen.add(cell).size) continue;
      if ((seen.size & 0xffff) === 0) machine.engine.budget.ensure(32 * seen.size);
      if (isVariable(cell)) found.push(cell);
      else if (isText(cell)) pending.push(textTail(machine, cell));
      else {
        for (let i = keyArity(machine, keyOf(machine, cell)) - 1; i >= 0; i--) {
          pending.push(argumentOf(machine, cell, i));
        }
      }
    }
  }
  return found;
}

function attributedVariablesOf(machine: Machine, term: Cell): Cell[] {
  if (!machine.engine.usesAttributes) return [];
  return reachableVariables(machine, term, (cell) => isAttributed(machine, cell));
}

/** The `attribute_goals//1` of the module or library whose hook the attribute `name` wakes. */
function describerOf(machine: Machine, name: Cell): Predicate | undefined {
  const { database, symbols } = machine.engine;
  const own = database.modules.get(name)?.predicates.get(ATTRIBUTE_GOALS);
  if (own?.definition.exists) return own;
  const owner = symbols.nameOf(isAtom(name) ? name : ownerOfHiddenAttribute(name));
  const library = database.libraries.get(owner) ?? database.autoloader?.library(owner);
  return library && database.resolve(database.predicate(library, ATTRIBUTE_GOALS));
}

function describePlainly(machine: Machine, variable: Cell, link: Cell, goals: Cell): boolean {
  const args = [variable, argumentOf(machine, link, 0), argumentOf(machine, link, 1)];
  return machine.unify(goals, makeCons(machine, makeCompound(machine, PUT_ATTR, args), NIL));
}

const DESCRIBE_PLAINLY = /* @__PURE__ */ new Step("copy_term/3", describePlainly);

/** Describes the attribute at `link`, unless an earlier description has removed it. */
const DESCRIBE = /* @__PURE__ */ new Step("copy_term/3", (machine, variable, link, goals) => {
  const name = argumentOf(machine, link, 0);
  if (!isVariable(variable) || getAttribute(machine, variable, name) === NONE) {
    return machine.unify(goals, NIL);
  }
  const describer = describerOf(machine, name);
  if (describer === undefined) return describePlainly(machine, variable, link, goals);
  const height = machine.choiceTop;
  machine.pushChoice(DESCRIBE_PLAINLY, variable, link, goals);
  machine.pushFrame(CUT_TO, smallInteger(height));
  return machine.pushFrame(describer, variable, goals, NIL);
});

/** Joins lists of goals. A constraint on several variables may be in the list of each. */
function joinWithoutRepeats(machine: Machine, lists: Cell): Cell {
  const goals = listItems(machine, lists).flatMap((list, origin) =>
    listItems(machine, list).map((goal) => ({ goal, origin, isRepeat: false }))
  );
  const sorted = goals.toSorted((left, right) => compareCells(machine, left.goal, right.goal));
  let first = sorted[0];
  for (const entry of sorted) {
    if (compareCells(machine, first.goal, entry.goal) !== 0) first = entry;
    entry.isRepeat = entry.origin !== first.origin;
  }
  return makeList(machine, goals.filter((entry) => !entry.isRepeat).map((entry) => entry.goal));
}

const COPY_DESCRIBED = /* @__PURE__ */ new Step("copy_term/3", (machine, term, lists, result) => {
  const described = makeCons(machine, term, joinWithoutRepeats(machine, lists));
  return machine.unify(result, copyTerm(machine, described, Variables.PLAIN));
});

const GIVE_COPY = /* @__PURE__ */ new Step("copy_term/3", (machine, copy, goals) => {
  const solutions = takeSolutions(machine);
  return machine.unify(solutions, makeList(machine, [makeCons(machine, copy, goals)]));
});

/** `copy_term/3`, for a control built-in or a step. */
function copyWithGoals(machine: Machine, term: Cell, copy: Cell, goals: Cell): boolean {
  const variables = attributedVariablesOf(machine, term);
  if (variables.length === 0) {
    return machine.unify(copy, copyTerm(machine, term, Variables.PLAIN)) &&
      machine.unify(goals, NIL);
  }
  const requests: Cell[][] = [];
  for (const variable of variables) {
    let link = attributesOf(machine, variable);
    for (; keyOf(machine, link) === ATTRIBUTE; link = argumentOf(machine, link, 2)) {
      requests.push([variable, link, machine.newVariable()]);
    }
  }
  const lists = makeList(machine, requests.map((request) => request[2]));
  const result = machine.newVariable();
  // The goals are collected as by `findall/3`, so that backtracking undoes what the hooks bind.
  machine.pushChoice(GIVE_COPY, copy, goals);
  beginCollecting(machine, result);
  machine.pushFrame(COPY_DESCRIBED, term, lists, result);
  for (const request of requests.reverse()) machine.pushFrame(DESCRIBE, ...request);
  return true;
}

/**
 * Puts the original variables in place of their copies. A copy that a description has bound, as
 * `when/2` does to mark a goal as shown, is left out: the original must not be bound with it.
 */
const SHARE_VARIABLES = /* @__PURE__ */ new Step(
  "frozen/2",
  (machine, originals, described, goals) => {
    const variables = listItems(machine, originals);
    const copies = listItems(machine, argumentOf(machine, described, 0));
    const replaced = new Set<Cell>();
    copies.forEach((copy, i) => {
      if (!isVariable(copy) || replaced.has(copy)) return;
      replaced.add(copy);
      machine.bind(copy, variables[i]);
    });
    return machine.unify(goals, argumentOf(machine, described, 1));
  },
);

const GIVE_RESIDUE = /* @__PURE__ */ new Step(
  "call_residue_vars/2",
  (machine, variables, start) => {
    const touched: Cell[] = [];
    const latest = getBacktrackable(machine, RESIDUE);
    for (let list = latest; list !== start; list = argumentOf(machine, list, 1)) {
      touched.push(argumentOf(machine, list, 0));
    }
    // The outermost call ends the recording.
    if (argumentOf(machine, start, 1) === NIL) setBacktrackable(machine, RESIDUE, NIL);
    const distinct = new Set(touched.reverse().filter((cell) => isAttributed(machine, cell)));
    return machine.unify(variables, makeList(machine, [...distinct]));
  },
);

export const attributeBuiltins = (): Builtin[] => [
  extension.deterministic(
    "put_attr(-Variable, +Module, ?Value)",
    "Gives Variable the attribute Value in Module, until backtracking.",
    (machine, variable, module, value) => {
      if (!isVariable(variable)) throw uninstantiationError(machine, variable);
      expectAtomCell(machine, module);
      giveAttribute(machine, variable, module, value);
      return true;
    },
  ),

  extension.deterministic(
    "get_attr(?Variable, +Module, ?Value)",
    "Variable has the attribute Value in Module.",
    (machine, variable, module, value) => {
      expectAtomCell(machine, module);
      const found = isVariable(variable) ? getAttribute(machine, variable, module) : NONE;
      return found !== NONE && machine.unify(value, found);
    },
  ),

  internal.deterministic(
    "$suspend(+Terms, +Module, +Suspension)",
    "Puts Suspension first in the list that each variable among Terms has as its attribute in Module.",
    (machine, terms, module, suspension) => {
      for (; terms !== NIL; terms = argumentOf(machine, terms, 1)) {
        const variable = argumentOf(machine, terms, 0);
        if (!isVariable(variable)) continue;
        const earlier = withoutRetired(machine, getAttribute(machine, variable, module) || NIL);
        giveAttribute(machine, variable, module, makeCons(machine, suspension, earlier));
      }
      return true;
    },
  ),

  extension.deterministic(
    "del_attr(?Variable, +Module)",
    "Removes the attribute that Variable has in Module, if any, until backtracking.",
    (machine, variable, module) => {
      expectAtomCell(machine, module);
      if (isVariable(variable)) deleteAttribute(machine, variable, module);
      return true;
    },
  ),

  extension.deterministic(
    "del_attrs(?Variable)",
    "Removes every attribute that del_attr/2 could, until backtracking.",
    (machine, variable) => {
      let link = isVariable(variable) ? attributesOf(machine, variable) : NIL;
      for (; link !== NIL; link = argumentOf(machine, link, 2)) {
        const name = argumentOf(machine, link, 0);
        if (isAtom(name)) deleteAttribute(machine, variable, name);
      }
      return true;
    },
  ),

  extension.deterministic(
    "attvar(@Term)",
    "Term is a variable with an attribute.",
    (machine, term) => isAttributed(machine, term),
    { isTest: true },
  ),

  extension.deterministic(
    "term_attvars(@Term, ?Variables)",
    "Variables lists the attributed variables in Term, and in their attributes.",
    (machine, term, variables) =>
      machine.unify(variables, makeList(machine, attributedVariablesOf(machine, term))),
  ),

  extension.control(
    "copy_term(@Term, ?Copy, ?Goals)",
    "Copy is a copy of Term without attributes, and calling Goals would put them back.",
    copyWithGoals,
  ),

  internal.control(
    "$attribute_goals(@Term, ?Goals)",
    "As copy_term/3, but Goals are about the variables of Term itself.",
    (machine, term, goals) => {
      const variables = makeList(machine, reachableVariables(machine, term, isVariable));
      const copies = machine.newVariable();
      const copiedGoals = machine.newVariable();
      machine.pushFrame(SHARE_VARIABLES, variables, makeCons(machine, copies, copiedGoals), goals);
      return copyWithGoals(machine, variables, copies, copiedGoals);
    },
  ),

  extension.control(
    "call_residue_vars(0Goal, ?Variables)",
    "Goal holds, and Variables lists those that it gave attributes, or copied with them, and left so.",
    (machine, goal, variables) => {
      const start = makeCons(machine, NIL, getBacktrackable(machine, RESIDUE) || NIL);
      setBacktrackable(machine, RESIDUE, start);
      machine.pushFrame(GIVE_RESIDUE, variables, start);
      return pushGoal(machine, goal, machine.context);
    },
  ),
];
