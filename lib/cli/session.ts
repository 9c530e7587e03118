/** The instance that the command line works with. What goes wrong in it is reported, not thrown. */

import { Flags, Messages, type Notation, notationOf } from "../builtins/mod.ts";
import {
  EXTRA_FEATURE,
  type Instance,
  instanceOf,
  type InternalOptions,
  load,
  Prolog,
  type PrologOptions,
  type RunOptions,
  searchOf,
  STANDARD_STREAMS,
  Turns,
} from "../embed/mod.ts";
import { layOut } from "../features/explanations/mod.ts";
import { isUndefinedAnswer } from "../features/tabling/mod.ts";
import { knownPredicates } from "../loader/mod.ts";
import { type Origin, TermReader } from "../reader/mod.ts";
import { denoFiles, isWriteFailure } from "../streams/mod.ts";
import { atom, HaltError, hasFunctor, type Term } from "../term/mod.ts";
import {
  answerAsLine,
  answerOf,
  type DisplayedAnswer,
  withAnonymousSingletons,
} from "./answers.ts";
import type { CommandLine } from "./arguments.ts";
import { helpFeature } from "./help_predicates.ts";
import { answerAsJson } from "./json_answers.ts";
import { withProgress } from "./progress.ts";
import { report, reportError, reportMake, reportMessage } from "./reports.ts";
import { AwaitedSource, type Stdio, type UserInput } from "./stdio.ts";

export type Outcome = "success" | "failure" | "error";

/** Tells whether to look for another answer. `isLast` says that there is no choice point left. */
export type AnswerTaker = (answer: DisplayedAnswer, isLast: boolean) => boolean | Promise<boolean>;

export class Session {
  readonly instance: Instance;
  /** The goal of `initialization(Goal, main)`, once a file has named one. */
  mainGoal: Term | undefined;
  /** Aborts the loads and queries that start from now on. Its reason is what the user is told. */
  signal: AbortSignal | undefined;
  readonly #prolog: Prolog;

  constructor(
    readonly args: CommandLine,
    readonly stdio: Stdio,
    private readonly userInput: UserInput,
    overrides: PrologOptions,
  ) {
    const input = new AwaitedSource(() => {
      stdio.output.flush();
      return userInput.read();
    });
    const internals: InternalOptions = {
      [EXTRA_FEATURE]: helpFeature,
      [STANDARD_STREAMS]: { input, output: stdio.output, errorOutput: stdio.errors },
    };
    const { compile, strict, memoryLimit, argv } = args;
    this.#prolog = new Prolog({
      ...internals,
      files: denoFiles,
      compile,
      strict,
      memoryLimit,
      ...overrides,
    });
    // A regular expression may run for ever, but here that holds up only the user, who can stop it.
    if (overrides.dialect !== undefined) this.#prolog.enable("re_match/2");
    this.instance = instanceOf(this.#prolog);
    const { services } = this.instance.engine;
    services.get(Flags).update({ argv });
    // These are all that can be waiting: Ctrl-C, output that is held back, and a progress bar.
    services.get(Turns).areWanted = () =>
      this.signal !== undefined || stdio.output.isHolding || stdio.errors.isTerminal;
    services.get(Messages).listener = (message) => {
      stdio.hasReportedLoss ||= message.kind === "lost_output" || isWriteFailure(message.error);
      reportMessage(stdio.errors, message);
    };
    services.get(Messages).onMake = (files) => reportMake(stdio.errors, files);
  }

  /** How the dialect writes terms, unless it is the standard's. */
  get notation(): Notation | undefined {
    return notationOf(this.instance.engine);
  }

  get #options(): RunOptions {
    return { timeout: this.args.timeout, signal: this.signal };
  }

  /** Loads the files of the arguments: `"failure"` if they had errors, `"error"` if it gave up. */
  async loadFiles(): Promise<Outcome> {
    const onMain = (goal: Term): void => void (this.mainGoal = goal);
    return await this.#attempt(async () => {
      for (const file of this.args.files) {
        await load(this.instance, { file, recovers: true, onMain }, this.#options, true);
      }
      return this.instance.engine.services.get(Messages).errorCount === 0;
    });
  }

  /** The query in `text`, or `undefined` after a syntax error. It may be pasted with its `?-`. */
  parse(text: string, origin?: Origin): Term | undefined {
    try {
      const reader = new TermReader(text, { ...origin, finalDotOptional: true });
      const { term } = reader.only(this.instance.engine.syntax);
      return hasFunctor(term, "?-", 1) || hasFunctor(term, ":-", 1) ? term.arg(0) : term;
    } catch (error) {
      reportError(this.stdio.errors, error);
    }
  }

  /** Runs a goal once, for its effect. */
  run(goal: Term): Promise<Outcome> {
    const query = this.#prolog.query(goal, [], this.#options);
    // SWI-Prolog takes an undefined goal for a success, and its programs end on such goals.
    searchOf(query).takesUndefined = this.notation !== undefined;
    return this.#attempt(() => query.holds());
  }

  /** Gives `"failure"` if the search ended while another answer was wanted. */
  solve(goal: Term, take: AnswerTaker): Promise<Outcome> {
    const query = this.#prolog.query(goal, [], this.#options).substitutions();
    const search = searchOf(query);
    search.takesUndefined = true;
    return this.#attempt(async () => {
      for await (const substitution of query) {
        const isLast = !search.hasAlternatives;
        let answer = answerOf(substitution, search.variables);
        if (isUndefinedAnswer(search.machine!)) answer = { ...answer, isUndefined: true };
        // JSON tells variables apart by their names.
        if (this.notation !== undefined && !this.args.json) {
          answer = withAnonymousSingletons(answer, search.variables);
        }
        const wantsMore = await take(answer, isLast);
        if (isLast || !wantsMore) return true;
        this.instance.streams.userOutput.resetColumn();
      }
      return false;
    });
  }

  /** The goal to explain, if that is what is asked. A program's own `why/1` comes first. */
  goalToExplain(goal: Term): Term | undefined {
    if (this.args.explain) return goal;
    if (!hasFunctor(goal, "why", 1)) return undefined;
    const known = [...knownPredicates(this.instance.engine)];
    return known.some(({ name, arity }) => name === "why" && arity === 1) ? undefined : goal.arg(0);
  }

  #printExplanation(goal: Term): Promise<Outcome> {
    const query = this.#prolog.query(goal, [], this.#options);
    return this.#attempt(async () => {
      const why = await query.explain();
      const { output } = this.stdio;
      this.#printLine(
        this.args.json ? JSON.stringify(why) : layOut(why, output.paint.bind(output)),
      );
      return why.holds;
    });
  }

  /** Prints each answer on a line, or else the explanation that is asked for. */
  async printAnswers(goal: Term): Promise<Outcome> {
    const explained = this.goalToExplain(goal);
    if (explained !== undefined) return await this.#printExplanation(explained);
    const { json } = this.args;
    let hasAnswers = false;
    const outcome = await this.solve(goal, (answer) => {
      this.#printLine(
        json
          ? answerAsJson(answer)
          : answerAsLine(answer, this.instance.engine.syntax, this.notation),
      );
      return hasAnswers = true;
    });
    if (outcome !== "failure") return outcome;
    if (!hasAnswers && !json) this.#printLine("false.");
    return hasAnswers ? "success" : "failure";
  }

  #printLine(text: string): void {
    this.stdio.output.endLine();
    this.stdio.output.write(`${text}\n`);
    this.instance.streams.userOutput.resetColumn();
  }

  async #attempt(action: () => Promise<boolean>): Promise<Outcome> {
    const { errors } = this.stdio;
    try {
      return await withProgress(this.instance.engine, errors, action) ? "success" : "failure";
    } catch (error) {
      await this.userInput.withdraw?.();
      if (error instanceof HaltError) throw error;
      if (isWriteFailure(error)) {
        // The program has halted, so this ends the session too.
        if (error.cause instanceof HaltError) throw error;
        this.stdio.hasReportedLoss = true;
      }
      if (typeof error === "string") report(errors, "yellow", error);
      else reportError(errors, error);
      return "error";
    }
  }

  /** Halts as a program would, so that the goals of `at_halt/1` run. One may set the exit code. */
  async runHaltHooks(): Promise<void> {
    try {
      await this.run(atom("halt"));
    } catch (error) {
      if (!(error instanceof HaltError) || error.code !== 0) throw error;
    }
  }

  /** Closes the files that the program has left open. */
  close(): void {
    this.#prolog.close();
  }
}
