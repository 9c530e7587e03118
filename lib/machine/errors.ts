/** The errors of ISO 7.12, as values for a built-in to throw. */

import type { PrologError } from "../term/mod.ts";
import type { Cell } from "./data/cells.ts";
import { keyArity, keyName, makePair, makeTerm } from "./data/compounds.ts";
import { makeInteger } from "./data/numbers.ts";
import { SLASH } from "./data/known.ts";
import { knownAtom, knownFunctor } from "./data/symbols.ts";
import type { Machine } from "./machine.ts";

/** A thrown term. Not an `Error`: a stack trace would cost more than the rest of the throw. */
export class Ball {
  /**
   * @param isFormal Makes the ball `error(Term, Name/Arity)`, naming the running built-in.
   * @param toError Gives the host an error that says more than the term, if nothing catches it.
   */
  constructor(
    readonly term: Cell,
    readonly isFormal: boolean = false,
    readonly toError?: () => PrologError,
  ) {}
}

const INSTANTIATION_ERROR = knownAtom("instantiation_error");
const TYPE_ERROR = knownFunctor("type_error", 2);
const DOMAIN_ERROR = knownFunctor("domain_error", 2);
const EXISTENCE_ERROR = knownFunctor("existence_error", 2);

/**
 * `return raiseOnReturn(machine, ball)` does what `throw ball` does, in a fraction of the time. It is
 * for errors that programs often catch, and for the outermost function of a built-in: nothing may
 * come between it and the return to the machine.
 */
export function raiseOnReturn(machine: Machine, ball: Ball): false {
  machine.pendingBall = ball;
  // This makes the engine's code leave, and unlike an interrupt it asks for no safe point.
  machine.stopAt = -1;
  return false;
}

function errorAbout(machine: Machine, header: Cell, kind: string, culprit: Cell): Ball {
  return new Ball(makePair(machine, header, machine.symbols.atom(kind), culprit), true);
}

/** `error(Name(...args), Context)`, where a string stands for an atom. */
export function formalError(machine: Machine, name: string, ...args: (Cell | string)[]): Ball {
  const cells = args.map((arg) => typeof arg === "string" ? machine.symbols.atom(arg) : arg);
  return new Ball(makeTerm(machine, name, ...cells), true);
}

export function instantiationError(): Ball {
  return new Ball(INSTANTIATION_ERROR, true);
}

export function uninstantiationError(machine: Machine, culprit: Cell): Ball {
  return formalError(machine, "uninstantiation_error", culprit);
}

export function typeError(machine: Machine, type: string, culprit: Cell): Ball {
  return errorAbout(machine, TYPE_ERROR, type, culprit);
}

export function domainError(machine: Machine, domain: string, culprit: Cell): Ball {
  return errorAbout(machine, DOMAIN_ERROR, domain, culprit);
}

export function existenceError(machine: Machine, kind: string, culprit: Cell): Ball {
  return errorAbout(machine, EXISTENCE_ERROR, kind, culprit);
}

export function permissionError(
  machine: Machine,
  action: string,
  type: string,
  culprit: Cell,
): Ball {
  return formalError(machine, "permission_error", action, type, culprit);
}

export function representationError(machine: Machine, limit: string): Ball {
  return formalError(machine, "representation_error", limit);
}

export function resourceError(machine: Machine, resource: string): Ball {
  return formalError(machine, "resource_error", resource);
}

/** One of the errors above, with `context(_, Remark)` for its context. */
export function withRemark(machine: Machine, { term }: Ball, remark: string): Ball {
  const context = makeTerm(machine, "context", machine.newVariable(), machine.symbols.atom(remark));
  return new Ball(makeTerm(machine, "error", term, context));
}

/** `Name/Arity` for a key, as `keyOf` gives it. */
export function makeIndicator(machine: Machine, key: Cell): Cell {
  const arity = makeInteger(machine, keyArity(machine, key));
  return makePair(machine, SLASH, keyName(machine, key), arity);
}
