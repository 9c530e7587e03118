import assert from "node:assert/strict";
import { LimitError } from "../../mod.ts";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

const program = `
:- dynamic(noted/1).
n(1). n(2).
note(X) :- assertz(noted(X)).
notes(L) :- findall(X, noted(X), L).
guarded(Goal) :- setup_call_cleanup(note(setup), Goal, note(cleanup)).
spin :- spin.
count(0) :- !.
count(N) :- M is N - 1, count(M).
`;

testCases("setup_call_cleanup/3", [
  ["guarded(note(goal)), notes(L)", "L = [setup,goal,cleanup]"],
  ["guarded(n(X)), notes(L)", "X = 1, L = [setup] ; X = 2, L = [setup,cleanup]"],
  ["guarded(n(X)), !, notes(L)", "X = 1, L = [setup,cleanup]"],
  ["(guarded(n(_)) -> notes(L))", "L = [setup,cleanup]"],
  ["\\+ guarded(fail), notes(L)", "L = [setup,cleanup]"],
  ["\\+ \\+ guarded(n(_)), notes(L)", "L = [setup,cleanup]"],
  ["catch(guarded(throw(b)), b, notes(L))", "L = [setup,cleanup]"],
  ["catch((guarded(n(_)), throw(b)), b, notes(L))", "L = [setup,cleanup]"],
  ["catch(guarded(_), error(E, _), notes(L))", "E = instantiation_error, L = [setup,cleanup]"],
  ["call_cleanup(call_cleanup(n(_), note(in)), note(out)), !, notes(L)", "L = [in,out]"],
  ["call_cleanup(n(_), note(old)), call_cleanup(n(_), note(new)), !, notes(L)", "L = [new,old]"],
  ["setup_call_cleanup(n(X), true, true)", "X = 1"],
  ["call_cleanup(true, n(X))", "X = 1"],
  ["call_cleanup(true, fail)", "true"],
  ["call_cleanup(n(X), Done = yes), X > 1", "X = 2, Done = yes"],
  ["setup_call_cleanup(_S = s, _G = g, note(_S-_G)), notes(L)", "L = [s-g]"],
  ["setup_call_cleanup(_S = s, n(_G), note(_S-_G)), !, notes(L)", "L = [s-1]"],
  ["\\+ setup_call_cleanup(_S = s, (_G = g, fail), note(_S-_G)), notes(L)", "L = [s-_A]"],
  ["setup_call_cleanup(_C = true, true, _C)", "true"],
  ["\\+ setup_call_cleanup(fail, note(goal), note(cleanup)), notes(L)", "L = []"],
  ["catch(setup_call_cleanup(throw(b), true, note(cleanup)), b, notes(L))", "L = []"],
  ["call_cleanup(true, throw(c))", "throw(c)"],
  ["call_cleanup(fail, throw(c))", "throw(c)"],
  ["call_cleanup(n(_), throw(c)), !", "throw(c)"],
  ["call_cleanup(throw(g), throw(c))", "throw(g)"],
  ["call_cleanup(n(_), throw(c)), throw(later)", "throw(later)"],
  ["catch((guarded(call_cleanup(n(_), throw(c))), !), c, notes(L))", "L = [setup,cleanup]"],
  ["setup_call_cleanup(_, true, true)", "instantiation_error"],
  ["setup_call_cleanup(true, throw(unreached), _)", "instantiation_error"],
  ["setup_call_cleanup(true, true, 7)", "type_error(callable,7)"],
], { program });

Deno.test("a cleanup runs when its query is closed, or ends in an error or at a limit", () => {
  const endings = [
    (prolog) => prolog.query("guarded(n(_))").firstSync(),
    (prolog) => assert.equal(outcomeOf(prolog, "guarded(throw(b))"), "throw(b)"),
    (prolog) => {
      const query = prolog.query("guarded(spin)", [], { maxInferences: 2000 });
      assert.throws(() => query.firstSync(), LimitError);
    },
  ];
  for (const end of endings) {
    using prolog = createProlog({}, program);
    end(prolog);
    assert.equal(outcomeOf(prolog, "notes(L)"), "L = [setup,cleanup]");
  }
});

const EXCEEDED = "inference_limit_exceeded";

testCases("call_with_inference_limit/3", [
  ["call_with_inference_limit(true, 100, R)", "R = !"],
  ["call_with_inference_limit(n(X), 100, R)", "X = 1, R = true ; X = 2, R = !"],
  ["call_with_inference_limit(fail, 100, _)", "false"],
  ["call_with_inference_limit(spin, 1000, R)", `R = ${EXCEEDED}`],
  ["call_with_inference_limit((repeat, fail), 1000, R)", `R = ${EXCEEDED}`],
  ["call_with_inference_limit(count(100), 1000, R)", "R = !"],
  ["call_with_inference_limit(count(2000), 1000, R)", `R = ${EXCEEDED}`],
  ["call_with_inference_limit((_X = 1, spin), 100, _), var(_X)", "true"],
  ["call_with_inference_limit((true ; spin), 100, R)", `R = true ; R = ${EXCEEDED}`],
  ["call_with_inference_limit(n(X), 100, _), count(1000)", "X = 1 ; X = 2"],
  ["call_with_inference_limit(catch(spin, _, true), 100, R)", `R = ${EXCEEDED}`],
  ["call_with_inference_limit(findall(_, repeat, _), 100, R)", `R = ${EXCEEDED}`],
  ["call_with_inference_limit(guarded(spin), 100, _), notes(L)", "L = [setup,cleanup]"],
  ["catch(call_with_inference_limit(throw(b), 100, _), b, true), count(1000)", "true"],
  [
    "call_with_inference_limit(call_with_inference_limit(spin, 100, In), 2000, Out)",
    `In = ${EXCEEDED}, Out = !`,
  ],
  [
    "call_with_inference_limit(call_with_inference_limit(spin, 2000, _), 100, Out)",
    `Out = ${EXCEEDED}`,
  ],
  ["call_with_inference_limit(true, 100000000000000000000, R)", "R = !"],
  ["call_with_inference_limit(_, 100, _)", "instantiation_error"],
  ["call_with_inference_limit(true, _, _)", "instantiation_error"],
  ["call_with_inference_limit(true, many, _)", "type_error(integer,many)"],
  ["call_with_inference_limit(true, -1, _)", "domain_error(not_less_than_zero,-1)"],
], { program });

testCases("call_with_time_limit/2", [
  ["call_with_time_limit(60, n(X))", "X = 1"],
  ["call_with_time_limit(60, count(5000))", "true"],
  ["call_with_time_limit(60, fail)", "false"],
  ["call_with_time_limit(0.01, catch(spin, _, true))", "throw(time_limit_exceeded)"],
  ["catch(call_with_time_limit(0.01, guarded(spin)), _, notes(L))", "L = [setup,cleanup]"],
  ["call_with_time_limit(60, call_with_inference_limit(spin, 5000, R))", `R = ${EXCEEDED}`],
  ["call_with_inference_limit(call_with_time_limit(60, spin), 5000, R)", `R = ${EXCEEDED}`],
  ["call_with_time_limit(0, true)", "throw(time_limit_exceeded)"],
  ["call_with_time_limit(_, true)", "instantiation_error"],
  ["call_with_time_limit(soon, true)", "type_error(number,soon)"],
], { program });
