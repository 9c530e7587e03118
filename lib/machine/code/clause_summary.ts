/**
 * What a call must look like to get anywhere with a clause, read from the clause's record.
 *
 * Beyond the head, this looks at the unifications that a body starts with, as a grammar rule's
 * does, and at a comparison after those. A clause that is ruled out by them could only have bound
 * some variables and failed. That can't be observed unless a binding wakes a goal, so where
 * variables have attributes only the head counts.
 */

import { type Cell, isSmallInteger, isVariable, Tag } from "../data/cells.ts";
import { COMMA, CUT } from "../data/known.ts";
import type { Builtin } from "../database/builtin.ts";
import type { ClauseBlock } from "../database/clause_block.ts";
import { Field } from "../database/clause_code.ts";
import { firstOfStoredText, principalKey } from "../database/index_keys.ts";
import type { Machine } from "../machine.ts";

const { STRUCT, LIST } = Tag;

/** A place in a call: twice the position of an argument, plus one for the first argument of that. */
export type Place = number;

/** A comparison of two sides, each of which is a place or, with no place, a small integer. */
export interface Guard {
  readonly sides: readonly { readonly place?: Place; readonly cell: Cell }[];
  readonly outcomes: number;
}

export interface ClauseSummary {
  /** The key at each place, or 0 where anything matches. */
  readonly keys: readonly number[];
  readonly guard: Guard | undefined;
  /** Whether it comes to a cut before it calls any predicate of the program's. */
  readonly commits: boolean;
}

export function summarise(
  machine: Machine,
  block: ClauseBlock,
  clause: number,
  arity: number = block.predicate.arity,
): ClauseSummary {
  const { words, predicate: { module } } = block;
  const { database, usesAttributes } = machine.engine;
  const wordOf = (pattern: Cell, offset: number): Cell => words[clause + (pattern >>> 4) + offset];
  const firstOf = (pattern: Cell): Cell | undefined => {
    if ((pattern & 2) !== 0) return firstOfStoredText(words, clause, pattern);
    const tag = pattern & 15;
    return tag === LIST ? wordOf(pattern, 0) : tag === STRUCT ? wordOf(pattern, 1) : undefined;
  };
  const builtinOf = (goal: Cell): Builtin | undefined =>
    (goal & 15) === STRUCT
      ? database.builtinFor(database.predicate(module, wordOf(goal, 0)))
      : undefined;
  const reachesCut = (body: Cell): boolean => {
    for (; (body & 15) === STRUCT && wordOf(body, 0) === COMMA; body = wordOf(body, 2)) {
      const builtin = builtinOf(wordOf(body, 1));
      if (builtin === undefined) return wordOf(body, 1) === CUT;
      if (builtin.isControl) return false;
    }
    return body === CUT;
  };

  const commits = reachesCut(block.bodyAfter(clause, arity));
  const args = [...words.subarray(clause + Field.ARGUMENTS, clause + Field.ARGUMENTS + arity)];
  let comparison: { goal: Cell; outcomes: number } | undefined = undefined;
  let rest = usesAttributes ? 0 : block.bodyAfter(clause, arity);
  while ((rest & 15) === STRUCT) {
    const isLast = wordOf(rest, 0) !== COMMA;
    const goal = isLast ? rest : wordOf(rest, 1);
    const { inline, outcomes = 0 } = builtinOf(goal)?.properties ?? {};
    if (inline === "numberOrder") comparison = { goal, outcomes };
    if (inline !== "unify") break;
    const position = isVariable(wordOf(goal, 1)) ? args.indexOf(wordOf(goal, 1)) : -1;
    if (position >= 0 && !isVariable(wordOf(goal, 2))) args[position] = wordOf(goal, 2);
    rest = isLast ? 0 : wordOf(rest, 2);
  }

  const patterns = args.flatMap((pattern) => [pattern, firstOf(pattern)]);
  const keys = patterns.map((each) =>
    each === undefined ? 0 : principalKey(machine, words, clause, each)
  );
  if (comparison === undefined) return { keys, commits, guard: undefined };
  const sides = [1, 2].map((offset) => {
    const cell = wordOf(comparison.goal, offset);
    return isVariable(cell) && patterns.includes(cell)
      ? { place: patterns.indexOf(cell), cell }
      : { cell };
  });
  // Two constants are compared only on purpose, to keep a choice point that will fail.
  const isUsable = sides.some(({ place }) => place !== undefined) &&
    sides.every(({ place, cell }) => place !== undefined || isSmallInteger(cell));
  return { keys, commits, guard: isUsable ? { sides, outcomes: comparison.outcomes } : undefined };
}

/** The places at which the keys of the clauses are not all the same. */
export function tellingPlaces(summaries: readonly ClauseSummary[]): Place[] {
  return [...summaries[0].keys.keys()].filter((place) =>
    summaries.some(({ keys }) => keys[place] !== summaries[0].keys[place])
  );
}
