import { testCases } from "../support/prolog.ts";

/** Each case runs as a query, which is called as a term, and as the body of a clause. */
function testBothWays(topic, cases) {
  testCases(topic, cases, { program: PROGRAM });
  for (const [goal, outcome] of cases) {
    const variables = [...new Set(goal.match(/\b[A-Z]\w*/g))];
    const head = variables.length === 0 ? "body" : `body(${variables.join(", ")})`;
    testCases(`${topic}, in a clause, ${goal}`, [[head, outcome]], {
      program: `${PROGRAM}\n${head} :- ${goal}.`,
      onWarning: () => {},
    });
  }
}

const PROGRAM = `
n(1). n(2). n(3).
first(X) :- n(X), !.
first(0).
pair(A, B, A-B).
seven(A, B, C, D, E, F, G) :- G is A + B + C + D + E + F.
thrower(X) :- n(X), X > 1, throw(at(X)).
`;

testBothWays("ISO 7.8.1 to 7.8.6", [
  ["true", "true"],
  ["fail", "false"],
  ["false", "false"],
  ["n(X), X > 1", "X = 2 ; X = 3"],
  ["n(X), !", "X = 1"],
  ["!, n(X)", "X = 1 ; X = 2 ; X = 3"],
  ["n(X), first(Y), X < 3", "X = 1, Y = 1 ; X = 2, Y = 1"],
  ["X = 1 ; X = 2", "X = 1 ; X = 2"],
  ["X = 1, ! ; X = 2", "X = 1"],
  ["(!, fail ; true)", "false"],
  ["n(X), (X > 1, ! ; fail)", "X = 2"],
  ["n(X), call(!), X < 3", "X = 1 ; X = 2"],
  ["call((n(X), !)) ; X = 9", "X = 1 ; X = 9"],
  ["_G = !, n(X), _G, X < 3", "X = 1 ; X = 2"],
  ["_G = !, call((n(X), _G))", "X = 1"],
  ["call((_G = !, n(X), _G)), X < 3", "X = 1 ; X = 2"],
  ["call(_)", "instantiation_error"],
  ["call(7)", "type_error(callable,7)"],
  ["call((fail, 7))", "type_error(callable,(fail,7))"],
  ["call((true ; 7))", "type_error(callable,(true;7))"],
  ["call((fail, _))", "false"],
  ["call((true, _))", "instantiation_error"],
  ["unheard_of(1)", "existence_error(procedure,unheard_of/1)"],
]);

testBothWays("ISO 7.8.7, 7.8.8", [
  ["(n(X) -> true)", "X = 1"],
  ["(fail -> true)", "false"],
  ["(true -> n(X))", "X = 1 ; X = 2 ; X = 3"],
  ["(n(X), X > 1 -> Y = a ; Y = b)", "X = 2, Y = a"],
  ["(_X = 1, fail -> Y = a ; var(_X), Y = b)", "Y = b"],
  ["(true -> fail ; true)", "false"],
  ["((!, fail) -> X = a ; X = b)", "X = b"],
  ["n(X), (! -> X < 3 ; true)", "X = 1 ; X = 2"],
  ["n(X), (true -> ! ; true)", "X = 1"],
  ["n(X), (fail -> true ; !)", "X = 1"],
  ["n(X), (X < 2 -> Y = a ; X < 3 -> Y = b ; Y = c)", "X = 1, Y = a ; X = 2, Y = b ; X = 3, Y = c"],
  ["((true -> X = a), true ; X = b)", "X = a ; X = b"],
]);

testBothWays("soft cut", [
  ["(n(X) *-> true ; X = none)", "X = 1 ; X = 2 ; X = 3"],
  ["(fail *-> X = some ; X = none)", "X = none"],
  ["(n(_) *-> fail ; true)", "false"],
  ["(n(X) *-> X > 2)", "X = 3"],
  ["(fail *-> true)", "false"],
  ["((n(X), !) *-> true ; X = none)", "X = 1"],
  ["((!, fail) *-> X = some ; X = none)", "X = none"],
  ["(n(X) *-> ! ; true)", "X = 1"],
]);

testBothWays("ISO 7.8.9, 7.8.10", [
  ["catch(n(X), _, true)", "X = 1 ; X = 2 ; X = 3"],
  ["catch(thrower(_), at(X), true)", "X = 2"],
  ["catch(thrower(_X), _, true), var(_X)", "true"],
  ["catch(catch(throw(a), b, X = inner), a, X = outer)", "X = outer"],
  ["catch(catch(throw(a), a, throw(b)), B, true)", "B = b"],
  ["catch(throw(a), a, n(X))", "X = 1 ; X = 2 ; X = 3"],
  ["catch(true, _, true), throw(late)", "throw(late)"],
  ["catch(n(X), _, X = caught), X > 1, throw(late)", "throw(late)"],
  ["catch((n(X), (X > 1 -> throw(b) ; true)), b, X = caught)", "X = 1 ; X = caught"],
  ["n(X), catch(!, _, true), X < 3", "X = 1 ; X = 2"],
  ["n(X), catch(throw(b), _, !), X < 3", "X = 1 ; X = 2"],
  ["catch(throw(f(_X)), f(_Y), true), _X \\== _Y", "true"],
  ["catch(throw(f(1, 2)), f(_X, _X), true)", "throw(f(1,2))"],
  ["catch(_, error(E, _), true)", "E = instantiation_error"],
  ["catch(7, error(E, _), true)", "E = type_error(callable,7)"],
  ["catch(atom_length(_, _), error(_, C), true)", "C = atom_length/2"],
  ["catch(throw(b), _, _)", "instantiation_error"],
  ["catch(throw(b), _, 7)", "type_error(callable,7)"],
  ["throw(_)", "instantiation_error"],
]);

testBothWays("ISO 8.15", [
  ["\\+ fail", "true"],
  ["\\+ n(_)", "false"],
  ["\\+ \\+ _X = 1, var(_X)", "true"],
  ["\\+ (!, fail)", "true"],
  ["\\+ _", "instantiation_error"],
  ["\\+ 7", "type_error(callable,7)"],
  ["\\+ (fail, 7)", "type_error(callable,(fail,7))"],
  ["once(n(X))", "X = 1"],
  ["n(X), once(!), X < 3", "X = 1 ; X = 2"],
  ["once(_)", "instantiation_error"],
  ["once(7)", "type_error(callable,7)"],
  ["repeat, flag(turn, N, N + 1), N >= 3, !", "N = 3"],
  ["call(n, X), !", "X = 1"],
  ["call(pair(a), b, P)", "P = a-b"],
  ["call(call, call, pair, a, b, P)", "P = a-b"],
  ["call(seven, 1, 2, 3, 4, 5, 6, S)", "S = 21"],
  ["call(user:pair(a), b, P)", "P = a-b"],
  ["call(',', n(X), !)", "X = 1"],
  ["call(;, X = 1, X = 2)", "X = 1 ; X = 2"],
  ["call(;((true -> X = 1)), X = 2)", "X = 1"],
  ["call(',', fail, 7)", "type_error(callable,(fail,7))"],
  ["call(_, a)", "instantiation_error"],
  ["call(7, a)", "type_error(callable,7)"],
  ["call(n, a, b)", "existence_error(procedure,n/2)"],
]);

testBothWays("other control", [
  ["not(fail)", "true"],
  ["ignore(n(X))", "X = 1"],
  ["ignore(fail)", "true"],
  ["ignore(_)", "instantiation_error"],
  ["forall(n(_X), _X > 0), var(_X)", "true"],
  ["forall(n(_X), _X > 1)", "false"],
  ["forall(fail, _)", "true"],
  ["forall((n(_X), !), _X < 2)", "true"],
  ["forall(n(_X), (!, _X < 2))", "false"],
  ["forall(true, 7)", "type_error(callable,7)"],
  ["n(X), elsewhere:!, X < 3", "X = 1"],
  ["call((n(X), lists:(true, user:!)))", "X = 1"],
  ["n(X), _G = !, elsewhere:_G, X < 3", "X = 1 ; X = 2"],
  ["n(X), _M = user, _M:!, X < 3", "X = 1 ; X = 2"],
  ["call((n(X), _G = !, user:(true, _G), X < 3))", "X = 1 ; X = 2"],
  ["_:true", "instantiation_error"],
  ["7:true", "type_error(atom,7)"],
]);
