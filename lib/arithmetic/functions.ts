// The pure functions that every instance starts from. docs/arithmetic.md describes each.

import { Float } from "../term/mod.ts";
import {
  binaryFunction,
  constantFunction,
  type PureFunction,
  type UnaryCode,
  unaryFunction,
} from "./declaration.ts";
import { evaluationError } from "./errors.ts";
import * as field from "./field.ts";
import * as integers from "./integers.ts";
import { fromBigInt, fromFloat, type Numeric, requireExact, toFloat } from "./numeric.ts";
import * as powers from "./powers.ts";

/** Lifts a function of floats. NaN becomes `undefined`, and an infinity `float_overflow`. */
function real(apply: (x: number) => number): UnaryCode {
  return (a) => fromFloat(apply(toFloat(a)));
}

function arcTangent2(a: Numeric, b: Numeric): Numeric {
  const y = toFloat(a);
  const x = toFloat(b);
  if (x === 0 && y === 0) throw evaluationError("undefined");
  return new Float(Math.atan2(y, x));
}

function copySign(a: Numeric, b: Numeric): Numeric {
  const size = Math.abs(toFloat(a));
  const signed = toFloat(b);
  return new Float(signed < 0 || Object.is(signed, -0) ? -size : size);
}

export const standardFunctions = (): PureFunction[] => [
  constantFunction("pi", () => new Float(Math.PI)),
  constantFunction("e", () => new Float(Math.E)),
  constantFunction("epsilon", () => new Float(Number.EPSILON)),

  unaryFunction("-", field.negate, { inline: "negate" }),
  unaryFunction("+", (a) => a, { inline: "identity" }),
  unaryFunction("abs", field.absolute, { inline: "abs" }),
  unaryFunction("sign", field.sign, { inline: "sign" }),
  unaryFunction("succ", integers.successor),

  unaryFunction("float", real((x) => x), { inline: "float" }),
  unaryFunction("floor", integers.floor, { inline: "floor" }),
  unaryFunction("ceiling", integers.ceiling, { inline: "ceiling" }),
  unaryFunction("round", integers.round),
  unaryFunction("truncate", integers.truncate, { inline: "truncate" }),
  unaryFunction("trunc", integers.truncate),
  unaryFunction("integer", integers.nearestInteger),
  unaryFunction("float_integer_part", integers.integerPart),
  unaryFunction("float_fractional_part", integers.fractionalPart),
  unaryFunction("rational", integers.exactValue),
  unaryFunction("rationalize", integers.rationalize),
  unaryFunction("numerator", (a) => fromBigInt(requireExact(a)[0])),
  unaryFunction("denominator", (a) => fromBigInt(requireExact(a)[1])),

  unaryFunction("\\", integers.complement, { inline: "complement" }),
  unaryFunction("msb", integers.mostSignificantBit, { inline: "msb" }),
  unaryFunction("lsb", integers.leastSignificantBit),
  unaryFunction("popcount", integers.populationCount),

  unaryFunction("sqrt", real(Math.sqrt), { inline: "sqrt" }),
  unaryFunction("exp", real(Math.exp), { inline: "exp" }),
  unaryFunction("log", (a) => new Float(powers.naturalLogarithm(a)), { inline: "log" }),
  unaryFunction("log2", (a) => new Float(powers.binaryLogarithm(a))),
  unaryFunction("log10", (a) => new Float(powers.decimalLogarithm(a))),

  unaryFunction("sin", real(Math.sin), { inline: "sin" }),
  unaryFunction("cos", real(Math.cos), { inline: "cos" }),
  unaryFunction("tan", real(Math.tan), { inline: "tan" }),
  unaryFunction("cot", real((x) => x === 0 ? NaN : 1 / Math.tan(x))),
  unaryFunction("asin", real(Math.asin), { inline: "asin" }),
  unaryFunction("acos", real(Math.acos), { inline: "acos" }),
  unaryFunction("atan", real(Math.atan), { inline: "atan" }),
  unaryFunction("acot", real((x) => Math.atan(1 / x))),
  unaryFunction("sinh", real(Math.sinh)),
  unaryFunction("cosh", real(Math.cosh)),
  unaryFunction("tanh", real(Math.tanh)),
  unaryFunction("asinh", real(Math.asinh)),
  unaryFunction("acosh", real(Math.acosh)),
  unaryFunction("atanh", real((x) => Math.abs(x) === 1 ? NaN : Math.atanh(x))),

  binaryFunction("+", field.add, { inline: "add" }),
  binaryFunction("plus", field.add),
  binaryFunction("-", field.subtract, { inline: "subtract" }),
  binaryFunction("*", field.multiply, { inline: "multiply" }),
  binaryFunction("/", field.divide, { inline: "divide", isDivision: true }),
  binaryFunction("rdiv", field.divideExactly),
  binaryFunction("min", field.minimum, { inline: "min" }),
  binaryFunction("max", field.maximum, { inline: "max" }),
  binaryFunction("copysign", copySign),

  binaryFunction("//", integers.truncatedDivide, { inline: "truncatedDivide", isDivision: true }),
  binaryFunction("div", integers.flooredDivide, { inline: "flooredDivide", isDivision: true }),
  binaryFunction("rem", integers.remainder, { inline: "remainder", isDivision: true }),
  binaryFunction("mod", integers.modulo, { inline: "modulo", isDivision: true }),
  binaryFunction("gcd", integers.greatestCommonDivisor),
  binaryFunction("lcm", integers.leastCommonMultiple),

  binaryFunction("/\\", integers.bitwiseAnd, { inline: "and" }),
  binaryFunction("\\/", integers.bitwiseOr, { inline: "or" }),
  binaryFunction("xor", integers.bitwiseXor, { inline: "xor" }),
  binaryFunction("<<", integers.shiftLeft, { inline: "shiftLeft" }),
  binaryFunction(">>", integers.shiftRight, { inline: "shiftRight" }),

  binaryFunction("**", powers.floatPower, { inline: "power", inlineFor: "floats" }),
  binaryFunction("^", powers.power, { inline: "power" }),
  binaryFunction("log", powers.logarithmToBase),
  binaryFunction("atan2", arcTangent2),
  binaryFunction("atan", arcTangent2),
];

let byIndicator: ReadonlyMap<string, PureFunction> | undefined = undefined;

/** One of {@link standardFunctions}, whatever the features of an instance have put in its place. */
export function standardFunction(name: string, arity: number): PureFunction | undefined {
  byIndicator ??= new Map(standardFunctions().map((each) => [`${each.name}/${each.arity}`, each]));
  return byIndicator.get(`${name}/${arity}`);
}
