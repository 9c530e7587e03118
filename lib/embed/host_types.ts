/** The types that let TypeScript infer a host predicate's function from its modes. */

import type { Substitution, Value } from "../term/mod.ts";
import type { QueryOptions } from "./options.ts";
import type { Query } from "./query.ts";
import type { Read, Reader } from "./readers.ts";
import type { Schema } from "./standard_schema.ts";

/**
 * The mode of an argument that a host predicate gives a value.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { out, Prolog, to } from "@hornbeam/prolog";
 *
 * const pl = new Prolog();
 * pl.define("divmod", [to.integer, to.integer, out, out], (a, b) => [Math.floor(a / b), a % b]);
 * assert.deepEqual(await pl.query("divmod(17, 5, Q, R)").once(), { Q: 3, R: 2 });
 * ```
 */
export const out: unique symbol = Symbol("out");

/** How a host predicate treats one argument: a reader or a validator for an input, or `out`. */
export type Mode = Reader<unknown> | Schema | typeof out;

/** The values that a host predicate is given, one for each input of `Modes`. */
export type HostInputs<Modes extends readonly unknown[]> = Modes extends
  readonly [infer First, ...infer Rest]
  ? First extends typeof out ? HostInputs<Rest> : [Read<First>, ...HostInputs<Rest>]
  : Modes extends readonly [] ? []
  : Read<Exclude<Modes[number], typeof out>>[];

/** A value for each output of `Modes`. */
export type HostOutputs<Modes extends readonly unknown[]> = Modes extends
  readonly [infer First, ...infer Rest]
  ? First extends typeof out ? [Value, ...HostOutputs<Rest>] : HostOutputs<Rest>
  : Modes extends readonly [] ? []
  : Value[];

/** One solution of a host predicate, or its failure. The number of outputs decides which. */
export type HostSolution<Modes extends readonly unknown[]> = number extends Modes["length"]
  ? Value | Substitution | undefined
  : HostOutputs<Modes> extends [] ? boolean | Substitution
  : HostOutputs<Modes> extends [Value] ? Value | undefined
  : Readonly<HostOutputs<Modes>> | undefined;

/** One solution, now or later, or any number of them. */
export type HostResult<Solution> =
  | Solution
  | PromiseLike<Solution | Iterator<Solution> | AsyncIterator<Solution>>
  | Iterator<Solution>
  | AsyncIterator<Solution>;

/** What a host predicate is given after its inputs. */
export interface HostContext {
  /** Aborted if the calling query is aborted, runs out of time, fails with an error or is closed. */
  readonly signal: AbortSignal;
  /** Makes a query that inherits the caller's isolation and limits, and ends when the caller does. */
  readonly query: {
    (goal: string | Value, params?: readonly Value[], options?: QueryOptions): Query;
    (goal: TemplateStringsArray, ...params: Value[]): Query;
  };
}

/** The code of a host predicate with these modes. */
export type HostFunction<Modes extends readonly Mode[]> = (
  ...args: [...HostInputs<Modes>, HostContext]
) => HostResult<HostSolution<Modes>>;
