import assert from "node:assert/strict";
import fc from "fast-check";
import { MemoryFiles, StreamTable, WouldBlock } from "../../lib/streams/mod.ts";
import { assertRaises, inPieces, rest, retrying, utf16, utf8 } from "./helpers.ts";

const SAMPLE = "a\0é\r\n€🌳\ufeff.";

const savings = [
  ["UTF-8", utf8(SAMPLE)],
  ["UTF-8 with a mark", utf8("\ufeff" + SAMPLE)],
  ["UTF-16LE with a mark", utf16("\ufeff" + SAMPLE, true)],
  ["UTF-16BE with a mark", utf16("\ufeff" + SAMPLE, false)],
  ["a string", SAMPLE],
  ["a string with a mark", "\ufeff" + SAMPLE],
];

for (const [name, data] of savings) {
  Deno.test(`${name} reads the same in pieces of every size`, () => {
    for (let size = 1; size <= data.length; size++) {
      const stream = inPieces(data, size);
      assert.equal(rest(stream), SAMPLE);
      const { characters, line, column, bytes } = stream.position;
      assert.deepEqual([characters, line, column], [9, 2, 4]);
      if (typeof data !== "string") assert.equal(bytes, data.length);
    }
  });
}

Deno.test("lone surrogates in a string or in UTF-16 are characters", () => {
  const text = "\udc00a\ud800b\ud800";
  assert.equal(rest(inPieces(text, 1)), text);
  assert.equal(rest(inPieces(utf16("\ufeff" + text, true), 3)), text);
});

const malformed = [
  ["Latin-1", [0x61, 0x0a, 0x62, 0xe9, 0x63], /input:2:2: the byte 0xE9 is not UTF-8/],
  ["a stray continuation byte", [0x80], /input:1:1: the byte 0x80/],
  ["an overlong form", [0xc0, 0xaf], /0xC0/],
  ["an encoded surrogate", [0xed, 0xa0, 0x80], /0xED/],
  ["a code past U+10FFFF", [0xf4, 0x90, 0x80, 0x80], /0xF4/],
  ["a character cut short", [0x61, 0xe2, 0x82], /input:1:2: the byte 0xE2/],
  ["half a mark", [0xef, 0xbb], /0xEF/],
  ["UTF-16 of odd length", [0xff, 0xfe, 0x61, 0x00, 0x62], /input:1:2: .* UTF-16/],
];

for (const [name, bytes, message] of malformed) {
  Deno.test(`${name} is an error that names the place`, () => {
    for (const size of [1, 2, 100]) {
      const stream = inPieces(new Uint8Array(bytes), size);
      assertRaises(() => rest(stream), "representation_error(character)", message);
    }
  });
}

Deno.test("peeking stays before a bad byte, and getting moves past it", () => {
  const stream = inPieces(new Uint8Array([0xe9, 0x61]), 9);
  assert.throws(() => stream.peekCode());
  assert.throws(() => stream.getCode());
  assert.equal(rest(stream), "a");
});

Deno.test("any bytes decode as TextDecoder decodes them, or are refused as it refuses them", () => {
  const byte = fc.constantFrom(0, 0x41, 0x80, 0x90, 0xa0, 0xbf, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5);
  const outcome = (action) => {
    try {
      return action();
    } catch {
      return null;
    }
  };
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const agrees = (bytes, size) => {
    const data = new Uint8Array(bytes);
    assert.equal(outcome(() => rest(inPieces(data, size))), outcome(() => decoder.decode(data)));
  };
  const property = fc.property(
    fc.array(byte, { maxLength: 6 }),
    fc.integer({ min: 1, max: 6 }),
    agrees,
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

Deno.test("LF, CRLF and CR each end a line, wherever the pieces end", () => {
  for (let size = 1; size < 12; size++) {
    const stream = inPieces("a\r\n\nbc\rd\r\ne", size);
    const lines = Array.from({ length: 6 }, () => stream.readLine());
    assert.deepEqual(lines, ["a", "", "bc", "d", "e", undefined]);
    assert.equal(stream.position.line, 5);
  }
});

Deno.test("a line past the limit is refused", () => {
  assertRaises(() => inPieces("x".repeat(99), 10, {}, 50).readLine(), "resource_error(memory)");
});

Deno.test("a binary stream keeps what looks like a mark", () => {
  const stream = inPieces(new Uint8Array([0xff, 0xfe, 0]), 2, { binary: true });
  assert.equal(stream.peekByte(), 0xff);
  assert.deepEqual([1, 2, 3].map(() => stream.getByte()), [0xff, 0xfe, 0]);
  assert.deepEqual([stream.atEnd(false), stream.past], [true, false]);
  assert.deepEqual([stream.getByte(), stream.past], [-1, true]);
});

for (const [name, data] of savings.slice(0, 4)) {
  Deno.test(`every position in ${name} can be returned to`, () => {
    const table = new StreamTable({ files: new MemoryFiles({ f: data }) });
    const stream = table.open("f", { mode: "read", reposition: true });
    const positions = [];
    do positions.push(stream.position); while (stream.getCode() >= 0);
    positions.forEach((position, i) => {
      stream.seek(position);
      assert.equal(rest(stream), [...SAMPLE].slice(i).join(""));
    });
  });
}

Deno.test("a ReadableStream is waited for, and nothing is lost by waiting", async () => {
  const bytes = utf8("oak 🌳\nash");
  const input = ReadableStream.from([...bytes].map((byte) => new Uint8Array([byte])));
  const table = new StreamTable({ input });
  const stream = table.userInput;
  assert.equal(stream.atEnd(false), false);
  assert.equal(input.locked, false);
  assert.throws(() => stream.readLine(), WouldBlock);
  for (const line of ["oak 🌳", "ash", undefined]) {
    assert.equal(await retrying(() => stream.readLine()), line);
  }
  table.closeAll();
  assert.equal(input.locked, false);
});

Deno.test("a ReadableStream that fails, or gives what is not text, is an error", async () => {
  const failing = new ReadableStream({ pull: (controller) => controller.error(new Error("cut")) });
  for (const [input, message] of [[failing, /cut/], [ReadableStream.from([1]), /strings/]]) {
    const stream = new StreamTable({ input }).userInput;
    await assert.rejects(retrying(() => stream.getCode()), message);
  }
});
