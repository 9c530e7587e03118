/** Warnings of answers that may be wrong. Each is given once for a declaration. */

import { Messages } from "../../builtins/mod.ts";
import { type Goal, Op, ResumePoint } from "../../machine/internals.ts";
import { BACKTRACK, CUT_TO, type Engine, type Machine, makeCons, NIL } from "../../machine/mod.ts";
import { procedureAt } from "../continuations/mod.ts";
import type { Table, Tabled } from "./table.ts";

/** Whether the rest of a clause comes to a cut that began before it, and then fails. */
function endsNegation({ goal: first, saved }: ResumePoint): boolean {
  const seen = new Set<Goal>([first]);
  for (const goal of seen) {
    if (goal.op === Op.PROCEED || goal.op === Op.FAIL) continue;
    if (goal.op === Op.CUT && goal.next.op === Op.FAIL && saved.includes(goal.variable)) {
      return true;
    }
    seen.add(goal.next);
    if (goal.op === Op.IF || goal.op === Op.OR) seen.add(goal.otherwise);
  }
  return false;
}

const verdicts = new WeakMap<ResumePoint, boolean>();

/** Whether the frames at these addresses, innermost first, are the inside of a `\+`. */
export function isUnderNegation(machine: Machine, frames: readonly number[]): boolean {
  for (let i = 0; i < frames.length - 1; i++) {
    const procedure = procedureAt(machine, frames[i]);
    if (procedure === CUT_TO && procedureAt(machine, frames[i + 1]) === BACKTRACK) return true;
    if (!(procedure instanceof ResumePoint)) continue;
    let verdict = verdicts.get(procedure);
    if (verdict === undefined) verdicts.set(procedure, verdict = endsNegation(procedure));
    if (verdict) return true;
  }
  return false;
}

export class Warnings {
  private readonly stale = new WeakSet<Tabled>();
  private readonly negated = new WeakSet<Tabled>();

  constructor(private readonly engine: Engine) {}

  /** Warns if `table` is plain and stale. */
  readStale(machine: Machine, table: Table): void {
    const { group, tabled } = table;
    if (group?.state !== "stale" || group.isIncremental || group.cause === undefined) return;
    if (tabled.callsArgument || this.stale.has(tabled)) return;
    const { indicator } = tabled.predicate;
    const message = `A table of ${indicator} was filled before ${group.cause.indicator} changed, ` +
      `and keeps its old answers. Declare it with \`:- table ${indicator} as incremental\`, ` +
      "or call abolish_all_tables/0 after a change";
    this.stale.add(tabled);
    // The host's listener may abolish the table, which a handle on the heap keeps for its reader.
    makeCons(machine, machine.symbols.resource(table), NIL);
    this.engine.services.get(Messages).warn("stale_table", message);
  }

  negatedInLoop({ tabled }: Table, caller: Table): void {
    if (this.negated.has(tabled)) return;
    this.negated.add(tabled);
    const [negated, negating] = [tabled, caller.tabled].map(({ predicate }) => predicate.indicator);
    const message = `${negating} has \\+ over ${negated}, which depends on it in turn, ` +
      "so their answers may be wrong. Use tnot/1";
    this.engine.services.get(Messages).warn("unsound_negation", message);
  }
}
