/** The benchmark programs: each file of programs/GROUP/ defines a self-checking `run/0`. */

import { pathOf } from "./engines.ts";

export interface Program {
  readonly group: string;
  readonly name: string;
  /** `group/name` */
  readonly id: string;
  readonly path: string;
}

export function listPrograms(): Program[] {
  return ["classic", "text", "runtime", "tabling", "constraints"].flatMap((group) =>
    Array.from(Deno.readDirSync(pathOf(`programs/${group}`)), (entry) => entry.name)
      .filter((file) => file.endsWith(".pl"))
      .sort()
      .map((file) => {
        const name = file.slice(0, -".pl".length);
        return { group, name, id: `${group}/${name}`, path: pathOf(`programs/${group}/${file}`) };
      })
  );
}
