/** Unification with the occurs check, subsumption (ISO 8.2), variants and unifiers. */

import { addressOf } from "../../machine/internals.ts";
import {
  areIdentical,
  type Builtin,
  type Cell,
  copyTerm,
  EQUALS,
  extension,
  isAcyclic,
  isCompound,
  iso,
  isVariable,
  keyOf,
  type Machine,
  makeCompound,
  makeList,
  NIL,
  someVariable,
  Variables,
  variablesOf,
} from "../../machine/mod.ts";

// Tentative unification: its bindings can be inspected, and then kept or undone.

/**
 * End it with {@link keep} or {@link takeBack}, and allocate no attributed variable before that.
 */
export class TentativeBindings {
  private readonly boundary: number;
  private readonly trailTop: number;
  private readonly wokenCount: number;

  constructor(private readonly machine: Machine) {
    this.boundary = machine.boundary;
    this.wokenCount = machine.woken.length;
    this.trailTop = machine.beginTrial();
  }

  /** The variables that have been bound, in that order. */
  get bound(): Cell[] {
    const { trail, trailTop } = this.machine;
    const variables: Cell[] = [];
    for (let at = this.trailTop; at < trailTop; at++) variables.push(trail[at] << 4);
    return variables;
  }

  /** Whether an attributed variable is among them, whose hook may yet refuse. */
  get needsHooks(): boolean {
    return this.machine.woken.length > this.wokenCount;
  }

  keep(): void {
    this.machine.boundary = this.boundary;
  }

  takeBack(): void {
    const { machine } = this;
    const { hasPending } = machine;
    // Undoing would also forget the variables that were woken before this unification began.
    machine.hasPending = false;
    machine.undo(this.trailTop);
    machine.boundary = this.boundary;
    if (!hasPending) return;
    while (machine.woken.length > this.wokenCount) machine.woken.pop();
    machine.hasPending = this.wokenCount > 0 || machine.scheduled.length > 0;
    machine.resumeAfterWaking();
  }
}

/** What `inspect` makes of the unifier of two terms, or `undefined` if they have none. */
function withUnifier<T>(
  machine: Machine,
  left: Cell,
  right: Cell,
  inspect: (trial: TentativeBindings) => T,
): T | undefined {
  const trial = new TentativeBindings(machine);
  try {
    return machine.unify(left, right) ? inspect(trial) : undefined;
  } finally {
    trial.takeBack();
  }
}

/** Up to this many bindings, checking each is cheaper than one search for cycles. */
const FEW_BINDINGS = 8;

function occursInOwnValue(machine: Machine, variable: Cell): boolean {
  const { heap } = machine;
  const value = heap[variable >>> 4];
  if (!isCompound(value)) return false;
  heap[variable >>> 4] = variable;
  try {
    return someVariable(machine, value, (other) => other === variable);
  } finally {
    heap[variable >>> 4] = value;
  }
}

/** Whether each of `variables` leads to an unbound variable, and no two to the same. */
function areDistinct(machine: Machine, variables: Cell[]): boolean {
  const { heap } = machine;
  const met: Cell[] = [];
  for (const variable of variables) {
    const value = machine.deref(variable);
    if (!isVariable(value)) break;
    // If it is met again, it reads as an atom.
    heap[addressOf(value)] = NIL;
    met.push(value);
  }
  for (const variable of met) heap[addressOf(variable)] = variable;
  return met.length === variables.length;
}

function areVariants(machine: Machine, left: Cell, right: Cell): boolean {
  if (keyOf(machine, left) !== keyOf(machine, right)) return false;
  const variables = variablesOf(machine, right);
  if (variables.length === 0) return areIdentical(machine, left, right);
  let others = variablesOf(machine, left);
  if (others.length !== variables.length) return false;
  if (!areDistinct(machine, others.concat(variables))) {
    // A variable that both terms have may be renamed differently in each, so copy one of them.
    left = copyTerm(machine, left, Variables.PLAIN);
    others = variablesOf(machine, left);
  }
  const isRenaming = (): boolean => areDistinct(machine, variables) && areDistinct(machine, others);
  return withUnifier(machine, left, right, isRenaming) ?? false;
}

export const unificationBuiltins = (): Builtin[] => [
  iso.deterministic(
    "unify_with_occurs_check(?X, ?Y)",
    "X and Y unify, and no variable is bound to a term that contains it.",
    (machine, left, right) => {
      const trial = new TentativeBindings(machine);
      const unifies = machine.unify(left, right);
      trial.keep();
      if (!unifies) return false;
      const { bound } = trial;
      if (bound.length > FEW_BINDINGS && isAcyclic(machine, left)) return true;
      return !bound.some((variable) => occursInOwnValue(machine, variable));
    },
  ),

  iso.deterministic(
    "subsumes_term(@General, @Specific)",
    "Specific is an instance of General. Binds nothing.",
    (machine, general, specific) => {
      const variables = variablesOf(machine, specific);
      return withUnifier(machine, general, specific, () => areDistinct(machine, variables)) ??
        false;
    },
  ),

  extension.deterministic(
    "=@=(@X, @Y)",
    "X and Y are variants: the same but for the names of their variables.",
    areVariants,
  ),

  extension.deterministic(
    "\\=@=(@X, @Y)",
    "X and Y are not variants.",
    (machine, left, right) => !areVariants(machine, left, right),
  ),

  extension.deterministic(
    "unifiable(@X, @Y, ?Unifier)",
    "Unifier lists the Variable = Value bindings that would unify X and Y, ignoring attributes.",
    (machine, left, right, unifier) => {
      const equation = (variable: Cell): Cell =>
        makeCompound(machine, EQUALS, [variable, machine.heap[variable >>> 4]]);
      const equations = withUnifier(machine, left, right, (trial) => trial.bound.map(equation));
      return equations !== undefined &&
        machine.unify(unifier, makeList(machine, equations.reverse()));
    },
  ),

  extension.deterministic(
    "?=(@X, @Y)",
    "X and Y are identical or can't unify, so no binding will change whether they are equal.",
    (machine, left, right) =>
      withUnifier(machine, left, right, (trial) => trial.bound.length === 0) ?? true,
  ),
];
