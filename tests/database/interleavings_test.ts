/**
 * Random interleavings of updates, transactions, snapshots, requests' facts, watchers and aborts,
 * beside a model that copies a list of edges and works out every answer from nothing.
 */

import assert from "node:assert/strict";
import fc from "fast-check";
import { compound, out, type Prolog, type QueryOptions, to, variable } from "../../mod.ts";
import { openQueries } from "../embed/helpers.ts";
import { MODE, randomRuns } from "../support/mode.ts";
import { createProlog, raising } from "../support/prolog.ts";

const NODES = 5;

// A session is a query that does what the test tells it, one command at a time.
const PROGRAM = `
  :- dynamic(edge/2).
  :- table reaches/2.
  reaches(X, Y) :- edge(X, Y).
  reaches(X, Y) :- reaches(X, Z), edge(Z, Y).

  serve(Id) :- command(Id, Command), ( Command == end -> true ; obey(Command, Id), serve(Id) ).

  obey(begin(Kind), Id) :- ( catch(call(Kind, serve(Id)), thrown, true) -> true ; true ).
  obey(throw, _) :- throw(thrown).
  obey(asserta(X, Y), _) :- asserta(edge(X, Y)).
  obey(assertz(X, Y), _) :- assertz(edge(X, Y)).
  obey(retract(X), _) :- ( retract(edge(X, _)) -> true ; true ).
  obey(churn, _) :- forall(between(1, 600, I), (assertz(edge(x, I)), retract(edge(x, I)))).
  obey(look(X), Id) :- look(X, Seen), saw(Id, Seen).

  look(X, [All, From, To, Reached]) :-
      findall([A, B], edge(A, B), All),
      findall(B, edge(X, B), From),
      findall(A, clause(edge(A, X), true), To),
      findall(B, reaches(X, B), Unsorted),
      msort(Unsorted, Reached).
`;

/** Edges are told apart by their identity, as clauses are. */
type Edge = readonly [from: number, to: number];

function reached(edges: readonly Edge[], start: number): number[] {
  const found = new Set(edges.filter(([from]) => from === start).map(([, to]) => to));
  for (const node of found) for (const [from, to] of edges) if (from === node) found.add(to);
  return [...found].sort();
}

function look(edges: readonly Edge[], node: number): unknown {
  return [
    edges,
    edges.filter(([from]) => from === node).map(([, to]) => to),
    edges.filter(([, to]) => to === node).map(([from]) => from),
    reached(edges, node),
  ];
}

class ModelView {
  edges: Edge[];
  readonly start: Edge[];
  readonly first = new Set<Edge>();

  constructor(readonly kind: string, edges: readonly Edge[]) {
    this.edges = [...edges];
    this.start = [...edges];
  }

  add(edge: Edge, atEnd: boolean): void {
    this.edges = atEnd ? [...this.edges, edge] : [edge, ...this.edges];
    if (!atEnd) this.first.add(edge);
  }

  /** Tells whether there was no conflict. */
  commitTo(target: ModelView): boolean {
    const removed = this.start.filter((edge) => !this.edges.includes(edge));
    if (!removed.every((edge) => target.edges.includes(edge))) return false;
    target.edges = target.edges.filter((edge) => !removed.includes(edge));
    const added = this.edges.filter((edge) => !this.start.includes(edge));
    for (const edge of added.toReversed()) if (this.first.has(edge)) target.add(edge, false);
    for (const edge of added) if (!this.first.has(edge)) target.add(edge, true);
    return true;
  }
}

class Session {
  readonly controller = new AbortController();
  readonly ended: Promise<unknown>;
  seen: unknown;
  #idle = Promise.withResolvers<void>();
  #command = Promise.withResolvers<unknown>();

  /** `views` has the innermost last. */
  constructor(prolog: Prolog, id: number, options: QueryOptions, readonly views: ModelView[]) {
    const { signal } = this.controller;
    this.ended = Promise.resolve()
      .then(() => prolog.query("serve(?)", [id], { ...options, signal }).holds())
      .catch((error) => error);
  }

  get ready(): Promise<unknown> {
    return Promise.race([this.#idle.promise, this.ended]);
  }

  nextCommand(): Promise<unknown> {
    this.#command = Promise.withResolvers();
    this.#idle.resolve();
    return this.#command.promise;
  }

  async send(name: string, ...args: (number | string)[]): Promise<void> {
    this.#idle = Promise.withResolvers();
    this.#command.resolve(args.length === 0 ? name : compound(name, ...args));
    await this.ready;
  }
}

const node = fc.nat(NODES - 1);
const edge = fc.tuple(node, node);
const steps = fc.array(
  fc.record({
    action: fc.constantFrom(
      ...["update", "update", "watch", "abort", "throw", "churn", "transaction", "transaction"],
      ...["snapshot", "end", "end", "asserta", "assertz", "assertz", "retract", "retract"],
    ),
    id: fc.nat(2),
    edge,
    more: fc.array(edge, { maxLength: 3 }),
    isSnapshot: fc.boolean(),
  }),
  { maxLength: 60, size: "max" },
);
type Step = (typeof steps extends fc.Arbitrary<infer Steps> ? Steps : never)[number];

const toFact = ([from, to]: Edge) => compound("edge", from, to);

class World {
  readonly prolog = createProlog({ strict: true });
  readonly shared: ModelView;
  readonly sessions = new Map<number, Session>();
  readonly watchers = [0, 1].map((start) => ({
    start,
    items: this.prolog.watch("reaches(?, Y)", [start]),
    known: undefined as number[] | undefined,
  }));

  constructor(edges: Edge[]) {
    const { prolog, sessions } = this;
    prolog.define("command", [to.integer, out], (id) => sessions.get(id)!.nextCommand() as never);
    prolog.define("saw", [to.integer, to.value], (id, seen) => !!(sessions.get(id)!.seen = seen));
    prolog.consultSync(PROGRAM);
    prolog.assert(edges.map(toFact));
    this.shared = new ModelView("shared", edges);
  }

  async take(step: Step): Promise<void> {
    const { prolog, shared } = this;
    const [from] = step.edge;
    if (step.action === "update") {
      const retract = [compound("edge", from, variable())];
      prolog.update({ retract, assert: step.more.map(toFact) });
      shared.edges = [...shared.edges.filter((each) => each[0] !== from), ...step.more];
    } else if (step.action === "watch") await this.readWatcher(step.id % 2);
    else await this.direct(step);

    assert.deepEqual(prolog.query("look(?, X)", [from]).onceSync().X, look(shared.edges, from));
    for (const session of this.sessions.values()) {
      await session.send("look", from);
      assert.deepEqual(session.seen, look(session.views.at(-1)!.edges, from));
    }
  }

  async readWatcher(index: number): Promise<void> {
    const watcher = this.watchers[index];
    const { known } = watcher;
    const now = reached(this.shared.edges, watcher.start);
    if (known?.join() === now.join()) return;
    const { added, removed } = (await watcher.items.next()).value;
    const sorted = (answers: { Y: number }[]) => answers.map(({ Y }) => Y).sort();
    assert.deepEqual(sorted(added), now.filter((each) => !known?.includes(each)));
    assert.deepEqual(sorted(removed), known?.filter((each) => !now.includes(each)) ?? []);
    watcher.known = now;
  }

  async open({ id, isSnapshot, more }: Step): Promise<Session> {
    const { prolog, shared } = this;
    const options = isSnapshot ? { facts: more.map(toFact) } : {};
    const view = isSnapshot ? new ModelView("query", [...shared.edges, ...more]) : shared;
    const session = new Session(prolog, id, options, [view]);
    this.sessions.set(id, session);
    await session.ready;
    return session;
  }

  async direct(step: Step): Promise<void> {
    const { action, id, edge } = step;
    const session = this.sessions.get(id) ?? await this.open(step);
    const { views } = session;
    const view = views.at(-1)!;
    if (action === "transaction" || action === "snapshot") {
      views.push(new ModelView(action, view.edges));
      await session.send("begin", action);
    } else if (action === "asserta" || action === "assertz") {
      view.add(edge, action === "assertz");
      await session.send(action, ...edge);
    } else if (action === "retract") {
      const first = view.edges.find(([from]) => from === edge[0]);
      view.edges = view.edges.filter((each) => each !== first);
      await session.send(action, edge[0]);
    } else if (action === "churn") await session.send(action);
    else if (action === "abort") {
      session.controller.abort("aborted");
      assert.equal(await session.ended, "aborted");
      this.sessions.delete(id);
    } else {
      views.pop();
      const commits = action === "end" && view.kind === "transaction";
      const conflicts = commits && !view.commitTo(views.at(-1)!);
      await session.send(action);
      if (conflicts) raising("transaction_error(conflict,edge/2)")(await session.ended);
      if (conflicts || views.length === 0) this.sessions.delete(id);
    }
  }

  async close(): Promise<void> {
    this.prolog.close();
    await Promise.all([...this.sessions.values()].map(({ ended }) => ended));
    assert.equal(openQueries(this.prolog), 0);
  }
}

Deno.test("every view of changing facts gives what working from nothing gives", async () => {
  const start = fc.array(edge, { maxLength: 16, size: "max" });
  await fc.assert(
    fc.asyncProperty(start, steps, async (edges, steps) => {
      const world = new World(edges);
      try {
        for (const step of structuredClone(steps)) await world.take(step);
      } finally {
        await world.close();
      }
    }),
    randomRuns(MODE ? 40 : 150),
  );
});
