/**
 * Code for `clause/2`. A meta-interpreter reads the same few clauses again and again, so those are
 * run as facts whose last argument is the body.
 */

import { WIDE_ARITY } from "../data/cells.ts";
import type { SymbolMarker } from "../data/symbols.ts";
import type { Predicate } from "../database/predicate.ts";
import { endsInFallback } from "../database/rule_form.ts";
import type { Machine } from "../machine.ts";
import { Procedure } from "../run/procedure.ts";
import { PredicateCode } from "./predicate_code.ts";

/** Its slots are the arguments of the head, and then the body. */
export class ClauseReader extends Procedure {
  /** The address through which instructions call it, or 0 until one does. */
  link = 0;
  declare private code: PredicateCode;

  /** A reader of the present clauses of `predicate`, unless those are better read where they are. */
  static of(machine: Machine, predicate: Predicate): ClauseReader | undefined {
    const reader = new ClauseReader(predicate.arity + 1);
    const isSuitable = reader.slots < WIDE_ARITY && !predicate.module.isLibrary &&
      !endsInFallback(predicate.definition.clauses!.block);
    const code = isSuitable ? PredicateCode.of(machine, predicate, reader) : undefined;
    if (code === undefined) return undefined;
    reader.code = code;
    reader.register(machine.symbols);
    return reader;
  }

  interpret(machine: Machine, at: number): boolean {
    return machine.engine.executor.call(machine, this, this.code, at);
  }

  override markSymbols(marker: SymbolMarker): void {
    marker.mark(this.header);
    marker.visit(this.code);
  }
}
