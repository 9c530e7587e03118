import assert from "node:assert/strict";
import fc from "fast-check";
import { outputOf } from "../differential/tiers.ts";
import { randomRuns } from "../support/mode.ts";

const { seed, numRuns } = randomRuns(150);

const nearPowerOfTwo = fc.tuple(
  fc.constantFrom(0, 1, 5, 16, 26, 27, 28, 30, 31, 32, 35, 48, 49, 50, 51, 52, 53, 64),
  fc.integer({ min: -2, max: 2 }),
  fc.boolean(),
).map(([bits, offset, isNegative]) =>
  `(${(2n ** BigInt(bits) + BigInt(offset)) * (isNegative ? -1n : 1n)})`
);
const integer = fc.oneof(
  fc.integer({ min: -9, max: 40 }).map((n) => `(${n})`),
  fc.integer({ min: -(2 ** 27), max: 2 ** 27 }).map((n) => `(${n})`),
  fc.maxSafeInteger().map((n) => `(${n})`),
  nearPowerOfTwo,
);
const float = fc.constantFrom("0.0", "(-0.0)", "0.5", "(-2.5)", "3.0", "1.0e300", "1.0e-300");
const number = fc.oneof({ weight: 5, arbitrary: integer }, { weight: 1, arbitrary: float });

const BINARY = "+ - * // mod rem div /\\ \\/ xor min max / + - * mod /\\".split(" ");
const UNARY = "- abs sign \\ msb float truncate floor ceiling round sqrt log exp atan".split(" ");
const variable = fc.constantFrom("X", "Y", "Z");
const count = fc.oneof(
  fc.integer({ min: -2, max: 60 }).map((n) => `(${n})`),
  fc.constant("Z mod 40"),
);

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    { weight: 5, arbitrary: fc.oneof(variable, variable, number) },
    {
      weight: 6,
      arbitrary: fc.tuple(fc.constantFrom(...BINARY), tie("expression"), tie("expression"))
        .map(([name, left, right]) => `${name}(${left},${right})`),
    },
    fc.tuple(fc.constantFrom(...UNARY), tie("expression")).map(([name, of]) => `${name}(${of})`),
    fc.tuple(fc.constantFrom("<<", ">>", "^", "**"), tie("expression"), count)
      .map(([name, left, right]) => `${name}(${left},${right})`),
    fc.tuple(tie("expression"), variable, tie("expression"), integer)
      .map(([a, b, c, divisor]) => `mod(${a} * ${b} + ${c}, ${divisor})`),
    fc.tuple(tie("expression"), fc.constantFrom("/\\ 4294967295", "mod 4294967296", "/\\ 255"))
      .map(([of, mask]) => `((${of}) ${mask})`),
  ),
}));

Deno.test("inline arithmetic agrees with the evaluator, errors included", () => {
  const inputs = fc.array(fc.tuple(number, number, number), { minLength: 12, maxLength: 12 });
  const comparison = fc.constantFrom("<", "=<", "=:=", "=\\=", ">=", ">");
  fc.assert(
    fc.property(expression, expression, comparison, inputs, (left, right, operator, rows) => {
      const program = (evaluation: string, comparing: string) => `
        ${rows.map((row) => `input(${row}).`).join("\n")}
        try(X, Y, Z, R) :- ${evaluation}.
        try(X, Y, Z, R) :- ( ${comparing} -> R = yes ; R = no ).
        main :- between(1, 2, _), input(X, Y, Z), catch(try(X, Y, Z, R), R, true), writeq(R), nl, fail.
        main.`;
      // An expression that is a term at run time goes to the evaluator whole.
      const asTerms = program(`E = ${left}, R is E`, `A = ${right}, B = ${left}, A ${operator} B`);
      const expected = outputOf(asTerms, "interpreted");
      assert.ok(expected.length > 24);
      for (const tier of ["interpreted", "compiled", "mixed"]) {
        const inLine = program(`R is ${left}`, `${right} ${operator} ${left}`);
        assert.deepEqual(outputOf(inLine, tier), expected);
      }
    }),
    { numRuns, seed },
  );
});

Deno.test("zero over a negative integer is 0.0 in compiled code too", () => {
  const program = "over(X, Y) :- Z is X / Y, writeq(Z), nl. main :- over(0, -3), over(0.0, -3).";
  assert.deepEqual(outputOf(program, "compiled"), ["0.0", "-0.0", ""]);
});
