/**
 * Tries the clauses of an {@link Overlay} in turn.
 *
 * Each of its parts is searched through its own indexes. Usually only one has a candidate, and the
 * ordinary search takes over. Otherwise each later part gets a choice point at once, which fixes
 * what the call will see there, and a cut in any clause removes them all.
 */

import { NONE, smallInteger, structAt } from "../data/cells.ts";
import { TRUE } from "../data/known.ts";
import { knownFrameHeader } from "../data/symbols.ts";
import { type ClauseBlock, NO_INDEX, READER_SLOT } from "../database/clause_block.ts";
import { Field } from "../database/clause_code.ts";
import type { ClauseTable } from "../database/clause_table.ts";
import { type Erasures, isHidden } from "../database/erasures.ts";
import type { Overlay } from "../database/overlay.ts";
import type { Machine } from "../machine.ts";
import {
  acceptClause,
  firstKey,
  following,
  matchRecord,
  Purpose,
  pushRule,
  seek,
  tryClauses,
} from "./clauses.ts";
import { Procedure } from "./procedure.ts";

const { DIED, ORDER, SERIAL, ARGUMENTS } = Field;

/** A run of hidden clauses this long is worth remembering. */
const LONG_RUN = 16;

/** How far a search has got in one part. */
class Cursor {
  index = NO_INDEX;
  /** The next candidates of the two chains, or 0. */
  keyed = 0;
  open = 0;

  constructor(
    readonly block: ClauseBlock,
    readonly limit: number,
    readonly generation: number,
    readonly hidden: Erasures | undefined,
    readonly hiddenCount: number,
  ) {}

  get hasMore(): boolean {
    return this.keyed !== 0 || this.open !== 0;
  }

  /** Finds the first candidates among about `count` clauses, and tells whether there are any. */
  start(machine: Machine, at: number, count: number): boolean {
    const { block } = this;
    const key = firstKey(machine, block.predicate, at);
    let keyed = block.select(machine, at, Math.max(count, block.liveCount), key);
    let open = block.selectedOpen;
    this.index = block.selectedIndex;
    const keyMayChange = this.index !== NO_INDEX && block.predicate.argumentsMayChange(machine) &&
      block.indexes[this.index]!.looksInsideMutable(machine, at);
    if (keyMayChange) [this.index, keyed, open] = [NO_INDEX, block.first, 0];
    this.keyed = this.#candidate(machine, this.#skipUnseen(keyed), at);
    this.open = this.#candidate(machine, this.#skipUnseen(open), at);
    return this.hasMore;
  }

  /** The first clause of a chain that was there when the part was, and isn't hidden. */
  #skipUnseen(clause: number): number {
    const { block, index, hidden, hiddenCount, limit, generation } = this;
    const code = block.words;
    const next = (clause: number): number => following(block, index, code, clause);
    // Those that `asserta/1` has added since come before the older ones.
    while (clause >= limit) clause = code[clause + ORDER] < 0 ? next(clause) : 0;
    if (hidden === undefined) return clause;
    while (clause !== 0 && clause < limit && code[clause + DIED] <= generation) {
      clause = next(clause);
    }
    if (clause === 0) return 0;
    // A queue that the view consumes would otherwise take quadratic time.
    const serial = code[clause + SERIAL];
    const known = hidden.runs.get(serial);
    if (known?.block === block && known.index === index && known.count <= hiddenCount) {
      clause = known.last;
    }
    let last = 0;
    let length = 0;
    for (; clause !== 0 && clause < limit; last = clause, clause = next(clause), length++) {
      const isDead = code[clause + DIED] <= generation;
      if (!isDead && !isHidden(hidden, hiddenCount, code[clause + SERIAL])) break;
    }
    if (length >= LONG_RUN) hidden.runs.set(serial, { block, index, last, count: hiddenCount });
    return clause;
  }

  #candidate(machine: Machine, clause: number, at: number): number {
    const { block, index, hidden, hiddenCount } = this;
    const code = block.words;
    const key = firstKey(machine, block.predicate, at);
    for (;;) {
      clause = seek(machine, block, index, clause, at, key, this.limit, this.generation);
      if (clause === 0 || !isHidden(hidden, hiddenCount, code[clause + SERIAL])) return clause;
      clause = following(block, index, code, clause);
      machine.spend(8);
    }
  }

  /** Gives the next candidate, and looks for the one after it. */
  take(machine: Machine, at: number): number {
    const { block, keyed, open } = this;
    const code = block.words;
    const isKeyed = open === 0 || (keyed !== 0 && code[keyed + ORDER] < code[open + ORDER]);
    const clause = isKeyed ? keyed : open;
    const next = this.#candidate(machine, following(block, this.index, code, clause), at);
    if (isKeyed) this.keyed = next;
    else this.open = next;
    return clause;
  }
}

/** The alternative of a search through one part. */
class Retry extends Procedure {
  constructor() {
    super(11);
    this.header = knownFrameHeader(this);
  }

  push(machine: Machine, cursor: Cursor, at: number, purpose: number, height: number): void {
    const { symbols } = machine;
    const { block, hidden, hiddenCount, index, keyed, open, limit, generation } = cursor;
    machine.pushChoice(
      this,
      structAt(at - 2),
      symbols.resource(block),
      hidden === undefined ? TRUE : symbols.resource(hidden),
      ...[hiddenCount, index, keyed, open, limit, generation, purpose, height].map(smallInteger),
    );
  }

  interpret(machine: Machine, at: number): boolean {
    const { heap, symbols } = machine;
    machine.fuel--;
    const block = symbols.externalOf(heap[at + READER_SLOT]) as ClauseBlock;
    const hidden = heap[at + 2] === TRUE ? undefined : symbols.externalOf(heap[at + 2]) as Erasures;
    const number = (slot: number): number => heap[at + slot] >>> 4;
    const cursor = new Cursor(block, number(7), number(8), hidden, number(3));
    cursor.index = heap[at + 4] >> 4;
    cursor.keyed = number(5);
    cursor.open = number(6);
    return tryNext(machine, cursor, number(0) + 2, number(9), number(10));
  }
}

const RETRY = /* @__PURE__ */ new Retry();

/** Tries one clause. A cut in it goes back to `height`. */
function tryNext(
  machine: Machine,
  cursor: Cursor,
  at: number,
  purpose: number,
  height: number,
): boolean {
  const { block } = cursor;
  const { words, predicate: { arity } } = block;
  const clause = cursor.take(machine, at);
  const body = words[clause + ARGUMENTS + arity];
  if (cursor.hasMore) RETRY.push(machine, cursor, at, purpose, height);
  if (purpose < Purpose.INSPECT && body !== TRUE) {
    return pushRule(machine, block.bodyOf(machine, clause), at, height);
  }
  const wanted = purpose === Purpose.CALL ? NONE : machine.heap[at - 1];
  return matchRecord(machine, words, clause, at, arity, wanted) &&
    acceptClause(machine, block, clause, purpose);
}

export function searchOverlay(
  machine: Machine,
  { front, below, back, hidden, hiddenCount }: Overlay,
  at: number,
  purpose: number,
): boolean {
  const cursors: Cursor[] = [];
  const addOwn = (table: ClauseTable | undefined): void => {
    if (table === undefined) return;
    const { block } = table;
    const cursor = new Cursor(block, block.buffer.top, block.generation, undefined, 0);
    if (cursor.start(machine, at, 0)) cursors.push(cursor);
  };
  addOwn(front);
  for (const { block, limit, generation, count } of below) {
    const cursor = new Cursor(block, limit, generation, hidden, hiddenCount);
    if (cursor.start(machine, at, count)) cursors.push(cursor);
  }
  addOwn(back);

  if (cursors.length === 0) return false;
  if (cursors.length === 1 && cursors[0].hidden === undefined) {
    const { block, index, keyed, open, limit, generation } = cursors[0];
    return tryClauses(machine, block, index, keyed, open, at, limit, generation, purpose);
  }
  const height = machine.choiceTop;
  while (cursors.length > 1) RETRY.push(machine, cursors.pop()!, at, purpose, height);
  return tryNext(machine, cursors[0], at, purpose, height);
}
