/** Loads the files that the arguments name, and runs their goals. */

import { Flags, Messages } from "../builtins/mod.ts";
import { instanceOf, load, Prolog, type PrologOptions } from "../embed/mod.ts";
import type { Sink } from "../streams/mod.ts";
import { HaltError, type Substitution } from "../term/mod.ts";
import { denoFiles } from "./deno_files.ts";

const Exit = { SUCCESS: 0, FAILURE: 1, ERROR: 2 } as const;

const USAGE = "Usage: cli.ts [--no-compile] [FILE...] [-g GOAL] [-q GOAL] [-- ARG...]";
const BUFFER_SIZE = 1 << 14;

interface Arguments {
  files: string[];
  goals: { text: string; printsAnswers: boolean }[];
  compile: boolean;
  programArguments: string[];
}

function parseArguments(args: readonly string[]): Arguments {
  const parsed: Arguments = { files: [], goals: [], compile: true, programArguments: [] };
  for (const rest = [...args]; rest.length > 0;) {
    const arg = rest.shift()!;
    if (arg === "--") parsed.programArguments = rest.splice(0);
    else if (arg === "--no-compile") parsed.compile = false;
    else if (arg === "-g" || arg === "-q") {
      if (rest.length === 0) throw new Error(`${arg} needs a goal\n${USAGE}`);
      parsed.goals.push({ text: rest.shift()!, printsAnswers: arg === "-q" });
    } else if (arg.startsWith("-")) throw new Error(`Unknown option ${arg}\n${USAGE}`);
    else parsed.files.push(arg);
  }
  return parsed;
}

function writeAll(file: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = new TextEncoder().encode(text);
  try {
    for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
  } catch (error) {
    throw error instanceof Deno.errors.BrokenPipe ? new HaltError(Exit.SUCCESS) : error;
  }
}

class BufferedOutput implements Sink {
  #held = "";

  write(text: string): void {
    if ((this.#held += text).length >= BUFFER_SIZE) this.flush();
  }

  flush(): void {
    const held = this.#held;
    this.#held = "";
    if (held !== "") writeAll(Deno.stdout, held);
  }
}

function describeAnswer({ operators }: Prolog, answer: Substitution): string {
  const options = { operators, doubleQuotes: true };
  const bindings = [...answer]
    .filter(([variable]) => !/^_(?!S\d)/.test(variable.name))
    .map(([name, value]) => `${name} = ${value.toString({ ...options, priority: 699 })}`);
  const goals = answer.residualGoals.map((goal) => goal.toString({ ...options, priority: 999 }));
  return [...bindings, ...goals].join(", ") || "true";
}

async function printAnswers(prolog: Prolog, goal: string, output: Sink): Promise<boolean> {
  let hasAnswers = false;
  for await (const answer of prolog.query(goal).substitutions()) {
    output.write(`${describeAnswer(prolog, answer)}.\n`);
    hasAnswers = true;
  }
  if (!hasAnswers) output.write("false.\n");
  return hasAnswers;
}

async function runGoals(
  args: Arguments,
  output: Sink,
  report: (text: string) => void,
): Promise<number> {
  const prolog = new Prolog({
    output: output as unknown as PrologOptions["output"],
    errorOutput: report,
    input: Deno.stdin.readable,
    files: denoFiles,
    compile: args.compile,
  });
  try {
    const instance = instanceOf(prolog);
    const { services } = instance.engine;
    services.get(Flags).update({ argv: args.programArguments });
    for (const file of args.files) await load(instance, { file, recovers: true }, {}, true);
    const hasLoadErrors = services.get(Messages).errorCount > 0;
    for (const { text, printsAnswers } of args.goals) {
      if (await (printsAnswers ? printAnswers(prolog, text, output) : prolog.query(text).holds())) {
        continue;
      }
      if (!printsAnswers) report(`Warning: the goal failed: ${text}\n`);
      return hasLoadErrors ? Exit.ERROR : Exit.FAILURE;
    }
    return hasLoadErrors ? Exit.ERROR : Exit.SUCCESS;
  } finally {
    prolog.close();
    output.flush?.(true);
  }
}

/** Does what the arguments say, and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const output = new BufferedOutput();
  const report = (text: string): void => {
    output.flush();
    writeAll(Deno.stderr, text);
  };
  try {
    return await runGoals(parseArguments(args), output, report);
  } catch (error) {
    if (error instanceof HaltError) return error.code;
    report(`${error instanceof Error ? error.message : error}\n`);
    return Exit.ERROR;
  }
}
