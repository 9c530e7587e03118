/**
 * Input and output: streams, characters, bytes and terms (ISO 8.11 to 8.14), and the common
 * extensions: format/2, output to text, lines, and grammars over lazy input.
 *
 * @module
 */

import "./characters.ts";
import "./open.ts";
import "./properties.ts";
import "./syntax.ts";
import "./write.ts";
export { portrayClause, type PortrayOptions } from "./portray.ts";
export { CurrentStreams, currentStreams, emit, Streams, streamTable } from "./services.ts";
