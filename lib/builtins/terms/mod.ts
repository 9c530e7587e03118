/**
 * Predicates about any term: type tests, unification, comparison, construction and hashing.
 *
 * @module
 */

import "./assignment.ts";
import "./comparison.ts";
import "./construction.ts";
import "./hash.ts";
import "./renaming.ts";
import "./size.ts";
import "./types.ts";
import "./unification.ts";
