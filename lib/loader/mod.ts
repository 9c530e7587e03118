/**
 * Loading programs: consulting, directives, modules, grammar rules and expansion.
 *
 * A load runs on a machine, as steps (`loader.ts`) over a `Load` (`load.ts`), so a directive may
 * wait, yield or be timed out like any goal. A `LoadTransaction` makes it all or nothing.
 *
 * @module
 */

import type { Engine, Feature } from "../machine/mod.ts";
import { installLibraries } from "./autoloader.ts";
import { consultBuiltins } from "./consult.ts";
import { declarationBuiltins } from "./declarations.ts";
import { adviceOnSyntax } from "./dialect_advice.ts";
import { directiveBuiltins } from "./directives.ts";
import { expansionBuiltins } from "./expansion.ts";
import { grammarBuiltins } from "./grammar.ts";
import { sourceProperties } from "./properties.ts";
import { referenceBuiltins } from "./references.ts";
import { warnOfUnknownProcedure } from "./suggestions.ts";

export { Catalog } from "./catalog.ts";
export { ensureTable, predicateToDefine, storeClause } from "./clauses.ts";
export { declare, declaredPredicates, membersOf } from "./declarations.ts";
export { ADVICE } from "./directives.ts";
export {
  DIRECTIVE,
  expandsTerms,
  hookIn,
  isHookName,
  metaModesOf,
  pushHook,
  QUERY,
} from "./expansion.ts";
export { GRAMMAR_RULE, prepend, withStates } from "./grammar.ts";
export { isNonTerminal } from "./grammar_parts.ts";
export { importInto, reexport, withOperators } from "./modules.ts";
export { Places } from "./places.ts";
export {
  expectProgramModule,
  locate,
  readableClauses,
  referenceBuiltins,
  referenceIn,
  referenceTo,
} from "./references.ts";
export { rereadDeclaration } from "./read_errors.ts";
export { expectPath, modificationTime } from "./reading.ts";
export { type RuleText, RuleTexts } from "./rule_texts.ts";
export { enterModuleSyntax, type LoadRules, Rules, rulesOf } from "./rules.ts";
export { currentLoad, type Load, type LoadRequest } from "./load.ts";
export { placeLoadError, pushLoad } from "./loader.ts";
export { type Interface, type LibraryCatalog, Sources } from "./sources.ts";
export {
  type Candidate,
  hintAmong,
  knownPredicates,
  nameDistance,
  warnOfUnknownProcedure,
  withSuggestions,
} from "./suggestions.ts";
export { LoadTransaction } from "./transaction.ts";

export const loader: Feature = {
  name: "Loading, modules and grammars",
  builtins: () => [
    ...consultBuiltins(),
    ...declarationBuiltins(),
    ...directiveBuiltins(),
    ...expansionBuiltins(),
    ...grammarBuiltins(),
    ...referenceBuiltins(false),
  ],
  predicateProperties: sourceProperties,
  install(engine: Engine): void {
    engine.syntax = { ...engine.syntax, advise: adviceOnSyntax };
    engine.onUnknownProcedure = warnOfUnknownProcedure;
    installLibraries(engine);
  },
};
