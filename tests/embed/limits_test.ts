import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { compound, LimitError, PrologError, to } from "../../mod.ts";
import { createProlog, testAtScale } from "../support/prolog.ts";
import { delay, exactly, observed, openQueries, xs } from "./helpers.ts";

const ENDLESS = [
  "repeat, fail",
  "loop",
  "catch(loop, _, true)",
  "shielded",
  "\\+ loop",
  "findall(X, (repeat, fail), _)",
  "between(1, inf, _), fail",
  "setup_call_cleanup(loop, true, true)",
  "setup_call_cleanup(true, loop, loop)",
  "call_cleanup(true, loop)",
  "call_with_inference_limit(loop, 1000000000000, _)",
  "freeze(X, loop), X = 1",
  "G = (true, call(G)), call(G)",
];
const PROGRAM = "loop :- loop. shielded :- catch(loop, _, true), shielded.";

for (const goal of ENDLESS) {
  Deno.test(`no program outlasts its limits: ${goal}`, async () => {
    const prolog = createProlog({}, PROGRAM);
    assert.throws(() => xs(prolog, goal, [], { maxInferences: 1000 }), { limit: "maxInferences" });
    assert.throws(() => xs(prolog, goal, [], { timeout: 3 }), { limit: "timeout" });
    const signal = AbortSignal.timeout(3);
    await assert.rejects(prolog.query(goal, [], { signal }).all(), { name: "TimeoutError" });
    assert.deepEqual([xs(prolog, "X = 1"), openQueries(prolog)], [[1], 0]);
  });
}

Deno.test("a load has limits too, and is taken back when one runs out", async () => {
  const prolog = createProlog();
  const text = "kept. :- repeat, fail.";
  assert.throws(() => prolog.consultSync(text, [], { maxInferences: 500 }), LimitError);
  await assert.rejects(prolog.consult(text, [], { timeout: 3 }), LimitError);
  await assert.rejects(prolog.consult(text, [], { signal: AbortSignal.timeout(3) }));
  assert.deepEqual(xs(prolog, "current_predicate(kept/X)"), []);
});

Deno.test("an abort throws the signal's own reason, whatever it is", async () => {
  const { prolog, notes } = observed();
  const reasons = [new Error("stop"), "text", null, new PrologError("ball"), new RangeError("r")];
  for (const reason of reasons) {
    const early = { signal: AbortSignal.abort(reason) };
    assert.throws(() => xs(prolog, "note(ran)", [], early), exactly(reason));
    await assert.rejects(prolog.consult(":- note(ran).", [], early), exactly(reason));

    const controller = new AbortController();
    const waiting = prolog.query("catch(hang, _, note(caught))", [], { signal: controller.signal })
      .once();
    controller.abort(reason);
    await assert.rejects(waiting, exactly(reason));
  }
  assert.deepEqual(notes, []);
});

Deno.test("nothing runs after an abort but the cleanup goals", async () => {
  const { prolog, notes } = observed();
  const controller = new AbortController();
  const { signal } = controller;
  const goal = "call_cleanup((wait(5), note(ran)), note(cleanup))";
  const waiting = prolog.query(goal, [], { signal }).once();
  const between = prolog.query("call_cleanup(repeat, note(between))", [], { signal })
    [Symbol.iterator]();
  between.next();
  controller.abort();
  await assert.rejects(waiting, { name: "AbortError" });
  assert.throws(() => between.next(), { name: "AbortError" });
  await delay(10);
  assert.deepEqual(notes, ["cleanup", "between"]);
});

Deno.test("a host predicate that aborts its own query stops it at once", () => {
  const { prolog, notes } = observed();
  const controller = new AbortController();
  prolog.define("abort", [], () => (controller.abort(), true));
  const run = () => xs(prolog, "abort, note(ran)", [], { signal: controller.signal });
  assert.throws(run, { name: "AbortError" });
  assert.deepEqual(notes, []);
});

Deno.test("a long-lived signal gathers no listeners", async () => {
  const { prolog } = observed();
  const { signal } = new AbortController();
  await prolog.query("wait(0), wait(0)", [], { signal, timeout: 60_000 }).once();
  assert.equal(getEventListeners(signal, "abort").length, 0);
});

Deno.test("waiting for the host counts towards the timeout, over all answers", async () => {
  const { prolog } = observed();
  await assert.rejects(prolog.query("hang", [], { timeout: 5 }).once(), { limit: "timeout" });
  await assert.rejects(prolog.query("repeat, wait(2)", [], { timeout: 20 }).all(), LimitError);
  prolog.define("block", [to.integer], (time) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
    return true;
  });
  assert.throws(() => xs(prolog, "block(20)", [], { timeout: 5 }), LimitError);
  assert.throws(() => xs(prolog, "repeat", [], { timeout: 5 }), LimitError);
});

Deno.test("a validator that never settles does not outlast the limits", async () => {
  const prolog = createProlog();
  const validate = () => new Promise<never>(() => {});
  const X = { "~standard": { version: 1, vendor: "test", validate } } as const;
  await assert.rejects(prolog.query("X = 1", [], { timeout: 5 }).scan({ X }).once(), LimitError);
  assert.equal(openQueries(prolog), 0);
});

Deno.test("the consumer's time between answers does not count", async () => {
  const prolog = createProlog();
  const seen = [];
  for await (const { X } of prolog.query("between(1, 2, X)", [], { timeout: 500 })) {
    seen.push(X);
    if (X === 1) await delay(520);
  }
  assert.deepEqual(seen, [1, 2]);
});

Deno.test("maxInferences counts calls over all answers, the same each time", () => {
  const prolog = createProlog({}, "down(0). down(N) :- N > 0, M is N - 1, down(M).");
  for (let round = 0; round < 3; round++) {
    assert.equal(prolog.query("down(1000)", [], { maxInferences: 3100 }).holdsSync(), true);
    assert.throws(() => xs(prolog, "down(1000)", [], { maxInferences: 990 }), LimitError);
  }
  assert.throws(() => xs(prolog, "repeat, down(1)", [], { maxInferences: 100 }), LimitError);
  const unlimited = { maxInferences: Infinity, timeout: Infinity };
  assert.deepEqual(xs(prolog, "down(5), X = 1", [], unlimited), [1]);
});

/** `Big` has 2^40 leaves, so whatever visits each of them never ends. */
const SHARING = "big(0, a) :- !. big(N, f(T, T)) :- M is N - 1, big(M, T). " +
  "sum(0, 1) :- !. sum(N, T + T) :- M is N - 1, sum(M, T).";

for (
  const goal of [
    "big(40, T), write(T)",
    "big(40, T), format('~q', [T])",
    "big(40, T), term_to_atom(T, _)",
    "tab(200000000)",
    'atom_chars(A, "abcdefgh"), repeat, sub_atom(A, _, _, _, nothing)',
  ]
) {
  testAtScale(`the deadline holds inside one built-in: ${goal}`, () => {
    const prolog = createProlog({ output: null }, SHARING);
    assert.throws(() => prolog.query(goal, [], { timeout: 10 }).holdsSync(), LimitError);
  });
}

testAtScale("an expression with shared parts is evaluated once for each", () => {
  assert.deepEqual(xs(createProlog({}, SHARING), "sum(40, _T), X is _T"), [2 ** 40]);
});

testAtScale("the deadline holds while one long term is read", () => {
  // Reading to the end would find the syntax error.
  const text = `f([${"a,".repeat(2_000_000)}).`;
  assert.throws(() => createProlog().consultSync(text, [], { timeout: 10 }), LimitError);
});

testAtScale("the deadline holds while facts and an answer are converted", () => {
  const prolog = createProlog({}, SHARING);
  function* facts() {
    for (;;) yield compound("fact", 1);
  }
  assert.throws(() => xs(prolog, "true", [], { facts: facts(), timeout: 10 }), LimitError);
  const source = prolog.query("big(40, X)", [], { timeout: 10 }).scan({ X: to.source });
  assert.throws(() => source.onceSync(), LimitError);
});
