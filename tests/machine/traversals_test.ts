// The quick inner loops of traversals hand over to the general ones. These terms make them do so.

import { testCases } from "../support/prolog.ts";

const program = `
  % The odd part comes late, below more levels and after more variables than a new stack has room for.
  around(Odd, t(Vars, Left, Wide, 1.5, Odd, Vars, last)) :-
      length(Vars, 600), left(400, Left), functor(Wide, w, 70).
  left(0, _) :- !.
  left(N, f(Left, N)) :- M is N - 1, left(M, Left).

  odd(plain).
  odd("packed text").
  odd(Tail-Text) :- append("some text that is left open", Tail, Text).
  odd(100000000000000000000).
  odd(f(X, X, _)).

  copies(Odd) :-
      around(Odd, Term), copy_term(Term, Copy), findall(Term, true, [Found]),
      term_variables(Term, Vs), term_variables(Copy, Ws), same_length(Vs, Ws),
      Term \\== Copy, Term = Copy, Term == Copy, Vs == Ws, subsumes_term(Found, Term),
      assertz(kept(Term)), retract(kept(Kept)), subsumes_term(Kept, Term), subsumes_term(Term, Kept).

  ordered(A, B, Order) :-
      around(A, Left), around(B, Right), numbervars(Left, 0, _), numbervars(Right, 0, _),
      compare(Order, Left, Right), ( Left = Right -> Order == (=) ; Order \\== (=) ).

  ring(Length, Before, List) :-
      length(Loop, Length), append(Loop, Ring, Ring), length(Start, Before), append(Start, Ring, List).
`;

testCases("a traversal", [
  ["forall(odd(_Odd), copies(_Odd))", "true"],
  ["ordered(a, b, O)", "O = (<)"],
  ['ordered("abd", [a,b,c], O)', "O = (>)"],
  ['ordered("abc", [a,b,c], O)', "O = (=)"],
  ["ordered(2.5, 2.5, O)", "O = (=)"],
  ["ordered(f(b), g(a), O)", "O = (<)"],
  ["freeze(_X, fail), around(_X, _T), copy_term(_T, _C), arg(5, _C, 1)", "false"],
  ["\\+ \\+ (freeze(_X, fail), copy_term_nat(f(_, _X), f(_, 1)))", "true"],
  [
    "\\+ \\+ (around(_T, _T), copy_term(_T, _C), _T = _C, term_variables(_C, _Vs), length(_Vs, 671))",
    "true",
  ],
  [
    "forall((between(1, 40, _N), between(0, 40, _B), ring(_N, _B, _L)), \\+ is_list(_L))",
    "true",
  ],
  ["forall((between(0, 70, _N), length(_L, _N)), (length(_L, _M), _M == _N))", "true"],
], { program });

testCases("retractall/1 with only variables", [
  ["retractall(p(_X, _X)), findall(_A-_B, p(_A, _B), L)", "L = [1-2]"],
  ["retractall(p(_, _)), findall(x, p(_, _), L)", "L = []"],
  ["findall(_A, (p(_A, _), retractall(p(_, _))), L)", "L = [1,3,4]"],
  ["snapshot(retractall(p(_, _))), findall(_A, p(_A, _), L)", "L = [1,3,4]"],
], { program: ":- dynamic(p/2). p(1, 2). p(3, 3). p(4, 4) :- true, true." });
