import { exhausted, TAB_WIDTH } from "../../../streams/mod.ts";

/**
 * The text of one call of format/2. What follows the last column stop is kept in pieces, one for
 * each fill point, until the next stop says how much padding they share.
 */
export class Columns {
  readonly #limit: number;
  #length = 0;
  #finished = "";
  /** The pending text that precedes each fill point, and that point's character. */
  #fills: { before: string; fill: string }[] = [];
  #pending = "";
  /** The column at which `#unmeasured`, the end of the text, starts. */
  #column: number;
  #unmeasured = "";
  #lastStop = 0;

  /** The text starts at `column`, and may be `limit` UTF-16 units long. */
  constructor(column: number, limit: number) {
    this.#column = column;
    this.#limit = limit;
  }

  /** The whole text. Fill points that no stop follows stay empty. */
  get text(): string {
    if (this.#fills.length === 0) return this.#finished + this.#pending;
    return this.#finished + this.#fills.map(({ before }) => before).join("") + this.#pending;
  }

  /** The column reached. Most formats never ask, so it is only worked out here. */
  get column(): number {
    for (const character of this.#unmeasured) {
      if (character === "\n" || character === "\r") this.#column = 0;
      else if (character === "\t") this.#column += TAB_WIDTH - this.#column % TAB_WIDTH;
      else this.#column++;
    }
    this.#unmeasured = "";
    return this.#column;
  }

  /** Throws unless there is room for `length` more units. Ask before building something large. */
  checkRoom(length: number): void {
    if (this.#length + length <= this.#limit) return;
    throw exhausted("memory", `the formatted text is longer than ${this.#limit} characters`);
  }

  add(text: string): void {
    this.checkRoom(text.length);
    this.#length += text.length;
    this.#unmeasured += text;
    const lineStart = text.lastIndexOf("\n") + 1;
    if (lineStart > 0) {
      this.#finish(this.text + text.slice(0, lineStart));
      this.#lastStop = 0;
    }
    this.#pending += text.slice(lineStart);
  }

  repeat(text: string, count: number): void {
    this.checkRoom(text.length * count);
    this.add(text.repeat(count));
  }

  /** Marks a place where padding goes. */
  fillHere(fill: string): void {
    this.#fills.push({ before: this.#pending, fill });
    this.#pending = "";
  }

  /** Sets a column stop `width` past the previous one. */
  stopAfter(width: number): void {
    this.stopAt(this.#lastStop + width);
  }

  /** Pads the pending text to reach `column`. Text that is past it already moves the stop. */
  stopAt(column: number): void {
    const padding = Math.max(0, column - this.column);
    this.checkRoom(padding);
    if (this.#fills.length === 0) this.fillHere(" ");
    const count = this.#fills.length;
    let text = this.#finished;
    this.#fills.forEach(({ before, fill }, i) => {
      // What doesn't divide evenly goes to the last fill points.
      const width = Math.floor(padding / count) + (count - i <= padding % count ? 1 : 0);
      this.checkRoom(width * fill.length);
      this.#length += width * fill.length;
      text += before + fill.repeat(width);
    });
    this.#finish(text + this.#pending);
    this.#lastStop = this.#column += padding;
  }

  #finish(text: string): void {
    this.#finished = text;
    this.#fills = [];
    this.#pending = "";
  }
}
