/**
 * The cells of short strings.
 *
 * A word, a field or a character is likely to come again. Finding the cell that it got last time
 * costs less than adding another, collecting it, and comparing the two by value. So recent strings
 * are kept in a cache. Its key is the text itself, at a byte for each character, so that a hit never
 * has to look at the string.
 */

import { spelling } from "../../builtins/mod.ts";
import type { Cell, Machine } from "../../machine/mod.ts";

/** In UTF-16 units. Those of a key, and one for the length, fill three words. */
export const SHORT_STRING = 11;

const LAST_BYTE = 0xff;
const SLOT_BITS = 12;
/** An entry is the three words of a key, the `era` of the symbols that have the cell, and the cell. */
const ENTRY_WORDS = 5;

const entries = new Int32Array(ENTRY_WORDS << SLOT_BITS);

/** The address of the entry for a key. It is made blank, with a cell of 0, if it had another. */
function entryFor(era: number, low: number, middle: number, high: number): number {
  const hash = Math.imul(
    low + Math.imul(middle ^ Math.imul(high, 0x27d4eb2f), 0x85ebca6b),
    0x9e3779b1,
  );
  const at = ENTRY_WORDS * (hash >>> 32 - SLOT_BITS);
  const isHit = entries[at] === low && entries[at + 1] === middle && entries[at + 2] === high &&
    entries[at + 3] === era;
  if (isHit) return at;
  entries[at] = low;
  entries[at + 1] = middle;
  entries[at + 2] = high;
  entries[at + 3] = era;
  entries[at + 4] = 0;
  return at;
}

/**
 * The string for a part of a text, or of several joined, that is charged to the budget already.
 * `isNarrow` says that the part is known to have no surrogate.
 */
export function stringOfSlice(
  { symbols }: Machine,
  text: string,
  start: number,
  end: number,
  isNarrow = false,
): Cell {
  if (end - start > SHORT_STRING) return symbols.derivedString(text.slice(start, end), isNarrow);
  let low = end - start;
  let middle = 0;
  let high = 0;
  for (let i = start; i < end; i++) {
    const unit = text.charCodeAt(i);
    if (unit > LAST_BYTE) return symbols.derivedString(text.slice(start, end), isNarrow);
    high = high << 8 | middle >>> 24;
    middle = middle << 8 | low >>> 24;
    low = low << 8 | unit;
  }
  const at = entryFor(symbols.era, low, middle, high);
  return entries[at + 4] ||= symbols.derivedString(text.slice(start, end), true);
}

/** The string for what `spelling` holds. */
export function spelledString({ symbols }: Machine): Cell {
  const { length } = spelling;
  let low = length;
  let middle = 0;
  let high = 0;
  for (let i = 0; i < length; i++) {
    const unit = spelling.unitAt(i);
    if (unit > LAST_BYTE || length > SHORT_STRING) {
      return symbols.derivedString(spelling.toString(), false);
    }
    high = high << 8 | middle >>> 24;
    middle = middle << 8 | low >>> 24;
    low = low << 8 | unit;
  }
  const at = entryFor(symbols.era, low, middle, high);
  return entries[at + 4] ||= symbols.derivedString(spelling.toString(), true);
}
