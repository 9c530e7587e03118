/**
 * The machine's second door: tags, records and frames. A change to their layout must be followed in
 * every file that comes through here, so `tests/architecture/doors_test.ts` lists those files.
 *
 * @module
 */

// The layout of cells and of packed text, and the traversals that depend on it.
export {
  addressOf,
  deref,
  FIRST_NAMED_ATOM,
  Mark,
  MIN_SMALL_INTEGER,
  structAt,
  Tag,
  TEXT_END,
  WIDE_ARITY,
} from "./data/cells.ts";
export { isConnective } from "./data/control_constructs.ts";
export { hashOfString } from "./data/strings.ts";
export { Symbols } from "./data/symbols.ts";
export {
  allocateText,
  codePointAt,
  countCharacters,
  decodeText,
  putCodePoint,
  tailAddress,
  textEnd,
  textHead,
  textRest,
  textStart,
  widthOf,
} from "./data/text.ts";

// Records of clauses, and their translated bodies.
export { Body } from "./code/body.ts";
export { ClauseBlock, READER_SLOT } from "./database/clause_block.ts";
export { clearVariables, Field, instantiate, match, subpatterns } from "./database/clause_code.ts";
export { Database } from "./database/database.ts";
export { type Goal, Op } from "./code/goal.ts";
export { ResumePoint } from "./code/resume_point.ts";
export { RuleEntry } from "./code/rule_entry.ts";
export {
  deepKeyOfCell,
  deepKeyOfPattern,
  firstOfStoredText,
  jointKey,
  principalKey,
} from "./database/index_keys.ts";

// Frames, choice points and the run loop.
export { Choice, Fixed, SPARE_WORDS } from "./data/stack_layout.ts";
export { pushFailingChoice, SOFT_CUT } from "./run/call.ts";
export { callClauses } from "./run/clauses.ts";
export { CATCH, stepIndicator } from "./run/exceptions.ts";
export { isShapeRule } from "./run/goal_shapes.ts";
export { Procedure } from "./run/procedure.ts";
