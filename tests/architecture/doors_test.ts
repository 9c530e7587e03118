// Built-ins come into the machine by its small door, and leave the layout of memory to it.

import assert from "node:assert/strict";
import { faultsIn, files, importsOf, type Rule, sourceOf } from "./source.ts";

/** The files, and the folders, that may see tags, records and frames. */
const INSIDERS = [
  "compiler/",
  // They walk or copy frames.
  "builtins/inference_limit.ts",
  "features/continuations/",
  "features/explanations/",
  "features/tabling/calls.ts",
  "features/tabling/warnings.ts",
  "features/tracer/ports.ts",
  "features/tracer/steps.ts",
  "swi/terms/errors.ts",
  // They read the records of clauses.
  "embed/api/predicate_uses.ts",
  "embed/run/error_frames.ts",
  "features/single_sided/matching.ts",
  "features/tabling/dynamic_calls.ts",
  "loader/savepoint.ts",
  // Their subject is the heap or the trail itself.
  "builtins/terms/measures.ts",
  "builtins/terms/unification.ts",
  "embed/api/goal.ts",
  // They work on the bytes of packed text.
  "builtins/lists/packed.ts",
  "builtins/text/concatenation.ts",
  "builtins/text/parts.ts",
  "builtins/text/runs.ts",
  "builtins/text/scanning.ts",
  "builtins/text/spelling.ts",
  "builtins/text/strings.ts",
  // They are the inner loops of many programs.
  "builtins/counting.ts",
  "builtins/lists/digests.ts",
  "builtins/lists/memberchk.ts",
  "builtins/lists/sorting.ts",
  "builtins/solutions/rows.ts",
  "builtins/solutions/variants.ts",
  "features/clpz/",
  "swi/dicts/dict.ts",
];

const INTERNALS = "machine/internals.ts";
const AREAS = ["heap", "trail", "choices"];
/** Where a cell or a header is cut into its fields. */
const LAYOUT = /^(& (2|3|15)|(<<|>>>?) (4|10))$/;

const ordinary: Rule = (context) => {
  const textOf = (node: Deno.lint.Node): string => context.sourceCode.getText(node);
  const internals = new Set(sourceOf(INTERNALS).match(/\w+(?=,?\s*[,}])/g));
  return {
    ImportDeclaration(node) {
      if (!node.source.value.includes("/machine/")) return;
      for (const specifier of node.specifiers) {
        const name = specifier.type === "ImportSpecifier" ? textOf(specifier.imported) : "*";
        if (name !== "*" && !internals.has(name)) continue;
        context.report({ node, message: `${name} is one of the machine's internals` });
      }
    },
    BinaryExpression(node) {
      if (node.left.type === "Literal") return;
      if (!LAYOUT.test(`${node.operator} ${textOf(node.right)}`)) return;
      context.report({ node, message: `${textOf(node)} looks like bit arithmetic on a cell` });
    },
    MemberExpression(node) {
      if (node.computed || !AREAS.includes(textOf(node.property))) return;
      context.report({ node, message: `${textOf(node)} is for the machine to read` });
    },
    ObjectPattern(node) {
      if (!node.properties.some((it) => it.type === "Property" && AREAS.includes(textOf(it.key)))) {
        return;
      }
      context.report({ node, message: `${textOf(node)} takes an area of the machine` });
    },
  };
};

const users = files.filter((file) =>
  !file.startsWith("machine/") &&
  importsOf(file).some(({ target }) => target.startsWith("machine/"))
);

Deno.test("ordinary built-ins see no tags, records or frames", () => {
  const others = users.filter((file) => !INSIDERS.some((path) => file.startsWith(path)));
  assert.ok(others.length > 100);
  assert.deepEqual(others.flatMap((file) => faultsIn(file, ordinary)), []);
});

Deno.test("every insider needs to be one", () => {
  const needless = INSIDERS.filter((path) =>
    !users.some((file) => file.startsWith(path) && faultsIn(file, ordinary).length > 0)
  );
  assert.deepEqual(needless, []);
});

Deno.test("both doors name what they export", () => {
  for (const door of ["machine/mod.ts", INTERNALS, "machine/engine_code.ts"]) {
    assert.doesNotMatch(sourceOf(door), /export \*/);
  }
});

for (
  const [source, count] of [
    ['import { Tag } from "../machine/internals.ts";', 1],
    ['import { isAtom, Tag as T } from "../machine/mod.ts";', 1],
    ["const first = machine.heap[(cell >>> 4) + 1];", 2],
    ["const { heap } = machine;", 1],
    ["const isInteger = (cell & 15) === 1;", 1],
    ["const KILOBYTE = 1 << 10;", 0],
  ] as const
) {
  Deno.test(`the check finds ${count} in: ${source}`, () => {
    assert.equal(faultsIn("builtins/sample.ts", ordinary, source).length, count);
  });
}
