/** The contexts of errors, which are `context(Predicate, Remark)`. */

import { atomicText } from "../../builtins/mod.ts";
import { CATCH, isShapeRule, ResumePoint, stepIndicator } from "../../machine/internals.ts";
import {
  argumentOf,
  type Cell,
  COLON,
  isVariable,
  keyOf,
  knownAtom,
  knownFunctor,
  type Machine,
  makeCompound,
  makeIndicator,
  nextProcedure,
  NIL,
} from "../../machine/mod.ts";

const CONTEXT = knownFunctor("context", 2);
const TYPE_ERROR = knownFunctor("type_error", 2);
const EXISTENCE_ERROR = knownFunctor("existence_error", 2);
const INSTANTIATION_ERROR = knownAtom("instantiation_error");
const SYSTEM = knownAtom("system");
const PROCEDURE = knownAtom("procedure");

/** SWI-Prolog names these without their module, in the errors that programs mostly meet. */
const UNQUALIFIED = ["length/2", "arg/3", "put_attr/3"];
/** And these, unless the error is for want of an argument. */
const CONVERSIONS = [
  "atom_chars/2",
  "atom_codes/2",
  "number_chars/2",
  "number_codes/2",
  "keysort/2",
];

function inSystem(machine: Machine, indicator: Cell): Cell {
  return makeCompound(machine, COLON, [SYSTEM, indicator]);
}

/** Who would go on after the running goal. A last call has left its own clause already. */
function caller(machine: Machine): Cell {
  const next = nextProcedure(machine);
  if (next === CATCH) return inSystem(machine, stepIndicator(machine, CATCH));
  if (!(next instanceof ResumePoint) || isShapeRule(next.body)) return machine.newVariable();
  const { key, module } = next.body.predicate;
  const indicator = makeIndicator(machine, key);
  if (module.isLibrary || module.context === machine.engine.database.user) return indicator;
  return makeCompound(machine, COLON, [module.context.qualifier, indicator]);
}

/** A predicate of the host's is not in `system`. */
function withModule(machine: Machine, formal: Cell, culprit: Cell): Cell {
  if (isVariable(culprit)) return culprit;
  const indicator = [0, 1].map((i) => atomicText(machine, argumentOf(machine, culprit, i))).join(
    "/",
  );
  const isInSystem = machine.engine.features.builtins.has(indicator) &&
    !UNQUALIFIED.includes(indicator) &&
    (formal === INSTANTIATION_ERROR || !CONVERSIONS.includes(indicator));
  return isInSystem ? inSystem(machine, culprit) : culprit;
}

export function errorContext(machine: Machine, formal: Cell, culprit: Cell): Cell {
  const isAbout = (key: Cell, kind: Cell): boolean =>
    keyOf(machine, formal) === key && argumentOf(machine, formal, 0) === kind;
  const place = isAbout(EXISTENCE_ERROR, PROCEDURE)
    ? caller(machine)
    : withModule(machine, formal, culprit);
  const remark = isAbout(TYPE_ERROR, NIL)
    ? machine.symbols.atom('"x" must hold one character')
    : machine.newVariable();
  return makeCompound(machine, CONTEXT, [place, remark]);
}
