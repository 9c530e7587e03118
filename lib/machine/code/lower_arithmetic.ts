/**
 * Lowers `is/2` and the arithmetic comparisons.
 *
 * Where the whole expression may be done on small integers, it gets an instruction for each
 * operation. Behind those stands one instruction that can evaluate anything.
 */

import type { BinaryForm } from "../../arithmetic/mod.ts";
import { type Cell, isSmallInteger, isVariable, smallInteger, Tag } from "../data/cells.ts";
import { Outcome } from "../data/outcome.ts";
import { subpatterns } from "../database/clause_code.ts";
import { instructionSet } from "../instructions/set.ts";
import { UNIFY } from "../instructions/unification.ts";
import { COMPARE, EVALUATE } from "../instructions/wide_arithmetic.ts";
import type { Body } from "./body.ts";
import type { ClauseWriter } from "./clause_writer.ts";
import { type Form, formOf, TreeWriter } from "./expression_tree.ts";
import type { Goal } from "./goal.ts";
import { type Block, Constant, type Source } from "./listing.ts";
import { load, match, variablesOf } from "./lower_terms.ts";

const { STRUCT } = Tag;

/** What the host needs to evaluate a goal. The values of `variables` are its first leaves. */
export interface Evaluation {
  readonly body: Body;
  readonly goal: Goal;
  readonly variables: readonly Cell[];
}

/** Some operations of one operand, as those of two with a constant on the left. */
const AS_BINARY: Partial<Record<Form, readonly [BinaryForm, number]>> = {
  identity: ["add", 0],
  negate: ["subtract", 0],
  complement: ["xor", -1],
};

export function hasSmallPath(body: Body, pattern: Cell): boolean {
  if (isVariable(pattern) || isSmallInteger(pattern)) return true;
  const form = formOf(body, pattern, "integers");
  return form !== undefined &&
    (form === "abs" || form in AS_BINARY || form in instructionSet().smallOperations) &&
    subpatterns(body.engine.symbols, body.code, pattern).every((part) => hasSmallPath(body, part));
}

function operate(
  writer: ClauseWriter,
  form: BinaryForm,
  [left, right]: Source[],
  slow: Block,
  result: number = writer.temporary(),
): number {
  writer.listing.emit(instructionSet().smallOperations[form]!, { result, left, right, slow });
  return result;
}

/** Where the value of an expression is. If `result` is given, it is a small integer there. */
function lowerSmall(writer: ClauseWriter, pattern: Cell, slow: Block, result?: number): Source {
  const zero = new Constant(smallInteger(0));
  if ((pattern & 15) !== STRUCT) {
    const value = load(writer, pattern);
    return result === undefined ? value : operate(writer, "add", [value, zero], slow, result);
  }
  const form = formOf(writer.body, pattern, "integers")!;
  const operands = writer.partsOf(pattern).map((part) => lowerSmall(writer, part, slow));
  if (form === "abs") {
    const negated = operate(writer, "subtract", [zero, operands[0]], slow);
    return operate(writer, "max", [operands[0], negated], slow, result);
  }
  const [binary, left] = AS_BINARY[form] ?? [form as BinaryForm];
  if (left !== undefined) operands.unshift(new Constant(smallInteger(left)));
  return operate(writer, binary, operands, slow, result);
}

/** Writes `general` as the slow path of `small`, or by itself if there is no use trying that. */
function lowerPaths(
  writer: ClauseWriter,
  expressions: readonly Cell[],
  small: ((slow: Block) => void) | undefined,
  general: () => void,
): void {
  // The host wants a value for each variable, if only to report that it is unbound.
  for (const variable of variablesOf(writer, expressions)) load(writer, variable);
  if (small === undefined || !expressions.every((each) => hasSmallPath(writer.body, each))) {
    general();
  } else {
    writer.withSlowPath(small, () => {
      general();
      return true;
    });
  }
}

/** Tells whether it may bind a variable. */
export function lowerEvaluation(writer: ClauseWriter, goal: Goal): boolean {
  const [target, expression] = goal.args;
  const isDirect = writer.isNew(target) && !variablesOf(writer, [expression]).includes(target);
  const result = isDirect ? writer.homeOf(target) : writer.temporary();
  lowerPaths(writer, [expression], (slow) => lowerSmall(writer, expression, slow, result), () => {
    const trees = new TreeWriter(writer, [expression]);
    const site: Evaluation = { body: writer.body, goal, variables: trees.variables };
    const [tree] = trees.trees();
    writer.allocate(3);
    writer.listing.emit(EVALUATE, { result, site, tree, leaves: trees.leaves });
  });
  if (isDirect) writer.meet(target);
  else if (!isVariable(target)) match(writer, result, target);
  else {
    writer.prepareToBind();
    const term = load(writer, target);
    writer.listing.emit(UNIFY, { term, other: result, otherwise: writer.failure });
  }
  return !isDirect;
}

export function lowerComparison(writer: ClauseWriter, goal: Goal): void {
  const { listing, body } = writer;
  const { args, outcomes } = goal;
  const comparison = instructionSet().smallComparisons[outcomes & ~Outcome.UNORDERED];
  const small = (slow: Block): void => {
    const [left, right] = args.map((side) => lowerSmall(writer, side, slow));
    listing.emit(comparison, { left, right, otherwise: writer.failure, slow });
  };
  lowerPaths(writer, args, comparison && small, () => {
    const trees = new TreeWriter(writer, args);
    const site: Evaluation = { body, goal, variables: trees.variables };
    const [left, right] = trees.trees();
    const otherwise = writer.failure;
    listing.emit(COMPARE, { outcomes, otherwise, site, left, right, leaves: trees.leaves });
  });
}
