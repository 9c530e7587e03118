/** Runs a workload with a fault at one moment, and checks what is left. */

import assert from "node:assert/strict";
import { out, type Prolog, PrologError, to } from "../../mod.ts";
import { checkBudget } from "../machine/budget_check.ts";
import { Aborted, type Fault, TIERS, Victim } from "./faults.ts";
import { COMMON, type Workload } from "./workloads.ts";

/** Defines the host's predicates. Returns how often each resource has been closed. */
function defineHost(prolog: Prolog): number[] {
  const closings: number[] = [];
  function* counting() {
    const id = closings.push(0) - 1;
    try {
      yield* [1, 2, 3];
    } finally {
      closings[id]++;
    }
  }
  prolog.define("open_resource", [out], () => closings.push(0) - 1);
  prolog.define("close_resource", [to.integer], (id) => ++closings[id] > 0);
  prolog.define("later", [to.term, out], (term) => Promise.resolve(term));
  prolog.define("counting", [out], counting);
  prolog.define("counting_later", [out], async function* () {
    yield* counting();
  });
  prolog.define("ask", [out], async ({ query }) => (await query("inner(X)").once())!.X);
  return closings;
}

async function answerOf(prolog: Prolog, goal: string, signal?: AbortSignal): Promise<string> {
  const answer = await prolog.query(goal, [], { signal }).scan({ A: to.term }).once();
  return String(answer?.A);
}

function isExpected(error: unknown, { effect }: Fault): boolean {
  if (effect === "abort") return error instanceof Aborted;
  return error instanceof PrologError && /^error\(resource_error\(memory\)/.test(`${error.term}`);
}

interface Outcome {
  moments: number;
  /** Whether the run ended in the fault's error. It may also catch it, or not need the memory. */
  hasFailed: boolean;
}

/** With no `moment`, nothing strikes. */
async function runWithFault(
  { program, answer, includesLoad }: Workload,
  tier: keyof typeof TIERS,
  fault: Fault,
  moment = Infinity,
): Promise<Outcome> {
  const victim = new Victim(fault, TIERS[tier], { onWarning() {} });
  using prolog = victim.prolog;
  const closings = defineHost(prolog);
  prolog.consultSync(includesLoad ? COMMON : COMMON + program);

  let isLoaded = !includesLoad;
  let hasFailed = false;
  try {
    const signal = victim.arm(moment);
    if (!isLoaded) await prolog.consult(program, [], { signal });
    isLoaded = true;
    assert.equal(await answerOf(prolog, "retrying(A)", signal), answer);
  } catch (error) {
    if (!isExpected(error, fault)) throw error;
    hasFailed = true;
  }
  victim.disarm();
  assert.deepEqual(closings, closings.map(() => 1), `resources were closed [${closings}] times`);
  assert.equal(victim.engine.machines.length, 0, "a query is still open");
  prolog.query("garbage_collect").onceSync();
  checkBudget(victim.engine);

  if (!isLoaded) {
    const traces = "shared(A) ; current_predicate(work/A) ; current_op(A, _, likes)";
    assert.equal(await answerOf(prolog, `findall(A, (${traces}), _L), A = _L`), "[old]");
    await prolog.consult(program);
  }
  assert.equal(await answerOf(prolog, "work(A)"), answer);
  return { moments: victim.moments, hasFailed };
}

/**
 * Makes the fault at the moments that `choose` picks out of all, and tells how many runs failed.
 */
export async function runAtMoments(
  workload: Workload,
  tier: keyof typeof TIERS,
  fault: Fault,
  choose: (count: number) => Iterable<number>,
): Promise<number> {
  const { moments } = await runWithFault(workload, tier, fault);
  let failures = 0;
  for (const moment of choose(moments)) {
    try {
      if ((await runWithFault(workload, tier, fault, moment)).hasFailed) failures++;
    } catch (cause) {
      throw new Error(`${tier}, ${fault.effect} at ${fault.moment} ${moment}`, { cause });
    }
  }
  return failures;
}
