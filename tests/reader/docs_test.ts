import assert from "node:assert/strict";
import { Operators } from "../../lib/term/mod.ts";

const page = await Deno.readTextFile(new URL("../../docs/syntax.md", import.meta.url));

Deno.test("docs/syntax.md lists exactly the standard operators", () => {
  const documented = [...page.matchAll(/^\| (\d+) +\| ([fxy]+) +\|(.*)\|$/gm)].flatMap((row) =>
    [...row[3].matchAll(/`(.+?)`/g)].map(([, name]) =>
      `${row[1]} ${row[2]} ${name.replace("\\|", "|")}`
    )
  );
  const defined = [...Operators.standard].map((op) => `${op.priority} ${op.type} ${op.name}`);
  assert.deepEqual(documented.sort(), defined.sort());
});

Deno.test("docs/syntax.md lists exactly the causes of syntax errors", async () => {
  const folder = new URL("../../lib/reader/", import.meta.url);
  const raised = new Set<string>();
  for await (const { name } of Deno.readDir(folder)) {
    const code = await Deno.readTextFile(new URL(name, folder));
    for (const [, cause] of code.matchAll(/new Problem\(\s*"(\w+)"/g)) raised.add(cause);
  }
  const documented = [...page.slice(page.indexOf("## Errors")).matchAll(/^\| `(\w+)`/gm)];
  assert.deepEqual(documented.map(([, cause]) => cause).sort(), [...raised].sort());
});
