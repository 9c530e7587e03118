/**
 * Walking a long string by position, in linear time.
 *
 * Packed text has no length or index, so each `sub_string/5` would scan all of it. An atom has both.
 * So a run that is scanned again and again gets an atom to stand in for it.
 */

import {
  type Cell,
  decodeText,
  isText,
  type Machine,
  NIL,
  NONE,
  tailAddress,
  textStart,
} from "../../machine/mod.ts";
import { MAX_TEXT_LENGTH } from "../arguments.ts";
import { endOfWholeRun } from "./runs.ts";

/** In bytes. */
const LONG_RUN = 256;
/** The scanning that pays for a collection, in bytes. */
const SCANNED_BEFORE_ATOM = 1 << 18;

/**
 * An address names the same text only until it is moved or freed. That can be known of the old
 * generation, which changes only when `oldTop` falls or there is a collection.
 */
class LongRuns {
  private readonly standIns = new Map<Cell, { atom: Cell; tail: number }>();
  private collections = -1;
  private scanned = 0;

  constructor(private readonly machine: Machine) {}

  find(run: Cell): Cell {
    const { machine } = this;
    if (this.collections !== machine.engine.collections) return NONE;
    const known = this.standIns.get(run);
    if (known === undefined || known.tail >= machine.oldTop) return NONE;
    return machine.deref(machine.heap[known.tail]) === NIL ? known.atom : NONE;
  }

  noteScan(run: Cell, end: number): void {
    const { machine } = this;
    const size = end - textStart(run);
    if ((this.scanned += size) < SCANNED_BEFORE_ATOM + 2 * size) return;
    this.scanned = 0;
    // Going faster is no reason to run out of memory.
    if (size > Math.min(MAX_TEXT_LENGTH, machine.engine.budget.availableToKeep / 8)) return;
    if (tailAddress(end) >= machine.oldTop) {
      machine.isCollectionDue = true;
      return machine.interrupt();
    }
    if (this.collections !== machine.engine.collections) this.standIns.clear();
    this.collections = machine.engine.collections;
    const atom = machine.symbols.atom(decodeText(machine.bytes, textStart(run), end));
    this.standIns.set(run, { atom, tail: tailAddress(end) });
  }

  /** Rather than keep its atoms alive, it forgets them whenever they might be collected. */
  markSymbols(): void {
    this.standIns.clear();
  }
}

/** `text`, or an atom with the same text that is quicker to index. */
export function quickestForm(machine: Machine, text: Cell): Cell {
  if (!isText(text)) return text;
  const atom = machine.services.find(LongRuns)?.find(text) ?? NONE;
  if (atom !== NONE) return atom;
  const end = endOfWholeRun(machine, text);
  if (end - textStart(text) > LONG_RUN) machine.services.get(LongRuns).noteScan(text, end);
  return text;
}
