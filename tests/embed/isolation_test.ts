import assert from "node:assert/strict";
import { atom, Clause, compound, out, parseClauses, parseTerm, to } from "../../mod.ts";
import { createProlog, raising, testAtScale } from "../support/prolog.ts";
import { observed, xs } from "./helpers.ts";

const ISOLATED = { isolated: true };
const SHARED =
  ":- dynamic(item/1). item(1). item(2). fixed(1). items(L) :- findall(X, item(X), L).";

Deno.test("an isolated query's asserts and retracts are its own", () => {
  const prolog = createProlog({}, SHARED);
  const goal = "retract(item(1)), asserta(item(0)), assertz(new(3)), new(N), items(L), X = [N|L]";
  for (let round = 0; round < 2; round++) {
    assert.deepEqual(xs(prolog, goal, [], ISOLATED), [[3, 0, 2]]);
  }
  assert.deepEqual(xs(prolog, "retractall(item(_)), items(X)", [], ISOLATED), [[]]);
  assert.deepEqual(xs(prolog, "items(X)"), [[1, 2]]);
  assert.throws(() => xs(prolog, "new(X)"), raising("existence_error(procedure,new/1)"));
  assert.deepEqual(xs(prolog, "current_predicate(new/X)"), []);
});

Deno.test("an isolated query's global variables are its own", () => {
  const prolog = createProlog();
  prolog.query("nb_setval(n, 1), bb_put(b, 1)").onceSync();
  const goal = "nb_setval(n, 2), bb_put(b, 2), nb_getval(n, N), bb_get(b, B), X = [N, B]";
  assert.deepEqual(xs(prolog, goal, [], ISOLATED), [[2, 2]]);
  assert.deepEqual(xs(prolog, "nb_getval(n, N), bb_get(b, B), X = [N, B]"), [[1, 1]]);
});

Deno.test("an isolated query neither reads nor fills shared tables", () => {
  const { prolog, notes } = observed(`${SHARED} :- table t/1. t(X) :- note(run), item(X).`);
  const all = "findall(Y, t(Y), L), msort(L, X), t(1)";
  assert.deepEqual(xs(prolog, all, [], { facts: [compound("item", 3)] }), [[1, 2, 3]]);
  assert.deepEqual(xs(prolog, all), [[1, 2]]);
  assert.deepEqual(xs(prolog, all, [], { facts: [compound("item", 4)] }), [[1, 2, 4]]);
  xs(prolog, "abolish_all_tables", [], ISOLATED);
  notes.length = 0;
  assert.deepEqual([xs(prolog, all), notes], [[[1, 2]], []]);
});

for (
  const goal of [
    "op(700, xfx, likes)",
    "set_prolog_flag(double_quotes, atom)",
    "set_prolog_flag(unknown, fail)",
    "char_conversion(a, b)",
    "abolish(item/1)",
    "consult(rules)",
    "use_module(library(clpz))",
    "table(fixed/1)",
    "assertz(fixed(2))",
    "assertz(append(a, b, c))",
  ]
) {
  Deno.test(`in an isolated query, ${goal} is a permission error`, () => {
    const prolog = createProlog({}, SHARED);
    const caught = `catch(${goal}, error(E, _), true), functor(E, X, _)`;
    assert.deepEqual(xs(prolog, caught, [], ISOLATED), ["permission_error"]);
  });
}

Deno.test("facts are seen by their query alone, after the shared clauses", async () => {
  const { prolog } = observed(`${SHARED} greeted(X) :- user(X).`);
  const request = (n: number) =>
    prolog.query("wait(?), greeted(U), wait(1), items(L)", [n % 3], {
      facts: [compound("user", `user${n}`), compound("item", n)],
    }).all();
  const ids = Array.from({ length: 30 }, (_, n) => n);
  assert.deepEqual(
    await Promise.all(ids.map(request)),
    ids.map((n) => [{ U: `user${n}`, L: [1, 2, n] }]),
  );
  assert.throws(() => xs(prolog, "greeted(X)"), raising("existence_error(procedure,user/1)"));
});

Deno.test("hot code sees each query's own facts", () => {
  const prolog = createProlog({}, ":- dynamic(d/1). sum(X) :- d(A), u(B), X is A + B.");
  for (let n = 0; n < 600; n++) {
    const facts = [compound("d", n), compound("u", n)];
    assert.deepEqual(xs(prolog, "sum(X)", [], { facts }), [2 * n]);
  }
});

Deno.test("facts may be rules, come from any iterable, and imply isolation", () => {
  const prolog = createProlog({}, SHARED);
  const facts = new Set([...parseClauses("big(X) :- item(X), X > 1."), atom("flag")]);
  assert.deepEqual(xs(prolog, "flag, big(X)", [], { facts }), [2]);
  assert.deepEqual(xs(prolog, "retract(item(X))", [], { facts: [] }), [1, 2]);
  assert.deepEqual(xs(prolog, "item(X)", [], { facts: [Clause.of(compound("item", 3))] }), [
    1,
    2,
    3,
  ]);
  xs(prolog, "assertz(item(9))", [], { facts: [], isolated: false });
  assert.deepEqual(xs(prolog, "item(X)"), [1, 2]);
});

Deno.test("facts for a static predicate, and text for facts, are refused", () => {
  const prolog = createProlog({}, SHARED);
  const given = (facts: unknown) => () => xs(prolog, "true", [], { facts: facts as never });
  const refusal = raising("permission_error(modify,static_procedure,fixed/1)");
  assert.throws(given([parseTerm("fixed(2)")]), refusal);
  assert.throws(given("item(3)."), TypeError);
  assert.throws(given(["item(3)"]), /not parsed/);
  assert.throws(given(parseTerm("item(3)")), TypeError);
});

Deno.test("a query through the context inherits isolation, and a direct one does not", async () => {
  const prolog = createProlog({}, SHARED);
  const shape = { X: to.term };
  prolog.define("nested", [to.term], (goal, { query }) => query(goal).holds());
  prolog.define("inner", [out], ({ query }) => query("items(X)").scan(shape).onceSync().X);
  prolog.define("outer", [out], () => prolog.query("items(X)").scan(shape).onceSync().X);
  prolog.define(
    "further",
    [out],
    ({ query }) => query("items(X)", [], { facts: [compound("item", 5)] }).scan(shape).onceSync().X,
  );
  const answer = await prolog.query(
    "nested((assertz(item(4)), nb_setval(v, 1))), nb_getval(v, V), further(F), inner(I), outer(O)",
  ).with({ facts: [compound("item", 3)] }).once();
  assert.deepEqual(answer, { V: 1, F: [1, 2, 3, 4, 5], I: [1, 2, 3, 4], O: [1, 2] });
  await assert.rejects(prolog.query("nested(op(1, fx, a))", [], ISOLATED).once(), /permission/i);
});

testAtScale("what an isolated query stored is gone when it closes", () => {
  const prolog = createProlog({ memoryLimit: 1 << 20 }, `${SHARED} :- table t/1. t(X) :- item(X).`);
  const goal = "numlist(1, 2000, L), assertz(item(L)), nb_setval(v, L), once(t(_))";
  for (let round = 0; round < 40; round++) assert.equal(xs(prolog, goal, [], ISOLATED).length, 1);
});

Deno.test("instances share no state", () => {
  const [changed, other] = [createProlog(), createProlog()];
  changed.define("host", [], () => true);
  changed.disable("atom_length/2");
  changed.consultSync(`
    :- op(700, xfx, likes), set_prolog_flag(double_quotes, codes), nb_setval(v, 1), gensym(g, _).
    append(_, _, changed). fact.`);
  const goal = `\\+ current_op(_, _, likes), \\+ nb_current(v, _), \\+ current_predicate(fact/0),
    \\+ catch(host, _, fail), atom_length(a, 1), gensym(g, G), append("a", [G], X)`;
  assert.deepEqual(xs(other, goal), [["a", "g1"]]);
});
