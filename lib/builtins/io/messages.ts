/** Warnings, and the errors that a load reports and goes on after. */

import { streamTable } from "./services.ts";
import type { Engine } from "../../machine/mod.ts";
import { isWriteFailure } from "../../streams/mod.ts";
import { compound, isoError, type PrologError, PrologSyntaxError } from "../../term/mod.ts";

/** Where a clause or directive starts. */
export interface SourceLocation {
  /** The file, or the name that a text was loaded under. */
  readonly source?: string;
  readonly line?: number;
}

export interface Message extends SourceLocation {
  readonly severity: "warning" | "error";
  readonly kind:
    | "singletons"
    | "discontiguous"
    | "directive_failed"
    | "redefined"
    | "import"
    | "string_output"
    | "unknown_procedure"
    | "unseen_facts"
    | "stale_table"
    | "unsound_negation"
    | "lost_output"
    | "error";
  /** In words, without the place. */
  readonly message: string;
  readonly error?: PrologError;
}

/** Such as `rules.pl:3: `. */
export function formatPlace({ source, line }: SourceLocation): string {
  if (line === undefined) return source === undefined ? "" : `${source}: `;
  return source === undefined ? `line ${line}: ` : `${source}:${line}: `;
}

export function formatMessage(message: Message): string {
  const title = message.severity === "error" ? "Error" : "Warning";
  // A syntax error's own message has its place and an excerpt.
  if (message.error instanceof PrologSyntaxError) return `${title}: ${message.error.message}`;
  return `${title}: ${formatPlace(message)}${message.message}`;
}

/** What a strict instance makes of a warning. */
export function warningError(kind: Message["kind"], message: string): PrologError {
  return isoError(compound("warning", kind, message));
}

/** Where an instance's messages go. */
export class Messages {
  /** Without one, they are written to `user_error`. */
  listener: ((message: Message) => void) | undefined = undefined;
  /** Is told which files `make/0` is about to load again. */
  onMake: ((files: readonly string[]) => void) | undefined = undefined;
  errorCount = 0;

  constructor(private readonly engine: Engine) {}

  warn(kind: Message["kind"], message: string, { source, line }: SourceLocation = {}): void {
    this.#send({ severity: "warning", kind, message, source, line });
  }

  /** Warns of a failed write that has no query to be thrown to. Any other error is ignored. */
  warnOfLostOutput(error: unknown): void {
    if (!isWriteFailure(error)) return;
    try {
      this.warn("lost_output", `Output was lost. ${error.message}`);
    } catch {
      // The channel for warnings has failed as well, and there is no other.
    }
  }

  reportError(error: PrologError, place: SourceLocation): void {
    const isSyntax = error instanceof PrologSyntaxError;
    const { source, line } = isSyntax ? error : place;
    const message = isSyntax ? `Syntax error: ${error.description}` : error.message;
    this.errorCount++;
    this.#send({ severity: "error", kind: "error", message, source, line, error });
  }

  #send(message: Message): void {
    if (this.listener !== undefined) this.listener(message);
    else streamTable(this.engine).userError.write(`${formatMessage(message)}\n`);
  }
}
