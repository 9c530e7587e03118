/** Gives a definition the operands of one instruction: as constants, locals and unrolled lists. */

import {
  block,
  code,
  type CodeSpace,
  type Destination,
  type Int,
  int,
  KeyTable,
  type List,
  type OperandKind,
  type Operands,
  PartKind,
  type PartOperand,
  Path,
  type Place,
  probe,
  Register,
  type Suspension,
  when,
} from "../machine/engine_code.ts";
import type { Instruction } from "./decode.ts";
import type { FoldingWriter } from "./folding_writer.ts";

/** What the operands need from the function that they are in. */
export interface Surroundings {
  readonly space: CodeSpace;
  readonly words: Int32Array;
  readonly writer: FoldingWriter;
  register(number: number): Place;
  destinationOf(address: number): Destination;
  jumpToClause(table: number, index: Int, prepare?: () => void): void;
}

/** So many keys are compared one after another. More are split in two, and many are hashed. */
const MAX_KEYS_IN_LINE = 4;
const MAX_KEYS_IN_CODE = 16;

/** A search by comparisons, in which `body` is written once for each value, as a constant. */
export function searchInCode(
  key: Int,
  pairs: readonly [key: number, value: number][],
  otherwise: number,
  body: (value: Int) => void,
): void {
  if (pairs.length === 0) return body(int(otherwise));
  block((done) => {
    block((missing) => {
      const search = (entries: readonly [number, number][]): void => {
        if (entries.length > MAX_KEYS_IN_LINE) {
          const middle = entries.length >> 1;
          when(key.lt(entries[middle][0]), () => search(entries.slice(0, middle)));
          return search(entries.slice(middle));
        }
        for (const [wanted, value] of entries) {
          when(key.eq(wanted), () => {
            body(int(value));
            done.jump();
          });
        }
        missing.jump();
      };
      search(pairs.toSorted(([a], [b]) => a - b));
    });
    body(int(otherwise));
  });
}

function lookUp(
  { words, writer }: Surroundings,
  table: number,
  key: Int,
  body: (value: Int) => void,
): void {
  const tags = writer.tagsOf(key);
  const pairs: [number, number][] = [];
  const end = table + KeyTable.PAIRS + (2 << 32 - words[table + KeyTable.SHIFT]);
  for (let at = table + KeyTable.PAIRS; at < end || words[at] !== 0; at += 2) {
    const isPossible = words[at] !== 0 && (tags >> (words[at] & 15) & 1) !== 0;
    if (isPossible) pairs.push([words[at], words[at + 1]]);
  }
  if (pairs.length > MAX_KEYS_IN_CODE) body(probe(int(table), key));
  else searchInCode(key, pairs, words[table + KeyTable.OTHERWISE], body);
}

function sourceAt(surroundings: Surroundings, address: number): Int {
  return address < Register.COUNT
    ? surroundings.register(address)
    : int(surroundings.words[address]);
}

function partOf(surroundings: Surroundings, word: number): PartOperand {
  const payload = word >> PartKind.BITS;
  return (cases) => {
    if ((word & PartKind.FRESH) !== 0) cases.fresh(surroundings.register(payload));
    else if ((word & PartKind.INNER) !== 0) cases.inner!(int(payload));
    else cases.known(sourceAt(surroundings, payload));
  };
}

function listAt<Item>(length: number, item: (index: number) => Item): List<Item> {
  return {
    length: int(length),
    forEach(body): void {
      for (let index = 0; index < length; index++) body(item(index), int(index));
    },
  };
}

function spill(surroundings: Surroundings, registers: Iterable<number>): void {
  for (const number of registers) {
    const register = surroundings.register(number);
    if (surroundings.writer.holdsValue(register)) code.at(number).set(register);
  }
}

function view(
  surroundings: Surroundings,
  { paths }: Instruction,
  kind: OperandKind,
  at: number,
): Operands[OperandKind] {
  const { words, space } = surroundings;
  const word = words[at];
  switch (kind) {
    case "constant":
    case "data":
    case "site":
      return int(word);
    case "source":
      return sourceAt(surroundings, word);
    case "target":
    case "boundTarget":
    case "smallTarget":
      return surroundings.register(word);
    case "label":
      return surroundings.destinationOf(word);
    case "tree":
      return {
        address: int(word),
        words: (paths & Path.RAN) !== 0 ? words.subarray(word) : undefined,
      };
    case "suspension":
      return {
        number: int(word),
        spillRegisters: () => spill(surroundings, (space.sites[word] as Suspension).registers()),
      };
    case "tiering":
      return { enter(): void {} };
    case "table":
      return { lookUp: (key, body) => lookUp(surroundings, word, key, body) };
    case "clauses":
      return {
        address: int(word),
        jump: (index: Int, prepare?: () => void) => surroundings.jumpToClause(word, index, prepare),
      };
    case "sources":
      return listAt(word, (i) => sourceAt(surroundings, words[at + 1 + i]));
    case "targets":
      return listAt(word, (i) => surroundings.register(words[at + 1 + i]));
    case "parts":
      return listAt(word, (i) => partOf(surroundings, words[at + 1 + i]));
    case "moves":
      return listAt(word, (i) => {
        const [target, source] = words.subarray(at + 1 + 2 * i, at + 3 + 2 * i);
        return [surroundings.register(target), sourceAt(surroundings, source)] as const;
      });
  }
}

export function viewOperands(
  surroundings: Surroundings,
  instruction: Instruction,
): Record<string, Operands[OperandKind]> {
  const views: Record<string, Operands[OperandKind]> = {};
  for (const { name, kind, at } of instruction.operands) {
    views[name] = view(surroundings, instruction, kind, at);
  }
  return views;
}
