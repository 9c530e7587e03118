/** A persistent map keyed by variables: a trie over the digits of their ids, lowest first. */

import type { Variable } from "./terms.ts";

const RADIX = 16;

/** What a `VariableMap` holds: anything that names its own key. */
export interface Keyed {
  readonly variable: Variable;
}

/** `undefined` is the empty map. An entry sits as near the root as its neighbours allow. */
export type VariableMap<Entry extends Keyed> = undefined | Entry | VariableMap<Entry>[];

/** The entry for `variable`, if there is one. */
export function lookUp<Entry extends Keyed>(
  map: VariableMap<Entry>,
  variable: Variable,
): Entry | undefined {
  for (let digits = variable.id; Array.isArray(map); digits = Math.floor(digits / RADIX)) {
    map = map[digits % RADIX];
  }
  return map?.variable === variable ? map : undefined;
}

/** `map` with `entry`. Only the path to it is copied, which is at most 14 levels. */
export function insert<Entry extends Keyed>(
  map: VariableMap<Entry>,
  entry: Entry,
  scale = 1,
): VariableMap<Entry> {
  let children: VariableMap<Entry>[];
  if (Array.isArray(map)) children = map.slice();
  else if (map === undefined || map.variable === entry.variable) return entry;
  else {
    children = new Array(RADIX);
    children[digitOf(map, scale)] = map;
  }
  const digit = digitOf(entry, scale);
  children[digit] = insert(children[digit], entry, scale * RADIX);
  return children;
}

function digitOf({ variable }: Keyed, scale: number): number {
  return Math.floor(variable.id / scale) % RADIX;
}
