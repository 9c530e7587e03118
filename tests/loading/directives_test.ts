// The directives of ISO 7.4.2, and conditional loading.

import { testRefusals, testScenarios } from "./support.ts";

testScenarios("directives", {
  "run in order, once each, and see the clauses above them": {
    texts: "p(1). p(2). :- p(X), write(X). p(3). ?- findall(X, p(X), L), write(L).",
    output: "1[1,2,3]",
  },
  "dynamic takes one indicator, a list or a sequence": {
    texts: ":- dynamic(a/0). :- dynamic([b/1, c/2]). :- dynamic d/1, e/1. d(1).",
    goals: { "a ; b(_) ; c(_, _) ; e(_)": "false", "retract(d(X))": "X = 1" },
  },
  "a predicate that is not dynamic is closed": {
    texts: "p(1).",
    goals: {
      "assertz(p(2))": "permission_error(modify,static_procedure,p/1)",
      "dynamic(p/1)": "permission_error(modify,static_procedure,p/1)",
    },
  },
  "discontiguous and multifile make a predicate exist": {
    texts: ":- discontiguous(p/1). :- multifile(q/1).",
    goals: { "p(_) ; q(_)": "false" },
  },
  "multifile gathers the clauses of several files": {
    files: { "a.pl": ":- multifile(p/1). p(a).", "b.pl": ":- multifile(p/1). p(b)." },
    goals: { "consult([a, b]), p(X)": "X = a ; X = b", "consult(a), p(X)": "X = b ; X = a" },
  },
  "op applies from the next clause, and to queries": {
    texts: ":- op(700, xfx, [likes, hates]). ann likes tea.",
    goals: { "X likes Y": "X = ann, Y = tea" },
  },
  "set_prolog_flag applies from the next clause": {
    texts: `p("a"). :- set_prolog_flag(double_quotes, codes). p("a").
      :- set_prolog_flag(double_quotes, atom). p("a").`,
    goals: { "p(X)": "X = [a] ; X = [97] ; X = a" },
  },
  "a file that another loads keeps double_quotes to itself": {
    files: { "codes.pl": `:- set_prolog_flag(double_quotes, codes). p("a").` },
    texts: `:- ensure_loaded(codes). q("a").`,
    goals: { "p(X), q(Y)": "X = [97], Y = [a]" },
  },
  "char_conversion applies outside quotes while its flag is on": {
    texts: `:- char_conversion(x, y). p(x, 'x').
      :- set_prolog_flag(char_conversion, off). p(x, 'x').`,
    goals: { "p(A, B)": "A = y, B = x ; A = x, B = x" },
  },
  "initialization runs after the text, in order": {
    texts: `:- initialization(p). :- initialization(write(3)). :- write(1). p :- write(2).`,
    output: "123",
  },
  "initialization/2 runs now, or after the text": {
    texts: `:- initialization(write(2), after_load). :- initialization(write(1), now).
      :- initialization(write(3), main).`,
    output: "123",
  },
  "a main goal may be main/1, which is given the arguments": {
    texts: ":- initialization(main, main). main(Arguments) :- write(Arguments).",
    output: "[]",
  },
  "initialization as a goal runs at once": {
    goals: { "initialization(write(1))": "true" },
    output: "1",
  },
  "initialization waits for the includer, but not for the loader": {
    files: {
      "part.pl": ":- initialization(write(part)).",
      "whole.pl": ":- initialization(write(whole)).",
    },
    texts: ":- include(part). :- ensure_loaded(whole). :- write(' main ').",
    output: "whole main part",
  },
  "include reads a file in place, relative to the includer": {
    files: {
      "app/main.pl": "p(1). :- include(parts/middle). p(4).",
      "app/parts/middle.pl": "p(2). :- include('../last.pl').",
      "app/last.pl": "p(3).",
    },
    goals: { "consult('app/main'), p(X)": "X = 1 ; X = 2 ; X = 3 ; X = 4" },
  },
  "ensure_loaded loads a file once, however it is named": {
    files: { "once.pl": ":- write(loaded). p." },
    texts: `:- ensure_loaded(once). :- ensure_loaded('./once.pl'). :- ensure_loaded(["once"]).`,
    goals: { p: "true" },
    output: "loaded",
  },
  "files may load each other": {
    files: { "a.pl": ":- ensure_loaded(b). p :- q.", "b.pl": ":- ensure_loaded(a). q." },
    goals: { "consult(a), p": "true" },
  },
  "end_of_file ends the text": { texts: "p(1). end_of_file. p(2). )(", goals: { "p(X)": "X = 1" } },
  "prolog_load_context tells what is being loaded": {
    files: {
      "d/a.pl": ":- module(m, []). :- include(b).",
      "d/b.pl": ":- forall(prolog_load_context(K, V), (write(K = V), write(' '))).",
    },
    goals: { "consult('d/a')": "true", "prolog_load_context(_, _)": "false" },
    output: "module=m source=d/a.pl file=d/b.pl directory=d ",
  },
  "a program may have predicates named like directives": {
    files: { "part.pl": "part." },
    texts: "include(tea). module(maths, 101). dynamic(x). :- include(part). :- dynamic(d/0).",
    goals: { "include(X), module(Y, _), part": "X = tea, Y = maths", d: "false" },
  },
  "if takes the first branch whose condition holds": {
    texts: `:- if(fail). p(1). :- elif(true). p(2). :- elif(true). p(3). :- else. p(4). :- endif.
      :- if(fail). p(5). :- else. p(6). :- endif. :- if(true). p(7). :- endif.`,
    goals: { "p(X)": "X = 2 ; X = 6 ; X = 7" },
  },
  "a skipped branch runs nothing, and may have another system's syntax": {
    texts: `:- if(current_prolog_flag(dialect, other)).
        :- if(write(no)). p(1). :- else. p(2). :- endif. :- write(no). p(_{a: 1}).
      :- endif. p(3).`,
    goals: { "p(X)": "X = 3" },
  },
  "what only tunes another system is passed over, unless the program defines it": {
    texts: `:- mode(p(+, -)). :- public(p/2).
      license(L) :- write(L). :- license(mit).`,
    goals: { "public(p/2)": "existence_error(procedure,public/1)" },
    output: "mit",
  },
  "exists_source tells whether a file or library could be loaded": {
    files: { "here.pl": "" },
    goals: {
      "exists_source(here), exists_source(library(lists))": "true",
      "exists_source(absent) ; exists_source(library(absent))": "false",
    },
  },
});

testRefusals("directives", [
  [":- _.", "instantiation_error"],
  [":- 1.", "type_error(callable,1)"],
  [":- missing.", "existence_error(procedure,missing/0)"],
  [":- dynamic(_).", "instantiation_error"],
  [":- dynamic(p).", "type_error(predicate_indicator,p)"],
  [":- dynamic(p/a).", "type_error(integer,a)"],
  [":- dynamic(atom/1).", "permission_error(modify,static_procedure,atom/1)"],
  [":- discontiguous([p/1|_]).", "instantiation_error"],
  [":- multifile(1/1).", "type_error(atom,1)"],
  [":- meta_predicate(p(x)).", "domain_error(meta_argument_specifier,x)"],
  [":- set_prolog_flag(colour, on).", "domain_error(prolog_flag,colour)"],
  [":- style_check(singleton).", "domain_error(style_change,singleton)"],
  [":- op(1201, xfx, a).", "domain_error(operator_priority,1201)"],
  [":- initialization(_).", "instantiation_error"],
  [":- initialization(1).", "type_error(callable,1)"],
  [":- initialization(true, never).", "domain_error(initialization_type,never)"],
  [":- initialization(atom_length(1, a)).", "type_error(atom,1)"],
  [":- include(_).", "instantiation_error"],
  [":- include(f(x)).", "domain_error(source_sink,f(x))"],
  [":- include(absent).", "existence_error(source_sink,absent)"],
  [":- include(itself).", "permission_error(include,source_sink,itself)"],
  [":- ensure_loaded(absent).", "existence_error(source_sink,absent)"],
  [":- encoding(ebcdic).", "domain_error(encoding,ebcdic)"],
  [":- if(true).", "existence_error(directive,endif/0)"],
  [":- endif.", "existence_error(directive,if/1)"],
  [":- if(true). :- else. :- else. :- endif.", "existence_error(directive,if/1)"],
  ["_.", "instantiation_error"],
  ["1.", "type_error(callable,1)"],
  ["_ :- true.", "instantiation_error"],
  ["p :- 1.", "type_error(callable,1)"],
  ["atom(oak).", "permission_error(modify,static_procedure,atom/1)"],
  ["(a :- b) :- c.", "permission_error(modify,static_procedure,(:-)/2)"],
  ["[a, b].", "permission_error(modify,static_procedure,'.'/2)"],
  ["a, b.", "permission_error(modify,static_procedure,(',')/2)"],
], { "itself.pl": ":- include(itself)." });
