/**
 * What embedding costs, beside `swipl-wasm`: `deno task bench:embedding`.
 * Each group's name gives its goal, and its summary gives the ratio that was measured.
 *
 * @module
 */

import { compound, Prolog, type Term } from "../mod.ts";
import { FIRST_GOAL, type Peer, startPeer } from "./embedding_peer.ts";

const POLICY = `
  role(ada, admin). role(bram, editor). role(cora, viewer).
  owner(report, cora). owner(ledger, bram). open(readme).

  allow(User, _, _) :- role(User, admin).
  allow(User, write, Document) :- role(User, editor), owner(Document, User).
  allow(User, read, Document) :- owner(Document, User).
  allow(User, read, _) :- role(User, editor).
  allow(_, read, Document) :- open(Document).
`;

const REQUESTS: readonly (readonly [params: readonly string[], isAllowed: boolean])[] = [
  [["ada", "write", "ledger"], true],
  [["bram", "write", "ledger"], true],
  [["cora", "read", "report"], true],
  [["dylan", "read", "readme"], true],
  [["cora", "write", "ledger"], false],
];
const TEXTS = REQUESTS.map(([params]) => `allow(${params.join(", ")})`);

const ROWS = Array.from({ length: 100_000 }, (_, id) => [id, `name${id}`, id % 97] as const);

const prolog = new Prolog();
prolog.consultSync(POLICY);
const peer = await startPeer();
peer.consult(POLICY);

function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}`);
}

/** One iteration makes each of the requests. */
function benchPolicy(group: string, name: string, check: (request: number) => boolean): void {
  Deno.bench(name, { group, baseline: name === "Hornbeam" }, () => {
    for (let i = 0; i < REQUESTS.length; i++) expect(check(i), REQUESTS[i][1]);
  });
}

const PREPARED = "Five prepared policy checks (goal: 5x)";
const allow = prolog.prepare("allow(?, ?, ?)");
benchPolicy(PREPARED, "Hornbeam", (i) => allow(REQUESTS[i][0]).holdsSync());
benchPolicy(PREPARED, "swipl-wasm", (i) => peer.holds(TEXTS[i]));
Deno.bench("Hornbeam, awaited", { group: PREPARED }, async () => {
  for (const [params, isAllowed] of REQUESTS) expect(await allow(params).holds(), isAllowed);
});

const FROM_TEXT = "Five policy checks from text (goal: 2x)";
benchPolicy(FROM_TEXT, "Hornbeam", (i) => prolog.query(TEXTS[i]).holdsSync());
benchPolicy(FROM_TEXT, "swipl-wasm", (i) => peer.holds(TEXTS[i]));

// An instance remembers the goals that it has read lately. These defeat that.
const FROM_NEW_TEXT = "Five policy checks from text never seen before (goal: 2x)";
let serial = 0;
const newText = (i: number) =>
  `allow(guest${serial++}, read, ${REQUESTS[i][1] ? "readme" : "ledger"})`;
benchPolicy(FROM_NEW_TEXT, "Hornbeam", (i) => prolog.query(newText(i)).holdsSync());
benchPolicy(FROM_NEW_TEXT, "swipl-wasm", (i) => peer.holds(newText(i)));

const INSTANCE = "A further instance, with one query (goal: 100x)";
Deno.bench("Hornbeam", { group: INSTANCE, baseline: true }, () => {
  expect(new Prolog().query(FIRST_GOAL).holdsSync(), true);
});
Deno.bench("swipl-wasm", { group: INSTANCE, n: 5, warmup: 1 }, async () => {
  expect((await startPeer()).holds(FIRST_GOAL), true);
});

const FACTS = "100,000 facts from an array (goal: 3x)";
const LAST_FACT = "row(99999, name99999, 89)";
const factOf = (row: typeof ROWS[number]): Term => compound("row", ...row);

function benchFacts(name: string, baseline: boolean, facts: () => Iterable<Term>): void {
  Deno.bench(`Hornbeam, ${name}`, { group: FACTS, baseline, n: 10, warmup: 1 }, (timer) => {
    const prolog = new Prolog();
    timer.start();
    prolog.assert(facts());
    timer.end();
    expect(prolog.query(LAST_FACT).holdsSync(), true);
  });
}

benchFacts("all terms first", true, () => ROWS.map(factOf));
benchFacts("a term at a time", false, () => ROWS.values().map(factOf));

function benchPeerFacts(name: string, add: (peer: Peer) => void): void {
  Deno.bench(`swipl-wasm, ${name}`, { group: FACTS, n: 3, warmup: 0 }, async (timer) => {
    const peer = await startPeer();
    timer.start();
    add(peer);
    timer.end();
    expect(peer.holds(LAST_FACT), true);
  });
}

benchPeerFacts("as a list", (peer) => {
  peer.holds("forall(member([A, B, C], Rows), assertz(row(A, B, C)))", { Rows: ROWS });
});
benchPeerFacts("as text", (peer) => {
  peer.consult(ROWS.map((row) => `row(${row.join(", ")}).\n`).join(""));
});
