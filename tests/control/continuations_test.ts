import { testCases } from "../support/prolog.ts";

const program = `
n(1). n(2).
yield_all([]).
yield_all([X|Xs]) :- shift(X), yield_all(Xs).
collect(Goal, Xs) :-
    reset(Goal, X, Rest),
    ( Rest == 0 -> Xs = [] ; Xs = [X|More], collect(Rest, More) ).

run_state(Goal, S0, S) :-
    reset(Goal, Request, Rest),
    (   Rest == 0 -> S = S0
    ;   Request = get(S0) -> run_state(Rest, S0, S)
    ;   Request = put(S1), run_state(Rest, S1, S)
    ).
add(0) :- !.
add(N) :- shift(get(A)), B is A + N, shift(put(B)), M is N - 1, add(M).

double(Y) :- shift(ask(X)), Y is 2 * X.
commits(X) :- shift(s), n(X), !.
decides(X) :- ( shift(s), n(X) -> true ; X = none ).
softly(X) :- ( shift(s), n(X) *-> true ; X = none ).
deep(0) :- !, shift(bottom).
deep(N) :- M is N - 1, deep(M), true, atom(a).
`;

testCases("reset/3 and shift/1", [
  ["reset(true, _, K)", "K = 0"],
  ["reset(fail, _, _)", "false"],
  ["reset(n(X), _, K)", "X = 1, K = 0 ; X = 2, K = 0"],
  ["reset((shift(a), _X = 1), B, _K), var(_X), call(_K), X = _X", "B = a, X = 1"],
  ["reset((n(_X), shift(_X)), B, _)", "B = 1 ; B = 2"],
  ["collect(yield_all([a,b,c]), L)", "L = [a,b,c]"],
  ["collect(maplist(shift, [1,2,3]), L)", "L = [1,2,3]"],
  ["run_state(add(100), 0, S)", "S = 5050"],
  ["reset(deep(500), B, _K), call(_K)", "B = bottom"],
  ["reset(reset(shift(outer), inner, _), B, _K), call(_K)", "B = outer"],
  ["reset(double(_Y), ask(_X), _K), findall(_Y, (n(_X), _K), L)", "L = [2,4]"],
  ["reset(double(_Y), ask(_X), _K), copy_term(_X-_Y-_K, 4-Z-_C), _C, var(_Y)", "Z = 8"],
  [
    "\\+ \\+ (reset(double(_Y), ask(_X), _K), assertz(saved(_X, _Y, _K))), saved(5, Z, _C), _C",
    "Z = 10",
  ],
  ["reset(commits(X), _, _K), n(Y), _K", "X = 1, Y = 1 ; X = 1, Y = 2"],
  ["reset(decides(X), s, _K), _K \\== 0, !, n(Y), _K", "X = 1, Y = 1 ; X = 1, Y = 2"],
  ["reset(softly(X), s, _K), _K \\== 0, !, _K", "X = 1 ; X = 2"],
  ["reset(catch((shift(s), throw(b)), B, true), _, _K), _K", "B = b"],
  ["reset(catch(shift(s), _, true), _, _), throw(after)", "throw(after)"],
  ["shift(b)", "existence_error(reset,b)"],
  ["reset(shift(b), a, _)", "existence_error(reset,b)"],
  ["reset(findall(_, shift(b), _), _, _)", "permission_error(shift,procedure,findall/3)"],
  ["reset(_, _, _)", "instantiation_error"],
  ["call_continuation([])", "true"],
  ["call_continuation(_)", "instantiation_error"],
  ["call_continuation([made_up])", "type_error(continuation,made_up)"],
], { program });
