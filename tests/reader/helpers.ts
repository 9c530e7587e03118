import assert from "node:assert/strict";
import { type ReaderOptions, type Syntax, TermReader } from "../../lib/reader/mod.ts";
import {
  Operators,
  type OperatorType,
  PrologSyntaxError,
  type Term,
  writeTerm,
} from "../../lib/term/mod.ts";

export const standard: Syntax = { operators: Operators.standard, doubleQuotes: "chars" };

/** The standard syntax with more operators, each given as in "200 xfy name". */
export function withOperators(...definitions: string[]): Syntax {
  let { operators } = standard;
  for (const [priority, type, name] of definitions.map((text) => text.split(" "))) {
    operators = operators.with(Number(priority), type as OperatorType, name);
  }
  return { ...standard, operators };
}

/** A term in functional notation, so that a test shows the structure that was read. */
export function canonical(term: Term): string {
  return writeTerm(term, { quoted: true, operators: Operators.bare });
}

export function causeOf({ term }: PrologSyntaxError): string {
  assert.ok(term.kind === "compound");
  return String(term.arg(0)).replace(/^syntax_error\((.*)\)$/, "$1");
}

/** Each clause of a text in canonical form, or the cause of its error after a `!`. */
export function readAll(
  text: string | string[],
  syntax = standard,
  options?: ReaderOptions,
): string[] {
  const reader = new TermReader(text, options);
  const results = [];
  for (;;) {
    try {
      const clause = reader.next(syntax);
      if (clause === undefined) return results;
      results.push(canonical(clause.term));
    } catch (error) {
      if (!(error instanceof PrologSyntaxError)) throw error;
      results.push(`!${causeOf(error)}`);
    }
  }
}

export function errorOf(action: () => unknown): PrologSyntaxError {
  try {
    action();
  } catch (error) {
    if (error instanceof PrologSyntaxError) return error;
    throw error;
  }
  assert.fail("expected a syntax error");
}
