import assert from "node:assert/strict";
import fc from "fast-check";
import {
  Atom,
  atom,
  chars,
  codes,
  compound,
  type CompoundLike,
  float,
  handle,
  is,
  json,
  lazyList,
  list,
  rational,
  type Term,
  to,
  type Value,
  Variable,
  variable,
} from "../../mod.ts";
import { createProlog, raising, testAtScale } from "../support/prolog.ts";
import { exactly, openQueries, xs } from "./helpers.ts";

const prolog = createProlog();
const echo = prolog.prepare("X = ?");
const roundTrip = (value: unknown) => echo([value as Value]).onceSync().X;
const sourceOf = (value: Value) => echo([value]).scan({ X: to.source }).onceSync().X;

const ODD_TEXTS = [
  "",
  "\0",
  "a\0b",
  "\r\n",
  "\ufeffa",
  "\ud800",
  "a\udc00\ud800b",
  "🌳",
  "it's \\",
];
const anyText = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map(String.fromCharCode) });

Deno.test("each kind of value becomes the term that the table says", () => {
  const cases: [Value, string][] = [
    ["Oak", "'Oak'"],
    ["1", "'1'"],
    [chars("ab"), "[a,b]"],
    [codes("ab"), "[97,98]"],
    [1, "1"],
    [-0, "0"],
    [2n ** 64n, "18446744073709551616"],
    [1.5, "1.5"],
    [float(1), "1.0"],
    [float(-0), "-0.0"],
    [true, "true"],
    [false, "false"],
    [[1, ["a"], []], "[1,[a],[]]"],
    [compound("-", "a", 1), "a-1"],
  ];
  for (const [value, source] of cases) assert.equal(sourceOf(value), source);
  assert.equal(prolog.query("float(?)", [2 ** 53]).holdsSync(), true);
});

Deno.test("ordinary values come back as they went in", () => {
  const numbers = [1_700_000_000_000, 2 ** 27, -(2 ** 27) - 1, 2 ** 31, 2 ** 53 - 1, 1 - 2 ** 53];
  const floats = [1e-7, 1e21, 0.1 + 0.2, 2 ** 53, Number.MAX_VALUE, Number.MIN_VALUE];
  for (const value of [...numbers, ...floats, 2n ** 53n, -(10n ** 400n), ...ODD_TEXTS]) {
    assert.deepEqual(roundTrip(value), value);
    assert.deepEqual(roundTrip([value]), [value]);
  }
  assert.deepEqual(roundTrip([5n, float(-0), true, "[]"]), [5, -0, "true", []]);
});

Deno.test("any nested value survives a parameter, a clause and a copy", () => {
  const { value } = fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      anyText.filter((text) => text !== "[]"),
      fc.maxSafeInteger(),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      fc.bigInt({ min: 2n ** 53n }),
      fc.array(tie("value"), { maxLength: 4 }),
    ),
  }));
  const check = (value: Value) => {
    prolog.assert([compound("kept", 1, value), compound("kept", 2, value)]);
    const goal = "findall(V, retract(kept(_, V)), [X, Y]), X == Y, X == ?";
    assert.deepEqual(xs(prolog, goal, [value]), [value]);
  };
  fc.assert(fc.property(value, check), { seed: 1 });
});

Deno.test("any text survives as characters and as codes", () => {
  const check = (text: string) => {
    for (const packed of [chars(text), codes(text)]) {
      const goal = "X = ?, reverse(X, R), reverse(R, Y), length(X, N)";
      const shape = { X: to.text, Y: to.text, N: to.integer };
      const answer = prolog.query(goal, [packed]).scan(shape).onceSync();
      assert.deepEqual(answer, { X: text, Y: text, N: [...text].length });
    }
  };
  fc.assert(fc.property(anyText, check), { seed: 2, examples: ODD_TEXTS.map((text) => [text]) });
});

Deno.test("a list is an array, whatever it holds", () => {
  assert.deepEqual(xs(prolog, `member(X, ["ab", [a,b], [97], [], ""])`), [
    ["a", "b"],
    ["a", "b"],
    [97],
    [],
    [],
  ]);
  assert.deepEqual(roundTrip(codes("a🌳")), [97, 0x1f333]);
  assert.deepEqual(roundTrip(chars("a", [1])), ["a", 1]);
});

Deno.test("compounds, rationals, partial lists and variables come out as terms", () => {
  for (const term of [compound("f", "a", [1]), rational(1n, 3n), list([1], "end")]) {
    assert.ok(term.equals(roundTrip(term) as Term));
  }
  const { X, Y, Z } = prolog.query("X = [Y, f(Y)], Z = Z").onceSync();
  assert.ok(Y instanceof Variable && Z instanceof Variable && Y !== Z);
  assert.ok(Array.isArray(X) && X[0] === Y && X[1].arg(0) === Y);
});

Deno.test("a variable is shared between parameters, and is left unbound for the host", () => {
  const x = variable("Shared");
  assert.equal(prolog.query("? = 1, ? == f(1)", [x, compound("f", x)]).holdsSync(), true);
  assert.equal(prolog.query("var(?)", [x]).holdsSync(), true);
});

Deno.test("a handle is an opaque constant, and comes back as the same object", () => {
  for (const object of [new Map(), () => 1, [1], null, undefined, "text", Promise.resolve()]) {
    assert.equal(roundTrip(handle(object)), object);
    assert.equal((roundTrip([handle(object)]) as unknown[])[0], object);
  }
  const [a, b] = [{}, {}];
  const goal = "A = ?, A == ?, A \\== ?, atomic(A), \\+ atom(A), \\+ callable(A)";
  assert.equal(prolog.query(goal, [handle(a), handle(a), handle(b)]).holdsSync(), true);
  prolog.assert([compound("held", handle(a), 1), compound("held", handle(b), 2)]);
  assert.deepEqual(xs(prolog, "held(?, X)", [handle(b)]), [2]);
});

Deno.test("an object with functor, arity and arg is a compound", () => {
  class Point implements CompoundLike {
    functor = "point";
    arity = 2;
    constructor(readonly x: Value, readonly y: Value) {}
    arg(index: number): Value {
      return index === 0 ? this.x : this.y;
    }
  }
  assert.equal(sourceOf([new Point(1, new Point("a", [2]))]), "[point(1,point(a,[2]))]");
  prolog.assert([new Point(3, 4)]);
  assert.deepEqual(prolog.query(new Point(3, variable("Y"))).onceSync(), { Y: 4 });
});

Deno.test("anything else is a TypeError that names the parameter and what to use", () => {
  const cyclic: unknown[] = [1];
  cyclic.push([cyclic]);
  const cases: [unknown, RegExp][] = [
    [undefined, /variable\(\)/],
    [null, /variable\(\)/],
    [NaN, /finite/],
    [-Infinity, /finite/],
    [{ a: 1 }, /json\(value\)/],
    [new Date(), /Date.*handle\(value\)/],
    [new Set(), /lazyList/],
    [Promise.resolve(1), /await/],
    [Symbol("s"), /handle/],
    [() => 1, /handle/],
    [[1, [null]], /\[1\]\[0\]/],
    [new Array(2), /\[0\]/],
    [cyclic, /contains itself/],
  ];
  for (const [value, advice] of cases) {
    const run = () => xs(prolog, "? = ?", [1, value as Value]);
    assert.throws(run, { name: "TypeError", message: /parameter 2/ });
    assert.throws(run, advice);
  }
  assert.equal(openQueries(prolog), 0);
});

Deno.test("a cyclic answer has no plain form, but has a substitution", () => {
  for (const goal of ["X = f(X)", "X = [1|X]", "X = [X]", "X = [[f(X)]]", `append("ab", X, X)`]) {
    assert.throws(() => prolog.query(goal).onceSync(), /substitutions\(\)/, goal);
    assert.equal(prolog.query(goal).holdsSync(), true);
  }
  const answer = prolog.query("X = f(X)").substitutions().onceSync();
  const term = answer.get("X")!;
  assert.ok(term.kind === "compound" && answer.get(term.arg(0) as Variable)!.equals(term));
  assert.deepEqual(prolog.query("_X = f(_X), Y = 1").onceSync(), { Y: 1 });
});

testAtScale("values cross at any depth and length", () => {
  const long = Array.from({ length: 200_000 }, (_, i) => i);
  assert.deepEqual(roundTrip(long), long);

  let deep: Value = [];
  let term: Term = atom("leaf");
  for (let i = 0; i < 20_000; i++) [deep, term] = [[deep], compound("f", term, i)];
  let depth = 0;
  for (let at = roundTrip(deep) as unknown[]; at.length > 0; at = at[0] as unknown[]) depth++;
  assert.equal(depth, 20_000);
  assert.ok(term.equals(roundTrip(term) as Term));
});

testAtScale("what a value shares stays shared", () => {
  let shared: Value = [];
  for (let i = 0; i < 100; i++) shared = [shared, shared];
  let depth = 0;
  for (let at = roundTrip(shared) as unknown[]; at.length > 0; at = at[1] as unknown[]) depth++;
  assert.equal(depth, 100);
});

Deno.test('with strings: "chars", text is data and atoms stay apart', () => {
  const prolog = createProlog({ strings: "chars" });
  const { X, A, E, M, C } = prolog
    .query("X = ?, X == [o,a,k], A = oak, E = ?, M = [[a,b], c, 1], C = [97]", ["oak", ""])
    .onceSync();
  assert.deepEqual([X, E, C], ["oak", [], [97]]);
  assert.ok(A instanceof Atom && A.name === "oak");
  assert.deepEqual(M, ["ab", atom("c"), 1]);
  assert.deepEqual(xs(prolog, "X = ?", [["ab", "cd"]]), [["ab", "cd"]]);
  assert.deepEqual(xs(prolog, "X = ?", [ODD_TEXTS.slice(1)]), [ODD_TEXTS.slice(1)]);
  assert.equal(prolog.query("atom(?), ? == true", [atom("oak"), true]).holdsSync(), true);
  prolog.consultSync("word(?).", ["ash"]);
  assert.equal(prolog.query(`word([a,s,h])`).holdsSync(), true);
  const scanned = prolog.query(`X = ["ab", c]`).scan({ X: to.list(to.value) }).onceSync();
  assert.deepEqual(scanned.X, ["ab", atom("c")]);
});

Deno.test("json() and to.json carry any JSON value", () => {
  const check = (value: unknown) => {
    const plain = JSON.parse(JSON.stringify(value));
    assert.deepEqual(echo([json(plain)]).scan({ X: to.json }).onceSync().X, plain);
  };
  const examples = ['{"__proto__": {"admin": true}}', '["", [], {}, "[]", "true", null, 1e-7]']
    .map((text): [unknown] => [JSON.parse(text)]);
  fc.assert(fc.property<[unknown]>(fc.jsonValue(), check), { seed: 3, examples });
  assert.ok(is.callable(roundTrip(json({ a: 1 })) as Term));
  assert.throws(() => json({ a: [1n, () => 1] }), TypeError);
  assert.throws(() => echo([compound("f", 1)]).scan({ X: to.json }).onceSync(), /f\(1\)/);
});

/** The numbers from 0, with a record of what was pulled and whether it was closed. */
function counter() {
  const state = { pulled: 0, isClosed: false };
  function* numbers() {
    try {
      for (;;) yield state.pulled++;
    } finally {
      state.isClosed = true;
    }
  }
  return { state, numbers: numbers() };
}

Deno.test("a lazy list is pulled on demand, once, and closed with its query", () => {
  const { state, numbers } = counter();
  const goal = "_L = ?, (_L = [_, _, X|_] ; _L = [_, X|_] ; member(X, _L), X > 3, !)";
  assert.deepEqual(xs(prolog, goal, [lazyList(numbers)]), [2, 1, 4]);
  assert.deepEqual(state, { pulled: 5, isClosed: true });
});

Deno.test("a lazy list is a list to built-ins, libraries and grammars", () => {
  const run = (goal: string, items: Value[] = [3, 1, 2]) => xs(prolog, goal, [lazyList(items)]);
  assert.deepEqual(run("length(?, X)"), [3]);
  assert.deepEqual(run("append(?, [4], X)"), [[3, 1, 2, 4]]);
  assert.deepEqual(run("sum_list(?, X)"), [6]);
  assert.deepEqual(run("nth0(1, ?, X)"), [1]);
  assert.deepEqual(run("memberchk(2, ?), X = yes"), ["yes"]);
  assert.deepEqual(run("phrase(([3], seq(X)), ?)"), [[1, 2]]);
  assert.deepEqual(run("X = ?, length(X, _)"), [[3, 1, 2]]);
  assert.deepEqual(run("? = [], X = empty", []), ["empty"]);
});

for (
  const [goal, items, expected] of [
    ["msort(?, X)", [3, 1, 2], [1, 2, 3]],
    ["sort(?, X)", [3, 1, 3], [1, 3]],
    ["sort(?, X)", [], []],
    ["sort(0, @>=, [2|?], X)", [3, 1], [3, 2, 1]],
    ["_L = ?, copy_term(_L, _C), msort(_L, _), msort(_C, X)", [2, 1], [1, 2]],
    ["_L = ?, keysort(_L, [X-_|_])", [compound("-", 2, 0), compound("-", 1, 0)], 1],
    ["atom_chars(X, ?)", ["o", "a", "k"], "oak"],
    ["atom_codes(X, ?)", [111, 97, 107], "oak"],
    ["number_chars(X, ?)", ["4", "2"], 42],
    ["atomic_list_concat(?, X)", ["a", 1], "a1"],
    ["atomic_list_concat(?, -, X)", ["a", 1], "a-1"],
    ["format(atom(X), '~s', [?])", ["o", "k"], "ok"],
    ["_T =.. ?, arg(1, _T, X)", ["f", 1], 1],
    ["compound_name_arguments(_T, f, ?), arg(1, _T, X)", [7], 7],
    ["random_member(X, ?)", [7], 7],
    ["_T =.. [f|?], arg(2, _T, X)", [1, 2], 2],
  ] as [string, Value[], unknown][]
) {
  Deno.test(`${goal} reads a lazy list of ${items.length} to its end`, () => {
    assert.deepEqual(xs(prolog, goal, [lazyList(items)]), [expected]);
  });
}

Deno.test("the readers of lists and of text read a lazy list to its end", () => {
  const query = prolog.query("X = ?, Y = ?", [lazyList([1, 2]), lazyList(["o", "k"])]);
  const answer = query.scan({ X: to.list(to.integer), Y: to.text }).onceSync();
  assert.deepEqual(answer, { X: [1, 2], Y: "ok" });
});

Deno.test("reading a whole lazy list keeps to the limits, and says when it can't wait", async () => {
  const small = createProlog({ memoryLimit: 1 << 20 });
  const endless = () => [lazyList(counter().numbers)];
  assert.throws(() => xs(small, "msort(?, X)", endless()), raising("resource_error(memory)"));
  assert.deepEqual(xs(small, "atom_codes(oak, ?), X = 1", endless()), []);
  const stream = () => [lazyList(ReadableStream.from([2, 1]))];
  await assert.rejects(small.query("msort(?, _)", stream()).once(), /length\/2 first/);
  const sorting = small.query("_L = ?, length(_L, _), msort(_L, X)", stream());
  assert.deepEqual(await sorting.once(), { X: [1, 2] });
});

testAtScale("a copy of a lazy list keeps its place while the original is read on", () => {
  const prolog = createProlog({ memoryLimit: 16 << 20 });
  const goal = "? = [_|_L], findall(_L, true, [_C]), nth0(40000, _L, _), nth0(5, _C, X)";
  assert.deepEqual(xs(prolog, goal, [lazyList(counter().numbers)]), [6]);
});

Deno.test("a lazy list may be asynchronous, and may throw", async () => {
  const failure = new Error("the source broke");
  async function* words() {
    yield "oak";
    yield "ash";
    throw failure;
  }
  const query = (goal: string) => prolog.query(goal, [lazyList(words())]);
  assert.deepEqual(await query("? = [_, X|_]").once(), { X: "ash" });
  await assert.rejects(query("length(?, _)").once(), exactly(failure));
  assert.throws(() => query("? = [_|_]").onceSync(), /for await/);
  const stream = ReadableStream.from([1, 2]);
  assert.deepEqual(await prolog.query("sum_list(?, X)", [lazyList(stream)]).once(), { X: 3 });
  assert.throws(() => xs(prolog, "? = [_]", [lazyList([null as never])]), /item of a lazy list/);
  assert.throws(() => prolog.assert([compound("a", lazyList([]))]), /lazy list/);
  assert.throws(() => prolog.consultSync("a(?).", [lazyList([])]), /lazy list/);
  assert.throws(() => prolog.consultSync("a(?).", [[1, lazyList([])]]), /lazy list/);
});

testAtScale("what has been read of a lazy list is freed", () => {
  const program = "skip(0, [X|_], X) :- !. skip(N, [_|T], X) :- M is N - 1, skip(M, T, X).";
  const prolog = createProlog({ memoryLimit: 1 << 20 }, program);
  assert.deepEqual(xs(prolog, "skip(50000, ?, X)", [lazyList(counter().numbers)]), [50_000]);
  const whole = () =>
    xs(prolog, "_L = ?, length(_L, X), nonvar(_L)", [lazyList(counter().numbers)]);
  assert.throws(whole, raising("resource_error(memory)"));
});
