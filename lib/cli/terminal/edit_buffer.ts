/** A text with a cursor, and the keys that only move in it or change it. */

import { graphemesOf } from "./layout.ts";

/** No grapheme that anyone types is longer, in UTF-16 units. */
const GRAPHEME_REACH = 64;

/** How far a motion goes from the cursor: negative for backwards. */
type Motion = (before: string, after: string) => number;

const back: Motion = (before) => -(graphemesOf(before.slice(-GRAPHEME_REACH)).at(-1)?.length ?? 0);
const forth: Motion = (_, after) => graphemesOf(after.slice(0, GRAPHEME_REACH))[0]?.length ?? 0;
const lineStart: Motion = (before) => before.lastIndexOf("\n") + 1 - before.length;
const lineEnd: Motion = (_, after) => `${after}\n`.indexOf("\n");
const wordEnd: Motion = (_, after) => wordLength(after);
const wordStart: Motion = (before) => -wordLength([...before].reverse().join(""));

function wordLength(text: string): number {
  return /^[^\p{L}\p{M}\p{N}_]*[\p{L}\p{M}\p{N}_]*/u.exec(text)![0].length;
}

const MOVES = new Map<string, Motion>([
  ["left", back],
  ["ctrl-b", back],
  ["right", forth],
  ["ctrl-f", forth],
  ["home", lineStart],
  ["ctrl-a", lineStart],
  ["end", lineEnd],
  ["ctrl-e", lineEnd],
  ["alt-b", wordStart],
  ["alt-f", wordEnd],
]);

const DELETIONS = new Map<string, Motion>([
  ["backspace", back],
  ["delete", forth],
  ["ctrl-d", forth],
]);

/** Deletions that Ctrl-Y brings back. */
const CUTS = new Map<string, Motion>([
  ["ctrl-u", lineStart],
  ["ctrl-k", lineEnd],
  ["ctrl-w", wordStart],
  ["alt-backspace", wordStart],
  ["alt-d", wordEnd],
]);

export class EditBuffer {
  before = "";
  after = "";
  #cut = "";

  get text(): string {
    return this.before + this.after;
  }

  /** Puts the cursor at the end. */
  set text(text: string) {
    this.before = text;
    this.after = "";
  }

  /** Does what the key of this name stands for, if anything. */
  edit(key: string): void {
    const motion = MOVES.get(key) ?? DELETIONS.get(key) ?? CUTS.get(key);
    if (key === "ctrl-y") this.before += this.#cut;
    if (motion === undefined) return;
    const distance = motion(this.before, this.after);
    if (MOVES.has(key)) return this.#moveTo(this.before.length + distance);
    const removed = this.#remove(distance);
    if (CUTS.has(key) && removed !== "") this.#cut = removed;
  }

  /** Moves a line up (-1) or down (1), and tells whether there is such a line. */
  moveByLine(direction: -1 | 1): boolean {
    const lines = this.text.split("\n");
    const linesBefore = this.before.split("\n");
    const target = linesBefore.length - 1 + direction;
    if (lines[target] === undefined) return false;
    const start = graphemesOf(lines[target]).slice(0, graphemesOf(linesBefore.at(-1)!).length);
    this.#moveTo([...lines.slice(0, target), start.join("")].join("\n").length);
    return true;
  }

  #moveTo(index: number): void {
    const { text } = this;
    this.before = text.slice(0, index);
    this.after = text.slice(index);
  }

  #remove(distance: number): string {
    if (distance < 0) this.#moveTo(this.before.length + distance);
    const removed = this.after.slice(0, Math.abs(distance));
    this.after = this.after.slice(removed.length);
    return removed;
  }
}
