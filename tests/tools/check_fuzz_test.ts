// Whatever a text holds, the checker gives findings that lie in it, and does not throw.

import assert from "node:assert/strict";
import fc from "fast-check";
import { check } from "../../lib/tools/mod.ts";
import { instanceIn } from "./support.ts";

const NAMES = ("module include op char_conversion expects_dialect set_prolog_flag style_check " +
  "begin_tests end_tests test dynamic table multifile meta_predicate record consult use_module " +
  "reexport export import set_module add_import_module library except as if elif exists_source " +
  "current_predicate term_expansion goal_expansion assertz format call catch setof phrase maplist " +
  "initialization tnot file_search_path setup error p : / // ^ >> @ \\+ ; -> :- --> => := ',' '|' {}")
  .split(" ");
const LEAVES = [
  "X",
  "_",
  "p",
  "user",
  "a",
  "[]",
  "!",
  "0",
  "700",
  "xfx",
  "1.5",
  '"~w"',
  '""',
  "''",
  "p/1",
  "double_quotes",
  "else",
  "endif",
  "p()",
  "X.k",
  "_{k: X}",
];

const { term } = fc.letrec<{ term: string }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...LEAVES),
    fc.tuple(fc.constantFrom(...NAMES), fc.array(tie("term"), { minLength: 1, maxLength: 3 }))
      .map(([name, args]) => `${name}(${args.join(", ")})`),
    fc.array(tie("term"), { maxLength: 2 }).map((items) => `[${items.join(", ")}]`),
  ),
}));

const clause = fc.oneof(
  term.map((goal) => `:- ${goal}.`),
  term.map((fact) => `${fact}.`),
  fc.tuple(term, fc.constantFrom(":-", "-->", "=>"), term).map((parts) => `${parts.join(" ")}.`),
);

for (const dialect of ["iso", "swi"] as const) {
  Deno.test(`random programs are checked to the end (${dialect})`, () => {
    const prolog = instanceIn(dialect, { "a.pl": ":- module(a, [p/1]).\np(_)." });
    const property = fc.property(fc.array(clause, { maxLength: 8 }), (lines) => {
      for (const { position: { source, line, column } } of check(lines.join("\n"), { prolog })) {
        assert.ok(source !== undefined || column <= lines[line - 1].length + 1);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
}
