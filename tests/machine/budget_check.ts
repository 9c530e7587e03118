/** Counts an instance's memory afresh, from the objects that it can reach. */

import { Conditions } from "../../lib/features/tabling/conditions.ts";
import { DynamicCall, PredicateCalls } from "../../lib/features/tabling/dynamic_calls.ts";
import { Edge, Group } from "../../lib/features/tabling/graph.ts";
import { Rows } from "../../lib/builtins/solutions/rows.ts";
import { Table } from "../../lib/features/tabling/table.ts";
import { CodeSpace } from "../../lib/machine/code/code_space.ts";
import { PredicateCode } from "../../lib/machine/code/predicate_code.ts";
import { WordBuffer } from "../../lib/machine/data/flatten.ts";
import { ClauseBlock } from "../../lib/machine/database/clause_block.ts";
import { ClauseIndex } from "../../lib/machine/database/clause_index.ts";
import { Body, Database, Symbols } from "../../lib/machine/internals.ts";
import { Builtin, type Engine, Machine, Step } from "../../lib/machine/mod.ts";
import { Inconsistency } from "./heap_check.ts";

/** The prices of things whose real size JavaScript doesn't tell. */
const BYTES = {
  machine: 1024,
  symbol: 80,
  predicate: 1400,
  module: 800,
  table: 620,
  group: 200,
  edge: 112,
  dynamicCall: 280,
  callsOfPredicate: 640,
  global: 400,
  index: 700,
};

function sum(numbers: Iterable<number>): number {
  let total = 0;
  for (const each of numbers) total += each;
  return total;
}

/** All instances share the known symbols, and don't pay for them. */
function bytesOfSymbols({ names, arities, externals, externalSizes, ...known }): number {
  const ownNames = names.slice(known.knownAtomCount).filter((name) => name !== undefined);
  return sum(ownNames.map((name) => BYTES.symbol + 2 * name.length)) +
    BYTES.symbol * arities.slice(known.knownFunctorCount).filter((arity) => arity > 0).length +
    sum(externals.map((value, index) => value === undefined ? 0 : externalSizes[index]));
}

/** What one object should have been charged, without those that it refers to. */
function bytesOf(object): number {
  if (object instanceof WordBuffer) return object.words.byteLength;
  if (object instanceof ClauseIndex) {
    return BYTES.index + object.links.byteLength + object["buckets"].byteLength;
  }
  if (object instanceof ClauseBlock) return object["recentErasures"]?.byteLength ?? 0;
  if (object instanceof Body || object instanceof PredicateCode) return object.codeBytes;
  if (object instanceof CodeSpace) return object.bytes;
  if (object instanceof Symbols) return bytesOfSymbols(object as never);
  if (object instanceof Rows || object instanceof Conditions) return object["bytes"];
  if (object instanceof Group) return BYTES.group;
  if (object instanceof Edge) return BYTES.edge;
  if (object instanceof DynamicCall) return BYTES.dynamicCall;
  if (object instanceof PredicateCalls) return BYTES.callsOfPredicate;
  if (object instanceof Table) return BYTES.table + (object.progress?.consumerBytes ?? 0);
  if (object instanceof Machine) {
    const { heap, trail, choices } = object;
    const areas = heap.byteLength + trail.byteLength + choices.byteLength;
    return areas === 0 ? 0 : BYTES.machine + areas;
  }
  if (object instanceof Database) {
    const predicates = sum(object.allModules().map((module) => module.predicates.size));
    const modules = object.modules.size - 1;
    return BYTES.predicate * predicates + BYTES.module * modules;
  }
  const isGlobals = ["Globals", "Counters"].includes(object.constructor?.name);
  return isGlobals ? BYTES.global * object.entries.size : 0;
}

function childrenOf(object: object): unknown[] {
  if (object instanceof Map) return [...object.keys(), ...object.values()];
  if (object instanceof Set) return [...object];
  const isLeaf = ArrayBuffer.isView(object) || object instanceof Step ||
    object.constructor === Builtin;
  return isLeaf ? [] : Array.isArray(object) ? object : Object.values(object);
}

/** The objects that `engine` leads to, but for those that all instances share. */
export function objectsOf(engine: Engine): Set<object> {
  const objects = new Set<object>([engine]);
  for (const object of objects) {
    for (const child of childrenOf(object)) {
      if (typeof child === "object" && child !== null) objects.add(child);
    }
  }
  return objects;
}

/** The bytes that `engine` holds, by the class of their holders. */
function bytesHeld(engine: Engine): Record<string, number> {
  const byClass: Record<string, number> = {};
  for (const object of objectsOf(engine)) {
    const bytes = bytesOf(object);
    const name = object.constructor?.name;
    if (bytes > 0) byClass[name] = (byClass[name] ?? 0) + bytes;
  }
  return byClass;
}

/** Throws unless the budget's count is what `engine`, which is running nothing, holds. */
export function checkBudget(engine: Engine): void {
  const held = bytesHeld(engine);
  const surplus = engine.budget.used - sum(Object.values(held));
  if (surplus === 0) return;
  throw new Inconsistency(`the budget is off by ${surplus} bytes: ${JSON.stringify(held)}`);
}
