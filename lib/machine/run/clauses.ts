/** Tries a predicate's stored clauses in turn: for a call, for `clause/2` and for `retract/1`. */

import type { Body } from "../code/body.ts";
import { type Cell, deref, NONE, Tag } from "../data/cells.ts";
import { TRUE } from "../data/known.ts";
import { knownFrameHeader } from "../data/symbols.ts";
import { type ClauseBlock, NO_INDEX, READER_SLOT } from "../database/clause_block.ts";
import { clearVariables, Field, instantiate, match, mayMatch } from "../database/clause_code.ts";
import { principalKey } from "../database/index_keys.ts";
import type { Clauses } from "../database/overlay.ts";
import type { Predicate } from "../database/predicate.ts";
import { FALLBACK } from "../database/rule_form.ts";
import type { Machine } from "../machine.ts";
import { SOLVE } from "./call.ts";
import { Procedure } from "./procedure.ts";

const { REF, INT, STRUCT } = Tag;
const { DIED, NEXT, KEY, ORDER, SERIAL, VARIABLES, ARGUMENTS } = Field;
const FACT_BODY = TRUE;
const HIDDEN_BODY = FALLBACK;
const UNKNOWN = -1;

/** What to do with a clause whose head unifies. */
export const Purpose = {
  CALL: 0,
  /** Unify its body too. A frame has that in the word before the arguments. */
  INSPECT: 2,
  /** The same, and erase it. */
  RETRACT: 3,
} as const;

const { CALL, INSPECT, RETRACT } = Purpose;

/** A frame of `predicate` with the arguments at `from`, and with `body` in place of its parent. */
function frameOfClause(machine: Machine, predicate: Predicate, from: number, body: Cell): number {
  const at = machine.newFrame(predicate);
  const { heap } = machine;
  heap[at - 1] = body;
  for (let i = 0; i < predicate.slots; i++) heap[at + i] = heap[from + i];
  return at;
}

/**
 * `at` is the address of the arguments. For a call they are in a frame of the table's predicate, and
 * `body` is `NONE`. Otherwise they may be anywhere, and get a frame only if a choice point needs it.
 */
export function searchClauses(
  machine: Machine,
  table: Clauses,
  at: number,
  purpose: number,
  body: Cell,
): boolean {
  const { predicate } = table;
  const { reads } = machine.engine.database;
  if (reads.hasListeners) reads.tell(machine, predicate, at);
  if (table.isOverlay) {
    if (body !== 0) at = frameOfClause(machine, predicate, at, body);
    return table.search(machine, at, purpose);
  }
  const { block } = table;
  const { generation, buffer: { words: code, top: limit } } = block;
  const key = firstKey(machine, predicate, at);
  let keyed = block.select(machine, at, block.liveCount, key);
  const index = block.selectedIndex;
  let open = block.selectedOpen;
  let second = UNKNOWN;

  if (open === 0) {
    if (keyed === 0) return false;
    // Most searches have one candidate, which is as quickly tried as looked at.
    const isLast = following(block, index, code, keyed) === 0 && code[keyed + DIED] > generation;
    if (!isLast) keyed = seek(machine, block, index, keyed, at, key, limit, generation);
    if (keyed === 0) return false;
    const next = isLast ? 0 : following(block, index, code, keyed);
    second = next && seek(machine, block, index, next, at, key, limit, generation);
    if (second === 0 && (index <= 0 || !predicate.argumentsMayChange(machine))) {
      const height = machine.choiceTop;
      if (body === 0 && code[keyed + ARGUMENTS + predicate.slots] !== FACT_BODY) {
        const rule = block.bodyToRun(machine, keyed);
        if (rule !== undefined) return pushRule(machine, rule, at, height);
        return matchRecord(machine, code, keyed, at, predicate.slots, NONE) &&
          pushBodyAsTerm(machine, block, keyed, height);
      }
      return matchRecord(machine, code, keyed, at, predicate.slots, body) &&
        acceptClause(machine, block, keyed, purpose);
    }
  } else {
    keyed = keyed && seek(machine, block, index, keyed, at, key, limit, generation);
    open = seek(machine, block, index, open, at, key, limit, generation);
  }
  if (body !== 0) at = frameOfClause(machine, predicate, at, body);
  return tryClauses(machine, block, index, keyed, open, at, limit, generation, purpose, second);
}

/** The key of the first of the arguments at `at`, or 0 if any clause may match it. */
export function firstKey(machine: Machine, predicate: Predicate, at: number): number {
  if (predicate.slots === 0) return 0;
  const { heap } = machine;
  return principalKey(machine, heap, 0, deref(heap, heap[at]));
}

export function following(
  block: ClauseBlock,
  index: number,
  code: Int32Array,
  clause: number,
): number {
  if (index < 0) return code[clause + NEXT];
  return block.indexes[index]!.links[Math.abs(code[clause + ORDER])];
}

/** The first clause of a chain, from `clause` on, that the call sees and that may match; or 0. */
export function seek(
  machine: Machine,
  block: ClauseBlock,
  index: number,
  clause: number,
  at: number,
  key: number,
  limit: number,
  generation: number,
): number {
  const code = block.buffer.words;
  for (let steps = 0; clause !== 0 && clause < limit; steps++) {
    const clauseKey = code[clause + KEY];
    if (code[clause + DIED] <= generation) block.wastedSteps++;
    else if (
      (key === clauseKey || key === 0 || clauseKey === 0) &&
      mayMatch(machine, code, clause, at, block.predicate)
    ) return clause;
    if (steps === 1024) {
      machine.spend(steps);
      steps = 0;
    }
    clause = following(block, index, code, clause);
  }
  return 0;
}

/** Unifies the arguments with a stored clause's, and `body` with its body unless that is `NONE`. */
export function matchRecord(
  machine: Machine,
  code: Int32Array,
  clause: number,
  at: number,
  arity: number,
  body: Cell,
): boolean {
  const count = code[clause + VARIABLES];
  if (count !== 0) clearVariables(machine, count);
  for (let i = 0; i < arity; i++) {
    const pattern = code[clause + ARGUMENTS + i];
    const { heap, variables } = machine;
    const cell = deref(heap, heap[at + i]);
    // Atoms and small integers, whose tags differ in one bit.
    if ((pattern & 11) === INT) {
      if (cell === pattern) continue;
      if ((cell & 15) !== REF) return false;
      machine.bind(cell, pattern);
    } else if ((pattern & 15) === REF && variables[pattern >>> 4] === 0) {
      variables[pattern >>> 4] = cell;
    } else if (!match(machine, code, clause, pattern, cell, 0)) return false;
  }
  if (body === 0) return true;
  const pattern = code[clause + ARGUMENTS + arity];
  if (pattern === FACT_BODY && body === FACT_BODY) return true;
  return pattern !== HIDDEN_BODY && match(machine, code, clause, pattern, body, 0);
}

/** Finishes with a clause that {@link matchRecord} has matched. */
export function acceptClause(
  machine: Machine,
  block: ClauseBlock,
  clause: number,
  purpose: number,
): true {
  if (purpose === RETRACT) machine.databaseView.erase(machine, block, clause);
  else if (purpose === INSPECT) machine.inspectedSerial = block.buffer.words[clause + SERIAL];
  else if (machine.stepper !== undefined) machine.matchedFact = block.words[clause + Field.SOURCE];
  return true;
}

/** Has a rule run next, on the arguments at `at`. Its cut goes back to `height`. */
export function pushRule(machine: Machine, { start }: Body, at: number, height: number): true {
  const slots = machine.newFrame(start);
  const { heap } = machine;
  const arity = start.slots - 1;
  for (let i = 0; i < arity; i++) heap[slots + i] = heap[at + i];
  heap[slots + arity] = height << 4 | INT;
  machine.frame = (slots - 2) << 4 | STRUCT;
  return true;
}

/** The same for a rule with no translation, whose head {@link matchRecord} has just matched. */
function pushBodyAsTerm(
  machine: Machine,
  block: ClauseBlock,
  clause: number,
  height: number,
): true {
  const { words, predicate: { slots, module } } = block;
  const body = instantiate(machine, words, clause, words[clause + ARGUMENTS + slots]);
  return machine.pushFrame(SOLVE, body, height << 4 | INT, module.qualifier);
}

/**
 * `keyed` and `open` are the next candidates of the two chains, which are merged in order.
 * `second` is the candidate after the first, if that has been sought already.
 */
export function tryClauses(
  machine: Machine,
  block: ClauseBlock,
  index: number,
  keyed: number,
  open: number,
  at: number,
  limit: number,
  generation: number,
  purpose: number,
  second: number = UNKNOWN,
): boolean {
  const code = block.buffer.words;
  const arity = block.predicate.slots;
  const { top: heapTop, trailTop } = machine;
  // If the call's key may change, a clause in any other chain may be the next to match.
  const keyMayChange = index > 0 && block.predicate.argumentsMayChange(machine) &&
    block.indexes[index]!.looksInsideMutable(machine, at);
  const key = keyMayChange ? block.indexes[index]!.keyOfCall(machine, at) : 0;
  const first = firstKey(machine, block.predicate, at);
  const wanted = purpose === CALL ? NONE : machine.heap[at - 1];

  while (keyed !== 0 || open !== 0) {
    const isKeyed = open === 0 || (keyed !== 0 && code[keyed + ORDER] < code[open + ORDER]);
    const clause = isKeyed ? keyed : open;
    if (second === UNKNOWN) {
      const next = following(block, index, code, clause);
      second = next && seek(machine, block, index, next, at, first, limit, generation);
    }
    if (isKeyed) keyed = second;
    else open = second;
    second = UNKNOWN;
    const nextInOrder = keyMayChange ? code[clause + NEXT] : 0;
    const hasMore = keyed !== 0 || open !== 0 || (nextInOrder !== 0 && nextInOrder < limit);

    const isRule = code[clause + ARGUMENTS + arity] !== FACT_BODY && purpose === CALL;
    const height = machine.choiceTop;
    const body = isRule ? block.bodyToRun(machine, clause) : undefined;

    // The choice point is put off until the head has matched, but a translated rule matches its own.
    if (hasMore) machine.boundary = heapTop;
    if (body === undefined && !matchRecord(machine, code, clause, at, arity, wanted)) {
      if (!hasMore) return false;
      machine.undo(trailTop);
      machine.top = heapTop;
      machine.spend(16);
      continue;
    }

    if (hasMore) {
      const handle = machine.symbols.resource(block);
      const slots = machine.newFrame(keyMayChange ? RETRY_WITH_KEY : RETRY);
      const { heap } = machine;
      heap[slots] = (at - 2) << 4 | STRUCT;
      heap[slots + READER_SLOT] = handle;
      heap[slots + 2] = (index << 2 | purpose) << 4 | INT;
      heap[slots + 3] = keyed << 4 | INT;
      heap[slots + 4] = open << 4 | INT;
      heap[slots + 5] = limit << 4 | INT;
      heap[slots + 6] = generation << 4 | INT;
      if (keyMayChange) {
        heap[slots + 7] = nextInOrder << 4 | INT;
        heap[slots + 8] = key >> 16 << 4 | INT;
        heap[slots + 9] = (key & 0xffff) << 4 | INT;
      }
      machine.pushChoiceFrame((slots - 2) << 4 | STRUCT, heapTop, trailTop);
    }
    if (body !== undefined) return pushRule(machine, body, at, height);
    if (isRule) return pushBodyAsTerm(machine, block, clause, height);
    return acceptClause(machine, block, clause, purpose);
  }
  return false;
}

/** The alternative of a search through stored clauses. */
class Retry extends Procedure {
  constructor(slots: number) {
    super(slots);
    this.header = knownFrameHeader(this);
  }

  interpret(machine: Machine, at: number): boolean {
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

/**
 * The same, for a call whose key `nb_setarg/3` may change. It also saves the next clause in order
 * and both halves of the key. If the key has changed, it goes on from that clause with no index.
 */
class RetryWithKey extends Retry {
  override interpret(machine: Machine, at: number): boolean {
    const { heap } = machine;
    const block = machine.symbols.externalOf(heap[at + READER_SLOT]) as ClauseBlock;
    const args = (heap[at] >>> 4) + 2;
    const mode = heap[at + 2] >> 4;
    const key = heap[at + 8] >> 4 << 16 | heap[at + 9] >> 4;
    if (block.indexes[mode >> 2]!.keyOfCall(machine, args) === key) {
      return super.interpret(machine, at);
    }
    machine.fuel--;
    const limit = heap[at + 5] >>> 4;
    const generation = heap[at + 6] >>> 4;
    const first = firstKey(machine, block.predicate, args);
    const next = seek(machine, block, NO_INDEX, heap[at + 7] >>> 4, args, first, limit, generation);
    return tryClauses(machine, block, NO_INDEX, next, 0, args, limit, generation, mode & 3);
  }
}

const RETRY = /* @__PURE__ */ new Retry(7);
const RETRY_WITH_KEY = /* @__PURE__ */ new RetryWithKey(10);

/** Calls the clauses of a predicate that has some. */
export function callClauses(machine: Machine, table: Clauses, at: number): boolean {
  return searchClauses(machine, table, at, CALL, NONE);
}
