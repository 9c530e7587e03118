/** Lowers calls of deterministic built-ins. Those that ask for it have their usual case in line. */

import { Mark, NONE, Tag } from "../data/cells.ts";
import { FALSE, TRUE } from "../data/known.ts";
import { Outcome } from "../data/outcome.ts";
import { knownAtom } from "../data/symbols.ts";
import type { InlineForm } from "../database/properties.ts";
import { CALL_BUILTIN } from "../instructions/calls.ts";
import {
  AVOID_KEY,
  GET_ARGUMENT,
  ORDER,
  TEST_IDENTITY,
  TEST_NUMBER,
  TEST_TAG,
  TEST_TEXT,
} from "../instructions/inspection.ts";
import { UNIFY_SIMPLE } from "../instructions/unification.ts";
import type { ClauseWriter } from "./clause_writer.ts";
import type { Goal } from "./goal.ts";
import type { Block, Source } from "./listing.ts";
import { ConversionLowering } from "./lower_conversions.ts";
import { load, match } from "./lower_terms.ts";

const [LESS, EQUAL, GREATER] = [knownAtom("<"), knownAtom("="), knownAtom(">")];

function tagBits(...tags: number[]): number {
  return tags.reduce((bits, tag) => bits | 1 << tag, 0);
}

/** For a test of a term's type: the values of a cell's low four bits that pass, as bits. */
export function tagsFor(form: InlineForm | undefined): number | undefined {
  const { REF, INT, STRUCT, ATOM, LIST, EXTERNAL, BOX } = Tag;
  // Packed text has two bits of its address among the low four.
  const compound = tagBits(STRUCT, LIST, 2, 3, 6, 7, 10, 11, 14, 15);
  switch (form) {
    case "var":
      return tagBits(REF);
    case "nonvar":
      return 0xffff & ~tagBits(REF);
    case "atom":
      return tagBits(ATOM);
    case "atomic":
      return tagBits(INT, ATOM, EXTERNAL, BOX);
    case "compound":
      return compound;
    case "callable":
      return compound | tagBits(ATOM);
  }
}

export function lowerBuiltinCall(writer: ClauseWriter, goal: Goal): void {
  if (!goal.builtin!.properties.isTest) writer.prepareToBind();
  const args = goal.args.map((pattern) => load(writer, pattern));
  const site = writer.suspension(goal.next, goal);
  writer.listing.emit(CALL_BUILTIN, { site, otherwise: writer.failure, args });
}

/**
 * Writes a built-in that has an inline form, and tells whether it had. `callBuiltin` writes the
 * general call, and tells whether the code goes on after that.
 */
export function lowerInline(writer: ClauseWriter, goal: Goal, callBuiltin: () => boolean): boolean {
  const { listing } = writer;
  const { inline, except = [], outcomes = 0 } = goal.builtin!.properties;
  const operand = (index: number): Source => load(writer, goal.args[index]);
  /** Writes `fast` for a term, unless that is one of the exceptions. */
  const inspect = (term: Source, fast: (slow: Block) => void): true => {
    writer.withSlowPath((slow) => {
      for (const key of except) listing.emit(AVOID_KEY, { term, key, slow });
      fast(slow);
    }, callBuiltin);
    return true;
  };

  const tags = tagsFor(inline);
  if (tags !== undefined) {
    const term = operand(0);
    const test = (): void => listing.emit(TEST_TAG, { term, tags, otherwise: writer.failure });
    if (except.length > 0) return inspect(term, test);
    test();
    return true;
  }
  switch (inline) {
    case "integer":
    case "float":
    case "number": {
      const term = operand(0);
      const small = Number(inline !== "float");
      const refused = { integer: Mark.FLOAT, float: Mark.WIDE_INTEGER, number: NONE }[inline];
      const otherwise = writer.failure;
      return inspect(
        term,
        (slow) => listing.emit(TEST_NUMBER, { term, small, refused, otherwise, slow }),
      );
    }
    case "identical":
    case "notIdentical": {
      const [left, right, wanted] = [operand(0), operand(1), Number(inline === "identical")];
      listing.emit(TEST_IDENTITY, { left, right, wanted, otherwise: writer.failure });
      return true;
    }
    case "termOrder": {
      const [left, right, result] = [operand(0), operand(1), writer.temporary()];
      const [less, equal, greater] = [Outcome.LESS, Outcome.EQUAL, Outcome.GREATER]
        .map((outcome) => (outcomes & outcome) !== 0 ? TRUE : FALSE);
      listing.emit(ORDER, { result, left, right, less, equal, greater });
      listing.emit(UNIFY_SIMPLE, { term: result, simple: TRUE, otherwise: writer.failure });
      return true;
    }
    case "compare": {
      const [left, right] = [operand(1), operand(2)];
      // An order that is given may be wrong in ways that only the built-in reports.
      if (!writer.isNew(goal.args[0])) return false;
      const result = writer.meet(goal.args[0]);
      listing.emit(ORDER, { result, left, right, less: LESS, equal: EQUAL, greater: GREATER });
      return true;
    }
    case "arg": {
      if (writer.isNew(goal.args[0])) return false;
      // Both paths must leave the same trial behind.
      writer.prepareToBind();
      const [position, term, argument] = [operand(0), operand(1), writer.temporary()];
      return inspect(term, (slow) => {
        listing.emit(GET_ARGUMENT, { argument, position, term, slow });
        if (match(writer, argument, goal.args[2])) writer.wakeBefore(goal.next);
      });
    }
    case "onText":
      listing.emit(TEST_TEXT, { term: operand(0), otherwise: writer.failure });
      return false;
    case "functor":
    case "parts":
    case "characterCode":
      return new ConversionLowering(writer, goal, callBuiltin)[inline]();
  }
  return false;
}
