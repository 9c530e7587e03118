/**
 * Engines: goals whose answers a program asks for one at a time.
 *
 * Each has a machine of its own, which runs inside the call of `engine_next/2` on the fuel of the
 * machine that asks. When that fuel is spent, or the engine must wait, the call is put back as the
 * caller's next goal. So the caller reaches its safe points as ever, and its limits hold.
 */

import { expectAtomCell, expectCallable, forEachOption } from "../../builtins/mod.ts";
import {
  abandon,
  areaBytes,
  argumentOf,
  Ball,
  type Builtin,
  CALL_GOAL,
  type Cell,
  cellAt,
  type Engine,
  enumerate,
  existenceError,
  extension,
  formalError,
  frameOfGoal,
  importTerm,
  instantiationError,
  isAtom,
  isExternal,
  isVariable,
  type Machine,
  makeCons,
  NONE,
  type Pause,
  permissionError,
  qualify,
  QUERY_ROOT,
  Resource,
  resourceError,
  retryAfter,
  run,
  setCellAt,
  STORE_OBJECT_BYTES,
  type Supervisor,
  type SymbolMarker,
  TermStore,
  typeError,
  uninstantiationError,
} from "../../machine/mod.ts";
import { PrologError } from "../../term/mod.ts";

/** How many engines may be waiting for one another, since each takes some JavaScript stack. */
const MAX_NESTING = 256;
/** An engine makes at least about so many inferences at a time, however little fuel is left. */
const LEAST_SLICE = 64;

/** Stands for the query's own supervisor while an engine runs for one slice. */
class Slice implements Supervisor {
  readonly depth: number;
  readonly query: Machine;
  private readonly end: number;

  constructor(caller: Machine, private readonly machine: Machine) {
    const outer = caller.supervisor instanceof Slice ? caller.supervisor : undefined;
    this.depth = (outer?.depth ?? 0) + 1;
    this.query = outer?.query ?? caller;
    const fuel = Math.max(caller.fuel, LEAST_SLICE);
    machine.checkAt = machine.inferences + fuel;
    // The run loop comes to a safe point as early as half-way.
    this.end = machine.inferences + (fuel >> 1);
  }

  get principal(): Supervisor | undefined {
    return this.query.supervisor;
  }

  get canWait(): boolean | undefined {
    return this.principal?.canWait;
  }

  check(): void {
    this.principal?.check(this.query);
  }

  shouldYield(): boolean {
    return this.machine.inferences >= this.end;
  }
}

class Interactor extends Resource {
  /** Absent once its goal has failed or thrown. */
  machine: Machine | undefined;
  /** Whether it is running the cleanup goals that `engine_destroy/1` has left it. */
  isEnding = false;
  /** What `engine_post/2` has left for it, and what `engine_yield/1` has left for its caller. */
  readonly posted: TermStore;
  readonly yielded: TermStore;

  constructor(private readonly engine: Engine, readonly registry: Registry, readonly alias: Cell) {
    super();
    this.posted = new TermStore(engine.budget);
    this.yielded = new TermStore(engine.budget);
  }

  override get objectBytes(): number {
    return 3 * STORE_OBJECT_BYTES;
  }

  /** The term that programs know it by. */
  get name(): Cell {
    return this.alias === NONE ? this.cell : this.alias;
  }

  stop(): void {
    if (this.machine !== undefined) this.engine.closeMachine(this.machine);
    this.machine = undefined;
    this.posted.release();
    this.yielded.release();
  }

  override dropped(): void {
    this.stop();
    if (this.registry.all.delete(this)) this.registry.byAlias.delete(this.alias);
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.alias);
    this.posted.markSymbols(marker);
    this.yielded.markSymbols(marker);
  }
}

/** The engines of an instance, or of an isolated query. One that has an alias is never collected. */
class Registry {
  readonly all = new Set<Interactor>();
  readonly byAlias = new Map<Cell, Interactor>();

  markSymbols(marker: SymbolMarker): void {
    for (const { cell } of this.byAlias.values()) marker.mark(cell);
  }

  close(): void {
    for (const interactor of this.all) interactor.dropped();
  }
}

/** Which engine a machine belongs to, if any. */
class Self {
  interactor: Interactor | undefined = undefined;
}

function registryOf(machine: Machine): Registry {
  return machine.databaseView.services.get(Registry);
}

function findEngine(machine: Machine, name: Cell): Interactor | undefined {
  const registry = registryOf(machine);
  const found = isExternal(name) ? machine.symbols.externalOf(name) : registry.byAlias.get(name);
  return found instanceof Interactor && registry.all.has(found) ? found : undefined;
}

function expectEngine(machine: Machine, name: Cell): Interactor {
  const found = findEngine(machine, name);
  if (found !== undefined) return found;
  if (isVariable(name)) throw instantiationError();
  const isName = isAtom(name) ||
    (isExternal(name) && machine.symbols.externalOf(name) instanceof Interactor);
  throw (isName ? existenceError : typeError)(machine, "engine", name);
}

function expectSelf(machine: Machine, action: string): Interactor {
  const self = machine.services.find(Self)?.interactor;
  if (self !== undefined) return self;
  throw permissionError(machine, action, "thread", machine.symbols.atom("main"));
}

/** A copy on the heap of `to`. */
function transfer(from: Machine, term: Cell, to: Machine): Cell {
  const { scratch } = from.engine;
  try {
    return scratch.load(to, scratch.add(from, term));
  } finally {
    scratch.clear();
  }
}

/** Empties a store that holds one term, and gives that. */
function take(machine: Machine, store: TermStore): Cell {
  const term = store.load(machine);
  store.clear();
  return term;
}

function create(machine: Machine, template: Cell, goal: Cell, name: Cell, alias: Cell): boolean {
  const { engine, symbols } = machine;
  const registry = registryOf(machine);
  expectCallable(machine, goal);
  if (isAtom(name)) alias = name;
  else if (!isVariable(name)) throw uninstantiationError(machine, name);
  if (registry.byAlias.has(alias)) throw permissionError(machine, "create", "engine", alias);
  const task = makeCons(machine, template, qualify(machine, goal, machine.context));
  const interactor = new Interactor(engine, registry, alias);
  symbols.resource(interactor);
  const own = interactor.machine = engine.openMachine();
  // Only the symbol collector finds the engines that a program has let go of.
  symbols.noteGrowth(areaBytes(own, "heap"));
  machine.databaseView.admit(own);
  own.services.get(Self).interactor = interactor;
  const copy = transfer(machine, task, own);
  setCellAt(own, QUERY_ROOT, argumentOf(own, copy, 0));
  own.pushFrame(CALL_GOAL, argumentOf(own, copy, 1));
  registry.all.add(interactor);
  if (alias !== NONE) registry.byAlias.set(alias, interactor);
  return machine.unify(name, interactor.name);
}

/** The engine's machine, if it may be run from here. */
function expectIdle(caller: Machine, { machine, name }: Interactor): Machine {
  if (machine === undefined) throw existenceError(caller, "engine", name);
  if (machine.isRunning) throw permissionError(caller, "resume", "engine", name);
  return machine;
}

/** Runs one slice. If the engine has more to do, it has the running built-in called again. */
function advance(caller: Machine, interactor: Interactor): Pause {
  const machine = expectIdle(caller, interactor);
  const slice = new Slice(caller, machine);
  if (slice.depth > MAX_NESTING) throw resourceError(caller, "engine_nesting");
  const { inferences } = machine;
  const bytes = areaBytes(machine, "heap");
  let pause: Pause;
  machine.supervisor = slice;
  try {
    pause = run(machine);
  } catch (error) {
    abandon(machine);
    throw error instanceof PrologError ? new Ball(importTerm(caller, error.term)) : error;
  } finally {
    machine.supervisor = undefined;
    caller.fuel -= machine.inferences - inferences | 0;
    caller.symbols.noteGrowth(Math.max(0, areaBytes(machine, "heap") - bytes));
    if ((pause ??= "exhausted") === "exhausted") interactor.stop();
  }
  if (pause === "yielded") {
    caller.frame = frameOfGoal(caller);
    caller.interrupt();
  } else if (pause === "waiting") {
    // The promise stays with the engine until it settles, in case another query asks meanwhile.
    const awaited = machine.waitingFor!;
    const release = (): void => {
      if (machine.waitingFor === awaited) machine.waitingFor = undefined;
    };
    retryAfter(caller, awaited.then(release));
  }
  return pause;
}

function next(caller: Machine, name: Cell, answer: Cell): boolean {
  const interactor = expectEngine(caller, name);
  const pause = advance(caller, interactor);
  if (pause !== "solution") return pause !== "exhausted";
  const { machine, yielded } = interactor;
  if (yielded.count > 0) return caller.unify(answer, take(caller, yielded));
  return caller.unify(answer, transfer(machine!, cellAt(machine!, QUERY_ROOT), caller));
}

function destroy(caller: Machine, name: Cell): boolean {
  const interactor = expectEngine(caller, name);
  if (interactor.machine !== undefined && !interactor.isEnding) {
    const machine = expectIdle(caller, interactor);
    // What the engine leaves open may have to tell the host.
    machine.supervisor = new Slice(caller, machine);
    interactor.isEnding = abandon(machine);
    machine.supervisor = undefined;
  }
  if (interactor.isEnding && interactor.machine !== undefined) {
    const pause = advance(caller, interactor);
    if (pause === "yielded" || pause === "waiting") return true;
  }
  interactor.dropped();
  return true;
}

export const engineBuiltins = (): Builtin[] => [
  extension.control(
    "engine_create(?Template, :Goal, ?Engine)",
    "Engine gives a copy of Template for each solution of a copy of Goal. An atom for Engine is its alias.",
    (machine, template, goal, name) => create(machine, template, goal, name, NONE),
    { metaMode: 0 },
  ),

  extension.control(
    "engine_create(?Template, :Goal, ?Engine, +Options)",
    "The same, with the option alias(Name). The options for the size of its stacks change nothing.",
    (machine, template, goal, name, options) => {
      let alias = NONE;
      forEachOption(machine, options, "engine_option", (option, value) => {
        if (option === "alias") alias = expectAtomCell(machine, value);
        return ["alias", "stack", "stack_limit"].includes(option);
      });
      return create(machine, template, goal, name, alias);
    },
    { metaMode: 0 },
  ),

  extension.control(
    "engine_next(+Engine, ?Answer)",
    "Answer is the next that Engine gives. It fails if there is none, and throws what the engine throws.",
    next,
  ),

  extension.control(
    "engine_destroy(+Engine)",
    "Ends Engine, and runs the cleanup goals that it has left.",
    destroy,
  ),

  extension.deterministic(
    "engine_post(+Engine, @Term)",
    "Leaves a copy of Term for the engine's next engine_fetch/1.",
    (machine, name, term) => {
      const { posted, machine: own } = expectEngine(machine, name);
      if (own === undefined) throw existenceError(machine, "engine", name);
      if (posted.count > 0) throw permissionError(machine, "post_to", "engine", name);
      posted.add(machine, term);
      return true;
    },
  ),

  extension.deterministic(
    "engine_fetch(?Term)",
    "Inside an engine: Term is what was posted to it.",
    (machine, term) => {
      const self = expectSelf(machine, "fetch_in");
      if (self.posted.count > 0) return machine.unify(term, take(machine, self.posted));
      throw formalError(machine, "existence_error", "term", "delivery", self.name);
    },
  ),

  extension.control(
    "engine_yield(@Term)",
    "Inside an engine: gives Term as its next answer, and goes on when it is asked for another.",
    (machine, term) => {
      expectSelf(machine, "yield_from").yielded.add(machine, term);
      machine.arrival = "solution";
      machine.interrupt();
      return true;
    },
  ),

  extension.deterministic(
    "engine_self(?Engine)",
    "This goal is running in Engine.",
    (machine, name) => {
      const self = machine.services.find(Self)?.interactor;
      return self !== undefined && machine.unify(name, self.name);
    },
  ),

  extension.deterministic(
    "is_engine(@Term)",
    "Term is an engine that has not been destroyed.",
    (machine, name) => findEngine(machine, name) !== undefined,
  ),

  extension.control(
    "current_engine(?Engine)",
    "Engine has not been destroyed.",
    (machine, name) => {
      if (!isVariable(name)) return findEngine(machine, name) !== undefined;
      const { all } = registryOf(machine);
      return enumerate(
        machine,
        [...all],
        name,
        (machine, interactor, name) => all.has(interactor) && machine.unify(name, interactor.name),
      );
    },
  ),
];
