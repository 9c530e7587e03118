/**
 * The tracer and `time/1`.
 *
 * @module
 */

import "./predicates.ts";
import "./time.ts";

export { attachTracer, Debugger, type TraceCommand, type TraceEvent } from "./tracer.ts";
