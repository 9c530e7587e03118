// Consulting: all or nothing, and again under the same name.

import assert from "node:assert/strict";
import { LimitError, PrologSyntaxError, to } from "../../mod.ts";
import { testAtScale } from "../support/prolog.ts";
import { createSite, testScenarios } from "./support.ts";

const unknown = (indicator: string) => `existence_error(procedure,${indicator})`;

testScenarios("consult", {
  "takes an atom, a string, a path or a list, and adds .pl": {
    files: { "a.pl": ":- write(a).", "b": ":- write(b).", "d/c.pl": ":- write(c)." },
    goals: { 'consult(a), consult("a.pl"), consult(d/c), consult([]), [b, a]': "true" },
    output: "aacba",
  },
  "checks its argument": {
    goals: {
      "consult(_)": "instantiation_error",
      "consult([f(x)])": "domain_error(source_sink,f(x))",
      "consult(1)": "domain_error(source_sink,1)",
      "consult(absent)": "existence_error(source_sink,absent)",
    },
  },
  "loads into the module that it is qualified with": {
    files: { "a.pl": "p." },
    goals: { "consult(m:a), m:p": "true", p: unknown("p/0") },
  },
  "as a goal, reports each bad clause and goes on": {
    files: { "a.pl": "p(1).\np(a b).\natom(x).\n:- throw(up).\np(2)." },
    goals: { "consult(a), p(X)": "X = 1 ; X = 2" },
    messages: [/^Error: .*a\.pl:2:5/, /^Error: a\.pl:3: .*atom\/1/, /^Error: a\.pl:4: .*up/],
  },
  "texts without a name add to each other": {
    texts: ["p(1).", "p(2)."],
    goals: { "p(X)": "X = 1 ; X = 2" },
  },
  "a file's predicate replaces another file's": {
    files: { "a.pl": "p(a).", "b.pl": "p(b)." },
    goals: {
      "consult([a, b]), p(X)": "X = b",
      "findall(_F, source_file(_F), L)": "L = ['a.pl','b.pl']",
    },
    messages: ["Warning: b.pl:1: p/1 replaces the definition in a.pl"],
  },
  "a file may consult itself": {
    files: { "a.pl": ":- consult(a). p(1)." },
    goals: { "consult(a), p(X)": "X = 1" },
  },
  "a running predicate may reload its own file": {
    files: { "a.pl": "p(X) :- consult(a), q(X). q(1). q(2)." },
    goals: { "consult(a), p(X)": "X = 1 ; X = 2" },
  },
});

Deno.test("consult(user) reads standard input up to end_of_file", () => {
  using site = createSite({}, { input: "p(1).\nend_of_file.\nrest.\n" });
  assert.equal(site.outcome("consult(user), p(X), read(Y)"), "X = 1, Y = rest");
});

Deno.test("loading a name again replaces its clauses, and no others", () => {
  using site = createSite();
  site.load(":- dynamic(d/1). d(old). p(old). gone.", "rules");
  site.load("p(other).", "other");
  site.outcome("assertz(d(asserted))");
  site.load(":- dynamic(d/1). d(new). p(new).", "rules");
  assert.equal(site.outcome("p(X)"), "X = other ; X = new");
  assert.equal(site.outcome("d(X)"), "X = asserted ; X = new");
  assert.equal(site.outcome("gone"), unknown("gone/0"));
});

Deno.test("loading a name again forgets its declarations, and uncovers a library", () => {
  using site = createSite();
  site.load(":- dynamic(p/1). last(_, mine). :- table t/1. t(old). :- t(_).", "rules");
  site.load("p(1). :- table t/1. t(new).", "rules");
  assert.equal(site.outcome("assertz(p(2))"), "permission_error(modify,static_procedure,p/1)");
  assert.equal(site.outcome("last([1], X), t(Y)"), "X = 1, Y = new");
});

Deno.test("a table is not used once a load has changed what it came from", () => {
  using site = createSite();
  site.load(":- table path/1. path(X) :- edge(X).", "rules");
  site.load("edge(old).", "facts");
  assert.equal(site.outcome("path(X)"), "X = old");
  site.load("edge(new).", "facts");
  assert.equal(site.outcome("path(X)"), "X = new");
});

Deno.test("a module that is loaded again serves its importers the new clauses", () => {
  using site = createSite();
  site.load(":- module(m, [p/1, hidden/0]). p(old). hidden.", "m");
  site.load(":- module(app, [go/1]). :- use_module(m). go(X) :- p(X).", "app");
  assert.equal(site.outcome("go(X)"), "X = old");
  site.load(":- module(m, [p/1]). p(new). hidden.", "m");
  assert.equal(site.outcome("go(X)"), "X = new");
  assert.equal(site.outcome("hidden"), unknown("hidden/0"));
});

Deno.test("an open query keeps the clauses of its call, and sees new ones from the next", () => {
  using site = createSite();
  site.load("p(1). p(2). q(old).", "rules");
  const answers = [];
  for (const answer of site.prolog.query("p(X), q(Y)")) {
    answers.push(answer);
    site.load("p(3). q(new).", "rules");
  }
  assert.deepEqual(answers, [{ X: 1, Y: "old" }, { X: 2, Y: "new" }]);
});

Deno.test("make loads the files that have changed, or whose parts have", () => {
  using site = createSite({
    "a.pl": ":- include(part).",
    "part.pl": "p(1).",
    "b.pl": ":- write(b).",
  });
  site.outcome("consult([a, b])");
  site.save("part.pl", "p(2).");
  assert.equal(site.outcome("make, p(X)"), "X = 2");
  assert.equal(site.output, "b");
});

Deno.test("a file that can't be read any more keeps its clauses", () => {
  using site = createSite({ "a.pl": "p(1)." });
  site.outcome("consult(a)");
  site.save("a.pl", new Uint8Array([0xe9, 0x2e]));
  assert.equal(site.outcome("consult(a)"), "representation_error(character)");
  assert.equal(site.outcome("p(X)"), "X = 1");
});

const CHANGES = `
  p(new). fresh. :- retract(d(1)), assertz(d(3)), asserta(d(0)), abolish(e/0).
  :- op(700, xfx, likes), op(0, yfx, mod), char_conversion(x, y).
  :- set_prolog_flag(double_quotes, codes), set_prolog_flag(unknown, fail).
  :- use_module(library(clpz)), use_module(m). last(_, mine). :- dynamic(declared/0).
`;

const STATE = [
  "p(X)",
  "d(X)",
  "e",
  "fresh",
  "declared",
  "exported",
  "last([1], X)",
  'X = x-"a"',
  "current_op(P, _, likes) ; current_op(P, _, mod) ; current_op(P, _, #=)",
  "source_file(F)",
  "current_module(M)",
];

for (
  const ending of [
    "a b.",
    ":- throw(up).",
    "atom(a).",
    ":- initialization(missing:throw(up)).",
    ":- repeat, fail.",
  ]
) {
  Deno.test(`a load that ends with "${ending}" changes nothing`, () => {
    using site = createSite({ "m.pl": ":- module(m, [exported/0]). exported." });
    site.load("p(old).", "rules");
    site.load(":- dynamic(d/1), dynamic(e/0). d(1). d(2). e.");
    const before = STATE.map(site.outcome);
    const options = { source: "rules", maxInferences: 10_000 };
    assert.throws(() => site.prolog.consultSync(CHANGES + ending, [], options));
    assert.deepEqual(STATE.map(site.outcome), before);
    site.load(CHANGES, "rules");
    assert.equal(site.outcome("p(X), exported, findall(_D, d(_D), L)"), "X = new, L = [0,2,3]");
  });
}

Deno.test("a syntax error lists the others, read with the text's own operators", () => {
  using site = createSite();
  const text =
    "a b.\n:- op(700, xfx, likes).\nann likes tea.\n:- use_module(library(clpz)).\np(1 #= 1).\nc d.";
  assert.throws(() => site.load(text, "rules"), (error: PrologSyntaxError) => {
    assert.ok(error instanceof PrologSyntaxError);
    assert.deepEqual([error.source, error.line, error.others.map(({ line }) => line)], [
      "rules",
      1,
      [6],
    ]);
    return true;
  });
});

Deno.test("an error names the innermost file and line", () => {
  using site = createSite({ "a.pl": "\n\n:- atom_length(_, _)." });
  assert.throws(() => site.load(":- consult(a).", "main"), { message: /^a\.pl:3: / });
});

Deno.test("other queries see nothing of a load that is waiting, and keep their changes", async () => {
  using site = createSite();
  const [reached, gate] = [Promise.withResolvers<void>(), Promise.withResolvers<boolean>()];
  site.prolog.define("wait", [], () => (reached.resolve(), gate.promise));
  site.load(":- dynamic(d/1). d(old). p(old).", "rules");
  const text = ":- dynamic(d/1). d(new). p(new). :- op(700, xfx, likes). :- wait.";
  const loading = site.prolog.consult(text, [], { source: "rules" });
  await reached.promise;
  assert.equal(site.outcome("p(X), d(Y), \\+ current_op(_, _, likes)"), "X = old, Y = old");
  site.outcome("assertz(d(meanwhile)), op(700, xfx, hates)");
  gate.resolve(true);
  await loading;
  assert.equal(site.outcome("p(X), findall(_D, d(_D), L)"), "X = new, L = [new,meanwhile]");
  assert.equal(site.outcome("_ = f(a likes b, a hates b)"), "true");
});

const facts = (name: string, count: number) =>
  Array.from({ length: count }, (_, n) => `${name}(${n}, ${name}_${n}).\n`).join("");

testAtScale("a load that runs out of memory or time leaves room for the next", () => {
  using site = createSite({}, { memoryLimit: 4 << 20 });
  const text = facts("p", 60_000);
  assert.throws(() => site.load(text), { message: /memory/ });
  assert.throws(() => site.prolog.consultSync(text, [], { timeout: 1 }), LimitError);
  site.load(facts("p", 10_000));
  assert.equal(site.outcome("aggregate_all(count, p(_, _), N)"), "N = 10000");
});

testAtScale("room that was set aside for a predicate is given back", () => {
  const used = (text: string) => {
    using site = createSite();
    site.load(text);
    assert.equal(site.outcome("p(29999, X)"), "X = p_29999");
    return site.prolog.query("statistics(memory, [N|_])").scan({ N: to.integer }).onceSync().N;
  };
  const text = facts("p", 30_000);
  assert.ok(used(text + " ".repeat(10 * text.length)) < 1.5 * used(text));
});
