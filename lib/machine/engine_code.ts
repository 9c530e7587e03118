/** The door for those who generate code from the instruction set: the compiler and its script. */

export {
  type AreaName,
  Expression,
  fold,
  Int,
  int,
  type IntLike,
  type Operator,
  Real,
  Test,
  test,
} from "./builder/expressions.ts";
export {
  block,
  type Branch,
  call,
  type Callee,
  Destination,
  Exit,
  give,
  hold,
  type Label,
  LabelDestination,
  localPlace,
  loop,
  type Output,
  Place,
  rarely,
  repeat,
  select,
  type ValueType,
  variable,
  when,
  writeTo,
} from "./builder/statements.ts";
export type { CodeSpace } from "./code/code_space.ts";
export { type Region, RegionCounts } from "./code/region.ts";
export type { Suspension } from "./code/suspension.ts";
export type { Unit } from "./code/unit.ts";
export { Tag } from "./data/cells.ts";
export { CALL, codeFor } from "./instructions/calls.ts";
export { field, Tags } from "./instructions/cells.ts";
export { BACKTRACK, popChoice } from "./instructions/choices.ts";
export {
  type Control,
  type Definition,
  ITEM_SIZES,
  type List,
  type OperandKind,
  type Operands,
  type PartOperand,
} from "./instructions/definition.ts";
export { Host, publish } from "./instructions/host.ts";
export { KeyTable, probe } from "./instructions/indexing.ts";
export {
  Base,
  code,
  CODE_MASK,
  ENTRIES_CAPACITY,
  Entry,
  FIRST_INSTRUCTION,
  PartKind,
  Path,
  Reason,
  Register,
  Slot,
  Starts,
  State,
  state,
  Tiering,
  Trial,
} from "./instructions/layout.ts";
export { instructionSet } from "./instructions/set.ts";
export type { Machine } from "./machine.ts";
export { Arena } from "./run/arena.ts";
export type { Compiler } from "./run/executor.ts";
