import assert from "node:assert/strict";
import fc from "fast-check";
import {
  compare,
  compound,
  hash,
  isVariant,
  mightUnify,
  parseTerm,
  Substitution,
  subsumes,
  type Term,
  unify,
  type Variable,
} from "../../mod.ts";
import { alikeTerm, awkwardTerm, check, operatorTable, unpacked, VARIABLES } from "./helpers.ts";

Deno.test("what is written reads back as a variant, under any operator table", () => {
  const style = fc.record({ spacing: fc.boolean(), doubleQuotes: fc.boolean() });
  check(
    fc.property(awkwardTerm, operatorTable, style, (term, operators, style) => {
      const text = term.toString({ operators, numberVars: false, ...style });
      assert.ok(isVariant(parseTerm(`${text} .`, operators), term), text);
    }),
    4000,
  );
});

Deno.test("what is written without operators reads back under any table", () => {
  check(fc.property(awkwardTerm, operatorTable, (term, operators) => {
    const text = term.toString({ ignoreOps: true, numberVars: false });
    assert.ok(isVariant(parseTerm(`${text} .`, operators), term), text);
  }));
});

Deno.test("how a list is stored makes no difference", () => {
  check(fc.property(awkwardTerm, alikeTerm, (term, other) => {
    const plain = unpacked(term);
    assert.ok(term.equals(plain));
    assert.equal(String(term), String(plain));
    assert.equal(hash(term), hash(plain));
    assert.equal(compare(term, other), compare(plain, other));
    assert.deepEqual(term.variables(), plain.variables());
  }));
});

/** Robinson's algorithm, as in a textbook. */
function unifiable(a: Term, b: Term, bound = new Map<Variable, Term>()): boolean {
  const value = (term: Term): Term =>
    term.kind === "compound"
      ? term.withArgs(term.args.map(value))
      : term.kind === "variable" && bound.has(term)
      ? value(bound.get(term)!)
      : term;
  [a, b] = [value(a), value(b)];
  if (a.equals(b)) return true;
  if (b.kind === "variable") [a, b] = [b, a];
  if (a.kind === "variable") return !b.variables().includes(a) && Boolean(bound.set(a, b));
  return a.kind === "compound" && b.kind === "compound" && a.indicator.equals(b.indicator) &&
    a.args.every((argument, index) => unifiable(argument, b.arg(index), bound));
}

Deno.test("unify succeeds when it should, and its unifier makes both sides equal", () => {
  let unified = 0;
  check(
    fc.property(alikeTerm, alikeTerm, (a, b) => {
      const unifier = unify(a, b);
      assert.equal(unifier.ok, unifiable(a, b));
      if (!unifier.ok) return;
      unified++;
      const instance = unifier.apply(a);
      assert.ok(instance.equals(unifier.apply(b)));
      assert.ok(instance.equals(unifier.apply(instance)));
      assert.ok(mightUnify(a, b));
      assert.ok(subsumes(a.freshCopy(), instance));
    }),
    3000,
  );
  assert.ok(unified > 300);
});

Deno.test("unifying in two steps is unifying at once", () => {
  const equation = fc.tuple(fc.constantFrom(...VARIABLES), alikeTerm);
  check(fc.property(equation, equation, ([a, b], [c, d]) => {
    const atOnce = unify([a, c], [b, d]);
    const inSteps = unify(c, d, unify(a, b));
    assert.equal(inSteps.ok, atOnce.ok);
    if (atOnce.ok && inSteps.ok) {
      assert.ok(isVariant(inSteps.apply(VARIABLES), atOnce.apply(VARIABLES)));
    }
  }));
});

Deno.test("without the occurs check, unify ends and accepts no less", () => {
  const equation = fc.tuple(fc.constantFrom(...VARIABLES), alikeTerm);
  check(fc.property(fc.array(equation, { maxLength: 6 }), (pairs) => {
    const [left, right] = [pairs.map(([a]) => a), pairs.map(([, b]) => b)];
    const lenient = unify(left, right, { occursCheck: false });
    assert.equal(Substitution.of(pairs).ok, lenient.ok);
    assert.ok(lenient.ok || !unify(left, right).ok);
    if (lenient.ok) assert.equal(unify(left, right, lenient).size, lenient.size);
  }));
});

Deno.test("compare is a total order", () => {
  const term = fc.oneof(alikeTerm, awkwardTerm);
  check(
    fc.property(fc.array(term, { minLength: 3, maxLength: 6 }), (terms) => {
      terms.sort(compare);
      for (const [index, a] of terms.entries()) {
        for (const b of terms.slice(index)) {
          assert.ok(compare(a, b) <= 0);
          assert.equal(compare(a, b) + compare(b, a), 0);
          assert.equal(compare(a, b) === 0, unify(a, b).ok && unify(a, b).size === 0);
        }
      }
    }),
    500,
  );
});

Deno.test("variants subsume each other and hash alike", () => {
  check(fc.property(alikeTerm, alikeTerm, (a, other) => {
    assert.ok(isVariant(a, a.freshCopy()));
    assert.equal(hash(a), hash(a.freshCopy()));
    const b = other.freshCopy();
    assert.equal(isVariant(a, b), subsumes(a, b) && subsumes(b, a));
    if (isVariant(a, b)) assert.equal(hash(a), hash(b));
  }));
});

Deno.test("sharing makes no difference to the order", () => {
  // Each step joins two earlier terms, so the terms are large enough for the walk to remember.
  const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(2)), { minLength: 9, maxLength: 9 });
  const build = (plan: [number, number][], leaf: Term) =>
    plan.reduce(
      (made, [left, right]) => [compound("f", made[left], made[right]), ...made],
      [leaf, leaf, leaf],
    )[0];
  check(
    fc.property(steps, steps, alikeTerm, (first, second, leaf) => {
      const a = [build(first, leaf), build(second, leaf)];
      const b = [build(first, leaf), build(first, leaf)];
      assert.equal(compare(a, b), naiveOrder(a[1], b[1]));
    }),
    200,
  );
});

function naiveOrder(a: Term, b: Term): number {
  if (a.kind !== "compound" || b.kind !== "compound") return compare(a, b);
  const order = Math.sign(a.arity - b.arity) || compare(a.functor, b.functor);
  return a.args.reduce((order, argument, i) => order || naiveOrder(argument, b.arg(i)), order);
}
