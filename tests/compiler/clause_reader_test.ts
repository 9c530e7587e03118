// `clause/2` gives the same answers once a steady predicate has code for it.

import assert from "node:assert/strict";
import { Prolog } from "../../mod.ts";
import { swi } from "../../lib/swi/mod.ts";
import { ENGINE_OPTIONS } from "../../lib/embed/mod.ts";
import { optionsOfMode } from "../support/mode.ts";
import { createCompiler } from "../../lib/compiler/mod.ts";
import { outcomeOf } from "../support/prolog.ts";

const PROGRAM = `
  :- dynamic(p/2). :- dynamic(flag/0). :- dynamic(colour/1).
  p(a, 1).
  p(X, X).
  p(f(X), [Y|_]) :- q(X, Y), \\+ p(Y, _).
  p("text", 2.5) :- G, !, G = true.
  p(123456789012345678901234567890, _) :- ( flag -> true ; fail ).
  flag. flag :- flag.
  ${[..."abcdefghij"].map((name) => `colour(${name}).`).join(" ")}
  fixed(1).

  read_clause(Head, Body) :- clause(Head, Body).
  steady(Head) :- forall(between(1, 3000, _), ( read_clause(Head, _) -> true )).
  answers(Goal, Answers) :-
      findall(Goal, catch(Goal, error(Error, _), Goal = Error), Answers),
      numbervars(Answers, 0, _).`;

const WARM_UP = "steady(p(_, _)), steady(flag), steady(colour(_))";

const READINGS = [
  ..."p(_,_) p(a,_) p(X,X) p(f(_),[]) p([t|_],_) p(_,2.5) flag colour(_) colour(c) colour(1)"
    .split(" ").flatMap((head) =>
      ["_", "true", "(_,_)", "flag", "X"].map((body) => `read_clause(${head}, ${body})`)
    ),
  "read_clause(p(123456789012345678901234567890, _), _)",
  "read_clause(user:p(a, _), _)",
  "read_clause(other:p(a, _), _)",
  "(freeze(X, X \\== a), read_clause(p(X, _), _))",
  ...["p(_, _), 1", "_, _", "3, _", "fixed(_), _", "p(_), _"].map((args) =>
    `\\+ \\+ catch(read_clause(${args}), error(E, _), (write(E), fail))`
  ),
];

for (const [name, options] of Object.entries({ ISO: {}, "the dialect": { dialect: swi } })) {
  Deno.test(`a reader gives what the clause store gives, in ${name}`, () => {
    const [stored, read] = ["true", WARM_UP].map((warmUp) => {
      let written = "";
      const output = (text) => written += text;
      using prolog = new Prolog({ ...optionsOfMode(), ...options, output, onWarning() {} });
      prolog.consultSync(PROGRAM);
      const answers = READINGS.map((goal) =>
        outcomeOf(prolog, `${warmUp}, findall(_A, answers(${goal}, _A), [Answers])`)
      );
      return { answers, written };
    });
    assert.deepEqual(read, stored);
    assert.match(stored.answers[0], /p\(a, ?1\)/);
    assert.match(stored.written, /instantiation_error/);
  });
}

Deno.test("a predicate that is read often is compiled", () => {
  const compiled = new Set<string>();
  const onCompile = (unit) => compiled.add(unit.predicate?.indicator);
  const compiler = createCompiler({ leaseAfter: 0, threshold: 0, onCompile });
  using prolog = new Prolog({ [ENGINE_OPTIONS]: { compiler }, onWarning() {} });
  prolog.consultSync(PROGRAM);
  assert.equal(outcomeOf(prolog, "steady(flag)"), "true");
  assert.ok(compiled.has("flag/0"));
});

const ALL = "findall(_X, read_clause(colour(_X), true), L), atom_chars(A, L)";

const CHANGES = {
  "an added clause": [`assertz(colour(k)), ${ALL}`, "abcdefghijk"],
  "an erased clause": [`retract(colour(b)), ${ALL}`, "acdefghij"],
  "abolishing": ["abolish(colour/1), \\+ read_clause(colour(_), _), A = gone", "gone"],
  "a snapshot's own changes": [`snapshot((retract(colour(a)), ${ALL}))`, "bcdefghij"],
  "nothing that changes while it reads": [
    "findall(_X, (read_clause(colour(_X), _), retractall(colour(_))), L), atom_chars(A, L)",
    "abcdefghij",
  ],
};

for (const [name, [goal, expected]] of Object.entries(CHANGES)) {
  Deno.test(`a reader sees ${name}`, () => {
    using prolog = new Prolog({ ...optionsOfMode(), onWarning() {} });
    prolog.consultSync(PROGRAM);
    assert.match(outcomeOf(prolog, `${WARM_UP}, ${goal}`), new RegExp(`A = ${expected}\\b`));
  });
}
