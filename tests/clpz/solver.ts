// An instance with the solver loaded, and ways to read its answers.

import assert from "node:assert/strict";
import { type Prolog, to } from "../../mod.ts";
import { createProlog, outcomeOf } from "../support/prolog.ts";

export function solver(program = "") {
  return createProlog({}, `:- use_module(library(clpz)).\n${program}`);
}

/**
 * Registers a test for each line `Goal => Outcome`. They share the instance, as it is stateless.
 */
export function table(pl: Prolog, title: string, cases: string) {
  for (const line of cases.trim().split("\n")) {
    const [goal, expected] = line.split(" => ").map((part) => part.trim());
    Deno.test(`${title}: ${goal}`, () => assert.equal(outcomeOf(pl, goal), expected));
  }
}

/** The list `Row` for each answer of `goal`. */
export function rows(pl: Prolog, row: string, goal: string) {
  return pl.query(`findall([${row}], (${goal}), Rows)`, [], { timeout: 20_000 })
    .scan({ Rows: to.list(to.list(to.bigint)) }).onceSync().Rows;
}
