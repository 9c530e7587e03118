/**
 * Lazy lists. The part that has not been read is an attributed variable, whose attribute is a
 * position. A position remembers what it pulled, so backtracking sees the same items, and it points
 * only forwards, so the items that Prolog can no longer reach are freed.
 */

import {
  awaitThen,
  type Cell,
  declareAttribute,
  importTerm,
  isExternal,
  type Machine,
  makeCons,
  NIL,
  putAttribute,
  Resource,
  Step,
  typeError,
} from "../machine/mod.ts";
import { ClosedError, type Handle, LazyList, type Term, toTerm } from "../term/mod.ts";
import { isThenable } from "./event_loop.ts";
import { fromHost } from "./failures.ts";
import { runOf } from "./run.ts";

/** An iterable that a run is reading. */
class Supply {
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined = undefined;
  #disown: (() => void) | undefined;

  constructor(private readonly list: LazyList, machine: Machine) {
    this.#disown = runOf(machine).own(() => {
      this.#disown = undefined;
      return this.#iterator?.return?.();
    });
  }

  next(): IteratorResult<unknown> | PromiseLike<IteratorResult<unknown>> {
    if (this.#disown === undefined) {
      throw new ClosedError("Cannot read on in a lazy list: the query that was given it is over");
    }
    const { source } = this.list;
    this.#iterator ??= Symbol.iterator in Object(source)
      ? (source as Iterable<unknown>)[Symbol.iterator]()
      : (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    return this.#iterator.next();
  }

  /** An iterator that has ended needs no closing. */
  end(): void {
    this.#disown?.();
  }
}

type Outcome = { item: Term; rest: Position } | { thrown: unknown } | "end";

class Position extends Resource {
  outcome: Outcome | undefined = undefined;
  /** Settles when there is an outcome. */
  arrival: Promise<void> | undefined = undefined;

  constructor(private readonly supply: Supply) {
    super();
  }

  pull(strings: "atoms" | "chars"): void {
    const take = ({ done, value }: IteratorResult<unknown>): void => {
      if (done) this.supply.end();
      this.outcome = done ? "end" : {
        item: toTerm(value, { strings, name: "an item of a lazy list" }),
        rest: new Position(this.supply),
      };
    };
    const refuse = (thrown: unknown): void => void (this.outcome = { thrown });
    try {
      const result = this.supply.next();
      if (isThenable(result)) this.arrival = Promise.resolve(result).then(take).catch(refuse);
      else take(result);
    } catch (thrown) {
      refuse(thrown);
    }
  }
}

function unreadPart(machine: Machine, position: Position): Cell {
  const variable = machine.newVariable();
  putAttribute(machine, variable, LAZY_LIST, machine.symbols.resource(position));
  return variable;
}

function unifyOutcome(machine: Machine, outcome: Outcome, other: Cell): boolean {
  if (outcome === "end") return machine.unify(other, NIL);
  if ("thrown" in outcome) throw fromHost(outcome.thrown);
  const item = importTerm(machine, outcome.item, undefined, importHandle);
  return machine.unify(other, makeCons(machine, item, unreadPart(machine, outcome.rest)));
}

const READ_ON = new Step("=/2", (machine, attribute, other) => {
  const position = isExternal(attribute) ? machine.symbols.externalOf(attribute) : undefined;
  if (!(position instanceof Position)) throw typeError(machine, "lazy_list", attribute);
  if (position.outcome === undefined && position.arrival === undefined) {
    const run = runOf(machine);
    position.pull(run.instance.strings);
    run.limits!.poll();
  }
  if (position.outcome !== undefined) return unifyOutcome(machine, position.outcome, other);
  return awaitThen(
    machine,
    position.arrival!,
    other,
    (machine, _, other) => unifyOutcome(machine, position.outcome!, other),
  );
});

/** The attribute of the unread part of a lazy list. */
export const LAZY_LIST: Cell = declareAttribute("$lazy_list", READ_ON);

/** The cell for a handle that the host gives to a query. A lazy list's handle becomes the list. */
export function importHandle(machine: Machine, handle: Handle): Cell {
  if (!(handle.value instanceof LazyList)) return machine.symbols.handle(handle);
  return unreadPart(machine, new Position(new Supply(handle.value, machine)));
}
