/**
 * The expressions of the small language that instructions are written in.
 *
 * An expression here is a description of a value, not the value. `cell.and(15).eq(LIST)` builds a
 * tree, which an `Output` later prints as WebAssembly or as JavaScript. Whatever can be worked out
 * at once is, so a definition that is given constants for operands shrinks to what they need.
 */

/** An array of the machine. WebAssembly has them all in one memory, and JavaScript has each apart. */
export type AreaName = "heap" | "trail" | "choices" | "code" | "entries" | "state";

export type IntOperator =
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "remainder"
  | "and"
  | "or"
  | "xor"
  | "shiftLeft"
  | "shiftRight"
  | "shiftRightUnsigned";

export type Comparison = "equal" | "notEqual" | "less" | "lessOrEqual" | "below";
export type RealOperator = "add" | "subtract" | "multiply" | "divide" | "remainder";
export type RealFunction = "abs" | "floor" | "ceiling" | "truncate" | "sqrt";

export type Operator =
  | IntOperator
  | Comparison
  | RealFunction
  | "constant"
  /** `value` is the number of the local variable. */
  | "local"
  /** The word of `area` at the index `left + value`. A `Real` takes that word and the next. */
  | "word"
  /** The same, from `Area.inBlock`. */
  | "blockWord"
  /** The word of the heap that lies `value` after where the cell `left`, of tag `right`, points. */
  | "field"
  /** The byte of the heap at the index `left`. */
  | "byte"
  /** The number of words in `area`. */
  | "length"
  | "lowestBit"
  | "highestBit"
  | "convert"
  /** The test `right`, which holds if the low four bits of `left` are among the bits of `value`. */
  | "tagged"
  | "both"
  | "either"
  | "not";

export abstract class Expression {
  declare readonly operator: Operator;
  declare readonly left: Expression | undefined;
  declare readonly right: Expression | undefined;
  declare readonly value: number;
  declare readonly area: AreaName | undefined;

  constructor(
    operator: Operator,
    left?: Expression,
    right?: Expression,
    value: number = 0,
    area?: AreaName,
  ) {
    this.operator = operator;
    this.left = left;
    this.right = right;
    this.value = value;
    this.area = area;
  }

  get isConstant(): boolean {
    return this.operator === "constant";
  }
}

export type IntLike = Int | number;

export function int(value: IntLike): Int {
  return typeof value === "number" ? new Int("constant", undefined, undefined, value | 0) : value;
}

/** The result for two constants. A division is left to the code. */
export function fold(operator: Operator, a: number, b: number): number | undefined {
  switch (operator) {
    case "add":
      return a + b;
    case "subtract":
      return a - b;
    case "multiply":
      return Math.imul(a, b);
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    case "shiftLeft":
      return a << b;
    case "shiftRight":
      return a >> b;
    case "shiftRightUnsigned":
      return a >>> b;
    case "equal":
      return Number(a === b);
    case "notEqual":
      return Number(a !== b);
    case "less":
      return Number(a < b);
    case "lessOrEqual":
      return Number(a <= b);
    case "below":
      return Number(a >>> 0 < b >>> 0);
    default:
      return undefined;
  }
}

function operate(operator: IntOperator, left: Int, other: IntLike): Int {
  const right = int(other);
  const folded = left.isConstant && right.isConstant
    ? fold(operator, left.value, right.value)
    : undefined;
  return folded === undefined ? new Int(operator, left, right) : int(folded);
}

function compare(operator: Comparison, left: Int, right: Int): Test {
  if (!left.isConstant || !right.isConstant) return new Test(operator, left, right);
  return test(fold(operator, left.value, right.value) === 1);
}

/** A signed integer of 32 bits, which wraps around. */
export class Int extends Expression {
  add(other: IntLike): Int {
    const right = int(other);
    if (!right.isConstant) return operate("add", this, right);
    if (right.value === 0) return this;
    const isOffset = this.operator === "add" && this.right!.isConstant;
    return isOffset
      ? (this.left as Int).add(this.right!.value + right.value)
      : operate("add", this, right);
  }

  sub(other: IntLike): Int {
    const right = int(other);
    return right.isConstant ? this.add(-right.value) : operate("subtract", this, right);
  }

  mul(other: IntLike): Int {
    const isPowerOfTwo = typeof other === "number" && other > 0 && (other & other - 1) === 0;
    return isPowerOfTwo ? this.shl(Math.log2(other)) : operate("multiply", this, other);
  }

  /** Rounds towards zero. The divisor must be positive, as must that of {@link rem}. */
  div(other: IntLike): Int {
    return operate("divide", this, other);
  }

  rem(other: IntLike): Int {
    return operate("remainder", this, other);
  }

  and(other: IntLike): Int {
    return operate("and", this, other);
  }

  or(other: IntLike): Int {
    return operate("or", this, other);
  }

  xor(other: IntLike): Int {
    return operate("xor", this, other);
  }

  shl(other: IntLike): Int {
    return operate("shiftLeft", this, other);
  }

  /** As `>>`. */
  shr(other: IntLike): Int {
    return operate("shiftRight", this, other);
  }

  /** As `>>>`. */
  shru(other: IntLike): Int {
    return operate("shiftRightUnsigned", this, other);
  }

  /** The position of the lowest bit that is set. One must be. */
  lowestBit(): Int {
    if (!this.isConstant) return new Int("lowestBit", this);
    return int(31 - Math.clz32(this.value & -this.value));
  }

  highestBit(): Int {
    return new Int("highestBit", this);
  }

  eq(other: IntLike): Test {
    return compare("equal", this, int(other));
  }

  ne(other: IntLike): Test {
    return compare("notEqual", this, int(other));
  }

  lt(other: IntLike): Test {
    return compare("less", this, int(other));
  }

  le(other: IntLike): Test {
    return compare("lessOrEqual", this, int(other));
  }

  gt(other: IntLike): Test {
    return compare("less", int(other), this);
  }

  ge(other: IntLike): Test {
    return compare("lessOrEqual", int(other), this);
  }

  /** Whether it is from 0 up to, but not including, `end`. */
  below(end: IntLike): Test {
    return compare("below", this, int(end));
  }

  /** Whether its low four bits are among those that `tags` has a bit for. `how` finds that out. */
  isTagged(tags: number, how: Test): Test {
    return how.isConstant ? how : new Test("tagged", this, how, tags);
  }

  toReal(): Real {
    return this.isConstant ? real(this.value) : new Real("convert", this);
  }
}

export type RealLike = Real | number;

export function real(value: RealLike): Real {
  return typeof value === "number" ? new Real("constant", undefined, undefined, value) : value;
}

/** A double. */
export class Real extends Expression {
  add(other: RealLike): Real {
    return new Real("add", this, real(other));
  }

  sub(other: RealLike): Real {
    return new Real("subtract", this, real(other));
  }

  mul(other: RealLike): Real {
    return new Real("multiply", this, real(other));
  }

  div(other: RealLike): Real {
    return new Real("divide", this, real(other));
  }

  /** Has the sign of this, or is a zero. Both must be safe integers, and `other` not zero. */
  rem(other: RealLike): Real {
    return new Real("remainder", this, real(other));
  }

  apply(operator: RealFunction): Real {
    return new Real(operator, this);
  }

  eq(other: RealLike): Test {
    return new Test("equal", this, real(other));
  }

  ne(other: RealLike): Test {
    return new Test("notEqual", this, real(other));
  }

  lt(other: RealLike): Test {
    return new Test("less", this, real(other));
  }

  le(other: RealLike): Test {
    return new Test("lessOrEqual", this, real(other));
  }

  gt(other: RealLike): Test {
    return real(other).lt(this);
  }

  /** It must be a whole number that fits. */
  toInt(): Int {
    return new Int("convert", this);
  }
}

export function test(holds: boolean): Test {
  return new Test("constant", undefined, undefined, Number(holds));
}

/** A condition. `and` and `or` look at their right side only if they must. */
export class Test extends Expression {
  and(other: Test): Test {
    if (this.isConstant) return this.value === 1 ? other : this;
    if (other.isConstant) return other.value === 1 ? this : other;
    return new Test("both", this, other);
  }

  or(other: Test): Test {
    if (this.isConstant) return this.value === 1 ? this : other;
    if (other.isConstant) return other.value === 1 ? other : this;
    return new Test("either", this, other);
  }

  not(): Test {
    if (this.isConstant) return test(this.value === 0);
    return this.operator === "not" ? this.left as Test : new Test("not", this);
  }
}
