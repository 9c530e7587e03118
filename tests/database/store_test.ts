import assert from "node:assert/strict";
import fc from "fast-check";
import { compound, out, to } from "../../mod.ts";
import { createProlog, MODE, outcomeOf, testAtScale } from "../support/prolog.ts";

/** No two unify, but for the variable, and between them they have every kind of index key. */
const KEYS = [
  "_",
  "1",
  "2",
  "a",
  "1.0",
  "99999999999999999999",
  "f(1)",
  "f(2)",
  '"ab"',
  '"ac"',
  "[]",
];
/** Makes a clause so large that a few erasures have its table compacted. */
const BALLAST = "length(_B, 300)";

const key = fc.constantFrom(...KEYS);
const pattern = fc.tuple(key, key);
const operation = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom("assertz", "asserta"), pattern) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom("call", "retract"), pattern) },
  { weight: 6, arbitrary: fc.tuple(fc.constant("next"), fc.nat()) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("retractall"), pattern) },
);

function unifies(left, right) {
  return left.every((each, i) => each === right[i] || each === "_" || right[i] === "_");
}

Deno.test("open searches keep the logical update view through indexing and compaction", () => {
  fc.assert(
    fc.property(fc.array(operation, { minLength: 150, maxLength: 250 }), (operations) => {
      using prolog = createProlog({}, ":- dynamic(row/4).");
      let rows = [];
      const searches = [];
      const advance = ({ kind, answers, view }) => {
        const row = view.shift();
        assert.equal(answers.next().value?.Id, row?.id);
        if (kind === "retract") rows = rows.filter((each) => each !== row);
      };
      operations.forEach(([kind, keys], id) => {
        if (kind === "next") {
          if (searches.length > 0) advance(searches[keys % searches.length]);
        } else if (kind === "retractall") {
          prolog.query(`retractall(row(${keys}, _, _))`).onceSync();
          rows = rows.filter((row) => !unifies(row.keys, keys));
        } else if (kind.startsWith("assert")) {
          prolog.query(`${BALLAST}, ${kind}(row(${keys}, ${id}, _B))`).onceSync();
          rows = kind === "assertz" ? [...rows, { keys, id }] : [{ keys, id }, ...rows];
        } else {
          const answers = prolog.query(`${kind}(row(${keys}, Id, _))`)[Symbol.iterator]();
          searches.push({ kind, answers, view: rows.filter((row) => unifies(row.keys, keys)) });
          advance(searches.at(-1));
        }
      });
      const left = prolog.query("row(_, _, Id, _)").allSync();
      assert.deepEqual(left.map(({ Id }) => Id), rows.map(({ id }) => id));
    }),
    { seed: 3, numRuns: MODE === "collect" ? 5 : 25 },
  );
});

Deno.test("a look-up by several arguments, or by the inside of one, finds what a scan finds", () => {
  const digit = fc.constantFrom(0, 1, 2);
  const long = "x".repeat(200);
  // Each is one term, but may be stored in two ways.
  const shape = fc.constantFrom(
    (d) => [`${d}`],
    (d) => [`at(a, ${d}, 0.5)`],
    (d) => [`"é🌳${d}"`, `[é, '🌳', '${d}']`, `[é|"🌳${d}"]`],
    (d) => [`"${long}${d}"`, `[x|"${long.slice(1)}${d}"]`],
  );
  const cell = fc.tuple(fc.option(digit, { freq: 40 }), fc.nat());
  const rows = (count) =>
    fc.array(fc.tuple(cell, cell, cell), { minLength: count, maxLength: count });
  fc.assert(
    fc.property(fc.tuple(shape, shape, shape), rows(100), rows(20), (shapes, stored, asked) => {
      const textOf = (row) =>
        row.map(([d, form], i) => d === null ? "_" : shapes[i](d).at(form % shapes[i](d).length));
      const digitsOf = (row) => row.map(([d]) => d ?? "_");
      using prolog = createProlog(
        {},
        stored.map((row, id) => `row(${textOf(row)}, ${id}).`).join("\n"),
      );
      for (const row of asked) {
        const found = prolog.query(`row(${textOf(row)}, Id)`).allSync().map(({ Id }) => Id);
        assert.deepEqual(
          found,
          [...stored.keys()].filter((id) => unifies(digitsOf(stored[id]), digitsOf(row))),
        );
      }
    }),
    { seed: 8, numRuns: 20 },
  );
});

testAtScale("a queue and a counter run in little memory", () => {
  using prolog = createProlog({ memoryLimit: 1 << 20 });
  const goal = `assertz(count(0)), forall(between(1, 100, _I), assertz(job(_I))),
    forall(between(1, 50000, _),
      (retract(job(_J)) -> _K is _J + 100, assertz(job(_K)), retract(count(_C)), _D is _C + 1, asserta(count(_D)))),
    count(C), once(job(J))`;
  assert.equal(outcomeOf(prolog, goal), "C = 50000, J = 50001");
});

for (const removal of ["retractall(n(_))", "abolish(n/1)", "\\+ (retract(n(_)), fail)"]) {
  testAtScale(`${removal} frees a database that has filled the memory`, () => {
    using prolog = createProlog({ memoryLimit: 1 << 21 });
    for (let round = 0; round < 3; round++) {
      assert.equal(
        outcomeOf(prolog, "between(1, inf, _I), assertz(n(_I)), fail"),
        "resource_error(memory)",
      );
      assert.equal(outcomeOf(prolog, `n(20000), ${removal}`), "true");
      assert.equal(outcomeOf(prolog, "findall(_I, between(1, 20000, _I), _)"), "true");
    }
  });
}

testAtScale("an endless findall/3 runs out of memory, and gives it back", () => {
  using prolog = createProlog({ memoryLimit: 1 << 21 });
  const goal =
    "catch(findall(f(_), repeat, _), error(E, _), true), setof(_I, between(1, 9000, _I), [H|_])";
  for (let round = 0; round < 3; round++) {
    assert.equal(outcomeOf(prolog, goal), "E = resource_error(memory), H = 1");
  }
});

const ISOLATED = { isolated: true };

Deno.test("an isolated query's clauses and global variables are its own", () => {
  using prolog = createProlog(
    {},
    ":- dynamic(n/1). n(1). n(2). :- initialization(nb_setval(k, shared)).",
  );
  const goal = `retract(n(1)), assertz(n(3)), assertz(fresh(1)), findall(_X, n(_X), Ns),
    nb_getval(k, Before), nb_setval(k, own), nb_getval(k, After), flag(c, Count, 9),
    current_predicate(fresh/Arity), predicate_property(fresh(_), dynamic)`;
  for (let round = 0; round < 2; round++) {
    const answer = prolog.query(goal, [], ISOLATED).onceSync();
    assert.deepEqual({ ...answer }, {
      Ns: [2, 3],
      Before: "shared",
      After: "own",
      Count: 0,
      Arity: 1,
    });
  }
  const after = "findall(_X, n(_X), L), nb_getval(k, V), \\+ current_predicate(fresh/_)";
  assert.equal(outcomeOf(prolog, after), "L = [1,2], V = shared");
  assert.throws(() => prolog.query("abolish(n/1)", [], ISOLATED).onceSync(), /permission/i);
});

Deno.test("a nested query shares the clauses and global variables of its isolated caller", () => {
  using prolog = createProlog();
  prolog.define("nested", [to.atom, out], (goal, { query }) => query(goal).onceSync().X);
  const goal =
    "nb_setval(k, 1), nested('n(_N), nb_getval(k, _K), X is _N + _K, nb_setval(k, X)', A), nb_getval(k, B)";
  const answer = prolog.query(goal, [], { facts: [compound("n", 5)] }).onceSync();
  assert.deepEqual({ ...answer }, { A: 6, B: 6 });
  assert.equal(outcomeOf(prolog, "nb_current(k, _)"), "false");
});

Deno.test("a load that fails restores the clauses that it has churned", () => {
  using prolog = createProlog({}, ":- dynamic(n/2). n(first, []). n(second, []).");
  const churn = `:- ${BALLAST}, retractall(n(_, _)),
    forall(between(1, 100, _I), (assertz(n(_I, _B)), retract(n(_I, _)))).`;
  assert.throws(() => prolog.consultSync(`${churn} broken(.`), /syntax/i);
  assert.equal(outcomeOf(prolog, "n(X, _)"), "X = first ; X = second");
});
