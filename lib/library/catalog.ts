/**
 * What the libraries export, and the names that programs know them by. The same for all instances.
 */

import type { Operator } from "../term/mod.ts";
import { bundle } from "./bundle.ts";
import type { BundledLibrary } from "./bundled_library.ts";

/** Libraries of other systems, and the files that have their predicates here. */
const GROUPS = new Map([
  ["apply", "maplist"],
  ["coroutining", "freeze dif when"],
  ["dcg/basics", "dcg_basics"],
  ["dcg/high_order", "dcg_high_order"],
  ["files", "environment"],
  ["http/json", "json_terms"],
  ["iso_ext", "depth_limit"],
  ["json", "json_terms"],
  ["lists", "prologue list_numbers list_sets"],
  ["occurs", "terms"],
  ["os", "environment"],
  ["prologue", "maplist counting"],
  ["pure_input", "pio"],
  ["random", "random_sets"],
  ["serialization/json", "json_terms"],
  ["system", "environment"],
  ["varnumbers", "terms"],
  ["clp/clpfd", "clpz"],
]);

/** Libraries of other systems whose predicates are built in, or load on first use anyway. */
const BUILT_IN = new Set(
  ("ansi_term apply_macros atts builtins cont format listing main modules operators " +
    "portray_text prolog_stack statistics tabling time").split(" "),
);

interface Index {
  readonly byName: Map<string, BundledLibrary>;
  /** The library that an indicator autoloads from, if it isn't private. */
  readonly publicExports: Map<string, BundledLibrary>;
  readonly privateExports: Map<string, BundledLibrary>;
}

let index: Index | undefined = undefined;

export function exportsOf(library: BundledLibrary): string[] {
  return library.exports === "" ? [] : library.exports.split(" ");
}

function indexOfBundle(): Index {
  if (index !== undefined) return index;
  index = { byName: new Map(), publicExports: new Map(), privateExports: new Map() };
  for (const library of bundle) {
    const exported = library.isPrivate ? index.privateExports : index.publicExports;
    index.byName.set(library.name, library);
    for (const indicator of exportsOf(library)) exported.set(indicator, library);
  }
  return index;
}

export function libraryNamed(name: string): BundledLibrary | undefined {
  return indexOfBundle().byName.get(name);
}

export function exporterOf(indicator: string, seesPrivate: boolean): BundledLibrary | undefined {
  const { publicExports, privateExports } = indexOfBundle();
  return (seesPrivate ? privateExports.get(indicator) : undefined) ?? publicExports.get(indicator);
}

/**
 * The files whose exports `library(name)` stands for, or `undefined` if there is no such library.
 */
export function librariesFor(name: string): BundledLibrary[] | undefined {
  const own = libraryNamed(name);
  if (own?.isPrivate || (own === undefined && !GROUPS.has(name) && !BUILT_IN.has(name))) {
    return undefined;
  }
  const names = [name, ...own?.reexports ?? [], ...GROUPS.get(name)?.split(" ") ?? []];
  return names.flatMap((name) => libraryNamed(name) ?? []);
}

export function operatorsOf(libraries: readonly BundledLibrary[]): Operator[] {
  return libraries.flatMap(({ operators = [] }) =>
    operators.map(([priority, type, name]) => ({ priority, type, name }))
  );
}

export function metaModesOf(library: BundledLibrary, indicator: string): string[] | undefined {
  return library.metaModes?.[indicator]?.split(" ");
}

/** Every library predicate that programs can call. */
export function* libraryExports(): Generator<{ indicator: string; library: string }> {
  for (const [indicator, { name }] of indexOfBundle().publicExports) {
    yield { indicator, library: name };
  }
}
