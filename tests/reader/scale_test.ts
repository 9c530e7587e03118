import assert from "node:assert/strict";
import { parseTerm } from "../../lib/reader/mod.ts";
import { elements, type Term } from "../../lib/term/mod.ts";
import { errorOf } from "./helpers.ts";

const DEPTH = 1_000_000;

function depthOf(term: Term, side: 0 | -1): number {
  let depth = 0;
  for (; term.kind === "compound"; depth++) term = term.args.at(side)!;
  return depth;
}

const notations: [before: string, after: string, side: 0 | -1][] = [
  ["s(", ")", 0],
  ["[", "]", 0],
  ["[1|", "]", -1],
  ["{", "}", 0],
  ["- ", "", 0],
  ["a^", "", -1],
  ["", "-a", 0],
  ["(a,", ")", -1],
];

for (const [before, after, side] of notations) {
  Deno.test(`${before}…${after} nests a million deep`, () => {
    const term = parseTerm(`${before.repeat(DEPTH)}z${after.repeat(DEPTH)}`);
    assert.equal(depthOf(term, side), DEPTH);
  });
}

Deno.test("an error a million deep is a syntax error", () => {
  assert.equal(errorOf(() => parseTerm("(".repeat(DEPTH))).column, DEPTH + 1);
});

Deno.test("a compound or a list may be very wide", () => {
  const items = Array.from({ length: 200_000 }, (_, index) => `X${index}`).join();
  assert.equal(parseTerm(`f(${items})`).variables().length, 200_000);
  assert.equal(elements(parseTerm(`[${items}]`)).length, 200_000);
});
