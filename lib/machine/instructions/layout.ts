/** Where the engine's code finds things: its areas, its registers and the state of the machine. */

import type { Int } from "../builder/expressions.ts";
import { Area } from "../builder/statements.ts";

export const heap: Area = /* @__PURE__ */ new Area("heap");
export const trail: Area = /* @__PURE__ */ new Area("trail");
export const choices: Area = /* @__PURE__ */ new Area("choices");
/**
 * Instructions and their constants, after the registers. Since registers and constants share an
 * area, an operand is an address in it, and no instruction has to ask which of the two it has.
 */
export const code: Area = /* @__PURE__ */ new Area("code");
/** For each functor, an {@link Entry}: what runs the frames that have it as their header. */
export const entries: Area = /* @__PURE__ */ new Area("entries");
/** JavaScript has these as the fields of the machine. WebAssembly works on a copy. */
export const state: Area = /* @__PURE__ */ new Area("state");

/** The words of {@link state}, named as the fields of `Machine` are. */
export const State = {
  top: 0,
  frame: 1,
  fuel: 2,
  stopAt: 3,
  limit: 4,
  boundary: 5,
  trailTop: 6,
  choiceTop: 7,
  watchedTop: 8,
  oldTop: 9,
  oldTrailTop: 10,
  // Only WebAssembly has the rest.
  /** The byte addresses of the two stacks. */
  trailBase: 11,
  choicesBase: 12,
  /** The link of the predicate that compiled code is calling, in case that isn't compiled. */
  callee: 13,
} as const;

export const MAX_REGISTER_ARITY = 64;

/** A call's arguments are in the registers from 0. */
export const Register = {
  /** The clauses that are still to be tried, as bits or as a position in a table. 0 is none. */
  ALTERNATIVES: 64,
  /** The position of the clause that is being tried. */
  CLAUSE: 65,
  /** The `Trial` of that clause. */
  CLAUSE_TRIAL: 66,
  /** Takes results that nobody wants. */
  UNUSED: 69,
  /** Whether the number that `evaluateNode` has just given is a float. */
  IS_FLOAT: 70,
  /** The pairs of terms that have been walked since the host was last told. */
  WORK: 71,
  /** The keys of a call to a predicate of many clauses. */
  KEYS: 72,
  /** What is handed to a routine or to the host, beyond its parameters. */
  SCRATCH: 80,
  /** The variables of a clause, and then its temporary values. */
  VARIABLES: 144,
  COUNT: 1152,
} as const;

/** The registers of a trial: the machine's state when it was begun. */
export const Trial = { HEAP_TOP: 0, TRAIL_TOP: 1, BOUNDARY: 2, SIZE: 3 } as const;

export const MAX_KEYS = Register.SCRATCH - Register.KEYS;

/** A cache of what closures call. Each line has these words. */
export const ClosureCache = {
  START: Register.COUNT,
  LINES: 64,
  KEY: 0,
  MODULE: 1,
  /** Their number, plus a `ClosureUse`. */
  ADDED_ARGUMENTS: 2,
  LINK: 3,
  LINE_SIZE: 4,
} as const;

/** A cache of functors. A line is found by its header, or by its name and arity. */
export const FunctorCache = {
  START: ClosureCache.START + ClosureCache.LINES * ClosureCache.LINE_SIZE,
  LINES: 128,
  HEADER: 0,
  NAME: 1,
  LINE_SIZE: 2,
} as const;

/** The line for `key` in a cache. `lines` is a power of two. */
export function hashOf(key: Int, lines: number): Int {
  return key.mul(0x9e3779b1).shru(Math.clz32(lines - 1));
}

/** Every instance's code starts here, with the instruction `BACKTRACK`. */
export const FIRST_INSTRUCTION = FunctorCache.START + FunctorCache.LINES * FunctorCache.LINE_SIZE;

/**
 * The start of some code, in both of its forms. `ADDRESS` is that of its instructions, or 0 if the
 * host runs it. `SLOT` is its place in the table of compiled functions.
 */
export const Entry = { ADDRESS: 0, SLOT: 1, SIZE: 2 } as const;

/**
 * A link is an `Entry`, and then these. `VERSION` counts the changes to its predicate. `STUB` is an
 * instruction that has the host make the call, which is where it leads until it is connected.
 */
export const Link = { VERSION: Entry.SIZE, STUB: Entry.SIZE + 1 } as const;

/** The first functions of the table hand a frame or a call to the interpreter. The host has none. */
export const Slot = { HOST: 0, INTERPRET_FRAME: 1, INTERPRET_CALL: 2, FIRST_COMPILED: 3 } as const;

/** The words with which the interpreter finds out that code is hot, and that it is compiled. */
export const Tiering = { SLOT: 0, COUNTDOWN: 1, SIZE: 2 } as const;

/**
 * The words of a predicate's table of clauses: their number, the address of its `MAKE_CLAUSE`, and
 * the address of each clause. A clause that has no instructions yet has the former.
 */
export const Starts = { COUNT: 0, MAKER: 1, FIRST: 2 } as const;

/** The low bits of an instruction's first word are its code. The others are its {@link Path}s. */
export const CODE_MASK = 127;

/** What the interpreter has seen an instruction do, as bits. The compiler leaves out the rest. */
export const Path = {
  RAN: 1 << 7,
  /** It had to trail a binding, or to undo one. */
  TRAILED: 1 << 8,
  // What a cell that it looked into has been.
  LIST: 1 << 9,
  TEXT: 1 << 10,
  STRUCTURE: 1 << 11,
  SIMPLE: 1 << 12,
  /** Something else, for which it needs a routine or the host. */
  OTHER: 1 << 13,
  /** Not what it was looking for. */
  MISMATCH: 1 << 14,
  /** Two terms, of which the first or the second was unbound, or neither. */
  BOUND_FIRST: 1 << 15,
  BOUND_SECOND: 1 << 16,
  COMPARED: 1 << 17,
  /** Each of these starts four bits of {@link Deref}, for one of the cells that it dereferences. */
  TERM: 1 << 18,
  LEFT: 1 << 22,
  RIGHT: 1 << 26,
  /** It looked at the first element of packed text. */
  INSIDE_TEXT: 1 << 30,
} as const;

/** What a cell has been: a value, an unbound variable, a step from a value, or further. */
export const Deref = { VALUE: 1, UNBOUND: 2, ONE_STEP: 4, CHAIN: 8 } as const;

/**
 * Why the engine's code has returned. The bits above `BITS` hold a functor's index, or a site. The
 * reasons after a success and after a failure are one apart, so that code can add its outcome.
 */
export const Reason = {
  /** The host is to backtrack. */
  FAILED: 0,
  /** The host is to run `machine.frame`. */
  FRAME: 1,
  /** The host is to call a predicate, whose arguments are in the registers. */
  CALL: 2,
  /** The host is to make frames for the rest of a clause, which it has left in the registers. */
  SUSPENDED: 3,
  /** The same, and then to backtrack. */
  SUSPENDED_TO_FAIL: 4,
  BITS: 3,
} as const;

/** The byte addresses in a WebAssembly memory. The heap is followed by the two stacks. */
export const Base = { state: 0, entries: 256, code: 1 << 20, heap: 9 << 20 } as const;

/** The words that the entries and the code may take in such a memory. */
export const ENTRIES_CAPACITY = (Base.code - Base.entries) / 4;
export const CODE_CAPACITY = (Base.heap - Base.code) / 4;

/** The low bits of an encoded part of a compound. Above them is an address, or a relative pointer. */
export const PartKind = { KNOWN: 0, FRESH: 1, INNER: 2, BITS: 2 } as const;
