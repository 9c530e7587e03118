/**
 * The numeric tower, as pure functions: unbounded integers, rationals and finite floats, with the
 * evaluable functors of ISO Prolog and their errors. The machine calls the same functions as the
 * public {@linkcode evaluate}.
 *
 * @module
 */

export { compareNumbers, evaluate } from "./evaluate.ts";
export { add, multiply, negate, subtract } from "./field.ts";
export {
  type BinaryFunction,
  binaryFunctions,
  constants,
  type UnaryFunction,
  unaryFunctions,
} from "./functions.ts";
export { flooredDivide, greatestCommonDivisor } from "./integers.ts";
export { type Meter, meterArithmetic } from "./big_integer.ts";
export {
  compareNumerics,
  fromBigInt,
  fromFraction,
  MAX_INTEGER_BITS,
  type Numeric,
  numericToTerm,
  termToNumeric,
  toFloat,
} from "./numeric.ts";
export { parseBigInt } from "./powers.ts";
