/** Puts functions together as a WebAssembly module. */

import { Base, type Callee, Slot } from "../machine/engine_code.ts";
import { name, pushSigned, sized, TypeCode, unsigned, vector } from "./bytes.ts";
import type { FunctionWriter } from "./function_writer.ts";
import { COMPILED_PARAMETERS, COMPILED_TYPE, hostFunctions, sharedFunctions } from "./linkage.ts";

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = {
  CUSTOM: 0,
  TYPE: 1,
  IMPORT: 2,
  FUNCTION: 3,
  TABLE: 4,
  EXPORT: 7,
  ELEMENT: 9,
  CODE: 10,
};
const Kind = { FUNCTION: 0, TABLE: 1, MEMORY: 2 };
const FUNCTION_TYPE = 0x60;
const [I32_CONST, END] = [0x41, 0x0b];

function section(id: number, contents: readonly number[]): number[] {
  return [id].concat(sized(contents));
}

function typeOf({ parameters, takesReals, result }: Callee): number[] {
  const parameter = TypeCode[takesReals ? "real" : "int"];
  return [
    FUNCTION_TYPE,
    ...sized(parameters.map(() => parameter)),
    ...sized(result === undefined ? [] : [TypeCode[result]]),
  ];
}

/** The function at an index has the type after that index, since the first is `COMPILED_TYPE`. */
function typeSection(): number[] {
  const compiled: Callee = { name: "", parameters: COMPILED_PARAMETERS, result: "int" };
  return section(
    Section.TYPE,
    vector([compiled, ...hostFunctions(), ...sharedFunctions()].map(typeOf)),
  );
}

function functionImports(module: string, callees: readonly Callee[], first: number): number[][] {
  return callees.map((
    callee,
    i,
  ) => [...name(module), ...name(callee.name), Kind.FUNCTION, first + i + 1]);
}

/**
 * Deno checks the bounds of every access with instructions. It takes half as many if the memory is
 * known to reach past the access's constant offset, of which the heap's base is the largest.
 */
const LEAST_PAGES = (Base.heap >>> 16) + 16;

function commonImports(): number[][] {
  const memory = [...name("arena"), ...name("memory"), Kind.MEMORY, 0, ...unsigned(LEAST_PAGES)];
  return [memory, ...functionImports("host", hostFunctions(), 0)];
}

/** Fills the table from `slot`, with functions that are counted from the end of the shared ones. */
function elementSection(slot: number, functions: readonly number[]): number[] {
  const first = hostFunctions().length + sharedFunctions().length;
  const offset = [I32_CONST];
  pushSigned(offset, slot);
  const indexes = vector(functions.map((each) => unsigned(first + each)));
  return section(Section.ELEMENT, vector([[0, ...offset, END].concat(indexes)]));
}

/** The hints tell V8 which paths are rare, so that it spills registers on those alone. */
function codeSections(functions: readonly FunctionWriter[], firstIndex: number): number[] {
  const finished = functions.map((each) => each.finish());
  const hints = vector(finished.map(({ hints }, i) => unsigned(firstIndex + i).concat(hints)));
  return section(Section.CUSTOM, name("metadata.code.branch_hint").concat(hints))
    .concat(section(Section.CODE, vector(finished.map(({ body }) => sized(body)))));
}

/** @param functions The shared functions in their order, and then those that start the table. */
export function interpreterModule(functions: readonly FunctionWriter[]): Uint8Array<ArrayBuffer> {
  const first = hostFunctions().length;
  const shared = sharedFunctions();
  const slots = functions.length - shared.length;
  const types = functions.map((_, i) => [i < shared.length ? first + i + 1 : COMPILED_TYPE]);
  const exports = shared.map((callee, i) => [...name(callee.name), Kind.FUNCTION, first + i]);
  return new Uint8Array(PREAMBLE.concat(
    typeSection(),
    section(Section.IMPORT, vector(commonImports())),
    section(Section.FUNCTION, vector(types)),
    section(Section.TABLE, vector([[TypeCode.function, 0, Slot.FIRST_COMPILED]])),
    section(Section.EXPORT, vector([...exports, [...name("table"), Kind.TABLE, 0]])),
    elementSection(Slot.INTERPRET_FRAME, Array.from({ length: slots }, (_, i) => i)),
    codeSections(functions, first),
  ));
}

let regionStart: number[] | undefined = undefined;

/** A module whose instances put `body` in so many slots of the interpreter's table. */
export function regionModule(
  body: FunctionWriter,
  firstSlot: number,
  slotCount: number,
): Uint8Array<ArrayBuffer> {
  const table = [...name("interpreter"), ...name("table"), Kind.TABLE, TypeCode.function, 0, 0];
  regionStart ??= PREAMBLE.concat(
    typeSection(),
    section(
      Section.IMPORT,
      vector([
        ...commonImports(),
        ...functionImports("interpreter", sharedFunctions(), hostFunctions().length),
        table,
      ]),
    ),
  );
  return new Uint8Array(regionStart.concat(
    section(Section.FUNCTION, vector([[COMPILED_TYPE]])),
    elementSection(firstSlot, new Array(slotCount).fill(0)),
    codeSections([body], hostFunctions().length + sharedFunctions().length),
  ));
}
