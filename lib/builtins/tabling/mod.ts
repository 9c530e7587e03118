/**
 * Tabling. `calls.ts` has the method, `evaluation.ts` finds the tables that complete together,
 * `answers.ts` adds to them, and `table.ts`, `rows.ts` and `variants.ts` store them.
 *
 * @module
 */

export { abolishTables, tableSpecification } from "./declarations.ts";
