/** The text of a heap term, and the options of `write_term/2` (ISO 7.10.4, 7.10.5). */

import {
  argumentOf,
  type Cell,
  EQUALS,
  instantiationError,
  isAtom,
  isSmallInteger,
  isVariable,
  keyOf,
  type Machine,
  measureList,
  NIL,
  smallValue,
  takeItems,
  TermExporter,
} from "../../machine/mod.ts";
import {
  listOf,
  quoteAtom,
  replaceVariables,
  structure,
  type Term,
  type Variable,
  writeTerm,
} from "../../term/mod.ts";
import { forEachOption } from "../arguments.ts";
import { notationOf } from "./notation.ts";
import { FixedOptions, wordOf } from "./options.ts";
import { plainText } from "./plain_text.ts";
import { portrayClause, withFullStop } from "./portray.ts";
import { streamTable } from "./services.ts";
import { booleanOf } from "./stream_arguments.ts";

/** How to write a term. It holds cells, so it is good only until the built-in returns. */
export interface WriteStyle {
  quoted?: boolean;
  ignoreOps?: boolean;
  numberVars?: boolean;
  doubleQuotes?: boolean;
  spacing?: boolean;
  maxDepth?: number;
  priority?: number;
  /** Whether to offer each subterm to `portray/1` first. */
  portray?: boolean;
  /** A closure to call in place of `portray/1`, and what it is given after the subterm. */
  portrayer?: readonly [closure: Cell, options: Cell];
  fullStop?: boolean;
  newLine?: boolean;
  names?: Map<Cell, string>;
}

export const WRITE: WriteStyle = { numberVars: true };
export const WRITEQ: WriteStyle = { quoted: true, numberVars: true };
export const PRINT: WriteStyle = { quoted: true, numberVars: true, portray: true };
export const CANONICAL: WriteStyle = { quoted: true, ignoreOps: true };

const SWITCHES = new Map(
  [
    ["quoted", "quoted"],
    ["ignore_ops", "ignoreOps"],
    ["numbervars", "numberVars"],
    ["double_quotes", "doubleQuotes"],
    ["portray", "portray"],
    ["portrayed", "portray"],
    ["fullstop", "fullStop"],
    ["nl", "newLine"],
  ] as const,
) as ReadonlyMap<
  string,
  Exclude<keyof WriteStyle, "maxDepth" | "priority" | "names" | "portrayer">
>;

/** The names that a list of `Name = Variable` gives; `undefined` if it is no such list. */
export function namesOf(machine: Machine, list: Cell): Map<Cell, string> | undefined {
  const { length, tail } = measureList(machine, list);
  if (tail !== NIL && !isVariable(tail)) return undefined;
  const names = new Map<Cell, string>();
  let isComplete = tail === NIL;
  for (const pair of takeItems(machine, list, length)) {
    if (!isVariable(pair) && keyOf(machine, pair) !== EQUALS) return undefined;
    const name = isVariable(pair) ? pair : argumentOf(machine, pair, 0);
    if (isVariable(name)) isComplete = false;
    else if (!isAtom(name)) return undefined;
    else {
      const value = argumentOf(machine, pair, 1);
      if (isVariable(value) && !names.has(value)) names.set(value, machine.symbols.nameOf(name));
    }
  }
  if (!isComplete) throw instantiationError();
  return names;
}

const FIXED = /* @__PURE__ */ new FixedOptions("write_option", {
  attributes: ["ignore"],
  back_quotes: [],
  blobs: ["default"],
  brace_terms: ["false"],
  character_escapes: ["true"],
  character_escapes_unicode: ["false"],
  dotlists: ["false"],
  float_format: [],
  no_lists: ["false"],
  partial: ["false"],
  portray_goal: [],
});

function acceptOption(
  machine: Machine,
  style: WriteStyle,
  name: string,
  value: Cell,
  option: Cell,
): boolean {
  const field = SWITCHES.get(name);
  if (field !== undefined) return (style[field] = booleanOf(value)) !== undefined;
  switch (name) {
    case "variable_names":
      return (style.names = namesOf(machine, value)) !== undefined;
    case "cycles":
      // A cyclic term is always written in finite form.
      return booleanOf(value) !== undefined;
    case "max_depth":
      return (style.maxDepth = countOf(value)) !== undefined;
    case "priority":
      return (style.priority = countOf(value) ?? Infinity) <= 1200;
    case "spacing": {
      const spacing = wordOf(machine, value);
      return (style.spacing = spacing === "next_argument") || spacing === "standard";
    }
    case "module":
      // All modules have the same operators.
      return wordOf(machine, value) !== undefined;
    default:
      return FIXED.accept(machine, name, option);
  }
}

function countOf(value: Cell): number | undefined {
  if (isVariable(value)) throw instantiationError();
  return isSmallInteger(value) && smallValue(value) >= 0 ? smallValue(value) : undefined;
}

/** The style that a list of write options asks for. Of two that conflict, the last holds. */
export function styleOf(machine: Machine, options: Cell): WriteStyle {
  const notation = notationOf(machine.engine);
  if (notation !== undefined) return notation.styleOf(machine, options);
  const style: WriteStyle = {};
  forEachOption(
    machine,
    options,
    "write_option",
    (name, value, option) => acceptOption(machine, style, name, value, option),
  );
  return style;
}

type Cycles = readonly [Variable, Term][];

/** Beyond this, unrolling a cycle as far as `max_depth` asks would cost more than it shows. */
const DEEPEST_UNROLLING = 1000;

/** `@(Template, Equations)`, where solving the equations makes the template the cyclic term. */
function withEquations(term: Term, cycles: Cycles): Term {
  if (cycles.length === 0) return term;
  const template = cycles.find(([, value]) => value === term)?.[0] ?? term;
  return structure("@", [template, listOf(cycles.map((cycle) => structure("=", cycle)))]);
}

/** A finite term that agrees with the cyclic one down to `depth`. */
function unrolled(machine: Machine, term: Term, cycles: Cycles, depth: number): Term {
  let values = new Map(cycles);
  const expand = (term: Term): Term => replaceVariables(term, (each) => values.get(each));
  for (let level = 1; level < depth; level++) {
    values = new Map(cycles.map(([variable, value]) => [variable, expand(value)]));
    machine.spend(machine.top);
  }
  return expand(term);
}

/** The term to write for `cell`, which may be cyclic. A `maxDepth` of 0 is no limit. */
export function finiteTerm(
  machine: Machine,
  exporter: TermExporter,
  cell: Cell,
  maxDepth: number,
): Term {
  const term = exporter.export(cell);
  const { cycles } = exporter;
  return cycles.length > 0 && maxDepth > 0 && maxDepth <= DEEPEST_UNROLLING
    ? unrolled(machine, term, cycles, maxDepth)
    : withEquations(term, cycles);
}

/** A longer atom is left to the writer, which counts its work and its length. */
const LONGEST_QUOTED_AT_ONCE = 256;

/** The text of a dereferenced term. */
export function termText(machine: Machine, cell: Cell, style: WriteStyle): string {
  if (isSmallInteger(cell)) return `${smallValue(cell)}`;
  const notation = notationOf(machine.engine);
  if (notation !== undefined) return notation.cellText(machine, cell, style);
  if (isAtom(cell) && style.priority === undefined) {
    const name = machine.symbols.nameOf(cell);
    if (!style.quoted) return name;
    if (name.length <= LONGEST_QUOTED_AT_ONCE) return quoteAtom(name);
  }
  const plain = plainText(machine, cell, style);
  if (plain !== undefined) return plain;
  const exporter = new TermExporter(machine);
  const { maxDepth = 0 } = style;
  const term = finiteTerm(machine, exporter, cell, maxDepth);
  const { operators, doubleQuotes } = machine.engine.syntax;
  return writeTerm(term, {
    quoted: style.quoted,
    ignoreOps: style.ignoreOps,
    numberVars: style.numberVars,
    doubleQuotes: style.doubleQuotes && doubleQuotes !== "string" && doubleQuotes,
    spacing: style.spacing,
    priority: style.priority,
    variableNames: exportedNames(exporter, style.names),
    maxDepth,
    operators,
    maxLength: streamTable(machine.engine).textLimit,
  }, (characters) => machine.spend(4 * characters));
}

/** As {@link termText}, with the final dot and the line end that `style` may ask for. */
export function styledText(machine: Machine, cell: Cell, style: WriteStyle): string {
  const text = termText(machine, cell, style);
  if (style.fullStop) return withFullStop(text) + (style.newLine ? "\n" : " ");
  return style.newLine ? text + "\n" : text;
}

/** The text of a clause as `portray_clause/1` lays it out. */
export function clauseText(
  machine: Machine,
  clause: Cell,
  numberVars = false,
  neck?: string,
): string {
  const exporter = new TermExporter(machine);
  const term = finiteTerm(machine, exporter, clause, 0);
  const { operators, doubleQuotes } = machine.engine.syntax;
  const maxLength = streamTable(machine.engine).textLimit;
  // A list of small numbers is seldom meant as text.
  const quotesText = doubleQuotes === "chars";
  const options = { operators, doubleQuotes: quotesText, numberVars, maxLength, neck };
  return portrayClause(term, options, (characters) => machine.spend(4 * characters));
}

/** Without `names`, the exporter's are known to be distinct, which saves the writer a search. */
function exportedNames(
  exporter: TermExporter,
  names: WriteStyle["names"],
): Map<Variable, string> | undefined {
  if (exporter.variables.size === 0) return undefined;
  const exported = new Map<Variable, string>();
  for (const [cell, variable] of exporter.variables) {
    const name = names === undefined ? variable.name : names.get(cell);
    if (name !== undefined) exported.set(variable, name);
  }
  return exported;
}
