/** An instance's modules, and the rules by which a call finds its predicate. */

import { type Cell, isAtom, isExternal } from "../data/cells.ts";
import { CONTROL_CONSTRUCTS } from "../data/control_constructs.ts";
import type { SymbolHolder, SymbolMarker } from "../data/symbols.ts";
import type { Engine } from "../engine.ts";
import type { Builtin } from "./builtin.ts";
import { Changes } from "./changes.ts";
import { Dependencies } from "./dependencies.ts";
import { Module } from "./module.ts";
import { type Definition, Predicate } from "./predicate.ts";
import { Reads } from "./reads.ts";

/** Supplies the libraries, which the machine knows nothing of. */
export interface Autoloader {
  /** The library predicate with this indicator that `caller` may see, loaded if need be. */
  find(indicator: string, caller: Module): Predicate | undefined;
  /** The module of the library with this name, loaded if need be. */
  library(name: string): Module | undefined;
  /** Called when an ordinary module is made, to import the exports of a library of its name. */
  populate(module: Module): void;
}

/** With its definition, its table of clauses, and the outgrown maps and arrays that listed it. */
const PREDICATE_BYTES = 1400;
const MODULE_BYTES = 800;

const RECENT_DYNAMIC = 16;

const MODULE_SENSITIVE_MODE = /^([0-9:^]|\/\/)$/;

export class Database implements SymbolHolder {
  readonly user: Module;
  /** Ordinary modules, by their name's atom. */
  readonly modules = new Map<Cell, Module>();
  readonly libraries = new Map<string, Module>();
  autoloader: Autoloader | undefined = undefined;
  readonly dependencies: Dependencies;
  readonly changes: Changes;
  readonly reads: Reads;
  /** Whether any built-in or library predicate is out of programs' reach. */
  isRestricted = false;

  /** Says if a goal argument must be qualified even in calls from the predicate's own module. */
  showsGoalArgument:
    | ((engine: Engine, predicate: Predicate, index: number) => boolean)
    | undefined = undefined;

  /** What translated bodies and compiled code take of the budget. */
  allCodeBytes = 0;
  /** How many asserted rules have been translated at their first call. */
  translatedAssertions = 0;

  /** A cache that is quicker than the maps of the modules. */
  private readonly recentDynamic = new Array<Predicate | undefined>(RECENT_DYNAMIC).fill(undefined);
  private reachesByDefault = true;
  private readonly reach = new Map<string, boolean>();

  constructor(private readonly engine: Engine) {
    this.dependencies = new Dependencies((entry) => this.#lookUpPath(entry), engine.code);
    this.changes = new Changes(this.dependencies);
    this.reads = new Reads(this.dependencies);
    this.user = new Module(engine.symbols, "user");
    this.modules.set(this.user.qualifier, this.user);
  }

  /** The module that a dereferenced cell names left of `:`, made if need be. */
  moduleOf(qualifier: Cell): Module | undefined {
    if (qualifier === this.user.qualifier) return this.user;
    const { symbols, budget } = this.engine;
    if (isExternal(qualifier)) {
      const value = symbols.externalOf(qualifier);
      return value instanceof Module ? value : undefined;
    }
    let module = this.modules.get(qualifier);
    if (module === undefined && isAtom(qualifier)) {
      budget.charge(MODULE_BYTES);
      symbols.noteGrowth(MODULE_BYTES);
      this.modules.set(qualifier, module = new Module(symbols, symbols.nameOf(qualifier)));
      this.autoloader?.populate(module);
    }
    return module;
  }

  /** {@link moduleOf}, for one who holds on to the module outside any term. */
  keptModule(qualifier: Cell): Module {
    const module = this.moduleOf(qualifier)!;
    module.isKept = true;
    return module;
  }

  addLibrary(name: string): Module {
    const module = new Module(this.engine.symbols, name, this.user);
    this.libraries.set(name, module);
    return module;
  }

  /** The entry for `key` in `module`, made if need be. One that stays blank is collected. */
  predicate(module: Module, key: Cell): Predicate {
    let predicate = module.predicates.get(key);
    if (predicate === undefined) {
      this.engine.budget.ensure(PREDICATE_BYTES);
      module.predicates.set(key, predicate = new Predicate(this.engine.symbols, module, key));
      this.engine.budget.used += PREDICATE_BYTES;
      this.engine.symbols.noteGrowth(PREDICATE_BYTES);
    }
    return predicate;
  }

  /** The entry for `key` in `module`, if that is a dynamic predicate of its own. */
  dynamicPredicate(module: Module, key: Cell): Predicate | undefined {
    const slot = (key >>> 10 ^ key >>> 4) & RECENT_DYNAMIC - 1;
    const recent = this.recentDynamic[slot];
    const isRecent = recent !== undefined && recent.key === key && recent.module === module;
    if (isRecent && recent.definition.isDynamic) return recent;
    const predicate = module.predicates.get(key);
    return predicate?.definition.isDynamic ? this.recentDynamic[slot] = predicate : undefined;
  }

  /**
   * Fills in, on first use, a library's predicate or an import of the module named after it. To a
   * program it has been there all along, so this is no change and no listener is told.
   */
  supplyFromLibrary(predicate: Predicate, fields: Partial<Definition>): void {
    Object.assign(predicate.definition, fields);
  }

  /**
   * Never throws, since code can be made again: the symbol collector drops it if it is too much.
   */
  countCode(bytes: number): void {
    this.allCodeBytes += bytes;
    this.engine.budget.used += bytes;
    if (bytes > 0) this.engine.symbols.noteGrowth(bytes);
  }

  allModules(): Module[] {
    return [...this.modules.values(), ...this.libraries.values()];
  }

  /** Puts a built-in or library predicate in or out of programs' reach. */
  setReachable(indicator: string, isReachable: boolean): void {
    this.reach.set(indicator, isReachable);
    this.isRestricted ||= !isReachable;
    this.dependencies.invalidateAll();
  }

  /** Whether the host has put a predicate in reach by name, and not merely left it there. */
  isEnabledByName(indicator: string): boolean {
    return this.reach.get(indicator) === true;
  }

  /** Leaves programs only conjunction, cut and `true`. */
  reachNothing(): void {
    this.reachesByDefault = false;
    this.reach.clear();
    this.isRestricted = true;
    this.dependencies.invalidateAll();
  }

  /** Whether code in `module` may call the built-in or library predicate `indicator`. */
  reaches(module: Module, indicator: string): boolean {
    if (!this.isRestricted || module.isLibrary) return true;
    return this.reach.get(indicator) ??
      (this.reachesByDefault || CONTROL_CONSTRUCTS.get(indicator)?.isAlwaysReachable === true);
  }

  /**
   * The definition that a program has given to `entry`: its own, an import, or one it inherits.
   * Each predicate that is looked at on the way is added to `path`.
   */
  definitionFor(entry: Predicate, path?: Predicate[]): Predicate | undefined {
    path?.push(entry);
    if (entry.definition.exists) return entry;
    let imported = entry.definition.imported;
    // Re-exports make chains; a bound keeps a ring of them from hanging.
    for (let hops = 0; imported !== undefined && hops < 100; hops++) {
      path?.push(imported);
      if (imported.definition.exists) {
        const isHidden = imported.module.isLibrary &&
          !this.reaches(entry.module, imported.indicator);
        return isHidden ? undefined : imported;
      }
      imported = imported.definition.imported;
    }
    if (entry.module.isLibrary || entry.module === this.user) return undefined;
    for (const ancestor of this.lineage(entry.module).slice(1)) {
      const inherited = ancestor.predicates.get(entry.key);
      if (inherited !== undefined) return this.definitionFor(inherited, path);
    }
  }

  /** The modules in which a call in `module` looks for its predicate: itself first, `user` last. */
  lineage(module: Module): Module[] {
    const modules = [module];
    while (module !== this.user) modules.push(module = module.parent ?? this.user);
    return modules;
  }

  /** Has `module` inherit from `parent`, which must not have it in its {@link lineage}. */
  setParent(module: Module, parent: Module): void {
    if (parent === (module.parent ?? this.user)) return;
    module.isKept = parent.isKept = true;
    module.parent = parent;
    this.dependencies.invalidateAll();
  }

  #lookUpPath(entry: Predicate): Predicate[] {
    const path: Predicate[] = [];
    this.definitionFor(entry, path);
    return path;
  }

  /** The built-in that a call of `entry` runs, if any. This loads no library. */
  builtinFor(entry: Predicate): Builtin | undefined {
    if (entry.target !== undefined) return entry.builtin;
    const defined = this.definitionFor(entry);
    if (defined !== undefined) return defined.definition.host ?? defined.definition.wrapper;
    const builtin = this.engine.features.builtins.get(entry.indicator);
    if (builtin?.standing === "internal") return entry.module.isLibrary ? builtin : undefined;
    return builtin && this.reaches(entry.module, entry.indicator) ? builtin : undefined;
  }

  /** Links `entry` and returns its target, or `undefined` if the predicate is unknown. */
  resolve(entry: Predicate): Predicate | undefined {
    if (entry.target !== undefined) return entry.target;
    const builtin = this.builtinFor(entry);
    let target = builtin === undefined ? this.definitionFor(entry) : entry;
    if (target === undefined && this.reaches(entry.module, entry.indicator)) {
      target = this.autoloader?.find(entry.indicator, entry.module);
    }
    if (target === undefined) return undefined;
    this.dependencies.watch(entry);
    this.dependencies.watch(target);
    entry.builtin = builtin;
    entry.qualifiedArguments = this.#argumentsToQualify(entry, target);
    return entry.target = target;
  }

  #argumentsToQualify(entry: Predicate, target: Predicate): number[] | undefined {
    const modes = target.definition.metaModes;
    // A library takes a bare goal to be `user`'s.
    if (modes === undefined || (target.module.isLibrary && entry.module.context === this.user)) {
      return undefined;
    }
    const indexes = [...modes.keys()].filter((index) =>
      MODULE_SENSITIVE_MODE.test(modes[index]) &&
      (entry !== target || modes[index] === ":" ||
        this.showsGoalArgument?.(this.engine, target, index))
    );
    return indexes.length > 0 ? indexes : undefined;
  }

  markSymbols(marker: SymbolMarker): void {
    for (const module of this.allModules()) {
      if (module.isKept) marker.mark(module.qualifier);
      for (const entry of module.predicates.values()) {
        if (!entry.definition.isBlank) marker.visit(entry);
      }
    }
  }

  /** Drops what the symbol collector found no use for. */
  prune(isLive: (holder: SymbolHolder) => boolean): void {
    for (const module of this.allModules()) {
      for (const entry of module.predicates.values()) {
        if (isLive(entry)) continue;
        module.predicates.delete(entry.key);
        this.engine.budget.refund(PREDICATE_BYTES);
      }
    }
    this.recentDynamic.fill(undefined);
    this.dependencies.prune(isLive);
  }

  /** Forgets the modules whose names are gone, as their cells may be reused. */
  forgetModules(isLive: (name: Cell) => boolean): void {
    for (const name of this.modules.keys()) {
      if (!isLive(name) && this.modules.delete(name)) this.engine.budget.refund(MODULE_BYTES);
    }
  }
}
