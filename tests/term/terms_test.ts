import assert from "node:assert/strict";
import {
  atom,
  chars,
  Clause,
  codes,
  compare,
  type Compound,
  compound,
  elements,
  float,
  fold,
  handle,
  hash,
  integer,
  is,
  isVariant,
  lazyList,
  list,
  Operators,
  parseTerm,
  quoteAtom,
  rational,
  Substitution,
  subsumes,
  template,
  unfold,
  variable,
} from "../../mod.ts";
import { LazyList, listSegment, toTerm } from "../../lib/term/mod.ts";
import { cells, parseAll } from "./helpers.ts";

const edge = compound("edge", "a", "b");

const built: [() => unknown, string][] = [
  [() => compound("f").kind, "atom"],
  [() => template("f", 0).kind, "atom"],
  [() => rational(4, -2), "-2"],
  [() => rational(-4n, -6n), "2r3"],
  [() => rational(0, -5), "0"],
  [() => typeof integer(2n ** 53n - 1n).value, "number"],
  [() => typeof integer(2n ** 53n).value, "bigint"],
  [
    () => compound("f", "s", 1, 1.5, -0, 2 ** 53, 3n, true, [[]]),
    "f(s,1,1.5,0,9.007199254740992e15,3,true,[[]])",
  ],
  [() => list(new Set([1, 2]), [3]), "[1,2,3]"],
  [() => list([], "tail"), "tail"],
  [() => chars("", 1), "1"],
  [() => chars("a🌳", codes("b")), "[a,🌳,98]"],
  [() => fold("f", ["a"]), "a"],
  [() => fold("f", [], "t"), "t"],
  [() => unfold("f", fold("f", ["a", "b"], "t"), "t"), "a,b"],
  [() => unfold(".", chars("ab")), "a,b,[]"],
  [() => edge.indicator, "edge/2"],
  [() => atom("a").indicator, "a/0"],
  [() => edge.univ(), "[edge,a,b]"],
  [() => edge.withFunctor("."), "[a|b]"],
  [() => edge.withArgs([]).kind, "atom"],
  [() => edge.insertArg(1, 0), "edge(a,0,b)"],
  [() => edge.prependArg(0).appendArg(9), "edge(0,a,b,9)"],
  [() => atom("p").appendArg(1), "p(1)"],
  [() => (chars("ab") as Compound).appendArg(1), "'.'(a,[b],1)"],
  [() => parseTerm("f(B, [A|C], B, A)").variables(), "B,A,C"],
  [() => toTerm(["ab", true], { strings: "chars" }), "[[a,b],true]"],
  [() => toTerm({ functor: "p", arity: 2, arg: (index: number) => [index] }), "p([0],[1])"],
];

for (const [build, expected] of built) {
  Deno.test(`${build} gives ${expected}`, () => assert.equal(String(build()), expected));
}

const loop: unknown[] = [1];
loop.push([loop]);

const refused: [() => unknown, ErrorConstructor, RegExp][] = [
  [() => atom(1 as never), TypeError, /atom from 1: it takes a string/],
  [() => integer(1.5), RangeError, /1\.5/],
  [() => integer(2 ** 53), RangeError, /bigint/],
  [() => float(NaN), RangeError, /NaN/],
  [() => rational(1, 0), RangeError, /must not be zero/],
  [() => template("f", -1), RangeError, /f\/-1/],
  [() => fold("f", []), RangeError, /no terms/],
  [() => edge.arg(2), RangeError, /argument 2 of edge\/2/],
  [() => (chars("a") as Compound).arg(2), RangeError, /start at 0/],
  [() => edge.insertArg(3, 0), RangeError, /argument 3/],
  [() => compound("f", 1, null as never), TypeError, /argument 1 of f .* null; use variable/],
  [() => list([1, {} as never]), TypeError, /element 1 .* use json/],
  [() => toTerm([0, [Infinity]], { name: "parameter 2" }), TypeError, /parameter 2, at \[1\]\[0\]/],
  [() => toTerm(new Set()), TypeError, /instance of Set; use an array or lazyList/],
  [() => toTerm(Promise.resolve()), TypeError, /await it/],
  [() => toTerm(Symbol("s")), TypeError, /Symbol\(s\); use handle/],
  [() => toTerm(loop), TypeError, /contains itself/],
  [() => lazyList(5 as never), TypeError, /iterable/],
];

for (const [build, { name }, message] of refused) {
  Deno.test(`${build} is a ${name}`, () => assert.throws(build, { name, message }));
}

Deno.test("a list of characters is stored as a string, unless that would change it", () => {
  assert.equal(listSegment(list(["a", "🌳"]) as Compound)?.kind, "text");
  assert.equal(elements(list(["\ud83c", "\udf33"])).length, 2);
  assert.equal(compare(chars("\ud83c", chars("\udf33")), chars("🌳")), -1);
});

Deno.test("elements sees through every form of list", () => {
  const rest = variable("Rest");
  const mixed = list([1, 2], cells([3], chars("a🌳b", codes("cd", rest)))) as Compound;
  const view = elements(mixed.arg(1));
  const expected = ["2", "3", "a", "🌳", "b", "99", "100"];
  assert.deepEqual([...view].map(String), expected);
  assert.deepEqual(expected.map((_, index) => String(view.at(index))), expected);
  assert.deepEqual([view.length, view.tail, view.at(7), view.at(-8)], [
    7,
    rest,
    undefined,
    undefined,
  ]);
  assert.equal(elements("[]").length, 0);
});

Deno.test("freshCopy renames consistently, and keeps what is ground", () => {
  const [term, other] = parseAll("f(X, g(1), X), X") as Compound[];
  const scope = new Map();
  const copy = term.freshCopy(scope);
  assert.ok(isVariant(copy, term) && !copy.equals(term));
  assert.equal(copy.arg(1), term.arg(1));
  assert.equal(other.freshCopy(scope), copy.arg(0));
  assert.equal(edge.freshCopy(), edge);
});

Deno.test("ISO 7.2: the standard order", () => {
  const ordered = [
    ...parseAll("X, Y, -0.0, 0.0, 9.0, -1, 1r3, 1r2, 1, 9007199254740993, 'Z', a, '\\xffff\\', 🌳"),
    handle(1),
    handle({}),
    ...parseAll("z(z), [a], [a,a], [b], a(b,a), b(a,a), b(a,b)"),
  ];
  for (const [i, a] of ordered.entries()) {
    for (const [j, b] of ordered.entries()) {
      assert.equal(compare(a, b), Math.sign(i - j), `${a} and ${b}`);
    }
  }
});

Deno.test("numbers convert exactly or not at all", () => {
  assert.deepEqual([integer(3), rational(1, 2), float(3)].map((n) => n.toBigInt()), [
    3n,
    undefined,
    undefined,
  ]);
  assert.deepEqual(rational(2, -4).toRational(), { numerator: -1n, denominator: 2n });
  assert.equal(float(0.5).toRational(), undefined);
  assert.equal(rational(-1, 3).toNumber(), -1 / 3);
  assert.equal(rational(10n ** 400n + 1n, 10n ** 401n).toNumber(), 0.1);
  assert.equal(rational(3n, 2n ** 1075n).toNumber(), 1e-323); // a tie, which goes to even
});

const shapes: Record<keyof typeof is, [yes: string, no: string]> = {
  callable: ["a, f(X), [1]", "X, 1"],
  number: ["1, 1.0, 1r2", "a, -(1)"],
  ground: ["a, f([1])", "X, f([1|X])"],
  list: ['[], [X], "ab"', "[a|X], [a|b], X"],
  cons: ["[a], [a|b]", "[], '.'(a)"],
  emptyList: ["[], '[]'", "[a], {}"],
  text: ['[], "ab", [97,98]', "ab, [ab], [a,98], [a|X], [-1], [1114112]"],
  tuple: ["(a,b)", "a, (a;b)"],
  block: ["{}, {a}", "[], {}(a,b)"],
  emptyBlock: ["{}", "{a}"],
  indicator: ["a/0", "a/(-1), X/1, a/b, 1/1"],
  true: ["true", "fail, true(1)"],
  fail: ["fail, false", "true"],
  error: ["error(a,b)", "error(a), error"],
  goal: ["X, a, (a,X;b->c), f(1), \\+1", "1, (a,1), (a;b->1.0)"],
  clause: ["a, (a:-X), (:-a)", "X, 1, (X:-a), (1:-a), (a:-b,1)"],
  rule: ["(a:-b)", "a, (a:-true), (:-a), (a:-1)"],
  fact: ["a, f(X), (a:-true)", "X, 1, (a:-b), (:-true)"],
  directive: ["(:-a), (?-a)", "a, (a:-b), (:-1)"],
};

for (const [name, [yes, no]] of Object.entries(shapes)) {
  Deno.test(`is.${name} holds of ${yes} but not of ${no}`, () => {
    const test: (value: unknown) => boolean = is[name as keyof typeof is];
    for (const term of parseAll(yes)) assert.ok(test(term), String(term));
    for (const value of [...parseAll(no), null]) assert.ok(!test(value), String(value));
  });
}

const relations = [
  // Two terms, whether the first subsumes the second, and whether they are variants.
  ["f(X,Y), f(Y,X)", false, true],
  ["f(X,Y), f(Z,Z)", true, false],
  ["f(Z,Z), f(X,Y)", false, false],
  ["X, f(X)", false, false],
  ["g(X), g(X)", true, true],
  ['[X|T], "ab"', true, false],
  ["1, 1.0", false, false],
] as const;

for (const [text, general, variant] of relations) {
  Deno.test(`ISO 8.2.4: subsumes(${text}) is ${general}, and isVariant is ${variant}`, () => {
    const [a, b] = parseAll(text);
    assert.deepEqual([subsumes(a, b), isVariant(a, b)], [general, variant]);
  });
}

Deno.test("hash tells small terms apart", () => {
  const terms = parseAll("f(X,X), f(X,Y), f(a,b), f(b,a), g(a,b), [a,b], [b,a], 1, 1.0, '1'");
  assert.equal(new Set(terms.map(hash)).size, terms.length);
});

Deno.test("lazyList wraps its source and pulls nothing", () => {
  const source = [1].values();
  assert.deepEqual(lazyList(source).value, new LazyList(source));
  assert.deepEqual([...source], [1]);
});

Deno.test("an operator table is changed by making a new one", () => {
  const table = Operators.bare.with(200, "fy", "__proto__").with(9, "yf", "!").with(0, "xf", "!");
  assert.deepEqual([...table].map(({ name }) => name), ["__proto__", ","]);
  assert.deepEqual([...Operators.bare], [{ priority: 1000, type: "xfy", name: "," }]);
});

const badOperators = [
  [1.5, "fy", "a", "type_error(integer,1.5)"],
  [1201, "fy", "a", "domain_error(operator_priority,1201)"],
  [1, "yfy", "a", "domain_error(operator_specifier,yfy)"],
  [1000, "xfy", ",", "permission_error(modify,operator,',')"],
  [1000, "xfy", "|", "permission_error(create,operator,'|')"],
  [1100, "fy", "|", "permission_error(create,operator,'|')"],
  [1, "fy", "[]", "permission_error(create,operator,[])"],
  [1, "xf", "*", "permission_error(create,operator,*)"],
] as const;

for (const [priority, type, name, formal] of badOperators) {
  Deno.test(`ISO 8.14.3: op(${priority}, ${type}, ${name}) is ${formal}`, () => {
    assert.throws(
      () => Operators.standard.with(priority, type as "fy", name),
      ({ term }) => String(term) === `error(${formal},op/3)`,
    );
  });
}

Deno.test("arguments, goals and variables may be given together or one by one", () => {
  const [X, Y] = [variable("X"), variable("Y")];
  const term = compound("f", 1);
  assert.deepEqual(
    [term.withArgs([1, 2]), term.withArgs(1, 2), term.withArgs("oak"), term.withArgs(list([1]))]
      .map(String),
    ["f(1,2)", "f(1,2)", "f(oak)", "f([1])"],
  );
  assert.equal(String(Clause.of("a").withGoals("b", "c")), "a:-b,c");
  const both = Substitution.of([[X, 1], [Y, 2]]);
  assert.deepEqual([both.minus(X, Y).size, both.filter(X, Y).size], [0, 2]);
  assert.deepEqual(unfold(fold("f", [1, 2]), "f").map(String), ["1", "2"]);
  assert.equal(quoteAtom("oak", true), "'oak'");
});

Deno.test("toString takes its options as write_term/2 spells them too", () => {
  const X = variable("X");
  const term = compound("+", X, compound("$VAR", compound("g", 1)));
  assert.equal(term.toString({ ignore_ops: true }), "+(X,'$VAR'(g(1)))");
  assert.equal(term.toString({ max_depth: 2 }), term.toString({ maxDepth: 2 }));
  assert.equal(compound("$VAR", 1).toString({ numbervars: false }), "'$VAR'(1)");
  assert.equal(compound("A").toString({ quoted: undefined }), "'A'");
  for (const names of [{ Oak: X }, new Map([["Oak", X]]), new Map([[X, "Oak"]])]) {
    assert.equal(X.toString({ variableNames: names }), "Oak");
    assert.equal(X.toString({ variable_names: names }), "Oak");
  }
});
