/**
 * The tracer and `time/1`.
 *
 * @module
 */

import "./tracer.ts";
import "./time.ts";

export type { TraceEvent } from "./ports.ts";
export { attachTracer, Debugger, type TraceCommand } from "./tracer.ts";
