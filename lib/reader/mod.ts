/**
 * The one lexer and parser: strict ISO syntax, read without recursion, with errors that name their
 * cause and place. The engine reads through {@linkcode TermReader}; {@linkcode parseTerm} and
 * {@linkcode parseClauses} are the public way in. A dialect changes both through the
 * {@linkcode Grammar} of its syntax.
 *
 * @module
 */

export { findLayout } from "./layout.ts";
export {
  numberOrProblem,
  type NumberProblem,
  parseClauses,
  parseNumber,
  type ParseOptions,
  parseTerm,
  tryParseNumber,
} from "./parse.ts";
export { Span } from "./spans.ts";
export { findClauseEnd, type ReadClause, type ReaderOptions, TermReader } from "./term_reader.ts";

// What a dialect builds its grammar from.
export { citeToken, clash, closerOf, hintFor, missingOperator, startsTerm } from "./diagnose.ts";
export { type FrameKind, isOperatorFrame, type ParserFrame } from "./frame.ts";
export { Lexer, type TokenRules } from "./lexer.ts";
export { checkLength, RADIXES, skipDigits } from "./numbers.ts";
export { type Grammar, negated, Parser, type Syntax, type TermResolver } from "./parser.ts";
export { digitValue, ESCAPES, type Scanned } from "./quoted.ts";
export {
  cite,
  findLineEnd,
  holeInside,
  isLineEnd,
  type Origin,
  Problem,
  SourceText,
} from "./source.ts";
