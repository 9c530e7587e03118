/** How the clauses that a call may match are found. The clauses of a small predicate are bits. */

import { type Cell, Tag } from "../data/cells.ts";
import { Outcome } from "../data/outcome.ts";
import {
  Depth,
  NARROW,
  NARROW_BY_ORDER,
  NEEDS_NARROWING,
  SWITCH,
  TRY_CLAUSE,
} from "../instructions/indexing.ts";
import { Register } from "../instructions/layout.ts";
import { MOVE } from "../instructions/unification.ts";
import { type ClauseSummary, type Guard, type Place, tellingPlaces } from "./clause_summary.ts";
import type { KeyValues } from "./key_table.ts";
import { type ClauseStarts, Constant, type Listing, type Source } from "./listing.ts";

export interface IndexPlan {
  /** Writes what leaves the candidates of a new call in `Register.ALTERNATIVES`. */
  lowerSearch(listing: Listing, clauses: ClauseStarts): void;
  /** Writes what a choice point needs before it can go on with its candidates. */
  lowerRetry(listing: Listing): void;
  /** Writes what goes to the first candidate. */
  lowerTry(listing: Listing, clauses: ClauseStarts): void;
}

/** A choice point keeps its candidates in a small integer. */
export const MAX_CLAUSES_AS_BITS = 27;
const MAX_PLACES = 8;
const MAX_GUARDS = 3;
const MAX_CLAUSES_TO_TRY = 3;

/** The operands with which an instruction looks at a place. */
export function operandsFor(place: Place, mayChange: boolean): { term: number; depth: number } {
  const inside = mayChange ? Depth.FIRST_OF_TEXT : Depth.FIRST;
  return { term: place >> 1, depth: place % 2 === 0 ? Depth.WHOLE : inside };
}

export class BitPlan implements IndexPlan {
  private readonly all: number;

  /** @param mayChange Whether `nb_setarg/3` may change the inside of an argument before a retry. */
  constructor(
    private readonly summaries: readonly ClauseSummary[],
    private readonly mayChange: boolean,
  ) {
    this.all = (1 << summaries.length) - 1;
  }

  lowerSearch(listing: Listing, clauses: ClauseStarts): void {
    const { all, mayChange } = this;
    // Whole arguments go first, as they are the quicker to look at.
    const places = tellingPlaces(this.summaries).sort((a, b) => a % 2 - b % 2).slice(0, MAX_PLACES);
    if (places[0] % 2 === 0) {
      const term = places[0] >> 1;
      const value = mayChange ? Register.UNUSED : term;
      const mark = (bits: number) => this.#needsNarrowing(bits) ? bits | NEEDS_NARROWING : bits;
      const candidates = this.#candidatesAt(places.shift()!, mark);
      listing.emit(SWITCH, { term, value, all, clauses, ...candidates });
    } else listing.emit(MOVE, { target: Register.ALTERNATIVES, value: new Constant(all) });
    if (!this.#needsNarrowing(all)) return;
    for (const place of places) {
      listing.emit(NARROW, { ...operandsFor(place, mayChange), ...this.#candidatesAt(place) });
    }
    if (!mayChange) this.#lowerGuards(listing);
  }

  lowerRetry(): void {}

  lowerTry(listing: Listing, clauses: ClauseStarts): void {
    listing.emit(TRY_CLAUSE, { clauses });
  }

  #bitsWhere(holds: (summary: ClauseSummary) => boolean): number {
    return this.summaries.reduce((bits, summary, i) => holds(summary) ? bits | 1 << i : bits, 0);
  }

  /** A few clauses are quicker to try than to rule out, if none but the last can leave a choice. */
  #needsNarrowing(candidates: number): boolean {
    const chosen = this.summaries.filter((_, index) => (candidates >> index & 1) !== 0);
    return chosen.length > MAX_CLAUSES_TO_TRY || !chosen.slice(0, -1).every((each) => each.commits);
  }

  #candidatesAt(
    place: Place,
    mark = (bits: number): number => bits,
  ): { lists: number; table: KeyValues } {
    const otherwise = this.#bitsWhere(({ keys }) => keys[place] === 0);
    const values = new Map<number, number>();
    this.summaries.forEach(({ keys: { [place]: key } }, index) => {
      if (key !== 0) values.set(key, (values.get(key) ?? otherwise) | 1 << index);
    });
    for (const [key, bits] of values) values.set(key, mark(bits));
    const lists = values.get(Tag.LIST) ?? mark(otherwise);
    values.delete(Tag.LIST);
    return { lists, table: { values, otherwise: mark(otherwise) } };
  }

  /** One instruction serves all the guards that compare the same two things, in either order. */
  #lowerGuards(listing: Listing): void {
    const { LESS, EQUAL, GREATER } = Outcome;
    const isSame = (a: Guard["sides"][0], b: Guard["sides"][0]): boolean =>
      a.place === b.place && (a.place !== undefined || a.cell === b.cell);
    const operand = ({ place, cell }: { place?: Place; cell: Cell }): [Source, number] => {
      if (place === undefined) return [new Constant(cell), Depth.WHOLE];
      const { term, depth } = operandsFor(place, false);
      return [term, depth];
    };
    let guards = this.summaries.flatMap(({ guard }) => guard ?? []);
    for (let count = 0; guards.length > 0 && count < MAX_GUARDS; count++) {
      const [first, second] = guards[0].sides;
      const isStraight = ({ sides }: Guard) => isSame(sides[0], first) && isSame(sides[1], second);
      const isMirrored = ({ sides }: Guard) => isSame(sides[0], second) && isSame(sides[1], first);
      const allowing = (outcome: number, mirrored: number): number =>
        this.#bitsWhere(({ guard }) => {
          if (guard === undefined) return true;
          if (isStraight(guard)) return (guard.outcomes & outcome) !== 0;
          return !isMirrored(guard) || (guard.outcomes & mirrored) !== 0;
        });
      const [[left, leftDepth], [right, rightDepth]] = [operand(first), operand(second)];
      listing.emit(NARROW_BY_ORDER, {
        left,
        leftDepth,
        right,
        rightDepth,
        less: allowing(LESS, GREATER),
        equal: allowing(EQUAL, EQUAL),
        greater: allowing(GREATER, LESS),
      });
      guards = guards.filter((guard) => !isStraight(guard) && !isMirrored(guard));
    }
  }
}
