/**
 * Arithmetic on doubles, which hold floats and the integers up to 2^53.
 *
 * An expression is a tree of nodes in the code, and no value inside it is boxed. NaN stands for
 * anything that can't be done here, such as a big integer or an error. The host then evaluates the
 * whole expression itself, so it alone decides what is an error and which comes first.
 */

import { type Int, int, type Real, real, type Test } from "../builder/expressions.ts";
import {
  block,
  type Callee,
  callForReal,
  type Destination,
  Exit,
  give,
  hold,
  type Place,
  rarely,
  realVariable,
  select,
  variable,
  when,
} from "../builder/statements.ts";
import { Mark, MAX_SMALL_INTEGER, MIN_SMALL_INTEGER, Tag } from "../data/cells.ts";
import { Outcome } from "../data/outcome.ts";
import { toScratch } from "./calls.ts";
import { ALL_PATHS, deref, field, hasTag, isSmall, pointer, smallCell } from "./cells.ts";
import { type Control, instruction, type List, type Operands } from "./definition.ts";
import { callHost, Host } from "./host.ts";
import { code, heap, Reason, Register } from "./layout.ts";
import { wideOperations } from "./wide_operations.ts";

/**
 * The words of a node. `OPERANDS` starts three offsets, from the node to those of its operands, or
 * 0. A leaf has there the position of its value among the instruction's sources.
 */
export const Node = { OPERATION: 0, ALLOWED: 1, OPERANDS: 2, SIZE: 5 } as const;
/** The bits of `Node.ALLOWED`: whether the operands may be all integers, or include a float. */
export const Allowed = { INTEGERS: 1, FLOATS: 2, EITHER: 3 } as const;
export const LEAF = -1;

function isFinite(value: Real): Test {
  return value.apply("abs").le(Number.MAX_VALUE);
}

/** The value of a leaf. It sets `isFloat`. */
function valueOfCell(term: Int, isFloat: Place, giveUp: Destination): Real {
  const cell = deref(ALL_PATHS, term);
  const value = realVariable(cell.shr(4).toReal());
  isFloat.set(0);
  when(isSmall(cell).not(), () => {
    giveUp.jumpUnless(hasTag(cell, Tag.BOX));
    value.set(heap.realAt(cell.shru(4).add(1)));
    when(field(cell, Tag.BOX).eq(Mark.FLOAT), () => isFloat.set(1));
    giveUp.jumpUnless(isFinite(value));
  });
  return value;
}

/** The operands of a node: their values, how many there are, and how many of them are floats. */
interface Arguments {
  readonly values: readonly Real[];
  readonly count: Int;
  readonly floats: Int;
}

/** The value of a node that is no leaf. It sets `isFloat`. */
function operate(
  operation: Int,
  allowed: Int,
  { values: [a, b, c], count, floats }: Arguments,
  isFloat: Place,
  giveUp: Destination,
): Real {
  isFloat.set(0);
  when(floats.ne(0), () => isFloat.set(1));
  giveUp.jumpIf(allowed.shr(isFloat).and(1).eq(0), true);
  const areMixed = floats.ne(0).and(floats.ne(count));
  const result = realVariable(0);
  select(
    operation,
    Object.values(wideOperations()).map((compute) => () =>
      result.set(compute({ a, b, c, isFloat, areMixed, giveUp }))
    ),
  );
  when(isFloat.ne(0), () => giveUp.jumpUnless(isFinite(result), true), () => {
    giveUp.jumpUnless(result.apply("abs").le(Number.MAX_SAFE_INTEGER), true);
    // Adding zero turns -0 into 0.
    result.set(result.add(0));
  });
  return result;
}

/** The value of the node at an address. `Register.IS_FLOAT` gets its type. */
export const EVALUATE_NODE: Callee = {
  name: "evaluateNode",
  parameters: ["node"],
  result: "real",
  define(node): void {
    const giveUp = new Exit(() => give(real(NaN)));
    const resultIsFloat = code.at(Register.IS_FLOAT);
    const leafAt = (at: Int): Int => code.at(code.at(at.add(Node.OPERANDS)).add(Register.SCRATCH));
    const isLeaf = (at: Int): Test => code.at(at.add(Node.OPERATION)).eq(LEAF);
    when(isLeaf(node), () => give(valueOfCell(leafAt(node), resultIsFloat, giveUp)));

    const [floats, count, isFloat] = [0, 0, 0].map(variable);
    const values = [0, 1, 2].map((index) => {
      const value = realVariable(0);
      const offset = hold(code.at(node.add(Node.OPERANDS + index)));
      when(offset.ne(0), () => {
        const operand = hold(node.add(offset));
        when(
          isLeaf(operand),
          () => value.set(valueOfCell(leafAt(operand), isFloat, giveUp)),
          () => {
            value.set(callForReal(EVALUATE_NODE, operand));
            giveUp.jumpIf(value.ne(value));
            isFloat.set(resultIsFloat);
          },
        );
        floats.set(floats.add(isFloat));
        count.set(count.add(1));
      });
      return value;
    });
    const [operation, allowed] = [Node.OPERATION, Node.ALLOWED].map((at) => code.at(node.add(at)));
    const result = operate(operation, allowed, { values, count, floats }, isFloat, giveUp);
    resultIsFloat.set(isFloat);
    give(result);
  },
};

interface Value {
  readonly value: Real;
  readonly isFloat: Int;
}

/** Writes out the tree that starts at `words[node]`, with each leaf unboxed only once. */
function unroll(
  words: Int32Array,
  node: number,
  leaf: (position: number) => Value,
  giveUp: Destination,
): Value {
  if (words[node + Node.OPERATION] === LEAF) return leaf(words[node + Node.OPERANDS]);
  const operands = [...words.subarray(node + Node.OPERANDS, node + Node.SIZE)]
    .filter((offset) => offset !== 0).map((offset) => unroll(words, node + offset, leaf, giveUp));
  const values = [0, 1, 2].map((index) => operands[index]?.value ?? real(0));
  const floats = hold(operands.reduce((sum, { isFloat }) => sum.add(isFloat), int(0)));
  const [operation, allowed] = [Node.OPERATION, Node.ALLOWED].map((at) => int(words[node + at]));
  const isFloat = variable(0);
  const count = int(operands.length);
  return {
    value: operate(operation, allowed, { values, count, floats }, isFloat, giveUp),
    isFloat,
  };
}

/**
 * The values of some trees over the same leaves, or it goes to `inHost`. A root that allows nothing
 * stands for no tree. Only the last value is sure to keep its `isFloat`.
 */
function evaluateTrees(
  trees: readonly Operands["tree"][],
  leaves: List<Int>,
  inHost: Destination,
): Value[] {
  if (trees.every(({ words }) => words !== undefined)) {
    if (trees.some(({ words }) => words![Node.ALLOWED] === 0)) {
      inHost.jump();
      return trees.map(() => ({ value: real(0), isFloat: int(0) }));
    }
    const unboxed: Value[] = [];
    leaves.forEach((leaf) => {
      const isFloat = variable(0);
      unboxed.push({ value: valueOfCell(leaf, isFloat, inHost), isFloat });
    });
    return trees.map(({ words }) => unroll(words!, 0, (position) => unboxed[position], inHost));
  }
  toScratch(leaves);
  return trees.map(({ address }) => {
    inHost.jumpIf(code.at(address.add(Node.ALLOWED)).eq(0));
    const value = callForReal(EVALUATE_NODE, address);
    inHost.jumpIf(value.ne(value));
    return { value, isFloat: code.at(Register.IS_FLOAT) };
  });
}

function box({ top }: Control, mark: number, value: Real): Int {
  heap.at(top).set(mark);
  heap.realAt(top.add(1)).set(value);
  const cell = hold(pointer(top, Tag.BOX));
  top.set(top.add(3));
  return cell;
}

/** `is/2`, for any expression. Its variables and constants are `leaves`. */
export const EVALUATE = /* @__PURE__ */ instruction(
  "EVALUATE",
  { result: "boundTarget", site: "site", tree: "tree", leaves: "sources" },
  (control, { result, site, tree, leaves }) => {
    block((done) => {
      const finish = (cell: () => Int) => (): void => {
        result.set(cell());
        done.jump();
      };
      block((inHost) => {
        const [{ value, isFloat }] = evaluateTrees([tree], leaves, inHost);
        when(isFloat.ne(0), finish(() => box(control, Mark.FLOAT, value)));
        const isWide = value.lt(MIN_SMALL_INTEGER).or(value.gt(MAX_SMALL_INTEGER));
        when(isWide, finish(() => box(control, Mark.WIDE_INTEGER, value)));
        finish(() => smallCell(value.toInt()))();
      });
      toScratch(leaves);
      const value = callHost(control, Host.evaluate, site);
      rarely(value.eq(0), () => control.leave(Reason.FAILED));
      result.set(value);
    });
  },
);

/** An arithmetic comparison of any two expressions. It holds for the bits of `outcomes`. */
export const COMPARE = /* @__PURE__ */ instruction(
  "COMPARE",
  {
    outcomes: "constant",
    otherwise: "label",
    site: "site",
    left: "tree",
    right: "tree",
    leaves: "sources",
  },
  (control, { outcomes, otherwise, site, left, right, leaves }) => {
    const outcome = variable(Outcome.EQUAL);
    block((done) => {
      block((inHost) => {
        const [a, b] = evaluateTrees([left, right], leaves, inHost)
          .map(({ value }) => value);
        when(a.lt(b), () => outcome.set(Outcome.LESS));
        when(a.gt(b), () => outcome.set(Outcome.GREATER));
        done.jump();
      });
      toScratch(leaves);
      outcome.set(callHost(control, Host.compareNumbers, site));
      rarely(outcome.lt(0), () => control.leave(Reason.FAILED));
    });
    otherwise.jumpIf(outcome.and(outcomes).eq(0));
  },
);
