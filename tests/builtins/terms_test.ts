import { testCases } from "../support/prolog.ts";

const r = String.raw;

/** Each test, with the samples that it holds for. */
const SAMPLES = r`[var-_, atom-oak, nil-[], small-7, wide-1099511627776, big-18446744073709551616,
  rational-1r3, float-1.5, compound-f(_), list-[1], text-"oak"]`.replace(/\s+/g, " ");

testCases(
  "ISO 8.3",
  Object.entries({
    var: "var",
    nonvar: "atom,nil,small,wide,big,rational,float,compound,list,text",
    atom: "atom,nil",
    integer: "small,wide,big",
    rational: "small,wide,big,rational",
    float: "float",
    number: "small,wide,big,rational,float",
    atomic: "atom,nil,small,wide,big,rational,float",
    compound: "compound,list,text",
    callable: "atom,nil,compound,list,text",
    ground: "atom,nil,small,wide,big,rational,float,list,text",
    is_list: "nil,list,text",
    string: "nil,text",
    cyclic_term: "",
  }).map(([test, kinds]) => [
    `findall(_K, (member(_K-_T, ${SAMPLES}), ${test}(_T)), Kinds)`,
    `Kinds = [${kinds}]`,
  ]),
);

testCases("ISO 8.3.11", [
  ["acyclic_term(f(_X, _X))", "true"],
  ["_X = f(_X), acyclic_term(g(_X))", "false"],
  ["\\+ \\+ (_X = [a|_X], cyclic_term(_X), ground(_X), \\+ is_list(_X), \\+ string(_X))", "true"],
]);

testCases("ISO 8.2.2", [
  ["unify_with_occurs_check(f(X, b), f(a, Y))", "X = a, Y = b"],
  ["unify_with_occurs_check(X, f(X))", "false"],
  ["unify_with_occurs_check(f(X, Y), f(g(Y), g(X)))", "false"],
  ["unify_with_occurs_check(f(X, Y), f(Y, g(X)))", "false"],
  ["unify_with_occurs_check(1, 1.0)", "false"],
  [r`append("ab", T, L), unify_with_occurs_check(T, L)`, "false"],
  ["length(_L, 20), numlist(1, 20, _N), unify_with_occurs_check(_L, _N), _L == _N", "true"],
  ["length(_L, 20), numlist(1, 20, _N), unify_with_occurs_check(_L-X, _N-f(X))", "false"],
  ["\\+ \\+ (_C = f(_C), unify_with_occurs_check(_X, _C), _X == _C)", "true"],
  ["freeze(X, fail), unify_with_occurs_check(X, a)", "false"],
]);

testCases("ISO 8.2.4", [
  ["subsumes_term(f(_X, _Y), f(_Z, _Z)), var(_X), _X \\== _Y", "true"],
  ["subsumes_term(f(Z, Z), f(X, Y))", "false"],
  ["subsumes_term(g(X), g(f(X)))", "false"],
  ["subsumes_term(f(X, Y), f(Y, X))", "false"],
  ["subsumes_term(_X, _X)", "true"],
  ["subsumes_term(a, _)", "false"],
  ["freeze(_X, fail), subsumes_term(_X, a), del_attr(_X, freeze)", "true"],
]);

testCases("variants and unifiers", [
  ["f(_A, _B) =@= f(_B, _A)", "true"],
  ["f(_A, _A) =@= f(_A, _B)", "false"],
  ["f(_A, _B) =@= f(_A, _A)", "false"],
  ["f(_A, a) =@= f(a, _A)", "false"],
  ["f(_A, _B, _A) =@= f(_C, _D, _D)", "false"],
  ["_ =@= 1", "false"],
  [r`"ab" =@= [a,b], 1 \=@= 1.0`, "true"],
  [r`f(_) \=@= f(_)`, "false"],
  ["\\+ \\+ (_X = f(_X, _), _Y = f(f(_Y, _V), _V), _X =@= _Y)", "true"],
  ["unifiable(f(_X, _Y), f(1, 2), _U), _U == [_Y=2, _X=1]", "true"],
  ["unifiable(a, a, U)", "U = []"],
  ["unifiable(f(_), g(_), _)", "false"],
  ["?=(a, a), ?=(a, b), ?=(_X, _X), ?=(f(_, a), f(_, b))", "true"],
  ["?=(_, a)", "false"],
]);

testCases("a trial unification keeps earlier wake-ups", [
  ["freeze(X, fail), check(X)", "false"],
  ["freeze(X, Y = woken), check(X)", "X = a, Y = woken"],
], { program: "check(a) :- subsumes_term(_, b), ?=(b, c), f(_) =@= f(_)." });

testCases("ISO 8.4", [
  ["_ @< 1.0, 2.0 @< 1, 1 @< 3r2, 3r2 @< a, a @< aa, z @< f(a), g(a) @< f(a, a)", "true"],
  [r`'\xFFFF\' @< '\x10000\', "ab" @< [a,c], "ab" == [a,b], "ab" @> "a"`, "true"],
  [r`a @=< a, a @>= a, 1 \== 1.0, _ \== _`, "true"],
  ["b @=< a ; a @>= b ; a @> a ; a @< a ; a == b", "false"],
  ["compare(A, 1, 2), compare(B, f(x), f(x)), compare(C, b, a)", "A = (<), B = (=), C = (>)"],
  ["compare(<, 2, 1)", "false"],
  ["compare(1, a, b)", "type_error(atom,1)"],
  ["compare(=<, a, b)", "domain_error(order,=<)"],
]);

testCases("ISO 8.5.1", [
  ["functor(tree(a, b), N, A)", "N = tree, A = 2"],
  [r`functor("oak", N, A)`, "N = '.', A = 2"],
  ["functor(1.5, N, A)", "N = 1.5, A = 0"],
  ["functor(T, tree, 2)", "T = tree(_A,_B)"],
  ["functor(T, '.', 2)", "T = [_A|_B]"],
  ["functor(T, 7, 0)", "T = 7"],
  ["functor(_, _, 1)", "instantiation_error"],
  ["functor(_, f, _)", "instantiation_error"],
  ["functor(_, f, 1.0)", "type_error(integer,1.0)"],
  ["functor(_, f(x), 0)", "type_error(atomic,f(x))"],
  ["functor(_, f(x), 2)", "type_error(atomic,f(x))"],
  ["functor(_, 7, 2)", "type_error(atom,7)"],
  ["functor(_, f, -2)", "domain_error(not_less_than_zero,-2)"],
  ["functor(_, f, 10000000000)", "representation_error(max_arity)"],
  ["N is 10^400, functor(_, f, N)", "representation_error(max_arity)"],
]);

testCases("ISO 8.5.2", [
  ["arg(2, f(a, b), X)", "X = b"],
  [r`arg(1, "é🌳", H), arg(2, "é🌳", T)`, "H = é, T = [🌳]"],
  ["arg(0, f(a), _) ; arg(2, f(a), _) ; arg(99999999999999999999, f(a), _)", "false"],
  ["arg(_, f(a), _)", "instantiation_error"],
  ["arg(1, _, _)", "instantiation_error"],
  ["arg(one, f(a), _)", "type_error(integer,one)"],
  ["arg(1, f, _)", "type_error(compound,f)"],
  ["arg(-1, f(a), _)", "domain_error(not_less_than_zero,-1)"],
]);

testCases("ISO 8.5.3", [
  ["f(a, b) =.. L", "L = [f,a,b]"],
  ["1.5 =.. L", "L = [1.5]"],
  [r`"ab" =.. L`, "L = ['.',a,[b]]"],
  [r`T =.. "fab"`, "T = f(a,b)"],
  ["T =.. ['.', 1, []]", "T = [1]"],
  ["T =.. [7]", "T = 7"],
  ["f(X) =.. [N|As], X = 1", "X = 1, N = f, As = [1]"],
  ["_ =.. [f|_]", "instantiation_error"],
  ["_ =.. [_, a]", "instantiation_error"],
  ["f(a) =.. [f|a]", "type_error(list,[f|a])"],
  ["_ =.. [7, a]", "type_error(atom,7)"],
  ["_ =.. [f(a)]", "type_error(atomic,f(a))"],
  ["_ =.. []", "domain_error(non_empty_list,[])"],
]);

testCases("compound_name_", [
  ["compound_name_arity(f(a), N, A)", "N = f, A = 1"],
  ["compound_name_arity(T, f, 1)", "T = f(_A)"],
  ["compound_name_arity(f, _, _)", "type_error(compound,f)"],
  ["compound_name_arity(_, f, 0)", "domain_error(compound_arity,0)"],
  ["compound_name_arguments(f(a, b), N, As)", "N = f, As = [a,b]"],
  ["compound_name_arguments(T, f, [1])", "T = f(1)"],
  ["compound_name_arguments(1, _, _)", "type_error(compound,1)"],
  ["compound_name_arguments(_, _, [1])", "instantiation_error"],
  ["compound_name_arguments(_, f, [])", "domain_error(non_empty_list,[])"],
]);

testCases("ISO 8.5.4, 8.5.5", [
  ["copy_term(f(_X, _Y, _X), C)", "C = f(_A,_B,_A)"],
  ["copy_term(f(_X), f(a)), var(_X)", "true"],
  ["freeze(X, fail), copy_term(X, a)", "false"],
  ["\\+ \\+ (freeze(_X, fail), copy_term_nat(_X, a))", "true"],
  ["T = f(a), duplicate_term(T, C), setarg(1, C, b)", "T = f(a), C = f(b)"],
  ["term_variables(f(_X, g(_Y, _X), _Z), _Vs), _Vs == [_X,_Y,_Z]", "true"],
  ["term_variables(oak, Vs)", "Vs = []"],
  ["term_variables(f(_), [_|a])", "type_error(list,[_A|a])"],
  ["term_variables(f(_X), [_Y|T], end), _X == _Y", "T = end"],
]);

testCases("numbervars", [
  ["numbervars(f(X, Y, X), 23, End)", "X = X, Y = Y, End = 25"],
  ["_T = f(_, _), numbervars(_T), _T == f('$VAR'(0), '$VAR'(1))", "true"],
  ["numbervars(f(_, _), 9007199254740991, End)", "End = 9007199254740993"],
  ["numbervars(_, _, _)", "instantiation_error"],
  ["numbervars(_, a, _)", "type_error(integer,a)"],
]);

testCases("assignment", [
  ["T = f(a), (setarg(1, T, b) ; true)", "T = f(b) ; T = f(a)"],
  ["T = f(a), (nb_setarg(1, T, g(1.5)), fail ; true)", "T = f(g(1.5))"],
  ["T = [1,2], setarg(1, T, 0), setarg(2, T, [])", "T = [0]"],
  [
    "T = n(0), forall(between(1, 50, _), (arg(1, T, _N), _M is _N + 1, nb_setarg(1, T, _M)))",
    "T = n(50)",
  ],
  ["setarg(2, f(a), b) ; nb_setarg(0, f(a), b)", "false"],
  ["setarg(1, f, b)", "type_error(compound,f)"],
  ["nb_setarg(_, f(a), b)", "instantiation_error"],
  ["atom_chars(oak, Cs), setarg(1, Cs, x)", "permission_error(modify,text,[o,a,k])"],
]);

testCases("same_term/2, rational/3 and term_size/2", [
  ["_T = f(a), same_term(_T, _T), same_term(1.5, 1.5), same_term(_X, _X)", "true"],
  ["T = f(a), duplicate_term(T, C), same_term(T, C) ; same_term(_, _)", "false"],
  ["rational(-2r6, N, D), rational(7, M, E)", "N = -1, D = 3, M = 7, E = 1"],
  ["rational(1.0, _, _) ; rational(_, _, _)", "false"],
  ["term_size(oak, A), term_size(1.5, B), term_size([1,f(_)], C)", "A = 0, B = 3, C = 6"],
  ["_T = f(a), term_size(g(_T, _T), N)", "N = 5"],
  ["atom_chars(hornbeam, _T), _T = [_|_U], term_size(_T, A), term_size(_U-_T, B)", "A = 4, B = 7"],
  [r`\+ \+ (_T = f(_T), term_size(_T, 2))`, "true"],
]);

testCases("term_hash", [
  ["term_hash(f(oak, 1.5, 1r3), _H), term_hash(f(oak, 1.5, 1r3), _H), integer(_H)", "true"],
  [
    "maplist(term_hash, [f(a,b), f(b,a), g(a,b), ab, ba, 1, 1.0], _Hs), sort(_Hs, _S), length(_S, N)",
    "N = 7",
  ],
  ["term_hash(f(_), _H), var(_H)", "true"],
  ["\\+ \\+ (_X = f(_X), _Y = f(f(_Y)), term_hash(_X, _H), term_hash(_Y, _H))", "true"],
]);
