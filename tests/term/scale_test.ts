import assert from "node:assert/strict";
import {
  chars,
  Clause,
  compare,
  type Compound,
  compound,
  elements,
  hash,
  is,
  isVariant,
  list,
  PrologError,
  Substitution,
  subsumes,
  type Term,
  toGoal,
  unify,
  type Value,
  variable,
} from "../../mod.ts";

const MILLION = 1_000_000;

function nest(depth: number, leaf: Term, wrap: (term: Term) => Term): Term {
  for (let level = 0; level < depth; level++) leaf = wrap(leaf);
  return leaf;
}

function suffixes(whole: Term): Term {
  const found = [];
  for (let rest = whole; rest.kind === "compound"; rest = rest.arg(1)) found.push(rest);
  return list(found);
}

// Each builds a term around a leaf. The last four would be enormous if they shared nothing.
const shapes: Record<string, (leaf: Term) => Term> = {
  "a million deep": (leaf) => nest(MILLION, leaf, (term) => compound("-", term)),
  "a million long": (leaf) => list(new Array(MILLION).fill(1), leaf),
  "a million characters": (leaf) => chars("é🌳".repeat(MILLION / 2), leaf),
  "2^100 paths": (leaf) => nest(100, leaf, (term) => compound(",", term, term)),
  "2^100 paths through rests": (leaf) =>
    nest(100, leaf, (term) => (list([0, term], term) as Compound).arg(1)),
  "every suffix of a list": (leaf) => suffixes(list(new Array(3000).fill(1), leaf)),
  "every suffix of a text": (leaf) => suffixes(chars("a🌳".repeat(1500), leaf)),
};

for (const [name, build] of Object.entries(shapes)) {
  Deno.test(`operations on ${name}`, () => {
    const X = variable("X");
    const [open, ground] = [build(X), build(compound("end"))];
    assert.deepEqual(open.variables(), [X]);
    assert.equal(compare(open, ground), -1);
    assert.ok(subsumes(open, ground));
    assert.equal(unify(X, open).ok, false);
    const unifier = unify(open, ground);
    assert.equal(String(unifier), "{X = end}");
    assert.ok(unifier.apply(open)!.equals(ground));
    assert.notEqual(hash(open), hash("end"));
    assert.ok(ground.freshCopy() === ground);
  });
}

Deno.test("terms a million deep or long are written", () => {
  const X = variable("X");
  assert.equal(String(shapes["a million deep"](X)).length, 2 * MILLION);
  assert.equal(String(shapes["a million long"](X)).length, 2 * MILLION + 3);
  assert.equal(String(nest(MILLION, X, (term) => compound("+", term, 1))).length, 2 * MILLION + 1);
});

Deno.test("a term with 2^100 paths is a goal and has variants, but no text", () => {
  const term = shapes["2^100 paths"](variable("X"));
  assert.ok(isVariant(term, term.freshCopy()));
  assert.ok(Clause.of("p", term).isWellFormed && is.goal(toGoal(term)));
  assert.throws(() => String(term), PrologError);
  assert.equal(term.toString({ maxDepth: 1 }), "...,...");
});

Deno.test("arrays convert however deep or shared they are", () => {
  let [deep, shared]: Value[] = [0, 0];
  for (let level = 0; level < MILLION / 4; level++) deep = [deep];
  for (let level = 0; level < 100; level++) shared = [shared, shared];
  assert.ok(is.ground(compound("f", deep, shared)));
});

Deno.test("stepping and indexing don't copy a list", () => {
  const whole = list(Array.from({ length: MILLION }, (_, index) => index));
  const view = elements(whole);
  let index = 0;
  for (let rest = whole; rest.kind === "compound"; rest = rest.arg(1)) {
    assert.ok(rest.arg(0) === view.at(index++));
  }
  assert.equal(index, MILLION);
});

Deno.test("long chains of bindings, and the occurs check over them", () => {
  const variables = Array.from({ length: 50_000 }, () => variable());
  const [first, last] = [variables[0], variables.at(-1)!];
  const [earlier, later] = [variables.slice(0, -1), variables.slice(1)];
  const doubled = earlier.map((key) => compound("f", key, key));
  assert.ok(unify(later, doubled).apply(last)!.variables()[0] === first);
  assert.equal(unify([...later, first], [...doubled, last]).ok, false);
  assert.equal(unify(later.map(() => first), later).size, later.length);

  const chain = earlier.reduce((made, key, i) => made.bind(key, later[i]), Substitution.empty);
  assert.ok(chain.apply(first) === last && chain.original(last) === first);
});
