/**
 * The heap's collector: generational, order-preserving mark-compact.
 *
 * Keeping the order keeps what backtracking needs, that a choice point's heap top divides older
 * from newer, and the order of variables. It also makes generations cheap: whatever has survived
 * is below `oldTop`, and since `boundary` is at least that, the trail lists every old word that may
 * point at a young one.
 */

import { Choice, Fixed, INITIAL_HEAP_WORDS, type Machine } from "../machine.ts";
import { HeapMarker } from "./marker.ts";

const { FRAME, HEAP_TOP, TRAIL_TOP, SIZE: CHOICE_SIZE } = Choice;

/** When collecting at every safe point, a full collection comes this often. */
const EAGER_FULL_PERIOD = 7;
let eagerCollections = 0;

/** Collects the young generation, or everything when that is due. Only for a safe point. */
export function collectHeap(machine: Machine): void {
  const { engine } = machine;
  const isFull = machine.oldTop >= machine.fullCollectionAt ||
    (engine.collectsEagerly && ++eagerCollections % EAGER_FULL_PERIOD === 0 &&
      machine.oldTop < 1 << 12);
  if (isFull) {
    machine.oldTop = Fixed.SIZE;
    machine.oldTrailTop = 0;
  }
  const { oldTop, top } = machine;
  collectAbove(machine);
  engine.collections++;

  const nursery = engine.nurseryWords;
  const spare = engine.budget.available / 4 + machine.heap.length - machine.top;
  if (isFull) {
    // Near the limit, look again before the garbage could be what exhausts it.
    const growth = Math.min(machine.top + nursery, Math.max(spare / 2, machine.top / 4));
    machine.fullCollectionAt = machine.top + growth | 0;
    shrink(machine, nursery);
  } else if (machine.top - oldTop > (top - oldTop) * 0.9 && spare > 4 * machine.top) {
    // What is still growing is no sign of garbage.
    machine.fullCollectionAt += (machine.top - oldTop) >>> 1;
  }
  // The trail is walked again while choice points keep it, so a long one earns a longer wait.
  const wait = Math.max(nursery, Math.min(machine.top >>> 3, spare / 4));
  machine.collectAt = machine.top + wait | 0;
  machine.isCollectionDue = false;
  machine.resetLimit();
}

function shrink(machine: Machine, nursery: number): void {
  const wanted = Math.max(2 * (machine.top + nursery), INITIAL_HEAP_WORDS);
  if (machine.heap.length > 2 * wanted) machine.resizeHeap(wanted);
  if (machine.trail.length > 4 * (machine.trailTop + nursery)) {
    machine.trail = machine.resize(machine.trail, machine.trailTop, machine.trailTop + nursery);
  }
  if (machine.choices.length > 4 * (machine.choiceTop + nursery)) {
    const length = machine.choiceTop + nursery;
    machine.choices = machine.resize(machine.choices, machine.choiceTop, length);
  }
}

function collectAbove(machine: Machine): void {
  const { heap, choices, oldTop } = machine;
  let firstChoice = machine.choiceTop;
  while (firstChoice > 0 && choices[firstChoice - CHOICE_SIZE + HEAP_TOP] >= oldTop) {
    firstChoice -= CHOICE_SIZE;
  }

  const marker = new HeapMarker(heap, machine.symbols, oldTop, machine.top);
  const oldWords = changedOldWords(machine);
  marker.mark(machine.frame);
  for (const address of oldWords) marker.mark(heap[address]);
  for (let at = firstChoice; at < machine.choiceTop; at += CHOICE_SIZE) {
    marker.mark(choices[at + FRAME]);
  }
  dropNeedlessEntries(machine, firstChoice, marker);

  machine.top = marker.plan();
  // An address may be listed twice, so all are read before any is written.
  const relocated = oldWords.map((address) => marker.relocate(heap[address]));
  oldWords.forEach((address, i) => heap[address] = relocated[i]);
  machine.frame = marker.relocate(machine.frame);
  relocateTrail(machine, firstChoice, marker);
  for (let at = firstChoice; at < machine.choiceTop; at += CHOICE_SIZE) {
    choices[at + FRAME] = marker.relocate(choices[at + FRAME]);
    choices[at + HEAP_TOP] = marker.newAddress(choices[at + HEAP_TOP]);
  }
  marker.compact();
  machine.oldTop = machine.boundary = machine.top;
  machine.oldTrailTop = machine.trailTop;
}

/** The addresses of the old words that may point into the young generation. */
function changedOldWords(machine: Machine): number[] {
  const { heap, trail, oldTop } = machine;
  const addresses: number[] = [Fixed.ROOT, Fixed.GLOBALS];
  for (let at = machine.oldTrailTop; at < machine.trailTop; at += trail[at] < 0 ? 3 : 1) {
    const address = trail[at] < 0 ? ~trail[at] : trail[at];
    if (address < oldTop && (heap[address] & 3) !== 1) addresses.push(address);
  }
  for (const address of machine.untrailedWords) if (address < oldTop) addresses.push(address);
  machine.untrailedWords.clear();
  return addresses;
}

/**
 * Rewrites the young part of the trail in place. `keep` is told the heap top of the choice point
 * that would undo the entry, and where the entry would go; it returns whether to keep it.
 */
function filterTrail(
  machine: Machine,
  firstChoice: number,
  keep: (from: number, heapTop: number, segmentStart: number) => boolean,
): void {
  const { trail, choices, choiceTop, trailTop } = machine;
  let choice = firstChoice;
  let heapTop = choice === 0 ? 0 : choices[choice - CHOICE_SIZE + HEAP_TOP];
  let to = machine.oldTrailTop;
  let segmentStart = to;
  for (let from = to;;) {
    for (; choice < choiceTop && choices[choice + TRAIL_TOP] <= from; choice += CHOICE_SIZE) {
      if (choices[choice + TRAIL_TOP] === from) choices[choice + TRAIL_TOP] = to;
      heapTop = choices[choice + HEAP_TOP];
      segmentStart = from;
    }
    if (from === trailTop) break;
    const end = from + (trail[from] < 0 ? 3 : 1);
    if (keep(from, heapTop, segmentStart)) { while (from < end) trail[to++] = trail[from++]; }
    from = end;
  }
  machine.trailTop = to;
}

/** Drops the entries that no backtracking needs, and marks the old values in those that stay. */
function dropNeedlessEntries(machine: Machine, firstChoice: number, marker: HeapMarker): void {
  const { trail } = machine;
  // Of several assignments to a word under one choice point, undoing needs just the first.
  const assignedIn = new Map<number, number>();
  filterTrail(machine, firstChoice, (at, heapTop, segment) => {
    if (trail[at] >= 0) return trail[at] < heapTop;
    const address = ~trail[at];
    if (address >= heapTop || assignedIn.get(address) === segment) return false;
    assignedIn.set(address, segment);
    marker.mark(trail[at + 1]);
    return true;
  });
}

/** Drops the entries for dead words, and moves the others. */
function relocateTrail(machine: Machine, firstChoice: number, marker: HeapMarker): void {
  const { trail } = machine;
  filterTrail(machine, firstChoice, (at) => {
    const isAssignment = trail[at] < 0;
    const address = isAssignment ? ~trail[at] : trail[at];
    if (!marker.isLive(address)) return false;
    if (isAssignment) {
      trail[at] = trail[at + 2] = ~marker.newAddress(address);
      trail[at + 1] = marker.relocate(trail[at + 1]);
    } else trail[at] = marker.newAddress(address);
    return true;
  });
}
