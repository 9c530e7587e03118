/** Clauses and predicate indicators as terms: taking them apart, with the errors of ISO 7.6. */

import {
  argumentOf,
  ARROW,
  type Cell,
  COMMA,
  CUT,
  domainError,
  instantiationError,
  integerOf,
  isAtom,
  isCallable,
  isVariable,
  keyOf,
  knownFunctor,
  type Machine,
  makeCompound,
  makeKey,
  MAX_ARITY,
  type Module,
  NECK,
  qualify,
  representationError,
  SEMICOLON,
  SLASH,
  SOFT_ARROW,
  stripModule,
  toBody,
  TRUE,
  typeError,
  type Unqualified,
} from "../../machine/mod.ts";

export const DOUBLE_SLASH: Cell = knownFunctor("//", 2);

export interface ClauseParts {
  /** The module of the head. */
  module: Module;
  /** Callable, and without a qualifier. */
  head: Cell;
  body: Cell;
}

/** A callable term without its qualifiers, and the module that they name. */
export function expectHead(machine: Machine, head: Cell, module: Module): Unqualified {
  const stripped = stripModule(machine, head, module);
  if (isCallable(stripped.term)) return stripped;
  if (isVariable(stripped.term)) throw instantiationError();
  throw typeError(machine, "callable", stripped.term);
}

/** Takes apart and checks a clause that is read in `module`. Its body is ready to be stored. */
export function splitClause(machine: Machine, clause: Cell, module: Module): ClauseParts {
  const outer = expectHead(machine, clause, module);
  if (keyOf(machine, outer.term) !== NECK) {
    return { module: outer.module, head: outer.term, body: TRUE };
  }
  const head = expectHead(machine, argumentOf(machine, outer.term, 0), outer.module);
  let body = toBody(machine, argumentOf(machine, outer.term, 1));
  if (head.module !== outer.module) body = qualifyGoals(machine, body, outer.module);
  return { module: head.module, head: head.term, body };
}

/** Qualifies each goal of a body, since a cut under `Module:Body` would be local to it. */
function qualifyGoals(machine: Machine, body: Cell, module: Module): Cell {
  const root = machine.allocate(1);
  machine.heap[root] = body;
  // The words of the copy that still hold the original's goals.
  const pending = [root];
  while (pending.length > 0) {
    const at = pending.pop()!;
    let goal = machine.deref(machine.heap[at]);
    const key = keyOf(machine, goal);
    if (key === COMMA || key === SEMICOLON || key === ARROW || key === SOFT_ARROW) {
      goal = makeCompound(machine, key, [0, 1].map((i) => argumentOf(machine, goal, i)));
      pending.push((goal >>> 4) + 2, (goal >>> 4) + 1);
    } else if (key !== CUT && key !== TRUE) goal = qualify(machine, goal, module);
    machine.heap[at] = goal;
    machine.spend(8);
  }
  return machine.heap[root];
}

export interface Indicated {
  module: Module;
  /** As `keyOf` gives it. */
  key: Cell;
}

/** Reads `Name/Arity`, which may be qualified, and `Name//Arity` too if `allowsGrammar`. */
export function expectIndicator(
  machine: Machine,
  indicator: Cell,
  context: Module,
  allowsGrammar = false,
): Indicated {
  const { term, module: outer } = stripModule(machine, indicator, context);
  if (isVariable(term)) throw instantiationError();
  const isGrammar = allowsGrammar && keyOf(machine, term) === DOUBLE_SLASH;
  if (!isGrammar && keyOf(machine, term) !== SLASH) {
    throw typeError(machine, "predicate_indicator", term);
  }
  const { term: name, module } = stripModule(machine, argumentOf(machine, term, 0), outer);
  const arityCell = argumentOf(machine, term, 1);
  if (isVariable(name) || isVariable(arityCell)) throw instantiationError();
  if (!isAtom(name)) throw typeError(machine, "atom", name);
  const written = integerOf(machine, arityCell);
  if (written === undefined) throw typeError(machine, "integer", arityCell);
  if (written < 0) throw domainError(machine, "not_less_than_zero", arityCell);
  const arity = Number(written) + (isGrammar ? 2 : 0);
  if (arity > MAX_ARITY) throw representationError(machine, "max_arity");
  return { module, key: makeKey(machine, name, arity) };
}
