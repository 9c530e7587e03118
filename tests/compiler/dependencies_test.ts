/** A change drops all the code that depends on it, and no other. */

import assert from "node:assert/strict";
import { createCompiler } from "../../lib/compiler/mod.ts";
import { ENGINE_OPTIONS, type InternalOptions } from "../../lib/embed/mod.ts";
import { Body } from "../../lib/machine/internals.ts";
import { Prolog } from "../../mod.ts";
import { outcomeOf } from "../support/prolog.ts";

const RUNS = 20;

/** The outcome of `goal`, which must be the same on every run until all that it uses is hot. */
function heat(prolog: Prolog, goal: string): string {
  const outcomes = new Set(Array.from({ length: RUNS }, () => outcomeOf(prolog, goal)));
  return [...outcomes].join(" | ");
}

/** An instance, and the predicates that it has compiled code for, whole or in part. */
function compiling(): { prolog: Prolog; compiled: Set<string> } {
  const compiled = new Set<string>();
  const compiler = createCompiler({
    leaseAfter: 0,
    threshold: 2,
    onCompile: (unit) => compiled.add((unit.body ?? unit.block)?.predicate.indicator),
  });
  const options: InternalOptions = { [ENGINE_OPTIONS]: { compiler }, onWarning() {} };
  return { prolog: new Prolog(options), compiled };
}

function reload(prolog: Prolog, text: string): void {
  prolog.consultSync(text, [], { source: "changing" });
}

// What is kept.

const PROGRAM = `
  :- dynamic(seen/1).
  top(R) :- middle(N), total([1, 2, N], R).
  middle(N) :- bottom(M), N is M + 1.
  bottom(N) :- limit(M), \\+ seen(M), N is M * 2.
  total([], 0).
  total([X|Xs], Sum) :- total(Xs, Rest), Sum is Rest + X.`;

const CHANGES: [string, (prolog: Prolog) => unknown, string, string[]][] = [
  ["loading an unrelated fact", (pl) => pl.consultSync("other(2)."), "R = 6", []],
  ["asserting a called fact", (pl) => outcomeOf(pl, "assertz(seen(0))"), "R = 6", []],
  ["abolishing an unrelated predicate", (pl) => outcomeOf(pl, "abolish(spare/0)"), "R = 6", []],
  ["defining a host predicate", (pl) => pl.define("ping", [], () => true), "R = 6", []],
  [
    "defining the same name in another module",
    (pl) => pl.consultSync(":- module(m, []). limit(7). total(_, 0)."),
    "R = 6",
    [],
  ],
  [
    "a failed load of an unrelated fact",
    (pl) => assert.throws(() => pl.consultSync("other(2). (")),
    "R = 6",
    [],
  ],
  [
    // These share a function with it.
    "reloading a called fact",
    (pl) => reload(pl, "limit(2)."),
    "R = 8",
    ["bottom/1", "limit/1", "middle/1", "top/1", "total/2"],
  ],
];

for (const [name, change, outcome, recompiled] of CHANGES) {
  Deno.test(`${name} recompiles ${recompiled.join(" and ") || "nothing"}`, () => {
    const { prolog, compiled } = compiling();
    using _ = prolog;
    prolog.consultSync(`${PROGRAM} other(1). :- dynamic(spare/0). spare.`);
    reload(prolog, "limit(1).");
    heat(prolog, "other(_), spare");
    assert.equal(heat(prolog, "top(R)"), "R = 6");
    assert.ok(["top/1", "middle/1", "bottom/1", "total/2"].every((each) => compiled.has(each)));
    compiled.clear();
    change(prolog);
    assert.equal(heat(prolog, "top(R)"), outcome);
    assert.deepEqual([...compiled].sort(), recompiled);
  });
}

Deno.test("a reload has no clause of another text translated again", () => {
  using prolog = new Prolog({ compile: false });
  prolog.consultSync(PROGRAM);
  reload(prolog, "limit(1).");
  heat(prolog, "top(R)");
  // Each translation reads its clause's body once.
  const original = Object.getOwnPropertyDescriptor(Body.prototype, "pattern")!;
  const translated = new Set<string>();
  Object.defineProperty(Body.prototype, "pattern", {
    get(this: Body) {
      translated.add(this.predicate.indicator);
      return original.get!.call(this);
    },
  });
  try {
    reload(prolog, "limit(N) :- N = 2.");
    assert.equal(heat(prolog, "top(R)"), "R = 8");
  } finally {
    Object.defineProperty(Body.prototype, "pattern", original);
  }
  assert.deepEqual([...translated], ["limit/1"]);
});

// What is dropped.

interface Dependency {
  /** Texts that stay. They define `t/1`. */
  readonly texts: string[];
  /** A text that is loaded before those, and the one that replaces it. */
  readonly change: [string, string];
  /** The answers of `t/1` before and after. */
  readonly answers: [string, string];
}

const GUARDED = "t(R) :- X = a, ( ok(X) -> R = yes ; R = no ).";

const DEPENDENCIES: Record<string, Dependency> = {
  "its own clauses": { texts: [], change: ["t(1).", "t(2)."], answers: ["[1]", "[2]"] },
  "a table of facts": {
    texts: ["t(R) :- f(c, R)."],
    change: ["f(a, 1). f(b, 2). f(c, 3). f(d, 4).", "f(a, 1). f(b, 2). f(c, 5). f(d, 4)."],
    answers: ["[3]", "[5]"],
  },
  "an inlined fact": { texts: [GUARDED], change: ["ok(a).", "ok(b)."], answers: ["[yes]", "[no]"] },
  "a fact inlined through two rules": {
    texts: [`${GUARDED} ok(X) :- fine(X). fine(X) :- good(X).`],
    change: ["good(a).", "good(b)."],
    answers: ["[yes]", "[no]"],
  },
  "a clause added to an inlined predicate": {
    texts: [`:- multifile(ok/1). ok(b). ${GUARDED}`],
    change: ["", "ok(a)."],
    answers: ["[no]", "[yes]"],
  },
  "a clause erased from an inlined predicate": {
    texts: [`:- multifile(ok/1). ${GUARDED}`, "ok(b)."],
    change: ["ok(a).", ""],
    answers: ["[yes]", "[no]"],
  },
  "a predicate becoming dynamic": {
    texts: [GUARDED],
    change: ["ok(b).", ":- dynamic(ok/1). ok(a)."],
    answers: ["[no]", "[yes]"],
  },
  "a predicate becoming tabled": {
    texts: ["t(R) :- p(R)."],
    change: ["p(1). p(1).", ":- table(p/1). p(1). p(1)."],
    answers: ["[1,1]", "[1]"],
  },
  "a predicate ceasing to be tabled": {
    texts: ["t(R) :- p(R)."],
    change: [":- table(p/1). p(1). p(1).", "p(1). p(1)."],
    answers: ["[1]", "[1,1]"],
  },
  "a callee's first solution": {
    texts: ["t(R) :- p(R), !."],
    change: ["p(X) :- member(X, [1, 2]).", "p(X) :- member(X, [3, 4])."],
    answers: ["[1]", "[3]"],
  },
  "a distant callee that was deterministic": {
    texts: ["t(R) :- a(X), R is X + 1. a(X) :- b(Y), X is Y + 1. b(X) :- c(Y), X is Y + 1."],
    change: ["c(0).", "c(0). c(10)."],
    answers: ["[3]", "[3,13]"],
  },
  "a closure": {
    texts: ["t(R) :- apply_to(p, R). apply_to(G, R) :- call(G, R)."],
    change: ["p(1).", "p(2)."],
    answers: ["[1]", "[2]"],
  },
  "a built-in": {
    texts: ["t(R) :- succ(1, R)."],
    change: ["", "succ(_, mine)."],
    answers: ["[2]", "[mine]"],
  },
  "a built-in that comes back": {
    texts: ["t(R) :- succ(1, R)."],
    change: ["succ(_, mine).", ""],
    answers: ["[mine]", "[2]"],
  },
  "a built-in in an inlined rule": {
    texts: [`${GUARDED} ok(X) :- memberchk(X, [b]).`],
    change: ["", "memberchk(_, _)."],
    answers: ["[no]", "[yes]"],
  },
  "a control construct": {
    texts: ["t(R) :- ignore(R = 1)."],
    change: ["", "ignore(_ = _) :- fail."],
    answers: ["[1]", "[]"],
  },
  "a library's predicate": {
    texts: ["t(R) :- last([1, 2], R)."],
    change: ["", "last([X|_], X)."],
    answers: ["[2]", "[1]"],
  },
  "a dynamic rule's built-in": {
    texts: [":- dynamic(t/1). t(R) :- succ(1, R)."],
    change: ["", "succ(_, mine)."],
    answers: ["[2]", "[mine]"],
  },
  "a built-in that user hides from a module": {
    texts: [":- module(m, [t/1]). t(R) :- succ(1, R)."],
    change: ["", "succ(_, mine)."],
    answers: ["[2]", "[mine]"],
  },
  "a fact that a module inherits from user": {
    texts: [`:- module(m, [t/1]). ${GUARDED}`],
    change: ["ok(a).", "ok(b)."],
    answers: ["[yes]", "[no]"],
  },
  "a module's own fact hiding that of user": {
    texts: ["ok(a).", `:- module(m, [t/1]). ${GUARDED}`],
    change: ["", "m:ok(b)."],
    answers: ["[yes]", "[no]"],
  },
  "an imported fact": {
    texts: [GUARDED],
    change: [":- module(m, [ok/1]). ok(a).", ":- module(m, [ok/1]). ok(b)."],
    answers: ["[yes]", "[no]"],
  },
  "a fact imported under another name": {
    texts: [`:- module(n, [t/1]). :- use_module(changing, [as(good/1, ok)]). ${GUARDED}`],
    change: [":- module(m, [good/1]). good(a).", ":- module(m, [good/1]). good(b)."],
    answers: ["[yes]", "[no]"],
  },
  "a built-in in an imported rule": {
    texts: [":- module(m, [p/1]). p(R) :- succ(1, R).", "t(R) :- p(R)."],
    change: ["", "m:succ(_, mine)."],
    answers: ["[2]", "[mine]"],
  },
  "a declaration of meta-arguments": {
    texts: ["t(R) :- p(g, R)."],
    change: [
      ":- module(m, [p/2]). p(G, G).",
      ":- module(m, [p/2]). :- meta_predicate(p(0, ?)). p(G, G).",
    ],
    answers: ["[g]", "[user:g]"],
  },
};

for (const [name, { texts, change, answers }] of Object.entries(DEPENDENCIES)) {
  Deno.test(`hot code follows ${name}, there and back`, () => {
    for (const prolog of [compiling().prolog, new Prolog({ compile: false, onWarning() {} })]) {
      using _ = prolog;
      reload(prolog, change[0]);
      for (const text of texts) prolog.consultSync(text);
      const check = (side: number) =>
        assert.equal(heat(prolog, "findall(_R, t(_R), Rs)"), `Rs = ${answers[side]}`);
      check(0);
      assert.throws(() =>
        reload(prolog, `${change[1]} :- initialization((t(_), fail ; throw(x))).`)
      );
      check(0);
      reload(prolog, change[1]);
      check(1);
      reload(prolog, change[0]);
      check(0);
    }
  });
}
