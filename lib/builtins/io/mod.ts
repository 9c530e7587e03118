/**
 * Input and output: streams, characters, bytes and terms (ISO 8.11 to 8.14), and the common
 * extensions: format/2, output to text, lines, and grammars over lazy input.
 *
 * @module
 */

import type { Feature } from "../../machine/mod.ts";
import { captureBuiltins } from "./capture.ts";
import { characterIoBuiltins } from "./characters.ts";
import { termConversionBuiltins } from "./conversions.ts";
import { formatBuiltins } from "./format/format.ts";
import { lazyInputAttribute, lazyInputBuiltins } from "./lazy_input.ts";
import { openBuiltins } from "./open.ts";
import { streamPropertyBuiltins } from "./properties.ts";
import { readBuiltins } from "./read.ts";
import { syntaxBuiltins } from "./syntax.ts";
import { writeBuiltins } from "./write.ts";

export { plainText } from "./plain_text.ts";
export {
  deliver as deliverTerm,
  deliverPlaces,
  readingMeter,
  type ReadRequest,
  requestOf as readRequestOf,
  takeClauseText,
  TEXT_START,
} from "./read.ts";
export { defineOperators, expectOperatorType } from "./syntax.ts";
export { currentStreams, emit, Streams, streamTable } from "./services.ts";
export {
  booleanOf,
  CURRENT,
  expectInput,
  expectOutput,
  expectReadable,
  expectStream,
  isStreamTerm,
  makeStreamTerm,
  waitingForInput,
  withOptionalStream,
} from "./stream_arguments.ts";
export { countVariables, letterName, withFullStop } from "./portray.ts";
export { clauseText, finiteTerm, styledText, styleOf, type WriteStyle } from "./term_text.ts";
export { pushStyledText, usesPortray, writeStyled } from "./write.ts";
export { CAPTURE_CHARS, fillSink, isTextSink } from "./capture.ts";
export { Columns } from "./format/columns.ts";
export {
  firstCharacters,
  formatError,
  formatInteger,
  formatNumber,
  parseFormat,
} from "./format/render.ts";
export {
  formatMessage,
  formatPlace,
  type Message,
  Messages,
  type SourceLocation,
  warningError,
} from "./messages.ts";
export { type Notation, notationOf, shownText, Writing } from "./notation.ts";
export { FixedOptions, unsupportedOption, wordOf } from "./options.ts";
export { acceptOpenOption, OPEN_MODES, type OpenOptions, openOptionsOf } from "./open.ts";
export { endOfStream, expectPosition, positionTerm } from "./properties.ts";

export const inputAndOutput: Feature = {
  name: "Input and output",
  builtins: () => [
    ...captureBuiltins(),
    ...characterIoBuiltins(),
    ...termConversionBuiltins(),
    ...formatBuiltins(),
    ...lazyInputBuiltins(),
    ...openBuiltins(),
    ...streamPropertyBuiltins(),
    ...readBuiltins(),
    ...syntaxBuiltins(),
    ...writeBuiltins(),
  ],
  attributes: () => [lazyInputAttribute],
};
