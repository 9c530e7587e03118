/** Reading terms (ISO 8.14.1), from streams and from text. */

import type { Meter } from "../../arithmetic/mod.ts";
import {
  type Cell,
  END_OF_FILE,
  EQUALS,
  Exhaustion,
  importTerm,
  instantiationError,
  isAtom,
  iso,
  isVariable,
  type Machine,
  makeCompound,
  makeList,
  NIL,
} from "../../machine/mod.ts";
import { findClauseEnd, type ReadClause, type Syntax, TermReader } from "../../reader/mod.ts";
import type { InputStream } from "../../streams/mod.ts";
import { PrologSyntaxError, type Variable } from "../../term/mod.ts";
import { forEachOption } from "../arguments.ts";
import {
  expectBoundStream,
  expectReadable,
  waitingForInput,
  withOptionalStream,
} from "./stream_arguments.ts";

/** About what the reader's terms and frames take in JavaScript, for the work that it reports. */
const BYTES_PER_WORK = 5;
const ALWAYS_ALLOWED_BYTES = 4 << 20;

/** For reading one term, which is built outside the budget but may be no larger than it. */
export function readingMeter(machine: Machine): Meter {
  let bytesLeft = Math.max(machine.engine.budget.limit, ALWAYS_ALLOWED_BYTES);
  return {
    spend(work: number): void {
      if ((bytesLeft -= BYTES_PER_WORK * work) < 0) throw new Exhaustion();
      machine.spend(work);
    },
  };
}

/** For the text, and the copy of it in an atom or a string. */
const BYTES_PER_CHARACTER = 4;

const LISTINGS = ["variables", "variable_names", "singletons"] as const;
type Listing = typeof LISTINGS[number];

/** The options of one read. */
export interface Request {
  syntax: Syntax;
  /** Whether a syntax error makes the read fail, rather than throw. */
  isQuiet: boolean;
  readonly listings: [Listing, Cell][];
}

function acceptOption(machine: Machine, request: Request, name: string, value: Cell): boolean {
  const listing = LISTINGS.find((listing) => listing === name);
  if (listing !== undefined) return request.listings.push([listing, value]) > 0;
  if (name !== "syntax_errors" && name !== "double_quotes") return false;
  if (isVariable(value)) throw instantiationError();
  const word = isAtom(value) && machine.symbols.nameOf(value);
  if (name === "syntax_errors") {
    return (request.isQuiet = word === "fail" || word === "quiet") || word === "error";
  }
  if (word !== "chars" && word !== "codes" && word !== "atom") return false;
  request.syntax = { ...request.syntax, doubleQuotes: word };
  return true;
}

export function requestOf(machine: Machine, options: Cell): Request {
  const request: Request = { syntax: machine.engine.syntax, isQuiet: false, listings: [] };
  if (options === NIL) return request;
  forEachOption(
    machine,
    options,
    "read_option",
    (name, value) => acceptOption(machine, request, name, value),
  );
  return request;
}

function variablesFor(listing: Listing, clause: ReadClause): readonly Variable[] {
  if (listing === "variables") return clause.variables;
  return listing === "singletons" ? clause.singletons : [...clause.variableNames.values()];
}

/** Unifies `term`, and the lists that `request` asks for, with what `read` makes of `text`. */
function deliver(
  machine: Machine,
  text: string,
  read: () => ReadClause | undefined,
  term: Cell,
  request: Request,
): boolean {
  machine.engine.budget.ensure(BYTES_PER_CHARACTER * text.length);
  machine.spend(8 * text.length);
  let clause: ReadClause | undefined;
  try {
    clause = read();
  } catch (error) {
    if (request.isQuiet && error instanceof PrologSyntaxError) return false;
    throw error;
  }
  const cells = new Map<Variable, Cell>();
  if (!machine.unify(term, clause ? importTerm(machine, clause.term, cells) : END_OF_FILE)) {
    return false;
  }
  return request.listings.every(([listing, list]) => {
    const items = (clause ? variablesFor(listing, clause) : []).map((variable) => {
      const cell = cells.get(variable)!;
      if (listing === "variables") return cell;
      return makeCompound(machine, EQUALS, [machine.symbols.atom(variable.name), cell]);
    });
    return machine.unify(list, makeList(machine, items));
  });
}

/** Reads the first term of `text`, whose final dot is optional. */
export function readFromText(
  machine: Machine,
  text: string,
  term: Cell,
  request: Request,
): boolean {
  const read = () =>
    new TermReader(text, { finalDotOptional: true }).next(request.syntax, readingMeter(machine));
  return deliver(machine, text, read, term, request);
}

/** How far the search for an end token got before a read had to wait, from which character. */
const searches = new WeakMap<InputStream, { start: number; resume: number }>();

/** Consumes the text up to and including the next end token, or all that is left. */
function takeClauseText(machine: Machine, stream: InputStream, syntax: Syntax): string {
  const start = stream.position.characters;
  const earlier = searches.get(stream);
  let resume = earlier?.start === start ? earlier.resume : 0;
  for (;;) {
    const text = stream.buffered;
    const found = findClauseEnd(text, resume, syntax.charConversions);
    if (!found.complete) {
      machine.spend(text.length - resume);
      searches.set(stream, { start, resume: resume = found.resume });
      if (stream.more()) continue;
    }
    const end = found.complete ? found.end : text.length;
    searches.delete(stream);
    stream.skip(end);
    return text.slice(0, end);
  }
}

function readFromStream(machine: Machine, cell: Cell, term: Cell, options: Cell): boolean {
  expectBoundStream(cell);
  const request = requestOf(machine, options);
  const stream = expectReadable(machine, cell, "text");
  const { line, column } = stream.position;
  const text = takeClauseText(machine, stream, request.syntax);
  const read = (): ReadClause | undefined => {
    const origin = { source: stream.fileName, line, column: column + 1 };
    const clause = new TermReader(text, origin).next(request.syntax, readingMeter(machine));
    if (clause === undefined) stream.passEnd();
    return clause;
  };
  return deliver(machine, text, read, term, request);
}

withOptionalStream(
  iso.search,
  "input",
  "read_term(+Stream, ?Term, +Options)",
  "Reads the next term of Stream, or end_of_file, as Options say.",
  waitingForInput(readFromStream),
);

withOptionalStream(
  iso.search,
  "input",
  "read(+Stream, ?Term)",
  "Reads the next term of Stream, or end_of_file.",
  waitingForInput((machine, stream, term) => readFromStream(machine, stream, term, NIL)),
);
