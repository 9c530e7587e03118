/** Which predicate a name means to a program that reads or changes clauses, and whether it may. */

import {
  type Ball,
  builtins,
  type Cell,
  type ClauseTable,
  type Engine,
  type Machine,
  makeIndicator,
  type Module,
  permissionError,
  Predicate,
} from "../../machine/mod.ts";

/** Re-exports make chains; a bound keeps a ring of them from hanging. */
const MAX_IMPORT_HOPS = 100;

export function staticProcedureError(machine: Machine, key: Cell): Ball {
  return permissionError(machine, "modify", "static_procedure", makeIndicator(machine, key));
}

/** Throws if the query is isolated, and so may not change what `key` means to others. */
export function expectShared(machine: Machine, key: Cell): void {
  if (machine.privateTables === undefined) return;
  throw permissionError(machine, "modify", "shared_procedure", makeIndicator(machine, key));
}

/** The predicate that `entry` imports from a program's module, or else `entry` itself. */
export function followImports(entry: Predicate): Predicate {
  let found = entry;
  for (let hops = 0; hops < MAX_IMPORT_HOPS && !found.definition.exists; hops++) {
    const { imported } = found.definition;
    if (imported === undefined) break;
    if (imported.module.isLibrary) return entry;
    found = imported;
  }
  return found;
}

/** Clauses run these themselves, so they can't be given another meaning. */
const CONTROL_CONSTRUCTS = new Set([",/2", ";/2", "->/2", "*->/2", ":/2", "!/0", "true/0"]);

/** Whether it belongs to the standard. The name of one that is out of reach is free. */
export function isStandard({ database }: Engine, { module, indicator }: Predicate): boolean {
  return CONTROL_CONSTRUCTS.has(indicator) ||
    (builtins.get(indicator)?.standing === "iso" && database.reaches(module, indicator));
}

/** Whether no program may define it: a predicate of the standard, or one that the host defined. */
export function isReserved({ engine }: Machine, predicate: Predicate): boolean {
  return predicate.definition.host !== undefined || isStandard(engine, predicate);
}

/** Whether the running built-in may see the clauses in `module`. A library's are its own. */
export function isOpenToCaller(machine: Machine, module: Module): boolean {
  if (!module.isLibrary) return true;
  const caller = machine.symbols.procedures[machine.culprit >>> 10];
  return caller instanceof Predicate && caller.module.isLibrary;
}

/**
 * The predicate to which `assertz/1` adds a clause for `key` in `module`: a dynamic one, or one
 * that doesn't exist yet. Pass it to `engine.tableToChange`.
 */
export function predicateToChange(machine: Machine, module: Module, key: Cell): Predicate {
  const { database } = machine.engine;
  const predicate = followImports(database.predicate(module, key));
  const { definition } = predicate;
  if (definition.isDynamic && isOpenToCaller(machine, module)) return predicate;
  if (definition.exists || module.isLibrary) throw staticProcedureError(machine, key);
  if (machine.privateTables?.has(predicate)) return predicate;
  // All queries share the links, so an isolated one can't give a name another meaning.
  const isTaken = machine.privateTables !== undefined && database.resolve(predicate) !== undefined;
  if (isTaken || isReserved(machine, predicate)) throw staticProcedureError(machine, key);
  return predicate;
}

/**
 * The clauses that a call of `key` in `module` would run, if they are dynamic; `undefined` if the
 * predicate is unknown; and `"static"` for any other.
 */
export function dynamicClauses(
  machine: Machine,
  module: Module,
  key: Cell,
): ClauseTable | "static" | undefined {
  const { database } = machine.engine;
  const entry = database.predicate(module, key);
  if (!isOpenToCaller(machine, module)) return "static";
  const predicate = followImports(entry);
  const { definition } = predicate;
  if (definition.exists && !definition.isDynamic) return "static";
  const table = predicate.clausesFor(machine);
  if (table !== undefined) return table;
  if (module.context !== database.user) return dynamicClauses(machine, database.user, key);
  return isReserved(machine, entry) || database.resolve(entry) !== undefined ? "static" : undefined;
}
