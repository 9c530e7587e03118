/** The top level without a terminal: it reads queries from standard input, and prints all answers. */

import { findClauseEnd, type Origin, type Syntax } from "../reader/mod.ts";
import { type InputStream, WouldBlock } from "../streams/mod.ts";
import { isAtom } from "../term/mod.ts";
import { holdsNoClause } from "./query_text.ts";
import type { Session } from "./session.ts";

/** Makes `input.buffered` longer, unless the input has ended. */
async function readMore(input: InputStream): Promise<boolean> {
  for (;;) {
    try {
      return input.more();
    } catch (error) {
      if (!(error instanceof WouldBlock)) throw error;
      await error.ready;
    }
  }
}

/** Consumes a query, and the rest of its line if that is blank: a goal may read what follows. */
async function readQuery(input: InputStream, syntax: Syntax): Promise<string> {
  let found = findClauseEnd(input.buffered, 0, syntax.charConversions);
  while (!found.complete && await readMore(input)) {
    found = findClauseEnd(input.buffered, found.resume, syntax.charConversions);
  }
  const { buffered } = input;
  const end = found.complete ? found.end : buffered.length;
  input.skip(end + (/^[ \t]*(%.*)?\r?\n/.exec(buffered.slice(end))?.[0].length ?? 0));
  return buffered.slice(0, end);
}

export async function answerPipedQueries(session: Session): Promise<void> {
  const { engine, streams } = session.instance;
  for (;;) {
    const { line, column } = streams.userInput.position;
    const origin: Origin = { source: "stdin", line, column: column + 1 };
    const text = await readQuery(streams.userInput, engine.syntax);
    if (holdsNoClause(text, engine.syntax)) return;
    const goal = session.parse(text, origin);
    if (goal === undefined) continue;
    if (isAtom(goal, "end_of_file")) return;
    await session.printAnswers(goal);
  }
}
