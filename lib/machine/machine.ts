/**
 * The state of one open query: a heap, a trail and a stack of choice points.
 *
 * The continuation is a chain of frames on the heap. A frame is laid out as a compound,
 * `[header, parent, ...slots]`, whose header names the procedure that takes the slots as its
 * arguments. A call, the rest of a clause and the alternative of a choice point are all frames, so
 * at a safe point the whole computation is {@link Machine.frame} and the two stacks.
 *
 * Allocation may grow the heap at any time, which replaces the array but moves nothing. Only the
 * collector moves terms, and only at a safe point of the run loop. So a built-in may keep cells for
 * as long as it runs, but must read `machine.heap` afresh after anything that allocates.
 *
 * V8 keeps a field unboxed and unchecked only if it has never held anything else, `undefined`
 * included. So this class and the other hot ones have no parameter properties, which would make
 * every field start as `undefined`; they `declare` what the constructor sets; and a number that
 * may have been computed as a double is stored with `| 0`.
 */

import { Exhaustion, grownLength, resizedWithin } from "./data/budget.ts";
import { type Cell, deref, Mark, Tag } from "./data/cells.ts";
import { Choice, SPARE_WORDS } from "./data/stack_layout.ts";
import { Resource, type SymbolHolder, type SymbolMarker, type Symbols } from "./data/symbols.ts";
import { unify } from "./data/unify.ts";
import type { Module } from "./database/module.ts";
import type { Predicate } from "./database/predicate.ts";
import type { DatabaseView } from "./database/view.ts";
import type { Engine } from "./engine.ts";
import type { Ball } from "./errors.ts";
import type { Arena } from "./run/arena.ts";
import type { Backtrace } from "./run/exceptions.ts";
import type { Procedure } from "./run/procedure.ts";
import { Services } from "./services.ts";

const { STRUCT } = Tag;
const { ATTRIBUTED } = Mark;

const { FRAME, HEAP_TOP, TRAIL_TOP, SIZE: CHOICE_SIZE } = Choice;

export const INITIAL_HEAP_WORDS = 1024;
export const INITIAL_STACK_WORDS = 96;

/** Units of built-in work, about a word visited each, between two looks at the limits. */
const WORK_BETWEEN_POLLS = 1 << 17;

/** Watchers are charged in blocks, but for the first: each is an object in a growing array. */
const WATCHERS_IN_BLOCK = 32;
const WATCHER_BLOCK_BYTES = 96 * WATCHERS_IN_BLOCK;

const NO_AREA = new Int32Array(0);
const NO_BYTES = new Uint8Array(NO_AREA.buffer);
const NO_VIEW = new DataView(NO_AREA.buffer);

/** The host's say in a running query. */
export interface Supervisor {
  /** Throws to stop the query, uncatchably. Also called from inside long built-ins. */
  check(machine: Machine): void;
  /** Whether the run loop should return, to give the event loop a turn. */
  shouldYield(): boolean;
  /** The same, during a collection, where no check comes first to read the clock. */
  shouldPause?(): boolean;
  /** Whether the host will wait for a promise, which a synchronous query does not. */
  readonly canWait?: boolean;
  /** If its machine only runs as a part of a query's machine: the supervisor of that one. */
  readonly principal?: Supervisor;
}

/** How a limit that a program has set on one of its goals gets control. */
export interface Alarm {
  at: number;
  /** Whether it is waiting for a setup or cleanup goal, and should ring as soon as one ends. */
  readonly isPutOff?: boolean;
  ring(machine: Machine): void;
}

/** Told when its choice point is removed other than by backtracking into it. */
export interface ChoiceWatcher {
  /** `at` is the address of the slots of the choice point's frame. */
  discard(machine: Machine, at: number): void;
}

export class Machine implements SymbolHolder {
  declare readonly engine: Engine;
  heap: Int32Array = new Int32Array(INITIAL_HEAP_WORDS);
  /** The first free word of the heap. */
  top = 0;
  /** Allocating past this needs {@link makeRoom}. */
  limit = 0;
  /**
   * Changes to words below this are trailed. It is at or above the newest choice point, the old
   * generation and every attributed variable, so one test serves all three. A cut leaves it alone.
   */
  boundary = 0;
  /** The continuation. */
  frame: Cell = 0;
  /** Counts calls down. At zero there is a safe point. */
  fuel = 0;
  /** The engine's code stops once the top is past this: the limit, or -1 after an interrupt. */
  stopAt = -1;
  /** The header of the procedure that an error would be blamed on. */
  culprit: Cell = 0;

  /** An entry is the address of a bound variable, or `~address, old value, ~address`. */
  trail: Int32Array = new Int32Array(INITIAL_STACK_WORDS);
  trailTop = 0;
  choices: Int32Array = new Int32Array(INITIAL_STACK_WORDS);
  choiceTop = 0;
  /** The height just above the newest watched choice point. A cut below it takes the slow way. */
  watchedTop = 0;
  readonly watchers: { height: number; watcher: ChoiceWatcher }[] = [];

  /** Whether {@link woken} or {@link scheduled} has work that must come before the next goal. */
  hasPending = false;
  /** The addresses of attributed variables that have just been bound. */
  readonly woken: number[] = [];
  /** If only those have interrupted the machine: the fuel that it had. Otherwise 0. */
  fuelBeforeWaking = 0;
  /** Frames of cleanup goals. */
  readonly scheduled: Cell[] = [];

  /** The variables of the stored clause that is being matched or built, 0 until they are met. */
  variables: Int32Array = new Int32Array(16);

  /** Other views of the heap, for packed text and boxed numbers. */
  bytes: Uint8Array = new Uint8Array(this.heap.buffer);
  view: DataView = new DataView(this.heap.buffer);

  /** Words below `oldTop`, and the trail below `oldTrailTop`, have survived a collection. */
  oldTop = 0;
  oldTrailTop = 0;
  /** The old words that have been overwritten for good, which the trail doesn't know of. */
  readonly untrailedWords = new Set<number>();
  collectAt = 0;
  fullCollectionAt = 0;
  isCollectionDue = false;
  /** Whether nearly all of the last generation of a large heap was live, or was taken to be. */
  growth: "none" | "seen" | "assumed" = "none";
  /** The size up to which a growing heap can do without a full collection. */
  putOffUntil = 0;
  /** The rest of a collection that has paused for the event loop. */
  collection: Iterator<void> | undefined = undefined;

  /** The WebAssembly memory that its areas lie in, while it has one. */
  arena: Arena | undefined = undefined;

  /** The serial number of the clause that `findClause` found last. */
  inspectedSerial = 0;
  /** For a {@link stepper} to read and reset: the source of the fact that a call has just matched. */
  matchedFact: number | undefined = undefined;
  /** For `frameOfGoal`: the frame of the running control built-in, or its header and its parent. */
  goalFrame: Cell = 0;
  goalParent: Cell = 0;
  /** Set when the run loop has reached a solution or the end of the search. */
  arrival: "solution" | "exhausted" | undefined = undefined;
  /** What the host must await before it runs the machine again. Never rejects. */
  waitingFor: Promise<unknown> | undefined = undefined;
  supervisor: Supervisor | undefined = undefined;
  /** Called at a safe point once {@link inferences} has passed `at`. It may throw a ball. */
  alarm: Alarm | undefined = undefined;
  /** How many setup and cleanup goals are under way. A limit lets them finish, within a grace. */
  shieldDepth = 0;
  /** Makes the supervisor's check come no later than this count of {@link inferences}. */
  checkAt = Infinity;
  /** Called before every step, and may change {@link frame}. While set, each goal is a step. */
  stepper: ((machine: Machine) => void) | undefined = undefined;
  /** The clauses that the query sees and changes. */
  declare databaseView: DatabaseView;

  /** The ball that the goal which has just returned `false` is to raise. See `raiseOnReturn`. */
  pendingBall: Ball | undefined = undefined;
  /** Where the ball that has not been caught was thrown. */
  backtrace: Backtrace | undefined = undefined;
  /** While a clause runs a goal that has no frame: the number of its site in the engine's code. */
  inlineSite = 0;
  isOpen = false;
  isRunning = false;

  /** What upper layers keep for each query. */
  readonly services: Services<Machine> = new Services<Machine>(this);
  declare readonly symbols: Symbols;

  private fuelGiven = 0;
  private work = 0;
  private hasShield = false;
  private watcherBlocks = 0;
  /** Whether it has charged for something without asking if they fit. */
  private mayBeOverdrawn = false;

  constructor(engine: Engine) {
    this.engine = engine;
    this.symbols = engine.symbols;
    this.databaseView = engine.sharedView;
  }

  get inferences(): number {
    return this.fuelGiven - this.fuel;
  }

  set inferences(count: number) {
    this.fuelGiven = count + this.fuel;
  }

  /** Set while it runs a setup or cleanup goal, or is about to: those may overdraw the budget. */
  get isShielded(): boolean {
    return this.hasShield;
  }

  set isShielded(isOn: boolean) {
    if (isOn === this.hasShield) return;
    this.hasShield = isOn;
    this.engine.budget.countDebtor(isOn ? 1 : -1);
  }

  /** The module in which the running built-in looks up the goals and clauses that it is given. */
  get context(): Module {
    return (this.symbols.procedures[this.culprit >>> 10] as Predicate).module.context;
  }

  refuel(fuel: number): void {
    this.fuelGiven += fuel - this.fuel;
    this.fuel = fuel | 0;
    this.fuelBeforeWaking = 0;
  }

  /** Asks for a safe point before the next goal. */
  interrupt(): void {
    this.stopAt = -1;
    this.fuelBeforeWaking = 0;
    if (this.fuel > 0) this.refuel(0);
  }

  /** Long built-ins report their work here as they go, so that deadlines hold inside them. */
  spend(work: number): void {
    if ((this.work += work) < WORK_BETWEEN_POLLS) return;
    this.work = 0;
    this.interrupt();
    this.supervisor?.check(this);
  }

  deref(cell: Cell): Cell {
    return deref(this.heap, cell);
  }

  /** On failure, bindings made on the way stay until the machine backtracks. */
  unify(left: Cell, right: Cell): boolean {
    return unify(this, left, right);
  }

  /** The address of `words` new words. The caller fills in every one. */
  allocate(words: number): number {
    const address = this.top;
    if (address + words > this.limit) this.makeRoom(words);
    this.top = address + words | 0;
    return address;
  }

  /** Makes sure that `words` fit above the top, and returns the heap, which may be a new array. */
  makeRoom(words: number): Int32Array {
    const needed = this.top + words;
    if (needed > this.collectAt) {
      this.isCollectionDue = true;
      this.interrupt();
    }
    const { length } = this.heap;
    if (needed + SPARE_WORDS > length) {
      this.resizeHeap(grownLength(length, needed + SPARE_WORDS, this.engine.budget.available));
    }
    this.resetLimit();
    return this.heap;
  }

  resetLimit(): void {
    const end = this.heap.length - SPARE_WORDS;
    this.limit = (this.isCollectionDue ? end : Math.min(end, this.collectAt)) | 0;
    if (this.stopAt >= 0) this.stopAt = this.limit;
  }

  resizeHeap(length: number): void {
    this.setHeap(this.resize(this.heap, this.top, length));
  }

  setHeap(heap: Int32Array): void {
    this.heap = heap;
    this.bytes = new Uint8Array(heap.buffer, heap.byteOffset, heap.byteLength);
    this.view = new DataView(heap.buffer, heap.byteOffset, heap.byteLength);
  }

  /** For a machine that is closed for good, to which a handle that awaits collection may lead. */
  dropAreas(): void {
    this.arena?.release();
    this.heap = this.trail = this.choices = NO_AREA;
    this.bytes = NO_BYTES;
    this.view = NO_VIEW;
    // A -0 would make V8 keep the count as a double, and throw away all code that uses a machine.
    this.#chargeWatcherBlocks(0 - this.watcherBlocks);
  }

  /** A copy of one of this machine's areas with another length, counted in the budget. */
  resize(area: Int32Array, used: number, length: number): Int32Array {
    const copy = this.arena?.resized(area, length) ??
      resizedWithin(this.engine.budget, area, Math.min(used, area.length), length);
    // The safe point finds it another arena if it is about to outgrow this one, or has done so.
    if (this.arena !== undefined) this.interrupt();
    this.engine.budget.used += 4 * (length - area.length);
    return copy;
  }

  #grown(stack: Int32Array, needed: number): Int32Array {
    const length = grownLength(stack.length, needed, this.engine.budget.available);
    return this.resize(stack, stack.length, length);
  }

  /**
   * Makes room for one more entry on each stack. The engine's code can't be stopped in the middle of
   * an instruction, so a shortage is left for the next safe point to refuse.
   */
  extendStacks(): void {
    const extended = (stack: Int32Array, needed: number): Int32Array => {
      if (needed <= stack.length) return stack;
      try {
        return this.#grown(stack, needed);
      } catch (error) {
        if (!(error instanceof Exhaustion)) throw error;
        this.mayBeOverdrawn = true;
        this.interrupt();
        return this.resize(stack, stack.length, needed + (needed >>> 6) + INITIAL_STACK_WORDS);
      }
    };
    this.trail = extended(this.trail, this.trailTop + 1);
    this.choices = extended(this.choices, this.choiceTop + CHOICE_SIZE);
  }

  newVariable(): Cell {
    const address = this.allocate(1);
    return this.heap[address] = address << 4;
  }

  /** Binds an unbound variable to a value that is not one. */
  bind(variable: Cell, value: Cell): void {
    const address = variable >>> 4;
    if (address < this.boundary) this.trailBinding(address);
    this.heap[address] = value;
  }

  /** Comes before the binding itself, so that running out of memory here changes nothing. */
  trailBinding(address: number): void {
    const top = this.trailTop;
    if (top === this.trail.length) this.trail = this.#grown(this.trail, top + 1);
    this.trail[top] = address;
    this.trailTop = top + 1;
    if (this.heap[address - 1] === ATTRIBUTED) this.wake(address);
  }

  wake(address: number): void {
    this.woken.push(address);
    this.hasPending = true;
    this.stopAt = -1;
    const { fuel } = this;
    if (fuel <= 0) return;
    this.refuel(0);
    this.fuelBeforeWaking = fuel;
  }

  /** Takes back the interrupt of {@link wake}, if there has been no other and nothing is pending. */
  resumeAfterWaking(): void {
    // It may have run some more goals since, which have made the fuel negative.
    const fuel = this.fuelBeforeWaking + this.fuel;
    if (this.fuelBeforeWaking === 0 || fuel <= 0 || this.hasPending) return;
    if (this.pendingBall !== undefined) return;
    this.refuel(fuel);
    this.stopAt = this.limit;
  }

  /** Overwrites a word of the heap until the machine backtracks. */
  assign(address: number, value: Cell): void {
    if (address < this.boundary) {
      const top = this.trailTop;
      if (top + 3 > this.trail.length) {
        this.trail = this.#grown(this.trail, top + 3);
        // Unlike bindings, assignments can fill the trail while the heap stands still.
        if (top > this.collectAt) this.isCollectionDue = true;
      }
      const trail = this.trail;
      trail[top] = trail[top + 2] = ~address;
      trail[top + 1] = this.heap[address];
      this.trailTop = top + 3;
    }
    this.heap[address] = value;
  }

  /** Takes back every change trailed since `trailTop`. */
  undo(trailTop: number): void {
    const { heap, trail } = this;
    let top = this.trailTop;
    while (top > trailTop) {
      const entry = trail[--top];
      if (entry >= 0) heap[entry] = entry << 4;
      else {
        heap[~entry] = trail[top - 1];
        top -= 2;
      }
    }
    this.trailTop = top;
    if (this.hasPending) this.forgetWoken();
  }

  /** For when the bindings that woke some goals have been undone. */
  forgetWoken(): void {
    // Setting the length would give up the array's storage.
    while (this.woken.length > 0) this.woken.pop();
    this.hasPending = this.scheduled.length > 0;
    this.resumeAfterWaking();
  }

  /** Starts a trial: every binding from here on is trailed, for {@link undo} to take back. */
  beginTrial(): number {
    this.boundary = this.top;
    return this.trailTop;
  }

  /** Ends a trial that has succeeded, and drops the entries that only it would have needed. */
  commitTrial(trailTop: number, boundary: number): void {
    const trail = this.trail;
    let to = trailTop;
    for (let from = trailTop; from < this.trailTop; from++) {
      const entry = trail[from];
      if (entry >= boundary) continue;
      trail[to++] = entry;
      if (entry >= 0) continue;
      trail[to++] = trail[++from];
      trail[to++] = trail[++from];
    }
    this.trailTop = to;
    this.boundary = boundary;
  }

  /** A new frame whose parent is the continuation. Returns the address of its unfilled slots. */
  newFrame(procedure: Procedure): number {
    const header = procedure.header || procedure.register(this.symbols);
    const address = this.allocate(procedure.slots + 2);
    this.heap[address] = header;
    this.heap[address + 1] = this.frame;
    return address + 2;
  }

  #filledFrame(procedure: Procedure, slots: Cell[]): Cell {
    const at = this.newFrame(procedure);
    for (let i = 0; i < slots.length; i++) this.heap[at + i] = slots[i];
    return (at - 2) << 4 | STRUCT;
  }

  /** Has `procedure` run next, before the present continuation. */
  pushFrame(procedure: Procedure, ...slots: Cell[]): true {
    this.frame = this.#filledFrame(procedure, slots);
    return true;
  }

  /** Has `procedure` run on backtracking, and then the present continuation. */
  pushChoice(procedure: Procedure, ...slots: Cell[]): void {
    const heapTop = this.top;
    this.pushChoiceFrame(this.#filledFrame(procedure, slots), heapTop, this.trailTop);
  }

  /**
   * The frame may lie above `heapTop`. Backtracking then frees it, so a procedure reads all its
   * slots before it allocates.
   */
  pushChoiceFrame(frame: Cell, heapTop: number, trailTop: number): void {
    const height = this.choiceTop;
    if (height + CHOICE_SIZE > this.choices.length) this.reserveChoices(height + CHOICE_SIZE);
    const choices = this.choices;
    choices[height + FRAME] = frame;
    choices[height + HEAP_TOP] = heapTop;
    choices[height + TRAIL_TOP] = trailTop;
    this.choiceTop = height + CHOICE_SIZE;
    this.boundary = this.top;
  }

  reserveChoices(height: number): void {
    if (height > this.choices.length) this.choices = this.#grown(this.choices, height);
  }

  /** Pops the choice point at `height`, returns to its state, and gives its frame. */
  restoreChoice(height: number): Cell {
    const choices = this.choices;
    const heapTop = choices[height + HEAP_TOP];
    const trailTop = choices[height + TRAIL_TOP];
    if (trailTop !== this.trailTop) this.undo(trailTop);
    this.choiceTop = height;
    this.top = this.boundary = heapTop;
    if (heapTop < this.oldTop) this.oldTop = heapTop;
    // A choice point's heap top may have been raised, so it says nothing of the trail.
    if (trailTop < this.oldTrailTop) this.oldTrailTop = trailTop;
    return choices[height + FRAME];
  }

  /** Removes the choice points from `height` up. */
  cut(height: number): void {
    while (height < this.watchedTop) {
      const frame = this.choices[this.watchedTop - CHOICE_SIZE + FRAME];
      this.unwatchChoice().discard(this, (frame >>> 4) + 2);
    }
    if (height < this.choiceTop) this.choiceTop = height;
  }

  /** Watches the newest choice point. Its procedure calls {@link unwatchChoice} if it runs. */
  watchChoice(watcher: ChoiceWatcher): void {
    this.watchers.push({ height: this.choiceTop, watcher });
    this.watchedTop = this.choiceTop;
    if (this.watchers.length <= (this.watcherBlocks + 1) * WATCHERS_IN_BLOCK) return;
    // Refusing here could lose a cleanup, so that is left to the next safe point.
    this.#chargeWatcherBlocks(1);
    const { budget } = this.engine;
    if (budget.used <= budget.limit) return;
    this.mayBeOverdrawn = true;
    this.interrupt();
  }

  #chargeWatcherBlocks(count: number): void {
    this.watcherBlocks += count;
    this.engine.budget.used += count * WATCHER_BLOCK_BYTES;
  }

  /** At a safe point: throws if its watchers or its stacks have taken it past the memory limit. */
  refuseIfOverdrawn(): void {
    if (!this.mayBeOverdrawn) return;
    const isOverdrawn = this.engine.budget.available < 0;
    // Under a shield the limit is higher, so the question comes again after it.
    this.mayBeOverdrawn = this.isShielded && !isOverdrawn;
    if (isOverdrawn) throw new Exhaustion();
  }

  /** Ends the newest watch, and removes its choice point if that is on top. */
  unwatchChoice(): ChoiceWatcher {
    const { height, watcher } = this.watchers.pop()!;
    if (height === this.choiceTop) this.choiceTop -= CHOICE_SIZE;
    this.watchedTop = this.watchers.at(-1)?.height ?? 0;
    // Half a block late, so that going to and fro across a boundary charges nothing.
    if (this.watchers.length < (this.watcherBlocks - 0.5) * WATCHERS_IN_BLOCK) {
      this.#chargeWatcherBlocks(-1);
      this.mayBeOverdrawn = false;
    }
    return watcher;
  }

  /** Has `procedure` run before the next goal, after those scheduled earlier. */
  schedule(procedure: Procedure, ...slots: Cell[]): void {
    this.isShielded = true;
    this.scheduled.push(this.#filledFrame(procedure, slots));
    this.hasPending = true;
    this.interrupt();
  }

  /** Has the machine wait at its next safe point until `promise` settles. */
  pauseFor(promise: Promise<unknown>): void {
    this.waitingFor = Promise.allSettled([this.waitingFor, promise]);
    this.interrupt();
  }

  markSymbols(marker: SymbolMarker): void {
    marker.markWords(this.heap, this.top);
    marker.markWords(this.trail, this.trailTop);
    marker.mark(this.culprit);
    // Once a search has ended, no frame holds the handle of its solutions.
    for (const { watcher } of this.watchers) {
      if (watcher instanceof Resource) marker.mark(watcher.cell);
    }
    marker.visit(this.databaseView);
    this.services.markSymbols(marker);
  }
}
