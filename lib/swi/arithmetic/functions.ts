/** The functions that differ from the standard's, if only in their errors, or go beyond them. */

import {
  add,
  ArithmeticFault,
  type BinaryCode,
  binaryFunction,
  compareNumerics,
  constantFunction,
  multiply,
  nearestInteger,
  type Numeric,
  type PureFunction,
  type RealForm,
  requireAtLeast,
  signOf,
  standardFunction,
  subtract,
  type UnaryCode,
  unaryFunction,
} from "../../arithmetic/mod.ts";
import {
  argumentOf,
  type ArithmeticFunction,
  type Cell,
  codePointOf,
  evaluateCell,
  impureFunction,
  isCharacter,
  isCons,
  type Machine,
  NIL,
  smallValue,
  stringOf,
  typeError,
} from "../../machine/mod.ts";
import { generatorOf, isCharacterCode, wrongType } from "../../builtins/mod.ts";
import { compound, Float, hasFunctor, isoError } from "../../term/mod.ts";
import { hasNoArguments } from "../terms/mod.ts";
import {
  floatOf,
  floatResult,
  hasSignBit,
  isNotANumber,
  MAX_TAGGED_INTEGER,
  nextToward,
  realOperand,
} from "./floats.ts";
import {
  copySign,
  divide,
  exactExtreme,
  extreme,
  functionError,
  modularPower,
  raise,
} from "./operations.ts";
import { erf, log10, logGamma } from "./special_functions.ts";

function standardUnary(name: string): UnaryCode {
  return standardFunction(name, 1)!.code as UnaryCode;
}

/** Throws `error` again. If it blames a finite operand, its context is now the function. */
function blame(error: unknown, name: string, arity: number): never {
  if (!(error instanceof ArithmeticFault)) throw error;
  const { formal } = error;
  if (hasFunctor(formal, "type_error", 2) && formal.arg(1) instanceof Float) {
    realOperand(formal.arg(1) as Float);
  }
  throw functionError(formal, name, arity);
}

/** A function of exact numbers, whose errors have it as their context. */
function blamed(declared: PureFunction, name = declared.name): PureFunction {
  const code = declared.code as BinaryCode;
  const guarded: BinaryCode = (a, b) => {
    try {
      return code(a, b);
    } catch (error) {
      // SWI-Prolog's rdiv/2 leaves the division, and so that error, to `/`.
      return blame(
        error,
        name === "rdiv" && b === 0 && !(a instanceof Float) ? "/" : name,
        declared.arity,
      );
    }
  };
  return { ...declared, code: guarded, isDivision: false } as PureFunction;
}

const UNARY_EXACT = ["\\", "msb", "lsb", "popcount", "numerator", "denominator"];
const BINARY_EXACT = [
  "//",
  "div",
  "rem",
  "mod",
  "gcd",
  "lcm",
  "/\\",
  "\\/",
  "xor",
  "<<",
  ">>",
  "rdiv",
];
const INLINE_REALS: RealForm[] = [
  "sqrt",
  "exp",
  "log",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
];

function real(
  name: string,
  apply: (x: number) => number,
  inline?: RealForm | "float",
): PureFunction {
  return unaryFunction(name, (a) => floatResult(apply(realOperand(a))), { inline });
}

function realOfTwo(name: string, apply: (x: number, y: number) => number): PureFunction {
  return binaryFunction(name, (a, b) => floatResult(apply(realOperand(a), realOperand(b))));
}

function isUnbounded(a: Numeric): a is Float {
  return a instanceof Float && !Number.isFinite(a.value);
}

/** An infinity or NaN is left as it is. */
function rounding(name: string, code: UnaryCode, inline?: "floor" | "ceiling" | "truncate") {
  return unaryFunction(name, (a) => isUnbounded(a) ? a : code(a), { inline });
}

function toRational(name: string): PureFunction {
  const code = standardUnary(name);
  return unaryFunction(name, (a) => {
    if (!isUnbounded(a) || isNotANumber(a)) return code(a);
    throw isoError(compound("evaluation_error", "rational_overflow"));
  });
}

/** A function that is the standard's on exact numbers. */
function onFloats(name: string, apply: (x: number) => number): PureFunction {
  const code = standardUnary(name);
  return unaryFunction(name, (a) => a instanceof Float ? floatResult(apply(a.value)) : code(a));
}

function fractionalPart(x: number): number {
  return Math.abs(x) !== Infinity ? x % 1 : hasSignBit(x) ? -0 : 0;
}

function hasFloat(a: Numeric, b: Numeric): boolean {
  return a instanceof Float || b instanceof Float;
}

function bitAt(a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number" && a >= 0 && b >= 0) {
    return Math.floor(a / 2 ** b) % 2;
  }
  return Number(requireAtLeast(0, a) >> requireAtLeast(0, b) & 1n);
}

export const functions = (): ArithmeticFunction[] => [
  constantFunction("inf", () => new Float(Infinity)),
  constantFunction("infinite", () => new Float(Infinity)),
  constantFunction("nan", () => new Float(NaN)),
  constantFunction("max_tagged_integer", () => MAX_TAGGED_INTEGER),
  constantFunction("min_tagged_integer", () => -MAX_TAGGED_INTEGER - 1n),
  constantFunction("max_integer", () => 2n ** 63n - 1n),
  constantFunction("min_integer", () => -(2n ** 63n)),

  binaryFunction("+", (a, b) => hasFloat(a, b) ? floatResult(floatOf(a) + floatOf(b)) : add(a, b), {
    inline: "add",
  }),
  binaryFunction(
    "-",
    (a, b) => hasFloat(a, b) ? floatResult(floatOf(a) - floatOf(b)) : subtract(a, b),
    { inline: "subtract" },
  ),
  binaryFunction(
    "*",
    (a, b) => hasFloat(a, b) ? floatResult(floatOf(a) * floatOf(b)) : multiply(a, b),
    { inline: "multiply" },
  ),
  binaryFunction("/", divide, { inline: "divide", inlineFor: "floats" }),
  // The form for floats does not agree, since `2.0 ** 0` and `1 ** 2.5` are the integer 1.
  binaryFunction("**", raise, { inline: "power", inlineFor: "integers" }),
  binaryFunction("^", raise, { inline: "power", inlineFor: "integers" }),

  binaryFunction("max", (a, b) => extreme(1, a, b), { inline: "max", inlineFor: "integers" }),
  binaryFunction("min", (a, b) => extreme(-1, a, b), { inline: "min", inlineFor: "integers" }),
  binaryFunction("maxr", (a, b) => exactExtreme(1, a, b)),
  binaryFunction("minr", (a, b) => exactExtreme(-1, a, b)),
  binaryFunction("cmpr", (a, b) => {
    const order = compareNumerics(a, b);
    return Number.isNaN(order) ? floatResult(order) : order;
  }),
  binaryFunction("copysign", copySign),
  unaryFunction("sign", (a) => a instanceof Float ? new Float(Math.sign(a.value) + 0) : signOf(a), {
    inline: "sign",
    inlineFor: "integers",
  }),
  unaryFunction("eval", (a) => a, { inline: "identity" }),

  rounding("floor", standardUnary("floor"), "floor"),
  rounding("ceiling", standardUnary("ceiling"), "ceiling"),
  rounding("ceil", standardUnary("ceiling"), "ceiling"),
  rounding("truncate", standardUnary("truncate"), "truncate"),
  rounding("trunc", standardUnary("truncate"), "truncate"),
  rounding("round", nearestInteger),
  rounding("integer", nearestInteger),
  onFloats("float_integer_part", Math.trunc),
  onFloats("float_fractional_part", fractionalPart),
  toRational("rational"),
  toRational("rationalize"),

  real("float", (x) => x, "float"),
  ...INLINE_REALS.map((name) => real(name, Math[name], name)),
  real("log10", log10),
  ...(["sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const).map((name) =>
    real(name, Math[name])
  ),
  real("acoth", (x) => Math.atanh(1 / x)),
  real("erf", erf),
  real("erfc", (x) => 1 - erf(x)),
  real("lgamma", logGamma),
  realOfTwo("atan2", Math.atan2),
  realOfTwo("atan", Math.atan2),
  realOfTwo("nexttoward", nextToward),

  ...UNARY_EXACT.map((name) => blamed(standardFunction(name, 1)!)),
  ...BINARY_EXACT.map((name) => blamed(standardFunction(name, 2)!)),
  blamed(binaryFunction("getbit", bitAt), "bit"),

  // Only an impure function can have three arguments.
  impureFunction("powm", 3, (_, base, exponent, modulus) => {
    try {
      return modularPower(base, exponent, modulus);
    } catch (error) {
      return blame(error, "powm", 3);
    }
  }),

  impureFunction("random", 0, (machine) => new Float(generatorOf(machine).fraction())),
  impureFunction("random", 1, (machine, bound) => {
    try {
      const isWholeFloat = bound instanceof Float && Number.isInteger(bound.value);
      return generatorOf(machine).below(
        requireAtLeast(1, isWholeFloat ? nearestInteger(bound) : bound),
      );
    } catch (error) {
      return blame(error, "random", 1);
    }
  }),
];

/** A string or a list of one character stands for its code, and `pi()` for `pi`. */
export function evaluateOther(machine: Machine, term: Cell): Numeric | undefined {
  if (hasNoArguments(machine, term)) return evaluateCell(machine, argumentOf(machine, term, 0));
  if (term === NIL) throw typeError(machine, "evaluable", term);
  const text = stringOf(machine, term);
  if (text !== undefined) {
    const code = text.codePointAt(0);
    if (code !== undefined && text.length === (code > 0xffff ? 2 : 1)) return code;
    throw typeError(machine, "[]", term);
  }
  if (!isCons(term)) return undefined;
  const item = argumentOf(machine, term, 0);
  if (!isCharacter(item) && !isCharacterCode(item)) throw wrongType(machine, "character", item);
  if (argumentOf(machine, term, 1) !== NIL) throw typeError(machine, "[]", term);
  return isCharacter(item) ? codePointOf(item) : smallValue(item);
}
