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
const MAX_REGION_SIZE = 900;
const MAX_UNIT_SIZE = 1500;
/** The threshold is for a unit whose instructions take so many bytes. A larger one needs more. */
const USUAL_UNIT_BYTES = 300;
/** The heat from which a unit is compiled along with one that is hot. */
const WARM = 1 / 16;
/** So many instructions cost little to compile in all, so they need only be lukewarm. */
const LITTLE_TO_COMPILE = 300;
const LUKEWARM = 1 / 256;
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
    const restless = regions.filter((region) => this.#restlessness(region) >= 1);
    const chosen = this.#warmUnits(restless.length > 0);
    // Code that is soon to be dropped is kept apart, so that it takes no other with it.
    const volatile = chosen.filter(({ unit }) => unit.isVolatile);
    const warm = chosen.filter(({ unit }) => !unit.isVolatile);
    const groups: Group[] = [];
    const taken = new Set<Region>();
    for (const region of restless) {
      const group = taken.has(region) ? undefined : this.#regroup(region, warm, taken);
      if (group !== undefined) groups.push(group);
    }
    return groups.concat(this.#divide(warm), this.#divide(volatile));
  }

  /** How often a unit has been entered, as a share of the threshold. It keeps the counts going. */
  #entriesOf(unit: Unit): number {
    const { threshold, words } = this;
    if (threshold === 0) return Infinity;
    let entries = unit.earlierEntries;
    for (const tiering of unit.tierings) {
      const countdown = words[tiering + Tiering.COUNTDOWN];
      entries += threshold - countdown;
      if (countdown > 0) continue;
      unit.earlierEntries += threshold - countdown;
      this.space.set(tiering + Tiering.COUNTDOWN, threshold);
    }
    return entries / threshold;
  }

  /** The share of its patience that a region has used up, for one of its counts or for either. */
  #restlessness({ counts, patience }: Region, kind?: number): number {
    const shares = countsFor(patience).map((start, i) => 1 - this.words[counts + i] / start);
    return kind === undefined ? Math.max(...shares) : shares[kind];
  }

  /** The units to compile for the first time, in the order in which they first ran. */
  #warmUnits(isWanted: boolean): FlowGraph[] {
    const counted: { unit: Unit; entries: number; heat: number }[] = [];
    for (const unit of this.space.units) {
      const hasCode = unit.callAddress !== 0 || unit.frameAddress !== 0;
      if (unit.region !== undefined || !unit.isCompilable || !hasCode) continue;
      const entries = this.#entriesOf(unit);
      const heat = entries / Math.max(1, unit.bytes / USUAL_UNIT_BYTES);
      if (unit.isVolatile ? heat >= 1 : entries >= LUKEWARM) counted.push({ unit, entries, heat });
    }
    let size = sizeOf(this.space.regions);
    const isLittle = size <= LITTLE_TO_COMPILE;
    const isHot = counted.some(({ entries, heat }) => (isLittle ? entries : heat) >= 1);
    if (!isWanted && !isHot) return [];
    const graphs: FlowGraph[] = [];
    for (const { unit, heat } of counted.sort((a, b) => b.heat - a.heat || 0)) {
      if (heat < WARM && size > LITTLE_TO_COMPILE) break;
      const graph = this.graphOf(unit);
      unit.isCompilable = graph.size <= MAX_UNIT_SIZE;
      if (!unit.isCompilable) continue;
      graphs.push(graph);
      size += graph.size;
    }
    return graphs.sort((a, b) => a.unit.number - b.unit.number);
  }

  /** What is to replace `region`, if anything would be better. It takes what it can use of `warm`. */
  #regroup(region: Region, warm: FlowGraph[], taken: Set<Region>): Group | undefined {
    const members = [region];
    const isLasting = ({ units }: Region): boolean => !units.some((unit) => unit.isVolatile);
    const room = isLasting(region) ? MAX_REGION_SIZE : 0;
    const added = region.size + sizeOf(warm) <= room ? warm.splice(0) : [];
    for (const other of this.space.regions.filter(isLasting)) {
      const fits = sizeOf(members) + sizeOf(added) + other.size <= room;
      const isBusy = this.#restlessness(other, RegionCounts.DEPARTURES) >= BUSY_SHARE;
      if (other !== region && !taken.has(other) && fits && isBusy) members.push(other);
    }
    if (members.length + added.length === 1 && this.#restlessness(region, RegionCounts.EXITS) < 1) {
      this.space.set(region.counts + RegionCounts.DEPARTURES, countsFor(region.patience)[1]);
      return undefined;
    }
    for (const member of members) taken.add(member);
    const graphs = members.flatMap(({ units }) => units.map(this.graphOf)).concat(added);
    return { graphs, patience: Math.max(2 * region.patience, this.#patienceFor(graphs)) };
  }

  #patienceFor(graphs: readonly FlowGraph[]): number {
    return Math.ceil((this.threshold + 1) * (1 + sizeOf(graphs) / 32));
  }

  #divide(graphs: readonly FlowGraph[]): Group[] {
    const parts: FlowGraph[][] = [];
    let size = Infinity;
    for (const graph of graphs) {
      if ((size += graph.size) > MAX_REGION_SIZE) {
        parts.push([]);
        size = graph.size;
      }
      parts.at(-1)!.push(graph);
    }
    return parts.map((graphs) => ({ graphs, patience: this.#patienceFor(graphs) }));
  }
}
