/**
 * Instructions for choice points, cuts and backtracking.
 *
 * Most alternatives are ruled out, or cut, before their clause calls anything. So a choice point is
 * not pushed at once. The code begins a *trial*: it notes the tops of the heap and the trail in
 * registers, and has every binding trailed. If a goal then fails, it undoes the trial and jumps to
 * the alternative. This is known as shallow backtracking.
 */

import { type Int, int } from "../builder/expressions.ts";
import {
  call,
  type Callee,
  Exit,
  hold,
  type Place,
  rarely,
  variable,
  when,
  whileTrue,
} from "../builder/statements.ts";
import { structAt } from "../data/cells.ts";
import { Choice, Fixed } from "../data/stack_layout.ts";
import { buildFrame, codeFor, suspend } from "./calls.ts";
import {
  bind,
  deref,
  expectSmall,
  isSmall,
  isVariable,
  makeRoomOnStack,
  smallCell,
} from "./cells.ts";
import { type Control, instruction, type List, selecting, transfer } from "./definition.ts";
import { Host } from "./host.ts";
import { choices, heap, Path, Reason, Register, State, state, trail, Trial } from "./layout.ts";

const { FRAME, HEAP_TOP, TRAIL_TOP, SIZE } = Choice;

/** As `Machine.undo`. */
function undoTo(trailTop: Int): void {
  const at = variable(state.at(State.trailTop));
  whileTrue(at.gt(trailTop), () => {
    at.set(at.sub(1));
    const entry = hold(trail.at(at));
    rarely(entry.lt(0), () => {
      at.set(at.sub(2));
      heap.at(entry.xor(-1)).set(trail.at(at.add(1)));
    }, () => heap.at(entry).set(entry.shl(4)));
  });
  state.at(State.trailTop).set(at);
}

export const UNDO: Callee = {
  name: "undo",
  parameters: ["trailTop"],
  define(trailTop): void {
    undoTo(trailTop);
    rarely(state.at(State.stopAt).lt(0), () => call(Host.forgetWoken));
  },
};

/**
 * Pops the newest choice point, returns to its state, and gives a word of the `Entry` for its frame.
 * If any of that needs the host, it leaves instead, with nothing changed.
 */
export function popChoice(control: Pick<Control, "top" | "frame" | "leave">, word: number): Int {
  const inHost = new Exit(() => control.leave(Reason.FAILED));
  const height = hold(state.at(State.choiceTop).sub(SIZE));
  const alternative = hold(choices.at(height.add(FRAME)));
  const heapTop = hold(choices.at(height.add(HEAP_TOP)));
  const trailTop = hold(choices.at(height.add(TRAIL_TOP)));
  const isOld = heapTop.lt(state.at(State.oldTop)).or(trailTop.lt(state.at(State.oldTrailTop)));
  const isWatched = height.lt(state.at(State.watchedTop));
  inHost.jumpIf(state.at(State.fuel).le(0).or(isOld).or(isWatched), true);
  const start = codeFor(alternative, word, inHost);
  undoTo(trailTop);
  state.at(State.choiceTop).set(height);
  state.at(State.boundary).set(heapTop);
  control.top.set(heapTop);
  control.frame.set(alternative);
  return start;
}

export const BACKTRACK = /* @__PURE__ */ transfer("BACKTRACK", {}, (control) => {
  control.backtrack.jump();
});

/** The registers of a `Trial`. */
interface TrialRegisters<Register> {
  readonly heapTop: Register;
  readonly trailTop: Register;
  readonly boundary: Register;
}

export function trialOfClause(control: Control): TrialRegisters<Place> {
  const register = (offset: number): Place => control.register(Register.CLAUSE_TRIAL + offset);
  return {
    heapTop: register(Trial.HEAP_TOP),
    trailTop: register(Trial.TRAIL_TOP),
    boundary: register(Trial.BOUNDARY),
  };
}

export function beginTrial({ top }: Control, trial: TrialRegisters<Place>): void {
  trial.heapTop.set(top);
  trial.trailTop.set(state.at(State.trailTop));
  trial.boundary.set(state.at(State.boundary));
  state.at(State.boundary).set(top);
}

export function undoTrial(control: Control, trial: TrialRegisters<Int>): void {
  when(
    state.at(State.trailTop).ne(trial.trailTop),
    control.path(Path.TRAILED, () => {
      const undoAll = (): void => void call(UNDO, trial.trailTop);
      if (control.mayWake) return undoAll();
      // There is usually one binding to undo.
      const at = hold(state.at(State.trailTop).sub(1));
      const entry = hold(trail.at(at));
      when(at.eq(trial.trailTop), () => {
        heap.at(entry).set(entry.shl(4));
        state.at(State.trailTop).set(at);
      }, undoAll);
    }),
  );
  control.top.set(trial.heapTop);
  state.at(State.boundary).set(trial.boundary);
}

/** Pops the entries above `bottom` that no choice point needs, as far as they are the newest. */
function tidyTrail(bottom: Int, boundary: Int): void {
  const at = variable(state.at(State.trailTop));
  whileTrue(at.gt(bottom).and(trail.at(at.sub(1)).ge(boundary)), () => at.set(at.sub(1)));
  state.at(State.trailTop).set(at);
}

function endTrial(
  control: Control,
  { trailTop, boundary }: Omit<TrialRegisters<Int>, "heapTop">,
): void {
  const last = state.at(State.trailTop).sub(1);
  const tidyOne = (): void =>
    when(trail.at(trailTop).ge(boundary), () => state.at(State.trailTop).set(trailTop));
  const tidy = (): void =>
    when(last.eq(trailTop), tidyOne, control.path(Path.OTHER, () => tidyTrail(trailTop, boundary)));
  when(state.at(State.trailTop).ne(trailTop), control.path(Path.TRAILED, tidy));
  state.at(State.boundary).set(boundary);
}

export const BEGIN_TRIAL = /* @__PURE__ */ instruction(
  "BEGIN_TRIAL",
  { heapTop: "target", trailTop: "target", boundary: "target" },
  beginTrial,
);

/** `boundary` is the one to go on with, which is `heapTop` if another choice shares the trial. */
export const UNDO_TRIAL = /* @__PURE__ */ instruction(
  "UNDO_TRIAL",
  { heapTop: "source", trailTop: "source", boundary: "source" },
  undoTrial,
);

/**
 * Follows the cut of a trial's choice. Attributed variables rely on a high boundary, so this and
 * the other instructions that lower it after a cut are only for an instance that has none.
 */
export const END_TRIAL = /* @__PURE__ */ instruction(
  "END_TRIAL",
  { trailTop: "source", boundary: "source" },
  endTrial,
);

/** The same for a clause, which has a trial only if others may match. */
export const END_CLAUSE_TRIAL = /* @__PURE__ */ selecting(
  /* @__PURE__ */ instruction("END_CLAUSE_TRIAL", {}, (control) => {
    const hasTrial = control.register(Register.ALTERNATIVES).ne(0);
    when(hasTrial, () => endTrial(control, trialOfClause(control)));
  }),
);

/** `heapTop` may lie below the frame, which backtracking then frees. */
function push(control: Control, frame: Int, heapTop: Int, trailTop: Int): void {
  const height = hold(state.at(State.choiceTop));
  makeRoomOnStack(height.add(SIZE).gt(choices.length));
  choices.inBlock(height.add(FRAME)).set(frame);
  choices.inBlock(height.add(HEAP_TOP)).set(heapTop);
  choices.at(height.add(TRAIL_TOP)).set(trailTop);
  state.at(State.choiceTop).set(height.add(SIZE));
  state.at(State.boundary).set(control.top);
}

function pushChoice(control: Control, header: Int, slots: List<Int>, trailTop: Int): void {
  const heapTop = hold(control.top);
  push(control, buildFrame(control, header, slots), heapTop, trailTop);
}

function markHeight(height: Place): void {
  height.set(smallCell(state.at(State.choiceTop)));
}

/** Notes the height of the stack of choice points, for a cut to go back to. */
export const MARK = /* @__PURE__ */ instruction(
  "MARK",
  { height: "smallTarget" },
  (_, { height }) => markHeight(height),
);

/** Marks the height, and pushes a choice point that returns to the present state. */
export const PUSH_CHOICE = /* @__PURE__ */ instruction(
  "PUSH_CHOICE",
  { height: "smallTarget", header: "constant", slots: "sources" },
  (control, { height, header, slots }) => {
    markHeight(height);
    pushChoice(control, header, slots, state.at(State.trailTop));
  },
);

/** The same, but it takes back the bindings of a trial as well. */
export const PUSH_TRIAL = /* @__PURE__ */ instruction(
  "PUSH_TRIAL",
  { height: "smallTarget", header: "constant", trailTop: "source", slots: "sources" },
  (control, { height, header, trailTop, slots }) => {
    markHeight(height);
    pushChoice(control, header, slots, trailTop);
  },
);

/** The same for the trial of a clause, which needs a choice point only if others may match. */
export const PUSH_CLAUSES = /* @__PURE__ */ selecting(/* @__PURE__ */ instruction(
  "PUSH_CLAUSES",
  { height: "smallTarget", header: "constant", args: "sources" },
  (control, { height, header, args }) => {
    const choiceTop = hold(state.at(State.choiceTop));
    const alternatives = control.register(Register.ALTERNATIVES);
    when(
      alternatives.ne(0),
      control.path(Path.OTHER, () => {
        const slots: List<Int> = {
          length: args.length.add(1),
          forEach(body): void {
            args.forEach(body);
            body(smallCell(alternatives), args.length);
          },
        };
        pushChoice(control, header, slots, trialOfClause(control).trailTop);
      }),
    );
    height.set(smallCell(choiceTop));
  },
));

/** Pushes a choice point that only records a state, for `catch/3` to return to. */
export const PUSH_STATE = /* @__PURE__ */ instruction("PUSH_STATE", {}, (control) => {
  push(control, int(structAt(Fixed.FAILURE_FRAME)), control.top, state.at(State.trailTop));
});

/** Removes such a choice point, at `height`, if it is the newest. */
export const POP_STATE = /* @__PURE__ */ instruction(
  "POP_STATE",
  { height: "source" },
  (_, { height }) => {
    const choiceTop = state.at(State.choiceTop);
    when(choiceTop.eq(height.shr(4).add(SIZE)), () => choiceTop.set(height.shr(4)));
  },
);

/** Removes the choice points from `height + offset` up. The host does so if one is watched. */
export const CUT = /* @__PURE__ */ instruction(
  "CUT",
  { height: "source", offset: "constant", site: "suspension" },
  (control, { height, offset, site }) => {
    const newTop = hold(height.shr(4).add(offset));
    rarely(newTop.lt(state.at(State.watchedTop)), () => suspend(control, site, Reason.SUSPENDED));
    when(newTop.lt(state.at(State.choiceTop)), () => state.at(State.choiceTop).set(newTop));
  },
);

/** Disables the choice point at `height`, as `softCut` does. */
export const SOFT_CUT = /* @__PURE__ */ instruction(
  "SOFT_CUT",
  { height: "source", site: "suspension" },
  (control, { height, site }) => {
    const at = hold(height.shr(4));
    const choiceTop = state.at(State.choiceTop);
    rarely(at.lt(state.at(State.watchedTop)), () => suspend(control, site, Reason.SUSPENDED));
    when(at.add(SIZE).eq(choiceTop), () => choiceTop.set(at), () => {
      when(at.lt(choiceTop), () => choices.at(at.add(FRAME)).set(structAt(Fixed.FAILURE_FRAME)));
    });
  },
);

/** After a cut, lowers the boundary to the newest choice point that is left. */
export const TIDY_TRAIL = /* @__PURE__ */ instruction("TIDY_TRAIL", {}, (control) => {
  const height = hold(state.at(State.choiceTop).sub(SIZE));
  const boundary = variable(choices.at(height.add(HEAP_TOP)));
  when(boundary.lt(state.at(State.oldTop)), () => boundary.set(state.at(State.oldTop)));
  endTrial(control, { trailTop: hold(choices.at(height.add(TRAIL_TOP))), boundary });
});

/** `between/3`, for small integers. Its choice point has the frame `header`. */
export const COUNT = /* @__PURE__ */ instruction(
  "COUNT",
  { header: "constant", low: "source", high: "source", item: "source", otherwise: "label" },
  (control, { header, low, high, item, otherwise }) => {
    const first = expectSmall(control, low, otherwise, Path.LEFT);
    const last = expectSmall(control, high, otherwise, Path.RIGHT);
    const cell = deref(control, item);
    when(isVariable(cell), () => {
      control.backtrack.jumpIf(first.gt(last));
      const next = [first.add(16), last, cell];
      const slots: List<Int> = {
        length: int(next.length),
        forEach: (body) => next.forEach((slot, index) => body(slot, int(index))),
      };
      when(first.lt(last), () => pushChoice(control, header, slots, state.at(State.trailTop)));
      bind(control, cell, first);
    }, () => {
      otherwise.jumpUnless(isSmall(cell));
      control.backtrack.jumpIf(cell.lt(first).or(cell.gt(last)));
    });
  },
);
