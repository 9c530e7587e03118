import assert from "node:assert/strict";
import { KeyDecoder } from "../../lib/cli/terminal/keys.ts";
import { placeAfter } from "../../lib/cli/terminal/layout.ts";

function namesOf(pieces: Uint8Array[]): string {
  const decoder = new KeyDecoder();
  return pieces.flatMap((piece) => decoder.decode(piece))
    .map(({ name, isPasted }) => isPasted ? `<${name}>` : name).join(" ");
}

const cases = [
  ["a🌳\r\n\n", "a 🌳 enter enter"],
  ["\x1b[A\x1bOH\x1b[3~\x1b[1;5D", "up home delete alt-b"],
  ["\x01\x7f\t\x1b\x7f", "ctrl-a backspace tab alt-backspace"],
  ["\x1b[200~a\t\x03\x1b[A\r\n\x1b[201~b", "<a> <\t> <enter> b"],
] as const;

for (const [text, names] of cases) {
  Deno.test(`keys: ${JSON.stringify(text)} is the same however it is cut`, () => {
    const bytes = new TextEncoder().encode(text);
    for (let cut = 0; cut <= bytes.length; cut++) {
      // Outside a paste, an escape character that comes alone is the Escape key.
      if (bytes[cut - 1] === 0x1b && (cut === 1 || !text.includes("[200~"))) continue;
      assert.equal(namesOf([bytes.subarray(0, cut), bytes.subarray(cut)]), names);
    }
  });
}

const places = [
  ["abcd", 0, 4],
  ["abcde", 1, 1],
  ["abcd\n", 1, 0],
  ["abc日", 1, 2],
  ["e\u0301🌳", 0, 3],
  ["\x1b[1ma\x1b[0m", 0, 1],
] as const;

for (const [text, row, column] of places) {
  Deno.test(`layout: ${JSON.stringify(text)} ends at ${row}, ${column} in four columns`, () => {
    assert.deepEqual(placeAfter(text, 4), { row, column });
  });
}
