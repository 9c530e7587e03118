/** Shows that the tests can fail: plants faults in a temporary copy, one at a time. */

import { cpSync } from "node:fs";

interface Plant {
  readonly what: string;
  readonly file: string;
  readonly right: string;
  readonly wrong: string;
  /** Those that must pass without it, and fail with it. */
  readonly tests: string;
}

const PLANTS: Plant[] = [
  {
    what: "the heap collector forgets the old values on the trail",
    file: "lib/machine/collector/heap_collector.ts",
    right: "marker.mark(trail[at + 1]);",
    wrong: "",
    tests: "tests/machine/collector_test.ts",
  },
  {
    what: "the heap collector misses old words that point at young ones",
    file: "lib/machine/collector/heap_collector.ts",
    right: "(heap[address] & 3) !== 1",
    wrong: "false",
    tests: "tests/differential/tiers_test.ts",
  },
  {
    what: "the symbol collector frees the names of live functors",
    file: "lib/machine/collector/symbol_collector.ts",
    right: "this.mark(this.symbols.functorNames[index]);",
    wrong: "",
    tests: "tests/machine/collector_test.ts",
  },
  {
    what: "compiled code keeps the bindings of a condition that has failed",
    file: "lib/machine/instructions/choices.ts",
    right: "heap.at(entry).set(entry.shl(4));\n",
    wrong: "",
    tests: "tests/differential/tiers_test.ts",
  },
  {
    what: "the compiler trusts a fact about a register that holds on only one path",
    file: "lib/compiler/facts.ts",
    right: "new Value(this.tags | other.tags,",
    wrong: "new Value(this.tags,",
    tests: "tests/differential/tiers_test.ts",
  },
  {
    what: "compiled code goes back to a checkpoint after it has changed something",
    file: "lib/compiler/unit_writer.ts",
    right: "this.#checkpoints.length === 0 || writer.hasEffects)",
    wrong: "this.#checkpoints.length === 0 || writer.watchEffects([]))",
    tests: "tests/compiler/exits_test.ts",
  },
  {
    what: "a call in line keeps the bindings of a clause when it retreats",
    file: "lib/machine/code/clause_writer.ts",
    right: "tried === undefined ? realCall",
    wrong: "true ? realCall",
    tests: "tests/compiler/inlining_test.ts",
  },
  {
    what: "the interpreter in WebAssembly hands the host an outdated trail",
    file: "lib/machine/run/arena.ts",
    right: "machine.trailTop = state[TRAIL_TOP]",
    wrong: "machine.trailTop",
    tests: "tests/differential/tiers_test.ts",
  },
  {
    what: "the interpreter in JavaScript takes unequal terms to unify",
    file: "lib/machine/run/interpreter.ts",
    right: "export function unifyWithin(",
    wrong: "const unifyWithin = () => 1; function unused(",
    tests: "tests/differential/tiers_test.ts",
  },
  {
    what: "an arena keeps one instance's terms for the next",
    file: "lib/machine/run/arena.ts",
    right: "region.fill(0, 0, this.touched[index])",
    wrong: "index",
    tests: "tests/compiler/arena_test.ts",
  },
  {
    what: "an index leaves out the clauses that match any key",
    file: "lib/machine/database/clause_block.ts",
    right: "this.selectedOpen = open;",
    wrong: "",
    tests: "tests/database/store_test.ts",
  },
  {
    what: "an index gives all floats one key",
    file: "lib/machine/database/index_keys.ts",
    right: "(mixed ^ mixed >>> 16) << 4 | BOX",
    wrong: "BOX",
    tests: "tests/machine/indexing_test.ts",
  },
  {
    what: "a query that is given up drops the cleanups that are waiting",
    file: "lib/machine/run/run_loop.ts",
    right: "if (isCleanupFrame(machine, at)) reschedule(machine, at);",
    wrong: "",
    tests: "tests/faults/faults_test.ts",
  },
  {
    what: "freed handles are not refunded",
    file: "lib/machine/data/symbols.ts",
    right: "this.budget.refund(externalSizes[index]);",
    wrong: "",
    tests: "tests/faults/soak_test.ts",
  },
];

const COPIED = ["lib", "tests", "mod.ts", "deno.json", "deno.lock"];
/** A fault may make a test run for ever, which counts as failing. */
const PATIENCE_MILLISECONDS = 180_000;

async function passes(copy: string, tests: string): Promise<boolean> {
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--no-check", "--fail-fast", tests],
    cwd: copy,
    signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
  }).output();
  return success;
}

async function isCaught(copy: string, { file, right, wrong, tests }: Plant): Promise<boolean> {
  const path = `${copy}/${file}`;
  const source = Deno.readTextFileSync(path);
  const parts = source.split(right);
  if (parts.length !== 2) throw new Error(`${file} must have this just once: ${right}`);
  Deno.writeTextFileSync(path, parts.join(wrong));
  const hasPassed = await passes(copy, tests);
  Deno.writeTextFileSync(path, source);
  return !hasPassed;
}

const copy = Deno.makeTempDirSync({ prefix: "hornbeam-" });
try {
  for (const name of COPIED) {
    cpSync(new URL(`../../${name}`, import.meta.url), `${copy}/${name}`, { recursive: true });
  }
  for (const tests of new Set(PLANTS.map(({ tests }) => tests))) {
    if (!await passes(copy, tests)) throw new Error(`${tests} fails with no fault planted`);
  }
  for (const plant of PLANTS) {
    const caught = await isCaught(copy, plant);
    console.log(`${caught ? "caught" : "MISSED"} by ${plant.tests}: ${plant.what}`);
    if (!caught) Deno.exitCode = 1;
  }
} finally {
  Deno.removeSync(copy, { recursive: true });
}
