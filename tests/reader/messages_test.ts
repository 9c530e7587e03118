import assert from "node:assert/strict";
import { parseClauses } from "../../lib/reader/mod.ts";
import { errorOf } from "./helpers.ts";

const cases: [text: string, place: string, words: string][] = [
  ["say(‘hello’).", "1:5", "typographic quote: write '"],
  ["say('hello’).\n", "1:5", "a typographic quote doesn't close it"],
  ["ok.\nsay('hello).\nok.", "2:5", "quote that opens here"],
  ["path('C:\\').\n", "1:6", "a backslash escapes the quote"],
  ["say('don't').", "1:10", "written twice"],
  ["ok.\n  /* note\nok.", "2:3", "comment that opens here"],
  ["a :- b\nc :- d.", "1:7", "final `.` seems to be missing"],
  ["a :- b % done\n\n", "1:7", "without the final `.`"],
  ["a :- b,\n", "1:8", "expected a term after `,`"],
  ["a :-\n  f(g(x),\n  b.", "3:4", "bracket at line 2, column 4"],
  ["a :- f(x", "1:9", "but found the end of the text"],
  ["a :- b,\n  c\n  d.", "3:3", "expected an operator, `,` or the final `.`, but found `d`"],
  ["a.b.", "1:2", "only before a space"],
  ["x :- a = b = c.", "1:12", "clash between `=` (priority 700) and `=` (priority 700)"],
  ["f(a ; b).", "1:5", "put parentheses around"],
  ["f(X) :- X = + .", "1:13", "write `(+)`"],
  ["f (x).", "1:3", "no space"],
  ["f().", "1:3", "leave out the parentheses"],
  ["a :- G(1).", "1:7", "call/N"],
  ["a :- 1 <= 2.", "1:8", "`=<`"],
  ["a :- 1 != 2.", "1:8", "`\\=`"],
  ["a :- X=-1.", "1:7", "symbols that touch"],
  ["a :- X likes 1.", "1:8", "its library must declare it"],
  ["a :- X #= 1.", "1:8", "use_module(library(clpz))"],
  ["a(0) => true.", "1:6", "Head :- Guard, !, Body"],
  [":- table a/1 as shared.", "1:14", "as(A, B)"],
  ["a(_{b: 1}).", "1:4", "no dicts"],
  ["f(1e9).", "1:4", "1.0e9"],
  ["f(.5).", "1:4", "starts with a digit"],
  ["f(1_000).", "1:4", "grouped"],
  ["f(16'ff').", "1:5", "0x"],
  ["f('\\e').", "1:4", "write \\33\\"],
  ["f('🌳', \0).", "1:8", "U+0000"],
  ["\ufefff(a b).", "1:5", "found `b`"],
];

Deno.test("a message names the cause and the place", () => {
  for (const [text, place, words] of cases) {
    const { message } = errorOf(() => parseClauses(text, { source: "x.pl" }));
    assert.ok(message.includes(`x.pl:${place}:`) && message.includes(words), message);
  }
});

Deno.test("the excerpt is the line, with a caret", () => {
  const { excerpt } = errorOf(() => parseClauses("ok.\r\n\tf(a b).\r\nok."));
  assert.equal(excerpt, "\tf(a b).\n\t    ^");
});

Deno.test("a message about a huge line or token stays short", () => {
  const filler = "a,".repeat(100_000);
  const error = errorOf(() => parseClauses(`f(${filler}b ${"c".repeat(100_000)}).`));
  const [line, caret] = error.excerpt.split("\n");
  assert.equal(error.column, 200_005);
  assert.equal(line.slice(caret.length - 3, caret.length), "b c");
  assert.ok(error.message.length < 500);
});
