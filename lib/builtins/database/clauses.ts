/** Reading, adding and removing clauses (ISO 8.8.1, 8.9). */

import {
  addClause,
  argumentOf,
  argumentsOf,
  type Builtin,
  type Cell,
  type Clauses,
  eraseAll,
  extension,
  findClause,
  internal,
  isCallable,
  iso,
  isVariable,
  keyOf,
  type Machine,
  makeIndicator,
  type Module,
  NECK,
  permissionError,
  readClause,
  retractClause,
  retryNewestChoice,
  TRUE,
  typeError,
} from "../../machine/mod.ts";
import {
  dynamicClauses,
  expectHead,
  expectIndicator,
  expectShared,
  followImports,
  predicateToChange,
  splitClause,
  staticProcedureError,
} from "./clause_terms.ts";

/**
 * The clauses of the predicate, if `head` is an unqualified head of a dynamic predicate of
 * the caller's own module. That is the usual case, and needs no other check.
 */
function ownTable(machine: Machine, head: Cell): Clauses | undefined {
  const { context } = machine;
  const key = keyOf(machine, head);
  if (key === NECK || context.isLibrary) return undefined;
  const predicate = machine.engine.database.dynamicPredicate(context, key);
  return predicate && machine.databaseView.clausesOf(predicate);
}

function assertClause(machine: Machine, clause: Cell, atEnd: boolean): true {
  const own = ownTable(machine, clause);
  if (own === undefined) return assertAnyClause(machine, clause, machine.context, atEnd);
  addClause(machine, machine.databaseView.tableToChange(own.predicate, atEnd), clause, TRUE, atEnd);
  return true;
}

function assertAnyClause(machine: Machine, clause: Cell, context: Module, atEnd: boolean): true {
  clause = machine.engine.features.ruleForm?.toClause(machine, clause, context) ?? clause;
  const { module, head, body } = splitClause(machine, clause, context);
  const predicate = predicateToChange(machine, module, keyOf(machine, head));
  addClause(machine, machine.databaseView.tableToChange(predicate, atEnd), head, body, atEnd);
  return true;
}

function assertLast(machine: Machine, clause: Cell): true {
  return assertClause(machine, clause, true);
}

/** The clauses, static or not, that a call of `qualifiedHead` runs, if they are a program's own. */
function programClauses(machine: Machine, qualifiedHead: Cell): Clauses | undefined {
  const { database } = machine.engine;
  const { module, term: head } = expectHead(machine, qualifiedHead, machine.context);
  for (const home of database.lineage(module)) {
    const predicate = followImports(database.predicate(home, keyOf(machine, head)));
    if (predicate.module.isLibrary || predicate.definition.wrapper !== undefined) return undefined;
    const table = predicate.clausesFor(machine);
    if (table !== undefined) return table;
  }
}

function retractAnyClause(machine: Machine, clause: Cell): boolean {
  let head = expectHead(machine, clause, machine.context);
  let body = TRUE;
  if (keyOf(machine, head.term) === NECK) {
    body = argumentOf(machine, head.term, 1);
    head = expectHead(machine, argumentOf(machine, head.term, 0), head.module);
  }
  const key = keyOf(machine, head.term);
  const table = dynamicClauses(machine, head.module, key);
  if (table === "static") throw staticProcedureError(machine, key);
  return table !== undefined && retractClause(machine, table, head.term, body);
}

/** Whether the arguments of `head` are distinct variables. */
function isMostGeneral(machine: Machine, head: Cell): boolean {
  const args = argumentsOf(machine, head);
  return args.every(isVariable) && (args.length < 2 || new Set(args).size === args.length);
}

/** Erases each clause that unifies with `head :- body`. */
export function retractAll(machine: Machine, table: Clauses, head: Cell, body?: Cell): true {
  if (body === undefined && isMostGeneral(machine, head) && eraseAll(machine, table)) return true;
  const { choiceTop: height, top, frame } = machine;
  const trailTop = machine.beginTrial();
  retractClause(machine, table, head, body ?? machine.newVariable());
  // No goal runs between two clauses, so the search's choice point can be taken right here.
  while (machine.choiceTop > height) {
    retryNewestChoice(machine);
    machine.spend(32);
  }
  machine.undo(trailTop);
  machine.top = machine.boundary = top;
  machine.frame = frame;
  return true;
}

export const databaseBuiltins = (): Builtin[] => [
  iso.deterministic(
    "asserta(:Clause)",
    "Adds Clause before the other clauses of its predicate.",
    (machine, clause) => assertClause(machine, clause, false),
  ),

  iso.deterministic(
    "assertz(:Clause)",
    "Adds Clause after the other clauses of its predicate.",
    assertLast,
  ),

  extension.deterministic("assert(:Clause)", "The same as assertz/1.", assertLast),

  iso.search(
    "clause(:Head, ?Body)",
    "Head :- Body is a clause of a dynamic predicate.",
    (machine, qualifiedHead, body) => {
      const own = ownTable(machine, qualifiedHead);
      if (own !== undefined && (isVariable(body) || isCallable(body))) {
        return readClause(machine, own, qualifiedHead, body);
      }
      const { module, term: head } = expectHead(machine, qualifiedHead, machine.context);
      const key = keyOf(machine, head);
      const table = dynamicClauses(machine, module, key);
      if (table === "static") {
        throw permissionError(machine, "access", "private_procedure", makeIndicator(machine, key));
      }
      if (!isVariable(body) && !isCallable(body)) throw typeError(machine, "callable", body);
      return table !== undefined && readClause(machine, table, head, body);
    },
    { inline: "clause" },
  ),

  internal.deterministic(
    "$clauses_home(:Head, -Module)",
    "A call of Head runs clauses of the program, which are in Module.",
    (machine, head, module) => {
      const table = programClauses(machine, head);
      return table !== undefined && machine.unify(module, table.predicate.module.qualifier);
    },
  ),

  internal.search(
    "$clause(:Head, ?Body)",
    "Like clause/2, for any clause of the program.",
    (machine, head, body) => {
      const table = programClauses(machine, head);
      const { term } = expectHead(machine, head, machine.context);
      return table !== undefined && findClause(machine, table, term, body);
    },
  ),

  iso.search(
    "retract(:Clause)",
    "Removes a clause that unifies with Clause, and the next on backtracking.",
    (machine, clause) => {
      const table = ownTable(machine, clause);
      return table === undefined
        ? retractAnyClause(machine, clause)
        : retractClause(machine, table, clause, TRUE);
    },
  ),

  iso.search(
    "retractall(:Head)",
    "Removes every clause whose head unifies with Head. An unknown predicate becomes dynamic.",
    (machine, qualifiedHead) => {
      const own = ownTable(machine, qualifiedHead);
      if (own !== undefined) return retractAll(machine, own, qualifiedHead);
      const { module, term: head } = expectHead(machine, qualifiedHead, machine.context);
      const predicate = predicateToChange(machine, module, keyOf(machine, head));
      const table = predicate.clausesFor(machine) ??
        machine.databaseView.tableToChange(predicate);
      return retractAll(machine, table, head);
    },
  ),

  iso.control(
    "abolish(:Indicator)",
    "Removes the dynamic predicate Name/Arity, with its clauses and properties.",
    (machine, indicator) => {
      const { module, key } = expectIndicator(machine, indicator, machine.context);
      const table = dynamicClauses(machine, module, key);
      if (table === "static") throw staticProcedureError(machine, key);
      expectShared(machine, key);
      if (table === undefined) return true;
      const { clauses } = table.predicate.definition;
      machine.engine.database.changes.redefine(table.predicate, {
        clauses: undefined,
        wrapper: undefined,
        isDynamic: false,
        isMultifile: false,
        isDiscontiguous: false,
      });
      clauses!.release(machine);
      return true;
    },
  ),
];
