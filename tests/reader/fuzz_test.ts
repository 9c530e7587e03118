// Whatever the text, reading gives terms and syntax errors only, and comes to an end.

import assert from "node:assert/strict";
import fc from "fast-check";
import { findClauseEnd, type Syntax, TermReader, tryParseNumber } from "../../lib/reader/mod.ts";
import { isVariant, PrologSyntaxError } from "../../lib/term/mod.ts";
import { standard, withOperators } from "./helpers.ts";

const runs = { seed: 13211, numRuns: 1500 };

const PROGRAM = String.raw`:- dynamic stock/2. % two\r
price('Café \x41\\'s', -1.5e+3, 0'\n, 0''', 0xff, 1r3, "a""b") :- /* why */ \+ X = [a, B|_],
  (X @< {y} -> ! ; - (1) =.. 'a\
b').
樫(🌳) --> [], "x".
`;

const FRAGMENTS = [
  ..."()[]{},|!;.'\"`\\%-+*/ \n\r\t_0197abeorxX?🌳\ud800’\0",
  ...["0'", "1.0", "e+", ". ", ".\n", "/*", "*/", ":-", "\\x4", "\\\n", "table ", " mod ", "f("],
];

const generated = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 30, size: "max" })
  .map((parts) => parts.join(""));
const mutated = fc.tuple(fc.nat(PROGRAM.length), fc.nat(5), fc.constantFrom("", ...FRAGMENTS))
  .map(([at, cut, insert]) => PROGRAM.slice(0, at) + insert + PROGRAM.slice(at + cut));
const texts = fc.oneof(generated, mutated, fc.string({ unit: "binary" }));
const syntaxes = fc.constantFrom(
  standard,
  withOperators("9 fy e", "9 yf e", "9 xfy .", "200 xf !"),
  { ...standard, charConversions: new Map([["🌳", "'"], ["x", "𐐨"], ["7", "."]]) },
);

/** Reads a whole text, and gives the offset at which each clause or error ended. */
function clauseEnds(text: string, syntax: Syntax): number[] {
  const reader = new TermReader(text);
  const ends = [0];
  for (;;) {
    try {
      const clause = reader.next(syntax);
      if (clause === undefined) return ends.slice(1);
      const written = clause.term.toString({ operators: syntax.operators, numberVars: false });
      const back = new TermReader(`${written} .`).only({ ...syntax, charConversions: undefined });
      assert.ok(isVariant(back.term, clause.term), written);
    } catch (error) {
      if (!(error instanceof PrologSyntaxError)) throw error;
      assert.ok(error.line >= 1 && error.column >= 1 && error.excerpt.endsWith("^"));
    }
    assert.ok(reader.offset > ends.at(-1)! && reader.offset <= text.length);
    ends.push(reader.offset);
  }
}

Deno.test("generated and mutated text gives terms or syntax errors", () => {
  const property = fc.property(texts, syntaxes, (text, syntax) => {
    clauseEnds(text, syntax);
    const number = tryParseNumber(text);
    if (number !== undefined) assert.ok(number.equals(tryParseNumber(String(number))!));
  });
  fc.assert(property, runs);
});

Deno.test("every prefix of a program keeps the clauses that it holds whole", () => {
  const whole = clauseEnds(PROGRAM, standard);
  assert.equal(whole.length, 3);
  for (let length = 0; length < PROGRAM.length; length++) {
    const ends = clauseEnds(PROGRAM.slice(0, length), standard).filter((end) => end < length);
    assert.deepEqual(ends, whole.filter((end) => end < length));
  }
});

Deno.test("a text that ends in half a character ends there, however hot the reader is", () => {
  const whole = "樫(🌳, a, b, c, d, 🌳).";
  const cut = whole.slice(0, whole.lastIndexOf("🌳") + 1);
  for (let i = 0; i < 5000; i++) assert.deepEqual(clauseEnds(cut, standard), [cut.length]);
});

Deno.test("findClauseEnd agrees with the reader, however the text arrives", () => {
  const property = fc.property(
    texts,
    syntaxes,
    fc.integer({ min: 1, max: 9 }),
    (text, syntax, step) => {
      const ends = [];
      for (let from = 0, length = 0; length < text.length + step;) {
        // A stream hands over whole characters.
        const cut = text.codePointAt(length - 1)! > 0xffff ? length + 1 : length;
        const found = findClauseEnd(text.slice(0, cut), from, syntax);
        from = found.complete ? found.end : found.resume;
        if (found.complete) ends.push(found.end);
        else length += step;
      }
      assert.deepEqual(ends, clauseEnds(text, syntax).filter((end) => end < text.length));
    },
  );
  fc.assert(property, runs);
});
