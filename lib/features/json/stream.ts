/** Takes the text of one JSON value from a stream, and no more. */

import type { Machine } from "../../machine/mod.ts";
import type { InputStream } from "../../streams/mod.ts";
import type { Position } from "../../term/mod.ts";
import { isJsonSpace } from "./parse.ts";

/** Finds where a value ends, in text that arrives in pieces. It leaves faults to the parser. */
class ValueEnd {
  /** How much text has been passed. */
  length = 0;
  hasBegun = false;
  #depth = 0;
  #isInString = false;

  constructor(private readonly hasLongStrings: boolean) {}

  /** Goes on through `text`, and tells whether the value has ended. */
  isIn(text: string): boolean {
    while (this.length < text.length) {
      const character = text[this.length];
      const isBare = this.hasBegun && this.#depth === 0 && !this.#isInString;
      if (isBare && !/[\w.+-]/.test(character)) return true;
      this.length++;
      this.hasBegun ||= !isJsonSpace(character.charCodeAt(0));
      if (this.#isInString) {
        if (character === "\n" && !this.hasLongStrings) return true;
        if (character === "\\") this.length++;
        else if (character === '"') {
          this.#isInString = false;
          if (this.#depth === 0) return true;
        }
      } else if (character === '"') this.#isInString = true;
      else if (character === "[" || character === "{") this.#depth++;
      else if ((character === "]" || character === "}") && --this.#depth <= 0) return true;
    }
    return false;
  }
}

/**
 * Consumes the next value, even a faulty one, so that the next call gets further. The text is empty
 * at the end of the stream. Unless `hasLongStrings`, a line's end stops a string that is left open.
 */
export function takeJsonText(
  machine: Machine,
  stream: InputStream,
  hasLongStrings = false,
): { text: string; origin: Position } {
  const end = new ValueEnd(hasLongStrings);
  while (!end.isIn(stream.buffered) && stream.more()) machine.spend(end.length);
  const text = stream.buffered.slice(0, end.length);
  const { line, column } = stream.position;
  stream.skip(text.length);
  if (!end.hasBegun) stream.passEnd();
  const origin = { source: stream.fileName, line, column: column + 1 };
  return { text: end.hasBegun ? text : "", origin };
}
