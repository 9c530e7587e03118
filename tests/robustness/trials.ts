/** Runs goals that may do anything but crash: succeed, fail, raise an error, or run out of time. */

import assert from "node:assert/strict";

export const IS_LONG_RUN = Deno.env.has("HORNBEAM_RUNS");

export interface Trial {
  /** May use `Handle`, which is bound to one. */
  readonly goal: string;
  readonly params?: readonly string[];
  /** The contents of the file `given`. */
  readonly file?: Uint8Array;
  /** Starts a new instance. Otherwise the trial has what the last one left. */
  readonly program?: string;
  /** Whether failure and errors are faults too. */
  readonly mustSucceed?: boolean;
}

/** Far beyond the timeout, so that a busy computer is not taken for a hang. */
const HANG_MILLISECONDS = 20_000;

const startWorker = () =>
  new Worker(new URL("trial_worker.ts", import.meta.url), { type: "module" });

/** Runs the trials in order, and gives each one that went wrong, with what happened. */
export async function* faultsOf(trials: Iterable<Trial>): AsyncGenerator<string> {
  let worker = startWorker();
  let program = "";
  let needsInstance = true;
  try {
    for (const trial of trials) {
      program = trial.program ?? program;
      const { promise, resolve, reject } = Promise.withResolvers<string>();
      const timer = setTimeout(() => {
        worker.terminate();
        worker = startWorker();
        resolve("It hangs");
      }, HANG_MILLISECONDS);
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = reject;
      worker.postMessage({ ...trial, ...needsInstance && { program } });
      const fault = await promise.finally(() => clearTimeout(timer));
      needsInstance = fault !== "";
      if (fault === "") continue;
      const given = Deno.inspect(trial.file ?? trial.params ?? [], { iterableLimit: 1000 });
      yield `${program.split("\n").at(-1)}\n?- ${trial.goal}. ${given}\n${fault}`;
    }
  } finally {
    worker.terminate();
  }
}

export async function assertNoFaults(trials: Iterable<Trial>): Promise<void> {
  const faults = await Array.fromAsync(faultsOf(trials));
  assert.ok(faults.length === 0, faults.join("\n\n"));
}
