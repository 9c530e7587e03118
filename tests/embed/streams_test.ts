import assert from "node:assert/strict";
import { createProlog } from "../support/prolog.ts";
import { delay, openQueries, xs } from "./helpers.ts";

const encode = (text: string) => new TextEncoder().encode(text);

Deno.test("output goes to the console a line at a time, unless it is null", () => {
  const { log, error } = console;
  const lines: string[] = [];
  console.log = (line) => lines.push(`log ${line}`);
  console.error = (line) => lines.push(`error ${line}`);
  try {
    const goal = "write(a), write('%s'), nl, write(user_error, 'b\\n'), write(c)";
    xs(createProlog(), goal);
    xs(createProlog({ output: null, errorOutput: null }), goal);
  } finally {
    Object.assign(console, { log, error });
  }
  assert.deepEqual(lines, ["log a%s", "error b", "log c"]);
});

Deno.test("input is a string, bytes or a stream, and by default empty", async () => {
  const text = "tree('🌳'). next.";
  const bytewise = ReadableStream.from([...encode(text)].map((byte) => Uint8Array.of(byte)));
  for (
    const input of [text, encode(text), bytewise, ReadableStream.from(["tree('🌳'", "). next."])]
  ) {
    const prolog = createProlog({ input });
    assert.deepEqual(await prolog.query("read(tree(X))").once(), { X: "🌳" });
    assert.deepEqual(await prolog.query("read(X), read(Y)").once(), {
      X: "next",
      Y: "end_of_file",
    });
  }
  assert.deepEqual(xs(createProlog(), "read(X)"), ["end_of_file"]);
});

Deno.test("read/1 waits without blocking, within limits, and loses no input", async () => {
  const { readable, writable } = new TransformStream<Uint8Array>();
  const writer = writable.getWriter();
  const prolog = createProlog({ input: readable });
  writer.write(encode("tree(oa"));
  await assert.rejects(prolog.query("read(_)", [], { timeout: 5 }).once(), { name: "LimitError" });
  assert.throws(() => xs(prolog, "read(X)"), /for await/);
  const reading = prolog.query("read(tree(X))").once();
  await delay(1);
  assert.deepEqual(xs(prolog, "X = other"), ["other"]);
  writer.write(encode("k).\n"));
  assert.deepEqual(await reading, { X: "oak" });
});

Deno.test("output waits for a slow stream, and has all arrived when the query settles", async () => {
  const { promise: gate, resolve: open } = Promise.withResolvers<void>();
  let text = "";
  const output = new WritableStream<Uint8Array>({
    write: (bytes) => gate.then(() => void (text += new TextDecoder().decode(bytes))),
  });
  const prolog = createProlog({ output }, ":- dynamic(sent/1).");
  const goal = "forall(between(1, 200, N), (write(N), nl, assertz(sent(N)))), write(end)";
  const writing = prolog.query(goal).once();
  await delay(10);
  assert.ok(xs(prolog, "sent(X)").length < 3);
  open();
  await writing;
  assert.equal(text, Array.from({ length: 200 }, (_, i) => `${i + 1}\n`).join("") + "end");
  assert.equal(output.locked, false);
});

Deno.test("a stream that never drains does not outlast the limits", async () => {
  for (
    const goal of ["repeat, write(a), nl, fail", "write(a)", "write(a), fail", "write(a), throw(b)"]
  ) {
    const prolog = createProlog({
      output: new WritableStream({ write: () => new Promise(() => {}) }),
    });
    await assert.rejects(prolog.query(goal, [], { timeout: 5 }).once());
    assert.equal(openQueries(prolog), 0);
    assert.equal(await prolog.query("true").holds(), true);
  }
});

Deno.test("the failure of an output reaches the caller", async () => {
  const failure = new Error("disk full");
  const write = () => {
    throw failure;
  };
  for (const output of [write, new WritableStream({ write })]) {
    const prolog = createProlog({ output });
    await assert.rejects(prolog.query("write(a), nl").once(), /disk full/);
    assert.equal(await prolog.query("true").holds(), true);
  }
});

Deno.test("each query has a current output of its own", async () => {
  let printed = "";
  const prolog = createProlog({ output: (text) => printed += text });
  prolog.define("pause", [], () => delay(1).then(() => true));
  const capturing = prolog.query("with_output_to(atom(X), (write(a), pause, write(b)))").once();
  xs(prolog, "write(c)");
  assert.deepEqual([await capturing, printed], [{ X: "ab" }, "c"]);
});

Deno.test("closing an instance lets go of its input", async () => {
  const input = new ReadableStream<Uint8Array>();
  const prolog = createProlog({ input });
  const reading = prolog.query("read(_)").once();
  prolog.close();
  await assert.rejects(reading, { name: "ClosedError" });
  await delay(0);
  assert.equal(input.locked, false);
});
