// A text that is one number and nothing else, as `number_chars/2` reads it (ISO 8.16.7).

import type { NumberTerm } from "../term/mod.ts";
import { Lexer } from "./lexer.ts";
import { negated } from "./parser.ts";
import { Problem } from "./problem.ts";
import { Source } from "./source.ts";

function readNumber(source: Source): NumberTerm | Problem {
  const lexer = new Lexer(source, 0);
  const isNegative = lexer.advance() === "name" && lexer.name === "-";
  if (isNegative) lexer.advance();
  if (lexer.kind !== "number") {
    return new Problem("illegal_number", "expected a number", lexer.start);
  }
  if (lexer.end < source.text.length) {
    return new Problem("illegal_number", "nothing may follow the number", lexer.end);
  }
  return isNegative ? negated(lexer.number) : lexer.number;
}

/**
 * Reads a number, which may have layout and a minus sign before it, but nothing after it.
 *
 * @throws {PrologSyntaxError}
 */
export function parseNumber(text: string): NumberTerm {
  const source = new Source(text);
  const result = readNumber(source);
  if (result instanceof Problem) throw source.error(result);
  return result;
}

/** As {@linkcode parseNumber}, but gives `undefined` for a text that is not a number. */
export function tryParseNumber(text: string): NumberTerm | undefined {
  const result = readNumber(new Source(text));
  return result instanceof Problem ? undefined : result;
}
