/** How a built-in leaves its loop to clauses, which the engine's code retries without the host. */

import { type Cell, type Machine, pushClosure } from "../machine/mod.ts";

/** Whether a built-in may do so. A tracer would show the clauses in place of the program's goals. */
export function mayCallLibrary(machine: Machine): boolean {
  return machine.stepper === undefined && machine.engine.database.autoloader !== undefined;
}

/** Has the predicate `name` of a library run next. It need not be exported. */
export function pushLibraryCall(machine: Machine, library: string, name: Cell, args: Cell[]): true {
  const { libraries, autoloader } = machine.engine.database;
  return pushClosure(machine, name, args, libraries.get(library) ?? autoloader!.library(library)!);
}
