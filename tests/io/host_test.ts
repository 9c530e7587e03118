// Streams as a host sees them: waiting, failing, isolation and size.

import assert from "node:assert/strict";
import { type Files, LimitError, MemoryFiles, to } from "../../mod.ts";
import { createProlog, outcomeOf, testAtScale } from "../support/prolog.ts";
import { sampleFiles, testFileCases } from "./helpers.ts";

const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** Gives a byte at a time, and only when asked. */
function trickle(text: string) {
  const bytes = [...new TextEncoder().encode(text)];
  return new ReadableStream<Uint8Array>({
    pull(controller) {
      if (bytes.length === 0) controller.close();
      else controller.enqueue(new Uint8Array(bytes.splice(0, 1)));
    },
  }, { highWaterMark: 0 });
}

const WAITING = [
  [
    "read(A), read(B), read(C), R = [A,B,C]",
    "f(1.5, 'a. b'). /* . */ é.",
    "[f(1.5,'a. b'),é,end_of_file]",
  ],
  ["peek_char(A), get_code(B), at_end_of_stream, R = A-B", "🌳", "🌳 -127795"],
  [
    "read_line_to_string(user_input, A), get_n_chars(user_input, 2, B), R = A-B",
    "a\r\n🌳bc",
    "[a]-[🌳,b]",
  ],
  ['read_string(user_input, ",", "", _, R)', "ab,c", "[a,b]"],
  ['phrase_from_stream((..., "b", [R], "d"), user_input)', "abxbcd", "c"],
];

for (const [body, input, expected] of WAITING) {
  Deno.test(`waits for input: ${body}`, async () => {
    using prolog = createProlog({ input: trickle(input) }, `result(R) :- ${body}.`);
    assert.equal((await prolog.query("result(R)").scan({ R: to.source }).once()).R, expected);
  });
}

Deno.test("a query that waits for input lets others run, and has shown its prompt", async () => {
  const input = new TransformStream<string, string>();
  let shown = "";
  const output = new WritableStream<Uint8Array>({
    write: (bytes) => void (shown += new TextDecoder().decode(bytes)),
  });
  using prolog = createProlog({ input: input.readable, output });
  const answer = prolog.query("write('Tree? '), read(R)").scan({ R: to.source }).once();
  await nextTurn();
  assert.equal(shown, "Tree? ");
  assert.equal(outcomeOf(prolog, "X is 1 + 1"), "X = 2");
  await input.writable.getWriter().write("oak.\n");
  assert.equal((await answer).R, "oak");
});

Deno.test("a writer goes no faster than the host takes its output", async () => {
  const { promise: released, resolve: release } = Promise.withResolvers<void>();
  let pieces = 0;
  const output = new WritableStream<Uint8Array>({ write: () => (pieces++, released) });
  using prolog = createProlog({ output }, ":- dynamic(written/1).");
  const done = prolog.query("forall(between(1, 100, I), (writeln(I), assertz(written(I))))")
    .holds();
  await nextTurn();
  assert.equal(outcomeOf(prolog, "written(5)"), "false");
  release();
  assert(await done);
  assert.equal(pieces, 100);
});

Deno.test("a full disk is an error at the write, the flush or the close", () => {
  using prolog = createProlog({ files: new MemoryFiles({}, { capacity: 1000 }) });
  const failure = (goal: string) =>
    outcomeOf(prolog, `open(f, write, _S), ${goal}`).replace(/\d+/, "N");
  assert.equal(failure("tab(_S, 100000)"), "io_error(write,'$stream'(N))");
  assert.equal(failure("tab(_S, 2000), flush_output(_S)"), "io_error(write,'$stream'(N))");
  assert.equal(failure("tab(_S, 2000), close(_S)"), "io_error(write,'$stream'(N))");
  assert.equal(failure("tab(_S, 2000), close(_S, [force(true)]), \\+ is_stream(_S)"), "true");
});

Deno.test("an isolated query changes no syntax, and its streams close with it", () => {
  const files = sampleFiles();
  using prolog = createProlog({ files });
  const holds = (goal: string) => prolog.query(goal, [], { isolated: true }).holdsSync();
  assert.throws(() => holds("op(200, xfx, a)"), /permission/i);
  assert.throws(() => holds("char_conversion(a, b)"), /permission/i);
  assert(holds("open(new, write, _, [alias(out)]), write(out, a)"));
  assert.equal(outcomeOf(prolog, "is_stream(out)"), "false");
  assert.equal(files.readText("new"), "a");
});

Deno.test("a query that is stopped while it captures leaves the output as it was", () => {
  let text = "";
  using prolog = createProlog({ output: (piece) => text += piece });
  const endless = prolog.query("with_output_to(atom(_), (repeat, write(a), fail))", [], {
    maxInferences: 500,
  });
  assert.throws(() => endless.holdsSync(), LimitError);
  assert.equal(outcomeOf(prolog, "write(b)"), "true");
  assert.equal(text, "b");
});

const GRAMMARS = String.raw`
  lines(N0, N) --> [C], !, { C == '\n' -> N1 is N0 + 1 ; N1 = N0 }, lines(N1, N).
  lines(N, N) --> [].
  greedy --> [_], greedy.
  greedy --> [].
  nest(0, T, T) :- !.
  nest(N, T0, T) :- M is N - 1, nest(M, a - [s(T0)], T).
  doubled(0, a) :- !.
  doubled(N, f(T, T)) :- M is N - 1, doubled(M, T).`;

testFileCases("lazy input", [
  ["phrase_from_file(lines(0, N), lines)", "N = 3"],
  ["phrase_from_file([], empty)", "true"],
  ["phrase_from_file((..., [C], ...), wide)", "C = é ; C = 🌳"],
  ["phrase_from_file(seq(Cs), bytes, [type(binary)])", "Cs = ['\\0\\',ÿ,'\\a']"],
  ["set_prolog_flag(double_quotes, codes), phrase_from_file(seq(Cs), word)", "Cs = [111,97,107]"],
  ['\\+ phrase_from_file("elm", word), \\+ stream_property(_, file_name(_))', "true"],
  ["phrase_from_file(..., latin)", "representation_error(character)"],
  ["phrase_from_file(..., missing)", "existence_error(source_sink,missing)"],
  ["phrase_from_file(_, word)", "instantiation_error"],
  ["phrase_from_stream(..., user_output)", "permission_error(input,stream,user_output)"],
  ["put_attr(_L, '$lazy_input', forged), _L = []", "type_error(lazy_input,forged)"],
  ['phrase_to_file("\\xff\\", new, [type(binary)]), size_file(new, N)', "N = 1"],
  ["\\+ phrase_to_file({fail}, word), size_file(word, N)", "N = 3"],
  ['phrase_to_stream(("a" | "b"), user_output)', "true", "a"],
], { program: GRAMMARS });

/** Every file is `count` times `piece`, and takes no memory. */
function repeating(piece: string, count: number): Files {
  const bytes = new TextEncoder().encode(piece);
  return {
    stat: () => undefined,
    open() {
      let left = count;
      const read = (buffer: Uint8Array) => left-- > 0 ? (buffer.set(bytes), bytes.length) : 0;
      return { read, write() {}, close() {} };
    },
  };
}

Deno.test("a grammar backtracks over the ends of chunks", () => {
  using prolog = createProlog({ files: repeating("ab", 40) });
  assert.equal(
    outcomeOf(prolog, 'findall(x, phrase_from_file((..., "ba", ...), f), _Xs), length(_Xs, N)'),
    "N = 39",
  );
});

Deno.test("a lazy list notices that something else has read its stream", () => {
  using prolog = createProlog({ files: repeating("a".repeat(60_000), 3) });
  assert.equal(
    outcomeOf(
      prolog,
      "open(f, read, _S), stream_to_lazy_list(_S, _L), get_char(_S, _), memberchk(b, _L)",
    ),
    "permission_error(input,moved_stream,'$stream'(3))",
  );
});

testAtScale("a deterministic grammar reads a file larger than the memory limit", () => {
  const files = repeating("a".repeat(19_999) + "\n", 150);
  using prolog = createProlog({ files, memoryLimit: 2 << 20 }, GRAMMARS);
  assert.equal(outcomeOf(prolog, "phrase_from_file(lines(0, N), f)"), "N = 150");
  assert.equal(outcomeOf(prolog, "phrase_from_file(greedy, f)"), "resource_error(memory)");
});

testAtScale("a deep term is written and read back", () => {
  using prolog = createProlog({ files: new MemoryFiles() }, GRAMMARS);
  const goal = "nest(20000, z, _T), open(f, write, _S), writeq(_S, _T), write(_S, .), close(_S), " +
    "read_file_to_terms(f, [_Back], []), _Back == _T";
  assert.equal(outcomeOf(prolog, `\\+ \\+ (${goal})`), "true");
});

testAtScale("text that would pass the memory limit is refused", () => {
  using prolog = createProlog({
    files: repeating("[a,".repeat(1000), Infinity),
    memoryLimit: 2 << 20,
  }, GRAMMARS);
  for (
    const goal of [
      "doubled(100, _T), write(_T)",
      "doubled(100, _T), portray_clause(_T)",
      "with_output_to(atom(_), (repeat, tab(1000), fail))",
      "open(f, read, _S), read(_S, _)",
      "open(f, read, _S), read_line_to_string(_S, _)",
      "read_file_to_string(f, _, [])",
    ]
  ) assert.equal(outcomeOf(prolog, goal), "resource_error(memory)", goal);
});
