/** `findall/3` (ISO 8.10.1), and the collecting that `bagof/3` and `setof/3` share with it. */

import {
  type Cell,
  type ChoiceWatcher,
  type Engine,
  expectPartialList,
  extension,
  iso,
  isVariable,
  type Machine,
  type Module,
  NIL,
  pushGoal,
  Step,
  type SymbolMarker,
  TermStore,
} from "../../machine/mod.ts";

const MAX_SPARE_BAGS = 16;

/** Empty bags, which keep their memory and their handles for the next search. */
class SpareBags {
  readonly bags: Bag[] = [];

  constructor(readonly engine: Engine) {}

  take(): Bag {
    return this.bags.pop() ?? new Bag(this);
  }

  markSymbols(marker: SymbolMarker): void {
    for (const bag of this.bags) marker.mark(bag.cell);
  }
}

/** The solutions of one search. It watches the choice point that ends the search. */
class Bag extends TermStore implements ChoiceWatcher {
  constructor(private readonly spares: SpareBags) {
    super(spares.engine.budget);
  }

  discard(): void {
    const { bags } = this.spares;
    if (bags.length === MAX_SPARE_BAGS) return this.release();
    this.clear();
    bags.push(this);
  }
}

const COLLECT = new Step("findall/3", (machine, handle, template) => {
  (machine.symbols.externalOf(handle) as Bag).add(machine, template);
  return false;
});

/**
 * Has the frames pushed after this run to exhaustion, with `template` copied at each solution. The
 * newest choice point must be the caller's, and its step must call {@link takeSolutions}.
 */
export function beginCollecting(machine: Machine, template: Cell): void {
  const bag = machine.engine.services.get(SpareBags).take();
  machine.pushFrame(COLLECT, machine.symbols.resource(bag), template);
  machine.watchChoice(bag);
}

/** The same, for the solutions of `goal`. */
export function collectSolutions(
  machine: Machine,
  template: Cell,
  goal: Cell,
  module: Module,
): true {
  beginCollecting(machine, template);
  return pushGoal(machine, goal, module);
}

/** The list of the solutions of the search that has just ended. */
export function takeSolutions(machine: Machine, tail: Cell = NIL): Cell {
  const bag = machine.unwatchChoice() as Bag;
  try {
    return bag.loadAll(machine, tail);
  } finally {
    bag.discard();
  }
}

const FINISH = new Step(
  "findall/3",
  (machine, results, tail) => machine.unify(results, takeSolutions(machine, tail)),
);

iso.control(
  "findall(?Template, 0Goal, ?Results)",
  "Results lists a copy of Template for each solution of Goal.",
  (machine, template, goal, results) => {
    if (!isVariable(results)) expectPartialList(machine, results);
    machine.pushChoice(FINISH, results, NIL);
    return collectSolutions(machine, template, goal, machine.context);
  },
);

extension.control(
  "findall(?Template, 0Goal, ?Results, ?Tail)",
  "Like findall/3, but Results goes on with Tail.",
  (machine, template, goal, results, tail) => {
    machine.pushChoice(FINISH, results, tail);
    return collectSolutions(machine, template, goal, machine.context);
  },
);
