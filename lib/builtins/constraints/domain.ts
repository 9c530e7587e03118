/**
 * Sets of integers, as immutable terms on the heap.
 *
 * A domain is `dom(Min, Max, Size, Holes)`, where `inf` and `sup` stand for what is infinite. Holes
 * is `[]` or `hole(Low, High, Holes)`, ascending, with a member between each two. So a set has one
 * form, and a change of its minimum shares all the holes. There is no empty domain: an operation
 * that would give one returns `NONE`. Only this file builds domains, so their words need no
 * dereferencing.
 */

import { type Cell, knownFunctor, type Machine, NIL, NONE, Tag } from "../../machine/mod.ts";
import {
  type Bound,
  boundOf,
  compareBounds,
  greater,
  lesser,
  makeBound,
  minus,
  opposite,
  plus,
} from "./bounds.ts";

const { INT, STRUCT } = Tag;

const DOMAIN = knownFunctor("dom", 4);
const HOLE = knownFunctor("hole", 3);

export const DomainSlot = { MIN: 1, MAX: 2, SIZE: 3, HOLES: 4 } as const;
const { MIN, MAX, SIZE, HOLES } = DomainSlot;
const LOW = 1;
const HIGH = 2;
const NEXT = 3;

/** A set as the low and the high bound of each run of members, ascending, in one flat array. */
export type Spans = Bound[];
export type Run = [low: Bound, high: Bound];

function boundIn(machine: Machine, term: Cell, slot: number): Bound {
  const cell = machine.heap[(term >>> 4) + slot];
  return (cell & 15) === INT ? cell >> 4 : boundOf(machine, cell);
}

export function minOf(machine: Machine, domain: Cell): Bound {
  return boundIn(machine, domain, MIN);
}

export function maxOf(machine: Machine, domain: Cell): Bound {
  return boundIn(machine, domain, MAX);
}

export function sizeOf(machine: Machine, domain: Cell): Bound {
  return boundIn(machine, domain, SIZE);
}

export function holesOf(machine: Machine, domain: Cell): Cell {
  return machine.heap[(domain >>> 4) + HOLES];
}

function nextOf(machine: Machine, hole: Cell): Cell {
  return machine.heap[(hole >>> 4) + NEXT];
}

function build(machine: Machine, min: Cell, max: Cell, size: Cell, holes: Cell): Cell {
  const address = machine.allocate(5);
  const heap = machine.heap;
  heap[address] = DOMAIN;
  heap[address + MIN] = min;
  heap[address + MAX] = max;
  heap[address + SIZE] = size;
  heap[address + HOLES] = holes;
  return address << 4 | STRUCT;
}

function makeHole(machine: Machine, low: Cell, high: Cell, next: Cell): Cell {
  const address = machine.allocate(4);
  const heap = machine.heap;
  heap[address] = HOLE;
  heap[address + LOW] = low;
  heap[address + HIGH] = high;
  heap[address + NEXT] = next;
  return address << 4 | STRUCT;
}

/** Copies the holes from `first` up to `end`, in front of `rest`. */
function copyHoles(machine: Machine, first: Cell, end: Cell, rest: Cell): Cell {
  if (first === end) return rest;
  const start = machine.top;
  for (let hole = first; hole !== end; hole = nextOf(machine, hole)) {
    const { heap, top } = machine;
    const next = (top + 4) << 4 | STRUCT;
    makeHole(machine, heap[(hole >>> 4) + LOW], heap[(hole >>> 4) + HIGH], next);
  }
  machine.heap[machine.top - 1] = rest;
  return start << 4 | STRUCT;
}

export function makeDomain(machine: Machine, min: Bound, max: Bound, holes: Cell = NIL): Cell {
  let size = plus(minus(max, min), 1);
  for (let hole = holes; hole !== NIL; hole = nextOf(machine, hole)) {
    size = plus(size, minus(boundIn(machine, hole, LOW), plus(boundIn(machine, hole, HIGH), 1)));
    machine.spend(4);
  }
  const low = makeBound(machine, min);
  const high = makeBound(machine, max);
  return build(machine, low, high, makeBound(machine, size), holes);
}

/** The first of the holes that doesn't end before `value`. */
function holeFrom(machine: Machine, holes: Cell, value: Bound): Cell {
  while (holes !== NIL && boundIn(machine, holes, HIGH) < value) holes = nextOf(machine, holes);
  return holes;
}

export function contains(machine: Machine, domain: Cell, value: Bound): boolean {
  if (value < boundIn(machine, domain, MIN) || value > boundIn(machine, domain, MAX)) return false;
  const hole = holeFrom(machine, holesOf(machine, domain), value);
  return hole === NIL || value < boundIn(machine, hole, LOW);
}

/** The members from `least` to `most`, which lie within the domain's bounds. */
export function clipped(machine: Machine, domain: Cell, least: Bound, most: Bound): Cell {
  const holes = holesOf(machine, domain);
  if (holes === NIL) return least > most ? NONE : makeDomain(machine, least, most);
  let first = holeFrom(machine, holes, least);
  if (first !== NIL && boundIn(machine, first, LOW) <= least) {
    least = plus(boundIn(machine, first, HIGH), 1);
    first = nextOf(machine, first);
  }
  const end = holeFrom(machine, first, most);
  if (end !== NIL) most = lesser(most, minus(boundIn(machine, end, LOW), 1));
  if (least > most) return NONE;
  return makeDomain(
    machine,
    least,
    most,
    end === NIL ? first : copyHoles(machine, first, end, NIL),
  );
}

/** All members but `value`, which is one of them. */
export function without(machine: Machine, domain: Cell, value: Bound): Cell {
  const min = minOf(machine, domain);
  const max = maxOf(machine, domain);
  const before = minus(value, 1);
  const after = plus(value, 1);
  if (value === min) return clipped(machine, domain, after, max);
  if (value === max) return clipped(machine, domain, min, before);

  const first = holesOf(machine, domain);
  const end = holeFrom(machine, first, before);
  let low = makeBound(machine, value);
  let high = low;
  let rest = end;
  if (rest !== NIL && boundIn(machine, rest, HIGH) === before) {
    low = machine.heap[(rest >>> 4) + LOW];
    rest = nextOf(machine, rest);
  }
  if (rest !== NIL && boundIn(machine, rest, LOW) === after) {
    high = machine.heap[(rest >>> 4) + HIGH];
    rest = nextOf(machine, rest);
  }
  const holes = copyHoles(machine, first, end, makeHole(machine, low, high, rest));
  const size = makeBound(machine, minus(sizeOf(machine, domain), 1));
  const { heap } = machine;
  return build(machine, heap[(domain >>> 4) + MIN], heap[(domain >>> 4) + MAX], size, holes);
}

export function spansOf(machine: Machine, domain: Cell): Spans {
  const spans = [minOf(machine, domain)];
  for (let hole = holesOf(machine, domain); hole !== NIL; hole = nextOf(machine, hole)) {
    spans.push(minus(boundIn(machine, hole, LOW), 1), plus(boundIn(machine, hole, HIGH), 1));
  }
  spans.push(maxOf(machine, domain));
  machine.spend(spans.length);
  return spans;
}

export function domainOfSpans(machine: Machine, spans: Spans): Cell {
  if (spans.length === 0) return NONE;
  let holes = NIL;
  for (let at = spans.length - 2; at > 0; at -= 2) {
    const low = makeBound(machine, plus(spans[at - 1], 1));
    holes = makeHole(machine, low, makeBound(machine, minus(spans[at], 1)), holes);
  }
  return makeDomain(machine, spans[0], spans[spans.length - 1], holes);
}

/** The members of any of the runs, which may be empty, overlap and come in any order. */
export function union(runs: Run[]): Spans {
  const spans: Spans = [];
  if (runs.length > 1) runs.sort((a, b) => compareBounds(a[0], b[0]));
  for (const { 0: low, 1: high } of runs) {
    if (low > high) continue;
    const last = spans.length - 1;
    if (last < 0 || low > plus(spans[last], 1)) spans.push(low, high);
    else spans[last] = greater(spans[last], high);
  }
  return spans;
}

/** The values may repeat and come in any order. */
export function spansOfValues(values: Bound[]): Spans {
  const spans: Spans = [];
  const isAscending = values.every((value, at) => at === 0 || values[at - 1] <= value);
  for (const value of isAscending ? values : [...new Set(values)].sort(compareBounds)) {
    const last = spans.length - 1;
    if (last < 0 || value > plus(spans[last], 1)) spans.push(value, value);
    else spans[last] = value;
  }
  return spans;
}

export function runsOf(spans: Spans): Run[] {
  const runs: Run[] = [];
  for (let at = 0; at < spans.length; at += 2) runs.push([spans[at], spans[at + 1]]);
  return runs;
}

/** The set is finite. */
export function forEachMember(spans: Spans, visit: (value: Bound) => void): void {
  for (let at = 0; at < spans.length; at += 2) {
    for (let value = spans[at]; value <= spans[at + 1]; value = plus(value, 1)) visit(value);
  }
}

export function intersection(a: Spans, b: Spans): Spans {
  const spans: Spans = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const low = greater(a[i], b[j]);
    const high = lesser(a[i + 1], b[j + 1]);
    if (low <= high) spans.push(low, high);
    if (high === a[i + 1]) i += 2;
    else j += 2;
  }
  return spans;
}

export function complement(spans: Spans): Spans {
  const gaps = [-Infinity, ...spans.map((bound, at) => plus(bound, at % 2 ? 1 : -1)), Infinity];
  return gaps.slice(gaps[1] === -Infinity ? 2 : 0, gaps.at(-2) === Infinity ? -2 : undefined);
}

/** Each member, or its opposite if `sign` is negative, plus `offset`. */
export function image(spans: Spans, sign: Bound, offset: Bound): Spans {
  const moved = spans.map((bound) => plus(sign < 0 ? opposite(bound) : bound, offset));
  return sign < 0 ? moved.reverse() : moved;
}

export function areEqual(a: Spans, b: Spans): boolean {
  return a.length === b.length && a.every((bound, at) => bound === b[at]);
}
