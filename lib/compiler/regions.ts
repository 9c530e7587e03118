/**
 * Chooses what to compile, and which units share a function.
 *
 * When a unit is hot, it is compiled with those that are warm. A region that keeps leaving its code
 * is compiled again, with the paths that it lacked and with its busy neighbours. Each step waits
 * until the time that it would have saved is about what it costs.
 */

import {
  type CodeSpace,
  type Region,
  RegionCounts,
  Tiering,
  type Unit,
} from "../machine/engine_code.ts";
import type { FlowGraph } from "./flow_graph.ts";

/** The instructions in a region. V8's optimiser takes more than linear time for a function. */
const MAX_REGION_SIZE = 500;
const MAX_UNIT_SIZE = 1500;
/** The share of the threshold from which a unit is warm, and the same while there is little to do. */
const WARM_SHARE = 1 / 4;
const LUKEWARM_SHARE = 1 / 256;
const LITTLE_TO_COMPILE = 300;
/** A departure costs less time than an exit does. */
const DEPARTURES_PER_EXIT = 4;
/** The share of its patience that a region must have used up to be a busy neighbour. */
const BUSY_SHARE = 1 / 8;

export interface Group {
  readonly graphs: readonly FlowGraph[];
  /** How many exits its region is to put up with. */
  readonly patience: number;
}

/** What a region's `RegionCounts` start from. */
export function countsFor(patience: number): number[] {
  return [patience, DEPARTURES_PER_EXIT * patience].map((count) => Math.min(count, 2 ** 30));
}

function sizeOf(graphs: readonly { size: number }[]): number {
  return graphs.reduce((sum, { size }) => sum + size, 0);
}

export class RegionPlanner {
  /** @param words The copy of the code that has the counts. */
  constructor(
    private readonly space: CodeSpace,
    private readonly words: Int32Array,
    private readonly threshold: number,
    private readonly graphOf: (unit: Unit) => FlowGraph,
  ) {}

  plan(): Group[] {
    const regions = this.threshold === 0 ? [] : this.space.regions;
    const restless = regions.filter((region) => this.restlessness(region) >= 1);
    const warm = this.warmUnits(restless.length > 0);
    const groups: Group[] = [];
    const taken = new Set<Region>();
    for (const region of restless) {
      const group = taken.has(region) ? undefined : this.regroup(region, warm, taken);
      if (group !== undefined) groups.push(group);
    }
    return groups.concat(this.divide(warm));
  }

  private entriesOf({ tierings }: Unit): number {
    if (this.threshold === 0) return 0;
    return tierings.reduce(
      (sum, at) => sum + this.threshold - this.words[at + Tiering.COUNTDOWN],
      0,
    );
  }

  /** The share of its patience that a region has used up, for one of its counts or for either. */
  private restlessness({ counts, patience }: Region, kind?: number): number {
    const shares = countsFor(patience).map((start, i) => 1 - this.words[counts + i] / start);
    return kind === undefined ? Math.max(...shares) : shares[kind];
  }

  /** The units to compile for the first time, in the order in which they first ran. */
  private warmUnits(isWanted: boolean): FlowGraph[] {
    const { threshold } = this;
    const counted = this.space.units
      .filter((unit) => unit.region === undefined && unit.isCompilable && unit.tierings.length > 0)
      .map((unit) => ({ unit, entries: this.entriesOf(unit) }))
      .filter(({ entries }) => entries >= LUKEWARM_SHARE * threshold)
      .sort((a, b) => b.entries - a.entries);
    if (!isWanted && !(counted[0]?.entries >= threshold)) return [];
    const graphs: FlowGraph[] = [];
    let size = 0;
    for (const { unit, entries } of counted) {
      if (entries < WARM_SHARE * threshold && size > LITTLE_TO_COMPILE) break;
      const graph = this.graphOf(unit);
      unit.isCompilable = graph.size <= MAX_UNIT_SIZE;
      if (!unit.isCompilable) continue;
      graphs.push(graph);
      size += graph.size;
    }
    return graphs.sort((a, b) => a.unit.number - b.unit.number);
  }

  /** What is to replace `region`, if anything would be better. It takes what it can use of `warm`. */
  private regroup(region: Region, warm: FlowGraph[], taken: Set<Region>): Group | undefined {
    const members = [region];
    const added = region.size + sizeOf(warm) <= MAX_REGION_SIZE ? warm.splice(0) : [];
    for (const other of this.space.regions) {
      const fits = sizeOf(members) + sizeOf(added) + other.size <= MAX_REGION_SIZE;
      const isBusy = this.restlessness(other, RegionCounts.DEPARTURES) >= BUSY_SHARE;
      if (other !== region && !taken.has(other) && fits && isBusy) members.push(other);
    }
    if (members.length + added.length === 1 && this.restlessness(region, RegionCounts.EXITS) < 1) {
      this.space.set(region.counts + RegionCounts.DEPARTURES, countsFor(region.patience)[1]);
      return undefined;
    }
    for (const member of members) taken.add(member);
    const graphs = members.flatMap(({ units }) => units.map(this.graphOf)).concat(added);
    return { graphs, patience: Math.max(2 * region.patience, this.patienceFor(graphs)) };
  }

  private patienceFor(graphs: readonly FlowGraph[]): number {
    return Math.ceil((this.threshold + 1) * (1 + sizeOf(graphs) / 32));
  }

  private divide(graphs: readonly FlowGraph[]): Group[] {
    const parts: FlowGraph[][] = [];
    let size = Infinity;
    for (const graph of graphs) {
      if ((size += graph.size) > MAX_REGION_SIZE) {
        parts.push([]);
        size = graph.size;
      }
      parts.at(-1)!.push(graph);
    }
    return parts.map((graphs) => ({ graphs, patience: this.patienceFor(graphs) }));
  }
}
