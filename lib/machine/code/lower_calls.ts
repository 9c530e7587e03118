/** Lowers a call: its arguments, its continuation, and the moves that put both in place. */

import type { Predicate } from "../database/predicate.ts";
import {
  CALL,
  CALL_CLOSURE,
  CALL_IN_HOST,
  CALL_SEARCH,
  ClosureUse,
  MAKE_CLOSURE,
  PUSH_FRAME,
  reasonToCall,
} from "../instructions/calls.ts";
import { TEST_TAG } from "../instructions/inspection.ts";
import { MOVE } from "../instructions/unification.ts";
import type { ClauseWriter } from "./clause_writer.ts";
import { type Goal, Op } from "./goal.ts";
import { Block, type Listing, type Source } from "./listing.ts";
import { tagsFor } from "./lower_builtins.ts";
import { load } from "./lower_terms.ts";

/** Moves that put each of `args` in the register of its position, and overwrite none too early. */
function orderMoves(args: readonly Source[], spare: number): [number, Source][] {
  const moves: [number, Source][] = [];
  const waiting: [number, Source][] = [];
  args.forEach((source, target) => target !== source && waiting.push([target, source]));
  const isFree = (move: [number, Source]): boolean =>
    waiting.every((other) => other[1] !== move[0]);
  while (waiting.length > 0) {
    const ready = waiting.findIndex(isFree);
    if (ready >= 0) {
      moves.push(waiting.splice(ready, 1)[0]);
      continue;
    }
    // The rest form rings, which a spare register breaks.
    const saved = waiting[0][0];
    moves.push([spare, saved]);
    for (const move of waiting) if (move[1] === saved) move[1] = spare;
  }
  return moves;
}

function closureOf(writer: ClauseWriter, start: Goal): Source {
  for (const variable of start.args) load(writer, variable);
  const target = writer.temporary();
  writer.listing.emit(MAKE_CLOSURE, { target, ...writer.frameAt(start) });
  return target;
}

/** Has `clause/2` call a reader. Where there is none, the code goes on in a new block. */
function lowerReading(listing: Listing, entry: Predicate, [closure, body]: Source[]): void {
  const [otherwise, context] = [new Block(), entry.module.context.qualifier];
  listing.emit(TEST_TAG, { term: body, tags: tagsFor("var")! | tagsFor("callable")!, otherwise });
  listing.emit(CALL_CLOSURE, { closure, context, use: ClosureUse.READ, otherwise, added: [body] });
  listing.begin(otherwise);
}

/**
 * Ends the block.
 *
 * @param knowsCallee Whether the callee is sure to be what it was when the goal was translated. Then
 * goals that are arguments may go as frames, in place of terms.
 */
export function lowerCall(writer: ClauseWriter, goal: Goal, knowsCallee: boolean): void {
  const { listing } = writer;
  const predicate = goal.procedure!;
  writer.pushPending(goal.next.live);
  const args = goal.args.map((pattern, index) => {
    const closure = knowsCallee ? goal.closures?.[index] : undefined;
    return closure === undefined ? load(writer, pattern) : closureOf(writer, closure);
  });
  if (goal.next.op !== Op.PROCEED) listing.emit(PUSH_FRAME, writer.frameAt(goal.next));
  // The inline form of a search, such as `between/3`, is code of its own behind the link.
  if (knowsCallee && goal.builtin?.isSearch && goal.builtin.properties.inline !== "between") {
    if (goal.builtin.properties.inline === "clause") lowerReading(listing, predicate, args);
    return listing.emit(CALL_SEARCH, { header: predicate.header, fuel: 1, args });
  }
  const moves = orderMoves(args, writer.temporary());
  const arity = args.length;
  if (listing.purpose !== "tracing") {
    return listing.emit(CALL, { link: writer.engine.code.linkOf(predicate), arity, moves });
  }
  for (const [target, value] of moves) listing.emit(MOVE, { target, value });
  listing.emit(CALL_IN_HOST, { reason: reasonToCall(predicate.header), arity, fuel: 0 });
}
