/**
 * Writes the one function for a region.
 *
 * The function is a loop round a search for the code of a frame, or of a slot of the table. A return
 * or a backtrack goes round, and code that is not the region's is reached by a tail call, so the
 * native stack never grows. Units come before those that they call, so that most calls are
 * plain jumps with the arguments in locals. Other calls pass them in memory, as the interpreter does.
 */

import {
  block,
  call,
  code,
  codeFor,
  type CodeSpace,
  type Destination,
  Entry,
  Exit,
  field,
  give,
  hold,
  Host,
  type Int,
  int,
  type IntLike,
  type LabelDestination,
  localPlace,
  type Machine,
  type Place,
  popChoice,
  publish,
  rarely,
  Reason,
  RegionCounts,
  State,
  state,
  Tag,
  when,
  writeTo,
} from "../machine/engine_code.ts";
import type { FlowGraph } from "./flow_graph.ts";
import { FoldingWriter } from "./folding_writer.ts";
import { COMPILED_PARAMETERS, INTERPRET } from "./linkage.ts";
import { searchInCode } from "./operands.ts";
import { type RegionControl, UnitWriter } from "./unit_writer.ts";

export interface RegionPlan {
  readonly graphs: readonly FlowGraph[];
  readonly firstSlot: number;
  /** The address of its `RegionCounts`. */
  readonly counts: number;
  readonly assumedPaths: number;
}

/** A unit whose blocks of WebAssembly have been opened: its ways in, and what writes its code. */
interface Layout {
  readonly byCall?: LabelDestination;
  readonly byFrame?: LabelDestination;
  write(): void;
}

export class RegionWriter implements RegionControl {
  readonly writer = new FoldingWriter(COMPILED_PARAMETERS.length);
  readonly top = localPlace(0);
  readonly frame = localPlace(1);
  /**
   * Where to go: the header of a frame, which is odd, or twice a slot. On the way out, it has an
   * address to interpret or a reason instead.
   */
  private readonly next = localPlace(2);
  readonly space: CodeSpace;
  readonly assumedPaths: number;
  readonly mayWake: boolean;
  backtrack!: Destination;
  /** The links that calls have gone past, straight to the code that they lead to. */
  readonly links = new Set<number>();

  readonly #registers = new Map<number, Place>();
  /** In a unit that calls itself: whether the code is entered by a frame, rather than a call. */
  private readonly isRetry = this.writer.newLocal();
  readonly #byCallAddress: ReadonlyMap<number, FlowGraph>;
  /** Where a call of each unit goes, for as long as that can be reached by a jump. */
  readonly #starts = new Map<FlowGraph, Destination>();
  #dispatch!: Destination;
  #returning!: Destination;
  #interpreting!: Destination;
  #leaving!: Destination;

  constructor(machine: Machine, readonly words: Int32Array, private readonly plan: RegionPlan) {
    this.space = machine.engine.code;
    this.mayWake = machine.engine.usesAttributes;
    this.assumedPaths = plan.assumedPaths;
    this.#byCallAddress = new Map(plan.graphs.map((graph) => [graph.unit.callAddress, graph]));
    writeTo(this.writer, () => this.#write());
  }

  register(number: number): Place {
    let place = this.#registers.get(number);
    if (place === undefined) this.#registers.set(number, place = this.writer.newLocal());
    return place;
  }

  #calleeOf(link: number): FlowGraph | undefined {
    return this.#byCallAddress.get(this.words[link + Entry.ADDRESS]);
  }

  #slotOf(graph: FlowGraph): number {
    return this.plan.firstSlot + 2 * this.plan.graphs.indexOf(graph);
  }

  #goTo(destination: Destination, next: IntLike): void {
    this.next.set(next);
    destination.jump();
  }

  call(link: number, arity: number): void {
    const callee = this.#calleeOf(link);
    if (callee !== undefined) this.links.add(link);
    const start = callee && this.#starts.get(callee);
    if (start !== undefined) return start.jump();
    for (let i = 0; i < arity; i++) code.at(i).set(this.register(i));
    if (callee === undefined) this.callWithSpilled(int(link));
    else this.#goTo(this.#dispatch, 2 * this.#slotOf(callee));
  }

  callWithSpilled(link: Int): void {
    state.at(State.callee).set(link);
    this.#goTo(this.#dispatch, code.at(link.add(Entry.SLOT)).shl(1));
  }

  proceed(): void {
    this.#returning.jump();
  }

  leave(reason: IntLike): void {
    this.#goTo(this.#leaving, reason);
  }

  interpretFrom(address: number): void {
    this.#goTo(this.#interpreting, address);
  }

  #countDown(count: number): void {
    const countdown = code.at(this.plan.counts + count);
    const left = hold(countdown.sub(1));
    countdown.set(left);
    rarely(left.eq(0), () => call(Host.noteHot));
  }

  #write(): void {
    const { writer, next } = this;
    next.set(next.shl(1));
    this.#leaving = writer.openPlainBlock();
    this.#interpreting = writer.openPlainBlock();
    const elsewhere = writer.openPlainBlock();
    this.#dispatch = writer.openLoop();
    this.#returning = writer.openPlainBlock();
    this.backtrack = writer.openPlainBlock();
    this.#writeUnits(elsewhere);

    writer.closeBlock();
    writer.inScope(() => {
      popChoice(this, Entry.SLOT);
      this.proceed();
    });
    writer.closeBlock();
    this.#goTo(this.#dispatch, field(this.frame, Tag.STRUCT));
    writer.closeLoop();

    writer.closeBlock();
    block(() => {
      this.#countDown(RegionCounts.DEPARTURES);
      writer.tailCallSlot(next.shru(1), this);
    });
    writer.startAfresh([]);
    writer.closeBlock();
    this.#countDown(RegionCounts.EXITS);
    writer.tailCall(INTERPRET, [this.top, this.frame, next]);
    writer.closeBlock();
    writer.startAfresh([]);
    publish(this);
    give(next);
  }

  /** The units, each before all those that it calls unless they call it too. */
  #inOrderOfCalls(): FlowGraph[] {
    const finished: FlowGraph[] = [];
    const seen = new Set<FlowGraph>();
    const visit = (graph: FlowGraph | undefined): void => {
      if (graph === undefined || seen.has(graph)) return;
      seen.add(graph);
      for (const link of graph.links) visit(this.#calleeOf(link));
      finished.push(graph);
    };
    this.plan.graphs.forEach(visit);
    return finished.reverse();
  }

  #callsItself(graph: FlowGraph): boolean {
    return [...graph.links].some((link) => this.#calleeOf(link) === graph);
  }

  #writeUnits(elsewhere: LabelDestination): void {
    const { writer } = this;
    const ordered = this.#inOrderOfCalls();
    const layouts = new Map(
      ordered.toReversed().map((
        graph,
      ) => [
        graph,
        this.#callsItself(graph) ? this.#openLoopingUnit(graph) : this.#openUnit(graph),
      ]),
    );
    const table = this.plan.graphs.flatMap((graph) => {
      const { byCall = elsewhere, byFrame = elsewhere } = layouts.get(graph)!;
      return [byCall.label, byFrame.label];
    });
    writer.startAfresh([]);
    when(this.next.and(1).ne(0), () => this.#findFrame(layouts, elsewhere));
    const position = this.next.shru(1).sub(this.plan.firstSlot);
    writer.jumpThroughTable(position, [...table, elsewhere.label]);
    for (const graph of ordered) layouts.get(graph)!.write();
  }

  /** Comparing headers takes one load, where finding the slot would take three in a row. */
  #findFrame(layouts: ReadonlyMap<FlowGraph, Layout>, elsewhere: Destination): void {
    const takers = [...layouts].filter(([{ unit }]) => unit.frameAddress !== 0);
    const pairs = takers.map(([{ unit }], index): [number, number] => [unit.frameHeader, index]);
    searchInCode(this.next, pairs, -1, ({ value: index }) => {
      if (index >= 0) return takers[index][1].byFrame!.jump();
      const inHost = new Exit(() => this.leave(Reason.FRAME));
      this.#goTo(elsewhere, codeFor(this.frame, Entry.SLOT, inHost).shl(1));
    });
  }

  #argumentsOf({ unit }: FlowGraph): Place[] {
    return Array.from({ length: unit.arity }, (_, index) => this.register(index));
  }

  #loadArguments(graph: FlowGraph): void {
    this.#argumentsOf(graph).forEach((register, index) => register.set(code.at(index)));
  }

  #writeBlocks(body: UnitWriter, graph: FlowGraph): void {
    const { callAddress, frameAddress } = graph.unit;
    body.write((address) => {
      if (address === callAddress) this.writer.startAfresh(this.#argumentsOf(graph));
      else if (address === frameAddress) this.writer.startAfresh([]);
    });
    this.#starts.delete(graph);
  }

  #openUnit(graph: FlowGraph): Layout {
    const { callAddress, frameAddress } = graph.unit;
    const body = new UnitWriter(this, graph);
    body.open();
    const byFrame = frameAddress === 0 ? undefined : body.labelOf(frameAddress);
    if (callAddress === 0) return { byFrame, write: () => this.#writeBlocks(body, graph) };
    const start = body.labelOf(callAddress);
    this.#starts.set(graph, start);
    const write = (): void => {
      this.writer.closeBlock();
      this.#loadArguments(graph);
      start.jump();
      this.#writeBlocks(body, graph);
    };
    return { byFrame, byCall: this.writer.openPlainBlock(), write };
  }

  /** A loop has only one way in. So a frame takes that too, and {@link isRetry} tells it apart. */
  #openLoopingUnit(graph: FlowGraph): Layout {
    const { writer, isRetry } = this;
    const { callAddress, frameAddress } = graph.unit;
    const takesFrames = frameAddress !== 0 && graph.hasRun(frameAddress);
    const [beforeLoop, byJump, byCall, byFrame] = [0, 1, 2, 3].map(() => writer.openPlainBlock());
    this.#starts.set(graph, byJump);
    const write = (): void => {
      writer.closeBlock();
      if (takesFrames) {
        for (const register of this.#argumentsOf(graph)) writer.discard(register);
        isRetry.set(1);
        beforeLoop.jump();
      } else this.interpretFrom(frameAddress);
      writer.closeBlock();
      this.#loadArguments(graph);
      writer.closeBlock();
      if (takesFrames) isRetry.set(0);
      writer.closeBlock();

      const again = writer.openLoop();
      writer.startAfresh([]);
      const goRound = (): void => {
        if (takesFrames) isRetry.set(0);
        again.jump();
      };
      this.#starts.set(graph, new Exit(goRound));
      const body = new UnitWriter(this, graph);
      body.open();
      if (takesFrames) body.labelOf(frameAddress).jumpIf(isRetry.ne(0));
      body.labelOf(callAddress).jump();
      this.#writeBlocks(body, graph);
      writer.closeLoop();
    };
    return { byCall, byFrame, write };
  }
}
