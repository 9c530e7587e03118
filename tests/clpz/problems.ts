// Random constraint problems over the variables A to D. Every piece is Prolog text paired with its
// meaning in JavaScript, so that trying all assignments gives the solutions independently.

import fc from "fast-check";

export const NAMES = ["A", "B", "C", "D"];

type Values = bigint[];
/** The value is undefined where the expression is, as after a division by zero. */
export type Expression = { text: string; value: (values: Values) => bigint | undefined };
export type Constraint = { text: string; holds: (values: Values) => boolean };
export type Problem = { domains: bigint[][]; constraints: Constraint[] };

const abs = (a: bigint) => a < 0n ? -a : a;
const mod = (a: bigint, b: bigint) => (a % b + b) % b;
const total = (items: bigint[]) => items.reduce((a, b) => a + b, 0n);
const between = (min: number, max: number) => fc.integer({ min, max }).map(BigInt);
const listText = (items: { text: string }[]) => `[${items.map((item) => item.text)}]`;
const valuesOf = (items: Expression[], values: Values) => items.map((item) => item.value(values)!);
const listOf = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength = minLength) =>
  fc.array(item, { minLength, maxLength });
const entryOf = <T>(table: Record<string, T>) => fc.constantFrom(...Object.entries(table));
const everyPair = <T>(items: T[], test: (a: T, b: T) => boolean) =>
  items.every((a, i) => items.slice(i + 1).every((b) => test(a, b)));

// Domains

const setOf = (value: fc.Arbitrary<bigint>, size: number) =>
  fc.uniqueArray(value, { minLength: 1, maxLength: size, size: "max" })
    .map((values) => values.sort((a, b) => a < b ? -1 : 1));
const range = (low: bigint, size: number) =>
  Array.from({ length: size }, (_, i) => low + BigInt(i));
const interval = (min: number, max: number, size: number) =>
  fc.tuple(between(min, max), fc.integer({ min: 2, max: size })).map(([low, n]) => range(low, n));

export const smallDomain = fc.oneof(interval(-4, 2, 6), setOf(between(-5, 6), 6));
export const positiveDomain = fc.oneof(interval(0, 2, 5), setOf(between(0, 5), 5));
/** Straddles the width of a mask and the size of a machine integer. */
export const wideDomain = setOf(
  fc.oneof(
    between(-2, 2),
    between(28, 34),
    between(-600, 600),
    fc.constantFrom(2n ** 31n, 2n ** 53n, 1n - 2n ** 53n, 10n ** 20n),
  ),
  6,
);
/** Too many values for a propagator to try one by one. */
export const longDomain = fc.tuple(between(-40, 5), fc.integer({ min: 33, max: 45 }))
  .map(([low, size]) => range(low, size));

// Expressions

const variableAt = (i: number): Expression => ({ text: NAMES[i], value: (values) => values[i] });
const variable = fc.nat(NAMES.length - 1).map(variableAt);
const constant = (min: number, max: number) =>
  between(min, max).map((n): Expression => ({ text: `(${n})`, value: () => n }));
const leafIn = (min: number, max: number) => fc.oneof(variable, variable, constant(min, max));
const leaf = leafIn(-4, 6);

type Operations = Record<string, (a: bigint, b: bigint) => bigint | undefined>;
const LINEAR: Operations = { "+": (a, b) => a + b, "-": (a, b) => a - b };
const BINARY: Operations = {
  "*": (a, b) => a * b,
  "/": (a, b) => b === 0n || a % b !== 0n ? undefined : a / b,
  "//": (a, b) => b === 0n ? undefined : a / b,
  div: (a, b) => b === 0n ? undefined : (a - mod(a, b)) / b,
  mod: (a, b) => b === 0n ? undefined : mod(a, b),
  rem: (a, b) => b === 0n ? undefined : a % b,
  min: (a, b) => a < b ? a : b,
  max: (a, b) => a > b ? a : b,
  "/\\": (a, b) => a & b,
  "\\/": (a, b) => a | b,
  xor: (a, b) => a ^ b,
};
const GROWING: Operations = {
  "^": (a, b) => b >= 0n || abs(a) === 1n ? a ** abs(b) : undefined,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};
const UNARY: Record<string, (a: bigint) => bigint | undefined> = {
  "-": (a) => -a,
  "\\": (a) => ~a,
  abs,
  sign: (a) => a === 0n ? 0n : a / abs(a),
  msb: (a) => a > 0n ? BigInt(a.toString(2).length - 1) : undefined,
  lsb: (a) => a > 0n ? BigInt((a & -a).toString(2).length - 1) : undefined,
  popcount: (a) => a >= 0n ? BigInt(a.toString(2).replaceAll("0", "").length) : undefined,
};

function binary(operations: Operations, left: fc.Arbitrary<Expression>, right = left) {
  return fc.tuple(entryOf(operations), left, right).map(([[name, apply], a, b]): Expression => ({
    text: `${name}(${a.text}, ${b.text})`,
    value(values) {
      const [x, y] = [a.value(values), b.value(values)];
      return x === undefined || y === undefined ? undefined : apply(x, y);
    },
  }));
}

function unary(operand: fc.Arbitrary<Expression>) {
  return fc.tuple(entryOf(UNARY), operand).map(([[name, apply], a]): Expression => ({
    text: `${name}(${a.text})`,
    value(values) {
      const x = a.value(values);
      return x === undefined ? undefined : apply(x);
    },
  }));
}

const term = fc.oneof(leaf, binary({ "*": BINARY["*"] }, constant(-3, 4), variable));
const shortSum = fc.oneof(leaf, binary(LINEAR, leaf), binary(LINEAR, term));
export const linear = fc.oneof(shortSum, binary(LINEAR, shortSum));
const operation = fc.oneof(binary(BINARY, leaf), binary(BINARY, shortSum), unary(shortSum));
export const nonlinear = fc.oneof(operation, binary({ ...LINEAR, ...BINARY }, operation, leaf));
/** Only for small values. */
export const power = fc.oneof(binary({ "^": GROWING["^"] }, leaf), binary(GROWING, shortSum, leaf));

// Comparisons and connectives

const ORDERS: Record<string, (a: bigint, b: bigint) => boolean> = {
  "#=": (a, b) => a === b,
  "#<": (a, b) => a < b,
  "#>": (a, b) => a > b,
  "#=<": (a, b) => a <= b,
  "#>=": (a, b) => a >= b,
};
const COMPARISONS: typeof ORDERS = { ...ORDERS, "#\\=": (a, b) => a !== b };
const CONNECTIVES: Record<string, (p: boolean, q: boolean) => boolean> = {
  "#<==>": (p, q) => p === q,
  "#==>": (p, q) => !p || q,
  "#<==": (p, q) => p || !q,
  "#\\/": (p, q) => p || q,
  "#/\\": (p, q) => p && q,
  "#\\": (p, q) => p !== q,
};

export function comparison(left: fc.Arbitrary<Expression>, right = shortSum) {
  const relation = fc.oneof(entryOf(COMPARISONS), entryOf({ "#=": ORDERS["#="] }));
  return fc.tuple(relation, left, right).map(([[name, test], a, b]): Constraint => ({
    text: `(${a.text} ${name} ${b.text})`,
    holds(values) {
      const [x, y] = [a.value(values), b.value(values)];
      return x !== undefined && y !== undefined && test(x, y);
    },
  }));
}

export const distance = fc.tuple(shortSum, leaf, between(-1, 3)).map(([a, b, n]): Constraint => ({
  text: `abs(${a.text} - ${b.text}) #\\= ${n}`,
  holds: (values) => abs(a.value(values)! - b.value(values)!) !== n,
}));

const membership = fc.tuple(leaf, smallDomain).map(([x, domain]): Constraint => ({
  text: `(${x.text} in ${domainText(domain)})`,
  holds: (values) => domain.includes(x.value(values)!),
}));

const rows = fc.array(listOf(between(0, 3), 3), { maxLength: 40, size: "max" });
const table = fc.tuple(listOf(leafIn(0, 3), 3), rows)
  .map(([xs, rows]): Constraint => ({
    text: `tuples_in([${listText(xs)}], [${rows.map((row) => `[${row}]`)}])`,
    holds: (values) => rows.some((row) => `${row}` === `${valuesOf(xs, values)}`),
  }));

function connective(operand: fc.Arbitrary<Constraint>): fc.Arbitrary<Constraint> {
  const negation = operand.map((p): Constraint => ({
    text: `(#\\ ${p.text})`,
    holds: (values) => !p.holds(values),
  }));
  const either = fc.oneof(operand, operand, negation);
  return fc.oneof(
    negation,
    {
      weight: 5,
      arbitrary: fc.tuple(entryOf(CONNECTIVES), either, either).map(([[name, test], p, q]) => ({
        text: `(${p.text} ${name} ${q.text})`,
        holds: (values: Values) => test(p.holds(values), q.holds(values)),
      })),
    },
  );
}

export function formula(atom: fc.Arbitrary<Constraint>) {
  const simple = fc.oneof({ weight: 8, arbitrary: atom }, membership, table);
  return fc.oneof(connective(simple), connective(fc.oneof(simple, connective(simple))));
}

/** A variable as a truth value; its domain must lie in 0..1. */
const truthVariable = variable.map((x): Constraint => ({
  text: x.text,
  holds: (values) => x.value(values) === 1n,
}));

// Global constraints

const item = leafIn(0, 4);
const shuffled = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2 }).map((is) =>
  is.map(variableAt)
);
const items = fc.oneof(shuffled, listOf(item, 0, 4));

/** `holds` gets the values of each list of `parts`. */
function over(parts: Expression[][], text: string, holds: (...parts: Values[]) => boolean) {
  return { text, holds: (values: Values) => holds(...parts.map((xs) => valuesOf(xs, values))) };
}

function isCircuit(successors: Values) {
  const seen = new Set<bigint>();
  let node = 1n;
  while (successors[Number(node) - 1] !== undefined && !seen.has(node)) {
    seen.add(node);
    node = successors[Number(node) - 1];
  }
  return node === 1n && seen.size === successors.length;
}

function isOrdered(xs: Values, ys: Values) {
  const i = xs.findIndex((x, i) => x !== ys[i]);
  return i < 0 || xs[i] < ys[i];
}

const isApart = (a: bigint, sizeA: bigint, b: bigint, sizeB: bigint) =>
  a + sizeA <= b || b + sizeB <= a;
const size = fc.oneof(constant(1, 3), constant(1, 2), variable);

export const GLOBALS: Record<string, fc.Arbitrary<Constraint>> = {
  "all_different/1": items.map((xs) =>
    over([xs], `all_different(${listText(xs)})`, (xs) => new Set(xs).size === xs.length)
  ),
  "all_distinct/1": items.map((xs) =>
    over([xs], `all_distinct(${listText(xs)})`, (xs) => new Set(xs).size === xs.length)
  ),
  "sum/3": fc.tuple(items, entryOf(COMPARISONS), shortSum).map(([xs, [name, test], y]) =>
    over([xs, [y]], `sum(${listText(xs)}, ${name}, ${y.text})`, (xs, [y]) => test(total(xs), y))
  ),
  "scalar_product/4": fc.tuple(
    listOf(between(-4, 4), 4),
    listOf(item, 4),
    entryOf(COMPARISONS),
    item,
  )
    .map(([as, xs, [name, test], y]) =>
      over(
        [xs, [y]],
        `scalar_product([${as}], ${listText(xs)}, ${name}, ${y.text})`,
        (xs, [y]) => test(total(xs.map((x, i) => x * as[i])), y),
      )
    ),
  "element/3": fc.tuple(item, items, item).map(([i, xs, x]) =>
    over(
      [xs, [i, x]],
      `element(${i.text}, ${listText(xs)}, ${x.text})`,
      (xs, [i, x]) => xs[Number(i) - 1] === x,
    )
  ),
  "tuples_in/2": table,
  "global_cardinality/2": fc.tuple(
    items,
    fc.shuffledSubarray([0n, 1n, 2n, 3n], { minLength: 3 }),
    listOf(leafIn(0, 1), 4),
  )
    .map(([xs, keys, counts]) =>
      over(
        [xs, counts],
        `global_cardinality(${listText(xs)}, [${keys.map((k, i) => `${k}-${counts[i].text}`)}])`,
        (xs, counts) =>
          xs.every((x) => keys.includes(x)) &&
          keys.every((key, i) => BigInt(xs.filter((x) => x === key).length) === counts[i]),
      )
    ),
  "circuit/1": items.map((xs) => over([xs], `circuit(${listText(xs)})`, isCircuit)),
  "chain/2": fc.tuple(items, entryOf(ORDERS)).map(([xs, [name, test]]) =>
    over([xs], `chain(${listText(xs)}, ${name})`, (xs) => everyPair(xs, test))
  ),
  "lex_chain/1": listOf(listOf(item, 3), 2, 3).map((lists) =>
    over(lists, `lex_chain([${lists.map(listText)}])`, (...lists) => everyPair(lists, isOrdered))
  ),
  "zcompare/3": fc.tuple(fc.constantFrom("<", "=", ">"), item, item).map(([order, x, y]) => {
    const name = `_Order${order.charCodeAt(0)}`;
    const text = `zcompare(${name}, ${x.text}, ${y.text}), ${name} = (${order})`;
    return over([[x, y]], text, ([x, y]) => ORDERS[`#${order}`](x, y));
  }),
  "automaton/3": fc.tuple(items, listOf(listOf(between(0, 2), 3), 4, 14)).map(([xs, arcs]) =>
    over(
      [xs],
      `automaton(${listText(xs)}, [source(0),sink(0),sink(2)], [${arcs.map((a) => `arc(${a})`)}])`,
      (xs) =>
        xs.reduce(
          (states, x) => arcs.filter(([a, on]) => on === x && states.includes(a)).map((a) => a[2]),
          [0n],
        ).some((state) => state !== 1n),
    )
  ),
  "serialized/2": listOf(fc.tuple(item, size), 2, 3).map((tasks) =>
    over(
      tasks,
      `serialized(${listText(tasks.map((t) => t[0]))}, ${listText(tasks.map((t) => t[1]))})`,
      (...tasks) => everyPair(tasks, (a, b) => isApart(a[0], a[1], b[0], b[1])),
    )
  ),
  "cumulative/2": fc.tuple(listOf(fc.tuple(item, size, size), 1, 4), leafIn(2, 4))
    .map(([tasks, limit]) =>
      over(
        [[limit], ...tasks],
        `cumulative([${tasks.map(([s, d, u]) => `task(${s.text},${d.text},_,${u.text},_)`)}], ` +
          `[limit(${limit.text})])`,
        ([limit], ...tasks) =>
          tasks.every(([time, duration, use]) =>
            duration > 0n && use >= 0n &&
            total(tasks.filter(([s, d]) => s <= time && time < s + d).map((t) => t[2])) <= limit
          ),
      )
    ),
  "disjoint2/1": listOf(fc.tuple(item, size, item, size), 2, 3).map((boxes) =>
    over(
      boxes,
      `disjoint2([${boxes.map((box) => `r(${box.map((x) => x.text)})`)}])`,
      (...boxes) =>
        everyPair(boxes, (a, b) =>
          isApart(a[0], a[1], b[0], b[1]) || isApart(a[2], a[3], b[2], b[3])),
    )
  ),
};

// Problems

/** Unifications, also several at once and with variables that another library watches. */
const interference = fc.oneof(
  fc.tuple(listOf(leafIn(0, 1), 1, 2), listOf(variable, 2)).map(([xs, others]) => {
    const ys = others.slice(0, xs.length);
    return over([xs, ys], `${listText(xs)} = ${listText(ys)}`, (xs, ys) => `${xs}` === `${ys}`);
  }),
  fc.tuple(variable, leaf).map(([x, y]) =>
    over([[x, y]], `dif(${x.text}, ${y.text})`, ([x, y]) => x !== y)
  ),
  fc.tuple(variable, comparison(shortSum)).map(([x, constraint]) => ({
    text: `freeze(${x.text}, ${constraint.text})`,
    holds: constraint.holds,
  })),
);

export function problem(
  domains: fc.Arbitrary<bigint[]> | fc.Arbitrary<bigint[]>[],
  constraint: fc.Arbitrary<Constraint>,
): fc.Arbitrary<Problem> {
  return fc.record({
    domains: Array.isArray(domains) ? fc.tuple(...domains) : listOf(domains, NAMES.length),
    constraints: fc.tuple(constraint, listOf(fc.oneof(constraint, interference), 0, 2))
      .map(([first, others]) => [first, ...others]),
  });
}

const single = between(-3, 6).map((n) => [n]);
const longDomains = [longDomain, smallDomain, longDomain, single];
const BOOLEANS: Constraint = { text: `[${NAMES}] ins 0..1`, holds: () => true };
const anyGlobal = fc.oneof(...Object.values(GLOBALS));

export const KINDS: Record<string, fc.Arbitrary<Problem>> = {
  "linear constraints": problem(smallDomain, fc.oneof(comparison(linear), distance)),
  "linear constraints on wide domains": problem(wideDomain, comparison(linear)),
  "nonlinear constraints": problem(smallDomain, comparison(nonlinear)),
  "nonlinear constraints on wide domains": problem(wideDomain, comparison(nonlinear)),
  "nonlinear constraints on long domains": problem(
    longDomains,
    comparison(fc.oneof(binary(BINARY, leaf), power), leaf),
  ),
  "powers and shifts": problem(smallDomain, comparison(power)),
  "reified linear constraints": problem(smallDomain, formula(comparison(shortSum))),
  "reified nonlinear constraints": problem(
    smallDomain,
    formula(comparison(fc.oneof(nonlinear, power))),
  ),
  "truth variables": problem(
    fc.constant([0n, 1n]),
    formula(fc.oneof(truthVariable, truthVariable, comparison(leaf))),
  ).map(({ domains, constraints }) => ({ domains, constraints: [BOOLEANS, ...constraints] })),
  "all_distinct/1 on wide domains": problem(wideDomain, GLOBALS["all_distinct/1"]),
  "mixed global constraints": problem(smallDomain, anyGlobal),
  ...Object.fromEntries(
    Object.entries(GLOBALS).map(([name, global]) => [name, problem(positiveDomain, global)]),
  ),
};

export function domainText(domain: bigint[]) {
  return domain.map((value) => `(${value})`).join("\\/");
}

/** With the domains last, the constraints first meet infinite ones. */
export function goalOf({ domains, constraints }: Problem, domainsFirst = true) {
  const ranges = domains.map((domain, i) => `${NAMES[i]} in ${domainText(domain)}`);
  const goals = constraints.map((constraint) => constraint.text);
  return (domainsFirst ? [...ranges, ...goals] : [...goals, ...ranges]).join(", ");
}

/** In ascending order. */
export function bruteForce({ domains, constraints }: Problem) {
  return domains
    .reduce((rows: Values[], domain) => rows.flatMap((row) => domain.map((n) => [...row, n])), [[]])
    .filter((values) => constraints.every((constraint) => constraint.holds(values)));
}
