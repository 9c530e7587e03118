/** Instructions that unify, take apart and build terms. */

import { type Int, int } from "../builder/expressions.ts";
import {
  block,
  type Branch,
  call,
  type Callee,
  type Destination,
  Exit,
  follow,
  give,
  hold,
  loop,
  type Place,
  rarely,
  variable,
  when,
  whileTrue,
} from "../builder/statements.ts";
import { Mark, Tag, WIDE_ARITY } from "../data/cells.ts";
import {
  ALL_PATHS,
  arityIn,
  bind,
  deref,
  dereference,
  field,
  hasTag,
  isSimple,
  isText,
  isVariable,
  pointer,
  splitList,
  trailIfOld,
} from "./cells.ts";
import { type Control, instruction, type PartOperand } from "./definition.ts";
import { Host, publish } from "./host.ts";
import { heap, Path } from "./layout.ts";

const { REF, STRUCT, LIST, BOX, EXTERNAL } = Tag;

/** Larger terms are left to the host, which ends on cyclic ones and lets limits act meanwhile. */
const MOST_PAIRS = 400;
const MOST_DEPTH = 48;
const DIFFERENT = 0;
const GIVEN_UP = -1;

/** The younger is bound to the older, which saves trailing; but attributes must stay in reach. */
function bindVariables(left: Int, right: Int): void {
  const younger = variable(left);
  const older = variable(right);
  const swap = (): void => {
    const was = hold(younger);
    younger.set(older);
    older.set(was);
  };
  const isAttributed = (cell: Int) => field(cell, REF, -1).eq(Mark.ATTRIBUTED);
  when(left.below(right), swap);
  rarely(isAttributed(younger).and(isAttributed(older).not()), swap);
  bind(ALL_PATHS, younger, older);
}

/**
 * Defines a walk over two terms, which either unifies them or only compares them. It gives how many
 * more pairs may be visited, or else `DIFFERENT` or `GIVEN_UP`.
 */
function defineWalk(self: Callee, binds: boolean, [a, b, allowed, depth]: Int[]): void {
  const [left, right, pairs] = [variable(a), variable(b), variable(allowed)];
  const different = new Exit(() => give(DIFFERENT));
  const givenUp = new Exit(() => give(GIVEN_UP));

  /** Deals with a pair of which one at least has no parts, and then goes to `done`. */
  const settle = (x: Place, y: Place, done: Destination): void => {
    dereference(ALL_PATHS, x);
    dereference(ALL_PATHS, y);
    done.jumpIf(x.eq(y));
    if (binds) {
      when(isVariable(x), () => {
        when(isVariable(y), () => bindVariables(x, y), () => bind(ALL_PATHS, x, y));
        done.jump();
      });
      when(isVariable(y), () => {
        bind(ALL_PATHS, y, x);
        done.jump();
      });
    } else different.jumpIf(isVariable(x).or(isVariable(y)));
    different.jumpIf(isSimple(x).or(isSimple(y)));
  };
  const descend = (first: Int, second: Int): void =>
    block((done) => {
      const [x, y] = [variable(first), variable(second)];
      settle(x, y, done);
      pairs.set(call(self, x, y, pairs, depth.add(1)));
      when(pairs.le(0), () => give(pairs));
    });

  givenUp.jumpIf(depth.eq(MOST_DEPTH), true);
  // The last argument is dealt with by going round again, so a list takes no stack.
  loop((again) => {
    settle(left, right, new Exit(() => give(pairs)));
    pairs.set(pairs.sub(1));
    givenUp.jumpIf(pairs.eq(0), true);
    when(hasTag(left, STRUCT), () => {
      const header = hold(field(left, STRUCT));
      different.jumpUnless(hasTag(right, STRUCT).and(field(right, STRUCT).eq(header)));
      const count = variable(arityIn(header));
      givenUp.jumpIf(count.eq(WIDE_ARITY), true);
      whileTrue(count.gt(1), () => {
        descend(field(left, STRUCT, 1), field(right, STRUCT, 1));
        left.set(left.add(16));
        right.set(right.add(16));
        count.set(count.sub(1));
      });
      left.set(field(left, STRUCT, 1));
      right.set(field(right, STRUCT, 1));
      again.jump();
    });
    when(hasTag(left, LIST).or(isText(left)), () => {
      const [leftHead, leftTail, rightHead, rightTail] = [0, 0, 0, 0].map(variable);
      splitList(ALL_PATHS, left, [leftHead, leftTail], different);
      splitList(ALL_PATHS, right, [rightHead, rightTail], different);
      descend(leftHead, rightHead);
      left.set(leftTail);
      right.set(rightTail);
      again.jump();
    });
  });
  different.jumpIf(left.and(15).ne(right.and(15)));
  givenUp.jumpIf(hasTag(left, EXTERNAL));
  for (const word of [0, 1, 2]) {
    different.jumpIf(field(left, BOX, word).ne(field(right, BOX, word)));
  }
  give(pairs);
}

const WALK_PARAMETERS = ["left", "right", "pairs", "depth"];

export const UNIFY_WITHIN: Callee = {
  name: "unifyWithin",
  parameters: WALK_PARAMETERS,
  result: "int",
  define: (...parameters) => defineWalk(UNIFY_WITHIN, true, parameters),
};

export const MATCH_WITHIN: Callee = {
  name: "matchWithin",
  parameters: WALK_PARAMETERS,
  result: "int",
  define: (...parameters) => defineWalk(MATCH_WITHIN, false, parameters),
};

/** Gives 0 if the terms don't unify. The bindings made before giving up are among the host's. */
export const UNIFY_TERMS: Callee = {
  name: "unify",
  parameters: ["left", "right", "top", "frame"],
  result: "int",
  define(left, right, top, frame): void {
    const outcome = call(UNIFY_WITHIN, left, right, MOST_PAIRS, 0);
    when(outcome.ne(GIVEN_UP), () => give(outcome));
    publish({ top, frame });
    give(call(Host.unifyTerms, left, right));
  },
};

/** Gives 0 if the terms are not identical. */
export const MATCH_TERMS: Callee = {
  name: "match",
  parameters: ["left", "right", "top", "frame"],
  result: "int",
  define(left, right, top, frame): void {
    const outcome = call(MATCH_WITHIN, left, right, MOST_PAIRS, 0);
    when(outcome.ne(GIVEN_UP), () => give(outcome));
    publish({ top, frame });
    when(call(Host.compareTerms, left, right).eq(0), () => give(1));
    give(0);
  },
};

export function unifyWithSimple(
  control: Control,
  term: Int,
  simple: Int,
  otherwise: Destination,
): void {
  const cell = deref(control, term, Path.LEFT);
  when(isVariable(cell), () => bind(control, cell, simple), () => {
    otherwise.jumpIf(cell.ne(simple));
  });
}

/** Has the commonest cases in line: one side is unbound, or one is simple. */
function unify(control: Control, term: Int, other: Int, otherwise: Destination): void {
  const left = deref(control, term, Path.LEFT);
  const right = deref(control, other, Path.RIGHT);
  block((done) => {
    const bindTo = (bit: number, unbound: Int, value: Int): Branch =>
      control.path(bit, () => {
        bind(control, unbound, value);
        done.jump();
      });
    when(isVariable(left), () => {
      when(isVariable(right).not(), bindTo(Path.BOUND_FIRST, left, right));
    }, () => {
      when(isVariable(right), bindTo(Path.BOUND_SECOND, right, left), control.path(Path.COMPARED));
      done.jumpIf(left.eq(right));
      otherwise.jumpIf(isSimple(left).or(isSimple(right)));
    });
    follow(control.path(Path.STRUCTURE, () => {
      otherwise.jumpIf(call(UNIFY_TERMS, left, right, control.top, control.frame).eq(0));
    }));
  });
}

/** Unifies a part of a clause with the cell that stands in its place. */
function readPart(control: Control, part: PartOperand, cell: Int, otherwise: Destination): void {
  part({
    fresh: (register) => register.set(cell),
    known: (value) => unify(control, cell, value, otherwise),
  });
}

/** Fills in the word at `offset` from the top of the heap. */
function writePart({ top }: Control, part: PartOperand, offset: Int, hasInner = false): void {
  const word = heap.inBlock(top.add(offset));
  part({
    known: (value) => word.set(value),
    fresh(register): void {
      const unbound = hold(pointer(top.add(offset), REF));
      word.set(unbound);
      register.set(unbound);
    },
    inner: hasInner ? (relative) => word.set(pointer(top, relative)) : undefined,
  });
}

export const MOVE = /* @__PURE__ */ instruction(
  "MOVE",
  { target: "target", value: "source" },
  (_, { target, value }) => target.set(value),
);

export const NEW_VARIABLE = /* @__PURE__ */ instruction(
  "NEW_VARIABLE",
  { target: "target" },
  (control, { target }) => {
    writePart(control, (cases) => cases.fresh(target), int(0));
    control.top.set(control.top.add(1));
  },
);

/** Builds a whole term as one block of words. `root` points into it, counted from its start. */
export const BUILD = /* @__PURE__ */ instruction(
  "BUILD",
  { target: "boundTarget", root: "constant", words: "parts" },
  (control, { target, root, words }) => {
    const { top } = control;
    words.forEach((part, offset) => writePart(control, part, offset, true));
    target.set(pointer(top, root));
    top.set(top.add(words.length));
  },
);

export const UNIFY = /* @__PURE__ */ instruction(
  "UNIFY",
  { term: "source", other: "source", otherwise: "label" },
  (control, { term, other, otherwise }) => unify(control, term, other, otherwise),
);

/** Unifies with an atom or a small integer. */
export const UNIFY_SIMPLE = /* @__PURE__ */ instruction(
  "UNIFY_SIMPLE",
  { term: "source", simple: "constant", otherwise: "label" },
  (control, { term, simple, otherwise }) => unifyWithSimple(control, term, simple, otherwise),
);

/** Unifies with a compound whose arguments are flat: takes the term apart, or else builds it. */
export const UNIFY_STRUCTURE = /* @__PURE__ */ instruction(
  "UNIFY_STRUCTURE",
  { term: "source", header: "constant", otherwise: "label", parts: "parts" },
  (control, { term, header, otherwise, parts }) => {
    const { top } = control;
    const cell = deref(control, term);
    when(isVariable(cell), () => {
      trailIfOld(control, cell);
      heap.inBlock(top).set(header);
      parts.forEach((part, index) => writePart(control, part, index.add(1)));
      field(cell, REF).set(pointer(top, STRUCT));
      top.set(top.add(parts.length.add(1)));
    }, () => {
      otherwise.jumpUnless(hasTag(cell, STRUCT).and(field(cell, STRUCT).eq(header)));
      parts.forEach((part, index) =>
        readPart(control, part, field(cell, STRUCT, index.add(1)), otherwise)
      );
    });
  },
);

function unifyList(
  control: Control,
  term: Int,
  otherwise: Destination,
  head: PartOperand,
  tail: PartOperand,
): void {
  const { top } = control;
  const cell = deref(control, term);
  when(isVariable(cell), () => {
    trailIfOld(control, cell);
    writePart(control, head, int(0));
    writePart(control, tail, int(1));
    field(cell, REF).set(pointer(top, LIST));
    top.set(top.add(2));
  }, () => {
    const [first, rest] = [variable(0), variable(0)];
    splitList(control, cell, [first, rest], otherwise);
    readPart(control, head, first, otherwise);
    readPart(control, tail, rest, otherwise);
  });
}

const fresh = (register: Place): PartOperand => (cases) => cases.fresh(register);
const known = (value: Int): PartOperand => (cases) => cases.known(value);

// Lists are so common that they have an instruction for each way that their two parts can be.

export const UNIFY_LIST = /* @__PURE__ */ instruction(
  "UNIFY_LIST",
  { term: "source", otherwise: "label", head: "target", tail: "target" },
  (control, { term, otherwise, head, tail }) =>
    unifyList(control, term, otherwise, fresh(head), fresh(tail)),
);

export const UNIFY_LIST_WITH_HEAD = /* @__PURE__ */ instruction(
  "UNIFY_LIST_WITH_HEAD",
  { term: "source", otherwise: "label", head: "source", tail: "target" },
  (control, { term, otherwise, head, tail }) =>
    unifyList(control, term, otherwise, known(head), fresh(tail)),
);

export const UNIFY_LIST_WITH_TAIL = /* @__PURE__ */ instruction(
  "UNIFY_LIST_WITH_TAIL",
  { term: "source", otherwise: "label", head: "target", tail: "source" },
  (control, { term, otherwise, head, tail }) =>
    unifyList(control, term, otherwise, fresh(head), known(tail)),
);

export const UNIFY_LIST_WITH_BOTH = /* @__PURE__ */ instruction(
  "UNIFY_LIST_WITH_BOTH",
  { term: "source", otherwise: "label", head: "source", tail: "source" },
  (control, { term, otherwise, head, tail }) =>
    unifyList(control, term, otherwise, known(head), known(tail)),
);
