import { testRefusals, testScenarios } from "./support.ts";

testScenarios("term_expansion", {
  "rewrites the terms after it, once": {
    texts: ":- discontiguous(p/1). p(1). term_expansion(p(N), p(s(N))). p(2).",
    goals: { "p(X)": "X = 1 ; X = s(2)", "expand_term(p(3), X)": "X = p(s(3))" },
  },
  "may give a list of clauses, rules and directives, or nothing": {
    texts: `term_expansion(both(X), [(:- write(X)), p(X), (q --> [X])]).
      term_expansion(ignored, []). both(1). ignored. both(2).`,
    goals: {
      "p(X), phrase(q, [X])": "X = 1 ; X = 2",
      ignored: "existence_error(procedure,ignored/0)",
    },
    output: "12",
  },
  "sees directives, and grammar rules before they are translated": {
    texts: `term_expansion((:- greet), (:- write(hello))).
      term_expansion((H --> B), rule(H, B)). :- greet. a --> b.`,
    goals: { "rule(H, B)": "H = a, B = b" },
    output: "hello",
  },
  "may be asserted by a directive": {
    texts: ":- assertz(term_expansion(a, b)). a.",
    goals: { b: "true" },
  },
  "of a module applies there alone, and that of user everywhere": {
    texts: [
      ":- module(m, []). term_expansion(a, b). user:term_expansion(c, d). a. c.",
      "a. c.",
    ],
    goals: { "m:b, m:d, a, d": "true", b: "existence_error(procedure,b/0)" },
  },
  "sees the end of the text": {
    files: { "part.pl": "item(b)." },
    texts: `:- dynamic(seen/1).
      term_expansion(item(X), []) :- assertz(seen(X)).
      term_expansion(end_of_file, [items(L), end_of_file]) :- findall(X, retract(seen(X)), L).
      item(a). :- include(part). item(c).`,
    goals: { "items(L)": "L = [a,b,c]" },
  },
  "may end the text": {
    texts: "term_expansion(stop, end_of_file). p(1). stop. p(2).",
    goals: { "p(X)": "X = 1" },
  },
  "of one file stays when another file adds to it": {
    files: { "a.pl": "term_expansion(a, p(1)).", "b.pl": "term_expansion(b, p(2)). a. b." },
    goals: { "consult([a, b]), p(X)": "X = 1 ; X = 2" },
  },
});

testScenarios("goal_expansion", {
  "reaches into control constructs, meta-calls, grammar rules and directives": {
    texts: String.raw`goal_expansion(one(X), X = 1).
      p(A, B, C) :- ( \+ one(2), one(A) -> findall(X, one(X), B) ; fail ), setof(X, Y^(one(X), one(Y)), C).
      q(X) --> {one(X)}. :- one(X), write(X).`,
    goals: { "p(A, B, C)": "A = 1, B = [1], C = [1]", "phrase(q(X), [])": "X = 1" },
    output: "1",
  },
  "follows meta_predicate declarations, and leaves data alone": {
    texts: `goal_expansion(old, new). :- meta_predicate(run(0, ?)).`,
    goals: { "expand_goal(run(old, old), G)": "G = run(new,old)" },
  },
  "repeats until nothing changes": {
    texts: "goal_expansion(a, (b, b)). goal_expansion(b, c).",
    goals: { "expand_goal(a, G)": "G = (c,c)", "expand_term((h :- a), C)": "C = (h:-c,c)" },
  },
  "may wrap a goal in its own expansion": {
    texts: "goal_expansion(a, (write(before), a)). a. p :- a.",
    goals: { p: "true" },
    output: "before",
  },
  "leaves a variable goal alone": {
    texts: "goal_expansion(a, fail). p(G) :- G.",
    goals: { "p(true)": "true" },
  },
});

testRefusals("expansion", [
  ["term_expansion(a, _) :- atom_length(_, _). a.", "instantiation_error"],
  ["term_expansion(a, [b|c]). a.", "type_error(list,[b|c])"],
  ["goal_expansion(p(X), p(s(X))). q :- p(0).", "resource_error(goal_expansion)"],
]);
