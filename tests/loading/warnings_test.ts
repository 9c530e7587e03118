// Help for the programmer: warnings, and what an unknown procedure may have meant.

import assert from "node:assert/strict";
import type { Warning } from "../../mod.ts";
import { createProlog } from "../support/prolog.ts";
import { createSite, testScenarios } from "./support.ts";

testScenarios("warnings", {
  "singletons are named, but for those that start with _": {
    texts: "p(X, Y, _Z, _).\n\nq(A) -->\n r(B, A).\nr(C, C).",
    messages: [
      "Warning: line 1: Singleton variables X, Y",
      "Warning: line 3: Singleton variable B",
    ],
  },
  "words in double quotes that would be written as a list": {
    texts: `p :- nl, (true ; writeln("Hello")).\nq :- write([a,b]), write('Hi all'), q("Hi all").`,
    messages: [/^Warning: line 1: writeln\/1 writes a string as a list/],
  },
  "a long list of singletons is cut short": {
    texts: "p(A, B, C, D, E, F, G, H, I, J, K, L).",
    messages: [/variables A, B, .*, J, \.\.\.$/],
  },
  "clauses that are apart are warned of once, and all kept": {
    texts: "p(1).\nq.\np(2).\nr.\np(3).",
    goals: { "p(X)": "X = 1 ; X = 2 ; X = 3" },
    messages: [/^Warning: line 3: The clauses of p\/1 are not together/],
  },
  "a directive between clauses doesn't part them": { texts: "p(1). :- true. p(2)." },
  "declared predicates may be apart": {
    texts: ":- discontiguous(p/1). :- dynamic(q/1). p(1). q(1). p(2). q(2).",
  },
  "a failed directive is shown, and the load goes on": {
    texts: ":- initialization(fail).\n:- atom(1).\np.",
    goals: { p: "true" },
    messages: [
      "Warning: line 2: The directive atom(1) failed",
      "Warning: line 1: The directive fail failed",
    ],
  },
  "an included file has its own name and lines": {
    files: { "part.pl": "\np(X)." },
    texts: ":- include(part).\n\nq(Y).",
    messages: ["Warning: part.pl:2: Singleton variable X", "Warning: line 3: Singleton variable Y"],
  },
  "the flag unknown may ask for a warning and failure": {
    texts: ":- set_prolog_flag(unknown, warning). greet.",
    goals: { great: "false" },
    messages: ["Warning: Unknown procedure great/0 (did you mean greet/0?)"],
  },
  "style_check turns them off for one text": {
    texts: [":- style_check(-singleton), style_check(-discontiguous). p(X). q. p(Y).", "r(Z)."],
    messages: ["Warning: line 1: Singleton variable Z"],
  },
});

Deno.test("onWarning is given the kind, the source and the line", () => {
  const warnings: Warning[] = [];
  using prolog = createProlog({ onWarning: (warning) => warnings.push(warning) });
  prolog.consultSync("p(X).\nq.\np(1).\n:- fail.", [], { source: "rules" });
  assert.deepEqual(warnings.map(({ kind, source, line }) => [kind, source, line]), [
    ["singletons", "rules", 1],
    ["discontiguous", "rules", 3],
    ["directive_failed", "rules", 4],
  ]);
});

Deno.test("without onWarning, warnings go to the error output", () => {
  let written = "";
  using _ = createProlog({ errorOutput: (text) => written += text }, "p(X).");
  assert.equal(written, "Warning: line 1: Singleton variable X\n");
});

const FAMILY = "ancestor(a, b). parent_of(a, b). kin:sibling(a, b).";

for (
  const [goal, suggested] of [
    ["ancestor(_)", "ancestor/2"],
    ["ancester(_, _)", "ancestor/2"],
    ["acnestor(_, _)", "ancestor/2"],
    ["parentOf(_, _)", "parent_of/2"],
    ["sibling(_, _)", "kin:sibling/2"],
    ["lenght(_, _)", "length/2"],
    ["apend(_, _, _)", "append/3"],
    ["nothing_alike(_)", undefined],
  ]
) {
  Deno.test(`the unknown procedure ${goal} suggests ${suggested ?? "nothing"}`, () => {
    using site = createSite();
    site.load(FAMILY);
    assert.throws(() => site.prolog.query(goal!).onceSync(), ({ message }: Error) => {
      assert.equal(/did you mean (.*)\?/.exec(message)?.[1], suggested);
      return true;
    });
  });
}

Deno.test("an unknown procedure in a directive has its place and suggestions", () => {
  using site = createSite({ "a.pl": "greet.\n:- great." });
  const message = /a\.pl:2: .*great\/0 \(did you mean greet\/0\?\)$/;
  assert.throws(() => site.load(":- include(a)."), { message });
  site.outcome("consult(a)");
  assert.match(site.messages[0], message);
});

Deno.test("a predicate that is out of reach is not suggested", () => {
  using site = createSite();
  site.prolog.disable("length/2");
  assert.throws(() => site.prolog.query("lenght(_, _)").onceSync(), { message: /lenght\/2$/ });
});

for (
  const [goal, message] of [
    ["atom_length(123, _)", /found 123 \(string_length\/2 takes numbers and strings too\)$/],
    ['atom_concat("oak", s, _)', /\(atomic_list_concat\/2 takes/],
    ["atom_length(f(x), _)", /found f\(x\)$/],
    ['number_codes(_, "12")', /for number_chars\/2\)$/],
    ["_ is 4 / 2 mod 2", /found 2.0 \(\/ and \*\* always give a float/],
    ["_ is 2.5 mod 2", /found 2.5$/],
  ] as const
) {
  Deno.test(`the type error of ${goal} has advice if it comes of another system's habit`, () => {
    using site = createSite();
    assert.throws(() => site.prolog.query(goal).onceSync(), { message });
  });
}
