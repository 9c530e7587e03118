/** Sizing a big table of facts once, from how much text is left. */

import type { ClauseTable } from "../../machine/mod.ts";

/** So much text in a row for one predicate, in UTF-16 units, suggests that the rest is for it too. */
const LONG_RUN = 1 << 19;
/** Later facts tend to be a little larger. */
const ALLOWANCE = 1.125;

/**
 * A table that doubles as it fills needs up to twice its final size, counting the arrays that it
 * has left behind. Room that is reserved and never written costs the process nothing.
 */
export class Forecast {
  private table: ClauseTable | undefined = undefined;
  private startOffset = 0;
  private startTop = 0;
  private hasReserved = false;

  /** Notes that the text, of about `size`, has come to `offset` with a clause for `table`. */
  update(table: ClauseTable | undefined, offset: number, size: number): void {
    if (table !== this.table) {
      this.settle();
      this.table = table;
      this.startOffset = offset;
      this.startTop = table?.block.buffer.top ?? 0;
    }
    const run = offset - this.startOffset;
    if (table === undefined || this.hasReserved || run < LONG_RUN) return;
    const { buffer } = table.block;
    const expected = (buffer.top - this.startTop) / run * (size - offset) * ALLOWANCE;
    // A wrong guess must leave the program most of its memory.
    const length = buffer.top + Math.floor(Math.min(expected, buffer.budget.availableToKeep / 16));
    this.hasReserved = true;
    if (length > buffer.words.length) buffer.resize(length);
  }

  /** Gives back the room that a wrong guess took. */
  settle(): void {
    const { table, hasReserved } = this;
    this.table = undefined;
    this.hasReserved = false;
    if (!hasReserved || table === undefined || table !== table.predicate.definition.clauses) return;
    const { buffer } = table.block;
    if (buffer.words.length > 2 * buffer.top) buffer.resize(buffer.top);
  }
}
