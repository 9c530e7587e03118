/**
 * Routines that walk two terms side by side, to unify them or to compare them.
 *
 * They give up on deep terms, and after so much work. The host then starts again: it ends on cyclic
 * terms, and lets limits act meanwhile. The bindings made before giving up are among the host's.
 */

import type { Int } from "../builder/expressions.ts";
import {
  block,
  call,
  type Callee,
  type Destination,
  Exit,
  give,
  hold,
  loop,
  type Place,
  rarely,
  variable,
  when,
} from "../builder/statements.ts";
import { Mark, Tag, WIDE_ARITY } from "../data/cells.ts";
import {
  ALL_PATHS,
  arityIn,
  bind,
  dereference,
  field,
  hasTag,
  isSimple,
  isSmall,
  isText,
  isVariable,
  splitList,
} from "./cells.ts";
import { Host, publish } from "./host.ts";
import { code, Register } from "./layout.ts";

const { REF, STRUCT, ATOM, LIST, BOX, EXTERNAL } = Tag;

export const Walk = { DIFFERENT: 0, SAME: 1, GIVEN_UP: -1 } as const;

const MOST_WORK = 1 << 15;
/** The host compares two texts many characters at a time, so it gets long ones sooner. */
const WORK_FOR_TEXTS = 32;
const MOST_DEPTH = 96;

/** The registers in which a comparison leaves the first two parts that differ. */
const [FIRST_PART, SECOND_PART] = [Register.SCRATCH, Register.SCRATCH + 1];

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

/** Defines a routine that gives a `Walk`. */
function defineWalk(self: Callee, binds: boolean, [a, b, depth]: Int[]): void {
  const [left, right] = [variable(a), variable(b)];
  const givenUp = new Exit(() => give(Walk.GIVEN_UP));
  const differing = (x: Int, y: Int): Destination =>
    new Exit(() => {
      if (!binds) {
        code.at(FIRST_PART).set(x);
        code.at(SECOND_PART).set(y);
      }
      give(Walk.DIFFERENT);
    });
  const different = differing(left, right);
  const spend = (work: number): void => {
    const total = hold(code.at(Register.WORK).add(work));
    code.at(Register.WORK).set(total);
    givenUp.jumpIf(total.gt(MOST_WORK), true);
  };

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
    } else differing(x, y).jumpIf(isVariable(x).or(isVariable(y)));
    differing(x, y).jumpIf(isSimple(x).or(isSimple(y)));
  };

  givenUp.jumpIf(depth.eq(MOST_DEPTH), true);
  // The last parts are dealt with by going round again, so a list takes no stack.
  loop((again) => {
    settle(left, right, new Exit(() => give(Walk.SAME)));
    spend(1);
    const [x, y, count] = [variable(0), variable(0), variable(0)];
    // These get the addresses of the parts that are next, as pointers to a structure's first.
    const [leftRest, rightRest] = [variable(left), variable(right)];
    when(hasTag(left, STRUCT), () => {
      const header = hold(field(left, STRUCT));
      different.jumpUnless(hasTag(right, STRUCT).and(field(right, STRUCT).eq(header)));
      count.set(arityIn(header));
      givenUp.jumpIf(count.eq(WIDE_ARITY), true);
    }, () => {
      when(hasTag(left, LIST).and(hasTag(right, LIST)), () => {
        count.set(2);
        for (const rest of [leftRest, rightRest]) rest.set(rest.add(STRUCT - LIST - 16));
      }, () => {
        when(hasTag(left, LIST).or(isText(left)).not(), () => {
          different.jumpIf(left.and(15).ne(right.and(15)));
          givenUp.jumpIf(hasTag(left, EXTERNAL));
          for (const word of [0, 1, 2]) {
            different.jumpIf(field(left, BOX, word).ne(field(right, BOX, word)));
          }
          give(Walk.SAME);
        });
        // One is text, so its element has no parts.
        when(isText(left).and(isText(right)), () => spend(WORK_FOR_TEXTS));
        splitList(ALL_PATHS, right, [y, rightRest], different);
        splitList(ALL_PATHS, left, [x, leftRest], different);
        block((done) => settle(x, y, done));
        left.set(leftRest);
        right.set(rightRest);
        again.jump();
      });
    });
    loop((nextPart) => {
      left.set(field(leftRest, STRUCT, 1));
      right.set(field(rightRest, STRUCT, 1));
      count.set(count.sub(1));
      again.jumpIf(count.eq(0));
      leftRest.set(leftRest.add(16));
      rightRest.set(rightRest.add(16));
      settle(left, right, nextPart);
      const outcome = call(self, left, right, depth.add(1));
      nextPart.jumpIf(outcome.eq(Walk.SAME));
      give(outcome);
    });
  });
  give(Walk.SAME);
}

const WALK_PARAMETERS = ["left", "right", "depth"];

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

/** Gives 0 if the terms are not identical. */
export const MATCH_TERMS: Callee = {
  name: "match",
  parameters: ["left", "right", "top", "frame"],
  result: "int",
  define(left, right, top, frame): void {
    const outcome = call(MATCH_WITHIN, left, right, 0);
    when(outcome.ne(Walk.GIVEN_UP), () => give(outcome));
    publish({ top, frame });
    when(call(Host.compareTerms, left, right).eq(0), () => give(1));
    give(0);
  },
};

/** Gives a number whose sign is the standard order of the terms: that of their first difference. */
export const COMPARE_TERMS: Callee = {
  name: "compare",
  parameters: ["left", "right", "top", "frame"],
  result: "int",
  define(left, right, top, frame): void {
    const outcome = call(MATCH_WITHIN, left, right, 0);
    when(outcome.eq(Walk.SAME), () => give(0));
    publish({ top, frame });
    when(outcome.eq(Walk.DIFFERENT), () => {
      const [x, y] = [hold(code.at(FIRST_PART)), hold(code.at(SECOND_PART))];
      when(isSmall(x).and(isSmall(y)), () => give(x.shr(4).sub(y.shr(4))));
      when(hasTag(x, ATOM).and(hasTag(y, ATOM)), () => {
        const order = call(Host.orderOfAtoms, x, y);
        when(order.ne(0), () => give(order));
      });
      const order = call(Host.compareTerms, x, y);
      when(order.ne(0), () => give(order));
    });
    give(call(Host.compareTerms, left, right));
  },
};
