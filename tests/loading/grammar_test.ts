// Grammar rules, after ISO/IEC 13211-3.

import assert from "node:assert/strict";
import fc from "fast-check";
import { createProlog, outcomeOf, testAtScale, testCases } from "../support/prolog.ts";
import { testRefusals, testScenarios } from "./support.ts";

const r = String.raw;

testCases("phrase", [
  ["phrase([], L)", "L = []"],
  ["phrase([a,b], L)", "L = [a,b]"],
  ['phrase("ab", L, [c])', "L = [a,b,c]"],
  ['phrase("", [])', "true"],
  ["phrase([a], [a,b], R)", "R = [b]"],
  ["phrase(([a], [b]), [a,c])", "false"],
  ["phrase(([a] ; [b]), L)", "L = [a] ; L = [b]"],
  ["phrase('|'([a], [b]), L)", "L = [a] ; L = [b]"],
  ["phrase(!, L)", "L = []"],
  ["phrase((([a] ; [b]), !), L)", "L = [a]"],
  ["member(X, [1,2]), phrase(!, [])", "X = 1 ; X = 2"],
  ["phrase(({!, fail} ; []), _)", "false"],
  ["phrase(({X = 1} ; {X = 2}), [])", "X = 1 ; X = 2"],
  ["phrase({throw(up)}, [a])", "throw(up)"],
  [r`phrase(\+ [a], [b], R)`, "R = [b]"],
  [r`phrase(\+ [a], [a], _)`, "false"],
  [r`phrase((\+ \+ [X], [Y]), [a]), var(X), X = free`, "X = free, Y = a"],
  ["phrase(([a] -> [b] ; [c]), L)", "L = [a,b]"],
  ["phrase(([a] -> [b] ; [c]), [c])", "true"],
  ["phrase(([a] -> [b]), [c])", "false"],
  ["phrase((([a] ; [b]) *-> [c] ; [d]), L)", "L = [a,c] ; L = [b,c]"],
  ["phrase(({true -> X = 1} ; {X = 2}), [])", "X = 1 ; X = 2"],
  ["phrase(([], ([a] -> [b]) ; [c]), L)", "L = [a,b] ; L = [c]"],
  ["phrase(call(=), [a], R)", "R = [a]"],
  ["phrase(call(select, X), [a,b], R)", "X = a, R = [b] ; X = b, R = [a]"],
  ["phrase(({_B = [a]}, _B), L)", "L = [a]"],
  ["phrase(({_B = !}, ([a] ; [b]), _B), L)", "L = [a] ; L = [b]"],
  ["phrase(phrase([a]), L)", "L = [a]"],
  ["phrase(user:([a], [b]), L)", "L = [a,b]"],
  ["phrase(_, [])", "instantiation_error"],
  ["phrase(([a], _), [a])", "instantiation_error"],
  ["phrase(1, _)", "type_error(callable,1)"],
  ["phrase(({fail}, 1), _)", "type_error(callable,1)"],
  [r`phrase(\+ 1, _)`, "type_error(callable,1)"],
  ["catch(phrase(([a], {1}), []), error(type_error(T, _), _), true)", "T = callable"],
  ["phrase([a|_], [a])", "instantiation_error"],
  ["phrase(({_T = []}, [a|_T]), [a])", "instantiation_error"],
  ["phrase([a|b], _)", "type_error(list,[a|b])"],
  ["phrase([], oak)", "type_error(list,oak)"],
  ["phrase([], _, oak)", "type_error(list,oak)"],
  ["phrase(missing, [])", "existence_error(procedure,missing/2)"],
  ["_B = ([a], _B), phrase(_B, _)", "representation_error(acyclic_term)"],
  ["catch(phrase(1, _), error(_, C), true)", "C = phrase/2"],
]);

testCases("expand_term", [
  ["expand_term(oak, X)", "X = oak"],
  ["expand_term(_V, _X), _X == _V", "true"],
  ["expand_term((a :- b), X)", "X = (a:-b)"],
  ["expand_term((a --> b, c), _X), _X =@= (a(_0, _2) :- b(_0, _1), c(_1, _2))", "true"],
  ["expand_term((a --> [x], b), _X), _X =@= (a([x|_0], _1) :- b(_0, _1))", "true"],
  ["expand_term((a --> !), _X), _X =@= (a(_0, _1) :- !, _0 = _1)", "true"],
  ["expand_term((a(_B) --> _B), _X), _X =@= (a(_V, _0, _1) :- phrase(_V, _0, _1))", "true"],
  ["expand_term((a, [x] --> b), _X), _X =@= (a(_0, _2) :- b(_0, _1), _2 = [x|_1])", "true"],
  ["expand_term((m:a --> n:b), _X), _X =@= (m:a(_0, _1) :- n:b(_0, _1))", "true"],
  ["expand_term((_ --> a), _)", "instantiation_error"],
  ["expand_term((_, [x] --> a), _)", "instantiation_error"],
  ["expand_term((1 --> a), _)", "type_error(callable,1)"],
  ["expand_term((a --> 1), _)", "type_error(callable,1)"],
  ["expand_term((a --> [x|_]), _)", "instantiation_error"],
  ["expand_term((a --> [x|y]), _)", "type_error(list,[x|y])"],
  ["expand_term((a, _ --> b), _)", "instantiation_error"],
  ["expand_term((a, b --> c), _)", "type_error(list,b)"],
  ["expand_term((a, [x], [y] --> c), _)", "type_error(list,([x],[y]))"],
  ["expand_term((! --> a), _)", "permission_error(define,dcg_nonterminal,!/0)"],
  ["expand_term(([x] --> a), _)", "permission_error(define,dcg_nonterminal,'.'/2)"],
]);

testScenarios("grammar rules", {
  "pushback looks ahead": {
    texts: `peek(X), [X] --> [X]. swap, "ba" --> "ab".`,
    goals: {
      "phrase(peek(X), [a,b], R)": "X = a, R = [a,b]",
      'phrase(swap, "abc", R)': "R = [b,a,c]",
    },
  },
  "a cut commits before the rest is unified": {
    texts: `as --> "a", !, as. as --> [].`,
    goals: { 'phrase(as, "aab", R)': "R = [b]", 'phrase(as, "aab", "ab")': "false" },
  },
  "a goal in braces runs before the rest is unified": {
    texts: "say --> {write(said)}.",
    goals: { "phrase(say, [a], [])": "false" },
    output: "said",
  },
  "the bar is an alternative": {
    texts: `bit --> "0" | "1".`,
    goals: { "phrase(bit, L)": "L = ['0'] ; L = ['1']" },
  },
  "a string follows double_quotes": {
    texts: `:- set_prolog_flag(double_quotes, codes). hi --> "hi", "!".`,
    goals: { "phrase(hi, L)": "L = [104,105,33]" },
  },
  "call//N adds arguments": {
    texts: "twice(G, X) --> call(G, X), call(G, X). item(X) --> [X].",
    goals: { "phrase(twice(item, a), L)": "L = [a,a]" },
  },
  "a rule or its head may be qualified": {
    texts: "m:(a --> b). m:b --> c. c --> [x].",
    goals: { "phrase(m:a, L)": "L = [x]", "a(_, _)": "existence_error(procedure,a/2)" },
  },
  "a declaration may name a non-terminal": {
    texts: ":- dynamic(word//1). :- discontiguous a//0. a --> [1]. b --> []. a --> [2].",
    goals: { "phrase(word(_), _)": "false", "phrase(a, L)": "L = [1] ; L = [2]" },
  },
});

testRefusals("grammar rules", [
  ["a --> 1.", "type_error(callable,1)"],
  ["_ --> a.", "instantiation_error"],
  ["atom_length --> [].", "permission_error(modify,static_procedure,atom_length/2)"],
]);

testAtScale("grammar rules: a body may be long and deep", () => {
  const many = (item: string, operator: string) => Array(12_000).fill(item).join(operator);
  using prolog = createProlog({}, `a --> ${many("b", ",")}. b --> [x]. c --> ${many("b", ";")}.`);
  assert.equal(
    outcomeOf(prolog, "phrase(a, _L), length(_L, N), once(phrase(c, [x]))"),
    "N = 12000",
  );
});

/** The standard's translation, which ours shortens. */
const PLAIN_TRANSLATION = r`
  plain((A, B), S0, S, (P, Q)) :- plain(A, S0, S1, P), plain(B, S1, S, Q).
  plain((A ; B), S0, S, (P ; Q)) :- plain(A, S0, S, P), plain(B, S0, S, Q).
  plain((A -> B), S0, S, (P -> Q)) :- plain(A, S0, S1, P), plain(B, S1, S, Q).
  plain(\+ A, S0, S, (\+ P, S0 = S)) :- plain(A, S0, _, P).
  plain({G}, S0, S, (G, S0 = S)).
  plain(!, S0, S, (!, S0 = S)).
  plain([], S0, S, S0 = S).
  plain([X|Xs], S0, S, S0 = L) :- append([X|Xs], S, L).
  plain(any, S0, S, any(S0, S)).
  any --> [] ; [_].

  agrees(Body, List, Rest) :-
      plain(Body, List, Rest, Goal), findall(Rest, Goal, Expected),
      findall(Rest, phrase(Body, List, Rest), Expected),
      retractall(rule(_, _)), expand_term((rule --> Body), Clause), assertz(Clause),
      findall(Rest, rule(List, Rest), Expected).
`;

Deno.test("grammar rules: any body has the answers of the standard's translation", () => {
  using prolog = createProlog({}, PLAIN_TRANSLATION);
  const leaves = ["[]", "[a]", "[b]", '"ab"', "!", "any", "{true}", "{fail}", "{true -> true}"];
  const { body } = fc.letrec<{ body: string }>((tie) => ({
    body: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...leaves),
      fc.tuple(tie("body"), fc.constantFrom(",", ";"), tie("body")).map((p) => `(${p.join(" ")})`),
      fc.tuple(tie("body"), fc.constantFrom(",", "->"), tie("body")).map((p) => `(${p.join(" ")})`),
      tie("body").map((part) => r`(\+ ${part})`),
    ),
  }));
  const list = fc.constantFrom("[]", "[a]", "[a,b]", "[b,a,b]");
  fc.assert(
    fc.property(body, list, fc.constantFrom("_", "[]", "[b]"), (...args) => {
      assert.equal(outcomeOf(prolog, `agrees(${args.join(", ")})`), "true");
    }),
    { seed: 1, numRuns: 300 },
  );
});
