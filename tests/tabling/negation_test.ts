import assert from "node:assert/strict";
import fc from "fast-check";
import { swi } from "../../lib/swi/mod.ts";
import { compound } from "../../mod.ts";
import {
  createProlog,
  MODE,
  outcomeOf,
  raising,
  testAtScale,
  testCases,
} from "../support/prolog.ts";
import { programOf, wellFoundedModel } from "./model.ts";

const program = `
:- table p/0, q/0, yes/0, no/0, both/0, liar/0, open/1, uses/0, pair/2, same/2.
p :- tnot(q).
q :- tnot(p).
yes.
no :- fail.
both :- p, undefined.
both :- q.
liar :- tnot(liar).
open(_) :- p.
open(1).
uses :- open(X), X = 3.
pair(_, _) :- undefined.
same(X, f(Y)) :- pair(X, Y).
plain :- q.

% Once r is true, a and b have only each other to rest on.
:- table a/0, b/0, r/0, s/0.
a :- b.
a :- tnot(r).
b :- a.
r :- tnot(s).
s :- tnot(a), fail.

:- table win/1.
win(X) :- move(X, Y), tnot(win(Y)).
move(a, b). move(b, a). move(b, c). move(c, d).

:- table best(_, max), total(_, sum), late(max), never(max), mixed(max), gate/1.
best(1, 1) :- p.
best(1, 2) :- q.
best(2, 2) :- p.
best(2, 1).
best(3, 2).
best(3, 1) :- p.
total(1, 1).
total(1, 2) :- p.
total(1, 4).
late(1).
late(2) :- tnot(gate(late(_))).
never(1).
never(2) :- tnot(shut).
mixed(1) :- tnot(gate(mixed(_))).
mixed(2) :- undefined.
gate(Goal) :- Goal, fail.
:- table shut/0.
shut :- tnot(gate(never(_))).
`;

testCases("the well-founded semantics", [
  ["tnot(no), \\+ tnot(yes)", "true"],
  ["call_delays(yes, D)", "D = true"],
  ["call_delays(p, D)", "D = p"],
  ["call_delays(plain, D)", "D = q"],
  ["call_delays(tnot(p), D)", "D = tnot(p)"],
  ["call_delays(liar, D)", "D = liar"],
  ["call_delays((p, yes, undefined), D)", "D = (undefined,p)"],
  ["call_delays((call_delays(p, C), q), D)", "C = p, D = (q,p)"],
  ["call_delays(tnot(undefined), D)", "D = undefined"],
  ["a ; b ; s", "false"],
  ["r, tnot(a), tnot(b)", "true"],
  ["setof(_X-_D, call_delays(win(_X), _D), L)", "L = [a-win(a),b-win(b),c-true]"],
  ["call_delays(open(X), D)", "D = open(X) ; X = 1, D = true"],
  ["tnot(open(_))", "false"],
  ["call_residual_program(yes, P)", "P = []"],
  ["call_residual_program(q, P)", "P = [(q:-tnot(p)),(p:-tnot(q))]"],
  ["call_residual_program(both, P)", "P = [(both:-q;undefined,p),(q:-tnot(p)),(p:-tnot(q))]"],
  ["call_residual_program(uses, [A, B|_])", "A = (uses:-open(3)), B = (open(_A):-p)"],
  ["call_residual_program(same(_, _), [C|_])", "C = (same(_A,f(_B)):-pair(_A,_B))"],
  ["call_residual_program((p, abolish_all_tables), P)", "P = [(p:-tnot(q)),(q:-tnot(p))]"],
  ["not_exists(move(d, _)), \\+ not_exists(move(c, _))", "true"],
  ["call_delays(not_exists(p), D)", "D = tnot(p)"],
  ["call_delays(not_exists(plain), D)", "D = tnot(tabled_call(user:plain))"],
  ["findall(_X, tabled_call(member(_X, [a, b, a])), L)", "L = [a,b]"],
  ["call_delays(best(1, X), D)", "X = 2, D = best(1,2)"],
  ["setof(_X-_D, call_delays(best(2, _X), _D), L)", "L = [1-true,2-best(2,2)]"],
  ["best(3, X)", "X = 2"],
  ["setof(_X-_D, call_delays(total(1, _X), _D), L)", "L = [5-true,7-total(1,7)]"],
  ["late(X)", "X = 2"],
  ["never(X)", "X = 1"],
  ["mixed(_)", "permission_error(aggregate,conditional_answers,mixed/1)"],
  ["p", "undefined_answer(p)"],
  ["plain, X = 1", "undefined_answer((plain,1=1))"],
  ["undefined", "undefined_answer(undefined)"],
  ["call_delays(p, _), q, fail ; true", "true"],
  ["tnot(plain)", "permission_error(tnot,non_tabled_procedure,plain/0)"],
  ["tnot(missing)", "permission_error(tnot,non_tabled_procedure,missing/0)"],
  ["tnot(_)", "instantiation_error"],
  ["tnot(3)", "type_error(callable,3)"],
  ["not_exists(_)", "instantiation_error"],
], { program });

Deno.test("an undefined answer reaches the host as an error, however it asks", async () => {
  using prolog = createProlog({}, program);
  const isUndefined = raising("undefined_answer(win(a))");
  assert.throws(() => prolog.query("win(?)", ["a"]).holdsSync(), isUndefined);
  assert.throws(() => prolog.query(compound("win", "a")).allSync(), isUndefined);
  await assert.rejects(prolog.query("win(a)").once(), isUndefined);
  await assert.rejects(prolog.query("win(a)").holds(), /win\(a\) is neither true nor false/);
  assert.equal(await prolog.query("win(c)").holds(), true);
  assert.equal(await prolog.query("win(d)").holds(), false);
});

for (
  const [body, count] of [
    ["\\+ q", 1],
    ["\\+ (q, 1 < 2)", 1],
    ["G = (\\+ q), G", 1],
    ["forall(q, fail)", 1],
    ["\\+ other", 0],
    ["tnot(q)", 0],
    ["q, \\+ other", 0],
    ["once(q)", 0],
  ] as const
) {
  Deno.test(`${body} in a loop of tables gives ${count} warnings`, () => {
    const warnings: string[] = [];
    using prolog = createProlog(
      { onWarning: ({ message }) => warnings.push(message) },
      `:- table p/0, q/0, other/0. p :- ${body}. q :- p. other :- fail.`,
    );
    for (const goal of ["p", "q"]) outcomeOf(prolog, `abolish_all_tables, ${goal}`);
    assert.equal(warnings.length, count);
    for (const warning of warnings) assert.match(warning, /p\/0 has \\\+ over q\/0.*tnot\/1/);
  });
}

const RUNS = { seed: 16, numRuns: MODE === "collect" ? 15 : MODE ? 80 : 300 };
const NODES = [0, 1, 2];
const NAMES = ["p", "q", "r", "s"];

/** The truth of each instance of `name`, asked with a variable or else with each node in turn. */
function truthsOf(prolog, name: string, isOpen: boolean): string[] {
  const call = `call_delays(${name}(X), D)`;
  const answers = prolog.query(isOpen ? call : `member(X, [${NODES}]), ${call}`).allSync();
  return NODES.map((node) =>
    answers.filter(({ X }) => X === node).map(({ D }) => D === "true" ? "true" : "undefined")
      .join() || "false"
  );
}

for (const dialect of [undefined, swi]) {
  Deno.test(`random programs have their well-founded model${dialect ? ", in the dialect" : ""}`, () => {
    const argument = fc.constantFrom("X", "X", "Y", ...NODES);
    const literal = fc.record({
      name: fc.constantFrom(...NAMES),
      argument,
      isNegative: fc.boolean(),
    });
    const rule = fc.record({
      name: fc.constantFrom(...NAMES),
      argument,
      body: fc.array(literal, { maxLength: 3 }),
    });
    const calls = fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.boolean()), {
      minLength: 4,
      maxLength: 6,
    });
    fc.assert(
      fc.property(fc.array(rule, { minLength: 4, maxLength: 14 }), calls, (rules, calls) => {
        const { text, ground } = programOf(rules, NODES);
        const declarations = NAMES.map((name) =>
          `:- table ${name}/1. :- discontiguous(${name}/1).`
        );
        using prolog = createProlog(
          { dialect, onWarning() {} },
          `${declarations.join("\n")}\n${text}`,
        );
        const truthOf = wellFoundedModel(ground);
        for (const [name, isOpen] of calls) {
          assert.deepEqual(
            truthsOf(prolog, name, isOpen),
            NODES.map((node) => truthOf(`${name}(${node})`)),
          );
        }
      }),
      RUNS,
    );
  });
}

Deno.test("random rules without arguments have their well-founded model, and a residue that agrees", () => {
  const atom = fc.integer({ min: 0, max: 11 }).map((n) => `a(${n})`);
  const rule = fc.record({
    head: atom,
    positives: fc.array(atom, { maxLength: 2 }),
    negatives: fc.array(atom, { maxLength: 2 }),
  });
  fc.assert(
    fc.property(
      fc.array(rule, { minLength: 10, maxLength: 30 }),
      fc.array(atom, { minLength: 8 }),
      (rules, calls) => {
        const text = rules.map(({ head, positives, negatives }) =>
          `${head} :- ${[...negatives.map((each) => `tnot(${each})`), ...positives, "true"]}.`
        );
        using prolog = createProlog({}, `:- table a/1.\n${text.join("\n")}`);
        const truthOf = wellFoundedModel(rules);
        for (const goal of calls) {
          const outcome = outcomeOf(prolog, `call_residual_program(${goal}, P)`);
          const truth = { "false": "false", "P = []": "true" }[outcome] ?? "undefined";
          assert.equal(truth, truthOf(goal));
          for (const [named] of outcome.matchAll(/a\(\d+\)/g)) {
            assert.equal(truthOf(named), "undefined");
            assert.ok(outcome.includes(`(${named}:-`));
          }
        }
      },
    ),
    RUNS,
  );
});

testAtScale("long chains and rings of negation need no stack, and no quadratic time", () => {
  using prolog = createProlog(
    {},
    `
    :- table win/2, step/1, ring/0.
    win(Size, X) :- Y is (X + 1) mod Size, tnot(win(Size, Y)).
    % Each step is decided only once the one before has been found unfounded.
    step(N) :- ring, fail ; N > 0, step(N).
    step(N) :- N > 0, M is N - 1, tnot(step(M)).
    ring :- tnot(step(20000)).
  `,
  );
  assert.equal(outcomeOf(prolog, "call_delays(win(30000, 0), D)"), "D = win(30000,0)");
  assert.equal(outcomeOf(prolog, "ring, step(19999)"), "true");
});
