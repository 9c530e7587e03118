/**
 * Writes the unification of a pattern with a term: a path that reads it, and one that builds it.
 */

import {
  type Cell,
  CONS,
  isVariable,
  match,
  storedTextItems,
  Tag,
  textHead,
  textRest,
  unify,
} from "../machine/mod.ts";
import { buildTerms, throughRegisters } from "./construction.ts";
import { matchPrefix } from "./runtime.ts";
import { isSimpleConstant, literal, unknownValue, type Value, type Writer } from "./writer.ts";

const { STRUCT, LIST } = Tag;

/** Each level of a pattern has a path that builds all below it, so the code grows as a square. */
const MAX_INLINE_WORDS = 28;
const MAX_INLINE_GROUND_WORDS = 4;
/** A list that starts with this many constants, such as a grammar's terminal, is left to a loop. */
const SHORTEST_PREFIX = 3;

export function writeMatch(writer: Writer, pattern: Cell, value: Value): void {
  if (isVariable(pattern)) return matchVariable(writer, pattern >>> 4, value);
  if (isSimpleConstant(pattern)) return matchConstant(writer, literal(pattern), value);
  if ((pattern & 2) !== 0) return matchText(writer, pattern, value);
  const prefix = constantPrefix(writer, pattern);
  if (prefix.items.length >= SHORTEST_PREFIX) return matchItems(writer, prefix, value);
  if (isInline(writer, pattern)) return matchCompound(writer, pattern, value);
  matchStored(writer, pattern, value);
}

/** Leaves it to the interpreter. */
function matchStored(writer: Writer, pattern: Cell, value: Value): void {
  let matched = "";
  throughRegisters(writer, pattern, () => {
    const code = writer.constant(writer.body.code);
    matched = writer.define(
      `${writer.constant(match)}(m, ${code}, 0, ${literal(pattern)}, ${value.text}, 0)`,
    );
  });
  writer.noteBinding();
  writer.failUnless(matched);
}

/** `=/2` in a body. */
export function writeUnification(writer: Writer, left: Cell, right: Cell): void {
  // The side that exists is taken apart by the other.
  const isLeftKnown = isVariable(left) && !writer.isUnmet(left);
  const [built, matched] = isLeftKnown || writer.isUnmet(right) ? [left, right] : [right, left];
  writeMatch(writer, matched, buildTerms(writer, [built])[0]);
}

function isInline(writer: Writer, pattern: Cell): boolean {
  if ((pattern & 15) !== STRUCT && (pattern & 15) !== LIST) return false;
  const size = writer.sizeOf(pattern, MAX_INLINE_WORDS);
  const isFlat = size <= writer.partsOf(pattern).length + 1 && size <= 4 * MAX_INLINE_WORDS;
  return size <= MAX_INLINE_GROUND_WORDS ||
    ((size <= MAX_INLINE_WORDS || isFlat) && writer.variablesOf(pattern).length > 0);
}

/** The constants that a list starts with, and the pattern after them. */
interface Prefix {
  readonly items: Cell[];
  readonly rest: Cell;
}

function constantPrefix(writer: Writer, pattern: Cell): Prefix {
  const items: Cell[] = [];
  while ((pattern & 15) === LIST) {
    const [head, tail] = writer.partsOf(pattern);
    if (!isSimpleConstant(head)) break;
    items.push(head);
    pattern = tail;
  }
  return { items, rest: pattern };
}

function matchItems(writer: Writer, { items, rest }: Prefix, value: Value): void {
  const constants = writer.constant(Int32Array.from(items));
  const after = writer.define(`${writer.constant(matchPrefix)}(m, ${constants}, ${value.text})`);
  writer.line("heap = m.heap;");
  writer.noteBinding();
  writer.failUnless(`${after} !== 0`);
  writeMatch(writer, rest, unknownValue(after));
}

/** Reads in place, and builds packed text. */
function matchText(writer: Writer, pattern: Cell, value: Value): void {
  const { code } = writer.body;
  if (code[(pattern >>> 4) - 1] > MAX_INLINE_WORDS) return matchStored(writer, pattern, value);
  const prefix = { items: [...storedTextItems(code, pattern)], rest: writer.partsOf(pattern)[0] };
  const read = (cell: string): void => matchItems(writer, prefix, unknownValue(cell));
  if (value.bet?.isBound) read(value.text);
  else readOrBuild(writer, pattern, value, read);
}

function matchVariable(writer: Writer, register: number, value: Value): void {
  const known = writer.registers.get(register);
  if (known === undefined) {
    writer.registers.set(register, { text: value.text, dereferencedAt: value.dereferencedAt });
    return;
  }
  const general = `${writer.constant(unify)}(m, ${known.text}, ${value.text})`;
  if (value.dereferencedAt === Infinity) {
    // Most often this binds an output argument.
    const variable = writer.read(register).text;
    writer.line(`if ((${variable} & 15) === 0) {`);
    writer.bind(variable, value.text);
    writer.line(`} else if (${variable} !== ${value.text} && !${general}) ${writer.failure}`);
  } else {
    writer.failUnless(`${known.text} === ${value.text} || ${general}`);
    writer.noteBinding();
  }
}

function matchConstant(writer: Writer, constant: string, value: Value): void {
  const cell = writer.dereference(value).text;
  writer.line(`if (${cell} !== ${constant}) {`);
  writer.failUnless(`(${cell} & 15) === 0`);
  writer.bind(cell, constant);
  writer.line("}");
}

function matchCompound(writer: Writer, pattern: Cell, value: Value): void {
  const { bet } = value;
  const header = (pattern & 15) === LIST ? CONS : writer.body.code[pattern >>> 4];
  const isChecked = value.isSelected === true && value.dereferencedAt >= writer.bindings;
  const read = (cell: string): void => {
    const parts = writer.partsOf(pattern);
    const values = header === CONS
      ? readCons(writer, cell, isChecked)
      : readStruct(writer, cell, isChecked ? undefined : header, parts);
    parts.forEach((part, i) => writeMatch(writer, part, { ...unknownValue(values[i]), bet }));
  };
  if (!bet?.isBound) return readOrBuild(writer, pattern, value, read);
  const cell = writer.define(writer.dereference(value).text);
  const skeleton = `${writer.constant(bet)}.bindSkeleton(m, ${cell}, ${literal(header)})`;
  writer.line(`if ((${cell} & 15) === 0) { ${cell} = ${skeleton}; heap = m.heap; }`);
  writer.noteBinding();
  read(cell);
}

/**
 * Writes both paths, unless the bet is that only building is needed. `read` writes the one for a
 * cell that is not a variable.
 */
function readOrBuild(
  writer: Writer,
  pattern: Cell,
  value: Value,
  read: (cell: string) => void,
): void {
  const cell = writer.dereference(value).text;
  if (value.bet !== undefined) {
    const built = buildTerms(writer, [pattern])[0].text;
    writer.line(`if ((${cell} & 15) === 0) {`);
    writer.bind(cell, built);
    const unifies = `${writer.constant(value.bet)}.unify(m, ${cell}, ${built})`;
    return writer.line(`} else if (!${unifies}) ${writer.failure}`);
  }
  const needed = writer.variablesOf(pattern).filter((register) => !writer.isVoid(register));
  writer.branch(needed, (meet) => {
    writer.line(`if ((${cell} & 15) !== 0) {`);
    read(cell);
    meet();
    writer.line("} else {");
    writer.bind(cell, buildTerms(writer, [pattern])[0].text);
    meet();
    writer.line("}");
  });
}

function readCons(writer: Writer, cell: string, isChecked: boolean): string[] {
  const [head, tail] = [writer.name("x"), writer.name("x")];
  writer.line(`let ${head}, ${tail};`);
  writer.line(`if ((${cell} & 15) === ${LIST}) {`);
  writer.line(`${head} = heap[t = ${cell} >>> 4]; ${tail} = heap[t + 1];`);
  writer.line(isChecked ? "} else {" : `} else if ((${cell} & 2) !== 0) {`);
  writer.line(`${head} = ${writer.constant(textHead)}(m.bytes, ${cell});`);
  writer.line(`${tail} = ${writer.constant(textRest)}(m, ${cell});`);
  writer.line(isChecked ? "}" : `} else ${writer.failure}`);
  return [head, tail];
}

/** Without a `header`, the cell is known to have the right one. */
function readStruct(
  writer: Writer,
  cell: string,
  header: Cell | undefined,
  parts: Cell[],
): string[] {
  const address = `t = ${cell} >>> 4`;
  if (header === undefined) writer.line(`${address};`);
  else writer.failUnless(`(${cell} & 15) === ${STRUCT} && heap[${address}] === ${literal(header)}`);
  return parts.map((part, i) =>
    writer.isUnmet(part) && writer.isVoid(part >>> 4) ? "0" : writer.define(`heap[t + ${i + 1}]`)
  );
}
