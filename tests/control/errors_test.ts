// Errors that reach their catch with no JavaScript exception must act as thrown ones do.

import assert from "node:assert/strict";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

const program = `
  share(A, B, C) :- C is A // B, C > 0.
  less(A, B) :- A < B.
  less(_, _) :- write(later).
  either(A, B, R) :- ( X = bound, A mod B =:= 0 -> R = X ; R = else ).
  first(N, T, R) :- ( arg(N, T, R) ; R = other ).
  unless(G) :- \\+ G.
  count(N, G, E) :- aggregate_all(count, (between(1, N, _), catch((G, fail), error(E, _), true)), N).
`;

testCases("an error without an exception", [
  ["catch(share(1, 0, _), E, true)", "E = error(evaluation_error(zero_divisor),(is)/2)"],
  ["share(100000000000000000000, 0, _)", "evaluation_error(zero_divisor)"],
  ["share(1.5, 0, _)", "type_error(integer,1.5)"],
  ["share(a, _, _)", "type_error(evaluable,a/0)"],
  ["share(_, a, _)", "instantiation_error"],
  ["share(1 + f(2), 0, _)", "type_error(evaluable,f/1)"],
  ["share(- - - - - - - - - - - - - - - a, 1, _)", "type_error(evaluable,a/0)"],
  ["X is 0 / 0", "evaluation_error(zero_divisor)"],
  ["X is 0.0 / 0", "evaluation_error(undefined)"],
  ["less(1, a)", "type_error(evaluable,a/0)", ""],
  ["either(1, 0, R)", "evaluation_error(zero_divisor)"],
  ["first(a, f(x), R)", "type_error(integer,a)"],
  ["unless(atom_length(_, _))", "instantiation_error"],
  ["unless((X is 1 rem 0, true))", "evaluation_error(zero_divisor)"],
  ["unless(atom_codes(_, _))", "instantiation_error"],
  [
    "catch(number_chars(_, ['1', x]), error(E, position(_, L, C)), true)",
    "E = syntax_error(illegal_number), L = 1, C = 2",
  ],
  ["unless(missing)", "existence_error(procedure,missing/0)"],
  ["catch(length(_, a), error(E, _), true), \\+ 1 = 2", "E = type_error(integer,a)"],
  ["catch(catch(throw(f(1)), g(_), fail), f(X), true)", "X = 1"],
  ["catch(catch(throw(f(1)), [_], fail), f(X), true)", "X = 1"],
  ["catch(catch(throw([1]), f(_), fail), [X], true)", "X = 1"],
  ["setup_call_cleanup(true, share(1, 0, _), write(c))", "evaluation_error(zero_divisor)", "c"],
  ["freeze(X, write(woken)), catch((f(X, 1) = f(1, Y), share(Y, 0, _)), _, X = 2)", "X = 2"],
], { program });

Deno.test("a bad number that nothing catches is a PrologSyntaxError", () => {
  using prolog = createProlog();
  const query = prolog.query("catch(number_chars(_, ['1', x]), other, true)");
  assert.throws(() => query.onceSync(), { name: "PrologSyntaxError", excerpt: "1x\n ^" });
});

Deno.test("errors are raised alike once the code is hot", () => {
  using prolog = createProlog({}, program);
  for (
    const goal of [
      "count(5000, share(1, 0, _), evaluation_error(zero_divisor))",
      "count(5000, less(1, a), type_error(evaluable, a/0))",
      "count(5000, first(_, f(x), _), instantiation_error)",
    ]
  ) assert.equal(outcomeOf(prolog, goal), "true");
});
