/** The names in the terms that stand for JSON. */

import { type Cell, knownAtom, knownFunctor } from "../../machine/mod.ts";

export const OBJECT: Cell = knownFunctor("json", 1);
export const STRING: Cell = knownFunctor("string", 1);
export const NULL: Cell = knownAtom("null");
