/**
 * Predicates about any term: type tests, unification, comparison, construction and hashing.
 *
 * @module
 */

import "./comparison.ts";
import "./construction.ts";
import "./measures.ts";
import "./renaming.ts";
import "./types.ts";
import "./unification.ts";
