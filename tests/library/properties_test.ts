import assert from "node:assert/strict";
import fc from "fast-check";
import { to } from "../../mod.ts";
import { createProlog } from "../support/prolog.ts";

const SETTINGS = { seed: 1972, numRuns: 100 };
const keys = fc.array(fc.integer({ min: 0, max: 40 }), { size: "medium" });
const ascending = (values: Iterable<number>) => [...values].sort((a, b) => a - b);

Deno.test("An assoc stays balanced, and agrees with a Map", () => {
  using pl = createProlog();
  pl.consultSync(`
    change([Key, Value], Assoc0, Assoc) :-
        (   Value > 0 -> put_assoc(Key, Assoc0, Value, Assoc)
        ;   del_assoc(Key, Assoc0, _, Assoc) -> true
        ;   Assoc = Assoc0
        ),
        is_assoc(Assoc).`);
  const run = pl.prepare(`foldl(change, ?, t, _A), assoc_to_list(_A, _Pairs),
    list_to_assoc(_Pairs, _B), is_assoc(_B), assoc_to_keys(_B, Keys), assoc_to_values(_B, Values)`);
  const changes = fc.array(fc.tuple(fc.nat(30), fc.nat(2)), { size: "medium" });
  fc.assert(
    fc.property(changes, (changes) => {
      const map = new Map();
      for (const [key, value] of changes) value > 0 ? map.set(key, value) : map.delete(key);
      const Keys = ascending(map.keys());
      const Values = Keys.map((key) => map.get(key));
      assert.deepEqual({ ...run([changes]).onceSync() }, { Keys, Values });
    }),
    SETTINGS,
  );
});

Deno.test("Ordered sets agree with Set", () => {
  using pl = createProlog();
  const run = pl.prepare(`sort(?, _A), sort(?, _B), ord_union(_A, _B, Union),
    ord_intersection(_A, _B, Common), ord_subtract(_A, _B, Rest), ord_symdiff(_A, _B, Either)`);
  fc.assert(
    fc.property(keys, keys, (xs, ys) => {
      const [a, b] = [new Set(xs), new Set(ys)];
      assert.deepEqual({ ...run([xs, ys]).onceSync() }, {
        Union: ascending(a.union(b)),
        Common: ascending(a.intersection(b)),
        Rest: ascending(a.difference(b)),
        Either: ascending(a.symmetricDifference(b)),
      });
    }),
    SETTINGS,
  );
});

Deno.test("predsort/3, heaps, list_to_set/2 and distinct/1 agree with JavaScript", () => {
  using pl = createProlog();
  const run = pl.prepare(`_Xs = ?, predsort(compare, _Xs, Set), list_to_set(_Xs, Firsts),
    findall(_X, distinct(member(_X, _Xs)), Distinct), pairs_keys(_Pairs, _Xs),
    list_to_heap(_Pairs, _Heap), heap_to_list(_Heap, _Out), pairs_keys(_Out, Sorted)`);
  fc.assert(
    fc.property(keys, (xs) => {
      const firsts = [...new Set(xs)];
      assert.deepEqual({ ...run([xs]).onceSync() }, {
        Set: ascending(firsts),
        Firsts: firsts,
        Distinct: firsts,
        Sorted: ascending(xs),
      });
    }),
    SETTINGS,
  );
});

const variable = fc.constantFrom("A", "B", "C", "D");
const leaf = fc.oneof(variable, variable, fc.constantFrom("a", "b"));
const over = (part: fc.Arbitrary<string>) =>
  fc.oneof(leaf, fc.tuple(part, part).map(([left, right]) => `f(${left},${right})`));
const binding = fc.tuple(variable, over(leaf)).map(([name, term]) => `${name} = ${term}`);

// Each coroutine is posted before some bindings, and compared with a plain test after them.
const coroutines = [
  ["dif(X, Y)", "true", "X \\== Y"],
  ["when(?=(X, Y), Woken = true)", "Woken == true", "?=(X, Y)"],
  ["when(ground(X), Woken = true)", "Woken == true", "ground(X)"],
  [
    "when((ground(X) ; nonvar(X), nonvar(Y)), Woken = true)",
    "Woken == true",
    "(ground(X) ; nonvar(X), nonvar(Y))",
  ],
];

for (const [post, outcome, test] of coroutines) {
  Deno.test(`${post} agrees with a later ${test}`, () => {
    using pl = createProlog();
    const count = (goal: string) =>
      pl.query(`countall(once((${goal})), N)`).scan({ N: to.integer }).onceSync().N;
    const bindings = fc.array(binding, { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(over(over(leaf)), over(over(leaf)), bindings, (x, y, bindings) => {
        const [terms, bind] = [`X = ${x}, Y = ${y}`, bindings.join(", ")];
        assert.equal(
          count(`${terms}, ${post}, ${bind}, ${outcome}`),
          count(`${terms}, ${bind}, ${test}`),
        );
      }),
      { ...SETTINGS, numRuns: 500 },
    );
  });
}
