/**
 * The compression of the interpreter's module, which repeats itself a great deal.
 *
 * It is LZ77, in base 64. A byte below {@link FAR} is the number of bytes that follow it as they
 * are. One below {@link NEAR} gives the length of a copy, and the next two say how far back that
 * starts. Any other is the first of two that hold both. `scripts/interpreter/pack.ts` writes it.
 */

export const FAR = 32;
export const NEAR = 128;
/** The low bits of a near copy's two bytes, which are its distance. */
export const NEAR_BITS = 11;
export const SHORTEST_COPY = 3;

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
    if (mark < FAR) {
      for (const end = to + mark; to < end;) bytes[to++] = packed[from++];
      continue;
    }
    const isFar = mark < NEAR;
    const word = (isFar ? packed[from++] : mark - NEAR) << 8 | packed[from++];
    const start = to - (isFar ? word : word % (1 << NEAR_BITS));
    const count = SHORTEST_COPY + (isFar ? mark - FAR : word >> NEAR_BITS);
    bytes.copyWithin(to, start, start + count);
    to += count;
  }
  return bytes;
}
