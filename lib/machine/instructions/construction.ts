/** Instructions for the built-ins that take structures apart by name, or build them from one. */

import { type Int, int } from "../builder/expressions.ts";
import {
  call,
  type Destination,
  hold,
  type Place,
  rarely,
  repeat,
  variable,
  when,
  whileTrue,
} from "../builder/statements.ts";
import { smallInteger, Tag, WIDE_ARITY } from "../data/cells.ts";
import { NIL } from "../data/known.ts";
import {
  arityIn,
  deref,
  expectSmall,
  field,
  hasTag,
  isSimple,
  pointer,
  smallCell,
} from "./cells.ts";
import { type Control, instruction } from "./definition.ts";
import { callHost, Host } from "./host.ts";
import { code, FunctorCache, hashOf, heap, Path } from "./layout.ts";

const { REF, STRUCT, LIST, ATOM, INT } = Tag;

/** Larger structures are left to the built-ins, so that these fit in the heap's spare words. */
export const MAX_INLINE_ARITY = 15;

function cacheLine(key: Int): { header: Place; name: Place } {
  const { START, LINES, LINE_SIZE, HEADER, NAME } = FunctorCache;
  const line = hold(hashOf(key, LINES).mul(LINE_SIZE));
  return { header: code.at(line.add(START + HEADER)), name: code.at(line.add(START + NAME)) };
}

function nameOf(header: Int): Int {
  const line = cacheLine(header);
  rarely(line.header.ne(header), () => {
    line.name.set(call(Host.functorName, header));
    line.header.set(header);
  });
  return hold(line.name);
}

/** It goes to `slow` unless `name` is an atom that makes a structure of that arity. */
function headerFor(control: Control, name: Int, arity: Int, slow: Destination): Int {
  slow.jumpUnless(hasTag(name, ATOM).and(arity.sub(1).below(MAX_INLINE_ARITY)));
  const line = cacheLine(name.add(arity));
  rarely(line.name.ne(name).or(arityIn(line.header).ne(arity)), () => {
    const header = callHost(control, Host.functorHeader, name, arity);
    slow.jumpIf(header.eq(0));
    line.header.set(header);
    line.name.set(name);
  });
  return hold(line.header);
}

function finishStructure({ top }: Control, result: Place, header: Int, arity: Int): void {
  heap.at(top).set(header);
  result.set(pointer(top, STRUCT));
  top.set(top.add(arity).add(1));
}

/** `functor/3`, for a structure, an atom or a small integer. */
export const GET_FUNCTOR = /* @__PURE__ */ instruction(
  "GET_FUNCTOR",
  { name: "boundTarget", arity: "smallTarget", term: "source", slow: "label" },
  (control, { name, arity, term, slow }) => {
    const cell = deref(control, term);
    const ofStructure = (): void => {
      const header = hold(field(cell, STRUCT));
      slow.jumpIf(arityIn(header).eq(WIDE_ARITY), true);
      name.set(nameOf(header));
      arity.set(smallCell(arityIn(header)));
    };
    const ofSimple = (): void => {
      slow.jumpUnless(isSimple(cell));
      name.set(cell);
      arity.set(int(smallInteger(0)));
    };
    when(
      hasTag(cell, STRUCT),
      control.path(Path.STRUCTURE, ofStructure),
      control.path(Path.SIMPLE, ofSimple),
    );
  },
);

/** The other direction: a structure whose arguments are new variables. */
export const MAKE_SKELETON = /* @__PURE__ */ instruction(
  "MAKE_SKELETON",
  { result: "boundTarget", name: "source", arity: "source", slow: "label" },
  (control, { result, name, arity, slow }) => {
    const { top } = control;
    const count = hold(expectSmall(control, arity, slow, Path.LEFT).shr(4));
    const header = headerFor(control, deref(control, name), count, slow);
    repeat(count, (i) => heap.at(top.add(i).add(1)).set(pointer(top.add(i).add(1), REF)));
    finishStructure(control, result, header, count);
  },
);

/** `=../2`, for a structure. */
export const GET_PARTS = /* @__PURE__ */ instruction(
  "GET_PARTS",
  { list: "boundTarget", term: "source", slow: "label" },
  (control, { list, term, slow }) => {
    const { top } = control;
    const cell = deref(control, term);
    slow.jumpUnless(hasTag(cell, STRUCT));
    const header = hold(field(cell, STRUCT));
    const count = hold(arityIn(header));
    slow.jumpIf(count.gt(MAX_INLINE_ARITY), true);
    const last = variable(top);
    heap.at(last).set(nameOf(header));
    repeat(count, (index) => {
      heap.at(last.add(1)).set(pointer(last.add(2), LIST));
      heap.at(last.add(2)).set(field(cell, STRUCT, index.add(1)));
      last.set(last.add(2));
    });
    heap.at(last.add(1)).set(NIL);
    list.set(pointer(top, LIST));
    top.set(last.add(2));
  },
);

/** The other direction, for a list of cells. */
export const MAKE_FROM_PARTS = /* @__PURE__ */ instruction(
  "MAKE_FROM_PARTS",
  { result: "boundTarget", list: "source", slow: "label" },
  (control, { result, list, slow }) => {
    const whole = deref(control, list);
    slow.jumpUnless(hasTag(whole, LIST));
    const name = deref(control, field(whole, LIST), Path.LEFT);
    const tailOf = (cell: Int): Int => deref(control, field(cell, LIST, 1), Path.RIGHT);
    const [rest, count] = [variable(tailOf(whole)), variable(0)];
    whileTrue(hasTag(rest, LIST).and(count.lt(MAX_INLINE_ARITY)), () => {
      count.set(count.add(1));
      rest.set(tailOf(rest));
    });
    slow.jumpIf(rest.ne(NIL));
    const header = headerFor(control, name, count, slow);
    rest.set(whole);
    repeat(count, (index) => {
      rest.set(tailOf(rest));
      heap.at(control.top.add(index).add(1)).set(field(rest, LIST));
    });
    finishStructure(control, result, header, count);
  },
);

const FIRST_SURROGATE = 0xd800;

/** `char_code/2`, in the direction from a cell of the tag `from`: a character, or a code. */
export const CONVERT_CHARACTER = /* @__PURE__ */ instruction(
  "CONVERT_CHARACTER",
  { result: "boundTarget", term: "source", from: "constant", slow: "label" },
  (control, { result, term, from, slow }) => {
    const cell = deref(control, term);
    slow.jumpUnless(cell.and(15).eq(from).and(cell.shru(4).lt(FIRST_SURROGATE)));
    result.set(cell.xor(ATOM ^ INT));
  },
);
