/** Prints the statements of one function as WebAssembly. */

import {
  type AreaName,
  Base,
  type Callee,
  ENTRIES_CAPACITY,
  type Expression,
  type Int,
  type Label,
  LabelDestination,
  localPlace,
  type Operator,
  type Output,
  type Place,
  Real,
  State,
  state,
  Tag,
  type Test,
  type ValueType,
} from "../machine/engine_code.ts";
import { pushSigned, pushUnsigned, TypeCode, unsigned } from "./bytes.ts";
import { COMPILED_TYPE, functionIndexOf } from "./linkage.ts";

const Opcode = {
  UNREACHABLE: 0x00,
  BLOCK: 0x02,
  LOOP: 0x03,
  END: 0x0b,
  BR: 0x0c,
  BR_IF: 0x0d,
  BR_TABLE: 0x0e,
  RETURN: 0x0f,
  CALL: 0x10,
  RETURN_CALL: 0x12,
  RETURN_CALL_INDIRECT: 0x13,
  LOCAL_GET: 0x20,
  LOCAL_SET: 0x21,
  I32_LOAD: 0x28,
  I64_LOAD: 0x29,
  F64_LOAD: 0x2b,
  I32_LOAD8_U: 0x2d,
  I32_STORE: 0x36,
  I64_STORE: 0x37,
  F64_STORE: 0x39,
  I32_CONST: 0x41,
  F64_CONST: 0x44,
  I32_EQZ: 0x45,
  I32_CLZ: 0x67,
  I32_ADD: 0x6a,
  I32_XOR: 0x73,
  I32_SHL: 0x74,
  I32_SHR_U: 0x76,
  I64_REM_S: 0x81,
  I32_WRAP_I64: 0xa7,
  I64_EXTEND_I32_U: 0xad,
  F64_CONVERT_I64_S: 0xb9,
  /** The conversions that never trap follow this. */
  SATURATING: 0xfc,
} as const;

const I32_FROM_F64 = 2;
const I64_FROM_F64 = 6;

/** The opcode of each operator, by the type of its operands. */
const INT_OPCODES: Partial<Record<Operator, number>> = {
  equal: 0x46,
  notEqual: 0x47,
  less: 0x48,
  below: 0x49,
  lessOrEqual: 0x4c,
  lowestBit: 0x68,
  add: 0x6a,
  subtract: 0x6b,
  multiply: 0x6c,
  divide: 0x6d,
  remainder: 0x6f,
  and: 0x71,
  or: 0x72,
  xor: 0x73,
  shiftLeft: 0x74,
  shiftRight: 0x75,
  shiftRightUnsigned: 0x76,
  convert: 0xb7,
};

const REAL_OPCODES: Partial<Record<Operator, number>> = {
  equal: 0x61,
  notEqual: 0x62,
  less: 0x63,
  lessOrEqual: 0x65,
  abs: 0x99,
  ceiling: 0x9b,
  floor: 0x9c,
  truncate: 0x9d,
  sqrt: 0x9f,
  add: 0xa0,
  subtract: 0xa1,
  multiply: 0xa2,
  divide: 0xa3,
};

/** Whether a conditional jump is expected to be taken, if anything is expected. */
export type Hint = boolean | undefined;

export class FunctionWriter implements Output {
  readonly isWebAssembly = true;
  private readonly bytes: number[] = [];
  /** For each hint, its offset and then 1 if the jump is likely to be taken. */
  readonly #hints: number[] = [];
  readonly #localTypes: ValueType[] = [];
  /** The locals of statements that have ended, and of those that are being written. */
  readonly #spare: Record<ValueType, number[]> = { int: [], real: [] };
  protected readonly inUse: number[] = [];
  /** A label is the number of the blocks that are open around it. */
  protected depth = 0;

  constructor(private readonly parameterCount: number) {}

  get size(): number {
    return this.bytes.length;
  }

  /** The function's entry in the code section, and its branch hints. */
  finish(): { body: number[]; hints: number[] } {
    const locals = unsigned(this.#localTypes.length);
    for (const type of this.#localTypes) locals.push(1, TypeCode[type]);
    const hints = unsigned(this.#hints.length / 2);
    for (let i = 0; i < this.#hints.length; i += 2) {
      pushUnsigned(hints, locals.length + this.#hints[i]);
      hints.push(1, this.#hints[i + 1]);
    }
    return { body: locals.concat(this.bytes, [Opcode.UNREACHABLE, Opcode.END]), hints };
  }

  /** A local that lasts for the whole function. */
  newLocal(): Place {
    return localPlace(this.#addLocal("int"));
  }

  #addLocal(type: ValueType): number {
    return this.parameterCount + this.#localTypes.push(type) - 1;
  }

  /** Writes `body`, whose locals may then be used again. */
  inScope(body: () => void): void {
    const { inUse } = this;
    const outer = inUse.length;
    body();
    while (inUse.length > outer) {
      const local = inUse.pop()!;
      this.#spare[this.#localTypes[local - this.parameterCount]].push(local);
    }
  }

  #emit(opcode: number, immediate: number): void {
    this.bytes.push(opcode);
    pushUnsigned(this.bytes, immediate);
  }

  #constant(value: number): void {
    this.bytes.push(Opcode.I32_CONST);
    pushSigned(this.bytes, value);
  }

  /** Takes the value on the stack into a new local. */
  #keep(type: ValueType): number {
    const local = this.#spare[type].pop() ?? this.#addLocal(type);
    this.inUse.push(local);
    this.#emit(Opcode.LOCAL_SET, local);
    return local;
  }

  simplify<E extends Int | Test>(expression: E): E {
    return expression;
  }

  declare(type: ValueType, initial: Expression): number {
    this.#value(initial);
    return this.#keep(type);
  }

  assign(place: Expression, value: Expression): void {
    if (place.operator === "local") {
      if (value.operator === "local" && value.value === place.value) return;
      this.#value(value);
      return this.#emit(Opcode.LOCAL_SET, place.value);
    }
    const offset = this.#address(place);
    this.#value(value);
    if (place.operator === "blockWord" && startsPair(place)) {
      this.bytes.push(Opcode.I64_EXTEND_I32_U);
      this.#access(Opcode.I64_STORE, offset);
    } else this.#access(place instanceof Real ? Opcode.F64_STORE : Opcode.I32_STORE, offset);
  }

  #access(opcode: number, offset: number): void {
    this.bytes.push(opcode, 0);
    pushUnsigned(this.bytes, offset);
  }

  /** Pushes the varying part of an address, and gives the constant part. */
  #address({ operator, left, right, value, area }: Expression): number {
    if (operator === "byte") {
      this.#value(left!);
      return Base.heap;
    }
    if (operator === "field") {
      // A quarter of a pointer is its address in bytes, plus a quarter of its tag.
      this.#value(left!);
      this.#constant(2);
      this.bytes.push(Opcode.I32_SHR_U);
      return Base.heap + 4 * value - right!.value / 4;
    }
    if (left === undefined) this.#constant(0);
    else {
      this.#value(left);
      this.#constant(2);
      this.bytes.push(Opcode.I32_SHL);
    }
    if (area !== "trail" && area !== "choices") return Base[area!] + 4 * value;
    this.#value(state.at(area === "trail" ? State.trailBase : State.choicesBase));
    this.bytes.push(Opcode.I32_ADD);
    if (value >= 0) return 4 * value;
    this.#constant(4 * value);
    this.bytes.push(Opcode.I32_ADD);
    return 0;
  }

  #value(expression: Expression): void {
    const { bytes } = this;
    const { operator, left, right, value } = expression;
    const isReal = expression instanceof Real;
    switch (operator) {
      case "local":
        return this.#emit(Opcode.LOCAL_GET, value);
      case "constant":
        if (!isReal) return this.#constant(value);
        return void bytes.push(Opcode.F64_CONST, ...new Uint8Array(Float64Array.of(value).buffer));
      case "word":
        return this.#access(isReal ? Opcode.F64_LOAD : Opcode.I32_LOAD, this.#address(expression));
      case "blockWord":
      case "field":
        if (!startsPair(expression)) {
          return this.#access(Opcode.I32_LOAD, this.#address(expression));
        }
        this.#access(Opcode.I64_LOAD, this.#address(expression));
        return void bytes.push(Opcode.I32_WRAP_I64);
      case "tagged":
        return this.#value(right!);
      case "byte":
        return this.#access(Opcode.I32_LOAD8_U, this.#address(expression));
      case "length":
        return this.#constant(lengthOf(expression.area!));
      case "highestBit":
        this.#value(left!);
        bytes.push(Opcode.I32_CLZ);
        this.#constant(31);
        return void bytes.push(Opcode.I32_XOR);
    }
    const takesReals = left instanceof Real;
    const isWideRemainder = takesReals && operator === "remainder";
    this.#value(left!);
    if (isWideRemainder) bytes.push(Opcode.SATURATING, I64_FROM_F64);
    if (right !== undefined) this.#value(right);
    if (isWideRemainder) {
      bytes.push(Opcode.SATURATING, I64_FROM_F64, Opcode.I64_REM_S, Opcode.F64_CONVERT_I64_S);
    } else if (takesReals && operator === "convert") bytes.push(Opcode.SATURATING, I32_FROM_F64);
    else bytes.push((takesReals ? REAL_OPCODES : INT_OPCODES)[operator]!);
  }

  protected open(opcode: number): Label {
    this.bytes.push(opcode, TypeCode.none);
    return ++this.depth;
  }

  /** For blocks that are too many to nest as calls. */
  openBlock(): LabelDestination {
    return new LabelDestination(this.open(Opcode.BLOCK));
  }

  openLoop(): LabelDestination {
    return new LabelDestination(this.open(Opcode.LOOP));
  }

  closeBlock(): void {
    this.bytes.push(Opcode.END);
    this.depth--;
  }

  block(body: (end: Label) => void): void {
    const end = this.open(Opcode.BLOCK);
    this.inScope(() => body(end));
    this.closeBlock();
  }

  loop(body: (start: Label) => void): void {
    const start = this.open(Opcode.LOOP);
    this.inScope(() => body(start));
    this.closeBlock();
  }

  jump(label: Label): void {
    this.#emit(Opcode.BR, this.depth - label);
  }

  jumpIf(test: Test, isRare: boolean, label: Label): void {
    this.#branch(test, true, label, isRare ? false : undefined);
  }

  /** Jumps if `test` comes out as `wanted`. */
  #branch(test: Expression, wanted: boolean, label: Label, hint: Hint): void {
    const { operator, left, right } = test;
    if (operator === "not") return this.#branch(left!, !wanted, label, hint);
    if (operator === "both" || operator === "either") {
      const isLeftEnough = (operator === "either") === wanted;
      const past = isLeftEnough ? label : this.open(Opcode.BLOCK);
      const isLeftRare = hint !== undefined && hint !== isLeftEnough;
      this.#branch(left!, isLeftEnough === wanted, past, isLeftRare ? false : undefined);
      this.#branch(right!, wanted, label, hint);
      if (!isLeftEnough) this.closeBlock();
      return;
    }
    this.branchOnComparison(test, wanted, label, hint);
  }

  protected branchOnComparison(test: Expression, wanted: boolean, label: Label, hint: Hint): void {
    this.#value(test);
    if (!wanted) this.bytes.push(Opcode.I32_EQZ);
    if (hint !== undefined) this.#hints.push(this.bytes.length, Number(hint));
    this.#emit(Opcode.BR_IF, this.depth - label);
  }

  when(test: Test, isRare: boolean, then: () => void, otherwise?: () => void): void {
    const end = otherwise && this.open(Opcode.BLOCK);
    this.#branch(test, false, this.open(Opcode.BLOCK), isRare ? true : undefined);
    this.inScope(then);
    if (end !== undefined) {
      this.jump(end);
      this.closeBlock();
      this.inScope(otherwise!);
    }
    this.closeBlock();
  }

  select(index: Int, cases: readonly (() => void)[]): void {
    const end = this.open(Opcode.BLOCK);
    for (let i = 0; i < cases.length; i++) this.open(Opcode.BLOCK);
    this.jumpThroughTable(index, cases.map((_, i) => this.depth - i));
    for (const body of cases) {
      this.closeBlock();
      this.inScope(body);
      this.jump(end);
    }
    this.closeBlock();
  }

  /** Goes to the label whose position is `index`, or to the last if there is none. */
  jumpThroughTable(index: Int, labels: readonly Label[]): void {
    this.#value(index);
    this.#emit(Opcode.BR_TABLE, labels.length - 1);
    for (const label of labels) pushUnsigned(this.bytes, this.depth - label);
  }

  call(callee: Callee, args: readonly Expression[]): number {
    for (const each of args) this.#value(each);
    this.#emit(Opcode.CALL, functionIndexOf(callee));
    return callee.result === undefined ? -1 : this.#keep(callee.result);
  }

  tailCall(callee: Callee, args: readonly Expression[]): void {
    for (const each of args) this.#value(each);
    this.#emit(Opcode.RETURN_CALL, functionIndexOf(callee));
  }

  /** Goes to the function at `slot` of the table. */
  tailCallSlot(slot: Int, { top, frame }: { top: Int; frame: Int }): void {
    for (const each of [top, frame, slot, slot]) this.#value(each);
    this.bytes.push(Opcode.RETURN_CALL_INDIRECT, COMPILED_TYPE, 0);
  }

  return(value?: Expression): void {
    if (value !== undefined) this.#value(value);
    this.bytes.push(Opcode.RETURN);
  }
}

/**
 * Whether to access a word as the low half of 64 bits. That access ends where one of the next word
 * does, so V8 checks the bounds once for both.
 */
function startsPair({ operator, value, right }: Expression): boolean {
  return value % 2 === 0 && (operator === "blockWord" || right!.value !== Tag.REF);
}

/** The stacks have no end that code could come to. */
function lengthOf(area: AreaName): number {
  return area === "entries" ? ENTRIES_CAPACITY : 2 ** 31 - 1;
}
