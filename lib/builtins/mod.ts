/**
 * The predicates of the standard, and small extensions, with a file or a folder for each topic.
 *
 * @module
 */

import { standardFunctions } from "../arithmetic/mod.ts";
import type { Feature } from "../machine/mod.ts";
import { arithmeticBuiltins } from "./arithmetic.ts";
import { attributeBuiltins } from "./attributes.ts";
import { cleanupBuiltins } from "./cleanup.ts";
import { controlBuiltins } from "./control.ts";
import { databaseBuiltins, transactionBuiltins } from "./database/mod.ts";
import { flagBuiltins, standardFlags } from "./flags.ts";
import { globalVariableBuiltins } from "./globals.ts";
import { inferenceLimitBuiltins } from "./inference_limit.ts";
import { inputAndOutput } from "./io/mod.ts";
import { listsAndSorting } from "./lists/mod.ts";
import { randomBuiltins, randomFunctions } from "./random.ts";
import { reflection } from "./reflection/mod.ts";
import { bagofBuiltins } from "./solutions/bagof.ts";
import { findallBuiltins } from "./solutions/findall.ts";
import { variantSetBuiltins } from "./solutions/variant_set.ts";
import { systemBuiltins, systemFunctions } from "./system.ts";
import { anyTerms } from "./terms/mod.ts";
import { atomsAndText } from "./text/mod.ts";
import { timingBuiltins } from "./time.ts";

export * from "./arguments.ts";
export * from "./text/scanning.ts";
export { giveAttribute } from "./attributes.ts";
export { GRACE_INFERENCES, isCleaningUp, LEAVE_CLEANUP } from "./cleanup.ts";
export { REFUTE } from "./control.ts";
export * from "./database/mod.ts";
export { choiceFlag, findFlag, fixedFlag, Flags, systemFlag, VERSION } from "./flags.ts";
export { getGlobal, rememberedGlobal, saveRememberedGlobal } from "./globals.ts";
export * from "./io/mod.ts";
export * from "./reflection/mod.ts";
export { generatorOf } from "./random.ts";
export { mayCallLibrary, pushLibraryCall } from "./library_calls.ts";
export { searchList } from "./lists/memberchk.ts";
export { orderings, sortList } from "./lists/sorting.ts";
export { Rows } from "./solutions/rows.ts";
export { Tuple } from "./solutions/variants.ts";
export { arityOfTerm } from "./terms/construction.ts";
export { mix } from "./terms/measures.ts";
export * from "./text/mod.ts";

export const builtinTopics: readonly Feature[] = [
  {
    name: "Control",
    builtins: () => [...controlBuiltins(), ...cleanupBuiltins(), ...inferenceLimitBuiltins()],
  },
  {
    name: "All solutions",
    builtins: () => [...bagofBuiltins(), ...findallBuiltins(), ...variantSetBuiltins()],
  },
  anyTerms,
  { name: "Arithmetic", builtins: arithmeticBuiltins, functions: standardFunctions },
  listsAndSorting,
  atomsAndText,
  {
    name: "The database",
    builtins: () => [...databaseBuiltins(), ...transactionBuiltins(), ...globalVariableBuiltins()],
  },
  reflection,
  inputAndOutput,
  { name: "Attributed variables", builtins: attributeBuiltins },
  { name: "Random numbers", builtins: randomBuiltins, functions: randomFunctions },
  {
    name: "Flags and the system",
    builtins: () => [...flagBuiltins(), ...systemBuiltins(), ...timingBuiltins()],
    functions: systemFunctions,
    flags: standardFlags,
  },
];
