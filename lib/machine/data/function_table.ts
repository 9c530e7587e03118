/** The arithmetic functions of a list of features. Every tier takes its functions from here. */

import type {
  BinaryCode,
  BinaryForm,
  Numeric,
  PureFunction,
  UnaryCode,
  UnaryForm,
} from "../../arithmetic/mod.ts";
import type { Machine } from "../machine.ts";
import type { Cell } from "./cells.ts";
import { knownAtom, knownFunctor } from "./symbols.ts";

/** A function that needs more than its arguments, such as a clock or a random generator. */
export interface ImpureFunction {
  readonly name: string;
  readonly arity: number;
  readonly isImpure: true;
  readonly code: (machine: Machine, ...args: Numeric[]) => Numeric;
}

export type ArithmeticFunction = PureFunction | ImpureFunction;

export function impureFunction(
  name: string,
  arity: number,
  code: ImpureFunction["code"],
): ImpureFunction {
  return { name, arity, isImpure: true, code };
}

/** The value of a bound term that is neither a number nor a function, or `undefined` if it has none. */
export type TermEvaluator = (machine: Machine, term: Cell) => Numeric | undefined;

export class FunctionTable {
  /** By atom, or by header. */
  private readonly declarations = new Map<Cell, ArithmeticFunction>();
  // The code of the pure functions, by functor index. That is small, as their functors are known.
  private readonly unaryByIndex: (UnaryCode | undefined)[] = [];
  private readonly binaryByIndex: (BinaryCode | undefined)[] = [];

  /** In both lists, a later entry wins over an earlier one. */
  constructor(
    functions: readonly ArithmeticFunction[],
    private readonly evaluators: readonly TermEvaluator[],
  ) {
    for (const each of functions) {
      const { name, arity } = each;
      this.declarations.set(arity === 0 ? knownAtom(name) : knownFunctor(name, arity), each);
    }
    for (const [key, each] of this.declarations) {
      if (each.isImpure) continue;
      if (each.arity === 1) this.unaryByIndex[key >>> 10] = each.code;
      if (each.arity === 2) this.binaryByIndex[key >>> 10] = each.code;
    }
  }

  get(key: Cell): ArithmeticFunction | undefined {
    return this.declarations.get(key);
  }

  /** These are known symbols, which no collector frees. */
  keys(): Cell[] {
    return [...this.declarations.keys()];
  }

  /** The code of a pure function of one argument. It is quicker to find than a declaration. */
  unaryCode(header: Cell): UnaryCode | undefined {
    const table = this.unaryByIndex;
    return header >>> 10 < table.length ? table[header >>> 10] : undefined;
  }

  binaryCode(header: Cell): BinaryCode | undefined {
    const table = this.binaryByIndex;
    return header >>> 10 < table.length ? table[header >>> 10] : undefined;
  }

  isDivision(header: Cell): boolean {
    const declared = this.declarations.get(header);
    return declared?.arity === 2 && !declared.isImpure && declared.isDivision === true;
  }

  /** What may run in place of the function, if its operands are all integers or include a float. */
  inlineForm(header: Cell, operands: "integers" | "floats"): UnaryForm | BinaryForm | undefined {
    const declared = this.declarations.get(header);
    if (declared === undefined || declared.isImpure) return undefined;
    return (declared.inlineFor ?? operands) === operands ? declared.inline : undefined;
  }

  /** See {@link TermEvaluator}. */
  evaluateOther(machine: Machine, term: Cell): Numeric | undefined {
    for (let i = this.evaluators.length - 1; i >= 0; i--) {
      const value = this.evaluators[i](machine, term);
      if (value !== undefined) return value;
    }
    return undefined;
  }
}
