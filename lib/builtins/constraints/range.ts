/** Domains as programs write them: `N`, `Low..High`, `A \/ B` and `\A`. */

import {
  argumentOf,
  type Cell,
  domainError,
  instantiationError,
  isAcyclic,
  isInteger,
  isVariable,
  keyOf,
  knownFunctor,
  type Machine,
  makeCompound,
  NONE,
} from "../../machine/mod.ts";
import { type Bound, boundOf, INF, makeBound, SUP, withoutContext } from "./bounds.ts";
import { complement, type Run, runsOf, type Spans, union } from "./domain.ts";

const INTERVAL = knownFunctor("..", 2);
const UNION = knownFunctor("\\/", 2);
const COMPLEMENT = knownFunctor("\\", 1);

/** Stands among the pending parts where a complement ends. */
const END_OF_COMPLEMENT = NONE;
const BYTES_PER_RUN = 64;

export function readRange(machine: Machine, range: Cell): Spans {
  const invalid = (): unknown =>
    withoutContext(machine, domainError(machine, "clpfd_domain", range));
  const bound = (cell: Cell, infinity: Cell): Bound => {
    if (isVariable(cell)) throw withoutContext(machine, instantiationError());
    if (cell !== infinity && !isInteger(machine, cell)) throw invalid();
    return boundOf(machine, cell);
  };
  if (keyOf(machine, range) !== INTERVAL && !isAcyclic(machine, range)) throw invalid();

  const runs: Run[] = [];
  /** Where in `runs` each open complement began. */
  const starts: number[] = [];
  const pending = [range];
  for (let part; (part = pending.pop()) !== undefined;) {
    machine.spend(4);
    if (runs.length > 1 << 16) machine.engine.budget.ensure(BYTES_PER_RUN * runs.length);
    const header = keyOf(machine, part);
    if (part === END_OF_COMPLEMENT) {
      for (const run of runsOf(complement(union(runs.splice(starts.pop()!))))) runs.push(run);
    } else if (header === INTERVAL) {
      runs.push([
        bound(argumentOf(machine, part, 0), INF),
        bound(argumentOf(machine, part, 1), SUP),
      ]);
    } else if (header === UNION) {
      pending.push(argumentOf(machine, part, 1), argumentOf(machine, part, 0));
    } else if (header === COMPLEMENT) {
      starts.push(runs.length);
      pending.push(END_OF_COMPLEMENT, argumentOf(machine, part, 0));
    } else runs.push([bound(part, NONE), bound(part, NONE)]);
  }
  return union(runs);
}

/** `spans` is not empty. */
export function makeRange(machine: Machine, spans: Spans): Cell {
  return runsOf(spans)
    .map(([low, high]) =>
      low === high && spans.length > 2
        ? makeBound(machine, low)
        : makeCompound(machine, INTERVAL, [makeBound(machine, low), makeBound(machine, high)])
    )
    .reduce((range, part) => makeCompound(machine, UNION, [range, part]));
}
