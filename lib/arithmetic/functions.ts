// Every pure evaluable functor, by name and arity. docs/arithmetic.md describes each.

import { Float } from "../term/mod.ts";
import { evaluationError } from "./errors.ts";
import * as field from "./field.ts";
import * as integers from "./integers.ts";
import { fromBigInt, fromFloat, type Numeric, requireExact, toFloat } from "./numeric.ts";
import * as powers from "./powers.ts";

/** An evaluable functor of one argument. */
export type UnaryFunction = (a: Numeric) => Numeric;

/** An evaluable functor of two arguments. */
export type BinaryFunction = (a: Numeric, b: Numeric) => Numeric;

/** Lifts a function of floats. NaN becomes `undefined`, and an infinity `float_overflow`. */
function real(apply: (x: number) => number): UnaryFunction {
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

/** The evaluable atoms. */
export const constants: ReadonlyMap<string, () => Numeric> = new Map([
  ["pi", () => new Float(Math.PI)],
  ["e", () => new Float(Math.E)],
  ["epsilon", () => new Float(Number.EPSILON)],
]);

/** The evaluable functors of one argument. */
export const unaryFunctions: ReadonlyMap<string, UnaryFunction> = new Map<string, UnaryFunction>([
  ["-", field.negate],
  ["+", (a) => a],
  ["abs", field.absolute],
  ["sign", field.sign],
  ["succ", integers.successor],

  ["float", real((x) => x)],
  ["floor", integers.floor],
  ["ceiling", integers.ceiling],
  ["round", integers.round],
  ["truncate", integers.truncate],
  ["trunc", integers.truncate],
  ["integer", integers.nearestInteger],
  ["float_integer_part", integers.integerPart],
  ["float_fractional_part", integers.fractionalPart],
  ["rational", integers.exactValue],
  ["rationalize", integers.rationalize],
  ["numerator", (a) => fromBigInt(requireExact(a)[0])],
  ["denominator", (a) => fromBigInt(requireExact(a)[1])],

  ["\\", integers.complement],
  ["msb", integers.mostSignificantBit],
  ["lsb", integers.leastSignificantBit],
  ["popcount", integers.populationCount],

  ["sqrt", real(Math.sqrt)],
  ["exp", real(Math.exp)],
  ["log", (a) => new Float(powers.naturalLogarithm(a))],
  ["log2", (a) => new Float(powers.binaryLogarithm(a))],
  ["log10", (a) => new Float(powers.decimalLogarithm(a))],

  ["sin", real(Math.sin)],
  ["cos", real(Math.cos)],
  ["tan", real(Math.tan)],
  ["cot", real((x) => x === 0 ? NaN : 1 / Math.tan(x))],
  ["asin", real(Math.asin)],
  ["acos", real(Math.acos)],
  ["atan", real(Math.atan)],
  ["acot", real((x) => Math.atan(1 / x))],
  ["sinh", real(Math.sinh)],
  ["cosh", real(Math.cosh)],
  ["tanh", real(Math.tanh)],
  ["asinh", real(Math.asinh)],
  ["acosh", real(Math.acosh)],
  ["atanh", real((x) => Math.abs(x) === 1 ? NaN : Math.atanh(x))],
]);

/** The evaluable functors of two arguments. */
export const binaryFunctions: ReadonlyMap<string, BinaryFunction> = new Map([
  ["+", field.add],
  ["plus", field.add],
  ["-", field.subtract],
  ["*", field.multiply],
  ["/", field.divide],
  ["rdiv", field.divideExactly],
  ["min", field.minimum],
  ["max", field.maximum],
  ["copysign", copySign],

  ["//", integers.truncatedDivide],
  ["div", integers.flooredDivide],
  ["rem", integers.remainder],
  ["mod", integers.modulo],
  ["gcd", integers.greatestCommonDivisor],
  ["lcm", integers.leastCommonMultiple],

  ["/\\", integers.bitwiseAnd],
  ["\\/", integers.bitwiseOr],
  ["xor", integers.bitwiseXor],
  ["<<", integers.shiftLeft],
  [">>", integers.shiftRight],

  ["**", powers.floatPower],
  ["^", powers.power],
  ["log", powers.logarithmToBase],
  ["atan2", arcTangent2],
  ["atan", arcTangent2],
]);
