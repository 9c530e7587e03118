/** The results of a comparison, as `compare.ts --json` prints them, and the ratios they give. */

/** A figure for each engine, by name. An engine that did not finish has none. */
export type Figures = Record<string, number | undefined>;

export interface ProgramResult {
  readonly group: string;
  readonly name: string;
  readonly iterations: number;
  readonly milliseconds: Figures;
}

export interface LoadResult {
  readonly name: string;
  readonly unit: string;
  readonly figures: Figures;
}

export interface Results {
  readonly machine: string;
  readonly compiled: boolean;
  readonly peers: string[];
  readonly programs: ProgramResult[];
  readonly loads: LoadResult[];
}

export interface Summary {
  readonly mean: number;
  readonly least: number;
  /** The number of programs that both systems finished. */
  readonly count: number;
}

/** How many times faster, or smaller, Hornbeam is than a peer. */
export function ratio(figures: Figures, peer: string): number | undefined {
  const [ours, theirs] = [figures.hornbeam, figures[peer]];
  return ours && theirs ? theirs / ours : undefined;
}

export function groups(results: Results): Map<string, ProgramResult[]> {
  return Map.groupBy(results.programs, (program) => program.group);
}

/** The geometric mean and the least of the ratios beside a peer. */
export function summarise(programs: ProgramResult[], peer: string): Summary | undefined {
  const ratios = programs.flatMap((program) => ratio(program.milliseconds, peer) ?? []);
  if (ratios.length === 0) return undefined;
  const logarithms = ratios.reduce((sum, value) => sum + Math.log(value), 0);
  const count = ratios.length;
  return { mean: Math.exp(logarithms / count), least: Math.min(...ratios), count };
}

export function formatRatio(value: number | undefined): string {
  if (value === undefined) return "–";
  return `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)}×`;
}

/** Hornbeam's figure, and then its ratio beside each peer. */
export function figureCells(figures: Figures, peers: string[], unit: string): string[] {
  const ours = figures.hornbeam === undefined ? "–" : `${Math.round(figures.hornbeam)} ${unit}`;
  return [ours, ...peers.map((peer) => formatRatio(ratio(figures, peer)))];
}

/** The geometric mean beside each peer, with a count where some programs did not finish. */
export function meanCells(programs: ProgramResult[], peers: string[]): string[] {
  return peers.map((peer) => {
    const summary = summarise(programs, peer);
    const partial = summary !== undefined && summary.count < programs.length;
    return formatRatio(summary?.mean) + (partial ? ` (${summary.count}/${programs.length})` : "");
  });
}
