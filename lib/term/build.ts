/** The builders. Each gives a value its one form, so that comparing terms is comparing fields. */

import { isCharacter, isSurrogatePair } from "./characters.ts";
import { greatestCommonDivisor } from "./fractions.ts";
import {
  Atom,
  type Callable,
  type Compound,
  EMPTY_LIST,
  Float,
  Handle,
  hasFunctor,
  Integer,
  ItemList,
  Rational,
  Structure,
  type Term,
  TextList,
  Variable,
} from "./terms.ts";
import { describeValue, toTerm, type Value } from "./values.ts";

/** Guards a parameter against callers that have no type checker. */
export function checkString(value: string, action: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`Cannot ${action} from ${describeValue(value)}: it takes a string`);
}

/**
 * Builds an atom.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { atom } from "@hornbeam/prolog";
 *
 * assert.equal(String(atom("New York")), "'New York'");
 * ```
 */
export function atom(name: string): Atom {
  return new Atom(checkString(name, "build an atom"));
}

/**
 * Builds a new variable. The name is only for showing it.
 *
 * @example Two variables of one name are still two
 * ```ts
 * import assert from "node:assert/strict";
 * import { variable } from "@hornbeam/prolog";
 *
 * assert.equal(variable("X").equals(variable("X")), false);
 * ```
 */
export function variable(name = "_"): Variable {
  return new Variable(checkString(name, "name a variable"));
}

/**
 * Builds an integer of any size.
 *
 * @example The value is a `number` whenever that is safe
 * ```ts
 * import assert from "node:assert/strict";
 * import { integer } from "@hornbeam/prolog";
 *
 * assert.equal(integer(7n).value, 7);
 * assert.equal(integer(2n ** 64n).value, 18446744073709551616n);
 * ```
 *
 * @throws {RangeError} If `value` is a `number` that is not a safe integer.
 */
export function integer(value: number | bigint): Integer {
  if (Number.isSafeInteger(value)) return new Integer(value === 0 ? 0 : value);
  if (typeof value === "bigint") {
    const isSafe = value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER;
    return new Integer(isSafe ? Number(value) : value);
  }
  const message = `Cannot build an integer from ${describeValue(value)}: ` +
    "it takes a safe integer or a bigint";
  throw typeof value === "number" ? new RangeError(message) : new TypeError(message);
}

/**
 * Builds a float, even from a whole number.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { float } from "@hornbeam/prolog";
 *
 * assert.equal(String(float(1)), "1.0");
 * ```
 *
 * @throws {RangeError} If `value` is infinite or `NaN`.
 */
export function float(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  const message = `Cannot build a float from ${describeValue(value)}: it takes a finite number`;
  throw typeof value === "number" ? new RangeError(message) : new TypeError(message);
}

/**
 * Builds the exact value of a fraction, in lowest terms.
 *
 * @example A whole result is an integer
 * ```ts
 * import assert from "node:assert/strict";
 * import { rational } from "@hornbeam/prolog";
 *
 * assert.equal(String(rational(2, 6)), "1r3");
 * assert.equal(rational(6n, 2n).kind, "integer");
 * ```
 *
 * @throws {RangeError} If `denominator` is zero.
 */
export function rational(
  numerator: number | bigint,
  denominator: number | bigint,
): Rational | Integer {
  const top = integer(numerator).toBigInt();
  const bottom = integer(denominator).toBigInt();
  if (bottom === 0n) {
    throw new RangeError(`Cannot build ${numerator}/0: the denominator must not be zero`);
  }
  const divisor = greatestCommonDivisor(top, bottom) * (bottom < 0n ? -1n : 1n);
  if (divisor === bottom) return integer(top / divisor);
  return new Rational(top / divisor, bottom / divisor);
}

/**
 * Wraps a JavaScript value as an opaque constant, which Prolog can pass around and compare.
 *
 * @example Handles are equal when they carry the same object
 * ```ts
 * import assert from "node:assert/strict";
 * import { handle } from "@hornbeam/prolog";
 *
 * const cache = new Map();
 * assert.ok(handle(cache).equals(handle(cache)));
 * ```
 */
export function handle(value: unknown): Handle {
  return new Handle(value);
}

/**
 * Builds a compound, or an atom if there are no arguments.
 *
 * @example Arguments may be plain values
 * ```ts
 * import assert from "node:assert/strict";
 * import { compound, variable } from "@hornbeam/prolog";
 *
 * assert.equal(String(compound("route", "Oslo", [1, 2.5], variable("X"))), "route('Oslo',[1,2.5],X)");
 * ```
 */
export function compound(functor: string, first: Value, ...others: Value[]): Compound;
/** Builds a compound, or an atom if there are no arguments. */
export function compound(functor: string, ...args: Value[]): Callable;
export function compound(functor: string, ...args: Value[]): Callable {
  checkString(functor, "name a compound");
  for (let index = 0; index < args.length; index++) {
    args[index] = toTerm(args[index], { name: () => `argument ${index} of ${functor}` });
  }
  return structure(functor, args as Term[]);
}

/** Like `compound`, but keeps `args` as it is. The caller must not change the array afterwards. */
export function structure(functor: string, args: readonly Term[]): Callable {
  return args.length === 0 ? new Atom(functor) : new Structure(functor, args);
}

/**
 * Builds a list; with a variable as `tail`, a partial one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { list, variable } from "@hornbeam/prolog";
 *
 * assert.equal(String(list([1, "two"], variable("Rest"))), "[1,two|Rest]");
 * ```
 */
export function list(items: Iterable<Value>, tail: Value = EMPTY_LIST): Term {
  if (typeof items?.[Symbol.iterator] !== "function") {
    throw new TypeError(`Cannot build a list from ${describeValue(items)}: it takes an iterable`);
  }
  const terms: Term[] = [];
  const options = { name: () => `element ${terms.length} of the list` };
  for (const item of items) terms.push(toTerm(item, options));
  return listOf(terms, tailOf(tail));
}

/** Like `list`, but keeps `items` as it is. The caller must not change the array afterwards. */
export function listOf(items: readonly Term[], tail: Term = EMPTY_LIST): Term {
  if (items.length === 0) return tail;
  let previous = 0;
  for (const item of items) {
    if (item.kind !== "atom" || !isCharacter(item.name)) return new ItemList(items, tail);
    // Two lone surrogates would fuse into one character in a string.
    if (isSurrogatePair(previous, item.name.charCodeAt(0))) return new ItemList(items, tail);
    previous = item.name.charCodeAt(item.name.length - 1);
  }
  return new TextList(items.map((item) => (item as Atom).name).join(""), false, tail);
}

function tailOf(tail: Value): Term {
  return toTerm(tail, { name: "the tail of the list" });
}

/**
 * Builds the list of the characters of `text`, in constant time.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { chars } from "@hornbeam/prolog";
 *
 * assert.ok(chars("oak").equals(["o", "a", "k"]));
 * ```
 */
export function chars(text: string, tail: Value = EMPTY_LIST): Term {
  checkString(text, "build a list of characters");
  return text === "" ? tailOf(tail) : new TextList(text, false, tailOf(tail));
}

/**
 * Builds the list of the code points of `text`, in constant time.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { codes } from "@hornbeam/prolog";
 *
 * assert.equal(String(codes("a🌳")), "[97,127795]");
 * ```
 */
export function codes(text: string, tail: Value = EMPTY_LIST): Term {
  checkString(text, "build a list of codes");
  return text === "" ? tailOf(tail) : new TextList(text, true, tailOf(tail));
}

/**
 * Builds the most general term of a name and arity, as `functor/3` does.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { template } from "@hornbeam/prolog";
 *
 * assert.equal(template("edge", 2).variables().length, 2);
 * ```
 *
 * @throws {RangeError} If `arity` is negative or not whole.
 */
export function template(functor: string, arity: number): Callable {
  checkString(functor, "name a compound");
  if (!Number.isInteger(arity) || arity < 0) {
    throw new RangeError(`Cannot build ${functor}/${arity}: the arity must be a natural number`);
  }
  return structure(functor, Array.from({ length: arity }, () => new Variable()));
}

/**
 * Joins terms with a binary functor, nested to the right.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { fold } from "@hornbeam/prolog";
 *
 * assert.equal(String(fold("f", ["a", "b", "c"])), "f(a,f(b,c))");
 * assert.equal(String(fold("f", ["a", "b"], "end")), "f(a,f(b,end))");
 * ```
 *
 * @throws {RangeError} If there are no terms and no `terminal`.
 */
export function fold(operator: string, terms: Iterable<Value>, terminal?: Value): Term {
  checkString(operator, "name a compound");
  const parts = Array.from(terms, (term) => toTerm(term));
  let result = terminal === undefined ? parts.pop() : toTerm(terminal);
  if (result === undefined) {
    throw new RangeError(`Cannot fold no terms with ${operator}: give a term or a terminal`);
  }
  for (let index = parts.length - 1; index >= 0; index--) {
    result = new Structure(operator, [parts[index], result]);
  }
  return result;
}

/**
 * The inverse of `fold`: the terms that a binary functor joins to the right. The last is left out
 * if it equals `terminal`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseTerm, unfold } from "@hornbeam/prolog";
 *
 * assert.deepEqual(unfold(";", parseTerm("a ; b ; c")).map(String), ["a", "b", "c"]);
 * ```
 */
export function unfold(operator: string, term: Value, terminal?: Value): Term[];
/** The same, with the term first. */
export function unfold(term: Term, operator: string, terminal?: Value): Term[];
export function unfold(operator: string | Term, term: Value, terminal?: Value): Term[] {
  if (typeof operator !== "string") {
    return unfold(checkString(term as string, "name a compound"), operator, terminal);
  }
  const parts: Term[] = [];
  let rest = toTerm(term);
  for (; hasFunctor(rest, operator, 2); rest = rest.arg(1)) parts.push(rest.arg(0));
  if (terminal === undefined || !rest.equals(terminal)) parts.push(rest);
  return parts;
}
