/**
 * The compiler: it turns the hot parts of the engine's code into WebAssembly.
 *
 * | Step | File |
 * | --- | --- |
 * | Choose the units that are to share a function | `regions.ts` |
 * | Read their instructions back, with the paths that those have taken | `decode.ts` |
 * | Put the blocks in order, and work out which registers are live | `flow_graph.ts` |
 * | Expand each instruction's definition, with registers as locals | `region_writer.ts`, `unit_writer.ts`, `operands.ts` |
 * | Leave out the tests whose outcome is known | `folding_writer.ts`, `facts.ts` |
 * | Write the bytes | `function_writer.ts`, `module_writer.ts` |
 *
 * Compiled code makes the same frames and choice points as the interpreter, and hands it whatever
 * it has no code for. Its bytes hold numbers only, never a program's text.
 *
 * @module
 */

import {
  Arena,
  type Compiler,
  type Machine,
  type Region,
  type Unit,
} from "../machine/engine_code.ts";
import { FlowGraph } from "./flow_graph.ts";
import { regionModule } from "./module_writer.ts";
import { RegionWriter } from "./region_writer.ts";
import { countsFor, type Group, RegionPlanner } from "./regions.ts";

export { FunctionWriter } from "./function_writer.ts";
export * from "./linkage.ts";
export { interpreterModule } from "./module_writer.ts";

export interface CompilerOptions {
  /** The inferences before a query moves to WebAssembly. With 0 all do at once, for tests. */
  leaseAfter?: number;
  /** The entries before a unit is compiled. For tests, 0 compiles every path and `null` nothing. */
  threshold?: number | null;
  /** Is told of each unit that is compiled. */
  onCompile?: (unit: Unit) => void;
}

/** Moving costs a few milliseconds the first time, and JavaScript is slow until V8 has warmed up. */
const DEFAULT_LEASE_AFTER = 3000;
/** By then, interpreting a unit has cost about as much time as compiling it will. */
const DEFAULT_THRESHOLD = 20_000;

/** What V8 keeps for each byte of a module, in its two tiers of machine code. */
const BYTES_PER_BYTE = 12;
const MODULE_BYTES = 16_000;
/** With a threshold of 0, a predicate of up to so many clauses has them all made and compiled. */
const MOST_CLAUSES_AT_ONCE = 96;

function compileRegion(
  machine: Machine,
  words: Int32Array,
  { graphs, patience }: Group,
  assumedPaths: number,
): Region {
  const { code } = machine.engine;
  const [firstSlot, slotCount] = [code.nextSlot, 2 * graphs.length];
  const counts = code.append(countsFor(patience));
  const plan = { graphs, firstSlot, counts, assumedPaths };
  const { writer, links } = new RegionWriter(machine, words, plan);
  const unseenStarts = graphs.flatMap((graph) =>
    [graph.unit.callAddress, graph.unit.frameAddress].filter((start) => !graph.hasRun(start))
  );
  return {
    module: new WebAssembly.Module(regionModule(writer, firstSlot, slotCount)),
    firstSlot,
    slotCount,
    units: graphs.map(({ unit }) => unit),
    unseenStarts: new Set(unseenStarts),
    links,
    counts,
    patience,
    size: graphs.reduce((sum, { size }) => sum + size, 0),
    bytes: BYTES_PER_BYTE * writer.size + MODULE_BYTES,
  };
}

export function createCompiler(options: CompilerOptions = {}): Compiler {
  const { leaseAfter = DEFAULT_LEASE_AFTER, threshold = DEFAULT_THRESHOLD, onCompile } = options;
  const assumedPaths = threshold === 0 ? -1 : 0;
  return {
    leaseAfter,
    threshold: threshold ?? undefined,
    compile(machine: Machine, words: Int32Array): void {
      const { code, budget } = machine.engine;
      // Short of memory, slower code is better than none.
      const hasRoom = (): boolean =>
        code.bytes <= budget.limit / 8 && budget.availableToLast >= 16 * MODULE_BYTES &&
        code.top < words.length / 2;
      if (threshold === null || !hasRoom()) return;
      const graphOf = (unit: Unit): FlowGraph => {
        if (threshold === 0) unit.assembleRest(machine, MOST_CLAUSES_AT_ONCE);
        return new FlowGraph(code, words, unit, assumedPaths);
      };
      for (const group of new RegionPlanner(code, words, threshold, graphOf).plan()) {
        if (!hasRoom()) return;
        code.addRegion(compileRegion(machine, words, group, assumedPaths));
        for (const { unit } of group.graphs) onCompile?.(unit);
      }
    },
  };
}

/** For a process that is there to run one instance, which may as well start in WebAssembly. */
export function createEagerCompiler(): Compiler {
  try {
    Arena.warmUp();
  } catch (error) {
    // The host has no room for a memory, so queries will stay in JavaScript.
    if (!(error instanceof RangeError)) throw error;
  }
  return createCompiler({ leaseAfter: 0 });
}
