/**
 * Predicates on text: atoms, the spelling of numbers, strings and classes of characters.
 *
 * @module
 */

import "./atoms.ts";
import "./char_type.ts";
import "./concatenation.ts";
import "./numbers.ts";
import "./parts.ts";
import "./strings.ts";
