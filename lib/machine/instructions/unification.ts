/** Instructions that unify, take apart and build terms. */

import { type Int, int } from "../builder/expressions.ts";
import {
  block,
  type Branch,
  call,
  type Destination,
  follow,
  hold,
  type Place,
  rarely,
  variable,
  when,
} from "../builder/statements.ts";
import { Tag } from "../data/cells.ts";
import {
  bind,
  deref,
  field,
  hasTag,
  isSimple,
  isVariable,
  pointer,
  splitList,
  trailIfOld,
} from "./cells.ts";
import { type Control, instruction, type PartOperand } from "./definition.ts";
import { callHost, Host } from "./host.ts";
import { heap, Path } from "./layout.ts";
import { UNIFY_WITHIN, Walk } from "./walks.ts";

const { REF, STRUCT, LIST } = Tag;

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
      const outcome = variable(call(UNIFY_WITHIN, left, right, 0));
      rarely(
        outcome.eq(Walk.GIVEN_UP),
        () => outcome.set(callHost(control, Host.unifyTerms, left, right)),
      );
      otherwise.jumpIf(outcome.eq(Walk.DIFFERENT));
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
