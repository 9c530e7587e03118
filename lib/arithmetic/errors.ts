// The errors of ISO 13211-1, clause 9.

import { atom, isoError, type PrologError, structure, type Term } from "../term/mod.ts";

/**
 * What a function throws. It is no `Error`, since making one costs ten times as much as a throw and
 * its catch. The machine makes a ball of it, and the public functions a `PrologError`.
 */
export class ArithmeticFault {
  /** Without a `context`, the machine names the running predicate. */
  constructor(readonly formal: Term, readonly context?: Term) {}

  toError(): PrologError {
    return isoError(this.formal, this.context);
  }
}

export function instantiationError(): ArithmeticFault {
  return new ArithmeticFault(atom("instantiation_error"));
}

export function typeError(type: string, culprit: Term): ArithmeticFault {
  return new ArithmeticFault(structure("type_error", [atom(type), culprit]));
}

export function domainError(domain: string, culprit: Term): ArithmeticFault {
  return new ArithmeticFault(structure("domain_error", [atom(domain), culprit]));
}

export function evaluationError(
  cause: "zero_divisor" | "undefined" | "float_overflow",
): ArithmeticFault {
  return new ArithmeticFault(structure("evaluation_error", [atom(cause)]));
}

/** The reader may meet this one too, outside any query. */
export function integerSizeError(): PrologError {
  return isoError(structure("resource_error", [atom("integer_size")]));
}
