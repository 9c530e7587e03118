/** `split_string/4`, on the bytes of packed text. */

import {
  type Cell,
  codePointAt,
  extension,
  type Machine,
  makeCons,
  NIL,
  packText,
  textStart,
  widthOf,
} from "../../machine/mod.ts";
import { expectText } from "../arguments.ts";
import { copyText, endOfWholeRun } from "./runs.ts";

class CharacterSet {
  /** A bit for each ASCII character. */
  private readonly ascii = [0, 0, 0, 0];
  private others: Set<number> | undefined = undefined;

  constructor(members: string) {
    for (let i = 0; i < members.length; i++) {
      const code = members.codePointAt(i)!;
      if (code < 0x80) this.ascii[code >> 5] |= 1 << code;
      else (this.others ??= new Set()).add(code);
      if (code > 0xffff) i++;
    }
  }

  /** Whether the character at a byte address is a member. */
  hasAt(bytes: Uint8Array, at: number): boolean {
    const first = bytes[at];
    if (first < 0x80) return (this.ascii[first >> 5] >> first & 1) !== 0;
    return this.others !== undefined && this.others.has(codePointAt(bytes, at));
  }

  /** The first address from `at` up to `end` at which membership is `isMember`, or else `end`. */
  find(bytes: Uint8Array, at: number, end: number, isMember: boolean): number {
    while (at < end && this.hasAt(bytes, at) !== isMember) at += widthOf(bytes[at]);
    return at;
  }

  /** Where the text from `start` to `end` ends, without the members at its end. */
  trimEnd(bytes: Uint8Array, start: number, end: number): number {
    while (end > start) {
      let last = end - 1;
      while ((bytes[last] & 0xc0) === 0x80) last--;
      if (!this.hasAt(bytes, last)) break;
      end = last;
    }
    return end;
  }
}

function split(
  machine: Machine,
  start: number,
  end: number,
  separators: CharacterSet,
  padding: CharacterSet,
): Cell {
  end = padding.trimEnd(machine.bytes, start, end);
  let fields = NIL;
  let followsPadding = true;
  for (let lastTail = 0;; lastTail = machine.top - 1) {
    const { bytes } = machine;
    // Separators that are also padding count as one, with any padding between them.
    if (followsPadding) start = padding.find(bytes, start, end, false);
    const stop = separators.find(bytes, start, end, true);
    const first = padding.find(bytes, start, stop, false);
    const cell = makeCons(
      machine,
      copyText(machine, first, padding.trimEnd(bytes, first, stop)),
      NIL,
    );
    if (lastTail === 0) fields = cell;
    else machine.heap[lastTail] = cell;
    machine.spend(stop - start + 8);
    if (stop === end) return fields;
    followsPadding = padding.hasAt(bytes, stop);
    start = stop + widthOf(bytes[stop]);
  }
}

extension.deterministic(
  "split_string(+Text, +Separators, +Padding, ?Strings)",
  "Splits Text at each character of Separators, and strips the characters of Padding from the parts.",
  (machine, text, separators, padding, strings) => {
    let end = endOfWholeRun(machine, text);
    if (end === 0) {
      text = packText(machine, expectText(machine, text), NIL, false);
      end = endOfWholeRun(machine, text);
    }
    const fields = split(
      machine,
      text === NIL ? end : textStart(text),
      end,
      new CharacterSet(expectText(machine, separators)),
      new CharacterSet(expectText(machine, padding)),
    );
    return machine.unify(strings, fields);
  },
);
