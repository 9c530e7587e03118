/** Instances for tests, in the mode of this run, and one-line cases. */

import assert from "node:assert/strict";
import { hasFunctor } from "../../lib/term/mod.ts";
import { Prolog, PrologError, type PrologOptions, type Substitution } from "../../mod.ts";
import { MODE, optionsOfMode } from "./mode.ts";

export { MODE };

/** An instance in the mode of this run of the tests, with `program` loaded. */
export function createProlog(options: PrologOptions = {}, program?: string): Prolog {
  const prolog = new Prolog({ ...optionsOfMode(), ...options });
  if (program !== undefined) prolog.consultSync(program);
  return prolog;
}

export function createBareProlog(options: PrologOptions = {}): Prolog {
  return Prolog.bare({ ...optionsOfMode(), ...options });
}

/** Answers after so many are shown as `...`. */
const MOST_ANSWERS = 20;

function describeAnswer(prolog: Prolog, answer: Substitution): string {
  const { operators } = prolog;
  const bindings = [...answer]
    .filter(([variable]) => !/^_(?!S\d)/.test(variable.name))
    .map(([variable, value]) => `${variable} = ${value.toString({ operators, priority: 699 })}`);
  const goals = answer.residualGoals.map((goal) => goal.toString({ operators, priority: 999 }));
  return [...bindings, ...goals].join(", ") || "true";
}

/** Renames `_123` and the like to `_A`, `_B` and so on, in order of appearance. */
function withSteadyNames(text: string): string {
  const names = new Map<string, string>();
  return text.replace(/\b_[GS]?\d+\b/g, (name) => {
    if (!names.has(name)) names.set(name, `_${String.fromCharCode(65 + names.size % 26)}`);
    return names.get(name)!;
  });
}

/**
 * All that a goal gives, as text: its answers, joined by ` ; `, and then any uncaught error.
 *
 * `true`, `false`, `X = 1, Y = f(_A) ; X = 2, dif(Y,a)`, `X = 1 ; type_error(integer,a)` (the
 * formal part of `error/2`), `throw(ball)`. Variables that start with `_` are left out.
 */
export function outcomeOf(prolog: Prolog, goal: string): string {
  const parts: string[] = [];
  try {
    for (const answer of prolog.query(goal, [], { timeout: 20_000 }).substitutions()) {
      if (
        parts.push(parts.length < MOST_ANSWERS ? describeAnswer(prolog, answer) : "...") >
          MOST_ANSWERS
      ) break;
    }
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    const { term } = error;
    parts.push(hasFunctor(term, "error", 2) ? String(term.arg(0)) : `throw(${term})`);
  }
  return parts.map(withSteadyNames).join(" ; ") || "false";
}

/** A goal, its outcome as {@link outcomeOf} writes it, and what it prints if that matters. */
export type Case = readonly [goal: string, outcome: string, output?: string];

export interface CaseOptions extends PrologOptions {
  /** Loaded before each case. */
  readonly program?: string;
}

/** Checks one case, on an instance of its own. */
export function checkCase([goal, outcome, printed]: Case, options: CaseOptions = {}): void {
  let output = "";
  const { program, ...settings } = options;
  using prolog = createProlog({ output: (text) => output += text, ...settings }, program);
  assert.equal(outcomeOf(prolog, goal), outcome);
  if (printed !== undefined) assert.equal(output, printed);
}

/** Registers a test for each case, named after `topic` and its goal. */
export function testCases(topic: string, cases: readonly Case[], options?: CaseOptions): void {
  for (const each of cases) {
    Deno.test(`${topic}: ${each[0]} gives ${each[1]}`, () => checkCase(each, options));
  }
}

/** Registers a test of sizes, which would take minutes if every step collected. */
export function testAtScale(name: string, fn: () => void | Promise<void>): void {
  Deno.test({ name, ignore: MODE === "collect", fn });
}

/** For `assert.throws`: a `PrologError` whose ball is `error(formal, _)`. */
export function raising(formal: string): (error: unknown) => true {
  return (error) => {
    if (!(error instanceof PrologError) || error.term.kind !== "compound") throw error;
    assert.equal(String(error.term.arg(0)), formal);
    return true;
  };
}
