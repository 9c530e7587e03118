import { testCases } from "../support/prolog.ts";

const program = String.raw`
among(X, Values) :- put_attr(Y, among, Values), X = Y.
among:attr_unify_hook(Values, Other) :-
    (   nonvar(Other) -> memberchk(Other, Values)
    ;   get_attr(Other, among, Others)
    ->  intersection(Values, Others, Both), Both \== [], put_attr(Other, among, Both)
    ;   put_attr(Other, among, Values)
    ).
among:attribute_goals(X, [among(X, Values)|Goals], Goals) :- get_attr(X, among, Values).

either:attr_unify_hook(Choice, _) :- member(Choice, [left, right]).
loud:attr_unify_hook(_, Value) :- throw(bound(Value)).
n(1). n(2). n(3).
sign(1, one) :- !.
sign(_, other).
`;

testCases("attributes", [
  ["put_attr(_X, m, 1), get_attr(_X, m, V), attvar(_X), var(_X), del_attr(_X, m)", "V = 1"],
  [
    "\\+ \\+ (put_attr(_X, m, 1), put_attr(_X, k, 2), put_attr(_X, m, 3), get_attr(_X, m, 3), get_attr(_X, k, 2))",
    "true",
  ],
  ["put_attr(_X, m, 1), (put_attr(_X, m, 2), fail ; get_attr(_X, m, V)), del_attr(_X, m)", "V = 1"],
  ["put_attr(_X, m, 1), (del_attr(_X, m), fail ; get_attr(_X, m, V)), del_attr(_X, m)", "V = 1"],
  ["(put_attr(_X, m, 1), fail ; attvar(_X))", "false"],
  ["put_attr(_X, m, 1), del_attr(_X, m), \\+ attvar(_X), _X = 1", "true"],
  ["get_attr(_, m, _) ; get_attr(a, m, _) ; attvar(a)", "false"],
  ["put_attr(_X, m, 1), dif(_X, 1), del_attrs(_X), del_attrs(a), _X = 1", "true"],
  ["del_attr(_, m), del_attr(a, m)", "true"],
  ["put_attr(a, m, 1)", "uninstantiation_error(a)"],
  ["put_attr(_, _, 1)", "instantiation_error"],
  ["put_attr(_, 1, 1)", "type_error(atom,1)"],
  ["get_attr(_, f(m), _)", "type_error(atom,f(m))"],
  ["del_attr(_, _)", "instantiation_error"],
]);

testCases("attr_unify_hook/2", [
  ["among(X, [1,3]), n(X)", "X = 1 ; X = 3"],
  ["among(X, [1,2]), among(X, [2,3])", "among(X,[2])"],
  ["among(X, [1]), among(X, [2])", "false"],
  ["among(X, [1]), among(Y, [2]), f(X, Y) = f(1, 2)", "X = 1, Y = 2"],
  ["among(X, [1]), among(Y, [2]), f(X, Y) = f(1, 1)", "false"],
  ["among(X, [2]), sign(X, S), X = 2", "X = 2, S = other"],
  ["among(X, [2]), (X = 1 -> R = yes ; R = no), X = 2", "X = 2, R = no"],
  ["among(X, [2]), X \\= 1, \\+ X = 1, X = 2", "X = 2"],
  ["among(X, [2]), X is 1 + 2", "false"],
  ["among(X, [2]), atom_length(abc, X)", "false"],
  ['among(X, [b]), "ab" = [X|_]', "false"],
  ["put_attr(_X, either, C), _X = 1", "C = left ; C = right"],
  ["put_attr(_X, loud, _), _X = 1", "throw(bound(1))"],
  ["put_attr(_X, loud, _), catch(_X = 1, bound(V), del_attr(_X, loud))", "V = 1"],
  ["among(_X, [1]), copy_term(_X, 2)", "false"],
], { program });

testCases("residual goals", [
  ["among(_X, [1]), copy_term(f(_X), C, Gs), _X = 1", "C = f(_A), Gs = [among(_A,[1])]"],
  ["put_attr(_X, m, 1), copy_term(_X, a, Gs), del_attr(_X, m)", "Gs = [put_attr(a,m,1)]"],
  ["copy_term(f(_), C, Gs)", "C = f(_A), Gs = []"],
  ["\\+ \\+ (dif(_X, _Y), copy_term(_X-_Y, a-b, [_]))", "true"],
  [
    "\\+ \\+ (among(_Y, [1]), put_attr(_X, m, _Y), term_attvars(f(_, _X), _L), _L == [_X, _Y])",
    "true",
  ],
  ["term_attvars(f(_), L)", "L = []"],
  [
    "\\+ \\+ (among(_, [1]), call_residue_vars((among(_X, [1]), among(_Y, [2]), _Y = 2), _L), _L == [_X])",
    "true",
  ],
  ["call_residue_vars(true, L)", "L = []"],
], { program });

testCases("suspended goals", [
  [
    "freeze(X, write(a)), freeze(Y, write(b)), freeze(X, write(c)), freeze(Y, write(d)), X = Y, " +
    "freeze(X, write(e)), X = 1",
    "X = 1, Y = 1",
    "acbde",
  ],
  ["freeze(X, true), freeze(X, true), frozen(X, (_, _)), X = 1", "X = 1"],
  ["put_attr(X, freeze, 1), freeze(X, true), del_attr(X, freeze), X = 1", "X = 1"],
  ["dif(X, f(Y)), X = f(Z), n(Y), Z = 1", "X = f(1), Y = 2, Z = 1 ; X = f(1), Y = 3, Z = 1"],
  ["dif(X, Y), X = Z, Z = Y", "false"],
  ["dif(X, Y), X = 1, Y = 1.0", "X = 1, Y = 1.0"],
  ["dif(f(X, Y), f(1, 2)), X = 3, Y = 2", "X = 3, Y = 2"],
  ["when(?=(X, Y), Z = known), X = 1, var(Z), Y = 2", "X = 1, Y = 2, Z = known"],
  ["when(?=(_X, _Y), Z = known), _X = _Y", "Z = known"],
  ["freeze(X, fail), \\+ X = 1, unifiable(X, 1, [_]), del_attr(X, freeze), X = 2", "X = 2"],
  [
    "call_with_inference_limit((repeat, freeze(_X, fail), _X = 1), 5000, R)",
    "R = inference_limit_exceeded",
  ],
], { program });
