import assert from "node:assert/strict";
import { checkSample, exportsOf, publicLibraries } from "./samples.ts";

for (const library of publicLibraries()) {
  Deno.test(`library(${library.name}) documents just its exports, each with a sample`, () => {
    const documented = library.blocks.filter((block) => block.samples.length > 0);
    assert.deepEqual(
      documented.flatMap((block) => block.indicators).sort(),
      exportsOf(library).sort(),
    );
    const samples = library.blocks.flatMap((block) => block.samples);
    assert.equal(samples.length, library.text.match(/^% \?- /gm)?.length ?? 0);
  });

  for (const sample of library.blocks.flatMap((block) => block.samples)) {
    Deno.test(`library(${library.name}): ${sample.query.replace(/\s+/g, " ")}`, () => {
      checkSample(library.name, sample);
    });
  }
}

const wrongSamples = [
  ["member(X, [1,2])", "X = 1"],
  ["member(X, [1])", "X = 1 ; X = 2"],
  ["member(X, [1])", "X = 2"],
  ["member(X, [1])", "true"],
  ["member(_, [])", "true"],
  ["dif(X, a)", "true"],
  ["length(Xs, 2)", "Xs = [A,A]"],
  ["atom_length(_, _)", "false"],
];

for (const [query, answer] of wrongSamples) {
  Deno.test(`A sample is refused if it says that ${query} gives ${answer}`, () => {
    assert.throws(() => checkSample("lists", { query, answer }), assert.AssertionError);
  });
}
