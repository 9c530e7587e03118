// What can be wrong with a text, and how to show a piece of it in a message.

/** A syntax error before it has a line and a column. */
export class Problem {
  constructor(
    /** The atom in `syntax_error(Cause)`. */
    readonly cause: string,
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
