/**
 * Turns the output of `compare.ts --json` into Markdown tables on standard output and, if a second
 * path is given, an SVG chart: `deno run -A bench/report.ts RESULTS.json [CHART.svg]`.
 *
 * @module
 */

import { figureCells, formatRatio, groups, meanCells, ratio, summarise } from "./results.ts";
import type { Results } from "./results.ts";

function table(header: string[], rows: string[][]): string {
  const rule = header.map((_, column) => column === 0 ? "---" : "--:");
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

/** A table of each group's means, and a table of every figure. */
export function markdown(results: Results): string {
  const { peers, programs, loads } = results;
  const ratios = peers.map((peer) => `Beside ${peer}`);
  const means = Array.from(groups(results), ([group, members]) => {
    return [group, String(members.length), ...meanCells(members, peers)];
  });
  const figures = [
    ...programs.map(({ group, name, milliseconds }) => {
      return [`${group}/${name}`, ...figureCells(milliseconds, peers, "ms")];
    }),
    ...loads.map(({ name, unit, figures }) => [name, ...figureCells(figures, peers, unit)]),
  ];
  return [
    `Measured on ${results.machine}${results.compiled ? "" : ", with `--no-compile`"}.\n`,
    table(["Geometric mean", "Programs", ...ratios], means),
    table(["Benchmark", "Hornbeam", ...ratios], figures),
  ].join("\n");
}

const WIDTH = 720;
const ROW_HEIGHT = 16;
const TOP = 56;
const PLOT_LEFT = 200;
const PLOT_RIGHT = WIDTH - 60;

interface Bar {
  readonly label: string;
  readonly value: number | undefined;
  readonly isMean: boolean;
}

/** A bar for each program, from 1× on a logarithmic axis, so that a loss points the other way. */
export function chart(results: Results, peer: string): string {
  const rows: (Bar | undefined)[] = [];
  for (const [group, members] of groups(results)) {
    rows.push({ label: `${group} (mean)`, value: summarise(members, peer)?.mean, isMean: true });
    const bars = members.map(({ name, milliseconds }) => {
      return { label: name, value: ratio(milliseconds, peer), isMean: false };
    });
    rows.push(...bars.sort((a, b) => (b.value ?? 0) - (a.value ?? 0)), undefined);
  }

  const powers = rows.map((bar) => Math.log2(bar?.value ?? 1));
  const [low, high] = [Math.floor(Math.min(-1, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const x = (value: number) =>
    Math.round(PLOT_LEFT + (Math.log2(value) - low) / (high - low) * (PLOT_RIGHT - PLOT_LEFT));
  const height = TOP + rows.length * ROW_HEIGHT;
  const title = `Hornbeam's speed beside ${peer === "swipl" ? "swipl -O" : peer}`;

  const parts = [
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="16" y="24" font-size="15" font-weight="bold">${title}</text>`,
  ];
  for (let power = low; power <= high; power++) {
    const at = x(2 ** power);
    parts.push(
      `<path d="M${at} ${TOP - 4}V${height - 12}" stroke="${power === 0 ? "#555" : "#e3e3e3"}"/>`,
      `<text x="${at}" y="${TOP - 10}" text-anchor="middle" fill="#666">${2 ** power}×</text>`,
    );
  }
  rows.forEach((bar, row) => {
    if (bar !== undefined) parts.push(drawBar(bar, TOP + row * ROW_HEIGHT, x));
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" ` +
    `font-family="sans-serif" font-size="11" fill="#222">\n  ${parts.join("\n  ")}\n</svg>\n`;
}

function drawBar({ label, value, isMean }: Bar, y: number, x: (value: number) => number): string {
  const [origin, end] = [x(1), x(value ?? 1)];
  const [ahead, behind] = isMean ? ["#1d5c3a", "#9c4314"] : ["#6fae86", "#e39a6b"];
  return `<g${isMean ? ' font-weight="bold"' : ""}>` +
    `<text x="${PLOT_LEFT - 24}" y="${y + 10}" text-anchor="end">${label}</text>` +
    `<rect x="${Math.min(origin, end)}" y="${y}" width="${Math.abs(end - origin)}" height="12" ` +
    `fill="${end < origin ? behind : ahead}"/>` +
    `<text x="${Math.max(origin, end) + 5}" y="${y + 10}">${formatRatio(value)}</text></g>`;
}

if (import.meta.main) {
  const [resultsPath, chartPath] = Deno.args;
  if (resultsPath === undefined) {
    console.error("Usage: deno run -A bench/report.ts RESULTS.json [CHART.svg]");
    Deno.exit(2);
  }
  const results: Results = JSON.parse(await Deno.readTextFile(resultsPath));
  console.log(markdown(results).trimEnd());
  if (chartPath !== undefined) {
    if (results.peers.length === 0) throw new Error("Cannot draw a chart: no peer was measured");
    await Deno.writeTextFile(chartPath, chart(results, results.peers[0]));
  }
}
