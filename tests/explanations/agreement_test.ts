// Each step of the explanations of random programs is checked against their text and plain queries.

import assert from "node:assert/strict";
import { type Explanation, Prolog } from "../../mod.ts";
import { swi } from "../../lib/swi/mod.ts";
import { MODE, optionsOfMode } from "../support/mode.ts";

const NODES = ["a", "b", "c", "d"];
const LEVELS = 5;

/** Its calls are ground once the clause's `edge(X, Y)` has run, so they can be asked again. */
type Item = readonly [kind: "call" | "not" | "or" | "if" | "cut", ...calls: string[]];
interface Rule {
  readonly name: string;
  readonly body?: Item[];
  readonly text: string;
}

function textOf([kind, a, b, c]: Item): string {
  return {
    call: a,
    not: `\\+ ${a}`,
    or: `(${a} ; ${b})`,
    if: `(${a} -> ${b} ; ${c})`,
    cut: "!",
  }[kind];
}

/** `p` of each level calls those below it, and the tabled `t`, which has cycles. */
function randomProgram(seed: number): Rule[] {
  const random = (bound: number): number =>
    Math.floor((seed = Math.imul(seed, 1664525) + 1013904223 >>> 0) / 2 ** 32 * bound);
  const pick = <T>(items: readonly T[]): T => items[random(items.length)];
  const fact = (name: string, args: string): Rule => ({ name, text: `${name}(${args}).` });
  const rule = (name: string, body: Item[]): Rule => (
    { name, body, text: `${name}(X) :- edge(X, Y), ${body.map(textOf).join(", ")}, Y = Y.` }
  );
  const rules = Array.from({ length: 7 }, () => fact("edge", `${pick(NODES)},${pick(NODES)}`));
  rules.push(fact("p0", pick(NODES)), fact("p0", pick(NODES)));
  rules.push(rule("t", [["call", "t(Y)"]]), rule("t", [["call", "p0(Y)"], ["call", "p0(X)"]]));
  for (let level = 1; level < LEVELS; level++) {
    const call = () => `${random(5) === 0 ? "t" : `p${random(level)}`}(${pick(["X", "Y"])})`;
    const item = (): Item => [
      pick(["call", "call", "not", "or", "if", "cut"] as const),
      call(),
      call(),
      call(),
    ];
    for (let count = 1 + random(3); count > 0; count--) {
      const body = Array.from({ length: 1 + random(3) }, item);
      rules.push(random(6) === 0 ? fact(`p${level}`, pick(NODES)) : rule(`p${level}`, body));
    }
  }
  return rules;
}

function checkTree(prolog: Prolog, rules: Rule[], root: Explanation): void {
  const truths = new Map<string, boolean>();
  const holds = (goal: string): boolean => {
    if (!truths.has(goal)) truths.set(goal, prolog.query(goal).holdsSync());
    return truths.get(goal)!;
  };

  /** The goals that a rule runs for these values, up to the one that stops it. */
  const expectedSteps = (body: Item[], x: string, y: string): string[] => {
    const steps = [`edge(${x},${y})`];
    for (const [kind, ...calls] of body) {
      const [a, b, c] = calls.map((call) => call.replace("X", x).replace("Y", y));
      if (kind === "if") steps.push(a, holds(a) ? b : c);
      else if (kind === "or") steps.push(...holds(a) ? [a] : holds(b) ? [b] : [a, b]);
      else if (kind !== "cut") steps.push(kind === "not" ? `\\+${a}` : a);
      if (!holds(steps.at(-1)!)) return steps;
    }
    return [...steps, `${y}=${y}`];
  };

  const checkClause = ({ goal, holds, position, because }: Explanation, path: string[]): void => {
    const { name, body, text } = rules[position!.line - 2];
    if (body === undefined) return assert.deepEqual([`${goal}.`, because], [text, []]);
    const [, called, x] = /^(\w+)\((\w)\)$/.exec(goal)!;
    assert.equal(called, name);
    const y = because[0].goal.at(-2)!;
    const expected = y === "Y" ? [`edge(${x},Y)`] : expectedSteps(body, x, y);
    assert.deepEqual(because.map((step) => step.goal), expected);
    assert.equal(because.at(-1)!.holds, holds);
    for (const step of because) checkGoal(step, [...path, goal]);
  };

  const checkGoal = (node: Explanation, path: string[]): void => {
    const { goal, because } = node;
    assert.equal(node.truncated, undefined);
    if (goal.startsWith("\\+")) {
      assert.deepEqual(because.map((each) => [each.goal, each.holds]), [[
        goal.slice(2),
        !node.holds,
      ]]);
      return checkGoal(because[0], path);
    }
    // A call inside its own table finds nothing there, whatever the table comes to hold.
    if (path.includes(goal)) return assert.deepEqual([node.holds, because], [false, []]);
    assert.equal(node.holds, holds(goal), goal);
    if (goal.includes("=")) return assert.deepEqual(because, []);
    if (node.holds) return checkClause(node, path);
    const own = rules.filter(({ name, body }) => body && goal.startsWith(`${name}(`));
    if (own.every(({ text }) => !text.includes("!"))) assert.equal(because.length, own.length);
    for (const entry of because) {
      assert.deepEqual([entry.goal, entry.holds], [goal, false]);
      checkClause(entry, path);
    }
  };
  checkGoal(root, []);
}

for (const dialect of [undefined, swi]) {
  Deno.test(`${dialect?.name ?? "iso"}: explanations of random programs agree with their runs`, () => {
    const outcomes = new Set<boolean>();
    for (let seed = 1; seed <= (MODE ? 20 : 60); seed++) {
      const rules = randomProgram(seed * 7919 + (dialect ? 1 : 0));
      const program = [":- table t/1.", ...rules.map(({ text }) => text)].join("\n");
      const prolog = new Prolog({ ...optionsOfMode(), dialect });
      prolog.consultSync(program);
      for (const goal of NODES.flatMap((node) => [`p${LEVELS - 1}(${node})`, `p2(${node})`])) {
        const why = prolog.query(goal).explainSync({ maxDepth: Infinity, maxNodes: Infinity });
        outcomes.add(why.holds);
        try {
          checkTree(prolog, rules, why);
        } catch (cause) {
          throw new Error(`${program}\n\n${why}`, { cause });
        }
      }
    }
    assert.equal(outcomes.size, 2);
  });
}
