/**
 * A WebAssembly memory in which one machine runs, with an instance of the interpreter over it.
 *
 * The memory never grows, since that would detach the arrays that built-ins hold. Instead each area
 * has a region of its own, far larger than it needs, whose untouched pages cost nothing. A machine
 * that comes near the end of one moves to a larger arena.
 *
 * While the machine is here, its heap and stacks are views of those regions, so built-ins and the
 * collector see no difference. Its other fields are copied in and out round each run of the code.
 */

import { CODE_MARGIN, type CodeSpace, type Mirror } from "../code/code_space.ts";
import type { Region } from "../code/region.ts";
import { resized } from "../data/budget.ts";
import { MAX_HEAP_WORDS } from "../data/cells.ts";
import { Choice } from "../data/stack_layout.ts";
import {
  Base,
  CODE_CAPACITY,
  ENTRIES_CAPACITY,
  FIRST_INSTRUCTION,
  Register,
  State,
  Tiering,
} from "../instructions/layout.ts";
import { ENTER, JUMP } from "../instructions/calls.ts";
import { instructionSet } from "../instructions/set.ts";
import type { Machine } from "../machine.ts";
import * as host from "./host_calls.ts";
import { MODULE_LENGTH, PACKED_MODULE } from "./interpreter_module.ts";
import { unpack } from "./packed_bytes.ts";

const { top: TOP, frame: FRAME, fuel: FUEL, stopAt: STOP_AT, limit: LIMIT } = State;
const { boundary: BOUNDARY, trailTop: TRAIL_TOP, choiceTop: CHOICE_TOP } = State;
const { watchedTop: WATCHED_TOP, oldTop: OLD_TOP, oldTrailTop: OLD_TRAIL_TOP } = State;
const CHOICE_SIZE = Choice.SIZE;

const PAGE_BYTES = 1 << 16;
const AREAS = ["heap", "trail", "choices"] as const;
/** The most words in each region. With the code, they come to just under 4 GiB. */
const LARGEST_REGIONS = [2 ** 28, 1.25 * 2 ** 28, 1.5 * 2 ** 28];

/** The words of the regions in an arena of the pool. Each larger size has this many times more. */
export const SMALLEST_SIZE = 1 << 21;
const SIZE_RATIO = 12;
/** For an arena that no machine is to run in. */
const IDLE_SIZE = 1 << 18;
const CALLS_TO_WARM_UP = 2000;

/**
 * The words that each region must have. The code checks neither stack for room: it can add no more
 * than a trail entry for each word of the heap, and a choice point for each two. And until the next
 * safe point, each area may double once.
 */
function neededBy({ heap, trail, choices, trailTop, choiceTop }: Machine): number[] {
  const doubled = (words: number): number => Math.min(2 * words, MAX_HEAP_WORDS);
  return [
    doubled(heap.length),
    Math.max(trailTop + heap.length, doubled(trail.length + heap.length)),
    Math.max(choiceTop + 1.5 * heap.length, doubled(choices.length + heap.length)),
  ];
}

/** The size of the smallest arena that has room for `machine`, if any has. */
export function sizeFor(machine: Machine, margin = 1): number | undefined {
  const needed = neededBy(machine);
  const isTooLarge = needed.some((words, i) => words > LARGEST_REGIONS[i]);
  if (isTooLarge || machine.engine.code.top > CODE_MARGIN) return undefined;
  let size = SMALLEST_SIZE;
  while (size < margin * Math.max(...needed)) size *= SIZE_RATIO;
  return size;
}

let interpreterModule: WebAssembly.Module | undefined = undefined;

interface Exports extends WebAssembly.Exports {
  readonly table: WebAssembly.Table;
  readonly start: (top: number, frame: number, address: number, slot: number) => number;
}

export class Arena implements Mirror {
  /** The mirror of the instance's code, which starts with the registers. */
  readonly code: Int32Array;
  /** Whether its machine has passed a safe point since the pool last looked. */
  wasUsed = false;

  private readonly state: Int32Array;
  private readonly entries: Int32Array;
  private readonly areas: Int32Array[] = [];
  /** How much of each region may have been written since it was last wiped. */
  private readonly touched = [0, 0, 0];
  private codeWords = 0;
  private entryWords = 0;
  private readonly exports: Exports;
  private readonly start: Exports["start"];
  private readonly imports: WebAssembly.Imports;
  private loaded: readonly Region[] = [];
  /** The lengths of the machine's areas when {@link suits} last held. */
  private checkedWords = 0;
  private machine: Machine | undefined = undefined;
  private space: CodeSpace | undefined = undefined;

  /** Found out on first need, so that an instance which stays cold never compiles anything. */
  static isAvailable(): boolean {
    try {
      interpreterModule ??= new WebAssembly.Module(unpack(PACKED_MODULE, MODULE_LENGTH));
    } catch {
      // There is no WebAssembly, or it is forbidden, or it lacks tail calls.
      return false;
    }
    return true;
  }

  /**
   * Has V8 optimise the interpreter now, on another thread, by running an empty loop in it. That
   * takes V8 some tens of milliseconds, which a process that has files to load first can spare.
   */
  static warmUp(): void {
    if (!Arena.isAvailable()) return;
    const { codes } = instructionSet();
    const { code, state, start } = new Arena(IDLE_SIZE);
    const enter = [codes.get(ENTER)!, ...new Array(Tiering.SIZE + 2).fill(0)];
    code.set([...enter, codes.get(JUMP)!, FIRST_INSTRUCTION], FIRST_INSTRUCTION);
    state[FUEL] = CALLS_TO_WARM_UP;
    start(0, 0, FIRST_INSTRUCTION, 0);
  }

  /** @throws {RangeError} If the host has no room for the memory. */
  constructor(readonly size: number) {
    const lengths = LARGEST_REGIONS.map((largest) => Math.min(size, largest));
    const pages = (Base.heap + 4 * lengths.reduce((sum, each) => sum + each)) / PAGE_BYTES;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = memory;
    this.state = new Int32Array(buffer, Base.state, (Base.entries - Base.state) / 4);
    this.entries = new Int32Array(buffer, Base.entries, ENTRIES_CAPACITY);
    this.code = new Int32Array(buffer, Base.code, CODE_CAPACITY);
    let offset: number = Base.heap;
    for (const length of lengths) {
      this.areas.push(new Int32Array(buffer, offset, length));
      offset += 4 * length;
    }
    this.state[State.trailBase] = this.areas[1].byteOffset;
    this.state[State.choicesBase] = this.areas[2].byteOffset;
    const imports = { host: this.#hostFunctions(), arena: { memory } };
    this.exports = new WebAssembly.Instance(interpreterModule!, imports).exports as Exports;
    this.start = this.exports.start;
    this.imports = { ...imports, interpreter: this.exports };
  }

  /** Runs the compiled code at `slot`, or with 0 the instructions at `address`. It gives a `Reason`. */
  run(address: number, slot: number): number {
    const machine = this.machine!;
    this.#pushState(machine);
    const exit = this.start(machine.top, machine.frame, address, slot);
    this.#pullState(machine);
    return exit;
  }

  #pushState(machine: Machine): void {
    const { state } = this;
    this.#pushChanges(machine);
    state[LIMIT] = machine.limit;
    state[OLD_TOP] = machine.oldTop;
    state[OLD_TRAIL_TOP] = machine.oldTrailTop;
  }

  /**
   * What a built-in may have changed. It can only raise the limit and lower the old generation, and
   * code that misses that merely asks the host sooner.
   */
  #pushChanges(machine: Machine): void {
    const { state } = this;
    state[TOP] = machine.top;
    state[FUEL] = machine.fuel;
    state[STOP_AT] = machine.stopAt;
    state[BOUNDARY] = machine.boundary;
    state[TRAIL_TOP] = machine.trailTop;
    state[CHOICE_TOP] = machine.choiceTop;
    state[WATCHED_TOP] = machine.watchedTop;
  }

  #pullState(machine: Machine): void {
    const { state } = this;
    machine.top = state[TOP];
    machine.frame = state[FRAME];
    machine.fuel = state[FUEL];
    machine.boundary = state[BOUNDARY];
    const trailTop = machine.trailTop = state[TRAIL_TOP];
    const choiceTop = machine.choiceTop = state[CHOICE_TOP];
    if (trailTop >= machine.trail.length || choiceTop + CHOICE_SIZE > machine.choices.length) {
      machine.extendStacks();
    }
  }

  /** If one of these throws, the machine is as the host left it, and the code is simply dropped. */
  #hostFunctions(): Record<string, (a: number, b: number, c: number) => number | void> {
    type HostFunction = (machine: Machine, a: number, b: number, c: number) => number | void;
    const withState = (hostFunction: HostFunction) => (a: number, b: number, c: number) => {
      const machine = this.machine!;
      this.#pullState(machine);
      const result = hostFunction(machine, a, b, c);
      this.#pushState(machine);
      return result;
    };
    return {
      // The commonest have functions of their own, in which V8 can inline the call.
      callBuiltin: (site) => {
        const machine = this.machine!;
        this.#pullState(machine);
        const result = host.callBuiltin(machine, site, this.code);
        this.#pushChanges(machine);
        return result;
      },
      callSearch: (header) => {
        const machine = this.machine!;
        this.#pullState(machine);
        const result = host.callSearch(machine, header, this.code);
        this.#pushChanges(machine);
        this.state[FRAME] = machine.frame;
        return result;
      },
      storeSolution: (bag, template) => {
        const machine = this.machine!;
        this.#pullState(machine);
        host.storeSolution(machine, bag, template);
        this.#pushChanges(machine);
      },
      evaluate: withState(host.evaluate),
      compareNumbers: withState(host.compareNumbers),
      reserve: withState(host.reserve),
      assembleClause: withState(host.assembleClause),
      linkClosure: withState(host.linkClosure),
      functorHeader: withState(host.functorHeader),
      unifyTerms: withState(host.unifyTerms),
      compareTerms: withState(host.compareTerms),
      wake: withState(host.wake),
      forgetWoken: withState(host.forgetWoken),
      extendStacks: withState(host.extendStacks),
      noteHot: () => host.noteHot(this.machine!),
      rareKey: (cell) => host.rareKey(this.machine!, cell),
      orderOfAtoms: (left, right) => host.orderOfAtoms(this.machine!, left, right),
      functorName: (header) => host.functorName(this.machine!, header),
      applyReal: (form, a, b) => host.applyReal(this.machine!, form, a, b),
      productModulo: (a, b, divisor) => host.productModulo(this.machine!, a, b, divisor),
    };
  }

  get tenant(): Machine | undefined {
    return this.machine;
  }

  mirrors(space: CodeSpace): boolean {
    return this.space === space;
  }

  /** Whether it is still the right size for its machine. */
  suits(machine: Machine): boolean {
    const words = machine.heap.length + machine.trail.length + machine.choices.length;
    const isUnchanged = words === this.checkedWords && this.size === SMALLEST_SIZE;
    if (isUnchanged && machine.engine.code.top <= CODE_MARGIN) return true;
    // A large arena is left only once a smaller one has ample room, so that no machine goes to and fro.
    const suits = (sizeFor(machine) ?? Infinity) <= this.size &&
      sizeFor(machine, 2)! >= this.size &&
      AREAS.every((name) => machine[name].buffer === this.code.buffer);
    if (suits) this.checkedWords = words;
    return suits;
  }

  /** An area of its machine with another length, if it lies here and its region has room. */
  resized(area: Int32Array, length: number): Int32Array | undefined {
    this.checkedWords = 0;
    if (area.buffer !== this.code.buffer) return undefined;
    const index = this.areas.findIndex(({ byteOffset }) => byteOffset === area.byteOffset);
    if (length > this.areas[index].length) return undefined;
    this.touched[index] = Math.max(this.touched[index], length);
    return this.areas[index].subarray(0, length);
  }

  /** Only for a safe point of `machine`. This arena must be free. */
  moveIn(machine: Machine): void {
    const { code } = machine.engine;
    if (this.space !== code) this.#mirror(code);
    replaceAreas(machine, (area, used, index) => {
      this.areas[index].set(area.subarray(0, used));
      this.touched[index] = Math.max(this.touched[index], area.length);
      return this.areas[index].subarray(0, area.length);
    });
    machine.arena?.release();
    machine.arena = this;
    this.machine = machine;
    this.checkedWords = 0;
  }

  /** Gives its machine plain arrays again. Nothing may be holding the present ones. */
  moveOut(): void {
    replaceAreas(this.machine!, (area, used) => resized(area, used, area.length));
    this.release();
  }

  /** Lets go of its machine, which has no more use for its areas. */
  release(): void {
    this.machine!.arena = this.machine = undefined;
    // Only the pool will lease an arena again.
    if (this.size !== SMALLEST_SIZE) this.#detach();
  }

  #detach(): void {
    const mirrors = this.space?.mirrors;
    mirrors?.splice(mirrors.indexOf(this), 1);
    this.space = undefined;
  }

  /** Takes on another instance's code, and leaves nothing of the last one's data. */
  #mirror(space: CodeSpace): void {
    this.#detach();
    this.areas.forEach((region, index) => region.fill(0, 0, this.touched[index]));
    this.touched.fill(0);
    this.code.fill(0, 0, Math.max(this.codeWords, Register.COUNT));
    this.entries.fill(0, 0, this.entryWords);
    this.codeWords = this.entryWords = 0;
    this.space = space;
    space.mirrors.push(this);
    this.copyCode(Register.COUNT, space.top);
    this.copyEntries(0, space.entries.length);
    this.loadRegions();
  }

  copyCode(start: number, end: number): void {
    // What doesn't fit is never run here, since the machine leaves at its next safe point.
    if (end > CODE_CAPACITY || end <= start) return;
    this.code.set(this.space!.words.subarray(start, end), start);
    this.codeWords = Math.max(this.codeWords, end);
  }

  copyEntries(start: number, end: number): void {
    // The host runs the frames of the functors that don't fit.
    end = Math.min(end, ENTRIES_CAPACITY);
    if (end <= start) return;
    this.entries.set(this.space!.entries.subarray(start, end), start);
    this.entryWords = Math.max(this.entryWords, end);
  }

  loadRegions(): void {
    const { table } = this.exports;
    const { regions, nextSlot } = this.space!;
    const before = new Set(this.loaded);
    const added = regions.filter((region) => !before.delete(region));
    for (const { firstSlot, slotCount } of before) {
      for (let i = 0; i < slotCount; i++) table.set(firstSlot + i, null);
    }
    if (nextSlot > table.length) table.grow(Math.max(nextSlot - table.length, table.length));
    // Its function puts itself in the table.
    for (const { module } of added) new WebAssembly.Instance(module, this.imports);
    this.loaded = [...regions];
  }
}

function replaceAreas(
  machine: Machine,
  replace: (area: Int32Array, used: number, index: number) => Int32Array,
): void {
  // All three are made first, so that a failure leaves the machine as it was.
  const used = [machine.top, machine.trailTop, machine.choiceTop];
  const [heap, trail, choices] = AREAS.map((name, i) => replace(machine[name], used[i], i));
  machine.setHeap(heap);
  machine.trail = trail;
  machine.choices = choices;
}
