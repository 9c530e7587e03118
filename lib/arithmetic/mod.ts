/**
 * The numeric tower, as pure functions: unbounded integers, rationals and floats, with the
 * evaluable functors of ISO Prolog and their errors. The machine calls the same functions as the
 * public {@linkcode evaluate}.
 *
 * @module
 */

export * from "./declaration.ts";
export { compareNumbers, evaluate } from "./evaluate.ts";
export { ArithmeticFault, evaluationError } from "./errors.ts";
export { absolute, add, divideExactly, multiply, negate, subtract } from "./field.ts";
export { standardFunction, standardFunctions } from "./functions.ts";
export {
  flooredDivide,
  greatestCommonDivisor,
  modulo,
  mostSignificantBit,
  nearestInteger,
  requireAtLeast,
} from "./integers.ts";
export {
  bitLength,
  bytesOfBigInt,
  currentMeter,
  type Meter,
  meterArithmetic,
  metered,
} from "./big_integer.ts";
export {
  compareNumerics,
  fromBigInt,
  fromFraction,
  isWhole,
  MAX_INTEGER_BITS,
  type Numeric,
  numericToTerm,
  signOf,
  termToNumeric,
  toFloat,
  toFraction,
} from "./numeric.ts";
export { parseBigInt, power } from "./powers.ts";
