/** The predicates that control the debugger. */

import {
  type Cell,
  existenceError,
  extension,
  isAtom,
  isCons,
  keyArity,
  keyName,
  listItems,
  type Machine,
  NIL,
  stripModule,
} from "../../machine/mod.ts";
import { expectNotIsolated } from "../arguments.ts";
import { expectIndicator } from "../database/mod.ts";
import { knownPredicates } from "../loading/mod.ts";
import { Debugger, Tracer } from "./tracer.ts";

const SPY_POINT_BYTES = 100;

function setTracing(machine: Machine, isTracing: boolean): true {
  const shared = machine.engine.services.get(Debugger);
  if (shared.ask !== undefined) shared.isTracing = isTracing;
  machine.services.get(Tracer).resume(isTracing);
  return true;
}

extension.control(
  "trace",
  "Shows the ports of each goal from here on: call, exit, redo and fail.",
  (machine) => setTracing(machine, true),
);

extension.control(
  "notrace",
  "Stops showing ports, but for those of spy points.",
  (machine) => setTracing(machine, false),
);

/** The predicates that a name or an indicator stands for, of which there must be one. */
function indicatorsFor(machine: Machine, specification: Cell): string[] {
  const { term, module } = stripModule(machine, specification, machine.context);
  const key = isAtom(term) ? undefined : expectIndicator(machine, term, module, true).key;
  const wanted = machine.symbols.nameOf(key === undefined ? term : keyName(machine, key));
  const found = [...knownPredicates(machine.engine)].filter(({ name, arity }) =>
    name === wanted && (key === undefined || arity === keyArity(machine, key))
  );
  machine.spend(1 << 12);
  if (found.length === 0) throw existenceError(machine, "procedure", term);
  return found.map(({ name, arity }) => `${name}/${arity}`);
}

function setSpyPoints(machine: Machine, indicators: Iterable<string>, isSpied: boolean): true {
  const { budget, services } = machine.engine;
  const { spyPoints } = services.get(Debugger);
  for (const indicator of indicators) {
    if (spyPoints.has(indicator) === isSpied) continue;
    const bytes = SPY_POINT_BYTES + 2 * indicator.length;
    if (isSpied) {
      budget.charge(bytes);
      spyPoints.add(indicator);
    } else {
      budget.refund(bytes);
      spyPoints.delete(indicator);
    }
  }
  machine.services.get(Tracer).resume();
  return true;
}

function setEach(machine: Machine, predicates: Cell, isSpied: boolean): true {
  expectNotIsolated(machine, "modify", "spy_point", predicates);
  const isList = predicates === NIL || isCons(predicates);
  const items = isList ? listItems(machine, predicates) : [predicates];
  return setSpyPoints(machine, items.flatMap((item) => indicatorsFor(machine, item)), isSpied);
}

extension.control(
  "spy(+Predicates)",
  "Shows the ports of a Name/Arity, of every predicate with a Name, or of a list of those.",
  (machine, predicates) => setEach(machine, predicates, true),
);

extension.control(
  "nospy(+Predicates)",
  "Takes away spy points.",
  (machine, predicates) => setEach(machine, predicates, false),
);

extension.control("nospyall", "Takes away all spy points.", (machine) => {
  expectNotIsolated(machine, "modify", "spy_point", NIL);
  return setSpyPoints(machine, machine.engine.services.get(Debugger).spyPoints, false);
});
