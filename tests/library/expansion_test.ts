// What is done for speed alone must change no answer: inlining if_/3, and a lambda's partial copy.

import assert from "node:assert/strict";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

const HELPERS = `
  maybe(maybe).
  open(_).
  either(true).
  either(false).
`;

const bodies = [
  "if_(X = a, Y = 1, Y = 2)",
  "X = b, if_(f(X) = f(a), Y = 1, Y = 2)",
  "if_(dif(X, a), if_(X = b, Y = 1, Y = 2), Y = 3)",
  "if_((X = a ; X = b), Y = 1, fail)",
  "if_(either, member(X, [1,2]), (Y = 1 -> true))",
  "if_(either, (member(X, [1,2]), !), Y = 1)",
  "Cut = !, if_(either, (member(X, [1,2]), Cut), Y = 1)",
  "if_(either, (fail -> X = 1), Y = 1)",
  "Test = either, if_(Test, X = 1, Y = 1)",
  "if_(maybe, X = 1, Y = 1)",
  "if_(open, X = 1, Y = 1)",
  "if_(either, X = Y, 1)",
];

for (const body of bodies) {
  Deno.test(`${body} gives the same answers inlined and called`, () => {
    const program = `${HELPERS} test(X, Y) :- ${body}. test(last, last).`;
    using called = createProlog({}, program);
    using inlined = createProlog({}, `:- use_module(library(reif)). ${program}`);
    assert.equal(outcomeOf(inlined, "test(X, Y)"), outcomeOf(called, "test(X, Y)"));
  });
}

testCases("Inlining if_/3", [
  [
    "expand_goal(if_(a, if_(b, c, d), e), _G), sub_var(b, _G), \\+ sub_var(if_(b, c, d), _G)",
    "true",
  ],
  ["doubled(2, Y)", "Y = 4"],
], {
  program: `
    :- use_module(library(reif)).
    goal_expansion(double(X, Y), Y is 2 * X).
    doubled(X, Y) :- if_(X = 0, Y = 0, double(X, Y)).`,
});

testCases("A lambda's copy", [
  [
    "_N = n(0), maplist([_X]>>(arg(1, _N, _A), _B is _A + _X, nb_setarg(1, _N, _B)), [1,2]), _N = N",
    "N = n(3)",
  ],
  ["numlist(1, 5000, _L), maplist([_I,_X]>>nth1(_I, _L, _X), [7,4000], Xs)", "Xs = [7,4000]"],
  ["length(_L, 500), maplist([_X]>>maplist(=(_X), _L), [a,b]), maplist(var, _L)", "true"],
  ["functor(_T, f, 500), maplist([_X]>>arg(500, _T, _X), [a,b])", "true"],
  ['append("ab", _T, _L), maplist([_X]>>append("ab", _X, _L), [a,b]), var(_T)', "true"],
  ["\\+ \\+ (_C = f(_C), maplist([_X]>>(_C = f(_X)), [_C]))", "true"],
  ["\\+ \\+ (_C = f(_C, _V), maplist([_X]>>arg(2, _C, _X), [a,b]), var(_V))", "true"],
  ["dif(V, a), call([_X]>>(V = _X), a)", "dif(V,a)"],
]);
