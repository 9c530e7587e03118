import assert from "node:assert/strict";
import {
  atom,
  chars,
  Clause,
  compound,
  HaltError,
  handle,
  parseClauses,
  parseTerm,
  PrologError,
  PrologSyntaxError,
  variable,
  type Warning,
} from "../../mod.ts";
import { createProlog, outcomeOf, raising } from "../support/prolog.ts";
import { delay, observed, xs } from "./helpers.ts";

Deno.test("a program takes parameters, as ? or as a template's holes", async () => {
  const prolog = createProlog();
  const object = {};
  await prolog.consult("p(?). p(?). p('?').", ["a). evil(b", handle(object)]);
  await prolog.consult`q(${1e-7}). q(X) :- \+ fail, X = ${chars("a")}.`;
  prolog.consultSync`r(${[1]}). r(?).`;
  assert.deepEqual(xs(prolog, "p(X) ; q(X) ; r(X)"), [
    "a). evil(b",
    object,
    "?",
    1e-7,
    ["a"],
    [1],
    "?",
  ]);
  await assert.rejects(prolog.consult("s(?). s(?).", [1]), TypeError);
  await assert.rejects(prolog.consult("s(?).", [1, 2]), TypeError);
  await assert.rejects(prolog.consult("s(?).", [null as never]), /parameter 1/);
  await assert.rejects(prolog.consult(atom("s") as never), /assert takes terms/);
  assert.deepEqual(xs(prolog, "current_predicate(s/X)"), []);
});

Deno.test("loads add up, and loading a source again replaces its clauses", () => {
  const prolog = createProlog();
  prolog.consultSync("human(socrates).");
  prolog.consultSync("human(?).", ["plato"]);
  prolog.consultSync("rule(1). gone(1).", [], { source: "rules" });
  prolog.consultSync("other(1).", [], { source: "others" });
  prolog.consultSync("rule(2).", [], { source: "rules" });
  assert.deepEqual(xs(prolog, "human(X) ; rule(X) ; other(X)"), ["socrates", "plato", 2, 1]);
  assert.throws(() => xs(prolog, "gone(X)"), raising("existence_error(procedure,gone/1)"));
});

for (
  const fault of [
    "f(.",
    ":- throw(oops).",
    ":- unknown.",
    "atom(1).",
    "a :- 1.",
    ":- halt.",
    ":- initialization(throw(oops)).",
  ]
) {
  Deno.test(`a load that meets ${fault} changes no clause, operator or flag`, async () => {
    const { prolog, notes } = observed();
    prolog.consultSync(":- dynamic(d/1). d(1). rule(1).", [], { source: "rules" });
    const text = `rule(2). new(1). :- op(700, xfx, likes), set_prolog_flag(double_quotes, atom).
      :- assertz(d(2)), note(ran). ${fault}`;
    assert.throws(() => prolog.consultSync(text, [], { source: "rules" }));
    await assert.rejects(prolog.consult(`:- wait(0). ${text}`, [], { source: "rules" }));
    const state = `rule(X) ; d(X) ; current_predicate(new/X) ; current_op(X, _, likes) ; X = "a"`;
    assert.deepEqual(xs(prolog, state), [1, 1, ["a"]]);
    if (fault !== "f(.") assert.deepEqual(notes, ["ran", "ran"]);
  });
}

Deno.test("loads run one at a time, and each takes effect in one step", async () => {
  const { prolog, notes } = observed();
  prolog.consultSync("a(0). b(0).", [], { source: "pair" });
  const load = (n: number, end = "") =>
    prolog.consult(`a(${n}). :- note(${n}), wait(3). b(${n}). :- wait(3), note(${n}). ${end}`, [], {
      source: "pair",
    });
  let isOver = false;
  const loads = Promise.allSettled([load(1), load(2, ":- throw(oops)."), load(3)]);
  loads.then(() => isOver = true);
  assert.throws(() => prolog.consultSync("c."), /another load/);
  const seen = new Set<string>();
  for (; !isOver; await delay(0)) seen.add(xs(prolog, "a(X) ; b(X)").join());
  assert.deepEqual([...seen].filter((state) => !["0,0", "1,1", "3,3"].includes(state)), []);
  assert.deepEqual(notes.join(""), "112233");
  assert.deepEqual(xs(prolog, "a(X) ; b(X)"), [3, 3]);
  prolog.consultSync("c.");
});

Deno.test("a load that gives up in the queue lets no other overtake", async () => {
  const { prolog, notes } = observed();
  const first = prolog.consult(":- wait(30), note(first).");
  await assert.rejects(prolog.consult(":- note(second).", [], { timeout: 1 }), {
    name: "LimitError",
  });
  await Promise.all([prolog.consult(":- note(third)."), first]);
  assert.deepEqual(notes, ["first", "third"]);
});

Deno.test("what other queries assert during a load is kept", async () => {
  for (const end of ["", ":- throw(oops)."]) {
    const { prolog } = observed(":- dynamic(d/1).");
    const loading = prolog.consult(`:- assertz(d(load)), wait(1). ${end}`).catch(() => {});
    prolog.assert([compound("d", "host")]);
    await loading;
    assert.deepEqual(xs(prolog, "d(X)").sort(), end ? ["host"] : ["host", "load"]);
  }
});

Deno.test("a directive's host predicate sees the load so far, and can't start another", async () => {
  const prolog = createProlog();
  prolog.define("peek", [], async ({ query }) => (await delay(0), query("early").holds()));
  prolog.define("load", [], () => prolog.consult("inner.").then(() => true));
  await prolog.consult("early. :- peek -> assertz(seen) ; true.");
  assert.equal(outcomeOf(prolog, "seen"), "true");
  await assert.rejects(prolog.consult(":- load."), /inside a load/);
});

Deno.test("a query that is open during a reload sees the new rules from its next call on", () => {
  const prolog = createProlog();
  prolog.consultSync("n(1). n(2). v(old).", [], { source: "rules" });
  const answers = prolog.query("n(N), v(V)")[Symbol.iterator]();
  assert.deepEqual(answers.next().value, { N: 1, V: "old" });
  prolog.consultSync("n(3). v(new).", [], { source: "rules" });
  assert.deepEqual([...answers], [{ N: 2, V: "new" }]);
});

Deno.test("warnings go to onWarning, or else to errorOutput", () => {
  const warnings: Warning[] = [];
  let printed = "";
  const errorOutput = (text: string) => printed += text;
  const load = (options = {}) =>
    createProlog({ errorOutput, ...options }).consultSync("a.\nb(X).", [], { source: "s" });
  load({ onWarning: (warning: Warning) => warnings.push(warning) });
  assert.deepEqual(warnings.map(({ kind, source, line }) => [kind, source, line]), [[
    "singletons",
    "s",
    2,
  ]]);
  assert.equal(printed, "");
  load();
  assert.equal(printed, `${warnings[0]}\n`);
});

Deno.test("assert() takes terms and clauses from any iterable", () => {
  const prolog = createProlog();
  const x = variable();
  prolog.assert(new Set([compound("p", 1, 2), compound("p", x, x), compound("p", [x], 2n ** 70n)]));
  prolog.assert(parseClauses("q(X) :- p(X, 2). q(3). m:q(4). q(5). q(X, X)."));
  prolog.assert([Clause.of(atom("r"), x), parseTerm("(s :- true)"), atom("s")].values());
  assert.equal(
    outcomeOf(prolog, "p(A, B)"),
    "A = 1, B = 2 ; A = B ; A = [_A], B = 1180591620717411303424",
  );
  assert.deepEqual(xs(prolog, "q(X) ; m:q(X) ; q(6, X)"), [1, 2, 3, 5, 4, 6]);
  assert.equal(outcomeOf(prolog, "clause(r, B), retract(s)"), "B = call(_A) ; B = call(_A)");
});

Deno.test("assert() adds all of its clauses or none", () => {
  const prolog = createProlog({}, ":- dynamic(d/1). d(0). fixed.");
  const refused: [unknown, RegExp][] = [
    [atom("fixed"), /permission/i],
    [compound("atom", 1), /permission/i],
    [parseTerm("(a :- 1)"), /expected a goal/],
    [variable(), /instantiat/i],
    [parseTerm(":- halt"), /directive/],
    [parseTerm("?- halt"), /directive/],
    [parseTerm("a --> b"), /grammar rule/],
    ["d(3)", /not parsed/],
    [{}, /clause 4/],
  ];
  for (const [clause, message] of refused) {
    const clauses = [compound("d", 1), compound("d", 2), atom("new"), clause as never];
    assert.throws(() => prolog.assert(clauses), message);
    assert.deepEqual(xs(prolog, "d(X)"), [0]);
    assert.equal(outcomeOf(prolog, "new"), "existence_error(procedure,new/0)");
  }
  assert.throws(() => prolog.assert(compound("d", 1) as never), /array of terms/);
});

Deno.test("an uncaught ball is a PrologError, with its term and its meaning in words", () => {
  const prolog = createProlog({}, "mortal(x).");
  assert.throws(() => xs(prolog, "arg(1, atom, _)"), (error) => {
    assert.ok(error instanceof PrologError && error instanceof Error);
    assert.equal(String(error.term), "error(type_error(compound,atom),arg/3)");
    assert.match(error.message, /arg\/3.*expected a compound.*atom/);
    return true;
  });
  assert.throws(() => xs(prolog, "throw(oops(1))"), { name: "PrologError", message: /oops\(1\)/ });
  assert.throws(() => xs(prolog, "mortl(X)"), /did you mean mortal\/1/);
  assert.throws(() => xs(prolog, "X = f(X), throw(X)"), PrologError);
});

Deno.test("a syntax error has a place, an excerpt and the text's further errors", () => {
  const text = "good.\nbad(a b).\nfine.\nworse(.\nworst :- .\n";
  assert.throws(() => createProlog().consultSync(text, [], { source: "rules.pl" }), (error) => {
    assert.ok(error instanceof PrologSyntaxError && error instanceof PrologError);
    assert.deepEqual([error.source, error.line, error.column], ["rules.pl", 2, 7]);
    assert.equal(error.excerpt, "bad(a b).\n      ^");
    assert.ok(error.message.includes(error.excerpt));
    assert.deepEqual(error.others.map(({ line }) => line), [4, 5]);
    return true;
  });
});

Deno.test("halt is a HaltError that catch/3 lets through, and the instance lives on", () => {
  const prolog = createProlog();
  assert.throws(
    () => xs(prolog, "halt"),
    (error) => error instanceof HaltError && error.code === 0,
  );
  assert.throws(() => xs(prolog, "catch(halt(3), _, true)"), { name: "HaltError", code: 3 });
  assert.deepEqual(xs(prolog, "X = 1"), [1]);
});
