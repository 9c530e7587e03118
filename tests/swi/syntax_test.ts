// What each text reads as in the dialect. The expected terms and causes are those of SWI-Prolog 9.

import assert from "node:assert/strict";
import fc from "fast-check";
import { findClauseEnd, type Syntax, TermReader } from "../../lib/reader/mod.ts";
import { parseSwiNumber, readSwiNumber, swiSyntax } from "../../lib/swi/reading/mod.ts";
import { DICT_NAME, DOT_NAME, NO_ARGUMENTS_NAME } from "../../lib/swi/reserved.ts";
import { type Compound, PrologSyntaxError, type Term } from "../../lib/term/mod.ts";

const SHOWN = new Map([[DICT_NAME, "DICT"], [DOT_NAME, "DOT"], [NO_ARGUMENTS_NAME, "EMPTY"], [
  ".",
  "CONS",
]]);

/** Functional notation with no quotes, so that the expectations don't depend on a writer. */
function show(term: Term): string {
  if (term.kind === "atom" || term.kind === "variable") return term.name;
  if (term.kind === "float") return `float ${term.value}`;
  if (term.kind !== "compound") return String(term);
  return `${SHOWN.get(term.functor) ?? term.functor}(${term.args.map(show).join(" ")})`;
}

function errorOf(text: string, syntax: Syntax = swiSyntax()): PrologSyntaxError {
  try {
    new TermReader(text).next(syntax);
  } catch (error) {
    if (error instanceof PrologSyntaxError) return error;
    throw error;
  }
  assert.fail(`${text} was read`);
}

function testReads(topic: string, cases: readonly [string, string][], syntax = swiSyntax()): void {
  Deno.test(`swi syntax: ${topic}`, () => {
    for (const [text, expected] of cases) {
      assert.equal(show(new TermReader(`${text} .`).only(syntax).term), expected, text);
    }
  });
}

testReads("operators as operands", [
  ["- = x", "=(- x)"],
  ["X = \\+", "=(X \\+)"],
  ["* * *", "*(* *)"],
  ["- - -", "-(-(-))"],
  ["a * - = b", "=(*(a -) b)"],
  ["\\+ , a", ",(\\+ a)"],
  ["[- | -]", "CONS(- -)"],
  ["f(dynamic, :-)", "f(dynamic :-)"],
  ["dynamic - 1", "dynamic(-(1))"],
  ["- mod(b, c)", "-(mod(b c))"],
  ["'-' = 'dynamic'", "=(- dynamic)"],
  ["a ',' b", ",(a b)"],
]);

testReads("a sign makes a number only if it touches it", [
  ["-1", "-1"],
  ["- 1", "-(1)"],
  ["-(1)", "-(1)"],
  ["+1", "+(1)"],
  ["a -1", "-(a 1)"],
  ["a - -1", "-(a -1)"],
  ["-2 ^ 2", "^(-2 2)"],
  ["-1.0Inf", "float -Infinity"],
]);

testReads("arguments have any priority", [
  ["f(:- a)", "f(:-(a))"],
  ["f(a :- b, c)", "f(:-(a b) c)"],
  ["[a -> b | c ; d]", "CONS(->(a b) ;(c d))"],
  ["f(a ; b | c)", "f(|(;(a b) c))"],
  ["[f(a | b) | c]", "CONS(f(|(a b)) c)"],
  ["h, g => $b", "=>(,(h g) $(b))"],
]);

testReads("numbers", [
  ["1_000_000", "1000000"],
  ["1 000", "1000"],
  ["1_ % more\n 000", "1000"],
  ["0xff_ff", "65535"],
  ["36'zz", "1295"],
  ["3'1000000000000000000000000000000000000000001", String(3n ** 42n + 1n)],
  ["1e3", "float 1000"],
  ["1E-2", "float 0.01"],
  ["1.0Inf", "float Infinity"],
  ["1.5NaN", "float NaN"],
  ["2r4", "1r2"],
  ["f(0'a, 0' , 0'', 0''', 0'\\s, 0'\\x41, 0'\n)", "f(97 32 39 39 32 65 10)"],
]);

testReads("quotes and comments", [
  ["'\\e\\s\\u00e9\\U0001F333'", "\x1b é🌳"],
  ["'\\x41g\\101\\\\1018'", "AgAA8"],
  ["'a\\c \n  b'", "ab"],
  ["'a\\\n  b'", "ab"],
  ["'a\n\tb'", "a\n\tb"],
  ["`a```", "CONS(97 CONS(96 []))"],
  ['"a""b"', '"a\\"b"'],
  ["/* a /* b */ c */ d", "d"],
  ["f(¿, «», É)", "f(¿ «» É)"],
  ["#!/usr/bin/env swipl\na", "a"],
]);

testReads("dicts and the reserved compounds", [
  ["f()", "EMPTY(f)"],
  ["_{}", "DICT(_)"],
  ["t{b: 2, a: x :- y, -1: 0}", "DICT(t 0 -1 :-(x y) a 2 b)"],
  ["T{k: _{k: 1}}.k", "DOT(DICT(T DICT(_ 1 k) k) k)"],
  ["X.put(k, v).K", "DOT(DOT(X put(k v)) K)"],
  ["M.f() := -M.x", ":=(DOT(M EMPTY(f)) -(DOT(M x)))"],
  ["a={b}", "=(a {}(b))"],
  ["'[|]'(a, b) - '.'(a, b)", "-(CONS(a b) DOT(a b))"],
]);

const { operators } = swiSyntax();
testReads("operators of one priority", [
  ["a right b + c", "+(right(a b) c)"],
  ["pre a + b", "+(pre(a) b)"],
], { ...swiSyntax(), operators: operators.with(500, "xfy", "right").with(500, "fy", "pre") });

Deno.test("swi syntax: errors have SWI-Prolog's causes", () => {
  for (
    const [text, cause] of [
      ["a b.", "operator_expected"],
      ["'-' a.", "operator_expected"],
      ["1.0e.", "operator_expected"],
      ["a = b = c.", "operator_clash"],
      ["a * .", "operator_balance"],
      ["f(a,).", "cannot_start_term"],
      ["f(a].", "cannot_start_term"],
      ["f(a - .", "end_of_clause"],
      ["f(,).", "quoted_punctuation"],
      ["(a,).", "punct(, ))"],
      ["[a|b|c].", "list_rest"],
      ["0xg.", "illegal_number"],
      ["1e999.", "float_overflow"],
      ["'\\q'.", "undefined_char_escape(q)"],
      ["'\\uD83C'.", "Illegal character code"],
      ["it is John's.", "end_of_file_in_quoted(')"],
      ["/* /* */ a.", "end_of_file_in_block_comment"],
      ["_{a: 1, a: 2}.", "duplicate_key(a)"],
      ["_{K: 1}.", "key_expected"],
      ["_{1.5: 1}.", "key_domain"],
      ["\\+{a}.", "colon_expected"],
    ]
  ) {
    assert.equal(show((errorOf(text).term as Compound).arg(0)), `syntax_error(${cause})`, text);
  }
});

Deno.test("swi syntax: an error says where it is, and what may be meant", () => {
  const error = errorOf("p('two\nlines', X #= 1).");
  assert.deepEqual([error.line, error.column], [2, 11]);
  assert.match(error.description, /library\(clpfd\)/);
  assert.match(errorOf("write(“hi”).").description, /typographic quotes/);
  assert.match(errorOf("X = {|html||a|}.").description, /quasi quotations aren't supported/);
});

Deno.test("swi syntax: reading goes on after a bad clause", () => {
  const reader = new TermReader("a _{b c} '. \n'. next.");
  assert.throws(() => reader.next(swiSyntax()), PrologSyntaxError);
  assert.equal(show(reader.next(swiSyntax())!.term), "next");
});

Deno.test("swi syntax: depth and length take no JavaScript stack", () => {
  const n = 100_000;
  for (
    const [text, functor] of [
      [`${"_{a:".repeat(n)}1${"}".repeat(n)}.`, DICT_NAME],
      [`f(${"a|".repeat(n)}a).`, "f"],
      [`${"- ".repeat(n)}- .`, "-"],
      [`X${".k".repeat(n)}.`, DOT_NAME],
    ]
  ) {
    assert.equal((new TermReader(text).only(swiSyntax()).term as Compound).functor, functor);
  }
});

Deno.test("swi syntax: the search for a clause's end agrees with the reader", () => {
  const pieces = ["a", "X", "1", "0'", "16'", "_", "'", '"', "`", "\\", "c", ".", ". ", " ", "\n"]
    .concat(["/*", "*/", "%", "{", "}", ":", "(", ")", "-", "e"]);
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((all) => all.join(""));
  fc.assert(
    fc.property(texts, (start) => {
      const text = `${start} . `;
      const reader = new TermReader(text);
      try {
        reader.next(swiSyntax());
      } catch (error) {
        if (!(error instanceof PrologSyntaxError)) throw error;
      }
      let found = findClauseEnd("", 0, swiSyntax());
      for (let cut = 1; cut <= text.length && !found.complete; cut++) {
        found = findClauseEnd(text.slice(0, cut), found.resume, swiSyntax());
      }
      assert.equal(found.complete ? found.end : text.length, reader.offset);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("swi syntax: a text that is a number alone", () => {
  const numbers = ["+12", "-0x1A", "0'a", "1 000", "1e3", "-1r3"].map((text) =>
    parseSwiNumber(text)
  );
  assert.deepEqual(numbers.map(String), ["12", "-26", "97", "1000", "1000.0", "-1r3"]);
  for (const text of ["", " 1", "1 ", "- 1", "--1", "1.", ".5", "inf", "0'ab", "/**/1", "1r0"]) {
    assert.equal(parseSwiNumber(text), undefined, text);
  }
  assert.equal(String(parseSwiNumber("\n 1", true)), "1");
  assert.equal(readSwiNumber("1e999"), "float_overflow");
});
