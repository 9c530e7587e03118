/** A call that is written in line gives the answers, errors and choice points of a real one. */

import assert from "node:assert/strict";
import { createCompiler } from "../../lib/compiler/mod.ts";
import { ENGINE_OPTIONS } from "../../lib/embed/mod.ts";
import { Prolog } from "../../mod.ts";
import { optionsOfMode } from "../support/mode.ts";
import { outcomeOf } from "../support/prolog.ts";

const CALLEES = {
  "one test": "p(X, Y) :- X < Y.",
  "an evaluation": "p(X, Y) :- Y is X * 134217727 + 1.",
  "a table": "p(a, 1). p(b, 2). p(1, a). p(f(_), 3). p([_|_], 4).",
  "a table keyed by its second argument": "p(a, 1). p(a, 2). p(b, a).",
  "clauses that cut": "p(X, big) :- X > 1, !. p(1, one) :- !. p(_, a).",
  "clauses that don't cut": "p(X, a) :- atom(X). p(X, X). p(1, 2).",
  "a cut and then a failure": "p(X, _) :- X == a, !, fail. p(_, 1).",
  "a binding before a test": "p(a, Y) :- Y > 1, !. p(X, Y) :- X = Y, integer(X).",
  "a test before a binding": "p(X, Y) :- nonvar(X), !, Y = 1. p(2, Y) :- Y > 1.",
  "branches": "p(X, Y) :- ( X @< b -> Y = a ; X == 1 -> Y = 2 ; Y = X ).",
  "a disjunction": "p(X, Y) :- ( X = a ; X = 1 ), Y \\== X.",
  "a negation that binds": "p(X, 1) :- \\+ X = a, !. p(b, Y) :- Y > 1.",
  "a call that binds in an earlier clause":
    "p(X, 1) :- q(X), X == b, !. p(b, Y) :- Y > 1. q(a) :- !. q(b).",
  "nested tests": "p(X, Y) :- \\+ q(X), r(X, Y). q(a). q(2). r(X, X) :- atomic(X), !. r(_, 1).",
  "a grammar rule": "p --> [C], { C @>= a }.",
  "arguments": "p(X, Y) :- arg(1, X, Y), Y > 0.",
  "a character before a binding": "p(X, _) :- char_code(X, 97), X == b, !. p(1, Y) :- Y > 1.",
  "characters": "p(X, Y) :- char_code(X, C), Y is C - 96.",
};

const CONTEXTS = [
  "P",
  "P, !",
  "( P -> R = yes ; R = no )",
  "( P *-> R = yes ; R = no )",
  "\\+ P",
  "( X = a, P, R = first ; R = second )",
  "P, P",
];

const VALUES = ["_", "a", "b", "1", "2", "1.5", "f(1)", "[a|_]", '"bc"', "1 + 1"];

const ANSWERS = `
  answers(Goal, Answers) :-
      findall(Goal-Exit, solution(Goal, Exit), Answers), numbervars(Answers, 0, _).
  solution(Goal, Exit) :-
      catch(call_cleanup(Goal, Done = true), error(Error, _), true),
      ( nonvar(Error) -> Exit = Error ; nonvar(Done) -> Exit = last ; Exit = more ).
  differs(N, X, Y, InLine, Called) :-
      pair(X, Y),
      answers(in_line(N, X, Y, _), InLine), answers(called(N, X, Y, _), Called),
      \\+ maplist(same, InLine, Called).
  same(A-Exit, B-Exit) :- A =.. [_|Arguments], B =.. [_|Arguments].
  pair(X, X).
  pair(X, Y) :- value(X), value(Y).
  ${VALUES.map((value) => `value(${value}).`).join(" ")}`;

for (const [name, callee] of Object.entries(CALLEES)) {
  Deno.test(`a call in line is as a real one, with ${name}`, () => {
    const callers = CONTEXTS.flatMap((context, n) => [
      `in_line(${n}, X, Y, R) :- ${context.replaceAll("P", "p(X, Y)")}.`,
      `called(${n}, X, Y, R) :- ${context.replaceAll("P", "call(p, X, Y)")}.`,
    ]);
    using prolog = new Prolog({ ...optionsOfMode(), onWarning() {} });
    prolog.consultSync([callee, ANSWERS, ...callers].join("\n"));
    for (const [n, context] of CONTEXTS.entries()) {
      assert.equal(outcomeOf(prolog, `differs(${n}, X, Y, InLine, Called)`), "false", context);
    }
    assert.notEqual(
      outcomeOf(prolog, "pair(X, Y), catch(in_line(0, X, Y, _), _, fail), !"),
      "false",
    );
  });
}

const COUNTING = `
  count([], N, N).
  count([C|Cs], N0, N) :- vowel(C), !, N1 is N0 + 1, count(Cs, N1, N).
  count([_|Cs], N0, N) :- count(Cs, N0, N).`;

Deno.test("a predicate that is only called in line gets no code of its own", () => {
  const compiled = new Set<string>();
  const compiler = createCompiler({
    leaseAfter: 0,
    threshold: 0,
    onCompile: (unit) => compiled.add((unit.body ?? unit.block)?.predicate.indicator),
  });
  using prolog = new Prolog({ [ENGINE_OPTIONS]: { compiler } });
  prolog.consultSync(`${COUNTING} vowel(a). vowel(e). vowel(o).`);
  assert.equal(outcomeOf(prolog, 'count("hornbeam", 0, N)'), "N = 3");
  assert.deepEqual([...compiled], ["count/3"]);
});

const CHANGES = {
  "is loaded again": ["vowel(h).", "N = 1"],
  "becomes dynamic": [":- dynamic(vowel/1). vowel(m). vowel(n).", "N = 2"],
  "becomes tabled": [":- table vowel/1. vowel(_).", "N = 8"],
  "is taken away": ["", "existence_error(procedure,vowel/1)"],
};

for (const [name, [text, expected]] of Object.entries(CHANGES)) {
  Deno.test(`a call in line sees that its predicate ${name}`, () => {
    using prolog = new Prolog(optionsOfMode());
    prolog.consultSync(COUNTING);
    prolog.consultSync("vowel(a). vowel(e). vowel(o).", [], { source: "vowels" });
    const goal = 'count("hornbeam", 0, N)';
    assert.equal(outcomeOf(prolog, `forall(between(1, 20000, _), ${goal}), ${goal}`), "N = 3");
    prolog.consultSync(text, [], { source: "vowels" });
    assert.ok(outcomeOf(prolog, goal).includes(expected), outcomeOf(prolog, goal));
  });
}
