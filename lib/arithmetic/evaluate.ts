// Arithmetic on the immutable terms.

import {
  atom,
  type Compound,
  Integer,
  type NumberTerm,
  structure,
  type Term,
} from "../term/mod.ts";
import { ArithmeticFault, instantiationError, typeError } from "./errors.ts";
import { standardFunction } from "./functions.ts";
import { compareNumerics, type Numeric, numericToTerm, termToNumeric } from "./numeric.ts";

/** A compound whose arguments are on their way to the stack of values. */
interface Application {
  readonly kind: "application";
  readonly term: Compound;
  readonly apply: (a: Numeric, b: Numeric) => Numeric;
}

function notEvaluable(name: string, arity: number): ArithmeticFault {
  return typeError("evaluable", structure("/", [atom(name), new Integer(arity)]));
}

function valueOfLeaf(term: Exclude<Term, Compound>): Numeric {
  if (term.kind === "variable") throw instantiationError();
  if (term.kind === "handle") throw typeError("evaluable", term);
  if (term.kind !== "atom") return termToNumeric(term);
  const constant = standardFunction(term.name, 0);
  if (constant?.arity !== 0) throw notEvaluable(term.name, 0);
  return constant.code();
}

function applicationOf(term: Compound): Application {
  const apply = standardFunction(term.functor, term.arity)?.code;
  if (apply === undefined) throw notEvaluable(term.functor, term.arity);
  return { kind: "application", term, apply };
}

/** The compounds that more than one path leads to. Lists are not evaluable, and so not searched. */
function findShared(term: Term): Set<Compound> {
  const seen = new Set<Compound>();
  const shared = new Set<Compound>();
  const pending = [term];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind !== "compound" || next.arity > 2 || next.functor === ".") continue;
    if (seen.has(next)) shared.add(next);
    else pending.push(...next.args);
    seen.add(next);
  }
  return shared;
}

/**
 * Evaluates an arithmetic expression, as `is/2` does.
 *
 * @example Exact operands give exact results
 * ```ts
 * import assert from "node:assert/strict";
 * import { evaluate, parseTerm } from "@hornbeam/prolog";
 *
 * assert.equal(String(evaluate(parseTerm("2 ^ 64 + 1"))), "18446744073709551617");
 * assert.equal(String(evaluate(parseTerm("1 rdiv 3 + 1 rdiv 6"))), "1r2");
 * ```
 *
 * @throws {PrologError} With the error term that `is/2` raises.
 */
export function evaluate(term: Term): NumberTerm {
  try {
    return valueOf(term);
  } catch (thrown) {
    throw thrown instanceof ArithmeticFault ? thrown.toError() : thrown;
  }
}

function valueOf(term: Term): NumberTerm {
  const pending: (Term | Application)[] = [term];
  const values: Numeric[] = [];
  // A shared subterm is evaluated once. Keeping every value would take quadratic memory for a long
  // product, so only those are kept.
  const shared = findShared(term);
  const known = new Map<Compound, Numeric>();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === "application") {
      const last = values.pop()!;
      const result = next.apply(next.term.arity === 2 ? values.pop()! : last, last);
      if (shared.has(next.term)) known.set(next.term, result);
      values.push(result);
    } else if (next.kind !== "compound") {
      values.push(valueOfLeaf(next));
    } else if (known.has(next)) {
      values.push(known.get(next)!);
    } else {
      pending.push(applicationOf(next));
      for (let i = next.arity - 1; i >= 0; i--) pending.push(next.args[i]);
    }
  }
  return numericToTerm(values[0]);
}

function requireNumber(term: Term): Numeric {
  const value = termToNumeric(term);
  if (value !== undefined) return value;
  throw (term.kind === "variable" ? instantiationError() : typeError("number", term)).toError();
}

/**
 * Orders two numbers by their exact values, whatever their kinds: -1, 0 or 1.
 *
 * @example No operand is rounded to a float first
 * ```ts
 * import assert from "node:assert/strict";
 * import { compareNumbers, float, integer } from "@hornbeam/prolog";
 *
 * assert.equal(compareNumbers(integer(1), float(1)), 0);
 * assert.equal(compareNumbers(integer(2n ** 53n + 1n), float(2 ** 53)), 1);
 * ```
 *
 * @throws {PrologError} If either term is not a number.
 */
export function compareNumbers(a: Term, b: Term): number {
  return compareNumerics(requireNumber(a), requireNumber(b));
}
