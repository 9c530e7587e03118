// The solver against brute force, on small random problems.

import assert from "node:assert/strict";
import fc from "fast-check";
import { MODE, outcomeOf } from "../support/prolog.ts";
import { randomRuns } from "../support/mode.ts";
import {
  bruteForce,
  comparison,
  domainText,
  goalOf,
  KINDS,
  linear,
  longDomain,
  NAMES,
  nonlinear,
  positiveDomain,
  problem,
  smallDomain,
  wideDomain,
} from "./problems.ts";
import { rows, solver } from "./solver.ts";

const { seed, numRuns } = randomRuns(MODE === "collect" ? 4 : 40);
const ROW = NAMES.join();
const pl = solver();

const sorted = (solutions: bigint[][]) => solutions.map(String).sort();
const ascending = (a: bigint, b: bigint) => a < b ? -1 : a > b ? 1 : 0;

function property<T>(name: string, inputs: fc.Arbitrary<T>, check: (input: T) => void) {
  Deno.test(name, () => fc.assert(fc.property(inputs, check), { seed, numRuns }));
}

for (const [kind, problems] of Object.entries(KINDS)) {
  property(
    `${kind}: labeling finds just the solutions, also from the residual goals`,
    fc.tuple(problems, fc.boolean()),
    ([problem, domainsFirst]) => {
      const goal = goalOf(problem, domainsFirst);
      const expected = bruteForce(problem);
      assert.deepEqual(rows(pl, ROW, `${goal}, label([${ROW}])`), expected, goal);
      const again = `copy_term([${ROW}], [P,Q,R,S], Goals), maplist(call, Goals), label([P,Q,R,S])`;
      assert.deepEqual(rows(pl, "P,Q,R,S", `${goal}, ${again}`), expected, goal);
    },
  );
}

const searches = problem(smallDomain, comparison(linear));
const options = fc.tuple(
  fc.constantFrom("leftmost", "ff", "ffc", "min", "max"),
  fc.constantFrom("up", "down"),
  fc.constantFrom("step", "enum", "bisect"),
);

property(
  "every strategy finds each solution once",
  fc.tuple(searches, options),
  ([problem, options]) => {
    const found = rows(pl, ROW, `${goalOf(problem)}, labeling([${options}], [${ROW}])`);
    const expected = bruteForce(problem);
    if (options[0] !== "leftmost") assert.deepEqual(sorted(found), sorted(expected));
    else assert.deepEqual(found, options[1] === "up" ? expected : expected.reverse());
  },
);

const objective = fc.tuple(fc.constantFrom("min", "max"), linear);

property(
  "objectives put all solutions in order",
  fc.tuple(searches, options, objective, objective),
  ([problem, options, ...objectives]) => {
    const all = [...options, ...objectives.map(([sense, { text }]) => `${sense}(${text})`)];
    const found = rows(pl, ROW, `${goalOf(problem)}, labeling([${all}], [${ROW}])`);
    assert.deepEqual(sorted(found), sorted(bruteForce(problem)));
    const costs = found.map((values) =>
      objectives.map(([sense, { value }]) => sense === "min" ? value(values)! : -value(values)!)
    );
    assert.deepEqual(
      costs,
      costs.toSorted((a, b) => ascending(a[0], b[0]) || ascending(a[1], b[1])),
    );
  },
);

const single = fc.constant([1n]);
const longSearches = problem([longDomain, longDomain, single, single], comparison(linear));

property(
  "the optimum is right after many improvements",
  fc.tuple(longSearches, linear),
  ([problem, cost]) => {
    const labeling = `once(labeling([max(40*A + ${cost.text})], [${ROW}]))`;
    const best = (solutions: bigint[][]) =>
      solutions.map((values) => 40n * values[0] + cost.value(values)!).sort(ascending).at(-1);
    assert.equal(best(rows(pl, ROW, `${goalOf(problem)}, ${labeling}`)), best(bruteForce(problem)));
  },
);

const crowded = fc.oneof(
  fc.array(positiveDomain, { minLength: 3, maxLength: 6 }),
  fc.array(positiveDomain.map((values) => values.map((n) => n * 12n)), {
    minLength: 3,
    maxLength: 5,
  }),
  fc.array(positiveDomain.map((values) => values.map((n) => n * 999n)), {
    minLength: 3,
    maxLength: 5,
  }),
);

property("all_distinct/1 leaves only values that a solution has", crowded, (domains) => {
  const solutions = domains.reduce(
    (rows: bigint[][], domain) =>
      rows.flatMap((row) => domain.filter((n) => !row.includes(n)).map((n) => [...row, n])),
    [[]],
  );
  const names = domains.map((_, i) => `X${i}`);
  const ranges = domains.map((domain, i) => `${names[i]} in ${domainText(domain)}`);
  const left = rows(
    pl,
    "I,Value",
    `all_distinct([${names}]), ${ranges}, nth0(I, [${names}], X), fd_dom(X, D), Value in D, indomain(Value)`,
  );
  const used = new Set(solutions.flatMap((row) => row.map((value, i) => `${i},${value}`)));
  assert.deepEqual(sorted(left), [...used].sort());
});

const anyDomain = fc.oneof(smallDomain, wideDomain, longDomain);

property(
  "domains are sets",
  fc.tuple(anyDomain, anyDomain, anyDomain, anyDomain),
  ([a, b, c, d]) => {
    const expected = [...new Set([...a, ...b])].filter((n) => !c.includes(n) || d.includes(n));
    const [A, B, C, D] = [a, b, c, d].map(domainText);
    const goal = `X in ${A} \\/ ${B}, X in \\(${C}) \\/ ${D}, ` +
      "fd_size(X, Size), fd_inf(X, Min), fd_sup(X, Max), indomain(X)";
    expected.sort(ascending);
    const summary = [BigInt(expected.length), expected[0], expected.at(-1)];
    assert.deepEqual(rows(pl, "X,Size,Min,Max", goal), expected.map((n) => [n, ...summary]));
  },
);

const values = fc.array(fc.bigInt(-3n, 4n), { minLength: 4, maxLength: 4 });

property(
  "a comparison in a clause means what it does in a query",
  fc.tuple(comparison(fc.oneof(linear, nonlinear)), values),
  ([constraint, values]) => {
    using pl = solver(`test(${ROW}) :- ${constraint.text}, _ = [${ROW}].`);
    const expected = constraint.holds(values) ? "true" : "false";
    assert.equal(outcomeOf(pl, `test(${values})`), expected);
    assert.equal(outcomeOf(pl, `test(_X, ${values.slice(1)}), _X = ${values[0]}`), expected);
  },
);
