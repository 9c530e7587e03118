import { MODE } from "../support/mode.ts";
import { assertFlat, type Sample, soak } from "./soak.ts";

Deno.test("mixed queries with reloads, aborts and errors leave memory flat", {
  ignore: MODE !== undefined,
}, async () => {
  const samples: Sample[] = [];
  for await (const sample of soak(1000)) if (samples.push(sample) === 6) break;
  // One object left by each turn of any common request would exceed these.
  assertFlat(samples, { counted: 16_000, code: 1 << 17, objects: 200 });
});
