import assert from "node:assert/strict";
import { compound, LimitError, out, to } from "../../mod.ts";
import { createProlog, outcomeOf, testAtScale } from "../support/prolog.ts";

const program = `
:- dynamic(edge/2).
:- dynamic(hazard/2).
edge(1, 2). edge(2, 3). edge(3, 1). edge(3, 4).

:- table reach/2.
reach(X, Y) :- edge(X, Z), ( Y = Z ; reach(Z, Y) ), forall(hazard(Y, Goal), Goal).
nodes(X, Nodes) :- setof(Y, reach(X, Y), Nodes).

:- table survivor/1.
survivor(0).
survivor(X) :- catch(doomed(X), oops, X = rescued).
:- table doomed/1.
doomed(X) :- survivor(X).
doomed(_) :- throw(oops).

:- table natural/1.
natural(0).
natural(N) :- natural(M), N is M + 1.
spin :- spin.
`;

const ALL = "L = [1,2,3,4]";

function assertWhole(prolog) {
  prolog.query("retractall(hazard(_, _))").onceSync();
  for (const node of [3, 2, 1]) assert.equal(outcomeOf(prolog, `nodes(${node}, L)`), ALL);
}

for (const node of [1, 2, 3, 4]) {
  Deno.test(`an error at node ${node} leaves no half-finished table`, () => {
    using prolog = createProlog({}, `${program} hazard(${node}, throw(oops)).`);
    assert.equal(outcomeOf(prolog, "reach(1, _)"), "throw(oops)");
    const retry = "catch(reach(1, _), oops, retractall(hazard(_, _))), nodes(2, L)";
    assert.equal(outcomeOf(prolog, retry), ALL);
    assertWhole(prolog);
  });
}

Deno.test("a limit at any point leaves no half-finished table", () => {
  using prolog = createProlog({}, program);
  let stops = 0;
  for (let limit = 1; limit < 150; limit += 3) {
    prolog.query("abolish_all_tables").onceSync();
    try {
      prolog.query("reach(1, _)", [], { maxInferences: limit }).allSync();
    } catch (error) {
      assert.ok(error instanceof LimitError);
      stops++;
    }
    assertWhole(prolog);
    const goal = `abolish_all_tables, once(call_with_inference_limit(reach(1, _), ${limit}, _))`;
    assert.equal(outcomeOf(prolog, `${goal}, nodes(2, L)`), ALL);
  }
  assert.ok(stops > 10);
});

Deno.test("an abort leaves no half-finished table", async () => {
  using prolog = createProlog({}, `${program} hazard(4, (give_up, spin)).`);
  const controller = new AbortController();
  prolog.define("give_up", [], () => (controller.abort(new Error("enough")), true));
  await assert.rejects(
    prolog.query("reach(1, _)", [], { signal: controller.signal }).all(),
    /enough/,
  );
  assertWhole(prolog);
});

Deno.test("a table survives an error that its own clause catches", () => {
  using prolog = createProlog({}, program);
  assert.equal(outcomeOf(prolog, "setof(_X, survivor(_X), L)"), "L = [0,rescued]");
  assert.equal(outcomeOf(prolog, "doomed(_)"), "throw(oops)");
});

Deno.test("tables outlast their query and a change of facts, until they are abolished", () => {
  using prolog = createProlog({}, program);
  assert.equal(outcomeOf(prolog, "nodes(1, L), assertz(edge(4, 5))"), ALL);
  assert.equal(outcomeOf(prolog, "nodes(1, L)"), ALL);
  assert.equal(outcomeOf(prolog, "abolish_all_tables, nodes(1, L)"), "L = [1,2,3,4,5]");
});

Deno.test("abolishing spares those who are reading or filling a table", () => {
  using prolog = createProlog({}, program);
  assert.equal(outcomeOf(prolog, "setof(_Y, (reach(1, _Y), abolish_all_tables), L)"), ALL);
  assert.equal(outcomeOf(prolog, "assertz(hazard(4, abolish_all_tables)), nodes(1, L)"), ALL);
  assert.equal(outcomeOf(prolog, "retract(edge(3, 4)), nodes(1, L)"), "L = [1,2,3]");
});

Deno.test("a load forgets the tables of the rules that it replaces", () => {
  using prolog = createProlog();
  for (const value of ["old", "new"]) {
    prolog.consultSync(`:- table p/1. p(X) :- q(X).`, [], { source: "rules" });
    assert.equal(prolog.query("predicate_property(p(_), tabled)").holdsSync(), true);
    prolog.consultSync(`q(${value}).`, [], { source: "facts" });
    assert.equal(outcomeOf(prolog, "p(X)"), `X = ${value}`);
  }
  prolog.consultSync(`q(newest).`, [], { source: "facts" });
  assert.equal(outcomeOf(prolog, "p(X)"), "X = newest");
});

Deno.test("queries that wait while they fill the same tables each get every answer", async () => {
  using prolog = createProlog({}, `${program} hazard(_, pause).`);
  prolog.define("pause", [], () => Promise.resolve(true));
  const answers = await Promise.all(
    [1, 2, 3, 1].map((x) => prolog.query("nodes(?, L)", [x]).once()),
  );
  for (const { L } of answers) assert.deepEqual(L, [1, 2, 3, 4]);
  assertWhole(prolog);
});

Deno.test("an isolated query neither reads nor fills shared tables", () => {
  using prolog = createProlog({}, program);
  const withEdgeTo = (node) =>
    prolog.query("nodes(1, L)", [], { facts: [compound("edge", 4, node)] }).onceSync().L;
  assert.deepEqual(withEdgeTo(5), [1, 2, 3, 4, 5]);
  assert.equal(outcomeOf(prolog, "nodes(1, L), assertz(edge(4, 6))"), ALL);
  assert.deepEqual(withEdgeTo(7), [1, 2, 3, 4, 6, 7]);
  prolog.query("abolish_all_tables", [], { isolated: true }).onceSync();
  assert.equal(outcomeOf(prolog, "nodes(1, L)"), ALL);
  assert.throws(() => prolog.query("table(p/1)", [], { isolated: true }).onceSync(), /permission/i);
});

Deno.test("a nested query shares the tables of its isolated caller", () => {
  using prolog = createProlog({}, program);
  prolog.define(
    "nested",
    [to.integer, out],
    (x, { query }) => query("nodes(?, L)", [x]).onceSync().L,
  );
  const goal = "nodes(1, _), retract(edge(3, 4)), nested(1, L)";
  assert.deepEqual(prolog.query(goal, [], { isolated: true }).onceSync().L, [1, 2, 3, 4]);
});

testAtScale("tables count toward the memory limit, and give it back", () => {
  using prolog = createProlog(
    { memoryLimit: 1 << 21 },
    `${program} :- table big/2. big(N, L) :- numlist(N, 1000, L).`,
  );
  const fill = (most) => `forall(between(1, ${most}, _N), big(_N, _))`;
  for (let round = 0; round < 3; round++) {
    assert.equal(outcomeOf(prolog, "natural(_)"), "resource_error(memory)");
    assert.equal(outcomeOf(prolog, fill(1000)), "resource_error(memory)");
    assert.equal(
      outcomeOf(prolog, `abolish_all_tables, ${fill(100)}, abolish_all_tables`),
      "true",
    );
  }
  for (let round = 0; round < 10; round++) {
    prolog.query(fill(100), [], { isolated: true })
      .onceSync();
  }
});
