import { testCases } from "../support/prolog.ts";

const r = String.raw;

testCases("strings", [
  [
    r`string_length("é🌳", A), string_length(oak, B), string_length(1.25, C)`,
    "A = 2, B = 3, C = 4",
  ],
  [r`string_length("", N)`, "N = 0"],
  ["string_length(_, _)", "instantiation_error"],
  ["string_length([a, 1], _)", "type_error(character,1)"],
  [r`string_length("a", a)`, "type_error(integer,a)"],
  [r`string_concat("o", ak, S), string_concat(1, 2, "12")`, "S = [o,a,k]"],
  [r`string_concat(F, "k", oak)`, "F = [o,a]"],
  [r`string_concat(F, B, "a")`, "F = [], B = [a] ; F = [a], B = []"],
  ["string_concat(_, a, _)", "instantiation_error"],
  [
    r`text_concat(a, 1, A), text_concat(a, "b", S), text_concat([97], b, C)`,
    "A = a1, S = [a,b], C = [97,98]",
  ],
  [r`text_concat(F, "b", ab)`, "F = [a]"],
  [r`sub_string("hornbeam", 4, 2, _, S)`, "S = [b,e]"],
  [r`sub_string(banana, B, _, _, "an")`, "B = 1 ; B = 3"],
  [r`sub_string("ab", _, 1, _, S)`, "S = [a] ; S = [b]"],
  [r`sub_string("", B, L, A, S)`, "B = 0, L = 0, A = 0, S = []"],
  ["sub_string(_, _, _, _, _)", "instantiation_error"],
  [r`string_code(2, "a🌳", A), string_code(2, '🌳b', B)`, "A = 127795, B = 98"],
  [r`string_code(0, "a", _) ; string_code(2, "a", _) ; string_code(2, a, _)`, "false"],
  [r`string_code(-1, "a", _)`, "domain_error(not_less_than_zero,-1)"],
  [
    "string_chars(ab, A), string_chars(B, [a,b]), string_chars(ab, [a|T])",
    "A = [a,b], B = [a,b], T = [b]",
  ],
  [r`string_codes("ab", A), string_codes(B, [97])`, "A = [97,98], B = [a]"],
  ["string_codes(_, _)", "instantiation_error"],
  [r`atom_string(ab, S), atom_string(A, "12"), atom_string(B, "")`, "S = [a,b], A = '12', B = ''"],
  [r`string_to_atom("ab", A), string_to_atom(S, ab)`, "A = ab, S = [a,b]"],
  ["text_to_string(ab, S)", "S = [a,b]"],
  ["text_to_string(f(x), _)", "type_error(text,f(x))"],
  [r`string_upper("é", U), string_lower('AB', L)`, "U = ['É'], L = [a,b]"],
  [
    r`normalize_space(atom(A), "  a \t\n b "), normalize_space(codes(C), ' a ')`,
    "A = 'a b', C = [97]",
  ],
  ["normalize_space(oak, a)", "domain_error(output_sink,oak)"],
  ["normalize_space(_, a)", "instantiation_error"],
]);

testCases(
  "split_string/4",
  [
    [r`"/a//b", "/", ""`, "'',a,'',b"],
    [r`"a, b ,c", ",", " "`, "a,b,c"],
    [r`"a, ,b", ",", " "`, "a,'',b"],
    [r`"//a//b//", "/", "/"`, "a,b"],
    [r`"  a b ", "", " "`, "'a b'"],
    [r`"a, b   c", ", ", " "`, "a,'',b,c"],
    [r`"a.b,c", ".,", ""`, "a,b,c"],
    [r`"🌲a🌳b🌲", "🌳", "🌲"`, "a,b"],
    [r`"", ",", ""`, "''"],
    [r`"  ", " ", " "`, "''"],
    [r`"a,", ",", ""`, "a,''"],
  ].map(([args, parts]) => [
    `split_string(${args}, _Strings), maplist(atom_chars, Parts, _Strings)`,
    `Parts = [${parts}]`,
  ]),
);

testCases(
  "char_type/2",
  Object.entries({
    alpha: "aZé",
    alnum: "aZé7",
    csym: "aZé7_",
    csymf: "aZé_",
    digit: "7",
    lower: "aé",
    upper: "Z",
    punct: "_+(.",
    graph: "aZé7_+(.",
    print: "aZé7_+(. ",
    white: " ",
    space: r` \n`,
    cntrl: r`\n`,
    end_of_line: r`\n`,
    period: ".",
    paren: "(",
    prolog_var_start: "Z_",
    prolog_atom_start: "aé",
    prolog_symbol: "+.",
    hexadecimal_digit: "a7",
    ascii_punctuation: "_+(.",
    layout: r` \n`,
    solo: "(",
    sign: "+",
    prolog: r`aZé7_+(. \n`,
  }).map(([type, members]) => [
    r`findall(_C, (member(_C, "aZé7_+(. \n"), char_type(_C, ${type})), "${members}")`,
    "true",
  ]),
);

testCases("char_type/2", [
  [
    "char_type('7', digit(W)), char_type(C, digit(3)), char_type('F', xdigit(X))",
    "W = 7, C = '3', X = 15",
  ],
  ["char_type(C, digit(10)) ; char_type(a, digit(_)) ; char_type(a, upper(_))", "false"],
  [
    "char_type('É', upper(L)), char_type(U, upper(é)), char_type(a, lower(A))",
    "L = é, U = 'É', A = 'A'",
  ],
  [
    "char_type(L, to_lower('A')), char_type(U, to_upper(a)), char_type(D, to_upper('1'))",
    "L = a, U = 'A', D = '1'",
  ],
  ["code_type(0'a, lower(U)), code_type(C, upper(a)), code_type(a, alpha)", "U = 65, C = 65"],
  ["char_type(C, binary_digit)", "C = '0' ; C = '1'"],
  ["code_type(C, digit(W)), W > 7", "C = 56, W = 8 ; C = 57, W = 9"],
  ["code_type(C, end_of_file), \\+ code_type(C, space)", "C = -1"],
  ["char_type('7', T), T = xdigit(_)", "T = xdigit(7)"],
  ["char_type(ab, alpha)", "type_error(character,ab)"],
  ["code_type(-2, alpha)", "representation_error(character_code)"],
  ["char_type(a, constructor)", "domain_error(char_type,constructor)"],
  ["char_type(_, digit(a))", "type_error(integer,a)"],
]);

testCases("a long string that is walked by position", [
  [r`forall(member(_C, "a🌳b"), (repeated(_C, _S), walks(_S)))`, "true"],
  [
    r`repeated(a, _S), append(_S, _T, _Open), member(_T, [[], "b"]),
      forall(between(1, 400, _), string_length(_Open, _)), string_length(_Open, N)`,
    "N = 2000 ; N = 2001",
  ],
], {
  program: `
    repeated(C, S) :- char_code(C, Code), format(chars(S), "~*c", [2000, Code]).
    walks(S) :-
        S = [C|_], char_code(C, Code),
        forall(between(1, 150, I),
               ( sub_string(S, I, 1, After, [Found]), Found == C, After =:= 1999 - I,
                 string_code(I, S, Code), string_length(S, 2000) )).
  `,
});
