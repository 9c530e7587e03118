/** Reading and writing one character, code or byte (ISO 8.12, 8.13). */

import {
  type Cell,
  characterAtom,
  evaluateCell,
  extension,
  isCharacter,
  isInteger,
  iso,
  isSmallInteger,
  isVariable,
  knownAtom,
  type Machine,
  makeNumber,
  representationError,
  smallInteger,
  smallValue,
  typeError,
} from "../../machine/mod.ts";
import { exhausted, type InputStream } from "../../streams/mod.ts";
import {
  expectCharacter,
  expectCode,
  expectInteger,
  isCharacterCode,
  wrongType,
} from "../arguments.ts";
import { currentStreams, emit } from "./services.ts";
import {
  expectBoundStream,
  expectOutput,
  expectReadable,
  waitingForInput,
  withOptionalStream,
} from "./stream_arguments.ts";

export const END_OF_FILE: Cell = knownAtom("end_of_file");
const END_CODE = smallInteger(-1);

function isByte(cell: Cell): boolean {
  return isSmallInteger(cell) && smallValue(cell) >= 0 && smallValue(cell) <= 255;
}

/** `take` gives a code point or a byte, or -1 at the end. */
type Take = (stream: InputStream) => number;

function readCharacter(machine: Machine, stream: Cell, character: Cell, take: Take): boolean {
  expectBoundStream(stream);
  if (!isVariable(character) && !isCharacter(character) && character !== END_OF_FILE) {
    throw typeError(machine, "in_character", character);
  }
  const code = take(expectReadable(machine, stream, "text"));
  return machine.unify(character, code < 0 ? END_OF_FILE : characterAtom(code));
}

function readCode(machine: Machine, stream: Cell, code: Cell, take: Take): boolean {
  expectBoundStream(stream);
  if (!isVariable(code) && !isInteger(machine, code)) throw typeError(machine, "integer", code);
  const input = expectReadable(machine, stream, "text");
  if (!isVariable(code) && !isCharacterCode(code) && code !== END_CODE) {
    throw representationError(machine, "in_character_code");
  }
  return machine.unify(code, smallInteger(take(input)));
}

function readByte(machine: Machine, stream: Cell, byte: Cell, take: Take): boolean {
  expectBoundStream(stream);
  if (!isVariable(byte) && !isByte(byte) && byte !== END_CODE) {
    throw typeError(machine, "in_byte", byte);
  }
  return machine.unify(byte, smallInteger(take(expectReadable(machine, stream, "binary"))));
}

function declareReader(
  signature: string,
  summary: string,
  read: typeof readCode,
  take: Take,
): void {
  const code = waitingForInput((machine, stream, item) => read(machine, stream, item, take));
  withOptionalStream(iso.search, "input", signature, summary, code);
}

declareReader(
  "get_char(+Stream, ?Char)",
  "Reads the next character of Stream, or end_of_file.",
  readCharacter,
  (stream) => stream.getCode(),
);

declareReader(
  "peek_char(+Stream, ?Char)",
  "Char is the next character of Stream, or end_of_file, and stays unread.",
  readCharacter,
  (stream) => stream.peekCode(),
);

declareReader(
  "get_code(+Stream, ?Code)",
  "Reads the code of the next character of Stream, or -1.",
  readCode,
  (stream) => stream.getCode(),
);

declareReader(
  "peek_code(+Stream, ?Code)",
  "Code is that of the next character of Stream, or -1, and stays unread.",
  readCode,
  (stream) => stream.peekCode(),
);

declareReader(
  "get_byte(+Stream, ?Byte)",
  "Reads the next byte of Stream, or -1.",
  readByte,
  (stream) => stream.getByte(),
);

declareReader(
  "peek_byte(+Stream, ?Byte)",
  "Byte is the next byte of Stream, or -1, and stays unread.",
  readByte,
  (stream) => stream.peekByte(),
);

withOptionalStream(
  iso.deterministic,
  "output",
  "put_char(+Stream, +Char)",
  "Writes the character Char to Stream.",
  (machine, stream, character) => {
    expectBoundStream(stream);
    const text = String.fromCodePoint(expectCharacter(machine, character));
    return emit(machine, expectOutput(machine, stream, "text"), text);
  },
);

withOptionalStream(
  iso.deterministic,
  "output",
  "put_code(+Stream, +Code)",
  "Writes the character with Code to Stream.",
  (machine, stream, code) => {
    expectBoundStream(stream);
    expectInteger(machine, code);
    const output = expectOutput(machine, stream, "text");
    return emit(machine, output, String.fromCodePoint(expectCode(machine, code)));
  },
);

withOptionalStream(
  iso.deterministic,
  "output",
  "put_byte(+Stream, +Byte)",
  "Writes Byte to Stream.",
  (machine, stream, byte) => {
    expectBoundStream(stream);
    if (!isByte(byte)) throw wrongType(machine, "byte", byte);
    expectOutput(machine, stream, "binary").writeByte(smallValue(byte));
    return true;
  },
);

withOptionalStream(
  iso.deterministic,
  "output",
  "nl(+Stream)",
  "Ends the line on Stream.",
  (machine, stream) => emit(machine, expectOutput(machine, stream, "text"), "\n"),
);

withOptionalStream(
  extension.deterministic,
  "output",
  "tab(+Stream, +Count)",
  "Writes as many spaces to Stream as the expression Count says.",
  (machine, stream, expression) => {
    const output = expectOutput(machine, stream, "text");
    const count = expectInteger(machine, makeNumber(machine, evaluateCell(machine, expression)));
    const { textLimit } = currentStreams(machine).table;
    if (count > textLimit) throw exhausted("memory", `more than ${textLimit} spaces`);
    // In pieces, between which the deadline is checked.
    for (let left = Number(count); left > 0; left -= 1 << 16) {
      emit(machine, output, " ".repeat(Math.min(left, 1 << 16)));
    }
    return true;
  },
);
