/**
 * The embedding figures that `Deno.bench` can't give: start-up beyond Deno's own, beside
 * `swipl-wasm`, and memory. It exits with 1 if one misses its goal.
 *
 * `deno run -A --v8-flags=--expose-gc bench/embedding_footprint.ts`
 *
 * @module
 */

import { handle, Prolog } from "../mod.ts";
import { FIRST_GOAL } from "./embedding_peer.ts";

const STARTS = 9;
const KB = 1024;

const { gc } = globalThis as { gc?: () => void };
if (gc === undefined) throw new Error("Run this with --v8-flags=--expose-gc");

function report(what: string, measured: string, goal: string, isMet: boolean): void {
  console.log(`${what}: ${measured} (goal: ${goal}${isMet ? "" : "; missed"})`);
  if (!isMet) Deno.exitCode = 1;
}

/** The median wall time, in milliseconds, of a new process that runs each program. */
async function startUpTimes(programs: string[]): Promise<number[]> {
  const folder = await Deno.makeTempDir();
  const config = new URL("./peers.json", import.meta.url).pathname;
  const times = programs.map((): number[] => []);
  try {
    programs.forEach((text, i) => Deno.writeTextFileSync(`${folder}/${i}.ts`, text));
    for (let round = 0; round < STARTS; round++) {
      times.forEach((own, i) => {
        const args = ["run", "-A", "--config", config, `${folder}/${i}.ts`];
        const start = performance.now();
        const { success } = new Deno.Command(Deno.execPath(), { args }).outputSync();
        own.push(performance.now() - start);
        if (!success) throw new Error(`This program failed:\n${programs[i]}`);
      });
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
  return times.map((own) => own.sort((a, b) => a - b)[STARTS >> 1]);
}

async function bytesInUse(): Promise<number> {
  // Array buffers and finalizers are released in later turns.
  for (let round = 0; round < 3; round++) {
    gc!();
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

async function kilobytesLeftBy(work: () => void): Promise<number> {
  const before = await bytesInUse();
  work();
  return Math.round((await bytesInUse() - before) / KB);
}

function usedInstance(): Prolog {
  const prolog = new Prolog();
  prolog.query(FIRST_GOAL).onceSync();
  return prolog;
}

const [empty, ours, theirs] = await startUpTimes([
  "",
  `import { Prolog } from "${import.meta.resolve("../mod.ts")}";
   await new Prolog().query("${FIRST_GOAL}").once();`,
  `import { startPeer } from "${import.meta.resolve("./embedding_peer.ts")}";
   if (!(await startPeer()).holds("${FIRST_GOAL}")) Deno.exit(1);`,
]);
const ratio = (theirs - empty) / (ours - empty);
const times = `${Math.round(ours - empty)} ms beside ${Math.round(theirs - empty)} ms`;
report("Import and first answer", `${times}, ${ratio.toFixed(1)}x`, "5x", ratio >= 5);

const kept = [usedInstance()];
const each = await kilobytesLeftBy(() => {
  for (let i = 0; i < 1000; i++) kept.push(usedInstance());
}) / 1000;
report("A further instance", `${each.toFixed(1)} KB`, "200 KB", each < 200);

const afterInstances = await kilobytesLeftBy(() => {
  for (let i = 0; i < 10_000; i++) usedInstance();
});
report("Left by 10,000 instances", `${afterInstances} KB`, "1 MB", afterInstances < KB);

// What is left is at most one round of the symbol collector, however many queries there were.
const differ = kept[0].prepare("? \\== ?");
const afterQueries = await kilobytesLeftBy(() => {
  for (let i = 0; i < 1_000_000; i++) differ([`atom ${i}`, handle({ i })]).onceSync();
});
report("Left by a million queries", `${afterQueries} KB`, "8 MB", afterQueries < 8 * KB);
differ(["still", "open"]).onceSync();
