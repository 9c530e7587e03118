/**
 * The kernel of `library(clpz)`: domains, propagation, and the propagators that puzzles and schedules
 * spend their time in. It is in TypeScript because most problems are solved before Prolog code would
 * have been compiled. Start reading at `store.ts`.
 *
 * A built-in that narrows also propagates, as far as the kernel can. What is left, such as the
 * propagators written in Prolog that it woke, goes into the difference list in its last two
 * arguments, which `clpz_queue.pl` works off.
 *
 * @module
 */

import {
  argumentOf,
  type Cell,
  instantiationError,
  internal,
  isInteger,
  isVariable,
  keyOf,
  knownAtom,
  knownFunctor,
  listItems,
  type Machine,
  makeCompound,
  makeList,
  measureList,
  MINUS,
  NIL,
  NONE,
  smallInteger,
  takeItems,
  typeError,
} from "../../machine/mod.ts";
import { Kind } from "./agenda.ts";
import { type Bound, boundOf, makeBound, valueOf, withoutContext } from "./bounds.ts";
import { postDistinct } from "./disequality.ts";
import {
  complement,
  contains,
  domainOfSpans,
  DomainSlot,
  image,
  intersection,
  makeDomain,
  type Spans,
  spansOf,
  union,
} from "./domain.ts";
import { postSum } from "./linear.ts";
import { MATCHING } from "./matching.ts";
import { propagate, unified } from "./propagation.ts";
import { postAny, postReified, testOf } from "./reified.ts";
import { degreeOf, select } from "./selection.ts";
import { RecordSlot, Store } from "./store.ts";
import { EQ, NE, Sum } from "./sum.ts";

const NONLINEAR = knownFunctor("nonlinear", 1);
const [VALUE, BOUNDS] = ["value", "bounds"].map(knownAtom);

function storeOf(machine: Machine): Store {
  return machine.services.get(Store);
}

/** Declares a built-in that narrows. Its signature gains the two ends of the queue. */
function narrowing(
  signature: string,
  summary: string,
  change: (store: Store, a: Cell, b: Cell, c: Cell, d: Cell) => boolean,
): void {
  const arity = signature.split(", ").length;
  internal.deterministic(
    signature.replace(/\)$/, ", ?Queue0, ?Queue)"),
    summary,
    (machine, ...args) => {
      const store = storeOf(machine);
      try {
        if (!change(store, args[0], args[1], args[2], args[3]) || !propagate(store)) return false;
        store.endRounds();
        return machine.unify(
          args[arity],
          makeList(machine, store.agenda.deferred, args[arity + 1]),
        );
      } finally {
        store.clear();
      }
    },
  );
}

/** The domain of a dereferenced variable or integer. Unlike the store's, it attaches nothing. */
function currentDomain(machine: Machine, x: Cell): Cell {
  if (!isVariable(x)) return makeDomain(machine, valueOf(machine, x), valueOf(machine, x));
  const store = storeOf(machine);
  return store.findRecord(x) === NONE
    ? makeDomain(machine, -Infinity, Infinity)
    : store.domainOf(x);
}

function expectVariable(machine: Machine, x: Cell): true {
  if (!isVariable(x)) valueOf(machine, x);
  return true;
}

function unifyDomain(machine: Machine, cell: Cell, spans: Spans): boolean {
  return spans.length > 0 && machine.unify(cell, domainOfSpans(machine, spans));
}

// Domains

internal.deterministic(
  "domain_from_spans(+Spans, ?Domain)",
  "Domain has the members of any Low-High in Spans. Fails if there are none.",
  (machine, spans, domain) => {
    const runs = listItems(machine, spans).map((span): [Bound, Bound] => [
      boundOf(machine, argumentOf(machine, span, 0)),
      boundOf(machine, argumentOf(machine, span, 1)),
    ]);
    return unifyDomain(machine, domain, union(runs));
  },
);

internal.deterministic(
  "domain_spans(+Domain, ?Spans)",
  "Spans lists the runs Low-High of Domain, ascending.",
  (machine, domain, list) => {
    const bounds = spansOf(machine, domain).map((bound) => makeBound(machine, bound));
    const spans: Cell[] = [];
    for (let at = 0; at < bounds.length; at += 2) {
      spans.push(makeCompound(machine, MINUS, [bounds[at], bounds[at + 1]]));
    }
    return machine.unify(list, makeList(machine, spans));
  },
);

internal.deterministic(
  "domain_contains(+Domain, +Value)",
  "Value is a member of Domain.",
  (machine, domain, value) => contains(machine, domain, valueOf(machine, value)),
);

internal.deterministic(
  "domain_intersection(+A, +B, ?Domain)",
  "Domain has the members of both A and B. Fails if there are none.",
  (machine, a, b, domain) =>
    unifyDomain(machine, domain, intersection(spansOf(machine, a), spansOf(machine, b))),
);

internal.deterministic(
  "domain_complement(+Domain, ?Others)",
  "Others has the integers outside Domain. Fails if there are none.",
  (machine, domain, others) => unifyDomain(machine, others, complement(spansOf(machine, domain))),
);

internal.deterministic(
  "domain_image(+Domain, +Sign, +Offset, ?Image)",
  "Image has Sign*X + Offset for each X in Domain. Sign is 1 or -1.",
  (machine, domain, sign, offset, result) => {
    const spans = image(spansOf(machine, domain), valueOf(machine, sign), valueOf(machine, offset));
    return unifyDomain(machine, result, spans);
  },
);

// Reading variables

internal.deterministic(
  "fd_must_be_variable(@X)",
  "Raises a type error unless X is a variable or an integer.",
  expectVariable,
);

internal.deterministic(
  "fd_must_be_variables(@Xs)",
  "Raises an error unless Xs is a list of variables and integers.",
  (machine, xs) => {
    const { length, tail } = measureList(machine, xs);
    if (isVariable(tail)) throw withoutContext(machine, instantiationError());
    if (tail !== NIL) throw withoutContext(machine, typeError(machine, "list", xs));
    return takeItems(machine, xs, length).every((x) => expectVariable(machine, x));
  },
);

internal.deterministic(
  "fd_record(@X, ?Record)",
  "X is a constrained variable, with this record.",
  (machine, x, record) => {
    const found = isVariable(x) ? storeOf(machine).findRecord(x) : NONE;
    return found !== NONE && machine.unify(record, found);
  },
);

internal.deterministic(
  "fd_domain(?X, ?Domain)",
  "Domain is that of the variable or integer X.",
  (machine, x, domain) => machine.unify(domain, currentDomain(machine, x)),
);

internal.deterministic(
  "fd_bounds(?X, ?Min, ?Max)",
  "Min and Max are the bounds of X, or inf and sup.",
  (machine, x, min, max) => {
    if (isInteger(machine, x)) return machine.unify(min, x) && machine.unify(max, x);
    const domain = currentDomain(machine, x) >>> 4;
    return machine.unify(min, machine.heap[domain + DomainSlot.MIN]) &&
      machine.unify(max, machine.heap[domain + DomainSlot.MAX]);
  },
);

internal.deterministic(
  "fd_allows(?X, +Value)",
  "Value is in the domain of X.",
  (machine, x, value) => contains(machine, currentDomain(machine, x), valueOf(machine, value)),
);

internal.deterministic(
  "fd_constraint_count(?X, ?Count)",
  "X is in Count open constraints.",
  (machine, x, count) =>
    machine.unify(count, smallInteger(isVariable(x) ? degreeOf(storeOf(machine), x) : 0)),
);

internal.deterministic(
  "fd_select(+Strategy, +Xs, -X)",
  "X is the variable of Xs, which has one, to label next.",
  (machine, strategy, xs, x) => machine.unify(x, select(storeOf(machine), strategy, xs)),
);

// Narrowing

narrowing(
  "fd_exclude(?X, +Value)",
  "X is not Value.",
  (store, x, value) => store.exclude(x, valueOf(store.machine, value)),
);

narrowing(
  "fd_within(?X, +Least, +Most)",
  "X is from Least, which may be inf, to Most, which may be sup.",
  (store, x, least, most) =>
    store.within(x, boundOf(store.machine, least), boundOf(store.machine, most)),
);

narrowing("fd_restrict(+Xs, +Domain)", "Each of Xs is in Domain.", (store, xs, domain) => {
  const spans = spansOf(store.machine, domain);
  return listItems(store.machine, xs).every((x) => store.restrict(x, spans));
});

narrowing("fd_unified(+Record, ?Other)", "The variable of Record is now Other.", unified);

narrowing("fd_resume(+Propagators)", "Wakes each of Propagators.", (store, propagators) => {
  store.agenda.wakeAll(propagators);
  return true;
});

// Posting

narrowing(
  "fd_compare(+Comparison)",
  "Posts Comparison, or leaves nonlinear(Comparison) in the queue.",
  (store, comparison) => {
    const sum = Sum.ofComparison(store, comparison);
    if (sum !== undefined) return postSum(sum);
    store.agenda.deferred.push(makeCompound(store.machine, NONLINEAR, [comparison]));
    return true;
  },
);

narrowing(
  "fd_distinct(+Xs, +Goal)",
  "No two of Xs are equal, which prunes when one is known. Goal is the residual goal.",
  (store, xs, goal) => postDistinct(store, listItems(store.machine, xs), goal),
);

narrowing(
  "fd_match(+Xs)",
  "Adds complete pruning to fd_distinct/4.",
  (store, list) => {
    const { machine } = store;
    const xs = listItems(machine, list);
    const constraint = makeCompound(machine, MATCHING.header, [makeList(machine, xs)]);
    const propagator = store.post(MATCHING.number, constraint);
    for (const x of xs) store.watch(x, RecordSlot.ON_DOMAIN, propagator);
    return true;
  },
);

narrowing(
  "fd_post(+Constraint, +Cost, +Event, +Xs)",
  "Makes a propagator that Event (value, bounds or domain) on any of Xs wakes.",
  (store, constraint, cost, event, xs) => {
    const header = keyOf(store.machine, constraint);
    const kind = Kind.all.find((each) => each.header === header);
    const propagator = store.post(kind?.number ?? cost, constraint);
    const slot = event === VALUE ? RecordSlot.ON_VALUE : RecordSlot.ON_DOMAIN;
    for (const x of listItems(store.machine, xs)) {
      if (event === BOUNDS) store.watchBounds(x, propagator);
      else store.watch(x, slot, propagator);
    }
    return true;
  },
);

internal.deterministic(
  "fd_watch_value(?X, +Watcher)",
  "Adds a disequality to the watchers of X.",
  (machine, x, watcher) => {
    storeOf(machine).watch(x, RecordSlot.ON_VALUE, watcher);
    return true;
  },
);

internal.deterministic(
  "fd_test(@Formula, -Test, -Truth)",
  "Formula is a linear comparison, which holds exactly if Test has the value Truth.",
  (machine, formula, test, truth) => {
    const sum = Sum.ofComparison(storeOf(machine), formula);
    if (sum === undefined) return false;
    const isNegated = sum.relation === NE;
    if (isNegated) sum.relation = EQ;
    return machine.unify(test, testOf(sum)) &&
      machine.unify(truth, smallInteger(isNegated ? 0 : 1));
  },
);

narrowing(
  "fd_reify(+Test, ?B, +Truth)",
  "B, which is in 0..1, equals Truth exactly if Test holds.",
  (store, test, b, truth) => {
    postReified(store, test, b, truth);
    return true;
  },
);

narrowing("fd_any(+Literals)", "Some Test-Truth of Literals holds.", (store, literals) => {
  postAny(store, literals);
  return true;
});
