/** `listing/0,1`. It prints a clause a step, so a long listing can yield, wait and be timed out. */

import {
  argumentsOf,
  BACKTRACK,
  type Cell,
  exportTerm,
  extension,
  findClause,
  instantiationError,
  isAtom,
  isCons,
  isVariable,
  keyOf,
  listItems,
  type Machine,
  makeCompound,
  makeIndicator,
  makeSkeleton,
  type Module,
  NECK,
  NIL,
  type Predicate,
  SLASH,
  Step,
  stripModule,
  SUCCEED,
} from "../../machine/mod.ts";
import { writeTerm } from "../../term/mod.ts";
import { DOUBLE_SLASH } from "../database/mod.ts";
import { clauseText, CURRENT, emit, expectOutput } from "../io/mod.ts";
import { tableSpecification } from "../tabling/mod.ts";
import {
  enumerateSightings,
  findPredicates,
  keyOfSighting,
  ownPredicate,
  type Pattern,
  patternOfIndicator,
  type Sighting,
} from "./predicates.ts";

function print(machine: Machine, text: string): true {
  return emit(machine, expectOutput(machine, CURRENT, "text"), text);
}

/** The directives that would give `predicate` its properties again. */
function declarationsOf(machine: Machine, predicate: Predicate): string[] {
  const { operators } = machine.engine.syntax;
  const { exists, isDynamic, isMultifile } = predicate.definition;
  const indicator = makeIndicator(machine, predicate.key);
  const declarations = {
    table: tableSpecification(machine, predicate),
    // One that doesn't exist for all is an isolated query's own.
    dynamic: isDynamic || !exists ? indicator : undefined,
    multifile: isMultifile ? indicator : undefined,
  };
  return Object.entries(declarations).flatMap(([name, term]) => {
    if (term === undefined) return [];
    const text = writeTerm(exportTerm(machine, term), { operators, quoted: true, priority: 999 });
    return `:- ${name} ${text}.\n`;
  });
}

const PRINT_CLAUSE = new Step("listing/1", (machine, clause) => {
  print(machine, clauseText(machine, clause));
  return false;
});

const END_PREDICATE = new Step("listing/1", (machine) => print(machine, "\n"));

function listPredicate(machine: Machine, module: Module, key: Cell): boolean {
  const predicate = ownPredicate(machine, module, key);
  const table = predicate?.clausesFor(machine);
  if (table === undefined) return true;
  const declarations = declarationsOf(machine, predicate!);
  if (declarations.length > 0) print(machine, declarations.join("") + "\n");
  const head = makeSkeleton(machine, key);
  const body = machine.newVariable();
  const clause = makeCompound(machine, NECK, [head, body]);
  machine.pushChoice(END_PREDICATE);
  machine.pushFrame(PRINT_CLAUSE, clause);
  return findClause(machine, table, head, body);
}

function list(machine: Machine, sightings: Sighting[]): boolean {
  const scoped = { module: undefined, qualifier: machine.newVariable(), term: NIL };
  machine.pushChoice(SUCCEED);
  machine.pushFrame(BACKTRACK);
  return enumerateSightings(machine, sightings, scoped, NIL, listPredicate);
}

function patternOf(machine: Machine, specification: Cell, context: Module): Pattern {
  let { module, term } = stripModule(machine, specification, context);
  if (isVariable(term)) throw instantiationError();
  if (isAtom(term)) return { module, name: term };
  const isGrammar = keyOf(machine, term) === DOUBLE_SLASH;
  if (isGrammar) term = makeCompound(machine, SLASH, argumentsOf(machine, term));
  const { name, arity } = patternOfIndicator(machine, term);
  return { module, name, arity: isGrammar && arity !== undefined ? arity + 2 : arity };
}

extension.control(
  "listing(:Predicates)",
  "Prints the clauses of the program's predicates: Name, Name/Arity, Name//Arity, or a list of those.",
  (machine, predicates) => {
    const { module, term } = stripModule(machine, predicates, machine.context);
    const specifications = isCons(term) || term === NIL ? listItems(machine, term) : [term];
    const patterns = specifications.map((each) => patternOf(machine, each, module));
    return list(machine, patterns.flatMap((pattern) => findPredicates(machine, pattern)));
  },
);

extension.control(
  "listing",
  "Prints the clauses of all the predicates of the caller's module.",
  (machine) => {
    const module = machine.context;
    const isLocal = (sighting: Sighting): boolean =>
      ownPredicate(machine, module, keyOfSighting(machine, sighting))?.module === module;
    return list(machine, findPredicates(machine, { module }).filter(isLocal));
  },
);
