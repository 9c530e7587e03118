/** Writes the format that `lib/machine/run/packed_bytes.ts` reads. */

import { COPY, SHORTEST_COPY } from "../../lib/machine/run/packed_bytes.ts";

const LONGEST_COPY = 255 - COPY + SHORTEST_COPY;
const FARTHEST = 0xffff;

export function pack(bytes: Uint8Array): string {
  const packed: number[] = [];
  const plain: number[] = [];
  const endPlain = (): void => {
    if (plain.length > 0) packed.push(plain.length, ...plain.splice(0));
  };
  const keyAt = (at: number): string => bytes.subarray(at, at + SHORTEST_COPY).join();
  const places = new Map<string, number[]>();
  for (let at = 0; at < bytes.length;) {
    let [count, distance] = [1, 0];
    for (const start of places.get(keyAt(at)) ?? []) {
      // A copy never overlaps what it is copied from.
      const most = at - start > FARTHEST ? 0 : Math.min(LONGEST_COPY, at - start);
      let same = 0;
      while (same < most && bytes[start + same] === bytes[at + same]) same++;
      if (same >= Math.max(count, SHORTEST_COPY)) [count, distance] = [same, at - start];
    }
    if (distance > 0 || plain.length === COPY - 1) endPlain();
    if (distance === 0) plain.push(bytes[at]);
    else packed.push(COPY + count - SHORTEST_COPY, distance >> 8, distance & 255);
    for (const end = at + count; at < end; at++) {
      if (places.get(keyAt(at))?.push(at) === undefined) places.set(keyAt(at), [at]);
    }
  }
  endPlain();
  return btoa(packed.map((byte) => String.fromCharCode(byte)).join(""));
}
