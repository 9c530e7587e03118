import assert from "node:assert/strict";
import "../../lib/cli/help_predicates.ts";
import { describe } from "../../lib/cli/manual.ts";
import { libraryDocumentation } from "../../lib/library/documentation.ts";
import { libraryExports } from "../../lib/library/mod.ts";
import { createProlog, testCases } from "../support/prolog.ts";

const texts = [
  ["help", /make\./],
  ["help(findall/3)", /^findall\(\?\w+, :Goal, \?\w+\) +ISO built-in\n {4}\w/],
  ["help(append)", /append\(\?Front, \?Back, \?List\) +library\(prologue\)[^]*\?- append/],
  ["help(blanks//0)", /^blanks\/\/|\nblanks\/\//],
  ["help(atom_length/7)", /^There is no .* atom_length\/7\.\natom_length\/2 /],
  [`apropos("ASSOC_TO")`, /^assoc_to_keys\/2 +\w/],
  ["apropos(xyzzy)", /^No built-in or library predicate mentions xyzzy/],
] as const;

for (const [goal, pattern] of texts) {
  Deno.test(`help: ${goal}`, async () => {
    let output = "";
    using prolog = createProlog({ output: (text) => output += text });
    await prolog.query(goal).once();
    assert.match(output, pattern);
  });
}

testCases("help", [
  ["help(_)", "instantiation_error"],
  ["help(f(x))", "type_error(predicate_indicator,f(x))"],
  ["apropos(1)", "type_error(text,1)"],
]);

Deno.test("help: a documented export is found by its indicator", () => {
  const documented = libraryDocumentation().flatMap(({ signatures }) => signatures);
  const unusual = [...libraryExports()].map(({ indicator }) => /^(\W+)\/(\d+)$/.exec(indicator))
    .filter((match) => match !== null)
    .filter(([, name]) => documented.some((signature) => signature.includes(`${name}(`)));
  assert.ok(unusual.length > 10);
  const missing = unusual.filter(([, name, arity]) => describe(name, +arity).startsWith("There"));
  assert.deepEqual(missing.map(([indicator]) => indicator), []);
});
