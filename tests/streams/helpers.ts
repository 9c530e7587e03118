import assert from "node:assert/strict";
import { InputStream, WouldBlock } from "../../lib/streams/mod.ts";
import { PrologError } from "../../lib/term/mod.ts";

export const utf8 = (text) => new TextEncoder().encode(text);

export const utf16 = (text, littleEndian) => {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
};

/** A stream whose source hands over `data` in pieces of `size`. */
export function inPieces(data, size, options = {}, limit = 1e6) {
  let offset = 0;
  const read = () => offset < data.length ? data.slice(offset, offset += size) : undefined;
  return new InputStream(3, { interactive: false, read }, { mode: "read", ...options }, limit);
}

export function rest(stream) {
  let text = "";
  for (let code; (code = stream.getCode()) >= 0;) text += String.fromCodePoint(code);
  return text;
}

/** Runs `action` as the machine runs a built-in: again from its start after each wait. */
export async function retrying(action) {
  for (;;) {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof WouldBlock)) throw thrown;
      await thrown.ready;
    }
  }
}

export function assertRaises(action, formal, message = /(?:)/) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof PrologError, String(error));
    assert.equal(String(error.term.arg(0)), formal);
    assert.match(String(error.term.arg(1)), message);
    return true;
  });
}
