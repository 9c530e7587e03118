/** Reading text by the line, by count or up to a separator. The lists that result are packed. */

import {
  type Cell,
  extension,
  type Machine,
  makeInteger,
  packText,
  smallInteger,
} from "../../machine/mod.ts";
import type { InputStream } from "../../streams/mod.ts";
import { expectText, optionalCount, unifyText } from "../arguments.ts";
import { END_OF_FILE } from "./characters.ts";
import { expectReadable, waitingForInput } from "./stream_arguments.ts";

function readLine(machine: Machine, stream: Cell, line: Cell, asCodes: boolean): boolean {
  const text = expectReadable(machine, stream, "text").readLine();
  if (text === undefined) return machine.unify(line, END_OF_FILE);
  machine.spend(text.length);
  return unifyText(machine, line, text, asCodes);
}

extension.search(
  "read_line_to_string(+Stream, ?Line)",
  "Reads the characters of the next line, without its end. At the end of Stream, Line is end_of_file.",
  waitingForInput((machine, stream, line) => readLine(machine, stream, line, false)),
);

extension.search(
  "read_line_to_codes(+Stream, ?Line)",
  "Reads the codes of the next line, without its end. At the end of Stream, Line is end_of_file.",
  waitingForInput((machine, stream, line) => readLine(machine, stream, line, true)),
);

/** Consumes text up to and including the first of `separators`; one that is `""` is the end. */
function takeField(stream: InputStream, separators: string): { text: string; separator: string } {
  for (let index = 0;;) {
    const text = stream.buffered;
    while (index < text.length) {
      const character = String.fromCodePoint(text.codePointAt(index)!);
      index += character.length;
      if (!separators.includes(character)) continue;
      stream.skip(index);
      return { text: text.slice(0, index - character.length), separator: character };
    }
    if (stream.more()) continue;
    stream.skip(index);
    return { text, separator: "" };
  }
}

extension.search(
  "get_line_to_chars(+Stream, ?Chars, ?Tail)",
  "Reads the next line, with its line feed, as the characters from Chars up to Tail.",
  waitingForInput((machine, stream, line, tail) => {
    const { text, separator } = takeField(expectReadable(machine, stream, "text"), "\n");
    machine.spend(text.length);
    return machine.unify(line, packText(machine, text + separator, tail, false));
  }),
);

function withoutPadding(text: string, padding: string): string {
  if (padding === "") return text;
  const stripped = new Set(padding);
  let [start, end, at] = [0, 0, 0];
  for (const character of text) {
    if (!stripped.has(character)) {
      if (end === 0) start = at;
      end = at + character.length;
    }
    at += character.length;
  }
  return text.slice(start, end);
}

extension.search(
  "read_string(+Stream, +Separators, +Padding, ?Separator, ?String)",
  "Reads String up to one of Separators, whose code is Separator (-1 at the end), and strips Padding.",
  waitingForInput((machine, stream, separators, padding, code, string) => {
    const [ends, stripped] = [expectText(machine, separators), expectText(machine, padding)];
    const { text, separator } = takeField(expectReadable(machine, stream, "text"), ends);
    machine.spend(text.length);
    return machine.unify(code, smallInteger(separator.codePointAt(0) ?? -1)) &&
      unifyText(machine, string, withoutPadding(text, stripped));
  }),
);

const readCharacters = waitingForInput((machine, cell, length, characters) => {
  const wanted = optionalCount(machine, length);
  const stream = expectReadable(machine, cell, "text");
  const start = stream.position.characters;
  const text = stream.readText(wanted ?? Infinity);
  machine.spend(text.length);
  return unifyText(machine, characters, text) && (wanted !== undefined ||
    machine.unify(length, makeInteger(machine, stream.position.characters - start)));
});

extension.search(
  "get_n_chars(+Stream, ?Count, ?Chars)",
  "Reads Count characters, or as many as are left. If Count is unbound, reads and counts them all.",
  readCharacters,
);

extension.search(
  "read_string(+Stream, ?Count, ?String)",
  "The same as get_n_chars/3.",
  readCharacters,
);
