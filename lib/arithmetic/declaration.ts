// How an arithmetic function is declared: its name, its code, and what may run in place of that.

import type { Numeric } from "./numeric.ts";

export type UnaryCode = (a: Numeric) => Numeric;
export type BinaryCode = (a: Numeric, b: Numeric) => Numeric;

/** Each of these is the method of `Math` that has its name, and gives a float. */
export type RealForm = "sqrt" | "exp" | "log" | "sin" | "cos" | "tan" | "asin" | "acos" | "atan";

export type UnaryForm =
  | RealForm
  | "identity"
  | "negate"
  | "abs"
  | "sign"
  | "float"
  | "truncate"
  | "floor"
  | "ceiling"
  | "complement"
  | "msb";

/** `divide` gives a float even for two integers. `power` gives an integer for them. */
export type BinaryForm =
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "power"
  | "min"
  | "max"
  | "truncatedDivide"
  | "flooredDivide"
  | "remainder"
  | "modulo"
  | "and"
  | "or"
  | "xor"
  | "shiftLeft"
  | "shiftRight";

export interface InlineProperties<Form> {
  /**
   * The operation on JavaScript numbers that the interpreter and the compiler may do in place of
   * the function's code. They use it only where each operand, and the result, is a safe integer or
   * a finite float. There the code must agree with it; everything else is left to the code.
   * On larger integers the code must be exact, as `A * B mod M` may never work out the product.
   */
  readonly inline?: Form;
  /** Limits {@link inline} to operands that are all integers, or to those that include a float. */
  readonly inlineFor?: "integers" | "floats";
}

export interface BinaryProperties extends InlineProperties<BinaryForm> {
  /**
   * Says that its code raises `evaluation_error(zero_divisor)`, with no context, for an integer and
   * 0. The machine then raises that itself, which saves it a JavaScript exception.
   */
  readonly isDivision?: boolean;
}

/** A function whose value depends on its arguments alone. */
export type PureFunction =
  & { readonly name: string; readonly isImpure?: false }
  & (
    | { readonly arity: 0; readonly code: () => Numeric } & InlineProperties<never>
    | { readonly arity: 1; readonly code: UnaryCode } & InlineProperties<UnaryForm>
    | { readonly arity: 2; readonly code: BinaryCode } & BinaryProperties
  );

export function constantFunction(name: string, code: () => Numeric): PureFunction {
  return { name, arity: 0, code };
}

export function unaryFunction(
  name: string,
  code: UnaryCode,
  properties?: InlineProperties<UnaryForm>,
): PureFunction {
  return { name, arity: 1, code, ...properties };
}

export function binaryFunction(
  name: string,
  code: BinaryCode,
  properties?: BinaryProperties,
): PureFunction {
  return { name, arity: 2, code, ...properties };
}
