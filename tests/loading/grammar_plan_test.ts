// A body that phrase/3 runs as a plan has the answers of the rule with that body.

import assert from "node:assert/strict";
import fc from "fast-check";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";
import { testSwiCases } from "../swi/support.ts";

const program = `
  some --> [] ; [a], some.
  one(X) --> [X].
  greedy([a|Text], Rest) :- greedy(Text, Rest), !.
  greedy(Text, Text).
  rule_answers(Body, Text, Rest) :-
      dcg_translate_rule((rule --> Body), (rule(Text, Rest) :- Goal)), Goal.
`;

const { body } = fc.letrec<{ body: string }>((tie) => ({
  body: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.constantFrom(
      ...`[] [a] "ab" "🌳a" [X,b] some one(X) one(Y) call(one,Y) {X=a} {fail} {X=a;X=b} ! {}`
        .split(" "),
    ),
    fc.tuple(tie("body"), fc.constantFrom(",", ",", ";", "|", "->"), tie("body"))
      .map((parts) => `(${parts.join(" ")})`),
    fc.tuple(tie("body"), tie("body"), tie("body")).map(([a, b, c]) => `(${a} -> ${b} ; ${c})`),
    tie("body").map((inner) => `(\\+ ${inner})`),
  ),
}));

Deno.test("phrase/3 agrees with a rule's translation", () => {
  using prolog = createProlog({}, program);
  const texts = fc.constantFrom('"aab"', '"ab"', "[a,b,a]", "[]", '"🌳ab"', "[_,_]");
  fc.assert(
    fc.property(body, texts, (body, text) => {
      const answers = (name: string): string =>
        outcomeOf(prolog, `findall(X-Y-T-R, (T = ${text}, ${name}(${body}, T, R)), _L), L = _L`);
      assert.equal(answers("phrase"), answers("rule_answers"));
    }),
    { seed: 1, numRuns: 300 },
  );
});

testCases("phrase/2,3 with a control construct", [
  [`phrase((seq(A), "or", ...), "horn or")`, "A = [h] ; A = [h,o,r,n,' ']"],
  [`phrase(("é🌳", [X], "k"), L, T)`, "L = [é,🌳,X,k|T]"],
  ['phrase((greedy, []), "aa", "a")', "false"],
  ["phrase(([a], 1), [b])", "type_error(callable,1)"],
  ["phrase(([a], [b|_]), [b])", "instantiation_error"],
  ["phrase(({G = [a]}, G), L)", "G = [a], L = [a]"],
  ["phrase(([a], missing), [a])", "existence_error(procedure,missing/2)"],
  ["_B = ([a], _B), phrase(_B, [a])", "representation_error(acyclic_term)"],
], { program });

testSwiCases("phrase/2 with strings in the body", [
  [`phrase(("", "a", ("x" ; "é")), L)`, "L = [97,120] ; L = [97,233]"],
]);
