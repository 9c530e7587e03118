/**
 * The interface for hosts: `Prolog`, queries, values in both directions, readers, host predicates,
 * limits and the sandbox. It exports more than the package does, for the command line and the tests.
 *
 * - `api/`: `Prolog`, `Query` and their options. A `Search` is the run of a query.
 * - `host/`: predicates that the host defines.
 * - `values/`: JavaScript values in and out. A `View` says what a query's answers look like.
 * - `run/`: a `Run` drives one machine within its `Limits`.
 *
 * @module
 */

export type { ExplainOptions, Explanation } from "../features/explanations/mod.ts";
export type { TraceEvent } from "../features/tracer/mod.ts";
export {
  type HostContext,
  type HostFunction,
  type HostInputs,
  type HostOutputs,
  type HostResult,
  type HostSolution,
  type Mode,
  out,
} from "./host/host_types.ts";
export { type Dialect, type DialectValues, FeatureDialect, featuresOf } from "./api/dialect.ts";
export { standardFeatures } from "./api/features.ts";
export {
  ENGINE_OPTIONS,
  EXTRA_FEATURE,
  type Instance,
  type InternalOptions,
  STANDARD_STREAMS,
} from "./api/instance.ts";
export { json } from "./values/json.ts";
export { load } from "./api/load.ts";
export type {
  ConsultOptions,
  PrologOptions,
  QueryOptions,
  RunOptions,
  Warning,
} from "./api/options.ts";
export { instanceOf, type PreparedQuery, Prolog } from "./api/prolog.ts";
export { type Query, searchOf, type Shape } from "./api/query.ts";
export { type Read, type Reader, type Readers, to } from "./values/readers.ts";
export { Turns } from "./run/event_loop.ts";
export { MAX_NESTING, Run } from "./run/run.ts";
export type { Search } from "./api/search.ts";
export type { Schema, SchemaIssue, SchemaResult } from "./values/standard_schema.ts";
export type { Answer } from "./values/views.ts";
