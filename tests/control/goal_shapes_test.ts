/** A goal must behave the same before and after its shape has become a rule. */

import assert from "node:assert/strict";
import { CALLS_BEFORE_RULE } from "../../lib/machine/run/goal_shapes.ts";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

const program = String.raw`
n(1). n(2). n(3).
m:n(elsewhere).
outcome(Goal, Outcome) :- catch(findall(Goal, Goal, Outcome), Ball, Outcome = Ball).
warm(Goal) :- forall(between(1, ${CALLS_BEFORE_RULE + 2}, _), outcome(Goal, _)).
steady(Goal) :- outcome(Goal, Cold), warm(Goal), outcome(Goal, Hot), Cold =@= Hot.
add(X, Y) :- Goal = (Y is X + 1, n(_)), call(Goal), n(_).
`;

const GOALS = [
  "(n(_X), n(_Y), _X < _Y)",
  "(n(_X), !, n(_) ; _X = 4)",
  "(n(_X), _X > 1 -> n(_) ; fail)",
  "(n(_X), !, _X > 1 -> true ; _X = none)",
  "(n(_X) *-> _X > 1 ; _X = none)",
  "(n(_X), \\+ _X = 2, \\+ (n(_Y), !, _Y > _X))",
  "(once(n(_X)), ignore(n(4)), forall(n(_Y), _Y >= _X))",
  "(_X = !, n(_), _X)",
  "(n(_), m:!)",
  "m:(n(_X), n(_X))",
  "(fail, 1)",
  "(n(_), \\+ 1)",
  "(n(_), \\+ _)",
  "(n(_), forall(n(_), (fail, 1)))",
  "(n(_X), _ is _X + a)",
  "(n(_X), missing(_X), n(_X))",
  "(n(_X), catch((_X > 1, throw(_X)), 2, true))",
  "(findall(_X, (n(_X), _X > 1), _Xs), length(_Xs, _))",
  "(freeze(_X, _X > 1), n(_X), copy_term(_X, _))",
  "(reset((shift(1), n(_X)), _, _K), _X = 2, call(_K), fail ; true)",
  `(${"n(1), ".repeat(70)}n(_))`,
];

testCases("a goal called often", GOALS.map((goal) => [`steady(${goal})`, "true"]), { program });

testCases("goals of one shape", [
  ["warm((n(_X), _X > 1)), _G = (n(Y), Y > 2), call(_G)", "Y = 3"],
  ["warm((n(_X), _X = 1)), _G = (n(Y), Y = Y), call(m:_G)", "Y = elsewhere"],
  ["warm((n(_), !)), n(X), _G = (n(Y), !), call(_G), X < 3", "X = 1, Y = 1 ; X = 2, Y = 1"],
  [
    "warm((succ(1, _), true)), assertz(succ(_, own)), _G = (succ(1, X), true), call(_G)",
    "X = own",
  ],
  ["warm((_ = 1, true)), freeze(X, Y = woken), _G = (X = 1, true), call(_G)", "X = 1, Y = woken"],
  ["_G = (n(1), _G), call(_G)", "representation_error(acyclic_term)"],
], { program });

Deno.test("the rule of a shape is not among an error's frames", () => {
  const prolog = createProlog({}, program);
  assert.equal(outcomeOf(prolog, "warm(add(1, _))"), "true");
  assert.throws(() => prolog.query("add(a, _)").onceSync(), ({ frames }) => {
    assert.deepEqual(frames.map(({ predicate }) => predicate), ["add/2"]);
    return true;
  });
});
