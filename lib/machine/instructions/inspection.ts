/** Instructions for the built-ins that look at terms. Rare cases go to the built-in, at `slow`. */

import type { Int, Test } from "../builder/expressions.ts";
import { block, call, hold, variable, when, whileTrue } from "../builder/statements.ts";
import { FIRST_NAMED_ATOM, Tag } from "../data/cells.ts";
import {
  arityIn,
  deref,
  expectSmall,
  field,
  hasTag,
  isSimple,
  isSmall,
  isText,
  isVariable,
} from "./cells.ts";
import { instruction } from "./definition.ts";
import { Path } from "./layout.ts";
import { COMPARE_TERMS, MATCH_TERMS } from "./walks.ts";

const { STRUCT, ATOM, BOX, EXTERNAL } = Tag;

/** Goes to `slow` if the term is the atom `key`, or a structure that has it as its header. */
export const AVOID_KEY = /* @__PURE__ */ instruction(
  "AVOID_KEY",
  { term: "source", key: "constant", slow: "label" },
  (control, { term, key, slow }) => {
    const cell = deref(control, term);
    slow.jumpIf(cell.eq(key).or(hasTag(cell, STRUCT).and(field(cell, STRUCT).eq(key))), true);
  },
);

/** `tags` has a bit for each value of a cell's low four bits that passes. */
export const TEST_TAG = /* @__PURE__ */ instruction(
  "TEST_TAG",
  { term: "source", tags: "constant", otherwise: "label" },
  (control, { term, tags, otherwise }) => {
    const cell = deref(control, term);
    const passes = tags.shr(cell.and(15)).and(1).ne(0);
    if (!tags.isConstant) return otherwise.jumpUnless(passes);
    const isOneTag = (tags.value & tags.value - 1) === 0;
    otherwise.jumpUnless(
      isOneTag ? hasTag(cell, tags.lowestBit().value) : cell.isTagged(tags.value, passes),
    );
  },
);

export const MAX_CELLS_BEFORE_TEXT = 2;

/** Passes packed text, and a list that goes on as that after its first few cells. */
export const TEST_TEXT = /* @__PURE__ */ instruction(
  "TEST_TEXT",
  { term: "source", otherwise: "label" },
  (control, { term, otherwise }) => {
    const [rest, left] = [variable(deref(control, term)), variable(MAX_CELLS_BEFORE_TEXT)];
    whileTrue(hasTag(rest, Tag.LIST).and(left.gt(0)), () => {
      rest.set(deref(control, field(rest, Tag.LIST, 1), Path.LEFT));
      left.set(left.sub(1));
    });
    otherwise.jumpUnless(isText(rest));
  },
);

/** Passes small integers if `small` is 1, and the boxes whose mark is not `refused`. */
export const TEST_NUMBER = /* @__PURE__ */ instruction(
  "TEST_NUMBER",
  { term: "source", small: "constant", refused: "constant", otherwise: "label", slow: "label" },
  (control, { term, small, refused, otherwise, slow }) => {
    const cell = deref(control, term);
    when(isSmall(cell), () => otherwise.jumpIf(small.eq(0)), () => {
      slow.jumpIf(hasTag(cell, EXTERNAL), true);
      otherwise.jumpUnless(hasTag(cell, BOX).and(field(cell, BOX).ne(refused)));
    });
  },
);

/** `==/2` if `wanted` is 1, and `\==/2` if it is 0. */
export const TEST_IDENTITY = /* @__PURE__ */ instruction(
  "TEST_IDENTITY",
  { left: "source", right: "source", wanted: "constant", otherwise: "label" },
  (control, { left, right, wanted, otherwise }) => {
    const [a, b] = [deref(control, left, Path.LEFT), deref(control, right, Path.RIGHT)];
    block((done) => {
      const conclude = (outcome: number) => (): void => {
        otherwise.jumpIf(wanted.ne(outcome));
        done.jump();
      };
      when(a.eq(b), conclude(1));
      when(
        isSimple(b).or(isSimple(a)).or(isVariable(a)).not(),
        control.path(Path.OTHER, () => {
          when(call(MATCH_TERMS, a, b, control.top, control.frame).ne(0), conclude(1));
        }),
      );
      conclude(0)();
    });
  },
);

/** Sets `result` to one of three cells, by the standard order of two terms. */
export const ORDER = /* @__PURE__ */ instruction(
  "ORDER",
  {
    result: "boundTarget",
    left: "source",
    right: "source",
    less: "constant",
    equal: "constant",
    greater: "constant",
  },
  (control, { result, left, right, less, equal, greater }) => {
    const [a, b] = [deref(control, left, Path.LEFT), deref(control, right, Path.RIGHT)];
    const isCharacter = (cell: Int): Test =>
      hasTag(cell, ATOM).and(cell.shru(4).lt(FIRST_NAMED_ATOM));
    const cellsAreInOrder = isSmall(a).and(isSmall(b)).or(a.eq(b))
      .or(isCharacter(a).and(isCharacter(b)));
    const order = variable(a.shr(4).sub(b.shr(4)));
    const walk = (): void => order.set(call(COMPARE_TERMS, a, b, control.top, control.frame));
    when(cellsAreInOrder.not(), control.path(Path.OTHER, walk));
    when(order.lt(0), () => result.set(less), () => {
      when(order.eq(0), () => result.set(equal), () => result.set(greater));
    });
  },
);

/** `arg/3`, for a structure and a position within it. */
export const GET_ARGUMENT = /* @__PURE__ */ instruction(
  "GET_ARGUMENT",
  { argument: "target", position: "source", term: "source", slow: "label" },
  (control, { argument, position, term, slow }) => {
    const index = hold(expectSmall(control, position, slow, Path.LEFT).shr(4));
    const cell = deref(control, term);
    slow.jumpUnless(hasTag(cell, STRUCT), true);
    // A wide header understates its arity, so the later arguments are left to the built-in.
    slow.jumpUnless(index.sub(1).below(arityIn(field(cell, STRUCT))), true);
    argument.set(field(cell, STRUCT, index));
  },
);
