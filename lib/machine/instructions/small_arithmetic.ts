/**
 * Arithmetic on small integers, done on their cells. An instruction goes to `slow` if an operand or
 * its result is anything else, and there the whole expression is worked out again.
 */

import type { BinaryForm } from "../../arithmetic/mod.ts";
import { type Int, int, type Test } from "../builder/expressions.ts";
import { type Destination, hold, variable, when } from "../builder/statements.ts";
import { MAX_SMALL_INTEGER, Tag } from "../data/cells.ts";
import { Outcome } from "../data/outcome.ts";
import { expectSmall, smallCell } from "./cells.ts";
import { type Definition, instruction, type Paths } from "./definition.ts";
import { Path } from "./layout.ts";

const { INT } = Tag;
const { LESS, EQUAL, GREATER } = Outcome;

const OPERATION = {
  result: "smallTarget",
  left: "source",
  right: "source",
  slow: "label",
} as const;

function smallOperands(
  paths: Paths,
  { left, right, slow }: { left: Int; right: Int; slow: Destination },
): [Int, Int] {
  return [expectSmall(paths, left, slow, Path.LEFT), expectSmall(paths, right, slow, Path.RIGHT)];
}

function operation(
  name: string,
  compute: (a: Int, b: Int, slow: Destination) => Int,
): Definition<typeof OPERATION> {
  return instruction(name, OPERATION, (control, operands) => {
    operands.result.set(compute(...smallOperands(control, operands), operands.slow));
  });
}

/** A sum has overflowed if its sign differs from those of both its terms. */
function sum(a: Int, untagged: Int, slow: Destination): Int {
  const total = hold(a.add(untagged));
  const hasOverflowed = !untagged.isConstant
    ? a.xor(total).and(untagged.xor(total)).lt(0)
    : untagged.value < 0
    ? total.gt(a)
    : total.lt(a);
  slow.jumpIf(hasOverflowed, true);
  return total;
}

function positiveDivisor(cell: Int, slow: Destination): Int {
  slow.jumpIf(cell.le(INT), true);
  return hold(cell.shr(4));
}

function modulo(dividend: Int, divisor: Int): Int {
  const rest = variable(dividend.rem(divisor));
  when(rest.lt(0), () => rest.set(rest.add(divisor)));
  return rest;
}

function shiftCount(cell: Int, slow: Destination): Int {
  slow.jumpUnless(cell.shr(4).below(27), true);
  return hold(cell.shr(4));
}

function choose(isFirst: Test, first: Int, second: Int): Int {
  const chosen = variable(second);
  when(isFirst, () => chosen.set(first));
  return chosen;
}

export const smallOperations = (): Partial<Record<BinaryForm, Definition<typeof OPERATION>>> => ({
  add: operation("ADD", (a, b, slow) => sum(a, hold(b.sub(INT)), slow)),
  subtract: operation("SUBTRACT", (a, b, slow) => {
    const subtrahend = hold(b.sub(INT));
    const canNegate = subtrahend.isConstant && subtrahend.value >= 0;
    if (canNegate) return sum(a, int(-subtrahend.value), slow);
    const difference = hold(a.sub(subtrahend));
    slow.jumpIf(a.xor(subtrahend).and(a.xor(difference)).lt(0), true);
    return difference;
  }),
  multiply: operation("MULTIPLY", (a, b, slow) => {
    const product = a.shr(4).toReal().mul(b.shr(4).toReal());
    slow.jumpIf(product.apply("abs").gt(MAX_SMALL_INTEGER), true);
    return a.sub(INT).mul(b.shr(4)).add(INT);
  }),
  truncatedDivide: operation(
    "DIVIDE",
    (a, b, slow) => smallCell(a.shr(4).div(positiveDivisor(b, slow))),
  ),
  flooredDivide: operation("DIVIDE_DOWN", (a, b, slow) => {
    const divisor = positiveDivisor(b, slow);
    return smallCell(a.shr(4).sub(modulo(a.shr(4), divisor)).div(divisor));
  }),
  remainder: operation(
    "REMAINDER",
    (a, b, slow) => smallCell(a.shr(4).rem(positiveDivisor(b, slow))),
  ),
  modulo: operation(
    "MODULO",
    (a, b, slow) => smallCell(modulo(a.shr(4), positiveDivisor(b, slow))),
  ),
  and: operation("AND", (a, b) => a.and(b)),
  or: operation("OR", (a, b) => a.or(b)),
  xor: operation("XOR", (a, b) => a.xor(b).or(INT)),
  shiftLeft: operation("SHIFT_LEFT", (a, b, slow) => {
    const count = shiftCount(b, slow);
    const shifted = hold(a.sub(INT).shl(count));
    slow.jumpIf(shifted.shr(count).ne(a.sub(INT)), true);
    return shifted.add(INT);
  }),
  shiftRight: operation(
    "SHIFT_RIGHT",
    (a, b, slow) => smallCell(a.shr(4).shr(shiftCount(b, slow))),
  ),
  min: operation("MIN", (a, b) => choose(a.lt(b), a, b)),
  max: operation("MAX", (a, b) => choose(a.gt(b), a, b)),
});

const COMPARISON = { left: "source", right: "source", otherwise: "label", slow: "label" } as const;

/** Tagging keeps the order of small integers, so their cells are compared as they are. */
function comparison(name: string, holds: (a: Int, b: Int) => Test): Definition<typeof COMPARISON> {
  return instruction(name, COMPARISON, (control, operands) => {
    operands.otherwise.jumpUnless(holds(...smallOperands(control, operands)));
  });
}

/** By the bits of `Outcome` for which each holds. */
export const smallComparisons = (): Record<number, Definition<typeof COMPARISON>> => ({
  [LESS]: comparison("IS_LESS", (a, b) => a.lt(b)),
  [EQUAL]: comparison("IS_EQUAL", (a, b) => a.eq(b)),
  [GREATER]: comparison("IS_GREATER", (a, b) => a.gt(b)),
  [LESS | EQUAL]: comparison("IS_AT_MOST", (a, b) => a.le(b)),
  [GREATER | EQUAL]: comparison("IS_AT_LEAST", (a, b) => a.ge(b)),
  [LESS | GREATER]: comparison("IS_UNEQUAL", (a, b) => a.ne(b)),
});
