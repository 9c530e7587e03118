/** `table/1`, and the options that it and `dynamic/1` take. */

import {
  DOUBLE_SLASH,
  expectAtom,
  expectHead,
  expectIndicator,
  expectShared,
  forEachOption,
  isOpenToCaller,
  isReserved,
  staticProcedureError,
} from "../../builtins/mod.ts";
import {
  argumentOf,
  argumentsOf,
  Builtin,
  type Cell,
  domainError,
  extension,
  FALSE,
  type Inherited,
  isAtom,
  isCompound,
  isVariable,
  keyArity,
  keyOf,
  knownFunctor,
  type Machine,
  makeCompound,
  makeIndicator,
  makeKey,
  makeList,
  makeTerm,
  type Module,
  type Predicate,
  qualify,
  runningProcedure,
  SLASH,
  smallInteger,
  stripModule,
  type SymbolMarker,
  TRUE,
  type Wrapper,
} from "../../machine/mod.ts";
import { callTabled, Want } from "./calls.ts";
import { Scratch } from "./completion.ts";
import {
  AS,
  asksForIncremental,
  type Declared,
  declaredIn,
  isOption,
  listOfMembers,
} from "./options.ts";
import type { Mode, Tabled } from "./table.ts";
import { Tables } from "./tables.ts";

const LATTICE = knownFunctor("lattice", 1);
const PARTIAL_ORDER = knownFunctor("po", 1);

const NAMED_MODES = new Map<string, Mode | undefined>([
  ["index", undefined],
  ["+", undefined],
  ["-", { name: "first" }],
  ...(["first", "last", "min", "max", "sum"] as const).map((name) => [name, { name }] as const),
]);

/** What a call of a tabled predicate runs. */
class TabledCall extends Builtin implements Wrapper {
  constructor(readonly tabled: Tabled) {
    const parameters = tabled.modes.map(() => "?Argument").join(", ");
    const signature = parameters === "" ? "tabled" : `tabled(${parameters})`;
    super(signature, "Gives the answers in a table.", "internal", true, (machine, ...args) => {
      const caller = runningProcedure(machine) as Predicate;
      if (caller.qualifiedArguments !== undefined) {
        for (const i of caller.qualifiedArguments) {
          args[i] = qualify(machine, args[i], machine.context);
        }
      }
      return callTabled(machine, tabled, args, Want.ANSWERS);
    }, true);
  }

  declaration(machine: Machine): Cell {
    const specification = specificationOf(machine, this.tabled);
    if (!this.tabled.isIncremental) return makeTerm(machine, "table", specification);
    const option = machine.symbols.atom("incremental");
    return makeTerm(machine, "table", makeCompound(machine, AS, [specification, option]));
  }

  markSymbols(marker: SymbolMarker): void {
    for (const { predicate } of this.tabled.aggregates) if (predicate) marker.visit(predicate);
  }
}

export function tabledOf({ definition: { wrapper } }: Predicate): Tabled | undefined {
  return wrapper instanceof TabledCall ? wrapper.tabled : undefined;
}

export function isIncremental({ engine }: Machine, predicate: Predicate): boolean {
  return tabledOf(predicate)?.isIncremental ??
    (predicate.definition.isDynamic &&
      engine.services.get(Scratch).declaredIncremental.has(predicate));
}

export interface TabledGoal {
  readonly tabled: Tabled;
  readonly args: Cell[];
}

/** The call that the goal argument of a built-in stands for, if its predicate is tabled. */
export function tabledGoal(machine: Machine, goal: Cell): TabledGoal | undefined {
  const { database } = machine.engine;
  const { module, term } = expectHead(machine, goal, machine.context);
  const entry = database.predicate(module, keyOf(machine, term));
  database.resolve(entry);
  // A table that has no clauses is no predicate to call, but it can be negated.
  const wrapper = database.builtinFor(entry) ?? entry.definition.wrapper;
  if (!(wrapper instanceof TabledCall)) return undefined;
  const args = isCompound(term) ? argumentsOf(machine, term) : [];
  for (const i of entry.qualifiedArguments ?? []) args[i] = qualify(machine, args[i], module);
  return { tabled: wrapper.tabled, args };
}

/** `Name/Arity` for what `table/1` takes, which may also be a head of modes. */
export function indicatorOfTable(machine: Machine, specification: Cell): Cell {
  const key = keyOf(machine, specification);
  return key === SLASH || key === DOUBLE_SLASH ? specification : makeIndicator(machine, key);
}

/** What `table/1` was given. */
function specificationOf(machine: Machine, { predicate, modes, aggregates }: Tabled): Cell {
  if (aggregates.length === 0) return makeIndicator(machine, predicate.key);
  const cells = modes.map((mode) =>
    mode?.predicate === undefined
      ? machine.symbols.atom(mode?.name ?? "index")
      : makeTerm(machine, mode.name, makeIndicator(machine, mode.predicate.key))
  );
  return makeCompound(machine, predicate.key, cells);
}

function readMode(machine: Machine, mode: Cell, context: Module): Mode | undefined {
  if (isVariable(mode)) return undefined;
  if (isAtom(mode) && NAMED_MODES.has(machine.symbols.nameOf(mode))) {
    return NAMED_MODES.get(machine.symbols.nameOf(mode));
  }
  const kind = keyOf(machine, mode);
  if (kind !== LATTICE && kind !== PARTIAL_ORDER) throw domainError(machine, "tabled_mode", mode);
  const arity = kind === LATTICE ? 3 : 2;
  let { term, module } = stripModule(machine, argumentOf(machine, mode, 0), context);
  let key = isAtom(term) ? makeKey(machine, term, arity) : keyOf(machine, term);
  if (key === SLASH || key === 0) ({ key, module } = expectIndicator(machine, term, module));
  if (keyArity(machine, key) !== arity) throw domainError(machine, "tabled_mode", mode);
  const predicate = machine.engine.database.predicate(module, key);
  return { name: kind === LATTICE ? "lattice" : "po", predicate };
}

function readSpecification(machine: Machine, declared: Declared): Tabled {
  const { term, module: context } = declared;
  const principal = keyOf(machine, term);
  const isModed = isCompound(term) && principal !== SLASH && principal !== DOUBLE_SLASH;
  const { module, key } = isModed
    ? { module: context, key: principal }
    : expectIndicator(machine, term, context, true);
  const predicate = machine.engine.database.predicate(module, key);
  if (isReserved(machine, predicate) || !isOpenToCaller(machine, module)) {
    throw staticProcedureError(machine, key);
  }
  expectShared(machine, key);
  machine.engine.budget.ensure(32 * predicate.arity);
  const modes = isModed
    ? argumentsOf(machine, term).map((mode) => readMode(machine, mode, module))
    : new Array<undefined>(predicate.arity).fill(undefined);
  const aggregates = modes.filter((mode) => mode !== undefined);
  const isIncremental = machine.engine.isStrict || asksForIncremental(declared);
  const { shared } = machine.engine.services.get(Tables);
  return { shared, predicate, modes, aggregates, isIncremental };
}

/** Runs the instance's own `dynamic/1`, which a dialect may have replaced. */
function declareDynamic(machine: Machine, members: readonly Declared[]): boolean {
  const terms = members.map(({ term, module, options }) => {
    const names = options.filter((name) => name !== "abstract" && isOption("dynamic", name));
    const list = makeList(machine, names.map((name) => machine.symbols.atom(name)));
    return { term: makeCompound(machine, AS, [term, list]), module };
  });
  return machine.engine.features.builtins.get("dynamic/1")!.code(
    machine,
    listOfMembers(machine, terms),
  );
}

function table(machine: Machine, predicates: Cell): boolean {
  const { database } = machine.engine;
  const members = declaredIn(machine, predicates, "table");
  for (const tabled of members.map((member) => readSpecification(machine, member))) {
    const { predicate } = tabled;
    if (predicate.definition.wrapper !== undefined) tabled.shared.tables.abolish();
    if (tabled.isIncremental) tabled.shared.tables.declaresIncremental = true;
    database.changes.redefine(predicate, { wrapper: new TabledCall(tabled) });
  }
  const changing = members.filter(({ options }) => options.includes("dynamic"))
    .map((member) => ({ ...member, term: indicatorOfTable(machine, member.term) }));
  return declareDynamic(machine, changing);
}

function dynamicWithOptions(machine: Machine, indicators: Cell, list: Cell): boolean {
  const options: string[] = [];
  forEachOption(machine, list, "dynamic_option", (name, value) => {
    if (name === "thread") return ["local", "shared"].includes(expectAtom(machine, value));
    if (name === "abstract") return value === smallInteger(0);
    if (value === TRUE) options.push(name);
    return isOption("dynamic", name) && (value === TRUE || value === FALSE);
  });
  const members = declaredIn(machine, indicators, "dynamic")
    .map((member) => ({ ...member, options: [...member.options, ...options] }));
  return declareDynamic(machine, members);
}

export function declarationBuiltins(inherited: Inherited): Builtin[] {
  const [dynamic, multifile, discontiguous] = ["dynamic", "multifile", "discontiguous"]
    .map((name) => inherited(`${name}/1`).code);
  return [
    extension.control(
      "table(:Predicates)",
      "Has each predicate remember its answers: Name/Arity, Name//Arity, or a head of modes. It takes options with as.",
      table,
      { isDirective: true },
    ),

    extension.control(
      "dynamic(:Indicators)",
      "Declares predicates whose clauses may be asserted and retracted. It takes options with as.",
      (machine, indicators) => {
        const members = declaredIn(machine, indicators, "dynamic");
        if (!dynamic(machine, listOfMembers(machine, members))) return false;
        for (const { term, module } of members.filter(asksForIncremental)) {
          const named = expectIndicator(machine, term, module, true);
          const predicate = machine.engine.database.predicate(named.module, named.key);
          if (machine.databaseView.isIsolated) continue;
          machine.engine.services.get(Scratch).declaredIncremental.add(predicate);
        }
        const having = (option: string): Cell =>
          listOfMembers(machine, members.filter(({ options }) => options.includes(option)));
        return multifile(machine, having("multifile")) &&
          discontiguous(machine, having("discontiguous"));
      },
      { isDirective: true },
    ),

    extension.control(
      "dynamic(:Indicators, +Options)",
      "As dynamic/1, with options such as incremental(true), multifile(true) or discontiguous(true).",
      dynamicWithOptions,
    ),
  ];
}
