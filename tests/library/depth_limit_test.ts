import { testCases } from "../support/prolog.ts";

const program = `
  :- module(grove, [tree/1, first/1, loop/0, tabled/1]).
  :- table tabled/1.

  tree(X) :- planted(X).
  planted(ash).
  planted(elm).
  first(X) :- planted(X), !.
  first(oak).
  loop :- loop.
  tabled(X) :- tabled(X).
  tabled(yew).
`;

testCases("call_with_depth_limit/3", [
  ["call_with_depth_limit(true, 3, R)", "R = 1"],
  ["call_with_depth_limit(fail, 3, _)", "false"],
  ["call_with_depth_limit(tree(X), 2, R)", "X = ash, R = 2 ; X = elm, R = 2"],
  ["call_with_depth_limit(tree(_), 1, R)", "R = depth_limit_exceeded"],
  ["call_with_depth_limit(first(X), 9, R)", "X = ash, R = 2"],
  ["call_with_depth_limit((tree(X) -> true ; fail), 9, R)", "X = ash, R = 2"],
  ["call_with_depth_limit(loop, 50, R)", "R = depth_limit_exceeded"],
  ["call_with_depth_limit(once(loop), 9, R)", "R = depth_limit_exceeded"],
  ["call_with_depth_limit(tabled(X), 9, R)", "X = yew, R = 1"],
  ["dif(X, ash), call_with_depth_limit(first(X), 9, R)", "X = elm, R = 2"],
  ["call_with_depth_limit(_, 9, _)", "instantiation_error"],
  ["call_with_depth_limit(true, deep, _)", "type_error(integer,deep)"],
  ["call_with_depth_limit(felled, 9, _)", "existence_error(procedure,felled/0)"],
], { program });
