/** The process's standard streams. */

import { type InputSource, type Sink, WouldBlock } from "../streams/mod.ts";
import { HaltError } from "../term/mod.ts";

const BUFFER_SIZE = 1 << 14;
/** The longest that output is held back, in milliseconds: too short for a person to notice. */
const FLUSH_DELAY = 20;
/** Enough to tell the column of any line that a prompt would follow. */
const LONGEST_KEPT_LINE = 1 << 12;

const STYLES = { bold: "1", faint: "2", red: "1;31", green: "32", yellow: "1;33", cyan: "36" };

export type TerminalStyle = keyof typeof STYLES;

/** Where the next character goes. Two channels to the terminal share one. */
interface TerminalCursor {
  /** What has been written since the last newline. */
  line: string;
  /** Whether a note stands after it, which the next write erases. */
  hasNote: boolean;
}

const encoder = new TextEncoder();

/** Standard output or standard error. When its reader has gone, writing halts the program. */
export class Channel implements Sink {
  readonly isTerminal: boolean;
  /** Whether a write has ever failed, other than because the reader had gone. */
  hasFailed = false;
  readonly #file: typeof Deno.stdout;
  readonly #cursor: TerminalCursor;
  /** The channel to flush before each write to this one. If it is set, this one is unbuffered. */
  readonly #earlier: Channel | undefined;
  #held = "";
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failure: unknown;

  constructor(file: typeof Deno.stdout, earlier?: Channel) {
    this.#file = file;
    this.#earlier = earlier;
    this.isTerminal = file.isTerminal();
    const isShared = this.isTerminal && earlier?.isTerminal;
    this.#cursor = isShared ? earlier.#cursor : { line: "", hasNote: false };
  }

  /** The line that is being written, as far as it has come. */
  get line(): string {
    this.flush();
    return this.#cursor.line;
  }

  /** Leaves out what is held back, and so can't fail: for timers and signal listeners. */
  get isAtLineStart(): boolean {
    return this.#cursor.line === "";
  }

  /** Whether it has text that a timer is going to write. */
  get isHolding(): boolean {
    return this.#timer !== undefined;
  }

  write(text: string): void {
    this.#held += text;
    const isDue = this.#held.length >= BUFFER_SIZE || this.#earlier !== undefined;
    if (isDue || this.#failure !== undefined) this.flush();
    else this.#timer ??= setTimeout(() => this.#flushUnasked(), FLUSH_DELAY);
  }

  /** Ends the line, unless it is empty. */
  endLine(): void {
    if (this.#held === "" ? this.line !== "" : !this.#held.endsWith("\n")) this.write("\n");
  }

  flush(): void {
    this.#earlier?.flush();
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure !== undefined) throw failure;
    const text = this.#held;
    if (text === "") return;
    this.#held = "";
    const cursor = this.#cursor;
    const start = text.lastIndexOf("\n") + 1;
    cursor.line = (start === 0 ? cursor.line + text : text.slice(start)).slice(-LONGEST_KEPT_LINE);
    this.draw(text);
  }

  /** A failure waits for the next write, which has someone to throw to. */
  #flushUnasked(): void {
    this.#timer = undefined;
    try {
      this.flush();
    } catch (failure) {
      this.#failure = failure;
    }
  }

  /** Writes at once and leaves {@link line} alone: for what a terminal will have redrawn. */
  draw(text: string): void {
    const bytes = encoder.encode(this.#cursor.hasNote ? `\x1b8\x1b[J${text}` : text);
    this.#cursor.hasNote = false;
    try {
      for (let at = 0; at < bytes.length;) at += this.#file.writeSync(bytes.subarray(at));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) throw new HaltError(0);
      this.hasFailed = true;
      throw error;
    }
  }

  /** Shows a remark, which must fit on the row, until anything else is written to the terminal. */
  showNote(text: string): void {
    this.draw(`\x1b7${this.paint("faint", text)}\x1b8`);
    this.#cursor.hasNote = true;
  }

  eraseNote(): void {
    if (this.#cursor.hasNote) this.draw("");
  }

  paint(style: TerminalStyle, text: string): string {
    return this.isTerminal && !Deno.noColor ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }
}

export class Stdio {
  readonly output: Channel = new Channel(Deno.stdout);
  readonly errors: Channel = new Channel(Deno.stderr, this.output);
  /** Set when a failed write, such as one to a file, has been reported to the user. */
  hasReportedLoss = false;

  get hasLostOutput(): boolean {
    return this.hasReportedLoss || this.output.hasFailed || this.errors.hasFailed;
  }
}

/** Gives the next piece of input, or `undefined` at its end. */
type ReadInput = () => Promise<Uint8Array | string | undefined>;

/** Where a program's standard input comes from. */
export interface UserInput {
  readonly read: ReadInput;
  /** Withdraws any prompt of a query that has been stopped while it was waiting. */
  readonly withdraw?: () => Promise<void>;
}

export async function readStandardInput(): Promise<Uint8Array | undefined> {
  const buffer = new Uint8Array(BUFFER_SIZE);
  const length = await Deno.stdin.read(buffer);
  return length === null ? undefined : buffer.slice(0, length);
}

/** Input that is asked for only when a program needs it. As on a terminal, more may follow its end. */
export class AwaitedSource implements InputSource {
  readonly interactive = true;
  #request: Promise<void> | undefined;
  #outcome: PromiseSettledResult<Uint8Array | string | undefined> | undefined;

  constructor(private readonly readInput: ReadInput) {}

  read(): Uint8Array | string | undefined {
    const outcome = this.#outcome;
    if (outcome === undefined) throw new WouldBlock(this.#request ??= this.#ask());
    this.#request = this.#outcome = undefined;
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }

  async #ask(): Promise<void> {
    [this.#outcome] = await Promise.allSettled([this.readInput()]);
  }
}
