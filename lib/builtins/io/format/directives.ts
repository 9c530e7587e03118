// Splits a format string into literal text and directives: `~`, an optional column argument
// (digits, `*` or a backquoted character), an optional colon, and a letter.

import { atom, isoError, type PrologError, structure } from "../../../term/mod.ts";

/** One `~` directive. */
export interface Directive {
  readonly letter: string;
  /** `"*"` takes the number from the arguments. */
  readonly number: number | "*" | undefined;
  readonly colon: boolean;
}

/** How many arguments each directive takes, not counting one for a `*`. */
const ARGUMENT_COUNTS: ReadonlyMap<string, number> = new Map([
  ...[..."nNt|+~"].map((letter) => [letter, 0] as const),
  ...[..."acdDefgiIkpqrRsw@"].map((letter) => [letter, 1] as const),
  ["W", 2],
]);

/** `error(format(Message), _)`, for a format string that is wrong or doesn't fit its arguments. */
export function formatError(message: string): PrologError {
  return isoError(structure("format", [atom(message)]));
}

const DIRECTIVE = /~(?:(\d+)|(\*)|`(.))?(:?)(.?)/suy;

/** A format string, taken apart. */
export interface Format {
  readonly parts: readonly (string | Directive)[];
  /** The letter of the directive that takes each argument, or `*` for a column argument. */
  readonly takers: readonly string[];
  /** Whether it depends on the column at which it starts. */
  readonly hasColumns: boolean;
}

/** Programs use a few short formats over and over, so the latest are kept. */
const recent = new Map<string, Format>();
const MOST_RECENT = 256;
const LONGEST_RECENT = 512;

export function parseFormat(control: string): Format {
  let format = recent.get(control);
  if (format !== undefined) return format;
  const parts = partsOf(control);
  const hasColumns = parts.some((part) => typeof part !== "string" && "N|+".includes(part.letter));
  format = { parts, takers: parts.flatMap(takersOf), hasColumns };
  if (recent.size === MOST_RECENT) recent.clear();
  if (control.length <= LONGEST_RECENT) recent.set(control, format);
  return format;
}

function takersOf(part: string | Directive): string[] {
  if (typeof part === "string") return [];
  const takers = Array<string>(ARGUMENT_COUNTS.get(part.letter)!).fill(part.letter);
  return part.number === "*" ? ["*", ...takers] : takers;
}

function partsOf(control: string): (string | Directive)[] {
  const parts: (string | Directive)[] = [];
  let start = 0;
  for (let tilde; (tilde = control.indexOf("~", start)) >= 0; start = DIRECTIVE.lastIndex) {
    if (tilde > start) parts.push(control.slice(start, tilde));
    DIRECTIVE.lastIndex = tilde;
    const [, digits, star, fill, colon, letter] = DIRECTIVE.exec(control)!;
    if (!ARGUMENT_COUNTS.has(letter)) {
      const place = `at character ${[...control.slice(0, tilde)].length + 1}`;
      throw formatError(
        `${letter ? `unknown directive ~${letter}` : "unfinished directive"} ${place}`,
      );
    }
    const number = digits ? Number(digits) : star ? "*" : fill?.codePointAt(0);
    parts.push({ letter, number, colon: colon !== "" });
  }
  if (start < control.length) parts.push(control.slice(start));
  return parts;
}
