/** The flags (ISO 7.11, 8.17.1, 8.17.2). */

import {
  argumentOf,
  type Cell,
  domainError,
  type Engine,
  enumerate,
  importTerm,
  instantiationError,
  isAtom,
  isInteger,
  iso,
  isVariable,
  type Machine,
  makeCons,
  makeTerm,
  MAX_ARITY,
  permissionError,
} from "../machine/mod.ts";
import { compound, toTerm, type Value } from "../term/mod.ts";
import { expectAtom, expectNotIsolated } from "./arguments.ts";

/** The release, as in `deno.json`. */
export const VERSION = "0.1.0";

/** The flags that the engine has no field for. */
export interface FlagValues {
  readonly argv: readonly string[];
  readonly debug: boolean;
  /** The flag `char_conversion`. */
  readonly convertsCharacters: boolean;
  /** What `char_conversion/2` has declared, whether or not the flag is on. */
  readonly charConversions: ReadonlyMap<string, string>;
}

const DEFAULTS: FlagValues = {
  argv: [],
  debug: false,
  convertsCharacters: true,
  charConversions: new Map(),
};

/** An instance's flags. To take back a load, restore `values`, `engine.syntax` and `engine.unknown`. */
export class Flags {
  values: FlagValues = DEFAULTS;

  constructor(private readonly engine: Engine) {}

  update(changes: Partial<FlagValues>): void {
    const { convertsCharacters, charConversions } = this.values = { ...this.values, ...changes };
    this.engine.syntax = {
      ...this.engine.syntax,
      charConversions: convertsCharacters && charConversions.size > 0 ? charConversions : undefined,
    };
  }
}

interface Flag {
  /** The atoms that it may be, if it is an atom of a known few. */
  readonly domain?: readonly string[] | "integer";
  get(engine: Engine): Value;
  /** Absent if the flag can't be changed. */
  set?(engine: Engine, value: string): void;
}

function fixed(value: Value, domain?: Flag["domain"]): Flag {
  return { domain, get: () => value };
}

function choice<T extends string>(
  domain: readonly T[],
  get: (engine: Engine) => T,
  set: (engine: Engine, value: T) => void,
): Flag {
  return { domain, get, set };
}

function onOrOff(field: "debug" | "convertsCharacters"): Flag {
  return choice(
    ["on", "off"],
    (engine) => engine.services.get(Flags).values[field] ? "on" : "off",
    (engine, value) => engine.services.get(Flags).update({ [field]: value === "on" }),
  );
}

const [MAJOR, MINOR, PATCH] = VERSION.split(".").map(Number);

const flags = new Map<string, Flag>(Object.entries(
  {
    bounded: fixed("false", ["true", "false"]),
    // Integers are unbounded. Programs use these two as stand-ins for infinity.
    max_integer: fixed(2n ** 63n - 1n, "integer"),
    min_integer: fixed(-(2n ** 63n), "integer"),
    integer_rounding_function: fixed("toward_zero", ["down", "toward_zero"]),
    char_conversion: onOrOff("convertsCharacters"),
    debug: onOrOff("debug"),
    max_arity: fixed(MAX_ARITY, "integer"),
    unknown: choice(
      ["error", "fail", "warning"],
      (engine) => engine.unknown,
      (engine, value) => engine.unknown = value,
    ),
    double_quotes: choice(
      ["chars", "codes", "atom"],
      (engine) => engine.syntax.doubleQuotes,
      (engine, doubleQuotes) => engine.syntax = { ...engine.syntax, doubleQuotes },
    ),
    occurs_check: fixed("false", ["true", "false", "error"]),
    memory_limit: { domain: "integer", get: (engine) => engine.budget.limit },
    argv: { get: (engine) => engine.services.get(Flags).values.argv },
    dialect: fixed("hornbeam"),
    version: fixed(10_000 * MAJOR + 100 * MINOR + PATCH, "integer"),
    version_data: { get: () => compound("hornbeam", MAJOR, MINOR, PATCH, []) },
  } satisfies Record<string, Flag>,
));

/** Programs written for other systems often begin by setting these, which change no answer. */
const IGNORED = new Set([
  "answer_write_options",
  "debugger_write_options",
  "encoding",
  "generate_debug_info",
  "optimise",
  "stack_limit",
  "toplevel_print_options",
  "verbose",
]);

function expectFlag(machine: Machine, name: Cell): Flag {
  const flag = flags.get(expectAtom(machine, name));
  if (flag === undefined) throw domainError(machine, "prolog_flag", name);
  return flag;
}

function admits(machine: Machine, { domain }: Flag, value: Cell): boolean {
  if (domain === undefined) return true;
  if (domain === "integer") return isInteger(machine, value);
  return isAtom(value) && domain.includes(machine.symbols.nameOf(value));
}

function unifyValue(machine: Machine, flag: Flag, value: Cell): boolean {
  return machine.unify(value, importTerm(machine, toTerm(flag.get(machine.engine))));
}

iso.deterministic(
  "set_prolog_flag(+Flag, +Value)",
  "Gives Flag a new value.",
  (machine, name, value) => {
    if (isVariable(value)) throw instantiationError();
    if (IGNORED.has(expectAtom(machine, name))) return true;
    const flag = expectFlag(machine, name);
    if (!admits(machine, flag, value)) {
      throw domainError(machine, "flag_value", makeTerm(machine, "+", name, value));
    }
    if (flag.set === undefined) throw permissionError(machine, "modify", "flag", name);
    expectNotIsolated(machine, "modify", "flag", name);
    flag.set(machine.engine, machine.symbols.nameOf(value));
    return true;
  },
);

iso.control(
  "current_prolog_flag(?Flag, ?Value)",
  "Flag has Value.",
  (machine, name, value) => {
    if (!isVariable(name)) return unifyValue(machine, expectFlag(machine, name), value);
    return enumerate(
      machine,
      flags,
      makeCons(machine, name, value),
      (machine, [name, flag], pair) =>
        machine.unify(argumentOf(machine, pair, 0), machine.symbols.atom(name)) &&
        unifyValue(machine, flag, argumentOf(machine, pair, 1)),
    );
  },
);
