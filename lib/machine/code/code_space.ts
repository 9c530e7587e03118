/**
 * An instance's instructions, with the links and entries through which they find each other.
 *
 * Code is only ever added to. When much of it is of no more use, all of it is forgotten, and what is
 * still wanted is made again. Each WebAssembly memory that runs the instance has a mirror of it.
 */

import { resized } from "../data/budget.ts";
import type { SymbolHolder } from "../data/symbols.ts";
import type { CodeKeeper } from "../database/dependencies.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { CALL_IN_HOST, reasonToCall } from "../instructions/calls.ts";
import { BACKTRACK } from "../instructions/choices.ts";
import {
  ClosureCache,
  CODE_CAPACITY,
  Entry,
  FIRST_INSTRUCTION,
  Link,
  Register,
  Slot,
  Tiering,
} from "../instructions/layout.ts";
import { instructionSet } from "../instructions/set.ts";
import type { Machine } from "../machine.ts";
import type { Procedure } from "../run/procedure.ts";
import { encode, type Registry } from "./encode.ts";
import { type Block, Listing, type Purpose } from "./listing.ts";
import type { Region } from "./region.ts";
import type { Unit } from "./unit.ts";

export interface Mirror {
  /** These copy the words between two addresses. */
  copyCode(start: number, end: number): void;
  copyEntries(start: number, end: number): void;
  /** Brings the table into line with {@link CodeSpace.regions}. */
  loadRegions(): void;
}

/** What instructions call through a link: a predicate, or a `ClauseReader`. */
export interface Linked extends Procedure {
  link: number;
}

const NO_WORDS = new Int32Array(0);
const NEVER = -1;
/** What the object of a site takes. */
const SITE_BYTES = 160;
const LINK_BYTES = 84;
const SLOT_BYTES = 48;
/** So much garbage is not worth making the live code again for. */
const LEAST_GARBAGE_BYTES = 1 << 21;

/** No more than this is added between an interrupt and the safe point that answers it. */
export const CODE_MARGIN = CODE_CAPACITY / 2;

export class CodeSpace implements CodeKeeper, Registry {
  words: Int32Array = NO_WORDS;
  top = 0;
  entries: Int32Array = NO_WORDS;
  /** The objects that instructions name by number. */
  sites: (object | undefined)[] = [];
  /** The units that have instructions, in the order in which they got them. */
  units: Unit[] = [];
  regions: Region[] = [];
  nextSlot: number = Slot.FIRST_COMPILED;
  readonly mirrors: Mirror[] = [];
  /** Whether a countdown has run out since the compiler last looked. */
  isHot = false;
  /** The machines that are running, outermost first. All but the last wait in a built-in. */
  readonly running: Machine[] = [];
  /** What it takes of the budget, and how much of that is of no more use. */
  bytes = 0;
  private garbageBytes = 0;

  /** The sites of forgotten code, which a machine that is in a built-in may still return to. */
  private staleSites: number[] = [];
  private linked: Linked[] = [];
  private assumesLastingAssignment = false;

  /** @param threshold The entries after which a unit is hot, if there is a compiler. */
  constructor(private readonly engine: Engine, private readonly threshold: number | undefined) {}

  get countdown(): number {
    return this.threshold || NEVER;
  }

  /** Gives `unit` instructions, unless it has them. */
  install(machine: Machine, unit: Unit): void {
    if (unit.callAddress !== 0 || unit.frameAddress !== 0) return;
    const { call, frame } = this.#assemble(machine, unit, "running");
    unit.callAddress = call?.address ?? 0;
    unit.frameAddress = frame?.address ?? 0;
    if (frame !== undefined) this.#setEntry(unit, unit.frameAddress, Slot.INTERPRET_FRAME);
    if (this.threshold === 0) this.isHot = true;
  }

  /** Gives `unit` instructions in which every goal is left to the host, and gives their address. */
  trace(machine: Machine, unit: Unit): number {
    return unit.tracedAddress = this.#assemble(machine, unit, "tracing").frame!.address;
  }

  #assemble(machine: Machine, unit: Unit, purpose: Purpose): Listing {
    if (this.top === 0) this.#start();
    const listing = new Listing(machine, purpose);
    unit.lower(machine, listing);
    if (unit.number === 0) {
      unit.number = this.addSite(unit, unit);
      this.units.push(unit);
    }
    this.add(unit, [listing.call, listing.frame].filter((block) => block !== undefined));
    return listing;
  }

  /** Adds the instructions that `starts` lead to, as part of `unit`. */
  add(unit: Unit, starts: readonly Block[]): void {
    const before = this.bytes;
    this.append(encode(unit, starts, this.top, this));
    unit.bytes += this.bytes - before;
  }

  /** Gives the address of a copy of `words`. Like all that makes code, it never lacks memory. */
  append(words: readonly number[]): number {
    const start = this.top;
    const end = this.top = start + words.length;
    if (end > this.words.length) this.words = resized(this.words, this.words.length, 2 * end);
    this.words.set(words, start);
    // Twice for the room to grow, and once for a mirror.
    this.charge(3 * words.length * Int32Array.BYTES_PER_ELEMENT);
    for (const mirror of this.mirrors) mirror.copyCode(start, end);
    if (end > CODE_MARGIN && start <= CODE_MARGIN) this.#interrupt();
    return start;
  }

  set(address: number, word: number): void {
    this.fill(word, address, address + 1);
  }

  fill(word: number, start: number, end: number): void {
    this.words.fill(word, start, end);
    for (const mirror of this.mirrors) mirror.copyCode(start, end);
  }

  charge(bytes: number): void {
    this.bytes += bytes;
    this.engine.budget.used += bytes;
    if (bytes > 0) this.engine.symbols.noteGrowth(bytes);
  }

  addSite(unit: Unit, site: object): number {
    this.charge(SITE_BYTES);
    unit.sites.push(this.sites.length);
    return this.sites.push(site) - 1;
  }

  #start(): void {
    if (this.words.length === 0) this.words = new Int32Array(FIRST_INSTRUCTION + 256);
    this.top = FIRST_INSTRUCTION;
    // No unit has the number 0.
    this.sites = [undefined];
    this.append([instructionSet().codes.get(BACKTRACK)!]);
  }

  #setEntry(unit: Unit, address: number, slot: number): void {
    const at = (unit.frameHeader >>> 10) * Entry.SIZE;
    const { length } = this.entries;
    if (at >= length) this.entries = resized(this.entries, length, at + (at >>> 3 << 1) + 64);
    this.entries[at + Entry.ADDRESS] = address;
    this.entries[at + Entry.SLOT] = slot;
    for (const mirror of this.mirrors) mirror.copyEntries(at, at + Entry.SIZE);
  }

  /** The address of the `Link` through which instructions call `predicate`. */
  linkOf(predicate: Linked): number {
    if (predicate.link !== 0) return predicate.link;
    const { header, slots: arity } = predicate;
    const callInHost = [instructionSet().codes.get(CALL_IN_HOST)!, reasonToCall(header), arity, 0];
    this.linked.push(predicate);
    const words = [this.top + Link.STUB, Slot.INTERPRET_CALL, 0, ...callInHost];
    return predicate.link = this.append(words);
  }

  versionOf(link: number): number {
    return this.words[link + Link.VERSION];
  }

  #setLink({ link }: Linked, address: number, slot: number): void {
    this.set(link + Entry.ADDRESS, address);
    this.set(link + Entry.SLOT, slot || Slot.INTERPRET_CALL);
  }

  /** Has the instructions that call `entry` go straight to `unit`. */
  connect(machine: Machine, entry: Linked, unit: Unit): void {
    if (entry.link === 0 || this.#isConnected(entry, unit)) return;
    this.install(machine, unit);
    (unit.callers ??= new Set()).add(entry);
    this.#setLink(entry, unit.callAddress, unit.slot);
  }

  #isConnected({ link }: Linked, unit: Unit): boolean {
    return link !== 0 && this.words[link + Entry.ADDRESS] === unit.callAddress;
  }

  disconnect(entry: Predicate): void {
    const { link, reader } = entry;
    if (reader !== undefined) this.emptyCaches();
    if (link === 0) return;
    this.#setLink(entry, link + Link.STUB, 0);
    this.set(link + Link.VERSION, this.versionOf(link) + 1);
    for (const region of this.regions.filter(({ links }) => links.has(link))) {
      this.#dropRegion(region);
    }
  }

  /** Has `unit` run as the compiled function at `slot`, or with 0 as instructions. */
  #useSlot(unit: Unit, slot: number): void {
    unit.slot = slot;
    unit.earlierEntries = 0;
    for (const address of unit.tierings) {
      const isForFrames = address === unit.frameAddress + 1;
      const isCompiled = slot !== 0 && !unit.region!.unseenStarts.has(address - 1);
      this.set(address + Tiering.SLOT, isCompiled ? slot + Number(isForFrames) : 0);
      this.set(address + Tiering.COUNTDOWN, this.countdown);
    }
    if (unit.frameAddress !== 0) {
      this.#setEntry(unit, unit.frameAddress, slot === 0 ? Slot.INTERPRET_FRAME : slot + 1);
    }
    for (const entry of unit.callers ?? []) {
      if (this.#isConnected(entry, unit)) this.#setLink(entry, unit.callAddress, slot);
    }
  }

  /** It takes the place of the regions that its units have been in. */
  addRegion(region: Region): void {
    for (const unit of region.units) if (unit.region !== undefined) this.#dropRegion(unit.region);
    this.regions.push(region);
    this.nextSlot = region.firstSlot + region.slotCount;
    this.charge(region.bytes);
    for (const mirror of this.mirrors) mirror.loadRegions();
    region.units.forEach((unit, index) => {
      unit.region = region;
      this.#useSlot(unit, region.firstSlot + 2 * index);
    });
  }

  #dropRegion(region: Region): void {
    for (const unit of region.units) {
      unit.region = undefined;
      this.#useSlot(unit, 0);
    }
    this.regions = this.regions.filter((each) => each !== region);
    // Its slots are not used again until the code starts afresh.
    const slotBytes = SLOT_BYTES * region.slotCount;
    this.charge(slotBytes - region.bytes);
    this.garbageBytes += slotBytes;
    for (const mirror of this.mirrors) mirror.loadRegions();
    // A machine that is in a built-in may be about to return to it.
    this.#interrupt();
  }

  willRedefine(predicate: Predicate): void {
    const builtin = this.units.length > 0 ? this.engine.database.builtinFor(predicate) : undefined;
    // A wrapper is only ever called through a link.
    if (builtin !== undefined && builtin !== predicate.definition.wrapper) this.flush();
  }

  #interrupt(): void {
    for (const machine of this.running) machine.interrupt();
  }

  /** The words stay as they are, since a machine that is in a built-in has still to return there. */
  flush(): void {
    for (const region of this.regions) this.#dropRegion(region);
    for (const unit of this.units) this.#forget(unit);
    for (const predicate of this.linked) predicate.link = 0;
    this.units = [];
    this.linked = [];
    this.garbageBytes = this.bytes;
    this.entries.fill(0);
    for (const mirror of this.mirrors) mirror.copyEntries(0, this.entries.length);
    this.emptyCaches();
    this.#interrupt();
  }

  #forget(unit: Unit): void {
    for (const site of unit.sites) this.staleSites.push(site);
    unit.forgetCode();
  }

  emptyCaches(): void {
    if (this.top === 0) return;
    this.words.fill(0, ClosureCache.START, FIRST_INSTRUCTION);
    for (const mirror of this.mirrors) mirror.copyCode(ClosureCache.START, FIRST_INSTRUCTION);
  }

  /** Forgets what the symbol collector has found no use for, before its headers are used again. */
  prune(isLive: (holder: SymbolHolder) => boolean): void {
    this.units = this.units.filter((unit) => {
      if (isLive(unit)) return true;
      if (unit.region !== undefined) this.#dropRegion(unit.region);
      if (unit.frameAddress !== 0) this.#setEntry(unit, 0, Slot.HOST);
      this.garbageBytes += unit.bytes;
      this.#forget(unit);
      return false;
    });
    const count = this.linked.length;
    this.linked = this.linked.filter(isLive);
    this.garbageBytes += (count - this.linked.length) * LINK_BYTES;
    this.emptyCaches();
  }

  /** At a safe point: drops code that has become wrong, and frees that which is of no more use. */
  maintain(): void {
    const { symbols, database, budget } = this.engine;
    if (symbols.namesLastingAssignment !== this.assumesLastingAssignment) {
      this.assumesLastingAssignment = symbols.namesLastingAssignment;
      database.dependencies.invalidateAll();
    }
    if (this.running.length > 1) return;
    while (this.staleSites.length > 0) this.sites[this.staleSites.pop()!] = undefined;
    const tolerated = Math.min(LEAST_GARBAGE_BYTES, budget.limit / 64);
    if (this.garbageBytes <= Math.max(this.bytes / 2, tolerated)) return;
    this.flush();
    this.charge(-this.bytes);
    this.garbageBytes = 0;
    this.words = NO_WORDS;
    this.nextSlot = Slot.FIRST_COMPILED;
    this.staleSites = [];
    this.#start();
  }

  /** Notes that `machine` is running. If another is too, it gives the registers of that one. */
  enter(machine: Machine): Int32Array | undefined {
    const isNested = this.running.push(machine) > 1;
    return isNested ? this.words.slice(0, Register.COUNT) : undefined;
  }

  leave(outerRegisters: Int32Array | undefined): void {
    this.running.pop();
    if (outerRegisters !== undefined) this.words.set(outerRegisters);
  }
}
