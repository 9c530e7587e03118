// What the solver concludes without search, and how it reports the rest.

import assert from "node:assert/strict";
import { LimitError, Prolog } from "../../mod.ts";
import { outcome, solver } from "./solver.ts";

const pl = solver(`
factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

successor(X, Y) :- Y #= X + 1.
half(X, Y, Z) :- Z #= X // Y.
`);

function table(title: string, cases: string) {
  for (const line of cases.trim().split("\n")) {
    const [goal, expected] = line.split(" => ").map((part) => part.trim());
    Deno.test(`${title}: ${goal}`, () => assert.equal(outcome(pl, goal, "X"), expected));
  }
}

table(
  "residual goals",
  String.raw`
X #= X                               => A-[A in inf..sup]
X #\= 3                              => A-[A in inf..2\/4..sup]
X #> Y                               => A-[B#=<A+ -1]
X #>= Y                              => A-[A#>=B]
X #= Y + 1                           => A-[B+1#=A]
X #= Y + Z                           => A-[B+C#=A]
X #= Y * Z                           => A-[B*C#=A]
X #= 2 * Y                           => A-[2*B#=A]
X #\= Y + 3                          => A-[A#\=B+3]
2*X + 3*Y #=< Z + 4                  => A-[2*A+3*B#=<C+4]
X + Y + Z #= 5, Z = 1                => A-[A+B#=4]
X #> 3 #<==> B                       => A-[A#>=4#<==>B,B in 0..1]
X #= 1 #\/ Y #= 2, Y = 2             => A-[A in inf..sup]
X in 1..3, X #< Y, Y = 5             => A-[A in 1..3]
all_different([X,Y])                 => A-[all_different([A,B])]
all_distinct([X,Y]), Y = 1           => A-[A in inf..0\/2..sup]
`,
);

table(
  "infinite domains",
  String.raw`
X * X #= 144, X #< 0                 => -12
X ^ 3 #= -27                         => -3
2 ^ X #= 1024                        => 10
3 ^ X #= 3 ^ 200                     => 200
X ^ 2 #= 10 ^ 60, X #> 0             => 1000000000000000000000000000000
X // 3 #= -2                         => A-[A in-8.. -6,A//3#= -2]
abs(X) #= 3                          => A-[A in-3\/3]
X mod 7 #= 3, X #> 10, X #< 20       => 17
2*X + 4*Y #= 7                       => no
X #> Y, X = Y                        => no
X #\= Y, X = Y                       => no
X + Y #= 4, X = Y                    => 2
Y #= Z #<==> X, Y = Z                => 1
1 // 0 #= _ #<==> X                  => 0
X #= 1 // 0                          => no
X #= 2 ^ -1                          => no
factorial(20, X)                     => 2432902008176640000
factorial(X, 120)                    => 5
factorial(X, 3)                      => no
`,
);

table(
  "propagation ends",
  String.raw`
Y #> Z, Z #> Y, Y #> 0, X = done               => done
Y #> Z, Z #> Y, Y #> 0, Y #< 1000              => no
Y #> Z * Z, Z #> Y, Z #> 1, X = done           => done
Y #> 2 ^ Z, Z #> Y, Z #> 1, X = done           => done
Y #> abs(Y), X = done                          => done
X in 0..1000000000000, labeling([max(X)], [X]) => 1000000000000
`,
);

table(
  "known integers in a clause",
  String.raw`
successor(1, X)                      => 2
successor(X, 2)                      => 1
successor(2 * 3, X)                  => 7
successor(1, X + 5)                  => -3
X in 5..9, successor(1, X)           => no
half(7, 0, X)                        => no
`,
);

table(
  "with other libraries",
  String.raw`
Y in 1..3, copy_term(Y, X), Y #> 1                      => A-[A in 1..3]
findall(Y-Z, Y #= Z + 1, [X-1])                         => 2
freeze(Z, true), X #< Y, f(X,Y) = f(1,Z), Z = 1         => no
Y in 1..2, freeze(Y, X = seen(Y)), Y #> 1               => seen(2)
Y #= Z + 1, freeze(Y, X = Z), Y + Z #= 3, Y in 0..2     => 1
zcompare(X, Y, Z), Y in 1..2, Z in 3..4                 => <
zcompare(Order, X, 3), Order = (=)                      => 3
`,
);

Deno.test("a limit interrupts a long propagation", () => {
  const query = pl.query("[X,Y] ins 0..1000000000000, X #> Y, Y #> X", [], { maxInferences: 1e5 });
  assert.throws(() => query.holdsSync(), LimitError);
});

Deno.test("library(clpfd) is the same solver", () => {
  using pl = new Prolog();
  pl.consultSync(":- use_module(library(clpfd)). double(X, Y) :- Y #= 2 * X.");
  assert.deepEqual(pl.query("double(X, 8), double(X, Y)").allSync(), [{ X: 4, Y: 8 }]);
});

Deno.test("a program may use the names of the solver's own predicates", () => {
  using pl = solver("fd_propagate(_, _) :- fail. append(_, _, _) :- fail.");
  assert.equal(outcome(pl, "element(R, [4,5], 5)"), "2");
});
