/** Atoms and functors that the machine needs, or that several built-ins share. */

import type { Cell } from "./cells.ts";
import { knownAtom, knownFunctor } from "./symbols.ts";

export const NIL: Cell = knownAtom("[]");
export const TRUE: Cell = knownAtom("true");
export const FALSE: Cell = knownAtom("false");
export const FAIL: Cell = knownAtom("fail");
export const CUT: Cell = knownAtom("!");
export const END_OF_FILE: Cell = knownAtom("end_of_file");

/** The functor of list cells. It names them, but is never on the heap. */
export const CONS: Cell = knownFunctor(".", 2);
export const COMMA: Cell = knownFunctor(",", 2);
export const SEMICOLON: Cell = knownFunctor(";", 2);
export const ARROW: Cell = knownFunctor("->", 2);
export const SOFT_ARROW: Cell = knownFunctor("*->", 2);
export const COLON: Cell = knownFunctor(":", 2);
export const NECK: Cell = knownFunctor(":-", 2);
export const SLASH: Cell = knownFunctor("/", 2);
export const MINUS: Cell = knownFunctor("-", 2);
export const CARET: Cell = knownFunctor("^", 2);
export const EQUALS: Cell = knownFunctor("=", 2);
export const CALL: Cell = knownFunctor("call", 1);
export const ERROR: Cell = knownFunctor("error", 2);
/** `att(Module, Value, More)`: a link in a variable's chain of attributes. */
export const ATTRIBUTE: Cell = knownFunctor("att", 3);
