/** What the libraries of a list of features export, and the names that programs know them by. */

import { type BundledLibrary, exportsOf, type FeatureSet } from "../machine/mod.ts";
import type { Operator } from "../term/mod.ts";

export function operatorsOf(libraries: readonly BundledLibrary[]): Operator[] {
  return libraries.flatMap(({ operators = [] }) =>
    operators.map(([priority, type, name]) => ({ priority, type, name }))
  );
}

export function metaModesOf(library: BundledLibrary, indicator: string): string[] | undefined {
  return library.metaModes?.[indicator]?.split(" ");
}

export class Catalog {
  private readonly byName = new Map<string, BundledLibrary>();
  private readonly aliases = new Map<string, string[]>();
  /** The library that an indicator autoloads from, if it isn't private. */
  private readonly publicExports = new Map<string, BundledLibrary>();
  private readonly privateExports = new Map<string, BundledLibrary>();

  static of(features: FeatureSet): Catalog {
    return features.services.get(Catalog);
  }

  constructor(readonly features: FeatureSet) {
    for (const { libraries = [], libraryAliases = {} } of features.list) {
      for (const library of libraries) {
        const exported = library.isPrivate ? this.privateExports : this.publicExports;
        this.byName.set(library.name, library);
        for (const indicator of exportsOf(library)) {
          // A later feature may have made it a built-in.
          if (!features.builtins.has(indicator)) exported.set(indicator, library);
        }
      }
      for (const [alias, names] of Object.entries(libraryAliases)) {
        this.aliases.set(alias, [...this.aliases.get(alias) ?? [], ...names]);
      }
    }
  }

  libraryNamed(name: string): BundledLibrary | undefined {
    return this.byName.get(name);
  }

  exporterOf(indicator: string, seesPrivate: boolean): BundledLibrary | undefined {
    const hidden = seesPrivate ? this.privateExports.get(indicator) : undefined;
    return hidden ?? this.publicExports.get(indicator);
  }

  /** The files whose exports `library(name)` stands for, or `undefined` if there is none such. */
  librariesFor(name: string): BundledLibrary[] | undefined {
    const own = this.byName.get(name);
    if (own?.isPrivate || (own === undefined && !this.aliases.has(name))) return undefined;
    const names = [name, ...own?.reexports ?? [], ...this.aliases.get(name) ?? []];
    return names.flatMap((name) => this.byName.get(name) ?? []);
  }

  /** Every library predicate that programs can call. */
  *exports(): Generator<{ indicator: string; library: string }> {
    for (const [indicator, { name }] of this.publicExports) yield { indicator, library: name };
  }
}
