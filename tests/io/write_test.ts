import { testCases } from "../support/prolog.ts";
import { printing } from "./helpers.ts";

testCases(
  "ISO 8.14.2",
  printing([
    ["write('a b' + '$VAR'(27) * [1.0, \"x\"])", "a b+B1*[1.0,[x]]"],
    ["writeq(['a b', - 1, -(1), 1 - -1, '$VAR'(0), {x}, 1r3])", "['a b',-1,- (1),1- -1,A,{x},1r3]"],
    ["write_canonical(['a b' + '$VAR'(0)])", "'.'(+('a b','$VAR'(0)),[])"],
    [
      "write(user_output, 'A'), writeq(user_output, 'A'), write_canonical(user_output, 'A')",
      "A'A''A'",
    ],
    ["writeln('a b'), writeln(user_output, 1)", "a b\n1\n"],
    ["print('a b' - '$VAR'(1)), print(user_output, [])", "'a b'-B[]"],
    ["write_term('a b' - '$VAR'(1), [])", "a b- $VAR(1)"],
    ["write_term(user_output, 'a b' - '$VAR'(1), [quoted(true), numbervars(true)])", "'a b'-B"],
    ["write_term(1 + 2, [ignore_ops(true)])", "+(1,2)"],
    ["write_term('A', [quoted(true), quoted(false)])", "A"],
    ["write_term(f(_X, _Y), [variable_names(['A'=_X, 'B'=_X, 'C'=1, d=_Y])])", "f(A,d)"],
    ["write_term([1,2,3,4,5], [max_depth(3)])", "[1,2|...]"],
    ["write_term(f(g(h(i))), [max_depth(2)])", "f(g(...))"],
    ['write_term(f("a\\nb"), [double_quotes(true)])', 'f("a\\nb")'],
    ["write_term(f(a, [b, c]), [spacing(next_argument)])", "f(a, [b, c])"],
    ["write_term((a, b), [priority(999)])", "(a,b)"],
    ["write_term(+, [fullstop(true)]), write_term(a, [fullstop(true), nl(true)])", "+ . a.\n"],
    ["\\+ \\+ (_X = f(_X), write_term(_X, [max_depth(3), cycles(true)]))", "f(f(f(...)))"],
    ["\\+ \\+ (_X = [a|_X], write_term(_X, [max_depth(4)]))", "[a,a,a|...]"],
  ]),
);

testCases("ISO 8.14.2", [
  ["write(_, a)", "instantiation_error"],
  ["writeq(f(x), a)", "domain_error(stream_or_alias,f(x))"],
  ["write_canonical(nowhere, a)", "existence_error(stream,nowhere)"],
  ["print(user_input, a)", "permission_error(output,stream,user_input)"],
  ["writeln(user_input, a)", "permission_error(output,stream,user_input)"],
  ["write_term(a, _)", "instantiation_error"],
  ["write_term(a, [quoted(_)])", "instantiation_error"],
  ["write_term(a, [max_depth(_)])", "instantiation_error"],
  ["write_term(a, [variable_names([_ = 1])])", "instantiation_error"],
  ["write_term(a, [variable_names(['A' = 1|_])])", "instantiation_error"],
  ["write_term(a, [nl(true)|b])", "type_error(list,[nl(true)|b])"],
  ["write_term(a, [loud])", "domain_error(write_option,loud)"],
  ["write_term(a, [quoted(yes)])", "domain_error(write_option,quoted(yes))"],
  ["write_term(a, [max_depth(-1)])", "domain_error(write_option,max_depth(-1))"],
  ["write_term(a, [priority(1201)])", "domain_error(write_option,priority(1201))"],
  ["write_term(a, [spacing(wide)])", "domain_error(write_option,spacing(wide))"],
  ["write_term(a, [variable_names([1 = 2])])", "domain_error(write_option,variable_names([1=2]))"],
  ["write_term(a, [variable_names(b)])", "domain_error(write_option,variable_names(b))"],
  [
    "\\+ \\+ (_X = f(_X, _Y), _Y = [a|_Y], term_to_atom(_X, _A), term_to_atom(@(_T, _Es), _A), " +
    "maplist(call, _Es), _T == _X)",
    "true",
  ],
]);

testCases("portray/1", [
  ["print(f(secret(1), ['A', secret(2)|secret(3)]))", "true", "f(<1>,['A',<2>|<3>])"],
  ["format('~p ~q', [- secret(1), secret(1)])", "true", "- <1> secret(1)"],
  ["write_term(secret(1) - _X, [portray(true), variable_names(['X'=_X])])", "true", "<1> -X"],
  ["write_term_to_chars(secret(1), [portray(true)], Cs)", "Cs = [<,'1',>]"],
  ["print(fixed(_X)), var(_X)", "true", "fixed"],
  ["print(shy)", "true", "shy"],
  ["catch(print(f(angry)), Ball, write(caught))", "Ball = anger", "caught"],
  [
    "\\+ \\+ (_X = [secret(1)|_X], write_term(_X, [portray(true), max_depth(3)]))",
    "true",
    "[secret(1),secret(1)|...]",
  ],
], {
  program: `portray(secret(N)) :- format("<~w>", [N]).
    portray(fixed(1)) :- write(fixed).
    portray(shy) :- write(half), fail.
    portray(angry) :- throw(anger).`,
});

testCases("portray_clause", [
  ...printing([
    ["portray_clause(f(_X, _, _X, 'a b', \"text\"))", "f(A, _, A, 'a b', \"text\").\n"],
    ["portray_clause(user_output, (a :- true))", "a.\n"],
    [
      "portray_clause((a :- b, (c -> d ; \\+ e)))",
      "a :-\n    b,\n    (   c\n    ->  d\n    ;   \\+ e\n    ).\n",
    ],
    ["portray_clause((a --> [b], c))", 'a -->\n    "b",\n    c.\n'],
    ["portray_clause(f('$VAR'(0), _X, _X))", "f(A, B, B).\n"],
    ["\\+ \\+ (_X = f(_X), portray_clause(_X))", "@(A, [A = f(A)]).\n"],
  ]),
  ["portray_clause(_, a)", "instantiation_error"],
]);

testCases("with_output_to/2", [
  ["with_output_to(atom(A), write(1 + 2))", "A = '1+2'", ""],
  [
    "with_output_to(string(S), write(a)), with_output_to(codes(Cs, T), write(a))",
    "S = [a], Cs = [97|T]",
  ],
  ["with_output_to(chars(Cs), (member(X, [a, b]), write(X)))", "Cs = [a], X = a"],
  [
    "with_output_to(atom(A), (write(a), with_output_to(atom(B), write(b)), write(c)))",
    "A = ac, B = b",
  ],
  ["with_output_to(atom(A), (write(user_output, a), write(b)))", "A = b", "a"],
  ["with_output_to(atom(A), call_cleanup(member(_, [1, 2]), write(a)))", "A = a", ""],
  ["with_output_to(atom(A), (set_output(user_output), write(a)))", "A = ''", "a"],
  ["with_output_to(atom(_), (write(a), fail)) ; write(b)", "true", "b"],
  ["with_output_to(atom(x), write(a)) ; write(b)", "true", "b"],
  ["catch(with_output_to(atom(_), (write(a), throw(x))), x, write(b))", "true", "b"],
  ["with_output_to(atom(_), current_output(_S)), is_stream(_S)", "false"],
  ["with_output_to(atom(A), (write(a), told, write(b)))", "A = ab"],
  [
    "reset(with_output_to(atom(_), shift(a)), _, _)",
    "permission_error(shift,procedure,with_output_to/2)",
  ],
  ["with_output_to(_, true)", "instantiation_error"],
  ["with_output_to(rope(_), true)", "domain_error(output_sink,rope(_A))"],
  ["catch(with_output_to(atom(_), 1), error(E, _), write(b))", "E = type_error(callable,1)", "b"],
]);
