/** Queries share a few WebAssembly memories, and must never notice. */

import assert from "node:assert/strict";
import { createCompiler } from "../../lib/compiler/mod.ts";
import { ENGINE_OPTIONS } from "../../lib/embed/mod.ts";
import type { Machine } from "../../lib/machine/mod.ts";
import { Prolog } from "../../mod.ts";

const PROGRAM = `
  spin(0) :- !.
  spin(N) :- M is N - 1, spin(M).
  fill(0, _, []) :- !.
  fill(N, X, [X|Xs]) :- M is N - 1, fill(M, X, Xs).
  steps(Seed, Sum) :- fill(100, Seed, Xs), between(1, 3, K), spin(20000), sum_list([K|Xs], Sum).`;

/** An instance, and the memories in which it has been seen to run. */
function observed(options = {}): { prolog: Prolog; memories: Set<ArrayBufferLike> } {
  const memories = new Set<ArrayBufferLike>();
  const onSafePoint = ({ arena, heap }: Machine) => void (arena && memories.add(heap.buffer));
  const prolog = new Prolog({ ...options, [ENGINE_OPTIONS]: { onSafePoint } });
  prolog.consultSync(PROGRAM);
  return { prolog, memories };
}

function replacing(name: string, replacement: unknown): Disposable {
  const original = WebAssembly[name];
  WebAssembly[name] = replacement;
  return { [Symbol.dispose]: () => void (WebAssembly[name] = original) };
}

Deno.test("more hot queries than there are arenas take turns", async () => {
  const { prolog, memories } = observed();
  const queries = Array.from(
    { length: 40 },
    (_, seed) => prolog.query`steps(${seed}, Sum)`[Symbol.asyncIterator](),
  );
  for (let round = 1; round <= 3; round++) {
    for (const [seed, answers] of queries.entries()) {
      assert.equal((await answers.next()).value.Sum, 100 * seed + round);
    }
  }
  for (const answers of queries) await answers.return();
  assert.ok(memories.size > 0 && memories.size <= 8, `${memories.size} memories`);
});

Deno.test("an arena holds nothing of the instance that had it before", () => {
  const SECRET = 0x5ec4e7;
  const holdsSecret = (memory: ArrayBufferLike) => new Int32Array(memory).includes(SECRET << 4 | 1);
  const first = observed();
  first.prolog.query`spin(9000), fill(20000, ${SECRET}, _)`.onceSync();
  const [memory] = first.memories;
  assert.ok(holdsSecret(memory));
  const others = Array.from({ length: 20 }, () => observed());
  const heir = others.find(({ prolog, memories }) => {
    prolog.query("spin(4000), spin(9000)").onceSync();
    return memories.has(memory);
  });
  assert.ok(heir !== undefined, "no other instance got the arena");
  assert.ok(!holdsSecret(memory));
});

Deno.test("a query that outgrows its arena goes on when the host refuses a larger one", () => {
  const { prolog } = observed();
  let refusals = 0;
  using _ = replacing("Memory", function () {
    refusals++;
    throw new RangeError("could not allocate memory");
  });
  assert.equal(prolog.query("fill(2000000, a, _Xs), length(_Xs, N)").onceSync().N, 2000000);
  assert.ok(refusals > 0);
});

Deno.test("a trap in compiled code ends its query, and the instance goes on", () => {
  const { prolog } = observed();
  prolog.consultSync(`
    spell(0) :- !.
    spell(N) :- atom_codes(word, _), M is N - 1, spell(M).`);
  const { Instance, Module, RuntimeError } = WebAssembly;
  // A module that exports one function, `t`, whose body is `unreachable`.
  const hex = "0061736d0100000001040160000003020100070501017400000a05010300000b";
  const bytes = Uint8Array.from(hex.match(/../g), (byte) => parseInt(byte, 16));
  const trap = new Instance(new Module(bytes)).exports.t;
  let callsUntilTrap = 100;
  using _ = replacing("Instance", function (module, imports) {
    // Only a compiled region imports the interpreter.
    if (imports.interpreter === undefined) return new Instance(module, imports);
    const callBuiltin = (site) => callsUntilTrap-- === 0 ? trap() : imports.host.callBuiltin(site);
    return new Instance(module, { ...imports, host: { ...imports.host, callBuiltin } });
  });
  const goal = "call_cleanup(spell(500000), assertz(cleaned))";
  assert.throws(() => prolog.query(goal).holdsSync(), RuntimeError);
  assert.ok(prolog.query("cleaned, spell(500000)").holdsSync());
});

Deno.test("compile: false touches no WebAssembly", () => {
  const { prolog, memories } = observed({ compile: false });
  using _module = replacing("Module", () => assert.fail("a module was compiled"));
  using _instance = replacing("Instance", () => assert.fail("a module was instantiated"));
  assert.equal(prolog.query("spin(200000), steps(1, Sum)").onceSync().Sum, 101);
  assert.equal(memories.size, 0);
});

const MANY = 50_000;

Deno.test("50,000 queries stay open, each after it has run compiled code", async () => {
  const hot = new Set<Machine>();
  const onSafePoint = (machine: Machine) => void (machine.arena && hot.add(machine));
  const compiler = createCompiler({ leaseAfter: 20, threshold: 8 });
  const prolog = new Prolog({ [ENGINE_OPTIONS]: { onSafePoint, compiler } });
  prolog.consultSync(PROGRAM);
  const goal = prolog.prepare("between(1, 9, _), spin(300), Seed = ?");
  const open = Array.from({ length: MANY }, (_, seed) => goal([seed])[Symbol.asyncIterator]());
  for (const [seed, answers] of open.entries()) {
    // If no arena is free for one answer, one is soon after.
    while (hot.size <= seed) assert.equal((await answers.next()).value.Seed, seed);
  }
  assert.equal(hot.size, MANY);
  for (const [seed, answers] of open.entries()) {
    assert.equal((await answers.next()).value.Seed, seed);
    await answers.return();
  }
});

Deno.test("50,000 instances live at once", () => {
  const instances = Array.from({ length: MANY }, () => new Prolog());
  const heat = (prolog: Prolog) => prolog.query("between(1, 9000, N), N > 8999").onceSync().N;
  const heated = instances.filter((_, index) => index % 500 === 0);
  for (const prolog of [...heated, ...heated]) assert.equal(heat(prolog), 9000);
  for (let index = 0; index < MANY; index += 10) {
    assert.equal(instances[index].query`X = ${index}`.onceSync().X, index);
  }
});
