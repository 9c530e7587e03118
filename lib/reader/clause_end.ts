// Tells a stream or the top level whether a whole clause has arrived, without parsing it.

import type { CharConversions } from "./conversion.ts";
import { Lexer } from "./lexer.ts";
import { Source } from "./source.ts";

/** The index just past an end token, or the index to search from once there is more text. */
export type ClauseEnd =
  | { readonly complete: true; readonly end: number }
  | { readonly complete: false; readonly resume: number };

/** How far past a token the lexer may look: `1.0` is settled only by what follows `e+`. */
const LOOKAHEAD = 3;

/**
 * Finds the first end token at or after `from`, which must lie between tokens. It agrees with
 * {@linkcode TermReader} on bad clauses too. A dot that is the last character is not yet an end.
 */
export function findClauseEnd(
  text: string,
  from = 0,
  charConversions?: CharConversions,
): ClauseEnd {
  const source = new Source(text);
  const lexer = new Lexer(source, from === 0 ? source.programStart : from);
  lexer.convert(charConversions);
  let resume = from;
  for (let kind = lexer.advance(); kind !== "end of text"; kind = lexer.advance()) {
    const end = lexer.end;
    if (kind === "end" && end < text.length) return { complete: true, end };
    if (end + LOOKAHEAD <= text.length) resume = end;
  }
  return { complete: false, resume };
}
