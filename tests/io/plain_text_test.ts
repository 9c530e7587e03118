// Plain data is written by a fast path. `max_depth` rules that out, and this one cuts nothing off.

import assert from "node:assert/strict";
import fc from "fast-check";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";
import { createSwi } from "../swi/support.ts";

const program = `
  :- op(700, xfx, likes), op(200, fy, no), op(500, xfy, *), op(500, yfx, '/').
  agree(Term, Options) :-
      with_output_to(atom(Text), write_term(Term, Options)),
      with_output_to(atom(Text), write_term(Term, [max_depth(900)|Options])).
`;

const LEAVES = String
  .raw`a oak_2 likes no mod [] '{}' '' 'Elm' 'a.b' '1x' 'it\'s' 'a\\b' é 🌳 (-) 0 7 -3
  2.5 -0.5 1.0e22 "ab" "A" "" "a\"b" '$VAR'(1) 123456789012`.split(/\s+/);

const { term } = fc.letrec<{ term: string }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.constantFrom("a", "b", "1", "[]"),
    fc.constantFrom(...LEAVES, "'two words'"),
    fc.tuple(fc.constantFrom(..."-+*/:=^"), tie("term"), tie("term"))
      .map(([name, left, right]) => `${name}(${left},${right})`),
    fc.tuple(
      fc.constantFrom("f", "g", "likes", "no", "-", "'F'"),
      fc.array(tie("term"), { minLength: 1, maxLength: 3 }),
    ).map(([name, args]) => `${name}(${args})`),
    fc.array(tie("term"), { maxLength: 3 }).map((items) => `[${items}]`),
  ),
}));

for (const [dialect, create] of [["iso", createProlog], ["swi", createSwi]] as const) {
  Deno.test(`${dialect}: plain data is written as the writer would`, () => {
    using prolog = create({}, program);
    fc.assert(
      fc.property(term, (text) => {
        const goal = `agree(${text}, []), agree(${text}, [quoted(true), numbervars(true)])`;
        assert.equal(outcomeOf(prolog, goal), "true");
      }),
      { seed: 1, numRuns: 600 },
    );
  });
}

testCases("writing what only starts as plain data", [
  [
    "term_to_atom([a,b|c], A), term_to_atom(f(a-b-c,a-(b-c),1- -1), B)",
    "A = '[a,b|c]', B = 'f(a-b-c,a-(b-c),1- -1)'",
  ],
  ["numlist(1, 9999, _L), term_to_atom(_L, _A), atom_length(_A, N)", "N = 48889"],
  ["\\+ \\+ (_L = [a|_L], term_to_atom(_L, _A), sub_atom(_A, 0, _, _, '@('))", "true"],
]);
