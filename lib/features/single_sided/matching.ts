/**
 * Makes the clause that runs in place of a stored one.
 *
 *     p(f(X, a), X), X > 0 => q(X).
 *     p(A, B) :- nonvar(A), A = f(X, C), C == a, B == X, X > 0, !, q(X).
 *
 * Each unification there has a new compound of new variables on one side, and a term that is known
 * not to be a variable on the other. So it binds nothing of the caller's, and wakes nothing.
 *
 * In any clause, `$, Goals` becomes a cut and a check of Goals.
 */

import {
  addressOf,
  type ClauseBlock,
  clearVariables,
  Field,
  instantiate,
  isConnective,
  subpatterns,
} from "../../machine/internals.ts";
import {
  addPlainClause,
  argumentOf,
  argumentsOf,
  type Cell,
  ClauseTable,
  COLON,
  COMMA,
  CUT,
  endsInFallback,
  EQUALS,
  ERROR,
  FALLBACK,
  isAtom,
  isCompound,
  isGround,
  isStruct,
  isText,
  isVariable,
  keyOf,
  knownAtom,
  type Machine,
  makeCompound,
  makeIndicator,
  makeTerm,
  type Predicate,
  qualify,
  TRUE,
} from "../../machine/mod.ts";
import { determinismLibrary } from "./determinism.ts";
import { conjoin, partsOfStored, requalify } from "./storage.ts";

const CHECK = knownAtom("$");

/** Control nested deeper than this is not searched for `$`, which keeps the recursion bounded. */
const MAX_NESTING = 200;

/** Gathers the tests that match the arguments of a call against patterns. */
class Matcher {
  readonly tests: Cell[] = [];
  /** The variables that stand for a part of the call. */
  private readonly met = new Set<Cell>();

  constructor(private readonly machine: Machine) {}

  /** A compound like `pattern` whose arguments are distinct variables, and the tests for those. */
  open(pattern: Cell, pending: [subject: Cell, pattern: Cell][]): Cell {
    const { machine, met } = this;
    if (isAtom(pattern)) return pattern;
    const nested: [Cell, Cell][] = [];
    const variables = argumentsOf(machine, pattern).map((argument) => {
      if (isVariable(argument) && met.size < met.add(argument).size) return argument;
      const subject = machine.newVariable();
      nested.push([subject, argument]);
      return subject;
    });
    while (nested.length > 0) pending.push(nested.pop()!);
    return makeCompound(machine, keyOf(machine, pattern), variables);
  }

  match(pending: [subject: Cell, pattern: Cell][]): void {
    const { machine, tests } = this;
    while (pending.length > 0) {
      const [subject, pattern] = pending.pop()!;
      machine.spend(16);
      if (!isCompound(pattern) || isText(pattern) && isGround(machine, pattern)) {
        tests.push(makeTerm(machine, "==", subject, pattern));
      } else {
        tests.push(
          makeTerm(machine, "nonvar", subject),
          makeCompound(machine, EQUALS, [subject, this.open(pattern, pending)]),
        );
      }
    }
  }

  /** Takes each `Argument = Pattern` at the start of a guard as part of the head. Gives the rest. */
  matchLeadingUnifications(head: Cell, guard: Cell): Cell {
    const { machine } = this;
    const args = argumentsOf(machine, head);
    while (guard !== TRUE) {
      const [goal, rest] = keyOf(machine, guard) === COMMA
        ? argumentsOf(machine, guard)
        : [guard, TRUE];
      if (goal !== TRUE) {
        if (keyOf(machine, goal) !== EQUALS) break;
        const [left, right] = argumentsOf(machine, goal);
        const [subject, pattern] = isVariable(left) ? [left, right] : [right, left];
        if (!isVariable(subject) || !args.includes(subject) || isVariable(pattern)) break;
        this.match([[subject, pattern]]);
      }
      guard = rest;
    }
    return guard;
  }
}

function matchingClause(machine: Machine, head: Cell, stored: Cell): [head: Cell, body: Cell] {
  const { guard = TRUE, body, qualifier } = partsOfStored(machine, stored);
  const matcher = new Matcher(machine);
  const pending: [Cell, Cell][] = [];
  const general = matcher.open(head, pending);
  matcher.match(pending);
  const rest = matcher.matchLeadingUnifications(head, guard);
  const goals = [rest, CUT, body].filter((goal) => goal !== TRUE);
  const own = requalify(machine, conjoin(machine, goals), qualifier);
  return [general, conjoin(machine, [...matcher.tests, own])];
}

/** `term`, with the module of `predicate` before it unless that is `user`. */
function inModuleOf(machine: Machine, { module }: Predicate, term: Cell): Cell {
  return module === machine.engine.database.user ? term : qualify(machine, term, module);
}

function indicatorOf(machine: Machine, predicate: Predicate): Cell {
  return inModuleOf(machine, predicate, makeIndicator(machine, predicate.key));
}

function noMatchingRule(machine: Machine, predicate: Predicate, head: Cell): Cell {
  const kind = machine.symbols.atom("matching_rule");
  const formal = makeTerm(machine, "existence_error", kind, inModuleOf(machine, predicate, head));
  const context = makeTerm(
    machine,
    "context",
    indicatorOf(machine, predicate),
    machine.newVariable(),
  );
  return makeTerm(machine, "throw", makeCompound(machine, ERROR, [formal, context]));
}

function expandChecks(machine: Machine, predicate: Predicate, body: Cell, depth = 0): Cell {
  if (body === CHECK) return CUT;
  const key = keyOf(machine, body);
  if (!isConnective(key) || depth > MAX_NESTING) return body;
  const [left, right] = argumentsOf(machine, body)
    .map((part) => expandChecks(machine, predicate, part, depth + 1));
  if (key !== COMMA || argumentOf(machine, body, 0) !== CHECK) {
    return makeCompound(machine, key, [left, right]);
  }
  const goal = makeCompound(machine, COLON, [predicate.module.qualifier, right]);
  const reason = machine.symbols.atom("guard");
  const check = makeTerm(machine, "$deterministic", goal, indicatorOf(machine, predicate), reason);
  return conjoin(machine, [CUT, qualify(machine, check, determinismLibrary(machine))]);
}

/** Whether `$` is one of the goals of `record`, and the program has no such predicate. */
function hasCheckIn(
  { engine }: Machine,
  { module, arity }: Predicate,
  record: Int32Array,
): boolean {
  const { database, symbols } = engine;
  if (!record.includes(CHECK, Field.ARGUMENTS)) return false;
  const pending = [record[Field.ARGUMENTS + arity]];
  for (let goal; (goal = pending.pop()) !== undefined;) {
    if (goal === CHECK) return database.resolve(database.predicate(module, CHECK)) === undefined;
    if (isStruct(goal) && isConnective(record[addressOf(goal)])) {
      pending.push(...subpatterns(symbols, record, goal));
    }
  }
  return false;
}

export function recordToRun(caller: Machine, block: ClauseBlock, record: Int32Array): Int32Array {
  const { predicate } = block;
  const { engine } = caller;
  const hasCheck = hasCheckIn(caller, predicate, record);
  const isRule = endsInFallback(block);
  if (!isRule && !hasCheck) return record;

  // The caller is in the middle of a call, with registers and a heap top that must not change.
  const machine = engine.openMachine();
  const table = new ClauseTable(predicate, engine.budget);
  try {
    clearVariables(machine, record[Field.VARIABLES]);
    const patterns = record.subarray(Field.ARGUMENTS, Field.ARGUMENTS + predicate.arity + 1);
    const args = Array.from(patterns, (pattern) => instantiate(machine, record, 0, pattern));
    let body = machine.deref(args.pop()!);
    let head = args.length > 0 ? makeCompound(machine, predicate.key, args) : predicate.key;
    if (body === FALLBACK) body = noMatchingRule(machine, predicate, head);
    else if (isRule) [head, body] = matchingClause(machine, head, body);
    if (hasCheck) body = expandChecks(machine, predicate, body);
    addPlainClause(machine, table, head, body, true, record[Field.SOURCE]);
    const { words, first, buffer } = table.block;
    return words.slice(first, buffer.top);
  } finally {
    table.release(machine);
    engine.closeMachine(machine);
  }
}

/** Whether {@link recordToRun} gives another record. */
export function isRewritten(machine: Machine, block: ClauseBlock, record: Int32Array): boolean {
  return endsInFallback(block) || hasCheckIn(machine, block.predicate, record);
}
