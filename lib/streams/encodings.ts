// Turning bytes into text and back. Nothing is ever replaced by U+FFFD: what can't be represented
// is an error, so that damage is never silent.

import { encodingError } from "./errors.ts";

/** The encodings of text streams, by the names that SWI-Prolog gives them. */
export type Encoding = "utf8" | "utf16le" | "utf16be" | "iso_latin_1";

/** The text that the first `used` of some bytes stand for. */
export interface Decoded {
  readonly text: string;
  readonly used: number;
}

const MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ["utf8", [0xef, 0xbb, 0xbf]],
  ["utf16le", [0xff, 0xfe]],
  ["utf16be", [0xfe, 0xff]],
];

/** The byte-order mark that `bytes` start with, or "undecided" if they may be the start of one. */
export function findMark(
  bytes: Uint8Array,
): { encoding: Encoding; length: number } | "undecided" | undefined {
  for (const [encoding, mark] of MARKS) {
    if (!mark.every((byte, i) => i >= bytes.length || bytes[i] === byte)) continue;
    return bytes.length < mark.length ? "undecided" : { encoding, length: mark.length };
  }
  return undefined;
}

/** Decodes as many whole, well-formed characters as `bytes` start with. */
export function decode(bytes: Uint8Array, encoding: Encoding): Decoded {
  if (encoding === "utf8") return decodeUtf8(bytes);
  if (encoding === "iso_latin_1") return { text: fromUnits(bytes), used: bytes.length };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, encoding === "utf16le");
  return { text: fromUnits(units), used: 2 * units.length };
}

/** Whether `bytes`, of which `decode` could use none, may yet become a character. */
export function isUnfinished(bytes: Uint8Array, encoding: Encoding): boolean {
  return encoding !== "utf8" || bytes.length === 0 || sequenceLength(bytes, 0) > bytes.length;
}

function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let i = 0; i < units.length; i += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(i, i + 8192));
  }
  return text;
}

let utf8Decoder: TextDecoder | undefined;

function decodeUtf8(bytes: Uint8Array): Decoded {
  utf8Decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  // Leave out a last character that the end of the piece has cut short.
  let last = bytes.length - 1;
  while (last > 0 && last > bytes.length - 4 && (bytes[last] & 0xc0) === 0x80) last--;
  let used = last >= 0 && last + sequenceLength(bytes, last) > bytes.length ? last : bytes.length;
  try {
    return { text: utf8Decoder.decode(bytes.subarray(0, used)), used };
  } catch {
    const end = used;
    for (used = 0; used < end;) {
      const length = sequenceLength(bytes, used);
      if (length === 0 || used + length > end) break;
      used += length;
    }
    return { text: utf8Decoder.decode(bytes.subarray(0, used)), used };
  }
}

/** The length of the UTF-8 sequence at `start`, or 0 if the part that is present is ill formed. */
function sequenceLength(bytes: Uint8Array, start: number): number {
  const lead = bytes[start];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte rules out overlong forms, surrogates and anything past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let i = start + 1; i < start + length && i < bytes.length; i++) {
    if (bytes[i] < low || bytes[i] > high) return 0;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

/** Throws unless every character of `text` has bytes in `encoding`. */
export function checkEncodable(text: string, encoding: Encoding): void {
  if (encoding === "utf8" ? text.isWellFormed() : encoding !== "iso_latin_1") return;
  const found = (encoding === "utf8" ? /\p{Surrogate}/u : /[\u0100-\u{10ffff}]/u).exec(text);
  if (found === null) return;
  const code = found[0].codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  throw encodingError(`U+${code} cannot be written in the encoding ${encoding}`);
}

let utf8Encoder: TextEncoder | undefined;

/** The bytes of `text`, which has passed {@linkcode checkEncodable}. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf8") return (utf8Encoder ??= new TextEncoder()).encode(text);
  const bytes = new Uint8Array(encodedLength(text, encoding));
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < text.length; i++) {
    if (encoding === "iso_latin_1") bytes[i] = text.charCodeAt(i);
    else view.setUint16(2 * i, text.charCodeAt(i), encoding === "utf16le");
  }
  return bytes;
}

/** How many bytes `text` takes in `encoding`. */
export function encodedLength(text: string, encoding: Encoding): number {
  if (encoding !== "utf8") return encoding === "iso_latin_1" ? text.length : 2 * text.length;
  let length = text.length;
  if (!/[\u0080-\uffff]/.test(text)) return length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    // Each half of a surrogate pair stands for two of its four bytes.
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}
