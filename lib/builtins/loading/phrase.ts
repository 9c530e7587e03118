/** Calling a grammar. */

import {
  type Cell,
  extension,
  instantiationError,
  internal,
  isCons,
  isVariable,
  type Machine,
  NIL,
  pushClosure,
  pushGoal,
  stripModule,
  typeError,
} from "../../machine/mod.ts";
import { asClause, isNonTerminal, translateGrammarBody } from "./grammar.ts";

/** Looks at the first cell only: a grammar may call `phrase/3` at every step along a list. */
function expectListStart(machine: Machine, list: Cell): void {
  if (!isCons(list) && list !== NIL && !isVariable(list)) throw typeError(machine, "list", list);
}

function phrase(machine: Machine, qualified: Cell, list: Cell, rest: Cell): true {
  const { term: body, module } = stripModule(machine, qualified, machine.context);
  if (isVariable(body)) throw instantiationError();
  expectListStart(machine, list);
  expectListStart(machine, rest);
  if (isNonTerminal(machine, body)) return pushClosure(machine, body, [list, rest], module);
  return pushGoal(machine, translateGrammarBody(machine, body, list, rest), module);
}

extension.control(
  "phrase(:Body, ?List)",
  "The grammar body Body describes List.",
  (machine, body, list) => phrase(machine, body, list, NIL),
);

extension.control(
  "phrase(:Body, ?List, ?Rest)",
  "The grammar body Body describes List up to its suffix Rest.",
  phrase,
);

internal.deterministic(
  "$as_clause(+Rule, ?Clause)",
  "Clause is the translation of a grammar rule.",
  (machine, rule, clause) => machine.unify(clause, asClause(machine, rule)),
);
