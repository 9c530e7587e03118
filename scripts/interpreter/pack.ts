/** Writes the format that `lib/machine/run/packed_bytes.ts` reads. */

import { FAR, NEAR, NEAR_BITS, SHORTEST_COPY } from "../../lib/machine/run/packed_bytes.ts";

const LONGEST_FAR = SHORTEST_COPY + NEAR - FAR - 1;
const LONGEST_NEAR = SHORTEST_COPY + ((256 - NEAR) << 8 >> NEAR_BITS) - 1;
const FARTHEST = 0xffff;

function copyCode(count: number, distance: number): number[] {
  const extra = count - SHORTEST_COPY;
  if (count > LONGEST_NEAR || distance >> NEAR_BITS > 0) {
    return [FAR + extra, distance >> 8, distance & 255];
  }
  const both = extra << NEAR_BITS | distance;
  return [NEAR + (both >> 8), both & 255];
}

export function pack(bytes: Uint8Array): string {
  const keyAt = (at: number): string => bytes.subarray(at, at + SHORTEST_COPY).join();
  const places = Map.groupBy(bytes.keys(), keyAt);
  // From the end backwards: the best first code for the rest, and the size that it leads to.
  const best: { code: number[]; count: number; size: number }[] = [];
  best[bytes.length] = { code: [], count: 0, size: 0 };
  for (let at = bytes.length - 1; at >= 0; at--) {
    const consider = (code: number[], count: number): void => {
      const size = code.length + best[at + count].size;
      if (best[at] === undefined || size < best[at].size) best[at] = { code, count, size };
    };
    for (let count = 1; count < FAR && at + count <= bytes.length; count++) {
      consider([count, ...bytes.subarray(at, at + count)], count);
    }
    const starts = places.get(keyAt(at))!;
    // The nearest come first, so a start is of use only where it matches more than those before.
    let longest = SHORTEST_COPY - 1;
    for (let i = starts.indexOf(at) - 1; i >= 0 && at - starts[i] <= FARTHEST; i--) {
      const distance = at - starts[i];
      // A copy never overlaps what it is copied from.
      const most = Math.min(LONGEST_FAR, distance);
      for (let same = 0; same < most && bytes[starts[i] + same] === bytes[at + same];) {
        if (++same > longest) consider(copyCode(longest = same, distance), same);
      }
    }
  }
  let packed = "";
  for (let at = 0; at < bytes.length; at += best[at].count) {
    packed += String.fromCharCode(...best[at].code);
  }
  return btoa(packed);
}
