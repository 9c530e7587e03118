// What the solver concludes without search, and how it reports the rest.

import assert from "node:assert/strict";
import { LimitError } from "../../mod.ts";
import { createProlog, outcomeOf } from "../support/prolog.ts";
import { solver, table } from "./solver.ts";

const pl = solver(`
factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

successor(X, Y) :- Y #= X + 1.
half(X, Y, Z) :- Z #= X // Y.
`);

table(
  pl,
  "residual goals",
  String.raw`
X #= X                               => X in inf..sup
X #\= 3                              => X in inf..2\/4..sup
X #> Y                               => Y#=<X+ -1
X #>= Y                              => X#>=Y
X #= Y + 1                           => Y+1#=X
X #= Y + Z                           => Y+Z#=X
X #= Y * Z                           => Y*Z#=X
X #= 2 * Y                           => 2*Y#=X
X #\= Y + 3                          => X#\=Y+3
2*X + 3*Y #=< Z + 4                  => 2*X+3*Y#=<Z+4
X + Y + Z #= 5, Z = 1                => Z = 1, X+Y#=4
X #> 3 #<==> B                       => X#>=4#<==>B, B in 0..1
X #= 1 #==> Y #= 2                   => X#\=1#\/Y#=2
X #= 1 #\/ Y #= 2, Y = 2             => Y = 2, X in inf..sup
X in 1..3, X #< Y, Y = 5             => Y = 5, X in 1..3
[X,Y] ins 1..2, all_different([2,X,Y]) => false
all_different([X,Y])                 => all_different([X,Y])
all_distinct([X,Y]), Y = 1           => Y = 1, X in inf..0\/2..sup
`,
);

table(
  pl,
  "infinite domains",
  String.raw`
X * X #= 144, X #< 0                 => X = -12
X ^ 3 #= -27                         => X = -3
2 ^ X #= 1024                        => X = 10
3 ^ X #= 3 ^ 200                     => X = 200
X ^ 2 #= 10 ^ 60, X #> 0             => X = 1000000000000000000000000000000
X // 3 #= -2                         => X in -8.. -6, X//3#= -2
abs(X) #= 3                          => X in -3\/3
X mod 7 #= 3, X #> 10, X #< 20       => X = 17
X in 1..1000, msb(X) #> 10           => false
2*X + 4*Y #= 7                       => false
X #> Y, X = Y                        => false
X #\= Y, X = Y                       => false
X + Y #= 4, X = Y                    => X = 2, Y = 2
Y #= Z #<==> X, Y = Z, Z = 0         => Y = 0, Z = 0, X = 1
1 // 0 #= _ #<==> X                  => X = 0
X #= 1 // 0                          => false
X #= 2 ^ -1                          => false
factorial(20, X)                     => X = 2432902008176640000
factorial(X, 120)                    => X = 5
factorial(X, 3)                      => false
`,
);

table(
  pl,
  "propagation ends",
  String.raw`
\+ \+ ( Y #> Z, Z #> Y, Y #> 0 )                     => true
Y #> Z, Z #> Y, Y #> 0, Y #< 20000                   => false
\+ \+ ( Y #> Z * Z, Z #> Y, Z #> 1 )                 => true
\+ \+ ( Y #> 2 ^ Z, Z #> Y, Z #> 1 )                 => true
\+ \+ Y #> abs(Y)                                    => true
X in 0..1000000000000, once(labeling([max(X)], [X])) => X = 1000000000000
`,
);

table(
  pl,
  "known integers in a clause",
  String.raw`
successor(1, X)                      => X = 2
successor(X, 2)                      => X = 1
successor(2 * 3, X)                  => X = 7
successor(1, X + 5)                  => X = -3
X in 5..9, successor(1, X)           => false
half(7, 0, X)                        => false
`,
);

table(
  pl,
  "with other libraries",
  String.raw`
Y in 1..3, copy_term(Y, X), Y #> 1                  => Y in 2..3, X in 1..3
findall(Y-Z, Y #= Z + 1, [X-1])                     => X = 2
freeze(Z, true), X #< Y, f(X,Y) = f(1,Z), Z = 1     => false
Y in 1..2, freeze(Y, X = seen(Y)), Y #> 1           => Y = 2, X = seen(2)
freeze(Y, X = seen(Y)), Y in 1..2, Y #> 1           => Y = 2, X = seen(2)
Y #= Z + 1, freeze(Y, X = Z), Y + Z #= 3, Y in 0..2 => Y = 2, Z = 1, X = 1
zcompare(X, Y, Z), Y in 1..2, Z in 3..4             => X = (<), Y in 1..2, Z in 3..4
zcompare(Order, X, 3), Order = (=)                  => Order = (=), X = 3
call_residue_vars(X in 1..2, [Y]), Y = 2            => X = 2, Y = 2
X in 1..2, get_attr(X, clpz, _)                     => false
X in 1..2, del_attr(X, clpz), X = 3                 => false
put_attr(X, clpz, forged), X = 1                    => existence_error(procedure,attr_unify_hook/2)
`,
);

Deno.test("a limit interrupts a long propagation", () => {
  const query = pl.query("[X,Y] ins 0..1000000000000, X #> Y, Y #> X", [], { maxInferences: 1e5 });
  assert.throws(() => query.holdsSync(), LimitError);
});

Deno.test("library(clpfd) is the same solver", () => {
  using pl = createProlog();
  pl.consultSync(":- use_module(library(clpfd)). double(X, Y) :- Y #= 2 * X.");
  assert.deepEqual(pl.query("double(X, 8), double(X, Y)").allSync(), [{ X: 4, Y: 8 }]);
});

Deno.test("a program may use the names of the solver's own predicates", () => {
  using pl = solver("fd_propagate(_, _) :- fail. append(_, _, _) :- fail.");
  assert.equal(outcomeOf(pl, "element(R, [4,5], 5)"), "R = 2");
});
