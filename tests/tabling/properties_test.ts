import assert from "node:assert/strict";
import fc from "fast-check";
import { createProlog, MODE } from "../support/prolog.ts";

const RUNS = { seed: 6, numRuns: MODE === "collect" ? 25 : 120 };
const NODES = [0, 1, 2, 3, 4, 5];
const RELATIONS = ["p", "q", "r"];

const node = fc.constantFrom(...NODES);
const edges = fc.array(fc.tuple(node, node, fc.integer({ min: 1, max: 9 })), { maxLength: 10 });

/** A rule says that its head holds along a chain of relations, each read either way. */
const link = fc.record({ name: fc.constantFrom("edge", ...RELATIONS), isReversed: fc.boolean() });
const rule = fc.record({
  head: fc.constantFrom(...RELATIONS),
  chain: fc.array(link, { minLength: 1, maxLength: 3 }),
});

/** These give each relation a clause, and leave `q` and `r` empty unless other rules fill them. */
const BASE_RULES = [["p", "edge"], ["q", "r"], ["r", "r"]]
  .map(([head, name]) => ({ head, chain: [{ name, isReversed: false }] }));

function textOfRule({ head, chain }) {
  const goals = chain.map(({ name, isReversed }, i) =>
    isReversed ? `${name}(V${i + 1}, V${i})` : `${name}(V${i}, V${i + 1})`
  );
  return `${head}(V0, V${chain.length}) :- ${goals.join(", ")}.`;
}

function textOfEdges(list) {
  return `:- dynamic(road/3). edge(X, Y) :- road(X, Y, _). ${
    list.map((edge) => `road(${edge}).`).join(" ")
  }`;
}

/** The least model, as a set of texts like `p 0 1`. */
function naiveFixpoint(list, rules) {
  const model = new Set(list.map(([x, y]) => `edge ${x} ${y}`));
  const follow = (from, { name, isReversed }) =>
    NODES.filter((y) =>
      from.some((x) => model.has(isReversed ? `${name} ${y} ${x}` : `${name} ${x} ${y}`))
    );
  for (let size = -1; size !== model.size;) {
    size = model.size;
    for (const { head, chain } of rules) {
      for (const x of NODES) {
        for (const y of chain.reduce(follow, [x])) model.add(`${head} ${x} ${y}`);
      }
    }
  }
  return model;
}

Deno.test("tabling gives each answer of the naive fixpoint once, in any order of calls", () => {
  const call = fc.tuple(
    fc.constantFrom(...RELATIONS),
    fc.option(node, { freq: 2 }),
    fc.option(node, { freq: 2 }),
  );
  const calls = fc.array(call, { minLength: 2, maxLength: 5 });
  let answers = 0;
  fc.assert(
    fc.property(
      edges,
      fc.array(rule, { minLength: 3, maxLength: 8 }),
      calls,
      (list, chosen, calls) => {
        const rules = [...chosen, ...BASE_RULES];
        const model = naiveFixpoint(list, rules);
        const text = rules.map(textOfRule).sort().join("\n");
        using prolog = createProlog({}, `:- table p/2, q/2, r/2. ${textOfEdges(list)}\n${text}`);
        for (const [name, x, y] of calls) {
          const found = prolog.query(`X = ${x ?? "_"}, Y = ${y ?? "_"}, ${name}(X, Y)`).allSync();
          const pattern = new RegExp(`^${name} ${x ?? "."} ${y ?? "."}$`);
          const expected = [...model].filter((fact) => pattern.test(fact));
          assert.deepEqual(found.map(({ X, Y }) => `${name} ${X} ${Y}`).sort(), expected.sort());
          answers += found.length;
        }
      },
    ),
    RUNS,
  );
  assert.ok(answers > RUNS.numRuns);
});

function floydWarshall(list) {
  const best = NODES.map(() => NODES.map(() => Infinity));
  for (const [x, y, length] of list) best[x][y] = Math.min(best[x][y], length);
  for (const via of NODES) {
    for (const x of NODES) {
      for (const y of NODES) best[x][y] = Math.min(best[x][y], best[x][via] + best[via][y]);
    }
  }
  return best;
}

Deno.test("moded tables find the shortest distances", () => {
  const mode = fc.constantFrom("min", "lattice(least/3)", "po((<)/2)");
  const legs = fc.constantFrom(["far", "road"], ["road", "far"], ["far", "far"]);
  fc.assert(
    fc.property(edges, mode, legs, node, (list, mode, [first, second], start) => {
      using prolog = createProlog(
        {},
        `${textOfEdges(list)}
        :- table far(_, _, ${mode}).
        far(X, Y, D) :- ${first}(X, Z, A), ${second}(Z, Y, B), D is A + B.
        far(X, Y, D) :- road(X, Y, D).
        least(A, B, C) :- C is min(A, B).`,
      );
      const best = floydWarshall(list);
      for (const from of [[start], NODES]) {
        const found = prolog.query(`X = ${from === NODES ? "_" : start}, far(X, Y, D)`).allSync();
        const expected = from.flatMap((x) =>
          NODES.filter((y) => best[x][y] < Infinity).map((y) => `${x} ${y} ${best[x][y]}`)
        );
        assert.deepEqual(found.map(({ X, Y, D }) => `${X} ${Y} ${D}`).sort(), expected);
      }
    }),
    RUNS,
  );
});
