// The fast paths for short text and for text with no surrogate, at their edges.

import assert from "node:assert/strict";
import { outcomeOf } from "../support/prolog.ts";
import { createSwi, testSwiCases } from "./support.ts";

const program = String.raw`
  halves(High, Low) :- string_codes(High, [0xD83C]), string_codes(Low, [0xDF33]).
  churn :- forall(between(1, 3000, N), (atomics_to_string([N, "-", N, "🌳 is a tree"], S),
      string_length(S, _), atom_concat(N, '🌳', A), atom_length(A, _))).
  plain(N) :- atomics_to_string([N, " oaks and ashes in a row"], S), string_length(S, L),
      string_codes(S, Cs), length(Cs, L).
  wide(N) :- atomics_to_string([N, " 🌳 and ashes in a row"], S), string_length(S, L),
      string_codes(S, Cs), length(Cs, L).
`;

testSwiCases("short and narrow text", [
  [`sub_string("hornbeam", 0, _, _, horn), sub_atom(hornbeam, B, L, 0, "beam")`, "B = 4, L = 4"],
  [`sub_string("hornbeam", 5, L, 3, S)`, `L = 0, S = ""`],
  [
    `sub_string("oak", 2, _, 2, _) ; sub_string("oak", _, 2, 2, _) ; sub_string("oak", 4, 0, _, _)`,
    "false",
  ],
  [`sub_string("oak", 0, 2, _, "oak") ; sub_string("oak", 0, _, _, "🌳")`, "false"],
  [`sub_atom(oak, 1, 1, A, A) ; sub_atom(oak, 0, N, N, ok)`, "false"],
  [`sub_atom(a12, 1, _, 0, 12), sub_string("🌳oak🌳", 1, _, 1, S)`, `S = "oak"`],
  [
    `string_concat("a tree in ", "a row: 🌳", _S), string_length(_S, N), string_code(18, _S, C)`,
    "N = 18, C = 127795",
  ],
  [
    `halves(_H, _L), string_concat("twelve trees", _H, _S), string_concat(_S, _L, _T), string_length(_T, N)`,
    "N = 13",
  ],
  [`string_code(0, "oak", _) ; string_code(4, "oak", _)`, "false"],
  [
    `string_concat(oak, "", S), atom_concat(oak, '', A), string_chars(T, [o,a,k])`,
    `S = "oak", A = oak, T = "oak"`,
  ],
  [
    `string_upper("a-z@[\`{", U), string_lower("ÉA", L), upcase_atom(z, A), upcase_atom('', E)`,
    `U = "A-Z@[\`{", L = "éa", A = 'Z', E = ''`,
  ],
  [
    `atomics_to_string([a, -1, "b", 2.5], S), atomics_to_string([a, 1, ""], ", ", T)`,
    `S = "a-1b2.5", T = "a, 1, "`,
  ],
  [`atomics_to_string([a|_], _)`, "instantiation_error"],
  [`catch((_L = [a|_L], atomics_to_string(_L, _)), error(type_error(T, _), _), true)`, "T = list"],
  [`atomic_list_concat([a, "b", 1], -, A), atomic_list_concat(['🌳'], B)`, "A = 'a-b-1', B = 🌳"],
  [
    `split_string("a🌳b,c", "🌳", "", L), split_string("a🌳b,c", ",", "a", M)`,
    `L = ["a","b,c"], M = ["🌳b","c"]`,
  ],
  [
    `char_type('7', digit(W)), char_type('7', digit), char_type('A', upper(L)), code_type(65, upper(C))`,
    "W = 7, L = a, C = 97",
  ],
  [`char_type(a, digit(_)) ; char_type(a, digit) ; code_type(-1, alpha)`, "false"],
  [
    `split_string("a,b,a,c", ",", "", [A, "b", A|T]), split_string("a", ",", "", [B|U])`,
    `A = "a", T = ["c"], B = "a", U = []`,
  ],
  [
    `member(L, [[_], [_, _, _], [_, b], [X, X], [Y|Y], [_|x]]), split_string("a,b", ",", "", L)`,
    "false",
  ],
  [
    "forall((between(0, 12, _N), length(_Cs, _N), member(_C, [0, 1, 255, 256]), maplist(=(_C), _Cs)), " +
    "(string_codes(_S, _Cs), sub_string(_S, 0, _, 0, _T), string_codes(_T, _Ds), _Ds == _Cs))",
    "true",
  ],
  ["char_type(a, nothing)", "type_error(char_type,nothing)"],
  // A freed place is taken by text of the other kind.
  [
    "churn, garbage_collect_atoms, forall(between(1, 3000, _N), plain(_N)), garbage_collect_atoms, forall(between(1, 3000, _N), wide(_N))",
    "true",
  ],
], { program });

testSwiCases("small dicts and JSON numbers", [
  [
    "_D = _{a:X, b:2}, get_dict(a, _D, Y), Y = 1, put_dict(a, _D, 5, _E), get_dict(b, _E, B), get_dict(a, _D, A)",
    "X = 1, Y = 1, B = 2, A = 1",
  ],
  ["freeze(_V, fail), get_dict(a, _{a:1}, _V)", "false"],
  [
    "_D = t{a:t{b:1}, c:2}, .(_D, put(a/b, 7), _E), .(_E, put(c/d, 8), _F), .(_F, get(a/b), B), .(_F, get(c/d), D)",
    "B = 7, D = 8",
  ],
  [
    `atom_json_dict('{"é":0,"b":[10,99999999 ,999999999,0.5,1e1,-1],"a":1}', _D, []), dict_pairs(_D, _, Ps)`,
    "Ps = [a-1,b-[10,99999999,999999999,0.5,10.0,-1],é-0]",
  ],
  [`atom_json_dict('{"b":1,"a":2,"b":3}', _, [])`, "duplicate_key(b)"],
]);

Deno.test("instances don't take each other's short strings", () => {
  using first = createSwi();
  using second = createSwi();
  assert.equal(outcomeOf(first, `string_concat(o, ak, S)`), `S = "oak"`);
  assert.equal(
    outcomeOf(second, `string_concat(e, lm, S), string_concat(o, ak, T)`),
    `S = "elm", T = "oak"`,
  );
});
