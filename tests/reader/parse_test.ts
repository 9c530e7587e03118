import assert from "node:assert/strict";
import { parseClauses, parseTerm } from "../../lib/reader/mod.ts";
import { Operators } from "../../lib/term/mod.ts";
import { canonical, causeOf, errorOf } from "./helpers.ts";

const lastOf = (text: string) => canonical(parseClauses(text).at(-1)!.term);

Deno.test("parseTerm reads exactly one term, with or without its dot", () => {
  assert.equal(canonical(parseTerm("a + b")), "+(a,b)");
  assert.equal(canonical(parseTerm("a + b. % sum")), "+(a,b)");
  assert.equal(causeOf(errorOf(() => parseTerm("a. b"))), "end_of_text_expected");
  assert.equal(causeOf(errorOf(() => parseTerm(" "))), "unexpected_end_of_file");
});

Deno.test("parseTerm takes operators, a meaning for double quotes, and parameters", () => {
  errorOf(() => parseTerm("a + b", Operators.bare));
  const operators = Operators.bare.with(700, "xfx", "is");
  const term = parseTerm('"a" is ?', { operators, doubleQuotes: "codes", params: [[1, "b"]] });
  assert.equal(canonical(term), "is([97],[1,b])");
});

Deno.test("wrong arguments are type errors", () => {
  assert.throws(() => parseTerm(1 as never), /takes a string/);
  assert.throws(() => parseTerm("a", { doubleQuotes: "string" as never }), TypeError);
  assert.throws(() => parseTerm("f(?, ?)", { params: [1] }), TypeError);
  assert.throws(() => parseClauses("f(?).", { params: [1, 2] }), TypeError);
});

Deno.test("parseClauses gives each clause its kind and position", () => {
  const clauses = parseClauses("a.\n\n  b :- a.\n:- b.", { source: "p.pl" });
  assert.deepEqual(clauses.map(({ kind }) => kind), ["fact", "rule", "directive"]);
  assert.deepEqual(clauses[1].position, { source: "p.pl", line: 3, column: 3 });
});

Deno.test("parseClauses follows the directives that change the syntax", () => {
  assert.equal(lastOf(":- op(200, xfy, [on, in]). a on b in c."), "on(a,in(b,c))");
  assert.equal(lastOf(":- true, op(200, fy, no), op(0, xfx, is). no is."), "no(is)");
  assert.equal(lastOf(":- module(m, [p/1, op(700, xfx, ~)]). a ~ b."), "~(a,b)");
  assert.equal(lastOf(':- set_prolog_flag(double_quotes, atom). f("ab").'), "f(ab)");
  for (const bad of ["op(9999, xfx, on)", "op(200, fff, on)", "op(200, xfx, [on, 1])"]) {
    errorOf(() => parseClauses(`:- ${bad}. a on b.`));
  }
});

Deno.test("parseClauses reports the further errors with the first", () => {
  const error = errorOf(() => parseClauses("a b.\nok.\nf(.\nc"));
  assert.deepEqual([error, ...error.others].map(({ line }) => line), [1, 3, 4]);
  assert.equal(errorOf(() => parseClauses(").\n".repeat(1000))).others.length, 99);
});
