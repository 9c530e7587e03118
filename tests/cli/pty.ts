/** Drives the top level through a pseudo-terminal, which the standard program `script` provides. */

import assert from "node:assert/strict";
import { CLI, processTest, type Setting } from "./process.ts";
import { Screen } from "./screen.ts";

/** Only a test that is failing waits this long. */
const PATIENCE = 60_000;
const ROWS = 24;

function hasScript(): boolean {
  if (Deno.build.os !== "linux" && Deno.build.os !== "darwin") return false;
  return new Deno.Command("sh", { args: ["-c", "command -v script"] }).outputSync().success;
}

const SKIP_REASON = hasScript() ? undefined : "there is no `script` to make a pseudo-terminal";

export function terminalTest(name: string, fn: () => Promise<void>): void {
  processTest(`terminal: ${name}`, fn, SKIP_REASON);
}

export const Keys = {
  UP: "\x1b[A",
  DOWN: "\x1b[B",
  LEFT: "\x1b[D",
  BACKSPACE: "\x7f",
  ctrl: (letter: string) => String.fromCharCode(letter.charCodeAt(0) & 31),
  paste: (text: string) => `\x1b[200~${text}\x1b[201~`,
};

interface TerminalSetting extends Setting {
  readonly columns?: number;
  readonly env?: Record<string, string>;
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

export class Terminal {
  /** All that has been written, escape sequences too. */
  output = "";
  readonly #columns: number;
  readonly #child: Deno.ChildProcess;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #reading: Promise<void>;
  #onOutput = (): void => {};
  #hasEnded = false;

  constructor(args: readonly string[] = [], setting: TerminalSetting = {}) {
    const { flags = [], folder, columns = 80, env } = setting;
    const cli = [Deno.execPath(), "run", "--quiet", ...flags, CLI, ...args].map(quoted).join(" ");
    const command = [
      `stty cols ${this.#columns = columns} rows ${ROWS}`,
      "trap : INT",
      "before=$(stty -g)",
      `sh -c ${quoted(`printf '\\033[%sm' $$; exec ${cli}`)}`,
      "code=$?",
      `[ "$before" = "$(stty -g)" ] && state=restored || state=broken`,
      `echo "exit $code, $state"`,
    ].join("; ");
    // The `script` of macOS refuses a socket as its input, and `cat` makes sure of a pipe.
    const script = Deno.build.os === "darwin"
      ? `exec script -q /dev/null sh -c "$0" < <(cat)`
      : `exec script -qc "$0" /dev/null`;
    this.#child = new Deno.Command(Deno.build.os === "darwin" ? "bash" : "sh", {
      args: ["-c", script, command],
      cwd: folder?.path,
      env: { SHELL: "/bin/sh", NO_COLOR: "", DENO_NO_UPDATE_CHECK: "1", ...env },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    this.#writer = this.#child.stdin.getWriter();
    this.#reading = this.#read();
  }

  async #read(): Promise<void> {
    for await (const text of this.#child.stdout.pipeThrough(new TextDecoderStream())) {
      this.output += text;
      this.#onOutput();
    }
    this.#hasEnded = true;
    this.#onOutput();
  }

  /** The shell has put it in a sequence that shows nothing, at the start of the output. */
  get pid(): number {
    return Number(/\d+/.exec(this.output)![0]);
  }

  get screen(): string {
    return String(new Screen(this.output, this.#columns, ROWS));
  }

  /** Waits until the screen ends with `expected`, or matches it. `▮` stands for the cursor. */
  async see(expected: string | RegExp): Promise<void> {
    const isShown = (): boolean =>
      typeof expected === "string" ? this.screen.endsWith(expected) : expected.test(this.screen);
    await this.#until(isShown, String(expected));
  }

  async #until(isMet: () => boolean, description: string): Promise<void> {
    let isLate = false;
    const timer = setTimeout(() => (isLate = true, this.#onOutput()), PATIENCE);
    while (!isMet() && !isLate && !this.#hasEnded) {
      await new Promise<void>((resolve) => this.#onOutput = resolve);
    }
    clearTimeout(timer);
    assert.ok(isMet(), `Expected\n${description}\nbut the screen has\n${this.screen}`);
  }

  /** Presses keys at once, whatever the program is doing. */
  async press(keys: string): Promise<void> {
    await this.#writer.write(new TextEncoder().encode(keys));
  }

  /** Waits until a key is wanted, presses some, and waits for what they should bring. */
  async type(keys: string, expected: string | RegExp): Promise<void> {
    await this.ready();
    const { length } = this.output;
    await this.press(keys);
    await this.#until(() => this.output.length > length, "any reaction");
    await this.see(expected);
  }

  /** Pastes are bracketed exactly while the terminal is raw. */
  ready(): Promise<void> {
    const isRaw = () => this.output.lastIndexOf("[?2004h") > this.output.lastIndexOf("[?2004l");
    return this.#until(isRaw, "a raw terminal");
  }

  /** Enters a query, and waits for a reply that ends with `expected`, and for the next prompt. */
  ask(query: string, expected: string): Promise<void> {
    return this.type(`${query}\r`, `${expected}\n\n?- ▮`);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    // The top level goes when its terminal does.
    try {
      this.#child.kill("SIGKILL");
    } catch {
      // It has ended by itself.
    }
    await this.#writer.close().catch(() => {});
    await Promise.all([this.#child.status, this.#reading]);
  }
}
