/**
 * Predicates on text: atoms, the spelling of numbers, strings and classes of characters.
 *
 * @module
 */

import type { Feature } from "../../machine/mod.ts";
import { atomBuiltins } from "./atoms.ts";
import { charTypeBuiltins } from "./char_type.ts";
import { concatenationBuiltins } from "./concatenation.ts";
import { numberTextBuiltins } from "./numbers.ts";
import { textPartBuiltins } from "./parts.ts";
import { stringBuiltins } from "./strings.ts";

export { BYTES_PER_PART, spellInCase, spellJoined, splitIntoAtoms } from "./atoms.ts";
export {
  among,
  type CharacterClass,
  type CharacterRelation,
  matching,
  satisfying,
  weight,
  withAsciiTables,
} from "./char_type.ts";
export { concatenate } from "./concatenation.ts";
export * from "./forms.ts";
export { checkNumber, expectNumberText, plainNumber } from "./numbers.ts";
export { subText } from "./parts.ts";
export { atomOfSlice, SHORT_TEXT, spelling } from "./spelling.ts";
export { CharacterSet } from "./strings.ts";

export const atomsAndText: Feature = {
  name: "Atoms and text",
  builtins: () => [
    ...atomBuiltins(),
    ...charTypeBuiltins(),
    ...concatenationBuiltins(),
    ...numberTextBuiltins(),
    ...textPartBuiltins(),
    ...stringBuiltins(),
  ],
};
