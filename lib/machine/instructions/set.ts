/** The whole instruction set. An instruction's code is its position in the list. */

import type { Callee } from "../builder/statements.ts";
import { DECODE, FOLLOW, PUSH_ON_TRAIL } from "./cells.ts";
import type { Definition } from "./definition.ts";
import { smallComparisons, smallOperations } from "./small_arithmetic.ts";
import { COMPARE_TERMS, MATCH_TERMS, MATCH_WITHIN, UNIFY_WITHIN } from "./walks.ts";
import { wideOperations } from "./wide_operations.ts";
import * as calls from "./calls.ts";
import * as choices from "./choices.ts";
import * as construction from "./construction.ts";
import * as indexing from "./indexing.ts";
import * as inspection from "./inspection.ts";
import * as unification from "./unification.ts";
import * as wideArithmetic from "./wide_arithmetic.ts";

function isDefinition(value: unknown): value is Definition {
  return typeof value === "object" && value !== null && "expand" in value;
}

class InstructionSet {
  readonly smallOperations = smallOperations();
  readonly smallComparisons = smallComparisons();
  /** The forms that a node of an expression may have, by their number. */
  readonly wideForms: readonly string[] = Object.keys(wideOperations());

  /** Every definition that these files export, in the order of their names. */
  readonly definitions: readonly Definition[] = [
    calls,
    choices,
    construction,
    indexing,
    inspection,
    unification,
    wideArithmetic,
    this.smallOperations,
    this.smallComparisons,
  ].flatMap((exported) => Object.values<unknown>(exported).filter(isDefinition))
    .sort((a, b) => a.name < b.name ? -1 : 1);

  readonly codes: ReadonlyMap<Definition, number> = new Map(
    this.definitions.map((definition, code) => [definition, code]),
  );

  /** The functions that both the interpreter and compiled code call. */
  readonly routines: readonly Callee[] = [
    FOLLOW,
    DECODE,
    PUSH_ON_TRAIL,
    choices.UNDO,
    UNIFY_WITHIN,
    MATCH_WITHIN,
    MATCH_TERMS,
    COMPARE_TERMS,
    indexing.NEXT_ROW,
    indexing.FIRST_ROW,
    wideArithmetic.EVALUATE_NODE,
  ];
}

let theSet: InstructionSet | undefined = undefined;

export function instructionSet(): InstructionSet {
  return theSet ??= new InstructionSet();
}
