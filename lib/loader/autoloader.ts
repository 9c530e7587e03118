/**
 * Adds library predicates to an instance, each when it is first called.
 *
 * That can happen at any time, even inside an isolated query or a load that is later rolled back,
 * and the predicate must stay in either case. So the autoloader uses a machine of its own, and
 * fills in definitions directly, without telling the database's listeners. This is safe because the
 * definitions were blank, so no code can depend on them.
 */

import {
  addClause,
  argumentOf,
  type Autoloader,
  type BundledLibrary,
  type Cell,
  ClauseTable,
  clauseTextsOf,
  type Engine,
  exportsOf,
  exportTerm,
  type FeatureSet,
  importTerm,
  type Machine,
  makeKey,
  type Module,
  type Predicate,
} from "../machine/mod.ts";
import { TermReader } from "../reader/mod.ts";
import { hasFunctor, type Operator, Operators, type Term } from "../term/mod.ts";
import { Catalog, metaModesOf, operatorsOf } from "./catalog.ts";
import { translateGrammarRule } from "./grammar.ts";
import { QUALIFIER, Qualifier } from "./qualify.ts";
import { type Interface, type LibraryCatalog, Sources } from "./sources.ts";

const EXPANDER = "goal_expansion/2";

/** A library's clauses, parsed once for all the instances that have the same features. */
class ParsedLibrary {
  private readonly texts: Map<string, string>;
  private readonly parsed = new Map<string, Term[]>();
  /** The predicates that must be there as soon as the module is. */
  readonly eager: string[];

  constructor(private readonly library: BundledLibrary, private readonly catalog: Catalog) {
    const { builtins } = catalog.features;
    const { dynamic = [] } = library;
    this.texts = clauseTextsOf(library);
    for (const indicator of dynamic) this.texts.set(indicator, this.texts.get(indicator) ?? "");
    // A built-in of the same name would be found before the autoloader is asked.
    this.eager = [...this.texts.keys()].filter((indicator) =>
      dynamic.includes(indicator) || builtins.has(indicator)
    );
  }

  defines(indicator: string): boolean {
    return this.texts.has(indicator);
  }

  /** Each is `Head :- Body`. `machine` is scratch space. */
  clausesOf(machine: Machine, indicator: string): Term[] {
    let clauses = this.parsed.get(indicator);
    if (clauses !== undefined) return clauses;
    clauses = [];
    const reader = new TermReader(this.texts.get(indicator)!);
    const doubleQuotes = this.library.hasStrings ? "string" : "chars";
    const syntax = { operators: Operators.standard, doubleQuotes } as const;
    const qualifier = new Qualifier(
      this.library,
      this.catalog,
      (indicator) => this.defines(indicator),
    );
    for (let read; (read = reader.next(syntax)) !== undefined;) {
      const clause = hasFunctor(read.term, "-->", 2)
        ? exportTerm(machine, translateGrammarRule(machine, importTerm(machine, read.term)))
        : read.term;
      clauses.push(qualifier.clause(clause));
    }
    this.parsed.set(indicator, clauses);
    return clauses;
  }
}

class ParsedLibraries {
  private readonly all = new Map<BundledLibrary, ParsedLibrary>();

  constructor(private readonly features: FeatureSet) {}

  of(library: BundledLibrary): ParsedLibrary {
    let parsed = this.all.get(library);
    if (parsed === undefined) {
      this.all.set(library, parsed = new ParsedLibrary(library, Catalog.of(this.features)));
    }
    return parsed;
  }
}

class Libraries implements Autoloader, LibraryCatalog {
  constructor(private readonly engine: Engine) {}

  get #catalog(): Catalog {
    return Catalog.of(this.engine.features);
  }

  #parsed(library: BundledLibrary): ParsedLibrary {
    return this.engine.features.services.get(ParsedLibraries).of(library);
  }

  find(indicator: string, caller: Module): Predicate | undefined {
    const own = caller.isLibrary ? this.#catalog.libraryNamed(caller.name) : undefined;
    const library = own !== undefined && this.#parsed(own).defines(indicator)
      ? own
      : this.#catalog.exporterOf(indicator, caller.isLibrary);
    return library && this.#link(library, this.#moduleOf(library), indicator);
  }

  library(name: string): Module | undefined {
    const library = this.#catalog.libraryNamed(name);
    return library && !library.isPrivate ? this.#moduleOf(library) : undefined;
  }

  populate(module: Module): void {
    for (const [key, predicate] of this.open(module.name, false)?.predicates ?? []) {
      const { database } = this.engine;
      database.supplyFromLibrary(database.predicate(module, key), { imported: predicate });
    }
  }

  has(name: string): boolean {
    return this.#catalog.librariesFor(name) !== undefined;
  }

  open(name: string, isForUser: boolean): Interface | undefined {
    const libraries = this.#catalog.librariesFor(name);
    if (libraries === undefined) return undefined;
    const predicates = new Map<Cell, Predicate>();
    for (const library of libraries) {
      // Only the goals of an imported library are expanded.
      if (isForUser && !this.#parsed(library).defines(EXPANDER)) continue;
      for (const indicator of exportsOf(library)) {
        // A dialect may have replaced this predicate with a built-in or one from a library of its
        // own.
        const exporter = this.#catalog.exporterOf(indicator, false);
        if (exporter === undefined) continue;
        const predicate = this.#link(exporter, this.#moduleOf(exporter), indicator);
        predicates.set(predicate.key, predicate);
      }
    }
    return { predicates, operators: operatorsOf(libraries) };
  }

  operatorsOf(name: string): Operator[] {
    return operatorsOf(this.#catalog.librariesFor(name) ?? []);
  }

  expanderOf(module: Module): Predicate | undefined {
    const library = this.#catalog.libraryNamed(module.name)!;
    if (!this.#parsed(library).defines(EXPANDER)) return undefined;
    return this.#link(library, module, EXPANDER);
  }

  metaModesOf(indicator: string): string[] | undefined {
    const library = this.#catalog.exporterOf(indicator, false);
    return library && metaModesOf(library, indicator);
  }

  indicators(): string[] {
    return Array.from(this.#catalog.exports(), ({ indicator }) => indicator);
  }

  #moduleOf(library: BundledLibrary): Module {
    const { database } = this.engine;
    const module = database.libraries.get(library.name) ?? database.addLibrary(library.name);
    // Checked on every call, since an earlier attempt may have run out of memory part way.
    for (const indicator of this.#parsed(library).eager) this.#link(library, module, indicator);
    return module;
  }

  #link(library: BundledLibrary, module: Module, indicator: string): Predicate {
    const { database, symbols } = this.engine;
    const slash = indicator.lastIndexOf("/");
    // A library uses `nb_setarg/3` only on its own terms, so naming it here must not set this flag.
    const { namesLastingAssignment } = symbols;
    const name = symbols.atom(indicator.slice(0, slash));
    const key = makeKey(this.engine, name, Number(indicator.slice(slash + 1)));
    const predicate = database.predicate(module, key);
    if (!predicate.definition.exists) {
      database.supplyFromLibrary(predicate, {
        clauses: this.#tableFor(library, predicate),
        isDynamic: library.dynamic?.includes(indicator) ?? false,
        metaModes: metaModesOf(library, indicator),
      });
    }
    symbols.namesLastingAssignment = namesLastingAssignment;
    return predicate;
  }

  #tableFor(library: BundledLibrary, predicate: Predicate): ClauseTable {
    const { engine } = this;
    const machine = engine.openMachine();
    const table = new ClauseTable(predicate, engine.budget);
    try {
      for (const clause of this.#parsed(library).clausesOf(machine, predicate.indicator)) {
        const top = machine.top;
        const cell = importTerm(
          machine,
          clause,
          new Map([[QUALIFIER, predicate.module.qualifier]]),
        );
        addClause(machine, table, argumentOf(machine, cell, 0), argumentOf(machine, cell, 1));
        machine.top = top;
      }
      return table;
    } catch (error) {
      table.release(machine);
      throw error;
    } finally {
      engine.closeMachine(machine);
    }
  }
}

/** Gives an instance the libraries. Nothing is parsed until it is called. */
export function installLibraries(engine: Engine): void {
  engine.database.autoloader = engine.services.get(Sources).catalog = new Libraries(engine);
}
