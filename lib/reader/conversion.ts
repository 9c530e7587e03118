// `char_conversion/2` (ISO 8.14.5). Rather than look up every character that it scans, the lexer
// runs over a converted copy of the text, and turns to the original inside quotes.

/** What each character is read as. */
export type CharConversions = ReadonlyMap<string, string>;

export class ConvertedText {
  readonly text: string;
  readonly #conversions: CharConversions;
  /** Pairs of offsets, after each conversion between characters of one and of two code units. */
  readonly #original: number[] = [0];
  readonly #converted: number[] = [0];

  /** Characters at the offsets in `kept` stay as they are. */
  constructor(original: string, conversions: CharConversions, kept?: ReadonlySet<number>) {
    this.#conversions = new Map(conversions);
    const members = [...conversions.keys()].map((c) => `\\u{${c.codePointAt(0)!.toString(16)}}`);
    let growth = 0;
    this.text = original.replace(new RegExp(`[${members.join("")}]`, "gu"), (from, offset) => {
      const to = kept?.has(offset) ? from : conversions.get(from) ?? from;
      if (to.length !== from.length) {
        growth += to.length - from.length;
        this.#original.push(offset + from.length);
        this.#converted.push(offset + from.length + growth);
      }
      return to;
    });
  }

  /** Whether this copy is still right for a table that may have changed since. */
  follows(conversions: CharConversions): boolean {
    return conversions.size === this.#conversions.size &&
      [...conversions].every(([from, to]) => this.#conversions.get(from) === to);
  }

  toOriginal(offset: number): number {
    return translate(offset, this.#converted, this.#original);
  }

  fromOriginal(offset: number): number {
    return translate(offset, this.#original, this.#converted);
  }
}

function translate(offset: number, from: readonly number[], to: readonly number[]): number {
  let low = 0;
  let high = from.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (from[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return to[low] + offset - from[low];
}
