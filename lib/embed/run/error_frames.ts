/** The calls that led to an uncaught error. Nothing is recorded for this until something throws. */

import { formatPlace } from "../../builtins/mod.ts";
import { Places } from "../../loader/mod.ts";
import { type Body, Field, isShapeRule, Op, type ResumePoint } from "../../machine/internals.ts";
import {
  Exhaustion,
  hasBody,
  type Machine,
  makeKey,
  type Predicate,
  TRUE,
} from "../../machine/mod.ts";
import { PrologError, quoteAtom, type Term } from "../../term/mod.ts";

/** So many clauses are looked through for one that has made its last call. */
const MOST_CLAUSES = 500;

/**
 * A rule leaves no frame for its last call. This finds the one that the error came through, if of
 * the rules that `called` can lead to by last calls there is only one that it can have been.
 */
function vanishedCaller(
  machine: Machine,
  called: Predicate[],
  culprit: Predicate,
): Body | undefined {
  const { database } = machine.engine;
  const rulesOf = (entry: Predicate): Predicate | undefined => {
    const own = database.definitionFor(entry);
    return own?.definition.clauses === undefined || own.module.isLibrary ? undefined : own;
  };
  const mayLeadToCulprit = (entry: Predicate): boolean =>
    entry === culprit || (entry.builtin?.isControl ?? entry.target?.module.isLibrary ?? false);
  if (called.some((entry) => rulesOf(entry) === undefined && mayLeadToCulprit(entry))) return;

  const reached = new Set(called.flatMap((entry) => rulesOf(entry) ?? []));
  const suspects = new Set<Body>();
  let room = MOST_CLAUSES;
  for (const predicate of reached) {
    const clauses = predicate.clausesFor(machine);
    if ((room -= clauses?.count ?? 0) < 0) return;
    for (const { block, clause } of clauses?.stored() ?? []) {
      if (hasBody(block, clause, predicate.arity, TRUE)) continue;
      const body = block.bodyOf(machine, clause);
      if (body.isOversized) return;
      for (const { procedure, next } of body.goals) {
        if (procedure === undefined || next.op !== Op.PROCEED) continue;
        const callee = rulesOf(procedure);
        if (callee !== undefined) reached.add(callee);
        else if (mayLeadToCulprit(procedure)) suspects.add(body);
      }
    }
  }
  return suspects.size === 1 ? [...suspects][0] : undefined;
}

function isProgramRule(body: Body): boolean {
  return !body.predicate.module.isLibrary && !isShapeRule(body);
}

/** The rules that were running, innermost first. `query` is the goal that began the run. */
function runningRules(machine: Machine, query: Term | undefined): Body[] {
  const { site, points, culprit } = machine.backtrace!;
  const own = points.filter(({ body }) => isProgramRule(body));
  const bodies = own.map(({ body }) => body);
  if (site !== undefined && isProgramRule(site)) return [site, ...bodies];
  // A goal that a binding wakes may come between any two others.
  if (culprit === undefined || machine.engine.usesAttributes) return bodies;

  try {
    const called = own.length > 0 ? callsBefore(own[0]) : callOf(machine, query);
    const vanished = vanishedCaller(machine, called, culprit);
    return vanished === undefined ? bodies : [vanished, ...bodies];
  } catch (error) {
    // Looking takes memory, and a lack of that must not hide the error.
    if (error instanceof Exhaustion) return bodies;
    throw error;
  }
}

function callsBefore({ body, goal }: ResumePoint): Predicate[] {
  return body.goals.flatMap(({ next, procedure }) => next === goal && procedure || []);
}

function callOf(machine: Machine, query: Term | undefined): Predicate[] {
  if (query?.kind !== "atom" && query?.kind !== "compound") return [];
  const { database, symbols } = machine.engine;
  const [name, arity] = query.kind === "atom"
    ? [query.name, 0]
    : [query.functor, query.args.length];
  return [database.predicate(database.user, makeKey(machine, symbols.atom(name), arity))];
}

function indicatorOf({ module, name, arity }: Predicate): string {
  return `${module.name === "user" ? "" : `${quoteAtom(module.name)}:`}${quoteAtom(name)}/${arity}`;
}

/** `error` with its frames, and with the first place that names a source in its message. */
export function withFrames(machine: Machine, error: PrologError, query?: Term): PrologError {
  if (machine.backtrace === undefined) return error;
  const places = machine.engine.services.get(Places);
  const frames = runningRules(machine, query).filter((body, i, all) => body !== all[i - 1]).map(
    ({ predicate, code }) => {
      const position = places.positionAt(code[Field.SOURCE]);
      return { predicate: indicatorOf(predicate), ...position && { position } };
    },
  );
  const first = frames.find(({ position }) => position?.source !== undefined)?.position;
  const place = first && formatPlace(first);
  if (
    place !== undefined && error.constructor === PrologError && !error.message.startsWith(place)
  ) {
    const message = `${error.message} (at ${place.slice(0, -2)})`;
    error = new PrologError(error.term, { message, ..."cause" in error && { cause: error.cause } });
  }
  // The host may have thrown a frozen error of its own.
  Reflect.set(error, "frames", frames);
  return error;
}
