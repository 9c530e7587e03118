/** The table of built-in predicates, which all instances share. */

import type { CellCode } from "../run/procedure.ts";

/**
 * `iso` predicates can't be redefined. A program's own definition wins over an `extension`. Only
 * libraries can call an `internal` one.
 */
export type Standing = "iso" | "extension" | "internal";

export class Builtin {
  readonly name: string;
  /** The arguments of the signature, such as `+Atom`. */
  readonly parameters: readonly string[];

  /**
   * @param signature Such as `findall(?Template, 0Goal, ?Results)`. An argument that is looked up
   * in the caller's module is marked `:`, or `0` if it is a goal that is only ever called.
   * @param isControl Whether it may push frames or choice points, wait, or run another query.
   * Otherwise it is deterministic, and both tiers call it in the middle of a clause.
   */
  constructor(
    signature: string,
    readonly summary: string,
    readonly standing: Standing,
    readonly isControl: boolean,
    readonly code: CellCode,
  ) {
    const open = signature.indexOf("(", 1);
    this.name = open < 0 ? signature : signature.slice(0, open);
    this.parameters = open < 0 ? [] : signature.slice(open + 1, -1).split(", ");
  }

  get arity(): number {
    return this.parameters.length;
  }

  get indicator(): string {
    return `${this.name}/${this.arity}`;
  }

  isMetaArgument(index: number): boolean {
    return this.parameters[index][0] === ":" || this.isGoalArgument(index);
  }

  isGoalArgument(index: number): boolean {
    return this.parameters[index][0] === "0";
  }
}

const table = new Map<string, Builtin>();

/** By indicator, such as `"atom_length/2"`. */
export const builtins: ReadonlyMap<string, Builtin> = table;

/** Declares built-ins of one standing. See {@link Builtin} for the two kinds and the signature. */
export interface Declarer {
  deterministic(signature: string, summary: string, code: CellCode): void;
  control(signature: string, summary: string, code: CellCode): void;
}

function declarer(standing: Standing): Declarer {
  const declare = (isControl: boolean) => (signature: string, summary: string, code: CellCode) => {
    const builtin = new Builtin(signature, summary, standing, isControl, code);
    if (table.has(builtin.indicator)) throw new Error(`${builtin.indicator} is declared twice`);
    table.set(builtin.indicator, builtin);
  };
  return { deterministic: declare(false), control: declare(true) };
}

export const iso: Declarer = declarer("iso");
export const extension: Declarer = declarer("extension");
export const internal: Declarer = declarer("internal");
