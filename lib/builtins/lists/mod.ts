/**
 * The list predicates that are native: length, search, sorting, and fast paths for packed text.
 *
 * @module
 */

import "./length.ts";
import "./memberchk.ts";
import "./packed.ts";
import "./sorting.ts";
