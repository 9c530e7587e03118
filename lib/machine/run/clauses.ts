/** Tries a predicate's stored clauses in turn: for a call, for `clause/2` and for `retract/1`. */

import { type Cell, deref, Tag } from "../data/cells.ts";
import { TRUE } from "../data/known.ts";
import { textHead } from "../data/text.ts";
import { type ClauseBlock, NO_INDEX, READER_SLOT } from "../database/clause_block.ts";
import { clearVariables, Field, match } from "../database/clause_code.ts";
import type { ClauseTable } from "../database/clause_table.ts";
import type { Goal } from "../database/goal.ts";
import { principalKey } from "../database/index_keys.ts";
import type { Machine } from "../machine.ts";
import { frameAt, runGoals, runInline } from "./interpreter.ts";
import { Procedure, type Status } from "./procedure.ts";
import { knownFrameHeader } from "../data/symbols.ts";

const { REF, INT, STRUCT, ATOM, LIST } = Tag;
const { DIED, NEXT, KEY, ORDER, VARIABLES, ARGUMENTS } = Field;
const FACT_BODY = TRUE;

/** What to do with a clause whose head unifies. */
export const Purpose = {
  CALL: 0,
  /** Like `CALL`, but gives up, with `null`, rather than run a rule or leave a choice point. */
  CALL_IF_SIMPLE: -1,
  /** Like `CALL_IF_SIMPLE`, but a cut follows, so a fact may have others after it. */
  CALL_FIRST_IF_FACT: -2,
  /** Unify its body with the word before the arguments. */
  INSPECT: 2,
  /** The same, and erase it. */
  RETRACT: 3,
} as const;

const { CALL, CALL_IF_SIMPLE, CALL_FIRST_IF_FACT, INSPECT, RETRACT } = Purpose;

/** The arguments after the first that are looked at to rule a clause out. */
const PREVIEWED_ARGUMENTS = 6;

/** `at` is the address of the arguments in a frame of the table's predicate. */
export function searchClauses(
  machine: Machine,
  table: ClauseTable,
  at: number,
  purpose: number,
): Status {
  const { block } = table;
  const { buffer, generation } = block;
  const first = block.select(machine, at);
  const { selectedIndex: index, selectedOpen } = block;
  const keyed = seek(machine, block, index, first, at, buffer.top, generation);
  const open = selectedOpen &&
    seek(machine, block, index, selectedOpen, at, buffer.top, generation);
  return tryClauses(machine, block, index, keyed, open, at, buffer.top, generation, purpose);
}

function following(block: ClauseBlock, index: number, code: Int32Array, clause: number): number {
  if (index === NO_INDEX) return code[clause + NEXT];
  return block.indexes[index]!.links[Math.abs(code[clause + ORDER])];
}

/** The first clause of a chain, from `clause` on, that the call sees and that may match; or 0. */
function seek(
  machine: Machine,
  block: ClauseBlock,
  index: number,
  clause: number,
  at: number,
  limit: number,
  generation: number,
): number {
  if (clause === 0) return 0;
  const code = block.buffer.words;
  const { heap } = machine;
  const arity = block.predicate.slots;
  const key = arity === 0 ? 0 : principalKey(machine, heap, 0, deref(heap, heap[at]));
  for (let steps = 0; clause !== 0 && clause < limit; steps++) {
    const clauseKey = code[clause + KEY];
    if (code[clause + DIED] <= generation) block.wastedSteps++;
    else if (
      (key === clauseKey || key === 0 || clauseKey === 0) &&
      mayMatch(machine, code, clause, at, arity)
    ) return clause;
    if (steps === 1024) {
      machine.spend(steps);
      steps = 0;
    }
    clause = following(block, index, code, clause);
  }
  return 0;
}

/** A quick look that saves both failed unifications and needless choice points. */
function mayMatch(
  machine: Machine,
  code: Int32Array,
  clause: number,
  at: number,
  arity: number,
): boolean {
  const { heap } = machine;
  for (let i = Math.min(arity, PREVIEWED_ARGUMENTS) - 1; i >= 0; i--) {
    const pattern = code[clause + ARGUMENTS + i];
    const tag = pattern & 15;
    if (tag === REF) continue;
    const cell = deref(heap, heap[at + i]);
    const cellTag = cell & 15;
    if (cellTag === REF) continue;
    if (tag === ATOM || tag === INT) {
      if (cell !== pattern) return false;
    } else if (tag === STRUCT) {
      if (cellTag !== STRUCT || heap[cell >>> 4] !== code[clause + (pattern >>> 4)]) return false;
    } else if (tag === LIST) {
      if (cellTag !== LIST && (cellTag & 2) === 0) return false;
      const first = code[clause + (pattern >>> 4)];
      if ((first & 15) !== ATOM && (first & 15) !== INT) continue;
      const head = cellTag === LIST ? deref(heap, heap[cell >>> 4]) : textHead(machine.bytes, cell);
      if (head !== first && (head & 15) !== REF) return false;
    }
  }
  return true;
}

function matchHead(
  machine: Machine,
  code: Int32Array,
  clause: number,
  at: number,
  arity: number,
): boolean {
  const { variables } = machine;
  for (let i = 0; i < arity; i++) {
    const pattern = code[clause + ARGUMENTS + i];
    const cell = machine.heap[at + i];
    if ((pattern & 15) === REF && variables[pattern >>> 4] === 0) variables[pattern >>> 4] = cell;
    else if (!match(machine, code, clause, pattern, cell, 0)) return false;
  }
  return true;
}

/** `keyed` and `open` are the next candidates of the two chains, which are merged in order. */
function tryClauses(
  machine: Machine,
  block: ClauseBlock,
  index: number,
  keyed: number,
  open: number,
  at: number,
  limit: number,
  generation: number,
  purpose: number,
): Status {
  const code = block.buffer.words;
  const arity = block.predicate.slots;
  const { top: heapTop, trailTop } = machine;

  while (keyed !== 0 || open !== 0) {
    const isKeyed = open === 0 || (keyed !== 0 && code[keyed + ORDER] < code[open + ORDER]);
    const clause = isKeyed ? keyed : open;
    const next = following(block, index, code, clause);
    if (isKeyed) keyed = seek(machine, block, index, next, at, limit, generation);
    else open = seek(machine, block, index, next, at, limit, generation);
    let hasMore = keyed !== 0 || open !== 0;

    const bodyPattern = code[clause + ARGUMENTS + arity];
    const isRule = bodyPattern !== FACT_BODY && purpose < INSPECT;
    if (purpose < CALL && isRule) return null;
    // A goal that the head wakes may fail before the cut.
    const isLoneOnly = purpose === CALL_IF_SIMPLE ||
      (purpose === CALL_FIRST_IF_FACT && machine.engine.usesAttributes);
    if (isLoneOnly && hasMore) return null;
    const body = isRule ? block.bodyOf(machine, clause) : undefined;
    clearVariables(machine, body === undefined ? code[clause + VARIABLES] : body.registerCount);

    // The choice point is put off until the head, and any tests before a cut, have passed.
    if (hasMore) machine.boundary = heapTop;
    let matches = matchHead(machine, code, clause, at, arity) &&
      (purpose < INSPECT || match(machine, code, clause, bodyPattern, machine.heap[at - 1], 0));
    let goal: Goal | undefined = body?.entry;
    if (matches && body?.earlyCut !== undefined && !machine.hasPending && !machine.stepper) {
      for (; matches && goal !== body.earlyCut; goal = goal!.next) {
        matches = runInline(machine, body, goal!);
      }
      goal = body.earlyCut.next;
      if (matches) hasMore = false;
    }
    if (!matches) {
      if (!hasMore) return false;
      machine.undo(trailTop);
      machine.top = heapTop;
      machine.spend(16);
      continue;
    }

    const height = machine.choiceTop;
    if (hasMore && purpose >= CALL) {
      if (body === undefined) block.predicate.hasFactLeftChoice = true;
      else body.hasLeftChoice = true;
      const handle = machine.symbols.resource(block);
      const slots = machine.newFrame(RETRY);
      const { heap } = machine;
      heap[slots] = (at - 2) << 4 | STRUCT;
      heap[slots + READER_SLOT] = handle;
      heap[slots + 2] = (index << 2 | purpose) << 4 | INT;
      heap[slots + 3] = keyed << 4 | INT;
      heap[slots + 4] = open << 4 | INT;
      heap[slots + 5] = limit << 4 | INT;
      heap[slots + 6] = generation << 4 | INT;
      machine.pushChoiceFrame((slots - 2) << 4 | STRUCT, heapTop, trailTop);
    }
    if (body === undefined) {
      if (purpose === RETRACT) machine.engine.eraseClause(machine, block, clause);
      return true;
    }
    machine.variables[body.barrier] = height << 4 | INT;
    // A rule that stays in the clause store may still have a hot body, which a point can compile.
    if (++body.entries > machine.engine.hotBodyEntries && !body.isOversized) {
      machine.frame = frameAt(machine, body, goal!);
      return true;
    }
    return runGoals(machine, body, goal!);
  }
  return false;
}

/** The alternative of a search through stored clauses. */
class Retry extends Procedure {
  constructor() {
    super(7);
    this.header = knownFrameHeader(this);
  }

  interpret(machine: Machine, at: number): Status {
    const { heap } = machine;
    machine.fuel--;
    const mode: Cell = heap[at + 2] >> 4;
    return tryClauses(
      machine,
      machine.symbols.externalOf(heap[at + READER_SLOT]) as ClauseBlock,
      mode >> 2,
      heap[at + 3] >>> 4,
      heap[at + 4] >>> 4,
      (heap[at] >>> 4) + 2,
      heap[at + 5] >>> 4,
      heap[at + 6] >>> 4,
      mode & 3,
    );
  }
}

const RETRY = new Retry();

/** Calls the clauses of a predicate that has some. */
export function callClauses(machine: Machine, table: ClauseTable, at: number): Status {
  return searchClauses(machine, table, at, CALL);
}
