// Files as people save them.

import assert from "node:assert/strict";
import fc from "fast-check";
import { denoFiles, MemoryFiles, type PrologSyntaxError } from "../../mod.ts";
import { createProlog, outcomeOf, testAtScale } from "../support/prolog.ts";
import { createSite } from "./support.ts";

const PROGRAM = `% Trees of the wood
tree(érable, 'one \\
line'). /* over
two lines */
tree('🌳', "ab").
lone(X) :- tree(_, _).
`;

const utf8 = (text: string) => new TextEncoder().encode(text);

function utf16(text: string, isLittleEndian: boolean): Uint8Array {
  const marked = `\ufeff${text}`;
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let i = 0; i < marked.length; i++) {
    view.setUint16(2 * i, marked.charCodeAt(i), isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}

const script = PROGRAM.replace(/.*/, "#!/usr/bin/env hornbeam");
const withLayout = (layout: string) => PROGRAM.replace(/(?<=[,.-]) /g, layout);

const FORMS = {
  "UTF-8": PROGRAM,
  "a byte-order mark": `\ufeff${PROGRAM}`,
  "CRLF": PROGRAM.replaceAll("\n", "\r\n"),
  "CR": PROGRAM.replaceAll("\n", "\r"),
  "UTF-16LE": utf16(PROGRAM.replaceAll("\n", "\r\n"), true),
  "UTF-16BE": utf16(PROGRAM, false),
  "a #! line": script,
  "a mark, a #! line and CR": `\ufeff${script.replaceAll("\n", "\r")}`,
  "no final newline": PROGRAM.trimEnd(),
  "a last comment with no newline": `${PROGRAM}% end`,
  "tabs": withLayout("\t"),
  "form feeds": withLayout("\f"),
  "no-break spaces": withLayout("\u00a0"),
};

const TREES = "X = érable, Y = 'one line' ; X = 🌳, Y = [a,b]";

for (const [form, contents] of Object.entries(FORMS)) {
  Deno.test(`a file with ${form} gives the same clauses, on the same lines`, () => {
    using site = createSite({ "wood.pl": contents });
    assert.equal(site.outcome("consult(wood), tree(X, Y)"), TREES);
    assert.deepEqual(site.messages, ["Warning: wood.pl:6: Singleton variable X"]);
  });
  if (typeof contents !== "string") continue;
  Deno.test(`a text with ${form} gives the same clauses`, () => {
    using site = createSite();
    site.load(contents);
    assert.equal(site.outcome("tree(X, Y)"), TREES);
  });
}

Deno.test("an empty file, or one with only a mark, is a program", () => {
  using site = createSite({ "empty.pl": "", "mark.pl": "\ufeff" });
  assert.equal(site.outcome("consult([empty, mark])"), "true");
});

Deno.test("a path on disk may have spaces and accents", () => {
  const folder = Deno.makeTempDirSync({ prefix: "forêt noire " });
  try {
    Deno.writeTextFileSync(`${folder}/mes règles.pl`, ":- include('les chênes').");
    Deno.writeTextFileSync(`${folder}/les chênes.pl`, "tree(oak).");
    using prolog = createProlog({ files: denoFiles });
    prolog.query("consult(?)", [`${folder}/mes règles`]).onceSync();
    assert.equal(outcomeOf(prolog, "tree(X)"), "X = oak");
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

const UNREADABLE = {
  "Latin-1": [
    new Uint8Array([...utf8("a.\nb(caf"), 0xe9, ...utf8(").")]),
    /f\.pl:2:6.*0xE9.*UTF-8/,
  ],
  "half of a UTF-16 unit": [utf16("a.\nb.", true).slice(0, -1), /f\.pl:2:2.*UTF-16/],
  "UTF-16 without a mark": [utf16("a.\n", true).slice(2), /f\.pl:1:2.*UTF-16/],
  "typographic single quotes": ["a.\nb(‘oak’).", /f\.pl:2:3.*typographic/],
  "typographic double quotes": ["a.\nb(“oak”).", /f\.pl:2:3.*typographic/],
  "no final dot": ["a.\nb(oak)\n", /f\.pl:2:7.*\./],
  "no dot between clauses": ["a(1)\nb(2).", /f\.pl:[12]:.*missing/],
  "an open quote": ["a.\nb('oak).\nc.", /f\.pl:2:3.*quote/],
  "an open string": ['a.\nb("oak', /f\.pl:2:3.*quote/],
  "an open comment": ["a.\n  /* oak\nb.\n", /f\.pl:2:3.*comment/],
} as const;

for (const [fault, [contents, message]] of Object.entries(UNREADABLE)) {
  Deno.test(`the error for ${fault} names the cause and the place`, () => {
    using site = createSite({ "f.pl": contents });
    assert.throws(() => site.load(":- consult(f)."), { message });
  });
}

Deno.test("the error for a missing file or a directory names it and the cause", () => {
  using site = createSite({ "wood/oak.pl": "" });
  assert.throws(() => site.load("\n:- consult(elm).", "main"), { message: /main:2:.*elm/ });
  assert.throws(() => site.load(":- consult(wood)."), { message: /wood.*directory/ });
});

Deno.test("an instance without files refuses to consult one", () => {
  using prolog = createProlog();
  assert.equal(outcomeOf(prolog, "consult(wood)"), "permission_error(open,source_sink,wood)");
});

testAtScale("a long file reads as its text does, wherever its pieces end", () => {
  const sized = (build: (length: number) => string) =>
    fc.oneof(fc.nat(50), fc.nat(50), fc.nat(90_000)).map(build);
  const piece = fc.oneof(
    sized((n) => `p(${"é".repeat(n + 1)}).\r\n`),
    sized((n) => `/*${"p(no). ".repeat(n / 7)}*/`),
    sized((n) => `%${"🌳".repeat(n / 2)}\n`),
    sized((n) => `p('${"a. \\\r\n".repeat(n / 6)}').\n`),
    sized((n) => `p(Lone) :- ${"1.5 > 1,\n".repeat(n / 90)} fail. `),
    sized((n) => "p(1.5).\n".repeat(n / 80) + " ".repeat(n)),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 8, maxLength: 16 }), (pieces) => {
      const text = pieces.join("");
      const results = [":- include(f).", text].map((program) => {
        using site = createSite({ "f.pl": text });
        site.load(`:- dynamic(p/1). ${program}`, "f.pl");
        return [site.prolog.query("p(X)").allSync(), site.messages];
      });
      assert.deepEqual(results[0], results[1]);
    }),
    { seed: 1, numRuns: 15 },
  );
});

testAtScale("errors far into a file have their places", () => {
  const facts = "p(1).\n".repeat(20_000);
  using site = createSite({ "f.pl": `${facts}p(a b).\n${facts} /* open\n${facts}` });
  assert.throws(() => site.load(":- include(f)."), (error: PrologSyntaxError) => {
    const places = [error, ...error.others].map(({ line, column }) => [line, column]);
    assert.deepEqual(places, [[20_001, 5], [40_002, 2]]);
    return true;
  });
});

testAtScale("a load that goes on after errors stops at bytes that are not text", () => {
  using site = createSite({ "f.pl": new Uint8Array([...utf8("p(1).\n".repeat(30_000)), 0xff]) });
  assert.equal(site.outcome("consult(f)"), "true");
  assert.equal(site.messages.length, 1);
  assert.match(site.messages[0], /f\.pl:30001:1.*0xFF/);
});

for (const start of ["", "end_of_file.", ":- throw(up).", "a b.", ":- halt.", ":- repeat, fail."]) {
  Deno.test(`a long file that starts with "${start}" is closed`, () => {
    const store = new MemoryFiles({ "f.pl": `${start}${" ".repeat(200_000)}` });
    let open = 0;
    const files = {
      stat: (path: string) => store.stat(path),
      open(path: string, mode: "read") {
        const file = store.open(path, mode);
        open++;
        return { read: (bytes: Uint8Array) => file.read(bytes), write() {}, close: () => open-- };
      },
    };
    using prolog = createProlog({ files });
    const load = () => prolog.consultSync(":- consult(f).", [], { maxInferences: 10_000 });
    if (start === "" || start === "end_of_file.") load();
    else assert.throws(load);
    assert.equal(open, 0);
  });
}
