// Random changes to random programs, beside working everything out from nothing.

import assert from "node:assert/strict";
import fc from "fast-check";
import { compound } from "../../mod.ts";
import { createProlog, MODE } from "../support/prolog.ts";
import { programOf, wellFoundedModel } from "./model.ts";

const RUNS = { seed: 16, numRuns: MODE === "collect" ? 6 : MODE ? 40 : 150 };
const NODES = [0, 1, 2];
const TABLED = ["p", "q", "r", "s"];
const DYNAMIC = ["d", "e"];

const argument = fc.constantFrom("X", "X", "Y", ...NODES);
const tabled = fc.constantFrom(...TABLED);
const literal = fc.oneof(
  fc.record({ name: tabled, argument }),
  fc.record({ name: tabled, argument, isNegative: fc.boolean() }),
  fc.record({ name: fc.constantFrom(...DYNAMIC), argument }),
);
const rule = fc.record({
  name: tabled,
  argument,
  body: fc.array(literal, { minLength: 1, maxLength: 3 }),
});
const fact = fc.tuple(fc.constantFrom(...DYNAMIC), fc.constantFrom(...NODES));

const simpleStep = fc.oneof(
  fc.record({ toggle: fact }),
  fc.record({ ask: tabled, node: fc.option(fc.constantFrom(...NODES), { freq: 2 }) }),
  fc.record({ ask: tabled, node: fc.constantFrom(...NODES) }),
);
const steps = fc.array(
  fc.oneof(
    { weight: 8, arbitrary: simpleStep },
    { weight: 1, arbitrary: fc.record({ abolish: tabled }) },
    {
      weight: 3,
      arbitrary: fc.record({
        facts: fc.array(fact, { maxLength: 2 }),
        inside: fc.array(simpleStep, { maxLength: 6 }),
      }),
    },
  ),
  { minLength: 25, maxLength: 40 },
);

const textOf = ([name, node]): string => `${name}(${node})`;

/** A goal that takes the step, and fails if its answers are not the model's. It updates `facts`. */
function goalOf(step, ground, facts: Set<string>): string {
  if ("abolish" in step) return `abolish_table_subgoals(${step.abolish}(0))`;
  if ("toggle" in step) {
    const text = textOf(step.toggle);
    return facts.delete(text) ? `retractall(${text})` : (facts.add(text), `assertz(${text})`);
  }
  const given = [...facts].map((head) => ({ head, positives: [], negatives: [] }));
  const truthOf = wellFoundedModel([...ground, ...given]);
  const expected = (step.node === null ? NODES : [step.node])
    .map((node) => `${node}-${truthOf(textOf([step.ask, node]))}`)
    .filter((pair) => !pair.endsWith("false"));
  return `truths(${step.ask}, ${step.node ?? "_"}, [${expected}])`;
}

const PRELUDE = `
:- dynamic((d/1, e/1)). :- discontiguous((p/1, q/1, r/1, s/1)).
:- table (p/1, q/1, r/1, s/1) as incremental.
truths(Name, X, Expected) :-
  findall(X-T, (call_delays(call(Name, X), D), ( D == true -> T = true ; T = undefined )), Pairs),
  msort(Pairs, Expected).
`;

Deno.test("after any changes, shared or a request's own, tables have the answers of the model", () => {
  fc.assert(
    fc.property(fc.array(rule, { minLength: 5, maxLength: 12 }), steps, (rules, steps) => {
      const { text, ground } = programOf(rules, NODES);
      using prolog = createProlog({ onWarning() {} }, PRELUDE + text);
      const facts = new Set<string>();
      for (const step of steps) {
        if (!("inside" in step)) {
          const goal = goalOf(step, ground, facts);
          assert.ok(prolog.query(goal).holdsSync(), goal);
          continue;
        }
        const own = new Set([...facts, ...step.facts.map(textOf)]);
        const goal = [...step.inside.map((each) => goalOf(each, ground, own)), "true"].join(", ");
        const options = { facts: step.facts.map(([name, node]) => compound(name, node)) };
        assert.ok(prolog.query(goal, [], options).holdsSync(), goal);
      }
    }),
    RUNS,
  );
});

const transaction = fc.letrec((tie) => ({
  step: fc.oneof({ maxDepth: 2 }, simpleStep, simpleStep, simpleStep, tie("nested")),
  nested: fc.record({
    wrap: fc.constantFrom(
      "transaction(G)",
      "snapshot(G)",
      "catch(transaction((G, throw(t))), t, true)",
    ),
    inside: fc.array(tie("step"), { maxLength: 6 }),
  }),
})).step;

function nestedGoalOf(step, ground, facts: Set<string>): string {
  if (!("wrap" in step)) return goalOf(step, ground, facts);
  const own = step.wrap === "transaction(G)" ? facts : new Set(facts);
  const goals = [...step.inside.map((each) => nestedGoalOf(each, ground, own)), "true"];
  return step.wrap.replace("G", `(${goals.join(", ")})`);
}

Deno.test("so they have in and after transactions, and in snapshots that wait while facts change", async () => {
  const events = fc.array(
    fc.oneof(
      { weight: 6, arbitrary: transaction },
      {
        weight: 1,
        arbitrary: fc.record({ waits: fc.array(transaction, { minLength: 3, maxLength: 8 }) }),
      },
      { weight: 4, arbitrary: fc.record({ wake: fc.nat() }) },
    ),
    { minLength: 30, maxLength: 50 },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(rule, { minLength: 5, maxLength: 12 }),
      events,
      fc.boolean(),
      async (rules, events, waitsInTables) => {
        const { text, ground } = programOf(rules, NODES);
        using prolog = createProlog({ onWarning() {} });
        const sleepers: (() => void)[] = [];
        let isSynchronous = false;
        prolog.define(
          "pause",
          [],
          () => isSynchronous || new Promise<boolean>((wake) => sleepers.push(() => wake(true))),
        );
        prolog.consultSync(
          PRELUDE + (waitsInTables ? text.replaceAll(/\be\(/g, "pause, e(") : text),
        );
        const facts = new Set<string>();
        const failed: string[] = [];
        let open = 0;
        const wake = async (index: number) => {
          sleepers.splice(index % sleepers.length, 1)[0]?.();
          for (let turn = 0; turn < 20; turn++) await undefined;
        };
        for (const event of events) {
          if ("wake" in event) await wake(event.wake);
          else if ("waits" in event) {
            const own = new Set(facts);
            const goal = event.waits.map((each) => nestedGoalOf(each, ground, own)).join(
              ", pause, ",
            );
            open++;
            prolog.query(goal, [], { snapshot: true }).holds().catch(() => false)
              .then((holds) => (open--, holds || failed.push(goal)));
          } else {
            const goal = nestedGoalOf(event, ground, facts);
            isSynchronous = true;
            assert.ok(prolog.query(goal).holdsSync(), goal);
            isSynchronous = false;
          }
        }
        while (
          open > 0
        ) await (sleepers.length > 0 ? wake(0) : new Promise((next) => setTimeout(next)));
        assert.deepEqual(failed, []);
      },
    ),
    RUNS,
  );
});
