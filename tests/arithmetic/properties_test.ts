// The fast paths against plain bigint arithmetic, around every boundary of representation.

import assert from "node:assert/strict";
import fc from "fast-check";
import {
  ArithmeticFault,
  compareNumerics,
  fromBigInt,
  fromFraction,
  type Numeric,
  standardFunction,
  standardFunctions,
  toFloat,
} from "../../lib/arithmetic/mod.ts";
import { Float, PrologError, Rational } from "../../lib/term/mod.ts";

const runs = { seed: 13211, numRuns: 2000 };

const unary = (name: string, a: Numeric) => standardFunction(name, 1)!.code(a, a);
const binary = (name: string, a: Numeric, b: Numeric) => standardFunction(name, 2)!.code(a, b);

const integers = fc.oneof(
  fc.bigInt(-4n, 4n),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.bigInt(-(2n ** 400n), 2n ** 400n),
  fc.tuple(fc.constantFrom(26n, 27n, 30n, 31n, 32n, 52n, 53n, 63n, 64n), fc.bigInt(-2n, 2n))
    .chain(([bits, step]) => fc.constantFrom(2n ** bits + step, step - 2n ** bits)),
);
const nonzero = integers.filter((value) => value !== 0n);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const exact = fc.tuple(integers, nonzero).map(([top, bottom]) => fromFraction(top, bottom));
const numbers = fc.oneof(integers.map(fromBigInt), exact, finite.map((x) => new Float(x)));

function euclid(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b);
}

const modulo = (a: bigint, b: bigint) => ((a % b) + b) % b;
const counts = fc.bigInt(-70n, 70n);

const models: [string, fc.Arbitrary<bigint>, (a: bigint, b: bigint) => bigint][] = [
  ["+", integers, (a, b) => a + b],
  ["-", integers, (a, b) => a - b],
  ["*", integers, (a, b) => a * b],
  ["//", nonzero, (a, b) => a / b],
  ["rem", nonzero, (a, b) => a % b],
  ["mod", nonzero, modulo],
  ["div", nonzero, (a, b) => (a - modulo(a, b)) / b],
  ["gcd", integers, euclid],
  ["/\\", integers, (a, b) => a & b],
  ["\\/", integers, (a, b) => a | b],
  ["xor", integers, (a, b) => a ^ b],
  ["<<", counts, (a, b) => a << b],
  [">>", counts, (a, b) => a >> b],
  ["^", fc.bigInt(0n, 60n), (a, b) => a ** b],
];

for (const [name, right, model] of models) {
  Deno.test(`${name} agrees with bigint`, () => {
    const property = fc.property(integers, right, (a, b) => {
      assert.equal(binary(name, fromBigInt(a), fromBigInt(b)), fromBigInt(model(a, b)));
    });
    fc.assert(property, runs);
  });
}

Deno.test("gcd finds a large common factor", () => {
  const property = fc.property(integers, integers, integers, (a, b, c) => {
    assert.equal(
      binary("gcd", fromBigInt(a * c), fromBigInt(b * c)),
      fromBigInt(euclid(a * c, b * c)),
    );
  });
  fc.assert(property, runs);
});

Deno.test("gcd(b^m - 1, b^n - 1) is b^gcd(m, n) - 1, at sizes that recurse", () => {
  const exponents = fc.bigInt(1n, 300n);
  const property = fc.property(fc.bigInt(2n, 99n), exponents, exponents, (base, m, n) => {
    const [a, b, expected] = [m, n, euclid(m, n)].map((k) => base ** (40n * k) - 1n);
    assert.equal(binary("gcd", fromBigInt(a), fromBigInt(b)), fromBigInt(expected));
    // Powers of distinct primes have no pattern for the steps to follow.
    assert.equal(binary("gcd", a * 3n ** (99n * m), a * 7n ** (99n * n)), fromBigInt(a));
  });
  fc.assert(property, { ...runs, numRuns: 40 });
});

Deno.test("the bit counts agree with the binary digits", () => {
  const property = fc.property(nonzero, (signed) => {
    const value = signed < 0n ? -signed : signed;
    const digits = value.toString(2);
    const actual = ["msb", "lsb", "popcount"].map((name) => unary(name, fromBigInt(value)));
    const last = digits.length - 1;
    const ones = digits.replaceAll("0", "").length;
    assert.deepEqual(actual, [last, last - digits.lastIndexOf("1"), ones]);
    assert.equal(unary("\\", fromBigInt(signed)), fromBigInt(~signed));
  });
  fc.assert(property, runs);
});

Deno.test("subtraction undoes addition, and division multiplication, on exact numbers", () => {
  const property = fc.property(exact, exact, (a, b) => {
    assert.deepEqual(binary("-", binary("+", a, b), b), a);
    if (b !== 0) assert.deepEqual(binary("rdiv", binary("*", a, b), b), a);
  });
  fc.assert(property, runs);
});

Deno.test("a quotient of large integers is rounded once, as the hardware rounds small ones", () => {
  const safe = fc.maxSafeInteger().filter((value) => value !== 0);
  const property = fc.property(safe, safe, nonzero, (a, b, scale) => {
    const quotient = binary("/", fromBigInt(BigInt(a) * scale), fromBigInt(BigInt(b) * scale));
    assert.equal(toFloat(quotient), a / b);
  });
  fc.assert(property, runs);
});

Deno.test("a float comes back from rational/1 and from rationalize/1", () => {
  const property = fc.property(finite, (value) => {
    const float = new Float(value);
    assert.equal(compareNumerics(unary("rational", float), float), 0);
    assert.equal(toFloat(unary("rational", float)), value + 0);
    assert.equal(toFloat(unary("rationalize", float)), value + 0);
  });
  fc.assert(property, { ...runs, numRuns: 500 });
});

function isNormal(value: Numeric): boolean {
  if (value instanceof Float) return Number.isFinite(value.value);
  if (value instanceof Rational) {
    return value.denominator > 1n && euclid(value.numerator, value.denominator) === 1n;
  }
  return Object.is(value, fromBigInt(BigInt(value)));
}

Deno.test("every function gives a number in its one form, or a Prolog error", () => {
  // Exponents and shifts between these bounds are legal, and only slow.
  const isSlow = (b: Numeric) =>
    typeof b === "number" && Math.abs(b) > 100 && Math.abs(b) < 2 ** 27;
  const property = fc.property(numbers, numbers.filter((b) => !isSlow(b)), (a, b) => {
    for (const { name, code } of standardFunctions()) {
      try {
        assert.ok(isNormal(code(a, b)), name);
      } catch (error) {
        if (!(error instanceof ArithmeticFault || error instanceof PrologError)) throw error;
      }
    }
  });
  fc.assert(property, { ...runs, numRuns: 400 });
});
