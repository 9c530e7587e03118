import assert from "node:assert/strict";
import config from "../../deno.json" with { type: "json" };
import { VERSION } from "../../lib/builtins/mod.ts";
import { HaltError } from "../../mod.ts";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

testCases("ISO 8.17.1", [
  ["set_prolog_flag(debug, on), current_prolog_flag(debug, V)", "V = on"],
  ["set_prolog_flag(char_conversion, off), current_prolog_flag(char_conversion, V)", "V = off"],
  ["set_prolog_flag(unknown, fail), \\+ nowhere", "true"],
  ["set_prolog_flag(double_quotes, codes), term_to_atom(T, '\"a\"')", "T = [97]"],
  ["set_prolog_flag(answer_write_options, [max_depth(0)])", "true"],
  ["set_prolog_flag(double_quotes, string), current_prolog_flag(double_quotes, V)", "V = chars"],
  ["set_prolog_flag(occurs_check, false)", "true"],
  ["set_prolog_flag(occurs_check, true)", "domain_error(flag_value,occurs_check+true)"],
  [
    "create_prolog_flag(oak, 1, []), set_prolog_flag(oak, f(x)), current_prolog_flag(F, f(X))",
    "F = oak, X = x",
  ],
  [
    "create_prolog_flag(oak, 1, []), create_prolog_flag(oak, 2, [keep(true)]), current_prolog_flag(oak, V)",
    "V = 1",
  ],
  [
    "create_prolog_flag(oak, 1, [access(read_only)]), set_prolog_flag(oak, 2)",
    "permission_error(modify,flag,oak)",
  ],
  ["create_prolog_flag(bounded, true, [])", "permission_error(create,flag,bounded)"],
  ["create_prolog_flag(oak, 1, [tall(yes)])", "domain_error(prolog_flag_option,tall(yes))"],
  ["numlist(1, 1000, _L), create_prolog_flag(oak, _L, [])", "resource_error(flags)"],
  ["set_prolog_flag(_, on)", "instantiation_error"],
  ["set_prolog_flag(debug, _)", "instantiation_error"],
  ["set_prolog_flag(1, on)", "type_error(atom,1)"],
  ["set_prolog_flag(constructor, on)", "domain_error(prolog_flag,constructor)"],
  ["set_prolog_flag(debug, maybe)", "domain_error(flag_value,debug+maybe)"],
  ["set_prolog_flag(max_arity, many)", "domain_error(flag_value,max_arity+many)"],
  ["set_prolog_flag(bounded, true)", "permission_error(modify,flag,bounded)"],
]);

testCases("ISO 8.17.2", [
  ["current_prolog_flag(bounded, V)", "V = false"],
  ["current_prolog_flag(F, toward_zero)", "F = integer_rounding_function"],
  ["current_prolog_flag(double_quotes, V), current_prolog_flag(argv, A)", "V = chars, A = []"],
  ["current_prolog_flag(unknown, fail)", "false"],
  ["current_prolog_flag(f(x), _)", "type_error(atom,f(x))"],
  ["current_prolog_flag(oak, _)", "domain_error(prolog_flag,oak)"],
]);

Deno.test("flags belong to one instance, and an isolated query can't change them", () => {
  using first = createProlog();
  using second = createProlog();
  first.query("set_prolog_flag(debug, on)").onceSync();
  assert.equal(outcomeOf(second, "current_prolog_flag(debug, V)"), "V = off");
  const query = second.query("set_prolog_flag(debug, on)", [], { isolated: true });
  assert.throws(
    () => query.onceSync(),
    ({ term }) => String(term.arg(0)) === "permission_error(modify,flag,debug)",
  );
});

Deno.test("the version flags are those of the package", () => {
  using prolog = createProlog();
  assert.equal(VERSION, config.version);
  assert.equal(
    outcomeOf(prolog, "current_prolog_flag(version_data, V)"),
    `V = hornbeam(${config.version.replaceAll(".", ",")},[])`,
  );
});

for (const [goal, code] of [["halt", 0], ["catch(halt(3), _, true)", 3]]) {
  Deno.test(`ISO 8.17.3, 8.17.4: ${goal} throws HaltError with ${code}`, () => {
    using prolog = createProlog();
    assert.throws(
      () => prolog.query(goal).onceSync(),
      (error) => error instanceof HaltError && error.code === code,
    );
  });
}

testCases("ISO 8.17.4", [
  ["halt(_)", "instantiation_error"],
  ["halt(1.0)", "type_error(integer,1.0)"],
]);

testCases("statistics", [
  ["statistics(runtime, [_A, _]), statistics(runtime, [_B, _D]), _D =:= _B - _A", "true"],
  [
    "forall(member(_K, [walltime, real_time, memory, global_stack]), (statistics(_K, [_A, _B]), integer(_A), integer(_B)))",
    "true",
  ],
  [
    "forall(member(_K, [cputime, process_cputime, epoch]), (statistics(_K, _V), float(_V)))",
    "true",
  ],
  [
    "forall(member(_K, [heapused, trailused, localused, atoms, collections]), (statistics(_K, _V), integer(_V)))",
    "true",
  ],
  [
    "statistics(inferences, _A), forall(between(1, 100, _), true), statistics(inferences, _B), _B - _A >= 100",
    "true",
  ],
  ["held(_A), garbage_collect, statistics(heapused, _B), _A > 800000, _B < 10000", "true"],
  ["get_time(_T), float(_T), _T >= realtime - 1, _C is cputime, float(_C)", "true"],
  ["statistics(_, _)", "instantiation_error"],
  ["statistics(oak, _)", "domain_error(statistics_key,oak)"],
], { program: "held(Bytes) :- length(L, 100000), statistics(heapused, Bytes), L = [_|_]." });

testCases("random", [
  ["draws(1, _A), draws(1, _A), draws(2, _B), _A \\== _B", "true"],
  ["draws(1, _A), set_random(seed(random)), random(_X), _A \\= [_X|_]", "true"],
  ["seen(_X, random_between(-1, 2, _X), L)", "L = [-1,0,1,2]"],
  ["seen(_X, random_integer(-1, 2, _X), L)", "L = [-1,0,1]"],
  ["seen(_X, random(1, 3, _X), L)", "L = [1,2]"],
  ["seen(_X, _X is random(3), L)", "L = [0,1,2]"],
  ["seen(_X, _X is random(3 * 10^30) // 10^30, L)", "L = [0,1,2]"],
  ["seen(_X, _X is random(3 * 10^12) mod 3, L)", "L = [0,1,2]"],
  ["seen(_X, _X is floor(3 * random_float), L)", "L = [0,1,2]"],
  ["seen(_X, (random(1.0, 3, _F), _X is floor(_F)), L)", "L = [1,2]"],
  ['seen(_X, random_member(_X, "oak"), L)', "L = [a,k,o]"],
  ["seen(_X-_R, random_select(_X, [a,b], _R), L)", "L = [a-[b],b-[a]]"],
  ["seen(_P, random_permutation([1,2,3], _P), _L), length(_L, N)", "N = 6"],
  ["random_permutation(L, [a])", "L = [a]"],
  ["seen(_X, (maybe -> _X = 1 ; _X = 0), L), maybe(1), \\+ maybe(0)", "L = [0,1]"],
  ["random_between(2, 1, _) ; random_member(_, []) ; random_select(_, [], _)", "false"],
  ["_ is random(0)", "evaluation_error(undefined)"],
  ["_ is random(1.5)", "type_error(integer,1.5)"],
  ["random_between(1, _, _)", "instantiation_error"],
  ["random(a, 1, _)", "type_error(number,a)"],
  ["random_member(_, oak)", "type_error(list,oak)"],
  ["random_permutation(_, _)", "instantiation_error"],
  ["maybe(2)", "domain_error(probability,2)"],
  ["set_random(oak)", "domain_error(random_option,oak)"],
  ["set_random(seed(oak))", "type_error(integer,oak)"],
], {
  program: `
    draws(Seed, [X, Y]) :- set_random(seed(Seed)), random(X), Y is random(10^20).
    seen(X, Goal, Xs) :-
        set_random(seed(7)), findall(X, (between(1, 100, _), Goal), All), sort(All, Xs).
  `,
});

Deno.test("neither another instance nor an isolated query disturbs a seeded sequence", () => {
  using first = createProlog();
  using second = createProlog();
  for (const prolog of [first, second]) prolog.query("set_random(seed(5))").onceSync();
  first.query("random(_), set_random(seed(6))", [], { isolated: true }).onceSync();
  assert.equal(outcomeOf(first, "random(X)"), outcomeOf(second, "random(X)"));
});

testCases("inf/0", [
  ["10 ^ 300 < inf, -inf < -1.0e300, inf + 1 =:= inf, X is min(inf, 3)", "X = 3"],
  ["_ is inf * 2", "evaluation_error(float_overflow)"],
]);
