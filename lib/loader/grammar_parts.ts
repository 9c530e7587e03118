/** The kinds of part that a grammar body has. */

import {
  ARROW,
  type Cell,
  COLON,
  COMMA,
  CUT,
  isCons,
  keyOf,
  knownAtom,
  knownFunctor,
  type Machine,
  NIL,
  SEMICOLON,
  SOFT_ARROW,
} from "../machine/mod.ts";

export const BAR = knownFunctor("|", 2);
export const BLOCK = knownFunctor("{}", 1);
const EMPTY_BLOCK = knownAtom("{}");
export const NEGATION = knownFunctor("\\+", 1);

export function isTerminals(body: Cell): boolean {
  return body === NIL || isCons(body);
}

export function consumesNothing(key: Cell): boolean {
  return key === NIL || key === CUT || key === BLOCK || key === EMPTY_BLOCK || key === NEGATION;
}

export function isConditional(key: Cell): boolean {
  return key === ARROW || key === SOFT_ARROW;
}

/** Whether a dereferenced body is called just by adding two arguments. */
export function isNonTerminal(machine: Machine, body: Cell): boolean {
  const key = keyOf(machine, body);
  return key !== 0 && !isCons(body) && !consumesNothing(key) && key !== COMMA &&
    key !== SEMICOLON && key !== BAR && !isConditional(key) && key !== COLON;
}
