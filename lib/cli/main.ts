/** Does what the arguments say: runs goals, answers piped queries, or opens the top level. */

import { VERSION } from "../builtins/mod.ts";
import { createEagerCompiler } from "../compiler/mod.ts";
import { ENGINE_OPTIONS, type InternalOptions, type PrologOptions } from "../embed/mod.ts";
import { HaltError } from "../term/mod.ts";
import { type CommandLine, HELP, parseArguments, USAGE, UsageError } from "./arguments.ts";
import { dialectOfFile } from "./dialect.ts";
import { answerPipedQueries } from "./piped.ts";
import { report, reportError } from "./reports.ts";
import { type Outcome, Session } from "./session.ts";
import { readStandardInput, Stdio } from "./stdio.ts";
import type { TopLevel } from "./top_level.ts";

const EXIT_CODES: Record<Outcome, number> = { success: 0, failure: 1, error: 2 };

/** Runs the goals of the arguments and then the program's main goal, until one doesn't succeed. */
async function runGoals(session: Session): Promise<Outcome> {
  const { args, mainGoal, stdio } = session;
  const warn = (outcome: Outcome, text: string): Outcome => {
    if (outcome === "failure") report(stdio.errors, "yellow", `Warning: the goal failed: ${text}`);
    return outcome;
  };
  for (const { text, printsAnswers } of args.goals) {
    const goal = session.parse(text);
    if (goal === undefined) return "error";
    const outcome = printsAnswers
      ? await session.printAnswers(goal)
      : warn(await session.run(goal), text);
    if (outcome !== "success") return outcome;
  }
  return mainGoal === undefined ? "success" : warn(await session.run(mainGoal), String(mainGoal));
}

/**
 * As in SWI-Prolog, errors that a load in its dialect has gone on after change no exit code, except
 * with `--strict`.
 */
function outcomeOfRun({ args }: Session, loaded: Outcome, goals: Outcome): Outcome {
  const isForgiven = loaded === "failure" && args.dialect === "swi" && !args.strict;
  return loaded === "success" || isForgiven ? goals : "error";
}

async function runWithoutTerminal(session: Session): Promise<Outcome> {
  const loaded = await session.loadFiles();
  // A test that has not loaded can't fail, so the rest must not pass for the whole.
  if (session.args.test) {
    return loaded === "success" ? await (await import("./test.ts")).runTestsOf(session) : "error";
  }
  let outcome: Outcome = "success";
  if (session.args.goals.length === 0 && session.mainGoal === undefined) {
    await answerPipedQueries(session);
  } else if (loaded !== "error") {
    outcome = session.args.profile
      ? await (await import("./profile.ts")).withProfile(session, runGoals)
      : await runGoals(session);
  }
  return outcomeOfRun(session, loaded, outcome);
}

async function runOnTerminal(topLevel: TopLevel): Promise<Outcome> {
  const { session } = topLevel;
  const loaded = await topLevel.interruptibly(() => session.loadFiles());
  if (session.mainGoal === undefined) return await topLevel.run().then(() => "success");
  const outcome = loaded === "error"
    ? loaded
    : await topLevel.interruptibly(() => runGoals(session));
  return outcomeOfRun(session, loaded, outcome);
}

async function runSession(
  args: CommandLine,
  stdio: Stdio,
  overrides: PrologOptions,
): Promise<Outcome> {
  if (args.compile !== false && overrides.compile !== false && !args.check) {
    const engine: InternalOptions = { [ENGINE_OPTIONS]: { compiler: createEagerCompiler() } };
    overrides = { ...engine, ...overrides };
  }
  args.dialect ??= dialectOfFile(args.files.at(0));
  // The dialect is imported only when it is wanted, so that other programs start no slower.
  if (args.dialect === "swi") {
    overrides = { dialect: (await import("../swi/mod.ts")).swi, ...overrides };
  }
  if (args.check) return (await import("./check.ts")).runCheck(args, stdio, overrides);
  const isInteractive = args.goals.length === 0 && !args.test && Deno.stdin.isTerminal() &&
    (stdio.output.isTerminal || stdio.errors.isTerminal);
  const topLevel = isInteractive
    ? new (await import("./top_level.ts")).TopLevel(args, stdio, overrides)
    : undefined;
  const session = topLevel?.session ??
    new Session(args, stdio, { read: readStandardInput }, overrides);
  try {
    const outcome =
      await (topLevel === undefined ? runWithoutTerminal(session) : runOnTerminal(topLevel));
    if (args.dialect === "swi") await session.runHaltHooks();
    return outcome;
  } finally {
    session.close();
  }
}

async function execute(args: CommandLine, stdio: Stdio, overrides: PrologOptions): Promise<number> {
  try {
    if (args.information === undefined) return EXIT_CODES[await runSession(args, stdio, overrides)];
    stdio.output.write(args.information === "help" ? HELP : `Hornbeam ${VERSION}\n`);
    return EXIT_CODES.success;
  } catch (error) {
    if (error instanceof HaltError) return error.code;
    throw error;
  }
}

/** Passes on the last of the output. A reader that has gone changes no exit code. */
function flushAtExit(stdio: Stdio): void {
  try {
    stdio.output.flush();
  } catch (error) {
    if (!(error instanceof HaltError)) throw error;
  }
}

/** Gives the exit code. `overrides` take the place of the options that the arguments make. */
export async function main(
  args: readonly string[],
  overrides: PrologOptions = {},
): Promise<number> {
  const stdio = new Stdio();
  try {
    const code = await execute(parseArguments(args), stdio, overrides);
    flushAtExit(stdio);
    if (code === EXIT_CODES.success && stdio.hasLostOutput) {
      throw new Error("some output could not be written");
    }
    return code;
  } catch (error) {
    try {
      // What the program wrote comes before the report, but its failure must not silence that.
      flushAtExit(stdio);
    } catch {
      // The error in hand says already that the run has gone wrong.
    }
    try {
      reportError(stdio.errors, error);
      if (error instanceof UsageError) {
        stdio.errors.write(`${USAGE}\nSee --help for the options.\n`);
      }
    } catch {
      // Standard error is what has failed, so only the exit code can tell.
    }
    return EXIT_CODES.error;
  }
}
