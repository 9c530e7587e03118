/** The text of a heap term, for a set of options. */

import {
  countVariables,
  finiteTerm,
  letterName,
  plainText,
  streamTable,
  type WriteStyle,
} from "../../builtins/mod.ts";
import {
  argumentOf,
  attributesOf,
  type Cell,
  domainError,
  isAtom,
  isAttributed,
  isSmallInteger,
  type Machine,
  NIL,
  ownerOfHiddenAttribute,
  smallValue,
  stringOf,
  TermExporter,
} from "../../machine/mod.ts";
import { type Compound, listOf, structure, type Term, type Variable } from "../../term/mod.ts";
import { needsQuotes } from "./tokens.ts";
import { type Spelling, type SwiWriteOptions, writeSwiTerm } from "./writer.ts";

/** How to write a term. It holds cells, so it is good only until the built-in returns. */
export interface SwiStyle extends WriteStyle, Spelling {
  /** Name variables `A`, `B` and so on, and those that appear once `_`. */
  lettersVariables?: boolean;
  attributes?: "ignore" | "dots" | "write" | "portray";
  /** `false` refuses a cyclic term. */
  cycles?: boolean;
  /** The term goes on from what the stream has, with a space between if one is needed. */
  partial?: boolean;
}

export const WRITE: SwiStyle = { numberVars: true };
export const WRITEQ: SwiStyle = { quoted: true, numberVars: true };
export const PRINT: SwiStyle = { ...WRITEQ, portray: true, escapes: "unicode" };
export const CANONICAL: SwiStyle = {
  quoted: true,
  ignoreOps: true,
  braceTerms: false,
  quotesWideAtoms: true,
  lettersVariables: true,
};

/**
 * The text of a dereferenced term. It calls no hook and adds no full stop: for those, the built-ins
 * have `pushStyledText` and `styledText`, which come here for the rest.
 */
export function cellText(machine: Machine, cell: Cell, style: SwiStyle): string {
  if ((style.maxDepth ?? 0) < 0) return "...";
  if (isSmallInteger(cell)) return `${smallValue(cell)}`;
  if (isAtom(cell)) {
    const name = machine.symbols.nameOf(cell);
    if (!style.quoted || !(style.quotesWideAtoms || needsQuotes(name))) return name;
  } else if (!style.quoted) {
    const text = stringOf(machine, cell);
    if (text !== undefined) return text;
  }
  const isUsual = !style.backQuotes && style.cellName === undefined && !style.isOperand;
  const plain = isUsual ? plainText(machine, cell, style) : undefined;
  if (plain !== undefined) return plain;
  const exporter = new TermExporter(machine);
  let term = finiteTerm(machine, exporter, cell, style.maxDepth ?? 0);
  const { cycles } = exporter;
  if (cycles.length > 0 && !style.maxDepth) {
    if (style.cycles === false) throw domainError(machine, "cyclic_term", cell);
    // Only its equation spells a cycle out, and so that has a copy, for which nothing stands in.
    const equations = cycles.map(([variable, value]) => {
      const { functor, args } = value as Compound;
      return structure("=", [variable, structure(functor, args)]);
    });
    term = structure("@", [(term as Compound).arg(0), listOf(equations)]);
    style = { ...style, standIns: new Map(cycles.map(([variable, value]) => [value, variable])) };
  }
  const variableNames = nameVariables(machine, exporter, term, style);
  return termTextIn(machine, term, style, variableNames);
}

/** The text of a toolkit term, with the operators and within the limits of `machine`. */
export function termTextIn(
  machine: Machine,
  term: Term,
  style: SwiStyle,
  variableNames: ReadonlyMap<Variable, string> | undefined,
): string {
  // Spreading styles of many shapes would cost more than writing a small term.
  const options: SwiWriteOptions = {
    quoted: style.quoted,
    ignoreOps: style.ignoreOps,
    numberVars: style.numberVars,
    spacing: style.spacing,
    maxDepth: style.maxDepth,
    priority: style.priority,
    escapes: style.escapes,
    quotesWideAtoms: style.quotesWideAtoms,
    backQuotes: style.backQuotes,
    cellName: style.cellName,
    braceTerms: style.braceTerms,
    standIns: style.standIns,
    variableNames,
    operators: machine.engine.syntax.operators,
    maxLength: streamTable(machine.engine).textLimit,
  };
  return writeSwiTerm(term, options, (characters) => machine.spend(4 * characters));
}

/** A name for each variable of `term`, which `exporter` has made. */
export function nameVariables(
  machine: Machine,
  exporter: TermExporter,
  term: Term,
  style: SwiStyle,
): Map<Variable, string> | undefined {
  const { variables, cycles } = exporter;
  if (variables.size === 0 && cycles.length === 0) return undefined;
  const names = new Map<Variable, string>();
  cycles.forEach(([variable], index) =>
    names.set(variable, style.numberVars ? `S_${index + 1}` : variable.name.replace("S", ""))
  );
  for (const [cell, variable] of variables) {
    const name = style.names?.get(cell);
    if (name !== undefined) names.set(variable, name);
    else if (!style.lettersVariables) {
      names.set(variable, variable.name + attributesText(machine, cell, style));
    }
  }
  if (style.lettersVariables) addLetters(names, term, style.numberVars ?? false);
  return names;
}

function addLetters(names: Map<Variable, string>, term: Term, numberVars: boolean): void {
  const given = new Set(names.values());
  const { occurrences, numbered } = countVariables(term, numberVars);
  let next = 0;
  for (const [variable, count] of occurrences) {
    if (names.has(variable)) continue;
    while (numbered.has(next) || given.has(letterName(next))) next++;
    names.set(variable, count === 1 ? "_" : letterName(next++));
  }
}

/** What follows the name of a variable, if it has attributes and `style` shows them. */
function attributesText(machine: Machine, variable: Cell, style: SwiStyle): string {
  const { attributes = "ignore" } = style;
  if (attributes === "ignore" || !isAttributed(machine, variable)) return "";
  if (attributes === "dots") return "{...}";
  const inner: SwiStyle = { ...style, attributes: "ignore", priority: undefined };
  let chain = attributesOf(machine, variable);
  const parts: string[] = [];
  let closers = "";
  for (; chain !== NIL; chain = argumentOf(machine, chain, 2)) {
    const module = argumentOf(machine, chain, 0);
    // A library's hidden attribute is not for programs to see.
    const name = cellText(machine, isAtom(module) ? module : ownerOfHiddenAttribute(module), inner);
    if (attributes === "portray") {
      parts.push(`${name} = ...`);
      continue;
    }
    const value = isAtom(module)
      ? cellText(machine, argumentOf(machine, chain, 1), { ...inner, priority: 999 })
      : "...";
    parts.push(`att(${name}`, value);
    closers += ")";
  }
  if (attributes === "portray") return `{${parts.join(", ")}}`;
  return `{${[...parts, "[]"].join(style.spacing ? ", " : ",")}${closers}}`;
}
