/**
 * JSON. An object is `json([Key-Value, ...])`, an array is a list, a string is `string(Chars)`, and
 * numbers, `true`, `false` and `null` are themselves.
 *
 * @module
 */

import "./predicates.ts";
export { jsonToTerm, termToJson } from "./convert.ts";
