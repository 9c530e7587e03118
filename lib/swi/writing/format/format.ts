/**
 * `format/1,2,3`. Directives are carried out from left to right, so an error leaves what came
 * before it written. One that needs Prolog, such as `~@`, sets the call aside until its goal ends.
 */

import {
  CAPTURE_CHARS,
  Columns,
  CURRENT,
  currentStreams,
  emit,
  expectCharacter,
  expectCode,
  expectCompound,
  expectListText,
  expectNotIsolated,
  expectOutput,
  fillSink,
  formatError,
  isTextSink,
  pushStyledText,
  streamTable,
  styledText,
  usesPortray,
  wrongType,
} from "../../../builtins/mod.ts";
import {
  argumentOf,
  argumentsOf,
  type Builtin,
  CALL_GOAL,
  type Cell,
  COLON,
  extension,
  FALSE,
  integerOf,
  isAtom,
  isCompound,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  knownFunctor,
  type Machine,
  makeCompound,
  makeCons,
  makeNumber,
  makeTerm,
  measureList,
  type Module,
  NIL,
  qualify,
  Resource,
  resourceError,
  Step,
  stripModule,
  THROW,
  TRUE,
  typeError,
} from "../../../machine/mod.ts";
import type { OutputStream } from "../../../streams/mod.ts";
import type { SwiStyle } from "../cell_text.ts";
import { styleOf } from "../options.ts";
import { printStyle } from "../write.ts";
import { type Arguments, type Format, parseFormat, render, textOf } from "./directives.ts";

/** SWI-Prolog's `format/2` counts a tab as ending one column short of the tab stop. */
function advance(column: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === 0x0a || unit === 0x0d) column = 0;
    else if (unit === 0x09) column += 7 - column % 8;
    else if (unit === 0x08) column = Math.max(0, column - 1);
    else if ((unit & 0xfc00) !== 0xdc00) column++;
  }
  return column;
}

/** One call of `format/3`. Its cells are good only until it is set aside: the frame keeps them. */
class Formatting implements Arguments {
  #machine: Machine;
  readonly #format: Format;
  /** `undefined` if the text goes to a term, such as `atom(A)`. */
  readonly #stream: OutputStream | undefined;
  readonly #text: Columns;
  #nextPart = 0;
  #sink: Cell = NIL;
  /** The arguments that are left, as a list. */
  #arguments: Cell = NIL;
  /** The module of the goals among the arguments. */
  #qualifier: Cell = NIL;

  constructor(machine: Machine, format: Format, stream: OutputStream | undefined) {
    this.#machine = machine;
    this.#format = format;
    this.#stream = stream;
    const column = stream !== undefined && format.hasColumns ? stream.column : 0;
    this.#text = new Columns(column, streamTable(machine.engine).textLimit, advance);
  }

  take(): Cell {
    const list = this.#arguments;
    if (list === NIL) throw formatError("not enough arguments");
    this.#arguments = argumentOf(this.#machine, list, 1);
    return argumentOf(this.#machine, list, 0);
  }

  /** Carries out the rest of the format, or as much as comes before a goal. */
  run(sink: Cell, list: Cell, qualifier: Cell): boolean {
    const machine = this.#machine;
    const { parts } = this.#format;
    const text = this.#text;
    const own = machine.engine.services.find(FormatPredicates)?.byLetter;
    this.#sink = sink;
    this.#arguments = list;
    this.#qualifier = qualifier;
    try {
      while (this.#nextPart < parts.length) {
        const part = parts[this.#nextPart++];
        if (typeof part === "string") {
          text.add(part);
          continue;
        }
        const { letter } = part;
        const number = part.number === "*" ? this.#takeNumber() : part.number;
        const predicate = own?.get(letter);
        if (predicate !== undefined) return this.#callOwn(predicate, number);
        if (letter === "@") {
          return this.#call(makeCompound(machine, COLON, [qualifier, this.take()]));
        }
        if (letter === "p" || letter === "W") {
          const term = this.take();
          const style = letter === "p" ? printStyle(machine) : styleOf(machine, this.take());
          if (usesPortray(machine, style)) return this.#portray(term, style);
          text.add(styledText(machine, term, style));
        } else render(machine, letter, number, this, text);
      }
      if (this.#arguments !== NIL) throw formatError("too many arguments");
    } catch (thrown) {
      this.#flush();
      throw thrown;
    }
    const stream = this.#stream;
    return stream ? emit(machine, stream, text.text) : fillSink(machine, sink, text.text);
  }

  /** Takes in what a goal has written. `chars` is unbound if it wrote to the stream itself. */
  absorb(machine: Machine, chars: Cell, isLast: boolean): void {
    this.#machine = machine;
    if (isVariable(chars)) this.#text.moveTo(this.#stream!.column);
    else this.#text.add(expectListText(this.#machine, chars, "chars"));
    if (isLast) this.#flush();
  }

  #flush(): void {
    if (this.#stream?.closed === false) emit(this.#machine, this.#stream, this.#text.takeSettled());
  }

  #takeNumber(): number {
    const number = integerOf(this.#machine, this.take());
    if (number !== undefined && number >= 0) return Number(number);
    throw formatError("no or negative integer for `*' argument");
  }

  #setAside(chars: Cell, outcome: Cell): void {
    const machine = this.#machine;
    this.#flush();
    const call = [
      machine.symbols.resource(new SetAside(this, this.#text.length)),
      this.#sink,
      this.#arguments,
      this.#qualifier,
    ];
    machine.pushFrame(RESUME, makeCompound(machine, CALL, call), chars, outcome);
  }

  #portray(term: Cell, style: SwiStyle): true {
    const chars = this.#machine.newVariable();
    this.#setAside(chars, TRUE);
    return pushStyledText(this.#machine, term, style, chars);
  }

  /** Runs a qualified goal once, and keeps none of its bindings. */
  #call(goal: Cell): true {
    const machine = this.#machine;
    const term = (name: string, ...args: Cell[]): Cell => makeTerm(machine, name, ...args);
    const [chars, outcome, ball] = [0, 1, 2].map(() => machine.newVariable());
    const test = term(
      ";",
      term("->", term("\\+", goal), term("=", outcome, FALSE)),
      term("=", outcome, TRUE),
    );
    const guarded = term("catch", test, ball, term("=", outcome, term("throw", ball)));
    this.#setAside(chars, outcome);
    const isDirect = this.#stream === currentStreams(machine).output && !this.#text.isPending;
    if (isDirect) return machine.pushFrame(CALL_GOAL, guarded);
    return machine.pushFrame(CAPTURE_CHARS, guarded, chars);
  }

  #callOwn({ module, name, arity }: FormatPredicate, number: number | undefined): true {
    const machine = this.#machine;
    const args = [
      number === undefined ? machine.symbols.atom("default") : makeNumber(machine, number),
    ];
    while (args.length < arity) args.push(this.take());
    return this.#call(qualify(machine, makeTerm(machine, name, ...args), module));
  }
}

/** A call that waits for a goal, with `length` characters so far. */
class SetAside extends Resource {
  constructor(readonly formatting: Formatting, private readonly length: number) {
    super();
  }

  override get objectBytes(): number {
    return super.objectBytes + 2 * this.length;
  }
}

const CALL = knownFunctor("format", 4);

/** `outcome` is `true`, `false` or `throw(Ball)`. */
const RESUME: Step = new Step("format/3", (machine, call, chars, outcome) => {
  const [handle, sink, list, qualifier] = argumentsOf(machine, call);
  const { formatting } = machine.symbols.externalOf(handle) as SetAside;
  formatting.absorb(machine, chars, outcome !== TRUE);
  if (outcome === TRUE) return formatting.run(sink, list, qualifier);
  return outcome !== FALSE && machine.pushFrame(THROW, argumentOf(machine, outcome, 0));
});

/** About what a part of a format takes in JavaScript, for each character that it may have. */
const BYTES_PER_CHARACTER = 32;
const STREAM = knownFunctor("$stream", 1);

function format(machine: Machine, sink: Cell, control: Cell, list: Cell): boolean {
  const isText = sink !== CURRENT && isTextSink(machine, sink);
  if (sink !== CURRENT && !isText && isCompound(sink) && keyOf(machine, sink) !== STREAM) {
    throw typeError(machine, "output", sink);
  }
  const stream = isText ? undefined : expectOutput(machine, sink, "text");
  const source = textOf(machine, control);
  if (source === undefined) throw wrongType(machine, "text", control);
  machine.engine.budget.ensure(BYTES_PER_CHARACTER * source.length);
  let { qualifier } = machine.context;
  // The arguments may hold goals, so a module before them is theirs: `format("~w", a:b)` writes b.
  for (let depth = 0; keyOf(machine, list) === COLON && depth < machine.top; depth++) {
    const module = argumentOf(machine, list, 0);
    if (!isAtom(module) && machine.engine.database.moduleOf(module) === undefined) break;
    [qualifier, list] = [module, argumentOf(machine, list, 1)];
  }
  if (measureList(machine, list).tail !== NIL) list = makeCons(machine, list, NIL);
  const formatting = new Formatting(machine, parseFormat(source), stream);
  return formatting.run(isText ? sink : NIL, list, qualifier);
}

interface FormatPredicate {
  readonly module: Module;
  readonly name: string;
  readonly arity: number;
}

/** The directives that a program has defined. */
class FormatPredicates {
  readonly byLetter = new Map<string, FormatPredicate>();
}

/** They are outside the memory limit, so they are kept few. */
const MOST_FORMAT_PREDICATES = 256;

function defineDirective(machine: Machine, character: Cell, head: Cell): true {
  expectNotIsolated(machine, "create", "format_predicate", character);
  const code = isAtom(character)
    ? expectCharacter(machine, character)
    : expectCode(machine, character);
  const { module, term } = stripModule(machine, head, machine.context);
  expectCompound(machine, term);
  const key = keyOf(machine, term);
  const { byLetter } = machine.engine.services.get(FormatPredicates);
  if (byLetter.size >= MOST_FORMAT_PREDICATES) throw resourceError(machine, "format_predicates");
  const name = machine.symbols.nameOf(keyName(machine, key));
  byLetter.set(String.fromCodePoint(code), { module, name, arity: keyArity(machine, key) });
  return true;
}

export const formatBuiltins = (): Builtin[] => [
  extension.search(
    "format(+Sink, +Format, +Arguments)",
    "Like format/2, to a stream or to atom(A), string(S), chars(Cs) or codes(Cs).",
    format,
  ),

  extension.search(
    "format(+Format, +Arguments)",
    "Writes the text Format, whose ~ directives stand for Arguments and set columns.",
    (machine, control, args) => format(machine, CURRENT, control, args),
  ),

  extension.search(
    "format(+Format)",
    "Like format/2, with no arguments.",
    (machine, control) => format(machine, CURRENT, control, NIL),
  ),

  extension.control(
    "format_predicate(+Character, :Head)",
    "Has format/2 call Head for ~Character, with the column argument or default, and then arguments.",
    defineDirective,
  ),
];
