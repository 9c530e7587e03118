import assert from "node:assert/strict";
import { createProlog } from "../support/prolog.ts";

// Each goal runs in a module, and succeeds only if the library calls that module's own predicates.
const goals = [
  "maplist(double, [1], [2]), foldl(add, [1,2], 0, 3)",
  "include(small, [1,9], [1]), apply(double, [1,2])",
  "predsort(backwards, [1,2], [2,1])",
  "list_to_assoc([a-1], A), map_assoc(small, A), map_assoc(double, A, B), get_assoc(a, B, 2)",
  "countall(small(_), 2), call_nth(small(X), 2), X == 2",
  "aggregate_all(sum(X), small(X), 3), aggregate_all(bag(X), small(X), [1,2])",
  "aggregate(count, X^small(X), 2), foreach(small(X), small(X))",
  "findall(X, limit(1, offset(1, distinct(small(X)))), [2])",
  "findall(X, order_by([desc(X)], small(X)), [2,1]), group_by(k, X, small(X), [1,2])",
  "maplist([X,Y]>>double(X, Y), [1], [2]), call([X]>>double(X), 1, 2)",
  "maplist(\\X^Y^double(X, Y), [1], [2])",
  "freeze(X, double(X, Y)), when(nonvar(Y), double(Y, Z)), X = 1, Z == 4",
  "if_((yes, yes), small(1), fail), tfilter(yes, [1], [1])",
  'phrase(sequence(letter, comma, [a,b]), "a,b"), phrase(foreach(small(_), comma), ",,")',
  "mapargs(double, f(1), f(2)), assertion(small(1))",
];

const MODULE = String.raw`
:- module(own, [check/0]).
double(X, Y) :- Y is 2 * X.
add(X, Y, Z) :- Z is X + Y.
small(1).
small(2).
backwards(Order, X, Y) :- compare(Order, Y, X).
yes(true).
yes(_, true).
letter(C) --> [C].
comma --> ",".
`;

for (const goal of goals) {
  Deno.test(`A library calls back into its caller's module: ${goal}`, () => {
    using pl = createProlog();
    pl.consultSync(`${MODULE}check :- ${goal}.`);
    assert.ok(pl.query("check").holdsSync());
  });
}

Deno.test("A program's own list predicates break no library", () => {
  using pl = createProlog();
  pl.consultSync("append(_, _, mine). select(_, _, mine). must_be(_, _) :- fail.");
  const goal = "append([], [], mine), append([[1],[2]], [1,2]), permutation([1,2], [2,1]), " +
    "list_to_set([a,a], [a])";
  assert.ok(pl.query(goal).holdsSync());
});

Deno.test("A program's predicate is called, not a library's private one of the same name", () => {
  using pl = createProlog();
  pl.consultSync("wake(mine). keys(mine, mine). merge(=, _, _, _).");
  const goal = "freeze(X, wake(Y)), X = 1, Y == mine, list_to_assoc([a-mine], A), " +
    "map_assoc(keys(mine), A), predsort([O,P,Q]>>merge(O, P, Q, _), [1,2], [1])";
  assert.ok(pl.query(goal).holdsSync());
});
