/** The operators and flags of an instance, as one value that a transaction can put back. */

import type { Engine } from "../../machine/mod.ts";
import type { Syntax } from "../../reader/mod.ts";
import type { Operator, Operators } from "../../term/mod.ts";
import { Flags } from "../flags.ts";
import { withOperators } from "./modules.ts";

export interface Settings {
  readonly syntax: Syntax;
  readonly unknown: Engine["unknown"];
  readonly flags: Flags["values"];
}

export function settingsOf(engine: Engine): Settings {
  const { syntax, unknown } = engine;
  return { syntax, unknown, flags: engine.services.get(Flags).values };
}

export function applySettings(engine: Engine, { syntax, unknown, flags }: Settings): void {
  engine.syntax = syntax;
  engine.unknown = unknown;
  engine.services.get(Flags).values = flags;
}

/** `target`, with the fields in which `changed` differs from `base`. */
function mergeFields<T extends object>(base: T, changed: T, target: T): T {
  if (changed === base) return target;
  const keys = Object.keys({ ...base, ...changed }) as (keyof T)[];
  const differences = keys.filter((key) => changed[key] !== base[key]);
  return { ...target, ...Object.fromEntries(differences.map((key) => [key, changed[key]])) };
}

/** The operators of `table` that `other` lacks. */
function difference(table: Operators, other: Operators): Operator[] {
  const keyOf = ({ priority, type, name }: Operator): string => `${priority} ${type} ${name}`;
  const others = new Set([...other].map(keyOf));
  return [...table].filter((operator) => !others.has(keyOf(operator)));
}

function mergeOperators(base: Operators, changed: Operators, target: Operators): Operators {
  if (changed === base) return target;
  const removed = difference(base, changed).map((operator) => ({ ...operator, priority: 0 }));
  // No name can be both infix and postfix, so the later of two such definitions clears the way.
  const added = difference(changed, base).flatMap((operator): Operator[] => {
    if (operator.type[0] === "f") return [operator];
    const rival = operator.type.length === 2 ? "xfx" : "xf";
    return [{ ...operator, priority: 0, type: rival }, operator];
  });
  return withOperators(target, [...removed, ...added]);
}

/** `target`, with the changes that led from `base` to `changed`. */
export function mergeSettings(base: Settings, changed: Settings, target: Settings): Settings {
  const [from, to, onto] = [base.syntax, changed.syntax, target.syntax];
  const operators = mergeOperators(from.operators, to.operators, onto.operators);
  return {
    syntax: from === to ? onto : { ...mergeFields(from, to, onto), operators },
    unknown: changed.unknown === base.unknown ? target.unknown : changed.unknown,
    flags: mergeFields(base.flags, changed.flags, target.flags),
  };
}
