/** Each way of sorting, against `Array.sort` with the comparison of the term toolkit. */

import assert from "node:assert/strict";
import fc from "fast-check";
import { atom, chars, codes, compare, compound, float, integer, list, to } from "../../mod.ts";
import { createProlog, MODE } from "../support/prolog.ts";

const words = (alphabet, maxLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), maxLength, size: "max" });

const digit = fc.integer({ min: 0, max: 9 }).map(integer);
const small = fc.integer({ min: -(2 ** 27), max: 2 ** 27 - 1 }).map(integer);
const wide = fc.maxSafeInteger().map(integer);
const real = fc.double({ noNaN: true, noDefaultInfinity: true }).map(float);
const name = words("abz", 4).map(atom);
const longName = words("ab", 40).map((text) => atom(`a_common_start_${text}`));
const anyName = words(["a", "é", "\uffff", "🌳", "🌲", "\ud83c"], 4).map(atom);
const mixed = fc.oneof(
  digit,
  wide,
  real,
  name,
  fc.bigInt().map(integer),
  words("ab", 2).map(chars),
);
const tuple = (...parts) => fc.tuple(...parts).map((args) => compound("t", ...args));

const KEYS = {
  digits: digit,
  "small integers": small,
  "wide integers": fc.oneof(digit, wide),
  floats: real,
  "few floats": fc.constantFrom(-0, 0, 5e-324, 1.5).map(float),
  atoms: name,
  characters: fc.constantFrom("a", "b", "\uffff", "🌳").map(atom),
  "long atoms": longName,
  "recurring atoms": fc.constantFrom("oak", "ash", "a", "[]", "🌳s").map(atom),
  "atoms of any script": anyName,
  strings: words("ab🌳", 30).map(chars),
  "characters and codes": fc.oneof(words("ab", 3).map(chars), words("ab", 3).map(codes)),
  lists: fc.array(small, { maxLength: 4 }).map((items) => list(items)),
  records: tuple(name, digit, small),
  "wide records": tuple(small, small, small),
  "nested records": tuple(digit, tuple(digit, tuple(name, tuple(digit)))),
  "records with any term": tuple(digit, mixed, digit),
  "any terms": fc.oneof(mixed, tuple(digit), tuple(digit, digit)),
};

/** On each side of where the sort changes its way. The largest is no different in any mode. */
const SIZES = [2, 7, 9, 23, 40, 80, ...MODE ? [] : [1030]];
const ORDERS = [["@<", 1, true], ["@=<", 1, false], ["@>", -1, true], ["@>=", -1, false]];

for (const [kind, key] of Object.entries(KEYS)) {
  Deno.test(`sort/4 is stable and in the standard order on ${kind}`, () => {
    using prolog = createProlog();
    const sort = prolog.prepare("sort(1, ?, ?, _Sorted), pairs_values(_Sorted, Places)");
    for (const [seed, numRuns] of SIZES.entries()) {
      const keys = fc.sample(key, { seed, numRuns });
      const pairs = list(keys.map((key, place) => compound("-", key, place)));
      for (const [order, direction, isStrict] of ORDERS) {
        const expected = [...keys.keys()]
          .sort((a, b) => direction * compare(keys[a], keys[b]))
          .filter((place, i, all) => !isStrict || i === 0 || !keys[place].equals(keys[all[i - 1]]));
        const { Places } = sort([order, pairs]).scan({ Places: to.list(to.integer) }).onceSync();
        assert.deepEqual(Places, expected, `${numRuns} keys by ${order}`);
      }
    }
  });
}
