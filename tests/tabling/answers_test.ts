import { testCases } from "../support/prolog.ts";

const SORTED = `
sorted(Template, Goal, Sorted) :- findall(Template, Goal, All), msort(All, Sorted).
edge(a, b). edge(b, c). edge(c, a). edge(c, d).
`;

testCases("tabling", [
  ["sorted(_Y, left(a, _Y), L)", "L = [a,b,c,d]"],
  ["sorted(_Y, right(a, _Y), L)", "L = [a,b,c,d]"],
  ["sorted(_Y, double(a, _Y), L)", "L = [a,b,c,d]"],
  ["sorted(_X, left(_X, _X), L)", "L = [a,b,c]"],
  ["left(a, d), \\+ left(d, a)", "true"],
  ["findall(_, double(_, _), _L), length(_L, N)", "N = 12"],
  ["once(right(a, _)), sorted(_Y, right(b, _Y), L)", "L = [a,b,c,d]"],
  ["sorted(_N, even(_N), L)", "L = [0,2,4,6]"],
  ["sorted(_N, odd(_N), L)", "L = [1,3,5]"],
  ["loop", "false"],
  ["fib(200, F)", "F = 280571172992510140037611932413038677189525"],
  ["counted(_), counted(_), flag(runs, N, N)", "N = 1"],
  ["counted(_), counted(1), counted(1), flag(runs, N, N)", "N = 2"],
  ["counted(_), abolish_all_tables, counted(_), flag(runs, N, N)", "N = 2"],
  ["sorted(_X, cuts(_X), L)", "L = [1]"],
  ["sorted(_X, unreachable(_X), L)", "L = [d]"],
  ["sorted(_X, gathers(_X), L)", "L = [[a,b,c,d]]"],
  ["sorted(_X, catches(_X), L)", "L = [0,1,2,caught]"],
  ["sorted(_X, closure(edge, b, _X), L)", "L = [a,b,c,d]"],
  ["sorted(_X, mapped(_X), L)", "L = [0,1,2,3]"],
  ["sorted(_X, far:near(_X), L)", "L = [0,1]"],
  ["no_clauses", "existence_error(procedure,no_clauses/0)"],
  ["needs_all(_)", "permission_error(access,incomplete_table,needs_all/1)"],
], {
  program: SORTED + String.raw`
    :- table left/2, right/2, double/2.
    left(X, Y) :- left(X, Z), edge(Z, Y).
    left(X, Y) :- edge(X, Y).
    right(X, Y) :- edge(X, Z), ( Y = Z ; right(Z, Y) ).
    double(X, Y) :- double(X, Z), double(Z, Y).
    double(X, Y) :- edge(X, Y).

    :- table([even/1, odd/1, loop/0, fib/2, counted/1, cuts/1, no_clauses/0]).
    even(0).
    even(N) :- odd(M), N is M + 1.
    odd(N) :- even(M), M < 6, N is M + 1.
    loop :- loop.
    fib(N, F) :- N < 2, !, F = N.
    fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.
    counted(1) :- flag(runs, N, N + 1).
    cuts(X) :- member(X, [1,2]), !.
    cuts(3).

    :- table unreachable/1, gathers/1, catches/1, closure/3, mapped/1, needs_all/1, far:near/1.
    unreachable(X) :- left(a, X), \+ left(X, a).
    gathers(L) :- setof(Y, left(a, Y), L).
    catches(0).
    catches(X) :- catch((catches(Y), integer(Y), (Y < 2 -> X is Y + 1 ; throw(b))), b, X = caught).
    closure(Step, X, Y) :- ( Z = X ; closure(Step, X, Z) ), call(Step, Z, Y).
    mapped(0).
    mapped(N) :- maplist(mapped, [A, B]), N is A + B + 1, N < 4.
    needs_all(L) :- findall(X, needs_all(X), L).
    far:near(0).
    far:(near(1) :- near(0)).
  `,
});

testCases("tables hold any term, once up to variance", [
  ["among([1, 1.0, 1, a, 1.0], X)", "X = 1 ; X = 1.0 ; X = a"],
  ['among(["ab", [a,b], [a|"b"]], X)', "X = [a,b]"],
  ["_A is 2^99, _B is 2^99, findall(x, among([_A, _B, 1r3, 2r6], _), L)", "L = [x,x]"],
  ["shapes(X, Y)", "X = f(_A,_A), Y = a ; X = f(_A,_B), Y = a"],
  ["twins(_X, _Y), _X == _Y", "true"],
  ["\\+ \\+ (_C = f(_C), among([_C, f(_C)], _X), _X == _C)", "true"],
  ["dif(X, 1), among([1, 2], X)", "X = 2"],
  ["\\+ \\+ (dif(_X, 1), among([1, 2], _X)), among([1, 2], Y)", "Y = 1 ; Y = 2"],
  ["catch(constrained(_), error(type_error(T, _), _), true)", "T = free_of_attvar"],
], {
  program: `
    :- table among/2, shapes/2, twins/2, constrained/1.
    among(List, X) :- member(X, List).
    shapes(f(A, A), a). shapes(f(_, _), a). shapes(f(B, B), a). shapes(f(_, _), a).
    twins(A, A). twins(_, _). twins(B, B).
    constrained(X) :- dif(X, 1).
  `,
});

testCases("tabled grammar rules", [
  ['phrase(sum(V), "9-3-2")', "V = 4"],
  ['phrase(sum(V), "2*(7-3)-1")', "V = 7"],
  ['phrase(sum(_), "9-")', "false"],
  ['findall(_T, phrase(tree(_T), "xxxxx"), _L), length(_L, N)', "N = 14"],
], {
  program: `
    :- table sum//1, product//1, tree//1.
    sum(V) --> sum(A), "-", product(B), { V is A - B }.
    sum(V) --> product(V).
    product(V) --> product(A), "*", factor(B), { V is A * B }.
    product(V) --> factor(V).
    factor(V) --> [C], { atom_number(C, V) }.
    factor(V) --> "(", sum(V), ")".
    tree(L-R) --> tree(L), tree(R).
    tree(x) --> "x".
  `,
});

testCases("answer subsumption", [
  ["sorted(_Y-_D, distance(a, _Y, _D), L)", "L = [a-4,b-1,c-3]"],
  ["distance(a, c, 3), \\+ distance(a, c, 7)", "true"],
  ["route(a, c, R)", "R = [a,c]"],
  ["highest(X)", "X = 2.5"],
  ["latest(K, First, Last, Sum)", "K = k, First = 1, Last = 3, Sum = 6"],
  ["seen(a, S)", "S = [a,b,c]"],
  ["longest(W)", "W = alder"],
  ["alphabetical(W)", "W = alder"],
  ["faulty(_)", "throw(join)"],
], {
  program: SORTED + `
    road(a, b, 1). road(b, c, 2). road(a, c, 7). road(c, a, 1).
    :- table distance(_, _, min), route(_, _, lattice(shorter/3)), highest(max).
    distance(X, Y, D) :- distance(X, Z, A), road(Z, Y, B), D is A + B.
    distance(X, Y, D) :- road(X, Y, D).
    route(X, Y, [X|R]) :- road(X, Z, _), route(Z, Y, R).
    route(X, Y, [X,Y]) :- road(X, Y, _).
    shorter(A, B, C) :- length(A, M), length(B, N), ( M =< N -> C = A ; C = B ).
    highest(X) :- member(X, [1, 2.5, 2]).

    :- table latest(index, first, last, sum), seen(+, lattice(ord_union)).
    latest(k, X, X, X) :- between(1, 3, X).
    seen(X, [X]).
    seen(X, S) :- road(X, Y, _), seen(Y, S).

    :- table longest(po(is_longer/2)), alphabetical(min), faulty(lattice(refuse/3)).
    longest(W) :- member(W, [oak, alder, elm]).
    is_longer(Old, New) :- atom_length(Old, M), atom_length(New, N), M > N.
    alphabetical(W) :- member(W, [oak, alder, elm]).
    faulty(1). faulty(2).
    refuse(_, _, _) :- throw(join).
  `,
});

testCases("table/1", [
  ["table(p/1), assertz((p(_X) :- p(_X))), assertz(p(1)), p(Y)", "Y = 1"],
  ["table(_)", "instantiation_error"],
  ["table(p/_)", "instantiation_error"],
  ["table(p)", "type_error(predicate_indicator,p)"],
  ["table(p(_, best))", "domain_error(tabled_mode,best)"],
  ["table(p(lattice(join/2)))", "domain_error(tabled_mode,lattice(join/2))"],
  ["table(atom/1)", "permission_error(modify,static_procedure,atom/1)"],
]);

testCases("a clause that ends in a tabled call", [
  ["sorted(_X-_Y, swapped(_X, _Y), L)", "L = [1-2,2-1]"],
  ["findall(_X-_Y, same(_X, _Y), [_A-_B, 1-1]), _A == _B", "true"],
  ["sorted(_X, over_best(_X), L)", "L = [1]"],
  ["sorted(_X-_D, call_delays(over_doubt(_X), _D), L)", "L = [1-true,2-over_doubt(2),3-true]"],
  ["findall(_X, over_many(_X), _L), length(_L, N)", "N = 5000"],
  [
    "many(1), once(many(_)), call_with_inference_limit(over_many(_), 900, R)",
    "R = inference_limit_exceeded",
  ],
  ["sorted(_X, guarded(_X), L)", "L = [4999,5000]"],
], {
  program: SORTED + String.raw`
    :- table swapped/2, same/2, pair/2, best(min), over_best/1, doubt/1, over_doubt/1.
    :- table many/1, over_many/1, guarded/1.
    swapped(1, 2).
    swapped(X, Y) :- swapped(Y, X).
    pair(_, _). pair(1, 2). pair(1, _).
    same(X, Y) :- X = Y, pair(X, Y).
    best(3). best(1). best(2).
    over_best(X) :- best(X).
    doubt(1). doubt(2) :- undefined. doubt(3).
    over_doubt(X) :- doubt(X).
    many(X) :- between(1, 5000, X).
    over_many(X) :- many(X).
    guarded(X) :- freeze(X, X > 4998), many(X).
  `,
});
