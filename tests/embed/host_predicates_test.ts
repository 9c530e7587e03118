import assert from "node:assert/strict";
import { MAX_NESTING } from "../../lib/embed/mod.ts";
import {
  atom,
  chars,
  compound,
  handle,
  lazyList,
  out,
  PrologError,
  Substitution,
  to,
  unify,
} from "../../mod.ts";
import { createProlog, outcomeOf, raising, testAtScale } from "../support/prolog.ts";
import { delay, exactly, observed, openQueries, xs } from "./helpers.ts";

/** `count/1` and `count_later/1` give 1, 2 and 3, and note when they are closed. */
function counting() {
  const { prolog, notes } = observed(undefined, { onWarning() {} });
  prolog.define("count", [out], function* () {
    try {
      yield* [1, 2, 3];
    } finally {
      notes.push("finally");
    }
  });
  prolog.define("count_later", [out], async function* () {
    try {
      yield* [1, 2, 3];
    } finally {
      await delay(0);
      notes.push("finally");
    }
  });
  return { prolog, notes };
}

Deno.test("the number of outputs fixes what a result means", () => {
  const prolog = createProlog();
  prolog.define("starts", [to.text, to.text], (text, start) => text.startsWith(start));
  prolog.define("same", [to.term, to.term], (a, b) => unify(a, b));
  prolog.define("upper", [to.text, out], (text) => text ? chars(text.toUpperCase()) : undefined);
  prolog.define("echo", [out, to.value], (value) => value as never);
  prolog.define("no", [out], () => false);
  prolog.define(
    "ends",
    [out, to.list(to.atom), out],
    (xs) => xs[0] ? [xs[0], xs.at(-1)!] : undefined,
  );
  prolog.define("never", [], () => Substitution.failed);
  const cases = [
    [`starts(oak, "oa")`, "true"],
    ["starts(oak, ash)", "false"],
    ["same(f(X, b, Z), f(a, Y, g(X)))", "X = a, Z = g(a), Y = b"],
    ["same(X, Y), X = 1", "X = 1, Y = 1"],
    ["same(a, b)", "false"],
    ["dif(X, a), same(X, a)", "false"],
    ["upper(oak, X)", "X = ['O','A','K']"],
    ["upper('', X)", "false"],
    [`upper(oak, "ASH")`, "false"],
    ["echo(X, 0), echo(Y, ''), echo(Z, [1,[]])", "X = 0, Y = '', Z = [1,[]]"],
    ["echo(X, f(Y)), Y = 1", "X = f(1), Y = 1"],
    ["no(X)", "X = false"],
    ["ends(X, [a,b,c], Y)", "X = a, Y = c"],
    ["ends(X, [a,b], X)", "false"],
    ["ends(_, [], _)", "false"],
    ["never", "false"],
    ["maplist(starts(oak), [o, oa]), call(no, X)", "X = false"],
  ];
  for (const [goal, outcome] of cases) assert.equal(outcomeOf(prolog, goal), outcome, goal);
});

Deno.test("a result of the wrong shape is a TypeError that names the predicate", () => {
  const cases: [unknown[], unknown][] = [
    [[], undefined],
    [[], 1],
    [[out], null],
    [[out], { a: 1 }],
    [[out, out], [1]],
    [[out, out], false],
    [[out, out], [1, undefined]],
  ];
  for (const [modes, result] of cases) {
    const prolog = createProlog();
    prolog.define("odd", modes as [], () => result as never);
    assert.throws(() => prolog.query("functor(G, odd, ?), G", [modes.length]).holdsSync(), {
      name: "TypeError",
      message: new RegExp(`odd/${modes.length}`),
    });
  }
});

Deno.test("a reader's error is an ISO error of the host predicate", () => {
  const prolog = createProlog();
  prolog.define("even", [to.integer], (n) => n % 2 === 0);
  assert.equal(
    outcomeOf(prolog, "catch(even(a), E, true), catch(even(_), F, true)"),
    "E = error(type_error(integer,a),even/1), F = error(instantiation_error,even/1)",
  );
});

Deno.test("a host predicate takes any name and arity, and can be defined again", () => {
  const prolog = createProlog({}, "twice(X) :- 'odd (name), \"'(X), 'odd (name), \"'(X).");
  for (const value of [1, 2]) {
    prolog.define('odd (name), "', [out], () => value);
    assert.deepEqual(xs(prolog, "forall(between(1, 500, _), twice(_)), twice(X)"), [value]);
  }
  prolog.define("wide", Array(40).fill(to.integer) as [], (...args) => args.length === 41);
  assert.equal(prolog.query(compound("wide", ...Array(40).fill(0))).holdsSync(), true);
  prolog.define("append", [out, out, out], () => [1, 2, 3]);
  assert.equal(outcomeOf(prolog, "append(1, 2, X), append([[a], [b]], Y)"), "X = 3, Y = [a,b]");
});

Deno.test("neither the host nor a program can take the other's predicate", () => {
  const prolog = createProlog({}, "own.");
  const refusal = (name: string) => raising(`permission_error(modify,static_procedure,${name})`);
  assert.throws(() => prolog.define("own", [], () => true), refusal("own/0"));
  assert.throws(() => prolog.define("atom", [to.term], () => true), refusal("atom/1"));
  assert.throws(() => prolog.define("a", ["in"] as never, () => true), /mode 1 of a\/1/);
  assert.throws(() => prolog.define("a", (() => true) as never, undefined as never), TypeError);

  prolog.define("admin", [to.atom], () => false);
  for (const goal of ["assertz(admin(me))", "abolish(admin/1)", "retractall(admin(_))"]) {
    assert.throws(() => prolog.query(goal).onceSync(), refusal("admin/1"));
  }
  for (const text of ["admin(me).", ":- dynamic(admin/1).", "user:admin(me)."]) {
    assert.throws(() => prolog.consultSync(text), refusal("admin/1"));
  }
  assert.throws(() => xs(prolog, "true", [], { facts: [compound("admin", "me")] }), PrologError);
  assert.equal(prolog.query("admin(me)").holdsSync(), false);
});

Deno.test("a result may be a promise, an iterator, or both", async () => {
  const prolog = createProlog();
  prolog.define("price", [to.atom, out], async (sku) => (await delay(0), { a: 5 }[sku]));
  prolog.define("thenable", [], () => ({ then: (f: (yes: boolean) => void) => f(true) }) as never);
  prolog.define("entry", [out, out], () => new Map([["a", 1], ["b", 2]]).entries());
  prolog.define("fetched", [out], () => Promise.resolve([1, undefined, 2].values()));
  prolog.define("streamed", [out], () => ReadableStream.from([1, 2]).values());
  prolog.define("tests", [], () => [true, false, true].values());
  prolog.define("naturals", [out], () => lazyList([1, 2]));
  const all = async (goal: string) => (await prolog.query(goal).all()).map(({ X }) => X);
  assert.deepEqual(await all("member(S, [a, b]), price(S, X), thenable"), [5]);
  assert.deepEqual(await all("entry(X, 2)"), ["b"]);
  assert.deepEqual(await all("fetched(X) ; streamed(X)"), [1, 2, 1, 2]);
  assert.deepEqual(await all("tests, X = 1"), [1, 1]);
  assert.deepEqual(await all("naturals([_, X])"), [2]);
});

for (const name of ["count", "count_later"]) {
  Deno.test(`${name}/1 works under control constructs, and is closed on time`, async () => {
    const cases: [string, string][] = [
      ["findall(X, G, L), note(L)", "finally [1,2,3]"],
      ["G, !, note(X)", "finally 1"],
      ["once(G), note(X)", "finally 1"],
      ["\\+ \\+ G, note(after)", "finally after"],
      ["(G, X > 1 -> note(X) ; true)", "finally 2"],
      ["forall(G, note(X))", "1 2 3 finally"],
      ["catch((G, throw(X)), B, note(B))", "finally 1"],
      ["findall(X-Y, (G, once(call(N, Y))), _), note(end)", "finally ".repeat(4) + "end"],
      ["setof(X, G, L), note(L)", "finally [1,2,3]"],
      ["findall(X, limit(2, G), L), note(L)", "finally [1,2]"],
      ["setup_call_cleanup(true, G, note(cleanup))", "finally cleanup"],
      ["G, note(X)", "1 finally"],
    ];
    for (const [goal, expected] of cases) {
      const { prolog, notes } = counting();
      await prolog.consult(`run(N, X) :- ${goal.replaceAll("G", `${name}(X)`)}.`);
      for (const run of [`run(${name}, _)`, `N = ${name}, G = call(N, X), ${goal}`]) {
        await prolog.query(run).once();
        assert.equal(notes.splice(0).join(" "), expected, goal);
      }
    }
  });

  Deno.test(`${name}/1 is closed however its query ends`, async () => {
    const endings = ["throw(oops)", "halt", "repeat, fail", "hang"];
    for (const ending of endings) {
      for (
        const limit of [() => ({ timeout: 150 }), () => ({ signal: AbortSignal.timeout(150) })]
      ) {
        const { prolog, notes } = counting();
        const answers = prolog.query(`${name}(_), (true ; ${ending})`, [], limit());
        await assert.rejects(answers.all());
        assert.deepEqual([notes, openQueries(prolog)], [["finally"], 0], ending);
      }
    }
  });
}

Deno.test("a generator is never read ahead", () => {
  const { prolog, notes } = observed();
  prolog.define("step", [out], function* () {
    for (let n = 1;; n++) yield notes.push(`step ${n}`);
  });
  prolog.query("step(X), X >= 2").onceSync();
  assert.deepEqual(notes, ["step 1", "step 2"]);
});

Deno.test("an aborted query does not wait for a generator that is stuck", async () => {
  const prolog = createProlog();
  const { promise: gate, resolve: open } = Promise.withResolvers<void>();
  const { promise: closed, resolve: close } = Promise.withResolvers<void>();
  prolog.define("stuck", [out], async function* () {
    try {
      await gate;
      yield 1;
    } finally {
      close();
    }
  });
  await assert.rejects(prolog.query("stuck(_)", [], { timeout: 200 }).once(), {
    name: "LimitError",
  });
  assert.equal(openQueries(prolog), 0);
  open();
  await closed;
});

Deno.test("what a generator throws, even as it closes, is thrown in Prolog", async () => {
  const prolog = createProlog();
  const failure = new Error("broken");
  const fail = () => {
    throw failure;
  };
  prolog.define("breaks", [out], async function* () {
    yield 1;
    fail();
  });
  prolog.define("sticks", [out], function* () {
    try {
      yield 1;
    } finally {
      fail();
    }
  });
  for (const goal of ["findall(X, breaks(X), _)", "once(sticks(_))"]) {
    await assert.rejects(prolog.query(goal).once(), exactly(failure));
    const caught = await prolog.query(`catch(${goal}, error(host_error(E), _), true)`).once();
    assert.equal(caught.E, failure);
  }
});

Deno.test("a PrologError is thrown in Prolog, and any other exception as host_error", async () => {
  const prolog = createProlog();
  prolog.define("raise", [to.value], (thrown) => {
    throw thrown;
  });
  prolog.define("reject", [to.value], (thrown) => Promise.reject(thrown));
  for (const name of ["raise", "reject"]) {
    const ball = handle(new PrologError(compound("oops", 1)));
    assert.deepEqual(await prolog.query(`catch(${name}(?), oops(X), true)`, [ball]).once(), {
      X: 1,
    });
    for (const thrown of [new Error("a"), new RangeError("b"), "text", undefined, { code: 1 }]) {
      const query = (goal: string) => prolog.query(goal, [handle(thrown)]).once();
      assert.deepEqual(await query(`catch(${name}(?), error(host_error(X), _), true)`), {
        X: thrown,
      });
      await assert.rejects(query(`${name}(?)`), exactly(thrown));
      await assert.rejects(query(`catch(${name}(?), E, throw(E))`), exactly(thrown));
    }
  }
});

Deno.test("the caller gets the host's own PrologError back, of its own class", () => {
  class Refusal extends PrologError {}
  const prolog = createProlog();
  prolog.define("refuse", [], () => {
    throw new Refusal(atom("no"));
  });
  assert.throws(() => prolog.query("refuse").onceSync(), Refusal);
});

Deno.test("the context's signal says that the query has been stopped", async () => {
  const prolog = createProlog();
  const reasons: unknown[] = [];
  prolog.define("listen", [], ({ signal }) =>
    new Promise<boolean>((_, reject) => {
      signal.onabort = () => (reasons.push(signal.reason.name), reject(new Error("given up")));
    }));
  const query = () => prolog.query("catch(listen, _, true)");
  await assert.rejects(query().with({ timeout: 200 }).once(), { name: "LimitError" });
  await assert.rejects(query().with({ signal: AbortSignal.timeout(200) }).once());
  const closed = query();
  await Promise.all([assert.rejects(closed.once()), closed.close()]);
  assert.deepEqual(reasons, ["LimitError", "TimeoutError", "ClosedError"]);
});

Deno.test("a host predicate may query the instance, directly or through its context", async () => {
  const prolog = createProlog({}, "size(oak, 40). size(ash, 35).");
  prolog.define("direct", [out], () => prolog.query("size(_, _)").allSync().length);
  prolog.define("sizes", [to.atom, out], async function* (skipped, { query }) {
    const others = query`size(Tree, N), Tree \== ${skipped}, direct(_)`;
    for await (const { N } of others.scan({ N: to.integer })) yield N;
  });
  assert.deepEqual(await prolog.query("direct(N), sizes(oak, X)").all(), [{ N: 2, X: 35 }]);
  assert.deepEqual(await prolog.query("sizes(elm, X)").once(), { X: 40 });
  assert.equal(openQueries(prolog), 0);
});

Deno.test("a nested query ends with its caller", async () => {
  const { prolog, notes } = observed();
  let later!: () => unknown;
  prolog.define("leave_open", [], ({ query }) => {
    later = () => query("true").holdsSync();
    return !query("call_cleanup(repeat, note(closed))")[Symbol.iterator]().next().done;
  });
  await prolog.query("leave_open, note(last)").once();
  assert.deepEqual([notes, openQueries(prolog)], [["last", "closed"], 0]);
  assert.throws(later, { name: "ClosedError" });
});

Deno.test("limits, aborts and halts pass through a nested query uncaught", async () => {
  const prolog = createProlog();
  prolog.define("now", [to.term], (goal, { query }) => query(goal).holdsSync());
  prolog.define("later", [to.term], (goal, { query }) => query(goal).holds());
  prolog.define("swallow", [to.term], (goal, { query }) => query(goal).holds().catch(() => true));
  for (const name of ["now", "later", "swallow"]) {
    const endless = () => prolog.query(`catch(${name}((repeat, fail)), _, true)`);
    await assert.rejects(endless().with({ timeout: 5 }).once(), { limit: "timeout" });
    await assert.rejects(endless().with({ maxInferences: 500 }).once(), { limit: "maxInferences" });
    if (name === "now") continue;
    const signal = AbortSignal.timeout(5);
    await assert.rejects(endless().with({ signal }).once(), { name: "TimeoutError" });
  }
  await assert.rejects(prolog.query("catch(now(halt(4)), _, true)").once(), { code: 4 });
  assert.deepEqual(await prolog.query("catch(later(throw(a)), X, true)").once(), { X: "a" });
  const many = prolog.query("repeat, now(between(1, 9, 9)), fail", [], { maxInferences: 2000 });
  assert.throws(() => many.holdsSync(), { limit: "maxInferences" });
  assert.equal(openQueries(prolog), 0);
});

Deno.test("synchronous nesting has a depth limit", () => {
  const prolog = createProlog({}, "down(0) :- !. down(N) :- M is N - 1, nest(M).");
  prolog.define("nest", [to.integer], (n, { query }) => query("down(?)", [n]).holdsSync());
  assert.equal(prolog.query("down(?)", [MAX_NESTING - 1]).holdsSync(), true);
  assert.throws(() => xs(prolog, "down(?)", [MAX_NESTING]), raising("resource_error(nesting)"));
  assert.equal(openQueries(prolog), 0);
});

testAtScale("asynchronous nesting is bounded by memory alone", async () => {
  const program = "down(0) :- !. down(N) :- M is N - 1, nest(M).";
  const prolog = createProlog({ memoryLimit: 8 << 20 }, program);
  prolog.define("nest", [to.integer], (n, { query }) => query("down(?)", [n]).holds());
  assert.equal(await prolog.query("down(500)", [], { timeout: 60_000 }).holds(), true);
  await assert.rejects(prolog.query("down(-1)").holds(), raising("resource_error(memory)"));
  assert.equal(openQueries(prolog), 0);
});

Deno.test("a host predicate may change the program, or close what is running it", async () => {
  const prolog = createProlog({}, "main(X) :- load, loaded(X).");
  prolog.define("load", [], () => (prolog.consultSync("loaded(yes)."), true));
  assert.deepEqual(xs(prolog, "main(X)"), ["yes"]);
  prolog.define("quit", [], () => (prolog.close(), true));
  await assert.rejects(prolog.query("quit, repeat, fail").holds(), { name: "ClosedError" });
  assert.equal(openQueries(prolog), 0);
});

Deno.test("a program can't have any handle thrown as if it were the host's exception", () => {
  const query = createProlog().query("throw(error(host_error(?), _))", [handle(new Map())]);
  assert.throws(() => query.onceSync(), PrologError);
});
