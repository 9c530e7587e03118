/** The options of an instance and of a run, and their checks. */

import type { TraceEvent } from "../builtins/mod.ts";
import type { Files, Input, Output } from "../streams/mod.ts";
import { type Clause, describeValue, type Value } from "../term/mod.ts";

/**
 * Something doubtful in a program, which did not stop it from loading or running.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Prolog, type Warning } from "@hornbeam/prolog";
 *
 * const warnings: Warning[] = [];
 * await new Prolog({ onWarning: (warning) => warnings.push(warning) }).consult("tree(X).");
 * assert.equal(warnings[0].kind, "singletons");
 * ```
 */
export interface Warning {
  /** What sort it is, such as `"singletons"`, `"discontiguous"` or `"directive_failed"`. */
  readonly kind: string;
  /** What is doubtful, in words, without the place. */
  readonly message: string;
  /** The name of the text, if it has one. */
  readonly source?: string;
  /** The line, from 1, if the warning is about a place in a text. */
  readonly line?: number;
  /** The whole warning, with its place, as it is printed by default. */
  toString(): string;
}

/**
 * The options of an instance.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Prolog, type PrologOptions } from "@hornbeam/prolog";
 *
 * let printed = "";
 * const options: PrologOptions = { input: "oak.", output: (text) => printed += text };
 * await new Prolog(options).query("read(X), write(X)").once();
 * assert.equal(printed, "oak");
 * ```
 */
export interface PrologOptions {
  /** Standard output. By default the console, a line at a time; `null` discards it. */
  readonly output?: Output;
  /** Standard error, where warnings go too unless there is an `onWarning`. */
  readonly errorOutput?: Output;
  /** Standard input. By default it is empty. */
  readonly input?: Input;
  /** The files that programs may open. By default there are none. */
  readonly files?: Files;
  /** The most bytes for heaps, clauses, atoms, big numbers and solutions; by default 1 GiB. */
  readonly memoryLimit?: number;
  /** What a JavaScript string stands for: an atom (the default), or a list of characters. */
  readonly strings?: "atoms" | "chars";
  /** `false` keeps to the interpreter, so that no JavaScript is generated. */
  readonly compile?: boolean;
  /** Takes each warning in place of `errorOutput`. */
  readonly onWarning?: (warning: Warning) => void;
}

/**
 * The limits of a query or a load. `catch/3` catches none of them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { LimitError, Prolog, type RunOptions } from "@hornbeam/prolog";
 *
 * const limits: RunOptions = { timeout: 1000, maxInferences: 500 };
 * await assert.rejects(new Prolog().query("repeat, fail").with(limits).holds(), LimitError);
 * ```
 */
export interface RunOptions {
  /** Aborts the run, which then throws `signal.reason`. */
  readonly signal?: AbortSignal;
  /** Milliseconds spent finding answers. Waiting for the host counts; the consumer's time doesn't. */
  readonly timeout?: number;
  /** The most calls of predicates. */
  readonly maxInferences?: number;
}

/**
 * The options of a load.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { type ConsultOptions, Prolog } from "@hornbeam/prolog";
 *
 * const options: ConsultOptions = { source: "rules.pl", timeout: 1000 };
 * await assert.rejects(new Prolog().consult("a b.", [], options), /rules\.pl:1:3/);
 * ```
 */
export interface ConsultOptions extends RunOptions {
  /** Names the text in messages. Loading the same name again replaces its clauses. */
  readonly source?: string;
}

/**
 * The options of a query.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { compound, Prolog, type QueryOptions } from "@hornbeam/prolog";
 *
 * const options: QueryOptions = { facts: [compound("user", "ada")], timeout: 1000 };
 * assert.deepEqual(await new Prolog().query("user(U)", [], options).once(), { U: "ada" });
 * ```
 */
export interface QueryOptions extends RunOptions {
  /** Keeps the query's asserts, retracts, global variables and tables to itself. */
  readonly isolated?: boolean;
  /** Clauses that this query alone sees, for dynamic or undefined predicates. Implies `isolated`. */
  readonly facts?: Iterable<Value | Clause>;
  /** Is told as each goal is called, exits, is redone or fails. The query is then interpreted. */
  readonly trace?: (event: TraceEvent) => void;
}

export const NO_OPTIONS: QueryOptions = Object.freeze({});
export const NO_PARAMS: readonly Value[] = Object.freeze([]);

const RUN_OPTIONS = ["signal", "timeout", "maxInferences"] satisfies (keyof RunOptions)[];
const CONSULT_OPTIONS: (keyof ConsultOptions)[] = [...RUN_OPTIONS, "source"];
const QUERY_OPTIONS: (keyof QueryOptions)[] = [...RUN_OPTIONS, "isolated", "facts", "trace"];
const PROLOG_OPTIONS: (keyof PrologOptions)[] = [
  "output",
  "errorOutput",
  "input",
  "files",
  "memoryLimit",
  "strings",
  "compile",
  "onWarning",
];

/** Below this, not even an empty query has room. */
const LEAST_MEMORY_LIMIT = 1 << 16;

function refuse(name: string, value: unknown, expected: string, Class = TypeError): never {
  throw new Class(`Cannot use ${describeValue(value)} as the option ${name}: it takes ${expected}`);
}

function checkAmount(name: string, value: unknown, least: number, expected: string): void {
  if (value === undefined || (typeof value === "number" && value >= least)) return;
  refuse(name, value, expected, typeof value === "number" ? RangeError : TypeError);
}

function isOptions(options: unknown): options is object {
  return typeof options === "object" && options !== null && !Array.isArray(options);
}

/** A limit whose name is misspelt would be no limit. */
function checkNames(options: unknown, names: readonly string[]): void {
  if (!isOptions(options)) {
    throw new TypeError(`Cannot use ${describeValue(options)} as options: they are an object`);
  }
  for (const name in options) {
    if (names.includes(name)) continue;
    throw new TypeError(`Cannot use the option ${name}: the options here are ${names.join(", ")}`);
  }
}

function checkLimits(options: RunOptions): void {
  checkAmount("timeout", options.timeout, 0, "milliseconds, 0 or more");
  checkAmount("maxInferences", options.maxInferences, 0, "a count, 0 or more");
  const { signal } = options;
  if (signal !== undefined && typeof signal?.aborted !== "boolean") {
    refuse("signal", signal, "an AbortSignal");
  }
}

function checkType(name: string, value: unknown, type: "string" | "boolean" | "function"): void {
  if (value !== undefined && typeof value !== type) refuse(name, value, `a ${type}`);
}

export function checkQueryOptions(options: QueryOptions): void {
  if (options === NO_OPTIONS) return;
  checkNames(options, QUERY_OPTIONS);
  checkLimits(options);
  checkType("isolated", options.isolated, "boolean");
  checkType("trace", options.trace, "function");
}

export function checkConsultOptions(options: ConsultOptions): void {
  checkNames(options, CONSULT_OPTIONS);
  checkLimits(options);
  checkType("source", options.source, "string");
}

/** An option that `added` leaves `undefined` keeps its value, so that no limit is lost. */
export function mergeOptions(options: QueryOptions, added: QueryOptions): QueryOptions {
  // What is no object is kept as it is, to be refused when the query is consumed.
  if (!isOptions(options)) return options;
  if (options === NO_OPTIONS || !isOptions(added)) return added;
  const given = Object.entries(added).filter(([, value]) => value !== undefined);
  return { ...options, ...Object.fromEntries(given) };
}

function checkOutput(name: string, output: unknown): void {
  if (output === undefined || output === null || typeof output === "function") return;
  if (typeof output === "object" && ("getWriter" in output || "write" in output)) return;
  refuse(name, output, "a function, a WritableStream or null");
}

export function checkPrologOptions(options: PrologOptions): void {
  checkNames(options, PROLOG_OPTIONS);
  const { strings, input, files } = options;
  const least = LEAST_MEMORY_LIMIT;
  checkAmount("memoryLimit", options.memoryLimit, least, `a number of bytes, ${least} or more`);
  checkOutput("output", options.output);
  checkOutput("errorOutput", options.errorOutput);
  if (strings !== undefined && strings !== "atoms" && strings !== "chars") {
    refuse("strings", strings, `"atoms" or "chars"`);
  }
  const isInput = input === undefined || typeof input === "string" || input instanceof Uint8Array ||
    "getReader" in Object(input) || "read" in Object(input);
  if (!isInput) refuse("input", input, "a string, a Uint8Array or a ReadableStream");
  if (files !== undefined && typeof files?.open !== "function") {
    refuse("files", files, "a file system, such as denoFiles or new MemoryFiles()");
  }
  checkType("compile", options.compile, "boolean");
  checkType("onWarning", options.onWarning, "function");
}

export function checkParams(params: unknown): void {
  if (Array.isArray(params)) return;
  throw new TypeError(
    `Cannot use ${describeValue(params)} as parameters: they are an array, and options come after`,
  );
}
