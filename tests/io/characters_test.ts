import { testFileCases } from "./helpers.ts";

const text = (file: string, action = "eof_code") =>
  `open(${file}, read, _, [alias(in), eof_action(${action})])`;
const binary = (file: string, action = "eof_code") =>
  `open(${file}, read, _, [alias(in), type(binary), eof_action(${action})])`;
const BINARY_OUTPUT = "open(new, write, _, [alias(out), type(binary)])";

testFileCases("ISO 8.12", [
  [
    "peek_char(A), get_char(B), peek_code(C), get_code(D), get_char(E)",
    "A = a, B = a, C = 98, D = 98, E = end_of_file",
  ],
  ["\\+ get_char(z), get_char(C)", "C = b"],
  ["\\+ peek_code(0), get_char(C)", "C = a"],
  [
    `${text("wide")}, get_code(in, A), peek_char(in, B), get_code(in, C)`,
    "A = 233, B = 🌳, C = 127795",
  ],
  [`${text("empty")}, get_code(in, -1), get_char(in, end_of_file), peek_code(in, C)`, "C = -1"],
  [`${text("empty", "error")}, peek_char(in, _), get_char(in, C)`, "C = end_of_file"],
  [
    `${text("empty", "error")}, get_char(in, _), peek_char(in, _)`,
    "permission_error(input,past_end_of_stream,in)",
  ],
  [
    `${text("empty", "reset")}, get_char(in, A), phrase_to_file("x", empty), get_char(in, B)`,
    "A = end_of_file, B = x",
  ],
  [
    `${text("latin")}, get_char(in, A), catch(get_char(in, _), error(E, _), true), get_char(in, B)`,
    "A = a, E = representation_error(character), B = b",
  ],
  ["get_char(_, _)", "instantiation_error"],
  ["get_char(ab)", "type_error(in_character,ab)"],
  ["peek_char(user_input, 0)", "type_error(in_character,0)"],
  ["get_code(a)", "type_error(integer,a)"],
  ["peek_code(1114112)", "representation_error(in_character_code)"],
  [
    "catch(get_code(-2), error(E, _), true), get_char(C)",
    "E = representation_error(in_character_code), C = a",
  ],
  ["get_code(user_error, _)", "permission_error(input,stream,user_error)"],
  [`${binary("bytes")}, get_char(in, _)`, "permission_error(input,binary_stream,in)"],
  [
    `${binary("bytes")}, set_input(in), peek_code(_)`,
    "permission_error(input,binary_stream,'$stream'(3))",
  ],
  [
    "put_char(é), put_code(127795), nl, put_char(user_output, a), put_code(user_output, 98), nl(user_output)",
    "true",
    "é🌳\nab\n",
  ],
  ["put_char(_)", "instantiation_error"],
  ["put_char(_, 1)", "instantiation_error"],
  ["put_char(ab)", "type_error(character,ab)"],
  ["put_code(_)", "instantiation_error"],
  ["put_code(a)", "type_error(integer,a)"],
  ["put_code(-1)", "representation_error(character_code)"],
  ["put_code(nowhere, -1)", "existence_error(stream,nowhere)"],
  ["nl(_)", "instantiation_error"],
  ["nl(user_input)", "permission_error(output,stream,user_input)"],
  [`${BINARY_OUTPUT}, nl(out)`, "permission_error(output,binary_stream,out)"],
  [
    "open(new, write, _S, [encoding(iso_latin_1)]), put_char(_S, 🌳)",
    "representation_error(character)",
  ],
], { input: "ab" });

testFileCases("ISO 8.13", [
  [
    `${
      binary("bytes")
    }, get_byte(in, A), peek_byte(in, B), set_input(in), get_byte(C), peek_byte(D)`,
    "A = 0, B = 255, C = 255, D = 7",
  ],
  [`${binary("empty")}, get_byte(in, -1), get_byte(in, B)`, "B = -1"],
  [
    `${binary("empty", "error")}, get_byte(in, _), get_byte(in, _)`,
    "permission_error(input,past_end_of_stream,in)",
  ],
  ["get_byte(_, _)", "instantiation_error"],
  ["get_byte(256)", "type_error(in_byte,256)"],
  ["peek_byte(a)", "type_error(in_byte,a)"],
  ["peek_byte(user_input, _)", "permission_error(input,text_stream,user_input)"],
  [
    `${BINARY_OUTPUT}, put_byte(out, 200), set_output(out), put_byte(0), close(out), read_file_to_codes(new, Bs, [type(binary)])`,
    "Bs = [200,0]",
  ],
  ["put_byte(_)", "instantiation_error"],
  ["put_byte(256)", "type_error(byte,256)"],
  ["put_byte(-1)", "type_error(byte,-1)"],
  ["put_byte(user_output, 1)", "permission_error(output,text_stream,user_output)"],
]);

testFileCases("tab", [
  ["tab(1 + 1), write(a), tab(user_output, 1), tab(-3)", "true", "  a "],
  ["tab(_)", "instantiation_error"],
  ["tab(1.5)", "type_error(integer,1.5)"],
  ["tab(10 ^ 30)", "resource_error(memory)"],
]);

testFileCases("lines", [
  [
    `${text("lines")}, findall(_L, (between(1, 5, _), read_line_to_string(in, _L)), Ls)`,
    "Ls = [[o,a,k],[e,l,m],[],[y,e,w],end_of_file]",
  ],
  [
    `${text("word")}, read_line_to_codes(in, A), read_line_to_codes(in, B)`,
    "A = [111,97,107], B = end_of_file",
  ],
  ["read_line_to_string(user_output, _)", "permission_error(input,stream,user_output)"],
  [
    'open_string("a\\nb", _S), get_line_to_chars(_S, L, _T), get_line_to_chars(_S, _T, [])',
    "L = [a,'\\n',b]",
  ],
  ["get_line_to_chars(_, _, _)", "instantiation_error"],
  [`${text("wide")}, get_n_chars(in, N, Cs)`, "N = 2, Cs = [é,🌳]"],
  [
    `${text("word")}, get_n_chars(in, 2, A), read_string(in, 2, B), read_string(in, 2, C)`,
    "A = [o,a], B = [k], C = []",
  ],
  ["get_n_chars(user_input, -1, _)", "domain_error(not_less_than_zero,-1)"],
  [
    'open_string(" a ,  ", _S), read_string(_S, ",", " ", X, A), read_string(_S, ",", " ", Y, B)',
    "X = 44, A = [a], Y = -1, B = []",
  ],
  ["read_string(user_input, _, [], _, _)", "instantiation_error"],
  ["read_file_to_string(missing, _, [])", "existence_error(source_sink,missing)"],
  [
    "catch(read_file_to_terms(broken, _, []), error(E, _), true), \\+ stream_property(_, file_name(_))",
    "E = syntax_error(operator_expected)",
  ],
]);

testFileCases("Edinburgh", [
  ["see(word), get0(A), get(B), skip(k), get0(C), seen", "A = 111, B = 97, C = -1"],
  [
    "tell(new), telling(_S), tell(user), put(a), tell(_S), put(0'b), told, read_file_to_string(new, T, [])",
    "T = [b]",
    "a",
  ],
  ["see(missing)", "existence_error(source_sink,missing)"],
  ["tell(_)", "instantiation_error"],
  ["put(_)", "instantiation_error"],
]);
