import { testCases } from "../support/prolog.ts";
import { testFileCases } from "./helpers.ts";

testFileCases("ISO 8.11.1 to 8.11.4", [
  ["current_input(_S), stream_property(_S, alias(A))", "A = user_input"],
  ["current_output(_S), stream_property(_S, alias(A))", "A = user_output"],
  ["current_output(_S), current_input(_S)", "false"],
  ["current_input(user_input)", "domain_error(stream,user_input)"],
  ["current_output(1)", "domain_error(stream,1)"],
  ["open(word, read, _S), close(_S), current_input(_S)", "domain_error(stream,'$stream'(3))"],
  ["open(word, read, _S), set_input(_S), current_input(_S), get_char(C)", "C = o"],
  ["open(word, read, _S), set_input(_S), close(_S), get_char(C)", "C = end_of_file"],
  ["open(new, write, _S), set_output(_S), write(a), close(_S), write(b)", "true", "b"],
  ["set_input(_)", "instantiation_error"],
  ["set_input(1)", "domain_error(stream_or_alias,1)"],
  ["set_input('$stream'(a))", "domain_error(stream_or_alias,'$stream'(a))"],
  ["set_input(nowhere)", "existence_error(stream,nowhere)"],
  ["set_input(user_error)", "permission_error(input,stream,user_error)"],
  ["set_output(_)", "instantiation_error"],
  ["set_output(user_input)", "permission_error(output,stream,user_input)"],
]);

testFileCases("ISO 8.11.5", [
  ['open("word", read, _S), get_char(_S, C)', "C = o"],
  ["open(word, write, _S), close(_S), size_file(word, N)", "N = 0"],
  ["open(word, append, _S), write(_S, s), close(_S), size_file(word, N)", "N = 4"],
  ["open(word, read, _, [alias(a), alias(b)]), get_char(a, X), get_char(b, Y)", "X = o, Y = a"],
  ["open(latin, read, _S, [encoding(iso_latin_1)]), get_n_chars(_S, _, Cs)", "Cs = [a,é,b]"],
  ["open(utf16, read, _S), read(_S, T), stream_property(_S, encoding(E))", "T = a, E = utf16le"],
  ["open(new, write, _S, [bom(true)]), close(_S), size_file(new, N)", "N = 3"],
  ["open(_, read, _)", "instantiation_error"],
  ["open(word, _, _)", "instantiation_error"],
  ["open(word, read, _, [type(text)|_])", "instantiation_error"],
  ["open(word, read, _, [_])", "instantiation_error"],
  ["open(word, read, _, [eof_action(_)])", "instantiation_error"],
  ["open(word, 7, _)", "type_error(atom,7)"],
  ["open(word, read, _, text)", "type_error(list,text)"],
  ["open(word, read, s)", "uninstantiation_error(s)"],
  ["open(f(word), read, _)", "domain_error(source_sink,f(word))"],
  ["open('', read, _)", "domain_error(source_sink,'')"],
  ["open(word, update, _)", "domain_error(io_mode,update)"],
  ["open(word, read, _, [type(words)])", "domain_error(stream_option,type(words))"],
  ["open(word, read, _, [alias(1)])", "domain_error(stream_option,alias(1))"],
  ["open(word, read, _, [reposition(yes)])", "domain_error(stream_option,reposition(yes))"],
  ["open(word, read, _, [encoding(morse)])", "domain_error(stream_option,encoding(morse))"],
  ["open(word, read, _, [quick])", "domain_error(stream_option,quick)"],
  ["open(missing, read, _)", "existence_error(source_sink,missing)"],
  ["open(folder, read, _)", "permission_error(open,source_sink,folder)"],
  [
    "open(new, append, _, [reposition(true)])",
    "permission_error(open,source_sink,reposition(true))",
  ],
  [
    "open(new, write, _, [alias(user_error)])",
    "permission_error(open,source_sink,alias(user_error))",
  ],
  ["catch(open(word, write, _, [bad]), _, true), size_file(word, N)", "N = 3"],
]);

testCases("with no files", [
  ["open(word, read, _)", "permission_error(open,source_sink,word)"],
  ["exists_file(word)", "permission_error(open,source_sink,word)"],
]);

testFileCases("ISO 8.11.6, 8.11.7", [
  [
    "open(word, read, _, [alias(a)]), close(a, [force(true)]), get_char(a, _)",
    "existence_error(stream,a)",
  ],
  ["open(word, read, _S), close(_S), close(_S)", "existence_error(stream,'$stream'(3))"],
  ["close(user_output), close(user_input), write(a)", "true", "a"],
  ["close(_)", "instantiation_error"],
  ["close(user_input, [force(_)])", "instantiation_error"],
  ["close(user_input, force)", "type_error(list,force)"],
  ["close(user_input, [force(1)])", "domain_error(close_option,force(1))"],
  ["close(1.5)", "domain_error(stream_or_alias,1.5)"],
  ["open(new, write, _S), write(_S, ab), flush_output(_S), size_file(new, N)", "N = 2"],
  ["write(a), flush_output", "true", "a"],
  ["flush_output(_)", "instantiation_error"],
  ["flush_output(user_input)", "permission_error(output,stream,user_input)"],
]);

testFileCases("ISO 8.11.8, 8.11.9", [
  [
    "open(word, read, _S, [alias(a), eof_action(error)]), findall(_P, stream_property(_S, _P), Ps)",
    "Ps = [input,file_name(word),mode(read),alias(a),position('$stream_position'(0,1,0,0))," +
    "end_of_stream(not),eof_action(error),reposition(false),type(text),encoding(utf8)]",
  ],
  ["stream_property(_, alias(A))", "A = user_input ; A = user_output ; A = user_error"],
  [
    "stream_property(_S, alias(user_output)), stream_property(_S, mode(M)), stream_property(_S, eof_action(E))",
    "M = append, E = reset",
  ],
  ["stream_property(_, type(binary))", "false"],
  [
    "open(empty, read, _S), stream_property(_S, end_of_stream(A)), get_char(_S, _), stream_property(_S, end_of_stream(B))",
    "A = at, B = past",
  ],
  ["stream_property(user_input, _)", "domain_error(stream,user_input)"],
  ["stream_property(_, colour(_))", "domain_error(stream_property,colour(_A))"],
  ["stream_property(_, input(_))", "domain_error(stream_property,input(_A))"],
  ["stream_property(_, 1)", "domain_error(stream_property,1)"],
  ["at_end_of_stream", "true"],
  ["open(word, read, _S), at_end_of_stream(_S) ; at_end_of_stream(user_output)", "false"],
  ["open(empty, read, _S, [type(binary)]), at_end_of_stream(_S)", "true"],
  ["at_end_of_stream(_)", "instantiation_error"],
  ["at_end_of_stream(nowhere)", "existence_error(stream,nowhere)"],
  [
    "open(wide, read, _S, [reposition(true)]), get_char(_S, _), stream_property(_S, position(_P)), " +
    "get_char(_S, A), get_char(_S, B), set_stream_position(_S, _P), get_char(_S, C)",
    "A = 🌳, B = end_of_file, C = 🌳",
  ],
  [
    "open(new, write, _S, [reposition(true)]), write(_S, é), stream_property(_S, position(_P)), " +
    "write(_S, bc), set_stream_position(_S, _P), write(_S, x), close(_S), read_file_to_string(new, T, [])",
    "T = [é,x,c]",
  ],
  ["set_stream_position(user_input, _)", "instantiation_error"],
  ["set_stream_position(user_input, start)", "domain_error(stream_position,start)"],
  [
    "set_stream_position(user_input, '$stream_position'(0,1,0,-1))",
    "domain_error(stream_position,'$stream_position'(0,1,0,-1))",
  ],
  [
    "current_input(_S), stream_property(_S, position(_P)), set_stream_position(user_input, _P)",
    "permission_error(reposition,stream,user_input)",
  ],
]);

testFileCases("positions and files", [
  [
    "write('ab\\nc'), line_count(user_output, L), line_position(user_output, P), character_count(user_output, C)",
    "L = 2, P = 1, C = 4",
  ],
  [
    "forall(between(1, 900, _I), (write(_I), nl)), write(ab), line_count(user_output, L), " +
    "line_position(user_output, P), character_count(user_output, C)",
    "L = 901, P = 2, C = 3494",
  ],
  ["line_count(_, _)", "instantiation_error"],
  [
    "open(wide, read, _S), get_n_chars(_S, 2, _), stream_property(_S, position(_P)), " +
    "stream_position_data(char_count, _P, C), stream_position_data(byte_count, _P, B)",
    "C = 2, B = 6",
  ],
  ["stream_position_data(page, _, _)", "domain_error(stream_position_data,page)"],
  ["is_stream(user_input), \\+ is_stream(word), \\+ is_stream(_)", "true"],
  [
    "set_stream(user_input, alias(in)), current_input(_S), stream_property(_S, alias(A))",
    "A = user_input ; A = in",
  ],
  [
    "set_stream(user_input, eof_action(error)), get_char(_), get_char(user_input, _)",
    "permission_error(input,past_end_of_stream,user_input)",
  ],
  ["set_stream(user_output, encoding(utf8)), set_stream(user_output, buffer(line))", "true"],
  ["set_stream(user_output, encoding(utf16le))", "permission_error(modify,stream,user_output)"],
  [
    "set_stream(user_output, alias(user_error))",
    "permission_error(open,source_sink,alias(user_error))",
  ],
  ["set_stream(user_output, type(binary))", "domain_error(stream_property,type(binary))"],
  ["exists_file(word), \\+ exists_file(folder), \\+ exists_file(missing)", "true"],
  ["exists_directory(folder), \\+ exists_directory(word)", "true"],
  ["exists_file(1)", "domain_error(source_sink,1)"],
  ["size_file(missing, _)", "existence_error(source_sink,missing)"],
  ["open_string(oak, _S), get_char(_S, C), close(_S)", "C = o"],
  ["open_string(_, _)", "instantiation_error"],
  ["open_string(oak, s)", "uninstantiation_error(s)"],
]);
