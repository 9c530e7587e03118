/**
 * `term_expansion/2`, grammar rules and `goal_expansion/2`, in that order.
 *
 * The hooks are Prolog, so expansion runs as steps. Each step is given a term and a variable for
 * its expansion; it builds the outer layer of that, and pushes a step for each part.
 */

import { followImports } from "../builtins/mod.ts";
import {
  argumentOf,
  argumentsOf,
  type Builtin,
  CARET,
  type Cell,
  COLON,
  COMMA,
  CUT_TO,
  exportTerm,
  extension,
  isAcyclic,
  isCons,
  isExternal,
  isStruct,
  isVariable,
  keyOf,
  knownFunctor,
  listItems,
  type Machine,
  makeCompound,
  makeCons,
  makeList,
  type Module,
  NECK,
  NIL,
  type Predicate,
  representationError,
  resourceError,
  SEMICOLON,
  smallInteger,
  smallValue,
  Step,
  TRUE,
} from "../machine/mod.ts";
import { isVariant } from "../term/mod.ts";
import { asClause } from "./grammar.ts";
import { isConditional } from "./grammar_parts.ts";
import { rulesOf } from "./rules.ts";
import { Sources } from "./sources.ts";

export const DIRECTIVE: Cell = knownFunctor(":-", 1);
export const QUERY: Cell = knownFunctor("?-", 1);
const TERM_EXPANSION = knownFunctor("term_expansion", 2);
const GOAL_EXPANSION = knownFunctor("goal_expansion", 2);

/** A goal that is rewritten more often than this, each time into a new one, never ends. */
const MAX_REWRITES = 100;

/** The predicates of this name that apply in `module`: its own, and those it inherits. */
function hooksFor(machine: Machine, module: Module, key: Cell): Predicate[] {
  return rulesOf(machine).hooksFor?.(machine, module, key) ??
    machine.engine.database.lineage(module).flatMap((home) => hookIn(machine, home, key) ?? []);
}

/** The predicate `key` of `module`, if it has anything to run. */
export function hookIn(machine: Machine, module: Module, key: Cell): Predicate | undefined {
  const entry = module.predicates.get(key);
  const hook = entry && followImports(entry);
  return hook?.definition.host || hook?.clausesFor(machine)?.count ? entry : undefined;
}

/** Whether a clause of this name may change how the next is expanded. */
export function isHookName(name: string): boolean {
  return name === "term_expansion" || name === "goal_expansion";
}

export function isHook({ key }: Predicate): boolean {
  return key === TERM_EXPANSION || key === GOAL_EXPANSION;
}

export function expandsTerms(machine: Machine, module: Module): boolean {
  return hooksFor(machine, module, TERM_EXPANSION).length > 0;
}

export function expandsGoals(machine: Machine, module: Module): boolean {
  return machine.engine.services.get(Sources).hasLibraryExpansion ||
    hooksFor(machine, module, GOAL_EXPANSION).length > 0;
}

/** Has `hook` run once. The choice point above `height` is what runs if it fails. */
export function pushHook(
  machine: Machine,
  hook: Predicate,
  from: Cell,
  to: Cell,
  height: number,
): true {
  machine.pushFrame(CUT_TO, smallInteger(height));
  if (hook.arity === 2) return machine.pushFrame(hook, from, to);
  // The other two are for the positions of the terms' parts, which are not kept.
  return machine.pushFrame(hook, from, machine.newVariable(), to, machine.newVariable());
}

/** Unifies `result` with the expansion of `term`: a clause, a directive or a list of them. */
export function pushTermExpansion(
  machine: Machine,
  term: Cell,
  result: Cell,
  module: Module,
): true {
  const rewritten = machine.newVariable();
  machine.pushFrame(EXPAND_RESULT, rewritten, result, module.qualifier);
  const rewrite = rulesOf(machine).rewriteTerm ?? REWRITE_TERM;
  return machine.pushFrame(rewrite, term, rewritten, module.qualifier, smallInteger(0));
}

const REWRITE_TERM: Step = /* @__PURE__ */ new Step(
  "expand_term/2",
  (machine, term, result, qualifier, tried) => {
    const hook = hooksFor(
      machine,
      machine.engine.database.keptModule(qualifier),
      TERM_EXPANSION,
    )[smallValue(tried)];
    if (hook === undefined || isVariable(term)) return machine.unify(term, result);
    const height = machine.choiceTop;
    machine.pushChoice(REWRITE_TERM, term, result, qualifier, smallInteger(smallValue(tried) + 1));
    return pushHook(machine, hook, term, result, height);
  },
);

const EXPAND_RESULT = /* @__PURE__ */ new Step(
  "expand_term/2",
  (machine, term, result, qualifier) => {
    const module = machine.engine.database.keptModule(qualifier);
    const parts: PendingGoal[] = [];
    const expand = (clause: Cell): Cell => expandClause(machine, clause, module, parts);
    const expanded = isCons(term)
      ? makeList(machine, listItems(machine, term).map(expand))
      : expand(term);
    if (parts.length > 0 && !isAcyclic(machine, term)) {
      throw representationError(machine, "acyclic_term");
    }
    machine.pushFrame(UNIFY, expanded, result);
    return pushParts(machine, parts, NIL);
  },
);

const UNIFY = /* @__PURE__ */ new Step(
  "expand_term/2",
  (machine, left, right) => machine.unify(left, right),
);

/** A goal that is yet to be expanded, and the variable that stands for it meanwhile. */
interface PendingGoal {
  readonly goal: Cell;
  readonly result: Cell;
  readonly module: Module;
}

function later(machine: Machine, parts: PendingGoal[], goal: Cell, module: Module): Cell {
  const result = machine.newVariable();
  parts.push({ goal, result, module });
  return result;
}

/** @param ancestors The goals whose expansions these are in. */
function pushParts(machine: Machine, parts: PendingGoal[], ancestors: Cell): true {
  for (const { goal, result, module } of parts.reverse()) {
    machine.pushFrame(EXPAND_GOAL, goal, result, module.qualifier, ancestors, smallInteger(0));
  }
  return true;
}

function expandClause(machine: Machine, clause: Cell, module: Module, parts: PendingGoal[]): Cell {
  clause = asClause(machine, clause, module);
  const key = keyOf(machine, clause);
  if ((key !== NECK && key !== DIRECTIVE && key !== QUERY) || !expandsGoals(machine, module)) {
    return clause;
  }
  const args = argumentsOf(machine, clause);
  const body = args.pop()!;
  if (body === TRUE) return clause;
  return makeCompound(machine, key, [...args, later(machine, parts, body, module)]);
}

const EXPAND_GOAL: Step = /* @__PURE__ */ new Step(
  "expand_goal/2",
  (machine, goal, result, qualifier, ancestors, tried) => {
    if (keyOf(machine, goal) === 0) return machine.unify(goal, result);
    const module = machine.engine.database.keptModule(qualifier);
    const hook = hooksFor(machine, module, GOAL_EXPANSION)[smallValue(tried)];
    if (hook === undefined || hasBeenRewritten(machine, goal, ancestors)) {
      if (libraryHookFor(machine, module, goal) === undefined) {
        return expandArguments(machine, goal, result, module, ancestors);
      }
      const expanded = machine.newVariable();
      machine.pushFrame(EXPAND_BY_LIBRARY, expanded, result, qualifier);
      return expandArguments(machine, goal, expanded, module, ancestors);
    }
    const height = machine.choiceTop;
    const next = smallInteger(smallValue(tried) + 1);
    machine.pushChoice(EXPAND_GOAL, goal, result, qualifier, ancestors, next);
    const rewritten = machine.newVariable();
    pushParts(machine, [{ goal: rewritten, result, module }], makeCons(machine, goal, ancestors));
    return pushHook(machine, hook, goal, rewritten, height);
  },
);

/**
 * A library's expansion may contain the original goal as a fallback. So it runs last, and its
 * result is not expanded again.
 */
const EXPAND_BY_LIBRARY = /* @__PURE__ */ new Step(
  "expand_goal/2",
  (machine, goal, result, qualifier) => {
    const hook = libraryHookFor(machine, machine.engine.database.keptModule(qualifier), goal);
    if (hook === undefined) return machine.unify(goal, result);
    const height = machine.choiceTop;
    machine.pushChoice(UNIFY, goal, result);
    return pushHook(machine, hook, goal, result, height);
  },
);

function hasBeenRewritten(machine: Machine, goal: Cell, ancestors: Cell): boolean {
  const earlier = listItems(machine, ancestors);
  if (earlier.length > MAX_REWRITES) throw resourceError(machine, "goal_expansion");
  const alike = earlier.filter((ancestor) => keyOf(machine, ancestor) === keyOf(machine, goal));
  if (alike.length === 0) return false;
  const term = exportTerm(machine, goal);
  return alike.some((ancestor) => isVariant(exportTerm(machine, ancestor), term));
}

/** The hook of the library that `module` has imported the predicate of `goal` from. */
function libraryHookFor(machine: Machine, module: Module, goal: Cell): Predicate | undefined {
  const { database, services } = machine.engine;
  // Its expansion calls built-ins that may be out of the program's reach.
  if (database.isRestricted) return undefined;
  const definition = module.predicates.get(keyOf(machine, goal))?.definition;
  const library = definition?.exists ? undefined : definition?.imported?.module;
  return library?.isLibrary ? services.get(Sources).catalog?.expanderOf(library) : undefined;
}

/** The arguments of a meta-predicate, as `module` sees it, in the terms of `meta_predicate/1`. */
export function metaModesOf(
  machine: Machine,
  module: Module,
  key: Cell,
): readonly string[] | undefined {
  if (key === CARET) return ["?", "0"];
  const { database, services } = machine.engine;
  for (const home of database.lineage(module)) {
    const entry = home.predicates.get(key);
    const definition = entry && followImports(entry).definition;
    if (definition?.exists || definition?.metaModes) return definition.metaModes;
  }
  const { indicator } = database.predicate(module, key);
  return machine.engine.features.builtins.get(indicator)?.metaModes ??
    services.get(Sources).catalog?.metaModesOf(indicator);
}

/** If the goal before a `;` expands to `If -> Then`, the `;` must not become its else branch. */
const KEEP_APART = /* @__PURE__ */ new Step("expand_goal/2", (machine, goal, result) => {
  const needsGuard = isConditional(keyOf(machine, goal));
  return machine.unify(result, needsGuard ? makeCompound(machine, COMMA, [goal, TRUE]) : goal);
});

/** Expands the goals inside a control construct or the call of a meta-predicate. */
function expandArguments(
  machine: Machine,
  goal: Cell,
  result: Cell,
  module: Module,
  ancestors: Cell,
): boolean {
  if (!isStruct(goal)) return machine.unify(goal, result);
  const key = keyOf(machine, goal);
  const args = argumentsOf(machine, goal);
  const parts: PendingGoal[] = [];
  if (key === COLON) {
    const named = isExternal(args[0]) ? undefined : machine.engine.database.modules.get(args[0]);
    if (named !== undefined) args[1] = later(machine, parts, args[1], named);
  } else {
    metaModesOf(machine, module, key)?.forEach((mode, index) => {
      if (mode === "0" || mode === "^") args[index] = later(machine, parts, args[index], module);
    });
  }
  if (key === SEMICOLON && !isConditional(keyOf(machine, argumentOf(machine, goal, 0)))) {
    const expanded = args[0];
    args[0] = machine.newVariable();
    machine.pushFrame(KEEP_APART, expanded, args[0]);
  }
  pushParts(machine, parts, ancestors);
  return machine.unify(parts.length === 0 ? goal : makeCompound(machine, key, args), result);
}

export const expansionBuiltins = (): Builtin[] => [
  extension.control(
    "expand_term(+Term, -Expanded)",
    "Expanded is what loading makes of Term, by the expansion hooks and as a grammar rule.",
    (machine, term, result) => pushTermExpansion(machine, term, result, machine.context),
  ),

  extension.control(
    "expand_goal(+Goal, -Expanded)",
    "Expanded is what goal_expansion/2 makes of Goal and the goals in it.",
    (machine, goal, expanded) => {
      if (!isAcyclic(machine, goal)) throw representationError(machine, "acyclic_term");
      goal = rulesOf(machine).rewriteGoal?.(machine, goal, machine.context) ?? goal;
      const parts: PendingGoal[] = [];
      machine.pushFrame(UNIFY, later(machine, parts, goal, machine.context), expanded);
      return pushParts(machine, parts, NIL);
    },
  ),
];
