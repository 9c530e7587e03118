/**
 * What a program can ask about its predicates: which there are, their properties and their text.
 *
 * @module
 */

import "./listing.ts";
import "./predicates.ts";
