/**
 * `swipl-wasm`, as the embedding benchmarks use it.
 *
 * @module
 */

/** What a new process or a new instance is asked first. */
export const FIRST_GOAL = "X is 6 * 7, X > 40";

export interface Peer {
  consult(text: string): void;
  holds(goal: string, input?: Record<string, unknown>): boolean;
}

// The specifier is a variable, so that checking this file downloads nothing.
const PACKAGE = "swipl-wasm";

export async function startPeer(): Promise<Peer> {
  const swipl = await (await import(PACKAGE)).default({ arguments: ["-q", "-O"] });
  const holds: Peer["holds"] = (goal, input) =>
    swipl.prolog.query(goal, input).once().success === true;
  return {
    holds,
    consult(text): void {
      swipl.FS.writeFile("/program.pl", text);
      holds("consult('/program.pl')");
    },
  };
}
