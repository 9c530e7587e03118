import assert from "node:assert/strict";
import { type Callable, Clause, isVariant, parseClauses, parseTerm } from "../../mod.ts";

const clause = (text: string) => Clause.from(parseTerm(text));

const parts = [
  // The text, then its kind, head, body and number of goals.
  ["p(X)", "fact p(X) true 0"],
  ["p :- true", "fact p true 0"],
  ["p :- a, (b ; c), d", "rule p a,(b;c),d 3"],
  [":- a, b", "directive undefined a,b 2"],
  ["?- a", "directive undefined a 1"],
];

for (const [text, expected] of parts) {
  Deno.test(`the parts of ${text}`, () => {
    const { kind, head, body, goals } = clause(text);
    assert.equal(`${kind} ${head} ${body} ${goals.length}`, expected);
  });
}

const rule = clause("p(X) :- a, b");

const edits: [() => Clause, string][] = [
  [() => Clause.of("p"), "p"],
  [() => Clause.of("p", "a", "b"), "p:-a,b"],
  [() => Clause.of(parseTerm("a :- b")), "(a:-b):-true"],
  [() => rule.withHead((rule.head as Callable).appendArg(1)), "p(X,1):-a,b"],
  [() => clause(":- a").withHead("p"), "p:-a"],
  [() => clause(":- a").appendGoal("b"), ":-a,b"],
  [() => rule.withBody("true"), "p(X)"],
  [() => rule.withGoals([]), "p(X)"],
  [() => rule.withGoals(rule.goals.toReversed()), "p(X):-b,a"],
  [() => rule.insertGoal(1, "!"), "p(X):-a,!,b"],
  [() => clause("p").prependGoal("a"), "p:-a"],
  [
    () => clause("p(G) :- G, (G -> f(G) ; G)").prepared(),
    "p(G):-call(G),(call(G)->f(G);call(G))",
  ],
];

for (const [edit, expected] of edits) {
  Deno.test(`${edit} gives ${expected}`, () => assert.equal(String(edit()), expected));
}

Deno.test("a clause keeps its position through edits and copies", () => {
  const [, parsed] = parseClauses("a.\n  p(X) :- X.", { source: "p.pl" });
  for (const next of [Clause.from(parsed), parsed.freshCopy(), parsed.prepared().appendGoal("b")]) {
    assert.deepEqual({ ...next.position }, { source: "p.pl", line: 2, column: 3 });
  }
});

Deno.test("a copy of a clause shares variables between head and body, and none with it", () => {
  const original = clause("p(X) :- q(X)");
  const copy = original.freshCopy();
  assert.ok(isVariant(copy.term, original.term) && !copy.term.equals(original.term));
});

Deno.test("a goal cannot be inserted past the end", () => {
  assert.throws(() => rule.insertGoal(3, "c"), RangeError);
});
