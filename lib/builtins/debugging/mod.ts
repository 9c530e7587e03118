/**
 * The tracer and `time/1`.
 *
 * @module
 */

import "./predicates.ts";
import "./time.ts";

export type { TraceEvent } from "./ports.ts";
export { attachTracer, Debugger, type TraceCommand } from "./tracer.ts";
