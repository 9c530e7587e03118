import { MODE, testCases } from "../support/prolog.ts";

const program = `
:- table left/1, right/1, ring/1, grid/1.
left(0).
left(Y) :- left(X), X < 20000, Y is X + 1.
right(20000).
right(X) :- X < 20000, Y is X + 1, right(Y).
ring(X) :- Y is (X + 1) mod 20000, ring(Y).
ring(19999).
grid(at(0, 0)).
grid(at(A, B)) :- grid(at(X, Y)), ( A is X + 1, B = Y ; A = X, B is Y + 1 ), max(A, B) < 100.
`;

testCases(
  "tabling at scale",
  MODE === "collect" ? [] : [
    ["aggregate_all(count, left(_), N)", "N = 20001"],
    ["right(0)", "true"],
    ["ring(0), forall(between(0, 19999, _X), ring(_X))", "true"],
    ["aggregate_all(count, grid(_), N)", "N = 10000"],
  ],
  { program },
);
