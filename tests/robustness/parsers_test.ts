// The parsers as programs reach them, on generated and mutated text and bytes, and on every prefix
// of valid text. tests/reader/fuzz_test.ts looks closer at the reader itself.

import assert from "node:assert/strict";
import fc from "fast-check";
import { PrologError, to } from "../../mod.ts";
import { createProlog, MODE } from "../support/prolog.ts";
import { randomRuns } from "../support/mode.ts";
import { assertNoFaults } from "./trials.ts";

const PROGRAM = String.raw`:- module(trees, [tree/1, op(700, xfx, <=>)]).
:- use_module(library(lists), [append/3]). :- dynamic stock/2. :- table path(_, min).
:- if(true). :- set_prolog_flag(double_quotes, codes). :- else. no. :- endif.
:- char_conversion(x, y), initialization(tree(_)). % why
tree('Caf\xe9\'-X) :- /* 樫 */ \+ X = [0'a, 0xff, -1.5e3, 1r3|_], ( {X} -> ! ; "a""b" <=> _ ).
word(W), [b] --> "🌳", { W = 1 }, !, call(tree).
user:term_expansion(twice(T), [T, T]). twice(path(a, 1)).
`;
const JSON_TEXT = String
  .raw`{"a": [1, -0, 2.5e+3, true, null, {}], "é\u00e9\ud83c\udf33\n": "🌳\\"}`;
const FORMAT = "~a~t~20|~`-t~*+~2d ~:D~n~8r~3f~e~g~s~c~q~w~p~i~~~N~k~I~@~W";

const ODD = [..."\0\n\r\t \"'\\é🌳\ud800\udc00\ufeff\u2028"];

/** Text that is made of the pieces of `valid`, or is `valid` with a few places changed. */
function near(valid: string): fc.Arbitrary<string> {
  const piece = fc.constantFrom(...valid.match(/[a-z_]+|./gsu)!, ...ODD, "99999999999", "");
  const change = fc.tuple(fc.nat(valid.length), fc.nat(3), piece);
  return fc.oneof(
    fc.array(piece).map((pieces) => pieces.join("")),
    fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) =>
      changes.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        valid,
      )
    ),
  );
}

/** The parsers are the same in every mode. */
const ignore = MODE !== undefined;

function textsFrom(valid: string): string[] {
  const prefixes = Array.from({ length: valid.length + 1 }, (_, length) => valid.slice(0, length));
  return [...prefixes, ...fc.sample(near(valid), randomRuns(100))];
}

function fuzz(parser: string, valid: string, goal: string): void {
  Deno.test(`${parser} take any text`, { ignore }, async () => {
    await assertNoFaults(textsFrom(valid).map((text) => ({ goal, params: [text] })));
  });
}

/** A goal that tries each of `goals` on `Text`, whatever the others do. */
function eachOf(...goals: string[]): string {
  return `Text = ?, forall(member(Goal, [${goals}]), ignore(catch(Goal, error(_, _), true)))`;
}

fuzz(
  "the readers of numbers",
  " /**/-0'\\x41\\ 0xfF 0b1 0o7 1_000 12r34 1.0e+10 1.0Inf",
  eachOf(
    "atom_number(Text, _), number_string(_, Text), term_to_atom(_, Text)",
    "(atom_codes(Text, Codes), number_codes(_, Codes)), (atom_codes(Text, Codes), name(_, Codes))",
    "(atom_chars(Text, Chars), phrase(number(_), Chars, _))",
  ),
);

fuzz(
  "format strings",
  FORMAT,
  eachOf(
    `format(Text, [a, 5, 1234, 5678, 9, 1r3, 1.5, 2, "s", 97, 'A', b, c, d, e, 1000, true, f, []])`,
    "format(Text, [1]), format(atom(_), Text, [2, 2]), format(Text, [_]), format(Text)",
    "(atom_chars(Text, Chars), phrase(format_(Chars, [1]), _))",
  ),
);

fuzz(
  "the readers of CSV",
  'a,"b ""c""",1.5\r\n"d\ne",,-7\n',
  eachOf("(atom_chars(Text, Chars), phrase(csv(_), Chars))"),
);

Deno.test("JSON is accepted and read just as JSON.parse does", () => {
  using prolog = createProlog();
  const outcome = (parse: () => unknown, Refusal: new (...args: never[]) => Error) => {
    try {
      return JSON.stringify(
        parse(),
        (_, value) => typeof value === "bigint" ? Number(value) : value,
      );
    } catch (error) {
      if (error instanceof Refusal) return "refused";
      throw error;
    }
  };
  const finite = (_: string, value: unknown) => {
    if (value === Infinity || value === -Infinity) throw new SyntaxError();
    return value;
  };
  for (const text of textsFrom(JSON_TEXT)) {
    const expected = outcome(() => JSON.parse(text, finite), SyntaxError);
    for (const goal of ["json_text(J, ?)", "atom_chars(?, _Chars), json_text(J, _Chars)"]) {
      const query = prolog.query(goal, [text]).scan({ J: to.json });
      assert.equal(outcome(() => query.onceSync().J, PrologError), expected, Deno.inspect(text));
    }
  }
});

function bytesNear(valid: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(valid);
  const changed = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 })
    .map((changes) => changes.reduce((copy, [at, byte]) => copy.with(at, byte), bytes));
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const arbitrary = fc.oneof(
    changed,
    near(valid).map((text) => new TextEncoder().encode(text)),
    fc.tuple(marks, fc.uint8Array()).map(([mark, rest]) => Uint8Array.of(...mark, ...rest)),
  );
  return [
    ...Array.from(bytes, (_, end) => bytes.slice(0, end)),
    ...fc.sample(arbitrary, randomRuns(100)),
  ];
}

Deno.test("any bytes can be consulted", { ignore }, async () => {
  const goal = "consult(given)";
  await assertNoFaults(bytesNear(PROGRAM).map((file) => ({ goal, file, program: "" })));
});

Deno.test("any bytes can be read to their end, in any encoding", { ignore }, async () => {
  const program = `
    reads(S, X, read(S, X), end_of_file).
    reads(S, X, json_read(S, X), end_of_file).
    reads(S, X, get_char(S, X), end_of_file).
    reads(S, X, read_line_to_codes(S, X), End) :- last_line(End).
    last_line(End) :- open_string("", S), read_line_to_codes(S, End), close(S).

    % Each read takes at least a byte, even if it raises an error.
    drains(Encoding) :-
        size_file(given, Size),
        forall(reads(S, X, Read, End), (
            open(given, read, S, [encoding(Encoding)]),
            between(0, Size, _), catch(Read, error(_, _), fail), X == End -> close(S)
        )).`;
  const goal = "forall(member(Encoding, [utf8, iso_latin_1]), drains(Encoding))";
  const trials = bytesNear(`${JSON_TEXT}\na(b). `)
    .map((file) => ({ goal, file, mustSucceed: true }));
  await assertNoFaults([{ goal: "true", program }, ...trials]);
});
