/** The size of an integer is remembered from one result to the next, which must never show. */

import assert from "node:assert/strict";
import { bytesOfBigInt } from "../../lib/arithmetic/big_integer.ts";
import { fromBigInt } from "../../lib/arithmetic/numeric.ts";

const EDGES = [1, 53, 64, 128, 256, 8192, 16384, 40000].flatMap((bits) =>
  [-1n, 0n, 1n].flatMap((step) => [1n, -1n].map((sign) => sign * ((1n << BigInt(bits)) + step)))
);

Deno.test("an integer has one form and a fair size, whichever came before it", () => {
  for (const value of EDGES) {
    const form = Number.isSafeInteger(Number(value)) ? Number(value) : value;
    const least = (value < 0n ? -value : value).toString(2).length / 8;
    for (const earlier of EDGES) {
      bytesOfBigInt(earlier);
      assert.equal(fromBigInt(value), form);
      const bytes = bytesOfBigInt(value);
      assert.ok(bytes >= least && bytes <= Math.max(16, 2 * least), `${bytes} for ${least}`);
    }
  }
});
