import assert from "node:assert/strict";
import fc from "fast-check";
import { to } from "../../mod.ts";
import { createProlog, MODE } from "../support/prolog.ts";

const SETTINGS = { seed: 1972, numRuns: MODE === "collect" ? 10 : 60 };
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

Deno.test("Paths and orders of a graph agree with a naive closure", () => {
  using pl = createProlog();
  const run = pl.prepare(`maplist([[_A,_B],_A-_B]>>true, ?, _Edges), add_edges([], _Edges, _G),
    transitive_closure(_G, _C), edges(_C, _Paths), maplist([_A-_B,[_A,_B]]>>true, _Paths, Paths),
    ( top_sort(_G, Order) -> ugraph_layers(_G, _Ls), append(_Ls, Layered) ; Order = cyclic )`);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(8), fc.nat(8))), (edges) => {
      const range = [...Array(9).keys()];
      const joined = range.map((a) => range.map((b) => edges.some((e) => `${e}` === `${[a, b]}`)));
      for (const via of range) {
        for (const row of joined) {
          for (const b of range) row[b] ||= row[via] && joined[via][b];
        }
      }
      const paths = range.flatMap((a) => range.filter((b) => joined[a][b]).map((b) => [a, b]));
      const { Paths, Order, Layered } = run([edges]).onceSync();
      assert.deepEqual(Paths, paths);
      if (paths.some(([a, b]) => a === b)) return assert.equal(Order, "cyclic");
      for (const order of [Order, Layered] as number[][]) {
        assert.deepEqual(ascending(order), ascending(new Set(edges.flat())));
        assert.ok(edges.every(([a, b]) => order.indexOf(a) < order.indexOf(b)));
      }
    }),
    SETTINGS,
  );
});

Deno.test("CSV that is written reads back the same", () => {
  using pl = createProlog();
  const run = pl.prepare(`maplist([_Fields,_Row]>>(_Row =.. [row|_Fields]), ?, _Rows),
    phrase(csv(_Rows), _Text), phrase(csv(_Read, [convert(false)]), _Text), _Read == _Rows`);
  const field = fc.string({ unit: fc.constantFrom(...'a1 ,"\r\n🌳'), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(fc.tuple(field, field)), (rows) => run([rows]).holdsSync()),
    SETTINGS,
  );
});

Deno.test("Integer roots and modular powers agree with plain powers", () => {
  using pl = createProlog();
  const run = pl.prepare(`_X = ?, _N = ?, nth_integer_root_and_remainder(_N, _X, _Root, _Rest),
    _Rest >= 0, _Root^_N + _Rest =:= _X, (_Root + 1)^_N > _X,
    expmod(_X, _N, 1009, _Power), _Power =:= _X^_N mod 1009`);
  const integers = fc.bigInt({ min: 0n, max: 10n ** 40n });
  fc.assert(
    fc.property(integers, fc.integer({ min: 1, max: 9 }), (x, n) => run([x, n]).holdsSync()),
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
      { ...SETTINGS, numRuns: 4 * SETTINGS.numRuns },
    );
  });
}
