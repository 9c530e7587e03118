/**
 * Tabling.
 *
 * - Filling tables: `calls.ts` has the method, `evaluation.ts` finds the tables that complete
 *   together, and `answers.ts` adds to them. `table.ts` stores them.
 * - Following changes: `graph.ts` has what each table rests on, `dynamic_calls.ts` finds the calls
 *   that a change touches, and `refresh.ts` finds the tables that are still right. `views.ts` says
 *   which tables a request, a snapshot or a transaction may share.
 * - Negation: `delays.ts` keeps the goals whose truth isn't known, `conditions.ts` the answers that
 *   rest on those, and `well_founded.ts` decides them.
 *
 * @module
 */

import type { Feature } from "../../machine/mod.ts";
import { declarationBuiltins, isIncremental, tabledOf } from "./declarations.ts";
import { inspectionBuiltins } from "./inspection.ts";
import { negationBuiltins } from "./negation.ts";
import { Tables } from "./tables.ts";

export { Scratch } from "./completion.ts";
export { indicatorOfTable, tabledOf } from "./declarations.ts";
export { isUndefinedAnswer } from "./delays.ts";
export { AS, declaredIn } from "./options.ts";
export { witnessTables } from "./witness.ts";

export const tabling: Feature = {
  name: "Tabling",
  builtins: (
    inherited,
  ) => [...declarationBuiltins(inherited), ...inspectionBuiltins(), ...negationBuiltins()],
  libraryAliases: { increval: [], tabling: [], wfs: [] },
  predicateProperties: {
    tabled: ({ predicate }) => tabledOf(predicate) !== undefined,
    incremental: ({ machine, predicate }) => isIncremental(machine, predicate),
  },
  onLoad: (engine) => engine.services.find(Tables)?.abolish(),
};
