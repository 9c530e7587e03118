// The limits of docs/limits.md: up to each one all is well, and past it the error can be caught.

import assert from "node:assert/strict";
import { createProlog, MODE, outcomeOf, testCases } from "../support/prolog.ts";

const caught = (goal: string) => `catch((\\+ (${goal}), fail), error(E, _), true)`;
const refusal = ([goal, error]: readonly string[]) => [caught(goal), `E = ${error}`] as const;

const MEMORY = "resource_error(memory)";
const INTEGER_SIZE = "resource_error(integer_size)";

testCases(
  "past a limit",
  [
    ["_ is 10^(10^10)", INTEGER_SIZE],
    ["_ is 1 << 2^26", INTEGER_SIZE],
    ["_ is 2r3^(10^10)", INTEGER_SIZE],
    ["_ is 10**(10**10)", "evaluation_error(float_overflow)"],
    ["functor(_, f, 16777217)", "representation_error(max_arity)"],
    ["functor(_, f, 10000000000)", "representation_error(max_arity)"],
    ["length(_, 10000000000)", MEMORY],
    ["char_code(_, 0x110000)", "representation_error(character_code)"],
    ['format("~t~1000000000|")', MEMORY],
    ['format("~*c", [1000000000, 0\'a])', MEMORY],
    ['format("~100001f", [1])', MEMORY],
    ["tab(1000000000)", MEMORY],
    ["call(f, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)", "existence_error(procedure,call/13)"],
    ['format(atom(_Path), "~*c", [32768, 0\'/]), consult(_Path)', "resource_error(path_length)"],
    ['between(1, 4097, _), open_string("", _), fail', "resource_error(open_streams)"],
  ].map(refusal),
);

testCases(
  "up to a limit",
  [
    ["findall(_N, (functor(_T, f, 16777216), functor(_T, _, _N)), [N])", "N = 16777216"],
    ["N is msb(1 << (2^26 - 1))", "N = 67108863"],
    ["char_code(_C, 0x10ffff), char_code(_C, N)", "N = 1114111"],
    ['format(atom(_A), "~100000f", [1]), atom_length(_A, N)', "N = 100002"],
    ['forall(between(1, 4096, _), open_string("", _))', "true"],
  ].slice(MODE === "collect" ? 1 : 0) as [string, string][],
);

Deno.test(
  "an integer of millions of digits is read and written in steps",
  { ignore: !!MODE },
  () => {
    using prolog = createProlog();
    const digits = `-7${"0".repeat(2_100_000)}1`;
    const goal = "atom_number(?, _X), _X =:= -7 * 10^2100001 - 1, atomic_list_concat([_X], Text)";
    assert.ok(prolog.query(goal, [digits]).onceSync().Text === digits);
    const refused = prolog.query("X is 1 << 5000000, atom_length(X, _)");
    assert.throws(() => refused.holdsSync(), /found <about 15051\d\d digits>/);
  },
);

testCases("long atoms", [
  [
    "run(200000, _A), run(5000, _B), atomic_list_concat([_B, b, _B], _P), sub_atom(_A, _, _, _, _P)",
    "false",
  ],
  [
    "run(302, _A), run(300, _P), sub_atom(_A, Before, _, _, _P)",
    "Before = 0 ; Before = 1 ; Before = 2",
  ],
  [
    "run(400, _A), run(300, _B), atomic_list_concat([_A, b, _A], _T), atomic_list_concat([_B, b, _B], _P), sub_atom(_T, Before, _, _, _P)",
    "Before = 100",
  ],
  [
    `format(atom(_A), "'~*c~n", [20000, 0x1f333]), term_to_atom(_A - _A, _T), term_to_atom(_U, _T), _U == _A - _A, atom_length(_T, N)`,
    "N = 40013",
  ],
  [
    `format(atom(_A), "~*c~*cb c", [16383, 0'a, 40000, 9]), normalize_space(atom(_B), _A), sub_atom(_B, 16382, _, 0, End)`,
    "End = 'a b c'",
  ],
  // They differ where their hash doesn't look.
  [
    "run(20001, _A), atomic_list_concat([_A, b, _A], _B), atomic_list_concat([_A, c, _A], _C), atomic_list_concat([_A, b, _A], _D), _B \\== _C, _B == _D",
    "true",
  ],
], { program: `run(Length, A) :- format(atom(A), "~*c", [Length, 0'a]).` });

testCases("a term with 2^100 paths", [
  ["doubled(100, _T), X is _T >> 99", "X = 2"],
  // A refusal that first filled the memory would leave a table of that size.
  [
    "doubled(100, _T), catch(assertz(t(_T)), error(E, _), true), statistics(memory, [_Used, _]), _Used < 10^7",
    `E = ${MEMORY}`,
  ],
  ["doubled(16, _T), assertz(t(_T)), t(_U), X is _U", "X = 65536"],
], { program: "doubled(0, 1) :- !. doubled(N, T + T) :- M is N - 1, doubled(M, T)." });

Deno.test(
  "the code of retracted rules never takes the room for new ones",
  { ignore: !!MODE },
  () => {
    const program = `
    churn(0) :- !.
    churn(N) :- catch(step(N), E, throw(E)), ( N < 0 -> fail ; true ), M is N - 1, churn(M).
    step(N) :- assertz((rule(N, X) :- X > 0, atom(a))), rule(N, 1), retract((rule(N, _) :- _)), !.`;
    using prolog = createProlog({ memoryLimit: 1 << 20 }, program);
    assert.equal(outcomeOf(prolog, "churn(25000)"), "true");
  },
);

Deno.test("an answer that would take more than the memory limit in JavaScript is refused", () => {
  using prolog = createProlog({ memoryLimit: 4 << 20 });
  assert.equal(outcomeOf(prolog, "length(_Variables, 50000)"), MEMORY);
  assert.equal(outcomeOf(prolog, "length(_Variables, 10000)"), "true");
});

Deno.test("a term that would take the reader more than the memory limit is refused", () => {
  using prolog = createProlog({ memoryLimit: 4 << 20 });
  const negations = (count: number) => `t(${"- ".repeat(count)}a).`;
  assert.throws(() => prolog.consultSync(negations(50_000)), /not enough memory/);
  assert.equal(outcomeOf(prolog, `term_to_atom(_, '${negations(50_000)}')`), MEMORY);
  prolog.consultSync(negations(10_000));
});

Deno.test("streams hold a quarter of the memory limit together, and give it back", () => {
  const program = `
    text(A) :- format(atom(A), "~*c", [100000, 0'a]).
    capture(0) :- !.
    capture(N) :- text(A), M is N - 1, with_output_to(atom(_), (write(A), capture(M))).
    read_from(0) :- !.
    read_from(N) :-
        text(A), M is N - 1, setup_call_cleanup(open_string(A, S), read_from(M), close(S)).`;
  using prolog = createProlog({ memoryLimit: 4 << 20 }, program);
  for (const name of ["capture", "read_from", "capture"]) {
    assert.equal(outcomeOf(prolog, `${name}(11)`), MEMORY);
    assert.equal(outcomeOf(prolog, `${name}(10)`), "true");
  }
});

/** Runs `goal`, with a signal that is aborted from its `looks`th reading after `start`. */
function assertStops(setup: string, goal: string, looks = 3): void {
  using prolog = createProlog({ output: null });
  let left = Infinity;
  prolog.define("start", [], () => (left = looks) > 0);
  prolog.define("finish", [], () => assert.fail("The goal ran to its end"));
  const reason = new Error("Stopped");
  const signal = Object.defineProperties(new AbortController().signal, {
    aborted: { get: () => --left < 0 },
    reason: { value: reason },
  });
  const query = prolog.query(`${setup}, start, ${goal}, finish`, [], { signal });
  assert.throws(() => query.holdsSync(), reason);
}

const COPRIME = "X is 3^400000, Y is 7^230000 + 2";
const HUGE = "X is 1 << 1000000";

for (
  const [setup, goal] of [
    [COPRIME, "_ is gcd(X, Y)"],
    [COPRIME, "_ is lcm(X, Y)"],
    [COPRIME, "_ is X rdiv Y"],
    [`${COPRIME}, format(atom(A), "~dr~d", [X, Y])`, "atom_number(A, _)"],
    ['format(atom(A), "~*c", [200000, 1])', "writeq(A)"],
    ["X is 1 << 4200000", "write(X)"],
    ["X is 1 << 4200000", 'format("~7r", [X])'],
    [HUGE, "_ is X mod 3 + X mod 5 + X mod 7 + X mod 11 + X mod 13"],
    [HUGE, "_ is msb(X) + msb(X) + msb(X) + msb(X) + msb(X)"],
    [HUGE, "_ is -X * X * X * X * X * X"],
  ]
) {
  Deno.test(`a limit stops ${goal} after ${setup}`, () => assertStops(setup, goal));
}
