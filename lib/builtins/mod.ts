/**
 * The built-in predicates, a file for each topic. Importing a file declares its predicates in the
 * machine's table of built-ins.
 *
 * @module
 */

import "./arithmetic.ts";
import "./control.ts";
import "./solutions/bagof.ts";
import "./solutions/findall.ts";
export * from "./database/mod.ts";
