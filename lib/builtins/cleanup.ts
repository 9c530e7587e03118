/**
 * `setup_call_cleanup/3`. The cleanup goal waits in a watched choice point under the goal's own,
 * and runs at the one moment when that goes: by backtracking, a cut, an exception, the end of the
 * query, or because the goal has left nothing above it.
 */

import {
  addressOf,
  BACKTRACK,
  CALL_GOAL,
  type Cell,
  Choice,
  type ChoiceWatcher,
  CleanupStep,
  CUT_TO,
  enterCatch,
  extension,
  isVariable,
  type Machine,
  type Module,
  pushGoal,
  qualify,
  smallInteger,
  smallValue,
  Step,
  stripModule,
  structAt,
  SUCCEED,
  THROW,
  TRUE,
} from "../machine/mod.ts";
import { expectCallable } from "./arguments.ts";

const INDICATOR = "setup_call_cleanup/3";

/** Runs a cleanup goal once. Its failure is ignored, and its ball kept for {@link CLEANED}. */
function clean(machine: Machine, cleanup: Cell): true {
  machine.isShielded = true;
  const ball = machine.newVariable();
  machine.pushFrame(CLEANED, ball);
  const height = machine.choiceTop;
  machine.pushChoice(SUCCEED);
  machine.pushFrame(CUT_TO, smallInteger(height));
  enterCatch(machine, ball, TRUE);
  return machine.pushFrame(CALL_GOAL, cleanup);
}

const CLEAN: Step = new CleanupStep(INDICATOR, clean);

/** Throws a cleanup's ball, after the cleanups that are waiting and unless an earlier ball is. */
const CLEANED = new Step(INDICATOR, (machine, ball) => {
  const { heap } = machine;
  let next = addressOf(machine.frame);
  machine.isShielded = heap[next] === CLEAN.header;
  if (isVariable(ball)) return true;
  const waiting: Cell[] = [];
  for (; heap[next] === CLEAN.header; next = addressOf(heap[next + 1])) {
    waiting.push(heap[next + 2]);
  }
  if (heap[next] === THROW.header) return true;
  machine.frame = structAt(next);
  machine.pushFrame(THROW, ball);
  for (const cleanup of waiting.reverse()) machine.pushFrame(CLEAN, cleanup);
  return true;
});

const watcher: ChoiceWatcher = {
  discard: (machine, at) => machine.schedule(CLEAN, machine.heap[at]),
};

const ON_FAILURE = new Step(INDICATOR, (machine, cleanup) => {
  machine.unwatchChoice();
  machine.isShielded = true;
  machine.pushFrame(BACKTRACK);
  return clean(machine, cleanup);
});

/** Follows the goal. A continuation leaves this frame out, as its choice point stays behind. */
export const LEAVE_CLEANUP: Step = new Step(INDICATOR, (machine, height, cleanup) => {
  if (machine.choiceTop !== smallValue(height) + Choice.SIZE) return true;
  machine.unwatchChoice();
  return clean(machine, cleanup);
}, [0]);

function callWithCleanup(machine: Machine, goal: Cell, cleanup: Cell, module: Module): true {
  const height = machine.choiceTop;
  try {
    expectCallable(machine, stripModule(machine, cleanup, module).term);
    cleanup = qualify(machine, cleanup, module);
    machine.pushChoice(ON_FAILURE, cleanup);
  } finally {
    machine.isShielded = false;
  }
  machine.watchChoice(watcher);
  machine.pushFrame(LEAVE_CLEANUP, smallInteger(height), cleanup);
  return pushGoal(machine, goal, module);
}

const AFTER_SETUP = new Step(
  INDICATOR,
  (machine, goal, cleanup, qualifier) =>
    callWithCleanup(machine, goal, cleanup, machine.engine.database.moduleOf(qualifier)!),
);

extension.control(
  "setup_call_cleanup(0Setup, 0Goal, 0Cleanup)",
  "Calls Setup once, then Goal, and Cleanup once Goal can give no more solutions, however that comes about.",
  (machine, setup, goal, cleanup) => {
    const { context } = machine;
    machine.isShielded = true;
    machine.pushFrame(AFTER_SETUP, goal, cleanup, context.qualifier);
    machine.pushFrame(CUT_TO, smallInteger(machine.choiceTop));
    return pushGoal(machine, setup, context);
  },
);

extension.control(
  "call_cleanup(0Goal, 0Cleanup)",
  "Like setup_call_cleanup/3, with nothing to set up.",
  (machine, goal, cleanup) => callWithCleanup(machine, goal, cleanup, machine.context),
);
