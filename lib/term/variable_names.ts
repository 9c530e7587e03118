/** Names for the variables of a term that is being written. */

import { isVariableName } from "./quoting.ts";
import type { Term, Variable } from "./terms.ts";
import { variablesOf } from "./traverse.ts";

/**
 * Gives each variable its own name where that reads back as that variable and no other. A second
 * `X` becomes `X_1`, and a variable with no usable name becomes `_G` and its id.
 */
export class VariableNamer {
  readonly #root: Term;
  readonly #given: ReadonlyMap<Variable, string> | undefined;
  #names: Map<Variable, string> | undefined;

  constructor(root: Term, given: ReadonlyMap<Variable, string> | undefined) {
    this.#root = root;
    this.#given = given;
  }

  nameOf(variable: Variable): string {
    return this.#given?.get(variable) ?? (this.#names ??= this.#nameAll()).get(variable)!;
  }

  #nameAll(): Map<Variable, string> {
    const names = new Map<Variable, string>();
    const taken = new Set(this.#given?.values());
    const clashing: [Variable, string][] = [];
    for (const variable of variablesOf(this.#root)) {
      if (this.#given?.has(variable)) continue;
      const isNamed = variable.name !== "_" && isVariableName(variable.name);
      const name = isNamed ? variable.name : `_G${variable.id}`;
      if (taken.has(name)) clashing.push([variable, name]);
      else names.set(variable, name);
      taken.add(name);
    }
    const suffixes = new Map<string, number>();
    for (const [variable, name] of clashing) {
      let suffix = suffixes.get(name) ?? 0;
      do suffix++; while (taken.has(`${name}_${suffix}`));
      suffixes.set(name, suffix);
      names.set(variable, `${name}_${suffix}`);
    }
    return names;
  }
}
