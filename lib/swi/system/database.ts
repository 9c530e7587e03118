/** The database, where SWI-Prolog allows more than the standard: static clauses are open to reading. */

import { expectHead, expectIndicator, expectShared, ownPredicate } from "../../builtins/mod.ts";
import { readableClauses } from "../../loader/mod.ts";
import {
  argumentOf,
  Ball,
  type Builtin,
  type Cell,
  type Inherited,
  iso,
  keyOf,
  type Machine,
  NECK,
  readClause,
} from "../../machine/mod.ts";

/** Whether the head of `clause` is known only as an export of a library, which no one has called for. */
function isOnlyAutoloadable(machine: Machine, clause: Cell): boolean {
  let { term, module } = expectHead(machine, clause, machine.context);
  if (keyOf(machine, term) === NECK) {
    ({ term, module } = expectHead(machine, argumentOf(machine, term, 0), module));
  }
  const { database } = machine.engine;
  const entry = database.predicate(module, keyOf(machine, term));
  return !module.isLibrary && database.resolve(entry)?.module.isLibrary === true;
}

export function databaseBuiltins(inherited: Inherited): Builtin[] {
  const retract = inherited("retract/1").code;
  const abolish = inherited("abolish/1").code;
  return [
    iso.search(
      "clause(:Head, ?Body)",
      "Head :- Body is a clause of the program, dynamic or static.",
      (machine, qualifiedHead, body) => {
        const { module, term: head } = expectHead(machine, qualifiedHead, machine.context);
        const table = readableClauses(machine, module, keyOf(machine, head));
        return table !== undefined && readClause(machine, table, head, body);
      },
      inherited("clause/2").properties,
    ),

    iso.search(
      "retract(:Clause)",
      "Removes a clause that unifies with Clause. It fails for a name that only a library has.",
      (machine, clause) => {
        try {
          return retract(machine, clause);
        } catch (error) {
          if (error instanceof Ball && isOnlyAutoloadable(machine, clause)) return false;
          throw error;
        }
      },
      inherited("retract/1").properties,
    ),

    iso.control(
      "abolish(:Indicator)",
      "Removes the program's predicate Name/Arity, dynamic or static, with its clauses and properties.",
      (machine, indicator) => {
        const { module, key } = expectIndicator(machine, indicator, machine.context);
        const own = module.isLibrary ? undefined : ownPredicate(machine, module, key);
        if (own?.definition.clauses !== undefined) {
          expectShared(machine, key);
          machine.engine.database.changes.redefine(own, { isDynamic: true });
        }
        return abolish(machine, indicator);
      },
      inherited("abolish/1").properties,
    ),
  ];
}
