/**
 * Rules with single-sided unification, `Head, Guard => Body`, and the determinism check `$`.
 *
 * A rule is stored as the clause `Head :- Guard, !, Body`, so indexing sees its real head, and a
 * hidden last clause throws when no rule has matched (`storage.ts`). What runs is another clause,
 * whose head is all variables and whose first goals are tests that bind nothing of the caller's
 * (`matching.ts`). Both tiers run that as they run any clause. `syntax.ts` decides what is a rule
 * where the standard has no such operators.
 *
 * @module
 */

import { endsInFallback, type Feature } from "../../machine/mod.ts";
import { bundle } from "./bundle.ts";
import { determinismBuiltins } from "./determinism.ts";
import { isRewritten, recordToRun } from "./matching.ts";
import { addRule, ruleOfStored, ruleToClause } from "./storage.ts";
import { rereadWithOperators, RULE } from "./syntax.ts";

export { pushDeterminismCheck } from "./determinism.ts";
export { conjoin, partsOfStored, requalify } from "./storage.ts";
export { readAsRule, RuleSyntax } from "./syntax.ts";

export const singleSided: Feature = {
  name: "Single-sided unification",
  builtins: determinismBuiltins,
  libraries: bundle,
  ruleForm: {
    key: RULE,
    reread: rereadWithOperators,
    toClause: ruleToClause,
    add: addRule,
    rewrites: isRewritten,
    toRun: recordToRun,
    toSource: ruleOfStored,
  },
  predicateProperties: {
    ssu: ({ machine, predicate }) => {
      const table = predicate.clausesFor(machine);
      return table !== undefined && endsInFallback(table.end);
    },
  },
};
