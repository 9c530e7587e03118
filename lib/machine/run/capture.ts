/**
 * Turns the JavaScript stack of compiled code into frames.
 *
 * Compiled code calls a predicate that it expects to be deterministic as a plain function, and
 * builds no frame. It tries such a condition without writing its choice point, too. The low bit of
 * a function's `depth` parameter says that some caller has such unwritten work, and the rest of it
 * measures the stack.
 *
 * When a function needs a safe point, or a real choice point under unwritten work, it saves its own
 * state as a frame and returns `null`. Each caller does the same on the way out, adding its frames
 * as the parents of those before, so the run loop ends up with what the interpreter would have.
 */

import { type Cell, structAt } from "../data/cells.ts";
import { Choice, Fixed, type Machine } from "../machine.ts";
import type { Procedure, Status } from "./procedure.ts";

function newOrphan(machine: Machine, procedure: Procedure, slots: Cell[]): Cell {
  const at = machine.newFrame(procedure);
  for (let i = 0; i < slots.length; i++) machine.heap[at + i] = slots[i];
  return structAt(at - 2);
}

function adopt(machine: Machine, parent: Cell): void {
  const holes = machine.capturedHoles;
  while (holes.length > 0) machine.heap[holes.pop()!] = parent;
}

/** Saves what the present function had still to do. */
export function captureFrame(machine: Machine, procedure: Procedure, ...slots: Cell[]): null {
  return captureBuiltFrame(machine, newOrphan(machine, procedure, slots));
}

export function captureBuiltFrame(machine: Machine, frame: Cell): null {
  machine.capturedFrame ||= frame;
  adopt(machine, frame);
  machine.capturedHoles.push((frame >>> 4) + 1);
  return null;
}

/**
 * Writes a choice point that was only being tried. It comes after `captureFrame`, and unless it is
 * the innermost, its place on the stack was reserved.
 */
export function captureChoice(
  machine: Machine,
  height: number,
  trailTop: number,
  procedure: Procedure,
  ...slots: Cell[]
): null {
  const frame = newOrphan(machine, procedure, slots);
  machine.reserveChoices(height + Choice.SIZE);
  machine.choiceTop = Math.max(machine.choiceTop, height + Choice.SIZE);
  machine.choices[height + Choice.FRAME] = frame;
  machine.choices[height + Choice.TRAIL_TOP] = trailTop;
  machine.capturedChoices.push(height);
  machine.capturedHoles.push((frame >>> 4) + 1);
  return null;
}

/**
 * Takes in what a built-in has pushed, which compiled code called with the frame `standIn` for its
 * continuation. `frame` and `height` are from before the call. If `isCommitted`, a cut follows it.
 */
export function captureSearch(
  machine: Machine,
  succeeded: boolean,
  standIn: Cell,
  frame: Cell,
  height: number,
  isCommitted: boolean,
): Status {
  const first = succeeded ? machine.frame : structAt(Fixed.FAILURE_FRAME);
  machine.frame = frame;
  if (!succeeded && machine.choiceTop === height) return false;
  if (isCommitted && first === standIn && !machine.hasPending) {
    machine.cut(height);
    return true;
  }
  machine.capturedFrame = first;
  machine.isCapturedForChoice = true;
  machine.capturedHoles.push((standIn >>> 4) + 1);
  for (; height < machine.choiceTop; height += Choice.SIZE) machine.capturedChoices.push(height);
  return null;
}

/** Joins the captured frames to the continuation of the outermost function. */
export function finishCapture(machine: Machine): void {
  adopt(machine, machine.frame);
  // The frames that these choice points go on to are newer than they are, and must outlive them.
  for (const height of machine.capturedChoices) {
    machine.choices[height + Choice.HEAP_TOP] = machine.boundary = machine.top;
  }
  machine.frame = machine.capturedFrame;
  forgetCapture(machine);
}

export function forgetCapture(machine: Machine): void {
  machine.capturedFrame = 0;
  machine.isCapturedForChoice = false;
  if (machine.capturedChoices.length > 0) machine.capturedChoices.length = 0;
  if (machine.capturedHoles.length > 0) machine.capturedHoles.length = 0;
}
