/**
 * Looks at a clause's guard before its head is unified, without binding or throwing anything.
 *
 * A guard that is sure to fail spares the clause, and the choice point that earlier clauses would
 * leave for it. A guard that is sure to pass, before a cut, spares the trailing for later clauses.
 */

import { type Body, type Cell, type Goal, Op, Tag, textHead } from "../machine/mod.ts";
import { comparisonOperator } from "./arithmetic.ts";
import { typeTest } from "./intrinsics.ts";
import { SELECTING_ARGUMENTS } from "./selection.ts";
import { isSimpleConstant, isVariablePattern, literal, type Writer } from "./writer.ts";

const { INT, STRUCT, LIST } = Tag;

export class Preview {
  private readonly head: Cell[];
  /** The leading tests that can be looked at. */
  private readonly tests: Goal[] = [];
  private readonly label: string;

  constructor(
    private readonly writer: Writer,
    private readonly body: Body,
    private readonly args: string[],
  ) {
    this.head = body.headPatterns;
    this.label = writer.name("preview");
    // Skipping a head that binds an attributed variable would skip the goals that it wakes.
    const bindsNothing = this.head.every(isVariablePattern) &&
      new Set(this.head).size === this.head.length;
    if (writer.unit.watchesAttributes && !bindsNothing) return;
    for (let goal = body.entry; this.canPreview(goal); goal = goal.next) this.tests.push(goal);
  }

  get isEmpty(): boolean {
    return this.tests.length === 0;
  }

  private partsOf(pattern: Cell): Cell[] {
    const tag = pattern & 15;
    return tag === STRUCT || tag === LIST ? this.writer.partsIn(this.body, pattern) : [];
  }

  private canPreview(goal: Goal): boolean {
    if (!goal.isTest || goal.op === Op.IF) return false;
    const { indicator } = goal.builtin!;
    const isSupported = goal.op === Op.COMPARE || indicator === "==/2" || indicator === "\\==/2" ||
      typeTest(this.writer, indicator, "") !== undefined;
    return isSupported && goal.args.every((pattern) =>
      isSimpleConstant(pattern) ||
      (isVariablePattern(pattern) &&
        this.head.some((arg) => arg === pattern || this.partsOf(arg).includes(pattern)))
    );
  }

  /** The dereferenced value of an operand. The block is left if the call doesn't show it. */
  private operand(pattern: Cell): string {
    const { writer, head, args } = this;
    if (isSimpleConstant(pattern)) return literal(pattern);
    if (head.includes(pattern)) return writer.dereferenceInPlace(args[head.indexOf(pattern)]).text;
    const index = head.findIndex((arg) => this.partsOf(arg).includes(pattern));
    const position = this.partsOf(head[index]).indexOf(pattern);
    const cell = writer.dereferenceInPlace(args[index]).text;
    let load = `heap[(${cell} >>> 4) + ${position}]`;
    let isThere = `(${cell} & 15) === ${LIST}`;
    if ((head[index] & 15) === STRUCT) {
      const header = literal(this.body.code[head[index] >>> 4]);
      load = `heap[(${cell} >>> 4) + ${position + 1}]`;
      isThere = `(${cell} & 15) === ${STRUCT} && heap[${cell} >>> 4] === ${header}`;
    } else if (position === 0) {
      load = `${isThere} ? ${load} : ${writer.constant(textHead)}(m.bytes, ${cell})`;
      isThere += ` || (${cell} & 2) !== 0`;
    }
    this.giveUpUnless(isThere);
    return writer.dereferenceInPlace(writer.define(load)).text;
  }

  private giveUpUnless(condition: string): void {
    this.writer.line(`if (!(${condition})) break ${this.label};`);
  }

  /** The test as a condition, after leaving the block for operands that the head might change. */
  private conditionFor(goal: Goal): string {
    const operands = goal.args.map((pattern) => this.operand(pattern));
    const [left, right] = operands;
    const { indicator } = goal.builtin!;
    if (goal.op === Op.COMPARE) {
      this.giveUpUnless(operands.map((cell) => `(${cell} & 15) === ${INT}`).join(" && "));
      return `${left} ${comparisonOperator(goal)} ${right}`;
    }
    if (operands.length === 1) {
      this.giveUpUnless(`(${left} & 15) !== 0`);
      return typeTest(this.writer, indicator, left)!;
    }
    // Atoms and small integers, whose tags differ in one bit.
    this.giveUpUnless(operands.map((cell) => `(${cell} & 11) === ${INT}`).join(" && "));
    return `${left} ${indicator === "==/2" ? "===" : "!=="} ${right}`;
  }

  /** Runs `ifFails` when the guard is sure to fail, and `ifCommits` when its cut is sure to come. */
  write(ifFails: string, ifCommits?: string): void {
    const { writer, tests, body } = this;
    const reachesCut = (tests.at(-1)?.next ?? body.entry) === body.earlyCut;
    const mayCommit = ifCommits !== undefined && reachesCut && !writer.unit.watchesAttributes;
    if (tests.length === 0 && !mayCommit) return;
    writer.line(`${this.label}: {`);
    for (const test of tests) {
      writer.line(`if (!(${this.conditionFor(test)})) { ${ifFails} break ${this.label}; }`);
    }
    if (mayCommit) writer.line(`if (${this.headIsSureToUnify()}) { ${ifCommits} }`);
    writer.line("}");
  }

  /**
   * Each argument is a new variable, or asks no more than selection has checked, or is unbound in
   * the call; and no unbound one is passed twice.
   */
  private headIsSureToUnify(): string {
    const { writer, head, args } = this;
    const met = new Set<Cell>();
    const isNew = (pattern: Cell): boolean =>
      isVariablePattern(pattern) && met.size < met.add(pattern).size;
    const conditions: string[] = [];
    const unified: string[] = [];
    head.forEach((pattern, index) => {
      if (isNew(pattern)) return;
      const parts = this.partsOf(pattern);
      const isSelected = index < SELECTING_ARGUMENTS &&
        (isSimpleConstant(pattern) || (parts.length > 0 && parts.every(isNew)));
      for (const register of writer.variablesIn(this.body, [pattern])) met.add(register << 4);
      const cell = writer.dereferenceInPlace(args[index]).text;
      if (!isSelected) conditions.push(`(${cell} & 15) === 0`);
      for (const other of unified) conditions.push(`${other} !== ${cell}`);
      unified.push(cell);
    });
    return conditions.join(" && ") || "true";
  }
}
