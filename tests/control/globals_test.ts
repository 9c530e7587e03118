import assert from "node:assert/strict";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

testCases("global variables", [
  ["nb_setval(k, 1), nb_getval(k, V)", "V = 1"],
  ['(nb_setval(k, f(1.5, "ab")), fail ; nb_getval(k, V))', "V = f(1.5,[a,b])"],
  ["nb_setval(k, f(_X)), _X = 1, nb_getval(k, V)", "V = f(_A)"],
  ["nb_setval(k, f(x)), nb_setval(k, 2), nb_setval(k, g(y)), b_getval(k, V)", "V = g(y)"],
  [
    "numlist(1, 99, _L), nb_setval(k, _L), nb_getval(k, _), nb_setval(k, [0|_L]), nb_getval(k, [H|_])",
    "H = 0",
  ],
  ["nb_setval(k, c(0)), nb_getval(k, _C), nb_setval(k, c(1)), _C = c(V)", "V = 0"],
  ["\\+ \\+ (_X = f(_X), nb_setval(k, _X), nb_getval(k, _Y), _X == _Y)", "true"],
  ["b_setval(k, f(_X)), _X = 1, b_getval(k, V)", "V = f(1)"],
  ["b_setval(k, 1), (b_setval(k, 2), fail ; b_getval(k, V))", "V = 1"],
  ["nb_setval(k, 1), (b_setval(k, 2) ; true), nb_getval(k, V)", "V = 2 ; V = 1"],
  ["b_setval(k, 1), nb_setval(k, 2), b_getval(k, V)", "V = 2"],
  ["b_setval(k, 1), (b_setval(k, 2), nb_setval(k, 3), fail ; b_getval(k, V))", "V = 1"],
  ["nb_setval(a, 1), b_setval(b, 2), nb_current(K, V)", "K = a, V = 1 ; K = b, V = 2"],
  ["nb_setval(k, 1), nb_delete(k), nb_current(k, _)", "false"],
  ["b_setval(k, 1), nb_delete(k), nb_current(_, _)", "false"],
  ["(b_setval(k, 1), fail ; b_getval(k, _))", "existence_error(variable,k)"],
  ["nb_getval(k, _)", "existence_error(variable,k)"],
  ["nb_setval(_, 1)", "instantiation_error"],
  ["b_setval(f(k), 1)", "type_error(atom,f(k))"],
  ["nb_getval(1, _)", "type_error(atom,1)"],
  ["nb_delete(_)", "instantiation_error"],
]);

testCases("the blackboard", [
  ["(bb_put(k, f(1)), fail ; bb_get(k, V))", "V = f(1)"],
  ["bb_get(k, _)", "false"],
  ["bb_put(k, 1), (bb_b_put(k, 2) ; true), bb_get(k, V)", "V = 2 ; V = 1"],
  [
    "bb_put(m:k, 1), bb_put(7, 2), bb_put(user:k, 3), bb_get(m:k, A), bb_get(7, B), bb_get(k, C)",
    "A = 1, B = 2, C = 3",
  ],
  ["bb_put(k, 1), bb_update(k, Old, f(Old)), bb_get(k, New)", "Old = 1, New = f(1)"],
  ["bb_put(k, 1), \\+ bb_update(k, 2, 3), \\+ bb_delete(k, 2), bb_get(k, V)", "V = 1"],
  ["bb_put(k, 1), bb_delete(k, V), \\+ bb_get(k, _)", "V = 1"],
  ["bb_put(_, 1)", "instantiation_error"],
  ["bb_get(f(k), _)", "type_error(atom,f(k))"],
]);

testCases("flag/3", [
  [
    "flag(k, A, A + 1), flag(k, B, B * 2.5), flag(k, C, done), flag(k, D, D)",
    "A = 0, B = 1, C = 2.5, D = done",
  ],
  ["flag(f(1), _, 5), flag(f(2), V, V)", "V = 5"],
  ["flag(k, _, 5), nb_current(k, _)", "false"],
  ["flag(k, 1, 2)", "false"],
  ["flag(_, _, 1)", "instantiation_error"],
  ["flag(k, _, _)", "instantiation_error"],
  ["flag(k, _, f(x))", "type_error(evaluable,f/1)"],
]);

Deno.test("a lasting value outlives its query, and a backtrackable one does not", () => {
  using prolog = createProlog();
  prolog.query("atom_concat(fresh, ly, _A), nb_setval(kept, f(_A)), b_setval(gone, 1)").onceSync();
  assert.equal(outcomeOf(prolog, "nb_current(K, V)"), "K = kept, V = f(freshly)");
});

Deno.test("a value that doesn't fit leaves the old one", () => {
  using prolog = createProlog({ memoryLimit: 1 << 20 });
  const goal = `nb_setval(k, f(old)), 
    catch((length(_L, 60000), nb_setval(k, _L)), error(E, _), true), nb_getval(k, V)`;
  assert.equal(outcomeOf(prolog, goal), "E = resource_error(memory), V = f(old)");
});
