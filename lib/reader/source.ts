// A text that is being read, the places in it, and what can be wrong at one. The lexer keeps
// offsets alone; lines and columns are counted only when someone asks for them.

import { excerptOf, type Position, PrologSyntaxError, type Term } from "../term/mod.ts";

// What can be wrong with a text, and how to show a piece of it in a message.

/** A syntax error before it has a line and a column. */
export class Problem {
  constructor(
    /** The atom or the term in `syntax_error(Cause)`. */
    readonly cause: string | Term,
    readonly message: string,
    readonly offset: number,
  ) {}
}

const LONGEST_QUOTATION = 40;

/** A piece of the user's text, in backticks and cut short. */
export function cite(text: string): string {
  const [head] = text.slice(0, LONGEST_QUOTATION).split(/[\r\n]/, 1);
  return `\`${head}${head.length < text.length ? "…" : ""}\``;
}

/** A code point in Unicode's notation, as in U+00A0. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A character that no token starts with. Word processors and wrong encodings cause most. */
export function illegalCharacter(code: number, offset: number): Problem {
  const character = String.fromCodePoint(code);
  const plain = "‘’‚‛".includes(character) ? "'" : "“”„‟«»".includes(character) ? '"' : undefined;
  if (plain !== undefined) {
    const message = `${character} is a typographic quote: write ${plain} instead`;
    return new Problem("typographic_quote", message, offset);
  }
  const shown = /\p{C}/u.test(character) ? "" : ` (${character})`;
  const cause = code === 0 ? ", such as UTF-16 without a byte-order mark" : "";
  const hint = code === 0 || code === 0xfffd
    ? `: the text may be in the wrong encoding${cause}`
    : "";
  const message = `the character ${codePointName(code)}${shown} can't stand outside quotes${hint}`;
  return new Problem("illegal_character", message, offset);
}

export function holeInside(place: string, offset: number): Problem {
  const message = `a template's \${…} can't stand inside ${place}: it is a whole term, not text`;
  return new Problem("misplaced_parameter", message, offset);
}

/** Where a text comes from, if it is a piece of something larger. */
export interface Origin {
  /** Names the text in messages. */
  readonly source?: string;
  readonly line?: number;
  readonly column?: number;
}

/** Stands for a template's hole. No token holds it, so the lexer's fast paths all stop there. */
const HOLE = "\x1a";
const BYTE_ORDER_MARK = 0xfeff;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Code units between remembered places, which bounds the cost of asking out of order. */
const LANDMARK_GAP = 1024;

/** The most code units on each side of an error that go to its excerpt. */
const EXCERPT_REACH = 200;

interface TextPosition {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** The offset of the end of the line that holds `offset`. */
export function findLineEnd(text: string, offset: number): number {
  while (offset < text.length && !isLineEnd(text.charCodeAt(offset))) offset++;
  return offset;
}

function isSecondHalf(text: string, offset: number): boolean {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800;
}

/**
 * Copies a text that has been cut between the halves of a surrogate pair. In optimised code, V8's
 * `codePointAt` reads past the end of such a slice, into the text that it was cut from.
 */
function withFirmEnd(text: string): string {
  const isCut = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
  return isCut ? [text.slice(0, -1), text.at(-1)].join("") : text;
}

export class SourceText {
  readonly text: string;
  /** The offsets of a template's holes. */
  readonly holes: ReadonlySet<number> | undefined;
  /** The offset of the first character that is not a byte-order mark. */
  readonly start: number;
  readonly #name: string | undefined;
  readonly #landmarks: TextPosition[];
  #latest: TextPosition;

  constructor(text: string | readonly string[], { source, line = 1, column = 1 }: Origin = {}) {
    this.text = typeof text === "string" ? withFirmEnd(text) : text.join(HOLE);
    if (typeof text !== "string" && text.length > 1) {
      let offset = -1;
      this.holes = new Set(text.slice(0, -1).map((piece) => offset += piece.length + 1));
    }
    this.#name = source;
    this.start = this.text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
    this.#latest = { offset: this.start, line, column };
    this.#landmarks = [this.#latest];
  }

  /** The offset at which Prolog text starts, after a script's `#!` line. */
  get programStart(): number {
    const { text, start } = this;
    const { line, column } = this.#landmarks[0];
    const isScript = line === 1 && column === 1 && !this.holes && text.startsWith("#!", start);
    return isScript ? findLineEnd(text, start) : start;
  }

  /** A copy, which does not keep the whole text alive as a slice would. Each hole is a `?`. */
  textBetween(start: number, end: number): string {
    const piece = ` ${this.text.slice(start, end)}`.slice(1);
    return this.holes === undefined ? piece : piece.replaceAll(HOLE, " ? ");
  }

  locate(target: number): Position {
    const landmarks = this.#landmarks;
    const wanted = Math.floor(target / LANDMARK_GAP);
    const latest = this.#latest;
    while (landmarks.length <= wanted) {
      const last = landmarks[landmarks.length - 1];
      const start = latest.offset > last.offset ? latest : last;
      landmarks.push(this.#walk(start, landmarks.length * LANDMARK_GAP));
    }
    const isNearer = latest.offset <= target && latest.offset > landmarks[wanted].offset;
    const { line, column } = this.#latest = this.#walk(
      isNearer ? latest : landmarks[wanted],
      target,
    );
    return { source: this.#name, line, column };
  }

  error({ cause, message, offset }: Problem): PrologSyntaxError {
    return new PrologSyntaxError({
      reason: cause,
      description: message,
      ...this.#lineAround(offset),
      ...this.locate(offset),
    });
  }

  /** The line that holds `offset`, and a caret under that place. */
  excerpt(offset: number): string {
    const { lineText, lineTextColumn } = this.#lineAround(offset);
    return excerptOf(lineText, this.locate(offset).column - lineTextColumn);
  }

  /** The part of a line that is near `offset`, and the column at which that part starts. */
  #lineAround(offset: number): { lineText: string; lineTextColumn: number } {
    const text = this.text;
    const earliest = Math.max(offset - EXCERPT_REACH, this.start);
    let start = offset;
    while (start > earliest && !isLineEnd(text.charCodeAt(start - 1))) start--;
    if (isSecondHalf(text, start)) start--;
    const nearby = text.slice(start, offset + EXCERPT_REACH);
    const lineText = nearby.slice(0, findLineEnd(nearby, 0));
    return {
      lineText: this.holes === undefined ? lineText : lineText.replaceAll(HOLE, "?"),
      lineTextColumn: this.locate(start).column,
    };
  }

  #walk({ offset, line, column }: TextPosition, target: number): TextPosition {
    const text = this.text;
    for (; offset < target; offset++) {
      const code = text.charCodeAt(offset);
      if (!isLineEnd(code)) {
        if (code < 0xdc00 || !isSecondHalf(text, offset)) column++;
      } else if (code === LINE_FEED || text.charCodeAt(offset + 1) !== LINE_FEED) {
        line++;
        column = 1;
      }
    }
    return { offset, line, column };
  }
}
