/**
 * Calling a tabled predicate: SLG resolution with local scheduling, over delimited continuations.
 *
 * The first call of a variant runs the clauses to exhaustion, each ending in `ADD_ANSWER`. A call
 * that meets an incomplete table becomes a consumer: its frames up to the nearest `ADD_ANSWER` are
 * stored, and it fails. A leader then feeds answers to consumers until none is left unread, which
 * completes its tables. Only then does its own caller get answers.
 *
 * The negation of an incomplete table is stored in the same way. It is dropped if the table gets a
 * true answer. When the leader has nothing else to do, it goes on with the negation delayed.
 */

import { Tuple } from "../../builtins/mod.ts";
import { addressOf, callClauses } from "../../machine/internals.ts";
import {
  argumentOf,
  CALL_GOAL,
  type Cell,
  copyTerm,
  enterCatch,
  FALSE,
  knownAtom,
  type Machine,
  makeCons,
  makeIndicator,
  makeList,
  NIL,
  permissionError,
  smallInteger,
  smallValue,
  Step,
  takeItems,
  TRUE,
  Variables,
} from "../../machine/mod.ts";
import {
  copyFrame,
  detachedSlot,
  findSegment,
  hasBarriers,
  procedureAt,
  pushCopy,
} from "../continuations/mod.ts";
import { ADD_ANSWER, addAnswer, hasAttributes } from "./answers.ts";
import { delay, delaysOf, NEGATIVE, setDelays } from "./delays.ts";
import { Evaluation } from "./evaluation.ts";
import { type Consumer, hashOfCall, Table, type Tabled } from "./table.ts";
import { findTable, spaceOf } from "./views.ts";
import { keepsAnswers, nextSource, revalidate } from "./refresh.ts";
import { isUnderNegation, Warnings } from "./warnings.ts";
import { witnessOf } from "./witness.ts";

/**
 * What a caller wants of a table. Where the steps below keep this, they have in place of `ANSWERS`
 * the list of terms that each answer is to be unified with.
 */
export const Want = {
  ANSWERS: knownAtom("answers"),
  /** That it has no answer. */
  NEGATION: knownAtom("tnot"),
  /** Only that it be up to date. */
  CHECK: knownAtom("check"),
} as const;

const { ANSWERS, NEGATION, CHECK } = Want;

const call = /* @__PURE__ */ new Tuple();

/** Leaves in {@link call} the arguments that tell calls apart. */
function readCall(machine: Machine, { modes }: Tabled, args: Cell[]): void {
  let width = 0;
  for (let i = 0; i < args.length; i++) if (modes[i] === undefined) call.cells[width++] = args[i];
  call.analyse(machine, width);
}

/** The list of the terms that an answer to {@link call} gives values to. */
function answerTemplate(machine: Machine, { modes, aggregates }: Tabled, args: Cell[]): Cell {
  let moded = NIL;
  for (let i = args.length - 1; i >= 0 && aggregates.length > 0; i--) {
    if (modes[i] !== undefined) moded = makeCons(machine, args[i], moded);
  }
  return call.listOfVariables(machine, moded);
}

/** The table that the query has for a call, in whatever state. */
export function lookUp(machine: Machine, tabled: Tabled, args: Cell[]): Table | undefined {
  readCall(machine, tabled, args);
  return findTable(machine, tabled, hashOfCall(tabled.predicate.key, call), call);
}

/** `isAgain` says that this is the same call as before, after a check of its table. */
export function callTabled(
  machine: Machine,
  tabled: Tabled,
  args: Cell[],
  want: Cell,
  isAgain = false,
): boolean {
  const found = lookUp(machine, tabled, args);
  if (
    found !== undefined && found.progress === undefined &&
    witnessOf(machine)?.seen.has(found) === false
  ) {
    found.space.tables.remove(found);
    return callTabled(machine, tabled, args, want, isAgain);
  }
  const values = answerTemplate(machine, tabled, args);
  const wanted = want === ANSWERS ? values : want;
  if (found?.progress !== undefined) {
    return suspend(machine, smallInteger(found.progress.depth), wanted);
  }
  if (found !== undefined && !found.isOutdated) return serve(machine, found, wanted);

  const evaluation = Evaluation.of(machine);
  if (evaluation.tables.length === 0 && want !== CHECK && !isAgain) {
    const { tables } = tabled.shared;
    evaluation.call = ++tables.serial;
    if (found === undefined) tables.sweepIfDue();
  }
  const space = spaceOf(machine, tabled);
  // Filling it again each time that it is called could take exponential time, and not help.
  if (found?.group?.spoiltIn === evaluation.call && found.space === space) {
    return serve(machine, found, wanted);
  }
  if (found?.group?.state === "suspect" && found.group.checkedIn !== evaluation.call) {
    found.group.checkedIn = evaluation.call;
    const handle = machine.symbols.resource(found);
    machine.pushFrame(CALL_AGAIN, handle, makeList(machine, args), want);
    // An error ends the check. The table's own clauses then meet it again, and may catch it.
    if (want !== CHECK) enterCatch(machine, machine.newVariable(), TRUE);
    return machine.pushFrame(CHECK_SOURCES, handle, smallInteger(0), FALSE);
  }
  const width = call.variableCount + tabled.aggregates.length;
  const table = new Table(space, tabled, hashOfCall(tabled.predicate.key, call), width);
  return generate(machine, table, args, values, wanted);
}

const CALL_AGAIN = /* @__PURE__ */ new Step("table/1", (machine, handle, args, want) => {
  const { tabled } = machine.symbols.externalOf(handle) as Table;
  return callTabled(machine, tabled, takeItems(machine, args, tabled.modes.length), want, true);
});

/**
 * Brings up to date the tables that a suspect one has read, from its edge `from` on, and makes it
 * valid if they all have the answers that they had. See `refresh.ts`.
 */
const CHECK_SOURCES: Step = /* @__PURE__ */ new Step(
  "table/1",
  (machine, handle, from, isFresh) => {
    const table = machine.symbols.externalOf(handle) as Table;
    for (let at = smallValue(from); table.group!.state === "suspect"; at++, isFresh = FALSE) {
      if ((at = nextSource(table, at)) < 0) return revalidate(machine, table);
      const edge = table.group!.edges[at];
      const { tabled } = edge.source as Table;
      const { args } = (edge.source as Table).loadCall(machine);
      const present = lookUp(machine, tabled, args);
      if ((present === undefined || present.isOutdated) && isFresh === FALSE) {
        machine.pushFrame(CHECK_SOURCES, handle, smallInteger(at), TRUE);
        return callTabled(machine, tabled, args, CHECK);
      }
      if (!keepsAnswers(machine, edge, present)) break;
    }
    return true;
  },
);

/** Starts to fill a new table, whose call is still in {@link call}. */
function generate(
  machine: Machine,
  table: Table,
  args: Cell[],
  values: Cell,
  wanted: Cell,
): boolean {
  const evaluation = Evaluation.of(machine);
  const depth = evaluation.tables.length;
  evaluation.begin(table);
  try {
    table.call.append(machine, call);
    machine.pushChoice(COMPLETE, smallInteger(depth), wanted);
  } catch (error) {
    evaluation.abandon(depth);
    throw error;
  }
  machine.watchChoice(evaluation);
  setDelays(machine, NIL);

  const { tabled } = table;
  if (tabled.aggregates.length > 0 || hasAttributes(machine, values)) {
    args = generalised(machine, tabled, args);
    readCall(machine, tabled, args);
    values = answerTemplate(machine, tabled, args);
  }
  machine.pushFrame(ADD_ANSWER, smallInteger(depth), values);
  witnessOf(machine)?.seen.add(table);
  witnessOf(machine)?.willFill(tabled.predicate, args);
  return runClauses(machine, tabled, args);
}

/** A table must serve every variant, so its clauses see no moded value and no constraint. */
function generalised(machine: Machine, { modes }: Tabled, args: Cell[]): Cell[] {
  const open = args.map((cell, i) => modes[i] === undefined ? cell : machine.newVariable());
  const list = makeList(machine, open);
  if (!hasAttributes(machine, list)) return open;
  return takeItems(machine, copyTerm(machine, list, Variables.PLAIN), open.length);
}

function runClauses(machine: Machine, { predicate, callsArgument }: Tabled, args: Cell[]): boolean {
  if (callsArgument) return machine.pushFrame(CALL_GOAL, args[0]);
  const clauses = predicate.clausesFor(machine);
  const at = machine.newFrame(predicate);
  for (let i = 0; i < args.length; i++) machine.heap[at + i] = args[i];
  if (clauses !== undefined) return callClauses(machine, clauses, at);
  machine.engine.database.reads.tell(machine, predicate, at);
  return false;
}

/** Gives the caller of a complete table what it wants, and records that it has read the table. */
function serve(machine: Machine, table: Table, wanted: Cell): boolean {
  if (wanted === CHECK) return true;
  Evaluation.filling(machine)?.readTable(table);
  const { database: { reads }, services } = machine.engine;
  if (reads.hasListeners && table.space.view === undefined) reads.tellOfUse(machine, table);
  if (table.group?.state === "stale") services.get(Warnings).readStale(machine, table);
  if (wanted !== NEGATION) return giveAnswers(machine, table, 0, wanted);
  return !table.hasAnswer || (!table.hasTrueAnswer && delay(machine, table, NEGATIVE, NIL));
}

function giveAnswer(machine: Machine, table: Table, row: number, values: Cell): boolean {
  if (!table.answers.unify(machine, row, values)) return false;
  return table.conditions?.byRow.has(row) !== true || delay(machine, table, row, values);
}

/**
 * If the caller's clause has nothing left to do but add an answer, as in right recursion, does that
 * for the rows from `row` on, without a choice point for each. Gives the first that it has left.
 */
function passOn(machine: Machine, table: Table, row: number, values: Cell): number {
  const frame = addressOf(machine.frame);
  if (!endsClause(machine, frame) || machine.stepper !== undefined) return row;
  const owner = Evaluation.of(machine).tables[smallValue(machine.heap[frame + 2])];
  if (owner.tabled.aggregates.length > 0 || machine.engine.usesAttributes) return row;
  const { answers } = table;
  const { top } = machine;
  const trailTop = machine.beginTrial();
  while (machine.fuel > 0 && table.conditions === undefined) {
    if ((row = answers.skipRemoved(row)) === answers.count) break;
    machine.fuel -= 2;
    if (answers.unify(machine, row++, values)) addAnswer(machine, owner, machine.heap[frame + 3]);
    machine.undo(trailTop);
    machine.top = top;
  }
  return row;
}

function giveAnswers(machine: Machine, table: Table, from: number, values: Cell): boolean {
  const { answers } = table;
  const row = answers.skipRemoved(passOn(machine, table, from, values));
  if (row === answers.count) return false;
  const next = answers.skipRemoved(row + 1);
  if (next < answers.count) {
    machine.pushChoice(NEXT_ANSWER, machine.symbols.resource(table), smallInteger(next), values);
  }
  return giveAnswer(machine, table, row, values);
}

const NEXT_ANSWER: Step = /* @__PURE__ */ new Step(
  "table/1",
  (machine, handle, row, values) =>
    giveAnswers(machine, machine.symbols.externalOf(handle) as Table, smallValue(row), values),
);

function endsClause(machine: Machine, frame: number): boolean {
  return machine.heap[frame] === ADD_ANSWER.header;
}

/** Stores `[Wanted, Delays|Frames]`, where the frames are chained outermost first. */
function suspend(machine: Machine, depth: Cell, wanted: Cell): boolean {
  if (wanted === CHECK) return true;
  const evaluation = Evaluation.of(machine);
  const table = evaluation.tables[smallValue(depth)];
  if (wanted === NEGATION && table.hasTrueAnswer) {
    evaluation.restOn(table);
    return false;
  }
  const { frames, delimiter } = findSegment(machine, endsClause);
  if (delimiter === 0) {
    // Something like `findall/3` needs all the answers of a table that depends on its result.
    const indicator = makeIndicator(machine, table.tabled.predicate.key);
    throw permissionError(machine, "access", "incomplete_table", indicator);
  }
  frames.push(delimiter);
  let chain = NIL;
  for (const frame of frames) {
    chain = copyFrame(machine, frame, chain);
    const at = addressOf(chain) + 2;
    for (let i = procedureAt(machine, frame).slots - 1; i >= 0; i--) {
      const slot = detachedSlot(machine, machine.heap[at + i]);
      machine.heap[at + i] = slot;
    }
  }
  const owner = evaluation.tables[smallValue(machine.heap[delimiter + 2])];
  const stored = makeList(machine, [wanted, delaysOf(machine)], chain);
  const consumer = table.newConsumer(owner, evaluation.store.add(machine, stored));
  if (wanted === NEGATION) evaluation.addNegation(consumer);
  else evaluation.addConsumer(consumer);
  if (isUnderNegation(machine, frames)) {
    machine.engine.services.get(Warnings).negatedInLoop(table, owner);
  }
  return false;
}

/** Runs when a table's clauses are exhausted, and again after each consumer that it has fed. */
const COMPLETE: Step = /* @__PURE__ */ new Step("table/1", (machine, depthCell, wanted) => {
  const evaluation = machine.unwatchChoice() as Evaluation;
  const depth = smallValue(depthCell);
  const table = evaluation.tables[depth];
  const progress = table.progress!;
  let abolished: Table[] | undefined = undefined;
  try {
    if (!evaluation.isLeader(depth)) {
      evaluation.resign(progress);
      return suspend(machine, depthCell, wanted);
    }
    progress.feeding = evaluation.nextReady(progress) ?? evaluation.nextNegation(progress);
    if (progress.feeding !== undefined) machine.pushChoice(COMPLETE, depthCell, wanted);
    else abolished = evaluation.complete(depth);
  } catch (error) {
    evaluation.abandon(depth);
    throw error;
  }
  if (progress.feeding !== undefined) {
    machine.watchChoice(evaluation);
    return resume(machine, depthCell, progress.feeding);
  }
  try {
    return serve(machine, table, wanted);
  } finally {
    abolished?.forEach((each) => each.space.tables.remove(each));
  }
});

function pushChain(machine: Machine, chain: Cell): true {
  for (; chain !== NIL; chain = machine.heap[addressOf(chain) + 1]) {
    pushCopy(machine, addressOf(chain));
  }
  return true;
}

const PUSH_CHAIN = /* @__PURE__ */ new Step("table/1", pushChain);

function resume(machine: Machine, leader: Cell, { table, position }: Consumer): boolean {
  const stored = Evaluation.of(machine).store.load(machine, position);
  const wanted = argumentOf(machine, stored, 0);
  const delaysAndChain = argumentOf(machine, stored, 1);
  const chain = argumentOf(machine, delaysAndChain, 1);
  setDelays(machine, argumentOf(machine, delaysAndChain, 0));
  let rest = chain;
  while (rest !== NIL && !hasBarriers(procedureAt(machine, addressOf(rest)))) {
    rest = machine.heap[addressOf(rest) + 1];
  }
  // A cut must not remove the choice of the next answer, so such frames are pushed after it.
  if (rest === NIL) pushChain(machine, chain);
  else machine.pushFrame(PUSH_CHAIN, chain);
  return wanted === NEGATION ? delay(machine, table, NEGATIVE, NIL) : feed(machine, leader, wanted);
}

/** It always leaves a choice point, since the answer that it gives may lead to another. */
function feed(machine: Machine, leader: Cell, values: Cell): boolean {
  const consumer = Evaluation.of(machine).tables[smallValue(leader)].progress!.feeding!;
  const { answers } = consumer.table;
  const progress = consumer.table.progress!;
  const row = answers.skipRemoved(passOn(machine, consumer.table, consumer.row, values));
  consumer.row = Math.min(row + 1, answers.count);
  if (consumer.row > progress.unread) progress.unread = consumer.row;
  if (row === answers.count) {
    progress.addIdle(consumer);
    return false;
  }
  machine.pushChoice(FEED, leader, values);
  return giveAnswer(machine, consumer.table, row, values);
}

const FEED: Step = /* @__PURE__ */ new Step("table/1", feed);
