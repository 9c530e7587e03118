/** The functions that the engine's code calls in the host. `instructions/host.ts` declares them. */

import { compareText } from "../../term/mod.ts";
import type { Evaluation } from "../code/lower_arithmetic.ts";
import type { PredicateCode } from "../code/predicate_code.ts";
import { compareGoal, evaluateGoal } from "../code/stored_arithmetic.ts";
import type { Suspension } from "../code/suspension.ts";
import { type Cell, isAtom, structAt, Tag, WIDE_ARITY } from "../data/cells.ts";
import { compareCells } from "../data/compare.ts";
import { keyArity, keyName } from "../data/compounds.ts";
import { isConnective } from "../data/control_constructs.ts";
import { COLON, CONS, CUT } from "../data/known.ts";
import { unify } from "../data/unify.ts";
import { clearVariables } from "../database/clause_code.ts";
import { principalKey } from "../database/index_keys.ts";
import type { Predicate } from "../database/predicate.ts";
import { ClosureUse } from "../instructions/calls.ts";
import { Register } from "../instructions/layout.ts";
import { REAL_FORMS } from "../instructions/wide_operations.ts";
import type { Machine } from "../machine.ts";
import type { CellCode, Procedure } from "./procedure.ts";

export { storeSolution } from "./solutions.ts";

const { SCRATCH, WORK } = Register;

const LONGEST_UNCOUNTED_ATOM = 256;

/** The array that starts with the machine's registers, for as long as it runs. */
export function registersOf(machine: Machine): Int32Array {
  return machine.arena === undefined ? machine.engine.code.words : machine.arena.code;
}

/** Makes a frame whose slots are the registers from `first`, and gives the address of the slots. */
export function frameFromRegisters(machine: Machine, procedure: Procedure, first: number): number {
  const at = machine.newFrame(procedure);
  const { heap } = machine;
  const registers = registersOf(machine);
  for (let i = 0; i < procedure.slots; i++) heap[at + i] = registers[first + i];
  return at;
}

function applyToScratch(
  code: CellCode,
  machine: Machine,
  registers: Int32Array,
  arity: number,
): boolean {
  const first = registers[SCRATCH];
  const second = registers[SCRATCH + 1];
  if (arity === 2) return code(machine, first, second);
  if (arity === 1) return code(machine, first);
  const third = registers[SCRATCH + 2];
  if (arity === 3) return code(machine, first, second, third);
  if (arity === 4) return code(machine, first, second, third, registers[SCRATCH + 3]);
  if (arity === 5) {
    return code(machine, first, second, third, registers[SCRATCH + 3], registers[SCRATCH + 4]);
  }
  const args: Cell[] = [];
  for (let i = 0; i < arity; i++) args.push(registers[SCRATCH + i]);
  return code(machine, ...args);
}

export function callBuiltin(
  machine: Machine,
  number: number,
  registers: Int32Array = registersOf(machine),
): number {
  const site = machine.engine.code.sites[number] as Suspension;
  machine.culprit = site.culprit;
  machine.inlineSite = number;
  const succeeded = applyToScratch(site.builtinCode!, machine, registers, site.arity);
  machine.inlineSite = 0;
  return succeeded ? 1 : 0;
}

export function callSearch(
  machine: Machine,
  header: Cell,
  registers: Int32Array = registersOf(machine),
): number {
  const predicate = machine.symbols.procedures[header >>> 10] as Predicate;
  const { builtin } = predicate;
  if (builtin === undefined) {
    // It has yet to be linked, or has been redefined. Either way it spends its own fuel.
    machine.fuel++;
    return predicate.run(machine, frameFromRegisters(machine, predicate, SCRATCH)) ? 1 : 0;
  }
  machine.culprit = machine.goalFrame = header;
  machine.goalParent = machine.frame;
  return applyToScratch(builtin.code, machine, registers, predicate.slots) ? 1 : 0;
}

/** The frame of the control built-in that is running, which is made now if it was given none. */
export function frameOfGoal(machine: Machine): Cell {
  const { goalFrame, symbols } = machine;
  if ((goalFrame & 15) !== Tag.HEADER) return goalFrame;
  const at = frameFromRegisters(machine, symbols.procedures[goalFrame >>> 10]!, SCRATCH);
  machine.heap[at - 1] = machine.goalParent;
  return structAt(at - 2);
}

function prepareToEvaluate(machine: Machine, number: number): Evaluation {
  const site = machine.engine.code.sites[number] as Evaluation;
  const { variables, body } = site;
  machine.inlineSite = number;
  if (body.barrier > machine.variables.length) clearVariables(machine, body.barrier);
  const registers = registersOf(machine);
  for (let i = 0; i < variables.length; i++) {
    machine.variables[variables[i] >>> 4] = registers[SCRATCH + i];
  }
  return site;
}

export function evaluate(machine: Machine, number: number): Cell {
  const { body, goal } = prepareToEvaluate(machine, number);
  return evaluateGoal(machine, body, goal);
}

export function compareNumbers(machine: Machine, number: number): number {
  const { body, goal } = prepareToEvaluate(machine, number);
  return compareGoal(machine, body, goal);
}

export function reserve(machine: Machine, words: number): void {
  machine.makeRoom(words);
}

export function assembleClause(machine: Machine, number: number, index: number): void {
  (machine.engine.code.sites[number] as PredicateCode).assembleClause(machine, index);
}

/** The link for the closure `key` in a module, with `added` more arguments. It is 0 for a construct. */
export function linkClosure(machine: Machine, key: Cell, qualifier: Cell, added: number): number {
  const { code, database, symbols } = machine.engine;
  const module = database.moduleOf(qualifier);
  if (added > ClosureUse.READ) {
    const reader = module?.predicates.get(key)?.reader;
    return reader === undefined ? 0 : code.linkOf(reader);
  }
  const isFrame = !isAtom(key) && symbols.procedures[key >>> 10] !== undefined;
  const arity = keyArity(machine, key) + added;
  if (isFrame || key === COLON || arity >= WIDE_ARITY || module === undefined) return 0;
  const called = added === 0 ? key : symbols.functor(keyName(machine, key), arity);
  if (isConnective(called) || called === CUT) return 0;
  return code.linkOf(database.predicate(module, called));
}

/** It is 0 for a list cell, which has no header. */
export function functorHeader({ symbols }: Machine, name: Cell, arity: number): Cell {
  const header = symbols.functor(name, arity);
  return header === CONS ? 0 : header;
}

/** Takes over the count of the pairs that the engine's code has walked, so that limits can act. */
function spendWork(machine: Machine): void {
  const registers = registersOf(machine);
  const work = registers[WORK];
  registers[WORK] = 0;
  machine.spend(work);
}

export function unifyTerms(machine: Machine, left: Cell, right: Cell): number {
  spendWork(machine);
  return unify(machine, left, right) ? 1 : 0;
}

export function compareTerms(machine: Machine, left: Cell, right: Cell): number {
  spendWork(machine);
  return Math.sign(compareCells(machine, left, right)) | 0;
}

/** For two different atoms. It is 0 if they are so long that the work must be counted. */
export function orderOfAtoms({ symbols }: Machine, left: Cell, right: Cell): number {
  const name = symbols.nameOf(left);
  return name.length > LONGEST_UNCOUNTED_ATOM
    ? 0
    : Math.sign(compareText(name, symbols.nameOf(right))) | 0;
}

export function wake(machine: Machine, address: number): void {
  machine.wake(address);
}

export function forgetWoken(machine: Machine): void {
  machine.forgetWoken();
}

export function extendStacks(machine: Machine): void {
  machine.extendStacks();
}

export function noteHot({ engine }: Machine): void {
  engine.code.isHot = true;
}

export function rareKey(machine: Machine, cell: Cell): number {
  return principalKey(machine, machine.heap, 0, cell);
}

export function functorName({ symbols }: Machine, header: Cell): Cell {
  return symbols.functorName(header);
}

export function applyReal(_machine: Machine, position: number, a: number, b: number): number {
  const form = REAL_FORMS[position];
  return form === "power" ? a ** b : Math[form](a);
}

/** `(a * b) mod divisor` for safe integers, or NaN unless the divisor is between 1 and 2^35. */
export function productModulo(_machine: Machine, a: number, b: number, divisor: number): number {
  if (!(divisor > 0 && divisor <= 2 ** 35)) return NaN;
  // On doubles `%` is a call into the C library, and several times slower than this.
  const reduced = (value: number): number =>
    Math.abs(value) < 2 ** 52
      ? value - Math.floor(value / divisor) * divisor
      : (value % divisor + divisor) % divisor;
  a = reduced(a);
  b = reduced(b);
  // Long multiplication, by digits of 16 bits.
  const middle = reduced(reduced(a * Math.floor(b / 2 ** 32)) * 65536 + a * (b >>> 16));
  return reduced(middle * 65536 + a * (b & 65535));
}
