/**
 * How the clauses that a call may match are found, for a predicate that has too many for bits.
 *
 * Each clause is a row of keys, with a column for each place that tells clauses apart. A column may
 * have an index: a hash table from a key to the list of the rows that it may match. A call takes the
 * shortest list that its keys lead to, and passes over the rows that differ in another column.
 */

import {
  END_OF_ROWS,
  FIND_ROWS,
  NO_ROW,
  NOTE_KEY,
  Rows,
  SEVERAL_ROWS,
  SKIP_KEYS,
  SWITCH_ROWS,
  TRY_ROW,
} from "../instructions/indexing.ts";
import { groupBy } from "../group_by.ts";
import { MAX_KEYS } from "../instructions/layout.ts";
import { type ClauseSummary, type Place, tellingPlaces } from "./clause_summary.ts";
import { type IndexPlan, operandsFor } from "./index_plan.ts";
import { keyTableWords } from "./key_table.ts";
import { Block, type ClauseStarts, Data, type Listing } from "./listing.ts";

/** An index repeats the rows without a key in every list, and may grow so many times by that. */
const MAX_INDEX_GROWTH = 8;
/** More rows than this with all the same keys are better served by the store's deeper indexes. */
const MAX_TWINS = 16;

function layOut(summaries: readonly ClauseSummary[], places: readonly Place[]): number[] {
  const words = new Array<number>(Rows.INDEXES + places.length).fill(0);
  const append = (more: readonly number[]): number => {
    const start = words.length;
    for (const word of more) words.push(word);
    return start;
  };
  const addList = (rows: readonly number[]): number => append([rows.length, ...rows, END_OF_ROWS]);
  words[Rows.COLUMNS] = places.length;
  words[Rows.KEYS] = append(summaries.flatMap(({ keys }) => places.map((place) => keys[place])));
  words[Rows.ALL] = addList([...summaries.keys()]);
  places.forEach((place, column) => {
    const byKey = groupBy(summaries.keys(), (row) => summaries[row].keys[place]);
    const open = byKey.get(0) ?? [];
    byKey.delete(0);
    if (open.length * byKey.size > MAX_INDEX_GROWTH * summaries.length) return;
    const values = new Map<number, number>();
    for (const [key, rows] of byKey) {
      values.set(
        key,
        addList([...rows, ...open].sort((a, b) => a - b)),
      );
    }
    words[Rows.INDEXES + column] = append(keyTableWords({ values, otherwise: addList(open) }));
  });
  return words;
}

/** A table from the key at one place to the only row that it may match. */
interface ShortCut {
  readonly place: Place;
  readonly words: readonly number[];
}

/** For the first place where every row has a key, and most keys have one row. */
function findShortCut(
  summaries: readonly ClauseSummary[],
  places: readonly Place[],
): ShortCut | undefined {
  for (const place of places) {
    const values = new Map<number, number>();
    summaries.forEach(({ keys }, row) => {
      values.set(keys[place], values.has(keys[place]) ? SEVERAL_ROWS : row);
    });
    if (values.has(0) || values.size < summaries.length / 2) continue;
    return { place, words: keyTableWords({ values, otherwise: NO_ROW }) };
  }
}

export class RowPlan implements IndexPlan {
  /** Choice points hold positions in it, so it is laid out once. */
  private readonly words: readonly number[];
  private readonly shortCut: ShortCut | undefined;
  private readonly copies = new WeakMap<ClauseStarts, Data>();

  private constructor(
    summaries: readonly ClauseSummary[],
    private readonly places: readonly Place[],
    private readonly mayChange: boolean,
  ) {
    this.words = layOut(summaries, places);
    this.shortCut = findShortCut(summaries, places);
  }

  /** A plan, unless the indexes of the clause store would find the clauses better. */
  static of(summaries: readonly ClauseSummary[], mayChange: boolean): RowPlan | undefined {
    const places = tellingPlaces(summaries);
    const keyed = summaries.filter(({ keys }) => keys.some((key, place) => place % 2 === 1 && key));
    const twins = groupBy(keyed, ({ keys }) => keys.join());
    if ([...twins.values()].some(({ length }) => length > MAX_TWINS)) return undefined;
    return places.length > MAX_KEYS ? undefined : new RowPlan(summaries, places, mayChange);
  }

  /** The unit's instructions have one copy of the table, for as long as they last. */
  #rowsFor(clauses: ClauseStarts): Data {
    if (!this.copies.has(clauses)) this.copies.set(clauses, new Data(this.words));
    return this.copies.get(clauses)!;
  }

  lowerSearch(listing: Listing, clauses: ClauseStarts): void {
    if (this.shortCut !== undefined) {
      const { place, words } = this.shortCut;
      const operands = operandsFor(place, this.mayChange);
      listing.emit(SWITCH_ROWS, { ...operands, table: new Data(words), clauses });
    }
    this.#noteKeys(listing);
    listing.emit(FIND_ROWS, { rows: this.#rowsFor(clauses) });
  }

  lowerRetry(listing: Listing): void {
    const exact = new Block();
    listing.emit(SKIP_KEYS, { exact });
    this.#noteKeys(listing);
    listing.jump(exact);
    listing.begin(exact);
  }

  #noteKeys(listing: Listing): void {
    this.places.forEach((place, column) => {
      listing.emit(NOTE_KEY, { ...operandsFor(place, this.mayChange), column });
    });
  }

  lowerTry(listing: Listing, clauses: ClauseStarts): void {
    listing.emit(TRY_ROW, { rows: this.#rowsFor(clauses), clauses });
  }
}
