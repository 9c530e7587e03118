/**
 * A predicate's clauses in a view that is not shared: the view's own changes, lying over versions
 * of other tables, which are never copied.
 *
 * In order, a call sees {@link Overlay.front}, then each version {@link Overlay.below} less what is
 * hidden, then {@link Overlay.back}. A nested view's overlay has all three below it.
 */

import type { SymbolHolder, SymbolMarker } from "../data/symbols.ts";
import type { Machine } from "../machine.ts";
import { searchOverlay } from "../run/overlay_search.ts";
import type { ClauseBlock } from "./clause_block.ts";
import { Field } from "./clause_code.ts";
import { ClauseTable, type Lineage, type StoredClause } from "./clause_table.ts";
import { ClauseVersion, type DifferenceTest } from "./clause_version.ts";
import { Erasures, isHidden } from "./erasures.ts";
import type { Predicate } from "./predicate.ts";
import type { TableEnd } from "./rule_form.ts";
import type { DatabaseView } from "./view.ts";

const { SERIAL } = Field;

// About what JavaScript takes for the objects.
const OVERLAY_BYTES = 320;
const VERSION_BYTES = 16;
const TABLE_BYTES = 700;
export const ERASURE_BYTES = 112;

/** A predicate's clauses as one query sees them. */
export type Clauses = ClauseTable | Overlay;

export class Overlay implements SymbolHolder {
  readonly isOverlay = true;
  declare readonly view: DatabaseView;
  declare readonly predicate: Predicate;
  /** The version of the shared clauses that is at the bottom, if the predicate existed. */
  declare readonly origin: ClauseVersion | undefined;
  declare lineage: Lineage;
  /** None of them is empty. */
  readonly below: ClauseVersion[] = [];
  /** What the view has added with `asserta/1`. If nothing is below, `back` takes that too. */
  front: ClauseTable | undefined = undefined;
  back: ClauseTable | undefined = undefined;
  /** The view's own erasures from below, or until it has any, those that it has inherited. */
  hidden: Erasures | undefined = undefined;
  hiddenCount = 0;
  hasOwnErasures = false;
  /** False if it only stands for an old version, which no view has changed. */
  isChanged = false;
  private countBelow = 0;
  private bytes = 0;

  /** It lies over the present state of `base`, an overlay of the view around, or a version. */
  constructor(view: DatabaseView, predicate: Predicate, base: Overlay | ClauseVersion | undefined) {
    this.view = view;
    this.predicate = predicate;
    this.lineage = base?.lineage ?? { nextSerial: 0 };
    this.origin = (base instanceof Overlay ? base.origin : base)?.retain();
    this.countBelow = base?.count ?? 0;
    if (base instanceof Overlay) {
      if (base.front?.count) this.below.push(new ClauseVersion(base.front));
      for (const version of base.below) this.below.push(version.retain());
      if (base.back?.count) this.below.push(new ClauseVersion(base.back));
      this.hidden = base.hidden;
      this.hiddenCount = base.hiddenCount;
      this.isChanged = base.isChanged;
    } else if (base?.count) this.below.push(base.retain());
    this.#charge(OVERLAY_BYTES + VERSION_BYTES * this.below.length);
  }

  /** Never throws. Whoever can do without the memory asks the budget first. */
  #charge(bytes: number): void {
    this.bytes += bytes;
    this.view.engine.budget.used += bytes;
  }

  /** The quickest thing to search that has just these clauses. */
  get clauses(): Clauses {
    return this.below.length === 0 ? this.back ?? this : this;
  }

  get count(): number {
    return this.countBelow + (this.front?.count ?? 0) + (this.back?.count ?? 0);
  }

  get end(): TableEnd {
    const { back, below, predicate } = this;
    if (back?.count) return back.block;
    return below.at(-1) ?? { predicate, last: 0, words: new Int32Array(0) };
  }

  /** The view's own erasures of clauses from below. */
  get erased(): Iterable<StoredClause> {
    return this.hasOwnErasures ? this.hidden!.entries.values() : [];
  }

  search(machine: Machine, at: number, purpose: number): boolean {
    return searchOverlay(machine, this, at, purpose);
  }

  /** The table that takes a new first or last clause. */
  tableToChange(atEnd: boolean): ClauseTable {
    this.isChanged = true;
    if (atEnd || this.below.length === 0) return this.back ??= this.#newTable();
    return this.front ??= this.#newTable();
  }

  #newTable(): ClauseTable {
    this.#charge(TABLE_BYTES);
    const table = new ClauseTable(this.predicate, this.view.engine.budget, this.lineage);
    table.overlay = this;
    return table;
  }

  #shows(version: ClauseVersion, clause: number): boolean {
    return version.has(clause) &&
      !isHidden(this.hidden, this.hiddenCount, version.words[clause + SERIAL]);
  }

  /** All the clauses, in order. */
  stored(): StoredClause[] {
    const below = this.below.flatMap((version) =>
      version.clauses().filter((clause) => this.#shows(version, clause))
        .map((clause) => ({ block: version.block, clause }))
    );
    return [this.front?.stored() ?? [], below, this.back?.stored() ?? []].flat();
  }

  /** Where the clause with this serial number is, unless it has been erased. */
  locate(serial: number): StoredClause | undefined {
    const own = this.back?.locate(serial) ?? this.front?.locate(serial);
    if (own !== undefined) return own;
    for (const version of this.below) {
      const clause = version.block.findSerial(serial);
      if (this.#shows(version, clause)) return { block: version.block, clause };
    }
  }

  /** The same, for a clause that a search has found, perhaps in a block that is no longer used. */
  relocate(found: StoredClause): StoredClause | undefined {
    const { block, clause } = found;
    const table = this.#ownerOf(block);
    if (table !== undefined) return table.relocate(found);
    const version = this.below.find((each) => each.block === block);
    if (version === undefined) return this.locate(block.words[clause + SERIAL]);
    return this.#shows(version, clause) ? found : undefined;
  }

  #ownerOf(block: ClauseBlock): ClauseTable | undefined {
    if (block === this.back?.block) return this.back;
    return block === this.front?.block ? this.front : undefined;
  }

  /** Erases a clause that {@link relocate} has given. It never throws, and moves no record. */
  remove(machine: Machine, found: StoredClause): void {
    const { block, clause } = found;
    this.isChanged = true;
    const table = this.#ownerOf(block);
    if (table !== undefined) return table.remove(machine, found);
    this.view.willChange(this.predicate, block.words, clause);
    if (!this.hasOwnErasures) this.hidden = new Erasures(this.hidden, this.hiddenCount);
    this.hasOwnErasures = true;
    this.hidden!.add(block.words[clause + SERIAL], found);
    this.hiddenCount = this.hidden!.entries.size;
    this.countBelow--;
    this.#charge(ERASURE_BYTES);
  }

  tidy(machine: Machine): void {
    this.front?.tidy(machine);
    this.back?.tidy(machine);
  }

  /** The blocks of what this view, and those around it, have added. */
  addedBlocks(): ClauseBlock[] {
    return [this.front, ...this.below, this.back]
      .flatMap((part) => part === undefined || part === this.origin ? [] : [part.block]);
  }

  /** Whether `test` holds for a clause that only one of this and the shared table may have. */
  someDifference(test: DifferenceTest): boolean {
    const { predicate, origin } = this;
    if (origin === undefined) return test(predicate, undefined, 0);
    for (const version of this.below) {
      if (version === origin) continue;
      if (version.clauses().some((clause) => test(predicate, version.words, clause))) return true;
    }
    for (const block of [this.front?.block, this.back?.block]) {
      if (block?.liveClauses().some((clause) => test(predicate, block.words, clause))) return true;
    }
    for (let erasures = this.hidden; erasures !== undefined; erasures = erasures.outer) {
      for (const { block, clause } of erasures.entries.values()) {
        if (test(predicate, block.words, clause)) return true;
      }
    }
    return origin.someDifference(predicate.definition.clauses, test);
  }

  /** About how many clauses {@link someDifference} would go through. */
  get differenceCount(): number {
    const { origin } = this;
    if (origin === undefined) return 1;
    let count = (this.front?.block.records ?? 0) + (this.back?.block.records ?? 0);
    for (const version of this.below) if (version !== origin) count += version.block.records;
    for (let each = this.hidden; each !== undefined; each = each.outer) count += each.entries.size;
    const { block, generation } = origin;
    return count + block.liveCount - origin.count + 2 * (block.generation - generation);
  }

  release(): void {
    const { engine } = this.view;
    this.front?.release(engine);
    this.back?.release(engine);
    this.origin?.release();
    for (const version of this.below) version.release();
    engine.budget.refund(this.bytes);
    // A handle keeps the erasures until the symbol collector finds that no choice point has it.
    if (this.hasOwnErasures && this.hidden!.cell !== 0) engine.symbols.noteGrowth(this.bytes);
  }

  markSymbols(marker: SymbolMarker): void {
    for (const holder of [this.predicate, this.front, this.back, this.origin, ...this.below]) {
      if (holder !== undefined) marker.visit(holder);
    }
  }
}
