// Generates both forms of the interpreter from the instruction set. Run it with
// `deno task interpreter`.

import {
  COMPILED_PARAMETERS,
  FunctionWriter,
  INTERPRET,
  interpreterModule,
  START,
} from "../../lib/compiler/mod.ts";
import {
  type Callee,
  code,
  codeFor,
  Entry,
  Exit,
  give,
  instructionSet,
  type Int,
  localPlace,
  type Output,
  type Place,
  publish,
  Reason,
  State,
  state,
  when,
  writeTo,
} from "../../lib/machine/engine_code.ts";
import { JavaScriptWriter } from "./javascript_writer.ts";
import { writeInterpreter } from "./main_loop.ts";
import { pack } from "./pack.ts";

export const RUN = new URL("../../lib/machine/run/", import.meta.url);

const HEADING = "// Generated from `instructions/` by `deno task interpreter`. Don't edit.\n" +
  "// deno-fmt-ignore-file\n";

function write<W extends Output>(
  writer: W,
  count: number,
  body: (writer: W, parameters: Place[]) => void,
): W {
  writeTo(writer, () => body(writer, Array.from({ length: count }, (_, i) => localPlace(i))));
  return writer;
}

function defineRoutine({ define, result }: Callee, parameters: Int[]): void {
  define!(...parameters);
  if (result === undefined) give();
}

function javaScriptForm(): string {
  const print = (callee: Callee, body: (writer: JavaScriptWriter, parameters: Int[]) => void) =>
    write(new JavaScriptWriter(callee), callee.parameters.length, body).finish();
  const routines = instructionSet().routines.map((routine) =>
    print(routine, (_, parameters) => defineRoutine(routine, parameters))
  );
  return `${HEADING}// deno-lint-ignore-file no-empty prefer-const\n\n` +
    'import type { Machine } from "../machine.ts";\nimport * as host from "./host_calls.ts";\n\n' +
    `${[print(INTERPRET, writeInterpreter), ...routines].join("\n\n")}\n`;
}

function writeStart(writer: FunctionWriter, [top, frame, address, slot]: Place[]): void {
  when(slot.ne(0), () => writer.tailCallSlot(slot, { top, frame }));
  writer.tailCall(INTERPRET, [top, frame, address]);
}

function writeInterpretFrame(writer: FunctionWriter, [top, frame]: Place[]): void {
  const inHost = new Exit(() => {
    publish({ top, frame });
    give(Reason.FRAME);
  });
  const address = codeFor(frame, Entry.ADDRESS, inHost);
  writer.tailCall(INTERPRET, [top, frame, address]);
}

function writeInterpretCall(writer: FunctionWriter, [top, frame]: Place[]): void {
  writer.tailCall(INTERPRET, [top, frame, code.at(state.at(State.callee).add(Entry.ADDRESS))]);
}

function webAssemblyForm(): string {
  const print = (count: number, body: (writer: FunctionWriter, parameters: Place[]) => void) =>
    write(new FunctionWriter(count), count, body);
  const bytes = interpreterModule([
    ...instructionSet().routines.map((routine) =>
      print(routine.parameters.length, (_, parameters) => defineRoutine(routine, parameters))
    ),
    print(INTERPRET.parameters.length, writeInterpreter),
    print(START.parameters.length, writeStart),
    // In the order of `Slot`.
    print(COMPILED_PARAMETERS.length, writeInterpretFrame),
    print(COMPILED_PARAMETERS.length, writeInterpretCall),
  ]);
  // This throws if the module is not valid.
  new WebAssembly.Module(bytes);
  return `${HEADING}\nexport const MODULE_LENGTH = ${bytes.length};\n` +
    `export const PACKED_MODULE = "${pack(bytes)}";\n`;
}

/** The text of each generated module, by its name. */
export function generate(): Map<string, string> {
  return new Map([["interpreter.ts", javaScriptForm()], [
    "interpreter_module.ts",
    webAssemblyForm(),
  ]]);
}

if (import.meta.main) {
  for (const [file, text] of generate()) Deno.writeTextFileSync(new URL(file, RUN), text);
}
