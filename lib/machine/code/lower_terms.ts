/** Lowers the terms of a clause: unifying with them, and building them. */

import { type Cell, isVariable, Tag } from "../data/cells.ts";
import {
  BUILD,
  MOVE,
  NEW_VARIABLE,
  UNIFY,
  UNIFY_LIST,
  UNIFY_LIST_WITH_BOTH,
  UNIFY_LIST_WITH_HEAD,
  UNIFY_LIST_WITH_TAIL,
  UNIFY_SIMPLE,
  UNIFY_STRUCTURE,
} from "../instructions/unification.ts";
import type { ClauseWriter } from "./clause_writer.ts";
import { Constant, Fresh, Inner, type Part, type Source } from "./listing.ts";

const { INT, ATOM, STRUCT, LIST, BOX } = Tag;

/** A term with more parts than this is built and then unified, which takes no registers. */
const MAX_PARTS_TO_MATCH = 64;

export function isSimple(pattern: Cell): boolean {
  return (pattern & 15) === INT || (pattern & 15) === ATOM;
}

/** Whether it is all in its cell. */
function isImmediate(pattern: Cell): boolean {
  return (pattern & 3) === 1;
}

/** The variables of `patterns`, each as often as it occurs. */
export function variablesOf(writer: ClauseWriter, patterns: readonly Cell[]): Cell[] {
  const variables: Cell[] = [];
  for (const pending = [...patterns]; pending.length > 0;) {
    const pattern = pending.pop()!;
    if (isVariable(pattern)) variables.push(pattern);
    else if (!isImmediate(pattern)) pending.push(...writer.partsOf(pattern));
  }
  return variables;
}

/** The part for a variable, which from here on has a value, or for a constant. */
function flatPart(writer: ClauseWriter, pattern: Cell): Source | Fresh {
  if (!isVariable(pattern)) return new Constant(pattern);
  return writer.isNew(pattern) ? new Fresh(writer.meet(pattern)) : writer.homeOf(pattern);
}

/** Builds a pattern that needs words on the heap, and leaves it in the register `target`. */
function build(writer: ClauseWriter, target: number, pattern: Cell): void {
  const { code } = writer.body;
  const words: Part[] = [];
  // The words that are still to be filled in, and their patterns. The instruction writes its words
  // in order, so they are filled in order too, which makes each variable before it is used.
  const holes: [at: number, pattern: Cell][] = [];
  const place = (term: Cell): number => {
    const start = words.length;
    const at = term >>> 4;
    const tag = term & 15;
    const rawWords = tag === LIST ? 0 : tag === STRUCT ? 1 : tag === BOX ? 3 : code[at - 1];
    for (let i = 0; i < rawWords; i++) words.push(new Constant(code[at + i]));
    for (const part of writer.partsOf(term)) holes.push([words.push(0) - 1, part]);
    return start << 4 | tag;
  };
  const root = place(pattern);
  for (const [at, part] of holes) {
    const isFlat = isVariable(part) || isImmediate(part);
    words[at] = isFlat ? flatPart(writer, part) : new Inner(place(part));
  }
  writer.allocate(words.length);
  writer.listing.emit(BUILD, { target, root, words });
}

/** Where the term is, once it has been built if need be. */
export function load(writer: ClauseWriter, pattern: Cell): Source {
  if (isImmediate(pattern)) return new Constant(pattern);
  if (writer.isNew(pattern)) {
    writer.allocate(1);
    writer.listing.emit(NEW_VARIABLE, { target: writer.meet(pattern) });
  }
  if (isVariable(pattern)) return writer.homeOf(pattern);
  const target = writer.temporary();
  build(writer, target, pattern);
  return target;
}

function isSmallCompound(writer: ClauseWriter, pattern: Cell): boolean {
  if ((pattern & 15) !== STRUCT && (pattern & 15) !== LIST) return false;
  const pending = [pattern];
  for (let parts = 0; pending.length > 0; parts++) {
    if (parts + pending.length > MAX_PARTS_TO_MATCH) return false;
    const next = pending.pop()!;
    if (!isVariable(next) && !isImmediate(next)) pending.push(...writer.partsOf(next));
  }
  return true;
}

function matchList(writer: ClauseWriter, term: Source, [head, tail]: (Source | Fresh)[]): void {
  const { listing, failure: otherwise } = writer;
  if (head instanceof Fresh && tail instanceof Fresh) {
    listing.emit(UNIFY_LIST, { term, otherwise, head: head.register, tail: tail.register });
  } else if (head instanceof Fresh) {
    listing.emit(UNIFY_LIST_WITH_TAIL, {
      term,
      otherwise,
      head: head.register,
      tail: tail as Source,
    });
  } else if (tail instanceof Fresh) {
    listing.emit(UNIFY_LIST_WITH_HEAD, { term, otherwise, head, tail: tail.register });
  } else listing.emit(UNIFY_LIST_WITH_BOTH, { term, otherwise, head, tail });
}

function matchCompound(writer: ClauseWriter, term: Source, pattern: Cell): void {
  // A nested term goes to a register, and is matched next. Goals wake in the order of the bindings,
  // so where there may be any, the parts after it wait too.
  const later: [register: number, pattern: Cell][] = [];
  const parts = writer.partsOf(pattern).map((part) => {
    const mustWait = later.length > 0 && writer.engine.usesAttributes && !writer.isNew(part);
    if (!mustWait && (isVariable(part) || isImmediate(part))) return flatPart(writer, part);
    const register = writer.temporary();
    later.push([register, part]);
    return new Fresh(register);
  });
  const isList = (pattern & 15) === LIST;
  writer.allocate(isList ? 2 : parts.length + 1);
  if (isList) matchList(writer, term, parts);
  else {
    const header = writer.body.code[pattern >>> 4];
    writer.listing.emit(UNIFY_STRUCTURE, { term, header, otherwise: writer.failure, parts });
  }
  for (const [register, part] of later) match(writer, register, part);
}

/** Unifies a term with a pattern. Tells whether that may bind a variable. */
export function match(writer: ClauseWriter, term: Source, pattern: Cell): boolean {
  const { listing } = writer;
  if (writer.isNew(pattern)) {
    listing.emit(MOVE, { target: writer.meet(pattern), value: term });
    return false;
  }
  writer.prepareToBind();
  if (isSimple(pattern)) {
    listing.emit(UNIFY_SIMPLE, { term, simple: pattern, otherwise: writer.failure });
  } else if (isSmallCompound(writer, pattern)) matchCompound(writer, term, pattern);
  else listing.emit(UNIFY, { term, other: load(writer, pattern), otherwise: writer.failure });
  return true;
}

/** `=/2`. The side that exists is taken apart by the other. Tells whether it may bind. */
export function lowerUnification(writer: ClauseWriter, left: Cell, right: Cell): boolean {
  const isLeftLoaded = (isVariable(left) && !writer.isNew(left)) || writer.isNew(right);
  return match(writer, load(writer, isLeftLoaded ? left : right), isLeftLoaded ? right : left);
}

/** Unifies an argument with its pattern in the head. Tells whether it may bind. */
export function lowerArgument(writer: ClauseWriter, argument: Source, pattern: Cell): boolean {
  writer.freeTemporaries();
  if (!writer.isNew(pattern) || argument instanceof Constant) {
    return match(writer, argument, pattern);
  }
  writer.homes[pattern >>> 4] = argument;
  writer.meet(pattern);
  return false;
}

/** Unifies the arguments with the head, from left to right. Tells whether it may bind. */
export function lowerHead(writer: ClauseWriter): boolean {
  let mayBind = false;
  writer.body.headPatterns.forEach((pattern, register) => {
    mayBind = lowerArgument(writer, register, pattern) || mayBind;
  });
  return mayBind;
}
