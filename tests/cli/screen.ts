/** As much of a terminal as the top level uses, to tell what a person would see. */

// deno-lint-ignore no-control-regex
const TOKEN = /\x1b\[([?\d;]*)([a-zA-Z])|\x1b[78]|[^\x1b]/gu;

export class Screen {
  /** Those that have scrolled away too. The second half of a wide character is an empty cell. */
  #lines: string[][] = [[]];
  #row = 0;
  #column = 0;
  #saved = [0, 0];

  constructor(output: string, private readonly columns: number, private readonly rows: number) {
    for (const [token, parameter, command] of output.matchAll(TOKEN)) {
      if (command === undefined) this.#put(token);
      else this.#obey(command, parameter);
    }
  }

  /** The text, with `▮` before the cell that the cursor is on. */
  toString(): string {
    return this.#lines.map((cells, row) => {
      const shown = [...cells];
      if (row === this.#row) shown[this.#column] = `▮${shown[this.#column] ?? ""}`;
      return Array.from(shown, (cell) => cell ?? " ").join("").trimEnd();
    }).join("\n").trimEnd();
  }

  get #top(): number {
    return Math.max(0, this.#lines.length - this.rows);
  }

  #put(token: string): void {
    if (token === "\r") this.#column = 0;
    else if (token === "\b") this.#column = Math.max(0, this.#column - 1);
    else if (token === "\n") this.#lines[++this.#row] ??= [];
    else if (token === "\x1b7") this.#saved = [this.#row, this.#column];
    else if (token === "\x1b8") [this.#row, this.#column] = this.#saved;
    else {
      const cells = /\p{Script=Han}/u.test(token) ? [token, ""] : [token];
      if (this.#column + cells.length > this.columns) [..."\r\n"].forEach((c) => this.#put(c));
      for (const cell of cells) this.#lines[this.#row][this.#column++] = cell;
    }
  }

  #obey(command: string, parameter: string): void {
    const count = Number(parameter);
    if (command === "A") this.#row = Math.max(this.#top, this.#row - count);
    else if (command === "B") this.#row = Math.min(this.#lines.length - 1, this.#row + count);
    else if (command === "C") this.#column = Math.min(this.columns - 1, this.#column + count);
    else if (command === "D") this.#column = Math.max(0, this.#column - count);
    else if (command === "H") [this.#row, this.#column] = [this.#top, 0];
    else if (command === "J") {
      this.#lines[this.#row].splice(this.#column);
      this.#lines.slice(this.#row + 1).forEach((cells) => cells.length = 0);
    } else if (!"mhl".includes(command)) throw new Error(`Unknown sequence ${parameter}${command}`);
  }
}
