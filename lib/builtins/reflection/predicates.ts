/** Finding a program's own predicates by pattern, and `current_predicate/1` (ISO 8.8.2). */

import {
  argumentOf,
  argumentsOf,
  type Cell,
  COLON,
  enumerate,
  extension,
  integerOf,
  isAtom,
  isCallable,
  iso,
  isVariable,
  keyArity,
  keyName,
  keyOf,
  type Machine,
  makeIndicator,
  makeKey,
  makeList,
  makeSkeleton,
  MAX_ARITY,
  type Module,
  NIL,
  type Predicate,
  representationError,
  SLASH,
  stripModule,
  takeItems,
  typeError,
} from "../../machine/mod.ts";
import { optionalAtom } from "../arguments.ts";
import { followImports } from "../database/mod.ts";

/** A predicate as some module knows it. Names are text, since this outlasts collections. */
export interface Sighting {
  readonly module: Module;
  readonly name: string;
  readonly arity: number;
}

/** What is asked for. Anything that is `undefined` is left open. */
export interface Pattern {
  readonly module?: Module;
  readonly name?: Cell;
  readonly arity?: number;
}

/** A term without its qualifiers, the innermost of which may be unbound. */
export interface Scoped {
  /** `undefined` if the qualifier is unbound. */
  readonly module: Module | undefined;
  /** To be unified with the name of the module of each predicate that is found. */
  readonly qualifier: Cell;
  readonly term: Cell;
}

export function stripScope(machine: Machine, scoped: Cell): Scoped {
  if (keyOf(machine, scoped) === COLON && isVariable(argumentOf(machine, scoped, 0))) {
    const [qualifier, term] = [0, 1].map((index) => argumentOf(machine, scoped, index));
    return { module: undefined, qualifier, term };
  }
  const { module, term } = stripModule(machine, scoped, machine.context);
  return { module, qualifier: module.qualifier, term };
}

function definedIn(machine: Machine, module: Module, key: Cell): Predicate | undefined {
  const entry = module.isLibrary ? undefined : module.predicates.get(key);
  const predicate = entry && followImports(entry);
  return predicate?.definition.exists || predicate?.clausesFor(machine) ? predicate : undefined;
}

/** The predicate of the program or the host that a call of `key` in `module` would run. */
export function ownPredicate(machine: Machine, module: Module, key: Cell): Predicate | undefined {
  return definedIn(machine, module, key) ?? definedIn(machine, machine.engine.database.user, key);
}

/** The predicates of the program and the host that fit `pattern`, as they are now. */
export function findPredicates(machine: Machine, { module, name, arity }: Pattern): Sighting[] {
  if (module !== undefined && name !== undefined && arity !== undefined) {
    const isKnown = arity <= MAX_ARITY &&
      ownPredicate(machine, module, makeKey(machine, name, arity));
    return isKnown ? [{ module, name: machine.symbols.nameOf(name), arity }] : [];
  }
  const found: Sighting[] = [];
  for (const home of module === undefined ? machine.engine.database.modules.values() : [module]) {
    for (const entry of home.predicates.values()) {
      const fits = (name === undefined || name === keyName(machine, entry.key)) &&
        (arity === undefined || arity === entry.arity);
      if (fits && definedIn(machine, home, entry.key) !== undefined) {
        found.push({ module: home, name: entry.name, arity: entry.arity });
      }
    }
    machine.spend(home.predicates.size);
  }
  return found;
}

export function keyOfSighting(machine: Machine, { name, arity }: Sighting): Cell {
  return makeKey(machine, machine.symbols.atom(name), arity);
}

/** The pattern for `Name/Arity`, either of which may be unbound. */
export function patternOfIndicator(machine: Machine, indicator: Cell): Pattern {
  if (keyOf(machine, indicator) === SLASH) {
    const [name, arity] = argumentsOf(machine, indicator);
    const count = integerOf(machine, arity);
    const isArity = count === undefined ? isVariable(arity) : count >= 0;
    if (isArity && (isAtom(name) || isVariable(name))) {
      return {
        name: isAtom(name) ? name : undefined,
        arity: count === undefined ? undefined : Number(count),
      };
    }
  }
  throw typeError(machine, "predicate_indicator", indicator);
}

/** The pattern for a head, which may be unbound. */
export function patternOfHead(machine: Machine, { module, term }: Scoped): Pattern {
  if (isVariable(term)) return { module };
  if (!isCallable(term)) throw typeError(machine, "callable", term);
  const key = keyOf(machine, term);
  return { module, name: keyName(machine, key), arity: keyArity(machine, key) };
}

/**
 * Tries `attempt` with the key of each sighting in turn. `scoped.qualifier` has been unified with
 * its module by then, and `attempt` is given `scoped.term` and `other`.
 */
export function enumerateSightings(
  machine: Machine,
  sightings: Sighting[],
  scoped: Scoped,
  other: Cell,
  attempt: (machine: Machine, module: Module, key: Cell, term: Cell, other: Cell) => boolean,
): boolean {
  const kept = makeList(machine, [scoped.qualifier, scoped.term, other]);
  return enumerate(machine, sightings, kept, (machine, sighting, kept) => {
    const [qualifier, term, other] = takeItems(machine, kept, 3);
    return machine.unify(qualifier, sighting.module.qualifier) &&
      attempt(machine, sighting.module, keyOfSighting(machine, sighting), term, other);
  });
}

iso.control(
  "current_predicate(:Indicator)",
  "Name/Arity is a predicate that the program or the host has defined or declared.",
  (machine, indicator) => {
    const scoped = stripScope(machine, indicator);
    const pattern = isVariable(scoped.term) ? {} : patternOfIndicator(machine, scoped.term);
    const sightings = findPredicates(machine, { ...pattern, module: scoped.module });
    return enumerateSightings(
      machine,
      sightings,
      scoped,
      NIL,
      (machine, _module, key, term) => machine.unify(term, makeIndicator(machine, key)),
    );
  },
);

extension.control(
  "current_predicate(?Name, :Head)",
  "Head is the most general call of such a predicate, and Name is its name.",
  (machine, name, head) => {
    const scoped = stripScope(machine, head);
    optionalAtom(machine, name);
    const pattern = { ...(isAtom(name) && { name }), ...patternOfHead(machine, scoped) };
    return enumerateSightings(
      machine,
      findPredicates(machine, pattern),
      scoped,
      name,
      (machine, _module, key, head, name) =>
        machine.unify(name, keyName(machine, key)) &&
        machine.unify(head, makeSkeleton(machine, key)),
    );
  },
);

extension.deterministic(
  "strip_module(:Term, ?Module, ?Plain)",
  "Plain is Term without its qualifiers, and Module is the innermost of them, or else the caller's.",
  (machine, term, module, plain) => {
    let { qualifier } = machine.context;
    for (let steps = machine.top; keyOf(machine, term) === COLON; steps--) {
      if (steps === 0) throw representationError(machine, "acyclic_term");
      // A library's qualifier stays on its goal, so that no program can move it to another.
      if (!isAtom(argumentOf(machine, term, 0))) break;
      qualifier = argumentOf(machine, term, 0);
      term = argumentOf(machine, term, 1);
    }
    return machine.unify(module, qualifier) && machine.unify(plain, term);
  },
);
