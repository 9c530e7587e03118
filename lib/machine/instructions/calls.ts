/** Instructions that enter code, call, return, and leave things to the host. */

import { type Int, int, type IntLike, type Test } from "../builder/expressions.ts";
import { type Destination, hold, rarely, repeat, variable, when } from "../builder/statements.ts";
import { Tag, WIDE_ARITY } from "../data/cells.ts";
import { COLON } from "../data/known.ts";
import { arityIn, deref, field, hasTag, pointer } from "./cells.ts";
import { type Control, instruction, type List, type Operands, transfer } from "./definition.ts";
import { callHost, Host } from "./host.ts";
import {
  ClosureCache,
  code,
  entries,
  Entry,
  hashOf,
  heap,
  Link,
  MAX_REGISTER_ARITY,
  Path,
  Reason,
  Register,
  State,
  state,
} from "./layout.ts";

const { STRUCT, ATOM, EXTERNAL } = Tag;

/** The `Reason` that has the host call the predicate with this header. */
export function reasonToCall(header: number): number {
  return header >>> 10 << Reason.BITS | Reason.CALL;
}

function leaveToCall(control: Control, reason: Int, arity: Int): void {
  control.spillArguments(arity);
  control.leave(reason);
}

export function suspend(control: Control, site: Operands["suspension"], reason: IntLike): void {
  site.spillRegisters();
  control.leave(site.number.shl(Reason.BITS).or(reason));
}

/**
 * Whether the host must have control before anything more runs: the heap has reached its limit, or
 * the machine has been interrupted, which makes `stopAt` negative. Otherwise there is room for
 * `SPARE_WORDS`, so the instructions that follow allocate without asking.
 */
function mustStop({ top }: Control): Test {
  return top.gt(state.at(State.stopAt));
}

/** A word of the `Entry` for a frame. It goes to `missing` if the host runs that frame. */
export function codeFor(frame: Int, word: number, missing: Destination): Int {
  const at = hold(field(frame, STRUCT).shru(10).mul(Entry.SIZE));
  missing.jumpUnless(at.lt(entries.length), true);
  const start = hold(entries.at(at.add(word)));
  missing.jumpIf(start.eq(0));
  return start;
}

/** Makes a frame whose parent is the continuation, and gives it. */
export function buildFrame({ top, frame }: Control, header: Int, slots: List<Int>): Int {
  heap.inBlock(top).set(header);
  heap.inBlock(top.add(1)).set(frame);
  slots.forEach((slot, index) => heap.inBlock(top.add(index.add(2))).set(slot));
  const built = hold(pointer(top, STRUCT));
  top.set(top.add(slots.length.add(2)));
  return built;
}

function spendFuel(amount: IntLike = 1): void {
  state.at(State.fuel).set(state.at(State.fuel).sub(amount));
}

function loadFrame({ frame }: Control, slots: List<Operands["target"]>): void {
  slots.forEach((slot, index) => slot.set(field(frame, STRUCT, index.add(2))));
  frame.set(field(frame, STRUCT, 1));
}

/** Starts a predicate. */
export const ENTER = /* @__PURE__ */ instruction(
  "ENTER",
  { tiering: "tiering", reason: "constant", arity: "constant" },
  (control, { tiering, reason, arity }) => {
    tiering.enter();
    // If JavaScript first read this when a safe point was due, V8 would optimise it all again.
    const held = hold(reason);
    const isDue = mustStop(control).or(state.at(State.fuel).le(0));
    rarely(isDue, () => leaveToCall(control, held, arity));
    spendFuel();
  },
);

/** Starts a call that is written in line, unless its predicate has changed since. */
export const ENTER_IN_LINE = /* @__PURE__ */ instruction(
  "ENTER_IN_LINE",
  { link: "constant", version: "constant", otherwise: "label" },
  (_, { link, version, otherwise }) => {
    otherwise.jumpIf(code.at(link.add(Link.VERSION)).ne(version), true);
    spendFuel();
  },
);

/** Starts the code for a frame. Its slots go to registers, and its parent becomes the continuation. */
export const RESUME = /* @__PURE__ */ instruction(
  "RESUME",
  { tiering: "tiering", slots: "targets" },
  (control, { tiering, slots }) => {
    tiering.enter();
    rarely(mustStop(control), () => control.leave(Reason.FRAME));
    loadFrame(control, slots);
  },
);

/** The same for a choice point's next try, which counts as an inference. */
export const RETRY = /* @__PURE__ */ instruction(
  "RETRY",
  { tiering: "tiering", slots: "targets" },
  (control, { tiering, slots }) => {
    tiering.enter();
    rarely(mustStop(control), () => control.leave(Reason.FRAME));
    spendFuel();
    loadFrame(control, slots);
  },
);

export const PUSH_FRAME = /* @__PURE__ */ instruction(
  "PUSH_FRAME",
  { header: "constant", slots: "sources" },
  (control, { header, slots }) => control.frame.set(buildFrame(control, header, slots)),
);

/** Makes a frame that stands for a goal, to be passed to a built-in such as `findall/3`. */
export const MAKE_CLOSURE = /* @__PURE__ */ instruction(
  "MAKE_CLOSURE",
  { target: "boundTarget", header: "constant", slots: "sources" },
  (control, { target, header, slots }) => target.set(buildFrame(control, header, slots)),
);

/** Puts the arguments in their registers, one after another, and goes to a predicate. */
export const CALL = /* @__PURE__ */ transfer(
  "CALL",
  { link: "constant", arity: "constant", moves: "moves" },
  (control, { link, arity, moves }) => {
    moves.forEach(([target, source]) => target.set(source));
    control.call(link, arity);
  },
);

export const PROCEED = /* @__PURE__ */ transfer("PROCEED", {}, (control) => control.proceed());

export const JUMP = /* @__PURE__ */ transfer("JUMP", { to: "label" }, (_, { to }) => to.jump());

/** Has the host run a predicate. It gives back the `fuel` that the host is going to spend again. */
export const CALL_IN_HOST = /* @__PURE__ */ transfer(
  "CALL_IN_HOST",
  { reason: "constant", arity: "constant", fuel: "constant" },
  (control, { reason, arity, fuel }) => {
    state.at(State.fuel).set(state.at(State.fuel).add(fuel));
    leaveToCall(control, reason, arity);
  },
);

/** Has the host run the continuation, so that a tracer sees it first. */
export const PROCEED_IN_HOST = /* @__PURE__ */ transfer(
  "PROCEED_IN_HOST",
  {},
  (control) => control.leave(Reason.FRAME),
);

/** Follows a goal that may have woken another, which must run next. */
export const CHECK = /* @__PURE__ */ instruction(
  "CHECK",
  { site: "suspension" },
  (control, { site }) => rarely(mustStop(control), () => suspend(control, site, Reason.SUSPENDED)),
);

/** Comes before an allocation that the heap's spare words may not cover. */
export const RESERVE = /* @__PURE__ */ instruction(
  "RESERVE",
  { words: "constant" },
  (control, { words }) => {
    const isShort = control.top.add(words).gt(state.at(State.limit));
    rarely(isShort, () => callHost(control, Host.reserve, words));
  },
);

export function toScratch(values: List<Int>): void {
  values.forEach((value, index) => code.at(index.add(Register.SCRATCH)).set(value));
}

/** A built-in takes its arguments dereferenced. */
function passToBuiltin(control: Control, args: List<Int>): void {
  // Compiled code looks at them all before it stores any, after which it could take no exit.
  const values: Int[] = [];
  const pass = (value: Int, index: IntLike) => code.at(int(index).add(Register.SCRATCH)).set(value);
  args.forEach((argument, index) => {
    if (!index.isConstant) return pass(deref(control, argument), index);
    values.push(deref(control, argument));
  });
  values.forEach(pass);
}

/**
 * Runs a deterministic built-in. That may do anything, even move the heap or redefine this clause,
 * but then it interrupts the machine, and the clause is suspended before it touches another word.
 */
export const CALL_BUILTIN = /* @__PURE__ */ instruction(
  "CALL_BUILTIN",
  { site: "suspension", otherwise: "label", args: "sources" },
  (control, { site, otherwise, args }) => {
    passToBuiltin(control, args);
    const succeeded = callHost(control, Host.callBuiltin, site.number);
    const reason = int(Reason.SUSPENDED_TO_FAIL).sub(succeeded);
    rarely(mustStop(control), () => suspend(control, site, reason));
    otherwise.jumpIf(succeeded.eq(0));
  },
);

/**
 * Calls a built-in that may leave choice points. It gets a continuation, as any predicate does, but
 * the code need not return to the run loop for it.
 */
export const CALL_SEARCH = /* @__PURE__ */ transfer(
  "CALL_SEARCH",
  { header: "constant", fuel: "constant", args: "sources" },
  (control, { header, fuel, args }) => {
    passToBuiltin(control, args);
    spendFuel(fuel);
    const succeeded = callHost(control, Host.callSearch, header);
    control.frame.set(state.at(State.frame));
    rarely(mustStop(control), () => control.leave(succeeded.add(Reason.FAILED)));
    control.backtrack.jumpIf(succeeded.eq(0));
    control.proceed();
  },
);

/** Hands a solution to `findall/3` or the like, and backtracks. */
export const STORE_SOLUTION = /* @__PURE__ */ transfer(
  "STORE_SOLUTION",
  { bag: "source", template: "source" },
  (control, { bag, template }) => {
    callHost(control, Host.storeSolution, bag, template);
    rarely(mustStop(control), () => control.leave(Reason.FAILED));
    control.backtrack.jump();
  },
);

/** The link of the predicate that a closure calls, or 0 if only the host can tell what to do. */
function linkOfClosure(control: Control, key: Int, module: Int, added: Int): Int {
  const { START, LINES, LINE_SIZE, KEY, MODULE, ADDED_ARGUMENTS, LINK } = ClosureCache;
  const line = hold(hashOf(key.add(added), LINES).mul(LINE_SIZE));
  const word = (offset: IntLike) => code.at(line.add(START).add(offset));
  const isMissing = word(KEY).ne(key).or(word(MODULE).ne(module))
    .or(word(ADDED_ARGUMENTS).ne(added));
  rarely(isMissing, () => {
    word(LINK).set(callHost(control, Host.linkClosure, key, module, added));
    word(KEY).set(key);
    word(MODULE).set(module);
    word(ADDED_ARGUMENTS).set(added);
  });
  return hold(word(LINK));
}

/** What a closure stands for: its predicate, or that one's `ClauseReader`. */
export const ClosureUse = { CALL: 0, READ: 2 * MAX_REGISTER_ARITY } as const;

/** `call/N` or `clause/2`. It goes to `otherwise`, with nothing changed, unless it finds a link. */
export const CALL_CLOSURE = /* @__PURE__ */ transfer(
  "CALL_CLOSURE",
  { closure: "source", context: "constant", use: "constant", otherwise: "label", added: "sources" },
  (control, { closure, context, use, otherwise, added }) => {
    const goal = variable(deref(control, closure));
    const module = variable(context);
    when(hasTag(goal, STRUCT).and(field(goal, STRUCT).eq(COLON)), () => {
      module.set(deref(control, field(goal, STRUCT, 1), Path.LEFT));
      otherwise.jumpUnless(hasTag(module, ATOM).or(hasTag(module, EXTERNAL)));
      goal.set(deref(control, field(goal, STRUCT, 2), Path.RIGHT));
    });
    const key = variable(goal);
    const arity = variable(0);
    when(hasTag(goal, STRUCT), () => {
      key.set(field(goal, STRUCT));
      arity.set(arityIn(key));
    }, () => otherwise.jumpUnless(hasTag(goal, ATOM)));
    const link = linkOfClosure(control, key, module, hold(added.length.add(use)));
    otherwise.jumpIf(link.eq(0));

    // The added arguments are in the registers that the closure's own are about to take.
    toScratch(added);
    repeat(arity, (index) => code.at(index).set(field(goal, STRUCT, index.add(1))));
    added.forEach((_, index) =>
      code.at(arity.add(index)).set(code.at(index.add(Register.SCRATCH)))
    );
    control.callWithSpilled(link);
  },
);

/** Goes to `otherwise` unless `goal` is a frame from `MAKE_CLOSURE` whose code is ready. */
export const EXPECT_CLOSURE = /* @__PURE__ */ instruction(
  "EXPECT_CLOSURE",
  { goal: "source", otherwise: "label" },
  (_, { goal, otherwise }) => {
    const frame = hold(goal);
    otherwise.jumpUnless(hasTag(frame, STRUCT));
    otherwise.jumpIf(arityIn(field(frame, STRUCT)).eq(WIDE_ARITY));
    codeFor(frame, Entry.ADDRESS, otherwise);
  },
);

/** Runs a copy of such a frame, with the present continuation as its parent. */
export const RUN_CLOSURE = /* @__PURE__ */ transfer(
  "RUN_CLOSURE",
  { goal: "source" },
  (control, { goal }) => {
    const closure = hold(goal);
    const header = hold(field(closure, STRUCT));
    const length = hold(arityIn(header).sub(1));
    const slots: List<Int> = {
      length,
      forEach: (body) => repeat(length, (i) => body(field(closure, STRUCT, i.add(2)), i)),
    };
    control.frame.set(buildFrame(control, header, slots));
    control.proceed();
  },
);
