import { testCases } from "../support/prolog.ts";

const program = String.raw`
:- dynamic(tree/2).
tree(oak, 30).
tree(elm, 25).
tree(Name, 1) :- seedling(Name), \+ felled(Name).

:- dynamic(empty/1).
:- dynamic(run/1).
run(Goal) :- Goal, !.

fixed(1).
`;

const isStatic = (indicator) => `permission_error(modify,static_procedure,${indicator})`;
const isPrivate = (indicator) => `permission_error(access,private_procedure,${indicator})`;

testCases("ISO 8.8.1", [
  ["clause(tree(oak, 30), B)", "B = true"],
  ["clause(tree(N, _), true)", "N = oak ; N = elm"],
  ["clause(tree(ash, H), B)", "H = 1, B = (seedling(ash),\\+felled(ash))"],
  ["clause(run(g), B)", "B = (call(g),!)"],
  ["clause(empty(_), _)", "false"],
  ["clause(unheard_of, _)", "false"],
  ["clause(user:tree(elm, H), true)", "H = 25"],
  ["clause(_, _)", "instantiation_error"],
  ["clause(_:tree(_, _), _)", "instantiation_error"],
  ["clause(7, _)", "type_error(callable,7)"],
  ["clause(tree(_, _), 7)", "type_error(callable,7)"],
  ["clause(unheard_of, 7)", "type_error(callable,7)"],
  ["clause(fixed(_), _)", isPrivate("fixed/1")],
  ["clause(atom(_), _)", isPrivate("atom/1")],
  ["clause((_, _), _)", isPrivate("(',')/2")],
  ["clause(append(_, _, _), _)", isPrivate("append/3")],
], { program });

for (const assert of ["asserta", "assertz", "assert"]) {
  testCases("ISO 8.9.1, 8.9.2", [
    [`${assert}(bud(1)), bud(X)`, "X = 1"],
    [`${assert}(bud), bud`, "true"],
    [`${assert}((bud(_X) :- _X)), clause(bud(g), B)`, "B = call(g)"],
    [`${assert}((bud :- (_A ; a -> _B))), clause(bud, (call(_) ; a -> call(_)))`, "true"],
    [`${assert}(bud(_X, _X, _)), _X = 1, bud(2, Y, 3)`, "Y = 2"],
    [`${assert}(m:bud(1)), m:bud(X), \\+ current_predicate(bud/1)`, "X = 1"],
    [`${assert}((m:bud(_X) :- fixed(_X), !)), m:bud(X)`, "X = 1"],
    [`${assert}(_)`, "instantiation_error"],
    [`${assert}((_ :- true))`, "instantiation_error"],
    [`${assert}(7)`, "type_error(callable,7)"],
    [`${assert}((7 :- true))`, "type_error(callable,7)"],
    [`${assert}((bud :- 7))`, "type_error(callable,7)"],
    [`${assert}((bud :- a, 7))`, "type_error(callable,(a,7))"],
    [`catch(${assert}((bud :- 7)), _, true), current_predicate(bud/_)`, "false"],
    [`${assert}(fixed(2))`, isStatic("fixed/1")],
    [`${assert}((atom(_) :- true))`, isStatic("atom/1")],
    [`${assert}((a, b))`, isStatic("(',')/2")],
    [`${assert}(!)`, isStatic("!/0")],
    [`_X = f(_X), ${assert}(bud(_X))`, "representation_error(acyclic_term)"],
  ], { program });
}

testCases("asserted clauses", [
  [
    "assertz(n(2)), asserta(n(1)), assertz(n(3)), asserta(n(0)), findall(_X, n(_X), L)",
    "L = [0,1,2,3]",
  ],
  ["assertz(append(a, b, c)), append(X, _, _)", "X = a"],
  ['assertz(w("oak")), w([o|T])', "T = [a,k]"],
  ['append("ab", _T, _L), assertz(w(_L, _T)), w([a,b,c], R)', "R = [c]"],
  ["assertz(n(1.0)), assertz(n(1)), findall(x, n(1), L)", "L = [x]"],
  ["_B is 2^100, assertz(n(_B)), _C is 2^100, n(_C)", "true"],
  ["_B is 2^40, assertz(n(_B, 1r3, -0.5)), n(X, Y, Z)", "X = 1099511627776, Y = 1r3, Z = -0.5"],
  ["freeze(_X, fail), assertz(n(_X)), n(1), del_attr(_X, freeze)", "true"],
  ["assertz((n(_X) :- member(_X, [1,2]), !)), assertz(n(3)), n(X)", "X = 1"],
]);

testCases("ISO 8.9.3", [
  ["retract(tree(N, H))", "N = oak, H = 30 ; N = elm, H = 25"],
  ["retract(tree(oak, _)), findall(_N, clause(tree(_N, _), true), L)", "L = [elm]"],
  ["retract((tree(ash, _) :- B))", "B = (seedling(ash),\\+felled(ash))"],
  ["retract((run(g) :- call(G), !))", "G = g"],
  ["retract((tree(_, _) :- 7))", "false"],
  ["retract(user:tree(elm, H))", "H = 25"],
  ["retract((user:tree(elm, H) :- true))", "H = 25"],
  ["retract(empty(_))", "false"],
  ["retract(unheard_of)", "false"],
  ["\\+ retract(unheard_of), current_predicate(unheard_of/_)", "false"],
  ["assertz(n(1)), retract(n(1)), \\+ n(_), current_predicate(n/A)", "A = 1"],
  ["retract(_)", "instantiation_error"],
  ["retract((_ :- true))", "instantiation_error"],
  ["retract(7)", "type_error(callable,7)"],
  ["retract((7 :- _))", "type_error(callable,7)"],
  ["retract(fixed(_))", isStatic("fixed/1")],
  ["retract((atom(_) :- _))", isStatic("atom/1")],
], { program });

testCases("ISO 8.9.4", [
  ["abolish(tree/2), tree(_, _)", "existence_error(procedure,tree/2)"],
  ["abolish(tree/2), current_predicate(tree/_)", "false"],
  ["abolish(tree/2), assertz(tree(yew, 9)), tree(N, _)", "N = yew"],
  ["tree(N, 30), abolish(tree/2)", "N = oak"],
  ["clause(tree(N, _), true), abolish(tree/2)", "N = oak ; N = elm"],
  ["retract(tree(N, _)), abolish(tree/2)", "N = oak ; N = elm"],
  ["abolish(unheard_of/3)", "true"],
  ["abolish(_)", "instantiation_error"],
  ["abolish(tree/_)", "instantiation_error"],
  ["abolish(_/2)", "instantiation_error"],
  ["abolish(tree)", "type_error(predicate_indicator,tree)"],
  ["abolish(tree/two)", "type_error(integer,two)"],
  ["abolish(7/2)", "type_error(atom,7)"],
  ["abolish(tree/(-1))", "domain_error(not_less_than_zero,-1)"],
  [
    "current_prolog_flag(max_arity, _M), _A is _M + 1, abolish(tree/_A)",
    "representation_error(max_arity)",
  ],
  ["abolish(fixed/1)", isStatic("fixed/1")],
  ["abolish(abolish/1)", isStatic("abolish/1")],
], { program });

testCases("ISO 8.9.5", [
  ["retractall(tree(_, _)), tree(_, _)", "false"],
  ["retractall(tree(oak, _H)), var(_H), findall(_N, clause(tree(_N, _), _), L)", "L = [elm]"],
  [
    "retractall(unheard_of(_)), \\+ unheard_of(_), predicate_property(unheard_of(_), dynamic)",
    "true",
  ],
  ["assertz(p(1, 1)), assertz(p(1, 2)), retractall(p(_X, _X)), p(A, B)", "A = 1, B = 2"],
  ["assertz(p(1)), assertz(p(2)), \\+ \\+ (dif(_X, 1), retractall(p(_X))), p(_)", "false"],
  ["retractall(_)", "instantiation_error"],
  ["retractall(7)", "type_error(callable,7)"],
  ["retractall(fixed(_))", isStatic("fixed/1")],
  ["retractall(retractall(_))", isStatic("retractall/1")],
], { program });

testCases("ISO 7.5.4, the logical update view", [
  ["n(X), _Y is X + 3, assertz(n(_Y))", "X = 1 ; X = 2 ; X = 3"],
  ["n(X), asserta(n(0))", "X = 1 ; X = 2 ; X = 3"],
  ["n(X), retractall(n(_))", "X = 1 ; X = 2 ; X = 3"],
  ["clause(n(X), _), retractall(n(_)), assertz(n(9))", "X = 1 ; X = 2 ; X = 3"],
  ["retract(n(X)), assertz(n(X))", "X = 1 ; X = 2 ; X = 3"],
  [
    "retract(n(X)), findall(_Y, retract(n(_Y)), L)",
    "X = 1, L = [2,3] ; X = 2, L = [] ; X = 3, L = []",
  ],
  [
    "n(X), findall(_Y, n(_Y), L), retract(n(X))",
    "X = 1, L = [1,2,3] ; X = 2, L = [2,3] ; X = 3, L = [3]",
  ],
  ["suicidal(X), \\+ clause(suicidal(_), _)", "X = done"],
], {
  program: `
    :- dynamic(n/1).
    n(1). n(2). n(3).
    :- dynamic(suicidal/1).
    suicidal(X) :- retractall(suicidal(_)), atom_concat(do, ne, X).
  `,
});
