/**
 * The quick ways with short text, and the general ones, against plain JavaScript and the reader.
 */

import assert from "node:assert/strict";
import fc from "fast-check";
import { chars, codes, parseTerm, PrologSyntaxError, to } from "../../mod.ts";
import { createProlog, MODE, outcomeOf } from "../support/prolog.ts";

const RUNS = { seed: 1, numRuns: MODE ? 15 : 80 };

const unit = fc.constantFrom(..."aab\0é€🌳");
const short = fc.string({ unit, maxLength: 4 });
/** Around each length at which the built-ins change their way. */
const text = fc.oneof(
  short,
  ...[24, 48, 128].map((edge) => fc.string({ unit, minLength: edge - 10, maxLength: edge + 1 })),
);

function answers(prolog, goal, params, shape) {
  return prolog.query(goal, params).scan(shape).allSync();
}

Deno.test("an atom is the same however it is spelled, joined or cut", () => {
  using prolog = createProlog();
  const same = prolog.prepare(`[_Front, _Back, _Whole, _Chars, _Codes] = ?,
    atom_chars(_A, _Chars), atom_codes(_B, _Codes), atom_concat(_Front, _Back, _C),
    atomic_list_concat([_Front, _Back], _D), maplist(==(_Whole), [_A, _B, _C, _D]),
    atom_concat(_Front, _E, _Whole), _E == _Back, atom_concat(_F, _Back, _Whole), _F == _Front,
    atom_chars(_Whole, _G), _G == _Chars, atom_length(_Whole, Length)`);
  const property = fc.property(text, text, (front, back) => {
    const whole = front + back;
    const { Length } = same([[front, back, whole, chars(whole), codes(whole)]]).onceSync();
    assert.equal(Length, [...whole].length);
  });
  fc.assert(property, RUNS);
});

Deno.test("sub_atom/5 gives, in each mode, the parts that fit and in their order", () => {
  using prolog = createProlog();
  const count = fc.option(fc.nat(3), { freq: 2 });
  const wanted = fc.option(fc.string({ unit, maxLength: 2 }), { freq: 2 });
  const property = fc.property(text, count, count, count, wanted, (whole, ...known) => {
    const characters = [...whole];
    fc.pre(characters.length < 5 || known[1] !== null || known[3] !== null);
    const expected = [];
    for (let B = 0; B <= characters.length; B++) {
      for (let L = 0; B + L <= characters.length && L <= 4; L++) {
        const part = { B, L, A: characters.length - B - L, S: characters.slice(B, B + L).join("") };
        const fits = Object.values(part).every((value, i) => (known[i] ?? value) === value);
        if (fits) expected.push(part);
      }
    }
    const bindings = [..."BLAS"].flatMap((name, i) => known[i] === null ? [] : [`${name} = ?`]);
    const goal = [...bindings, "sub_atom(?, B, L, A, S)"].join(", ");
    const params = [...known.filter((value) => value !== null), whole];
    const shape = { B: to.integer, L: to.integer, A: to.integer, S: to.atom };
    assert.deepEqual(answers(prolog, goal, params, shape), expected);
  });
  fc.assert(property, RUNS);
});

Deno.test("number_codes/2 reads what the reader does", () => {
  using prolog = createProlog();
  const numeral = fc.oneof(
    fc.stringMatching(/^-?\d{1,17}$/),
    fc.stringMatching(/^-?\d{1,9}\.\d{1,9}$/),
    fc.constantFrom("-0", "-0.0", "999999999999999", "0.0000000000001"),
  );
  const property = fc.property(numeral, (source) => {
    const [{ N }] = answers(prolog, "number_codes(N, ?)", [codes(source)], { N: to.term });
    assert.equal(String(N), String(parseTerm(source)));
  });
  fc.assert(property, RUNS);
  for (const source of ["-", ".5", "-.5", "1.", "1..2", "1.2.3", "--1", "1-"]) {
    const query = prolog.query("number_codes(_, ?)", [codes(source)]);
    assert.throws(() => query.onceSync(), PrologSyntaxError);
  }
});

Deno.test("what one instance has looked up doesn't mislead another", () => {
  using first = createProlog();
  using second = createProlog();
  const goal = (letters) => `atom_chars(A, "${letters}"), atom_length(A, N), T =.. [A, 1]`;
  assert.equal(outcomeOf(first, goal("yew")), "A = yew, N = 3, T = yew(1)");
  assert.equal(outcomeOf(second, goal("alder")), "A = alder, N = 5, T = alder(1)");
  assert.equal(outcomeOf(second, goal("yew")), "A = yew, N = 3, T = yew(1)");
});

Deno.test("an atom that has been collected can be made again", () => {
  using prolog = createProlog();
  const make = (letters) =>
    `atom_chars(_A, "${letters}"), atom_chars(_A, _Cs), _Cs == "${letters}"`;
  for (const letters of ["rowan", "hazel", "rowan"]) {
    assert.equal(outcomeOf(prolog, make(letters)), "true");
    assert.equal(outcomeOf(prolog, "garbage_collect"), "true");
  }
});
