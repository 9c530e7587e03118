import { testCases } from "../support/prolog.ts";

const r = String.raw;

testCases("length/2", [
  [r`length([a,b], N), length("é🌳", M)`, "N = 2, M = 2"],
  ["length(L, 2)", "L = [_A,_B]"],
  ["length([a|T], 1)", "T = []"],
  ["length([a|T], N), (N = 3 -> ! ; true)", "T = [], N = 1 ; T = [_A], N = 2 ; T = [_A,_B], N = 3"],
  ["length([a,b|_], 1) ; length([a|b], _) ; length(oak, 3) ; length([], 1)", "false"],
  ["length(_, a)", "type_error(integer,a)"],
  ["length([], -1)", "domain_error(not_less_than_zero,-1)"],
  ["length(L, L)", "resource_error(finite_memory)"],
  ["L = [a|L], length(L, _)", "resource_error(finite_memory)"],
  ["L = [a|L], length(L, 3)", "false"],
  ["length(_, 10000000000)", "resource_error(memory)"],
  ["N is 10^400, length(_, N)", "resource_error(memory)"],
  ["freeze(N, N > 1), length(_L, N), !", "N = 2"],
]);

testCases("between/3", [
  ["between(-1, 1, X)", "X = -1 ; X = 0 ; X = 1"],
  ["between(2, 1, _) ; between(1, 3, 4) ; between(1, inf, 0)", "false"],
  ["between(1, 3, 3), between(1, infinite, 99999999999999999999)", "true"],
  ["between(1, inf, X), X > 2, !", "X = 3"],
  ["between(134217727, 134217729, X)", "X = 134217727 ; X = 134217728 ; X = 134217729"],
  ["between(-134217729, -134217728, X)", "X = -134217729 ; X = -134217728"],
  [
    "between(9007199254740991, 9007199254740993, X)",
    "X = 9007199254740991 ; X = 9007199254740992 ; X = 9007199254740993",
  ],
  ["call_cleanup(between(1, 2, X), Done = yes), X = 2", "X = 2, Done = yes"],
  ["dif(X, 2), between(1, 3, X)", "X = 1 ; X = 3"],
  ["between(_, 1, _)", "instantiation_error"],
  ["between(1, _, _)", "instantiation_error"],
  ["between(inf, 1, _)", "type_error(integer,inf)"],
  ["between(1, 2.0, _)", "type_error(integer,2.0)"],
  ["between(2, 1, a)", "type_error(integer,a)"],
]);

testCases("succ/2 and plus/3", [
  ["succ(0, X), succ(Y, 4), succ(3, 4)", "X = 1, Y = 3"],
  ["succ(9007199254740991, X), succ(Y, X)", "X = 9007199254740992, Y = 9007199254740991"],
  ["succ(_, 0) ; succ(1, 1)", "false"],
  ["succ(_, _)", "instantiation_error"],
  ["succ(a, _)", "type_error(integer,a)"],
  ["succ(1, 2.0)", "type_error(integer,2.0)"],
  ["succ(-1, _)", "domain_error(not_less_than_zero,-1)"],
  ["succ(_, -1)", "domain_error(not_less_than_zero,-1)"],
  ["plus(1, 2, X), plus(1, Y, 0), plus(Z, 0.5, 2)", "X = 3, Y = -1, Z = 1.5"],
  ["plus(1, 1, 3)", "false"],
  ["plus(1, _, _)", "instantiation_error"],
  ["plus(a, 1, _)", "type_error(number,a)"],
]);

testCases("memberchk/2", [
  ["memberchk(b-X, [a-1, b-2, b-3])", "X = 2"],
  ["memberchk(f(X, b), [f(1, a), f(2, b)])", "X = 2"],
  ["memberchk(1.5, [1, 1.5]), memberchk(a, [X])", "X = a"],
  [r`memberchk(🌳, "oak🌳"), memberchk(k, "oak"), memberchk(X, "oak")`, "X = o"],
  [r`memberchk(è, "é") ; memberchk(111, "oak") ; memberchk(a, [b|c]) ; memberchk(a, [])`, "false"],
  ["memberchk(a, [b|T])", "T = [a|_A]"],
  ["L = [a,b|L], memberchk(c, L)", "false"],
  ["dif(X, 1), memberchk(X, [1,2,3])", "X = 2"],
  [r`dif(X, o), memberchk(X, "oak")`, "X = a"],
  ["dif(X, 1), memberchk(X, [1])", "false"],
]);

testCases("ISO 8.4.3", [
  ["sort([b, 2, a, f(x), 3.0, b, 2], L)", "L = [3.0,2,a,b,f(x)]"],
  [r`sort("banana", L), msort("banana", M)`, "L = [a,b,n], M = [a,a,a,b,n,n]"],
  ["sort([], L)", "L = []"],
  ["sort([_X, _X], [_])", "true"],
  ["sort([a|_], _)", "instantiation_error"],
  ["sort([a|b], _)", "type_error(list,[a|b])"],
  ["sort([], oak)", "type_error(list,oak)"],
  ["msort(_, _)", "instantiation_error"],
]);

testCases("ISO 8.4.4", [
  ["keysort([b-1, a-2, b-0, a-2], L)", "L = [a-2,a-2,b-1,b-0]"],
  ["keysort([b-1, a-2], [X|_])", "X = a-2"],
  ["keysort([a-1|_], _)", "instantiation_error"],
  ["keysort([_], _)", "instantiation_error"],
  ["keysort([a=1], _)", "type_error(pair,a=1)"],
  ["keysort([], [oak|_])", "type_error(pair,oak)"],
  ["keysort([], [a-1|oak])", "type_error(list,[a-1|oak])"],
]);

testCases("sort/4", [
  ["sort(0, @>=, [1,3,2,3], L)", "L = [3,3,2,1]"],
  ["sort(0, @>, [1,3,2,3], L)", "L = [3,2,1]"],
  ["sort(1, @<, [b-1, a-2, b-0], L)", "L = [a-2,b-1]"],
  ["sort(2, @>=, [a-1, b-2, c-1], L)", "L = [b-2,a-1,c-1]"],
  ["sort(_, @<, [], _)", "instantiation_error"],
  ["sort(-1, @<, [], _)", "domain_error(not_less_than_zero,-1)"],
  ["sort(0, <, [], _)", "domain_error(order,<)"],
  ["sort(1, @<, [a], _)", "type_error(compound,a)"],
  ["sort(2, @<, [f(a)], _)", "existence_error(argument,2,f(a))"],
]);

testCases("lists on either side of a fast path", [
  [
    "numlist(0, 20, _L), nth0(16, _L, A), nth0(17, _L, B), nth1(21, _L, C)",
    "A = 16, B = 17, C = 20",
  ],
  [r`nth0(2, "é🌳k", A), \+ nth0(3, "é🌳k", _), nth1(2, L, x)`, "A = k, L = [_A,x|_B]"],
  [
    r`append("é🌳", T, "é🌳k"), append("ab", [c], [a|R]), \+ append("ab", _, "a")`,
    "T = [k], R = [b,c]",
  ],
  [
    r`append("hornbeam hé🌳", T, "hornbeam hé🌳s"), append("hornbeam hedge", [], [h|_R]), length(_R, N)`,
    "T = [s], N = 13",
  ],
  [
    r`append("hornbeam hé", _, "hornbeam hè") ; append("hornbeam hedge", _, "hornbeam he")`,
    "false",
  ],
  [r`freeze(_L, fail), append("ab", [], _L)`, "false"],
]);
