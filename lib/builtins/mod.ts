/**
 * The built-in predicates, a file for each topic. Importing a file declares its predicates in the
 * machine's table of built-ins.
 *
 * @module
 */

import "./arithmetic.ts";
import "./constraints/mod.ts";
import "./control.ts";
import "./solutions/bagof.ts";
import "./solutions/findall.ts";
export * from "./database/mod.ts";
import "./lists/mod.ts";
import "./system.ts";
import "./terms/mod.ts";
import "./text/mod.ts";
export { Flags, type FlagValues, VERSION } from "./flags.ts";
export * from "./io/mod.ts";
export * from "./json/mod.ts";
import "./random.ts";
export * from "./loading/mod.ts";
export { attributedVariablesOf, copyWithGoals } from "./attributes.ts";
import "./cleanup.ts";
import "./continuations/shift.ts";
import "./globals.ts";
import "./inference_limit.ts";
export { abolishTables } from "./tabling/mod.ts";
import "./reflection/mod.ts";
export * from "./debugging/mod.ts";
