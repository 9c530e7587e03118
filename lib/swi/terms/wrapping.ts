/** Overrides that put a few lines in front of a standard built-in. */

import { Builtin, type BuiltinProperties, type CellCode } from "../../machine/mod.ts";

/** `standard` with other code, which `wrap` makes from its own. It has only the form given. */
export function wrapping(
  standard: Builtin,
  wrap: (code: CellCode) => CellCode,
  form: Pick<BuiltinProperties, "inline" | "except"> = {},
): Builtin {
  const { name, parameters, summary, standing, isControl, code, isSearch, properties } = standard;
  const signature = `${name}(${parameters.join(", ")})`;
  const kept = { ...properties, inline: undefined, ...form };
  return new Builtin(signature, summary, standing, isControl, wrap(code), isSearch, kept);
}
