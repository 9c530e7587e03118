/** `format/1,2,3` and `format_//2`. The whole text is made first, so an error writes nothing. */

import {
  argumentOf,
  type Builtin,
  type Cell,
  COLON,
  extension,
  FALSE,
  keyOf,
  knownFunctor,
  listItems,
  type Machine,
  makeCompound,
  makeList,
  measureList,
  NIL,
  qualify,
  Step,
  stripModule,
  takeItems,
  TRUE,
  type Unqualified,
} from "../../../machine/mod.ts";
import { expectText, unifyAtom } from "../../arguments.ts";
import { spelling } from "../../text/spelling.ts";
import { CAPTURE_CHARS, fillSink, isTextSink } from "../capture.ts";
import { emit, streamTable } from "../services.ts";
import { CURRENT, expectOutput, makeStreamTerm } from "../stream_arguments.ts";
import { PRINT, styleOf, type WriteStyle } from "../term_text.ts";
import { pushStyledText, usesPortray } from "../write.ts";
import { Columns } from "./columns.ts";
import { formatError, type ParsedFormat, parseFormat, render } from "./render.ts";

const CHARS_AND_TAIL = knownFunctor("chars", 2);

/**
 * A meta-predicate passes its arguments on as `Module:List`. Any other `A:B` is a term to write.
 */
function withoutQualifier(machine: Machine, term: Cell): Unqualified {
  const isQualified = keyOf(machine, term) === COLON &&
    measureList(machine, argumentOf(machine, term, 1)).tail === NIL;
  const module = machine.context;
  return isQualified ? stripModule(machine, term, module) : { module, term };
}

/** The arguments for `format`. What is not a list is the only one. */
function argumentsFor(machine: Machine, { takers }: ParsedFormat, list: Cell): Cell[] {
  const { length, tail } = measureList(machine, list);
  // Where strings are not lists, programs may pass one to a lone ~s without brackets.
  const isLoneString = takers.length === 1 && takers[0] === "s" && length > 1;
  const isSingle = tail !== NIL || isLoneString;
  const count = isSingle ? 1 : length;
  if (count !== takers.length) {
    throw formatError(count < takers.length ? "not enough arguments" : "too many arguments");
  }
  return isSingle ? [list] : takeItems(machine, list, length);
}

function output(
  machine: Machine,
  sink: Cell,
  format: ParsedFormat,
  args: Cell[],
  isPortrayed: boolean,
): boolean {
  const isText = sink !== CURRENT && isTextSink(machine, sink);
  const stream = isText ? undefined : expectOutput(machine, sink, "text");
  const start = stream !== undefined && format.hasColumns ? stream.column : 0;
  const columns = new Columns(start, streamTable(machine.engine).textLimit);
  render(machine, format, args, columns, isPortrayed);
  return stream ? emit(machine, stream, columns.text) : fillSink(machine, sink, columns.text);
}

const AFTER_GOALS = /* @__PURE__ */ new Step(
  "format/3",
  (machine, sink, control, args, isPortrayed) => {
    const format = parseFormat(expectText(machine, control));
    return output(machine, sink, format, listItems(machine, args), isPortrayed === TRUE);
  },
);

const TO_ATOM = /* @__PURE__ */ new Step(
  "format/3",
  (machine, chars, atom) => unifyAtom(machine, atom, expectText(machine, chars)),
);

/** The style of each `~W` that has to call `portray/1`, by the index of its term. */
function portrayingStyles(
  machine: Machine,
  { takers }: ParsedFormat,
  args: readonly Cell[],
): Map<number, WriteStyle> | undefined {
  let styles: Map<number, WriteStyle> | undefined;
  for (let i = takers.indexOf("W"); i >= 0; i = takers.indexOf("W", i + 2)) {
    const style = styleOf(machine, args[i + 1]);
    if (usesPortray(machine, style)) (styles ??= new Map()).set(i, style);
  }
  return styles;
}

/** About what a part of a format takes in JavaScript, for each character that it may have. */
const BYTES_PER_CHARACTER = 32;

function format(machine: Machine, sink: Cell, control: Cell, list: Cell): boolean {
  // The name of an atom is the same string each time, so its parsed form is found without hashing.
  const source = spelling.start().addList(machine, control, "either")
    ? machine.symbols.nameOf(spelling.toAtom(machine))
    : expectText(machine, control);
  machine.engine.budget.ensure(BYTES_PER_CHARACTER * source.length);
  const format = parseFormat(source);
  const { module, term } = withoutQualifier(machine, list);
  const args = argumentsFor(machine, format, term);
  if (!format.mayCallGoals) return output(machine, sink, format, args, false);
  const { takers } = format;
  const isPortrayed = takers.includes("p") && usesPortray(machine, PRINT);
  const styles = portrayingStyles(machine, format, args);
  if (!isPortrayed && styles === undefined && !takers.includes("@")) {
    return output(machine, sink, format, args, false);
  }

  // The arguments that need Prolog are turned into text first, from left to right.
  const runsGoal = takers.map((taker) => taker === "@" || (taker === "p" && isPortrayed));
  const texts = args.map((arg, i) => runsGoal[i] ? machine.newVariable() : arg);
  // The hook's text replaces the term of such a ~W, which then writes it with no options.
  for (const i of styles?.keys() ?? []) texts.splice(i, 2, machine.newVariable(), NIL);
  if (sink === CURRENT) sink = makeStreamTerm(machine, expectOutput(machine, sink));
  machine.pushFrame(
    AFTER_GOALS,
    sink,
    control,
    makeList(machine, texts),
    isPortrayed ? TRUE : FALSE,
  );
  for (let i = args.length - 1; i >= 0; i--) {
    const style = styles?.get(i);
    if (style !== undefined) {
      const chars = machine.newVariable();
      machine.pushFrame(TO_ATOM, chars, texts[i]);
      pushStyledText(machine, args[i], style, chars);
    } else if (takers[i] === "@") {
      machine.pushFrame(CAPTURE_CHARS, qualify(machine, args[i], module), texts[i]);
    } else if (runsGoal[i]) pushStyledText(machine, args[i], PRINT, texts[i]);
  }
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

  extension.search(
    "format_(+Format, +Arguments, ?Chars, ?Rest)",
    "The nonterminal format_//2: the characters that format/2 would write.",
    (machine, control, args, chars, rest) =>
      format(machine, makeCompound(machine, CHARS_AND_TAIL, [chars, rest]), control, args),
  ),
];
