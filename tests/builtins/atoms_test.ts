import { testCases } from "../support/prolog.ts";

const r = String.raw;

testCases("ISO 8.16.1", [
  ["atom_length('', A), atom_length('é🌳', B), atom_length([], C)", "A = 0, B = 2, C = 2"],
  ["atom_length(oak, 4)", "false"],
  ["atom_length(_, _)", "instantiation_error"],
  ["atom_length(12, _)", "type_error(atom,12)"],
  ["atom_length(oak, three)", "type_error(integer,three)"],
  ["atom_length(oak, -1)", "domain_error(not_less_than_zero,-1)"],
]);

testCases("ISO 8.16.2", [
  ["atom_concat(horn, beam, A)", "A = hornbeam"],
  ["atom_concat(horn, B, hornbeam), atom_concat(F, beam, hornbeam)", "B = beam, F = horn"],
  ["atom_concat(F, B, 'é🌳')", "F = '', B = 'é🌳' ; F = é, B = 🌳 ; F = 'é🌳', B = ''"],
  ["atom_concat(X, X, haha)", "X = ha"],
  ["atom_concat(a, b, ba) ; atom_concat(b, _, ab) ; atom_concat(_, abc, bc)", "false"],
  [r`char_code(Half, 0xD83C), atom_concat(Half, _, '🌳')`, "false"],
  ["atom_concat(_, b, _)", "instantiation_error"],
  ["atom_concat(a, 1, _)", "type_error(atom,1)"],
  ["atom_concat(_, _, f(x))", "type_error(atom,f(x))"],
]);

testCases("ISO 8.16.3", [
  ["sub_atom(hornbeam, 4, 2, A, S)", "A = 2, S = be"],
  ["sub_atom(hornbeam, B, 3, 0, S)", "B = 5, S = eam"],
  ["sub_atom('🌳oak🌳', 1, L, 1, S)", "L = 3, S = oak"],
  ["sub_atom('🌳aa🌳aaa', B, _, A, aa)", "B = 1, A = 4 ; B = 4, A = 1 ; B = 5, A = 0"],
  ["sub_atom(ab, B, _, _, '')", "B = 0 ; B = 1 ; B = 2"],
  ["findall(_S, sub_atom(abc, _, _, _, _S), L)", "L = ['',a,ab,abc,'',b,bc,'',c,'']"],
  ["findall(_S, sub_atom(abc, 1, _, _, _S), L)", "L = ['',b,bc]"],
  ["findall(_S, sub_atom(abc, _, 2, _, _S), L)", "L = [ab,bc]"],
  ["findall(_S, sub_atom(abc, _, _, 1, _S), L)", "L = [ab,b,'']"],
  ["sub_atom(abcde, N, _, N, S)", "N = 0, S = abcde ; N = 1, S = bcd ; N = 2, S = c"],
  ["call_cleanup(sub_atom(abc, B, _, _, b), Done = yes)", "B = 1, Done = yes"],
  ["sub_atom(abc, 4, _, _, _) ; sub_atom(abc, 1, 1, 0, _) ; sub_atom(abc, _, 2, _, b)", "false"],
  ["sub_atom(abc, _, 99999999999999999999, _, _) ; sub_atom(abc, 0, _, _, b)", "false"],
  ["sub_atom(_, _, _, _, a)", "instantiation_error"],
  ["sub_atom(123, _, _, _, _)", "type_error(atom,123)"],
  ["sub_atom(abc, _, _, _, 1)", "type_error(atom,1)"],
  ["sub_atom(abc, a, _, _, _)", "type_error(integer,a)"],
  ["sub_atom(abc, _, _, -1, _)", "domain_error(not_less_than_zero,-1)"],
]);

testCases("sub_atom/5 for each character of a long atom", [
  [
    "sub_atom('é🌳 hornbeam hedge', B, 1, A, C), C @> z",
    "B = 0, A = 16, C = é ; B = 1, A = 15, C = 🌳",
  ],
  ["sub_atom('a hornbeam tree', N, 1, N, C)", "N = 7, C = e"],
  ["sub_atom('01234567890123', N, 1, _, N)", "false"],
  ["dif(C, o), sub_atom(ooooooaooooook, _, 1, _, C)", "C = a ; C = k"],
  [
    "findall(_C, (between(1, 257, _), member(_C, [o,🌳])), _Cs), atom_chars(_A, _Cs), " +
    "findall(_C, (sub_atom(_A, _B, 1, _R, _C), _B + _R =:= 513), _Cs)",
    "true",
  ],
]);

testCases("ISO 8.16.4, 8.16.5", [
  ["atom_chars('é🌳', L), atom_codes('é🌳', C)", "L = [é,🌳], C = [233,127795]"],
  ["atom_chars('', L), atom_chars([], M)", "L = [], M = ['[',']']"],
  ["atom_chars(A, ['1']), atom_codes(B, [0, 97])", r`A = '1', B = '\0\a'`],
  ["atom_chars(oak, [o, X|T])", "X = a, T = [k]"],
  [
    "length(_L, 3000), maplist(=(é), _L), atom_chars(_A, [🌳|_L]), atom_length(_A, N)",
    "N = 3001",
  ],
  [
    "length(_L, 99), maplist(=(a), _L), append(_L, [_, 1], _M), atom_chars(_, _M)",
    "type_error(character,1)",
  ],
  ["atom_chars(oak, [a])", "false"],
  ["atom_chars(_, [a|_])", "instantiation_error"],
  ["atom_codes(_, [97, _])", "instantiation_error"],
  ["atom_chars(1, _)", "type_error(atom,1)"],
  ["atom_chars(_, [a|b])", "type_error(list,[a|b])"],
  ["atom_chars(_, [_, ab|_])", "type_error(character,ab)"],
  ["atom_codes(a, Cs), atom_chars(_, Cs)", "type_error(character,97)"],
  [r`atom_codes(_, "a")`, "type_error(integer,a)"],
  ["atom_codes(_, [0x110000])", "representation_error(character_code)"],
]);

testCases("ISO 8.16.6", [
  ["char_code(🌳, C), char_code(A, 97), char_code(b, 98)", "C = 127795, A = a"],
  ["char_code(a, 98)", "false"],
  ["char_code(_, _)", "instantiation_error"],
  ["char_code(oak, _)", "type_error(character,oak)"],
  ["char_code(_, a)", "type_error(integer,a)"],
  ["char_code(a, -1)", "representation_error(character_code)"],
]);

testCases("ISO 8.16.7, 8.16.8", [
  ["number_chars(-1.5, L), number_codes(12, C)", "L = [-,'1','.','5'], C = [49,50]"],
  [
    r`number_chars(A, " 12"), number_chars(B, "0x1F"), number_chars(C, "0'a")`,
    "A = 12, B = 31, C = 97",
  ],
  [r`number_chars(A, "-1.0e2"), number_chars(B, "/* */ 007")`, "A = -100.0, B = 7"],
  [r`number_chars(N, "123456789012345678901")`, "N = 123456789012345678901"],
  [r`number_chars(1, "01"), number_chars(12, ['1'|T])`, "T = ['2']"],
  [r`number_chars(1, "1.0")`, "false"],
  [r`number_chars(_, "1 ")`, "syntax_error(illegal_number)"],
  [r`number_chars(_, "+1")`, "syntax_error(illegal_number)"],
  ["number_codes(1, [])", "syntax_error(illegal_number)"],
  ["number_chars(_, ['1'|_])", "instantiation_error"],
  ["number_chars(one, _)", "type_error(number,one)"],
  ["number_chars(1, [1])", "type_error(character,1)"],
  ["number_chars(_, 1)", "type_error(list,1)"],
  ["number_codes(_, [-1])", "representation_error(character_code)"],
]);

testCases("numbers in data", [
  ["maplist(atom_number, ['12', '-1.5', '+3', '0xff', '1e3'], L)", "L = [12,-1.5,3,255,1000.0]"],
  ["member(A, ['', oak, '1 ', ' 1', '1a', '+-1', '- 1', '1e999']), atom_number(A, _)", "false"],
  ["atom_number(A, 1.5)", "A = '1.5'"],
  ["atom_number(_, _)", "instantiation_error"],
  ["atom_number(f(x), _)", "type_error(text,f(x))"],
  [r`number_string(N, " 42\n"), number_string(42, S)`, "N = 42, S = ['4','2']"],
  [r`number_string(_, "4 2")`, "false"],
  ["number_string(a, _)", "type_error(number,a)"],
  [
    "name(A, [49]), name(B, [49, 97]), name(1.5, C), name(ab, [97, 98])",
    "A = 1, B = '1a', C = [49,46,53]",
  ],
  ["name(_, _)", "instantiation_error"],
  ["name(f(x), _)", "type_error(atomic,f(x))"],
]);

testCases("atomic_list_concat", [
  [r`atomic_list_concat([a, 1, -2.5, "xy", ""], A)`, "A = 'a1-2.5xy'"],
  ["atomic_list_concat([], A), atomic_list_concat([1, 2], 12)", "A = ''"],
  [r`atomic_list_concat([a, b, c], ", ", A)`, "A = 'a, b, c'"],
  ["atomic_list_concat(L, ', ', 'a, 1, , ')", "L = [a,'1','','']"],
  ["atomic_list_concat(L, -, '')", "L = ['']"],
  ["atomic_list_concat([a, X], -, 'a-b')", "X = b"],
  ["atomic_concat(n, 1, A)", "A = n1"],
  ["atomic_list_concat([a, _], _)", "instantiation_error"],
  ["atomic_list_concat([a|_], -, _)", "instantiation_error"],
  ["atomic_list_concat([a], _, _)", "instantiation_error"],
  ["atomic_list_concat(oak, _)", "type_error(list,oak)"],
  ["atomic_list_concat([f(x)], _)", "type_error(text,f(x))"],
  ["atomic_list_concat(_, '', abc)", "domain_error(non_empty_atom,'')"],
]);

testCases("case", [
  ["upcase_atom('élan 1', U), downcase_atom('ÉLAN', L)", "U = 'ÉLAN 1', L = élan"],
  ["upcase_atom(_, _)", "instantiation_error"],
  ["downcase_atom(f(x), _)", "type_error(text,f(x))"],
]);

testCases("atoms under a memory limit", [
  ["catch(double(ab), error(E, _), true)", "E = resource_error(memory)"],
  [
    "grow(20, a, _A), length(_L, 600), maplist(=(_A), _L), atomic_list_concat(_L, _)",
    "resource_error(memory)",
  ],
], {
  memoryLimit: 2 ** 24,
  program: `
    double(A) :- atom_concat(A, A, B), double(B).
    grow(0, A, A) :- !.
    grow(N, A, C) :- atom_concat(A, A, B), M is N - 1, grow(M, B, C).
  `,
});
