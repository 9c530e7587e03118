/** `predicate_property/2`. */

import {
  argumentOf,
  type Builtin,
  builtins,
  type Cell,
  enumerate,
  extension,
  Field,
  isCallable,
  isVariable,
  keyName,
  keyOf,
  type Machine,
  makeCompound,
  makeCons,
  makeInteger,
  makeSkeleton,
  makeTerm,
  type Module,
  NONE,
  type Predicate,
  smallInteger,
  TRUE,
  typeError,
} from "../../machine/mod.ts";
import { Sources } from "../loading/mod.ts";
import {
  enumerateSightings,
  findPredicates,
  keyOfSighting,
  ownPredicate,
  patternOfHead,
  type Sighting,
  stripScope,
} from "./predicates.ts";

/** What a name means in the module `viewer`. */
interface Subject {
  readonly machine: Machine;
  readonly viewer: Module;
  readonly predicate: Predicate;
  /** Its code, if it is one of the engine's own. */
  readonly builtin: Builtin | undefined;
}

function findSubject(machine: Machine, viewer: Module, key: Cell): Subject | undefined {
  const { database } = machine.engine;
  if (viewer.isLibrary) return undefined;
  const own = ownPredicate(machine, viewer, key);
  if (own !== undefined) return { machine, viewer, predicate: own, builtin: undefined };
  const entry = database.predicate(viewer, key);
  const predicate = database.resolve(entry);
  return predicate && { machine, viewer, predicate, builtin: entry.builtin };
}

/** Library predicates count, as a meta-interpreter must call them rather than read them. */
function isBuiltIn({ builtin, predicate }: Subject): boolean {
  return builtin !== undefined || predicate.module.isLibrary;
}

function isDynamic({ machine, predicate }: Subject): boolean {
  return predicate.definition.isDynamic || (machine.privateTables?.has(predicate) ?? false);
}

function countRules({ machine, predicate }: Subject): number | undefined {
  const block = predicate.clausesFor(machine)?.block;
  const body = Field.ARGUMENTS + predicate.arity;
  machine.spend(block?.records ?? 0);
  return block?.liveClauses().filter((clause) => block.words[clause + body] !== TRUE).length;
}

/** The modes of a built-in's arguments, if any of them depends on the caller's module. */
function metaModesOf(builtin: Builtin): string[] | undefined {
  const modes = builtin.parameters.map((parameter) => parameter[0].replace("@", "?"));
  return modes.some((_, index) => builtin.isMetaArgument(index)) ? modes : undefined;
}

function metaHead({ machine, predicate, builtin }: Subject): Cell | undefined {
  const modes = builtin === undefined ? predicate.definition.metaModes : metaModesOf(builtin);
  if (modes === undefined || modes.length === 0) return undefined;
  const cells = modes.map((mode) =>
    /\d/.test(mode) ? smallInteger(Number(mode)) : machine.symbols.atom(mode)
  );
  return makeCompound(machine, predicate.key, cells);
}

function isExported({ machine, predicate }: Subject): boolean {
  const offered = machine.engine.services.get(Sources).interfaces.get(predicate.module);
  return predicate.module.isLibrary || [...offered?.predicates.values() ?? []].includes(predicate);
}

/** A property holds if its function gives `true`, or gives its argument: an atom's name, or more. */
type Property = (subject: Subject) => boolean | string | number | { term?: Cell } | undefined;

const PROPERTIES: ReadonlyMap<string, Property> = new Map(Object.entries<Property>({
  defined: () => true,
  visible: () => true,
  built_in: isBuiltIn,
  system: isBuiltIn,
  iso: ({ builtin }) => builtin?.standing === "iso",
  foreign: ({ builtin, predicate }) => (builtin ?? predicate.definition.host) !== undefined,
  static: (subject) => !isDynamic(subject),
  dynamic: isDynamic,
  multifile: ({ predicate }) => predicate.definition.isMultifile,
  discontiguous: ({ predicate }) => predicate.definition.isDiscontiguous,
  tabled: ({ predicate }) => predicate.definition.wrapper !== undefined,
  exported: isExported,
  imported_from: ({ predicate: { module }, viewer }) => module !== viewer && module.name,
  file: ({ machine, predicate }) =>
    machine.engine.services.get(Sources).owners.get(predicate)?.name,
  meta_predicate: (subject) => ({ term: metaHead(subject) }),
  number_of_clauses: ({ machine, predicate }) => predicate.clausesFor(machine)?.count,
  number_of_rules: countRules,
}));

/** The property `name` of `subject` as a term, or `NONE` if it lacks it. */
function propertyTerm(subject: Subject, name: string): Cell {
  const { machine } = subject;
  const value = PROPERTIES.get(name)?.(subject) ?? false;
  if (typeof value === "boolean") return value ? machine.symbols.atom(name) : NONE;
  const argument = typeof value === "object"
    ? value.term
    : typeof value === "number"
    ? makeInteger(machine, value)
    : machine.symbols.atom(value);
  return argument === undefined ? NONE : makeTerm(machine, name, argument);
}

function hasProperty(machine: Machine, module: Module, head: Cell, property: Cell): boolean {
  const attempt = (name: string, head: Cell, property: Cell): boolean => {
    const subject = findSubject(machine, module, keyOf(machine, head));
    const term = subject === undefined ? NONE : propertyTerm(subject, name);
    return term !== NONE && machine.unify(property, term);
  };
  if (!isVariable(property)) {
    return attempt(
      machine.symbols.nameOf(keyName(machine, keyOf(machine, property))),
      head,
      property,
    );
  }
  return enumerate(
    machine,
    PROPERTIES.keys(),
    makeCons(machine, head, property),
    (machine, name, pair) =>
      attempt(name, argumentOf(machine, pair, 0), argumentOf(machine, pair, 1)),
  );
}

/** The engine's own predicates, but for those that `module` has another meaning for. */
function builtinSightings(machine: Machine, module: Module): Sighting[] {
  return [...builtins.values()]
    .map(({ name, arity }) => ({ module, name, arity }))
    .filter((sighting) => !ownPredicate(machine, module, keyOfSighting(machine, sighting)));
}

extension.control(
  "predicate_property(:Head, ?Property)",
  "The predicate that Head calls has Property, such as dynamic, built_in or number_of_clauses(N).",
  (machine, head, property) => {
    const scoped = stripScope(machine, head);
    const pattern = patternOfHead(machine, scoped);
    if (!isVariable(property) && !isCallable(property)) {
      throw typeError(machine, "callable", property);
    }
    const { module, term } = scoped;
    if (module !== undefined && !isVariable(term)) {
      return hasProperty(machine, module, term, property);
    }
    const sightings = findPredicates(machine, pattern);
    if (module !== undefined) sightings.push(...builtinSightings(machine, module));
    return enumerateSightings(
      machine,
      sightings,
      scoped,
      property,
      (machine, module, key, head, property) =>
        machine.unify(head, makeSkeleton(machine, key)) &&
        hasProperty(machine, module, machine.deref(head), machine.deref(property)),
    );
  },
);
