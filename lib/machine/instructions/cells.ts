/** Cells, as the engine's code takes them apart and binds them. `data/cells.ts` has the layout. */

import { Int, int, type IntLike, type Test } from "../builder/expressions.ts";
import {
  type Branch,
  call,
  type Callee,
  type Destination,
  give,
  hold,
  isWebAssembly,
  Place,
  rarely,
  variable,
  when,
  whileTrue,
} from "../builder/statements.ts";
import { Mark, Tag, TEXT_END } from "../data/cells.ts";
import type { Paths } from "./definition.ts";
import { Host } from "./host.ts";
import { Deref, heap, Path, State, state, trail } from "./layout.ts";

/** Sets of the values of a cell's low four bits. Packed text has two bits of its address there. */
export const Tags = { SIMPLE: 1 << Tag.INT | 1 << Tag.ATOM, TEXT: 0xcccc, ANY: 0xffff } as const;

export function hasTag(cell: Int, tag: number): Test {
  // The first takes the processor one instruction fewer, and the second JavaScript's parser.
  const how = isWebAssembly() ? cell.sub(tag).and(15).eq(0) : cell.and(15).eq(tag);
  return cell.isTagged(1 << tag, how);
}

export function isVariable(cell: Int): Test {
  return hasTag(cell, Tag.REF);
}

export function isSmall(cell: Int): Test {
  return hasTag(cell, Tag.INT);
}

/** An atom or a small integer, which is equal to no other cell. Their tags differ in one bit. */
export function isSimple(cell: Int): Test {
  return cell.isTagged(Tags.SIMPLE, cell.and(11).eq(Tag.INT));
}

export function isText(cell: Int): Test {
  return cell.isTagged(Tags.TEXT, cell.and(2).ne(0));
}

/** For a routine, which has no instruction to note its paths in. */
export const ALL_PATHS: Paths = {
  mayWake: true,
  assume(): void {},
  path: (_bit, body = () => {}) => body,
};

export function pointer(address: Int, tag: IntLike): Int {
  return address.shl(4).add(tag);
}

export function smallCell(value: Int): Int {
  return value.shl(4).add(Tag.INT);
}

/** The word at `offset` from where `cell` points. It must be known to have the tag `tag`. */
export function field(cell: Int, tag: number, offset: IntLike = 0): Place {
  const index = int(offset);
  if (!index.isConstant) return heap.at(cell.shru(4).add(index));
  return new Place("field", cell, int(tag), index.value, "heap");
}

/** The arity in a header, which is `WIDE_ARITY` for any that is larger. */
export function arityIn(header: Int): Int {
  return header.shru(4).and(63);
}

function followChain(cell: Place): void {
  whileTrue(isVariable(cell).and(field(cell, Tag.REF).ne(cell)), () => {
    cell.set(field(cell, Tag.REF));
  });
}

export const FOLLOW: Callee = {
  name: "follow",
  parameters: ["reference"],
  result: "int",
  isPure: true,
  define(reference): void {
    const cell = variable(reference);
    followChain(cell);
    give(cell);
  },
};

/**
 * Makes a variable of the language hold the value of the cell that it has now.
 *
 * @param which `Path.TERM`, `Path.LEFT` or `Path.RIGHT`.
 */
export function dereference(paths: Paths, cell: Place, which: number = Path.TERM): void {
  const path = (bit: number, body?: () => void): Branch => paths.path(which * bit, body);
  if (!isWebAssembly()) return followChain(cell);
  when(isVariable(cell), () => {
    // Nearly every chain has one link, and a loop costs V8's optimiser far more than a call.
    const next = hold(field(cell, Tag.REF));
    when(
      next.eq(cell),
      path(Deref.UNBOUND),
      path(Deref.ONE_STEP, () => {
        cell.set(next);
        rarely(isVariable(cell), path(Deref.CHAIN, () => cell.set(call(FOLLOW, cell))));
      }),
    );
  }, path(Deref.VALUE));
}

/** Follows bindings to a value or an unbound variable. */
export function deref(paths: Paths, cell: Int, which?: number): Int {
  if (cell.isConstant) return cell;
  const value = variable(cell);
  dereference(paths, value, which);
  return value;
}

/** The cell that `cell` stands for if that is a small integer. Otherwise it goes to `slow`. */
export function expectSmall(paths: Paths, cell: Int, slow: Destination, which: number): Int {
  if (cell.isConstant) {
    slow.jumpUnless(isSmall(cell));
    return cell;
  }
  const value = variable(cell);
  if (!isWebAssembly()) {
    when(isSmall(value).not(), () => {
      value.set(call(FOLLOW, value));
      slow.jumpUnless(isSmall(value));
    });
    return value;
  }
  when(
    isSmall(value).not(),
    paths.path(which * Deref.ONE_STEP, () => {
      when(isVariable(value), () => value.set(field(value, Tag.REF)));
      rarely(
        isSmall(value).not(),
        paths.path(which * Deref.CHAIN, () => {
          when(isVariable(value), () => value.set(call(FOLLOW, value)));
          slow.jumpUnless(isSmall(value));
        }),
      );
    }),
  );
  return value;
}

/** In WebAssembly a stack has room to spare, and its length is put right when the host next runs. */
export function makeRoomOnStack(isFull: Test): void {
  if (!isWebAssembly()) rarely(isFull, () => call(Host.extendStacks));
}

function pushOnTrail({ mayWake }: Paths, address: Int): void {
  const trailTop = hold(state.at(State.trailTop));
  makeRoomOnStack(trailTop.eq(trail.length));
  trail.at(trailTop).set(address);
  state.at(State.trailTop).set(trailTop.add(1));
  if (!mayWake) return;
  rarely(heap.at(address.sub(1)).eq(Mark.ATTRIBUTED), () => call(Host.wake, address));
}

export const PUSH_ON_TRAIL: Callee = {
  name: "pushOnTrail",
  parameters: ["address"],
  define: (address) => pushOnTrail(ALL_PATHS, address),
};

/** Comes before a variable is bound. V8 decides for itself what JavaScript to have in line. */
export function trailIfOld(paths: Paths, unbound: Int): void {
  const address = hold(unbound.shru(4));
  const push = () => isWebAssembly() ? pushOnTrail(paths, address) : call(PUSH_ON_TRAIL, address);
  when(address.lt(state.at(State.boundary)), paths.path(Path.TRAILED, push));
}

export function bind(paths: Paths, unbound: Int, value: Int): void {
  trailIfOld(paths, unbound);
  field(unbound, Tag.REF).set(value);
}

function byteAt(address: Int): Int {
  return new Int("byte", address);
}

/** The code point that starts at a byte address, with its width in bytes in the low three bits. */
export const DECODE: Callee = {
  name: "decode",
  parameters: ["address"],
  result: "int",
  isPure: true,
  define(address): void {
    const first = hold(byteAt(address));
    const withByte = (bits: Int, offset: number): Int =>
      bits.shl(6).or(byteAt(address.add(offset)).and(63));
    const finish = (bits: Int, width: number): void => give(bits.shl(3).or(width));
    when(first.lt(0xe0), () => finish(withByte(first.and(31), 1), 2));
    when(first.lt(0xf0), () => finish(withByte(withByte(first.and(15), 1), 2), 3));
    finish(withByte(withByte(withByte(first.and(7), 1), 2), 3), 4);
  },
};

/** Sets `head`, and `rest` if it is given, to the two parts of packed text. */
export function splitText(paths: Paths, text: Int, head: Place, rest?: Place): void {
  const codePoint = variable(byteAt(text.shru(2)));
  rest?.set(text.add(4));
  rarely(
    codePoint.ge(0x80),
    paths.path(Path.OTHER, () => {
      const decoded = call(DECODE, text.shru(2));
      codePoint.set(decoded.shru(3));
      rest?.set(text.add(decoded.and(7).shl(2)));
    }),
  );
  // The lowest bit of the tag tells codes from characters, as a bit of INT does from ATOM.
  head.set(codePoint.shl(4).add(int(Tag.ATOM).sub(text.and(1).shl(2))));
  paths.assume(head, Tags.SIMPLE);
  if (rest === undefined) return;
  rarely(byteAt(rest.shru(2)).eq(TEXT_END), () => rest.set(heap.at(rest.shru(4).add(1))));
}

/** Sets `head` and `tail` to the parts of a bound cell, or goes to `otherwise` if it is no list. */
export function splitList(
  paths: Paths,
  list: Int,
  [head, tail]: readonly Place[],
  otherwise: Destination,
): void {
  const splitCells = (): void => {
    head.set(field(list, Tag.LIST));
    tail.set(field(list, Tag.LIST, 1));
  };
  when(
    hasTag(list, Tag.LIST),
    paths.path(Path.LIST, splitCells),
    paths.path(Path.MISMATCH, () => {
      when(isText(list), paths.path(Path.TEXT, () => splitText(paths, list, head, tail)), () => {
        otherwise.jump();
      });
    }),
  );
}
