import assert from "node:assert/strict";
import { answerAsLine, answerOf } from "../../lib/cli/answers.ts";
import { answerAsJson } from "../../lib/cli/json_answers.ts";
import { Operators, parseTerm } from "../../mod.ts";
import { createProlog, testAtScale } from "../support/prolog.ts";

function firstAnswer(text: string) {
  using prolog = createProlog();
  const goal = parseTerm(text);
  return answerOf(prolog.query(goal).substitutions().onceSync(), goal.variables());
}

function lineFor(text: string): string {
  return answerAsLine(firstAnswer(text), { operators: Operators.standard, doubleQuotes: "chars" });
}

const lines = [
  ["_Hidden = 1", "true."],
  [`X = "abc", Y = 'a b', Z = "a\\nb"`, `X = "abc", Y = 'a b', Z = "a\\nb".`],
  ["X = Y", "X = Y."],
  ["X = f(Y, _, Z), Y = Z", "X = f(Z,_A,Z), Y = Z."],
  ["length(L, 2), M = [_A]", "L = [_B,_C], M = [_A]."],
  ["X = (a :- b, c), Y = (-), Z = - 1", "X = (a:-b,c), Y = (-), Z = -1."],
  ["X = '$VAR'(1)", "X = '$VAR'(1)."],
  ["X = a - @", "X = a- @ ."],
  ["dif(X, a), Y = f(X)", "Y = f(X), dif(X,a)."],
  ["X = f(X)", "X = f(X)."],
  ["X = [1,2|X], Y = g(X)", "X = [1,2|X], Y = g([1,2|X])."],
] as const;

for (const [goal, line] of lines) {
  Deno.test(`answers: ${goal} gives ${line}`, () => assert.equal(lineFor(goal), line));
}

for (const goal of [...lines.map(([goal]) => goal), "X = f(_C), _C = g(_C, Y)"]) {
  Deno.test(`answers: that of ${goal} can be pasted back`, () => {
    const names = `[${parseTerm(goal).variables().filter(({ name }) => name[0] !== "_")}]`;
    const original = `findall(${names}, (${goal}), [First])`;
    const pasted = `findall(${names}, (${lineFor(goal).slice(0, -1)}), [Second])`;
    using prolog = createProlog();
    const same = "copy_term(First, A1, _), copy_term(Second, A2, _), A1 =@= A2";
    assert.ok(prolog.query(`${original}, ${pasted}, ${same}`).holdsSync());
  });
}

const objects = [
  ["true", `{}`],
  [`X = [oak, 1, 2.0, [], "ab"]`, `{"X":["oak",1,2.0,[],["a","b"]]}`],
  ["X is 10^30, Y = 1.0e-7", `{"X":1000000000000000000000000000000,"Y":1.0e-7}`],
  ["X is 1 rdiv 3", `{"X":{"numerator":1,"denominator":3}}`],
  [`X = 'a"b'(_)`, `{"X":{"functor":"a\\"b","args":[{"variable":"_A"}]}}`],
  ["X = [1|T]", `{"X":{"items":[1],"tail":{"variable":"T"}}}`],
  ["X = f(X)", `{"X":{"functor":"f","args":[{"variable":"X"}]}}`],
  ["dif(X, a)", `{"residualGoals":[{"functor":"dif","args":[{"variable":"X"},"a"]}]}`],
] as const;

for (const [goal, json] of objects) {
  Deno.test(`answers: ${goal} is ${json}`, () => {
    const text = answerAsJson(firstAnswer(goal));
    assert.equal(text, json);
    assert.equal(typeof JSON.parse(text), "object");
  });
}

testAtScale("answers: a deep term has a JSON form", () => {
  const depth = 20_000;
  const nested = `${"[".repeat(depth)}1${"]".repeat(depth)}`;
  assert.equal(answerAsJson(firstAnswer(`X = ${nested}`)), `{"X":${nested}}`);
});
