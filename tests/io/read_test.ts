import { testCases } from "../support/prolog.ts";
import { testFileCases } from "./helpers.ts";

testFileCases("ISO 8.14.1", [
  ["read(A), get_char(B), read_term(C, []), read(D)", "A = one, B = ' ', C = two, D = end_of_file"],
  ["\\+ read(two), read(T)", "T = two"],
  [
    "open(terms, read, _S), read_term(_S, T, [variables(Vs), variable_names(Ns), singletons(Ss)])",
    "T = tree(oak,_A,_B,_A,_C,_D), Vs = [_A,_B,_C,_D], Ns = ['X'=_A,'Y'=_B,'_Z'=_C], Ss = ['Y'=_B,'_Z'=_C]",
  ],
  [
    "open(terms, read, _S), read(_S, _), read_term(_S, T, [double_quotes(codes)])",
    "T = 'a b'+[99]",
  ],
  ["open(empty, read, _S), read_term(_S, T, [variables(Vs)])", "T = end_of_file, Vs = []"],
  [
    "open(empty, read, _, [alias(in), eof_action(error)]), read(in, _), read(in, _)",
    "permission_error(input,past_end_of_stream,in)",
  ],
  [
    "open(broken, read, _S), read(_S, A), catch(read(_S, _), error(_, Place), true), read(_S, B)",
    "A = one, Place = position(broken,2,5), B = four",
  ],
  [
    "open(broken, read, _S), read(_S, _), \\+ read_term(_S, _, [syntax_errors(fail)]), read(_S, T)",
    "T = four",
  ],
  [
    "open(word, read, _S), catch(read(_S, _), error(E, _), true), read(_S, T)",
    "E = syntax_error(missing_final_dot), T = end_of_file",
  ],
  ["read(_, _)", "instantiation_error"],
  ["read_term(_, _, oops)", "instantiation_error"],
  ["read_term(_, [_])", "instantiation_error"],
  ["read_term(_, [syntax_errors(_)])", "instantiation_error"],
  ["read_term(_, oops)", "type_error(list,oops)"],
  ["read_term(_, [quoted(true)])", "domain_error(read_option,quoted(true))"],
  ["read_term(_, [double_quotes(rope)])", "domain_error(read_option,double_quotes(rope))"],
  ["read(user_output, _)", "permission_error(input,stream,user_output)"],
  [
    "open(bytes, read, _, [alias(in), type(binary)]), read(in, _)",
    "permission_error(input,binary_stream,in)",
  ],
], { input: "one. two." });

testCases("ISO 8.14.3, 8.14.4", [
  ["op(700, xfx, [is_a, has]), term_to_atom(_T, 'oak is_a tree'), _T =.. L", "L = [is_a,oak,tree]"],
  ["op(0, yfx, +), writeq(+(1, 2))", "true", "+(1,2)"],
  ["op(200, xfy, mod), current_op(P, T, mod)", "P = 200, T = xfy"],
  ["catch(op(200, xfy, [fresh, '|']), _, true), current_op(_, _, fresh)", "false"],
  ["op(_, xfx, a)", "instantiation_error"],
  ["op(1, _, a)", "instantiation_error"],
  ["op(1, xfx, _)", "instantiation_error"],
  ["op(1, xfx, [a|_])", "instantiation_error"],
  ["op(1, xfx, [1, _])", "instantiation_error"],
  ["op(1.0, xfx, a)", "type_error(integer,1.0)"],
  ["op(1, f(x), a)", "type_error(atom,f(x))"],
  ["op(1, xfx, f(a))", "type_error(list,f(a))"],
  ["op(1, xfx, [a, 2])", "type_error(atom,2)"],
  ["op(1201, xfx, a)", "domain_error(operator_priority,1201)"],
  ["op(1, xxf, a)", "domain_error(operator_specifier,xxf)"],
  ["op(1, xfx, [','])", "permission_error(modify,operator,',')"],
  ["op(1000, xfy, '|')", "permission_error(create,operator,'|')"],
  ["op(1, fy, [])", "permission_error(create,operator,[])"],
  ["op(1, fy, {})", "permission_error(create,operator,{})"],
  ["op(1, xf, =)", "permission_error(create,operator,=)"],
  ["current_op(P, T, -)", "P = 200, T = fy ; P = 500, T = yfx"],
  ["current_op(200, xfx, N)", "N = (**)"],
  ["current_op(_X, _X, _)", "false"],
  ["current_op(high, _, _)", "domain_error(operator_priority,high)"],
  ["current_op(_, 0, _)", "domain_error(operator_specifier,0)"],
  ["current_op(_, _, 0)", "type_error(atom,0)"],
]);

testCases("ISO 8.14.5, 8.14.6", [
  ["char_conversion(x, y), read(T)", "T = f(y,x)"],
  ["char_conversion(x, y), char_conversion(x, x), read(T)", "T = f(x,x)"],
  ["char_conversion(x, y), set_prolog_flag(char_conversion, off), read(T)", "T = f(x,x)"],
  ["char_conversion(_, a)", "instantiation_error"],
  ["char_conversion(a, _)", "instantiation_error"],
  ["char_conversion(ab, a)", "representation_error(character)"],
  [
    "char_conversion(x, y), current_char_conversion(x, A), current_char_conversion(🌳, B)",
    "A = y, B = 🌳",
  ],
  ["char_conversion(x, y), current_char_conversion(C, y)", "C = x ; C = y"],
  ["char_conversion(x, y), current_char_conversion(_, x)", "false"],
  ["char_conversion(🌳, y), current_char_conversion(A, B), A \\== B", "A = 🌳, B = y"],
  ["current_char_conversion(1, _)", "type_error(character,1)"],
  ["current_char_conversion(_, ab)", "type_error(character,ab)"],
], { input: "f(x, 'x')." });

testCases("terms and text", [
  ["term_to_atom(f('A', 1 + 2), A)", "A = 'f(\\'A\\',1+2)'"],
  ["term_to_atom(T, 'f(X, Y, X)')", "T = f(_A,_B,_A)"],
  [
    "term_to_atom(A, []), term_to_atom(B, 42), term_to_atom(C, '')",
    "A = [], B = 42, C = end_of_file",
  ],
  ["term_to_atom(_, 'f(')", "syntax_error(unexpected_end_of_file)"],
  ['term_string(a - 1, S), term_string(T, "b.")', "S = [a,-,'1'], T = b"],
  ["term_string(_, f(x))", "type_error(text,f(x))"],
  ["atom_to_term('X + _', T, Bs)", "T = _A+_B, Bs = ['X'=_A]"],
  ["atom_to_term(_, _, _)", "instantiation_error"],
  ["read_term_from_atom('f(X)', T, [variables(Vs)])", "T = f(_A), Vs = [_A]"],
  ["read_term_from_atom(a, _, [b])", "domain_error(read_option,b)"],
  ['read_from_chars("a. b.", T)', "T = a"],
  ["read_from_chars([a|_], _)", "instantiation_error"],
  ['read_term_from_chars("X", T, [variable_names(Ns)])', "Ns = ['X'=T]"],
  [
    "write_term_to_chars(f(_X, _, _X), [variable_names(['A'=_X])], _Cs), atom_chars(A, _Cs)",
    "A = 'f(A,B,A)'",
  ],
  ["write_term_to_chars(a, _, _)", "instantiation_error"],
]);
