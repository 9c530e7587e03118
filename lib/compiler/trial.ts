/**
 * A choice point that is put off. While a head, a guard or a condition is tried, the state to
 * return to is in JavaScript variables. Usually a cut or a failure comes first, and the choice
 * point is never written.
 */

import { captureChoice, Choice, type Procedure } from "../machine/mod.ts";
import type { Writer } from "./writer.ts";

export interface Alternative {
  readonly procedure: Procedure;
  readonly slots: readonly string[];
}

export class Trial {
  readonly label: string;
  readonly heapTop: string;
  readonly trailTop: string;
  private readonly boundary: string;
  private readonly outerFailure: string;
  private readonly bindingsBefore: number;
  private readonly callsBefore: number;
  private readonly allocationsBefore: number;
  private readonly writeBeginning: (text: string) => void;
  private changesHeap = false;
  private needsState = false;

  /**
   * Begins the trial, and opens a block that failure leaves.
   *
   * @param height The variable with the height of the choice stack.
   * @param isReserved Whether choice points may come to be written above this one.
   * @param condition When there is an alternative at all, if not always.
   */
  constructor(
    private readonly writer: Writer,
    private readonly height: string,
    private readonly alternative: Alternative,
    private readonly isReserved: boolean,
    private readonly condition?: string,
  ) {
    this.label = writer.name("trial");
    this.heapTop = writer.name("h");
    this.trailTop = writer.name("r");
    this.boundary = writer.name("y");
    this.outerFailure = writer.failure;
    this.bindingsBefore = writer.bindings;
    this.callsBefore = writer.calls;
    this.allocationsBefore = writer.allocations;
    this.writeBeginning = writer.placeholder();
    writer.line(`${this.label}: {`);
    writer.failure = `break ${this.label};`;
    writer.trials.push(this);
  }

  private ifNeeded(statements: string[]): string {
    if (statements.length === 0) return "";
    const text = statements.join(" ");
    return this.condition === undefined ? text : `if (${this.condition}) { ${text} }`;
  }

  /** The statement that writes the choice point, as the stack is captured. */
  capture(): string {
    const { writer, alternative: { procedure, slots } } = this;
    this.needsState = true;
    const args = [this.height, this.trailTop, writer.constant(procedure), ...slots];
    return this.ifNeeded([`${writer.constant(captureChoice)}(m, ${args.join(", ")});`]);
  }

  /** Ends the part that is tried. What follows is still inside the block, and fails outwards. */
  leave(needsState = false): void {
    const { writer } = this;
    writer.trials.pop();
    writer.failure = this.outerFailure;
    this.changesHeap = writer.bindings !== this.bindingsBefore ||
      writer.allocations !== this.allocationsBefore;
    const statements: string[] = [];
    let declaration = "";
    if (this.changesHeap || this.needsState || needsState) {
      declaration = `let ${this.heapTop} = 0, ${this.trailTop} = 0, ${this.boundary} = 0; `;
      statements.push(`${this.heapTop} = m.top; ${this.trailTop} = m.trailTop;`);
    }
    if (this.changesHeap) {
      statements.push(`${this.boundary} = m.boundary; m.boundary = ${this.heapTop};`);
    }
    if (this.isReserved) statements.push(`m.choiceTop = ${this.height} + ${Choice.SIZE};`);
    this.writeBeginning(declaration + this.ifNeeded(statements));
  }

  /** A call may have made attributed variables, which must stay below the boundary. */
  private get mayLowerBoundary(): boolean {
    return !this.writer.unit.watchesAttributes || this.writer.calls === this.callsBefore;
  }

  /** Ends the trial with a cut. */
  commit(): void {
    const lowersBoundary = this.mayLowerBoundary;
    this.leave();
    const statements = this.isReserved ? [`m.choiceTop = ${this.height};`] : [];
    if (this.changesHeap && lowersBoundary) {
      statements.push(
        `if (m.trailTop === ${this.trailTop}) m.boundary = ${this.boundary};`,
        `else m.commitTrial(${this.trailTop}, ${this.boundary});`,
      );
    }
    this.writer.line(this.ifNeeded(statements));
  }

  /** The statements that return to the state from before the trial. */
  undo(): string {
    const statements = this.isReserved ? [`m.choiceTop = ${this.height};`] : [];
    if (this.changesHeap) {
      statements.push(
        `if (m.trailTop !== ${this.trailTop}) m.undo(${this.trailTop});`,
        `m.top = ${this.heapTop}; m.boundary = ${this.boundary}; heap = m.heap;`,
      );
    }
    return this.ifNeeded(statements);
  }

  /** Closes the block. What follows runs if the trial failed. */
  close(): void {
    this.writer.line("}");
    this.writer.line(this.undo());
  }
}
