/**
 * `cumulative(Tasks, Limit)`, by time-tabling. A task surely runs from its latest start to its
 * earliest end. Those parts add up to a profile, and no task may overlap a stretch of it that
 * leaves too little room.
 */

import { type Cell, listItems } from "../../machine/mod.ts";
import { Kind } from "./agenda.ts";
import { type Bound, compareBounds, greater, minus, opposite, plus } from "./bounds.ts";
import type { Store } from "./store.ts";

export const CUMULATIVE: Kind = new Kind("cumulative", 2, propagateCumulative, "costly");

/** From `from` until just before `to`, so much is in use. */
interface Stretch {
  readonly from: Bound;
  readonly to: Bound;
  readonly load: Bound;
}

/** A `task(Start, Duration, End, Use, Name)`, as the stretch that it surely fills. */
class Task implements Stretch {
  readonly start: Cell;
  readonly end: Cell;
  readonly length: Bound;
  readonly from: Bound;
  readonly to: Bound;
  readonly load: Bound;

  constructor(store: Store, term: Cell) {
    this.start = store.argument(term, 1);
    this.end = store.argument(term, 3);
    this.length = greater(store.min(store.argument(term, 2)), 1);
    this.from = store.max(this.start);
    this.to = store.min(this.end);
    this.load = greater(store.min(store.argument(term, 4)), 0);
  }

  /** Within its own sure part, a task is already counted in the load. */
  isBarredBy({ from, load }: Stretch, capacity: Bound): boolean {
    return plus(load, this.load) > capacity && !(this.from <= from && from < this.to);
  }
}

function profileOf(tasks: Task[]): Stretch[] {
  const events: { time: Bound; change: Bound }[] = [];
  for (const { from, to, load } of tasks) {
    if (from < to) events.push({ time: from, change: load }, { time: to, change: opposite(load) });
  }
  events.sort((a, b) => compareBounds(a.time, b.time));
  const profile: Stretch[] = [];
  let load: Bound = 0;
  for (let at = 0; at + 1 < events.length; at++) {
    const from = events[at].time, to = events[at + 1].time;
    load = plus(load, events[at].change);
    if (from < to && load > 0) profile.push({ from, to, load });
  }
  return profile;
}

function propagateCumulative(store: Store, constraint: Cell): boolean {
  const { machine } = store;
  const tasks = listItems(machine, store.argument(constraint, 1)).map((term) =>
    new Task(store, term)
  );
  const limit = store.argument(constraint, 2);
  const profile = profileOf(tasks);
  let peak: Bound = 0;
  for (const { load } of profile) peak = greater(peak, load);
  if (!store.within(limit, peak, Infinity)) return false;
  const capacity = store.max(limit);
  return tasks.every((task) => place(store, task, profile, capacity));
}

function place(store: Store, task: Task, profile: Stretch[], capacity: Bound): boolean {
  store.machine.spend(2 * profile.length);
  let earliest = store.min(task.start);
  for (let at = 0; at < profile.length && profile[at].from < plus(earliest, task.length); at++) {
    const stretch = profile[at];
    if (stretch.to > earliest && task.isBarredBy(stretch, capacity)) earliest = stretch.to;
  }
  let latest = store.max(task.end);
  for (let at = profile.length - 1; at >= 0 && profile[at].to > minus(latest, task.length); at--) {
    const stretch = profile[at];
    if (stretch.from < latest && task.isBarredBy(stretch, capacity)) latest = stretch.from;
  }
  return store.within(task.start, earliest, Infinity) && store.within(task.end, -Infinity, latest);
}
