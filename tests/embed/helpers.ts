import assert from "node:assert/strict";
import { instanceOf } from "../../lib/embed/mod.ts";
import { type Prolog, type PrologOptions, type QueryOptions, to, type Value } from "../../mod.ts";
import { createProlog } from "../support/prolog.ts";

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** For `assert.throws`: this very value. */
export function exactly(expected: unknown): (error: unknown) => true {
  return (error) => {
    assert.equal(error, expected);
    return true;
  };
}

/** The value of `X` in each answer. */
export function xs(prolog: Prolog, goal: string, params?: Value[], options?: QueryOptions) {
  return prolog.query(goal, params, options).allSync().map(({ X }) => X);
}

/** An instance with `note/1`, which adds to `notes`, `wait/1` (milliseconds) and `hang/0`. */
export function observed(program?: string, options?: PrologOptions) {
  const prolog = createProlog(options);
  const notes: string[] = [];
  prolog.define("note", [to.source], (note) => notes.push(note) > 0);
  prolog.define("wait", [to.integer], (time) => delay(time).then(() => true));
  prolog.define("hang", [], () => new Promise<boolean>(() => {}));
  if (program !== undefined) prolog.consultSync(program);
  return { prolog, notes };
}

export function openQueries(prolog: Prolog): number {
  return instanceOf(prolog).engine.machines.length;
}

export function bytesCounted(prolog: Prolog): number {
  return instanceOf(prolog).engine.budget.used;
}
