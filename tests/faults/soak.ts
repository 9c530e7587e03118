/** Many mixed queries on one instance, with reloads, aborts and errors. As a program, a million. */

import assert from "node:assert/strict";
import { instanceOf } from "../../lib/embed/mod.ts";
import { compound, handle, out, type Prolog, PrologError, to } from "../../mod.ts";
import { checkBudget, objectsOf } from "../machine/budget_check.ts";
import { createProlog } from "../support/prolog.ts";

/** Each version has names and numbers that no other has. */
const rules = (version: number) => `
  :- dynamic(seen/1).
  :- table path/2.
  version(v${version}, ${version}000000000000000000000).
  only_in_${version}.
  edge(a, b). edge(b, c). edge(c, a).
  path(X, Y) :- edge(X, Y).
  path(X, Y) :- path(X, Z), edge(Z, Y).
  total([], 0).
  total([X|Xs], Sum) :- total(Xs, Rest), Sum is Rest + X.
  words([W|Ws]) --> [W], ( " " -> words(Ws) ; { Ws = [] } ).
  grow(L) :- grow([L|L]), total(L, _).`;

type Request = (prolog: Prolog, n: number) => unknown;

function holds(prolog: Prolog, goal: string, ...params: unknown[]): void {
  assert.ok(prolog.query(goal, params as never).holdsSync(), goal);
}

/** Each takes its turn, with a number that none has had. */
const COMMON_REQUESTS: Request[] = [
  (prolog, n) => holds(prolog, "total([?, 1, 2], S), S =:= ? + 3", n, n),
  (prolog, n) => holds(prolog, `X = name_${n}(${n}.5), functor(X, N, 1), atom_length(N, _)`),
  (prolog, n) => holds(prolog, "assertz(seen(?)), retract(seen(_))", `atom ${n}`),
  (prolog, n) => holds(prolog, "nb_setval(last, f(?, ?)), nb_getval(last, _)", handle({}), n),
  (prolog, n) => holds(prolog, "X is ? << 100, findall(X-Y, path(a, Y), [_, _, _])", n),
  (prolog, n) => holds(prolog, 'phrase(words(Ws), "a b"), format(atom(_), "~w~d", [Ws, ?])', n),
  (prolog, n) =>
    holds(prolog, "dif(X, 0), freeze(X, true), call_cleanup(numbers(X), true), X > ?", -n),
  (prolog, n) => assert.throws(() => holds(prolog, `missing_${n}(_)`), PrologError),
  (prolog, n) => assert.throws(() => holds(prolog, "throw(ball(?))", `ball ${n}`), PrologError),
  (prolog, n) => assert.throws(() => holds(prolog, `broken_${n}(`), PrologError),
  (prolog, n) => {
    const facts = [compound(`fact_${n}`, n)];
    assert.ok(prolog.query("path(b, _), assertz(seen(1))", [], { facts }).holdsSync());
  },
  async (prolog, n) => assert.equal((await prolog.query("later(?, X)", [n]).once())!.X, n),
  async (prolog) => {
    const stop = new AbortController();
    const goal =
      "setup_call_cleanup(assertz(seen(2)), (numbers(_), later(1, _), fail), retract(seen(2)))";
    const running = prolog.query(goal, [], { signal: stop.signal }).once();
    stop.abort();
    await assert.rejects(running, { name: "AbortError" });
  },
  (prolog) => {
    const endless = prolog.query("path(_, _), repeat, fail", [], { maxInferences: 100 });
    assert.throws(() => endless.onceSync(), { name: "LimitError" });
  },
];

/** These come once in {@link ROUND} requests. */
const RARE_REQUESTS: Request[] = [
  (prolog, n) => prolog.consult(rules(n), [], { source: "rules" }),
  (prolog, n) =>
    assert.rejects(prolog.consult(`${rules(n)} )`, [], { source: "rules" }), PrologError),
  (prolog, n) => holds(prolog, "X #= Y + ?, Y in 1..3, label([X])", n),
  (prolog) => holds(prolog, "catch(grow([]), error(resource_error(memory), _), true)"),
];

const ROUND = 1000;

export interface Sample {
  requests: number;
  /** What the memory budget counts, in bytes. Code is apart, as its garbage is freed in batches. */
  counted: number;
  code: number;
  /** The JavaScript objects that the instance leads to. */
  objects: number;
}

/** Measures the instance, after a collection, each time that it has had `period` more requests. */
export async function* soak(period: number): AsyncGenerator<Sample> {
  using prolog = createProlog({ memoryLimit: 4 << 20 }, ":- use_module(library(clpz)).");
  const { engine } = instanceOf(prolog);
  prolog.define("later", [to.integer, out], (n) => Promise.resolve(n));
  prolog.define("numbers", [out], () => [1, 2, 3].values());
  for (let n = 0;;) {
    const request = RARE_REQUESTS[n % ROUND] ?? COMMON_REQUESTS[n % COMMON_REQUESTS.length];
    await request(prolog, n);
    if (++n % period !== 0) continue;
    holds(prolog, "\\+ seen(_), garbage_collect");
    checkBudget(engine);
    const code = engine.code.bytes;
    yield {
      requests: n,
      counted: engine.budget.used - code,
      code,
      objects: objectsOf(engine).size,
    };
  }
}

/** Asserts that no measure ends more than `slack` above the most that it was in the first half. */
export function assertFlat<T>(samples: T[], slacks: { [K in keyof T]?: number }): void {
  for (const [measure, slack] of Object.entries(slacks)) {
    const values = samples.map((sample) => sample[measure]);
    const early = Math.max(...values.slice(0, values.length / 2));
    assert.ok(values.at(-1) <= early + (slack as number), `${measure} grows: ${values.join(", ")}`);
  }
}

if (import.meta.main) {
  const samples: (Sample & { javaScript: number })[] = [];
  for await (const sample of soak(100_000)) {
    globalThis["gc"]();
    const { heapUsed, external } = Deno.memoryUsage();
    samples.push({ ...sample, javaScript: heapUsed + external });
    console.log(JSON.stringify(samples.at(-1)));
    if (sample.requests === 1_000_000) break;
  }
  assertFlat(samples, { counted: 1 << 16, code: 1 << 17, objects: 500, javaScript: 1 << 21 });
  console.log("Memory is flat");
}
