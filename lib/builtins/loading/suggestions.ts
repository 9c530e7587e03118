/** What an unknown procedure may have been meant to be. */

import { builtins, type Engine, type Machine, type Predicate } from "../../machine/mod.ts";
import { hasFunctor, isAtom, PrologError, quoteAtom } from "../../term/mod.ts";
import { Messages } from "./messages.ts";
import { Sources } from "./sources.ts";

const MAX_SUGGESTIONS = 3;
const HINT_START = " (did you mean ";
const LONGEST_NAME = 100;

/** The fewest insertions, deletions, replacements and swaps of neighbours between two names. */
function editDistance(from: string, to: string): number {
  let [older, above] = [[] as number[], Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replacement = above[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row[j] = Math.min(
        replacement,
        above[j] + 1,
        row[j - 1] + 1,
        isSwap ? older[j - 2] + 1 : i + j,
      );
    }
    [older, above] = [above, row];
  }
  return above[to.length];
}

function plain(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

/** How far `name` is from `wanted`: 0 if it is the same, `undefined` if too far to suggest. */
function distanceOf(name: string, wanted: string): number | undefined {
  if (name === wanted) return 0;
  if (plain(name) === plain(wanted)) return 1;
  const most = wanted.length < 3 ? 0 : wanted.length < 8 ? 1 : 2;
  if (Math.abs(name.length - wanted.length) > most) return undefined;
  const distance = editDistance(name, wanted);
  return distance <= most ? distance : undefined;
}

interface Candidate {
  readonly name: string;
  readonly arity: number;
  /** `Module:`, if `user` can't call it without. */
  readonly prefix: string;
}

/** Every predicate that a program can call. Its own come first. */
export function* knownPredicates({ database, services }: Engine): Generator<Candidate> {
  for (const module of database.modules.values()) {
    for (const { name, arity, key, definition } of module.predicates.values()) {
      if (!definition.exists) continue;
      const isVisible = module === database.user ||
        database.user.predicates.get(key)?.definition.imported !== undefined;
      yield { name, arity, prefix: isVisible ? "" : `${quoteAtom(module.name)}:` };
    }
  }
  const native = [...builtins].filter(([, { standing }]) => standing !== "internal");
  const exported = services.get(Sources).catalog?.indicators() ?? [];
  for (const indicator of [...native.map(([indicator]) => indicator), ...exported]) {
    if (!database.reaches(database.user, indicator)) continue;
    const slash = indicator.lastIndexOf("/");
    yield {
      name: indicator.slice(0, slash),
      arity: Number(indicator.slice(slash + 1)),
      prefix: "",
    };
  }
}

/** Indicators of predicates like `name/arity`: the same name first, and then the nearest. */
function similarPredicates(engine: Engine, name: string, arity: number): string[] {
  const found: { indicator: string; rank: number }[] = [];
  for (const candidate of knownPredicates(engine)) {
    const distance = distanceOf(candidate.name, name);
    const hasArity = candidate.arity === arity;
    if (distance === undefined || (distance === 0 && hasArity && candidate.prefix === "")) continue;
    // A name that is wrong in both ways is a guess too far, unless it is very near.
    if (distance > 1 && !hasArity) continue;
    const indicator = `${candidate.prefix}${quoteAtom(candidate.name)}/${candidate.arity}`;
    found.push({ indicator, rank: distance === 0 ? 0 : hasArity ? distance : 3 });
  }
  const best = found.some(({ rank }) => rank < 3) ? found.filter(({ rank }) => rank < 3) : found;
  const sorted = best.sort((left, right) => left.rank - right.rank);
  return [...new Set(sorted.map(({ indicator }) => indicator))].slice(0, MAX_SUGGESTIONS);
}

function hintFor(engine: Engine, name: string, arity: number): string {
  if (name.length > LONGEST_NAME) return "";
  const similar = similarPredicates(engine, name, arity);
  return similar.length === 0 ? "" : `${HINT_START}${similar.join(" or ")}?)`;
}

/** `error`, with suggestions in its message if it is about an unknown procedure. */
export function withSuggestions(engine: Engine, error: PrologError): PrologError {
  const { term, message } = error;
  if (!hasFunctor(term, "error", 2) || message.includes(HINT_START)) return error;
  const formal = term.arg(0);
  if (!hasFunctor(formal, "existence_error", 2)) return error;
  const [kind, indicator] = formal.args;
  if (!isAtom(kind, "procedure") || !hasFunctor(indicator, "/", 2)) return error;
  const [name, arity] = indicator.args;
  if (name.kind !== "atom" || arity.kind !== "integer") return error;
  const hint = hintFor(engine, name.name, Number(arity.value));
  return hint === "" ? error : new PrologError(term, { message: message + hint });
}

/** What calling an unknown procedure does, before it fails, when the flag `unknown` is `warning`. */
export function warnOfUnknownProcedure({ engine }: Machine, { name, arity }: Predicate): void {
  const message = `Unknown procedure ${quoteAtom(name)}/${arity}${hintFor(engine, name, arity)}`;
  engine.services.get(Messages).warn("unknown_procedure", message);
}
