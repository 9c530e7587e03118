import { testRefusals, testScenarios } from "./support.ts";

const SHAPES = `
  :- module(shapes, [area/2, side//1, op(700, xfx, has)]).
  :- op(200, xfy, by).
  area(W by H, A) :- times(W, H, A).
  side(N) --> [N].
  times(X, Y, Z) :- Z is X * Y.`;

const files = { "shapes.pl": SHAPES };
const unknown = (indicator: string) => `existence_error(procedure,${indicator})`;

const USES_OF_SHAPES = {
  "area(by(2, 3), A)": "A = 6",
  "phrase(side(N), [4])": "N = 4",
  "times(2, 3, _)": unknown("times/3"),
  "shapes:times(2, 3, X)": "X = 6",
  "current_op(P, T, has)": "P = 700, T = xfx",
  "current_op(_, _, by)": "false",
  "current_module(shapes)": "true",
};

testScenarios("modules", {
  "a consulted text exports to user": { texts: SHAPES, goals: USES_OF_SHAPES },
  "a file exports to its importer": {
    files,
    texts: ":- use_module(shapes).",
    goals: USES_OF_SHAPES,
  },
  "use_module finds a module that was consulted as text": {
    texts: [
      SHAPES,
      ":- module(app, [go/1]). :- use_module(shapes, [area/2]). go(A) :- area(by(1, 2), A).",
    ],
    goals: { "go(A)": "A = 2" },
  },
  "what a module imports stays its own": {
    files,
    texts: ":- module(app, [go/1]). :- use_module(shapes). go(a has b).",
    goals: { "go(X)": "X = has(a,b)", "area(_, _)": unknown("area/2") },
  },
  "an import list selects and renames": {
    files,
    texts: ":- use_module(shapes, [as(area/2, size)]).",
    goals: { "size(by(2, 2), A)": "A = 4", "area(_, _)": unknown("area/2") },
  },
  "an import list may leave out": {
    files,
    texts: ":- use_module(shapes, except([area/2])).",
    goals: { "side(1, [1], [])": "true", "area(_, _)": unknown("area/2") },
  },
  "reexport passes predicates and operators on": {
    files: { ...files, "all.pl": ":- module(all, []). :- reexport([shapes, library(clpz)])." },
    texts: ":- use_module(all). p(X has Y) :- area(by(1, 2), X), Y #= X + 1.",
    goals: { "p(X)": "X = (2 has 3)" },
  },
  "modules keep predicates of one name apart": {
    texts: [
      ":- module(a, [a/1]). a(X) :- own(X). own(a).",
      ":- module(b, [b/1]). b(X) :- own(X). own(b).",
      "own(user).",
    ],
    goals: {
      "a(A), b(B), own(U)": "A = a, B = b, U = user",
      "member(M, [a, b]), M:own(M)": "M = a ; M = b",
    },
  },
  "a module sees the predicates of user": {
    texts: [":- module(m, [p/1]). p(X) :- q(X).", "q(1)."],
    goals: { "p(X)": "X = 1" },
  },
  "modules may import each other": {
    files: {
      "even.pl": ":- module(even, [even/1]). :- use_module(odd). even(0). even(s(N)) :- odd(N).",
      "odd.pl": ":- module(odd, [odd/1]). :- use_module(even). odd(s(N)) :- even(N).",
    },
    texts: ":- use_module(even, [even/1]).",
    goals: { "even(s(s(0)))": "true", "even(s(0))": "false" },
  },
  "a qualifier applies to a whole body, and the innermost wins": {
    texts: ["a:p(1). b:p(2). (a:q(X) :- p(X)). a:(r(X) :- p(X)). p(0)."],
    goals: {
      "a:(p(X), b:p(Y)), a:b:p(Z)": "X = 1, Y = 2, Z = 2",
      "a:q(X), a:r(Y)": "X = 0, Y = 1",
      "call(a:p, X), a:findall(_Y, p(_Y), L)": "X = 1, L = [1]",
      "_:p(_)": "instantiation_error",
      "1:p(_)": "type_error(atom,1)",
    },
  },
  "the database predicates work in the caller's module": {
    texts: `:- module(m, [add/1, shared/1]). :- dynamic item/1, shared/1.
      add(X) :- assertz(item(X)).`,
    goals: {
      "add(1), m:item(X)": "X = 1",
      "item(_)": unknown("item/1"),
      "assertz(shared(2)), retract(m:shared(X))": "X = 2",
    },
  },
  "meta_predicate runs a goal where it was written": {
    texts: [
      `:- module(meta, [twice/1, map/3, parse/2, home/2]).
       :- meta_predicate twice(0), map(2, ?, ?), parse(//, ?), home(:, -).
       twice(G) :- G, G.
       map(G, X, Y) :- maplist(G, X, Y).
       parse(G, L) :- phrase(G, L).
       home(T, M) :- strip_module(T, M, _).
       say :- write(wrong).`,
      `:- module(app, [go/2]). :- use_module(meta).
       go(L, M) :- twice(say), map(next, [1], L), parse((ab, ab), "abab"), home(x, M).
       say :- write(app). next(X, Y) :- Y is X + 1. ab --> "ab".`,
    ],
    goals: { "go(L, M)": "L = [2], M = app", "home(x, M), home(a:b:x, N)": "M = user, N = b" },
    output: "appapp",
  },
  "a library calls a module's private predicates": {
    texts: `:- module(m, [go/3]).
      go(A, B, N) :- include(small, [1, 9], A), maplist([X, Y]>>double(X, Y), [1], B),
          aggregate_all(count, small(1), N), freeze(V, small(V)), V = 1.
      small(X) :- X < 5. double(X, Y) :- Y is 2 * X.`,
    goals: { "go(A, B, N)": "A = [1], B = [2], N = 1" },
  },
  "initialization runs in its module": {
    texts: ":- module(m, []). :- initialization(main). main :- write(m).",
    output: "m",
  },
  "a definition wins over an import": {
    files,
    texts: ":- use_module(shapes). area(mine, 0).",
    goals: { "area(X, _)": "X = mine", "shapes:area(by(1, 1), A)": "A = 1" },
  },
  "the first of two imports wins, with a warning": {
    texts: [":- module(a, [p/1]). p(a).", ":- module(b, [p/1]). p(b)."],
    goals: { "p(X)": "X = a" },
    messages: ["Warning: p/1 is not imported from b, since user has it from a already"],
  },
  "an export that is not defined is warned of": {
    texts: ":- module(m, [p/1]).",
    messages: ["Warning: m exports p/1, but does not define it"],
  },
});

testScenarios("libraries", {
  "redefining append/3 and member/2 breaks none": {
    texts: "append(_, _, mine). member(mine, _). reverse(_, mine).",
    goals: {
      "append([a], [b], X), member(Y, [])": "X = mine, Y = mine",
      "lists:append([a], [b], X)": "X = [a,b]",
      "append([[a], [b]], X), sumlist([1, 2], Y), subtract([a, b], [a], Z)":
        "X = [a,b], Y = 3, Z = [b]",
    },
  },
  "a definition takes over from one that has been called": {
    texts: ["p(X) :- last([1], X). :- p(1).", "last(_, mine)."],
    goals: { "p(X)": "X = mine" },
  },
  "a definition wins over use_module": {
    texts: ":- use_module(library(lists)). last(_, mine).",
    goals: { "last([1], X)": "X = mine" },
  },
  "built-ins that the standard lacks may be redefined": {
    texts: "between(a, b, c). succ(a, b). writeln(_). ignore(x).",
    goals: { "between(X, _, _), numlist(1, 2, L)": "X = a, L = [1,2]" },
  },
  "a module that imports one is not affected by what user defines": {
    texts: [
      "last(_, mine).",
      ":- module(m, [p/1]). :- use_module(library(lists)). p(X) :- last([1], X).",
    ],
    goals: { "p(X)": "X = 1" },
  },
  "a module's redefinition is its own": {
    texts: ":- module(m, [p/1]). p(X) :- last([1], X). last(_, mine).",
    goals: { "p(X), last([1], Y)": "X = mine, Y = 1" },
  },
  "a program may have a module named like one": {
    texts: ":- module(lists, [mine/1]). mine(X) :- append(X). append(1).",
    goals: { "mine(X), append([a], [b], L)": "X = 1, L = [a,b]" },
  },
  "an import list may name what another system keeps there": {
    texts: ":- use_module(library(lists), [length/2, maplist/3, foldl/4, as(last/2, final)]).",
    goals: { "final([1, 2], X)": "X = 2" },
  },
  "their helpers are out of reach": {
    goals: { "aggregate:template(count, _)": unknown("template/2") },
  },
  "operators come with use_module": {
    goals: {
      "current_op(_, _, #=)": "false",
      "use_module(library(clpfd)), current_op(P, _, #=)": "P = 700",
    },
  },
  "the names of SWI-Prolog, Scryer and Trealla are accepted": {
    texts: (`aggregate apply apply_macros arithmetic assoc atts backcomp between charsio clp/clpfd
      clpfd clpz codesio cont dcg/basics dcg/high_order dcgs debug dif error format freeze gensym
      heaps http/json nb_set rbtrees ugraphs iso_ext json lambda listing lists main occurs option ordsets pairs pio
      pure_input random readutil reif si solution_sequences sort statistics strings tabling terms
      time when yall`).split(/\s+/).map((name) => `:- use_module(library(${name})).`),
    goals: { "append([a], [b], X)": "X = [a,b]" },
  },
});

testRefusals("modules", [
  [":- module(_, []).", "instantiation_error"],
  [":- module(f(x), []).", "type_error(atom,f(x))"],
  [":- module(m, p/1).", "type_error(list,p/1)"],
  [":- module(m, [p]).", "type_error(predicate_indicator,p)"],
  [":- module(m, [op(1201, xfx, a)]).", "domain_error(operator_priority,1201)"],
  [":- module(m, [op(200, abc, a)]).", "domain_error(operator_specifier,abc)"],
  [":- module(m, []). :- module(n, []).", "permission_error(create,module,n)"],
  [":- use_module(_).", "instantiation_error"],
  [":- use_module(library(absent)).", "existence_error(source_sink,library(absent))"],
  [":- use_module(library(clpz_store)).", "existence_error(source_sink,library(clpz_store))"],
  [":- use_module(shapes, [times/3]).", "existence_error(export,times/3)"],
], files);
