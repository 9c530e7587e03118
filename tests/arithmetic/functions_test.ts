import assert from "node:assert/strict";
import { compareNumbers, evaluate } from "../../lib/arithmetic/mod.ts";
import { parseTerm } from "../../lib/reader/mod.ts";
import { compound, handle, integer, PrologError, type Term } from "../../lib/term/mod.ts";

/** The value of an expression, or the formal part of its error, as a term. */
function outcome(expression: Term): Term {
  try {
    return evaluate(expression);
  } catch (error) {
    if (!(error instanceof PrologError) || error.term.kind !== "compound") throw error;
    return error.term.arg(0);
  }
}

const UNDEFINED = "evaluation_error(undefined)";
const ZERO_DIVISOR = "evaluation_error(zero_divisor)";
const OVERFLOW = "evaluation_error(float_overflow)";
const TOO_LARGE = "resource_error(integer_size)";

const tables: Record<string, [expression: string, expected: string][]> = {
  "ISO 7.9: what can be evaluated": [
    ["1 + _", "instantiation_error"],
    ["oak", "type_error(evaluable, oak/0)"],
    ["oak(_)", "type_error(evaluable, oak/1)"],
    ["+(1, 2, 3)", "type_error(evaluable, (+)/3)"],
    ["[1]", "type_error(evaluable, '.'/2)"],
    ["[]", "type_error(evaluable, []/0)"],
    ["inf", "type_error(evaluable, inf/0)"],
    ["constructor", "type_error(evaluable, constructor/0)"],
    ["oak + _", "type_error(evaluable, oak/0)"],
    ["pi", "3.141592653589793"],
    ["e", "2.718281828459045"],
    ["epsilon", "2.220446049250313e-16"],
  ],
  "ISO 9.1: the four operations": [
    ["9007199254740991 + 1", "9007199254740992"],
    ["9007199254740992 - 1", "9007199254740991"],
    ["plus(2, 0.5)", "2.5"],
    ["0 * -3", "0"],
    ["0.0 * -3", "-0.0"],
    ["-(0)", "0"],
    ["-(0.0)", "-0.0"],
    ["-(1r2)", "-1r2"],
    ["+(4)", "4"],
    ["1.0e308 * 10", OVERFLOW],
    ["1.0e308 + 1.0e308", OVERFLOW],
    ["10^400 + 0.5", OVERFLOW],
    ["1.0e-308 * 1.0e-308", "0.0"],
    ["8 / 2", "4.0"],
    ["0 / -2", "0.0"],
    ["10^400 / -(10^399)", "-10.0"],
    ["10^400 / 3", OVERFLOW],
    ["1 / 0", ZERO_DIVISOR],
    ["0 / 0", ZERO_DIVISOR],
    ["1 / 0.0", ZERO_DIVISOR],
    ["0.0 / 0", UNDEFINED],
    ["abs(-4)", "4"],
    ["abs(-0.0)", "0.0"],
    ["abs(-(2^70))", "1180591620717411303424"],
    ["sign(-2.5)", "-1.0"],
    ["sign(2^70)", "1"],
    ["sign(-1r2)", "-1"],
    ["min(1, 1.5)", "1"],
    ["max(1, 1.5)", "1.5"],
    ["max(1, 1.0)", "1"],
    ["max(2.0^53, 2^53 + 1)", "9007199254740993"],
    ["copysign(2, -0.0)", "-2.0"],
    ["copysign(-2, 1)", "2.0"],
  ],
  "ISO 9.1: integer division": [
    ["-9 // 2", "-4"],
    ["-1 // 2", "0"],
    ["-9 div 2", "-5"],
    ["-9 rem 2", "-1"],
    ["-9 mod 2", "1"],
    ["9 mod -2", "-1"],
    ["1 // 0", ZERO_DIVISOR],
    ["1 div 0", ZERO_DIVISOR],
    ["2^70 rem 0", ZERO_DIVISOR],
    ["0 mod 0", ZERO_DIVISOR],
    ["1.5 mod 0", "type_error(integer, 1.5)"],
    ["4 // 2.0", "type_error(integer, 2.0)"],
    ["1r2 rem 2", "type_error(integer, 1r2)"],
    ["gcd(-12, 18)", "6"],
    ["gcd(0, 0)", "0"],
    ["lcm(-4, 6)", "12"],
    ["lcm(0, 6)", "0"],
    ["succ(9007199254740991)", "9007199254740992"],
    ["succ(1.0)", "type_error(integer, 1.0)"],
  ],
  "ISO 9.1.6: rounding": [
    ["floor(-0.5)", "-1"],
    ["ceiling(-0.5)", "0"],
    ["truncate(-1.9)", "-1"],
    ["trunc(1.0e20)", "100000000000000000000"],
    ["round(2.5)", "3"],
    ["round(-2.5)", "-2"],
    ["round(0.49999999999999994)", "0"],
    ["integer(-2.5)", "-3"],
    ["floor(3)", "3"],
    ["floor(-5r2)", "-3"],
    ["ceiling(-5r2)", "-2"],
    ["truncate(-5r2)", "-2"],
    ["round(-5r2)", "-2"],
    ["integer(-5r2)", "-3"],
    ["float_integer_part(-2.25)", "-2.0"],
    ["float_fractional_part(-2.25)", "-0.25"],
    ["float_fractional_part(-9r4)", "-1r4"],
    ["float(2^53 + 1)", "9007199254740992.0"],
    ["float(2^53 + 3)", "9007199254740996.0"],
    ["float(2^1024)", OVERFLOW],
    ["float(1 rdiv 2^1074)", "5.0e-324"],
  ],
  "ISO 9.3: powers": [
    ["2 ** 3", "8.0"],
    ["2 ** -2", "0.25"],
    ["10 ** 23", "1.0e23"],
    ["-10 ** -23", "-1.0e-23"],
    ["2 ** -(10^9)", "0.0"],
    ["0 ** 0", "1.0"],
    ["0 ** -1", UNDEFINED],
    ["-8 ** 0.5", UNDEFINED],
    ["-1 ** (2^70 + 1)", "-1.0"],
    ["10 ** 400", OVERFLOW],
    ["2r3 ** 2", "4r9"],
    ["0 ^ 0", "1"],
    ["-2 ^ 63", "-9223372036854775808"],
    ["3 ^ 40", "12157665459056928801"],
    ["2 ^ 2.0", "4.0"],
    ["2.0 ^ -1", "0.5"],
    ["2 ^ -1", "type_error(float, 2)"],
    ["0 ^ -1", UNDEFINED],
    ["1 ^ -5", "1"],
    ["-1 ^ -5", "-1"],
    ["-1 ^ 10^30", "1"],
    ["0 ^ 10^30", "0"],
    ["-2r3 ^ -3", "-27r8"],
    ["1r2 ^ -2", "4"],
    ["4 ^ 1r2", "2.0"],
  ],
  "ISO 9.3: real functions": [
    ["sqrt(9)", "3.0"],
    ["sqrt(-1)", UNDEFINED],
    ["exp(0)", "1.0"],
    ["exp(1000)", OVERFLOW],
    ["log(e)", "1.0"],
    ["log(0.0)", UNDEFINED],
    ["log(-1)", UNDEFINED],
    ["log(2, 4)", "2.0"],
    ["log(1, 4)", UNDEFINED],
    ["log2(2^5000)", "5000.0"],
    ["log10(10^400)", "400.0"],
    ["log2(1 rdiv 2^5000)", "-5000.0"],
    ["log2(1r4)", "-2.0"],
    ["log10(1000)", "3.0"],
    ["sin(pi / 2)", "1.0"],
    ["cos(pi)", "-1.0"],
    ["round(1000 * tan(1))", "1557"],
    ["round(1000 * cot(1))", "642"],
    ["cot(0)", UNDEFINED],
    ["asin(1) / pi", "0.5"],
    ["asin(2)", UNDEFINED],
    ["acos(-1) / pi", "1.0"],
    ["atan(1) / pi", "0.25"],
    ["acot(0) / pi", "0.5"],
    ["atan2(1, 0) / pi", "0.5"],
    ["atan(0, -1) / pi", "1.0"],
    ["atan2(0, 0.0)", UNDEFINED],
    ["round(1000 * sinh(1))", "1175"],
    ["round(1000 * cosh(1))", "1543"],
    ["round(1000 * tanh(1))", "762"],
    ["round(1000 * asinh(1))", "881"],
    ["round(1000 * acosh(2))", "1317"],
    ["round(1000 * atanh(0.5))", "549"],
    ["acosh(0)", UNDEFINED],
    ["atanh(1)", UNDEFINED],
  ],
  "ISO 9.4: bits": [
    ["12 /\\ 6", "4"],
    ["12 \\/ 6", "14"],
    ["xor(12, 6)", "10"],
    ["\\ 0", "-1"],
    ["\\ -1", "0"],
    ["-9 >> 1", "-5"],
    ["-9 >> 10^30", "-1"],
    ["9 >> 10^30", "0"],
    ["9 >> -1", "18"],
    ["9 << -1", "4"],
    ["0 << 10^30", "0"],
    ["1 >> 1.0", "type_error(integer, 1.0)"],
    ["xor(1.0, 1)", "type_error(integer, 1.0)"],
    ["msb(1)", "0"],
    ["msb(2^100 - 1)", "99"],
    ["msb(0)", "domain_error(not_less_than_one, 0)"],
    ["lsb(24)", "3"],
    ["lsb(3 << 100)", "100"],
    ["popcount(2^100 - 1)", "100"],
    ["popcount(-1)", "domain_error(not_less_than_zero, -1)"],
  ],
  "rationals": [
    ["2 rdiv -6", "-1r3"],
    ["6 rdiv 2", "3"],
    ["0 rdiv 2", "0"],
    ["1 rdiv 0", ZERO_DIVISOR],
    ["1 rdiv 0.5", "type_error(rational, 0.5)"],
    ["1r3 + 2r3", "1"],
    ["1r3 - 1r3", "0"],
    ["1r6 + 1r10", "4r15"],
    ["2r3 * 3r4", "1r2"],
    ["1r3 / 2", "1r6"],
    ["1r2 + 0.25", "0.75"],
    ["numerator(-2r6)", "-1"],
    ["denominator(-2r6)", "3"],
    ["denominator(7)", "1"],
    ["numerator(0.5)", "type_error(rational, 0.5)"],
    ["rational(0.1)", "3602879701896397r36028797018963968"],
    ["rational(-0.0)", "0"],
    ["rationalize(0.1)", "1r10"],
    ["rationalize(-2.0)", "-2"],
    ["rationalize(1r3)", "1r3"],
  ],
  "the limit on the size of integers": [
    ["msb(1 << (2^26 - 1))", "67108863"],
    ["1 << 2^26", TOO_LARGE],
    ["1 << 10^400", TOO_LARGE],
    ["1 >> -(10^12)", TOO_LARGE],
    ["10 ^ 10 ^ 10", TOO_LARGE],
    ["3 ^ 10 ^ 400", TOO_LARGE],
    ["1r3 ^ 10 ^ 10", TOO_LARGE],
    ["(1 << 2^25) * (2 << 2^25)", TOO_LARGE],
    ["(1 << (2^26 - 1)) + (1 << (2^26 - 1))", TOO_LARGE],
  ],
};

for (const [topic, cases] of Object.entries(tables)) {
  Deno.test(topic, () => {
    for (const [expression, expected] of cases) {
      const actual = outcome(parseTerm(expression));
      assert.ok(actual.equals(parseTerm(expected)), `${expression} gave ${actual}`);
    }
  });
}

Deno.test("a handle is not evaluable", () => {
  const opaque = handle({});
  assert.ok(outcome(opaque).equals(compound("type_error", "evaluable", opaque)));
});

Deno.test("evaluate takes a term a million deep", () => {
  const one = integer(1);
  let sum: Term = integer(0);
  for (let i = 0; i < 1_000_000; i++) sum = compound("+", sum, one);
  assert.equal(String(evaluate(sum)), "1000000");
});

Deno.test("evaluate visits a shared subterm once", () => {
  let doubled: Term = integer(1);
  for (let i = 0; i < 200; i++) doubled = compound("+", doubled, doubled);
  assert.equal(String(evaluate(doubled)), String(2n ** 200n));
});

Deno.test("compareNumbers is exact across kinds", () => {
  const ascending = [
    "-1.0e308",
    "-1r3",
    "-0.3333333333333333",
    "0",
    "1r10",
    "0.1",
    "9007199254740992.0",
    "18014398509481985r2",
    "9007199254740993",
    "9007199254740994.0",
    "1.0e308",
    "1" + "0".repeat(400),
  ].map((text) => parseTerm(text));
  for (const [i, a] of ascending.entries()) {
    for (const [j, b] of ascending.entries()) {
      assert.equal(compareNumbers(a, b), Math.sign(i - j), `${a} and ${b}`);
    }
  }
  assert.equal(compareNumbers(parseTerm("-0.0"), parseTerm("0")), 0);
  assert.throws(() => compareNumbers(parseTerm("1 + 1"), integer(2)), PrologError);
});
