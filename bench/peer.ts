/**
 * Runs one benchmark on a Prolog system from npm, in a process of its own:
 * `peer.ts NAME [FILE ITERATIONS]`. With only a name, it checks that the package is there.
 *
 * @module
 */

import { LOOP, RESULT_MARK } from "./driver.ts";

/** Whether a goal succeeds. */
type Ask = (goal: string) => boolean | Promise<boolean>;

/** Some of these systems are hundreds of times slower than others, so they stop early. */
const BUDGET_MILLISECONDS = 3000;

// The specifier is a variable, so that checking this file downloads nothing.
function load(specifier: string) {
  return import(specifier);
}

function importing(...libraries: string[]): string {
  return libraries.map((name) => `:- use_module(library(${name})).\n`).join("");
}

/** The same solver interface goes by another name in Scryer and Trealla. */
function withClpz(program: string): string {
  return program.replace("library(clpfd)", "library(clpz)");
}

const peers = new Map<string, (program: string) => Promise<Ask>>([
  ["swipl-wasm", async (program) => {
    const swipl = await (await load("swipl-wasm")).default({ arguments: ["-q", "-O"] });
    swipl.FS.writeFile("/program.pl", program);
    const ask: Ask = (goal) => swipl.prolog.query(goal).once().success === true;
    ask("consult('/program.pl')");
    return ask;
  }],
  ["trealla", async (program) => {
    const trealla = await load("trealla");
    await trealla.load();
    const prolog = new trealla.Prolog();
    // The binding passes goals in double quotes, so a program must not leave that flag changed.
    const restore = ":- set_prolog_flag(double_quotes, chars).\n";
    await prolog.consultText(importing("lists") + withClpz(program) + restore);
    return async (goal) => (await prolog.queryOnce(`${goal}.`)).status === "success";
  }],
  ["scryer", async (program) => {
    const scryer = await load("scryer");
    await scryer.init();
    const prolog = new scryer.Prolog();
    const tabling = program.includes(":- table") ? importing("tabling") : "";
    prolog.consultText(importing("lists", "between", "dcgs") + tabling + withClpz(program));
    // This binding cannot give an answer that binds no variable.
    return (goal) => Boolean(prolog.queryOnce(`${goal}, Done = true.`));
  }],
  ["tau-prolog", async (program) => {
    const tau = (await load("tau-prolog")).default;
    (await load("tau-prolog/modules/lists.js")).default(tau);
    const session = tau.create(0);
    await new Promise((success, error) => {
      session.consult(importing("lists") + program, { file: false, url: false, success, error });
    });
    return (goal) =>
      new Promise((resolve) => {
        const no = () => resolve(false);
        const answer = () => session.answer({ success: () => resolve(true), fail: no, error: no });
        session.query(`${goal}.`, { success: answer, error: no });
      });
  }],
]);

/** The time that `iterations` take, or would at the rate reached when the budget ran out. */
async function measure(ask: Ask, iterations: number): Promise<number> {
  const start = performance.now();
  let done = 0;
  while (done < iterations && performance.now() - start < BUDGET_MILLISECONDS) {
    const batch = Math.min(Math.max(done, 1), iterations - done);
    if (!await ask(`bench_loop(${batch})`)) throw new Error("run/0 did not succeed");
    done += batch;
  }
  return (performance.now() - start) * iterations / done;
}

const [name, file, iterations] = Deno.args;
const start = peers.get(name);
if (start === undefined) throw new Error(`There is no peer called ${name}`);
if (file === undefined) {
  await load(name);
} else {
  const ask = await start(await Deno.readTextFile(file) + LOOP);
  console.log(`\n${RESULT_MARK} ${await measure(ask, Number(iterations))}`);
}
Deno.exit(0);
