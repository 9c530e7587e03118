// Reads a whole text at once, as a term, as clauses or as a number. It needs no engine.

import {
  checkParseOptions,
  Clause,
  describeValue,
  elements,
  hasFunctor,
  isAtom,
  type NumberTerm,
  Operators,
  type OperatorType,
  type Position,
  PrologError,
  PrologSyntaxError,
  type Term,
  toTerm,
  type Value,
} from "../term/mod.ts";
import { Lexer } from "./lexer.ts";
import { negated, type Syntax } from "./parser.ts";
import { Problem, SourceText } from "./source.ts";
import { TermReader } from "./term_reader.ts";

/**
 * How {@linkcode parseTerm} and {@linkcode parseClauses} read.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { type ParseOptions, parseTerm } from "@hornbeam/prolog";
 *
 * const options: ParseOptions = { doubleQuotes: "atom", params: [40] };
 * assert.equal(String(parseTerm('height("oak", ?)', options)), "height(oak,40)");
 * ```
 */
export interface ParseOptions {
  /** The operator table; by default `Operators.standard`. */
  readonly operators?: Operators;
  /** What `"text"` stands for; by default a list of characters. */
  readonly doubleQuotes?: "chars" | "codes" | "atom";
  /** Names the text in positions and messages. */
  readonly source?: string;
  /** A value for each lone `?` of the text. Without any, `?` is an atom. */
  readonly params?: readonly Value[];
}

/** Past this many errors a text is hardly Prolog, and more of them would only cost time. */
const MAX_ERRORS = 100;

/**
 * Reads one term. The final `.` is optional.
 *
 * @example With an operator of your own
 * ```ts
 * import assert from "node:assert/strict";
 * import { Operators, parseTerm } from "@hornbeam/prolog";
 *
 * assert.equal(String(parseTerm("'+'(1, 2)")), "1+2");
 * const operators = Operators.standard.with(700, "xfx", "likes");
 * assert.equal(String(parseTerm("ann likes tea", operators)), "likes(ann,tea)");
 * ```
 *
 * @throws {PrologSyntaxError} If the text is not exactly one term.
 */
export function parseTerm(text: string, options: ParseOptions | Operators = {}): Term {
  const { reader, syntax, checkParams } = prepare(text, options, true);
  const { term } = reader.only(syntax);
  checkParams();
  return term;
}

/**
 * Reads a program, and runs none of it. Directives that declare operators (`op/3`, also among the
 * exports of `module/2`) or set the `double_quotes` flag take effect on the text after them.
 *
 * @example Each clause knows its place
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseClauses } from "@hornbeam/prolog";
 *
 * const [, fact] = parseClauses(":- op(700, xfx, likes).\nann likes tea.");
 * assert.equal(String(fact.head), "likes(ann,tea)");
 * assert.equal(fact.position?.line, 2);
 * ```
 *
 * @throws {PrologSyntaxError} The first of the text, with up to 99 further ones in `others`.
 */
export function parseClauses(text: string, options: ParseOptions | Operators = {}): Clause[] {
  const { reader, syntax: initial, checkParams } = prepare(text, options, false);
  const clauses: Clause[] = [];
  const errors: PrologSyntaxError[] = [];
  for (let syntax = initial; errors.length < MAX_ERRORS;) {
    try {
      const read = reader.next(syntax);
      if (read === undefined) break;
      clauses.push(Clause.from(read.term, read.position));
      if (hasFunctor(read.term, ":-", 1)) syntax = afterDirective(syntax, read.term.arg(0));
    } catch (error) {
      if (!(error instanceof PrologSyntaxError)) throw error;
      errors.push(error);
    }
  }
  if (errors.length > 0) throw Object.assign(errors[0], { others: errors.slice(1) });
  checkParams();
  return clauses;
}

function prepare(text: string, given: ParseOptions | Operators, finalDotOptional: boolean) {
  if (typeof text !== "string") {
    throw new TypeError(`Cannot parse ${describeValue(text)}: it takes a string`);
  }
  const options: ParseOptions = given instanceof Operators ? { operators: given } : given;
  // A number is the index that `texts.map(parseTerm)` passes.
  if (typeof given !== "number") checkParseOptions(options);
  const { operators = Operators.standard, doubleQuotes = "chars", source } = options;
  if (!isDoubleQuotesValue(doubleQuotes)) {
    throw new TypeError(
      `Cannot parse with doubleQuotes set to ${describeValue(doubleQuotes)}: ` +
        'it takes "chars", "codes" or "atom"',
    );
  }
  const params = (options.params ?? []).map((value, index) =>
    toTerm(value, { name: `parameter ${index}` })
  );
  const reader = new TermReader(text, { source, params, finalDotOptional });
  const syntax: Syntax = { operators, doubleQuotes };
  function checkParams(): void {
    if (reader.placeholders === params.length) return;
    throw new TypeError(
      `Cannot parse the text: it has ${reader.placeholders} lone \`?\` for ${params.length} params`,
    );
  }
  return { reader, syntax, checkParams };
}

function isDoubleQuotesValue(value: string): value is NonNullable<ParseOptions["doubleQuotes"]> {
  return value === "chars" || value === "codes" || value === "atom";
}

function itemsOf(list: Term): Term[] {
  return hasFunctor(list, ".", 2) ? [...elements(list)] : isAtom(list, "[]") ? [] : [list];
}

/** The syntax after a directive. One that would raise an error changes nothing. */
function afterDirective(syntax: Syntax, directive: Term): Syntax {
  const goals = [directive];
  // Parameters may share subterms.
  const seen = new Set<Term>();
  for (let goal = goals.pop(); goal !== undefined; goal = goals.pop()) {
    if (goal.kind !== "compound" || seen.has(goal)) continue;
    seen.add(goal);
    const [first, second, third] = goal.args;
    if (hasFunctor(goal, ",", 2)) {
      goals.push(second, first);
    } else if (hasFunctor(goal, "module", 2)) {
      for (const item of itemsOf(second).reverse()) goals.push(item);
    } else if (hasFunctor(goal, "op", 3)) {
      syntax = { ...syntax, operators: declare(syntax.operators, first, second, third) };
    } else if (hasFunctor(goal, "set_prolog_flag", 2) && isAtom(first, "double_quotes")) {
      if (second.kind === "atom" && isDoubleQuotesValue(second.name)) {
        syntax = { ...syntax, doubleQuotes: second.name };
      }
    }
  }
  return syntax;
}

function declare(operators: Operators, priority: Term, type: Term, names: Term): Operators {
  if (priority.kind !== "integer" || type.kind !== "atom") return operators;
  let result = operators;
  try {
    for (const name of itemsOf(names)) {
      if (name.kind !== "atom") return operators;
      result = result.with(priority.toNumber(), type.name as OperatorType, name.name);
    }
  } catch (error) {
    if (error instanceof PrologError) return operators;
    throw error;
  }
  return result;
}

// A text that is one number and nothing else, as `number_chars/2` reads it (ISO 8.16.7).

function readNumber(source: SourceText): NumberTerm | Problem {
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
  const source = new SourceText(text);
  const result = readNumber(source);
  if (result instanceof Problem) throw source.error(result);
  return result;
}

/** Why a text is not a number. It is much quicker to make than the error itself. */
export interface NumberProblem extends Position {
  readonly kind: "problem";
  readonly reason: string | Term;
  toError(): PrologSyntaxError;
}

/** As {@linkcode parseNumber}, but throws no syntax error. */
export function numberOrProblem(text: string): NumberTerm | NumberProblem {
  const source = new SourceText(text);
  const result = readNumber(source);
  if (!(result instanceof Problem)) return result;
  const { line, column } = source.locate(result.offset);
  return {
    kind: "problem",
    reason: result.cause,
    line,
    column,
    toError: () => source.error(result),
  };
}

/** As {@linkcode parseNumber}, but gives `undefined` for a text that is not a number. */
export function tryParseNumber(text: string): NumberTerm | undefined {
  const result = readNumber(new SourceText(text));
  return result instanceof Problem ? undefined : result;
}
