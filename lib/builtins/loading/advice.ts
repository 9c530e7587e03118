/** Directives that only tune another system, and mean nothing to the program that has them. */

import {
  argumentOf,
  type Cell,
  isAtom,
  keyOf,
  knownFunctor,
  type Machine,
  type Module,
} from "../../machine/mod.ts";

const SET_PROLOG_FLAG = knownFunctor("set_prolog_flag", 2);

const DIRECTIVES: ReadonlySet<Cell> = new Set([
  knownFunctor("det", 1),
  knownFunctor("license", 1),
  knownFunctor("mode", 1),
  knownFunctor("public", 1),
  knownFunctor("set_prolog_stack", 2),
]);

const FLAGS: ReadonlySet<string> = new Set(
  ("answer_write_options autoload color_term debugger_write_options encoding generate_debug_info " +
    "last_call_optimisation optimise stack_limit table_space toplevel_print_anon " +
    "toplevel_print_options verbose verbose_load").split(" "),
);

/** Whether the directive `goal` is to be passed over. As a goal, it is still an error. */
export function isAdvice(machine: Machine, goal: Cell, module: Module): boolean {
  const { database } = machine.engine;
  const key = keyOf(machine, goal);
  if (DIRECTIVES.has(key)) return database.resolve(database.predicate(module, key)) === undefined;
  if (key !== SET_PROLOG_FLAG) return false;
  const flag = argumentOf(machine, goal, 0);
  return isAtom(flag) && FLAGS.has(machine.symbols.nameOf(flag));
}
