/** Reads the `%%` comments of the libraries, and checks a sample query against its answer. */

import assert from "node:assert/strict";
import { elements, list, MemoryFiles, parseTerm } from "../../mod.ts";
import type { Compound, Term } from "../../mod.ts";
import { createProlog } from "../support/prolog.ts";

export interface Sample {
  query: string;
  answer: string;
}

/** One comment: the predicates that its `%%` lines name, and its sample queries. */
export interface Block {
  indicators: string[];
  samples: Sample[];
}

export interface Library {
  name: string;
  text: string;
  blocks: Block[];
}

const FOLDER = new URL("../../lib/library/", import.meta.url);

export function publicLibraries(): Library[] {
  return Array.from(Deno.readDirSync(FOLDER), (entry) => entry.name)
    .filter((file) => file.endsWith(".pl"))
    .sort()
    .map((file) => {
      const text = Deno.readTextFileSync(new URL(file, FOLDER));
      const comments = text.match(/^%% .*\n(%.*\n)*/gm) ?? [];
      return { name: file.slice(0, -".pl".length), text, blocks: comments.map(readBlock) };
    })
    .filter(({ text }) => !text.includes(":- private_library."));
}

function readBlock(comment: string): Block {
  const heads = comment.matchAll(/^%% (?:'(.+?)'|(.+?))(?:\((.*)\))?(\/\/)?\.$/gm);
  const indicators = Array.from(heads, ([, quoted, plain, parameters, slashes]) => {
    return `${quoted ?? plain}${slashes ?? "/"}${parameters?.split(",").length ?? 0}`;
  });
  return { indicators, samples: samplesIn(comment.replace(/^% ?/gm, "")) };
}

/** A query, and then its answer, each run to the first line that ends in a full stop. */
export function samplesIn(text: string): Sample[] {
  const found = text.matchAll(/^\?- ([^]*?)\.\n([^]*?)\.\n/gm);
  return Array.from(found, ([, query, answer]) => ({ query, answer: answer.trim() }));
}

/** The predicates that a library's module directive lists, as `name/arity` or `name//arity`. */
export function exportsOf({ text }: Library): string[] {
  const directive = /^:- (module\([^]*?\]\))\.$/m.exec(text)![1];
  const exports = (parseTerm(directive) as Compound).arg(1)!;
  return Array.from(elements(exports)!, (item) => item as Compound)
    .filter((item) => item.functor !== "op")
    .map((item) => `${(item.arg(0) as Compound).functor}${item.functor}${item.arg(1)}`);
}

// An answer is described by the values of the shown variables and the set of residual goals.
const CHECKER = String.raw`
observed(Query, Shown, Answer, Observed) :-
    alternatives(Answer, Alternatives),
    length(Alternatives, Count),
    ( append(_, [Last], Alternatives), Last == ... -> Limit is Count - 1 ; Limit is Count + 1 ),
    catch(findall(D, (limit(Limit, Query), description(Shown, D)), Observed), Ball, Observed = Ball).

description(Shown, Copy-Goals) :-
    copy_term(Shown, Copy, Goals0),
    named(Copy, Goals0, Goals).

named(Shown, Goals0, Goals) :-
    numbervars(Shown, 0, Next),
    msort(Goals0, Goals),
    numbervars(Goals, Next, _).

expected(error(Formal, Context), _, error(Formal, Context)) :- !.
expected(Answer, Shown, Expected) :-
    alternatives(Answer, Alternatives),
    findall(Shown-Goals,
            ( member(A, Alternatives), A \== ..., stated(A, Goals0, []), named(Shown, Goals0, Goals) ),
            Expected).

alternatives(false, []) :- !.
alternatives((A ; B), [A|As]) :- !, alternatives(B, As).
alternatives(A, [A]).

stated(true) --> !.
stated((A, B)) --> !, stated(A), stated(B).
stated(X = Y) --> !, { X = Y }.
stated(Goal) --> [Goal].
`;

/** Runs a query in a new instance, with a library's operators, and compares all its answers. */
export function checkSample(library: string, { query, answer }: Sample, program = ""): void {
  using pl = createProlog({ files: new MemoryFiles(), output: null });
  pl.consultSync(`${CHECKER}\n:- use_module(library(${library})).\n${program}`);
  const both = parseTerm(`sample((${query}), (${answer}\n))`, pl.operators) as Compound;
  const shown = both.arg(0)!.variables().filter((variable) => /^[^_]/.test(variable.name ?? "_"));
  const { Observed, Expected } = pl
    .query(
      "? - ? = sample(_Query, _Answer) - _Shown, observed(_Query, _Shown, _Answer, Observed), " +
        "expected(_Answer, _Shown, Expected), numbervars(Observed, 0, _), numbervars(Expected, 0, _)",
      [both, list(shown)],
    )
    .scan({ Observed: show, Expected: show })
    .onceSync();
  assert.equal(Observed, Expected);
}

function show(term: Term): string {
  return term.toString({ quoted: true, numberVars: true });
}
