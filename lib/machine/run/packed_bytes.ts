/**
 * The compression of the interpreter's module, which repeats itself a great deal.
 *
 * It is LZ77, in base 64. A byte below {@link COPY} is the number of bytes that follow it as they
 * are. Any other gives the length of a copy, and the next two say how far back that starts.
 * `scripts/interpreter/pack.ts` writes the format.
 */

export const COPY = 128;
export const SHORTEST_COPY = 5;

function decodeBase64(text: string): Uint8Array {
  // The loop is for hosts that lack this, and is slow while it is cold.
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decodeBase64 };
  if (fromBase64 !== undefined) return fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function unpack(text: string, length: number): Uint8Array<ArrayBuffer> {
  const packed = decodeBase64(text);
  const bytes = new Uint8Array(length);
  for (let from = 0, to = 0; to < length;) {
    const mark = packed[from++];
    if (mark < COPY) {
      for (const end = to + mark; to < end;) bytes[to++] = packed[from++];
    } else {
      const start = to - (packed[from++] << 8 | packed[from++]);
      const count = mark - COPY + SHORTEST_COPY;
      bytes.copyWithin(to, start, start + count);
      to += count;
    }
  }
  return bytes;
}
