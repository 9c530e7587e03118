/** The fast paths of `append/3`, `reverse/2` and `nth0/3` for packed text, which stays packed. */

import {
  allocateText,
  Tag,
  tailAddress,
  TEXT_END,
  textEnd,
  textStart,
  widthOf,
} from "../../machine/internals.ts";
import {
  argumentOf,
  type Builtin,
  type Cell,
  internal,
  isCons,
  isText,
  isVariable,
  type Machine,
  makeCons,
  makeVariableList,
  MAX_CELLS_BEFORE_TEXT,
  measureList,
  NIL,
  NONE,
  readsAsCodes,
  textTail,
} from "../../machine/mod.ts";
import { expectCount } from "../arguments.ts";
import { copyBytes, TextCursor } from "../text/runs.ts";

const { LIST, REF } = Tag;
const END = TEXT_END;

const CELLS_BETWEEN_POLLS = 4096;

/** Adjacent runs of text of one kind, to be copied as one. */
interface Runs {
  /** The start and the end of each, as byte addresses. */
  bounds: number[];
  byteLength: number;
  /** The list after the last, dereferenced. */
  rest: Cell;
}

function runsAt(machine: Machine, text: Cell): Runs {
  const firstEnd = textEnd(machine.bytes, text);
  const runs: Runs = {
    bounds: [textStart(text), firstEnd],
    byteLength: firstEnd - textStart(text),
    rest: machine.deref(machine.heap[tailAddress(firstEnd)]),
  };
  while (isText(runs.rest) && readsAsCodes(runs.rest) === readsAsCodes(text)) {
    const start = textStart(runs.rest);
    const end = textEnd(machine.bytes, runs.rest);
    runs.bounds.push(start, end);
    runs.byteLength += end - start;
    runs.rest = machine.deref(machine.heap[tailAddress(end)]);
  }
  machine.spend(runs.byteLength >>> 2);
  return runs;
}

function copyRuns(bytes: Uint8Array, { bounds }: Runs, to: number): void {
  for (let i = 0; i < bounds.length; i += 2) to = copyBytes(bytes, bounds[i], bounds[i + 1], to);
}

/** Writes the characters of `runs` backward, so that they end at `to`. */
function reverseRuns(bytes: Uint8Array, { bounds }: Runs, to: number): void {
  for (let i = 0; i < bounds.length; i += 2) {
    for (let at = bounds[i], end = bounds[i + 1]; at < end;) {
      if (bytes[at] < 0x80) bytes[--to] = bytes[at++];
      else {
        const width = widthOf(bytes[at]);
        to -= width;
        for (let j = 0; j < width; j++) bytes[to + j] = bytes[at++];
      }
    }
  }
}

/** A copy of a proper list that ends in `tail`. */
function copyOnto(machine: Machine, list: Cell, tail: Cell): Cell {
  let first = tail;
  let lastTail = 0;
  while (list !== NIL) {
    let piece: Cell;
    if (isText(list)) {
      const runs = runsAt(machine, list);
      piece = allocateText(machine, runs.byteLength, tail, readsAsCodes(list));
      copyRuns(machine.bytes, runs, textStart(piece));
      list = runs.rest;
    } else {
      piece = makeCons(machine, argumentOf(machine, list, 0), tail);
      list = argumentOf(machine, list, 1);
    }
    if (lastTail === 0) first = piece;
    else machine.heap[lastTail] = piece;
    // Either kind of piece has its tail in its last word.
    lastTail = machine.top - 1;
  }
  return first;
}

function reverse(machine: Machine, list: Cell): Cell {
  let reversed = NIL;
  while (list !== NIL) {
    if (isText(list)) {
      const runs = runsAt(machine, list);
      reversed = allocateText(machine, runs.byteLength, reversed, readsAsCodes(list));
      reverseRuns(machine.bytes, runs, textStart(reversed) + runs.byteLength);
      list = runs.rest;
    } else {
      reversed = makeCons(machine, argumentOf(machine, list, 0), reversed);
      list = argumentOf(machine, list, 1);
    }
  }
  return reversed;
}

/** What follows the run of text that ends at, or goes on from, a byte address. */
function restFrom(machine: Machine, at: number, text: Cell): Cell {
  if (machine.bytes[at] === END) return machine.deref(machine.heap[tailAddress(at)]);
  return at << 2 | text & 3;
}

/** Passes what two lists share, as far as both are packed. Fails if they differ there. */
function skipShared(machine: Machine, left: Cell, right: Cell, leftRest: Cell, rightRest: Cell) {
  const { bytes } = machine;
  while (isText(left) && (left & 3) === (right & 3)) {
    let a = textStart(left);
    let b = textStart(right);
    for (; bytes[a] === bytes[b] && bytes[a] !== END; a++) b++;
    machine.spend(1 + (a - textStart(left) >>> 2));
    if (bytes[a] !== END && bytes[b] !== END) return false;
    left = restFrom(machine, a, left);
    right = restFrom(machine, b, right);
  }
  return machine.unify(leftRest, left) && machine.unify(rightRest, right);
}

/** Whether `term` is a list that ends in `[]`, and is packed text from its start or nearly so. */
function isMostlyText(machine: Machine, term: Cell): boolean {
  for (let cells = 0; cells < MAX_CELLS_BEFORE_TEXT && (term & 15) === LIST; cells++) {
    term = argumentOf(machine, term, 1);
  }
  if (!isText(term)) return false;
  const tail = textTail(machine, term);
  return tail === NIL || measureList(machine, tail).tail === NIL;
}

/** The element at `index`, or `NONE`. A partial list is made long enough to have one. */
export function itemAt(machine: Machine, list: Cell, index: number): Cell {
  while (index > 0 && isCons(list)) {
    if (isText(list)) {
      const cursor = new TextCursor(textStart(list));
      index = cursor.skip(machine, index);
      list = restFrom(machine, cursor.at, list);
    } else {
      const { heap } = machine;
      const most = Math.min(index, CELLS_BETWEEN_POLLS);
      let count = 0;
      for (; count < most && (list & 15) === LIST; count++) {
        list = heap[(list >>> 4) + 1];
        if ((list & 15) === REF) list = machine.deref(list);
      }
      index -= count;
      machine.spend(count >>> 3);
    }
    machine.spend(1);
  }
  if (isCons(list)) return argumentOf(machine, list, 0);
  if (!isVariable(list)) return NONE;
  const item = machine.newVariable();
  const rest = makeCons(machine, item, machine.newVariable());
  machine.bind(list, makeVariableList(machine, index, rest));
  return item;
}

export const packedListBuiltins = (): Builtin[] => [
  internal.deterministic(
    "$text_append(+Front, ?Back, -List)",
    "As append/3, but fails unless Front is a list that is packed text from its start or nearly so.",
    (machine, front, back, list) =>
      isMostlyText(machine, front) && machine.unify(list, copyOnto(machine, front, back)),
    { inline: "onText" },
  ),

  internal.deterministic(
    "$text_skip(?Left, ?Right, -LeftRest, -RightRest)",
    "The rests are what follows the packed text that Left and Right both start with.",
    skipShared,
  ),

  internal.deterministic(
    "$text_reverse(+List, -Reversed)",
    "As reverse/2, but fails unless List is such a list.",
    (machine, list, reversed) =>
      isMostlyText(machine, list) && machine.unify(reversed, reverse(machine, list)),
    { inline: "onText" },
  ),

  internal.deterministic(
    "$text_nth0(+Index, ?List, ?Item)",
    "As nth0/3 with a known index, on a list of any form.",
    (machine, index, list, item) => {
      const found = itemAt(machine, list, expectCount(machine, index));
      return found !== NONE && machine.unify(item, found);
    },
  ),
];
