/**
 * How an instruction is defined: its name, its operands, and the statements that it stands for.
 *
 * One definition serves three times. The generator of the interpreter gives it operands that are
 * read from the code, and prints it as WebAssembly and as JavaScript. The compiler gives it
 * constants and local variables.
 */

import type { Int, IntLike } from "../builder/expressions.ts";
import type { Branch, Destination, Place } from "../builder/statements.ts";
import { Register, Trial } from "./layout.ts";

/** What the parts of instructions need, which routines can use too. */
export interface Paths {
  /** Whether a variable that is bound here may have attributes. */
  readonly mayWake: boolean;
  /**
   * A branch that many uses of the instruction never take. `bit` is one of `Path`. The interpreter
   * sets it in the instruction when it takes the branch. If it has not, the compiler may write a
   * jump back to the interpreter instead.
   */
  path(bit: number, body?: () => void): Branch;
  /** Says that a cell has one of the tags that `tags` has a bit for. */
  assume(cell: Int, tags: number): void;
}

/** What an instruction can do that depends on whether it is interpreted or compiled. */
export interface Control extends Paths {
  /** The top of the heap. */
  readonly top: Place;
  /** The continuation. */
  readonly frame: Place;
  register(number: number): Place;
  /** Says that nothing will read a register before it is set again. */
  discard(register: Place): void;
  /**
   * Runs `find`, each of whose paths ends by giving a value to `found`, and then `use` with that
   * value. The interpreter has `use` once. Compiled code has it on each path, and so knows more.
   */
  fork(find: (found: (value: Int) => void) => void, use: (value: Int) => void): void;
  /** Runs `use` with a value. Compiled code has it for each constant, if that is one of a few. */
  split(value: Int, use: (value: Int) => void): void;
  /** Sees to it that the first `count` registers are in memory, for the host to read. */
  spillArguments(count: Int): void;
  /** Goes to a predicate, with `arity` arguments in the registers. */
  call(link: Int, arity: Int): void;
  /** The same, if the arguments have been put in memory. */
  callWithSpilled(link: Int): void;
  /** Runs {@link frame}. */
  proceed(): void;
  readonly backtrack: Destination;
  /** Returns to the host, for a `Reason`. */
  leave(reason: IntLike): void;
}

export interface List<Item> {
  readonly length: Int;
  /** The interpreter has a loop here, and compiled code has the statements for each item. */
  forEach(body: (item: Item, index: Int) => void): void;
}

/** What may stand in a word of a compound. */
export interface PartCases {
  /** A constant, or a term that exists already. */
  known(value: Int): void;
  /** The first occurrence of a variable. */
  fresh(register: Place): void;
  /** A subterm that is built in the same block, as a pointer counted from the block's start. */
  inner?(relative: Int): void;
}

export type PartOperand = (cases: PartCases) => void;

/** The operands as a definition sees them, by their kind. `code/listing.ts` has the other side. */
export interface Operands {
  constant: Int;
  /** A register or a constant. */
  source: Int;
  target: Place;
  /** A target that gets no variable, and one that gets a small integer. */
  boundTarget: Place;
  smallTarget: Place;
  label: Destination;
  /** The address of some words that are kept with the code. */
  data: Int;
  /** An expression in the code. The compiler is given its words too. */
  tree: { readonly address: Int; readonly words?: Int32Array };
  /** The number of an object that the host needs in order to do something here. */
  site: Int;
  /** A site at which a clause can be suspended. */
  suspension: { readonly number: Int; spillRegisters(): void };
  /** Counts how often the code is entered, and goes to its compiled form once there is one. */
  tiering: { enter(): void };
  /** Gives a value for each key, and one for all others. */
  table: { lookUp(key: Int, body: (value: Int) => void): void };
  /** Where each clause of a predicate starts. `prepare` runs before the jump to one. */
  clauses: { readonly address: Int; jump(index: Int, prepare?: () => void): void };
  // A list can only be the last operand.
  sources: List<Int>;
  targets: List<Place>;
  parts: List<PartOperand>;
  moves: List<readonly [target: Place, source: Int]>;
}

export type OperandKind = keyof Operands;

/** An operand takes one word, but for these lists, which take their length and so many an item. */
export const ITEM_SIZES: Partial<Record<OperandKind, number>> = {
  sources: 1,
  targets: 1,
  parts: 1,
  moves: 2,
};

export type Fields = Readonly<Record<string, OperandKind>>;

export interface Definition<F extends Fields = Fields> {
  readonly name: string;
  readonly fields: F;
  /** The same as two lists, which are quicker to go through. */
  readonly names: readonly string[];
  readonly kinds: readonly OperandKind[];
  /** Whether control never goes on to the next instruction. */
  readonly endsBlock: boolean;
  /** The registers that it reads by their numbers, with no operand for them. */
  readonly alsoReads: readonly number[];
  expand(control: Control, operands: { [Name in keyof F]: Operands[F[Name]] }): void;
}

export function instruction<const F extends Fields>(
  name: string,
  fields: F,
  expand: Definition<F>["expand"],
): Definition<F> {
  const [names, kinds] = [Object.keys(fields), Object.values(fields)];
  return { name, fields, names, kinds, endsBlock: false, alsoReads: [], expand };
}

/** An instruction that always goes elsewhere. */
export function transfer<const F extends Fields>(
  name: string,
  fields: F,
  expand: Definition<F>["expand"],
): Definition<F> {
  return { ...instruction(name, fields, expand), endsBlock: true };
}

/** Declares that an instruction reads which clauses are left to try, and any other `registers`. */
export function selecting<F extends Fields>(
  definition: Definition<F>,
  ...registers: number[]
): Definition<F> {
  const trial = Array.from({ length: Trial.SIZE }, (_, i) => Register.CLAUSE_TRIAL + i);
  return { ...definition, alsoReads: [Register.ALTERNATIVES, ...trial, ...registers] };
}
