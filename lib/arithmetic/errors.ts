// The errors of ISO 13211-1, clause 9. The caller fills in the context.

import { atom, isoError, type PrologError, structure, type Term } from "../term/mod.ts";

export function instantiationError(): PrologError {
  return isoError(atom("instantiation_error"));
}

export function typeError(type: string, culprit: Term): PrologError {
  return isoError(structure("type_error", [atom(type), culprit]));
}

export function domainError(domain: string, culprit: Term): PrologError {
  return isoError(structure("domain_error", [atom(domain), culprit]));
}

export function evaluationError(
  cause: "zero_divisor" | "undefined" | "float_overflow",
): PrologError {
  return isoError(structure("evaluation_error", [atom(cause)]));
}

export function integerSizeError(): PrologError {
  return isoError(structure("resource_error", [atom("integer_size")]));
}
